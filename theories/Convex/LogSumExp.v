(** Graphs of the logarithm of a sum of exponentials, and of its two-term case, the logistic
    function. Both have objective [t], and say that the [exp (x i - t)] sum to at most 1. *)

From Coq Require Import Reals Lra.
From Vericone Require Import Arrays Cones Convex.ExpLn.
Local Open Scope R_scope.

Lemma ln_le_scaled s t : 0 < s -> s * exp (- t) <= 1 -> ln s <= t.
Proof.
  intros Hs Hle. apply ln_nonpos in Hle; [|auto using Rmult_lt_0_compat, exp_pos].
  rewrite ln_mult, ln_exp in Hle; [lra|exact Hs|apply exp_pos].
Qed.

Lemma mult_exp_opp_ln s : 0 < s -> s * exp (- ln s) = 1.
Proof. intros Hs. rewrite exp_Ropp, exp_ln by exact Hs. field. lra. Qed.

Lemma sum_exp_pos n x : (0 < n)%nat -> 0 < ∑ i < n, exp (x i).
Proof. intros Hn. apply sum_pos; auto using exp_pos. Qed.

Lemma sum_exp_shift n x t : ∑ i < n, exp (x i - t) = (∑ i < n, exp (x i)) * exp (- t).
Proof. rewrite <- sum_scale_r. apply sum_ext. intros i _. apply exp_plus. Qed.

Lemma log_sum_exp_feasible n x :
  (0 < n)%nat ->
  let t := ln (∑ i < n, exp (x i)) in
  (forall i, (i < n)%nat -> expCone (x i - t) 1 (exp (x i - t))) /\
  ∑ i < n, exp (x i - t) <= 1.
Proof.
  intros Hn t. split; [intros i _; apply expCone_one, Rle_refl|].
  rewrite sum_exp_shift. now apply Req_le, mult_exp_opp_ln, sum_exp_pos.
Qed.

Lemma log_sum_exp_optimal n t u x y :
  (0 < n)%nat ->
  (forall i, (i < n)%nat -> expCone (x i - t) 1 (u i)) -> bigsum n u <= 1 ->
  (forall i, (i < n)%nat -> y i <= x i) ->
  ln (∑ i < n, exp (y i)) <= t.
Proof.
  intros Hn Hcone Hsum Hyx. apply ln_le_scaled; [now apply sum_exp_pos|].
  rewrite <- sum_exp_shift. eapply Rle_trans; [|exact Hsum]. apply sum_le. intros i Hi.
  eapply Rle_trans; [|now apply expCone_one, (Hcone i)].
  now apply exp_le_exp, Rplus_le_compat_r, Hyx.
Qed.

Lemma logistic_feasible x :
  let t := ln (1 + exp x) in
  expCone (- t) 1 (exp (- t)) /\ expCone (x - t) 1 (exp (x - t)) /\
  exp (- t) + exp (x - t) <= 1.
Proof.
  intros t. rewrite !expCone_one. pose proof (exp_pos x) as Hpos.
  assert (Hone : (1 + exp x) * exp (- t) = 1) by (apply mult_exp_opp_ln; lra).
  unfold Rminus. rewrite exp_plus. lra.
Qed.

Lemma logistic_optimal t u v x y :
  expCone (- t) 1 u -> expCone (x - t) 1 v -> u + v <= 1 -> y <= x -> ln (1 + exp y) <= t.
Proof.
  intros Hu%expCone_one Hv%expCone_one Hsum Hyx. pose proof (exp_pos y) as Hpos.
  assert (Hmono : exp y * exp (- t) <= exp (x - t)).
  { rewrite <- exp_plus. apply exp_le_exp. lra. }
  apply ln_le_scaled; lra.
Qed.

Lemma logistic_pos x : 0 < ln (1 + exp x).
Proof. pose proof (exp_pos x) as Hpos. rewrite <- ln_1. apply ln_increasing; lra. Qed.
