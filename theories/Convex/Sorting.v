(** [sorted n x], the entries of [x] in decreasing order.

    It is an insertion sort, proved to be a decreasing permutation. Atoms use the permutation
    through [sum_sorted]: a sum over the entries does not depend on their order. *)

From Coq Require Import Reals Lra Lia List Permutation.
From Vericone Require Import Renamed Arrays.
Local Open Scope R_scope.

Fixpoint insert_entry (a : R) (l : list R) : list R :=
  match l with
  | nil => a :: nil
  | b :: rest => if Rle_dec b a then a :: l else b :: insert_entry a rest
  end.

Definition sort_entries (l : list R) : list R := fold_right insert_entry nil l.

Definition entries (n : nat) (x : Vector) : list R := map x (seq 0 n).

Definition sorted (n : nat) (x : Vector) : Vector := vector (sort_entries (entries n x)).

Definition descending (n : nat) (x : Vector) : Prop :=
  forall i j, (i <= j)%nat -> (j < n)%nat -> x j <= x i.

(** ** The sort, on lists *)

Lemma insert_entry_permutation a l : Permutation (insert_entry a l) (a :: l).
Proof.
  induction l as [|b rest IH]; simpl; [reflexivity|].
  destruct (Rle_dec b a); [reflexivity|]. rewrite IH. apply perm_swap.
Qed.

Lemma sort_entries_permutation l : Permutation (sort_entries l) l.
Proof.
  induction l as [|a rest IH]; simpl; [reflexivity|]. now rewrite insert_entry_permutation, IH.
Qed.

Fixpoint descending_list (l : list R) : Prop :=
  match l with
  | nil => True
  | a :: rest => (forall b, In b rest -> b <= a) /\ descending_list rest
  end.

Lemma insert_entry_descending a l : descending_list l -> descending_list (insert_entry a l).
Proof.
  induction l as [|b rest IH]; simpl; [tauto|]. intros [Hhead Hrest].
  destruct (Rle_dec b a) as [Hba|Hab]; simpl; split; auto.
  - intros c [<-|Hc%Hhead]; lra.
  - intros c Hc. rewrite insert_entry_permutation in Hc. destruct Hc as [<-|Hc%Hhead]; lra.
Qed.

Lemma sort_entries_descending l : descending_list (sort_entries l).
Proof. induction l as [|a rest IH]; [exact I|now apply insert_entry_descending]. Qed.

Lemma descending_vector l : descending_list l -> descending (length l) (vector l).
Proof.
  unfold vector. induction l as [|a rest IH]; intros Hl i j Hij Hj; simpl in Hj; [lia|].
  destruct Hl as [Hhead Hrest], i as [|i], j as [|j]; simpl; [lra| |lia|].
  - apply Hhead, nth_In. lia.
  - apply (IH Hrest); lia.
Qed.

(** ** The sort, on vectors *)

Lemma entries_vector l : entries (length l) (vector l) = l.
Proof.
  unfold entries. induction l as [|a rest IH]; [reflexivity|].
  simpl. rewrite <- seq_shift, map_map. now f_equal.
Qed.

Lemma in_entries n x a : In a (entries n x) <-> exists i, (i < n)%nat /\ x i = a.
Proof.
  unfold entries. rewrite in_map_iff.
  split; intros (i & Hi); exists i; rewrite in_seq in *; split; (tauto || lia).
Qed.

Lemma sorted_length n x : length (sort_entries (entries n x)) = n.
Proof. rewrite sort_entries_permutation. unfold entries. now rewrite length_map, length_seq. Qed.

Theorem sorted_permutation n x : Permutation (entries n (sorted n x)) (entries n x).
Proof.
  rewrite <- (sorted_length n x) at 1. unfold sorted.
  rewrite entries_vector. apply sort_entries_permutation.
Qed.

Theorem sorted_descending n x : descending n (sorted n x).
Proof.
  rewrite <- (sorted_length n x) at 1. apply descending_vector, sort_entries_descending.
Qed.

