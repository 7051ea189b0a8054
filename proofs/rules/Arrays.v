(* The arrays of a rule as functions on places, so that they can be cut and shifted. *)
From Coq Require QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions Large rules.Arithmetic rules.Growth rules.Border.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition filling := place -> nat.
Definition offset : Type := nat * nat.

(* What x holds, seen from row i and column j. *)
Definition seen (x : filling) i j : filling := fun p => x (shift i j p).

Lemma shiftA i j a b p : shift i j (shift a b p) = shift (i + a) (j + b) p.
Proof. by rewrite /shift /= !addnA. Qed.


Lemma seenA x i j a b : seen (seen x i j) a b =1 seen x (i + a) (j + b).
Proof. by move=> p; rewrite /seen shiftA. Qed.

Definition nonzero (x : QArith_base.Q) := if QArith_base.Qnum x is BinNums.Z0 then false else true.

Lemma value_ge0 (R : realFieldType) x : 0 <= value x :> R.
Proof. by rewrite divr_ge0 ?ler0n. Qed.

Lemma value_gt0 (R : realFieldType) x : (0 < value x :> R) = nonzero x.
Proof.
rewrite pmulr_lgt0 ?invr_gt0 ltr0n; last by arith.
by rewrite /nonzero; case: QArith_base.Qnum => //= p; arith.
Qed.

Section Factors.
Variable r : rule.
Implicit Types (x : filling) (o : offset).

Definition filled x := forall p, (x p < symbols r)%N.

(* The factors go by their positions k in the list. *)
Definition factor_count := size (factors r).
Definition factor_at k := nth (forbid [::] [::]) (factors r) k.
Definition moved k o := map (shift o.1 o.2) (places (factor_at k)).
Definition weigh x k o := weight (factor_at k) (map x (moved k o)).

Lemma weigh_seen x i j k o : weigh (seen x i j) k o = weigh x k (i + o.1, j + o.2)%N.
Proof. by rewrite /weigh /moved -!map_comp (eq_map (seenA x i j o.1 o.2)). Qed.

Lemma eq_weigh x x' k o : {in moved k o, x =1 x'} -> weigh x k o = weigh x' k o.
Proof. by rewrite /weigh => /eq_in_map ->. Qed.

Variable R : realFieldType.

Definition counted m n x k i j : R :=
  if all (inside r m n) (moved k (i, j)) then value (weigh x k (i, j)) else 1.
Definition array_weight m n x := \prod_(k < factor_count) \prod_(i < m) \prod_(j < n) counted m n x k i j.

Lemma Z_ruleE m n : Z_rule r m n = \sum_(x : array r m n) array_weight m n (symbol_at x).
Proof.
apply: eq_bigr => x _; rewrite (big_nth (forbid [::] [::])) big_mkord.
by do 2!apply: eq_bigr => ? _; rewrite big_mkcond.
Qed.

Lemma counted_ge0 m n x k i j : 0 <= counted m n x k i j.
Proof. by rewrite /counted; case: ifP; rewrite ?value_ge0 ?ler01. Qed.

Lemma array_weight_ge0 m n x : 0 <= array_weight m n x.
Proof. by do 3!apply: prodr_ge0 => ? _; apply: counted_ge0. Qed.

Lemma counted_gt0 m n x k i j :
  0 < array_weight m n x -> (k < factor_count)%N -> (i < m)%N -> (j < n)%N -> 0 < counted m n x k i j.
Proof.
move=> + kf im jn => /(prod_gt0_term (Ordinal kf) _) P.
apply: (prod_gt0_term (f := counted m n x k i) (Ordinal jn)) => [?|]; first exact: counted_ge0.
by apply: prod_gt0_term (Ordinal im) _ (P _) => ?; do ![apply: prodr_ge0 => ? _]; apply: counted_ge0.
Qed.

