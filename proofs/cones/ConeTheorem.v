(* The cone theorem, with memory (docs/cones.md, "Theorem").
   The sizes n_a and N_a of the docs are [(n a).+1] and [(N a).+1] here. A cone is given by its basis, and a
   column r lies in a right cone if the row r^T does. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Definitions Faces Large cones.Lorentz cones.Cones cones.Transfer.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section ConeTheorem.
Variables (R : realFieldType) (S : finType) (w : face_model R S).
Variables (used : pred S) (legal below : rel S) (n N : S -> nat).

(* All that the proof needs of a model that is trimmed and has a face. [below a t]: t can lie below a. *)
Record sides := Sides {
  weight_ge0 : nonnegative w;
  face_legal : forall a b t u, w a b t u != 0 -> legal a b && legal t u;
  face_below : forall a b t u, w a b t u != 0 -> below a t && below b u;
  legal_used : forall a b, legal a b -> used a && used b;
  used_legal : forall a, used a -> exists b, legal a b;
  some_used : exists a, used a }.

(* [part a t] takes the block of t from a column of length N_a. cones/Blocks.v builds these matrices. *)
Variable part : forall a t, 'M[R]_((n t).+1, (N a).+1).

Record blocks := Blocks {
  parts_cover : forall a, used a -> \sum_t (part a t)^T *m part a t = 1%:M;
  parts_apart : forall a t u, t != u -> part a t *m (part a u)^T = 0;
  parts_whole : forall a t, below a t -> part a t *m (part a t)^T = 1%:M }.

Variables (L U : R) (F : forall a b, 'M[R]_((n a).+1, (n b).+1)) (A : forall a, 'M[R]_((n a).+1, (N a).+1)).
Variables (left : forall a, seq 'M[R]_((n a).+1)) (right : forall a, seq 'M[R]_((N a).+1)).

Definition K a b := \sum_t \sum_u w a b t u *: ((part a t)^T *m F t u *m part b u).

Record cone_conditions := ConeConditions {
  L_ge0 : 0 <= L;
  L_lt_U : L < U;
  has_cones : forall a, used a -> (left a != [::]) && (right a != [::]);
  left_invertible : forall a B, used a -> B \in left a -> B \in unitmx;
  right_invertible : forall a B, used a -> B \in right a -> B \in unitmx;
  condition1 : forall a b B, legal a b -> B \in left a ->
    exists2 B', B' \in left b & maps_inside B (F a b) B';
  condition2 : forall a b B, legal a b -> B \in right b ->
    exists2 B', B' \in right a & maps_inside B (K a b)^T B';
  condition3 : forall a b B B', legal a b -> B \in left a -> B' \in right b ->
    positive_between B (A a *m K a b - L *: (F a b *m A b)) B' /\
    positive_between B (U *: (F a b *m A b) - A a *m K a b) B' }.

(* X(a,s_1) X(s_1,s_2) ... v(s_N) *)
Fixpoint chain (d : S -> nat) (X : forall a b, 'M[R]_((d a).+1, (d b).+1)) (v : forall a, 'cV[R]_((d a).+1))
    a s : 'cV_((d a).+1) :=
  if s is b :: s' then X a b *m chain X v b s' else v a.

Lemma eq_chain d X v v' a s : v (last a s) = v' (last a s) -> @chain d X v a s = chain X v' a s.
Proof. by elim: s a => //= b s IH a /IH ->. Qed.

Hypotheses (model : sides) (parts : blocks) (cones : cone_conditions).

Let used_l a b (ab : legal a b) : used a := (andP (legal_used model ab)).1.
Let used_r a b (ab : legal a b) : used b := (andP (legal_used model ab)).2.
Let U_ge0 : 0 <= U := le_trans (L_ge0 cones) (ltW (L_lt_U cones)).

Lemma part_sum a t m (X : forall u, 'M_((n u).+1, m)) :
  part a t *m (\sum_u (part a u)^T *m X u) = part a t *m (part a t)^T *m X t.
Proof.
rewrite mulmx_sumr (bigD1 t) //= big1 ?addr0 ?mulmxA // => u.
by rewrite eq_sym mulmxA => /(parts_apart parts) ->; rewrite mul0mx.
Qed.

Lemma part_K a b t : part a t *m K a b = \sum_u w a b t u *: (F t u *m part b u).
Proof.
have -> : K a b = \sum_t (part a t)^T *m \sum_u w a b t u *: (F t u *m part b u).
  by apply: eq_bigr => t' _; rewrite mulmx_sumr; apply: eq_bigr => u _; rewrite -scalemxAr mulmxA.
rewrite part_sum mulmx_sumr; apply: eq_bigr => u _.
have [->|/(face_below model)/andP[/(parts_whole parts) -> _]] := eqVneq (w a b t u) 0; last exact: mul1mx.
by rewrite scale0r mulmx0.
Qed.

Lemma part_chain v a s t : part a t *m chain K v a s =
  \sum_(u : (size s).-tuple S)
    word_weight w a s t u *: chain F (fun c => part (last a s) c *m v (last a s)) t u.
Proof.
elim: s a t => [|b s IH] a t /=.
  by rewrite (big_pred1 [tuple]) ?scale1r // => u; rewrite (tuple0 u) /= eqxx.
rewrite mulmxA part_K mulmx_suml (reindex (fun p : S * (size s).-tuple S => [tuple of p.1 :: p.2])) /=.
  under eq_bigr do rewrite -scalemxAl -mulmxA IH mulmx_sumr scaler_sumr.
  by rewrite pair_big; apply: eq_bigr => p _; rewrite -scalemxAr scalerA.
exists (fun u : (size s).+1.-tuple S => (thead u, [tuple of behead u])) => [[c u]|u] _.
  by congr pair; apply: val_inj.
by rewrite [RHS]tuple_eta.
Qed.

(* The vectors x_a, r_a, y_a and z_a of the docs. *)
Let first_left a := head 0 (left a).
Let first_right a := head 0 (right a).
Let x_ a := centre (first_left a).
Let r_ a := (centre (first_right a))^T.
Let Ar a := A a *m r_ a.
Let y_ a := \sum_t x_ t *m part a t.
Let z_ a := \sum_t (part a t)^T *m Ar t.
Let psi a s := dot (x_ a) (chain F Ar a s).
Let Phi a s := dot (x_ a *m A a) (chain K r_ a s).

Lemma first_leftP a : used a -> first_left a \in left a.
Proof. by case/(has_cones cones)/andP; rewrite /first_left; case: (left a) => // *; apply: mem_head. Qed.

Lemma first_rightP a : used a -> first_right a \in right a.
Proof. by case/(has_cones cones)/andP; rewrite /first_right; case: (right a) => // *; apply: mem_head. Qed.

Lemma x_interior a : used a -> in_interior (first_left a) (x_ a).
Proof. by move=> ua; apply/centre_interior/(left_invertible cones ua)/first_leftP. Qed.

Lemma r_interior a : used a -> in_interior (first_right a) (r_ a)^T.
Proof. by move=> ua; rewrite trmxK; apply/centre_interior/(right_invertible cones ua)/first_rightP. Qed.

Lemma ratio a b B B' x r : legal a b -> B \in left a -> B' \in right b ->
    in_cone B x -> x != 0 -> in_cone B' r -> r != 0 ->
  let p := dot (x *m F a b *m A b) r^T in let q := dot (x *m A a *m K a b) r^T in
  [/\ 0 < p, 0 < q, L * p <= q & q <= U * p].
Proof.
move=> ab lB rB' Cx x0 Cr r0 p q.
have [/(_ x r Cx x0 Cr r0) + /(_ x r Cx x0 Cr r0)] := condition3 cones ab lB rB'.
rewrite !mulmxBr !dotDl !dotNl -!scalemxAr !dotZl !mulmxA -/p -/q !subr_gt0 => Lq qU.
have p0 : 0 < p by move: (lt_trans Lq qU); rewrite -subr_gt0 -mulrBl pmulr_rgt0 // subr_gt0 (L_lt_U cones).
by split; rewrite ?ltW // (le_lt_trans _ Lq) // mulr_ge0 ?(L_ge0 cones) ?ltW.
Qed.

Lemma end_positive a b B : legal a b -> B \in left a -> positive_on B (F a b *m Ar b).
Proof.
move=> ab lB x Cx x0; have Ir := r_interior (used_r ab).
have [] := ratio ab lB (first_rightP (used_r ab)) Cx x0 (interior_cone Ir) (interior_neq0 Ir).
by rewrite trmxK !dotA.
Qed.

Lemma start_positive a b B : legal a b -> B \in right b -> positive_on B (x_ a *m A a *m K a b)^T.
Proof.
move=> ab rB r Cr r0; have Ix := x_interior (used_l ab); rewrite dotC trmxK.
by have [] := ratio ab (first_leftP (used_l ab)) rB (interior_cone Ix) (interior_neq0 Ix) Cr r0.
Qed.

Lemma right_chain a s : used a -> path legal a s ->
  exists2 B, B \in right a & in_interior B (chain K r_ a s)^T.
Proof.
elim: s a => [|b s IH] a ua /=; first by exists (first_right a); [apply: first_rightP | apply: r_interior].
case/andP => ab /(IH _ (used_r ab))[B /(condition2 cones ab)[B' rB' H] I]; exists B' => //.
by rewrite trmx_mul; apply: H (interior_cone I) (interior_neq0 I).
Qed.

(* L^N psi <= Phi_0 <= U^N psi *)
Lemma link_moves a s B x : path legal a s -> B \in left a -> in_interior B x ->
  L ^+ size s * dot x (chain F Ar a s) <= dot (x *m A a) (chain K r_ a s)
  <= U ^+ size s * dot x (chain F Ar a s).
Proof.
elim: s a B x => [|b s IH] a B x /=; first by rewrite !mul1r dotA lexx.
case/andP => ab bs lB Ix; have Cx := interior_cone Ix; have x0 := interior_neq0 Ix.
have [B' lB' /(_ x Cx x0)/(IH _ _ _ bs lB')/andP[low high]] := condition1 cones ab lB.
have [B'' rB Ir] := right_chain (used_r ab) bs.
have [_ _] := ratio ab lB rB Cx x0 (interior_cone Ir) (interior_neq0 Ir).
rewrite trmxK -!(dotA _ (K a b)) -(dotA x (F a b)) !exprS -!mulrA => Lq qU.
by rewrite (le_trans _ Lq) ?(le_trans qU) // ler_wpmul2l ?(L_ge0 cones).
Qed.

Lemma large_steps (P : forall a, 'M[R]_((n a).+1) -> S -> R -> Prop) :
    (forall a B b, legal a b -> B \in left a -> large (P a B b)) ->
  large (fun C => forall a b, legal a b -> forall B, B \in left a -> P a B b C).
Proof.
move=> H; apply: large_all => a; apply: large_all => b; apply: large_if => ab.
by apply: large_in => B; apply: H.
Qed.

(* One step changes the height in the cone by a bounded factor. So psi lies between C^-N and C^N. *)
Lemma psi_size : large (fun C => forall a s, s != [::] -> path legal a s ->
  1 <= C ^+ size s * psi a s /\ psi a s <= C ^+ size s).
Proof.
pose near a (B : 'M[R]_((n a).+1)) f C := bounds_form B C f (height B) /\ bounds_form B C (height B) f.
have Hnear a B f : used a -> B \in left a -> positive_on B f -> large (near a B f).
  move=> ua /(left_invertible cones ua) uB Pf.
  by apply: large_and; apply: large_bounds_form => //; apply: height_positive.
have /large_steps H a B b : legal a b -> B \in left a -> large (fun C => near a B (F a b *m Ar b) C /\
    exists2 B', B' \in left b & maps_inside B (F a b) B' /\ near a B (F a b *m height B') C).
  move=> ab lB; apply: large_and; first exact: Hnear (used_l ab) lB (end_positive ab lB).
  have [B' lB' M] := condition1 cones ab lB.
  apply: (large_weaken (Hnear a B (F a b *m height B') (used_l ab) lB _)) => [x Cx x0|]; last by exists B'.
  by rewrite -dotA interior_height ?M.
apply: (large_weaken H) => {Hnear}C /ge1_ge0 C0 {}H a [|b s] // _ ps.
have ua : used a by case/andP: ps => /used_l.
suff /(_ _ _ (first_leftP ua) (interior_cone (x_interior ua))) : forall B x, B \in left a -> in_cone B x ->
    dot x (height B) <= C ^+ (size s).+1 * dot x (chain F Ar a (b :: s)) /\
    dot x (chain F Ar a (b :: s)) <= C ^+ (size s).+1 * dot x (height B).
  by rewrite centre_height ?mulr1 //; apply/(left_invertible cones ua)/first_leftP.
elim: s a b ps {ua} => [|c s IH] a b /andP[ab ps] B x lB Cx.
  by have [[/(_ x Cx)/ler_normlW ? /(_ x Cx)/ler_normlW ?] _] := H a b ab B lB.
have [_ [B' lB' [M [/(_ x Cx)/ler_normlW H1 /(_ x Cx)/ler_normlW H2]]]] := H a b ab B lB.
have [] := IH b c ps B' _ lB' (maps_cone M Cx); rewrite !(dotA x) => I1 I2; split.
  by rewrite (le_trans H1) // exprS -mulrA ler_wpmul2l.
by rewrite (le_trans I2) // [in X in _ <= X]exprSr -mulrA ler_wpmul2l ?exprn_ge0.
Qed.

Lemma transfer_psi a s : s != [::] -> transfer w psi a s = dot (y_ a) (chain K z_ a s).
Proof.
move=> s0; rewrite dot_suml; apply: eq_bigr => t _; rewrite dotA part_chain dot_sumr.
apply: eq_bigr => u _; rewrite dotZr; have [->|V0] := eqVneq (word_weight w a s t u) 0;
  first by rewrite !mul0r.
congr (_ * dot _ _); apply: eq_chain; rewrite part_sum (parts_whole parts) ?mul1mx //.
case: u V0 => u /= /eqP; case: s u s0 => [|b s] [|c u] //= _ [].
elim: s a b t c u => [|b' s IH] a b t c [|c' u] //=.
  by rewrite mulr1 => _ /(face_below model)/andP[].
by case=> E; rewrite mulf_eq0 negb_or => /andP[_]; apply: IH.
Qed.

Lemma transfer_below : large (fun C => forall a s, s != [::] -> path legal a s ->
  transfer w psi a s <= C * Phi a s).
Proof.
have /large_pick[D _ HD] :
  large (fun D => forall c, used c -> dominates (first_right c) (D *: (r_ c)^T) (z_ c)^T).
  by apply: large_all => c; apply: large_if => /r_interior; apply: large_dominates.
have /large_pick[E _ HE] : large (fun E => forall a b, legal a b -> forall B, B \in right b ->
    bounds_form B E (x_ a *m A a *m K a b)^T (y_ a *m K a b)^T).
  apply: large_all => a; apply: large_all => b; apply: large_if => ab; apply: large_in => B rB.
  exact/large_bounds_form/start_positive/rB/ab/(right_invertible cones (used_r ab)).
exists (E * D) => C EC a [|b s] // _ /andP[ab ps].
have [B rB dom] : exists2 B, B \in right b & dominates B (D *: (chain K r_ b s)^T) (chain K z_ b s)^T.
  have ub := used_r ab; elim: s b ub ps {ab} => [|c s IH] b ub /=.
    by exists (first_right b); [apply: first_rightP | apply: HD].
  case/andP => bc /(IH _ (used_r bc))[B /(condition2 cones bc)[B' rB' M] dom]; exists B' => //.
  by rewrite !trmx_mul scalemxAl; apply: maps_dominates M dom.
have /ler_normlW := dominated_form (HE a b ab B rB) dom.
rewrite transfer_psi // dotZl -!dotC /Phi /= -!(dotA _ (K a b)) mulrA => /le_trans; apply.
have [B' rB' I] := right_chain (used_r ab) ps.
by rewrite ler_wpmul2r // dotC ltW // (start_positive ab rB' (interior_cone I) (interior_neq0 I)).
Qed.

Lemma transfer_above : large (fun C => forall a s, s != [::] -> path legal a s ->
  Phi a s <= C * transfer w psi a s).
Proof.
pose alpha a t := x_ a *m A a *m (part a t)^T; pose beta c t := part c t *m r_ c.
have /large_pick[D _ HD] :
  large (fun D => forall a t, used t -> dominates (first_left t) (D *: x_ t) (alpha a t)).
  by do 2!apply: large_all => ?; apply: large_if => /x_interior; apply: large_dominates.
have /large_pick[E _ HE] : large (fun E => forall c a b, legal a b -> forall B, B \in left a ->
    bounds_form B E (F a b *m Ar b) (F a b *m beta c b)).
  apply: large_all => c; apply: large_steps => a B b ab lB.
  exact: large_bounds_form (left_invertible cones (used_l ab) lB) _ _ (end_positive ab lB).
have form c a b s B : path legal a (b :: s) -> B \in left a ->
    bounds_form B E (chain F Ar a (b :: s)) (chain F (beta c) a (b :: s)).
  elim: s a b B => [|b' s IH] a b B /andP[ab ps] lB; first exact: HE.
  have [B' lB' M] := condition1 cones ab lB.
  by move=> x /(maps_cone M)/(IH _ _ _ ps lB'); rewrite !(dotA x).
apply: (large_weaken (large_and psi_size (large_ge (E * D)))) => C /ge1_gt0 C0 [Hpsi EC] a s s0 ps.
have ua : used a by case: s s0 ps => // b s _ /andP[/used_l].
rewrite /Phi -[chain _ _ _ _]mul1mx -(parts_cover parts ua) mulmx_suml dot_sumr mulr_sumr.
apply: ler_sum => t _; rewrite -mulmxA -(dotA _ _^T) part_chain dot_sumr mulr_sumr.
apply: ler_sum => u _; rewrite dotZr mulrCA.
have [->|V0] := eqVneq (word_weight w a s t u) 0; first by rewrite !mul0r.
apply: ler_wpmul2l; first exact/word_weight_ge0/(weight_ge0 model).
have /andP[_] := word_weight_legal (face_legal model) (size_tuple u) V0.
have: val u != [::] by rewrite -size_eq0 size_tuple size_eq0.
case: u {V0} => -[|t' u] //= _ _ pu; have ut : used t by case/andP: pu => /used_l.
have /ler_normlW := dominated_form (form (last a s) t t' u _ pu (first_leftP ut)) (HD a t ut).
rewrite dotZl mulrA => /le_trans; apply; apply: ler_wpmul2r EC.
by have [/ge1_ge0] := Hpsi t (t' :: u) isT pu; rewrite pmulr_rge0 ?exprn_gt0.
Qed.

(* docs/cones.md, Theorem *)
Theorem cone_theorem : grows_at_least (Z_faces w) L /\ grows_at_most (Z_faces w) U.
Proof.
have := large_and (large_and psi_size (large_ge #|S|%:R)) (large_and transfer_below transfer_above).
case/large_pick => C C1 [[Hsize CS] [Hbelow Habove]].
apply: (transfer_bounds (weight_ge0 model) (face_legal model) C1 CS (L_ge0 cones) U_ge0 _ Hsize).
  move=> k; have [a ua] := some_used model; exists a; elim: k a ua => [|k IH] a; first by exists [tuple].
  by case/(used_legal model) => b ab; have [s ps] := IH b (used_r ab); exists [tuple of b :: s];
    rewrite /= ab.
move=> a s s0 ps; have ua : used a by case: s s0 ps => // b s _ /andP[/used_l].
have /andP[low high] := link_moves ps (first_leftP ua) (x_interior ua).
split; first exact: le_trans low (Habove a s s0 ps).
by rewrite (le_trans (Hbelow a s s0 ps)) // -mulrA ler_wpmul2l ?(ge1_ge0 C1).
Qed.

End ConeTheorem.
