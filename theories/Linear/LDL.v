(** Symmetric Gaussian elimination, and the LDL factorization of a semidefinite matrix.

    A zero pivot needs no special case: [/ 0] is [0], so its step changes nothing. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Linear.Matrices Linear.Quadratic.
Local Open Scope R_scope.

(** * One step *)

(** The Schur complement of the entry [A k k], kept in place. *)
Definition eliminate (k : nat) (A : Matrix) : Matrix :=
  fun i j => A i j - A k i * A k j / A k k.

Lemma symmetric_eliminate n k A : symmetric n A -> symmetric n (eliminate k A).
Proof. intros Hsym i j Hi Hj. unfold eliminate. rewrite (Hsym i j Hi Hj). lra. Qed.

Lemma quadratic_eliminate n k A x :
  quadratic n (eliminate k A) x = quadratic n A x - matvec n A x k ^ 2 / A k k.
Proof.
  unfold eliminate. rewrite quadratic_minus. f_equal.
  unfold quadratic, matvec, Rdiv. rewrite <- Rsqr_pow2. unfold Rsqr. termwise.
Qed.

(** Elimination minimizes the form over the coordinate [k]. *)
Lemma eliminate_attained n k A x : symmetric n A -> (k < n)%nat ->
  exists y, (forall i, i <> k -> y i = x i) /\
            quadratic n (eliminate k A) x = quadratic n A y.
Proof.
  intros Hsym Hk. exists (fun i => x i + - matvec n A x k / A k k * eye k i). split.
  - entrywise.
  - rewrite quadratic_eliminate, quadratic_line, vecvec_unit, quadratic_unit by assumption.
    destruct (Req_dec (A k k) 0) as [->|Hpivot]; [|now field].
    unfold Rdiv. rewrite Rinv_0. ring.
Qed.

Lemma eliminate_row n k A j :
  posSemidef n A -> (k < n)%nat -> (j < n)%nat -> eliminate k A k j = 0.
Proof.
  intros HA Hk Hj. unfold eliminate.
  destruct (Req_dec (A k k) 0) as [Hzero|Hpivot]; [|now field].
  rewrite (proj1 HA k j), (posSemidef_zero_row n A j k) by assumption. lra.
Qed.

(** * All steps *)

(** [A] after eliminating with the pivots [0] to [k - 1]. *)
Fixpoint reduced (k : nat) (A : Matrix) : Matrix :=
  match k with O => A | S l => eliminate l (reduced l A) end.

(** The row echelon form that elimination without exchanges leaves: [D Lᵀ]. *)
Definition echelon (A : Matrix) : Matrix := fun i j => reduced i A i j.

Definition pivot (A : Matrix) : Vector := fun k => echelon A k k.

(** The unit lower triangular factor. *)
Definition ldl_factor (A : Matrix) : Matrix :=
  fun i k => if Nat.eq_dec i k then 1 else echelon A k i / pivot A k.

Lemma echelon_ext n A B : agree n n A B -> agree n n (echelon A) (echelon B).
Proof.
  intros HAB.
  assert (Hreduced : forall k, (k < n)%nat -> agree n n (reduced k A) (reduced k B)).
  { induction k as [|k IH]; intros Hk; [exact HAB|].
    intros i j Hi Hj. simpl. unfold eliminate. now rewrite !IH by lia. }
  intros i j Hi Hj. now apply Hreduced.
Qed.

Lemma symmetric_reduced n k A : symmetric n A -> symmetric n (reduced k A).
Proof. intros Hsym. induction k as [|k IH]; [exact Hsym|now apply symmetric_eliminate]. Qed.

Lemma reduced_attained n k A : symmetric n A -> (k <= n)%nat -> forall x,
  exists y, (forall i, (k <= i)%nat -> y i = x i) /\
            quadratic n (reduced k A) x = quadratic n A y.
Proof.
  intros Hsym. induction k as [|k IH]; intros Hk x; [now exists x|].
  destruct (eliminate_attained n k (reduced k A) x) as (y & Hy & Hstep);
    [now apply symmetric_reduced|lia|].
  destruct (IH ltac:(lia) y) as (z & Hz & Hrest). exists z. split.
  - intros i Hi. now rewrite Hz, Hy by lia.
  - simpl. congruence.
Qed.

Lemma posSemidef_reduced n k A : posSemidef n A -> (k <= n)%nat -> posSemidef n (reduced k A).
Proof.
  intros [Hsym Hpos] Hk. split; [now apply symmetric_reduced|]. intros x.
  now destruct (reduced_attained n k A Hsym Hk x) as (y & _ & ->).
Qed.

Lemma reduced_row n k A : posSemidef n A -> (k <= n)%nat -> agree k n (reduced k A) (fun _ _ => 0).
Proof.
  intros HA. induction k as [|k IH]; intros Hk i j Hi Hj; [lia|]. simpl.
  pose proof (posSemidef_reduced n k A HA ltac:(lia)) as Hreduced.
  destruct (Nat.eq_dec i k) as [->|Hne]; [now apply (eliminate_row n)|].
  unfold eliminate. rewrite (proj1 Hreduced k i), !(IH ltac:(lia) i) by lia. lra.
Qed.

Lemma echelon_triangular n A : posSemidef n A -> upper_triangular n (echelon A).
Proof.
  intros HA i j Hij. unfold echelon. rewrite (symmetric_reduced n i A (proj1 HA)) by lia.
  apply (reduced_row n); auto; lia.
Qed.

(** Each pivot is a value of the form, at a vector whose last nonzero entry is [1]. *)
Lemma pivot_attained n k A : symmetric n A -> (k < n)%nat ->
  exists y, y k = 1 /\ (forall i, (k < i)%nat -> y i = 0) /\ pivot A k = quadratic n A y.
Proof.
  intros Hsym Hk. destruct (reduced_attained n k A Hsym ltac:(lia) (eye k)) as (y & Hy & Heq).
  exists y. repeat split.
  - now rewrite Hy, eye_same.
  - intros i Hi. now rewrite Hy, eye_other by lia.
  - now rewrite <- Heq, quadratic_unit.
Qed.

Lemma pivot_nonneg n k A : posSemidef n A -> (k < n)%nat -> 0 <= pivot A k.
Proof.
  intros [Hsym Hpos] Hk. now destruct (pivot_attained n k A Hsym Hk) as (y & _ & _ & ->).
Qed.

Lemma pivot_pos n k A : posDef n A -> (k < n)%nat -> 0 < pivot A k.
Proof.
  intros [Hsym Hpos] Hk. destruct (pivot_attained n k A Hsym Hk) as (y & Hone & _ & ->).
  apply Hpos. exists k. split; [exact Hk|lra].
Qed.

Theorem echelon_factorization n A : posSemidef n A ->
  agree n n A (outers n (transpose (echelon A)) (fun k => / pivot A k) (transpose (echelon A))).
Proof.
  intros HA i j Hi Hj. set (Z := transpose (echelon A)).
  assert (Hpartial : forall k, A i j = outers k Z (fun k => / pivot A k) Z i j + reduced k A i j).
  { unfold outers. induction k as [|k IH]; simpl; [ring|].
    rewrite IH. unfold eliminate, Z, transpose, pivot, echelon. lra. }
  rewrite (Hpartial n), (reduced_row n n A HA) by auto. ring.
Qed.

Lemma ldl_factor_diagonal A i : ldl_factor A i i = 1.
Proof. unfold ldl_factor. entrywise. Qed.

Lemma ldl_factor_triangular n A : posSemidef n A -> upper_triangular n (transpose (ldl_factor A)).
Proof.
  intros HA i j Hij. unfold transpose, ldl_factor.
  rewrite (echelon_triangular n A HA i j Hij). entrywise.
Qed.

(** [A = L D Lᵀ], singular or not. *)
Theorem ldl n A :
  posSemidef n A -> agree n n A (outers n (ldl_factor A) (pivot A) (ldl_factor A)).
Proof.
  intros HA i j Hi Hj. rewrite (echelon_factorization n A HA i j Hi Hj).
  apply sum_ext. intros k _. unfold transpose, ldl_factor.
  destruct (Req_dec (pivot A k) 0) as [->|Hpivot]; [rewrite Rinv_0; ring|].
  unfold pivot in *. compare_indices; subst; now field.
Qed.

Lemma triangular_null n U x :
  upper_triangular n U -> (forall i, (i < n)%nat -> U i i <> 0) ->
  (forall i, (i < n)%nat -> matvec n U x i = 0) -> forall i, (i < n)%nat -> x i = 0.
Proof.
  intros HU Hdiagonal Hnull.
  assert (Hlast : forall k i, (n - k <= i < n)%nat -> x i = 0).
  { induction k as [|k IH]; intros i Hi; [lia|].
    apply (Rmult_eq_reg_l (U i i)); [|apply Hdiagonal; lia].
    rewrite Rmult_0_r, <- (Hnull i) by lia. symmetry.
    apply (sum_single n i (fun j => U i j * x j)); [lia|]. intros j Hj Hne.
    destruct (lt_dec j i) as [Hlt|Hge]; [rewrite HU by lia|rewrite IH by lia]; ring. }
  intros i Hi. apply (Hlast n). lia.
Qed.

(** * From the last coordinate, for proofs by induction on the size *)

Lemma quadratic_eliminate_last n A x : symmetric (S n) A -> A n n <> 0 ->
  quadratic (S n) (eliminate n A) x = quadratic n (eliminate n A) x.
Proof.
  intros Hsym Hpivot. unfold quadratic. simpl.
  rewrite (sum_null n (fun j => x n * _ * x j)), sum_plus, (sum_null n (fun i => x i * _ * x n)).
  - unfold eliminate at 2. now field.
  - intros i Hi. unfold eliminate. rewrite (Hsym i n) by lia. now field.
  - intros j _. unfold eliminate. now field.
Qed.

Lemma posDef_eliminate_last n A : posDef (S n) A -> posDef n (eliminate n A).
Proof.
  intros HA. pose proof (posDef_diagonal_entry _ A n HA ltac:(lia)) as Hpivot.
  destruct HA as [Hsym Hpos]. split.
  - apply symmetric_eliminate. intros i j Hi Hj. apply Hsym; lia.
  - intros x (i & Hi & Hx). rewrite <- quadratic_eliminate_last by (auto; lra).
    destruct (eliminate_attained (S n) n A x Hsym) as (y & Hy & ->); [lia|].
    apply Hpos. exists i. rewrite Hy by lia. auto.
Qed.

Theorem posDef_solve n A b :
  posDef n A -> exists x, forall i, (i < n)%nat -> matvec n A x i = b i.
Proof.
  revert A b. induction n as [|n IH]; intros A b HA; [exists b; lia|].
  pose proof (posDef_diagonal_entry _ A n HA ltac:(lia)) as Hpivot.
  destruct (IH _ (fun i => b i - A n i * b n / A n n) (posDef_eliminate_last n A HA)) as [x Hx].
  set (last := (b n - matvec n A x n) / A n n).
  exists (fun j => if Nat.eq_dec j n then last else x j). intros i Hi.
  transitivity (matvec n A x i + A i n * last).
  { unfold matvec. simpl. f_equal; [apply sum_ext|]; entrywise. }
  unfold last. destruct (Nat.eq_dec i n) as [->|Hne]; [field; lra|].
  assert (Hrow : matvec n (eliminate n A) x i = matvec n A x i - A n i / A n n * matvec n A x n).
  { unfold matvec, eliminate, Rdiv. termwise. }
  rewrite Hx in Hrow by lia. rewrite (proj1 HA i n) by lia. lra.
Qed.
