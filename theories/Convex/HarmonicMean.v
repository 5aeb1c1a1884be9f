(** The graph of the harmonic mean, on its closed domain of nonnegative vectors.

    The objective is [t], with [t ^ 2 <= r i * x i] as a rotated cone for each entry, and
    [∑ r <= n * t]. At the solution [r i] is [t ^ 2 / x i]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones Convex.Extrema Convex.Squares.
Local Open Scope R_scope.

(** When an entry is 0 the mean takes its limit, which is 0. *)
Definition harmonic_mean (n : nat) (x : Vector) : R :=
  if Rlt_dec 0 (bigmin n x) then INR n / (∑ i < n, 1 / x i) else 0.

Lemma harmonic_mean_interior n x :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 < x i) ->
  harmonic_mean n x = INR n / (∑ i < n, 1 / x i).
Proof.
  intros Hn Hx. apply lt_bigmin_iff in Hx; [|exact Hn].
  unfold harmonic_mean. now destruct (Rlt_dec 0 (bigmin n x)).
Qed.

Lemma harmonic_mean_edge n x i : (i < n)%nat -> x i <= 0 -> harmonic_mean n x = 0.
Proof.
  intros Hi%(bigmin_lower n x) Hx. unfold harmonic_mean. destruct (Rlt_dec 0 (bigmin n x)); lra.
Qed.

Lemma all_pos_or_edge n (x : Vector) :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 < x i) \/ (exists i, (i < n)%nat /\ x i <= 0).
Proof.
  intros Hn. destruct (Rlt_or_le 0 (bigmin n x)) as [Hpos|Hedge].
  - left. now apply lt_bigmin_iff.
  - right. destruct (bigmin_attained n x Hn) as (i & Hi & Heq). exists i. now rewrite <- Heq.
Qed.

Lemma sum_reciprocals_pos n x :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 < x i) -> 0 < ∑ i < n, 1 / x i.
Proof. intros Hn Hx. apply sum_pos; auto using Rdiv_lt_0_compat, Rlt_0_1. Qed.

Lemma sum_quotients n c x : ∑ i < n, c / x i = c * ∑ i < n, 1 / x i.
Proof. rewrite <- sum_scale_l. apply sum_ext. intros i _. lra. Qed.

Lemma harmonic_mean_nonneg n x : (0 < n)%nat -> 0 <= harmonic_mean n x.
Proof.
  intros Hn. destruct (all_pos_or_edge n x Hn) as [Hpos|(i & Hi & Hedge)].
  - rewrite harmonic_mean_interior by assumption.
    apply Rlt_le, Rdiv_lt_0_compat; auto using lt_0_INR, sum_reciprocals_pos.
  - now apply Req_le_sym, (harmonic_mean_edge n x i).
Qed.

Lemma harmonic_mean_feasible n x :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 <= x i) ->
  let t := harmonic_mean n x in
  (forall i, (i < n)%nat -> rotatedSoCone 1 (t ^ 2 / x i) (x i / 2) (vector (t :: nil))) /\
  ∑ i < n, t ^ 2 / x i <= INR n * t.
Proof.
  intros Hn Hx. cbv zeta. rewrite sum_quotients.
  destruct (all_pos_or_edge n x Hn) as [Hpos|(k & Hk & Hedge)].
  - split; [auto using square_over_lin_feasible|].
    pose proof (sum_reciprocals_pos n x Hn Hpos) as Hsum.
    rewrite harmonic_mean_interior by assumption. apply Req_le. field. lra.
  - rewrite (harmonic_mean_edge n x k Hk Hedge). split; [auto using square_over_lin_feasible|lra].
Qed.

Lemma harmonic_mean_optimal n t r x y :
  (0 < n)%nat ->
  (forall i, (i < n)%nat -> rotatedSoCone 1 (r i) (x i / 2) (vector (t :: nil))) ->
  bigsum n r <= INR n * t ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  (forall i, (i < n)%nat -> 0 <= y i) /\ t <= harmonic_mean n y.
Proof.
  intros Hn Hcone Hsum Hxy.
  pose proof (fun i Hi => square_over_lin_optimal _ _ _ t _ (Hcone i Hi) (Rle_refl _) (Hxy i Hi))
    as Hentry.
  split; [apply Hentry|].
  destruct (Rle_or_lt t 0) as [Ht|Ht]; [now apply (Rle_trans _ _ _ Ht), harmonic_mean_nonneg|].
  assert (Hy : forall i, (i < n)%nat -> 0 < y i) by (intros i Hi%Hentry; lra).
  assert (Hshares : ∑ i < n, t ^ 2 / y i <= bigsum n r) by apply sum_le, Hentry.
  rewrite sum_quotients in Hshares. rewrite harmonic_mean_interior by assumption.
  pose proof (sum_reciprocals_pos n y Hn Hy) as Hpos.
  apply Rmult_le_reg_r with (t * ∑ i < n, 1 / y i); [nra|].
  apply Rle_trans with (INR n * t); [lra|]. apply Req_le. field. lra.
Qed.
