(** The default proof of an obligation: [automatic].

    It opens the cones, records what is known of each function in sight, and ends with linear or
    nonlinear arithmetic. A user's lemmas join in through the hint database [vericone]. *)

From Coq Require Import Reals Lra Lia List Psatz.
From Vericone Require Import Arrays Cones.
Local Open Scope R_scope.

Create HintDb vericone.

Ltac open_cones :=
  rewrite ?expCone_one in *;
  unfold zeroCone, posOrthCone, soCone, rotatedSoCone in *;
  cbn [bigsum vector nth] in *.

Ltac automatic :=
  intros; open_cones; repeat split; first [ reflexivity | lra | nra | solve [eauto with vericone] ].
