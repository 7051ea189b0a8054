(* Long rings bound kappa from below. A torus is cut open to a rectangle of even sides, and a row or two
   more change Z by a term for the border only. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zify.
From Kappacert Require Import Definitions Faces algebra.Vectors algebra.Spectrum rings.Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section LongRings.
Variables (R : rcfType) (S : finType).
Implicit Type w : face_model R S.

Lemma torus_le_Z w m N : nonnegative w -> (0 < m)%N -> trace (power (transfer w m) N) <= Z_faces w N m.
Proof.
have trace_le (I : finType) (A : I -> I -> R) n :
    (forall i j, 0 <= A i j) -> trace (power A n) <= \sum_i \sum_j power A n i j.
  by move=> ge0; apply: ler_sum => i _; apply/term_le_sum/power_ge0.
move=> ge0 m_gt0; apply: le_trans (trace_le _ _ _ (transfer_ge0 ge0)) _.
by rewrite -cylinder_trace // Z_faces_along; apply/trace_le/step_along_ge0.
Qed.

Lemma Z_more_columns w W M N k : nonnegative w -> 0 <= W -> (forall a b c d, w a b c d <= W) ->
  Z_faces w M (k + N) <= (#|S|%:R ^+ M.+1 * W ^+ M) ^+ k * Z_faces w M N.
Proof.
move=> ge0 W_ge0 le_W; elim: k => [|k IH]; first by rewrite mul1r.
rewrite [_ ^+ k.+1]exprS -mulrA; apply: le_trans (ler_wpmul2l _ IH); last first.
  by rewrite mulr_ge0 ?exprn_ge0 ?ler0n.
rewrite !Z_faces_along -natrX -card_state -mulrA mulr_natl -sumr_const addSn; apply: ler_sum => s _.
rewrite [X in _ * X]exchange_big mulr_sumr; apply: ler_sum => t _.
rewrite powerS mulr_sumr; apply: ler_sum => s' _; rewrite ler_wpmul2r ?(power_ge0 _ (step_along_ge0 ge0)) //.
by rewrite -[M in W ^+ M]card_ord -prodr_const; apply: ler_prod => j _; rewrite ge0 le_W.
Qed.

Lemma ratio_more_columns w L D M N k : nonnegative w -> 0 < L -> 1 <= D -> #|S|%:R <= D ->
  (forall a b c d, w a b c d <= D * L) ->
  Z_faces w M (k + N) / L ^+ (M * (k + N)) <= D ^+ ((M.+1 + M) * k) * (Z_faces w M N / L ^+ (M * N)).
Proof.
move=> ge0 L_gt0 D_ge1 le_q le_w; have D_ge0 := le_trans ler01 D_ge1; have L_ge0 := ltW L_gt0.
rewrite ler_pdivr_mulr ?exprn_gt0 // mulnDr exprD mulrACA divfK ?expf_neq0 ?gt_eqF //.
apply: le_trans (Z_more_columns M N k ge0 (mulr_ge0 D_ge0 L_ge0) le_w) _.
rewrite ler_wpmul2r ?Z_faces_ge0 // !exprM -exprMn exprD -mulrA -exprMn.
rewrite ler_expn2r ?nnegrE ?mulr_ge0 ?exprn_ge0 ?mulr_ge0 ?ler0n //.
by rewrite ler_wpmul2r ?exprn_ge0 ?mulr_ge0 // ler_expn2r ?nnegrE ?ler0n.
Qed.

Lemma bound_exists (I : finType) (x : I -> R) B : exists2 D, B <= D & forall i, x i <= D.
Proof.
exists (`|B| + \sum_i `|x i|) => [|i]; first by rewrite ler_paddr ?ler_norm ?sumr_ge0.
by rewrite ler_paddl // (le_trans (ler_norm _)) // (term_le_sum (x := fun i => `|x i|)).
Qed.

(* docs/mathematics.md, Proposition 3: if L^m <= c Lambda(m) for all even m, then L <= kappa. *)
Theorem long_rings w L c : nonnegative w -> has_mirrors w -> 0 < L ->
  (forall m, is_ring_length m -> exists2 mu, is_eigenvalue (transfer w m) mu & L ^+ m <= c * `|mu|) ->
  grows_at_least (Z_faces w) L.
Proof.
move=> ge0 mirrors L_gt0 large.
have [D] := bound_exists (fun x : S * S * S * S => w x.1.1.1 x.1.1.2 x.1.2 x.2 / L)
  (Num.max (Num.max 1 c) #|S|%:R).
rewrite !le_maxl => /andP[/andP[D_ge1 le_c] le_q] le_D; have D_gt0 := lt_le_trans ltr01 D_ge1.
have le_w a b a' b' : w a b a' b' <= D * L by rewrite -ler_pdivr_mulr //; apply: (le_D (a, b, a', b')).
have Dn_ge0 n : 0 <= D ^+ n by rewrite exprn_ge0 ?ltW.
have even_sides M N : ~~ odd M -> is_ring_length N -> 1 <= D ^+ M * (Z_faces w M N / L ^+ (M * N)).
  move=> evenM ringN; have [mu eigen le_mu] := large N ringN; case/andP: ringN => N_gt0 _.
  rewrite mulrA ler_pdivl_mulr ?exprn_gt0 // mul1r mulnC exprM.
  apply: le_trans (ler_wpmul2l (Dn_ge0 M) (torus_le_Z M ge0 N_gt0)).
  apply: le_trans (ler_wpmul2l (Dn_ge0 M) (eigenvalue_le_trace (transfer_symmetric mirrors) evenM eigen)).
  rewrite -exprMn ler_expn2r ?nnegrE ?(mulr_ge0 (ltW D_gt0)) ?(exprn_ge0 _ (ltW L_gt0)) //.
  by rewrite (le_trans le_mu) // ler_wpmul2r.
exists (D ^+ 10) => [|M N]; first exact: exprn_gt0.
rewrite -[X in X <= _]mul1r -ler_pdivl_mulr ?exprn_gt0 // -mulrA -exprM.
have [j le_j evenM] : exists2 j, (j <= 1)%N & ~~ odd (j + M).
  by exists (odd M); rewrite ?leq_b1 // oddD oddb addbb.
have [k le_k ringN] : exists2 k, (k <= 2)%N & is_ring_length (k + N).
  by case oddN : (odd N); [exists 1%N | exists 2%N]; rewrite // /is_ring_length /= oddN.
apply: le_trans (even_sides _ _ evenM ringN) _.
apply: le_trans (ler_wpmul2l (Dn_ge0 _) (ratio_more_columns _ _ _ ge0 L_gt0 D_ge1 le_q le_w)) _.
rewrite (mulrA (D ^+ _)) -exprD -Z_transposed (mulnC _ N).
have := ratio_more_columns N M j (transposed_nonnegative ge0) L_gt0 D_ge1 le_q (fun a b c d => le_w a c b d).
move/(ler_wpmul2l (Dn_ge0 _))/le_trans; apply; rewrite (mulrA (D ^+ _)) -exprD Z_transposed (mulnC N).
rewrite ler_wpmul2r ?divr_ge0 ?Z_faces_ge0 ?(exprn_ge0 _ (ltW L_gt0)) // ler_weexpn2l //.
by clear -le_j le_k; nia.
Qed.

End LongRings.
