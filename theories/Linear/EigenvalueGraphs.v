(** The conic graphs of the extreme eigenvalues, and of sums of the largest or smallest.

    Each [_feasible] theorem exhibits a point of the graph at which the objective is the
    atom's value. Each [_optimal] theorem bounds the value by the objective at any point. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Orthogonal Eigenvalues MatrixFunctions.
Local Open Scope R_scope.

Definition lambda_max (n : nat) (A : Matrix) : R := eigenvalues n A O.

Definition lambda_min (n : nat) (A : Matrix) : R := eigenvalues n A (n - 1)%nat.

Definition lambda_sum_largest (n : nat) (A : Matrix) (k : nat) : R := ∑ i < k, eigenvalues n A i.

Definition lambda_sum_smallest (n : nat) (A : Matrix) (k : nat) : R :=
  ∑ i < k, eigenvalues n A (n - (i + 1))%nat.

(** * Minimize [t] with [t I - A] semidefinite *)

Theorem lambda_max_feasible n A :
  symmetric n A -> posSemidef n (fun i j => lambda_max n A * eye i j - A i j).
Proof.
  intros Hsym. split.
  - intros i j Hi Hj. now rewrite Hsym, eye_comm.
  - intros x. rewrite quadratic_minus, quadratic_scalar.
    pose proof (rayleigh_bounds n A x Hsym) as Hbounds. unfold lambda_max. lra.
Qed.

Theorem lambda_max_optimal n A t : (0 < n)%nat ->
  posSemidef n (fun i j => t * eye i j - A i j) -> symmetric n A /\ lambda_max n A <= t.
Proof.
  intros Hn [Hgap Hpos]. assert (Hsym : symmetric n A).
  { intros i j Hi Hj. generalize (Hgap i j Hi Hj). rewrite (eye_comm j). lra. }
  split; [exact Hsym|]. pose proof (eigenvalues_spec n A Hsym) as HA.
  specialize (Hpos (column (eigenvectors n A) O)).
  rewrite quadratic_minus, quadratic_scalar, (diagonalizes_value _ _ _ _ HA),
    (orthogonal_unit _ _ _ (proj1 HA)) in Hpos by exact Hn.
  unfold lambda_max. lra.
Qed.

(** * Maximize [t] with [A - t I] semidefinite *)

Theorem lambda_min_feasible n A :
  symmetric n A -> posSemidef n (fun i j => A i j - lambda_min n A * eye i j).
Proof.
  intros Hsym. split.
  - intros i j Hi Hj. now rewrite Hsym, eye_comm.
  - intros x. rewrite quadratic_minus, quadratic_scalar.
    pose proof (rayleigh_bounds n A x Hsym) as Hbounds. unfold lambda_min. lra.
Qed.

Lemma symmetric_opp n A : symmetric n (fun i j => - A i j) <-> symmetric n A.
Proof. split; intros Hsym i j Hi Hj; generalize (Hsym i j Hi Hj); lra. Qed.

Theorem lambda_min_optimal n A t : (0 < n)%nat ->
  posSemidef n (fun i j => A i j - t * eye i j) -> symmetric n A /\ t <= lambda_min n A.
Proof.
  intros Hn Hgap. destruct (lambda_max_optimal n (fun i j => - A i j) (- t) Hn) as [Hsym Hle].
  { revert Hgap. apply posSemidef_ext. entrywise. }
  rewrite symmetric_opp in Hsym. split; [exact Hsym|]. unfold lambda_max, lambda_min in *.
  rewrite eigenvalues_opp, Nat.sub_0_r in Hle by assumption. lra.
Qed.

(** * Minimize [k s + trace Z] with [Z] and [Z + s I - A] semidefinite *)

(** The positive part of [A - s I]. *)
Definition part_above (n : nat) (A : Matrix) (s : R) : Matrix :=
  spectral_map n (fun l => Rmax (l - s) 0) A.

Theorem lambda_sum_largest_feasible n A k : (k <= n)%nat -> symmetric n A ->
  let s := eigenvalues n A (k - 1)%nat in
  let Z := part_above n A s in
  posSemidef n Z /\ posSemidef n (fun i j => Z i j + s * eye i j - A i j) /\
  INR k * s + trace n Z = lambda_sum_largest n A k.
Proof.
  intros Hk [HA Hsorted]%eigensystem_spec. exact (leading_sum_attained n k A _ _ HA Hsorted Hk).
Qed.

Theorem lambda_sum_largest_optimal n A k s Z : (k <= n)%nat ->
  posSemidef n Z -> posSemidef n (fun i j => Z i j + s * eye i j - A i j) ->
  symmetric n A /\ lambda_sum_largest n A k <= INR k * s + trace n Z.
Proof.
  intros Hk HZ Hgap. assert (Hsym : symmetric n A).
  { intros i j Hi Hj. generalize (proj1 Hgap i j Hi Hj) (proj1 HZ i j Hi Hj).
    rewrite (eye_comm j). lra. }
  split; [exact Hsym|].
  exact (leading_sum_bound n k A _ _ s Z (eigenvalues_spec n A Hsym) Hk HZ Hgap).
Qed.

(** * Maximize [k s - trace Z] with [Z] and [Z + A - s I] semidefinite *)

(** The positive part of [s I - A]. *)
Definition part_below (n : nat) (A : Matrix) (s : R) : Matrix :=
  part_above n (fun i j => - A i j) (- s).

Lemma lambda_sum_largest_opp n A k : (k <= n)%nat -> symmetric n A ->
  lambda_sum_largest n (fun i j => - A i j) k = - lambda_sum_smallest n A k.
Proof.
  intros Hk Hsym. unfold lambda_sum_smallest. rewrite <- sum_opp. apply sum_ext.
  intros i Hi. rewrite eigenvalues_opp by (exact Hsym || lia). do 2 f_equal. lia.
Qed.

Theorem lambda_sum_smallest_feasible n A k : (0 < k)%nat -> (k <= n)%nat -> symmetric n A ->
  let s := eigenvalues n A (n - k)%nat in
  let Z := part_below n A s in
  posSemidef n Z /\ posSemidef n (fun i j => Z i j + A i j - s * eye i j) /\
  INR k * s - trace n Z = lambda_sum_smallest n A k.
Proof.
  intros Hsome Hk Hsym s Z.
  pose proof (lambda_sum_largest_feasible n _ k Hk (proj2 (symmetric_opp n A) Hsym)) as Hopp.
  rewrite eigenvalues_opp, lambda_sum_largest_opp in Hopp by (auto; lia).
  replace (n - 1 - (k - 1))%nat with (n - k)%nat in Hopp by lia.
  destruct Hopp as (HZ & Hgap & Hvalue). unfold Z, part_below, s.
  split; [exact HZ|]. split; [|lra]. revert Hgap. apply posSemidef_ext. entrywise.
Qed.

Theorem lambda_sum_smallest_optimal n A k s Z : (k <= n)%nat ->
  posSemidef n Z -> posSemidef n (fun i j => Z i j + A i j - s * eye i j) ->
  symmetric n A /\ INR k * s - trace n Z <= lambda_sum_smallest n A k.
Proof.
  intros Hk HZ Hgap.
  destruct (lambda_sum_largest_optimal n (fun i j => - A i j) k (- s) Z Hk HZ) as [Hsym Hle].
  { revert Hgap. apply posSemidef_ext. entrywise. }
  rewrite symmetric_opp in Hsym. rewrite lambda_sum_largest_opp in Hle by assumption.
  split; [exact Hsym|lra].
Qed.
