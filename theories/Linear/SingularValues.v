(** Singular values, and the singular value decomposition of an [m] by [n] matrix.

    There are [n] singular values, in decreasing order. The left singular vector of a zero
    singular value is taken to be zero, so the decomposition needs no case on [m < n]. *)

From Coq Require Import Reals Lra Lia Setoid Morphisms.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Orthogonal Spectral Eigenvalues.
From Vericone.Linear Require Import MatrixFunctions.
Local Open Scope R_scope.

Definition singular_values (m n : nat) (A : Matrix) : Vector :=
  fun i => sqrt (eigenvalues n (gram m A) i).

Definition right_singular (m n : nat) (A : Matrix) : Matrix := eigenvectors n (gram m A).

Definition left_singular (m n : nat) (A : Matrix) : Matrix :=
  fun i k => / singular_values m n A k * matvec n A (column (right_singular m n A) k) i.

Lemma singular_values_ext m n A B : agree m n A B -> singular_values m n A = singular_values m n B.
Proof.
  intros HAB. unfold singular_values. rewrite (eigenvalues_ext n _ (gram m B)); [reflexivity|].
  apply (matmat_agree n m n); [apply transpose_agree|]; exact HAB.
Qed.

Lemma bessel m r U x :
  (forall k l, (k < r)%nat -> (l < r)%nat -> k <> l -> vecvec m (column U k) (column U l) = 0) ->
  (forall k, (k < r)%nat -> vecvec m (column U k) (column U k) <= 1) ->
  ∑ k < r, vecvec m (column U k) x ^ 2 <= vecvec m x x.
Proof.
  intros Horthogonal Hshort. set (c := fun k => vecvec m (column U k) x). set (p := matvec r U c).
  change (∑ k < r, c k ^ 2 <= vecvec m x x).
  assert (Hcross : vecvec m x p = ∑ k < r, c k ^ 2).
  { unfold p. rewrite vecvec_adjoint. apply sum_ext. intros k _. now rewrite <- Rsqr_pow2. }
  assert (Hnorm : vecvec m p p <= ∑ k < r, c k ^ 2).
  { unfold p. rewrite <- vecvec_gram, <- quadratic_vecvec. apply sum_le. intros k Hk.
    change (gram m U k) with (fun l => vecvec m (column U k) (column U l)). cbv beta.
    rewrite (sum_single r k _ Hk); [specialize (Hshort k Hk); nra|].
    intros l Hl Hne. rewrite Horthogonal by auto. ring. }
  pose proof (vecvec_le_squares m x p) as Hmean. lra.
Qed.

