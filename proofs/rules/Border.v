(* The two ways in which a border is negligible: its factors change a product by a bounded amount each, and
   it has few fillings. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Large rules.Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Border.
Variable R : realFieldType.
Implicit Types c x y z : R.

Definition close c x y := [/\ 0 < x, 0 < y, x <= c * y & y <= c * x].

Lemma close_refl x : 0 < x -> close 1 x x. Proof. by split; rewrite ?mul1r. Qed.

Lemma close_mul c c' x x' y y' : close c x y -> close c' x' y' -> close (c * c') (x * x') (y * y').
Proof.
by move=> [? ? ? ?] [? ? ? ?]; split; rewrite ?mulr_gt0 // mulrACA; apply: ler_pmul => //; apply: ltW.
Qed.

Lemma close_trans c c' x y z : close c x y -> close c' y z -> close (c * c') x z.
Proof.
move=> xy yz; have [_ _] := close_mul xy yz; case: xy yz => x0 y0 _ _ [_ z0 _ _].
by rewrite (mulrC y) !mulrA !ler_pmul2r.
Qed.

Lemma close_weaken c c' x y : c <= c' -> close c x y -> close c' x y.
Proof. by move=> cc' [x0 y0 xy yx]; split; rewrite // ?(le_trans xy) ?(le_trans yx) ?ler_pmul2r. Qed.

Lemma large_close x : 0 < x -> large (fun c => close c x 1).
Proof.
move=> x0; apply: (large_weaken (large_and (large_ge x) (large_mul 1 x0))) => c _ [? ?].
by split; rewrite ?mulr1 ?ltr01.
Qed.

Lemma close_prod_seq (I : eqType) (s : seq I) c (f g : I -> R) :
  (forall i, i \in s -> close c (f i) (g i)) -> close (c ^+ size s) (\prod_(i <- s) f i) (\prod_(i <- s) g i).
Proof.
elim: s => [|i s IH] H; first by rewrite !big_nil; apply/close_refl/ltr01.
rewrite !big_cons exprS; apply: close_mul; first exact/H/mem_head.
by apply: IH => j js; apply: H; rewrite inE js orbT.
Qed.

Lemma close_prod m c (f g : 'I_m -> R) :
  (forall i, close c (f i) (g i)) -> close (c ^+ m) (\prod_i f i) (\prod_i g i).
Proof.
move=> H; have := @close_prod_seq _ (enum 'I_m) c f g (fun i _ => H i).
by rewrite size_enum_ord !big_enum.
Qed.

Lemma close_prod1 m c (f : 'I_m -> R) : (forall i, close c (f i) 1) -> close (c ^+ m) (\prod_i f i) 1.
Proof. by move/close_prod; rewrite big1_eq. Qed.

Lemma crop_line m M a c (f : nat -> R) : (M <= m - a)%N -> (forall i, (i < m)%N -> close c (f i) 1) ->
  close (c ^+ (m - M)) (\prod_(i < m) f i) (\prod_(i < M) f (a + i)%N).
Proof.
have [-> _ H|M0 Mm] := posnP M; first by rewrite big_ord0 subn0; apply: close_prod1 => i; apply: H.
have [k ->] : exists k, m = (a + M + k)%N by exists (m - a - M)%N; arith.
have -> : (a + M + k - M = a + 0 + k)%N by arith.
move=> H; rewrite !big_split_ord !exprD /= -[X in close _ _ X]mul1r -[X in close _ _ X]mulr1.
apply: close_mul; first apply: close_mul.
- by apply: close_prod1 => -[i ia] /=; apply: H; arith.
- by apply/close_refl/prodr_gt0 => -[i iM] _ /=; case: (H (a + i)%N) => //; arith.
by apply: close_prod1 => -[i ik] /=; apply: H; arith.
Qed.

Lemma crop m n M N a b D c (f : nat -> nat -> R) : 1 <= c ->
    (M <= m - a)%N -> (N <= n - b)%N -> (m <= M + D)%N -> (n <= N + D)%N ->
    (forall i j, (i < m)%N -> (j < n)%N -> close c (f i j) 1) ->
  close (c ^+ D ^+ (m + n)) (\prod_(i < m) \prod_(j < n) f i j)
    (\prod_(i < M) \prod_(j < N) f (a + i)%N (b + j)%N).
Proof.
move=> c1 Mm Nn mM nN H; apply: (@close_weaken (c ^+ n ^+ (m - M) * c ^+ (n - N) ^+ M)).
  rewrite -!exprM -exprD ler_weexpn2l // mulnDr addnC (mulnC n).
  by apply: leq_add; apply: leq_mul; arith.
apply: close_trans (crop_line (f := fun i => \prod_(j < n) f i j) Mm _) _.
  by move=> i im; apply: close_prod1 => j; apply: H.
by apply: close_prod => -[i iM] /=; apply: (crop_line (f := f (a + i)%N) Nn) => j; apply: H; arith.
Qed.

Lemma prod_gt0_term m (f : 'I_m -> R) i : (forall j, 0 <= f j) -> 0 < \prod_j f j -> 0 < f i.
Proof. by move=> f0; rewrite !lt_def f0 andbT => /andP[/prodf_neq0 ->]. Qed.

(* A map that keeps weights up to c, and forgets no more than a border of width D. *)
Lemma sum_compare (T Y : finType) m n D c (a : 'M[T]_(m, n) -> R) (b : Y -> R) (phi : 'M[T]_(m, n) -> Y) :
    0 <= c -> (forall y : Y, 0 <= b y) -> (forall A, 0 < a A -> a A <= c * b (phi A)) ->
    (forall A B, 0 < a A -> 0 < a B -> phi A = phi B -> forall (i : 'I_m) (j : 'I_n),
       (D <= i)%N -> (D <= j)%N -> (i + D < m)%N -> (j + D < n)%N -> A i j = B i j) ->
  \sum_A a A <= (#|T|.+1 ^ (2 * D))%:R ^+ (m + n) * c * (\sum_y b y).
Proof.
move=> c0 b0 ab inner.
pose edge k (e : bool * 'I_D) : option 'I_k := insub (if e.1 then val e.2 else k - e.2.+1)%N.
have edgeP k (i : 'I_k) : (D <= i /\ i + D < k)%N \/ exists e, edge k e = Some i.
  have [iD|] := ltnP i D; first by right; exists (true, Ordinal iD); apply: valK.
  have [|far] := ltnP (i + D) k; [by left | right]; have ik := ltn_ord i.
  have iD : (k - i.+1 < D)%N by arith.
  by exists (false, Ordinal iD); rewrite -valK; congr insub => /=; arith.
pose rim (A : 'M[T]_(m, n)) :=
  ([ffun i => [ffun e => omap (A i) (edge n e)]], [ffun j => [ffun e => omap (A^~ j) (edge m e)]]).
have inj : {in [pred A | 0 < a A] &, injective (fun A => (rim A, phi A))}.
  move=> A B aA aB [/ffunP rows /ffunP columns E]; apply/matrixP => i j.
  case: (edgeP _ i) => [[? ?]|[e Ee]]; last by move/(_ j)/ffunP/(_ e): columns; rewrite !ffunE Ee => -[].
  case: (edgeP _ j) => [[? ?]|[e Ee]]; last by move/(_ i)/ffunP/(_ e): rows; rewrite !ffunE Ee => -[].
  exact: inner.
apply: (@le_trans _ _ (\sum_(A in [pred A | 0 < a A]) c * b (rim A, phi A).2)).
  by rewrite [X in _ <= X]big_mkcond; apply: ler_sum => A _; rewrite inE; case: ltP => // /ab.
rewrite -(big_imset (fun p => c * b p.2) inj) /= big_mkcond /=.
apply: le_trans (ler_sum (G := fun p => c * b p.2) _ _) _ => [p _|]; first by case: ifP; rewrite ?mulr_ge0.
rewrite -(pair_bigA _ (fun _ (y : Y) => c * b y)) /= sumr_const -mulr_sumr -mulrA -natrX mulr_natl.
by rewrite card_prod !card_ffun card_option card_prod card_bool !card_ord expnD.
Qed.

End Border.
