(* What a bound on the growth rate kappa of a rule means (docs/rules.md, "Rules").
   The theorem about a certificate uses no definition of ours but those in this file. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
Close Scope Q_scope.

(* A row, a column, and a kind of place in that cell. Rows run down. *)
Definition place : Type := nat * nat * nat.

(* A factor weighs each way to put symbols on its places. Write it so that it touches row 0 and column 0. *)
Record factor := Factor { places : seq place; weight : seq nat -> Q }.

(* The symbols are 0 ... symbols - 1. A cell has [kinds] places, and [sites] sites of the lattice. *)
Record rule := Rule { symbols : nat; kinds : nat; sites : nat; factors : seq factor }.

(* Three ways to write a factor. A pattern lists the symbols that match at each place. *)
Definition forbid ps (filling : seq nat) := Factor ps (fun s => if s == filling then 0 else 1)%Q.
Definition pattern ps (cells : seq (seq nat)) (w : Q) :=
  Factor ps (fun s => if all2 (fun symbol cell => symbol \in cell) s cells then w else 1%Q).
Definition table ps (entries : seq (seq nat * Q)) (otherwise : Q) :=
  Factor ps (fun s => head otherwise [seq e.2 | e <- entries & e.1 == s]).

Example hard_squares := {| symbols := 2; kinds := 1; sites := 1; factors :=
  [:: forbid [:: (0, 0, 0); (0, 1, 0)] [:: 1; 1]; forbid [:: (0, 0, 0); (1, 0, 0)] [:: 1; 1]] |}.

Definition array (r : rule) (M N : nat) := 'M[(kinds r).-tuple 'I_(symbols r)]_(M, N).

Definition shift (i j : nat) (p : place) : place := (i + p.1.1, j + p.1.2, p.2).
Definition inside (r : rule) (M N : nat) (p : place) := [&& p.1.1 < M, p.1.2 < N & p.2 < kinds r].

(* The symbol at a place that is inside the array. *)
Definition symbol_at {r M N} (x : array r M N) (p : place) : nat :=
  if (insub p.1.1, insub p.1.2) is (Some i, Some j) then nth 0 (map val (x i j)) p.2 else 0.

Section Bounds.
Local Open Scope ring_scope.
Context {R : realFieldType}. (* any ordered field, such as the real numbers *)

(* Weights and bounds are fractions or decimals, such as 3 # 2 or 1.5. None is negative: a sign is ignored. *)
Definition value (x : Q) : R := (Z.abs_nat (Qnum x))%:R / (Pos.to_nat (Qden x))%:R.

(* The total weight of the arrays on M x N cells. Each factor counts at every translation that lies inside. *)
Definition Z_rule (r : rule) (M N : nat) : R :=
  \sum_(x : array r M N) \prod_(f <- factors r)
    \prod_(i < M) \prod_(j < N | all (inside r M N) (map (shift i j) (places f)))
      value (weight f (map (symbol_at x) (map (shift i j) (places f)))).

(* Z grows by at most u, or at least l, for each cell, up to a term for the border.
   rules/Limits.v derives the usual statements about large M and N from these. *)
Definition grows_at_most (Z : nat -> nat -> R) (u : R) :=
  exists2 C : R, 0 < C & forall M N, Z M N <= C ^+ (M + N + 1) * u ^+ (M * N).
Definition grows_at_least (Z : nat -> nat -> R) (l : R) :=
  exists2 C : R, 0 < C & forall M N, l ^+ (M * N) <= C ^+ (M + N + 1) * Z M N.

(* kappa is for one site. *)
Definition kappa_at_most (r : rule) (U : R) := grows_at_most (Z_rule r) (U ^+ sites r).
Definition kappa_at_least (r : rule) (L : R) := grows_at_least (Z_rule r) (L ^+ sites r).
End Bounds.

(* 0 < L <= kappa <= U *)
Definition is_positive (x : Q) := BinInt.Z.ltb Z0 (Qnum x).
Definition kappa_between (r : rule) (L U : Q) :=
  [&& 0 < sites r, is_positive L & is_positive U] /\
  forall R : realFieldType, kappa_at_least r (value L : R) /\ kappa_at_most r (value U : R).
