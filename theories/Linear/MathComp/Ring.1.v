(** [R] is a commutative ring, in the terms of MathComp 1.

    The build makes this file or its twin the module [Ring]. Nothing else differs between versions. *)

From Coq Require Import Reals.
Local Set Warnings "-notation-overridden,-ambiguous-paths".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype choice ssralg.
From Vericone Require Import Linear.MathComp.Decisions.

Canonical R_eqType := EqType R (EqMixin R_eqP).

Canonical R_choiceType := ChoiceType R (Choice.Mixin R_find_correct R_find_complete R_find_ext).

Canonical R_zmodType :=
  ZmodType R (ZmodMixin (fun x y z => esym (Rplus_assoc x y z)) Rplus_comm Rplus_0_l Rplus_opp_l).

Canonical R_ringType :=
  RingType R (ComRingMixin (fun x y z => esym (Rmult_assoc x y z)) Rmult_comm Rmult_1_l
                           Rmult_plus_distr_r (introN eqP R1_neq_R0)).

Canonical R_comRingType := ComRingType R Rmult_comm.
