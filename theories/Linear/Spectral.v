(** The real spectral theorem.

    By induction on the size: a reflection moves a least eigenvector to the last
    coordinate, which splits off from the others. *)

From Coq Require Import Reals Lra Lia Setoid Morphisms.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Rayleigh Orthogonal.
Local Open Scope R_scope.

Definition descending (n : nat) (l : Vector) : Prop :=
  forall i j, (i <= j < n)%nat -> l j <= l i.

(** [Q] with a last row and column from the identity. *)
Definition bordered (n : nat) (Q : Matrix) : Matrix :=
  fun i j => if lt_dec i n then (if lt_dec j n then Q i j else 0) else eye i j.

Definition append (n : nat) (l : Vector) (last : R) : Vector :=
  fun k => if lt_dec k n then l k else last.

Lemma outers_bordered n Q l mu i j : (i < S n)%nat -> (j < S n)%nat ->
  outers (S n) (bordered n Q) (append n l mu) (bordered n Q) i j =
  if lt_dec i n then (if lt_dec j n then outers n Q l Q i j else 0) else mu * eye i j.
Proof.
  intros Hi Hj. unfold outers, bordered, append. simpl.
  destruct (lt_dec i n) as [Hin|Hin], (lt_dec j n) as [Hjn|Hjn].
  1: rewrite (sum_ext n _ (fun k => Q i k * l k * Q j k)); entrywise.
  all: rewrite sum_null; entrywise.
Qed.

Lemma orthogonal_bordered n Q : orthogonal n Q -> orthogonal (S n) (bordered n Q).
Proof.
  assert (Hrows : forall P, agree n n (matmat n P (transpose P)) eye ->
    agree (S n) (S n) (matmat (S n) (bordered n P) (transpose (bordered n P))) eye).
  { intros P HP i j Hi Hj.
    transitivity (outers (S n) (bordered n P) (append n (fun _ => 1) 1) (bordered n P) i j).
    - apply sum_ext. unfold append. entrywise.
    - rewrite outers_bordered by assumption. compare_indices; [|entrywise|ring].
      rewrite <- HP by assumption. apply sum_ext. entrywise. }
  intros [HQ HQ']. split; [now apply Hrows|].
  rewrite <- (Hrows (transpose Q) HQ').
  apply (matmat_agree (S n) (S n) (S n)); unfold bordered; entrywise.
Qed.

Lemma diagonalizes_bordered n A Q l mu :
  symmetric (S n) A -> (forall i, (i < S n)%nat -> A i n = mu * eye i n) ->
  diagonalizes n A Q l -> diagonalizes (S n) A (bordered n Q) (append n l mu).
Proof.
  intros Hsym Hlast [HQ HA]. split; [now apply orthogonal_bordered|].
  intros i j Hi Hj. rewrite outers_bordered by assumption. compare_indices.
  - now apply HA.
  - replace j with n by lia. rewrite Hlast by exact Hi. entrywise.
  - replace i with n by lia. now rewrite Hsym, Hlast, eye_comm by lia.
Qed.

Lemma diagonalizes_conjugate n A P Q l : orthogonal n P ->
  diagonalizes n (matmat n (transpose P) (matmat n A P)) Q l -> diagonalizes n A (matmat n P Q) l.
Proof.
  intros HP [HQ HA]. split; [now apply orthogonal_matmat|]. destruct HP as [HP _].
  transitivity (matmat n P (matmat n (outers n Q l Q) (transpose P))).
  - now rewrite <- HA, !matmat_assoc, HP, matmat_eye_r, <- matmat_assoc, HP, matmat_eye_l.
  - now rewrite !outers_matmat, transpose_matmat, !matmat_assoc.
Qed.

Theorem spectral n A : symmetric n A -> exists Q l, diagonalizes n A Q l /\ descending n l.
Proof.
  revert A. induction n as [|n IH]; intros A Hsym.
  { exists eye, (fun _ => 0). repeat split; intros i j; lia. }
  destruct (least_eigenvector (S n) A) as (mu & v & Hleast & Hunit & Heigen); [lia|exact Hsym|].
  destruct (orthogonal_with_column (S n) n v) as (P & HP & Hcolumn); [lia|exact Hunit|].
  pose proof (symmetric_congruence (S n) (S n) A P Hsym) as HB.
  set (B := matmat (S n) (transpose P) (matmat (S n) A P)) in HB.
  destruct (IH B) as (Q & l & Hsmaller & Hsorted); [intros i j Hi Hj; apply HB; lia|].
  assert (HA : diagonalizes (S n) A (matmat (S n) P (bordered n Q)) (append n l mu)).
  { apply diagonalizes_conjugate, diagonalizes_bordered; auto. intros i Hi.
    rewrite <- (orthogonal_columns (S n) P i n), <- vecvec_scale_r by auto.
    apply (vecvec_ext (S n) (column P i)); [easy|]. intros j Hj. unfold column.
    rewrite Hcolumn, <- Heigen by exact Hj. now apply (vecvec_ext (S n) (A j)). }
  eexists _, _. split; [exact HA|]. intros i j Hij.
  destruct (lt_dec j n) as [Hj|Hj]; [unfold append; compare_indices; apply Hsorted; lia|].
  rewrite <- (diagonalizes_value _ _ _ _ HA i) by lia. eapply Rle_trans; [|apply Hleast].
  rewrite (orthogonal_unit _ _ i (proj1 HA)) by lia. unfold append. entrywise.
Qed.
