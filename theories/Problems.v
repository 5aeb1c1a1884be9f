(** Real problems, written the way a model is.

    [optimization (x y : R), minimize o c] ranges over the points [(x, (y, tt))]. *)

From Coq Require Import Reals RelationClasses.
From Vericone Require Import Minimization.

Notation Problem D := (Minimization D R).

#[export] Instance Rle_preorder : PreOrder Rle := Build_PreOrder Rle Rle_refl Rle_trans.

Definition minimize (o : R) (c : Prop) : Problem unit :=
  {| objective := fun _ => o; feasible := fun _ => c |}.

Definition maximize (o : R) (c : Prop) : Problem unit := minimize (- o) c.

Definition with_variable {A D : Type} (p : A -> Problem D) : Problem (A * D) :=
  {| objective := fun '(x, rest) => objective (p x) rest;
     feasible := fun '(x, rest) => feasible (p x) rest |}.

Notation "'optimization' x .. y , p" := (with_variable (fun x => .. (with_variable (fun y => p)) ..))
  (at level 200, x binder, y binder, right associativity).
