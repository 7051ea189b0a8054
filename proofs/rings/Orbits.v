(* Rotations and the reversal of a ring keep all that the Collatz-Wielandt method checks at a state. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Faces algebra.Vectors algebra.Walks rings.Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

Definition moved (T : finType) m (g : 'I_m -> 'I_m) (sigma : state T m) : state T m :=
  [ffun i => sigma (g i)].
Definition rotated T m := @moved T m (@next_site m).
Definition reversed T m := @moved T m (@rev_ord m).

Lemma moved_inj T m g : injective g -> injective (@moved T m g).
Proof. by move=> inj s t /ffunP e; apply/ffunP => i; move: (e (invF inj i)); rewrite !ffunE f_invF. Qed.

Section Orbits.
Variables (R : realFieldType) (S : finType) (w : face_model R S).
Variables (n : nat) (F : S -> S -> 'M[R]_n) (m : nat).
Hypothesis m_gt0 : (0 < m)%N.
Let psi := trace_vector (fun=> F) m.

Definition alike (s t : state S m) :=
  [/\ legal w s = legal w t, psi s = psi t & mulv (transfer w m) psi s = mulv (transfer w m) psi t].

Lemma moved_alike g : injective g ->
  (forall s, legal w (moved g s) = legal w s) ->
  (forall s t, transfer w m (moved g s) (moved g t) = transfer w m s t) ->
  (forall s (p : state _ m), let walk (s : state S m) (p : state _ m) :=
     \prod_i F (s i) (s (next_site i)) (p i) (p (next_site i)) in walk (moved g s) (moved g p) = walk s p) ->
  forall s, alike (moved g s) s.
Proof.
move=> inj same_legal same_V same_walk; have same_psi s : psi (moved g s) = psi s.
  rewrite /psi /trace_vector !mxtrace_walks // (reindex_inj (moved_inj inj)).
  by apply: eq_bigr => p _; apply: same_walk.
split=> //; rewrite /mulv (reindex_inj (moved_inj inj)).
by apply: eq_bigr => t _; rewrite same_V same_psi.
Qed.

(* docs/collatz-wielandt.md, Lemma 3, for rotations *)
Theorem rotated_alike s : alike (rotated s) s.
Proof.
have inj := @next_site_inj m; apply: moved_alike => // [t|t t'|t p] /=;
  rewrite /legal /transfer -?(big_andE xpredT) [RHS](reindex_inj inj);
  by apply: eq_bigr => i _; rewrite !ffunE.
Qed.

(* docs/collatz-wielandt.md, Lemma 3, for the reversal *)
Theorem reversed_alike s : has_mirrors w -> (forall a b, F a b = (F b a)^T) -> alike (reversed s) s.
Proof.
case=> _ M2 symF; have inj := inj_comp rev_ord_inj (@next_site_inj m).
apply: (moved_alike rev_ord_inj) => [t|t t'|t p] /=;
  rewrite /legal /transfer -?(big_andE xpredT) [LHS](reindex_inj inj);
  apply: eq_bigr => i _; rewrite !ffunE /= next_site_rev !rev_ordK //; last by rewrite symF mxE.
by apply/idP/idP => /existsP[a /existsP[b pos]]; apply/existsP; exists b; apply/existsP; exists a; rewrite M2.
Qed.

End Orbits.
