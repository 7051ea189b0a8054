(* Trimming a face model keeps its growth rate (docs/rules.md, Lemma 2). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions Faces Large rules.Arithmetic.
From Kappacert Require Import rules.Growth rules.Border rules.Configurations.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Trimming.
Variables (R : realFieldType) (S : finType).
Implicit Type w : face_model R S.

Definition top_side w a b := [exists c, exists d, w a b c d != 0].
Definition bottom_side w c d := [exists a, exists b, w a b c d != 0].
Definition left_side w a c := [exists b, exists d, w a b c d != 0].
Definition right_side w b d := [exists a, exists c, w a b c d != 0].

Definition has_neighbours w a b c d :=
  [&& bottom_side w a b, top_side w c d, right_side w a c & left_side w b d].

(* One round, and the condition for stopping. *)
Definition trim w : face_model R S := fun a b c d => if has_neighbours w a b c d then w a b c d else 0.
Definition trimmed w := forall a b c d, w a b c d != 0 -> has_neighbours w a b c d.

Lemma face_sides w a b c d : w a b c d != 0 ->
  [/\ top_side w a b, bottom_side w c d, left_side w a c & right_side w b d].
Proof. by move=> H; split; apply/existsP; eexists; apply/existsP; eexists; apply: H. Qed.

Lemma trim_ge0 w : nonnegative w -> nonnegative (trim w).
Proof. by move=> w0 a b c d; rewrite /trim; case: ifP. Qed.

Lemma trim_growth w : nonnegative w -> same_growth (Z_faces w) (Z_faces (trim w)).
Proof.
move=> w0; have t0 := trim_ge0 w0; apply: dominated_same; try exact: faces_count; last first.
  exists 0%N, (fun M N => 1 ^+ 0); first exact: (@border_power _ _ 0 (fun _ _ => 0%N) ler01).
  move=> M N; rewrite !addn0 mul1r; apply: ler_sum => x _; apply: ler_prod => i _.
  apply/andP; split; first by apply: prodr_ge0 => j _; apply: t0.
  by apply: ler_prod => j _; rewrite t0 /trim /=; case: ifP.
have [c c1 Hc] := faces_close w; have c0 := exprn_ge0 2 (ge1_ge0 c1).
exists 2%N; eexists => [|M N]; last first.
  rewrite !Z_facesE.
  pose phi (x : 'M[S]_((M + 2).+1, (N + 2).+1)) := of_spins M N (fun i j => spins x i.+1 j.+1).
  apply: (sum_compare (D := 1) (phi := phi) (exprn_ge0 (M + 2 + (N + 2)) c0)) => [y|x P|x x' _ _ E i j].
  - exact: faces_weight_ge0.
  - have [||||i j iM jN|_ _ + _] := @crop _ (M + 2) (N + 2) M N 1 1 2 c (face w (spins x)) c1; try arith.
      exact/Hc/(face_gt0 w0 P).
    rewrite weight_of_spins; congr (_ <= _ * _); apply: eq_bigr => -[i iM] _; apply: eq_bigr => -[j jN] _.
    have F i' j' (Hi : (i' < M + 2)%N) (Hj : (j' < N + 2)%N) := face_sides (lt0r_neq0 (face_gt0 w0 P Hi Hj)).
    rewrite /face /trim /has_neighbours /= !add1n.
    have [||_ -> _ _] := F i j.+1; try arith; have [||-> _ _ _] := F i.+2 j.+1; try arith.
    by have [||_ _ _ ->] := F i.+1 j; try arith; have [||_ _ -> _] := F i.+1 j.+2; try arith.
  rewrite !spins_ord; case: (val i) (val j) => [|i'] [|j'] // _ _ iM jN.
  by move/(congr1 (fun y => spins y i' j')): E; rewrite !of_spinsK //; arith.
apply: border_mul (border_sides _ c0); apply: (@border_power _ _ 6) (ler0n _ _) _ => M N; arith.
Qed.

(* docs/rules.md, Lemma 2: any number of rounds keeps the growth rate. *)
Theorem trimming_growth w k : nonnegative w -> same_growth (Z_faces w) (Z_faces (iter k trim w)).
Proof.
move=> w0; elim: k => [//|k IH] x x0; have [-> ->] := IH x x0; apply: trim_growth x0.
by elim: k {IH} => // k; apply: trim_ge0.
Qed.

Theorem trimming_stops w : exists k, trimmed (iter k trim w).
Proof.
pose faces w := [set f : S * S * S * S | w f.1.1.1 f.1.1.2 f.1.2 f.2 != 0].
have [m] := ubnP #|faces w|; elim: m w => // m IH w small.
have sub : faces (trim w) \subset faces w by apply/subsetP => f; rewrite !inE /trim; case: ifP; rewrite ?eqxx.
have [E|/proper_card less] := eqVproper sub.
  exists 0%N => a b c d /=; move/setP/(_ (a, b, c, d)): E; rewrite !inE /trim /= => <-.
  by case: ifP; rewrite ?eqxx.
by have [k] := IH (trim w) (leq_trans less small); exists k.+1; rewrite iterSr.
Qed.

(* docs/rules.md, Lemma 2: afterwards the top and the bottom sides are one set, and so are the other two. *)
Theorem trimmed_sides w a b :
  trimmed w -> (top_side w a b = bottom_side w a b) * (left_side w a b = right_side w a b).
Proof. by move=> T; split; apply/idP/idP => /existsP[c /existsP[d /T/and4P[]]]. Qed.

(* docs/rules.md, Lemma 2: each spin of a face has a legal pair on each side. *)
Theorem trimmed_spins w a b c d s : trimmed w -> w a b c d != 0 -> s \in [:: a; b; c; d] ->
  [/\ exists t, top_side w s t, exists t, top_side w t s,
      exists t, left_side w s t & exists t, left_side w t s].
Proof.
move=> T H sH; have [{H sH}b' [c' [d' H]]] : exists b' c' d', w s b' c' d' != 0.
  case/and4P: (T _ _ _ _ H) => _ /existsP[e /existsP[f Hc]] _ /existsP[g /existsP[h Hb]].
  case/and4P: (T _ _ _ _ Hc) => _ _ _ /existsP[g' /existsP[h' Hd]].
  by move: sH; rewrite !inE => /or4P[] /eqP ->;
    [exists b, c, d | exists g, d, h | exists d, e, f | exists g', f, h'].
case/and4P: (T _ _ _ _ H) => /existsP[up /existsP[? /face_sides[_ _ ? _]]] _.
case/existsP => back /existsP[? /face_sides[? _ _ _]] _; case/face_sides: H => ? _ ? _.
by split; [exists b' | exists back | exists c' | exists up].
Qed.

End Trimming.
