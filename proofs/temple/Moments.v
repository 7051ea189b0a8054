(* The moments of psi on a ring of any even length are sums of powers of the singular values of matrices
   T_j that do not depend on the length (docs/temple.md, Lemma 3). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Faces algebra.Vectors algebra.Walks algebra.Spectrum rings.Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Moments.
Variables (R : rcfType) (S K : finType) (n : nat).

(* docs/temple.md, "The data". K names the phases. Each matrix is filled up with zeros to n x n, and is zero
   where the certificate has none. *)
Record phases := Phases {
  along : K -> K;
  across : K -> K;
  F : K -> S -> S -> 'M[R]_n;
  C : K -> S -> 'M[R]_n;
  G : K -> S -> S -> 'M[R]_n }.

(* What verifier/methods/temple/reader.cpp requires of them, besides their shapes. *)
Record well_formed (P : phases) : Prop := WellFormed {
  along_back : involutive (along P);
  across_back : involutive (across P);
  steps_commute : forall p, across P (along P p) = along P (across P p);
  F_transposes : forall p a b, F P (along P p) b a = (F P p a b)^T }.

Variables (w : face_model R S) (P : phases).

(* The phase after i steps. *)
Definition alternate (step : K -> K) p i := if odd i then step p else p.
Definition psi p m := trace_vector (fun i => F P (alternate (along P) p i)) m.
Arguments psi : clear implicits.

(* S_j(p,q) on m sites *)
Definition moment j p q m := dot (psi p m) (mulv (power (transfer w m) j) (psi q m)).

(* A matrix for each string of j + 1 spins. *)
Definition family j := state S j.+1 -> 'M[R]_n.
Definition inner j (X Y : family j) := \sum_s \tr (X s *m (Y s)^T).

(* T_j(p,q) Y *)
Definition step j p q (Y : family j) : family j := fun s =>
  \sum_t step_along w j s t *: (F P p (s ord0) (t ord0) *m Y t *m (F P q (s ord_max) (t ord_max))^T).

(* The same in the basis of single entries. *)
Definition entry j := [finType of state S j.+1 * ('I_n * 'I_n)].
Definition entries j (X : family j) (e : entry j) := X e.1 e.2.1 e.2.2.
Definition T j p q (e f : entry j) := step_along w j e.1 f.1 *
  (F P p (e.1 ord0) (f.1 ord0) e.2.1 f.2.1 * F P q (e.1 ord_max) (f.1 ord_max) e.2.2 f.2.2).
Arguments T : clear implicits.

Lemma sum_entry j (x : entry j -> R) : \sum_e x e = \sum_s \sum_i \sum_k x (s, (i, k)).
Proof. by under [RHS]eq_bigr do rewrite pair_big; rewrite pair_big; apply: eq_bigr => -[? []]. Qed.

Lemma dot_entries j (X Y : family j) : dot (entries X) (entries Y) = inner X Y.
Proof.
rewrite /dot sum_entry; do 2!apply: eq_bigr => ? _.
by rewrite mxE; apply: eq_bigr => k _; rewrite mxE.
Qed.

Lemma T_entries j p q Y : mulv (T j p q) (entries Y) =1 entries (step p q Y).
Proof.
case=> s [i k]; rewrite /mulv sum_entry /entries summxE; apply: eq_bigr => t _ /=.
rewrite !mxE exchange_big mulr_sumr; apply: eq_bigr => k' _; rewrite !mxE mulr_suml mulr_sumr.
by apply: eq_bigr => i' _; rewrite /T -mulrA mulrAC.
Qed.

Hypotheses (mirrors : has_mirrors w) (formed : well_formed P).

(* docs/temple.md, Lemma 3, the first claim *)
Theorem T_transpose j p q : transpose (T j p q) =2 T j (along P p) (along P q).
Proof. by move=> e f; rewrite /transpose /T !(F_transposes formed) !mxE step_along_symmetric. Qed.

Lemma T_transpose_entries j p q Y :
  mulv (transpose (T j p q)) (entries Y) =1 entries (step (along P p) (along P q) Y).
Proof. by move=> e; rewrite -T_entries; apply: eq_mulv => //; apply: T_transpose. Qed.

(* docs/temple.md, Lemma 3 *)
Theorem moment_power_sum j p q m : is_ring_length m -> moment j p q m = power_sum (T j p q) m.
Proof.
case/andP=> m_gt0 even; pose A i := T j (alternate (along P) p i) (alternate (along P) q i).
rewrite (@power_sum_chain _ _ A) {}/A //; last first.
  by move=> i e f; rewrite /alternate; case: (odd i); rewrite ?T_transpose.
rewrite /moment cylinder_sum trace_chain_walks // sum_pair_walks; apply: eq_bigr => s _.
rewrite sum_pair_walks /psi /trace_vector !mxtrace_walks // big_distrlr mulr_suml; apply: eq_bigr => x _.
rewrite mulr_suml; apply: eq_bigr => y _ /=; rewrite mulrC -!big_split; apply: eq_bigr => i _.
by rewrite /T !ffunE.
Qed.

(* The three moments as the verifier computes them (docs/temple.md, "Short rings"). *)
Lemma moment0E p q m : moment 0 p q m = dot (psi p m) (psi q m).
Proof. exact/eq_dotr/mulv_power. Qed.

Lemma moment1E p q m : moment 1 p q m = dot (psi p m) (mulv (transfer w m) (psi q m)).
Proof. exact/eq_dotr/mulv_power. Qed.

Lemma moment2E p q m :
  moment 2 p q m = dot (mulv (transfer w m) (psi p m)) (mulv (transfer w m) (psi q m)).
Proof. by rewrite -dot_symmetric; [apply/eq_dotr/mulv_power | apply: transfer_symmetric]. Qed.

End Moments.

Arguments psi [R S K n] P p m sigma.
Arguments T [R S K n] w P j p q e f.
