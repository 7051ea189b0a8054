(* Face models and their weighted count (docs/mathematics.md, "The growth rate"): its form as a power of
   the transfer matrix, and its symmetries. The bounds of a face model w are [grows_at_most (Z_faces w) U]
   and [grows_at_least (Z_faces w) L]. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(* The two ends of step i on a line of n steps. *)
Definition before n (i : 'I_n) : 'I_n.+1 := widen_ord (leqnSn n) i.
Definition after n (i : 'I_n) : 'I_n.+1 := lift ord0 i.

Section Faces.
Variables (R : realFieldType) (S : finType).

(* [w a b c d] weighs the face with top row a b and bottom row c d. *)
Definition face_model := S -> S -> S -> S -> R.
Implicit Type w : face_model.
Definition nonnegative w := forall a b c d, 0 <= w a b c d.

(* M rows of N faces, with a free boundary. *)
Definition Z_faces w (M N : nat) : R :=
  \sum_(x : 'M[S]_(M.+1, N.+1)) \prod_(i < M) \prod_(j < N)
    w (x (before i) (before j)) (x (before i) (after j)) (x (after i) (before j)) (x (after i) (after j)).

(* The transfer matrix of an open strip of N faces. *)
Definition strip w N (s t : 'I_N.+1 -> S) : R :=
  \prod_(j < N) w (s (before j)) (s (after j)) (t (before j)) (t (after j)).

Definition transposed w : face_model := fun a b c d => w a c b d.
Definition mirrored w : face_model := fun a b c d => w b a d c.
(* A quarter turn clockwise: the face c a over d b gets the weight of a b over c d. *)
Definition turned w : face_model := fun c a d b => w a b c d.

Lemma Z_faces_ge0 w M N : nonnegative w -> 0 <= Z_faces w M N.
Proof. by move=> w0; apply: sumr_ge0 => x _; do 2!apply: prodr_ge0 => ? _. Qed.

Lemma eq_Z_faces w w' : (forall a b c d, w a b c d = w' a b c d) -> Z_faces w =2 Z_faces w'.
Proof. by move=> E M N; do 3!apply: eq_bigr => ? _. Qed.

Lemma Z_faces_no_column w M : Z_faces w M 0 = #|S|%:R ^+ M.+1.
Proof.
rewrite /Z_faces (eq_bigr (fun=> 1)) => [|x _]; last by apply: big1 => i _; rewrite big_ord0.
by rewrite sumr_const card_mx muln1 natrX.
Qed.

Lemma Z_transposed w M N : Z_faces (transposed w) M N = Z_faces w N M.
Proof.
rewrite /Z_faces (reindex trmx) /=; last by exists trmx => x _; rewrite trmxK.
by apply: eq_bigr => x _; rewrite exchange_big; do 2!apply: eq_bigr => ? _; rewrite !mxE.
Qed.

Lemma Z_mirrored w M N : Z_faces (mirrored w) M N = Z_faces w M N.
Proof.
pose flip (x : 'M[S]_(M.+1, N.+1)) := \matrix_(i, j) x i (rev_ord j).
have flipK : involutive flip by move=> x; apply/matrixP => i j; rewrite !mxE rev_ordK.
rewrite /Z_faces (reindex_inj (inv_inj flipK)); do 2!apply: eq_bigr => ? _.
rewrite (reindex_inj rev_ord_inj); apply: eq_bigr => j _; rewrite !mxE.
have E (k : 'I_N) : rev_ord (after (rev_ord k)) = before k.
  by apply: val_inj; rewrite /= /bump /= add1n subSS subnSK // subKn // ltnW.
by rewrite E -[j in before (rev_ord j)]rev_ordK -(E (rev_ord _)) !rev_ordK.
Qed.

Lemma Z_turned w M N : Z_faces (turned w) M N = Z_faces w N M.
Proof. by rewrite -(Z_transposed w) -(Z_mirrored (transposed w)). Qed.

Lemma sum_ffunS (T : finType) n (F : {ffun 'I_n.+1 -> T} -> R) :
  \sum_x F x = \sum_(a : T) \sum_(x : {ffun 'I_n -> T}) F [ffun i => oapp x a (unlift ord0 i)].
Proof.
rewrite pair_big /=; apply: reindex; exists (fun x : {ffun _} => (x ord0, [ffun i => x (after i)])).
  move=> [a x] _; rewrite ffunE unlift_none; congr pair.
  by apply/ffunP => i; rewrite !ffunE liftK.
by move=> x _; apply/ffunP => i; rewrite ffunE; case: unliftP => [j|] -> /=; rewrite ?ffunE.
Qed.

(* The vector V^M 1. *)
Definition power_on_ones (T : finType) (V : T -> T -> R) M : T -> R :=
  iter M (fun v s => \sum_t V s t * v t) (fun=> 1).

Lemma sum_paths (T : finType) (V : T -> T -> R) M :
  \sum_(x : {ffun 'I_M.+1 -> T}) \prod_(i < M) V (x (before i)) (x (after i)) = \sum_s power_on_ones V M s.
Proof.
suff E (g : T -> R) : \sum_(x : {ffun 'I_M.+1 -> T}) g (x ord0) * \prod_(i < M) V (x (before i)) (x (after i))
    = \sum_s g s * power_on_ones V M s.
  by move: (E (fun=> 1)); rewrite !(eq_bigr _ (fun _ _ => mul1r _)).
elim: M g => [|M IH] g; rewrite sum_ffunS; apply: eq_bigr => s _.
  under eq_bigr do rewrite big_ord0 ffunE unlift_none /=.
  by rewrite sumr_const card_ffun card_ord.
rewrite /= -IH mulr_sumr; apply: eq_bigr => x _; rewrite big_ord_recl !ffunE unlift_none liftK.
have -> : before ord0 = ord0 :> 'I_M.+2 by apply: val_inj.
rewrite unlift_none; congr (_ * (_ * _)); apply: eq_bigr => i _.
have -> : before (lift ord0 i) = after (before i) by apply: val_inj.
by rewrite !ffunE !liftK.
Qed.

(* Z = 1^T V^M 1, for any type T of rows of N + 1 spins, such as tuples or finite functions. *)
Lemma Z_faces_rows w M N (T : finType) (spin : T -> 'I_N.+1 -> S) (make : ('I_N.+1 -> S) -> T) :
    (forall f, spin (make f) =1 f) -> (forall s t, spin s =1 spin t -> s = t) ->
  Z_faces w M N = \sum_s power_on_ones (fun s t => strip w (spin s) (spin t)) M s.
Proof.
move=> makeK spin_inj; rewrite -sum_paths /Z_faces.
rewrite (reindex (fun x : {ffun 'I_M.+1 -> T} => \matrix_(i, j) spin (x i) j)) /=.
  by do 3!apply: eq_bigr => ? _; rewrite !mxE.
exists (fun x : 'M_(M.+1, N.+1) => [ffun i => make (x i)]) => x _.
  by apply/ffunP => i; apply: spin_inj => j; rewrite ffunE makeK mxE.
by apply/matrixP => i j; rewrite mxE ffunE makeK.
Qed.

Lemma Z_faces_transfer w M N :
  Z_faces w M N = \sum_s power_on_ones (fun s t : {ffun 'I_N.+1 -> S} => strip w s t) M s.
Proof.
apply: (@Z_faces_rows w M N _ (fun s : {ffun 'I_N.+1 -> S} => s : _ -> _) (fun f => finfun f)).
  by move=> f j; rewrite ffunE.
by move=> s t /ffunP.
Qed.

End Faces.

Section Symmetries.
Variable R : realFieldType.
Implicit Types Z : nat -> nat -> R.

Definition same_bounds Z Z' := forall x : R,
  (grows_at_most Z x <-> grows_at_most Z' x) /\ (grows_at_least Z x <-> grows_at_least Z' x).

Lemma same_bounds_swap Z Z' : (forall M N, Z M N = Z' N M) -> same_bounds Z Z'.
Proof.
by move=> E x; split; split=> -[C C0 H]; exists C => // M N; move: (H N M); rewrite E (addnC N) mulnC.
Qed.

Variables (S : finType) (w : face_model R S).

Theorem transposed_bounds : same_bounds (Z_faces (transposed w)) (Z_faces w).
Proof. exact/same_bounds_swap/Z_transposed. Qed.

(* docs/rules.md, "Numbers and turns" *)
Theorem turned_bounds : same_bounds (Z_faces (turned w)) (Z_faces w).
Proof. exact/same_bounds_swap/Z_turned. Qed.

End Symmetries.
