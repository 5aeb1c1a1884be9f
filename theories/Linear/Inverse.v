(** The inverse of a matrix, and the Schur complement of a definite block. *)

From Coq Require Import Reals Lra Lia Setoid Morphisms ClassicalEpsilon.
From Vericone Require Import Arrays Linear.Matrices Linear.Quadratic Linear.LDL.
Local Open Scope R_scope.

Definition inverses (n : nat) (A B : Matrix) : Prop :=
  agree n n (matmat n A B) eye /\ agree n n (matmat n B A) eye.

Definition invertible (n : nat) (A : Matrix) : Prop := exists B, inverses n A B.

(** Unspecified unless [A] is invertible. *)
Definition inverse (n : nat) (A : Matrix) : Matrix :=
  epsilon (inhabits eye) (inverses n (clip n A)).

Lemma inverse_ext n A B : agree n n A B -> inverse n A = inverse n B.
Proof. intros HAB. unfold inverse. now rewrite (clip_ext n A B). Qed.

Lemma inverses_ext n A A' B : agree n n A A' -> inverses n A B -> inverses n A' B.
Proof. intros HA [Hright Hleft]. split; now rewrite <- HA. Qed.

Lemma inverse_spec n A : invertible n A -> inverses n A (inverse n A).
Proof.
  intros [B HB]. apply (inverses_ext n (clip n A)); [apply clip_agree|].
  unfold inverse. apply epsilon_spec. exists B.
  apply (inverses_ext n A); [now rewrite clip_agree|exact HB].
Qed.

Lemma inverse_r n A : invertible n A -> agree n n (matmat n A (inverse n A)) eye.
Proof. apply inverse_spec. Qed.

Lemma inverse_l n A : invertible n A -> agree n n (matmat n (inverse n A) A) eye.
Proof. apply inverse_spec. Qed.

Lemma left_right_inverse n A B C :
  agree n n (matmat n B A) eye -> agree n n (matmat n A C) eye -> agree n n B C.
Proof.
  intros Hleft Hright. rewrite <- (matmat_eye_r n n B), <- Hright, <- matmat_assoc, Hleft.
  apply matmat_eye_l.
Qed.

Theorem inverse_unique n A B : inverses n A B -> agree n n (inverse n A) B.
Proof.
  intros HB. apply (left_right_inverse n A); [apply inverse_l; now exists B|apply HB].
Qed.

Lemma invertible_inverse n A : invertible n A -> invertible n (inverse n A).
Proof. intros HA. exists A. split; now apply inverse_spec. Qed.

Theorem inverse_involutive n A : invertible n A -> agree n n (inverse n (inverse n A)) A.
Proof. intros HA. apply inverse_unique. split; now apply inverse_spec. Qed.

Lemma inverse_transpose n A :
  invertible n A -> agree n n (inverse n (transpose A)) (transpose (inverse n A)).
Proof.
  intros [Hright Hleft]%inverse_spec. apply inverse_unique.
  split; rewrite <- transpose_matmat, <- transpose_eye; now apply transpose_agree.
Qed.

Lemma symmetric_inverse n A : invertible n A -> symmetric n A -> symmetric n (inverse n A).
Proof.
  intros HA Hsym. rewrite symmetric_transpose in *.
  now rewrite <- inverse_transpose, (inverse_ext n _ _ Hsym).
Qed.

Lemma matvec_cancel n A B x i :
  agree n n (matmat n A B) eye -> (i < n)%nat -> matvec n A (matvec n B x) i = x i.
Proof.
  intros HAB Hi. rewrite <- matvec_matmat, <- (vecvec_unit n i x Hi). apply vecvec_ext; auto.
Qed.

Theorem posDef_invertible n A : posDef n A -> invertible n A.
Proof.
  intros HA.
  destruct (choice _ (fun j => posDef_solve n A (column eye j) HA)) as [B HB].
  assert (Hright : agree n n (matmat n A (transpose B)) eye) by (intros i j Hi _; now apply HB).
  assert (Hleft : agree n n (matmat n B A) eye).
  { rewrite <- (proj1 (symmetric_transpose n A) (proj1 HA)), <- transpose_eye, <- Hright.
    now rewrite transpose_matmat. }
  exists B. split; [|exact Hleft]. now rewrite (left_right_inverse n A _ _ Hleft Hright).