Section Decomposition.
  Variables (m n : nat) (A : Matrix).
  Local Notation U := (left_singular m n A).
  Local Notation V := (right_singular m n A).
  Local Notation sigma := (singular_values m n A).

  Lemma gram_diagonalizes : diagonalizes n (gram m A) V (eigenvalues n (gram m A)).
  Proof. apply eigenvalues_spec, posSemidef_gram. Qed.

  Lemma right_singular_orthogonal : orthogonal n V.
  Proof. apply gram_diagonalizes. Qed.

  Lemma singular_values_nonneg k : 0 <= sigma k.
  Proof. apply sqrt_pos. Qed.

  Lemma singular_values_descending : descending n sigma.
  Proof.
    intros i j Hij. apply sqrt_le_1_alt, eigenvalues_descending; [apply posSemidef_gram|exact Hij].
  Qed.

  Lemma singular_values_square k : (k < n)%nat -> eigenvalues n (gram m A) k = sigma k * sigma k.
  Proof. intros Hk. symmetry. apply sqrt_sqrt, eigenvalues_nonneg; auto using posSemidef_gram. Qed.

  Lemma singular_images k l : (k < n)%nat -> (l < n)%nat ->
    vecvec m (matvec n A (column V k)) (matvec n A (column V l)) = sigma l * sigma l * eye k l.
  Proof.
    intros Hk Hl.
    rewrite <- vecvec_gram, (diagonalizes_vecvec _ _ _ _ gram_diagonalizes) by exact Hl.
    now rewrite singular_values_square, orthogonal_columns by auto using right_singular_orthogonal.
  Qed.

  Lemma singular_image i k :
    (i < m)%nat -> (k < n)%nat -> matvec n A (column V k) i = sigma k * U i k.
  Proof.
    intros Hi Hk. unfold left_singular. destruct (Req_dec (sigma k) 0) as [Hzero|Hne]; [|now field].
    rewrite (vecvec_null m (matvec n A (column V k)) i); [ring| |exact Hi].
    rewrite singular_images, Hzero by exact Hk. ring.
  Qed.

  (** The quotient is [1], or [0] for a zero singular value. *)
  Lemma left_singular_columns k l : (k < n)%nat -> (l < n)%nat ->
    vecvec m (column U k) (column U l) = sigma k / sigma k * eye k l.
  Proof.
    intros Hk Hl. unfold column at 1 2. unfold left_singular.
    rewrite vecvec_scale_l, vecvec_scale_r, singular_images by assumption.
    unfold eye. destruct (Nat.eq_dec k l) as [->|Hkl]; [|ring].
    destruct (Req_dec (sigma l) 0) as [->|Hne]; [lra|now field].
  Qed.

  Lemma left_singular_weight k :
    (k < n)%nat -> sigma k * vecvec m (column U k) (column U k) = sigma k.
  Proof.
    intros Hk. rewrite left_singular_columns, eye_same by exact Hk.
    destruct (Req_dec (sigma k) 0) as [->|Hne]; [ring|now field].
  Qed.

  Lemma left_singular_bessel x : ∑ k < n, vecvec m (column U k) x ^ 2 <= vecvec m x x.
  Proof.
    apply bessel.
    - intros k l Hk Hl Hne. rewrite left_singular_columns, eye_other by assumption. ring.
    - intros k Hk. rewrite left_singular_columns, eye_same by exact Hk.
      destruct (Req_dec (sigma k) 0) as [->|Hne]; [lra|]. right. now field.
  Qed.

  Theorem svd : agree m n A (outers n U sigma V).
  Proof.
    intros i j Hi Hj. rewrite <- (orthogonal_expand n V (A i) j right_singular_orthogonal Hj).
    apply sum_ext. intros k Hk. rewrite vecvec_comm.
    change (vecvec n (A i) (column V k)) with (matvec n A (column V k) i).
    rewrite singular_image by assumption. ring.
  Qed.

  Lemma svd_bilinear x y :
    vecvec m x (matvec n A y) =
    ∑ k < n, sigma k * vecvec m (column U k) x * vecvec n (column V k) y.
  Proof.
    rewrite <- vecvec_outers. apply vecvec_ext; [easy|]. intros i Hi.
    apply sum_ext. intros j Hj. now rewrite <- svd.
  Qed.

  Lemma singular_value_attained k :
    (k < n)%nat -> vecvec m (column U k) (matvec n A (column V k)) = sigma k.
  Proof.
    intros Hk. rewrite <- left_singular_weight, <- vecvec_scale_r by exact Hk.
    apply vecvec_ext; [easy|]. intros i Hi. now apply singular_image.
  Qed.

  (** The square root of [A Aᵀ]. *)
  Lemma left_singular_root : agree m m (psd_factor m (gram n (transpose A))) (outers n U sigma U).
  Proof.
    apply psd_factor_unique; [apply posSemidef_outers; auto using singular_values_nonneg|].
    intros i j Hi Hj. rewrite matmat_outers.
    change (gram n (transpose A) i j) with (vecvec n (A i) (A j)).
    transitivity (vecvec n (A i) (outers n U sigma V j));
      [|symmetry; apply vecvec_ext; auto using svd].
    change (vecvec n _ _) with (matmat n A (fun l j => outers n U sigma V j l) i j).
    replace (fun l j => outers n U sigma V j l) with (outers n V sigma U)
      by (apply matrix_eq; intros; unfold outers; termwise).
    rewrite matmat_outers. apply sum_ext. intros k Hk. do 2 f_equal.
    change (matvec m (outers n U sigma U) (column U k) i = matvec n A (column V k) i).
    rewrite singular_image, matvec_outers, (sum_single n k _ Hk); auto.
    - rewrite Rmult_assoc, left_singular_weight by exact Hk. ring.
    - intros l Hl Hne. rewrite left_singular_columns, eye_other by assumption. ring.
  Qed.
End Decomposition.
