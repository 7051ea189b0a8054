(* The block structure of K(a,b) in docs/cones.md: a column of length N_a is made of one block of length n_t
   for each spin t in the list [under a]. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Faces cones.ConeTheorem.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

(* For each coordinate, its block and its position there. *)
Definition coordinates (S : Type) (n : S -> nat) (ts : seq S) := [seq (t, i) | t <- ts, i <- iota 0 (n t).+1].

Section Blocks.
Variables (R : realFieldType) (S : finType) (n : S -> nat) (under : S -> seq S).

Definition big_size a := (size (coordinates n (under a))).-1.
Definition label a (p : nat) := nth (a, 0%N) (coordinates n (under a)) p.
Definition block_part a t : 'M[R]_((n t).+1, (big_size a).+1) := \matrix_(i, p) (label a p == (t, val i))%:R.

Lemma mem_coordinates ts t i : ((t, i) \in coordinates n ts) = (t \in ts) && (i <= n t)%N.
Proof.
apply/allpairsPdep/andP => [[u [j [tu + [-> ->]]]]|[tu ni]]; first by rewrite mem_iota.
by exists t, i; rewrite mem_iota.
Qed.

Lemma label_small a p : ((label a p).2 <= n (label a p).1)%N.
Proof.
rewrite /label;
  case: (ltnP p (size (coordinates n (under a)))) => [/(mem_nth (a, 0%N))|/(nth_default _) -> //].
by case: nth => t i; rewrite mem_coordinates => /andP[].
Qed.

Lemma size_coordinates a : under a != [::] -> size (coordinates n (under a)) = (big_size a).+1.
Proof. by rewrite /big_size; case: (under a). Qed.

Lemma sum_parts a m (X : forall t, 'M[R]_((n t).+1, m)) p j :
  (\sum_t (block_part a t)^T *m X t) p j = X (label a p).1 (inord (label a p).2) j.
Proof.
have := label_small a p; rewrite summxE; under eq_bigr do rewrite mxE; case E : (label a p) => [t i] /= ni.
rewrite (bigD1 t) //= (bigD1 (inord i)) //= !mxE E /= inordK // eqxx mul1r !big1 ?addr0 // => [u ut|k ki].
  by apply: big1 => k _; rewrite !mxE E xpair_eqE eq_sym (negPf ut) mul0r.
by move: ki; rewrite !mxE E xpair_eqE eqxx -val_eqE /= inordK // eq_sym => /negPf ->; rewrite mul0r.
Qed.

Lemma K_entry (w : face_model R S) (F : forall a b, 'M[R]_((n a).+1, (n b).+1)) a b p q :
  K w block_part F a b p q = w a b (label a p).1 (label b q).1 *
    F (label a p).1 (label b q).1 (inord (label a p).2) (inord (label b q).2).
Proof.
have -> : K w block_part F a b =
    \sum_t (block_part a t)^T *m (\sum_u (block_part b u)^T *m (w a b t u *: F t u)^T)^T.
  apply: eq_bigr => t _; rewrite linear_sum mulmx_sumr; apply: eq_bigr => u _ /=.
  by rewrite trmx_mul !trmxK -scalemxAl -scalemxAr mulmxA.
by rewrite sum_parts mxE sum_parts !mxE.
Qed.

Lemma block_parts (used : pred S) : (forall a, uniq (under a)) -> (forall a, used a -> under a != [::]) ->
  blocks used (fun a t => t \in under a) block_part.
Proof.
move=> Hu Hne; have U a : uniq (coordinates n (under a)).
  by apply: allpairs_uniq_dep => // [t _|[t i] [u j] _ _ [-> ->]]; rewrite ?iota_uniq.
split=> [a /Hne ne|a t u tu|a t ta]; apply/matrixP => i j.
- rewrite sum_parts !mxE /= inordK ?ltnS ?label_small // -surjective_pairing.
  by rewrite nth_uniq ?size_coordinates // eq_sym.
- rewrite !mxE big1 // => p _; rewrite !mxE; case: eqP => [->|]; last by rewrite mul0r.
  by rewrite xpair_eqE (negPf tu) mulr0.
have ne : under a != [::] by case: (under a) ta.
have ti : (t, val i) \in coordinates n (under a) by rewrite mem_coordinates ta leq_ord.
have small := ti; rewrite -index_mem size_coordinates // in small.
rewrite !mxE (bigD1 (Ordinal small)) //= big1 ?addr0 => [|p]; rewrite !mxE /label.
  by rewrite nth_index // eqxx mul1r xpair_eqE eqxx.
move=> pi; case: eqP => [E|]; last by rewrite mul0r.
by move: pi; rewrite -val_eqE /= -E index_uniq ?eqxx ?size_coordinates.
Qed.

End Blocks.