Lemma eq_array_weight m n x x' :
  (forall p, inside r m n p -> x p = x' p) -> array_weight m n x = array_weight m n x'.
Proof.
move=> E; do 3!apply: eq_bigr => ? _; rewrite /counted; case: allP => // I.
by rewrite (@eq_weigh x x') // => p /I/E.
Qed.

Lemma symbol_atE m n (x : array r m n) (i : 'I_m) (j : 'I_n) (k : 'I_(kinds r)) :
  symbol_at x (i : nat, j : nat, k : nat) = tnth (x i j) k.
Proof. by rewrite /symbol_at /= !valK -tnth_map (tnth_nth 0%N). Qed.

(* There are finitely many weights. *)
Lemma counted_close : exists2 c, 1 <= c & forall m n x k i j,
  filled x -> (k < factor_count)%N -> 0 < counted m n x k i j -> close c (counted m n x k i j) 1.
Proof.
have [c c1 H] : exists2 c : R, 1 <= c & forall (k : 'I_factor_count)
    (t : (size (places (factor_at k))).-tuple 'I_(symbols r)),
    let v := value (weight (factor_at k) (map val t)) in 0 < v -> close c v 1.
  by apply: large_pick; do 2!apply: large_all => ?; apply/large_if/large_close.
exists c => // m n x k i j fx kf; rewrite /counted; case: ifP => _; last by split; rewrite ?mulr1.
have := H (Ordinal kf) [tuple of map (fun p => Ordinal (fx (shift i j p))) (in_tuple (places (factor_at k)))].
by rewrite /weigh /= -!map_comp.
Qed.

Hypothesis has_symbol : (0 < symbols r)%N.

Definition of_filling m n x : array r m n :=
  \matrix_(i, j) [tuple insubd (Ordinal has_symbol) (x (val i, val j, val k)) | k < kinds r].

Lemma of_fillingK m n x p : filled x -> inside r m n p -> symbol_at (of_filling m n x) p = x p.
Proof.
case: p => -[i j] k fx /and3P[/= im jn kk].
by rewrite (symbol_atE _ (Ordinal im) (Ordinal jn) (Ordinal kk)) mxE tnth_mktuple val_insubd fx.
Qed.

Lemma symbol_at_filled m n (x : array r m n) : filled (symbol_at x).
Proof.
move=> p; rewrite /symbol_at; case: insub => // i; case: insub => // j.
by case: (ltnP p.2 (size (map val (x i j)))) => [/(mem_nth 0%N)/mapP[s _ ->]|/(nth_default _) ->] /=.
Qed.

Lemma rule_count : is_count (Z_rule r : nat -> nat -> R).
Proof.
have [c c1 Hc] := counted_close; have c0 := ge1_ge0 c1; pose q : R := (symbols r ^ kinds r)%:R.
have q1 : 1 <= q * c ^+ factor_count by rewrite mulr_ege1 ?exprn_ege1 // ler1n expn_gt0 has_symbol.
exists (q * c ^+ factor_count) => // M N; rewrite Z_ruleE sumr_ge0 /= => [|x _]; last exact: array_weight_ge0.
apply: le_trans (ler_weexpn2l q1 (leq_mul (leqnSn M) (leqnSn N))).
rewrite exprMn -natrX -[symbols r in X in X%:R]card_ord -card_tuple -card_mx mulr_natl -sumr_const.
apply: ler_sum => x _; have [P|/le_trans-> //] := ltP 0 (array_weight M N (symbol_at x)); last first.
  by rewrite !exprn_ge0.
suff [_ _] : close (c ^+ N ^+ M ^+ factor_count) (array_weight M N (symbol_at x)) 1.
  by rewrite mulr1 -!exprM (mulnC factor_count) (mulnC M N) mulnA.
by do 3!apply: close_prod1 => ?; apply: Hc (symbol_at_filled x) _ (counted_gt0 P _ _ _).
Qed.

End Factors.
