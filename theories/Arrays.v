(** Arrays as functions of [nat], with sums and products over explicit sizes.

    An array does not carry its size: each operation that ranges over entries takes
    the size as an argument. Entries are then plain real terms, which suits [lra]. *)

From Coq Require Import Reals Lra Lia List.
Local Open Scope R_scope.

Notation Vector := (nat -> R) (only parsing).
Notation Matrix := (nat -> nat -> R) (only parsing).

Fixpoint bigsum (n : nat) (f : Vector) : R :=
  match n with O => 0 | S k => bigsum k f + f k end.

Fixpoint bigprod (n : nat) (f : Vector) : R :=
  match n with O => 1 | S k => bigprod k f * f k end.

Notation "∑ i < n , e" := (bigsum n (fun i : nat => e))
  (at level 45, i name, n at level 50, e at level 45) : R_scope.
Notation "∏ i < n , e" := (bigprod n (fun i : nat => e))
  (at level 45, i name, n at level 50, e at level 45) : R_scope.

(** Arrays written out entry by entry, and row by row. *)
Definition vector (entries : list R) : Vector := fun i => nth i entries 0.
Definition matrix (rows : list Vector) : Matrix :=
  fun i j => vector (map (fun row => row j) rows) i.

(** The four readings of [@]; [n] is the size that the product sums over. *)
Definition vecvec (n : nat) (x y : Vector) : R := ∑ k < n, x k * y k.
Definition matvec (n : nat) (A : Matrix) (x : Vector) : Vector :=
  fun i => ∑ k < n, A i k * x k.
Definition vecmat (n : nat) (x : Vector) (A : Matrix) : Vector :=
  fun j => ∑ k < n, x k * A k j.
Definition matmat (n : nat) (A B : Matrix) : Matrix :=
  fun i j => ∑ k < n, A i k * B k j.

Definition symmetric (n : nat) (A : Matrix) : Prop :=
  forall i j, (i < n)%nat -> (j < n)%nat -> A i j = A j i.

Definition quadratic (n : nat) (A : Matrix) (x : Vector) : R :=
  ∑ i < n, ∑ j < n, x i * A i j * x j.

Definition posSemidef (n : nat) (A : Matrix) : Prop :=
  symmetric n A /\ forall x, 0 <= quadratic n A x.

Definition posDef (n : nat) (A : Matrix) : Prop :=
  symmetric n A /\
  forall x, (exists i, (i < n)%nat /\ x i <> 0) -> 0 < quadratic n A x.

(** [x ^ p] for a real exponent. [Rpower] alone would make [0 ^ p] equal to 1. *)
Definition rpow (x p : R) : R :=
  if Rlt_dec 0 x then Rpower x p else if Req_EM_T p 0 then 1 else 0.

Lemma sum_ext n f g :
  (forall i, (i < n)%nat -> f i = g i) -> bigsum n f = bigsum n g.
Proof.
  induction n as [|n IH]; intros Heq; simpl; [reflexivity|].
  rewrite IH, Heq; auto.
Qed.

Lemma sum_le n f g :
  (forall i, (i < n)%nat -> f i <= g i) -> bigsum n f <= bigsum n g.
Proof.
  induction n as [|n IH]; intros Hle; simpl; [lra|].
  apply Rplus_le_compat; auto.
Qed.

Lemma sum_lt n f g :
  (0 < n)%nat -> (forall i, (i < n)%nat -> f i < g i) -> bigsum n f < bigsum n g.
Proof.
  intros Hn Hlt. destruct n as [|n]; [lia|]. simpl.
  apply Rplus_le_lt_compat; auto. apply sum_le. auto using Rlt_le.
Qed.

Lemma sum_const n c : ∑ i < n, c = INR n * c.
Proof. induction n as [|n IH]; [simpl; ring|]. rewrite S_INR. simpl. rewrite IH. ring. Qed.

Lemma sum_zero n : ∑ i < n, 0 = 0.
Proof. rewrite sum_const. ring. Qed.

Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= bigsum n f.
Proof. intros Hf. rewrite <- (sum_zero n). now apply sum_le. Qed.

Lemma sum_nonpos n f : (forall i, (i < n)%nat -> f i <= 0) -> bigsum n f <= 0.
Proof. intros Hf. rewrite <- (sum_zero n). now apply sum_le. Qed.

