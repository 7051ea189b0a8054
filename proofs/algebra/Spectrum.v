(* Eigenvalues of symmetric matrices and singular values of all matrices: their existence, the traces of
   powers, and the bounds on bilinear forms that they give. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import algebra.Vectors algebra.Orthogonal.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Spectrum.
Variable R : rcfType.
Implicit Types I J : finType.

(* The v k are an orthonormal basis of eigenvectors of A, with the eigenvalues mu k. *)
Record eigenbasis I (A v : I -> I -> R) (mu : I -> R) : Prop := Eigenbasis {
  basis_orthonormal : forall k l, dot (v k) (v l) = (k == l)%:R;
  basis_complete : forall i j, \sum_k v k i * v k j = (i == j)%:R;
  basis_eigen : forall k, mulv A (v k) =1 scaled (mu k) (v k) }.

Theorem spectral_theorem I (A : I -> I -> R) : is_symmetric A -> exists v mu, eigenbasis A v mu.
Proof.
move=> symA; pose M : 'M_#|I| := \matrix_(i, j) A (enum_val i) (enum_val j).
have [|U [d [UU UM]]] := @orthonormal_eigenvectors _ _ M _ _ (leqnn _).
  by apply/matrixP => i j; rewrite !mxE.
have sumE (f : 'I_#|I| -> R) := reindex enum_rank (onW_bij _ (enum_rank_bij I)) : \sum_i f i = _.
have oneE (i j : I) : (i == j)%:R = (1%:M : 'M[R]__) (enum_rank i) (enum_rank j).
  by rewrite mxE (inj_eq enum_rank_inj).
exists (fun k i => U (enum_rank k) (enum_rank i)), (fun k => d 0 (enum_rank k)); split => i j.
- by rewrite oneE -UU mxE sumE; apply: eq_bigr => k _; rewrite mxE.
- by rewrite oneE -(mulmx1C UU) mxE sumE; apply: eq_bigr => k _; rewrite mxE.
- move/matrixP/(_ (enum_rank i) (enum_rank j)): UM; rewrite mul_diag_mx !mxE sumE /scaled => <-.
  by apply: eq_bigr => k _; rewrite mxE !enum_rankK mulrC symA.
Qed.

Section Basis.
Variables (I : finType) (A v : I -> I -> R) (mu : I -> R).
Hypothesis basis : eigenbasis A v mu.

Lemma basis_expansion x : x =1 combination (fun k => dot (v k) x) v.
Proof.
move=> i.
transitivity (mulv (transpose v) (mulv v x) i); last exact: dotC.
by rewrite -mulvA -[LHS]sum_delta; apply: eq_bigr => j _; rewrite (basis_complete basis).
Qed.

Lemma parseval x y : dot x y = \sum_k dot (v k) x * dot (v k) y.
Proof. by rewrite (eq_dot (basis_expansion x) (frefl y)) dot_combinationl. Qed.

Lemma basis_norm2 x : norm2 x = \sum_k dot (v k) x ^+ 2.
Proof. exact: parseval. Qed.

Lemma coordinate_mulv k x : dot (v k) (mulv A x) = mu k * dot (v k) x.
Proof.
rewrite (eq_dotr _ (eq_mulv (rrefl A) (basis_expansion x))) (eq_dotr _ (mulv_combination _ _ _)).
rewrite dot_combinationr -(sum_delta k (fun l => mu l * dot (v l) x)); apply: eq_bigr => l _.
by rewrite (eq_dotr _ (basis_eigen basis l)) dot_scaledr (basis_orthonormal basis) mulrC mulrAC mulrC.
Qed.

Lemma coordinate_power n k x : dot (v k) (mulv (power A n) x) = mu k ^+ n * dot (v k) x.
Proof.
rewrite (eq_dotr _ (mulv_power _ _ _)); elim: n => [|n IH]; first by rewrite mul1r.
by rewrite /= coordinate_mulv IH exprS mulrA.
Qed.

Lemma basis_trace n : trace (power A n) = \sum_k mu k ^+ n.
Proof.
transitivity (\sum_k dot (v k) (mulv (power A n) (v k))).
  rewrite exchange_big; apply: eq_bigr => i _ /=; rewrite [LHS](basis_expansion (power A n i)).
  by apply: eq_bigr => k _; rewrite mulrC dotC.
by apply: eq_bigr => k _; rewrite coordinate_power (basis_orthonormal basis) eqxx mulr1.
Qed.

Lemma basis_eigenvalue k : is_eigenvalue A (mu k).
Proof. by exists (v k); [rewrite /norm2 (basis_orthonormal basis) eqxx oner_eq0 | apply: basis_eigen]. Qed.

Lemma eigenvalue_in_basis a : is_eigenvalue A a -> exists k, a = mu k.
Proof.
case=> x; rewrite basis_norm2 => /norm2_neq0[k xk] Ax; exists k; apply: (mulIf xk).
by rewrite -coordinate_mulv (eq_dotr _ Ax) dot_scaledr.
Qed.

End Basis.

Lemma eigenvalue_le_trace I (A : I -> I -> R) mu n :
  is_symmetric A -> ~~ odd n -> is_eigenvalue A mu -> `|mu| ^+ n <= trace (power A n).
Proof.
move=> /spectral_theorem[v [nu basis]] even /(eigenvalue_in_basis basis)[k ->].
rewrite (basis_trace basis) -normrX ger0_norm ?exprn_even_ge0 //.
by apply: (term_le_sum (x := fun k => nu k ^+ n)) => l; apply: exprn_even_ge0.
Qed.

Lemma sum_power_le I (A : I -> I -> R) L n :
  is_symmetric A -> (forall mu, is_eigenvalue A mu -> `|mu| <= L) ->
  \sum_i \sum_j power A n i j <= #|I|%:R * L ^+ n.
Proof.
move=> /spectral_theorem[v [mu basis]] le_L; pose ones (i : I) : R := 1.
have -> : \sum_i \sum_j power A n i j = dot ones (mulv (power A n) ones).
  by apply: eq_bigr => i _; rewrite mul1r; apply: eq_bigr => j _; rewrite mulr1.
have -> : #|I|%:R = dot ones ones by rewrite /dot /ones sumr_const mulr1.
rewrite (parseval basis ones ones) (parseval basis) mulr_suml; apply: ler_sum => k _.
rewrite (coordinate_power basis) mulrCA mulrC ler_wpmul2l ?sqr_ge0 //.
have le := le_L _ (basis_eigenvalue basis k).
by rewrite (le_trans (ler_norm _)) // normrX ler_expn2r ?nnegrE // (le_trans _ le).
Qed.

Lemma large_eigenvalue I (A : I -> I -> R) x y : is_symmetric A -> dot x (mulv A y) != 0 ->
  exists2 mu, is_eigenvalue A mu & dot x (mulv A y) ^+ 2 <= mu ^+ 2 * (norm2 x * norm2 y).
Proof.
move=> /spectral_theorem[v [mu basis]]; case: (pickP I) => [i _ _|none]; last by rewrite /dot big_pred0 ?eqxx.
have [k _ largest] := @arg_maxP _ _ _ i xpredT (fun k => mu k ^+ 2) isT.
exists (mu k); first exact: (basis_eigenvalue basis).
rewrite (le_trans (cauchy_schwarz _ _)) // mulrCA ler_wpmul2l ?norm2_ge0 // !(basis_norm2 basis) mulr_sumr.
by apply: ler_sum => l _; rewrite (coordinate_mulv basis) exprMn ler_wpmul2r ?sqr_ge0 //; apply: largest.
Qed.

(* The product of B and its transpose. *)
Definition gram I J (B : I -> J -> R) i i' := dot (B i) (B i').

(* One singular value for each row, in no order. *)
Definition singular_values I J (B : I -> J -> R) (sigma : I -> R) :=
  (forall i, 0 <= sigma i) /\ exists v, eigenbasis (gram B) v (fun i => sigma i ^+ 2).

(* For even m, the sum of the m-th powers of the singular values. *)
Definition power_sum I J (B : I -> J -> R) m := trace (power (gram B) m./2).

Lemma dot_gram I J (B : I -> J -> R) x y :
  dot x (mulv (gram B) y) = dot (mulv (transpose B) x) (mulv (transpose B) y).
Proof. by rewrite -dot_transpose; apply/eq_dotr/(mulvA B (transpose B)). Qed.

Lemma singular_values_exist I J (B : I -> J -> R) : exists sigma, singular_values B sigma.
Proof.
have [|v [mu basis]] := @spectral_theorem _ (gram B); first by move=> i j; apply: dotC.
exists (fun i => Num.sqrt (mu i)); split => [i|]; first exact: sqrtr_ge0.
exists v; case: (basis) => orth complete eigen; split => // k; rewrite sqr_sqrtr //.
have := coordinate_mulv basis k (v k); rewrite dot_gram orth eqxx mulr1 => <-; exact: norm2_ge0.
Qed.

Lemma even_halfK m : ~~ odd m -> (m./2).*2 = m.
Proof. by rewrite -[RHS in _ -> _ = RHS]odd_double_half => /negbTE->. Qed.

Lemma power_sumE I J (B : I -> J -> R) sigma m :
  singular_values B sigma -> ~~ odd m -> power_sum B m = \sum_i sigma i ^+ m.
Proof.
move=> [_ [v basis]] even; rewrite /power_sum (basis_trace basis).
by apply: eq_bigr => i _; rewrite -exprM mul2n even_halfK.
Qed.

Lemma power_sum_chain I (A : nat -> I -> I -> R) B m : ~~ odd m ->
  (forall l, A l =2 if odd l then transpose B else B) -> power_sum B m = trace (chain A m).
Proof.
move=> /even_halfK {2}<- AB; apply: eq_bigr => i _; move: {1 3}i => j.
elim: m./2 A AB j => // n IH A AB j; rewrite powerS (mulvA B (transpose B)) doubleS /=.
apply: eq_mulv => [k l|k]; first by rewrite AB.
apply: eq_mulv => [k' l|l]; first by rewrite AB.
by apply: IH => l' ? ?; rewrite AB /= negbK.
Qed.

Lemma power_sum_symmetric I (A : I -> I -> R) m :
  is_symmetric A -> ~~ odd m -> power_sum A m = trace (power A m).
Proof. by move=> symA even; apply: power_sum_chain => // l i j; case: ifP => // _; apply: symA. Qed.

Lemma eigenvalue_is_singular I (A : I -> I -> R) sigma mu :
  is_symmetric A -> singular_values A sigma -> is_eigenvalue A mu -> exists i, `|mu| = sigma i.
Proof.
move=> symA [ge0 [v basis]] [x x0 Ax].
have [|i e] := @eigenvalue_in_basis _ _ _ _ basis (mu ^+ 2).
  exists x => // i; rewrite (mulvA A (transpose A)).
  rewrite (eq_mulv (rrefl A) (ftrans (mulv_symmetric x symA) Ax)).
  by rewrite mulv_scaled /scaled Ax mulrA.
by exists i; rewrite -sqrtr_sqr e sqrtr_sqr ger0_norm.
Qed.

(* A singular value decomposition. The e i are orthonormal, except where sigma i = 0, hence Bessel's
   inequality in the last line. *)
Lemma singular_vectors I J (B : I -> J -> R) sigma : singular_values B sigma ->
  exists (v : I -> I -> R) (e : I -> J -> R), forall x y,
  [/\ dot x (mulv B y) = \sum_i sigma i * (dot (v i) x * dot (e i) y),
      norm2 (mulv (transpose B) x) = \sum_i sigma i ^+ 2 * dot (v i) x ^+ 2,
      norm2 (mulv B y) = \sum_i sigma i ^+ 2 * dot (e i) y ^+ 2,
      norm2 x = \sum_i dot (v i) x ^+ 2 & \sum_i dot (e i) y ^+ 2 <= norm2 y].
Proof.
move=> [_ [v basis]]; pose e i := scaled (sigma i)^-1 (mulv (transpose B) (v i)).
have orth i j : dot (mulv (transpose B) (v i)) (mulv (transpose B) (v j)) = sigma i ^+ 2 * (i == j)%:R.
  by rewrite -dot_gram (coordinate_mulv basis) (basis_orthonormal basis).
have By i y : dot (v i) (mulv B y) = sigma i * dot (e i) y.
  rewrite dot_scaledl dot_transpose; have [s0|/mulVKf-> //] := eqVneq (sigma i) 0.
  have := orth i i; rewrite s0 expr2 !mul0r => /norm2_eq0 zero.
  by apply: big1 => j _; rewrite zero mul0r.
exists v, e => x y; split.
- by rewrite (parseval basis); apply: eq_bigr => i _; rewrite By mulrCA.
- rewrite /norm2 -dot_gram (parseval basis); apply: eq_bigr => i _.
  by rewrite (coordinate_mulv basis) mulrCA.
- by rewrite (basis_norm2 basis); apply: eq_bigr => i _; rewrite By exprMn.
- exact: (basis_norm2 basis).
pose c i := dot (e i) y; have := cauchy_schwarz (combination c e) y.
have -> : norm2 (combination c e) = norm2 c.
  rewrite [LHS]dot_combinationl; apply: eq_bigr => i _; congr (_ * _).
  rewrite dot_combinationr (bigD1 i) //= big1 => [|j ji]; last first.
    by rewrite dot_scaled orth eq_sym (negbTE ji) !mulr0.
  rewrite addr0 dot_scaled orth eqxx mulr1 -invfM -expr2.
  have [s0|s0] := eqVneq (sigma i) 0; last by rewrite mulVf ?mulr1 ?sqrf_eq0.
  by rewrite /c dot_scaledl s0 invr0 !mul0r.
rewrite dot_combinationl -/(norm2 c) -[\sum_i _]/(norm2 c).
have := norm2_ge0 c; rewrite le0r => /predU1P[-> _|c_gt0]; first exact: norm2_ge0.
by rewrite expr2 ler_pmul2l.
Qed.

End Spectrum.
