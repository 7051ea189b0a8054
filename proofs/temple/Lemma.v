(* Temple's inequality for the k largest singular values of a matrix (docs/temple.md, Lemma 1). The pairs of
   trial vectors are named by a finite type K. An injection from K to the singular values takes the place
   of an order on both: it says the same as a comparison of the j-th largest of each, for each j. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ring.
From Kappacert Require Import algebra.Vectors algebra.Spectrum algebra.Counting.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Moments.
Variable R : rcfType.

Record moments := Moments { N0 : R; N1 : R; N2 : R }.
Definition positive_moments N := 0 < N0 N /\ 0 < N1 N.
Definition rho N := N1 N / N0 N.
Definition temple_u N beta := rho N + (N2 N / N0 N - rho N ^+ 2) / (rho N - beta).

(* The three inequalities that Lemma 1 assumes of the pairs (x a, y a). *)
Definition bound_pairs (K I J : finType) (B : I -> J -> R) x y (N : K -> moments) :=
  forall c, let X := combination c x in let Y := combination c y in
  [/\ (norm2 X + norm2 Y) / 2%:R <= \sum_a c a ^+ 2 * N0 (N a),
      \sum_a c a ^+ 2 * N1 (N a) <= dot X (mulv B Y) &
      (norm2 (mulv (transpose B) X) + norm2 (mulv B Y)) / 2%:R <= \sum_a c a ^+ 2 * N2 (N a)].

Lemma rho_gt0 N : positive_moments N -> 0 < rho N.
Proof. by case=> ? ?; apply: divr_gt0. Qed.

Lemma sum_powers_le (I : finType) (P : pred I) (s : I -> R) beta r :
  (0 < r)%N -> 0 <= beta -> (forall i, 0 <= s i) -> \sum_(i | P i) s i ^+ r <= beta ^+ r ->
  (forall i, P i -> s i <= beta) /\ forall m, (r <= m)%N -> \sum_(i | P i) s i ^+ m <= beta ^+ m.
Proof.
move=> r_gt0 beta_ge0 ge0 le; have each i : P i -> s i <= beta.
  move=> Pi; rewrite -(ler_pexpn2r r_gt0) ?nnegrE // (le_trans _ le) // (bigD1 i) //= ler_addl.
  by apply: sumr_ge0 => j _; apply: exprn_ge0.
split=> // m /subnK<-; rewrite exprD; apply: le_trans (ler_wpmul2l (exprn_ge0 _ beta_ge0) le).
rewrite mulr_sumr; apply: ler_sum => i Pi.
by rewrite exprD ler_wpmul2r ?exprn_ge0 // ler_expn2r ?nnegrE ?each.
Qed.

End Moments.

Section Lemma1.
Variables (R : rcfType) (K I J : finType) (B : I -> J -> R) (sigma : I -> R).
Variables (x : K -> I -> R) (y : K -> J -> R) (N : K -> moments R).
Hypotheses (singular : singular_values B sigma) (pairs : bound_pairs B x y N).
Hypothesis positive : forall a, positive_moments (N a).
Let sigma_ge0 := singular.1.

(* A quadratic with these signs is negative at as many singular values as pairs. *)
Lemma count_negative p0 p1 p2 : 0 <= p0 -> 0 <= p1 -> 0 <= p2 ->
  (#|[pred a | (p2 * N2 (N a) - p1 * N1 (N a) + p0 * N0 (N a) < 0)%R]|
   <= #|[pred i | (p2 * sigma i ^+ 2 - p1 * sigma i + p0 < 0)%R]|)%N.
Proof.
move=> p0_ge0 p1_ge0 p2_ge0; have [v [e svd]] := singular_vectors singular.
apply: (@inertia _ _ _ (fun a i => (dot (v i) (x a) + dot (e i) (y a)) / 2%:R)) => c.
have [] := pairs c; have [-> -> -> -> bessel] := svd (combination c x) (combination c y).
move=> /(le_trans (ler_wpmul2r _ (ler_add (lexx _) bessel))); rewrite invr_ge0 ler0n => /(_ isT) le0 le1 le2.
have := ler_add (ler_sub (ler_wpmul2l p2_ge0 le2) (ler_wpmul2l p1_ge0 le1)) (ler_wpmul2l p0_ge0 le0).
rewrite -!big_split !mulr_suml !mulr_sumr -!sumrB -!big_split /= => le {le0 le1 le2 bessel}.
apply: le_trans (le_trans le _); apply: ler_sum => i _ {le}; last first.
  by rewrite !(mulrCA _ (c i ^+ 2)) -mulrBr -mulrDr.
rewrite [in X in X <= _]/combination; under eq_bigr do rewrite mulrA mulrDr.
rewrite -mulr_suml big_split /= -!dot_combinationr -subr_ge0.
move: (dot (v i) _) (dot (e i) _) (sigma i) (sigma_ge0 i) => X Y s s_ge0.
rewrite [Z in _ <= Z](_ : _ = (p2 * s ^+ 2 + p1 * s + p0) * ((X - Y) / 2%:R) ^+ 2); last by field.
by rewrite mulr_ge0 ?sqr_ge0 // !addr_ge0 // !mulr_ge0.
Qed.

(* docs/temple.md, Lemma 1 (a) *)
Theorem temple_lower : exists2 f : K -> I, injective f & forall a, rho (N a) <= sigma (f a).
Proof.
apply: (@matching _ _ _ (fun a => rho (N a)) sigma) => a.
have [t [t_ge0 t_lt above]] := threshold_below sigma (rho_gt0 (positive a)).
apply: leq_trans (leq_trans (count_negative t_ge0 ler01 (lexx 0)) _);
  apply/subset_leq_card/subsetP => b; rewrite !inE mul0r mul1r sub0r addrC subr_lt0; last exact: above.
by move/(lt_le_trans t_lt); rewrite ltr_pdivl_mulr //; case: (positive b).
Qed.

Variables (r : nat) (beta : R).
Hypotheses (r_gt0 : (0 < r)%N) (beta_ge0 : 0 <= beta).
Hypothesis rest : \sum_i sigma i ^+ r - \sum_a rho (N a) ^+ r <= beta ^+ r.
Hypothesis gap : forall a, beta < rho (N a).
Let u a := temple_u (N a) beta.

Lemma sum_split_codom (f : K -> I) (s : I -> R) :
  injective f -> \sum_i s i = \sum_a s (f a) + \sum_(i | i \notin codom f) s i.
Proof.
move=> inj; rewrite (bigID (mem (codom f))) /= -big_uniq ?big_image //.
by rewrite map_inj_uniq ?enum_uniq.
Qed.

(* docs/temple.md, Lemma 1 (b) *)
Theorem temple_upper : exists f : K -> I,
  [/\ injective f, forall a, beta < sigma (f a) <= u a &
      \sum_(i | i \notin codom f) sigma i ^+ r <= beta ^+ r].
Proof.
have [f inj lower] := temple_lower.
have others : \sum_(i | i \notin codom f) sigma i ^+ r <= beta ^+ r.
  apply: le_trans rest; rewrite (sum_split_codom _ inj) addrAC ler_addr subr_ge0.
  by apply: ler_sum => a _; rewrite ler_expn2r ?nnegrE // ltW ?rho_gt0.
have [small _] := sum_powers_le r_gt0 beta_ge0 sigma_ge0 others.
have large a : beta < sigma (f a) := lt_le_trans (gap a) (lower a).
have [a|g g_inj upper] := @matching _ _ _ (fun a => sigma (f a)) u; last first.
  exists (f \o invF g_inj); split => [|a|].
  - exact/(inj_comp inj)/can_inj/f_invF.
  - by rewrite large -{2}(f_invF g_inj a) upper.
  rewrite (eq_bigl (fun i => i \notin codom f)) // => i; congr negb.
  by apply/codomP/codomP => -[a ->]; [exists (invF g_inj a) | exists (g a); rewrite /= invF_f].
move: (sigma (f a)) (large a) => v {a} lt_v; have v_ge0 := le_trans beta_ge0 (ltW lt_v).
rewrite -(leq_add2r #|[predC [pred a | v <= u a]]|) cardC -(cardC [pred a | v <= sigma (f a)]) leq_add2l.
rewrite -[X in (_ <= X)%N](card_imset _ inj).
apply: leq_trans (leq_trans (count_negative (mulr_ge0 v_ge0 beta_ge0) (addr_ge0 v_ge0 beta_ge0) ler01) _);
  apply/subset_leq_card/subsetP => b; rewrite !inE.
  have [N0_gt0 _] := positive b; rewrite -ltNge => lt_u.
  have gap_b : 0 < rho (N b) - beta by rewrite subr_gt0.
  rewrite [X in X < 0](_ : _ = N0 (N b) * (rho (N b) - beta) * (u b - v)).
    by rewrite pmulr_rlt0 ?subr_lt0 ?mulr_gt0.
  rewrite /u /temple_u -[N1 _](divfK (lt0r_neq0 N0_gt0)) -/(rho _).
  by move: (rho _) (N0 _) (N2 _) gap_b N0_gt0 => ? ? ? ? ?; field; rewrite !lt0r_neq0.
rewrite [X in X < 0](_ : _ = (sigma b - beta) * (sigma b - v)); last by ring.
have [/codomP[a ->]|/small le_beta] := boolP (b \in codom f).
  by rewrite pmulr_rlt0 ?subr_gt0 // subr_lt0 ltNge => lt; apply: imset_f.
by rewrite le_gtF // mulr_le0 ?subr_le0 // (le_trans le_beta) ?ltW.
Qed.

(* docs/temple.md, Lemma 1 (b) for the largest singular value *)
Corollary temple_largest (a0 : K) i : exists a, sigma i <= u a.
Proof.
have [f [inj between others]] := temple_upper.
have [/codomP[a ->]|] := boolP (i \in codom f); first by exists a; case/andP: (between a).
move/(sum_powers_le r_gt0 beta_ge0 sigma_ge0 others).1 => le; exists a0.
by case/andP: (between a0) => /ltW/(le_trans le)/le_trans; apply.
Qed.

(* docs/temple.md, Lemma 1 (c) *)
Corollary temple_sum m : (r <= m)%N -> \sum_i sigma i ^+ m <= \sum_a u a ^+ m + beta ^+ m.
Proof.
have [f [inj between others]] := temple_upper => le_rm.
rewrite (sum_split_codom _ inj) ler_add ?(sum_powers_le r_gt0 beta_ge0 sigma_ge0 others).2 //.
apply: ler_sum => a _; case/andP: (between a) => _ le.
by rewrite ler_expn2r ?nnegrE // (le_trans _ le).
Qed.

End Lemma1.
