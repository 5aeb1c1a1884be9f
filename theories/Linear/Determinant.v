(** The determinant, which is MathComp's [\det], and its laws in terms of plain reals.

    This file loads MathComp but imports none of it. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Linear.Matrices Linear.Quadratic Linear.LDL Linear.Inverse.
From Vericone Require Linear.MathCompDet.
Local Open Scope R_scope.

Definition det (n : nat) (A : Matrix) : R := MathCompDet.mx_det n A.

Lemma det_ext n A B : agree n n A B -> det n A = det n B.
Proof. exact (MathCompDet.mx_det_ext n A B). Qed.

Theorem det_matmat n A B : det n (matmat n A B) = det n A * det n B.
Proof. exact (MathCompDet.mx_det_matmat n A B). Qed.

Theorem det_transpose n A : det n (transpose A) = det n A.
Proof. exact (MathCompDet.mx_det_transpose n A). Qed.

Theorem det_upper_triangular n A : upper_triangular n A -> det n A = ∏ i < n, A i i.
Proof. exact (MathCompDet.mx_det_triangular n A). Qed.

(** Laplace's expansion along the first row. *)
Theorem det_expand n A :
  det (S n) A =
  ∑ j < S n, A O j * ((- (1)) ^ j * det n (fun k l => A (S k) (if lt_dec l j then l else S l))).
Proof. exact (MathCompDet.mx_det_expand n A). Qed.

Lemma invertible_of_det n A : det n A <> 0 -> invertible n A.
Proof.
  intros [B HB]%MathCompDet.mx_det_inverse. exists B.
  split; [|apply MathCompDet.mx_inverse_comm]; exact HB.
Qed.

Lemma inverses_of_right n A B : agree n n (matmat n A B) eye -> inverses n A B.
Proof. intros HAB. split; [|apply MathCompDet.mx_inverse_comm]; exact HAB. Qed.

Global Opaque det.

Lemma det_lower_triangular n A : upper_triangular n (transpose A) -> det n A = ∏ i < n, A i i.
Proof. intros HA. now rewrite <- det_transpose, det_upper_triangular. Qed.

Lemma det_0 A : det 0 A = 1.
Proof. apply det_upper_triangular. intros i j Hij. lia. Qed.

Lemma det_1 A : det 1 A = A 0%nat 0%nat.
Proof. rewrite det_expand. simpl. rewrite det_0. ring. Qed.

Lemma det_2 A : det 2 A = A 0%nat 0%nat * A 1%nat 1%nat - A 0%nat 1%nat * A 1%nat 0%nat.
Proof. rewrite det_expand. simpl. rewrite !det_1. simpl. ring. Qed.

Lemma det_diagonal n d : det n (diagonal d) = bigprod n d.
Proof. rewrite det_upper_triangular; [apply prod_ext|unfold upper_triangular]; entrywise. Qed.

Lemma prod_const n c : ∏ i < n, c = c ^ n.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma det_eye n : det n eye = 1.
Proof. rewrite <- (pow1 n), <- prod_const. exact (det_diagonal n (fun _ => 1)). Qed.

Lemma det_scale n c A : det n (fun i j => c * A i j) = c ^ n * det n A.
Proof.
  rewrite <- prod_const, <- det_diagonal, <- det_matmat. apply det_ext. intros i j Hi _.
  unfold matmat. rewrite (sum_single n i); [entrywise|exact Hi|entrywise].
Qed.

Lemma det_outers n U d V : det n (outers n U d V) = det n U * bigprod n d * det n V.
Proof. now rewrite outers_matmat, !det_matmat, det_diagonal, det_transpose. Qed.

Lemma det_mul_inverse n A : invertible n A -> det n A * det n (inverse n A) = 1.
Proof. intros HA. rewrite <- det_matmat, <- (det_eye n). now apply det_ext, inverse_r. Qed.

Theorem invertible_det n A : invertible n A <-> det n A <> 0.
Proof. split; [|apply invertible_of_det]. intros Hone%det_mul_inverse. nra. Qed.

Theorem det_inverse n A : invertible n A -> det n (inverse n A) = / det n A.
Proof.
  intros HA. pose proof (proj1 (invertible_det n A) HA) as Hdet.
  apply (Rmult_eq_reg_l (det n A)); [|exact Hdet]. now rewrite det_mul_inverse, Rinv_r.
Qed.

Theorem det_pivots n A : posSemidef n A -> det n A = bigprod n (pivot A).
Proof.
  intros HA. rewrite (det_ext n _ _ (ldl n A HA)), det_outers.
  rewrite det_lower_triangular by now apply ldl_factor_triangular.
  rewrite (prod_ext n _ (fun _ => 1)), prod_const, pow1; [ring|].
  intros i _. apply ldl_factor_diagonal.
Qed.

Theorem det_nonneg n A : posSemidef n A -> 0 <= det n A.
Proof.
  intros HA. rewrite det_pivots by exact HA. apply prod_nonneg. intros k. now apply pivot_nonneg.
Qed.

Theorem det_pos n A : posDef n A -> 0 < det n A.
Proof.
  intros HA. rewrite det_pivots by now apply posDef_posSemidef.
  apply prod_pos. intros k. now apply pivot_pos.
Qed.

Lemma ln_det_inverse n A : posDef n A -> ln (det n (inverse n A)) = - ln (det n A).
Proof.
  intros HA. rewrite det_inverse by now apply posDef_invertible. now apply ln_Rinv, det_pos.
Qed.
