(* The spectral theorem: over a real closed field, an orthogonal matrix diagonalises each symmetric one.
   Eigenvalues come from the complex numbers over that field. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra mxpoly complex.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Orthogonal.
Variable R : rcfType.

(* The real and imaginary parts of a complex eigenvector. *)
Lemma invariant_plane n (A : 'M[R]_n) : (0 < n)%N ->
  exists a b (x y : 'rV_n), [/\ (x != 0) || (y != 0), x *m A = a *: x - b *: y & y *m A = a *: y + b *: x].
Proof.
move=> /(Theorem7' (map_mx (real_complex R) A)) [[a b] /eigenvalueP[z /rowP zA z0]].
exists a, b, (map_mx (@complex.Re R) z), (map_mx (@complex.Im R) z); split.
- rewrite -negb_and; apply: contra z0 => /andP[/eqP/rowP x0 /eqP/rowP y0]; apply/eqP/rowP => j.
  by move: (x0 j) (y0 j); rewrite !mxE; case: (z 0 j) => ? ? /= -> ->.
- apply/rowP => j; move: (congr1 (@complex.Re R) (zA j)); rewrite !mxE.
  case: (z 0 j) => ? ? /= <-; rewrite (@big_morph _ _ (@complex.Re R) 0 +%R) => [|[? ?] []|] //.
  by apply: eq_bigr => i _; rewrite !mxE; case: (z 0 i) => ? ? /=; rewrite mulr0 subr0.
- apply/rowP => j; move: (congr1 (@complex.Im R) (zA j)); rewrite !mxE.
  case: (z 0 j) => ? ? /= <-; rewrite (@big_morph _ _ (@complex.Im R) 0 +%R) => [|[? ?] []|] //.
  by apply: eq_bigr => i _; rewrite !mxE; case: (z 0 i) => ? ? /=; rewrite mulr0 add0r.
Qed.

Lemma square_gt0 n (x : 'rV[R]_n) : x != 0 -> 0 < (x *m x^T) 0 0.
Proof.
have ge0 j : true -> 0 <= x 0 j * x^T j 0 by rewrite mxE sqr_ge0.
move=> x0; rewrite mxE lt_def sumr_ge0 // andbT; apply: contra x0 => /eqP/(psumr_eq0P ge0) x0.
by apply/eqP/rowP => j; move/eqP: (x0 j isT); rewrite !mxE mulf_eq0 orbb => /eqP.
Qed.

Lemma stable_eigenvector n (A W : 'M[R]_n) : A^T = A -> (0 < \rank W)%N -> (W *m A <= W)%MS ->
  exists a (x : 'rV_n), [/\ (x <= W)%MS, x != 0 & x *m A = a *: x].
Proof.
move=> symA rankW stable; have inW (x : 'rV__) : (x *m row_base W <= W)%MS.
  by rewrite mulmx_sub ?eq_row_base.
have /submxP[M BA] : (row_base W *m A <= row_base W)%MS.
  by rewrite eq_row_base (eqmxMr _ (eq_row_base W)).
have [a [b [x' [y' []]]]] := invariant_plane M rankW.
rewrite -!(mulmx_free_eq0 _ (row_base_free W)) => xy0.
move=> /(congr1 (mulmx^~ (row_base W))) + /(congr1 (mulmx^~ (row_base W))).
rewrite -![_ *m M *m _]mulmxA -BA ![_ *m (_ *m A)]mulmxA mulmxBl mulmxDl -!scalemxAl.
move: (x' *m _) (y' *m _) xy0 (inW x') (inW y') => x y xy0 xW yW xA yA.
suff b0 : b = 0.
  by move: xA yA; rewrite b0 !scale0r subr0 addr0; case/orP: xy0; [exists a, x | exists a, y].
have : x *m A *m y^T = x *m (y *m A)^T by rewrite trmx_mul symA mulmxA.
rewrite xA yA mulmxBl [(_ + _)^T]linearD /= ![(_ *: _)^T]linearZ /= mulmxDr -!scalemxAl -!scalemxAr.
move/addrI/esym/eqP; rewrite -addr_eq0 -scalerDr scaler_eq0 => /orP[/eqP //|/eqP/rowP/(_ 0)/eqP].
have ge0 (z : 'rV[R]_n) : 0 <= (z *m z^T) 0 0.
  by have [->|/square_gt0/ltW //] := eqVneq z 0; rewrite mul0mx mxE.
rewrite mxE [X in _ == X]mxE paddr_eq0 //.
by case/orP: xy0 => /square_gt0/gt_eqF->; rewrite ?andbF.
Qed.

Lemma orthonormal_eigenvectors n (A : 'M[R]_n) k : A^T = A -> (k <= n)%N ->
  exists (U : 'M_(k, n)) d, U *m U^T = 1%:M /\ U *m A = diag_mx d *m U.
Proof.
move=> symA; elim: k => [_|k IH lt_kn]; first by exists 0, 0; split; apply/matrixP => -[].
have [U [d [UU UA]]] := IH (ltnW lt_kn).
have [||a [x [/sub_kermxP xU /square_gt0 x_gt0 xA]]] := @stable_eigenvector _ A (kermx U^T) symA.
- by rewrite mxrank_ker subn_gt0 (leq_ltn_trans (rank_leq_col _)).
- by apply/sub_kermxP; rewrite -mulmxA -symA -trmx_mul UA trmx_mul mulmxA mulmx_ker mul0mx.
pose y := (Num.sqrt ((x *m x^T) 0 0))^-1 *: x.
have yU : y *m U^T = 0 by rewrite -scalemxAl xU scaler0.
have yy : y *m y^T = 1%:M.
  rewrite [y^T]linearZ /= -scalemxAl -scalemxAr scalerA -invfM -expr2 sqr_sqrtr ?ltW //.
  by rewrite [X in _ *: X]mx11_scalar scale_scalar_mx mulVf ?gt_eqF.
change k.+1 with (1 + k)%N; exists (col_mx y U), (row_mx (const_mx a) d); split.
  by rewrite tr_col_mx mul_col_row yy yU UU -[U in U *m _]trmxK -trmx_mul yU trmx0 -scalar_mx_block.
rewrite diag_mx_row mul_block_col mul_col_mx !mul0mx addr0 add0r UA diag_const_mx mul_scalar_mx.
by rewrite -scalemxAl xA !scalerA mulrC.
Qed.

End Orthogonal.
