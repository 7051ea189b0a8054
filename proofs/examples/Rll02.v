(* Bounds on kappa for rll-0-2. Definitions.v says what they mean. *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect seq.
From Kappacert Require Import Definitions.
From Kappacert Require checker.Checker.
Require Rll02Data.
Open Scope nat_scope.

Theorem bounds : kappa_between
  {| symbols := 2; kinds := 1; sites := 1; factors := [::
      forbid [:: (0, 0, 0); (0, 1, 0); (0, 2, 0)] [:: 0; 0; 0];
      forbid [:: (0, 0, 0); (1, 0, 0); (2, 0, 0)] [:: 0; 0; 0] ] |}
  1.7609773
  1.7610115.
Proof. apply (Checker.check_sound (cert := Rll02Data.data)). vm_cast_no_check (eq_refl true). Qed.
