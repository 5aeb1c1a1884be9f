(** The conic graphs of the spectral and nuclear norms of an [m] by [n] matrix. *)

From Coq Require Import Reals Lra Lia Setoid Morphisms.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Orthogonal Eigenvalues.
From Vericone.Linear Require Import MatrixFunctions SingularValues.
Local Open Scope R_scope.

Definition sigma_max (m n : nat) (A : Matrix) : R := singular_values m n A O.

Definition norm_nuc (m n : nat) (A : Matrix) : R := ∑ k < n, singular_values m n A k.

(** Both graphs bound [A] by the diagonal blocks of a semidefinite matrix. *)
Lemma block_bounds_singular_value m n A X Y k :
  posSemidef (m + n) (block m X A (transpose A) Y) -> (k < n)%nat ->
  2 * singular_values m n A k <=
  quadratic m X (column (left_singular m n A) k) + quadratic n Y (column (right_singular m n A) k).
Proof.
  intros (_ & _ & Hpos)%posSemidef_block Hk.
  specialize (Hpos (fun i => -1 * column (left_singular m n A) k i)
                   (column (right_singular m n A) k)).
  rewrite quadratic_scale, vecvec_scale_l, singular_value_attained in Hpos by exact Hk. lra.
Qed.

Lemma singular_block_form m n A x y :
  0 <= ∑ k < n, singular_values m n A k * vecvec m (column (left_singular m n A) k) x ^ 2
       + 2 * vecvec m x (matvec n A y)
       + ∑ k < n, singular_values m n A k * vecvec n (column (right_singular m n A) k) y ^ 2.
Proof.
  rewrite svd_bilinear. gather_sums. apply sum_nonneg. intros k _.
  set (a := vecvec m _ x). set (b := vecvec n _ y).
  pose proof (Rmult_le_pos _ _ (singular_values_nonneg m n A k) (pow2_ge_0 (a + b))) as Hsquare.
  lra.
Qed.

(** * Minimize [t] with rows [t I, A] and [Aᵀ, t I] semidefinite *)

Definition sigma_max_block (m : nat) (A : Matrix) (t : R) : Matrix :=
  block m (fun i j => t * eye i j) A (transpose A) (fun i j => t * eye i j).

Theorem sigma_max_feasible m n A : posSemidef (m + n) (sigma_max_block m A (sigma_max m n A)).
Proof.
  apply posSemidef_block. repeat split; try (unfold symmetric; entrywise). intros x y.
  assert (Hlargest : forall c : Vector,
    ∑ k < n, singular_values m n A k * c k ^ 2 <= sigma_max m n A * (∑ k < n, c k ^ 2)).
  { intros c. rewrite <- sum_scale_l. apply sum_le. intros k Hk.
    apply Rmult_le_compat_r; [apply pow2_ge_0|apply singular_values_descending; lia]. }
  eapply Rle_trans; [apply (singular_block_form m n A x y)|]. rewrite !quadratic_scalar.
  apply Rplus_le_compat; [apply Rplus_le_compat_r|].
  - eapply Rle_trans; [apply Hlargest|].
    apply Rmult_le_compat_l; [apply singular_values_nonneg|apply left_singular_bessel].
  - rewrite <- (parseval n _ y (right_singular_orthogonal m n A)). apply Hlargest.
Qed.

Theorem sigma_max_optimal m n A t :
  (0 < n)%nat -> posSemidef (m + n) (sigma_max_block m A t) -> sigma_max m n A <= t.
Proof.
  intros Hn Hblock. pose proof (block_bounds_singular_value m n A _ _ O Hblock Hn) as Hbound.
  rewrite !quadratic_scalar, (orthogonal_unit n _ O (right_singular_orthogonal m n A) Hn) in Hbound.
  rewrite left_singular_columns, eye_same in Hbound by exact Hn. unfold sigma_max.
  destruct (Req_dec (singular_values m n A O) 0) as [Hzero|Hne]; [rewrite Hzero in *; lra|].
  unfold Rdiv in Hbound. rewrite Rinv_r in Hbound by exact Hne. lra.
Qed.

(** * Minimize [(trace X + trace Y) / 2] with rows [X, A] and [Aᵀ, Y] semidefinite *)

(** The solution is the square roots of [A Aᵀ] and [Aᵀ A]. *)
Theorem norm_nuc_feasible m n A :
  let X := psd_factor m (matmat n A (transpose A)) in
  let Y := psd_factor n (matmat m (transpose A) A) in
  posSemidef (m + n) (block m X A (transpose A) Y) /\ (trace m X + trace n Y) / 2 = norm_nuc m n A.
Proof.
  intros X Y. pose proof (left_singular_root m n A : agree m m X _) as HX.
  pose proof (spectral_map_spec n sqrt _ _ _ (gram_diagonalizes m n A)
              : diagonalizes n Y _ (singular_values m n A)) as HY.
  split.
  - apply posSemidef_block. repeat split; try apply symmetric_spectral_map. intros x y.
    rewrite (quadratic_agree m _ _ x HX), quadratic_outers, (diagonalizes_quadratic _ _ _ _ HY).
    apply singular_block_form.
  - rewrite HX, trace_outers, (diagonalizes_trace _ _ _ _ HY).
    rewrite (sum_ext n _ _ (left_singular_weight m n A)).
    change (norm_nuc m n A) with (bigsum n (singular_values m n A)). lra.
Qed.

Lemma left_singular_trace m n A X :
  posSemidef m X -> ∑ k < n, quadratic m X (column (left_singular m n A) k) <= trace m X.
Proof.
  intros HX. pose proof (eigenvalues_spec m X (proj1 HX)) as HQ.
  rewrite (sum_ext n _ _ (fun k _ => diagonalizes_quadratic _ _ _ _ HQ _)), sum_swap.
  rewrite (diagonalizes_trace _ _ _ _ HQ). apply sum_le. intros j Hj.
  rewrite sum_scale_l, <- Rmult_1_r, <- (orthogonal_unit m _ j (proj1 HQ) Hj).
  apply Rmult_le_compat_l; [now apply eigenvalues_nonneg|].
  eapply Rle_trans; [|apply (left_singular_bessel m n A)].
  apply sum_le. intros k _. rewrite vecvec_comm. apply Rle_refl.
Qed.

Theorem norm_nuc_optimal m n A X Y :
  posSemidef (m + n) (block m X A (transpose A) Y) -> norm_nuc m n A <= (trace m X + trace n Y) / 2.
Proof.
  intros Hblock. destruct (posSemidef_block_corners _ _ _ _ _ Hblock) as [HX _].
  pose proof (sum_le n _ _ (fun k => block_bounds_singular_value m n A X Y k Hblock)) as Hsum.
  rewrite sum_scale_l, sum_plus, (trace_in_basis n _ Y (right_singular_orthogonal m n A)) in Hsum.
  pose proof (left_singular_trace m n A X HX) as Hleft.
  change (norm_nuc m n A) with (bigsum n (singular_values m n A)). lra.
Qed.
