(* The Collatz-Wielandt method (docs/collatz-wielandt.md): two inequalities at each legal state of one
   ring bound kappa from above, and both are about traces of products of small matrices. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions Faces algebra.Vectors algebra.Walks.
From Kappacert Require Import rings.Transfer rings.CalkinWilf.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section CollatzWielandt.
Variables (R : rcfType) (S : finType) (w : face_model R S) (m : nat).
Hypotheses (w_ge0 : nonnegative w) (mirrors : has_mirrors w) (ring_m : is_ring_length m).
Let V := transfer w m.

Definition holds_at (psi : state S m -> R) U sigma :=
  0 < psi sigma /\ mulv V psi sigma <= U ^+ m * psi sigma.

(* docs/collatz-wielandt.md, Theorem 1 *)
Theorem collatz_wielandt psi U :
  0 <= U -> (forall sigma, legal w sigma -> holds_at psi U sigma) -> grows_at_most (Z_faces w) U.
Proof.
move=> U_ge0 holds; apply: (calkin_wilf mirrors ring_m U_ge0) => mu [x /norm2_neq0[s xs] Vx].
have [->|mu0] := eqVneq mu 0; first by rewrite normr0 exprn_ge0.
have V0 y t : ~~ legal w t -> mulv V y t = 0.
  by move=> illegal; apply: big1 => t' _; rewrite /V transfer_illegal ?mul0r.
pose y t := `|x t|; have y0 t : ~~ legal w t -> y t = 0.
  by move=> /(V0 x)/eqP; rewrite Vx mulf_eq0 (negbTE mu0) /y => /eqP->; rewrite normr0.
have pos : 0 < dot y psi.
  have /holds[psi_s _] : legal w s by apply: contraNT xs => /y0/normr0_eq0->.
  apply: lt_le_trans (term_le_sum s _) => [|t]; first by rewrite mulr_gt0 ?normr_gt0.
  by have [/holds[/ltW ? _]|/y0->] := boolP (legal w t); rewrite ?mul0r // mulr_ge0 /y.
rewrite -(ler_pmul2r pos) -dot_scaledl -dot_scaledr; apply: (@le_trans _ _ (dot (mulv V y) psi)).
  apply: ler_sum => t _; have [/holds[/ltW psi_t _]|illegal] := boolP (legal w t); last first.
    by rewrite /scaled V0 // y0 // mulr0.
  rewrite ler_wpmul2r // /scaled -normrM -[mu * _]Vx (le_trans (ler_norm_sum _ _ _)) //.
  by apply: ler_sum => t' _; rewrite normrM ger0_norm ?transfer_ge0.
rewrite -dot_symmetric; last exact: transfer_symmetric.
apply: ler_sum => t _; have [/holds[_ le]|/y0->] := boolP (legal w t); last by rewrite !mul0r.
by rewrite ler_wpmul2l /y.
Qed.

Variables (n : nat) (F : S -> S -> 'M[R]_n).

(* F_l. A row or column is named by a spin and a row or column of F. *)
Definition enlarged s s' := \matrix_(x < #|{: S * 'I_n}|, y < #|{: S * 'I_n}|)
  let: (t, i) := enum_val x in let: (t', j) := enum_val y in w s s' t t' * F t t' i j.

(* docs/collatz-wielandt.md, Lemma 2 *)
Theorem enlarged_trace : mulv V (trace_vector (fun=> F) m) =1 trace_vector (fun=> enlarged) m.
Proof.
case/andP: ring_m => m_gt0 _ sigma.
rewrite [RHS](mxtrace_walks_bij _ (enum_rank_bij _)) // sum_pair_walks; apply: eq_bigr => tau _.
rewrite /trace_vector mxtrace_walks // mulr_sumr; apply: eq_bigr => p _; rewrite -big_split.
by apply: eq_bigr => i _; rewrite mxE !enum_rankK !ffunE.
Qed.

(* The two together: what the engines check. *)
Corollary collatz_wielandt_traces U : 0 <= U ->
  (forall sigma, legal w sigma -> 0 < trace_vector (fun=> F) m sigma /\
     trace_vector (fun=> enlarged) m sigma <= U ^+ m * trace_vector (fun=> F) m sigma) ->
  grows_at_most (Z_faces w) U.
Proof.
move=> U_ge0 holds; apply: (@collatz_wielandt (trace_vector (fun=> F) m)) => // sigma /holds.
by rewrite -enlarged_trace.
Qed.

End CollatzWielandt.
