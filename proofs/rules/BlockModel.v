(* The face model of a block that fits has the growth rate of the rule (docs/rules.md, Lemma 1), both when
   each factor is weighed at one translation and when weights are shared out by roots. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Faces rules.Growth rules.Configurations rules.Arrays rules.Fillings.
From Kappacert Require Import rules.Windows rules.Recoding.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section BlockModel.
Variables (R : realFieldType) (r : rule) (block : seq place) (offsets : nat -> seq offset) (root : R -> R).

Definition block_spin := [finType of (size block).-tuple 'I_(symbols r)].
Let content (a : block_spin) := map val a.
Let window_filling (t : (size (window block)).-tuple 'I_(symbols r)) := as_filling (window block) (map val t).

Definition has_spins (y : filling) (a b c d : block_spin) :=
  [&& content a == spin_of block y 0 0, content b == spin_of block y 0 1,
      content c == spin_of block y 1 0 & content d == spin_of block y 1 1].

(* Each allowed filling of the window is a face, with what it has on the copies of the block as its spins. *)
Definition block_model : face_model R block_spin := fun a b c d =>
  if [pick t | allowed r block (window_filling t) && has_spins (window_filling t) a b c d] is Some t
  then root (window_weight r R offsets (window_filling t)) else 0.

Variable e : nat.
Hypotheses (has_symbol : (0 < symbols r)%N) (fit : fits r block e offsets).
Hypothesis is_root : forall x, 0 <= x -> 0 <= root x /\ root x ^+ e = x.

Let code (s : seq nat) : block_spin := [tuple insubd (Ordinal has_symbol) (nth 0%N s i) | i < size block].

Lemma block_model_ge0 : nonnegative block_model.
Proof.
by move=> a b c d; rewrite /block_model; case: pickP => // t _; apply/(is_root _).1/window_weight_ge0.
Qed.

Lemma codeK y i j : filled r y -> content (code (spin_of block y i j)) = spin_of block y i j.
Proof.
move=> fy; apply: (@eq_from_nth _ 0%N) => [|k]; rewrite size_map size_tuple ?size_map // => kb.
rewrite (nth_map (Ordinal has_symbol)) ?size_tuple // -[k]/(val (Ordinal kb)) nth_mktuple val_insubd.
by rewrite {1}(nth_map (0, 0, 0)%N) // fy.
Qed.

Theorem block_model_growth : same_growth (Z_rule r) (Z_faces block_model).
Proof.
have w0 := block_model_ge0; have root_power y := (is_root (window_weight_ge0 r R offsets y)).2.
apply: dominated_same (rule_count R has_symbol) (faces_count w0) _ _.
  apply: (rule_below_faces has_symbol fit (content := content) w0 (code := code) (d := 0))
    => y /extends0[fy Ay].
  split; first exact: codeK.
  rewrite /face /block_model /has_spins; case: pickP => [t /andP[_]|].
    rewrite !codeK // root_power => /and4P[/eqP ? /eqP ? /eqP ? /eqP ?].
    by rewrite (eq_window_weight R fit (y' := window_filling t)) //; apply/same_spins => -[|[|]] // [|[|]].
  pose t := [tuple of map (fun p => Ordinal (fy p)) (in_tuple (window block))].
  have E : {in window block, window_filling t =1 y}.
    by rewrite /window_filling /= -map_comp; apply: as_fillingK.
  by move/(_ t); rewrite (eq_allowed r E) Ay !codeK // !((same_spins _ _ _).2 E) // !eqxx.
apply: (faces_below_rule has_symbol fit (content := content) w0)
  => [a b /(inj_map val_inj)/val_inj //|a b c d].
rewrite /block_model; case: pickP => [t /andP[_ /and4P[/eqP ? /eqP ? /eqP ? /eqP ?]] _|];
  last by rewrite ltxx.
exists (window_filling t) => [p|]; last by rewrite root_power.
rewrite /window_filling /as_filling; move: (index _ _) => k.
by case: (ltnP k (size (map val t))) => [/(mem_nth 0%N)/mapP[s _ ->]|/(nth_default _) ->] /=.
Qed.

End BlockModel.

(* docs/rules.md, Lemma 1, with each factor at one translation. [Z_rule] is for a cell, so this is kappa^s. *)
Theorem recoding_growth (R : realFieldType) r block offsets : (0 < symbols r)%N -> fits r block 1 offsets ->
  same_growth (Z_rule r) (Z_faces (@block_model R r block offsets id)).
Proof. by move=> q0 fit; apply: block_model_growth q0 fit _. Qed.

(* docs/rules.md, Lemma 1, with each factor shared out among any four translations, which may repeat. *)
Theorem shared_recoding_growth (R : rcfType) r block offsets : (0 < symbols r)%N -> fits r block 4 offsets ->
  same_growth (Z_rule r) (Z_faces (@block_model R r block offsets (fun x => Num.sqrt (Num.sqrt x)))).
Proof.
move=> q0 fit; apply: block_model_growth q0 fit _ => x x0.
by rewrite (exprM _ 2 2) !sqr_sqrtr ?sqrtr_ge0.
Qed.

(* The translations among which the docs share a site or a pair do lie inside the window. The factor's
   places are corners of a face, of one kind, and it stays within the face when moved by i and j. *)
Lemma shared_translation r block k kind i j : let start := first_place block kind in
    start \in block -> places (factor_at r k) != [::] ->
    all (fun p : place => [&& i + p.1.1 <= 1, j + p.1.2 <= 1 & p.2 == kind])%N (places (factor_at r k)) ->
  (i + start.1.1, j + start.1.2)%N \in translations r block k.
Proof.
move=> start sb some /allP corner.
have W p : p \in places (factor_at r k) -> shift (i + start.1.1) (j + start.1.2) p \in window block.
  case/corner/and3P => i1 j1 /eqP E; have := in_window i1 j1 sb.
  by rewrite /shift first_kind E (addnAC i) (addnAC j).
rewrite mem_filter; apply/andP; split; first by apply/allP => _ /mapP[p /W + ->].
case: (places _) some W => // p ps _ /(_ p (mem_head _ _))/window_reach[row column].
by apply: allpairs_f; rewrite mem_iota; [apply: leq_ltn_trans row | apply: leq_ltn_trans column];
  apply: leq_addr.
Qed.
