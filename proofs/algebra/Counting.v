(* Two counting arguments that stand in for the theorem of Courant and Fischer on ordered eigenvalues. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra.
From Kappacert Require Import algebra.Vectors.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Counting.
Variables (R : realFieldType) (K I : finType).

Lemma more_unknowns_than_equations (S : pred K) (T : pred I) (z : K -> I -> R) : (#|T| < #|S|)%N ->
  exists c, [/\ exists a, c a != 0, forall a, c a != 0 -> S a & forall i, T i -> combination c z i = 0].
Proof.
move=> lt; pose M : 'M_(#|S|, #|T|) := \matrix_(a, i) z (enum_val a) (enum_val i).
have /rowV0Pn[r /sub_kermxP/rowP rM /rV0Pn[b rb]] : kermx M != 0.
  by rewrite -mxrank_eq0 mxrank_ker -lt0n subn_gt0 (leq_ltn_trans (rank_leq_col _)).
exists (combination (r 0) (fun b a => (enum_val b == a)%:R)); split.
- exists (enum_val b); rewrite /combination; under eq_bigr do rewrite (inj_eq enum_val_inj).
  by rewrite sum_deltar.
- move=> a; apply: contraNT => Sa; apply/eqP/big1 => b' _.
  by case: eqP Sa => [<-/negP[]|_]; [apply: (enum_valP b') | rewrite mulr0].
move=> i Ti; move: (rM (enum_rank_in Ti i)); rewrite !mxE => e; rewrite -[RHS]e [LHS]dot_combinationl.
by apply: eq_bigr => b' _; rewrite /dot sum_delta mxE enum_rankK_in.
Qed.

(* Sylvester's law of inertia, for two diagonal forms of which one bounds the other. *)
Lemma inertia (z : K -> I -> R) (p : K -> R) (q : I -> R) :
  (forall c, \sum_i q i * combination c z i ^+ 2 <= \sum_a c a ^+ 2 * p a) ->
  (#|[pred a | (p a < 0)%R]| <= #|[pred i | (q i < 0)%R]|)%N.
Proof.
move=> le; rewrite leqNgt; apply/negP => /(more_unknowns_than_equations z)[c [[a ca] /= neg vanish]].
have : \sum_a c a ^+ 2 * p a < 0.
  rewrite (bigD1 a) //= ltr_snaddl //; first by rewrite pmulr_rlt0 ?neg // exprn_even_gt0.
  rewrite -oppr_ge0 -sumrN sumr_ge0 // => b _; rewrite oppr_ge0.
  have [->|/neg/ltW] := eqVneq (c b) 0; first by rewrite expr2 !mul0r.
  exact/mulr_ge0_le0/sqr_ge0.
rewrite le_gtF // (le_trans _ (le c)) // sumr_ge0 // => i _.
by have [/vanish->|/mulr_ge0->] := ltP (q i) 0; rewrite ?sqr_ge0 // expr2 !mulr0.
Qed.

(* The conclusion says that the j-th largest p is at most the j-th largest q, for each j. *)
Lemma matching (p : K -> R) (q : I -> R) :
  (forall a, #|[pred b | (p a <= p b)%R]| <= #|[pred i | (p a <= q i)%R]|)%N ->
  exists2 f : K -> I, injective f & forall a, p a <= q (f a).
Proof.
move=> count.
suff /(_ _ setT erefl)[f inj le] : forall n (S : {set K}), #|S| = n ->
    exists2 f : K -> I, {in S &, injective f} & forall a, p a <= q (f a).
  by exists f => // a b; apply: inj; rewrite inE.
elim=> [|n IH] S cardS.
  have /fin_all_exists[f le] a : exists i, p a <= q i.
    by apply/card_gt0P/(leq_trans _ (count a))/card_gt0P; exists a; rewrite inE.
  by exists f => // a b; rewrite (card0_eq cardS).
have /card_gt0P[a0 Sa0] : (0 < #|S|)%N by rewrite cardS.
have [a Sa least] := @arg_minP _ _ _ a0 (fun a => a \in S) p Sa0.
have cardSa : #|S :\ a| = n by move: cardS; rewrite (cardsD1 a) Sa => -[].
have [f inj le] := IH _ cardSa.
have /subsetPn[i le_i new] : ~~ ([pred i | p a <= q i] \subset f @: (S :\ a)).
  apply/negP => /subset_leq_card/(leq_trans (count a)); rewrite card_in_imset // cardSa leqNgt -cardS.
  by rewrite subset_leq_card //; apply/subsetP.
exists (fun b => if b == a then i else f b) => [b c Sb Sc|b]; last by case: eqP => [->|].
have [->|ba] := eqVneq b a; have [->|ca] := eqVneq c a => //.
- by move=> e; rewrite e imset_f // !inE ca in new.
- by move=> e; rewrite -e imset_f // !inE ba in new.
- by apply: inj; rewrite !inE ?ba ?ca.
Qed.

Lemma threshold_below (q : I -> R) r : 0 < r -> exists t, [/\ 0 <= t, t < r & forall i, t < q i -> r <= q i].
Proof.
move=> r_gt0; pose below i := 0 <= q i < r; have [j below_j|none] := pickP below; last first.
  by exists 0; split => // i /ltW ge0; rewrite leNgt; move: (none i); rewrite /below ge0 /= => ->.
have [k /andP[ge0 lt] largest] := @arg_maxP _ _ _ j below q below_j.
exists (q k); split => // i ki; rewrite leNgt; apply: contraTN (ki) => ir; rewrite -leNgt.
by apply: largest; rewrite /below ir (le_trans ge0 (ltW ki)).
Qed.

End Counting.
