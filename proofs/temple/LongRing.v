(* Step 3 of docs/temple.md for one ring: the moments of V_m for the pairs of each phase and the next one
   across (long_ring_moments in verifier/methods/temple/steps.cpp). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Faces algebra.Vectors algebra.Roots rings.Transfer.
From Kappacert Require Import temple.Lemma temple.Pairs temple.Gap temple.Moments temple.Strips.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section LongRing.
Variables (R : rcfType) (S K : finType) (n : nat) (w : face_model R S) (P : phases R S K n) (r m : nat).

Definition norm_bound a := Num.sqrt (trace_at_most (strip_input w P r 0 a) m).

(* A lower bound on S_1 of a phase and the next across, and an upper bound on every other moment. *)
Definition moment_bound (j : nat) a b :=
  if (j == 1%N) && (b == across P a) then rho_1 w P a ^+ m
  else if (j != 1%N) && (b == a) then trace_at_most (strip_input w P r j a) m
  else nth_root r (moment w P j a b r) ^+ m.

Definition scaled_bound (j : nat) a b := moment_bound j a b / (norm_bound a * norm_bound b).
Definition mean_bound (j : nat) a b :=
  (scaled_bound j a b + scaled_bound j (across P a) (across P b)) / 2%:R.

Definition long_ring_moments :=
  separate_pairs (mean_bound 0) (fun a b => scaled_bound 1 a (across P b)) (mean_bound 2).

Hypotheses (mirrors : has_mirrors w) (formed : well_formed P) (pass : strips_pass w P r).
Hypotheses (ring_r : is_ring_length r) (ring_m : is_ring_length m) (r_le_m : (r <= m)%N).

Let scaled_moment j a b := moment w P j a b m / (norm_bound a * norm_bound b).

Lemma scale_ge0 a b : 0 <= (norm_bound a * norm_bound b)^-1.
Proof. by rewrite invr_ge0 mulr_ge0 ?sqrtr_ge0. Qed.

Lemma scaled_moment_ge0 j a b : 0 <= scaled_moment j a b.
Proof. by rewrite mulr_ge0 ?scale_ge0 ?moment_ge0. Qed.

Lemma mean_between j a b : j \in [:: 0; 2]%N ->
  0 <= (scaled_moment j a b + scaled_moment j (across P a) (across P b)) / 2%:R <= mean_bound j a b.
Proof.
move=> j02; rewrite divr_ge0 ?ler0n ?addr_ge0 ?scaled_moment_ge0 // ler_wpmul2r ?invr_ge0 ?ler0n //.
suff le p q : scaled_moment j p q <= scaled_bound j p q by apply: ler_add.
rewrite ler_wpmul2r ?scale_ge0 // /moment_bound; have [opens0 _ opens2] := pass p.
by move: j02; rewrite !inE => /pred2P[]-> /=;
  (case: eqP => [->|_]; [apply: moment_at_most | apply: moment_le_root]).
Qed.

(* docs/temple.md, Step 3 *)
Theorem long_ring_moments_bound : exists x y, bound_pairs (transfer w m) x y long_ring_moments.
Proof.
pose x a := scaled (norm_bound a)^-1 (psi P a m); pose y a := x (across P a); exists x, y.
have symV := transfer_symmetric (m := m) mirrors.
have E0 a b : dot (x a) (x b) = scaled_moment 0 a b by rewrite dot_scaled -invfM mulrC -(moment0E w).
have E1 a b : products1 (transfer w m) x y a b = scaled_moment 1 a (across P b).
  by rewrite /products1 (eq_dotr _ (mulv_scaled _ _ _)) dot_scaled -invfM mulrC -moment1E.
have E2 a b : dot (mulv (transfer w m) (x a)) (mulv (transfer w m) (x b)) = scaled_moment 2 a b.
  by rewrite (eq_dot (mulv_scaled _ _ _) (mulv_scaled _ _ _)) dot_scaled -invfM mulrC -moment2E.
have between0 a b : 0 <= products0 x y a b <= mean_bound 0 a b by rewrite /products0 !E0 mean_between.
have between2 a b : 0 <= products2 (transfer w m) x y a b <= mean_bound 2 a b.
  by rewrite /products2 (eq_dot (mulv_symmetric _ symV) (mulv_symmetric _ symV)) !E2 mean_between.
have modulus (s t : R) : 0 <= s <= t -> `|s| <= `|t|.
  by case/andP=> ge0 le; rewrite ger0_norm // (le_trans le) ?ler_norm.
apply: separate_pairs_bound => [a b _|a b ba|a b _|a|a|a].
- exact: modulus.
- rewrite modulus // E1 scaled_moment_ge0 ler_wpmul2r ?scale_ge0 // /moment_bound.
  by rewrite (can_eq (across_back formed)) (negbTE ba) moment_le_root.
- exact: modulus.
- by case/andP: (between0 a a).
- by rewrite E1 ler_wpmul2r ?scale_ge0 // /moment_bound !eqxx moment1_at_least //; case: (pass a).
- by case/andP: (between2 a a).
Qed.

End LongRing.
