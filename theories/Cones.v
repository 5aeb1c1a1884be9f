(** The cones that a solver accepts, and the facts that atoms use to enter and leave them. *)

From Coq Require Import Reals Lra Psatz.
From Vericone Require Import Arrays.
Local Open Scope R_scope.

Definition zeroCone (x : R) : Prop := x = 0.

Definition posOrthCone (x : R) : Prop := 0 <= x.

Definition soCone (n : nat) (t : R) (x : Vector) : Prop :=
  0 <= t /\ ∑ i < n, x i ^ 2 <= t ^ 2.

Definition rotatedSoCone (n : nat) (v w : R) (x : Vector) : Prop :=
  0 <= v /\ 0 <= w /\ ∑ i < n, x i ^ 2 <= 2 * v * w.

(** The closure of [y * exp (x / y) <= z] over [0 < y]. *)
Definition expCone (x y z : R) : Prop :=
  (0 < y /\ y * exp (x / y) <= z) \/ (y = 0 /\ x <= 0 /\ 0 <= z).

(** A cone for [0 < a < 1]. *)
Definition powCone (a x y z : R) : Prop :=
  0 <= x /\ 0 <= y /\ Rabs z <= rpow x a * rpow y (1 - a).

Definition psdCone (n : nat) (A : Matrix) : Prop := posSemidef n A.

Lemma expCone_one x z : expCone x 1 z <-> exp x <= z.
Proof.
  unfold expCone. replace (x / 1) with x by field. split; [|left]; lra.
Qed.

Lemma soCone_norm n t x : soCone n t x <-> sqrt (∑ i < n, x i ^ 2) <= t.
Proof.
  unfold soCone. pose proof (sum_squares_nonneg n x) as Hsum.
  pose proof (sqrt_pos (∑ i < n, x i ^ 2)) as Hroot.
  pose proof (sqrt_sqrt _ Hsum) as Hsquare.
  split; [intros [Ht Hle]|intros Hle; split]; nra.
Qed.

Lemma rotatedSoCone_scalar v w x :
  rotatedSoCone 1 v w (vector (x :: nil)) <-> 0 <= v /\ 0 <= w /\ x ^ 2 <= 2 * v * w.
Proof. unfold rotatedSoCone, vector. simpl. lra. Qed.
