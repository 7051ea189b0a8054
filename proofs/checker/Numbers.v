(* The numbers that the checker computes with, big integers and fractions, as elements of an ordered field. *)
From Coq Require Import QArith.
From Bignums Require Import BigZ.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zify ssrZ.
From Kappacert Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.

Definition big_nat (n : nat) : bigZ := BigZ.of_Z (Z.of_nat n).
Definition numerator (x : Q) : bigZ := BigZ.of_Z (Z.abs (Qnum x)).
Definition denominator (x : Q) : bigZ := BigZ.of_Z (Zpos (Qden x)).
Definition fraction (x : bigZ) : Q := inject_Z (BigZ.to_Z x).
Definition one : Q := 1%Q.
Definition power (x : Q) (n : nat) := iter n (Qmult x) one.
Definition product := foldr Qmult one.
Definition at_most (x y : Q) := BigZ.leb (numerator x * denominator y) (numerator y * denominator x).

Section Numbers.
Context {R : realFieldType}.
Local Open Scope ring_scope.

Definition real (x : bigZ) : R := (int_of_Z (BigZ.to_Z x))%:~R.

Lemma real_zero : real 0%bigZ = 0. Proof. by []. Qed.
Lemma real_one : real 1%bigZ = 1. Proof. by []. Qed.
Lemma real_two : real 2%bigZ = 2%:R. Proof. by []. Qed.

Lemma real_add x y : real (x + y)%bigZ = real x + real y.
Proof. by rewrite /real BigZ.spec_add -intrD; congr intmul; lia. Qed.

Lemma real_opp x : real (- x)%bigZ = - real x.
Proof. by rewrite /real BigZ.spec_opp -mulrNz; congr intmul; lia. Qed.

Lemma real_mul x y : real (x * y)%bigZ = real x * real y.
Proof. by rewrite /real BigZ.spec_mul -intrM; congr intmul; lia. Qed.

Lemma real_abs x : real (BigZ.abs x) = `|real x|.
Proof. by rewrite /real BigZ.spec_abs -intr_norm; congr intmul; lia. Qed.

Lemma real_le x y : BigZ.leb x y = (real x <= real y).
Proof. by rewrite ler_int BigZ.spec_leb; lia. Qed.

Lemma real_lt x y : BigZ.ltb x y = (real x < real y).
Proof. by rewrite ltr_int BigZ.spec_ltb; lia. Qed.

Lemma real_of_Z z n : z = Z.of_nat n -> real (BigZ.of_Z z) = n%:R.
Proof. by move->; rewrite /real BigZ.spec_of_Z pmulrn; congr intmul; lia. Qed.

Lemma real_nat n : real (big_nat n) = n%:R. Proof. exact: real_of_Z. Qed.

Lemma valueE x : value x = real (numerator x) / real (denominator x).
Proof. by congr (_ / _); apply/esym/real_of_Z; lia. Qed.

Lemma denominator_gt0 x : 0 < real (denominator x).
Proof. by rewrite -real_zero -real_lt BigZ.spec_ltb BigZ.spec_of_Z. Qed.

Lemma value1 : value one = 1 :> R. Proof. exact: divr1. Qed.

Lemma valueM x y : value (Qmult x y) = value x * value y :> R.
Proof. by rewrite /value mulf_div -!natrM /= Zabs2Nat.inj_mul Pos2Nat.inj_mul. Qed.

Lemma value_power x n : value (power x n) = value x ^+ n :> R.
Proof. by elim: n => [|n IH]; rewrite ?value1 //= valueM IH exprS. Qed.

Lemma value_product s : value (product s) = \prod_(x <- s) value x :> R.
Proof. by elim: s => [|x s IH]; rewrite ?big_nil ?value1 // big_cons /= valueM IH. Qed.

Lemma value_fraction x : value (fraction x) = `|real x|.
Proof. by rewrite /value divr1 -intr_norm pmulrn /=; congr intmul; lia. Qed.

Lemma at_mostE x y : at_most x y = (value x <= value y :> R).
Proof.
rewrite !valueE ler_pdivl_mulr ?denominator_gt0 // mulrAC ler_pdivr_mulr ?denominator_gt0 //.
by rewrite -!real_mul -real_le.
Qed.

End Numbers.
