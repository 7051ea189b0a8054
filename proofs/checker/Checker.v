(* The checker of cone certificates, and the theorem that [true] implies both bounds for the rule.
   Nothing in a certificate is trusted. *)
From Coq Require Import QArith.
From Bignums Require Import BigZ.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp.
From Kappacert Require Import Definitions Faces rules.Growth rules.Configurations rules.Arrays rules.Windows.
From Kappacert Require Import rules.Recoding checker.Numbers checker.FaceChecker.
From Kappacert Require Import rules.Fillings checker.Survivors checker.Fitting.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.

Record certificate := Certificate {
  block : seq place;
  shares : nat; (* each factor is shared out among so many translations *)
  shared_at : seq (seq offset); (* and these are they *)
  rounds : nat; (* of trimming *)
  turns : nat;
  contents : seq (seq nat); (* the symbols of each spin *)
  spin_table : seq spin_data; (* the turned faces, with integer weights, and their cones *)
  least_unit : Q; (* the true weight of a face lies between its integer times these two *)
  greatest_unit : Q;
  table_lower : Q; (* L and U for the integer weights *)
  table_upper : Q }.

Definition turn_face T (f : T * T * T * T) := let: (a, b, c, d) := f in (c, a, d, b).

Section Checker.
Variables (r : rule) (lower upper : Q) (cert : certificate).

Definition offsets_of k := nth [::] (shared_at cert) k.

Definition window_fraction (y : filling) :=
  product [seq weigh r y k o | k <- iota 0 (factor_count r), o <- offsets_of k].

Definition number s := index s (contents cert).
Definition numbered (f : item) :=
  let: (a, b, c, d, _) := f in iter (turns cert) (@turn_face _) (number a, number b, number c, number d).
Definition table_weight (f : nat * nat * nat * nat) :=
  let: (a, b, c, d) := f in weight_of (spin_table cert) a b (c, d).

Definition table_faces :=
  [seq (ab.1, ab.2, cd.1, cd.2)
  | ab <- [seq (a, b) | a <- iota 0 (size (contents cert)),
                        b <- unzip1 (followers (data_of (spin_table cert) a))],
    cd <- unzip1 (bottoms (pair_of (spin_table cert) ab.1 ab.2))].

Definition item_passes (order : seq place) (f : item) :=
  let: (a, b, c, d, s) := f in
  let v := fraction (table_weight (numbered f)) in let W := window_fraction (as_filling order s) in
  [&& all (mem (contents cert)) [:: a; b; c; d],
      at_most (power (Qmult (least_unit cert) v) (shares cert)) W
    & at_most W (power (Qmult (greatest_unit cert) v) (shares cert))].

(* The table holds the faces that survive trimming and no others, with the right weights. *)
Definition recoding_passes :=
  let items := survivors r (block cert) (rounds cert) in
  [&& 0 < symbols r, block_fits r (block cert) (shares cert) offsets_of,
      uniq (contents cert) && (size (contents cert) == (size (spin_table cert)).-1.+1),
      all (item_passes (window_order (block cert))) items & all (mem (map numbered items)) table_faces].

Definition claim_passes :=
  [&& nonzero lower, nonzero upper,
      at_most (power lower (sites r)) (Qmult (least_unit cert) (table_lower cert))
    & at_most (Qmult (greatest_unit cert) (table_upper cert)) (power upper (sites r))].

Definition check :=
  [&& 0 < sites r, is_positive lower & is_positive upper] &&
  [&& claim_passes, recoding_passes & faces_pass (spin_table cert) (table_lower cert) (table_upper cert)].

Section Soundness.
Variable R : realFieldType.
Hypothesis recoding : recoding_passes.
Hypothesis cones : faces_pass (spin_table cert) (table_lower cert) (table_upper cert).
Local Open Scope ring_scope.

Let S := [finType of spin (spin_table cert)].
Let items := survivors r (block cert) (rounds cert).
Let content (a : S) := nth [::] (contents cert) a.
Let code s : S := to_spin _ (number s).

(* The model of the table, turned back k times. *)
Let unturned k : face_model R S :=
  fun a b c d => real (table_weight (iter k (@turn_face _) (val a, val b, val c, val d))).
Let model (unit : Q) : face_model R S := fun a b c d => value unit * unturned (turns cert) a b c d.

Lemma unturnedS k a b c d : unturned k.+1 a b c d = unturned k c a d b.
Proof. by rewrite /unturned iterSr. Qed.

Lemma unturned_ge0 k : nonnegative (unturned k).
Proof. by elim: k => [|k IH] a b c d; [apply: (listed_ge0 R cones) | rewrite unturnedS]. Qed.

Lemma model_ge0 unit : nonnegative (model unit).
Proof. by move=> a b c d; rewrite mulr_ge0 ?value_ge0 ?unturned_ge0. Qed.

Lemma unturned_bounds k : grows_at_least (Z_faces (unturned k)) (value (table_lower cert)) /\
  grows_at_most (Z_faces (unturned k)) (value (table_upper cert)).
Proof.
elim: k => [|k [low high]]; first exact: (faces_pass_sound R cones).
have same : same_bounds (Z_faces (unturned k)) (Z_faces (unturned k.+1)).
  by apply: same_bounds_swap => M N; rewrite -(Z_turned (unturned k.+1)); apply: eq_Z_faces => *;
    apply/esym/unturnedS.
