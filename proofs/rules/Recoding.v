(* The two halves of docs/rules.md, Lemma 1. Each needs one inequality between the weights of the faces and
   those of the windows, so they also serve faces that are trimmed, numbered and rounded. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions Faces Large rules.Arithmetic rules.Growth rules.Border.
From Kappacert Require Import rules.Configurations rules.Arrays rules.Windows.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Recoding.
Variables (R : realFieldType) (r : rule) (block : seq place) (e : nat) (offsets : nat -> seq offset).
Hypotheses (has_symbol : (0 < symbols r)%N) (fit : fits r block e offsets).

(* [content a] lists the symbols of spin a on the places of the block. *)
Variables (S : finType) (content : S -> seq nat) (w : face_model R S).
Hypothesis w_ge0 : nonnegative w.

Local Notation reach := (reach block).
Local Notation spin_of := (spin_of block).
Local Notation window_weight := (window_weight r R offsets).

Lemma ler_root (x y : R) : 0 <= x -> 0 <= y -> x ^+ e <= y ^+ e -> x <= y.
Proof. by move=> x0 y0; rewrite ler_pexpn2r ?(some_share fit). Qed.

Lemma border_compare (c : R) q d : 0 <= c ->
  border_term (fun M N => q%:R ^+ (M + d + (N + d)) * c ^+ (M + d + (N + d))).
Proof. by move=> c0; apply: border_mul; apply: border_sides; rewrite ?ler0n. Qed.

Section RuleToFaces.
Variables (code : seq nat -> S) (d : nat).
Let spins_of y i j := code (spin_of y i j).
Hypothesis windows_are_faces : forall y, extends r block d y ->
  content (spins_of y 0 0) = spin_of y 0 0 /\ window_weight y <= face w (spins_of y) 0 0 ^+ e.

Theorem rule_below_faces : dominated (Z_rule r) (Z_faces w).
Proof.
pose D := (d + d + reach)%N; have [C C1 HC] := array_by_windows R fit D; have C0 := ge1_ge0 C1.
exists D; eexists => [|M N]; last first.
  pose phi (x : array r (M + D) (N + D)) := of_spins M N (fun i j => spins_of (symbol_at x) (d + i) (d + j)).
  have middle (x : array r (M + D) (N + D)) i j : 0 < array_weight r R (M + D) (N + D) (symbol_at x) ->
      (i <= M)%N -> (j <= N)%N -> extends r block d (seen (symbol_at x) (d + i) (d + j)).
    move=> P iM jN; exists (seen (symbol_at x) i j); split=> [p|a b ad bd|p]; first exact: symbol_at_filled.
      by rewrite (eq_allowed r (in1W (seenA _ i j a b))) (allowed_inner fit P) // /D; arith.
    by rewrite seenA !(addnC d).
  rewrite Z_ruleE Z_facesE.
  apply: (sum_compare (D := D) (phi := phi) (exprn_ge0 (M + D + (N + D)) C0)) => [y|x P|x x' P P' E i j].
  - exact: faces_weight_ge0.
  - apply: ler_root; rewrite ?mulr_ge0 ?exprn_ge0 ?array_weight_ge0 ?faces_weight_ge0 //.
    have [||_ _ /le_trans + _] := HC _ _ M N d _ (symbol_at_filled has_symbol x) P _ _ (leqnn _) (leqnn _);
      try by rewrite /D; arith.
    apply; rewrite exprMn ler_wpmul2l ?exprn_ge0 // weight_of_spins -prodrXl; apply: ler_prod => i _.
    rewrite prodr_ge0 /= => [|j _]; last exact: window_weight_ge0.
    rewrite -prodrXl; apply: ler_prod => j _; rewrite window_weight_ge0 /=.
    have [_] := windows_are_faces (middle x i j P (ltnW (ltn_ord i)) (ltnW (ltn_ord j))).
    by rewrite /face /spins_of !spin_of_seen !addnS !addn0.
  move=> Di Dj iM jN; apply: eq_from_tnth => k; apply: val_inj; rewrite /= -!symbol_atE.
  have fb := every_kind fit (ltn_ord k); have := first_kind block k; have := block_reach fb.
  move: (first_place block k) fb => f fb [f1 f2] fk.
  pose i' := (i - d - f.1.1)%N; pose j' := (j - d - f.1.2)%N.
  have [iM' jN'] : (i' <= M /\ j' <= N)%N by rewrite /i' /j'; arith.
  have -> : (i : nat, j : nat, k : nat) = shift (d + i') (d + j') f.
    by rewrite /shift fk /i' /j'; congr (_, _, _); move: Di Dj; move: (i : nat) (j : nat); rewrite /D; arith.
  have [+ _] := windows_are_faces (middle x _ _ P iM' jN').
  have [+ _] := windows_are_faces (middle x' _ _ P' iM' jN').
  move/(congr1 (fun y => spins y i' j')): E; rewrite !of_spinsK // /spins_of !spin_of_seen !addn0 => -> ->.
  by move/esym/eq_in_map/(_ f fb).
exact: border_compare.
Qed.
End RuleToFaces.

Section FacesToRule.
Hypothesis content_inj : injective content.
Hypothesis faces_are_windows : forall a b c d, 0 < w a b c d -> exists2 y, filled r y &
  [/\ content a = spin_of y 0 0, content b = spin_of y 0 1, content c = spin_of y 1 0,
      content d = spin_of y 1 1 & w a b c d ^+ e <= window_weight y].

(* What a configuration s says of row i and column j, through the place p of some spin. *)
Let through (s : nat -> nat -> S) i j (p : place) :=
  nth 0%N (content (s (i - p.1.1) (j - p.1.2))%N) (index p block) %% symbols r.
Let decoded s : filling := fun p => through s p.1.1 p.1.2 (first_place block p.2).

Lemma decoded_filled s : filled r (decoded s). Proof. by move=> p; rewrite ltn_mod. Qed.

Section Configuration.
Variables (m n : nat) (s : nat -> nat -> S).
Hypothesis positive : 0 < faces_weight w m n s.

Lemma face_window i j : (i < m)%N -> (j < n)%N ->
  exists y, [/\ filled r y, face w s i j ^+ e <= window_weight y &
    forall a b, (a <= 1)%N -> (b <= 1)%N -> content (s (i + a) (j + b))%N = spin_of y a b].
Proof.
move=> im jn; have [y fy [? ? ? ? ?]] := faces_are_windows (face_gt0 w_ge0 positive im jn).
by exists y; split=> // -[|[|]] // [|[|]] //; rewrite ?addn0 ?addn1.
Qed.

Lemma through_walk i j p q : (reach <= i < m)%N -> (reach <= j < n)%N -> walk block p q ->
  through s i j p = through s i j q.
Proof.
move=> Hi Hj; elim=> // {}q q' _ -> qb qb' /and5P[/eqP kk k1 k2 k3 k4].
pose i0 := (i - maxn q.1.1 q'.1.1)%N; pose j0 := (j - maxn q.1.2 q'.1.2)%N.
have [||y [_ _ Hy]] := @face_window i0 j0; try by rewrite /i0 /j0; arith.
have [[? ?] [? ?]] := (block_reach qb, block_reach qb').
suff E t : t \in block -> t = q \/ t = q' -> through s i j t = y (i - i0, j - j0, t.2)%N %% symbols r.
  by rewrite !E ?kk; auto.
move=> tb tq; have [] : (i0 + t.1.1 <= i <= i0 + t.1.1 + 1 /\ j0 + t.1.2 <= j <= j0 + t.1.2 + 1)%N.
  by rewrite /i0 /j0; case: tq => ->; arith.
move: (i0) (j0) Hy => a b Hy Ha Hb; have := Hy (i - t.1.1 - a)%N (j - t.1.2 - b)%N.
rewrite !subnKC /through; try (clear -Ha Hb; arith); move=> ->; try (clear -Ha Hb; arith).
rewrite (nth_map t) ?index_mem // nth_index //; congr (y (_, _, _) %% _); clear -Ha Hb; arith.
Qed.

Lemma decoded_spin i j : (reach <= i)%N -> (reach <= j)%N -> (i + reach <= m)%N -> (j + reach <= n)%N ->
  content (s i j) = spin_of (decoded s) i j.
Proof.
move=> ri rj im jn; have r0 : (0 < reach)%N by [].
have [||y [fy _ /(_ 0%N 0%N isT isT)]] := @face_window i j; try arith.
rewrite !addn0 => E; rewrite E; apply/eq_in_map => p pb; have [p1 p2] := block_reach pb.
rewrite /seen /decoded /= (through_walk _ _ (connected fit pb)); try arith.
by rewrite /through !addnK E (nth_map p) ?index_mem // nth_index // modn_small ?fy.
Qed.

Lemma decoded_face i j : (reach <= i)%N -> (reach <= j)%N -> (i + reach < m)%N -> (j + reach < n)%N ->
  face w s i j ^+ e <= window_weight (seen (decoded s) i j).
Proof.
move=> ri rj im jn; have [||y [_ /le_trans + Hy]] := @face_window i j; try arith.
apply; rewrite (eq_window_weight R fit (y' := seen (decoded s) i j)) //; apply/same_spins => a b a1 b1.
by rewrite -Hy // spin_of_seen decoded_spin //; arith.
Qed.
End Configuration.

Let inner_part s := seen (decoded s) (2 * reach) (2 * reach).

Lemma inner_part_positive M N s :
  0 < faces_weight w (M + 3 * reach) (N + 3 * reach) s -> 0 < array_weight r R M N (inner_part s).
Proof.
move=> P; apply: prodr_gt0 => k _; apply: prodr_gt0 => -[i iM] _; apply: prodr_gt0 => -[j jN] _ /=.
rewrite /counted; case: ifP => _; last exact: ltr01.
have ko : nth (0, 0)%N (offsets k) 0 \in offsets k by rewrite mem_nth // (share_count fit) ?(some_share fit).
move: (nth _ _ _) ko => o ko; have [o1 o2 _] := translationsP (share_inside fit (ltn_ord k) ko).
have : 0 < window_weight (seen (decoded s) (2 * reach + i - o.1) (2 * reach + j - o.2)).
  by apply: lt_le_trans (decoded_face P _ _ _ _); rewrite ?exprn_gt0 ?(face_gt0 w_ge0 P) //; arith.
move/lt0r_neq0/prodf_neq0/(_ k isT); rewrite prodf_seq_neq0 => /allP/(_ o ko) /=.
by rewrite lt_def value_ge0 andbT !weigh_seen !subnK //; arith.
Qed.

Theorem faces_below_rule : dominated (Z_faces w) (Z_rule r).
Proof.
have [C C1 HC] := array_by_windows R fit reach; have [c c1 Hc] := faces_close w.
pose D := (3 * reach)%N; have r0 : (0 < reach)%N by [].
have c0 := exprn_ge0 (4 * reach) (ge1_ge0 c1); have C0 := ge1_ge0 C1.
exists D; eexists => [|M N]; last first.
  pose phi (x : 'M[S]_((M + D).+1, (N + D).+1)) := of_filling has_symbol M N (inner_part (spins x)).
  have phiE x p : inside r M N p -> symbol_at (phi x) p = inner_part (spins x) p.
    by apply: of_fillingK => q; apply: decoded_filled.
  rewrite Z_ruleE Z_facesE; have K0 := mulr_ge0 (exprn_ge0 (M + D + (N + D)) c0) (exprn_ge0 (M + N) C0).
  apply: (sum_compare (D := 4 * reach) (phi := phi) K0) => [y|x P|x x' P P' E i j].
  - exact: array_weight_ge0.
  - rewrite (eq_array_weight R (phiE x)) -mulrA.
    have [||||i j iM jN|_ F0 /le_trans + _] := @crop _ (M + D) (N + D) (M - reach) (N - reach)
      (2 * reach) (2 * reach) (4 * reach) c (face w (spins x)) c1; try by rewrite /D; arith.
      exact/Hc/(face_gt0 w_ge0 P).
    apply; rewrite ler_wpmul2l ?(exprn_ge0 _ c0) //.
    apply: ler_root (ltW F0) _ _; rewrite ?mulr_ge0 ?exprn_ge0 ?array_weight_ge0 // exprMn.
    have [||||_ _ _] := HC M N (M - reach)%N (N - reach)%N 0%N _ (fun p => decoded_filled _ _)
      (inner_part_positive P); try arith.
    apply: le_trans; rewrite -prodrXl; apply: ler_prod => -[i iM] _ /=.
    rewrite exprn_ge0 /=; last by apply: prodr_ge0 => j _; apply: w_ge0.
    rewrite -prodrXl; apply: ler_prod => -[j jN] _ /=; rewrite exprn_ge0 ?w_ge0 //=.
    by rewrite (eq_window_weight R fit (in1W (seenA _ _ _ _ _))) (decoded_face P) // /D; arith.
  rewrite !spins_ord; move: (i : nat) (j : nat) => {}i {}j Di Dj; rewrite /D => iM jN.
  apply: content_inj; rewrite (decoded_spin P) ?(decoded_spin P'); try by rewrite /D; arith.
  apply/eq_in_map => p pb; have [p1 p2] := block_reach pb.
  have I : inside r M N (shift (i - 2 * reach) (j - 2 * reach) p).
    by rewrite /inside /= (known_kinds fit pb); arith.
  by move: (phiE x _ I); rewrite E phiE // /inner_part /seen !shiftA !subnKC //; arith.
apply: border_mul; last first.
  by apply: border_mul (border_sides _ c0) (@border_power _ _ 1 _ C0 _) => M N; arith.
by apply: (@border_power _ _ (D + D + 2)) (ler0n _ _) _ => M N; arith.
Qed.
End FacesToRule.

End Recoding.
