(** The largest and the smallest entry of a vector, and the bounds that characterise them.
    Both are 0 for an empty vector, so that they never depend on entries out of range. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays.
Local Open Scope R_scope.

Fixpoint bigmax (n : nat) (x : Vector) : R :=
  match n with
  | O => 0
  | S k => match k with O => x O | S _ => Rmax (bigmax k x) (x k) end
  end.

Fixpoint bigmin (n : nat) (x : Vector) : R :=
  match n with
  | O => 0
  | S k => match k with O => x O | S _ => Rmin (bigmin k x) (x k) end
  end.

Lemma bigmax_succ n x : (0 < n)%nat -> bigmax (S n) x = Rmax (bigmax n x) (x n).
Proof. now destruct n. Qed.

Lemma bigmin_succ n x : (0 < n)%nat -> bigmin (S n) x = Rmin (bigmin n x) (x n).
Proof. now destruct n. Qed.

Lemma bigmin_opp n x : bigmin n x = - bigmax n (fun i => - x i).
Proof.
  induction n as [|[|n] IH]; [simpl; lra..|].
  now rewrite bigmin_succ, bigmax_succ, Ropp_Rmax, IH, Ropp_involutive by lia.
Qed.

(** ** The largest entry *)

Lemma bigmax_upper n x i : (i < n)%nat -> x i <= bigmax n x.
Proof.
  induction n as [|[|n] IH]; intros Hi; [lia|replace i with O by lia; apply Rle_refl|].
  rewrite bigmax_succ by lia. destruct (Nat.eq_dec i (S n)) as [->|Hne]; [apply Rmax_r|].
  eapply Rle_trans; [apply IH; lia|apply Rmax_l].
Qed.

Lemma bigmax_attained n x : (0 < n)%nat -> exists i, (i < n)%nat /\ bigmax n x = x i.
Proof.
  induction n as [|[|n] IH]; intros Hn; [lia|now exists O|].
  rewrite bigmax_succ by lia. apply Rmax_case; [|now exists (S n); auto].
  destruct IH as (i & Hi & Heq); [lia|]. exists i. auto.
Qed.

Lemma bigmax_least n x t :
  (0 < n)%nat -> (forall i, (i < n)%nat -> x i <= t) -> bigmax n x <= t.
Proof. intros Hn Hle. destruct (bigmax_attained n x Hn) as (i & Hi & ->). auto. Qed.

Lemma bigmax_le_iff n x t :
  (0 < n)%nat -> (bigmax n x <= t <-> forall i, (i < n)%nat -> x i <= t).
Proof.
  intros Hn. split; [|now apply bigmax_least].
  intros Hle i Hi. apply Rle_trans with (bigmax n x); auto using bigmax_upper.
Qed.

Lemma bigmax_le n x y : (forall i, (i < n)%nat -> x i <= y i) -> bigmax n x <= bigmax n y.
Proof.
  intros Hle. destruct n as [|n]; [apply Rle_refl|]. apply bigmax_least; [lia|].
  intros i Hi. apply Rle_trans with (y i); auto using bigmax_upper.
Qed.

Lemma bigmax_ext n x y : (forall i, (i < n)%nat -> x i = y i) -> bigmax n x = bigmax n y.
Proof. intros Heq. apply Rle_antisym; apply bigmax_le; auto using Req_le, Req_le_sym. Qed.

Lemma max_optimal n t x y :
  (0 < n)%nat -> (forall i, (i < n)%nat -> x i <= t) -> (forall i, (i < n)%nat -> y i <= x i) ->
  bigmax n y <= t.
Proof.
  intros Hn Ht Hyx. apply Rle_trans with (bigmax n x); auto using bigmax_le, bigmax_least.
Qed.

(** ** The smallest entry *)

Lemma bigmin_lower n x i : (i < n)%nat -> bigmin n x <= x i.
Proof.
  intros Hi. pose proof (bigmax_upper n (fun j => - x j) i Hi) as Hle.
  rewrite bigmin_opp. cbv beta in Hle. lra.
Qed.

Lemma bigmin_attained n x : (0 < n)%nat -> exists i, (i < n)%nat /\ bigmin n x = x i.
Proof.
  intros Hn. rewrite bigmin_opp.
  destruct (bigmax_attained n (fun j => - x j) Hn) as (i & Hi & ->).
  exists i. split; [exact Hi|ring].
Qed.

Lemma bigmin_greatest n x t :
  (0 < n)%nat -> (forall i, (i < n)%nat -> t <= x i) -> t <= bigmin n x.
Proof. intros Hn Hle. destruct (bigmin_attained n x Hn) as (i & Hi & ->). auto. Qed.

Lemma le_bigmin_iff n x t :
  (0 < n)%nat -> (t <= bigmin n x <-> forall i, (i < n)%nat -> t <= x i).
Proof.
  intros Hn. split; [|now apply bigmin_greatest].
  intros Hle i Hi. apply Rle_trans with (bigmin n x); auto using bigmin_lower.
Qed.

Lemma lt_bigmin_iff n x t :
  (0 < n)%nat -> (t < bigmin n x <-> forall i, (i < n)%nat -> t < x i).
Proof.
  intros Hn. split.
  - intros Hlt i Hi. apply Rlt_le_trans with (bigmin n x); auto using bigmin_lower.
  - intros Hlt. destruct (bigmin_attained n x Hn) as (i & Hi & ->). auto.
Qed.

Lemma bigmin_le n x y : (forall i, (i < n)%nat -> x i <= y i) -> bigmin n x <= bigmin n y.
Proof.
  intros Hle. rewrite !bigmin_opp. apply Ropp_le_contravar, bigmax_le.
  auto using Ropp_le_contravar.
Qed.

Lemma bigmin_ext n x y : (forall i, (i < n)%nat -> x i = y i) -> bigmin n x = bigmin n y.
Proof. intros Heq. apply Rle_antisym; apply bigmin_le; auto using Req_le, Req_le_sym. Qed.

Lemma min_optimal n t x y :
  (0 < n)%nat -> (forall i, (i < n)%nat -> t <= x i) -> (forall i, (i < n)%nat -> x i <= y i) ->
  t <= bigmin n y.
Proof.
  intros Hn Ht Hxy. apply Rle_trans with (bigmin n x); auto using bigmin_le, bigmin_greatest.
Qed.
