(* The test that a block fits a rule (docs/rules.md, "Blocks"). *)
From mathcomp Require Import all_ssreflect.
From Kappacert Require Import Definitions rules.Arrays rules.Windows.
Set Implicit Arguments.
Unset Strict Implicit.

Section Fitting.
Variables (r : rule) (block : seq place) (e : nat) (offsets : nat -> seq offset).

Definition component (start : place) :=
  iter (size block) (fun reached => [seq q <- block | has (king^~ q) reached]) [:: start].

Definition block_fits :=
  [&& 0 < e, all (fun p : place => p.2 < kinds r) block,
      all (fun kind => let start := first_place block kind in
        (start \in block) && all (mem (component start)) [seq p <- block | p.2 == kind]) (iota 0 (kinds r))
    & all (fun k => (size (offsets k) == e) && all (mem (translations r block k)) (offsets k))
        (iota 0 (factor_count r))].

Lemma component_walk start p : start \in block -> p \in component start -> p \in block /\ walk block start p.
Proof.
move=> sb; rewrite /component; elim: (size block) p => [|n IH] p /=.
  by rewrite inE => /eqP ->; split=> //; apply: Stay.
by rewrite mem_filter => /andP[/hasP[q /IH[qb W] K] pb]; split=> //; apply: Step W qb pb K.
Qed.

Lemma block_fits_sound : block_fits -> fits r block e offsets.
Proof.
have all_iota (P : pred nat) n k : all P (iota 0 n) -> k < n -> P k by move=> /allP H kn; rewrite H ?mem_iota.
case/and4P => e0 /allP known /all_iota walks /all_iota shares.
split=> // [kind /walks/andP[]|p pb|k /shares/andP[/eqP]|k /shares/andP[_ /allP]] //.
have /andP[sb /allP H] := walks _ (known p pb).
by have /(component_walk sb)[] : p \in component (first_place block p.2) by apply: H; rewrite mem_filter eqxx.
Qed.

End Fitting.
