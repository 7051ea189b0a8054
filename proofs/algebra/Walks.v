(* Entries and traces of products of matrices, as sums over open and closed walks. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Faces algebra.Vectors.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import GRing.Theory.
Local Open Scope ring_scope.

(* The site after i on a ring. *)
Definition next_site m (i : 'I_m) : 'I_m := Ordinal (ltn_pmod i.+1 (leq_ltn_trans (leq0n i) (ltn_ord i))).

Lemma next_site_before n (i : 'I_n) : next_site (before i) = after i.
Proof. by apply: val_inj; rewrite /= modn_small // ltnS. Qed.

Lemma next_site_max n : next_site (@ord_max n) = ord0.
Proof. by apply: val_inj; rewrite /= modnn. Qed.

Lemma next_site_inj m : injective (@next_site m).
Proof.
move=> i j /(congr1 val)/eqP /=; rewrite -[i.+1]addn1 -[j.+1]addn1 eqn_modDr !modn_small //.
by move/eqP/val_inj.
Qed.

Lemma next_site_rev m (i : 'I_m) : next_site (rev_ord (next_site i)) = rev_ord i.
Proof.
apply: val_inj => /=; have := ltn_ord i; rewrite leq_eqVlt => /predU1P[e|lt].
  by rewrite e modnn subnn subnSK ?subn0 ?modnn // -[X in (_ < X)%N]e.
by rewrite (modn_small lt) subnSK // modn_small //; apply: (ltn_ord (rev_ord i)).
Qed.

Section Walks.
Variable R : realFieldType.
Implicit Types I J K : finType.

Definition prepend I n (a : I) (p : {ffun 'I_n -> I}) : {ffun 'I_n.+1 -> I} :=
  [ffun i => if unlift ord0 i is Some j then p j else a].

Lemma prepend0 I n a p : @prepend I n a p ord0 = a.
Proof. by rewrite ffunE unlift_none. Qed.

Lemma prependS I n a p (i : 'I_n.+1) (j : 'I_n) : i = j.+1 :> nat -> @prepend I n a p i = p j.
Proof. by move=> e; rewrite ffunE (_ : i = lift ord0 j) ?liftK //; apply: val_inj. Qed.

Lemma sum_prepend I n (f : {ffun 'I_n.+1 -> I} -> R) : \sum_p f p = \sum_a \sum_p f (prepend a p).
Proof.
rewrite pair_big /=; apply: (reindex (fun x => prepend x.1 x.2)).
exists (fun p : {ffun _} => (p ord0, [ffun j => p (lift ord0 j)])) => [[a p] _|p _] /=.
  by rewrite prepend0; congr pair; apply/ffunP => j; rewrite !ffunE liftK.
by apply/ffunP => i; rewrite ffunE; case: unliftP => [j|] ->; rewrite ?ffunE.
Qed.

Lemma sum_open_walks I n (A : nat -> I -> I -> R) (g : I -> I -> R) :
  \sum_(p : {ffun 'I_n.+1 -> I})
     g (p ord0) (p ord_max) * \prod_(i < n) A i (p (before i)) (p (after i))
  = \sum_a \sum_b g a b * chain A n a b.
Proof.
elim: n A g => [|n IH] A g; rewrite sum_prepend; apply: eq_bigr => a _.
  have -> : ord_max = ord0 :> 'I_1 by apply: val_inj.
  under eq_bigr do rewrite prepend0 big_ord0 mulr1.
  by rewrite sumr_const card_ffun card_ord -(sum_delta a (g a)) [RHS]dotC.
transitivity (\sum_c \sum_b g a b * A 0%N a c * chain (fun l => A l.+1) n c b); last first.
  rewrite exchange_big; apply: eq_bigr => b _ /=; rewrite mulr_sumr.
  by apply: eq_bigr => c _; rewrite mulrA.
rewrite -IH; apply: eq_bigr => p _; rewrite big_ord_recl mulrA.
have -> : before ord0 = ord0 :> 'I_n.+2 by apply: val_inj.
rewrite prepend0 (@prependS _ _ _ _ _ ord_max) // (@prependS _ _ _ _ _ ord0) //; congr (_ * _).
apply: eq_bigr => i _.
by rewrite (@prependS _ _ _ _ _ (before i)) // (@prependS _ _ _ _ _ (after i)).
Qed.

Lemma dot_power_walks I n (A : I -> I -> R) x y :
  dot x (mulv (power A n) y) = \sum_(p : {ffun 'I_n.+1 -> I})
     x (p ord0) * y (p ord_max) * \prod_(i < n) A (p (before i)) (p (after i)).
Proof.
rewrite (sum_open_walks n (fun=> A) (fun a b => x a * y b)); apply: eq_bigr => a _.
by rewrite mulr_sumr; apply: eq_bigr => b _; rewrite mulrA mulrAC.
Qed.

Lemma trace_chain_walks I m (A : nat -> I -> I -> R) : (0 < m)%N ->
  trace (chain A m) = \sum_(p : {ffun 'I_m -> I}) \prod_(i < m) A i (p i) (p (next_site i)).
Proof.
case: m => // n _; rewrite /trace; under eq_bigr do rewrite chain_last -/(dot _ _) dotC.
rewrite -(sum_open_walks n A (fun a b => A n b a)); apply: eq_bigr => p _.
rewrite big_ord_recr /= next_site_max mulrC; congr (_ * _).
by apply: eq_bigr => i _; rewrite next_site_before.
Qed.

(* The rows and columns of the matrices are named by the elements of I. *)
Lemma mxtrace_walks_bij I n m (f : I -> 'I_n) (A : 'I_m -> 'M[R]_n) : bijective f -> (0 < m)%N ->
  \tr (\big[mulmx/1%:M]_i A i) = \sum_(p : {ffun 'I_m -> I}) \prod_i A i (f (p i)) (f (p (next_site i))).
Proof.
case: m A => // m A f_bij _; have sum_f := reindex f (onW_bij _ f_bij).
have entry k (B : nat -> 'M[R]_n) a b :
    (\big[mulmx/1%:M]_(i < k) B i) (f a) (f b) = chain (fun l a b => B l (f a) (f b)) k a b.
  elim: k B a => [|k IH] B a; first by rewrite big_ord0 mxE (bij_eq f_bij).
  by rewrite big_ord_recl mxE sum_f; apply: eq_bigr => c _; rewrite (IH (fun l => B l.+1)).
transitivity (trace (chain (fun l a b => A (inord l) (f a) (f b)) m.+1)).
  rewrite /mxtrace sum_f; apply: eq_bigr => a _; rewrite -(entry _ (fun l => A (inord l))).
  by under [in RHS]eq_bigr do rewrite inord_val.
by rewrite trace_chain_walks //; apply: eq_bigr => p _; apply: eq_bigr => i _; rewrite inord_val.
Qed.

Lemma mxtrace_walks n m (A : 'I_m -> 'M[R]_n) : (0 < m)%N ->
  \tr (\big[mulmx/1%:M]_i A i) = \sum_(p : {ffun 'I_m -> 'I_n}) \prod_i A i (p i) (p (next_site i)).
Proof. by apply: (@mxtrace_walks_bij _ _ _ id); exists id. Qed.

Definition flip I J K (p : {ffun I -> {ffun J -> K}}) : {ffun J -> {ffun I -> K}} :=
  [ffun j => [ffun i => p i j]].

Lemma sum_flip I J K (f : {ffun J -> {ffun I -> K}} -> R) : \sum_p f p = \sum_p f (flip p).
Proof.
apply: reindex; exists (@flip _ _ _) => p _; by apply/ffunP => i; apply/ffunP => j; rewrite !ffunE.
Qed.

Lemma sum_pair_walks I J K (f : {ffun I -> J * K} -> R) :
  \sum_p f p = \sum_(p : {ffun I -> J}) \sum_(q : {ffun I -> K}) f [ffun i => (p i, q i)].
Proof.
rewrite pair_big /=; apply: (reindex (fun x : {ffun _} * {ffun _} => [ffun i => (x.1 i, x.2 i)])).
exists (fun p : {ffun I -> J * K} => ([ffun i => (p i).1], [ffun i => (p i).2])) => [[p q] _|p _] /=.
  by congr pair; apply/ffunP => i; rewrite !ffunE.
by apply/ffunP => i; rewrite !ffunE; case: (p i).
Qed.

End Walks.
