(** [R] is a commutative ring, in the terms of MathComp 2.

    The build makes this file or its twin the module [Ring]. Nothing else differs between versions. *)

From Coq Require Import Reals.
Local Set Warnings "-notation-overridden,-ambiguous-paths,-redundant-canonical-projection".
From HB Require Import structures.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype choice ssralg.
From Vericone Require Import Linear.MathComp.Decisions.

HB.instance Definition _ := hasDecEq.Build R R_eqP.

HB.instance Definition _ := hasChoice.Build R R_find_correct R_find_complete R_find_ext.

HB.instance Definition _ :=
  GRing.isZmodule.Build R (fun x y z => esym (Rplus_assoc x y z)) Rplus_comm Rplus_0_l Rplus_opp_l.

HB.instance Definition _ :=
  GRing.Zmodule_isComRing.Build R (fun x y z => esym (Rmult_assoc x y z)) Rmult_comm Rmult_1_l
                                Rmult_plus_distr_r (introN eqP R1_neq_R0).
