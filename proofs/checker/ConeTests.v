(* The three kinds of test in docs/cones.md, in integers. Products are exact. Their leading bits go into
   Lemma 1, with a margin for what was cut off and for the error of a rounded inverse. *)
From Bignums Require Import BigZ.
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import cones.Lorentz cones.Cones checker.Numbers checker.Rounding checker.Tables.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Section Tests.
Local Open Scope bigZ_scope.

(* No proof looks into these three, since the tests check their results. A multiplier comes times 2^60. *)
Definition last_place (b : bigZ) := BigZ.shiftl 1 (BigZ.max 0 (BigZ.log2 b - 56)).
Definition lambda_for (multiplier corner : bigZ) := BigZ.shiftr (multiplier * corner * corner) 60.
Definition cholesky n (X : rows) : rows :=
  let next_entry (row : seq bigZ) (x : bigZ) (above : seq bigZ) :=
    rcons row ((x - inner_product n row above) / last 1 above) in
  let next_row (C : rows) (xs : seq bigZ) :=
    let row := foldl (fun row p => next_entry row p.1 p.2) [::] (zip xs C) in
    rcons C (rcons row (BigZ.sqrt (nth 0 xs (size C) - inner_product n row row))) in
  foldl next_row [::] X.

(* Whether each m x n matrix within u of M passes the test of Lemma 1. *)
Definition ball_passes m n (M : rows) (u multiplier : bigZ) :=
  let short := map (map (fun x => x / u)) M in
  let b := largest short in
  let lambda := lambda_for multiplier (entry short 0 0) in
  let e := big_nat n * (2 * (2 + b)) + big_nat n * (b * 2) in
  let c := big_nat m * (e + e) + 1 in
  let form := minus m m (times_transpose n (times_J m n short) short) (diagonal m lambda (- lambda)) in
  let lowered := minus m m form (diagonal m c c) in
  let C := cholesky m lowered in
  [&& 0 <? u, largest (combine m n 1 M (- u) short) <=? u, 2 <? entry short 0 0, 0 <=? lambda &
      largest (minus m m lowered (times_transpose m C C)) <=? e].

(* The rows of [basis] span the cone. [basis] times the transpose of [dual] is within [slack] of [scale]. *)
Record cone := Cone { basis : rows; dual : rows; scale : bigZ; slack : bigZ }.

Definition cone_passes n (k : cone) :=
  (largest (minus n n (times_transpose n (basis k) (dual k)) (diagonal n (scale k) (scale k))) <=? slack k)
  && (big_nat n * slack k <? scale k).

(* Conditions 1 and 2, for the m x n matrix whose transpose is Xt. *)
Definition step_passes m n (k : cone) (Xt : rows) (k' : cone) (multiplier : bigZ) :=
  let M := times_transpose n (times_transpose m (basis k) Xt) (dual k') in
  let b := largest M in let u := last_place b in
  (big_nat n * ((u + b) * slack k') <=? scale k' * u) && ball_passes m n M u multiplier.

(* One half of condition 3. *)
Definition form_passes m n (k : cone) (X : rows) (k' : cone) (multiplier : bigZ) :=
  let M := times_transpose n (times m n (basis k) X) (basis k') in
  ball_passes m n M (last_place (largest M)) multiplier.
End Tests.

Section Soundness.
Variable R : realFieldType.
Local Open Scope ring_scope.
Local Notation mx := (mx R).

Lemma ball_sound m n M u multiplier (X : 'M[R]_(m.+1, n.+1)) :
  ball_passes m.+1 n.+1 M u multiplier -> entries_le (X - mx m.+1 n.+1 M) (real u) -> passes_test X.
Proof.
rewrite /ball_passes; move: (map _ M) => short; move: (lambda_for _ _) => lambda; move: (cholesky _ _) => C.
case/and5P => + /(@largest_le R m.+1 n.+1) + + + /(@largest_le R m.+1 m.+1).
rewrite !(@real_lt R) (@real_le R) mx_combine !mx_minus !mx_times_transpose mx_times_J mx_J mx_scalar.
rewrite !(real_add, real_mul, real_opp, real_nat) real_zero real_one real_two scale1r scaleNr.
move=> u0 HM corner l0 HE /entries_add/(_ HM).
rewrite addrA subrK => HX; apply: (@passes_scaled _ _ _ _ (real u)^-1); first by rewrite invr_gt0.
apply: rounded_test (largestP R short) _ l0 HE _; rewrite ?mxE ?ltr_addl ?ltr01 // => i j.
rewrite -(ler_pmul2l u0) -{1}(gtr0_norm u0) -normrM mulr_natr.
by move: (HX i j); rewrite !mxE mulrBr mulVKf ?gt_eqF.
Qed.

Definition basis_of n k : 'M[R]_n.+1 := mx n.+1 n.+1 (basis k).

Lemma cone_sound n k : cone_passes n.+1 k ->
  [/\ basis_of n k \in unitmx, n.+1%:R * real (slack k) < real (scale k) :> R &
      entries_le (basis_of n k *m (mx n.+1 n.+1 (dual k))^T - (real (scale k))%:M) (real (slack k))].
Proof.
case/andP => /(@largest_le R n.+1 n.+1).
rewrite mx_minus mx_times_transpose mx_scalar (@real_lt R) real_mul real_nat => HE small; split=> //.
by have /definite_unit := near_scalar HE small; rewrite unitmx_mul => /andP[].
Qed.

Lemma step_sound m n k Xt k' multiplier :
    cone_passes m.+1 k -> cone_passes n.+1 k' -> step_passes m.+1 n.+1 k Xt k' multiplier ->
  maps_inside (basis_of m k) (mx n.+1 m.+1 Xt)^T (basis_of n k').
Proof.
case/cone_sound => Uk _ _ /cone_sound[Uk' small HE]; rewrite /step_passes.
set M := times_transpose _ _ _; move: (last_place _) => u.
case/andP; rewrite (@real_le R) !real_mul real_add real_nat => close /ball_sound ball.
apply: (test_maps_inside Uk); set X := _ *m invmx _.
have E : mx m.+1 n.+1 M = X *m (basis_of n k' *m (mx n.+1 n.+1 (dual k'))^T).
  by rewrite !mx_times_transpose mulmxA mulmxKV.
apply: (@passes_scaled _ _ _ _ (real (scale k'))).
  by apply: le_lt_trans small; rewrite mulr_ge0 ?ler0n // (le_trans _ (HE 0 0)).
by apply: ball; rewrite E; apply: near_quotient HE _ small close; rewrite -E; apply: largestP.
Qed.

Lemma form_sound m n k X k' multiplier (c : R) (Y : 'M_(m.+1, n.+1)) :
    cone_passes m.+1 k -> cone_passes n.+1 k' -> form_passes m.+1 n.+1 k X k' multiplier ->
    0 < c -> mx m.+1 n.+1 X = c *: Y ->
  positive_between (basis_of m k) Y (basis_of n k').
Proof.
case/cone_sound => Uk _ _ /cone_sound[Uk' _ _]; rewrite /form_passes; move: (last_place _) => u ball c0 E.
apply: (test_positive_between Uk Uk'); apply/(passes_scaled c0)/(ball_sound ball) => i j.
rewrite mx_times_transpose mx_times E -scalemxAr -scalemxAl subrr mxE normr0 ltW //.
by rewrite -real_zero -real_lt; case/andP: ball.
Qed.

End Soundness.
