(* Configurations of a face model, indexed by natural numbers, so that they can be cut and shifted. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions Faces Large rules.Growth rules.Border.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Configurations.
Variables (R : realFieldType) (S : finType) (w : face_model R S).
Implicit Type s : nat -> nat -> S.

Definition spins M N (x : 'M[S]_(M.+1, N.+1)) i j := x (inord i) (inord j).
Definition of_spins M N s : 'M[S]_(M.+1, N.+1) := \matrix_(i, j) s i j.
Definition face s i j := w (s i j) (s i j.+1) (s i.+1 j) (s i.+1 j.+1).
Definition faces_weight M N s := \prod_(i < M) \prod_(j < N) face s i j.

Lemma of_spinsK M N s i j : (i <= M)%N -> (j <= N)%N -> spins (of_spins M N s) i j = s i j.
Proof. by move=> iM jN; rewrite /spins mxE !inordK. Qed.

Lemma spins_ord M N (x : 'M_(M.+1, N.+1)) i j : x i j = spins x i j.
Proof. by rewrite /spins !inord_val. Qed.

Lemma Z_facesE M N : Z_faces w M N = \sum_(x : 'M_(M.+1, N.+1)) faces_weight M N (spins x).
Proof. by do 3!apply: eq_bigr => ? _; rewrite !spins_ord. Qed.

Lemma weight_of_spins M N s : faces_weight M N (spins (of_spins M N s)) = faces_weight M N s.
Proof. by do 2!apply: eq_bigr => ? _; rewrite /face !of_spinsK // ltnW. Qed.

Lemma Z_scaled (c : R) M N : Z_faces (fun a b t u => c * w a b t u) M N = c ^+ (M * N) * Z_faces w M N.
Proof.
rewrite mulr_sumr; apply: eq_bigr => x _; under eq_bigr do rewrite big_split /=.
by rewrite big_split /= !prodr_const !card_ord mulnC exprM.
Qed.

Hypothesis w_ge0 : nonnegative w.

Lemma faces_weight_ge0 M N s : 0 <= faces_weight M N s.
Proof. by do 2!apply: prodr_ge0 => ? _; apply: w_ge0. Qed.

Lemma face_gt0 M N s i j : 0 < faces_weight M N s -> (i < M)%N -> (j < N)%N -> 0 < face s i j.
Proof.
move=> P iM jN; apply: (prod_gt0_term (f := face s i) (Ordinal jN)) => [k|]; first exact: w_ge0.
by apply: prod_gt0_term (Ordinal iM) _ P => k; apply: prodr_ge0 => ? _; apply: w_ge0.
Qed.

Lemma faces_close : exists2 c, 1 <= c & forall a b t u, 0 < w a b t u -> close c (w a b t u) 1.
Proof. by apply: large_pick; do 4!apply: large_all => ?; apply/large_if/large_close. Qed.

Lemma faces_count : is_count (Z_faces w).
Proof.
have [c c1 Hc] : exists2 c, 1 <= c & forall a b t u, w a b t u <= c.
  by apply: large_pick; do 4!apply: large_all => ?; apply: large_ge.
have [k k1 Hk] := large_pick (large_ge (#|S|%:R : R)).
exists (k * c) => [|M N]; rewrite ?mulr_ege1 // Z_faces_ge0 //= exprMn.
apply: le_trans (ler_wpmul2r (exprn_ge0 _ (ge1_ge0 c1)) (ler_power _ (ler0n _ _) Hk)).
rewrite -natrX -card_mx mulr_natl -sumr_const; apply: ler_sum => x _.
apply: le_trans (ler_weexpn2l c1 (leq_mul (leqnSn M) (leqnSn N))).
rewrite mulnC exprM -[M in _ ^+ M]card_ord -prodr_const; apply: ler_prod => i _.
by rewrite prodr_ge0 //= -[N in _ ^+ N]card_ord -prodr_const ler_prod // => j _; rewrite w_ge0 Hc.
Qed.

End Configurations.
