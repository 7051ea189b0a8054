(* The upper bound of Temple's method: Steps 2 and 3 of docs/temple.md, with the ladder of rings. The
   definitions follow attempt_temple in verifier/methods/temple/steps.cpp, in exact arithmetic. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions Faces algebra.Vectors algebra.Spectrum algebra.Roots.
From Kappacert Require Import rings.Transfer rings.CalkinWilf.
From Kappacert Require Import temple.Lemma temple.Pairs temple.Gap temple.Moments.
From Kappacert Require Import temple.Strips temple.LongRing.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section UpperBound.
Variables (R : rcfType) (S K : finType) (n : nat) (w : face_model R S) (P : phases R S K n).
(* The short ring, the cross ring, and the trial vectors on the cross ring, which may be any. *)
Variables (r p : nat) (x y : K -> state S p -> R).

Definition has_quarter_turn := [forall a, forall b, forall c, forall d, w a b c d == w a c b d].

Definition in_other_direction :=
  Phases (across P) (along P) (G P) (fun q a => (C P q a)^T) (F P).

(* The model and the matrices for a ring in the certificate's direction, or in the other. *)
Definition model_of (other : bool) := if other && ~~ has_quarter_turn then transposed w else w.
Definition phases_of (other : bool) := if other && ~~ has_quarter_turn then in_other_direction else P.

(* A ladder lists its rings from the last back to the first rung. The cross ring is below them all.
   This is what Lemma 1 is given for the ring at its head: Step 2, and then Step 3 again and again. *)
Fixpoint ring_input other (ladder : seq nat) : lemma_input R K :=
  if ladder is m :: below then
    LemmaInput (long_ring_moments (model_of other) (phases_of other) r m)
               (trace_at_most (ring_input (~~ other) below) m) (head p below)
  else let W := transfer (model_of other) p in LemmaInput (exact_moments W x y) (trace (power W r)) r.

(* All that is checked of each ring. The exponent of the ring below m is the length two below m. *)
Fixpoint ladder_passes other (ladder : seq nat) : Prop :=
  gap_opens (ring_input other ladder) /\
  if ladder is m :: below then
    [/\ [&& is_ring_length m, r <= m & exponent (ring_input (~~ other) below) <= m]%N,
        well_formed (phases_of other), strips_pass (model_of other) (phases_of other) r &
        ladder_passes (~~ other) below]
  else is_ring_length p.

(* In the other direction, [well_formed] asks just one thing more. *)
Lemma other_direction_well_formed :
  well_formed P -> (forall q a b, G P (across P q) b a = (G P q a b)^T) -> well_formed in_other_direction.
Proof. by case=> ? ? commute _ ?; split=> // q /=; rewrite commute. Qed.

Hypotheses (mirrors : has_mirrors w) (ring_r : is_ring_length r).

Lemma model_of_mirrors other : has_mirrors (model_of other).
Proof. by rewrite /model_of; case: ifP => // _; apply: transposed_mirrors. Qed.

Lemma model_of_turn other m : transfer (transposed (model_of other)) m =2 transfer (model_of (~~ other)) m.
Proof.
move=> s t; apply: eq_bigr => i _; rewrite /model_of.
case: (boolP has_quarter_turn) => [/'forall_'forall_'forall_'forall_eqP turn|_]; last by case: other.
by rewrite !andbF turn.
Qed.

Lemma ladder_gap other ladder : ladder_passes other ladder -> gap_opens (ring_input other ladder).
Proof. by case: ladder => [|? ?] []. Qed.

Lemma ladder_head other ladder : ladder_passes other ladder -> is_ring_length (head p ladder).
Proof. by case: ladder => [[]|m below [_ [/andP[]]]]. Qed.

(* docs/temple.md, Step 2 and "A ladder of rings" *)
Theorem ladder_describes other ladder : ladder_passes other ladder ->
  describes (transfer (model_of other) (head p ladder)) (ring_input other ladder).
Proof.
have symV o m := transfer_symmetric (m := m) (model_of_mirrors o).
elim: ladder other => [|m below IH] other [_].
  split; rewrite //= ?power_sum_symmetric ?(andP ring_r).2 //.
  by exists x, y; apply: exact_moments_bound.
case=> /and3P[ring_m le_r le_exponent] formed pass lower; have ring_below := ladder_head lower.
split => //=; first by apply: long_ring_moments_bound => //; apply: model_of_mirrors.
case/andP: ring_m => m_gt0 even_m; case/andP: ring_below => below_gt0 even_below.
rewrite power_sum_symmetric // torus_trace // (eq_trace_power _ (@model_of_turn _ _)) -power_sum_symmetric //.
exact: power_sum_at_most (IH _ lower) (ladder_gap lower) even_m le_exponent.
Qed.

(* docs/temple.md, Step 3: kappa <= U. *)
Theorem temple_upper_bound (first_phase : K) rungs m U :
  let ladder := m :: rev rungs in
  ladder_passes false ladder -> (forall a, nth_root m (upper (ring_input false ladder) a) <= U) ->
  grows_at_most (Z_faces w) U.
Proof.
move=> ladder passes claim; have ring_m : is_ring_length m := ladder_head passes.
have U_ge0 := le_trans (nth_root_ge0 _ _) (claim first_phase).
apply: (calkin_wilf mirrors ring_m U_ge0) => mu.
have [sigma singular] := singular_values_exist (transfer w m).
case/(eigenvalue_is_singular (transfer_symmetric mirrors) singular) => i ->.
have [a le] := singular_at_most first_phase (ladder_describes passes) (ladder_gap passes) singular i.
apply: le_trans le (le_trans (le_nth_root _ (andP ring_m).1) _).
by rewrite ler_expn2r ?nnegrE ?nth_root_ge0.
Qed.

End UpperBound.
