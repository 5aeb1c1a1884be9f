(** The algebra of matrices: identity, transpose, trace, blocks and products.

    Entries outside a matrix's size are junk, so matrices are compared by [agree],
    which [rewrite] can use under products, transposes and traces. *)

From Coq Require Import Reals Lra Lia Morphisms Setoid FunctionalExtensionality.
From Vericone Require Import Arrays.
Local Open Scope R_scope.

Definition agree (m n : nat) (A B : Matrix) : Prop :=
  forall i j, (i < m)%nat -> (j < n)%nat -> A i j = B i j.

(** The identity matrix. Its row [eye k] serves as the [k]th unit vector. *)
Definition eye : Matrix := fun i j => if Nat.eq_dec i j then 1 else 0.

Definition diagonal (d : Vector) : Matrix := fun i j => if Nat.eq_dec i j then d i else 0.

Definition transpose (A : Matrix) : Matrix := fun i j => A j i.

Definition column (A : Matrix) (j : nat) : Vector := fun i => A i j.

Definition trace (n : nat) (A : Matrix) : R := ∑ i < n, A i i.

(** The matrix with rows [A B] and [C D], where [A] is [m] by [m]. *)
Definition block (m : nat) (A B C D : Matrix) : Matrix := fun i j =>
  if lt_dec i m then (if lt_dec j m then A i j else B i (j - m)%nat)
  else (if lt_dec j m then C (i - m)%nat j else D (i - m)%nat (j - m)%nat).

Definition upper_triangular (n : nat) (A : Matrix) : Prop :=
  forall i j, (j < i < n)%nat -> A i j = 0.

(** [A] without its junk. A definition by choice goes through [clip], so that it
    chooses the same for matrices that agree. *)
Definition clip (n : nat) (A : Matrix) : Matrix :=
  fun i j => if lt_dec i n then (if lt_dec j n then A i j else 0) else 0.

(** Decides every comparison of indices in the goal, and drops the absurd cases. *)
Ltac compare_indices :=
  repeat (match goal with
          | |- context [Nat.eq_dec ?i ?j] => destruct (Nat.eq_dec i j)
          | |- context [lt_dec ?i ?j] => destruct (lt_dec i j)
          | |- context [le_dec ?i ?j] => destruct (le_dec i j)
          end; try (exfalso; lia)).

(** Proves that two spellings of one matrix agree. *)
Ltac entrywise :=
  unfold agree, block, eye, diagonal, transpose, column; intros;
  compare_indices; subst; solve [reflexivity | lra | congruence].

(** Moves factors and terms inside the sums. *)
Ltac gather_sums :=
  repeat first [rewrite <- sum_scale_l | rewrite <- sum_scale_r | rewrite <- sum_opp
               | rewrite <- sum_plus | rewrite <- sum_minus].

(** Proves an equation between combinations of sums by [ring] on their terms. *)
Ltac termwise := repeat (gather_sums; apply sum_ext; intros ? ?); ring.

Lemma sum_null n f : (forall i, (i < n)%nat -> f i = 0) -> bigsum n f = 0.
Proof. intros Hf. rewrite <- (sum_zero n). now apply sum_ext. Qed.

Lemma sum_reverse n f : ∑ i < n, f (n - 1 - i)%nat = bigsum n f.
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite (sum_split 1 n). simpl. rewrite <- IH, !Nat.sub_0_r, Rplus_0_l, Rplus_comm.
  f_equal. apply sum_ext. intros i _. f_equal. lia.
Qed.

