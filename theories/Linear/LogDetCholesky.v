(** A second conic graph of [ln (det A)], on which solvers take fewer steps.

    Maximize [2 ∑ t] subject to [exp (t i) <= U i i] and to the semidefiniteness of the
    matrix with rows [I Z] and [Zᵀ A], where [Z] is the upper triangle of [U]. That says
    [ZᵀZ ⪯ A], and the Cholesky factor of [A] is optimal. Scaling each row of [U] by its
    diagonal entry gives the graph of [LogDet]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones.
From Vericone.Linear Require Import Matrices Quadratic LDL Determinant LogDet.
Local Open Scope R_scope.

Definition cholesky (A : Matrix) : Matrix := fun i j => / sqrt (pivot A i) * echelon A i j.

Definition cholesky_block (n : nat) (A U : Matrix) : Matrix :=
  block n (diagonal (fun _ => 1)) (upper_part U) (transpose (upper_part U)) A.

Lemma scale_upper_rows n A (r d e : Vector) (Y : Matrix) :
  (forall i, (i < n)%nat -> e i = r i * r i * d i) ->
  let Z := upper_part (fun i j => r i * Y i j) in
  posSemidef (n + n) (block n (diagonal d) (upper_part Y) (transpose (upper_part Y)) A) ->
  posSemidef (n + n) (block n (diagonal e) Z (transpose Z) A).
Proof.
  intros Hscaled Z (_ & Hsymmetric & Hpos)%posSemidef_block.
  apply posSemidef_block. repeat split; [unfold symmetric; entrywise|exact Hsymmetric|].
  intros x y. specialize (Hpos (fun i => r i * x i) y).
  replace (quadratic n (diagonal e) x) with (quadratic n (diagonal d) (fun i => r i * x i)).
  2: { rewrite !quadratic_diagonal. apply sum_ext. intros i Hi. rewrite Hscaled by exact Hi. ring. }
  replace (vecvec n x (matvec n Z y))
    with (vecvec n (fun i => r i * x i) (matvec n (upper_part Y) y)); [exact Hpos|].
  apply sum_ext. intros i _. unfold matvec. gather_sums. apply sum_ext. intros j _.
  unfold Z, upper_part. compare_indices; ring.
Qed.

Lemma cholesky_diagonal n A i : posDef n A -> (i < n)%nat -> cholesky A i i = sqrt (pivot A i).
Proof.
  intros HA Hi. pose proof (pivot_pos n i A HA Hi) as Hpivot.
  pose proof (sqrt_lt_R0 _ Hpivot) as Hroot. unfold cholesky. fold (pivot A i).
  rewrite <- (sqrt_sqrt (pivot A i)) at 2 by lra. field. lra.
Qed.

(** The solution is [U := cholesky A] and [t i := ln (U i i)]. *)
Theorem cholesky_value n A :
  posDef n A -> 2 * (∑ i < n, ln (cholesky A i i)) = ln (det n A).
Proof.
  intros HA. rewrite <- log_det_value by exact HA. gather_sums. apply sum_ext. intros i Hi.
  pose proof (pivot_pos n i A HA Hi) as Hpivot. pose proof (sqrt_lt_R0 _ Hpivot) as Hroot.
  rewrite (cholesky_diagonal n) by assumption.
  rewrite <- (sqrt_sqrt (pivot A i)) at 2 by lra. rewrite ln_mult by exact Hroot. ring.
Qed.

Theorem cholesky_feasible_exp n A i :
  posDef n A -> (i < n)%nat -> expCone (ln (cholesky A i i)) 1 (cholesky A i i).
Proof.
  intros HA Hi. apply expCone_one. rewrite exp_ln; [apply Rle_refl|].
  rewrite (cholesky_diagonal n) by assumption. now apply sqrt_lt_R0, (pivot_pos n).
Qed.

Theorem cholesky_feasible_psd n A :
  posDef n A -> posSemidef (n + n) (cholesky_block n A (cholesky A)).
Proof.
  intros HA. apply (scale_upper_rows n A _ (pivot A)); [|exact (log_det_feasible_psd n A HA)].
  intros i Hi. pose proof (pivot_pos n i A HA Hi) as Hpivot.
  pose proof (sqrt_lt_R0 _ Hpivot) as Hroot.
  rewrite <- (sqrt_sqrt (pivot A i)) at 3 by lra. field. lra.
Qed.

Theorem cholesky_optimal n A t U :
  (forall i, (i < n)%nat -> expCone (t i) 1 (U i i)) ->
  posSemidef (n + n) (cholesky_block n A U) ->
  posDef n A /\ 2 * bigsum n t <= ln (det n A).
Proof.
  intros Hcone Hblock.
  replace (2 * bigsum n t) with (∑ i < n, 2 * t i) by now gather_sums.
  apply (log_det_optimal n A _ (fun i j => U i i * U i j)).
  - intros i Hi%Hcone%expCone_one. apply expCone_one.
    replace (2 * t i) with (t i + t i) by ring. rewrite exp_plus.
    pose proof (exp_pos (t i)) as Hpositive. nra.
  - apply (scale_upper_rows n A (fun i => U i i) (fun _ => 1)); [intros; ring|exact Hblock].
Qed.
