(* The Lorentz cone over any ordered field, stated with squares: it is its own dual, and the test of a cone
   (docs/cones.md, Lemma 1). *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Large.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Dot.
Variable R : realFieldType.

Definition dot n (y : 'rV[R]_n) (z : 'cV_n) : R := (y *m z) 0 0.

Definition positive_definite n (X : 'M[R]_n) := forall y, y != 0 -> 0 < dot (y *m X) y^T.

Lemma dotA m n y (M : 'M_(m, n)) z : dot (y *m M) z = dot y (M *m z).
Proof. by rewrite /dot mulmxA. Qed.

Variable n : nat.
Implicit Types (y : 'rV[R]_n) (z : 'cV[R]_n).

Lemma dotC y z : dot y z = dot z^T y^T. Proof. by rewrite /dot -trmx_mul [RHS]mxE. Qed.
Lemma dot0l z : dot 0 z = 0. Proof. by rewrite /dot mul0mx mxE. Qed.
Lemma dotDl y y' z : dot (y + y') z = dot y z + dot y' z. Proof. by rewrite /dot mulmxDl mxE. Qed.
Lemma dotNl y z : dot (- y) z = - dot y z. Proof. by rewrite /dot mulNmx mxE. Qed.
Lemma dotZl c y z : dot (c *: y) z = c * dot y z. Proof. by rewrite /dot -scalemxAl mxE. Qed.
Lemma dotZr c y z : dot y (c *: z) = c * dot y z. Proof. by rewrite /dot -scalemxAr mxE. Qed.
Lemma dot_suml (I : finType) (y : I -> 'rV_n) z : dot (\sum_i y i) z = \sum_i dot (y i) z.
Proof. by rewrite /dot mulmx_suml summxE. Qed.
Lemma dot_sumr (I : finType) y (z : I -> 'cV_n) : dot y (\sum_i z i) = \sum_i dot y (z i).
Proof. by rewrite /dot mulmx_sumr summxE. Qed.
End Dot.

Section Lorentz.
Variables (R : realFieldType) (n : nat).
Implicit Types y z p : 'rV[R]_n.+1.

Definition lead y := y 0 ord0.
Definition tails y z := \sum_(i < n) y 0 (lift ord0 i) * z 0 (lift ord0 i).

(* The cone y_0 >= |(y_1, y_2, ...)|, and its inner points. *)
Definition lorentz y := (0 <= lead y) && (tails y y <= lead y ^+ 2).
Definition inner y := (0 < lead y) && (tails y y < lead y ^+ 2).

Definition J : 'M[R]_n.+1 := diag_mx (\row_i if i == ord0 then 1 else -1).
Definition axis : 'rV[R]_n.+1 := delta_mx 0 ord0.

Lemma dot_split y z : dot y z^T = lead y * lead z + tails y z.
Proof. by rewrite /dot mxE big_ord_recl mxE; congr (_ + _); apply: eq_bigr => i _; rewrite mxE. Qed.

Lemma dot_J y : dot (y *m J) y^T = lead y ^+ 2 - tails y y.
Proof.
rewrite dot_split mul_mx_diag /lead !mxE mulr1 -sumrN; congr (_ + _).
by apply: eq_bigr => i _; rewrite !mxE mulrN1 mulNr.
Qed.

Lemma tails_ge0 y : 0 <= tails y y.
Proof. by apply: sumr_ge0 => i _; apply: sqr_ge0. Qed.

Lemma lead_comb a y b z : lead (a *: y + b *: z) = a * lead y + b * lead z.
Proof. by rewrite /lead !mxE. Qed.

Lemma tails_comb a y b z : tails (a *: y + b *: z) (a *: y + b *: z) =
  a ^+ 2 * tails y y + a * b * tails y z *+ 2 + b ^+ 2 * tails z z.
Proof.
rewrite !mulr_sumr -sumrMnl -!big_split; apply: eq_bigr => i _ /=.
by rewrite !mxE -!expr2 sqrrD !exprMn [a * _ * (b * _)]mulrACA.
Qed.

Lemma lead_axis : lead axis = 1. Proof. by rewrite /lead mxE. Qed.
Lemma tails_axis y : tails y axis = 0. Proof. by apply: big1 => i _; rewrite mxE mulr0. Qed.
Lemma dot_axis y : dot y axis^T = lead y. Proof. by rewrite dot_split lead_axis tails_axis mulr1 addr0. Qed.
Lemma inner_axis : inner axis. Proof. by rewrite /inner tails_axis lead_axis expr1n ltr01. Qed.

Lemma inner_lorentz y : inner y -> lorentz y.
Proof. by case/andP => /ltW y0 /ltW; rewrite /lorentz y0. Qed.

Lemma lead_neq0 y : 0 < lead y -> y != 0.
Proof. by apply: contraTneq => ->; rewrite /lead mxE ltxx. Qed.

Lemma inner_neq0 y : inner y -> y != 0. Proof. by case/andP => /lead_neq0. Qed.

Lemma lorentz0 : lorentz 0.
Proof. by rewrite /lorentz /lead mxE lexx /tails big1 ?sqr_ge0 // => i _; rewrite mxE mul0r. Qed.

Lemma lead_gt0 y : lorentz y -> y != 0 -> 0 < lead y.
Proof.
case/andP => y0 ty; rewrite lt_def y0 andbT; apply: contra_neq => E.
have /psumr_eq0P T : tails y y = 0 by apply/eqP; rewrite eq_le tails_ge0 andbT -[0](mul0r 0) -expr2 -E.
apply/rowP => i; rewrite mxE; case: (unliftP ord0 i) => [j|] -> //.
by apply/eqP; rewrite -sqrf_eq0 expr2 T // => k _; apply: sqr_ge0.
Qed.

(* The inequality of Cauchy and Schwarz, in the form that is needed. *)
Lemma dot_margin y z : lorentz z ->
  lead z ^+ 2 * (lead y ^+ 2 - tails y y) <= lead z * lead y * dot y z^T *+ 2.
Proof.
case/andP => _ tz; rewrite dot_split mulrBr mulrDr mulrnDl ler_subl_addr -addrA (mulrC (lead y)).
rewrite -expr2 exprMn [X in _ <= X + _]mulr2n -addrA ler_addl addrC [X in X + _]addrC.
apply: le_trans (tails_ge0 (lead z *: y + lead y *: z)) _.
by rewrite tails_comb ler_add2l [X in X <= _]mulrC ler_wpmul2r ?sqr_ge0.
Qed.

Lemma inner_dot_gt0 y z : inner y -> lorentz z -> z != 0 -> 0 < dot y z^T.
Proof.
case/andP => y0 ty Lz /(lead_gt0 Lz) z0; rewrite -(pmulr_rgt0 _ (mulr_gt0 z0 y0)) -(@pmulrn_lgt0 _ _ 2) //.
by apply: lt_le_trans (dot_margin y Lz); rewrite mulr_gt0 ?exprn_gt0 ?subr_gt0.
Qed.

Lemma lorentz_dot_ge0 y z : lorentz y -> lorentz z -> 0 <= dot y z^T.
Proof.
move=> Ly Lz; have [->|/(lead_gt0 Ly) y0] := eqVneq y 0; first by rewrite dot0l.
have [->|/(lead_gt0 Lz) z0] := eqVneq z 0; first by rewrite dotC trmxK dot0l.
rewrite -(pmulr_rge0 _ (mulr_gt0 z0 y0)) -(@pmulrn_lge0 _ _ 2) //.
by apply: le_trans (dot_margin y Lz); rewrite mulr_ge0 ?sqr_ge0 // subr_ge0; case/andP: Ly.
Qed.

(* This takes the place of compactness. A form that is not inner vanishes at a point with a formula. *)
Lemma positive_inner p : (forall y, lorentz y -> y != 0 -> 0 < dot y p^T) -> inner p.
Proof.
move=> H; have := H _ (inner_lorentz inner_axis) (inner_neq0 inner_axis).
rewrite dotC trmxK dot_axis /inner => p0; rewrite p0 ltNge; apply/negP => tp.
have t0 : 0 < tails p p by apply: lt_le_trans tp; apply: exprn_gt0.
pose y := - lead p *: p + (lead p ^+ 2 + tails p p) *: axis.
have ly : lead y = tails p p by rewrite lead_comb lead_axis mulr1 mulNr addKr.
have Ly : lorentz y.
  by rewrite /lorentz ly tails_comb !tails_axis !mulr0 mul0rn !addr0 sqrrN ltW // ler_pmul2r.
have /(H y Ly) : y != 0 by rewrite lead_neq0 ?ly.
by rewrite dotDl !dotZl (dotC axis) trmxK dot_axis dot_split mulNr mulrC addNr ltxx.
Qed.

Lemma inner_absorbs p z : inner p -> large (fun C => lorentz (C *: p + z)).
Proof.
case/andP => p0; rewrite -subr_gt0 => qp.
have H1 := large_mul (1 - (lead p * lead z *+ 2 - tails p z *+ 2)) qp.
have H2 := large_and (large_mul (- lead z) p0) (large_ge (tails z z)).
apply: (large_weaken (large_and H1 H2)) => C /ge1_ge0 C0 [Cq [Cp Cz]].
rewrite /lorentz -[z]scale1r lead_comb tails_comb expr1n !mul1r mulr1 -ler_subl_addr sub0r Cp /=.
rewrite sqrrD ler_paddr ?sqr_ge0 // -ler_subr_addl opprD addrACA (le_trans Cz) //.
rewrite exprMn -mulrBr -[C * _ * lead z]mulrA -!(mulrnAr C) -mulrBr expr2 -mulrA -mulrDr.
by rewrite ler_pemulr // -ler_subl_addr.
Qed.

End Lorentz.
Arguments J {R n}.
Arguments axis {R n}.
Arguments inner_axis {R n}.

Section Test.
Variables (R : realFieldType) (m n : nat) (M : 'M[R]_(m.+1, n.+1)).

Definition passes_test :=
  0 < M ord0 ord0 /\ exists2 lambda, 0 <= lambda & positive_definite (M *m J *m M^T - lambda *: J).

(* docs/cones.md, Lemma 1 *)
Theorem cone_test : passes_test -> forall y, lorentz y -> y != 0 -> inner (y *m M).
Proof.
move=> [M0 [lambda l0 PD]].
have timelike y : lorentz y -> y != 0 -> tails (y *m M) (y *m M) < lead (y *m M) ^+ 2.
  case/andP=> _ ty /PD; rewrite mulmxBr dotDl dotNl -scalemxAr dotZl !mulmxA dotA -trmx_mul !dot_J.
  by rewrite subr_gt0 -[_ < lead _ ^+ 2]subr_gt0; apply: le_lt_trans; rewrite mulr_ge0 ?subr_ge0.
move=> y Ly y0; rewrite /inner timelike // andbT ltNge; apply/negP; rewrite -oppr_ge0 => v0.
(* Between y and the axis lies a point whose image starts with 0. *)
pose z := M ord0 ord0 *: y + (- lead (y *m M)) *: axis.
have yz : M ord0 ord0 * lead y <= lead z by rewrite lead_comb lead_axis mulr1 ler_addl.
have My := mulr_gt0 M0 (lead_gt0 Ly y0); have z0 := lt_le_trans My yz.
have Lz : lorentz z.
  rewrite /lorentz ltW //= tails_comb !tails_axis !mulr0 mul0rn !addr0.
  by apply: le_trans (ler_power 2 (ltW My) yz); rewrite exprMn ler_wpmul2l ?sqr_ge0 //; case/andP: Ly.
have E : lead (z *m M) = 0.
  by rewrite mulmxDl -!scalemxAl lead_comb -rowE [lead (row _ _)]mxE mulNr mulrC subrr.
by have := timelike z Lz (lead_neq0 z0); rewrite E expr0n ltNge tails_ge0.
Qed.

(* docs/cones.md, Lemma 1, the last claim *)
Corollary cone_test_form : passes_test ->
  forall y z, lorentz y -> y != 0 -> lorentz z -> z != 0 -> 0 < dot (y *m M) z^T.
Proof. by move=> T y z Ly y0; apply/inner_dot_gt0/cone_test. Qed.

End Test.
