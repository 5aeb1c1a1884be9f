(** Orthogonal matrices, Householder reflections, and what follows from [A = Q diag(l) Qᵀ]. *)

From Coq Require Import Reals Lra Lia Setoid Morphisms.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic.
Local Open Scope R_scope.

Definition orthogonal (n : nat) (Q : Matrix) : Prop :=
  agree n n (matmat n Q (transpose Q)) eye /\ agree n n (matmat n (transpose Q) Q) eye.

Lemma orthogonal_columns n Q i j :
  orthogonal n Q -> (i < n)%nat -> (j < n)%nat -> vecvec n (column Q i) (column Q j) = eye i j.
Proof. intros [_ Hcolumns]. apply Hcolumns. Qed.

Lemma orthogonal_unit n Q k :
  orthogonal n Q -> (k < n)%nat -> vecvec n (column Q k) (column Q k) = 1.
Proof. intros HQ Hk. now rewrite orthogonal_columns, eye_same. Qed.

Lemma orthogonal_matmat n P Q : orthogonal n P -> orthogonal n Q -> orthogonal n (matmat n P Q).
Proof.
  intros [HP HP'] [HQ HQ']. split; rewrite transpose_matmat, matmat_assoc.
  - now rewrite <- (matmat_assoc n n Q), HQ, matmat_eye_l.
  - now rewrite <- (matmat_assoc n n (transpose P)), HP', matmat_eye_l.
Qed.

Lemma orthogonal_expand n Q x i :
  orthogonal n Q -> (i < n)%nat -> ∑ k < n, Q i k * vecvec n (column Q k) x = x i.
Proof.
  intros [Hrows _] Hi. rewrite <- (vecvec_unit n i x Hi).
  etransitivity; [symmetry; exact (matvec_matmat n n Q (transpose Q) x i)|].
  apply vecvec_ext; auto.
Qed.

Lemma parseval n Q x : orthogonal n Q -> ∑ k < n, vecvec n (column Q k) x ^ 2 = vecvec n x x.
Proof.
  intros HQ. transitivity (vecvec n x (matvec n Q (fun k => vecvec n (column Q k) x))).
  - rewrite vecvec_adjoint. apply sum_ext. intros k _. now rewrite <- Rsqr_pow2.
  - apply vecvec_ext; [easy|]. intros i. now apply orthogonal_expand.
Qed.

Lemma trace_in_basis n Q A : orthogonal n Q -> ∑ k < n, quadratic n A (column Q k) = trace n A.
Proof.
  intros [Hrows _]. transitivity (trace n (matmat n (transpose Q) (matmat n A Q))).
  - apply sum_ext. intros k _. apply quadratic_vecvec.
  - now rewrite trace_comm, matmat_assoc, Hrows, matmat_eye_r.
Qed.

(** The reflection along [w]; the identity if [w] is zero. *)
Definition reflection (n : nat) (w : Vector) : Matrix :=
  fun i j => eye i j - 2 / vecvec n w w * w i * w j.

Lemma orthogonal_reflection n w : orthogonal n (reflection n w).
Proof.
  unfold orthogonal. replace (transpose (reflection n w)) with (reflection n w)
    by (apply matrix_eq; unfold reflection; entrywise).
  enough (Hsquare : agree n n (matmat n (reflection n w) (reflection n w)) eye) by easy.
  intros i j Hi Hj. unfold matmat, reflection. set (c := 2 / vecvec n w w).
  transitivity (∑ k < n, eye i k * (eye k j - c * w k * w j) - c * w i * (∑ k < n, w k * eye k j)
                + c * c * w i * w j * vecvec n w w); [unfold vecvec; termwise|].
  rewrite sum_eye_l, sum_eye_r by assumption. unfold c.
  destruct (Req_dec (vecvec n w w) 0) as [->|Hw]; [|now field].
  unfold Rdiv. rewrite Rinv_0. ring.
Qed.

Lemma orthogonal_with_column n k v : (k < n)%nat -> vecvec n v v = 1 ->
  exists Q, orthogonal n Q /\ forall i, (i < n)%nat -> Q i k = v i.
