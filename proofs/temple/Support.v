(* The verifier sums over strings of used spins and facing pairs, where the theorems sum over all words.
   The sums agree, since the families vanish on the other words if the matrices are zero where the
   certificate has none. rings/Transfer.v has the same for the illegal states of a ring. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Faces rings.Transfer temple.Moments temple.Strips.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Support.
Variables (R : rcfType) (S K : finType) (n : nat) (w : face_model R S) (P : phases R S K n).

Definition used a := [exists b, legal_pair w a b].
Definition facing := legal_pair (transposed w).
Definition is_string j (s : state S j.+1) := used (s ord0) && [forall i, facing (s (before i)) (s (after i))].

Lemma trial_family_outside j p (s : state S j.+1) :
  (forall q a, ~~ used a -> C P q a = 0) -> (forall q a b, ~~ facing a b -> G P q a b = 0) ->
  ~~ is_string s -> @trial_family _ _ _ _ P j p s = 0.
Proof.
rewrite /trial_family => C0 G0 /nandP[/C0->|/forallPn[i /G0 zero]]; first by rewrite !mul0mx.
rewrite [\big[_/_]_(_ < _) _](_ : _ = 0) ?mulmx0 ?mul0mx //.
elim: (index_enum _) (mem_index_enum i) => // k l IH; rewrite big_cons inE.
by case/predU1P=> [<-|/IH->]; rewrite ?mulmx0 // zero mul0mx.
Qed.

Lemma step_outside j p q Y (s : state S j.+1) :
  nonnegative w -> (forall q a b, ~~ legal_pair w a b -> F P q a b = 0) ->
  ~~ is_string s -> step w P p q Y s = 0.
Proof.
move=> ge0 F0 /nandP[/existsPn unused|/forallPn[i apart]]; apply: big1 => t _.
  by rewrite F0 // !mul0mx scaler0.
move: apart => /existsPn/(_ (t (before i)))/existsPn/(_ (t (after i))).
by rewrite lt_def ge0 andbT negbK /step_along /strip (bigD1 i) //= => /eqP->; rewrite mul0r scale0r.
Qed.

End Support.