Lemma sum_prefix_le k n f :
  (k <= n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> bigsum k f <= bigsum n f.
Proof.
  intros Hk Hf. replace n with (k + (n - k))%nat by lia. rewrite sum_split.
  assert (Hrest : 0 <= ∑ i < n - k, f (k + i)%nat).
  { apply sum_nonneg. intros i Hi. apply Hf. lia. }
  lra.
Qed.

Lemma eye_same i : eye i i = 1.
Proof. entrywise. Qed.

Lemma eye_other i j : i <> j -> eye i j = 0.
Proof. entrywise. Qed.

Lemma eye_comm i j : eye i j = eye j i.
Proof. entrywise. Qed.

Lemma sum_eye_l n k f : (k < n)%nat -> ∑ i < n, eye k i * f i = f k.
Proof. intros Hk. rewrite (sum_single n k); [entrywise|exact Hk|entrywise]. Qed.

Lemma sum_eye_r n k f : (k < n)%nat -> ∑ i < n, f i * eye i k = f k.
Proof. intros Hk. rewrite (sum_single n k); [entrywise|exact Hk|entrywise]. Qed.

Lemma matrix_eq (A B : Matrix) : (forall i j, A i j = B i j) -> A = B.
Proof. intros Heq. extensionality i. extensionality j. apply Heq. Qed.

#[export] Instance agree_equivalence m n : Equivalence (agree m n).
Proof.
  split.
  - now intros A i j _ _.
  - intros A B HAB i j Hi Hj. symmetry. now apply HAB.
  - intros A B C HAB HBC i j Hi Hj. now rewrite HAB, HBC.
Qed.

#[export] Instance matmat_agree m k n :
  Proper (agree m k ==> agree k n ==> agree m n) (matmat k).
Proof.
  intros A A' HA B B' HB i j Hi Hj. apply sum_ext. intros l Hl. now rewrite HA, HB.
Qed.

#[export] Instance transpose_agree m n : Proper (agree m n ==> agree n m) transpose.
Proof. intros A B HAB i j Hi Hj. now apply HAB. Qed.

#[export] Instance trace_agree n : Proper (agree n n ==> eq) (trace n).
Proof. intros A B HAB. apply sum_ext. auto. Qed.

Lemma clip_agree n A : agree n n (clip n A) A.
Proof. unfold clip. entrywise. Qed.

Lemma clip_ext n A B : agree n n A B -> clip n A = clip n B.
Proof. intros HAB. apply matrix_eq. intros i j. unfold clip. compare_indices; auto. Qed.

Lemma matmat_assoc k l A B C : matmat l (matmat k A B) C = matmat k A (matmat l B C).
Proof.
  apply matrix_eq. intros i j. unfold matmat.
  transitivity (∑ q < l, ∑ p < k, A i p * B p q * C q j); [|rewrite sum_swap]; termwise.
Qed.

Lemma matmat_eye_l m n A : agree m n (matmat m eye A) A.
Proof. intros i j Hi _. now apply (sum_eye_l m i (column A j)). Qed.

Lemma matmat_eye_r m n A : agree m n (matmat n A eye) A.
Proof. intros i j _ Hj. now apply sum_eye_r. Qed.

Lemma transpose_matmat k A B :
  transpose (matmat k A B) = matmat k (transpose B) (transpose A).
Proof. apply matrix_eq. intros i j. unfold transpose, matmat. termwise. Qed.

Lemma transpose_eye : transpose eye = eye.
Proof. apply matrix_eq. entrywise. Qed.

Lemma symmetric_transpose n A : symmetric n A <-> agree n n (transpose A) A.
Proof. split; intros Hsym i j Hi Hj; now apply Hsym. Qed.

Lemma symmetric_ext n A B : agree n n A B -> symmetric n A -> symmetric n B.
Proof. intros HAB Hsym i j Hi Hj. rewrite <- !HAB by assumption. now apply Hsym. Qed.

Lemma trace_comm m n A B : trace m (matmat n A B) = trace n (matmat m B A).
Proof. unfold trace, matmat. rewrite sum_swap. termwise. Qed.

Lemma vecvec_ext n x x' y y' :
  (forall i, (i < n)%nat -> x i = x' i) -> (forall i, (i < n)%nat -> y i = y' i) ->
  vecvec n x y = vecvec n x' y'.
Proof. intros Hx Hy. apply sum_ext. intros i Hi. now rewrite Hx, Hy. Qed.

Lemma vecvec_comm n x y : vecvec n x y = vecvec n y x.
Proof. unfold vecvec. termwise. Qed.

Lemma vecvec_scale_r n c x y : vecvec n x (fun i => c * y i) = c * vecvec n x y.
Proof. unfold vecvec. termwise. Qed.

Lemma vecvec_scale_l n c x y : vecvec n (fun i => c * x i) y = c * vecvec n x y.
Proof. unfold vecvec. termwise. Qed.

Lemma vecvec_unit n k x : (k < n)%nat -> vecvec n (eye k) x = x k.
Proof. apply sum_eye_l. Qed.

Lemma vecvec_nonneg n x : 0 <= vecvec n x x.
Proof. apply sum_nonneg. intros i _. nra. Qed.

Lemma vecvec_le_squares n x y : 2 * vecvec n x y <= vecvec n x x + vecvec n y y.
Proof.
  unfold vecvec. gather_sums. apply sum_le. intros i _.
  pose proof (pow2_ge_0 (x i - y i)) as Hsquare. lra.
Qed.

Lemma entry_le_vecvec n x i : (i < n)%nat -> x i * x i <= vecvec n x x.
Proof. intros Hi. apply (term_le_sum n i (fun k => x k * x k) Hi). intros k _. nra. Qed.

Lemma vecvec_null n x i : vecvec n x x = 0 -> (i < n)%nat -> x i = 0.
Proof. intros Hzero Hi. pose proof (entry_le_vecvec n x i Hi) as Hle. nra. Qed.

Lemma vecvec_pos n x : (exists i, (i < n)%nat /\ x i <> 0) -> 0 < vecvec n x x.
Proof. intros (i & Hi & Hx). pose proof (entry_le_vecvec n x i Hi) as Hle. nra. Qed.

Lemma matvec_unit n A i k : (k < n)%nat -> matvec n A (eye k) i = A i k.
Proof. intros Hk. rewrite <- (vecvec_unit n k (A i) Hk). apply vecvec_comm. Qed.

Lemma matvec_matmat k n A B x i :
  matvec n (matmat k A B) x i = matvec k A (matvec n B x) i.
Proof. exact (f_equal (fun M => M i O) (matmat_assoc k n A B (fun j _ => x j))). Qed.

Lemma vecvec_adjoint m n A x y :
  vecvec m x (matvec n A y) = vecvec n (matvec m (transpose A) x) y.
Proof.
  unfold vecvec, matvec, transpose.
  transitivity (∑ i < m, ∑ j < n, x i * A i j * y j); [|rewrite sum_swap]; termwise.
Qed.

Lemma vecvec_symmetric n A x y :
  symmetric n A -> vecvec n x (matvec n A y) = vecvec n y (matvec n A x).
Proof.
  intros Hsym. rewrite vecvec_adjoint, vecvec_comm. apply vecvec_ext; [easy|].
  intros i Hi. apply sum_ext. intros j Hj. unfold transpose. now rewrite Hsym.
Qed.
