(* The test of a cone for a matrix that is known only up to a bound on the error of each entry. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra.
From Kappacert Require Import cones.Lorentz.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Rounding.
Variable R : realFieldType.

Definition entries_le m n (X : 'M[R]_(m, n)) e := forall i j, `|X i j| <= e.

Section Entries.
Variables (m n : nat) (X Y : 'M[R]_(m, n)) (a b : R).
Hypothesis Xa : entries_le X a.

Lemma entries_weaken : a <= b -> entries_le X b. Proof. by move=> ab i j; apply: le_trans ab. Qed.
Lemma entries_tr : entries_le X^T a. Proof. by move=> i j; rewrite mxE. Qed.

Lemma entries_add : entries_le Y b -> entries_le (X + Y) (a + b).
Proof. by move=> Yb i j; rewrite mxE (le_trans (ler_norm_add _ _)) // ler_add. Qed.

Lemma entries_mul p (Z : 'M_(n, p)) : entries_le Z b -> entries_le (X *m Z) (n%:R * (a * b)).
Proof.
move=> Zb i j; rewrite mxE (le_trans (ler_norm_sum _ _ _)) // mulr_natl -[n in _ *+ n]card_ord -sumr_const.
by apply: ler_sum => k _; rewrite normrM ler_pmul.
Qed.
End Entries.

Lemma entries_J m n (X : 'M[R]_(m, n.+1)) a : entries_le X a -> entries_le (X *m J) a.
Proof. by move=> H i j; rewrite mul_mx_diag !mxE; case: ifP; rewrite ?mulr1 ?mulrN1 ?normrN. Qed.

Lemma dot_self n (y : 'rV[R]_n) : dot y y^T = \sum_i y 0 i ^+ 2.
Proof. by rewrite /dot mxE; apply: eq_bigr => i _; rewrite mxE. Qed.

Lemma near_scalar n (X : 'M[R]_n.+1) c e :
  entries_le (X - c%:M) e -> n.+1%:R * e < c -> positive_definite X.
Proof.
move=> + ec y y0; rewrite -{2}(subrK c%:M X); move: (X - _) => E H.
have e0 : 0 <= e := le_trans (normr_ge0 _) (H 0 0).
have yy : 0 < dot y y^T.
  rewrite dot_self lt_def sumr_ge0 ?andbT => [|i _]; last exact: sqr_ge0.
  apply: contra_neq y0 => /psumr_eq0P Z; apply/rowP => i; apply/eqP.
  by rewrite mxE -sqrf_eq0 Z // => j _; apply: sqr_ge0.
rewrite mulmxDr dotDl mul_mx_scalar dotZl -ltr_subl_addl sub0r.
apply: (@le_lt_trans _ _ (n.+1%:R * e * dot y y^T)); last by rewrite ltr_pmul2r.
apply: ler_normlW; rewrite normrN -(@ler_pmuln2r _ 2) //.
have -> : n.+1%:R * e * dot y y^T *+ 2 = \sum_j \sum_i e * (y 0 i ^+ 2 + y 0 j ^+ 2).
  under eq_bigr do rewrite -mulr_sumr big_split /= sumr_const.
  by rewrite -mulr_sumr big_split /= sumr_const sumrMnl card_ord -dot_self -mulrA mulr_natl mulrDr mulrnAr.
rewrite -normrMn /dot mxE -sumrMnl (le_trans (ler_norm_sum _ _ _)) // ler_sum // => j _.
rewrite !mxE mulr_suml -sumrMnl (le_trans (ler_norm_sum _ _ _)) // ler_sum // => i _.
rewrite normrMn !normrM mulrAC mulrC -mulrnAr ler_pmul ?mulrn_wge0 ?mulr_ge0 //.
by rewrite -[y 0 i ^+ 2]real_normK ?num_real // -[y 0 j ^+ 2]real_normK ?num_real // leif_mean_square_scaled.
Qed.

Lemma definite_unit n (X : 'M[R]_n) : positive_definite X -> X \in unitmx.
Proof. by move=> P; rewrite unitmxE unitfE; apply/det0P => -[y /P + E]; rewrite E dot0l ltxx. Qed.

Lemma passes_scaled m n (X : 'M[R]_(m.+1, n.+1)) c : 0 < c -> passes_test (c *: X) -> passes_test X.
Proof.
move=> c0 []; rewrite mxE pmulr_rgt0 // => X0 [l l0 P]; split=> //; have cc := mulr_gt0 c0 c0.
exists (l / (c * c)) => [|y /P]; first by rewrite divr_ge0 // ltW.
suff -> : c *: X *m J *m (c *: X)^T - l *: J = (c * c) *: (X *m J *m X^T - (l / (c * c)) *: J).
  by rewrite -scalemxAr dotZl pmulr_rgt0.
rewrite scalerBr scalerA [c * c * _]mulrC divfK ?gt_eqF //; congr (_ - _).
by rewrite [(c *: X)^T]linearZ /= -scalemxAr -2!scalemxAl scalerA.
Qed.

(* M is within 2 of X, and C is a rounded Cholesky factor of the form of M, less c. *)
Lemma rounded_test m n (X M : 'M[R]_(m.+1, n.+1)) (C : 'M_m.+1) b lambda c e :
    entries_le (X - M) 2%:R -> entries_le M b -> 2%:R < M ord0 ord0 -> 0 <= lambda ->
    entries_le (M *m J *m M^T - lambda *: J - c%:M - C *m C^T) e ->
    m.+1%:R * (n.+1%:R * (2%:R * (2%:R + b)) + n.+1%:R * (b * 2%:R) + e) < c ->
  passes_test X.
Proof.
move=> HD HM M0 l0 HE margin; split.
  by move: (HD ord0 ord0); rewrite !mxE ler_distl => /andP[+ _]; apply: lt_le_trans; rewrite subr_gt0.
exists lambda => //; have := entries_add HD HM; rewrite subrK => HX.
have := entries_add (entries_mul (entries_J HD) (entries_tr HX)) (entries_mul (entries_J HM) (entries_tr HD)).
move/entries_add/(_ HE); rewrite [(X - M)^T]linearB /= mulmxBr !mulmxBl !addrA !subrK addrAC.
move/near_scalar/(_ margin) => P y /P /lt_le_trans; apply.
rewrite mulmxBr dotDl dotNl ger_addl oppr_le0 mulmxA dotA -trmx_mul dot_self.
by apply: sumr_ge0 => i _; apply: sqr_ge0.
Qed.

(* If T is close enough to the scalar s, then X T is within u of s X. *)
Lemma near_quotient m n (X : 'M[R]_(m.+1, n.+1)) (T : 'M_n.+1) s e b u :
    entries_le (T - s%:M) e -> entries_le (X *m T) b -> n.+1%:R * e < s -> n.+1%:R * ((u + b) * e) <= s * u ->
  entries_le (s *: X - X *m T) u.
Proof.
move=> HE HM es small; set D := s *: X - _.
have s0 : 0 < s by apply: le_lt_trans es; rewrite mulr_ge0 ?ler0n // (le_trans _ (HE 0 0)).
have [[i j] _ /= top] := @arg_maxP _ _ _ (ord0, ord0) predT (fun p => `|D p.1 p.2|) isT.
have HD : entries_le D `|D i j| by move=> a c; apply: (top (a, c)).
apply: (entries_weaken HD); have := entries_mul (entries_add HD HM) HE i j.
have -> : (D + X *m T) *m (T - s%:M) = - (s *: D).
  by rewrite subrK -scalemxAl mulmxBr mul_mx_scalar -scalerN opprB.
rewrite 2!mxE normrN normrM (gtr0_norm s0); move: `|D i j| => d Hd.
rewrite -subr_gt0 in es; rewrite -(ler_pmul2r es) !mulrBr (@le_trans _ _ (b * (n.+1%:R * e))) //.
  by rewrite ler_subl_addl -mulrDl mulrCA (mulrC d).
by rewrite ler_subr_addl -mulrDl mulrCA (mulrC u).
Qed.

End Rounding.
