(** Graphs of the geometric mean and of the reciprocal of a product.

    Both rest on a chain of [n - 1] power cones in which [g i] is at most the geometric mean
    of the first [i + 1] entries: each link weighs one more entry against the mean so far. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones Convex.Rpow Convex.Powers.
Local Open Scope R_scope.

Local Notation mean n x := (rpow (bigprod n x) (/ INR n)) (only parsing).

Local Notation chain n x g :=
  (forall i, (i < n - 1)%nat -> powCone (/ (INR i + 2)) (x (i + 1)%nat) (g i) (g (i + 1)%nat))
  (only parsing).

Lemma link_exponent i : 0 < / (INR i + 2) < 1.
Proof. pose proof (pos_INR i). pose proof (reciprocal_exponent (INR i + 2)). lra. Qed.

Lemma geo_mean_one x : 0 <= x O -> mean 1 x = x O.
Proof.
  intros Hx. simpl. rewrite Rinv_1, Rmult_1_l. now apply rpow_1_r.
Qed.

Lemma geo_mean_succ i x :
  (forall j, (j < S (S i))%nat -> 0 <= x j) ->
  mean (S (S i)) x = rpow (x (S i)) (/ (INR i + 2)) * rpow (mean (S i) x) (1 - / (INR i + 2)).
Proof.
  intros Hx. pose proof (pos_INR i) as Hi.
  assert (Hprod : 0 <= bigprod (S i) x) by auto using prod_nonneg.
  change (bigprod (S (S i)) x) with (bigprod (S i) x * x (S i)).
  rewrite rpow_mult, rpow_rpow, Rmult_comm, !S_INR by auto. f_equal; f_equal; field; lra.
Qed.

Lemma geo_mean_pow n x :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 <= x i) -> mean n x ^ n = bigprod n x.
Proof.
  intros Hn%lt_0_INR Hx. rewrite <- rpow_pow by apply rpow_nonneg.
  rewrite <- one_over. apply rpow_root; [now apply prod_nonneg|lra].
Qed.

Definition running_mean (x : Vector) : Vector := fun i => mean (i + 1) x.

(** ** The geometric mean: [g (n - 1)] with [0 <= g 0], [g 0 <= x 0] and the chain *)

Lemma geo_mean_feasible n x :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 <= x i) ->
  let g := running_mean x in
  0 <= g O /\ g O <= x O /\ chain n x g.
Proof.
  intros Hn Hx g. split; [apply rpow_nonneg|split; [now apply Req_le, geo_mean_one, Hx|]].
  intros i Hi. split; [apply Hx; lia|split; [apply rpow_nonneg|]].
  unfold g, running_mean. rewrite Rabs_pos_eq, !Nat.add_1_r by apply rpow_nonneg.
  apply Req_le, geo_mean_succ. intros j Hj. apply Hx. lia.
Qed.

Lemma geo_mean_value n x : (0 < n)%nat -> running_mean x (n - 1)%nat = mean n x.
Proof. intros Hn. unfold running_mean. now rewrite Nat.sub_add. Qed.

Lemma geo_mean_optimal n g x y :
  (0 < n)%nat -> 0 <= g O -> g O <= x O -> chain n x g ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  (forall i, (i < n)%nat -> 0 <= y i) /\ g (n - 1)%nat <= mean n y.
Proof.
  intros Hn Hstart Hfirst Hchain Hxy.
  assert (Hy : forall i, (i < n)%nat -> 0 <= y i).
  { intros i Hi. apply Rle_trans with (x i); [|auto]. destruct i as [|i]; [lra|].
    rewrite <- Nat.add_1_r. apply Hchain. lia. }
  split; [exact Hy|].
  assert (Hprefix : forall i, (i < n)%nat -> g i <= mean (S i) y).
  { induction i as [|i IH]; intros Hi.
    - rewrite geo_mean_one by auto. apply Rle_trans with (x O); auto.
    - destruct (Hchain i) as (Hx & Hg & Hlink); [lia|]. rewrite Nat.add_1_r in Hx, Hlink.
      rewrite geo_mean_succ by (intros j Hj; apply Hy; lia).
      apply (Rle_trans _ _ _ (Rle_abs _)), (Rle_trans _ _ _ Hlink).
      pose proof (link_exponent i) as Hexponent.
      apply Rmult_le_compat; try apply rpow_nonneg; apply rpow_le; try lra; [auto|apply IH; lia]. }
  replace n with (S (n - 1)) at 2 3 by lia. apply Hprefix. lia.
Qed.

(** ** The reciprocal of a product

    It is [1 / mean ^ n], so the graph is [t] with the constraints of the geometric mean and
    [powCone (/ (1 + INR n)) t (g (n - 1)) 1]. *)

Lemma entries_pos_of_prod n x :
  (forall i, (i < n)%nat -> 0 <= x i) -> 0 < bigprod n x -> forall i, (i < n)%nat -> 0 < x i.
Proof.
  induction n as [|n IH]; intros Hx Hprod i Hi; [lia|]. simpl in Hprod.
  assert (Hrest : 0 <= bigprod n x) by auto using prod_nonneg.
  assert (Hlast : 0 <= x n) by auto.
  destruct (Nat.eq_dec i n) as [->|Hne]; [nra|]. apply IH; [auto|nra|lia].
Qed.

Lemma inv_prod_feasible n x :
  (0 < n)%nat -> (forall i, (i < n)%nat -> 0 < x i) ->
  let g := running_mean x in
  (0 <= g O /\ g O <= x O /\ chain n x g) /\
  powCone (/ (1 + INR n)) (/ bigprod n x) (g (n - 1)%nat) 1.
Proof.
  intros Hn Hx g. split; [apply geo_mean_feasible; auto using Rlt_le|].
  unfold g. rewrite geo_mean_value by exact Hn.
  rewrite <- (geo_mean_pow n x) at 1 by auto using Rlt_le.
  rewrite <- (one_over (1 + _)), <- (one_over (_ ^ n)).
  apply inverse_power_feasible; auto using rpow_pos, prod_pos.
Qed.

Lemma inv_prod_optimal n t g x y :
  (0 < n)%nat -> 0 <= g O -> g O <= x O -> chain n x g ->
  powCone (/ (1 + INR n)) t (g (n - 1)%nat) 1 ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  (forall i, (i < n)%nat -> 0 < y i) /\ / bigprod n y <= t.
Proof.
  intros Hn Hstart Hfirst Hchain Hcone Hxy.
  destruct (geo_mean_optimal n g x y Hn Hstart Hfirst Hchain Hxy) as [Hy Hmean].
  rewrite <- one_over in Hcone.
  destruct (inverse_power_optimal n t _ _ Hn Hcone Hmean) as [Hpos Hle].
  apply (pow_lt _ n) in Hpos. rewrite geo_mean_pow in Hpos, Hle by assumption.
  split; [now apply entries_pos_of_prod|lra].
Qed.
