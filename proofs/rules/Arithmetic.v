(* Linear arithmetic on natural numbers. Inequalities in a field make [lia] very slow, so they go first. *)
From Coq Require Export Lia.
From mathcomp Require Import all_ssreflect.
From mathcomp Require Export zify.

Ltac in_field T := idtac; lazymatch T with context [@Order.le] => idtac | context [@Order.lt] => idtac end.

Ltac arith := intros;
  repeat match goal with H : ?T |- _ => in_field T; clear H end;
  match goal with |- ?T => assert_fails (in_field T) end;
  cbn [Equality.sort nat_eqType prod_eqType] in *; lia.
