(* The checker for a face model with integer weights: [true] gives the hypotheses of the cone theorem. *)
From Coq Require Import QArith.
From Bignums Require Import BigZ.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Definitions Faces cones.Cones cones.ConeTheorem cones.Blocks.
From Kappacert Require Import checker.Numbers checker.Tables checker.ConeTests.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.

Fixpoint lookup (K : eqType) V (default : V) (s : seq (K * V)) (key : K) : V :=
  if s is (k, v) :: s' then if key == k then v else lookup default s' key else default.

Lemma lookup_default (K : eqType) V (default : V) s (key : K) :
  key \notin unzip1 s -> lookup default s key = default.
Proof. by elim: s => //= -[k v] s IH; rewrite inE /=; case: eqP. Qed.

(* What belongs to a legal pair (a,b). A step is the position of the next cone, and a multiplier. *)
Record pair_data := Pair {
  bottoms : seq (nat * nat * bigZ); (* the bottom row and the weight of each face with the top row a b *)
  F_rows : rows;
  left_steps : seq (nat * bigZ); (* for each left cone of a *)
  right_steps : seq (nat * bigZ); (* for each right cone of b *)
  ratio_multipliers : seq (seq (bigZ * bigZ)) (* for L and U, by the left cone and then the right one *) }.

Record spin_data := Spin {
  dimension : nat;
  spins_below : seq nat;
  link_rows : rows;
  left_cones : seq cone;
  right_cones : seq cone;
  followers : seq (nat * pair_data) }.

Section Checker.
Variables (data : seq spin_data) (L U : Q).

Definition spin := 'I_(size data).-1.+1.
Definition to_spin (k : nat) : spin := inZp k.
Definition all_spins := map to_spin (iota 0 (size data).-1.+1).

Definition data_of (a : nat) := nth (Spin 0 [::] [::] [::] [::] [::]) data a.
Definition pair_of (a b : nat) := lookup (Pair [::] [::] [::] [::] [::]) (followers (data_of a)) b.
Definition weight_of (a b : nat) := lookup 0%bigZ (bottoms (pair_of a b)).
Definition legal (a b : spin) := val b \in unzip1 (followers (data_of a)).
Definition under (a : spin) := map to_spin (spins_below (data_of a)).

(* n_a - 1 and N_a - 1 *)
Definition small (a : spin) := (dimension (data_of a)).-1.
Definition big (a : spin) := big_size small under a.

Definition K_rows (a b : spin) : rows :=
  let weight := weight_of a b in let columns := coordinates small (under b) in
  [seq [seq (weight (val p.1, val q.1) * entry (F_rows (pair_of p.1 q.1)) p.2 q.2)%bigZ
       | q : spin * nat <- columns]
  | p : spin * nat <- coordinates small (under a)].

Definition cone_at (ks : seq cone) i := nth (Cone [::] [::] 0%bigZ 0%bigZ) ks i.
Definition all_cones (ks : seq cone) (test : nat -> cone -> bool) :=
  all (fun i => test i (cone_at ks i)) (iota 0 (size ks)).

Definition steps_pass m n ks Xt ks' (steps : seq (nat * bigZ)) := all_cones ks (fun i k =>
  let step := nth (0, 0%bigZ) steps i in
  (step.1 < size ks') && step_passes m n k Xt (cone_at ks' step.1) step.2).

Definition face_passes (a b : spin) (bottom : nat * nat) :=
  let t := to_spin bottom.1 in let u := to_spin bottom.2 in
  [&& BigZ.leb 0 (weight_of a b bottom), legal t u, t \in under a & u \in under b].

Definition ratios_pass (a b : spin) (K : rows) :=
  let na := (small a).+1 in let Nb := (big b).+1 in let p := pair_of a b in
  let AK := times (big a).+1 Nb (link_rows (data_of a)) K in
  let FA := times (small b).+1 Nb (F_rows p) (link_rows (data_of b)) in
  let low := combine na Nb (denominator L) AK (- numerator L)%bigZ FA in
  let high := combine na Nb (numerator U) FA (- denominator U)%bigZ AK in
  all_cones (left_cones (data_of a)) (fun i k => all_cones (right_cones (data_of b)) (fun j k' =>
    let mu := nth (0%bigZ, 0%bigZ) (nth [::] (ratio_multipliers p) i) j in
    form_passes na Nb k low k' mu.1 && form_passes na Nb k high k' mu.2)).

