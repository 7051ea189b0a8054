(* All the ways to put q symbols on some places so that no factor of a list weighs 0, found place by place. *)
From mathcomp Require Import all_ssreflect.
From Kappacert Require Import Definitions rules.Arrays.
Set Implicit Arguments.
Unset Strict Implicit.

Definition as_filling (ps : seq place) (s : seq nat) : filling := fun p => nth 0 s (index p ps).

Section Fillings.
Variables (q : nat) (fs : seq factor).

(* The factors that are complete once p is filled, each with the positions of its places. *)
Definition due (p : place) (ps : seq place) :=
  [seq (weight f, [seq index t (p :: ps) | t <- places f])
  | f <- fs & (p \in places f) && all (mem (p :: ps)) (places f)].

Fixpoint fillings (ps : seq place) : seq (seq nat) :=
  if ps is p :: ps' then
    let tests := due p ps' in
    [seq s <- [seq a :: s | s <- fillings ps', a <- iota 0 q] |
       all (fun test => nonzero (test.1 (map (nth 0 s) test.2))) tests]
  else [:: [::]].

Lemma as_fillingK ps (y : filling) : {in ps, as_filling ps (map y ps) =1 y}.
Proof. by move=> p pp; rewrite /as_filling (nth_map p) ?index_mem // nth_index. Qed.

Lemma fillings_complete ps (y : filling) :
  (forall p, y p < q) -> all (fun f => nonzero (weight f (map y (places f)))) fs -> map y ps \in fillings ps.
Proof.
move=> yq good; elim: ps => //= p ps IH;
  rewrite mem_filter (allpairs_f (fun s a => a :: s)) ?mem_iota ?yq // andbT.
rewrite all_map all_filter; apply: sub_all good => f nz; apply/implyP => /andP[_ /allP sub].
by move: nz; congr (nonzero (weight f _)); rewrite -map_comp; apply/eq_in_map => t /sub/(as_fillingK y).
Qed.

Lemma fillings_shape ps s : s \in fillings ps -> size s = size ps /\ all (fun a => a < q) s.
Proof.
elim: ps s => [|p ps IH] s /=; first by rewrite inE => /eqP ->.
by rewrite mem_filter => /andP[_ /allpairsP[[t a] [/= /IH[<- At] + ->]]]; rewrite mem_iota /= => ->.
Qed.

Lemma fillings_filled ps s p : 0 < q -> s \in fillings ps -> as_filling ps s p < q.
Proof.
move=> q0 /fillings_shape[_ /all_nthP H]; rewrite /as_filling.
by case: (ltnP (index p ps) (size s)) => [/H|/(nth_default 0) ->].
Qed.

Lemma fillings_uniq ps : uniq (fillings ps).
Proof.
elim: ps => //= p ps IH; rewrite filter_uniq // allpairs_uniq ?iota_uniq //.
by move=> [s a] [t b] _ _ [-> ->].
Qed.

End Fillings.
