(** The lower triangle of a matrix as a list, row after row, and the way back. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Renamed Arrays Certify.Lists.
Import ListNotations.
Local Open Scope R_scope.

Definition places (width : nat -> nat) (n : nat) : list (nat * nat) :=
  flat_map (fun i => map (pair i) (seq 0 (width i))) (seq 0 n).

Definition lower {A} (n : nat) (M : nat -> nat -> A) : list A :=
  map (fun p => M (fst p) (snd p)) (places S n).

Lemma in_places width n i j : In (i, j) (places width n) <-> (i < n /\ j < width i)%nat.
Proof.
  unfold places. rewrite in_flat_map. split.
  - intros (k & Hk & Hin). apply in_map_iff in Hin as (l & [= -> ->] & Hl).
    rewrite in_seq in Hk, Hl. lia.
  - intros [Hi Hj]. exists i. split; [|apply in_map]; apply in_seq; lia.
Qed.

Lemma lower_succ {A} n (M : nat -> nat -> A) : lower (S n) M = lower n M ++ map (M n) (seq 0 (S n)).
Proof.
  unfold lower, places. rewrite (seq_S n) at 1. rewrite flat_map_app, map_app. f_equal.
  cbn [flat_map Nat.add]. now rewrite app_nil_r, map_map.
Qed.

Lemma map_lower {A B} (f : A -> B) n M : map f (lower n M) = lower n (fun i j => f (M i j)).
Proof. apply map_map. Qed.

Lemma lower_eq {A} n (M M' : nat -> nat -> A) :
  lower n M = lower n M' <-> forall i j, (j <= i < n)%nat -> M i j = M' i j.
Proof.
  unfold lower. rewrite map_ext_in_iff. split.
  - intros Heq i j Hij. apply (Heq (i, j)), in_places. lia.
  - intros Heq [i j] Hin. apply in_places in Hin. apply Heq. simpl. lia.
Qed.

Lemma total_lower n M : total (lower n M) = ∑ i < n, bigsum (S i) (M i).
Proof.
  induction n as [|n IH]; [reflexivity|]. now rewrite lower_succ, total_app, total_seq, IH.
Qed.

Fixpoint triangular (n : nat) : nat := match n with O => O | S k => S k + triangular k end.

Lemma lower_length {A} n (M : nat -> nat -> A) : length (lower n M) = triangular n.
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite lower_succ, length_app, length_map, length_seq, IH. simpl. lia.
Qed.

Definition read_lower {A} (missing : A) (l : list A) (i j : nat) : A :=
  nth (j + triangular i) l missing.

Lemma lower_read {A} (missing : A) n l :
  length l = triangular n -> lower n (read_lower missing l) = l.
Proof.
  intros Hlength.
  assert (Hplaces : forall m, lower m (fun i j => (j + triangular i)%nat) = seq 0 (triangular m)).
  { induction m as [|m IH]; [reflexivity|]. cbn [triangular].
    rewrite lower_succ, IH, (Nat.add_comm (S m)), seq_app. f_equal.
    induction (triangular m) as [|k IHk] in |- *.
    - rewrite <- map_id. apply map_ext. intros j. lia.
    - cbn [Nat.add] in *. rewrite <- (seq_shift _ k), <- IHk, map_map. apply map_ext. intros j.
      lia. }
  unfold read_lower. rewrite <- (map_lower (fun k => nth k l missing)), Hplaces, <- Hlength.
  clear. induction l as [|x l IH]; [reflexivity|]. cbn [length seq map].
  rewrite <- seq_shift, map_map. simpl. now rewrite IH.
Qed.

Lemma symmetric_below n (M : Matrix) :
  symmetric n M <-> forall i j, (j < i < n)%nat -> M i j = M j i.
Proof.
  split; [intros Hsym i j Hij; apply Hsym; lia|]. intros Hbelow i j Hi Hj.
  destruct (Nat.lt_total i j) as [Hlt|[->|Hlt]]; [symmetry|reflexivity|]; now apply Hbelow.
Qed.
