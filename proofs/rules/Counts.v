(* A test of Definitions.v: Z computes the counts of small grids that the OEIS lists. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Kappacert Require Import Definitions rules.Arrays rules.Fillings.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.

Section Counting.
Variables (r : rule) (M N : nat).

Definition cells := [seq (i, j) | i <- iota 0 M, j <- iota 0 N].
Definition all_places : seq place := [seq (o, k) | o <- cells, k <- iota 0 (kinds r)].
Definition all_factors :=
  [seq Factor (map (shift o.1 o.2) (places f)) (weight f)
  | f <- factors r, o <- [seq o <- cells | all (inside r M N) (map (shift o.1 o.2) (places f))]].

Definition weights_of (x : filling) := [seq weight f (map x (places f)) | f <- all_factors].

(* Z, if all the weights that occur are integers. *)
Definition integer_count : option nat :=
  let terms :=
    [seq weights_of (as_filling all_places s) | s <- fillings (symbols r) all_factors all_places] in
  if all (all (fun x => Pos.eqb (Qden x) 1)) terms
  then Some (sumn [seq foldr muln 1 [seq Z.abs_nat (Qnum x) | x <- term] | term <- terms]) else None.

Lemma mem_all_places p : (p \in all_places) = inside r M N p.
Proof.
apply/allpairsP/and3P => [[[o k] [/= /allpairsP[[i j] [+ + ->]] + ->]]|[iM jN kk]];
  first by rewrite !mem_iota.
by exists p; case: p iM jN kk => -[i j] k /= iM jN kk; rewrite allpairs_f ?mem_iota.
Qed.

Lemma all_places_uniq : uniq all_places.
Proof. by rewrite !allpairs_uniq ?iota_uniq // => -[? ?] [? ?]. Qed.

Variable R : realFieldType.
Hypothesis has_symbol : 0 < symbols r.
Local Open Scope ring_scope.

Lemma array_weightE x : array_weight r R M N x = \prod_(v <- weights_of x) value v.
Proof.
rewrite big_map big_allpairs_dep (big_nth (forbid [::] [::])) big_mkord; apply: eq_bigr => k _.
rewrite big_filter [RHS]big_mkcond big_allpairs -[M in iota 0 M]subn0 big_mkord; apply: eq_bigr => i _.
by rewrite -[N in iota 0 N]subn0 big_mkord.
Qed.

Lemma Z_by_fillings : Z_rule r M N =
  \sum_(s <- fillings (symbols r) all_factors all_places) array_weight r R M N (as_filling all_places s).
Proof.
pose list_of (x : array r M N) := map (symbol_at x) all_places; set found := fillings _ _ _.
have list_inj : injective list_of.
  move=> x y /eq_in_map E; apply/matrixP => i j; apply: eq_from_tnth => k; apply: val_inj.
  by rewrite /= -!symbol_atE E // mem_all_places /inside /= !ltn_ord.
have same : perm_eq found (map list_of (enum [pred x | list_of x \in found])).
  apply: uniq_perm; rewrite ?fillings_uniq ?map_inj_uniq ?enum_uniq // => s.
  apply/idP/mapP => [Hs|[x + ->]]; last by rewrite mem_enum.
  suff E : list_of (of_filling has_symbol M N (as_filling all_places s)) = s.
    by exists (of_filling has_symbol M N (as_filling all_places s)); rewrite ?mem_enum ?inE E.
  have [size_s _] := fillings_shape Hs; apply: (@eq_from_nth _ 0%N) => [|k]; rewrite size_map // => small.
  rewrite (nth_map (0, 0, 0)%N) // of_fillingK -?mem_all_places ?mem_nth //; last first.
    by move=> p; apply: fillings_filled Hs.
  by rewrite /as_filling index_uniq ?all_places_uniq.
rewrite Z_ruleE (perm_big _ same) big_map big_enum [RHS]big_mkcond; apply: eq_bigr => x _; rewrite inE.
case: ifP => [_|]; first by apply: eq_array_weight => p; rewrite -mem_all_places => /as_fillingK ->.
apply: contraFeq; rewrite array_weightE big_map => nz;
  apply: fillings_complete (symbol_at_filled has_symbol x) _.
elim: all_factors nz => //= f fs IH; rewrite big_cons mulf_eq0 => /norP[nz /IH ->].
by rewrite -(value_gt0 R) lt_def nz value_ge0.
Qed.

Lemma integer_countP n : integer_count = Some n -> Z_rule r M N = n%:R :> R.
Proof.
rewrite /integer_count Z_by_fillings all_map; case: allP => // whole [<-].
rewrite sumnE natr_sum !big_map; apply: eq_big_seq => s /whole /=; rewrite array_weightE.
elim: (weights_of _) => [|v vs IH] /=; first by rewrite big_nil.
by rewrite big_cons natrM; case: v => a [] //= /IH ->; congr (_ * _); apply: divr1.
Qed.

End Counting.

Definition no_two (p q : place) := forbid [:: p; q] [:: 1; 1].
Definition along_rows := no_two (0, 0, 0) (0, 1, 0).
Definition along_columns := no_two (0, 0, 0) (1, 0, 0).
Definition down_right := no_two (0, 0, 0) (1, 1, 0).
Definition down_left := no_two (0, 1, 0) (1, 0, 0).

Definition kings := Rule 2 1 1 [:: along_rows; along_columns; down_right; down_left].
Definition rwim := Rule 2 1 1 [:: along_rows; down_right; down_left].
Definition hard_hexagons := Rule 2 1 1 [:: along_rows; along_columns; down_right].

Section Examples.
Variable R : realFieldType.

(* Z(1,1), Z(2,2), Z(3,3) and Z(4,4) *)
Definition counts r (a b c d : nat) :=
  [/\ Z_rule r 1 1 = a%:R :> R, Z_rule r 2 2 = b%:R :> R,
      Z_rule r 3 3 = c%:R :> R & Z_rule r 4 4 = d%:R :> R]%R.

(* A006506 *)
Theorem hard_squares_counts : counts hard_squares 2 7 63 1234.
Proof. by split; (apply: integer_countP; vm_compute). Qed.

(* A063443 *)
Theorem kings_counts : counts kings 2 5 35 314.
Proof. by split; (apply: integer_countP; vm_compute). Qed.

(* A067963 *)
Theorem rwim_counts : counts rwim 2 7 77 1152.
Proof. by split; (apply: integer_countP; vm_compute). Qed.

(* A066864 *)
Theorem hard_hexagons_counts : counts hard_hexagons 2 6 42 524.
Proof. by split; (apply: integer_countP; vm_compute). Qed.

(* With a weight: 1 + 4 z + 2 z^2 at the fugacity z = 3. *)
Theorem weighted_count :
  Z_rule (Rule 2 1 1 [:: along_rows; along_columns; pattern [:: (0, 0, 0)] [:: [:: 1]] 3]) 2 2 = 31%:R%R :> R.
Proof. by apply: integer_countP; vm_compute. Qed.

(* One horizontal pair, whose fillings 00, 01, 10 and 11 weigh 5, 2, 5 and 0. *)
Theorem table_count :
  Z_rule (Rule 2 1 1 [:: table [:: (0, 0, 0); (0, 1, 0)] [:: ([:: 0; 1], 2%Q); ([:: 1; 1], 0%Q)] 5]) 1 2
  = 12%:R%R :> R.
Proof. by apply: integer_countP; vm_compute. Qed.

(* With two kinds: 1 x 2 cells of the honeycomb are a path of four sites, which has 8 independent sets. *)
Theorem honeycomb_count :
  Z_rule (Rule 2 2 2 [:: no_two (0, 0, 0) (0, 0, 1); no_two (0, 0, 1) (0, 1, 0); no_two (0, 0, 1) (1, 0, 0)])
    1 2 = 8%:R%R :> R.
Proof. by apply: integer_countP; vm_compute. Qed.

End Examples.
