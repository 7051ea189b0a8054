(* Written by translate.py. Definitions.v says what the claim means. *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect seq.
From Kappacert Require Import Definitions.
Open Scope nat_scope.

Definition claim := kappa_between
  {| symbols := 2; kinds := 1; sites := 1; factors := [::
      forbid [:: (0, 0, 0); (0, 1, 0); (0, 2, 0)] [:: 0; 0; 0];
      forbid [:: (0, 0, 0); (1, 0, 0); (2, 0, 0)] [:: 0; 0; 0] ] |}
  1.7609773
  1.7610115.

(* The data comes after the claim, so that it cannot change how that reads. *)
From Kappacert Require checker.Checker.
Require Rll02Data.

Theorem bounds : claim.
Proof. apply (Checker.check_sound (cert := Rll02Data.data)). vm_cast_no_check (eq_refl true). Qed.

(* This must list only PrimInt63 and Uint63, from Coq's own library. *)
Print Assumptions bounds.
