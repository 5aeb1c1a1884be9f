(** What every generated file opens with. The combinators are loaded but not imported:
    generated proofs name them in full, so that no name of a model can hide one. *)

From Coq Require Export Reals Lra Lia List.
Export ListNotations.
From Vericone Require Export Arrays Cones Minimization Problems.
From Vericone Require Trees Signs Congruence.
