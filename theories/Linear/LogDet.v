(** The conic graph of [ln (det A)], on positive definite [A].

    Maximize [∑ t] subject to [exp (t i) <= Y i i] and to the semidefiniteness of the
    matrix with rows [D Z] and [Zᵀ A], where [Z] is the upper triangle of [Y] and [D] its
    diagonal. The echelon form of [A] is optimal, because no feasible [Y i i] exceeds
    the [i]th pivot of [A], and the pivots multiply to the determinant. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones.
From Vericone.Linear Require Import Matrices Quadratic LDL Determinant.
Local Open Scope R_scope.

Definition upper_part (Y : Matrix) : Matrix := fun i j => if le_dec i j then Y i j else 0.

Definition log_det_block (n : nat) (A Y : Matrix) : Matrix :=
  block n (diagonal (fun i => Y i i)) (upper_part Y) (transpose (upper_part Y)) A.

Lemma ln_prod n f : (forall i, (i < n)%nat -> 0 < f i) -> ln (bigprod n f) = ∑ i < n, ln (f i).
Proof.
  induction n as [|n IH]; intros Hf; simpl; [apply ln_1|].
  rewrite ln_mult, IH; auto using prod_pos.
Qed.

(** The solution is [Y := echelon A] and [t i := ln (pivot A i)]. *)
Theorem log_det_value n A : posDef n A -> ∑ i < n, ln (pivot A i) = ln (det n A).
Proof.
  intros HA. rewrite det_pivots, ln_prod; eauto using pivot_pos, posDef_posSemidef.
Qed.

Theorem log_det_feasible_exp n A i :
  posDef n A -> (i < n)%nat -> expCone (ln (pivot A i)) 1 (echelon A i i).
Proof.
  intros HA Hi. apply expCone_one. rewrite exp_ln by now apply (pivot_pos n). apply Rle_refl.
Qed.

Theorem log_det_feasible_psd n A :
  posDef n A -> posSemidef (n + n) (log_det_block n A (echelon A)).
Proof.
  intros HA. pose proof (posDef_posSemidef n A HA) as Hsemi.
  apply posSemidef_block. repeat split; [unfold symmetric; entrywise|apply HA|]. intros x y.
  rewrite quadratic_diagonal, (quadratic_agree n _ _ y (echelon_factorization n A Hsemi)).
  rewrite quadratic_outers. unfold vecvec at 1. gather_sums. apply sum_nonneg. intros k Hk.
  replace (vecvec n _ y) with (matvec n (upper_part (echelon A)) y k).
  - pose proof (pivot_pos n k A HA Hk) as Hpivot. fold (pivot A k).
    generalize (matvec n (upper_part (echelon A)) y k). intros z.
    replace (_ + _) with ((pivot A k * x k + z) ^ 2 * / pivot A k) by (field; lra).
    apply Rmult_le_pos; [apply pow2_ge_0|now apply Rlt_le, Rinv_0_lt_compat].
  - apply sum_ext. intros j _. unfold upper_part, column, transpose.
    compare_indices; [reflexivity|]. now rewrite (echelon_triangular n A Hsemi) by lia.
Qed.

Section Bound.
  Variables (n : nat) (A Y : Matrix).
  Hypothesis Hdiagonal : forall i, (i < n)%nat -> 0 < Y i i.
  Hypothesis Hblock : posSemidef (n + n) (log_det_block n A Y).

  Lemma log_det_row_bound k y :
    (k < n)%nat -> matvec n (upper_part Y) y k ^ 2 <= Y k k * quadratic n A y.
  Proof.
    intros Hk. destruct (proj1 (posSemidef_block _ _ _ _ _) Hblock) as (_ & _ & Hpos).
    pose proof (Hdiagonal k Hk) as Hpivot. set (z := matvec n (upper_part Y) y k).
    specialize (Hpos (fun i => - z / Y k k * eye k i) y).
    rewrite quadratic_scale, quadratic_unit, vecvec_scale_l, vecvec_unit in Hpos by exact Hk.
    replace (diagonal _ k k) with (Y k k) in Hpos by entrywise. fold z in Hpos.
    apply (Rmult_le_compat_l (Y k k)) in Hpos; [|lra]. field_simplify in Hpos; lra.
  Qed.

  Lemma log_det_domain : posDef n A.
  Proof.
    apply posDef_intro; [exact (proj2 (posSemidef_block_corners _ _ _ _ _ Hblock))|].
    intros y Hzero. apply (triangular_null n (upper_part Y)).
    - unfold upper_triangular, upper_part. entrywise.
    - intros i Hi%Hdiagonal. unfold upper_part. entrywise.
    - intros i Hi. pose proof (log_det_row_bound i y Hi) as Hrow. rewrite Hzero in Hrow. nra.
  Qed.

  Lemma log_det_pivot_bound k : (k < n)%nat -> Y k k <= pivot A k.
  Proof.
    intros Hk.
    destruct (pivot_attained n k A (proj1 log_det_domain) Hk) as (y & Hone & Hlater & ->).
    pose proof (log_det_row_bound k y Hk) as Hrow. pose proof (Hdiagonal k Hk) as Hpivot.
    replace (matvec n (upper_part Y) y k) with (Y k k) in Hrow; [nra|].
    unfold matvec, upper_part. rewrite (sum_single n k _ Hk); [rewrite Hone; entrywise|].
    intros j _ Hne. compare_indices; [rewrite Hlater by lia|]; ring.
  Qed.
End Bound.

Theorem log_det_optimal n A t Y :
  (forall i, (i < n)%nat -> expCone (t i) 1 (Y i i)) ->
  posSemidef (n + n) (log_det_block n A Y) ->
  posDef n A /\ bigsum n t <= ln (det n A).
Proof.
  intros Hcone Hblock.
  assert (Hexp : forall i, (i < n)%nat -> exp (t i) <= Y i i).
  { intros i Hi. now apply expCone_one, Hcone. }
  assert (Hdiagonal : forall i, (i < n)%nat -> 0 < Y i i).
  { intros i Hi. apply (Rlt_le_trans _ _ _ (exp_pos (t i))). auto. }
  pose proof (log_det_domain n A Y Hdiagonal Hblock) as HA. split; [exact HA|].
  rewrite <- log_det_value by exact HA. apply sum_le. intros i Hi.
  apply Rnot_lt_le. intros Hlt%exp_increasing. rewrite exp_ln in Hlt by now apply (pivot_pos n).
  pose proof (log_det_pivot_bound n A Y Hdiagonal Hblock i Hi) as Hpivot.
  specialize (Hexp i Hi). lra.
Qed.
