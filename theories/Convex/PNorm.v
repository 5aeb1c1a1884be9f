(** Graphs of the [p]-norm for [1 < p], and of its concave counterpart for [p < 1].

    All have objective [t] and split it into shares [r i], one power cone an entry. At the
    solution [r i] is [|x i| ^ p * t ^ (1 - p)], and the shares sum to [t]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones Convex.Extrema Convex.Rpow Convex.Powers.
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

Lemma pnorm_one n x : rpow (∑ i < n, rpow (Rabs (x i)) 1) 1 = ∑ i < n, Rabs (x i).
Proof.
  rewrite rpow_1_r by apply sum_rpow_nonneg. apply sum_ext. auto using rpow_1_r, Rabs_pos.
Qed.

Lemma pnorm_two n x : rpow (∑ i < n, rpow (Rabs (x i)) 2) (/ 2) = sqrt (∑ i < n, x i ^ 2).
Proof.
  replace (/ 2) with (1 / 2) by lra. rewrite rpow_sqrt by apply sum_rpow_nonneg.
  f_equal. apply sum_ext. intros i _. rewrite <- pow2_abs. apply (rpow_pow _ 2), Rabs_pos.
Qed.

(** ** The concave case: [powCone p (x i) t (r i)] and [t <= ∑ r] *)

Lemma pnorm_of_nonneg n p x :
  (forall i, (i < n)%nat -> 0 <= x i) ->
  rpow (∑ i < n, rpow (Rabs (x i)) p) (/ p) = rpow (∑ i < n, rpow (x i) p) (1 / p).
Proof. intros Hx. f_equal; [|lra]. apply sum_ext. intros i Hi. rewrite Rabs_pos_eq; auto. Qed.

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

(** ** A negative order: [powCone (1 / (1 - p)) (r i) (x i) t] and [∑ r <= t] *)

(** For a negative [p] and an entry 0, the function takes its limit, which is 0. *)
Definition concave_pnorm (n : nat) (x : Vector) (p : R) : R :=
  if Rlt_dec 0 (Rmax p (bigmin n x)) then rpow (∑ i < n, rpow (x i) p) (1 / p) else 0.

Lemma concave_pnorm_formula n x p :
  0 < p \/ 0 < bigmin n x -> concave_pnorm n x p = rpow (∑ i < n, rpow (x i) p) (1 / p).
Proof.
  intros Hcases. unfold concave_pnorm. destruct Rlt_dec as [|Hedge]; [reflexivity|].
  pose proof (Rmax_l p (bigmin n x)). pose proof (Rmax_r p (bigmin n x)). lra.
Qed.

Lemma concave_pnorm_nonneg n x p : 0 <= concave_pnorm n x p.
Proof. unfold concave_pnorm. destruct Rlt_dec; [apply rpow_nonneg|lra]. Qed.

Lemma powCone_negative_share p r x t :
  p < 0 -> 0 < t -> (powCone (1 / (1 - p)) r x t <-> 0 < x /\ rpow x p * rpow t (1 - p) <= r).
Proof.
  intros Hp Ht. rewrite powCone_reciprocal, Rabs_pos_eq by lra.
  replace (1 - p - 1) with (- p) by ring. pose proof (rpow_pos t (1 - p) Ht) as Hpower.
  destruct (Rtotal_order 0 x) as [Hx|[<-|Hx]]; [|rewrite (rpow_0_l (- p)); lra|lra].
  assert (Hinverse : rpow x p * rpow x (- p) = 1).
  { now rewrite <- rpow_plus, Rplus_opp_r, rpow_0_r. }
  pose proof (rpow_pos x p Hx) as Hentry. pose proof (rpow_pos x (- p) Hx) as Hreciprocal.
  split; [intros (Hr & _ & Hle)|intros [_ Hle]]; repeat split; nra.
Qed.

Lemma negative_pnorm_feasible n p x :
  (0 < n)%nat -> p < 0 -> (forall i, (i < n)%nat -> 0 <= x i) ->
  let t := concave_pnorm n x p in
  let r := fun i => rpow (x i) p * rpow t (1 - p) in
  (forall i, (i < n)%nat -> powCone (1 / (1 - p)) (r i) (x i) t) /\ bigsum n r <= t.
Proof.
  intros Hn Hp Hx. cbv zeta. destruct (Rlt_or_le 0 (bigmin n x)) as [Hmin|Hmin].
  - rewrite concave_pnorm_formula by auto. split; [|apply Req_le, pnorm_shares; lra].
    rewrite lt_bigmin_iff in Hmin by exact Hn. intros i Hi.
    apply powCone_negative_share; auto using Rle_refl, rpow_pos, sum_pos.
  - unfold concave_pnorm. destruct Rlt_dec as [Hpos|_].
    { pose proof (Rmax_lub p (bigmin n x) 0). lra. }
    rewrite sum_scale_r, rpow_0_l by lra. split; [|lra]. intros i Hi%Hx.
    unfold powCone. rewrite Rabs_R0. repeat split; try lra. apply Rmult_le_pos; apply rpow_nonneg.
Qed.

Lemma negative_pnorm_optimal n p t r x y :
  (0 < n)%nat -> p < 0 ->
  (forall i, (i < n)%nat -> powCone (1 / (1 - p)) (r i) (x i) t) -> bigsum n r <= t ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  (forall i, (i < n)%nat -> 0 <= y i) /\ t <= concave_pnorm n y p.
Proof.
  intros Hn Hp Hcone Hsum Hxy. split.
  { intros i Hi. apply Rle_trans with (x i); [now apply Hcone|auto]. }
  destruct (Rle_or_lt t 0) as [Ht|Ht]; [apply (Rle_trans _ _ _ Ht), concave_pnorm_nonneg|].
  pose proof (fun i Hi => proj1 (powCone_negative_share p _ _ t Hp Ht) (Hcone i Hi)) as Hshare.
  assert (Hy : forall i, (i < n)%nat -> 0 < y i).
  { intros i Hi. apply Rlt_le_trans with (x i); [now apply Hshare|auto]. }
  rewrite concave_pnorm_formula by (right; now apply lt_bigmin_iff).
  rewrite <- (root_rpow t p) at 1 by lra. apply rpow_le_neg.
  - pose proof (Rinv_lt_0_compat p Hp). lra.
  - auto using sum_pos, rpow_pos.
  - apply Rmult_le_reg_r with (rpow t (1 - p)); [now apply rpow_pos|].
    rewrite rpow_complement, <- sum_scale_r by lra.
    apply Rle_trans with (2 := Hsum), sum_le. intros i Hi. destruct (Hshare i Hi) as [Hx Hle].
    apply Rle_trans with (2 := Hle), Rmult_le_compat_r; [apply rpow_nonneg|].
    apply rpow_le_neg; auto using Rlt_le.
Qed.
