(* Blocks and their windows (docs/rules.md, "Blocks"), and the weight of an array as a product over windows.
   The weight of each factor may be shared out among e of its translations in the window. The docs take
   e = 4: the four corners for a site, two sides twice for a pair, and for any other factor one translation
   four times. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Large rules.Arithmetic rules.Border rules.Arrays.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Definition king (p q : place) :=
  [&& p.2 == q.2, p.1.1 <= q.1.1.+1, q.1.1 <= p.1.1.+1, p.1.2 <= q.1.2.+1 & q.1.2 <= p.1.2.+1].

Section Windows.
Variables (r : rule) (block : seq place).
Implicit Types (x y : filling) (o : offset).

Definition window := undup [seq shift o.1 o.2 p | o <- [:: (0, 0); (0, 1); (1, 0); (1, 1)], p <- block].

(* The window lies in a square of this side. *)
Definition reach := (foldr maxn 0 [seq maxn p.1.1 p.1.2 | p <- window]).+1.

(* The translations of factor k that lie inside the window. *)
Definition translations k : seq offset :=
  [seq o <- [seq (i, j) | i <- iota 0 reach, j <- iota 0 reach] | all (mem window) (moved r k o)].

Inductive walk (p : place) : place -> Prop :=
| Stay : walk p p
| Step q q' : walk p q -> q \in block -> q' \in block -> king q q' -> walk p q'.

Definition first_place kind : place := head (0, 0, kind) [seq p <- block | p.2 == kind].

(* The block fits, and factor k is weighed at the e translations [offsets k]. *)
Record fits (e : nat) (offsets : nat -> seq offset) := Fits {
  some_share : 0 < e;
  known_kinds : forall p, p \in block -> p.2 < kinds r;
  every_kind : forall kind, kind < kinds r -> first_place kind \in block;
  connected : forall p, p \in block -> walk (first_place p.2) p;
  share_count : forall k, k < factor_count r -> size (offsets k) = e;
  share_inside : forall k, k < factor_count r -> {subset offsets k <= translations k} }.

Definition spin_of y i j := map (seen y i j) block.

Definition allowed y :=
  all (fun k => all (fun o => nonzero (weigh r y k o)) (translations k)) (iota 0 (factor_count r)).

(* y is the middle window of a square of allowed windows, which reaches d further on each side. *)
Definition extends d y :=
  exists x, [/\ filled r x, forall i j, i <= d + d -> j <= d + d -> allowed (seen x i j) & y =1 seen x d d].

Lemma first_kind kind : (first_place kind).2 = kind.
Proof. by rewrite /first_place; elim: block => //= p s; case: ifP => // /eqP. Qed.

Lemma in_window i j p : i <= 1 -> j <= 1 -> p \in block -> shift i j p \in window.
Proof.
move=> i1 j1 pb; rewrite mem_undup; apply/allpairsP; exists (i, j, p); split=> //.
by case: i j i1 j1 => [|[|]] // [|[|]].
Qed.

Lemma windowP p : p \in window -> exists i j q, [/\ i <= 1, j <= 1, q \in block & p = shift i j q].
Proof.
rewrite mem_undup => /allpairsP[[o q] [/= Ho qb ->]]; exists o.1, o.2, q.
by move: Ho; rewrite !inE => /or4P[] /eqP ->.
Qed.

Lemma window_reach p : p \in window -> p.1.1 < reach /\ p.1.2 < reach.
Proof. by rewrite /reach; elim: window => //= q s IH /predU1P[<-|/IH]; arith. Qed.

Lemma block_reach p : p \in block -> p.1.1 < reach /\ p.1.2 < reach.
Proof. by move/(@in_window 0 0 _ isT isT)/window_reach. Qed.

Lemma translationsP k o :
  o \in translations k -> [/\ o.1 < reach, o.2 < reach & {subset moved r k o <= window}].
Proof.
rewrite mem_filter => /andP[/allP W /allpairsP[[i j] [+ + E]]].
by rewrite !mem_iota => ? ?; split=> //; rewrite E.
Qed.

Lemma spin_of_seen x i j a b : spin_of (seen x i j) a b = spin_of x (i + a) (j + b).
Proof. exact/eq_map/seenA. Qed.

Lemma same_spins y y' :
  (forall i j, i <= 1 -> j <= 1 -> spin_of y i j = spin_of y' i j) <-> {in window, y =1 y'}.
Proof.
split=> [E _ /windowP[i [j [q [i1 j1 qb ->]]]]|E i j i1 j1]; first by move/eq_in_map: (E i j i1 j1); apply.
by apply/eq_in_map => p pb; apply/E/in_window.
Qed.

Lemma eq_allowed y y' : {in window, y =1 y'} -> allowed y = allowed y'.
Proof.
move=> E; apply: eq_all => k; apply: eq_in_all => o /translationsP[_ _ W].
by rewrite (@eq_weigh _ y y') // => p /W/E.
Qed.

Lemma extends0 y : extends 0 y -> filled r y /\ allowed y.
Proof.
case=> x [fx /(_ 0 0 isT isT) Ax E]; split; first by move=> p; rewrite E fx.
by rewrite (eq_allowed (in1W E)).
Qed.

Lemma extendsS d y : extends d.+1 y ->
  exists2 z, y =1 seen z 1 1 & forall i j, i <= 2 -> j <= 2 -> extends d (seen z i j).
Proof.
case=> x [fx Ax E]; exists (seen x d d) => [p|i j i2 j2]; first by rewrite seenA !addn1.
exists (seen x i j); split=> [p|a b ad bd|p]; [exact: fx | | by rewrite !seenA (addnC i) (addnC j)].
by rewrite (eq_allowed (in1W (seenA x i j a b))) Ax //; arith.
Qed.

Variables (R : realFieldType) (e : nat) (offsets : nat -> seq offset).
Hypothesis fit : fits e offsets.
Local Open Scope ring_scope.

(* The e-th power of the weight of a face. *)
Definition window_weight y : R := \prod_(k < factor_count r) \prod_(o <- offsets k) value (weigh r y k o).

Lemma window_weight_ge0 y : 0 <= window_weight y.
Proof. by do 2!apply: prodr_ge0 => ? _; apply: value_ge0. Qed.

Lemma eq_window_weight y y' : {in window, y =1 y'} -> window_weight y = window_weight y'.
Proof.
move=> E; apply: eq_bigr => k _; apply: eq_big_seq => o /(share_inside fit (ltn_ord k))/translationsP[_ _ W].
by rewrite (@eq_weigh _ y y') // => p /W/E.
Qed.

Lemma counted_inner m n x k o i j : o \in translations k -> (i + reach <= m)%N -> (j + reach <= n)%N ->
  counted r R m n x k (i + o.1) (j + o.2) = value (weigh r (seen x i j) k o).
Proof.
case/translationsP => _ _ W im jn; rewrite weigh_seen /counted ifT //; apply/allP => _ /mapP[p pf ->] /=.
have pw := W _ (map_f _ pf); have /windowP[a [b [q [_ _ /(known_kinds fit) qk [_ _ E]]]]] := pw.
by move/window_reach: pw; rewrite /inside /= E; arith.
Qed.

Lemma allowed_inner m n x i j :
  0 < array_weight r R m n x -> (i + reach <= m)%N -> (j + reach <= n)%N -> allowed (seen x i j).
Proof.
move=> P im jn; apply/allP => k; rewrite mem_iota => /= kf; apply/allP => o ot.
by rewrite -(value_gt0 R) -(counted_inner x ot im jn) counted_gt0 //; case/translationsP: ot; arith.
Qed.

(* Away from the border, the windows count each translation of each factor e times. *)
Lemma array_by_windows D : exists2 C : R, 1 <= C & forall m n M N a x,
    filled r x -> 0 < array_weight r R m n x ->
    (M <= m - (a + reach))%N -> (N <= n - (a + reach))%N -> (m <= M + D)%N -> (n <= N + D)%N ->
  close (C ^+ (m + n) ^+ e) (array_weight r R m n x ^+ e)
    (\prod_(i < M) \prod_(j < N) window_weight (seen x (a + i) (a + j))).
Proof.
have [c c1 Hc] := counted_close r R; exists (c ^+ D ^+ factor_count r); first by rewrite !exprn_ege1.
move=> m n M N a x fx P Mm Nn mM nN; rewrite (exprAC (c ^+ D)) (exprAC _ (factor_count r)) -prodrXl.
under [X in close _ _ X]eq_bigr do rewrite exchange_big /=.
rewrite [X in close _ _ X]exchange_big /=; apply: close_prod => -[k kf] /=.
under [X in close _ _ X]eq_bigr do rewrite exchange_big /=.
rewrite [X in close _ _ X]exchange_big /= -(share_count fit kf).
rewrite -[X in close _ X]iter_mulr_1 -{2}count_predT -big_const_seq.
apply: close_prod_seq => o /(share_inside fit kf) ot; have [o1 o2 _] := translationsP ot.
have [||i j im jn|] := @crop _ m n M N (a + o.1) (a + o.2) D c (counted r R m n x k) c1 _ _ mM nN; try arith.
  exact/Hc/(counted_gt0 P).
move=> x0 y0 xy yx; have := And4 x0 y0 xy yx; congr close; apply: eq_bigr => -[i iM] _;
  apply: eq_bigr => -[j jN] _ /=.
by rewrite addnAC (addnAC a o.2) counted_inner //; arith.
Qed.

End Windows.