Qed.

Lemma quadratic_inverse n A x :
  invertible n A -> quadratic n A (matvec n (inverse n A) x) = quadratic n (inverse n A) x.
Proof.
  intros HA. rewrite !quadratic_vecvec, vecvec_comm. apply vecvec_ext; [|easy].
  intros i. now apply matvec_cancel, inverse_r.
Qed.

Theorem posDef_inverse n A : posDef n A -> posDef n (inverse n A).
Proof.
  intros HA. pose proof (posDef_invertible n A HA) as Hinv. apply posDef_posSemidef in HA.
  apply posDef_intro; [split|].
  - apply symmetric_inverse; [exact Hinv|apply HA].
  - intros x. rewrite <- quadratic_inverse by exact Hinv. apply HA.
  - intros x Hzero i Hi. rewrite <- (matvec_cancel n _ _ x i (inverse_r n A Hinv) Hi).
    apply posSemidef_null; auto. now rewrite quadratic_inverse.
Qed.

Lemma posSemidef_invertible_posDef n A : posSemidef n A -> invertible n A -> posDef n A.
Proof.
  intros HA Hinv. apply posDef_intro; [exact HA|]. intros x Hzero i Hi.
  rewrite <- (matvec_cancel n _ _ x i (inverse_l n A Hinv) Hi).
  apply sum_null. intros k Hk. rewrite posSemidef_null by assumption. ring.
Qed.

(** * Schur complements *)

(** [D - Bᵀ A⁻¹ B], where [A] is [m] by [m]. *)
Definition schur (m : nat) (A B D : Matrix) : Matrix :=
  fun i j => D i j - matmat m (transpose B) (matmat m (inverse m A) B) i j.

Lemma complete_square n A x b : posDef n A ->
  quadratic n A x + 2 * vecvec n x b =
  quadratic n A (fun i => x i + 1 * matvec n (inverse n A) b i) - quadratic n (inverse n A) b.
Proof.
  intros HA. pose proof (posDef_invertible n A HA) as Hinv. destruct HA as [Hsym _].
  rewrite quadratic_line, quadratic_inverse, vecvec_symmetric by assumption.
  rewrite (vecvec_ext n x x (matvec n A _) b); [ring|easy|].
  intros i. now apply matvec_cancel, inverse_r.
Qed.

Theorem posSemidef_schur m n A B D : posDef m A ->
  posSemidef (m + n) (block m A B (transpose B) D) <-> posSemidef n (schur m A B D).
Proof.
  intros HA. rewrite posSemidef_block.
  pose proof (symmetric_congruence m n _ B (proj1 (posDef_inverse m A HA))) as Hpart.
  assert (Hform : forall y, quadratic n (schur m A B D) y =
                            quadratic n D y - quadratic m (inverse m A) (matvec n B y)).
  { intros y. unfold schur. now rewrite quadratic_minus, quadratic_congruence. }
  split.
  - intros (_ & HD & Hpos). split.
    + intros i j Hi Hj. unfold schur. now rewrite HD, Hpart.
    + intros y. specialize (Hpos (fun i => - matvec m (inverse m A) (matvec n B y) i) y).
      rewrite complete_square, quadratic_null in Hpos by (auto; intros; ring).
      rewrite Hform. lra.
  - intros [Hsym Hpos]. repeat split; [apply HA| |].
    + intros i j Hi Hj. specialize (Hsym i j Hi Hj). specialize (Hpart i j Hi Hj).
      unfold schur in Hsym. lra.
    + intros x y. specialize (Hpos y). rewrite Hform in Hpos.
      rewrite complete_square by exact HA. set (z := fun i => x i + _).
      pose proof (proj2 (posDef_posSemidef m A HA) z) as Hsquare. lra.
Qed.
