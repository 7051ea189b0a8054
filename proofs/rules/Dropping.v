(* Dropping factors whose weights are at most 1 does not lower kappa (docs/rules.md, Lemma 3). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions rules.Arrays.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Dropping.
Variables (R : realFieldType) (r : rule) (kept : factor -> bool).
Hypothesis has_symbol : (0 < symbols r)%N.
Hypothesis dropped_le1 : forall k s, (k < factor_count r)%N -> ~~ kept (factor_at r k) ->
  size s = size (places (factor_at r k)) -> all (fun a => a < symbols r)%N s ->
  value (weight (factor_at r k) s) <= 1 :> R.

Definition dropped := Rule (symbols r) (kinds r) (sites r) (filter kept (factors r)).

Lemma Z_dropped M N : Z_rule r M N <= Z_rule dropped M N :> R.
Proof.
apply: ler_sum => x _; rewrite big_filter [X in _ <= X]big_mkcond !(big_nth (forbid [::] [::])) !big_mkord.
apply: ler_prod => k _; apply/andP; split; first by do 2!apply: prodr_ge0 => ? _; apply: value_ge0.
case: ifP => [_|/negbT drop]; first exact: lexx.
have le1 n (P : pred 'I_n) (f : 'I_n -> R) : (forall i, 0 <= f i <= 1) -> 0 <= \prod_(i | P i) f i <= 1.
  move=> H; apply: (big_ind (fun v : R => 0 <= v <= 1)) => //; first by rewrite ler01 lexx.
  by move=> a b /andP[? ?] /andP[? ?]; rewrite mulr_ge0 // mulr_ile1.
apply: (proj2 (andP (le1 _ _ _ _))) => i; apply: (le1) => j; rewrite value_ge0 dropped_le1 ?size_map //.
by apply/allP => _ /mapP[p _ ->]; apply: symbol_at_filled.
Qed.

(* docs/rules.md, Lemma 3 *)
Theorem dropping_bound (U : R) : kappa_at_most dropped U -> kappa_at_most r U.
Proof. by case=> C C0 H; exists C => // M N; apply: le_trans (Z_dropped M N) (H M N). Qed.

End Dropping.
