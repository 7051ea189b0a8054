(* Roots of any order in a real closed field. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum poly.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Roots.
Variable R : rcfType.

Lemma root_exists n (x : R) : exists y, (0 <= y) && (y ^+ n.+1 == if 0 <= x then x else 0).
Proof.
case: ifP => [x_ge0|_]; last by exists 0; rewrite lexx expr0n eqxx.
have [||y /andP[y_ge0 _]] := @poly_ivt R ('X^(n.+1) - x%:P) 0 (x + 1); first by rewrite addr_ge0 ?ler01.
  rewrite !hornerD !hornerN !hornerXn !hornerC expr0n subr_le0 x_ge0 subr_ge0.
  by rewrite (le_trans _ (ler_eexpr _ _)) ?ler_addl ?ler_addr ?ler01.
by rewrite rootE hornerD hornerN hornerXn hornerC subr_eq0 => e; exists y; rewrite y_ge0.
Qed.

(* For n > 0. As in the verifier, the root of a negative number is 0. *)
Definition nth_root n (x : R) := xchoose (root_exists n.-1 x).

Lemma nth_root_ge0 n x : 0 <= nth_root n x.
Proof. by case/andP: (xchooseP (root_exists n.-1 x)). Qed.

Lemma nth_rootK n x : (0 < n)%N -> 0 <= x -> nth_root n x ^+ n = x.
Proof.
by case: n => // n _ ge0; case/andP: (xchooseP (root_exists n x)) => _ /eqP->; rewrite ge0.
Qed.

Lemma le_nth_root n x : (0 < n)%N -> x <= nth_root n x ^+ n.
Proof.
move=> n_gt0; have [ge0|/ltW le0] := leP 0 x; first by rewrite nth_rootK.
by rewrite (le_trans le0) ?exprn_ge0 ?nth_root_ge0.
Qed.

End Roots.
