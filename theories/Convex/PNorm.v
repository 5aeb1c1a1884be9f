(** Graphs of the [p]-norm for [1 < p], and of its concave counterpart for [0 < p < 1].

    Both have objective [t] and split it into shares [r i], one power cone an entry. At the
    solution [r i] is [|x i| ^ p * t ^ (1 - p)], and the shares sum to [t]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones Convex.Rpow Convex.Powers.
Local Open Scope R_scope.

Lemma sum_rpow_nonneg n x p : 0 <= ∑ i < n, rpow (x i) p.
Proof. apply sum_nonneg. auto using rpow_nonneg. Qed.

Lemma pnorm_shares n p x :
  p <> 0 ->
  let t := rpow (∑ i < n, rpow (x i) p) (1 / p) in ∑ i < n, rpow (x i) p * rpow t (1 - p) = t.
Proof.
  intros Hp t. rewrite sum_scale_r, <- (rpow_root (bigsum n _) p) by auto using sum_rpow_nonneg.
  apply rpow_complement, rpow_nonneg.
Qed.

Lemma entry_le_pnorm n p x i :
  0 < p -> (i < n)%nat -> 0 <= x i -> x i <= rpow (∑ j < n, rpow (x j) p) (1 / p).
Proof.
  intros Hp Hi Hx. apply le_root_iff; auto using sum_rpow_nonneg.
  apply (term_le_sum n i (fun j => rpow (x j) p)); auto using rpow_nonneg.
Qed.

(** ** The norm: [powCone (1 / p) (r i) t (x i)] and [∑ r <= t] *)

Lemma pnorm_feasible n p x :
  1 < p ->
  let t := rpow (∑ i < n, rpow (Rabs (x i)) p) (1 / p) in
  let r := fun i => rpow (Rabs (x i)) p * rpow t (1 - p) in
  (forall i, (i < n)%nat -> powCone (1 / p) (r i) t (x i)) /\ bigsum n r <= t.
Proof.
  intros Hp t r. split; [|apply Req_le, (pnorm_shares n p (fun i => Rabs (x i))); lra].
  intros i Hi. pose proof (Rabs_pos (x i)) as Habs.
  assert (Hentry : Rabs (x i) <= t).
  { apply (entry_le_pnorm n p (fun j => Rabs (x j))); [lra|assumption..]. }
  apply powCone_reciprocal; [exact Hp|]. unfold r.
  split; [apply Rmult_le_pos; apply rpow_nonneg|split; [lra|]].
  destruct Habs as [Hpos| <-]; [|rewrite rpow_0_l; lra].
  rewrite Rmult_assoc, <- rpow_plus by lra.
  replace (1 - p + (p - 1)) with 0 by ring. rewrite rpow_0_r. lra.
Qed.

Lemma pnorm_optimal n p t r x y :
  1 < p ->
  (forall i, (i < n)%nat -> powCone (1 / p) (r i) t (x i)) -> bigsum n r <= t ->
  (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) ->
  rpow (∑ i < n, rpow (Rabs (y i)) p) (1 / p) <= t.
Proof.
  intros Hp Hcone Hsum Hyx.
  assert (Ht : 0 <= t) by (apply Rle_trans with (2 := Hsum), sum_nonneg, Hcone).
  apply root_le_iff; [lra|apply sum_rpow_nonneg|exact Ht|].
  apply Rle_trans with (∑ i < n, r i * rpow t (p - 1)).
  - apply sum_le. intros i Hi. apply Rle_trans with (rpow (Rabs (x i)) p).
    + apply rpow_le; [lra|apply Rabs_pos|auto].
    + apply powCone_reciprocal; auto.
  - replace (rpow t p) with (rpow t (1 + (p - 1))) by (f_equal; ring).
    rewrite sum_scale_r, rpow_plus_nonneg, rpow_1_r by lra.
    apply Rmult_le_compat_r; [apply rpow_nonneg|exact Hsum].
Qed.

(** ** The concave case: [powCone p (x i) t (r i)] and [t <= ∑ r] *)

Lemma concave_pnorm_feasible n p x :
  0 < p -> (forall i, (i < n)%nat -> 0 <= x i) ->
  let t := rpow (∑ i < n, rpow (x i) p) (1 / p) in
  let r := fun i => rpow (x i) p * rpow t (1 - p) in
  (forall i, (i < n)%nat -> powCone p (x i) t (r i)) /\ t <= bigsum n r.
Proof.
  intros Hp Hx t r. split; [|apply Req_le_sym, pnorm_shares; lra].
  intros i Hi. split; [auto|split; [apply rpow_nonneg|]].
  apply Req_le, Rabs_pos_eq, Rmult_le_pos; apply rpow_nonneg.
Qed.

Lemma concave_pnorm_optimal n p t r x y :
  0 < p ->
  (forall i, (i < n)%nat -> powCone p (x i) t (r i)) -> t <= bigsum n r ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  (forall i, (i < n)%nat -> 0 <= y i) /\ t <= rpow (∑ i < n, rpow (y i) p) (1 / p).
Proof.
  intros Hp Hcone Hsum Hxy. split.
  { intros i Hi. apply Rle_trans with (x i); [now apply Hcone|auto]. }
  destruct (Rle_or_lt t 0) as [Ht|Ht]; [apply (Rle_trans _ _ _ Ht), rpow_nonneg|].
  apply le_root_iff; [exact Hp|lra|apply sum_rpow_nonneg|].
  apply Rmult_le_reg_r with (rpow t (1 - p)); [now apply rpow_pos|].
  rewrite rpow_complement, <- sum_scale_r by lra.
  apply (Rle_trans _ _ _ Hsum), sum_le. intros i Hi. destruct (Hcone i Hi) as (Hx & _ & Hle).
  apply (Rle_trans _ _ _ (Rle_abs _)), (Rle_trans _ _ _ Hle).
  apply Rmult_le_compat_r; [apply rpow_nonneg|]. apply rpow_le; auto using Rlt_le.
Qed.
