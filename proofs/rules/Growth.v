(* The bounds of Definitions.v pass between two counts that differ only by a border. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Large rules.Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Growth.
Variable R : realFieldType.
Implicit Types Z f g : nat -> nat -> R.

(* The numbers C in the proof of docs/rules.md, Lemma 1. *)
Definition border_term f := exists2 C, 1 <= C & forall M N, 0 <= f M N <= C ^+ (M + N + 1).

(* Z is at most Z' on a rectangle that is smaller by d, up to a border term. *)
Definition dominated Z Z' :=
  exists d, exists2 f, border_term f & forall M N, Z (M + d)%N (N + d)%N <= f M N * Z' M N.

Definition is_count Z := exists2 K, 1 <= K & forall M N, 0 <= Z M N <= K ^+ (M.+1 * N.+1).

(* Two counts have the same growth rate. *)
Definition same_growth Z Z' := forall x : R, 0 < x ->
  (grows_at_most Z x <-> grows_at_most Z' x) /\ (grows_at_least Z x <-> grows_at_least Z' x).

Lemma border_mul f g : border_term f -> border_term g -> border_term (fun M N => f M N * g M N).
Proof.
move=> [C C1 Hf] [D D1 Hg]; exists (C * D) => [|M N]; first exact: mulr_ege1.
by case/andP: (Hf M N) => ? ?; case/andP: (Hg M N) => ? ?; rewrite mulr_ge0 // exprMn ler_pmul.
Qed.

Lemma border_power (c : R) k (e : nat -> nat -> nat) :
  0 <= c -> (forall M N, e M N <= k * (M + N + 1))%N -> border_term (fun M N => c ^+ e M N).
Proof.
move=> c0 He; have [C C1 cC] := large_pick (large_ge c); exists (C ^+ k) => [|M N]; first exact: exprn_ege1.
by rewrite exprn_ge0 // -exprM (le_trans (ler_power _ c0 cC)) // ler_weexpn2l.
Qed.

Lemma border_sides (c : R) d : 0 <= c -> border_term (fun M N => c ^+ (M + d + (N + d))).
Proof. by move=> c0; apply: (@border_power _ (d + d).+1) => // M N; arith. Qed.

Lemma border_ge0 f M N : border_term f -> 0 <= f M N.
Proof. by case=> C _ /(_ M N)/andP[]. Qed.

Lemma count_ge0 Z M N : is_count Z -> 0 <= Z M N.
Proof. by case=> C _ /(_ M N)/andP[]. Qed.

Lemma dominated_at_least Z Z' l :
  is_count Z' -> dominated Z Z' -> 0 < l -> grows_at_least Z l -> grows_at_least Z' l.
Proof.
move=> HZ' [d [f bf HZ]] l0 [C /ltW C0 HC]; pose e M N := (d * (M + N + d))%N.
have b1 : border_term (fun M N => l^-1 ^+ e M N).
  by apply: (@border_power _ (d * d.+1)) => [|M N]; [rewrite invr_ge0 ltW | rewrite /e; arith].
have b2 : border_term (fun M N => C ^+ (M + d + (N + d) + 1)).
  by apply: (@border_power _ (d + d).+1) => // M N; arith.
have [D /ge1_gt0 D0 HD] := border_mul b1 (border_mul b2 bf); exists D => // M N.
apply: le_trans (ler_wpmul2r (count_ge0 M N HZ') (andP (HD M N)).2).
rewrite -!mulrA exprVn ler_pdivl_mull ?exprn_gt0 // -exprD.
have -> : (e M N + M * N = (M + d) * (N + d))%N by rewrite /e; arith.
by rewrite (le_trans (HC _ _)) // ler_wpmul2l ?exprn_ge0.
Qed.

(* The count of a rectangle that is thinner than d is itself a border term. *)
Lemma dominated_at_most Z Z' u :
  is_count Z -> dominated Z Z' -> 0 < u -> grows_at_most Z' u -> grows_at_most Z u.
Proof.
move=> [K K1 HK] [d [f bf HZ]] u0 [C /ltW C0 HC]; pose e M N := (d * (M + N + d))%N.
have b1 : border_term (fun M N => u^-1 ^+ e M N).
  by apply: (@border_power _ (d * d.+1)) => [|M N]; [rewrite invr_ge0 ltW | rewrite /e; arith].
have b2 : border_term (fun M N => C ^+ (M + N + 1)) by apply: (@border_power _ 1) => // M N; arith.
have [D D1 HD] := border_mul (border_mul bf b2) b1.
have [k k1 ku] := large_pick (large_mul 1 u0).
have [E E1 [DE KE]] := large_pick (large_and (large_ge D) (large_ge ((K * k) ^+ d))).
exists E => [|M N]; first exact: ge1_gt0.
rewrite -ler_pdivr_mulr ?exprn_gt0 //.
have [/andP[/subnK <- /subnK <-]|thin] := boolP ((d <= M) && (d <= N))%N.
  move: (M - d)%N (N - d)%N => {}M {}N.
  apply: le_trans (ler_weexpn2l E1 (_ : M + N + 1 <= _)%N); last by arith.
  apply: le_trans (ler_power _ (ge1_ge0 D1) DE); apply: le_trans (andP (HD M N)).2.
  have -> : ((M + d) * (N + d) = e M N + M * N)%N by rewrite /e; arith.
  rewrite ler_pdivr_mulr ?exprn_gt0 // [u ^+ _]exprD mulrA exprVn divfK ?gt_eqF ?exprn_gt0 // -mulrA.
  by rewrite (le_trans (HZ M N)) // ler_wpmul2l // border_ge0.
have area : (M.+1 * N.+1 <= d * (M + N + 1))%N.
  by case/nandP: thin => ?; [|rewrite mulnC]; apply: leq_mul; arith.
apply: le_trans (ler_power _ (exprn_ge0 _ (ge1_ge0 (mulr_ege1 K1 k1))) KE).
case/andP: (HK M N) => Z0 ZK; rewrite -exprM exprMn ler_pmul ?invr_ge0 ?exprn_ge0 ?(ltW u0) //.
  exact: le_trans ZK (ler_weexpn2l K1 area).
apply: le_trans (ler_weexpn2l k1 (leq_trans (leq_mul (leqnSn M) (leqnSn N)) area)).
by rewrite -exprVn ler_power ?invr_ge0 ?(ltW u0) // -[u^-1]mul1r ler_pdivr_mulr.
Qed.

Lemma dominated_same Z Z' : is_count Z -> is_count Z' -> dominated Z Z' -> dominated Z' Z -> same_growth Z Z'.
Proof.
move=> HZ HZ' D D' x x0; split; first by split; apply: dominated_at_most.
by split; apply: dominated_at_least.
Qed.

Lemma at_most_weaken Z u u' : 0 <= u -> u <= u' -> grows_at_most Z u -> grows_at_most Z u'.
Proof.
move=> u0 uu' [C C0 H]; exists C => // M N.
by rewrite (le_trans (H M N)) // ler_pmul2l ?exprn_gt0 ?ler_power.
Qed.

Lemma at_least_weaken Z l l' : 0 <= l' -> l' <= l -> grows_at_least Z l -> grows_at_least Z l'.
Proof. by move=> l0 ll' [C C0 H]; exists C => // M N; rewrite (le_trans _ (H M N)) ?ler_power. Qed.

Lemma scaled_bounds Z Z' c x : 0 <= c -> (forall M N, Z' M N = c ^+ (M * N) * Z M N) ->
  (grows_at_most Z x -> grows_at_most Z' (c * x)) /\ (grows_at_least Z x -> grows_at_least Z' (c * x)).
Proof.
by move=> c0 E; split=> -[C C0 H]; exists C => // M N; rewrite E exprMn mulrCA ler_wpmul2l ?exprn_ge0.
Qed.

End Growth.
