(* Step 1 of docs/temple.md: bounds on the moments of psi on every long ring, from one pair of trial families
   for each T_j and from the moments on a short ring (verifier/methods/temple/moments.cpp). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Faces algebra.Vectors algebra.Spectrum algebra.Roots rings.Transfer.
From Kappacert Require Import temple.Lemma temple.Pairs temple.Gap temple.Moments.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Strips.
Variables (R : rcfType) (S K : finType) (n : nat) (w : face_model R S) (P : phases R S K n) (r : nat).

(* The phase j rings further across. *)
Let beyond p j := alternate (across P) p j.

(* X_p. No proof looks inside it. *)
Definition trial_family j p : family R S n j := fun s =>
  C P p (s ord0) *m \big[mulmx/1%:M]_(i < j) G P (beyond p i) (s (before i)) (s (after i))
  *m (C P (beyond p j) (s ord_max))^T.
Arguments trial_family : clear implicits.

Definition step_moments j p :=
  let X := trial_family j p in let TY := step w P p (beyond p j) (trial_family j (along P p)) in
  Moments (inner X X) (inner X TY) (inner TY TY).

Definition paired_moments j p :=
  let own := step_moments j p in let next := step_moments j (along P p) in
  Moments (N0 own * N0 next) (N1 own * Num.sqrt (N0 own * N0 next))
          ((N2 own * N0 own + N2 next * N0 next) / 2%:R).

(* What Lemma 1 is given for T_0 and T_2: one pair, and the moment on the short ring. *)
Definition strip_input j p := LemmaInput (fun _ : unit => paired_moments j p) (moment w P j p p r) r.
Definition rho_1 p := rho (paired_moments 1 p).

(* The checks of Strips::spectra. *)
Definition strips_pass := forall p,
  [/\ gap_opens (strip_input 0 p), positive_moments (paired_moments 1 p) & gap_opens (strip_input 2 p)].

Hypotheses (mirrors : has_mirrors w) (formed : well_formed P).

Lemma sum_unit (x : unit -> R) : \sum_a x a = x tt.
Proof. by apply: big_pred1 => -[]. Qed.

Lemma paired_moments_bound j p :
  exists x y, bound_pairs (T w P j p (beyond p j)) x y (fun _ : unit => paired_moments j p).
Proof.
rewrite /paired_moments /step_moments (along_back formed) /=.
have -> : beyond (along P p) j = along P (beyond p j).
  by rewrite /beyond /alternate; case: (odd j); rewrite ?steps_commute.
move: (trial_family j p) (trial_family j (along P p)) => X Y; rewrite -!dot_entries.
move: (T_transpose_entries mirrors formed p (beyond p j) X) (T_entries w P p (beyond p j) Y).
move: (T _ _ _ _ _) (entries X) (entries Y) (entries (step _ _ _ _ X)) (entries (step _ _ _ _ Y)).
move=> B x y Bx By EBx EBy; rewrite -(eq_dot EBx EBx) -(eq_dot EBy EBy) -(eq_dotr x EBy) {Bx By EBx EBy}.
exists (fun=> scaled (Num.sqrt (norm2 y)) x), (fun=> scaled (Num.sqrt (norm2 x)) y) => c /=.
have single (I : finType) k (z : I -> R) : combination c (fun=> scaled k z) =1 scaled (c tt * k) z.
  by move=> i; rewrite /combination sum_unit mulrA.
have image (I : finType) (A : I -> I -> R) k z :=
  ftrans (eq_mulv (rrefl A) (single _ k z)) (mulv_scaled _ _ _).
rewrite !sum_unit (eq_dot (single _ _ _) (image _ _ _ _)) !(eq_norm2 (image _ _ _ _)).
rewrite !(eq_norm2 (single _ _ _)) /norm2 !dot_scaled -![c tt * _ * (c tt * _)]mulrACA -!expr2.
rewrite !sqr_sqrtr ?norm2_ge0 // -!(mulrA (c tt ^+ 2)) -!mulrDr -!(mulrA (c tt ^+ 2)).
split; apply: (ler_wpmul2l (sqr_ge0 _)).
- by rewrite ler_pdivr_mulr ?ltr0n // mulr_natr mulrC.
- by rewrite (sqrtrM _ (norm2_ge0 x)) (mulrC (dot x _)) (mulrC (Num.sqrt (dot y y))).
- by rewrite addrC (mulrC (dot x x)) (mulrC (dot y y)).
Qed.

(* docs/temple.md, Step 1: S_1 from below *)
Theorem moment1_at_least p m : positive_moments (paired_moments 1 p) -> is_ring_length m ->
  rho_1 p ^+ m <= moment w P 1 p (across P p) m.
Proof.
move=> positive ring_m; have [x [y pairs]] := paired_moments_bound 1 p.
have := power_sum_at_least pairs (fun=> positive) (andP ring_m).2.
by rewrite sum_unit moment_power_sum.
Qed.

Lemma moment_ge0 j p q m : is_ring_length m -> 0 <= moment w P j p q m.
Proof. by move=> ring_m; rewrite moment_power_sum // power_sum_ge0 // (andP ring_m).2. Qed.

Hypothesis ring_r : is_ring_length r.

Lemma strip_input_describes j p : ~~ odd j -> describes (T w P j p p) (strip_input j p).
Proof.
move=> even; split; rewrite //= ?moment_power_sum //.
by have := paired_moments_bound j p; rewrite /beyond /alternate (negbTE even).
Qed.

(* docs/temple.md, Step 1: S_0 and S_2 from above *)
Theorem moment_at_most j p m : ~~ odd j -> gap_opens (strip_input j p) -> is_ring_length m -> (r <= m)%N ->
  moment w P j p p m <= trace_at_most (strip_input j p) m.
Proof.
move=> even opens ring_m le; rewrite moment_power_sum //.
exact: power_sum_at_most (strip_input_describes p even) opens (andP ring_m).2 le.
Qed.

(* docs/temple.md, Step 1: every other moment *)
Theorem moment_le_root j p q m : is_ring_length m -> (r <= m)%N ->
  moment w P j p q m <= nth_root r (moment w P j p q r) ^+ m.
Proof. by move=> ring_m le; rewrite !moment_power_sum // power_sum_le_root // (andP ring_m).2. Qed.

End Strips.