Definition pair_passes (a b : spin) :=
  let p := pair_of a b in let K := K_rows a b in let na := (small a).+1 in let nb := (small b).+1 in
  [&& all (face_passes a b) (unzip1 (bottoms p)),
      steps_pass na nb (left_cones (data_of a)) (transpose na nb (F_rows p))
        (left_cones (data_of b)) (left_steps p),
      steps_pass (big b).+1 (big a).+1 (right_cones (data_of b)) K (right_cones (data_of a)) (right_steps p)
    & ratios_pass a b K].

Definition cones_pass n ks := (0 < size ks) && all_cones ks (fun _ => cone_passes n).

Definition spin_passes (a : spin) :=
  [&& uniq (under a) && (under a != [::]), has (legal a) all_spins,
      cones_pass (small a).+1 (left_cones (data_of a)), cones_pass (big a).+1 (right_cones (data_of a))
    & all (pair_passes a) (filter (legal a) all_spins)].

Definition faces_pass := ~~ at_most U L && all spin_passes all_spins.

Lemma to_spinK (a : spin) : to_spin a = a. Proof. exact: valZpK. Qed.

Lemma in_all_spins a : a \in all_spins.
Proof. by rewrite -[a]to_spinK map_f // mem_iota /= ltn_ord. Qed.

Lemma all_conesP ks test i : all_cones ks test -> i < size ks -> test i (cone_at ks i).
Proof. by move=> /allP H small_i; apply: H; rewrite mem_iota. Qed.

Lemma weight_listed a b bottom : weight_of a b bottom = 0%bigZ \/
  b \in unzip1 (followers (data_of a)) /\ bottom \in unzip1 (bottoms (pair_of a b)).
Proof.
have [ab|no] := boolP (b \in _); last by left; rewrite /weight_of /pair_of (lookup_default _ no).
by have [|no] := boolP (bottom \in _); [right | left; apply: lookup_default].
Qed.

Variable R : realFieldType.
Local Open Scope ring_scope.

Definition listed_model : face_model R [finType of spin] :=
  fun a b t u => real (weight_of a b (val t, val u)).

Let F (a b : spin) := mx R (small a).+1 (small b).+1 (F_rows (pair_of a b)).
Let A (a : spin) := mx R (small a).+1 (big a).+1 (link_rows (data_of a)).
Let bases n ks := mkseq (fun i => basis_of R n (cone_at ks i)) (size ks).

Hypothesis passes : faces_pass.

Lemma spin_ok a : spin_passes a.
Proof. by case/andP: passes => _ /allP; apply; apply: in_all_spins. Qed.

Lemma pair_ok a b : legal a b -> pair_passes a b.
Proof. by case/and5P: (spin_ok a) => _ _ _ _ /allP H ab; apply: H; rewrite mem_filter ab in_all_spins. Qed.

Lemma face_ok a b t u : listed_model a b t u != 0 ->
  legal a b /\ [&& 0 <= listed_model a b t u, legal t u, t \in under a & u \in under b].
Proof.
rewrite /listed_model; have [->|[ab tu] _] := weight_listed a b (val t, val u);
  first by rewrite real_zero eqxx.
by case/and4P: (pair_ok ab) => /allP/(_ _ tu); rewrite /face_passes !to_spinK (@real_le R) real_zero.
Qed.

Lemma listed_ge0 : nonnegative listed_model.
Proof. by move=> a b t u; have [->|/face_ok[_ /andP[]]] := eqVneq (listed_model a b t u) 0. Qed.

Lemma listed_sides : sides listed_model predT legal (fun a t => t \in under a).
Proof.
split=> // [|a b t u /face_ok[-> /and3P[]]|a b t u /face_ok[_ /and3P[]]|a _|] //; last by exists ord0.
  exact: listed_ge0.