by split; [apply/(same _).2 | apply/(same _).1].
Qed.

Lemma window_fractionE y : value (window_fraction y) = window_weight r R offsets_of y.
Proof.
rewrite /window_weight -(big_mkord xpredT (fun k => \prod_(o <- offsets_of k) value (weigh r y k o))).
by rewrite value_product big_flatten big_map /index_iota subn0; apply: eq_bigr => k _; rewrite big_map.
Qed.

Lemma contents_size : size (contents cert) = (size (spin_table cert)).-1.+1.
Proof. by case/and4P: recoding => _ _ /andP[_ /eqP]. Qed.

Lemma code_number s : s \in contents cert -> val (code s) = number s.
Proof. by rewrite -index_mem contents_size => /modn_small. Qed.

Lemma codeK s : s \in contents cert -> content (code s) = s.
Proof. by move=> known; rewrite /content code_number ?nth_index. Qed.

Lemma item_ok a b c d s : (a, b, c, d, s) \in items ->
  [/\ a \in contents cert, b \in contents cert, c \in contents cert, d \in contents cert &
    let power unit := model unit (code a) (code b) (code c) (code d) ^+ shares cert in
    power (least_unit cert) <= window_weight r R offsets_of (as_filling (window_order (block cert)) s)
    <= power (greatest_unit cert)].
Proof.
case/and5P: recoding => _ _ _ /allP H _ /H /and3P[/and5P[Ha Hb Hc Hd _]].
rewrite !(@at_mostE R) !value_power !valueM value_fraction window_fractionE => low high; split=> // power.
by rewrite /power /model -(ger0_norm (unturned_ge0 _ _ _ _ _)) /unturned !code_number // low.
Qed.

Lemma listed_face k (a b c d : S) :
  unturned k a b c d != 0 -> iter k (@turn_face _) (val a, val b, val c, val d) \in table_faces.
Proof.
elim: k a b c d => [|k IH] a b c d; last by rewrite unturnedS iterSr; apply: IH.
rewrite /unturned /=; have [->|[ab cd] _] := weight_listed (spin_table cert) a b (val c, val d).
  by rewrite real_zero eqxx.
apply/allpairsPdep; exists (val a, val b), (val c, val d); split=> //.
by apply/allpairsPdep; exists (val a), (val b); rewrite mem_iota contents_size /= ltn_ord.
Qed.

Lemma rule_below_table : dominated (Z_rule r) (Z_faces (model (greatest_unit cert))).
Proof.
case/and3P: recoding => q0 /block_fits_sound fit _.
apply: (rule_below_faces q0 fit (content := content) (model_ge0 _) (code := code) (d := rounds cert)) => y.
case/survivors_complete/item_ok => /codeK known _ _ _ /andP[_].
by rewrite (eq_window_weight R fit (window_listed y)).
Qed.

Lemma table_below_rule : dominated (Z_faces (model (least_unit cert))) (Z_rule r).
Proof.
case/and5P: recoding => q0 /block_fits_sound fit /andP[distinct _] _ /allP listed.
apply: (faces_below_rule q0 fit (content := content) (model_ge0 _)) => [a b /eqP|a b c d].
  by rewrite nth_uniq ?contents_size // => /eqP/val_inj.
move/lt0r_neq0; rewrite mulf_eq0 => /norP[_ /listed_face/listed/mapP[[[[[a' b'] c'] d'] s] Hf]].
have turn_inj k : injective (iter k (@turn_face nat)).
  elim: k => // k IH f g; rewrite !iterSr => /IH.
  by case: f g => [[[? ?] ?] ?] [[[? ?] ?] ?] [-> -> -> ->].
have [Ha Hb Hc Hd /andP[low _]] := item_ok Hf; have [fy [Ea Eb Ec Ed]] := survivors_sound q0 Hf.
case/turn_inj; rewrite -!code_number // => /val_inj-> /val_inj-> /val_inj-> /val_inj->.
by exists (as_filling (window_order (block cert)) s); rewrite // !codeK.
Qed.
End Soundness.

(* The rule and the bounds are the caller's. All else comes from the certificate, and is checked. *)
Theorem check_sound : check = true -> kappa_between r lower upper.
Proof.
case/andP => signs /and3P[/and4P[l0 u0 low high] recoding cones]; split=> [|R]; first exact: signs.
have /andP[q0 _] := recoding.
rewrite -!(value_gt0 R) in l0 u0; rewrite !(@at_mostE R) !valueM !value_power in low high.
have [L U] := unturned_bounds R cones (turns cert).
have scaled unit x w :=
  @scaled_bounds R _ _ _ x (value_ge0 R unit) (@Z_scaled R [finType of spin (spin_table cert)] w _).
split.
  apply: dominated_at_least (rule_count R q0) (table_below_rule R recoding cones) (exprn_gt0 _ l0) _.
  by apply: at_least_weaken low _; [rewrite exprn_ge0 ?value_ge0 | apply: (scaled _ _ _).2 L].
apply: dominated_at_most (rule_count R q0) (rule_below_table R recoding cones) (exprn_gt0 _ u0) _.
by apply: at_most_weaken high _; [rewrite mulr_ge0 ?value_ge0 | apply: (scaled _ _ _).1 U].
Qed.

End Checker.
