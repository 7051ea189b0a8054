(* Bounds on kappa for hard-squares. Definitions.v says what they mean. *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect seq.
From Kappacert Require Import Definitions.
From Kappacert Require checker.Checker.
Require HardSquaresData.
Open Scope nat_scope.

Theorem bounds : kappa_between
  {| symbols := 2; kinds := 1; sites := 1; factors := [::
      forbid [:: (0, 0, 0); (0, 1, 0)] [:: 1; 1];
      forbid [:: (0, 0, 0); (1, 0, 0)] [:: 1; 1] ] |}
  1.5030480824601
  1.5030480824912.
Proof. apply (Checker.check_sound (cert := HardSquaresData.data)). vm_cast_no_check (eq_refl true). Qed.
