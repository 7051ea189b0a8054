(* In an Archimedean field, such as the real numbers, the bounds of Definitions.v say what is expected:
   Z(M,N)^(1/sMN) ends up below each number above U, and above each number below L. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Large rules.Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition for_large_sizes (P : nat -> nat -> Prop) :=
  exists n, forall M N, (n <= M)%N -> (n <= N)%N -> P M N.

Section Limits.
Variable R : archiFieldType.
Implicit Type Z : nat -> nat -> R.

Lemma power_exceeds (x C : R) : 1 < x -> exists k, C <= x ^+ k.
Proof.
move=> x1; have d0 : 0 < x - 1 by rewrite subr_gt0.
have linear k : k%:R * (x - 1) <= x ^+ k.
  elim: k => [|k IH]; first by rewrite mul0r ler01.
  have -> : x ^+ k.+1 = x ^+ k * (x - 1) + x ^+ k by rewrite mulrBr mulr1 subrK exprSr.
  by rewrite mulrS mulrDl ler_add // ler_pmul2r // exprn_ege1 ?ltW.
exists (Num.bound (`|C| / (x - 1))); apply: le_trans (ler_norm C) (le_trans _ (linear _)).
by rewrite -ler_pdivr_mulr // ltW // archi_boundP // divr_ge0 // ltW.
Qed.

Lemma area_wins (C x y : R) : 0 < C -> 0 <= x -> x < y ->
  for_large_sizes (fun M N => C ^+ (M + N + 1) * x ^+ (M * N) <= y ^+ (M * N)).
Proof.
move=> C0; rewrite le0r => /predU1P[-> y0|x0 xy].
  by exists 1%N => -[|M] [|N] // _ _; rewrite mulSn addSn expr0n mulr0 exprn_ge0 ?ltW.
have ratio : 1 < y / x by rewrite ltr_pdivl_mulr // mul1r.
have [k Hk] := power_exceeds C ratio; exists (3 * k).+1 => M N kM kN.
rewrite -ler_pdivl_mulr ?exprn_gt0 // -expr_div_n (le_trans (ler_power _ (ltW C0) Hk)) //.
by rewrite -exprM ler_eexpn2l //; clear -kM kN; nia.
Qed.

Lemma eventually_below Z u c : grows_at_most Z u -> 0 <= u -> u < c ->
  for_large_sizes (fun M N => Z M N <= c ^+ (M * N)).
Proof.
by move=> [C C0 H] u0 /(area_wins C0 u0)[n Hn]; exists n => M N nM nN; apply: le_trans (H M N) (Hn _ _ nM nN).
Qed.

Lemma eventually_above Z l c : grows_at_least Z l -> 0 <= c -> c < l ->
  for_large_sizes (fun M N => c ^+ (M * N) <= Z M N).
Proof.
move=> [C C0 H] c0 /(area_wins C0 c0)[n Hn]; exists n => M N nM nN.
by have := le_trans (Hn _ _ nM nN) (H M N); rewrite ler_pmul2l ?exprn_gt0.
Qed.

Lemma at_least_le_at_most Z l u : grows_at_least Z l -> grows_at_most Z u -> 0 <= u -> l <= u.
Proof.
move=> low high u0; rewrite leNgt; apply/negP => /midf_lt[uc /midf_lt[cd dl]].
have c0 := le_trans u0 (ltW uc); have [m Hm] := eventually_below high u0 uc.
have [n Hn] := eventually_above low (le_trans c0 (ltW cd)) dl; pose k := (m + n).+1.
have [mk nk] : (m <= k /\ n <= k)%N by rewrite /k; arith.
by have := le_trans (Hn k k nk nk) (Hm k k mk mk); rewrite leNgt ltr_expn2r.
Qed.

Variable r : rule.
Hypothesis has_site : (0 < sites r)%N.

Theorem kappa_at_most_limit (U c : R) : kappa_at_most r U -> 0 <= U -> U < c ->
  for_large_sizes (fun M N => Z_rule r M N <= c ^+ (sites r * M * N)).
Proof.
move=> H U0 Uc; have [|n Hn] := eventually_below (c := c ^+ sites r) H (exprn_ge0 _ U0).
  by rewrite ltr_expn2r // -lt0n.
by exists n => M N; rewrite -mulnA exprM; apply: Hn.
Qed.

Theorem kappa_at_least_limit (L c : R) : kappa_at_least r L -> 0 <= c -> c < L ->
  for_large_sizes (fun M N => c ^+ (sites r * M * N) <= Z_rule r M N).
Proof.
move=> H c0 cL; have [|n Hn] := eventually_above H (exprn_ge0 (sites r) c0).
  by rewrite ltr_expn2r // -lt0n.
by exists n => M N; rewrite -mulnA exprM; apply: Hn.
Qed.

Theorem lower_le_upper (L U : R) : kappa_at_least r L -> kappa_at_most r U -> 0 <= U -> L <= U.
Proof.
move=> low high U0; have := at_least_le_at_most low high (exprn_ge0 _ U0).
by apply: contraTT; rewrite -!ltNge => UL; rewrite ltr_expn2r // -lt0n.
Qed.

End Limits.
