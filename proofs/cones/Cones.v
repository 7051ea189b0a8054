(* The cone {y B : y in the Lorentz cone} of an invertible basis B, and the facts (i) and (ii) in the proof
   of docs/cones.md. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Large cones.Lorentz.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Cone.
Variables (R : realFieldType) (n : nat) (B : 'M[R]_n.+1).
Implicit Types (x p z : 'rV[R]_n.+1) (f g : 'cV[R]_n.+1).

Definition in_cone x := lorentz (x *m invmx B).
Definition in_interior x := inner (x *m invmx B).
Definition positive_on f := forall x, in_cone x -> x != 0 -> 0 < dot x f.
Definition dominates p z := in_cone (p + z) && in_cone (p - z).
Definition bounds_form (C : R) f g := forall x, in_cone x -> `|dot x g| <= C * dot x f.

(* An inner point, and a form that is positive on the cone. *)
Definition centre : 'rV_n.+1 := axis *m B.
Definition height : 'cV_n.+1 := invmx B *m axis^T.

Lemma interior_cone x : in_interior x -> in_cone x. Proof. exact: inner_lorentz. Qed.

Lemma interior_neq0 x : in_interior x -> x != 0.
Proof. by move/inner_neq0; apply: contra_neq => ->; rewrite mul0mx. Qed.

Lemma interior_height x : in_interior x -> 0 < dot x height.
Proof. by rewrite -dotA dot_axis => /andP[]. Qed.

(* Fact (i) *)
Lemma large_dominates p z : in_interior p -> large (fun C => dominates (C *: p) z).
Proof.
move=> Ip; have H z' := inner_absorbs (z' *m invmx B) Ip.
apply: (large_weaken (large_and (H z) (H (- z)))) => C _ [].
by rewrite /dominates /in_cone !mulmxDl -scalemxAl => -> ->.
Qed.

Lemma dominated_form C f g p z : bounds_form C f g -> dominates p z -> `|dot z g| <= C * dot p f.
Proof.
move=> H /andP[/H H1 /H H2]; have := le_trans (ler_norm_sub _ _) (ler_add H1 H2).
rewrite -mulrDr !dotDl !dotNl opprB [dot p g + _]addrC addrACA subrr addr0 addrACA subrr addr0.
by rewrite -!mulr2n normrMn mulrnAr ler_muln2r.
Qed.

Hypothesis B_unit : B \in unitmx.

Lemma coordinates_neq0 x : x != 0 -> x *m invmx B != 0.
Proof. by apply: contra_neq => E; rewrite -(mulmxKV B_unit x) E mul0mx. Qed.

Lemma centre_interior : in_interior centre.
Proof. by rewrite /in_interior mulmxK // inner_axis. Qed.

Lemma centre_height : dot centre height = 1.
Proof. by rewrite -dotA mulmxK // dot_axis lead_axis. Qed.

Lemma height_positive : positive_on height.
Proof. by move=> x Lx /coordinates_neq0 x0; rewrite -dotA dot_axis lead_gt0. Qed.

(* Fact (ii) *)
Lemma large_bounds_form f g : positive_on f -> large (fun C => bounds_form C f g).
Proof.
move=> Pf; have If : inner (B *m f)^T.
  apply: positive_inner => y Ly y0; rewrite trmxK -dotA Pf /in_cone ?mulmxK //.
  by apply: contra_neq y0 => E; rewrite -(mulmxK B_unit y) E mul0mx.
have H z := inner_absorbs z If.
apply: (large_weaken (large_and (H (B *m g)^T) (H (- (B *m g)^T)))) => C _ [H1 H2] x Lx.
move: (lorentz_dot_ge0 H1 Lx) (lorentz_dot_ge0 H2 Lx).
rewrite !dotDl dotNl dotZl -!dotC -!(dotA _ B) mulmxKV // subr_ge0 ler_norml => + ->.
by rewrite -ler_subl_addl sub0r andbT.
Qed.

End Cone.

Section Maps.
Variables (R : realFieldType) (m n : nat) (B : 'M[R]_m.+1) (M : 'M[R]_(m.+1, n.+1)) (B' : 'M[R]_n.+1).

Definition maps_inside := forall x, in_cone B x -> x != 0 -> in_interior B' (x *m M).

(* x M r > 0 for all rows x and columns r of the two cones, other than 0. *)
Definition positive_between :=
  forall x r, in_cone B x -> x != 0 -> in_cone B' r -> r != 0 -> 0 < dot (x *m M) r^T.

Lemma maps_cone x : maps_inside -> in_cone B x -> in_cone B' (x *m M).
Proof.
move=> H Cx; have [->|x0] := eqVneq x 0; last exact/interior_cone/H.
by rewrite /in_cone !mul0mx lorentz0.
Qed.

Lemma maps_dominates p z : maps_inside -> dominates B p z -> dominates B' (p *m M) (z *m M).
Proof. by move=> H /andP[Hp Hm]; rewrite /dominates -mulmxDl -mulmxBl !maps_cone. Qed.

Hypothesis B_unit : B \in unitmx.

Lemma test_maps_inside : passes_test (B *m M *m invmx B') -> maps_inside.
Proof.
by move=> T x Cx /(coordinates_neq0 B_unit)/(cone_test T Cx); rewrite !mulmxA mulmxKV.
Qed.

Lemma test_positive_between : B' \in unitmx -> passes_test (B *m M *m B'^T) -> positive_between.
Proof.
move=> B'_unit T x r Cx /(coordinates_neq0 B_unit) x0 Cr /(coordinates_neq0 B'_unit) r0.
by have := cone_test_form T Cx x0 Cr r0; rewrite !mulmxA mulmxKV // dotA -trmx_mul mulmxKV.
Qed.

End Maps.
