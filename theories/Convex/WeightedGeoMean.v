(** The graph of the geometric mean with nonnegative weights [p].

    [t] is at most the mean when [∑ p i * t * ln (x i / t)] is nonnegative. The graph bounds each
    term from below by [u i], with [expCone (u i) (p i * t) (p i * x i)]. Unlike a power cone,
    this stays a cone when a weight is 0, so the weights may be data. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones Convex.ExpLn Convex.Rpow Convex.GeoMean.
Local Open Scope R_scope.

Local Notation mean n x p := (∏ i < n, rpow (x i) (p%function i / bigsum n p)) (only parsing).

Lemma prod_rpow_exp n x w :
  (forall i, (i < n)%nat -> w i = 0 \/ 0 < x i) ->
  ∏ i < n, rpow (x i) (w i) = exp (∑ i < n, w i * ln (x i)).
Proof.
  induction n as [|n IH]; intros Hx; simpl; [now rewrite exp_0|].
  rewrite exp_plus, IH by auto. f_equal.
  destruct (Hx n) as [->|Hpos]; [lia| |now apply rpow_exp_ln].
  now rewrite Rmult_0_l, exp_0, rpow_0_r.
Qed.

Lemma weighted_mean_nonneg n x p : 0 <= mean n x p.
Proof. apply prod_nonneg. auto using rpow_nonneg. Qed.

Lemma sum_log_ratios n x p t :
  0 < bigsum n p -> (forall i, (i < n)%nat -> p i = 0 \/ 0 < x i) ->
  0 < mean n x p /\
  ∑ i < n, p i * t * (ln (x i) - ln t) = bigsum n p * t * (ln (mean n x p) - ln t).
Proof.
  intros Htotal Hx. rewrite (prod_rpow_exp n x (fun i => p i / bigsum n p)).
  2: { intros i [->|Hpos]%Hx; lra. }
  split; [apply exp_pos|]. rewrite ln_exp, Rmult_minus_distr_l.
  rewrite <- sum_scale_l, (Rmult_assoc _ t (ln t)), <- (sum_scale_r n (t * ln t)), <- sum_minus.
  apply sum_ext. intros i _. field. lra.
Qed.

Lemma expCone_weighted u p t x :
  0 < p -> 0 < t -> (expCone u (p * t) (p * x) <-> 0 < x /\ u <= p * t * (ln x - ln t)).
Proof.
  intros Hp Ht. assert (Hscale : 0 < p * t) by nra. unfold expCone. set (v := u / (p * t)).
  replace u with (p * t * v) by (unfold v; field; lra).
  pose proof (exp_le_iff (v + ln t) x) as Hlog. rewrite exp_plus, exp_ln in Hlog by exact Ht.
  split.
  - intros [[_ Hle]|[Hzero _]]; [|lra]. destruct (proj1 Hlog) as [Hx Hv]; [nra|]. split; nra.
  - intros [Hx Hle]. left. assert (Hv : exp v * t <= x) by (apply Hlog; split; nra). split; nra.
Qed.

Lemma weighted_mean_feasible n x p :
  (forall i, (i < n)%nat -> 0 <= p i) -> 0 < bigsum n p ->
  (forall i, (i < n)%nat -> 0 <= p i * x i) ->
  let t := mean n x p in
  let u := fun i => p i * t * (ln (x i) - ln t) in
  (forall i, (i < n)%nat -> expCone (u i) (p i * t) (p i * x i)) /\ 0 <= bigsum n u.
Proof.
  intros Hp Htotal Hdomain t u. destruct (weighted_mean_nonneg n x p) as [Ht|Ht]; fold t in Ht.
  2: { unfold u. rewrite <- Ht. split; [intros i Hi%Hdomain; right|apply sum_nonneg; intros]; lra. }
  assert (Hx : forall i, (i < n)%nat -> p i = 0 \/ 0 < x i).
  { intros i Hi. pose proof (entries_pos_of_prod n _ (fun j _ => rpow_nonneg _ _) Ht i Hi) as Hpos.
    unfold rpow in Hpos. destruct (Rlt_dec 0 (x i)); [now right|left].
    destruct Req_EM_T; [|lra]. pose proof (Rinv_0_lt_compat _ Htotal). nra. }
  split.
  - intros i Hi. unfold u. destruct (Hp i Hi) as [Hpos| <-]; [|right; lra].
    apply expCone_weighted; [assumption..|]. specialize (Hx i Hi). lra.
  - unfold u. rewrite (proj2 (sum_log_ratios n x p t Htotal Hx)). fold t. lra.
Qed.

Lemma weighted_mean_domain u p t x y :
  0 <= p -> expCone u (p * t) (p * x) -> x <= y -> 0 <= p * y.
Proof.
  intros Hp Hcone Hxy. pose proof (exp_pos (u / (p * t))) as Hexp.
  assert (Hx : 0 <= p * x) by (destruct Hcone as [[Hscale Hle]|Hedge]; nra). nra.
Qed.

Lemma weighted_mean_optimal n p t u x y :
  (forall i, (i < n)%nat -> 0 <= p i) -> 0 < bigsum n p ->
  (forall i, (i < n)%nat -> expCone (u i) (p i * t) (p i * x i)) -> 0 <= bigsum n u ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  t <= mean n y p.
Proof.
  intros Hp Htotal Hcone Hsum Hxy.
  destruct (Rle_or_lt t 0) as [Ht|Ht]; [apply (Rle_trans _ _ _ Ht), weighted_mean_nonneg|].
  assert (Hentry : forall i, (i < n)%nat ->
                   (p i = 0 \/ 0 < y i) /\ u i <= p i * t * (ln (y i) - ln t)).
  { intros i Hi. specialize (Hcone i Hi). specialize (Hxy i Hi). destruct (Hp i Hi) as [Hpos|Hzero].
    - apply expCone_weighted in Hcone as [Hx Hu]; [|assumption..]. split; [lra|].
      pose proof (ln_le_ln _ _ Hx Hxy). apply (Rle_trans _ _ _ Hu), Rmult_le_compat_l; nra.
    - rewrite <- Hzero in *. unfold expCone in Hcone. lra. }
  destruct (sum_log_ratios n y p t Htotal) as [Hmean Hlogs]; [apply Hentry|].
  assert (Hle : bigsum n u <= ∑ i < n, p i * t * (ln (y i) - ln t)) by apply sum_le, Hentry.
  assert (Hscale : 0 < bigsum n p * t) by nra.
  rewrite <- (exp_ln t Ht). apply exp_le_iff. split; nra.
Qed.
