(* Ceilings bound the growth of the length of psi with no gap and no short ring (docs/temple.md, Lemma 4;
   verifier/methods/temple/ceiling.cpp). A ceiling bounds the bilinear form of any family, symmetric or not,
   and T_0 keeps such a bound. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix mxalgebra.
From Kappacert Require Import Faces algebra.Vectors algebra.Spectrum rings.Transfer temple.Moments.
Set Implicit Arguments.
Unset Strict Implicit.
Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Forms.
Variables (R : rcfType) (n : nat).
Implicit Types (A B : 'M[R]_n) (x y : 'rV[R]_n).

Definition form A x y := (x *m A *m y^T) 0 0.
Definition square x := norm2 (x 0).

(* [pid_mx k] keeps the first k coordinates. *)
Definition has_rows k A := pid_mx k *m A = A.
Definition definite_on k A := forall x, x *m (pid_mx k : 'M_n) != 0 -> 0 < form A x x.

Lemma form_sum (I : finType) (A : I -> 'M_n) x y : form (\sum_i A i) x y = \sum_i form (A i) x y.
Proof. by rewrite /form mulmx_sumr mulmx_suml summxE. Qed.

Lemma form_conjugate B A x y : form (B *m A *m B^T) x y = form A (x *m B) (y *m B).
Proof. by rewrite /form trmx_mul !mulmxA. Qed.

Lemma form_square B x : form (B *m B^T) x x = square (x *m B).
Proof. by rewrite /form mulmxA -mulmxA -trmx_mul mxE; apply: eq_bigr => i _; rewrite [_^T _ _]mxE. Qed.

Lemma square0 : square 0 = 0.
Proof. by apply: big1 => i _; rewrite mxE mul0r. Qed.

Lemma form_bounded A x y : `|form A x y| <= (\sum_j \sum_i `|A i j|) * (square x + square y).
Proof.
have le (z : 'rV[R]_n) i : `|z 0 i| ^+ 2 <= square z.
  by rewrite real_normK ?num_real // (term_le_sum (x := fun i => z 0 i ^+ 2)) // => j; apply: sqr_ge0.
rewrite /form mxE mulr_suml (le_trans (ler_norm_sum _ _ _)) // ler_sum // => j _.
rewrite !mxE !mulr_suml (le_trans (ler_norm_sum _ _ _)) // ler_sum // => i _.
rewrite mulrAC mulrC !normrM ler_wpmul2l //; apply: le_trans (ler_add (le x i) (le y j)).
by rewrite (le_trans _ (twice_product_le _ _)) // ler_addl mulr_ge0.
Qed.

End Forms.

Section Ceiling.
Variables (R : rcfType) (S K : finType) (n : nat) (w : face_model R S) (P : phases R S K n).

(* The u and R of each phase, and the sizes that the matrices have before they are filled up to n x n. *)
Record ceilings := Ceilings { ceiling_u : K -> R; ceiling_R : K -> S -> 'M[R]_n; size_of : K -> S -> nat }.
Variable c : ceilings.

Definition room p a :=
  ceiling_u c p *: (ceiling_R c p a *m (ceiling_R c p a)^T)
  - \sum_b let FR := F P p a b *m ceiling_R c (along P p) b in FR *m FR^T.

(* The test, after the shapes that the reader requires. An unused spin has size 0. *)
Record ceiling_holds p : Prop := CeilingHolds {
  some_spin_used : exists a, (0 < size_of c p a <= n)%N;
  R_rows : forall a, has_rows (size_of c p a) (ceiling_R c p a);
  F_rows : forall a b, has_rows (size_of c p a) (F P p a b);
  room_definite : forall a, definite_on (size_of c p a) (room p a) }.

Let height p a x := square (x *m ceiling_R c p a).

Definition dominated p t (Y : family R S n 0) :=
  forall s x y, `|form (Y s) x y| <= t * (height p (s ord0) x + height p (s ord0) y).

Lemma step0E p (Y : family R S n 0) s :
  step w P p p Y s = \sum_(t : state S 1) F P p (s ord0) (t ord0) *m Y t *m (F P p (s ord0) (t ord0))^T.
Proof. by apply: eq_bigr => t _; rewrite /step_along /strip big_ord0 scale1r [ord_max]ord1. Qed.

Section OnePhase.
Variable p : K.
Hypothesis holds : ceiling_holds p.
Let next_height a x := \sum_b height (along P p) b (x *m F P p a b).

Lemma next_height_ge0 a x : 0 <= next_height a x.
Proof. by apply: sumr_ge0 => b _; apply: norm2_ge0. Qed.

Lemma next_height_lt a x :
  x *m (pid_mx (size_of c p a) : 'M_n) != 0 -> next_height a x < ceiling_u c p * height p a x.
Proof.
move/(room_definite holds); rewrite {1}/form mulmxBr mulmxBl -scalemxAr -scalemxAl 2!mxE [X in _ + X]mxE.
rewrite -!/(form _ x x) subr_gt0 form_square form_sum.
by under eq_bigr do rewrite form_square mulmxA.
Qed.

Lemma next_height_le a x : next_height a x <= ceiling_u c p * height p a x.
Proof.
have [x0|/next_height_lt/ltW //] := eqVneq (x *m (pid_mx (size_of c p a) : 'M_n)) 0.
rewrite /height -(R_rows holds) mulmxA x0 mul0mx square0 mulr0 [next_height _ _]big1 // => b _.
by rewrite /height -(F_rows holds) mulmxA x0 !mul0mx square0.
Qed.

Lemma ceiling_u_gt0 : 0 < ceiling_u c p.
Proof.
have [a /andP[size_gt0 size_le]] := some_spin_used holds; pose i := Ordinal (leq_trans size_gt0 size_le).
have /next_height_lt/(le_lt_trans (next_height_ge0 _ _)) :
    (delta_mx 0 i : 'rV[R]_n) *m (pid_mx (size_of c p a) : 'M_n) != 0.
  by apply/rV0Pn; exists i; rewrite -rowE !mxE /= size_gt0 oner_eq0.
by apply: contraTT; rewrite -!leNgt => /mulr_le0_ge0; apply; apply: norm2_ge0.
Qed.

Lemma F_through_R a b : exists M, F P p a b = ceiling_R c p a *m M.
Proof.
suff /submxP[M /(congr1 trmx)] : ((F P p a b)^T <= (ceiling_R c p a)^T)%MS.
  by rewrite trmx_mul !trmxK; exists M^T.
have := mulmx_coker (ceiling_R c p a)^T; rewrite submxE; move: (cokermx _) => Y /(congr1 trmx).
rewrite -trmx_eq0 !trmx_mul !trmxK trmx0; move: Y^T => Z ZR.
apply/eqP/row_matrixP => i; rewrite row_mul row0 -(F_rows holds) mulmxA.
have [->|/next_height_lt] := eqVneq (row i Z *m (pid_mx (size_of c p a) : 'M_n)) 0; first exact: mul0mx.
by rewrite /height -(row_mul i Z (ceiling_R c p a)) ZR row0 square0 mulr0 ltNge next_height_ge0.
Qed.

Lemma step_is_dominated Y : exists2 t, 0 <= t & dominated p t (step w P p p Y).
Proof.
have /fin_all_exists[A EA] (s : state S 1) :
    exists A, step w P p p Y s = ceiling_R c p (s ord0) *m A *m (ceiling_R c p (s ord0))^T.
  have /fin_all_exists[M EM] := F_through_R (s ord0).
  exists (\sum_(t : state S 1) M (t ord0) *m Y t *m (M (t ord0))^T).
  by rewrite step0E mulmx_sumr mulmx_suml; apply: eq_bigr => t _; rewrite EM trmx_mul !mulmxA.
have ge0 s : 0 <= \sum_j \sum_i `|A s i j| by do 2!apply: sumr_ge0 => ? _.
exists (\sum_s \sum_j \sum_i `|A s i j|) => [|s x y]; first exact: sumr_ge0.
rewrite EA form_conjugate (le_trans (form_bounded _ _ _)) // ler_wpmul2r ?addr_ge0 ?norm2_ge0 //.
exact: (term_le_sum s ge0).
Qed.

Lemma step_keeps_dominated t Y :
  0 <= t -> dominated (along P p) t Y -> dominated p (t * ceiling_u c p) (step w P p p Y).
Proof.
move=> t_ge0 dom s x y; rewrite step0E form_sum (le_trans (ler_norm_sum _ _ _)) // -mulrA mulrDr.
apply: le_trans (ler_wpmul2l t_ge0 (ler_add (next_height_le _ x) (next_height_le _ y))).
rewrite -big_split mulr_sumr /= [X in _ <= X](reindex (fun s : state S 1 => s ord0)) /=.
  by apply: ler_sum => s' _; rewrite form_conjugate.
exists (fun a => [ffun=> a]) => [s'|a] _; last by rewrite ffunE.
by apply/ffunP => i; rewrite ffunE [i]ord1.
Qed.

End OnePhase.

Hypotheses (mirrors : has_mirrors w) (formed : well_formed P).
Variable p : K.
Hypotheses (holds : ceiling_holds p) (holds_next : ceiling_holds (along P p)).
Let g2 := ceiling_u c p * ceiling_u c (along P p).

Lemma gram_entry_bound e : exists t, forall i, power (gram (T w P 0 p p)) i.+1 e e <= t * g2 ^+ i.
Proof.
pose two_steps (Y : family R S n 0) := step w P p p (step w P (along P p) (along P p) Y).
pose E : family R S n 0 := fun s => \matrix_(i, k) ((s, (i, k)) == e)%:R.
have column i : power (gram (T w P 0 p p)) i ^~ e =1 entries (iter i two_steps E).
  elim: i => [[s [i k]]|i IH f]; first by rewrite /entries mxE.
  rewrite powerS (mulvA _ (transpose (T w P 0 p p))) -T_entries; apply: eq_mulv => // f'.
  by rewrite -T_transpose_entries //; apply: eq_mulv.
have [t t_ge0 start] := step_is_dominated holds (step w P (along P p) (along P p) E).
have [u_ge0 v_ge0] := (ltW (ceiling_u_gt0 holds), ltW (ceiling_u_gt0 holds_next)).
have dom i : dominated p (t * g2 ^+ i) (iter i.+1 two_steps E).
  elim: i => [|i IH]; first by rewrite mulr1.
  have ge0 : 0 <= t * g2 ^+ i by rewrite mulr_ge0 ?exprn_ge0 ?mulr_ge0.
  rewrite exprSr !mulrA mulrAC; apply: (step_keeps_dominated holds); first exact: mulr_ge0.
  by apply: step_keeps_dominated; rewrite ?(along_back formed).
exists (t * (height p (e.1 ord0) (delta_mx 0 e.2.1) + height p (e.1 ord0) (delta_mx 0 e.2.2))) => i.
rewrite mulrAC column; apply: le_trans (dom i _ _ _).
by rewrite /form -rowE trmx_delta -colE 2!mxE ler_norm.
Qed.

(* docs/temple.md, Lemma 4 *)
Theorem ceiling_growth : exists t, forall m, is_ring_length m -> moment w P 0 p p m <= t * Num.sqrt g2 ^+ m.
Proof.
have g2_gt0 : 0 < g2 by rewrite mulr_gt0 ?ceiling_u_gt0.
have /fin_all_exists[t le] := gram_entry_bound.
exists ((\sum_e t e) / g2) => m ring_m; rewrite moment_power_sum // /power_sum.
case/andP: ring_m => + /even_halfK Em; rewrite -{1 3}Em -mul2n exprM sqr_sqrtr ?(ltW g2_gt0) //.
case: m./2 => // i _; rewrite exprS mulrA divfK ?gt_eqF // mulr_suml.
by apply: ler_sum => e _.
Qed.

End Ceiling.
