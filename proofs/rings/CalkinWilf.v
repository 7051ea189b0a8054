(* A ring of even length bounds kappa from above. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Faces algebra.Vectors algebra.Spectrum rings.Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* docs/mathematics.md, Proposition 2: if Lambda(m) <= U^m, then kappa <= U. *)
Theorem calkin_wilf (R : rcfType) (S : finType) (w : face_model R S) m U :
  has_mirrors w -> is_ring_length m -> 0 <= U ->
  (forall mu, is_eigenvalue (transfer w m) mu -> `|mu| <= U ^+ m) ->
  grows_at_most (Z_faces w) U.
Proof.
move=> mirrors /andP[m_gt0 even] U_ge0 radius; pose q : R := #|S|%:R.
have q_ge0 : 0 <= q by apply: ler0n.
exists (q + 1) => [|M N]; first by rewrite ltr_paddl ?ltr01.
have symH := step_along_symmetric (N := M) mirrors.
have radiusH mu : is_eigenvalue (step_along w M) mu -> `|mu| <= q * U ^+ M.
  move=> /(eigenvalue_le_trace symH even); rewrite cylinder_trace // => le.
  rewrite -(ler_pexpn2r m_gt0) ?nnegrE ?mulr_ge0 ?exprn_ge0 // (le_trans le) // exprMn exprAC.
  by rewrite -natrX -card_state; apply: sum_power_le radius; apply: transfer_symmetric.
rewrite Z_faces_along (le_trans (sum_power_le N symH radiusH)) // card_state natrX exprMn mulrA.
rewrite -exprD -exprM addn1 addSn ler_wpmul2r ?exprn_ge0 //.
by rewrite ler_expn2r ?nnegrE ?addr_ge0 ?ler_addl ?ler01.
Qed.
