(* "For all large C": the way to find one constant that serves finitely many cases. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Large.
Variable R : realFieldType.
Implicit Types P Q : R -> Prop.

Definition large P := exists C0, forall C, C0 <= C -> P C.

Lemma large_ge c : large (fun C => c <= C).
Proof. by exists c. Qed.

Lemma large_mul a b : 0 < a -> large (fun C => b <= C * a).
Proof. by move=> a0; exists (b / a) => C; rewrite ler_pdivr_mulr. Qed.

Lemma large_and P Q : large P -> large Q -> large (fun C => P C /\ Q C).
Proof. by move=> [a Pa] [b Qb]; exists (Num.max a b) => C; rewrite le_maxl => /andP[/Pa ? /Qb]. Qed.

Lemma large_weaken P Q : large P -> (forall C, 1 <= C -> P C -> Q C) -> large Q.
Proof. by move=> /(large_and (large_ge 1))[a Pa] PQ; exists a => C /Pa[]; apply: PQ. Qed.

Lemma large_pick P : large P -> exists2 C, 1 <= C & P C.
Proof. by move=> /(large_and (large_ge 1))[a /(_ a (lexx a))[]]; exists a. Qed.

Lemma large_if (b : bool) P : (b -> large P) -> large (fun C => b -> P C).
Proof. by case: b => [/(_ isT)[a Pa]|_]; [exists a => C /Pa | exists 0]. Qed.

Lemma large_in (T : eqType) (s : seq T) (P : T -> R -> Prop) :
  (forall i, i \in s -> large (P i)) -> large (fun C => forall i, i \in s -> P i C).
Proof.
elim: s => [|a s IH] H; first by exists 0.
apply: (large_weaken (large_and (H a (mem_head _ _)) (IH _))) => [i si|C _ [Pa Ps] i].
  by apply: H; rewrite inE si orbT.
by case/predU1P => [->|/Ps].
Qed.

Lemma large_all (T : finType) (P : T -> R -> Prop) :
  (forall i, large (P i)) -> large (fun C => forall i, P i C).
Proof.
move=> H; apply: (large_weaken (@large_in _ (enum T) P (fun i _ => H i))) => C _ HC i.
by apply: HC; rewrite mem_enum.
Qed.

Lemma ge1_gt0 (C : R) : 1 <= C -> 0 < C. Proof. exact: lt_le_trans. Qed.
Lemma ge1_ge0 (C : R) : 1 <= C -> 0 <= C. Proof. exact: le_trans. Qed.

Lemma ler_power (x y : R) n : 0 <= x -> x <= y -> x ^+ n <= y ^+ n.
Proof. by move=> x0 xy; rewrite ler_expn2r // nnegrE (le_trans x0). Qed.

End Large.
