(** The conic graph of the matrix fractional function [xᵀ P⁻¹ x].

    Minimize [t] with rows [P, x] and [xᵀ, t] semidefinite. That allows a singular [P], so
    the value is the closure [xᵀ P⁺ x], for semidefinite [P] with [x] in its range. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Inverse Orthogonal Eigenvalues.
From Vericone.Linear Require Import MatrixFunctions.
Local Open Scope R_scope.

Definition in_range (n : nat) (P : Matrix) (x : Vector) : Prop :=
  exists y, forall i, (i < n)%nat -> matvec n P y i = x i.

Definition matrix_frac (n : nat) (x : Vector) (P : Matrix) : R := quadratic n (pseudoinverse n P) x.

Definition matrix_frac_block (n : nat) (x : Vector) (P : Matrix) (t : R) : Matrix :=
  block n P (fun i _ => x i) (fun _ j => x j) (fun _ _ => t).

Lemma posDef_in_range n P x : posDef n P -> in_range n P x.
Proof. apply LDL.posDef_solve. Qed.

Theorem matrix_frac_inverse n x P : posDef n P -> matrix_frac n x P = quadratic n (inverse n P) x.
Proof.
  intros HP. apply quadratic_agree, pseudoinverse_inverse; [apply HP|now apply posDef_invertible].
Qed.

Lemma matrix_frac_ext n x y P Q :
  (forall i, (i < n)%nat -> x i = y i) -> agree n n P Q -> matrix_frac n x P = matrix_frac n y Q.
Proof.
  intros Hxy HPQ. unfold matrix_frac, pseudoinverse. rewrite (spectral_map_ext n _ P Q HPQ).
  now apply quadratic_ext.
Qed.

Lemma matrix_frac_preimage n x P y : symmetric n P ->
  (forall i, (i < n)%nat -> matvec n P y i = x i) -> matrix_frac n x P = quadratic n P y.
Proof.
  intros Hsym Hy. unfold matrix_frac.
  rewrite <- (quadratic_ext n (pseudoinverse n P) _ (matvec n P y) x) by easy.
  rewrite <- quadratic_congruence.
  apply quadratic_agree. rewrite (proj1 (symmetric_transpose n P) Hsym).
  now apply pseudoinverse_spec.
Qed.

Lemma in_range_intro n P x :
  symmetric n P -> (forall v, quadratic n P v = 0 -> vecvec n v x = 0) -> in_range n P x.
Proof.
  intros Hsym Hnull. pose proof (eigenvalues_spec n P Hsym) as HP.
  exists (matvec n (pseudoinverse n P) x). intros i Hi.
  unfold pseudoinverse, spectral_map. rewrite <- matvec_matmat, matmat_outers, matvec_outers.
  rewrite <- (orthogonal_expand n _ x i (proj1 HP) Hi). apply sum_ext. intros k Hk.
  change (matmat n P _ i k) with (matvec n P (column (eigenvectors n P) k) i).
  rewrite (diagonalizes_eigenvector _ _ _ _ HP) by assumption.
  destruct (Req_dec (eigenvalues n P k) 0) as [Hzero|Hne]; [|now field].
  rewrite Hnull; [ring|]. now rewrite (diagonalizes_value _ _ _ _ HP).
Qed.

Lemma matrix_frac_form n x P t :
  posSemidef (n + 1) (matrix_frac_block n x P t) <->
  symmetric n P /\ forall v c, 0 <= quadratic n P v + 2 * c * vecvec n v x + c ^ 2 * t.
Proof.
  etransitivity; [exact (posSemidef_block n 1 P (fun i _ => x i) (fun _ _ => t))|].
  assert (Hform : forall v y,
    quadratic n P v + 2 * vecvec n v (matvec 1 (fun i _ => x i) y) + quadratic 1 (fun _ _ => t) y =
    quadratic n P v + 2 * y O * vecvec n v x + y O ^ 2 * t).
  { intros v y. f_equal; [f_equal; unfold vecvec, matvec; simpl; termwise|].
    unfold quadratic. simpl. ring. }
  split.
  - intros (Hsym & _ & Hpos). split; [exact Hsym|]. intros v c.
    now rewrite <- (Hform v (fun _ => c)).
  - intros [Hsym Hpos]. repeat split; [exact Hsym|]. intros v y. now rewrite Hform.
Qed.

Theorem matrix_frac_feasible n x P : posSemidef n P -> in_range n P x ->
  posSemidef (n + 1) (matrix_frac_block n x P (matrix_frac n x P)).
Proof.
  intros [Hsym Hpos] [y Hy]. apply matrix_frac_form. split; [exact Hsym|]. intros v c.
  rewrite (matrix_frac_preimage n x P y), <- (vecvec_ext n v v (matvec n P y) x) by easy.
  now rewrite vecvec_symmetric, <- quadratic_line.
Qed.

Theorem matrix_frac_optimal n x P t : posSemidef (n + 1) (matrix_frac_block n x P t) ->
  posSemidef n P /\ in_range n P x /\ matrix_frac n x P <= t.
Proof.
  intros [Hsym Hpos]%matrix_frac_form.
  assert (Hrange : in_range n P x).
  { apply in_range_intro; [exact Hsym|]. intros v Hzero. apply (bounded_line_flat t). intros c.
    specialize (Hpos (fun i => c / 2 * v i) 1).
    rewrite quadratic_scale, Hzero, vecvec_scale_l in Hpos. lra. }
  repeat split; auto.
  - intros v. specialize (Hpos v 0). lra.
  - destruct Hrange as [y Hy]. specialize (Hpos y (-1)).
    rewrite <- (vecvec_ext n y y (matvec n P y) x), <- quadratic_vecvec in Hpos by easy.
    rewrite (matrix_frac_preimage n x P y) by assumption. lra.
Qed.

(** * The range, as an equation *)

Definition onto_range (n : nat) (x : Vector) (P : Matrix) : Vector :=
  matvec n P (matvec n (pseudoinverse n P) x).

Lemma onto_range_fixed n x P : symmetric n P -> in_range n P x ->
  forall i, (i < n)%nat -> onto_range n x P i = x i.
Proof.
  intros Hsym [y Hy] i Hi. unfold onto_range. rewrite <- matvec_matmat, <- (Hy i Hi).
  transitivity (matvec n (matmat n P (pseudoinverse n P)) (matvec n P y) i).
  - apply vecvec_ext; [easy|]. intros j Hj. now rewrite Hy.
  - rewrite <- matvec_matmat, matmat_assoc. apply vecvec_ext; [|easy].
    intros j Hj. now apply (pseudoinverse_spec n P Hsym).
Qed.

Corollary matrix_frac_bound n x P t : posSemidef (n + 1) (matrix_frac_block n x P t) ->
  (forall i, (i < n)%nat -> onto_range n x P i = x i) /\
  vecvec n x (matvec n (pseudoinverse n P) x) <= t.
Proof.
  intros ([Hsym _] & Hrange & Hle)%matrix_frac_optimal. rewrite <- quadratic_vecvec.
  split; [now apply onto_range_fixed|exact Hle].
Qed.

(** * For a constant [P]: minimize [zᵀz] with [√P z = x] *)

Theorem matrix_frac_root_feasible n x P : posSemidef n P ->
  let y := matvec n (pseudoinverse n P) x in
  let z := matvec n (psd_factor n P) y in
  (forall i, (i < n)%nat -> matvec n P y i = x i) ->
  (forall i, (i < n)%nat -> matvec n (psd_factor n P) z i = x i) /\
  ∑ i < n, z i ^ 2 = vecvec n x y.
Proof.
  intros HP y z Hy. unfold z. split.
  - intros i Hi. rewrite <- matvec_matmat, <- (Hy i Hi). apply vecvec_ext; [|easy].
    intros j Hj. now apply psd_factor_square.
  - rewrite <- form_psd_factor, vecvec_comm by exact HP. now apply vecvec_ext.
Qed.

Theorem matrix_frac_root n x P z : posSemidef n P ->
  (forall i, (i < n)%nat -> matvec n (psd_factor n P) z i = x i) ->
  posSemidef (n + 1) (matrix_frac_block n x P (∑ i < n, z i ^ 2)).
Proof.
  intros HP Hz. apply matrix_frac_form. split; [apply HP|]. intros v c.
  rewrite <- (vecvec_ext n v v _ x (fun _ _ => eq_refl) Hz).
  rewrite vecvec_symmetric, quadratic_vecvec, form_psd_factor
    by (exact HP || apply symmetric_spectral_map).
  generalize (matvec n (psd_factor n P) v). intros w. unfold vecvec. gather_sums.
  apply sum_nonneg. intros i _. pose proof (pow2_ge_0 (w i + c * z i)) as Hsquare. lra.
Qed.
