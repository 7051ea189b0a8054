(* Vectors and matrices as functions on finite types, since their indices are states of rings and
   entries of families of matrices. Equality between them is pointwise. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Vectors.
Variable R : realFieldType.
Implicit Types I J K : finType.

Definition dot I (x y : I -> R) := \sum_i x i * y i.
Definition norm2 I (x : I -> R) := dot x x.
Definition scaled I (c : R) (x : I -> R) i := c * x i.
Definition combination K I (c : K -> R) (x : K -> I -> R) i := \sum_a c a * x a i.
Definition mulv I J (A : I -> J -> R) (x : J -> R) i := \sum_j A i j * x j.
Definition transpose I J (A : I -> J -> R) j i := A i j.
Definition is_symmetric I (A : I -> I -> R) := forall i j, A i j = A j i.
Definition trace I (A : I -> I -> R) := \sum_i A i i.
Definition is_eigenvalue I (A : I -> I -> R) (mu : R) :=
  exists2 x, norm2 x != 0 & mulv A x =1 scaled mu x.

(* The product A 0 * A 1 * ... * A (n - 1). *)
Fixpoint chain I (A : nat -> I -> I -> R) n (i j : I) : R :=
  if n is n'.+1 then \sum_k A 0%N i k * chain (fun l => A l.+1) n' k j else (i == j)%:R.
Definition power I (A : I -> I -> R) := chain (fun=> A).

Lemma sum_delta I (i : I) (x : I -> R) : \sum_j (i == j)%:R * x j = x i.
Proof.
rewrite (bigD1 i) //= eqxx mul1r big1 ?addr0 // => j.
by rewrite eq_sym => /negbTE->; rewrite mul0r.
Qed.

Lemma sum_deltar I (i : I) (x : I -> R) : \sum_j x j * (j == i)%:R = x i.
Proof. by rewrite -[RHS]sum_delta; apply: eq_bigr => j _; rewrite mulrC eq_sym. Qed.

Lemma term_le_sum I (x : I -> R) i : (forall j, 0 <= x j) -> x i <= \sum_j x j.
Proof. by move=> x_ge0; rewrite (bigD1 i) //= ler_addl sumr_ge0. Qed.

Lemma sum_injection_le K I (f : K -> I) (x : I -> R) :
  injective f -> (forall i, 0 <= x i) -> \sum_a x (f a) <= \sum_i x i.
Proof.
move=> f_inj x_ge0; rewrite -(big_imset _ (in2W f_inj)) /=.
by rewrite [X in _ <= X](bigID (mem (f @: xpredT))) /= ler_addl sumr_ge0.
Qed.

Lemma eq_dot I (x x' y y' : I -> R) : x =1 x' -> y =1 y' -> dot x y = dot x' y'.
Proof. by move=> ex ey; apply: eq_bigr => i _; rewrite ex ey. Qed.

Lemma eq_dotr I (x y y' : I -> R) : y =1 y' -> dot x y = dot x y'.
Proof. exact: eq_dot. Qed.

Lemma eq_norm2 I (x y : I -> R) : x =1 y -> norm2 x = norm2 y.
Proof. by move=> e; apply: eq_dot. Qed.

Lemma eq_mulv I J (A B : I -> J -> R) x y : A =2 B -> x =1 y -> mulv A x =1 mulv B y.
Proof. by move=> eA ex i; apply: eq_bigr => j _; rewrite eA ex. Qed.

Lemma dotC I (x y : I -> R) : dot x y = dot y x.
Proof. by apply: eq_bigr => i _; rewrite mulrC. Qed.

Lemma norm2_ge0 I (x : I -> R) : 0 <= norm2 x.
Proof. by apply: sumr_ge0 => i _; apply: sqr_ge0. Qed.

Lemma norm2_eq0 I (x : I -> R) : norm2 x = 0 -> forall i, x i = 0.
Proof.
move=> x0 i; apply/eqP; rewrite -sqrf_eq0; apply/eqP.
by apply: (psumr_eq0P _ x0) => // j _; apply: sqr_ge0.
Qed.

Lemma norm2_neq0 I (x : I -> R) : norm2 x != 0 -> exists i, x i != 0.
Proof.
move=> x0; apply/existsP; apply: contraNT x0 => /existsPn x0.
by apply/eqP/big1 => i _; rewrite (eqP (negPn (x0 i))) mul0r.
Qed.

Lemma dot_scaledl I c (x y : I -> R) : dot (scaled c x) y = c * dot x y.
Proof. by rewrite mulr_sumr; apply: eq_bigr => i _; rewrite mulrA. Qed.

Lemma dot_scaledr I c (x y : I -> R) : dot x (scaled c y) = c * dot x y.
Proof. by rewrite dotC dot_scaledl dotC. Qed.

Lemma dot_scaled I c d (x y : I -> R) : dot (scaled c x) (scaled d y) = c * d * dot x y.
Proof. by rewrite dot_scaledl dot_scaledr mulrA. Qed.

Lemma mulv_scaled I J (A : I -> J -> R) c x : mulv A (scaled c x) =1 scaled c (mulv A x).
Proof. by move=> i; apply: dot_scaledr. Qed.

Lemma dot_combinationr K I c (x : K -> I -> R) y : dot y (combination c x) = \sum_a c a * dot y (x a).
Proof.
rewrite /dot; under eq_bigr do rewrite mulr_sumr.
by rewrite exchange_big; apply: eq_bigr => a _; apply: dot_scaledr.
Qed.

Lemma dot_combinationl K I c (x : K -> I -> R) y : dot (combination c x) y = \sum_a c a * dot (x a) y.
Proof. by rewrite dotC dot_combinationr; apply: eq_bigr => a _; rewrite dotC. Qed.

Lemma dot_combination K I c (x y : K -> I -> R) :
  dot (combination c x) (combination c y) = \sum_a \sum_b c a * c b * dot (x a) (y b).
Proof.
rewrite dot_combinationl; apply: eq_bigr => a _; rewrite dot_combinationr mulr_sumr.
by apply: eq_bigr => b _; rewrite mulrA.
Qed.

Lemma mulv_combination K I J (A : I -> J -> R) c (x : K -> J -> R) :
  mulv A (combination c x) =1 combination c (fun a => mulv A (x a)).
Proof. by move=> i; apply: dot_combinationr. Qed.

Lemma dot_transpose I J (A : I -> J -> R) x y : dot x (mulv A y) = dot (mulv (transpose A) x) y.
Proof.
rewrite /dot /mulv; under eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: eq_bigr => j _; rewrite mulr_suml.
by apply: eq_bigr => i _; rewrite mulrCA mulrA.
Qed.

Lemma mulv_symmetric I (A : I -> I -> R) x : is_symmetric A -> mulv (transpose A) x =1 mulv A x.
Proof. by move=> symA; apply: eq_mulv => // i j; apply: symA. Qed.

Lemma dot_symmetric I (A : I -> I -> R) x y : is_symmetric A -> dot x (mulv A y) = dot (mulv A x) y.
Proof. by move=> symA; rewrite dot_transpose; apply: eq_dot => //; apply: mulv_symmetric. Qed.

Lemma mulvA I J K (A : I -> J -> R) (B : J -> K -> R) x :
  mulv (fun i k => \sum_j A i j * B j k) x =1 mulv A (mulv B x).
Proof. by move=> i; apply: (dot_combinationl (A i) B x). Qed.

Lemma twice_product_le (a b : R) : a * b + a * b <= a ^+ 2 + b ^+ 2.
Proof. by rewrite -subr_ge0 addrAC -mulr2n -sqrrB sqr_ge0. Qed.

Lemma cauchy_schwarz I (x y : I -> R) : dot x y ^+ 2 <= norm2 x * norm2 y.
Proof.
rewrite -(@ler_pmuln2r _ 2) // !mulr2n expr2 {2}[norm2 x * _]mulrC !big_distrlr -!big_split /=.
apply: ler_sum => i _; rewrite -!big_split; apply: ler_sum => j _ /=.
have -> : x i * y i * (x j * y j) = x i * y j * (y i * x j) by rewrite [x j * _]mulrC mulrACA.
by apply: le_trans (twice_product_le _ _) _; rewrite !exprMn.
Qed.

Lemma eq_chain I (A B : nat -> I -> I -> R) n : (forall l, A l =2 B l) -> chain A n =2 chain B n.
Proof.
elim: n A B => // n IH A B e i j /=; apply: eq_bigr => k _.
by rewrite e (IH _ (fun l => B l.+1)).
Qed.

Lemma chain_last I (A : nat -> I -> I -> R) n i j : chain A n.+1 i j = \sum_k chain A n i k * A n k j.
Proof.
elim: n A i => [|n IH] A i; first by rewrite /= sum_delta sum_deltar.
rewrite [RHS](mulvA (A 0%N) (chain (fun l => A l.+1) n) (A n.+1 ^~ j)).
by apply: eq_bigr => k _; congr (_ * _); apply: IH.
Qed.

Lemma powerS I (A : I -> I -> R) n i j : power A n.+1 i j = mulv A (power A n ^~ j) i.
Proof. by []. Qed.

Lemma eq_trace_power I (A B : I -> I -> R) n : A =2 B -> trace (power A n) = trace (power B n).
Proof. by move=> e; apply: eq_bigr => i _; apply: eq_chain. Qed.

Lemma mulv_power I (A : I -> I -> R) n x : mulv (power A n) x =1 iter n (mulv A) x.
Proof.
elim: n => [|n IH] i; first exact: sum_delta.
by rewrite [LHS](mulvA A (power A n)); apply: eq_mulv.
Qed.

Lemma power_ge0 I (A : I -> I -> R) n : (forall i j, 0 <= A i j) -> forall i j, 0 <= power A n i j.
Proof.
move=> A_ge0; elim: n => [|n IH] i j; first exact: ler0n.
by rewrite powerS; apply: sumr_ge0 => k _; apply: mulr_ge0.
Qed.

End Vectors.
