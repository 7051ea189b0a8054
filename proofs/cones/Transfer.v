(* The last step of docs/cones.md: a vector that the transfer matrix of an open strip nearly scales
   bounds Z. The vector must lie between C^-N and C^N, so that the border term is uniform. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Kappacert Require Import Definitions Faces Large.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Powers.
Variables (R : realFieldType) (T : finType) (V : T -> T -> R) (good : pred T) (psi : T -> R) (c low high : R).
Hypothesis V_ge0 : forall s t, 0 <= V s t.
Hypothesis V_good : forall s t, V s t != 0 -> good s && good t.
Hypotheses (c_ge1 : 1 <= c) (low_ge0 : 0 <= low) (high_ge0 : 0 <= high).
Hypothesis psi_size : forall s, good s -> 1 <= c * psi s /\ psi s <= c.
Hypothesis psi_ratio : forall s, good s -> low * psi s <= \sum_t V s t * psi t <= high * psi s.

Let c_ge0 := ge1_ge0 c_ge1.

Lemma ler_on_good s a b (f g : T -> R) :
  (forall t, good t -> a * f t <= b * g t) -> a * (\sum_t V s t * f t) <= b * (\sum_t V s t * g t).
Proof.
move=> H; rewrite !mulr_sumr; apply: ler_sum => t _; rewrite mulrCA (mulrCA b).
by have [->|/V_good/andP[_ /H]] := eqVneq (V s t) 0; [rewrite !mul0r | apply: ler_wpmul2l].
Qed.

Lemma power_above M s : good s -> low ^+ M * psi s <= c * power_on_ones V M s.
Proof.
elim: M s => [|M IH] s gs; first by rewrite mul1r mulr1; case: (psi_size gs).
apply: le_trans (ler_on_good s IH); rewrite exprSr -mulrA ler_wpmul2l ?exprn_ge0 //.
by case/andP: (psi_ratio gs).
Qed.

Lemma power_below M s : good s -> 1 * power_on_ones V M s <= c * high ^+ M * psi s.
Proof.
elim: M s => [|M IH] s gs; first by rewrite !mulr1; case: (psi_size gs).
apply: le_trans (ler_on_good s IH) _; rewrite exprSr mulrA -(mulrA _ high).
by rewrite ler_wpmul2l ?mulr_ge0 ?exprn_ge0 //; case/andP: (psi_ratio gs).
Qed.

Lemma total_above M s : good s -> low ^+ M <= c ^+ 2 * \sum_t power_on_ones V M t.
Proof.
have P0 t : 0 <= power_on_ones V M t.
  by elim: M t => [|M IH] t /=; [rewrite ler01 | apply: sumr_ge0 => u _; rewrite mulr_ge0].
move=> gs; apply: le_trans (ler_pemulr (exprn_ge0 M low_ge0) (psi_size gs).1) _.
rewrite mulrCA expr2 -mulrA ler_wpmul2l // (le_trans (power_above M gs)) // ler_wpmul2l //.
by rewrite (bigD1 s) //= ler_addl sumr_ge0.
Qed.

Lemma total_below M : \sum_t power_on_ones V M t <= #|T|%:R * (c ^+ 2 * high ^+ M).
Proof.
rewrite mulr_natl -sumr_const; apply: ler_sum => s _; have [gs|bad] := boolP (good s).
  rewrite -[X in X <= _]mul1r (le_trans (power_below M gs)) // expr2 [X in _ <= X]mulrAC.
  by rewrite ler_wpmul2l ?mulr_ge0 ?exprn_ge0 //; case: (psi_size gs).
case: M => [|M] /=; first by rewrite mulr1 exprn_ege1.
rewrite big1 ?mulr_ge0 ?exprn_ge0 // => t _.
by have [->|/V_good] := eqVneq (V s t) 0; rewrite ?mul0r // (negPf bad).
Qed.
End Powers.

Section Words.
Variables (R : realFieldType) (S : finType) (w : face_model R S) (legal : rel S).

(* V(a :: s, t :: u), for words of one length. *)
Fixpoint word_weight a (s : seq S) t (u : seq S) : R :=
  if (s, u) is (b :: s', t' :: u') then w a b t t' * word_weight b s' t' u' else 1.

Definition transfer (psi : S -> seq S -> R) a s :=
  \sum_t \sum_(u : (size s).-tuple S) word_weight a s t u * psi t u.

Hypothesis w_ge0 : nonnegative w.
Hypothesis w_legal : forall a b t t', w a b t t' != 0 -> legal a b && legal t t'.

Lemma word_weight_ge0 a s t u : 0 <= word_weight a s t u.
Proof. by elim: s a t u => [|b s IH] a t [|t' u] /=; rewrite ?ler01 ?mulr_ge0. Qed.

Lemma word_weight_legal a s t u :
  size u = size s -> word_weight a s t u != 0 -> path legal a s && path legal t u.
Proof.
elim: s a t u => [|b s IH] a t [|t' u] //= [/IH H].
by rewrite mulf_eq0 negb_or => /andP[/w_legal/andP[-> ->] /H].
Qed.

Lemma Z_faces_words M N : Z_faces w M N =
  \sum_s power_on_ones (fun s t : S * N.-tuple S => word_weight s.1 s.2 t.1 t.2) M s.
Proof.
pose spin (s : S * N.-tuple S) := tnth [tuple of s.1 :: s.2].
pose make (f : 'I_N.+1 -> S) := (f ord0, [tuple f (lift ord0 i) | i < N]).
rewrite (@Z_faces_rows _ _ w M N _ spin make); first last.
- by move=> [a s] [t u] /eq_from_tnth/(congr1 val)[-> /val_inj ->].
- by move=> f i; case: (unliftP ord0 i) => [j|] -> //; rewrite /spin tnthS tnth_mktuple.
apply: eq_bigr => s _; elim: M s => //= M IH [a s]; apply: eq_bigr => -[t u] _; rewrite IH; congr (_ * _).
rewrite /strip /spin /=; under eq_bigr do rewrite !(tnth_nth a) /= ?add0n.
move: {1 3 4 5}a => d; elim: N {IH spin make} a s t u => [|N IH] a s t u.
  by rewrite big_ord0 (tuple0 s).
by case/tupleP: s => b s; case/tupleP: u => t' u; rewrite big_ord_recl /= -IH.
Qed.

Variables (psi : S -> seq S -> R) (C L U : R).
Hypotheses (C_ge1 : 1 <= C) (C_spins : #|S|%:R <= C) (L_ge0 : 0 <= L) (U_ge0 : 0 <= U).
Hypothesis legal_word : forall N, exists a (s : N.-tuple S), path legal a s.
Hypothesis psi_size : forall a s, s != [::] -> path legal a s ->
  1 <= C ^+ size s * psi a s /\ psi a s <= C ^+ size s.
Hypothesis psi_ratio : forall a s, s != [::] -> path legal a s ->
  L ^+ size s * psi a s <= C * transfer psi a s /\ transfer psi a s <= C * U ^+ size s * psi a s.

Lemma strip_bounds M N :
  (L ^+ N / C) ^+ M <= C ^+ N ^+ 2 * Z_faces w M N /\
  Z_faces w M N <= C ^+ N.+1 * (C ^+ N ^+ 2 * (C * U ^+ N) ^+ M).
Proof.
have C0 := ge1_gt0 C_ge1; have C0' := ltW C0; have [a [s gs]] := legal_word N.
case: N s gs => [|N] s gs.
  rewrite Z_faces_no_column !expr0 !expr1n !mul1r mulr1 expr1 -exprS; split;
    last exact: ler_power (ler0n _ _) _.
  apply: (@le_trans _ _ 1); first by rewrite exprn_ile1 ?invr_ge0 ?invf_le1.
  by rewrite exprn_ege1 // ler1n; apply/card_gt0P; exists a.
pose T := [finType of S * N.+1.-tuple S]; pose V (s t : T) := word_weight s.1 s.2 t.1 t.2.
pose good (s : T) := path legal s.1 s.2; pose p (s : T) := psi s.1 s.2.
have V0 x y : 0 <= V x y by apply: word_weight_ge0.
have Vg x y : V x y != 0 -> good x && good y by apply: word_weight_legal; rewrite !size_tuple.
have ne (x : T) : val x.2 != [::] by rewrite -size_eq0 size_tuple.
have c1 := exprn_ege1 N.+1 C_ge1.
have l0 : 0 <= L ^+ N.+1 / C by rewrite divr_ge0 ?exprn_ge0.
have h0 : 0 <= C * U ^+ N.+1 by rewrite mulr_ge0 ?exprn_ge0.
have Hs x : good x -> 1 <= C ^+ N.+1 * p x /\ p x <= C ^+ N.+1.
  by move/(psi_size (ne x)); rewrite size_tuple.
have Hr x : good x -> L ^+ N.+1 / C * p x <= \sum_y V x y * p y <= C * U ^+ N.+1 * p x.
  move/(psi_ratio (ne x)); rewrite /transfer size_tuple pair_big => -[H ->].
  by rewrite mulrAC ler_pdivr_mulr // (mulrC _ C) H.
rewrite Z_faces_words; split; first exact: (total_above V0 Vg c1 l0 Hs Hr M (s := (a, s))).
apply: le_trans (total_below V0 Vg c1 h0 Hs Hr M) _.
apply: ler_wpmul2r; first by apply: mulr_ge0; [apply: sqr_ge0 | apply: exprn_ge0].
by rewrite card_prod card_tuple -expnS natrX ler_power ?ler0n.
Qed.

Theorem transfer_bounds : grows_at_least (Z_faces w) L /\ grows_at_most (Z_faces w) U.
Proof.
have C0 := ge1_gt0 C_ge1; split; exists (C ^+ 3); rewrite ?exprn_gt0 // => M N.
  have [+ _] := strip_bounds M N; rewrite expr_div_n ler_pdivr_mulr ?exprn_gt0 // -!exprM (mulnC N M).
  move/le_trans; apply; rewrite mulrAC -exprD ler_wpmul2r ?Z_faces_ge0 // ler_weexpn2l //.
  by rewrite addnC !mulnDr (leq_trans _ (leq_addr _ _)) // leq_add ?leq_pmull // mulnC leq_mul.
apply: le_trans (strip_bounds M N).2 _; rewrite exprMn -!exprM !mulrA -!exprD (mulnC N M).
rewrite ler_wpmul2r ?exprn_ge0 // ler_weexpn2l // addSn -mulnS -addnA mulnDr addnC leq_add ?leq_pmull //.
by rewrite mulnC ltn_mul2l addn1 /=.
Qed.

End Words.
