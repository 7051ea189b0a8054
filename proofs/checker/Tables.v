(* Matrices of big integers, as lists of rows. A missing entry counts as 0, so no shape needs a check. *)
From Bignums Require Import BigZ.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import cones.Lorentz checker.Numbers checker.Rounding.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Definition rows := seq (seq bigZ).
Implicit Types A B : rows.

Definition entry A i j : bigZ := nth 0%bigZ (nth [::] A i) j.
Definition tabulate m n (f : nat -> nat -> bigZ) : rows := mkseq (fun i => mkseq (f i) n) m.
Definition transpose m n A := tabulate n m (fun i j => entry A j i).
Definition combine m n a A b B := tabulate m n (fun i j => a * entry A i j + b * entry B i j)%bigZ.
Definition minus m n A B := tabulate m n (fun i j => entry A i j + - entry B i j)%bigZ.
Definition diagonal n (first rest : bigZ) :=
  tabulate n n (fun i j => if i == j then if i is 0 then first else rest else 0%bigZ).

Fixpoint inner_product n (u v : seq bigZ) : bigZ :=
  if (n, u, v) is (n'.+1, x :: u', y :: v') then (x * y + inner_product n' u' v')%bigZ else 0%bigZ.

(* A B^T and A B, where A has n columns, and B has p in the second. *)
Definition times_transpose n A B : rows := [seq [seq inner_product n u v | v <- B] | u <- A].
Definition times n p A B := times_transpose n A (transpose n p B).
Definition times_J m n A := tabulate m n (fun i j => if j is 0 then entry A i j else - entry A i j)%bigZ.

Definition larger (x m : bigZ) := let a := BigZ.abs x in if BigZ.leb a m then m else a.
Definition largest A : bigZ := foldr larger 0%bigZ (flatten A).

Section Meaning.
Variable R : realFieldType.
Local Open Scope ring_scope.

Definition mx m n A : 'M[R]_(m, n) := \matrix_(i, j) real (entry A i j).

Lemma mx_tabulate m n f : mx m n (tabulate m n f) = \matrix_(i, j) real (f i j).
Proof. by apply/matrixP => i j; rewrite !mxE /entry !nth_mkseq. Qed.

Lemma mx_transpose m n A : mx n m (transpose m n A) = (mx m n A)^T.
Proof. by rewrite mx_tabulate; apply/matrixP => i j; rewrite !mxE. Qed.

Lemma mx_combine m n a A b B : mx m n (combine m n a A b B) = real a *: mx m n A + real b *: mx m n B.
Proof. by rewrite mx_tabulate; apply/matrixP => i j; rewrite !mxE real_add !real_mul. Qed.

Lemma mx_minus m n A B : mx m n (minus m n A B) = mx m n A - mx m n B.
Proof. by rewrite mx_tabulate; apply/matrixP => i j; rewrite !mxE real_add real_opp. Qed.

Lemma mx_scalar n c : mx n n (diagonal n c c) = (real c)%:M.
Proof.
by rewrite mx_tabulate; apply/matrixP => i j; rewrite !mxE -val_eqE /=; case: ifP; case: (i : nat).
Qed.

Lemma mx_J n c : mx n.+1 n.+1 (diagonal n.+1 c (- c)%bigZ) = real c *: J.
Proof.
rewrite mx_tabulate; apply/matrixP => i j; rewrite !mxE -!val_eqE /=.
by case: ifP; rewrite ?mulr0 //; case: (i : nat) => [|k] _; rewrite ?mulr1 // mulrN1 real_opp.
Qed.

Lemma mx_times_J m n A : mx m n.+1 (times_J m n.+1 A) = mx m n.+1 A *m J.
Proof.
rewrite mx_tabulate mul_mx_diag; apply/matrixP => i j; rewrite !mxE -val_eqE /=.
by case: (j : nat) => [|k]; rewrite ?mulr1 // mulrN1 real_opp.
Qed.

Lemma real_inner_product n u v :
  real (inner_product n u v) = \sum_(k < n) real (nth 0%bigZ u k) * real (nth 0%bigZ v k) :> R.
Proof.
elim: n u v => [|n IH] u v; first by rewrite big_ord0.
case: u => [|x u]; first by rewrite big1 // => k _; rewrite nth_nil mul0r.
case: v => [|y v]; first by rewrite big1 // => k _; rewrite nth_nil mulr0.
by rewrite big_ord_recl [inner_product _ _ _]/= real_add real_mul IH.
Qed.

Lemma mx_times_transpose m n p A B : mx m p (times_transpose n A B) = mx m n A *m (mx p n B)^T.
Proof.
apply/matrixP => i j; rewrite !mxE; under eq_bigr do rewrite !mxE.
rewrite -real_inner_product /entry; congr real; elim: A (i : nat) => [|u A IH] [|k] //=;
  try by rewrite nth_nil; case: n.
by elim: B (j : nat) {IH} => [|v B IH] [|k] //=; case: n u => // ? [].
Qed.

Lemma mx_times m n p A B : mx m p (times n p A B) = mx m n A *m mx n p B.
Proof. by rewrite mx_times_transpose mx_transpose trmxK. Qed.

Lemma largestP m n A : entries_le (mx m n A) (real (largest A)).
Proof.
have step x b : `|real x| <= real (larger x b) :> R /\ real b <= real (larger x b) :> R.
  rewrite /larger -real_abs; case: ifP; rewrite (@real_le R) // => /negbT.
  by rewrite -ltNge => /ltW.
have row u b k : 0 <= real b :> R ->
    `|real (nth 0%bigZ u k)| <= real (foldr larger b u) :> R /\ real b <= real (foldr larger b u) :> R.
  move=> b0; elim: u k => [|x u IH] k; first by rewrite nth_nil normr0.
  have [? S] := step x (foldr larger b u); have [Ik Ib] := IH k.-1.
  by split; [case: k Ik => //= k /le_trans; apply | apply: le_trans S].
move=> i j; rewrite mxE /entry; elim: A (i : nat) (j : nat) => [|u A IH] a b;
  first by rewrite !nth_nil normr0.
have [? S] := row u (largest A) b (le_trans (normr_ge0 _) (IH a b)).
by rewrite /largest /= foldr_cat; case: a => //= a; apply: le_trans (IH a b) S.
Qed.

Lemma largest_le m n A e : BigZ.leb (largest A) e -> entries_le (mx m n A) (real e).
Proof. by rewrite (@real_le R); apply/entries_weaken/largestP. Qed.

End Meaning.