Lemma sorted_ext n x y : (forall i, (i < n)%nat -> x i = y i) -> sorted n x = sorted n y.
Proof.
  intros Heq. unfold sorted. do 2 f_equal. apply map_ext_in. intros i Hi%in_seq. apply Heq. lia.
Qed.

Lemma sorted_is_entry n x k : (k < n)%nat -> exists i, (i < n)%nat /\ x i = sorted n x k.
Proof. intros Hk. apply in_entries. rewrite <- sorted_permutation. apply in_entries. eauto. Qed.

Lemma entry_is_sorted n x i : (i < n)%nat -> exists k, (k < n)%nat /\ sorted n x k = x i.
Proof. intros Hi. apply in_entries. rewrite sorted_permutation. apply in_entries. eauto. Qed.

Lemma sum_entries n (f : R -> R) x start :
  fold_right (fun a total => f a + total) start (entries n x) = ∑ i < n, f (x i) + start.
Proof.
  unfold entries. revert start. induction n as [|n IH]; intros start; [simpl; ring|].
  rewrite seq_S, map_app, fold_right_app, IH. simpl. ring.
Qed.

Theorem sum_sorted n (f : R -> R) x : ∑ i < n, f (sorted n x i) = ∑ i < n, f (x i).
Proof.
  apply Rplus_eq_reg_r with 0. rewrite <- !sum_entries.
  induction (sorted_permutation n x); simpl; lra.
Qed.

(** ** Uniqueness *)

(** Were [t k] below [s k], fewer entries of [t] than of [s] would reach [s k]. *)
Lemma descending_rearrangement_le n s t k :
  descending n s -> descending n t ->
  (forall f : R -> R, ∑ i < n, f (s i) = ∑ i < n, f (t i)) ->
  (k < n)%nat -> s k <= t k.
Proof.
  intros Hs Ht Hsums Hk. apply Rnot_lt_le. intros Hlt.
  set (reaches := fun a => if Rle_dec (s k) a then 1 else 0).
  assert (Hterm : reaches (s k) - reaches (t k) <= ∑ i < n, (reaches (s i) - reaches (t i))).
  { apply (term_le_sum n k (fun i => reaches (s i) - reaches (t i)) Hk). intros i Hi.
    assert (Hcases : s k <= s i \/ t i <= t k) by (destruct (Nat.le_ge_cases i k); auto).
    unfold reaches. destruct (Rle_dec (s k) (s i)), (Rle_dec (s k) (t i)); lra. }
  rewrite sum_minus, (Hsums reaches), (Rminus_diag_eq (bigsum _ _)) in Hterm by reflexivity.
  unfold reaches in Hterm. destruct (Rle_dec (s k) (s k)), (Rle_dec (s k) (t k)); lra.
Qed.

Theorem sorted_unique n x s k :
  descending n s -> (forall f : R -> R, ∑ i < n, f (s i) = ∑ i < n, f (x i)) ->
  (k < n)%nat -> sorted n x k = s k.
Proof.
  intros Hs Hsums Hk.
  apply Rle_antisym; apply (descending_rearrangement_le n); auto using sorted_descending;
    intros f; now rewrite sum_sorted, Hsums.
Qed.

Lemma sum_reverse n f : ∑ i < n, f (n - 1 - i)%nat = bigsum n f.
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite (sum_split 1 n (fun i => f (S n - 1 - i)%nat) : bigsum (S n) _ = _).
  rewrite (sum_ext n _ (fun i => f (n - 1 - i)%nat)), IH by (intros; f_equal; lia).
  simpl. rewrite !Nat.sub_0_r. ring.
Qed.

Lemma sorted_opp n x k : (k < n)%nat -> sorted n (fun i => - x i) k = - sorted n x (n - 1 - k)%nat.
Proof.
  apply (sorted_unique n _ (fun i => - sorted n x (n - 1 - i)%nat)).
  - intros i j Hij Hj. apply Ropp_le_contravar, sorted_descending; lia.
  - intros f. rewrite (sum_reverse n (fun i => f (- sorted n x i))).
    apply (sum_sorted n (fun a => f (- a))).
Qed.
