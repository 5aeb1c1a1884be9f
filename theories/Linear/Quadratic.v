(** Quadratic forms, and the first facts about definite and semidefinite matrices:
    extensionality, null vectors, sums of outer products, and blocks. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Linear.Matrices.
Local Open Scope R_scope.

Lemma quadratic_ext n A B x y :
  agree n n A B -> (forall i, (i < n)%nat -> x i = y i) -> quadratic n A x = quadratic n B y.
Proof.
  intros HAB Hxy. apply sum_ext. intros i Hi. apply sum_ext. intros j Hj.
  now rewrite HAB, !Hxy.
Qed.

Lemma quadratic_agree n A B x : agree n n A B -> quadratic n A x = quadratic n B x.
Proof. intros HAB. now apply quadratic_ext. Qed.

Lemma posSemidef_ext n A B : agree n n A B -> posSemidef n A -> posSemidef n B.
Proof.
  intros HAB [Hsym Hpos]. split; [now apply (symmetric_ext n A)|].
  intros x. now rewrite <- (quadratic_agree n A B).
Qed.

Lemma posDef_ext n A B : agree n n A B -> posDef n A -> posDef n B.
Proof.
  intros HAB [Hsym Hpos]. split; [now apply (symmetric_ext n A)|].
  intros x Hx. rewrite <- (quadratic_agree n A B); auto.
Qed.

Lemma quadratic_vecvec n A x : quadratic n A x = vecvec n x (matvec n A x).
Proof. unfold quadratic, vecvec, matvec. termwise. Qed.

Lemma quadratic_unit n A k : (k < n)%nat -> quadratic n A (eye k) = A k k.
Proof. intros Hk. now rewrite quadratic_vecvec, vecvec_unit, matvec_unit. Qed.

Lemma quadratic_scale n A c x : quadratic n A (fun i => c * x i) = c ^ 2 * quadratic n A x.
Proof. unfold quadratic. termwise. Qed.

Lemma quadratic_null n A x : (forall i, (i < n)%nat -> x i = 0) -> quadratic n A x = 0.
Proof.
  intros Hx. apply sum_null. intros i Hi. apply sum_null. intros j _. rewrite (Hx i Hi). ring.
Qed.

Lemma quadratic_line n A x c y : symmetric n A ->
  quadratic n A (fun i => x i + c * y i) =
  quadratic n A x + 2 * c * vecvec n y (matvec n A x) + c ^ 2 * quadratic n A y.
Proof.
  intros Hsym.
  transitivity (quadratic n A x + c * vecvec n x (matvec n A y)
                + c * vecvec n y (matvec n A x) + c ^ 2 * quadratic n A y).
  - unfold quadratic, vecvec, matvec. termwise.
  - rewrite (vecvec_symmetric n A x y Hsym). ring.
Qed.

Lemma quadratic_plus n A B x :
  quadratic n (fun i j => A i j + B i j) x = quadratic n A x + quadratic n B x.
Proof. unfold quadratic. termwise. Qed.

Lemma quadratic_minus n A B x :
  quadratic n (fun i j => A i j - B i j) x = quadratic n A x - quadratic n B x.
Proof. unfold quadratic. termwise. Qed.

Lemma quadratic_opp n A x : quadratic n (fun i j => - A i j) x = - quadratic n A x.
Proof. unfold quadratic. termwise. Qed.

Lemma quadratic_diagonal n d x : quadratic n (diagonal d) x = ∑ i < n, d i * x i ^ 2.
Proof.
  apply sum_ext. intros i Hi. rewrite (sum_single n i); [entrywise|exact Hi|entrywise].
Qed.

Lemma quadratic_scalar n t x : quadratic n (fun i j => t * eye i j) x = t * vecvec n x x.
Proof.
  rewrite (quadratic_agree n _ (diagonal (fun _ => t))), quadratic_diagonal by entrywise.
  unfold vecvec. termwise.
Qed.

Lemma quadratic_congruence m n A B x :
  quadratic n (matmat m (transpose B) (matmat m A B)) x = quadratic m A (matvec n B x).
Proof.
  rewrite !quadratic_vecvec, (vecvec_comm m), (vecvec_adjoint m), vecvec_comm.
  apply vecvec_ext; [|easy]. intros i _. rewrite matvec_matmat.
  apply vecvec_ext; [easy|]. intros j _. apply matvec_matmat.
Qed.

Lemma symmetric_congruence m n A B :
  symmetric m A -> symmetric n (matmat m (transpose B) (matmat m A B)).
Proof. intros Hsym i j _ _. exact (vecvec_symmetric m A (column B i) (column B j) Hsym). Qed.

Lemma posSemidef_diagonal_entry n A k : posSemidef n A -> (k < n)%nat -> 0 <= A k k.
Proof. intros [_ Hpos] Hk. now rewrite <- (quadratic_unit n). Qed.

Lemma posDef_diagonal_entry n A k : posDef n A -> (k < n)%nat -> 0 < A k k.
Proof.
  intros [_ Hpos] Hk. rewrite <- (quadratic_unit n) by exact Hk.
  apply Hpos. exists k. rewrite eye_same. split; [exact Hk|lra].
Qed.

Lemma bounded_line_flat a b : (forall c, 0 <= a + c * b) -> b = 0.
Proof.
  intros Hline. destruct (Req_dec b 0) as [Hb|Hb]; [exact Hb|].
  specialize (Hline (- (a + 1) / b)).
  replace (a + - (a + 1) / b * b) with (-1) in Hline by now field. lra.
Qed.

Lemma posSemidef_null n A x i :
  posSemidef n A -> quadratic n A x = 0 -> (i < n)%nat -> matvec n A x i = 0.
Proof.
  intros [Hsym Hpos] Hzero Hi. apply (bounded_line_flat (A i i)). intros c.
  specialize (Hpos (fun k => eye i k + c / 2 * x k)).
  rewrite quadratic_line, Hzero, quadratic_unit, vecvec_symmetric, vecvec_unit in Hpos
    by assumption.
  lra.
Qed.

Lemma posSemidef_zero_row n A i k :
  posSemidef n A -> (i < n)%nat -> (k < n)%nat -> A k k = 0 -> A i k = 0.
Proof.
  intros HA Hi Hk Hzero. rewrite <- (matvec_unit n) by exact Hk.
  apply posSemidef_null; auto. now rewrite quadratic_unit.
Qed.

Lemma posDef_intro n A :
  posSemidef n A -> (forall x, quadratic n A x = 0 -> forall i, (i < n)%nat -> x i = 0) ->
  posDef n A.
Proof.
  intros [Hsym Hpos] Hnull. split; [exact Hsym|]. intros x (i & Hi & Hx).
  destruct (Hpos x) as [Hlt|Heq]; [exact Hlt|]. elim Hx. now apply Hnull.
Qed.

(** * Sums of outer products *)

(** [U diag(d) Vᵀ], for [U] and [V] with [r] columns. *)
Definition outers (r : nat) (U : Matrix) (d : Vector) (V : Matrix) : Matrix :=
  fun i j => ∑ k < r, U i k * d k * V j k.

Lemma outers_matmat r U d V :
  outers r U d V = matmat r (matmat r U (diagonal d)) (transpose V).
Proof.
  apply matrix_eq. intros i j. apply sum_ext. intros k Hk. unfold matmat.
  rewrite (sum_single r k); [entrywise|exact Hk|entrywise].
Qed.

Lemma outers_ext m n r U d d' V :
  (forall k, (k < r)%nat -> d k = d' k) -> agree m n (outers r U d V) (outers r U d' V).
Proof. intros Hd i j _ _. apply sum_ext. intros k Hk. now rewrite Hd. Qed.

Lemma matmat_outers m r A U d V : matmat m A (outers r U d V) = outers r (matmat m A U) d V.
Proof. now rewrite !outers_matmat, !matmat_assoc. Qed.

Lemma matvec_outers n r U d V y i :
  matvec n (outers r U d V) y i = ∑ k < r, U i k * d k * vecvec n (column V k) y.
Proof.
  unfold matvec, outers, vecvec, column.
  transitivity (∑ j < n, ∑ k < r, U i k * d k * V j k * y j); [|rewrite sum_swap]; termwise.
Qed.

Lemma vecvec_outers m n r U d V x y :
  vecvec m x (matvec n (outers r U d V) y) =
  ∑ k < r, d k * vecvec m (column U k) x * vecvec n (column V k) y.
Proof.
  transitivity (∑ i < m, ∑ k < r, x i * (U i k * d k * vecvec n (column V k) y)).
  - apply sum_ext. intros i _. now rewrite matvec_outers, sum_scale_l.
  - rewrite sum_swap. apply sum_ext. intros k _. generalize (vecvec n (column V k) y).
    intros c. unfold vecvec, column. termwise.
Qed.

Lemma quadratic_outers n r U d x :
  quadratic n (outers r U d U) x = ∑ k < r, d k * vecvec n (column U k) x ^ 2.
Proof. rewrite quadratic_vecvec, vecvec_outers. termwise. Qed.

Lemma trace_outers n r U d :
  trace n (outers r U d U) = ∑ k < r, d k * vecvec n (column U k) (column U k).
Proof. unfold trace, outers, vecvec, column. rewrite sum_swap. termwise. Qed.

Lemma symmetric_outers n r U d : symmetric n (outers r U d U).
Proof. intros i j _ _. unfold outers. termwise. Qed.

Lemma posSemidef_outers n r U d :
  (forall k, (k < r)%nat -> 0 <= d k) -> posSemidef n (outers r U d U).
Proof.
  intros Hd. split; [apply symmetric_outers|]. intros x. rewrite quadratic_outers.
  apply sum_nonneg. intros k Hk. apply Rmult_le_pos; [auto|apply pow2_ge_0].
Qed.

(** [AᵀA], for [A] with [m] rows. *)
Definition gram (m : nat) (A : Matrix) : Matrix := matmat m (transpose A) A.

Lemma vecvec_gram m n A x y :
  vecvec n x (matvec n (gram m A) y) = vecvec m (matvec n A x) (matvec n A y).
Proof.
  rewrite (vecvec_comm m), (vecvec_adjoint m), vecvec_comm.
  apply vecvec_ext; [|easy]. intros i _. apply matvec_matmat.
Qed.

Lemma posSemidef_gram m n A : posSemidef n (gram m A).
Proof.
  split.
  - intros i j _ _. exact (vecvec_comm m (column A i) (column A j)).
  - intros x. rewrite quadratic_vecvec, vecvec_gram. apply vecvec_nonneg.
Qed.

(** * Blocks *)

Lemma quadratic_block m n A B D z :
  quadratic (m + n) (block m A B (transpose B) D) z =
  quadratic m A z + 2 * vecvec m z (matvec n B (fun j => z (m + j)%nat))
  + quadratic n D (fun j => z (m + j)%nat).
Proof.
  set (y := fun j => z (m + j)%nat).
  transitivity (quadratic m A z + vecvec m z (matvec n B y)
                + (vecvec n y (matvec m (transpose B) z) + quadratic n D y)).
  2: rewrite (vecvec_comm n y), <- vecvec_adjoint; ring.
  assert (Hsub : forall i, (m + i - m = i)%nat) by lia.
  unfold quadratic, vecvec, matvec. rewrite sum_split, <- !sum_plus.
  f_equal; apply sum_ext; intros i Hi; rewrite sum_split, <- sum_scale_l;
    f_equal; apply sum_ext; intros j Hj; unfold block, y; compare_indices;
    rewrite ?Hsub; ring.
Qed.

(** Semidefiniteness of a block matrix, as an inequality in two vectors. *)
Theorem posSemidef_block m n A B D :
  posSemidef (m + n) (block m A B (transpose B) D) <->
  symmetric m A /\ symmetric n D /\
  forall x y, 0 <= quadratic m A x + 2 * vecvec m x (matvec n B y) + quadratic n D y.
Proof.
  assert (Hsub : forall i, (m + i - m = i)%nat) by lia.
  split.
  - intros [Hsym Hpos]. repeat split.
    + intros i j Hi Hj. generalize (Hsym i j ltac:(lia) ltac:(lia)).
      unfold block. now compare_indices.
    + intros i j Hi Hj. generalize (Hsym (m + i)%nat (m + j)%nat ltac:(lia) ltac:(lia)).
      unfold block. compare_indices. now rewrite !Hsub.
    + intros x y. set (z := fun i => if lt_dec i m then x i else y (i - m)%nat).
      assert (Hx : forall i, (i < m)%nat -> x i = z i) by (unfold z; entrywise).
      assert (Hy : forall j, (j < n)%nat -> y j = z (m + j)%nat).
      { intros j _. unfold z. compare_indices. now rewrite Hsub. }
      rewrite (quadratic_ext m A A x z), (quadratic_ext n D D y (fun j => z (m + j)%nat)) by easy.
      rewrite (vecvec_ext m x z _ (matvec n B (fun j => z (m + j)%nat)) Hx).
      * now rewrite <- quadratic_block.
      * intros i _. now apply vecvec_ext.
  - intros (HA & HD & Hpos). split.
    + intros i j Hi Hj. unfold block, transpose. compare_indices; auto. apply HD; lia.
    + intros z. now rewrite quadratic_block.
Qed.

Lemma posSemidef_block_corners m n A B D :
  posSemidef (m + n) (block m A B (transpose B) D) -> posSemidef m A /\ posSemidef n D.
Proof.
  intros (HA & HD & Hpos)%posSemidef_block. repeat split; auto; intros x.
  - specialize (Hpos x (fun _ => 0)).
    rewrite (quadratic_null n), vecvec_adjoint, vecvec_comm in Hpos by easy.
    unfold vecvec in Hpos. rewrite sum_scale_l in Hpos. lra.
  - specialize (Hpos (fun _ => 0) x). rewrite (quadratic_null m) in Hpos by easy.
    unfold vecvec in Hpos. rewrite sum_scale_l in Hpos. lra.
Qed.
