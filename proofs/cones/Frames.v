(* The cone theorem in the form in which the verifier tests it, with frames H and triangular bases B
   (docs/cones.md, "What the verifier tests"). The sizes n_a and N_a are [(n a).+1] and [(N a).+1]. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Kappacert Require Import Definitions Faces rules.Trimming.
From Kappacert Require Import cones.Lorentz cones.Cones cones.ConeTheorem cones.Blocks.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Frames.
Variables (R : realFieldType) (S : finType) (w : face_model R S).
Hypotheses (w_ge0 : nonnegative w) (w_trimmed : trimmed w) (some_face : exists a b c d, w a b c d != 0).

Let legal := top_side w.
Let used a := [exists b, legal a b].
Let under a := enum (left_side w a).

Lemma trimmed_setting : sides w used legal (fun a t => t \in under a).
Proof.
split=> // [a b t u H|a b t u H|a b ab|a /existsP //|].
- by case/and4P: (w_trimmed H) => _; case/face_sides: H; rewrite /legal => -> _ _ _ ->.
- by rewrite !mem_enum; case/and4P: (w_trimmed H) => _ _ _ ?; case/face_sides: H => _ _ ? _; apply/andP.
- apply/andP; split; apply/existsP; first by exists b.
  case/existsP: ab => c /existsP[d /(trimmed_spins (s := b) w_trimmed)[] //].
  by rewrite !inE eqxx orbT.
by have [a [b [c [d /face_sides[ab _ _ _]]]]] := some_face; exists a; apply/existsP; exists b.
Qed.

Variable n : S -> nat.
Let N := big_size n under.
Let part := block_part R n under.

Lemma trimmed_blocks : blocks used (fun a t => t \in under a) part.
Proof.
apply: block_parts => [a|a /existsP[b /existsP[c /existsP[d /face_sides[_ _ ac _]]]]]; first exact: enum_uniq.
by apply/eqP => E; move: (mem_enum (left_side w a) c); rewrite -/(under a) E unfold_in /= -topredE /= ac.
Qed.

(* docs/cones.md, Theorem, with the legal pairs and the blocks of K read off a trimmed model. *)
Theorem trimmed_cone_theorem L U F A left right :
  @cone_conditions R S w used legal n N part L U F A left right ->
  grows_at_least (Z_faces w) L /\ grows_at_most (Z_faces w) U.
Proof. exact: cone_theorem trimmed_setting trimmed_blocks. Qed.

Variables (L U : R) (F : forall a b, 'M[R]_((n a).+1, (n b).+1)) (H : forall a, 'M[R]_((N a).+1)).
Variables (left : forall a, seq 'M[R]_((n a).+1)) (right : forall a, seq 'M[R]_((N a).+1)).

Definition good_basis m (B : 'M[R]_m) := is_trig_mx B^T /\ forall i, B i i != 0.

(* From the left it takes the first n_a rows. From the right it adds columns of zeros. *)
Definition first_rows a : 'M[R]_((n a).+1, (N a).+1) := pid_mx (n a).+1.
Definition K_framed a b := H a *m K w part F a b *m invmx (H b).

Hypotheses (L_ge0 : 0 <= L) (L_lt_U : L < U).
Hypothesis H_invertible : forall a, used a -> H a \in unitmx.
Hypothesis has_cones : forall a, used a -> (left a != [::]) && (right a != [::]).
Hypothesis left_bases : forall a B, used a -> B \in left a -> good_basis B.
Hypothesis right_bases : forall a B, used a -> B \in right a -> good_basis B.
Hypothesis test1 : forall a b B, legal a b -> B \in left a ->
  exists2 B', B' \in left b & passes_test (B *m F a b *m invmx B').
Hypothesis test2 : forall a b B, legal a b -> B \in right b ->
  exists2 B', B' \in right a & passes_test (B *m (K_framed a b)^T *m invmx B').
Hypothesis test3 : forall a b B B', legal a b -> B \in left a -> B' \in right b ->
  let K' := first_rows a *m K_framed a b in let F' := F a b *m first_rows b in
  passes_test (B *m (K' - L *: F') *m B'^T) /\ passes_test (B *m (U *: F' - K') *m B'^T).

Lemma good_basis_unit m (B : 'M[R]_m) : good_basis B -> B \in unitmx.
Proof. by case=> T D; rewrite unitmxE unitfE -det_tr det_trig //; apply/prodf_neq0 => i _; rewrite mxE. Qed.

(* docs/cones.md, "What the verifier tests" *)
Theorem verifier_cone_theorem : grows_at_least (Z_faces w) L /\ grows_at_most (Z_faces w) U.
Proof.
pose basis a (B : 'M_((N a).+1)) := B *m (invmx (H a))^T.
have Ul a B : used a -> B \in left a -> B \in unitmx by move=> ua /(left_bases ua)/good_basis_unit.
have Ur a B : used a -> B \in right a -> basis a B \in unitmx.
  by move=> ua /(right_bases ua)/good_basis_unit;
    rewrite unitmx_mul unitmx_tr unitmx_inv H_invertible // => ->.
have uses := legal_used trimmed_setting.
apply: (@trimmed_cone_theorem L U F (fun a => first_rows a *m H a) left (fun a => map (basis a) (right a))).
split=> //
  [a /has_cones|a B ua /mapP[B0 rB ->]|a b B ab lB|a b _ ab /mapP[B rB ->]|a b B _ ab lB /mapP[B' rB ->]].
- by case: (right a).
- exact: Ur.
- have [B' lB' T] := test1 ab lB; exists B' => //.
  by case/uses/andP: ab => ua _; apply: test_maps_inside (Ul _ _ ua lB) T.
- have [B' rB' T] := test2 ab rB; exists (basis a B'); first exact: map_f.
  case/uses/andP: ab => ua ub; apply: test_maps_inside (Ur _ _ ub rB) _; move: T; congr passes_test.
  apply: (can_inj (mulmxK (Ur _ _ ua rB'))); rewrite mulmxKV ?Ur // /basis /K_framed !trmx_mul !mulmxA.
  by rewrite mulmxKV ?(good_basis_unit (right_bases ua rB')) // trmx_inv mulmxK ?unitmx_tr ?H_invertible.
have [T1 T2] := test3 ab lB rB; case/uses/andP: ab => ua ub.
split; apply: test_positive_between (Ul _ _ ua lB) (Ur _ _ ub rB) _; [move: T1 | move: T2]; congr passes_test;
  rewrite trmx_mul trmxK [RHS]mulmxA -[B *m _ *m invmx _]mulmxA; congr (_ *m _ *m _);
  by rewrite mulmxBl -scalemxAl /K_framed !mulmxA mulmxK ?H_invertible.
Qed.

End Frames.