by case/and3P: (spin_ok a) => _ /hasP[b]; exists b.
Qed.

Lemma K_rowsE a b : mx R (big a).+1 (big b).+1 (K_rows a b) = K listed_model (block_part R small under) F a b.
Proof.
have size_c c : size (coordinates small (under c)) = (big c).+1.
  by apply: size_coordinates; case/andP: (spin_ok c) => /andP[].
apply/matrixP => p q; rewrite K_entry !mxE !inordK ?ltnS ?label_small // -real_mul.
by rewrite {1}/entry (nth_map (a, 0%N)) ?size_c // (nth_map (b, 0%N)) ?size_c.
Qed.

Lemma basesP n ks B : B \in bases n ks -> exists2 i, (i < size ks)%N & B = basis_of R n (cone_at ks i).
Proof. by case/mapP => i; rewrite mem_iota; exists i. Qed.

Lemma cone_ok n ks i : cones_pass n ks -> (i < size ks)%N -> cone_passes n (cone_at ks i).
Proof. by case/andP => _ /all_conesP; apply. Qed.

Lemma steps_sound m n ks Xt ks' steps B : cones_pass m.+1 ks -> cones_pass n.+1 ks' ->
    steps_pass m.+1 n.+1 ks Xt ks' steps -> B \in bases m ks ->
  exists2 B', B' \in bases n ks' & maps_inside B (mx R n.+1 m.+1 Xt)^T B'.
Proof.
move=> ok ok' /all_conesP H /basesP[i Hi ->]; case/andP: (H i Hi) => Hj step.
exists (basis_of R n (cone_at ks' (nth (0%N, 0%bigZ) steps i).1)); first by apply: map_f; rewrite mem_iota.
exact: step_sound (cone_ok ok Hi) (cone_ok ok' Hj) step.
Qed.

Theorem faces_pass_sound :
  grows_at_least (Z_faces listed_model) (value L) /\ grows_at_most (Z_faces listed_model) (value U).
Proof.
have lefts a : cones_pass (small a).+1 (left_cones (data_of a)) by case/and5P: (spin_ok a).
have rights a : cones_pass (big a).+1 (right_cones (data_of a)) by case/and5P: (spin_ok a).
apply: (@cone_theorem _ _ _ _ _ _ small big (block_part R small under) _ _ F A
  (fun a => bases (small a) (left_cones (data_of a))) (fun a => bases (big a) (right_cones (data_of a)))
  listed_sides).
  by apply: block_parts => a; case/andP: (spin_ok a) => /andP[].
split=> [||a _|a _ _ /basesP[i Hi ->]|a _ _ /basesP[i Hi ->]|a b B ab|a b B ab|].
- by rewrite divr_ge0 ?ler0n.
- by rewrite ltNge -at_mostE; case/andP: passes.
- by rewrite -!size_eq0 !size_mkseq -!lt0n (andP (lefts a)).1 (andP (rights a)).1.
- by case: (cone_sound R (cone_ok (lefts a) Hi)).
- by case: (cone_sound R (cone_ok (rights a) Hi)).
- case/and4P: (pair_ok ab) => _ steps _ _ /(steps_sound (lefts a) (lefts b) steps).
  by rewrite mx_transpose trmxK.
- by case/and4P: (pair_ok ab) => _ _ steps _ /(steps_sound (rights b) (rights a) steps); rewrite K_rowsE.
move=> a b _ _ ab /basesP[i Hi ->] /basesP[j Hj ->].
case/and4P: (pair_ok ab) => _ _ _ /all_conesP/(_ Hi)/all_conesP/(_ Hj)/andP[low high].
have sound := form_sound (cone_ok (lefts a) Hi) (cone_ok (rights b) Hj).
have cancel x : real (denominator x) * value x = real (numerator x) :> R.
  by rewrite valueE mulrC divfK // gt_eqF // denominator_gt0.
split; [apply: sound low (denominator_gt0 L) _ | apply: sound high (denominator_gt0 U) _];
  by rewrite mx_combine 2!mx_times K_rowsE real_opp scaleNr scalerBr scalerA cancel.
Qed.

End Checker.
