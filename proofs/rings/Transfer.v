(* The transfer matrix of a ring (docs/mathematics.md, "Seen from a ring"), and the two ways to sum over a
   torus or a cylinder. A ring is a row of the model w. The columns are the rows of [transposed w]. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Faces algebra.Vectors algebra.Walks.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition state (S : finType) m := [finType of {ffun 'I_m -> S}].
Definition is_ring_length m := (0 < m)%N && ~~ odd m.

Section Transfer.
Variables (R : realFieldType) (S : finType).
Implicit Type w : face_model R S.

(* (M1) and (M2) *)
Record has_mirrors w : Prop := HasMirrors {
  rings_change_places : forall s s' t t', w s s' t t' = w t t' s s';
  rings_read_backwards : forall s s' t t', w s s' t t' = w s' s t' t }.

(* V_m *)
Definition transfer w m (sigma tau : state S m) : R :=
  \prod_i w (sigma i) (sigma (next_site i)) (tau i) (tau (next_site i)).
Arguments transfer : clear implicits.

(* One step along N + 1 rings at once: H in docs/mathematics.md, and h in docs/temple.md. *)
Definition step_along w N (s t : state S N.+1) : R := strip (transposed w) s t.
Arguments step_along : clear implicits.

Definition legal_pair w s s' := [exists t, exists t', 0 < w s s' t t'].
Definition legal w m (sigma : state S m) := [forall i, legal_pair w (sigma i) (sigma (next_site i))].

(* psi, for matrices that may depend on the site. Matrices of unequal sizes are filled up with zeros. *)
Definition trace_vector n (F : nat -> S -> S -> 'M[R]_n) m (sigma : state S m) : R :=
  \tr (\big[mulmx/1%:M]_(i < m) F i (sigma i) (sigma (next_site i))).
Arguments trace_vector [n] F m sigma.

Lemma transposed_mirrors w : has_mirrors w -> has_mirrors (transposed w).
Proof. by case=> M1 M2; split=> s s' t t'; [apply: M2 | apply: M1]. Qed.

Lemma transposed_nonnegative w : nonnegative w -> nonnegative (transposed w).
Proof. by move=> ge0 a b c d; apply: ge0. Qed.

Lemma transfer_symmetric w m : has_mirrors w -> is_symmetric (transfer w m).
Proof. by case=> M1 _ s t; apply: eq_bigr. Qed.

Lemma step_along_symmetric w N : has_mirrors w -> is_symmetric (step_along w N).
Proof. by case=> _ M2 s t; apply: eq_bigr => j _; apply: M2. Qed.

Lemma transfer_ge0 w m : nonnegative w -> forall s t, 0 <= transfer w m s t.
Proof. by move=> ge0 s t; apply: prodr_ge0. Qed.

Lemma step_along_ge0 w N : nonnegative w -> forall s t, 0 <= step_along w N s t.
Proof. by move=> ge0 s t; apply: prodr_ge0 => j _; apply: ge0. Qed.

Lemma transfer_illegal w m s t : nonnegative w -> ~~ legal w s -> transfer w m s t = 0.
Proof.
move=> ge0 /forallPn[i /existsPn/(_ (t i))/existsPn/(_ (t (next_site i)))].
by rewrite lt_def ge0 andbT negbK /transfer (bigD1 i) //= => /eqP->; rewrite mul0r.
Qed.

Lemma trace_vector_illegal w n (F : nat -> S -> S -> 'M_n) m s :
  (forall i a b, ~~ legal_pair w a b -> F i a b = 0) -> ~~ legal w s -> trace_vector F m s = 0.
Proof.
move=> zero /forallPn[i illegal]; rewrite /trace_vector mxtrace_walks ?(leq_ltn_trans _ (ltn_ord i)) //.
by apply: big1 => p _; rewrite (bigD1 i) //= zero // mxE mul0r.
Qed.

(* A ring has Tr A^m legal states. *)
Lemma count_legal w m : (0 < m)%N ->
  #|@legal w m|%:R = trace (power (fun a b => (legal_pair w a b)%:R : R) m).
Proof.
move=> m_gt0; rewrite trace_chain_walks // -sumr_const big_mkcond; apply: eq_bigr => s _.
rewrite -topredE /= /legal -(big_andE xpredT); elim/big_rec2: _ => // i x b _ <-.
by rewrite /legal_pair; case: [exists _, _]; rewrite ?mul1r ?mul0r.
Qed.

(* docs/mathematics.md, (T) *)
Theorem torus_trace w m p : (0 < m)%N -> (0 < p)%N ->
  trace (power (transfer w m) p) = trace (power (transfer (transposed w) p) m).
Proof.
move=> m_gt0 p_gt0; rewrite !trace_chain_walks // sum_flip; apply: eq_bigr => x _.
by rewrite exchange_big; do 2!apply: eq_bigr => ? _; rewrite !ffunE.
Qed.

(* A cylinder of N + 1 rings with the weights x and y on its ends, summed across and along. *)
Lemma cylinder_sum w m N (x y : state S m -> R) :
  dot x (mulv (power (transfer w m) N) y) = \sum_(p : {ffun 'I_m -> state S N.+1})
    x (flip p ord0) * y (flip p ord_max) * \prod_i step_along w N (p i) (p (next_site i)).
Proof.
rewrite dot_power_walks sum_flip; apply: eq_bigr => p _; congr (_ * _).
by rewrite exchange_big; do 2!apply: eq_bigr => ? _; rewrite !ffunE.
Qed.

Lemma cylinder_trace w m N : (0 < m)%N ->
  trace (power (step_along w N) m) = \sum_s \sum_t power (transfer w m) N s t.
Proof.
move=> m_gt0; rewrite trace_chain_walks //.
transitivity (dot (fun=> 1) (mulv (power (transfer w m) N) (fun=> 1))).
  by rewrite cylinder_sum; apply: eq_bigr => p _; rewrite !mul1r.
by apply: eq_bigr => s _; rewrite mul1r; apply: eq_bigr => t _; rewrite mulr1.
Qed.

Lemma Z_faces_along w M N : Z_faces w M N = \sum_s \sum_t power (step_along w M) N s t.
Proof.
rewrite -Z_transposed Z_faces_transfer; apply: eq_bigr => s _.
rewrite -[LHS](mulv_power (step_along w M) N (fun=> 1)).
by apply: eq_bigr => t _; rewrite mulr1.
Qed.

Lemma card_state m : #|state S m| = (#|S| ^ m)%N.
Proof. by rewrite card_ffun card_ord. Qed.

End Transfer.

Arguments transfer [R S] w m sigma tau.
Arguments step_along [R S] w N s t.
Arguments trace_vector [R S n] F m sigma.
