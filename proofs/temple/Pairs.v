(* The numbers N_0, N_1 and N_2 of each pair of trial vectors, from bounds on the products of all pairs
   (docs/temple.md, Lemma 2). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import algebra.Vectors temple.Lemma.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Pairs.
Variables (R : rcfType) (K : finType).
Implicit Types A M : K -> K -> R.

Definition off_diagonal M a := \sum_(b | b != a) (`|M a b| + `|M b a|) / 2%:R.

Definition separate_pairs M0 M1 M2 a :=
  Moments (M0 a a + off_diagonal M0 a) (M1 a a - off_diagonal M1 a) (M2 a a + off_diagonal M2 a).

Definition moduli_within A M := forall a b, b != a -> `|A a b| <= `|M a b|.

Lemma form_le_diagonal A M d c : moduli_within A M -> (forall a, A a a <= d a) ->
  \sum_a \sum_b c a * c b * A a b <= \sum_a c a ^+ 2 * (d a + off_diagonal M a).
Proof.
move=> within diagonal; under eq_bigr => a _ do rewrite (bigD1 a) //=.
under [X in _ <= X]eq_bigr do rewrite mulrDr.
rewrite !big_split /= ler_add //; first by apply: ler_sum => a _; rewrite ler_wpmul2l ?sqr_ge0.
rewrite [X in _ <= X](_ : _ = \sum_a \sum_(b | b != a) (c a ^+ 2 + c b ^+ 2) / 2%:R * `|M a b|).
  apply: ler_sum => a _; apply: ler_sum => b /within le; rewrite (le_trans (ler_norm _)) // normrM.
  rewrite ler_pmul // ler_pdivl_mulr ?ltr0n // mulr_natr normrM.
  by rewrite -(real_normK (num_real (c a))) -(real_normK (num_real (c b))) twice_product_le.
under eq_bigr do rewrite mulr_sumr (eq_bigr _ (fun _ _ => congr1 _ (mulrDl _ _ _))).
under eq_bigr do rewrite (eq_bigr _ (fun _ _ => mulrDr _ _ _)) big_split.
rewrite big_split /= [X in _ + X](exchange_big_dep xpredT) //= -big_split; apply: eq_bigr => a _ /=.
rewrite [X in _ + X](eq_bigl (predC1 a)) => [|b]; last by rewrite /= eq_sym.
by rewrite -big_split; apply: eq_bigr => b _ /=; rewrite -mulrDl mulrA mulrAC.
Qed.

Variables (I J : finType) (B : I -> J -> R) (x : K -> I -> R) (y : K -> J -> R).

Definition products0 a b := (dot (x a) (x b) + dot (y a) (y b)) / 2%:R.
Definition products1 a b := dot (x a) (mulv B (y b)).
Definition products2 a b :=
  (dot (mulv (transpose B) (x a)) (mulv (transpose B) (x b)) + dot (mulv B (y a)) (mulv B (y b))) / 2%:R.

Lemma mean_form (I' J' : finType) (X : K -> I' -> R) (Y : K -> J' -> R) c :
  (norm2 (combination c X) + norm2 (combination c Y)) / 2%:R
  = \sum_a \sum_b c a * c b * ((dot (X a) (X b) + dot (Y a) (Y b)) / 2%:R).
Proof.
rewrite /norm2 !dot_combination -big_split mulr_suml; apply: eq_bigr => a _ /=.
by rewrite -big_split mulr_suml; apply: eq_bigr => b _ /=; rewrite -mulrDr mulrA.
Qed.

(* docs/temple.md, Lemma 2 *)
Theorem separate_pairs_bound M0 M1 M2 :
  moduli_within products0 M0 -> moduli_within products1 M1 -> moduli_within products2 M2 ->
  (forall a, products0 a a <= M0 a a) -> (forall a, M1 a a <= products1 a a) ->
  (forall a, products2 a a <= M2 a a) ->
  bound_pairs B x y (separate_pairs M0 M1 M2).
Proof.
move=> within0 within1 within2 le0 le1 le2 c /=; split.
- by rewrite mean_form; apply: form_le_diagonal.
- rewrite (eq_dotr _ (mulv_combination _ _ _)) dot_combination -ler_opp2 -!sumrN.
  under eq_bigr do rewrite -sumrN -(eq_bigr _ (fun _ _ => mulrN _ _)).
  under [X in _ <= X]eq_bigr do rewrite -mulrN opprB addrC.
  by apply: form_le_diagonal => [a b /within1|a]; rewrite ?normrN // ler_opp2; apply: le1.
- rewrite (eq_norm2 (mulv_combination _ c x)) (eq_norm2 (mulv_combination _ c y)) mean_form.
  exact: form_le_diagonal.
Qed.

Definition exact_moments := separate_pairs products0 products1 products2.

Corollary exact_moments_bound : bound_pairs B x y exact_moments.
Proof. by apply: separate_pairs_bound => // a b. Qed.

End Pairs.