Lemma sum_pos n f :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 < f i) -> 0 < bigsum n f.
Proof. intros Hn Hf. rewrite <- (sum_zero n). now apply sum_lt. Qed.

Lemma sum_neg n f :
  (0 < n)%nat -> (forall i, (i < n)%nat -> f i < 0) -> bigsum n f < 0.
Proof. intros Hn Hf. rewrite <- (sum_zero n). now apply sum_lt. Qed.

Lemma sum_plus n f g : ∑ i < n, (f i + g i) = bigsum n f + bigsum n g.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_minus n f g : ∑ i < n, (f i - g i) = bigsum n f - bigsum n g.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_opp n f : ∑ i < n, - f i = - bigsum n f.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_scale_l n c f : ∑ i < n, c * f i = c * bigsum n f.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_scale_r n c f : ∑ i < n, f i * c = bigsum n f * c.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_swap m n (f : Matrix) : ∑ i < m, ∑ j < n, f i j = ∑ j < n, ∑ i < m, f i j.
Proof.
  induction m as [|m IH]; simpl; [now rewrite sum_zero|].
  now rewrite IH, <- sum_plus.
Qed.

Lemma sum_split m n f : bigsum (m + n) f = bigsum m f + ∑ i < n, f (m + i)%nat.
Proof.
  induction n as [|n IH]; [rewrite Nat.add_0_r; simpl; ring|].
  rewrite Nat.add_succ_r. simpl. rewrite IH. ring.
Qed.

Lemma sum_single n k f :
  (k < n)%nat -> (forall i, (i < n)%nat -> i <> k -> f i = 0) -> bigsum n f = f k.
Proof.
  induction n as [|n IH]; intros Hk Hothers; [lia|]. simpl.
  destruct (Nat.eq_dec k n) as [->|Hne].
  - rewrite (sum_ext n f (fun _ => 0)), sum_zero; [ring|]. intros; apply Hothers; lia.
  - rewrite IH, (Hothers n); auto; [ring|lia].
Qed.

Lemma term_le_sum n k f :
  (k < n)%nat -> (forall i, (i < n)%nat -> 0 <= f i) -> f k <= bigsum n f.
Proof.
  induction n as [|n IH]; intros Hk Hf; [lia|]. simpl.
  destruct (Nat.eq_dec k n) as [->|Hne].
  - assert (0 <= bigsum n f) by (apply sum_nonneg; auto). lra.
  - assert (f k <= bigsum n f) by (apply IH; auto; lia).
    assert (0 <= f n) by auto. lra.
Qed.

Lemma sum_squares_nonneg n x : 0 <= ∑ i < n, x i ^ 2.
Proof. apply sum_nonneg. intros. apply pow2_ge_0. Qed.

Lemma prod_ext n f g :
  (forall i, (i < n)%nat -> f i = g i) -> bigprod n f = bigprod n g.
Proof.
  induction n as [|n IH]; intros Heq; simpl; [reflexivity|].
  rewrite IH, Heq; auto.
Qed.

Lemma prod_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= bigprod n f.
Proof. induction n as [|n IH]; intros Hf; simpl; [lra|]. apply Rmult_le_pos; auto. Qed.

Lemma prod_pos n f : (forall i, (i < n)%nat -> 0 < f i) -> 0 < bigprod n f.
Proof. induction n as [|n IH]; intros Hf; simpl; [lra|]. apply Rmult_lt_0_compat; auto. Qed.

Lemma posDef_posSemidef n A : posDef n A -> posSemidef n A.
Proof.
  intros [Hsym Hpos]. split; [exact Hsym|]. intros x.
  assert (Hcases : forall m, (exists i, (i < m)%nat /\ x i <> 0) \/
                             (forall i, (i < m)%nat -> x i = 0)).
  { induction m as [|m [(i & Hi & Hx)|Hzero]]; [right; lia|left; eauto|].
    destruct (Req_dec (x m) 0) as [Hm|Hm]; [right|left; eauto].
    intros i Hi. destruct (Nat.eq_dec i m) as [->|]; [exact Hm|apply Hzero; lia]. }
  destruct (Hcases n) as [Hsome|Hzero]; [now apply Rlt_le, Hpos|].
  apply sum_nonneg. intros i Hi. apply sum_nonneg. intros j _. rewrite (Hzero i Hi). lra.
Qed.
