(* The two lower bounds of Temple's method: Step 4 of docs/temple.md, with the gap of T_0 or with ceilings.
   The hypotheses are those of attempt_temple in verifier/methods/temple/steps.cpp, in exact arithmetic. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Faces algebra.Vectors algebra.Spectrum.
From Kappacert Require Import rings.Transfer rings.LongRings.
From Kappacert Require Import temple.Lemma temple.Gap temple.Moments temple.Strips temple.Ceiling.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section LowerBound.
Variables (R : rcfType) (S K : finType) (n : nat) (w : face_model R S) (P : phases R S K n).
Hypotheses (w_ge0 : nonnegative w) (mirrors : has_mirrors w) (formed : well_formed P).

Definition norm_grows p (g : R) :=
  exists t : R, forall m, is_ring_length m -> moment w P 0 p p m <= t * g ^+ m.

Lemma lower_bound_from_norms p g g' L :
  norm_grows p g -> norm_grows (across P p) g' -> positive_moments (paired_moments w P 1 p) ->
  0 < L <= rho_1 w P p / Num.sqrt (g * g') -> grows_at_least (Z_faces w) L.
Proof.
move=> [t le] [t' le'] positive /andP[L_gt0 claim]; have rho_pos : 0 < rho_1 w P p := rho_gt0 positive.
have := lt_le_trans L_gt0 claim; rewrite pmulr_rgt0 // invr_gt0 => h_gt0.
have hh : g * g' = Num.sqrt (g * g') ^+ 2 by rewrite sqr_sqrtr // ltW // -sqrtr_gt0.
move: (Num.sqrt _) h_gt0 hh claim => h h_gt0 hh; rewrite ler_pdivl_mulr // => claim.
apply: (long_rings (c := Num.sqrt (t * t')) w_ge0 mirrors L_gt0) => m ring_m.
have Lh_gt0 := mulr_gt0 L_gt0 h_gt0; have pos := exprn_gt0 m Lh_gt0.
have S1 : (L * h) ^+ m <= dot (psi P p m) (mulv (transfer w m) (psi P (across P p) m)).
  rewrite -moment1E (le_trans _ (moment1_at_least mirrors formed positive ring_m)) //.
  by rewrite ler_expn2r // nnegrE ltW.
have [mu eigen large] := large_eigenvalue (transfer_symmetric mirrors) (lt0r_neq0 (lt_le_trans pos S1)).
exists mu => //; rewrite mulrC -sqrtr_sqr -sqrtrM ?sqr_ge0 // (le_trans (ler_norm _)) //.
rewrite -sqrtr_sqr ler_wsqrtr //.
rewrite -(ler_pmul2r (exprn_gt0 2 (exprn_gt0 m h_gt0))) -!exprMn.
apply: le_trans (ler_pmul (ltW pos) (ltW pos) S1 S1) (le_trans large _).
rewrite -(mulrA (mu ^+ 2)) ler_wpmul2l ?sqr_ge0 // exprAC -hh exprMn mulrACA.
by apply: ler_pmul; rewrite ?norm2_ge0 // /norm2 -(moment0E w); [apply: le | apply: le'].
Qed.

(* u_0 *)
Definition growth_by_gap r p := upper (strip_input w P r 0 p) tt.

Lemma gap_growth r p :
  is_ring_length r -> gap_opens (strip_input w P r 0 p) -> norm_grows p (growth_by_gap r p).
Proof.
move=> ring_r opens; exists #|entry S n 0|%:R => m ring_m.
have [sigma singular] := singular_values_exist (T w P 0 p p); have ge0 := singular.1.
rewrite moment_power_sum // (power_sumE singular) ?(andP ring_m).2 // mulr_natl -sumr_const.
have described := strip_input_describes (j := 0) mirrors formed ring_r p isT.
apply: ler_sum => i _; have [[] le] := singular_at_most tt described opens singular i.
by rewrite ler_expn2r ?nnegrE // (le_trans _ le).
Qed.

(* docs/temple.md, Step 4 without ceilings: L <= kappa. *)
Theorem temple_lower_bound_by_gap r p L : is_ring_length r ->
  gap_opens (strip_input w P r 0 p) -> gap_opens (strip_input w P r 0 (across P p)) ->
  positive_moments (paired_moments w P 1 p) ->
  0 < L <= rho_1 w P p / Num.sqrt (growth_by_gap r p * growth_by_gap r (across P p)) ->
  grows_at_least (Z_faces w) L.
Proof. by move=> ring_r opens opens'; apply: lower_bound_from_norms; apply: gap_growth. Qed.

Definition growth_under_ceiling (c : ceilings R S K n) p :=
  Num.sqrt (ceiling_u c p * ceiling_u c (along P p)).

(* docs/temple.md, Step 4 with ceilings: L <= kappa. *)
Theorem temple_lower_bound_by_ceilings c p L :
  (forall q, q \in [:: p; along P p; across P p; along P (across P p)] -> ceiling_holds P c q) ->
  positive_moments (paired_moments w P 1 p) ->
  0 < L <= rho_1 w P p / Num.sqrt (growth_under_ceiling c p * growth_under_ceiling c (across P p)) ->
  grows_at_least (Z_faces w) L.
Proof.
by move=> holds; apply: lower_bound_from_norms; apply: ceiling_growth => //; apply: holds;
  rewrite !inE eqxx ?orbT.
Qed.

End LowerBound.
