(* The allowed windows of a block, listed and trimmed. The list keeps each window that extends far enough. *)
From Coq Require Import BinNums.
From mathcomp Require Import all_ssreflect.
From Kappacert Require Import Definitions rules.Arrays rules.Windows rules.Fillings.
Set Implicit Arguments.
Unset Strict Implicit.

(* Sets of pairs of spins. Only one fact is needed: a set holds what was put in. *)
Inductive trie := Leaf | Node (zero : trie) (here : bool) (one : trie).

Fixpoint insert (key : seq bool) t :=
  let: (l, h, r) := if t is Node l h r then (l, h, r) else (Leaf, false, Leaf) in
  if key is b :: key' then if b then Node l h (insert key' r) else Node (insert key' l) h r
  else Node l true r.

Fixpoint holds (key : seq bool) t :=
  if t is Node l h r then if key is b :: key' then holds key' (if b then r else l) else h else false.

Lemma holds_insert key key' t : (key == key') || holds key t -> holds key (insert key' t).
Proof.
elim: key' key t => [|[] key' IH] [|[] key] [|l h r] //=; rewrite ?eqseq_cons //= => H; apply: IH => //.
all: by case/orP: H => [->|].
Qed.

Definition key_of (a b : seq nat) := foldr (fun s key => ncons s true (false :: key)) [::] (a ++ b).

Section Survivors.
Variables (r : rule) (block : seq place).

(* Short factors are complete early if the places are in order. *)
Definition window_order :=
  sort (fun p q : place => if p.1.1 == q.1.1 then p.1.2 <= q.1.2 else p.1.1 <= q.1.1) (window block).

Definition window_factors := flatten (mkseq (fun k =>
  [seq Factor (moved r k o) (weight (factor_at r k)) | o <- translations r block k]) (factor_count r)).

(* The four spins of a window. *)
Definition corners (y : filling) :=
  (spin_of block y 0 0, spin_of block y 0 1, spin_of block y 1 0, spin_of block y 1 1).
Definition item : Type := seq nat * seq nat * seq nat * seq nat * seq nat.

Definition top (f : item) := let: (a, b, _, _, _) := f in key_of a b.
Definition bottom (f : item) := let: (_, _, c, d, _) := f in key_of c d.
Definition west (f : item) := let: (a, _, c, _, _) := f in key_of a c.
Definition east (f : item) := let: (_, b, _, d, _) := f in key_of b d.
Definition collect (side : item -> seq bool) (fs : seq item) := foldl (fun t f => insert (side f) t) Leaf fs.

Definition trim_items (fs : seq item) :=
  let tops := collect top fs in let bottoms := collect bottom fs in
  let wests := collect west fs in let easts := collect east fs in
  [seq f <- fs | [&& holds (top f) bottoms, holds (bottom f) tops,
                     holds (west f) easts & holds (east f) wests]].

Definition survivors rounds : seq item :=
  let order := window_order in
  iter rounds trim_items
    [seq (corners (as_filling order s), s) | s <- fillings (symbols r) window_factors order].

Lemma eq_corners y y' : {in window block, y =1 y'} -> corners y = corners y'.
Proof. by move/same_spins => E; rewrite /corners !E. Qed.

Lemma window_listed y : {in window block, as_filling window_order (map y window_order) =1 y}.
Proof. by move=> p pw; rewrite as_fillingK // mem_sort. Qed.

Lemma collected side fs (f : item) : f \in fs -> holds (side f) (collect side fs).
Proof.
rewrite /collect; elim/last_ind: fs => // fs g IH; rewrite mem_rcons foldl_rcons => H; apply: holds_insert.
by rewrite in_cons in H; apply/orP; case/orP: H => [/eqP ->|H]; [left | right; apply: IH].
Qed.

Lemma survivors_complete d y : extends r block d y -> (corners y, map y window_order) \in survivors d.
Proof.
elim: d y => [|d IH] y.
  case/extends0 => fy Ay; apply/mapP; exists (map y window_order);
    last by rewrite (eq_corners (window_listed y)).
  apply: fillings_complete fy _; move: Ay; rewrite /allowed /window_factors /mkseq.
  by elim: iota => //= k ks IHk /andP[Ak /IHk]; rewrite all_cat all_map andbC => ->.
case/extendsS => z E ext; rewrite (eq_map E) (eq_corners (in1W E)) [survivors _]/= -/(survivors d) mem_filter.
have H i j i2 j2 := IH _ (ext i j i2 j2); rewrite H // andbT.
move: (collected bottom (H 0 1 isT isT)) (collected top (H 2 1 isT isT)).
move: (collected east (H 1 0 isT isT)) (collected west (H 1 2 isT isT)).
by rewrite /= !spin_of_seen => -> -> -> ->.
Qed.

Lemma survivors_sound d (f : item) : 0 < symbols r -> f \in survivors d ->
  filled r (as_filling window_order f.2) /\ f.1 = corners (as_filling window_order f.2).
Proof.
move=> q0; elim: d => [/mapP[s Hs ->]|d IH]; last by rewrite [survivors _]/= mem_filter => /andP[_ /IH].
by split=> // p; apply: fillings_filled Hs.
Qed.

End Survivors.