Proof.
  intros Hk Hunit. set (w := fun i => eye k i - v i).
  exists (reflection n w). split; [apply orthogonal_reflection|]. intros i Hi.
  assert (Hnorm : vecvec n w w = 2 * w k).
  { transitivity (vecvec n (eye k) (eye k) - 2 * vecvec n (eye k) v + vecvec n v v).
    - unfold vecvec, w. termwise.
    - rewrite Hunit, !vecvec_unit by exact Hk. unfold w. rewrite eye_same. ring. }
  unfold reflection. replace (v i) with (eye i k - w i) by (unfold w; entrywise).
  destruct (Req_dec (vecvec n w w) 0) as [Hzero|Hw].
  - rewrite (vecvec_null n w i Hzero Hi). ring.
  - rewrite Hnorm. field. lra.
Qed.

(** * Diagonalizations *)

Definition diagonalizes (n : nat) (A Q : Matrix) (l : Vector) : Prop :=
  orthogonal n Q /\ agree n n A (outers n Q l Q).

Lemma diagonalizes_outers n Q l : orthogonal n Q -> diagonalizes n (outers n Q l Q) Q l.
Proof. now split. Qed.

Lemma diagonalizes_intro n A Q l : orthogonal n Q ->
  (forall i k, (i < n)%nat -> (k < n)%nat -> matvec n A (column Q k) i = l k * Q i k) ->
  diagonalizes n A Q l.
Proof.
  intros HQ Heigen. split; [exact HQ|]. intros i j Hi Hj.
  rewrite <- (orthogonal_expand n Q (A i) j HQ Hj). apply sum_ext. intros k Hk.
  rewrite vecvec_comm. change (vecvec n (A i) (column Q k)) with (matvec n A (column Q k) i).
  rewrite Heigen by assumption. ring.
Qed.

Section Diagonalized.
  Variables (n : nat) (A Q : Matrix) (l : Vector).
  Hypothesis HA : diagonalizes n A Q l.

  Lemma diagonalizes_symmetric : symmetric n A.
  Proof. apply (symmetric_ext n (outers n Q l Q)); [symmetry; apply HA|apply symmetric_outers]. Qed.

  Lemma diagonalizes_eigenvector i k :
    (i < n)%nat -> (k < n)%nat -> matvec n A (column Q k) i = l k * Q i k.
  Proof.
    intros Hi Hk. destruct HA as [HQ Hagree].
    transitivity (matvec n (outers n Q l Q) (column Q k) i); [apply vecvec_ext; auto|].
    rewrite matvec_outers, (sum_single n k _ Hk), orthogonal_unit by
      (auto; intros j Hj Hne; rewrite orthogonal_columns, eye_other by assumption; ring).
    ring.
  Qed.

  Lemma diagonalizes_vecvec x k :
    (k < n)%nat -> vecvec n x (matvec n A (column Q k)) = l k * vecvec n x (column Q k).
  Proof.
    intros Hk. rewrite <- vecvec_scale_r. apply vecvec_ext; [easy|].
    intros i Hi. now apply diagonalizes_eigenvector.
  Qed.

  Lemma diagonalizes_value k : (k < n)%nat -> quadratic n A (column Q k) = l k.
  Proof.
    intros Hk. rewrite quadratic_vecvec, diagonalizes_vecvec, (orthogonal_unit n Q k (proj1 HA))
      by exact Hk.
    ring.
  Qed.

  Lemma diagonalizes_quadratic x : quadratic n A x = ∑ k < n, l k * vecvec n (column Q k) x ^ 2.
  Proof. rewrite <- quadratic_outers. apply quadratic_agree, HA. Qed.

  Lemma diagonalizes_trace : trace n A = bigsum n l.
  Proof. rewrite <- (trace_in_basis n Q A (proj1 HA)). apply sum_ext, diagonalizes_value. Qed.

  Lemma diagonalizes_matmat B l' :
    diagonalizes n B Q l' -> agree n n (matmat n A B) (outers n Q (fun k => l k * l' k) Q).
  Proof.
    intros [_ HB]. rewrite HB, matmat_outers. intros i j Hi _. apply sum_ext. intros k Hk.
    change (matmat n A Q i k) with (matvec n A (column Q k) i).
    rewrite diagonalizes_eigenvector by assumption. ring.
  Qed.
End Diagonalized.
