(* Lemma 1 of docs/temple.md as the verifier applies it (verifier/methods/temple/lemma.cpp): from the
   moments of k pairs and a bound on a trace it computes beta and the u, and checks that the gap opens. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import algebra.Vectors algebra.Spectrum algebra.Roots rings.Transfer temple.Lemma.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Gap.
Variables (R : rcfType) (K : finType).

(* The arguments of temple_lemma. *)
Record lemma_input := LemmaInput { pair_moments : K -> moments R; trace_bound : R; exponent : nat }.
Implicit Type d : lemma_input.

Definition spectral_gap d :=
  nth_root (exponent d) (trace_bound d - \sum_a rho (pair_moments d a) ^+ exponent d).
Definition gap_opens d :=
  forall a, positive_moments (pair_moments d a) /\ spectral_gap d < rho (pair_moments d a).
Definition upper d a := temple_u (pair_moments d a) (spectral_gap d).
Definition trace_at_most d m := \sum_a upper d a ^+ m + spectral_gap d ^+ m.

Variables (I J : finType) (B : I -> J -> R).

(* These numbers are what Lemma 1 asks for the matrix B. *)
Definition describes d := [/\ exists x y, bound_pairs B x y (pair_moments d),
  is_ring_length (exponent d) & power_sum B (exponent d) <= trace_bound d].

Lemma gap_rest d sigma : describes d -> singular_values B sigma ->
  \sum_i sigma i ^+ exponent d - \sum_a rho (pair_moments d a) ^+ exponent d <= spectral_gap d ^+ exponent d.
Proof.
case=> _ /andP[r_gt0 even] le singular; apply: le_trans (le_nth_root _ r_gt0).
by rewrite ler_add2r -(power_sumE singular).
Qed.

Lemma power_sum_at_most d m : describes d -> gap_opens d -> ~~ odd m -> (exponent d <= m)%N ->
  power_sum B m <= trace_at_most d m.
Proof.
move=> described opens even le; have [sigma singular] := singular_values_exist B.
have [[x [y pairs]] /andP[r_gt0 _] _] := described; rewrite (power_sumE singular) //.
by apply: (temple_sum singular pairs _ r_gt0 (nth_root_ge0 _ _) (gap_rest described singular))
  => // a; case: (opens a).
Qed.

Lemma singular_at_most d sigma (a0 : K) : describes d -> gap_opens d -> singular_values B sigma ->
  forall i, exists a, sigma i <= upper d a.
Proof.
move=> described opens singular; have [[x [y pairs]] /andP[r_gt0 _] _] := described.
by apply: (temple_largest singular pairs _ r_gt0 (nth_root_ge0 _ _) (gap_rest described singular) _ a0)
  => a; case: (opens a).
Qed.

Lemma power_sum_at_least x y (N : K -> moments R) m :
  bound_pairs B x y N -> (forall a, positive_moments (N a)) -> ~~ odd m ->
  \sum_a rho (N a) ^+ m <= power_sum B m.
Proof.
move=> pairs positive even; have [sigma singular] := singular_values_exist B.
have [f inj le] := temple_lower singular pairs positive; have ge0 := singular.1.
rewrite (power_sumE singular) //; apply: le_trans (sum_injection_le inj (fun i => exprn_ge0 m (ge0 i))).
by apply: ler_sum => a _; rewrite ler_expn2r ?nnegrE // ltW ?rho_gt0.
Qed.

Lemma power_sum_ge0 m : ~~ odd m -> 0 <= power_sum B m.
Proof.
move=> even; have [sigma singular] := singular_values_exist B.
by rewrite (power_sumE singular) // sumr_ge0 // => i _; apply: exprn_even_ge0.
Qed.

Lemma power_sum_le_root r m : is_ring_length r -> ~~ odd m -> (r <= m)%N ->
  power_sum B m <= nth_root r (power_sum B r) ^+ m.
Proof.
case/andP=> r_gt0 even_r even_m; have [sigma singular] := singular_values_exist B.
rewrite !(power_sumE singular) //.
exact: (sum_powers_le r_gt0 (nth_root_ge0 _ _) singular.1 (le_nth_root _ r_gt0)).2.
Qed.

End Gap.
