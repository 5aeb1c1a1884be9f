(** A symmetric matrix has a unit eigenvector that minimizes its Rayleigh quotient.

    No compactness is needed. Let [mu] be the largest number with [A - mu I] semidefinite.
    A definite matrix stays semidefinite under a small shift, so [A - mu I] is singular. *)

From Coq Require Import Reals Lra Lia Psatz Classical.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Inverse.
Local Open Scope R_scope.

Definition rayleigh_above (n : nat) (A : Matrix) (mu : R) : Prop :=
  forall x, mu * vecvec n x x <= quadratic n A x.

Lemma quadratic_bounded n A :
  exists c, 0 < c /\ forall x, quadratic n A x <= c * vecvec n x x.
Proof.
  set (c := ∑ i < n, ∑ j < n, Rabs (A i j)). exists (c + 1). split.
  - enough (0 <= c) by lra. do 2 (apply sum_nonneg; intros ? _). apply Rabs_pos.
  - intros x. pose proof (vecvec_nonneg n x) as Hnorm.
    enough (quadratic n A x <= c * vecvec n x x) by lra.
    unfold c. rewrite <- sum_scale_r. apply sum_le. intros i Hi.
    rewrite <- sum_scale_r. apply sum_le. intros j Hj.
    pose proof (entry_le_vecvec n x i Hi) as Hxi. pose proof (entry_le_vecvec n x j Hj) as Hxj.
    pose proof (pow2_ge_0 (x i + x j)) as Hplus. pose proof (pow2_ge_0 (x i - x j)) as Hminus.
    assert (Hproduct : - vecvec n x x <= x i * x j <= vecvec n x x) by lra.
    unfold Rabs. destruct (Rcase_abs (A i j)); nra.
Qed.

Lemma posDef_coercive n A : posDef n A -> exists e, 0 < e /\ rayleigh_above n A e.
Proof.
  intros HA. destruct (quadratic_bounded n (inverse n A)) as (c & Hc & Hbound).
  exists (/ c). split; [now apply Rinv_0_lt_compat|]. intros x.
  pose proof (complete_square n A x (fun i => - / c * x i) HA) as Hsquare.
  set (z := fun i => x i + _) in Hsquare. rewrite vecvec_scale_r, quadratic_scale in Hsquare.
  pose proof (proj2 (posDef_posSemidef n A HA) z) as Hpos.
  pose proof (Rmult_le_compat_l _ _ _ (pow2_ge_0 (- / c)) (Hbound x)) as Hscaled.
  replace ((- / c) ^ 2 * (c * vecvec n x x)) with (/ c * vecvec n x x) in Hscaled by (field; lra).
  lra.
Qed.

Lemma rayleigh_infimum n A : (0 < n)%nat ->
  exists mu, rayleigh_above n A mu /\ forall nu, rayleigh_above n A nu -> nu <= mu.
Proof.
  intros Hn. destruct (completeness (rayleigh_above n A)) as (mu & Hupper & Hleast).
  - exists (A O O). intros nu Hnu. specialize (Hnu (eye O)).
    rewrite quadratic_unit, vecvec_unit, eye_same in Hnu by exact Hn. lra.
  - destruct (quadratic_bounded n (fun i j => - A i j)) as (c & _ & Hbound).
    exists (- c). intros x. specialize (Hbound x). rewrite quadratic_opp in Hbound. lra.
  - exists mu. split; [|exact Hupper]. intros x.
    destruct (vecvec_nonneg n x) as [Hpos|Hzero].
    + replace (quadratic n A x) with (quadratic n A x / vecvec n x x * vecvec n x x)
        by (field; lra).
      apply Rmult_le_compat_r; [lra|]. apply Hleast. intros nu Hnu.
      apply (Rmult_le_reg_r _ _ _ Hpos). specialize (Hnu x). field_simplify; lra.
    + rewrite <- Hzero, quadratic_null; [lra|]. intros i. now apply vecvec_null.
Qed.

Lemma singular_unit_vector n A :
  posSemidef n A -> ~ posDef n A -> exists v, vecvec n v v = 1 /\ quadratic n A v = 0.
Proof.
  intros [Hsym Hpos] Hsingular. apply NNPP. intros Hnone. apply Hsingular.
  split; [exact Hsym|]. intros x Hx%vecvec_pos.
  destruct (Hpos x) as [Hlt|Hzero]; [exact Hlt|]. elim Hnone.
  exists (fun i => / sqrt (vecvec n x x) * x i). split.
  - rewrite vecvec_scale_l, vecvec_scale_r, <- Rmult_assoc, <- Rinv_mult, sqrt_sqrt by lra.
    field. lra.
  - rewrite quadratic_scale, <- Hzero. ring.
Qed.

Theorem least_eigenvector n A : (0 < n)%nat -> symmetric n A ->
  exists mu v, rayleigh_above n A mu /\ vecvec n v v = 1 /\
               forall i, (i < n)%nat -> matvec n A v i = mu * v i.
Proof.
  intros Hn Hsym. destruct (rayleigh_infimum n A Hn) as (mu & Habove & Hlargest).
  set (B := fun i j => A i j - mu * eye i j).
  assert (Hform : forall x, quadratic n B x = quadratic n A x - mu * vecvec n x x).
  { intros x. unfold B. now rewrite quadratic_minus, quadratic_scalar. }
  assert (HB : posSemidef n B).
  { split.
    - intros i j Hi Hj. unfold B. now rewrite Hsym, eye_comm.
    - intros x. rewrite Hform. specialize (Habove x). lra. }
  destruct (singular_unit_vector n B HB) as (v & Hunit & Hzero).
  - intros (e & He & Hcoercive)%posDef_coercive. enough (mu + e <= mu) by lra.
    apply Hlargest. intros x. specialize (Hcoercive x). rewrite Hform in Hcoercive. lra.
  - exists mu, v. repeat split; auto. intros i Hi. apply Rminus_diag_uniq.
    rewrite <- (posSemidef_null n B v i HB Hzero Hi), <- (sum_eye_l n i v Hi).
    unfold matvec, B. termwise.
Qed.
