(** Real powers of nonnegative numbers: signs, order, algebra, and agreement with
    [pow], [sqrt] and [exp]. Since [rpow 0 p] is 0 unless [p] is 0, most laws hold at 0 too. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Convex.ExpLn.
Local Open Scope R_scope.

Lemma rpow_exp_ln x p : 0 < x -> rpow x p = exp (p * ln x).
Proof. intros Hx. unfold rpow. now destruct (Rlt_dec 0 x). Qed.

Lemma rpow_0_l p : p <> 0 -> rpow 0 p = 0.
Proof. intros Hp. unfold rpow. destruct (Rlt_dec 0 0), (Req_EM_T p 0); lra. Qed.

Lemma rpow_0_r x : rpow x 0 = 1.
Proof.
  unfold rpow. destruct (Rlt_dec 0 x); [now apply Rpower_O|]. now destruct (Req_EM_T 0 0).
Qed.

Lemma rpow_1_l p : rpow 1 p = 1.
Proof. rewrite rpow_exp_ln, ln_1, Rmult_0_r by lra. apply exp_0. Qed.

Lemma rpow_1_r x : 0 <= x -> rpow x 1 = x.
Proof.
  intros [Hx| <-]; [|apply rpow_0_l; lra]. now rewrite rpow_exp_ln, Rmult_1_l, exp_ln.
Qed.

Lemma rpow_pos x p : 0 < x -> 0 < rpow x p.
Proof. intros Hx. rewrite rpow_exp_ln by exact Hx. apply exp_pos. Qed.

Lemma rpow_nonneg x p : 0 <= rpow x p.
Proof.
  unfold rpow. destruct (Rlt_dec 0 x); [apply exp_nonneg|]. destruct (Req_EM_T p 0); lra.
Qed.

Lemma ln_rpow x p : 0 < x -> ln (rpow x p) = p * ln x.
Proof. intros Hx. now rewrite rpow_exp_ln, ln_exp. Qed.

Lemma rpow_exp x p : rpow (exp x) p = exp (p * x).
Proof. now rewrite rpow_exp_ln, ln_exp by apply exp_pos. Qed.

(** ** Algebra *)

Lemma rpow_plus x p q : 0 < x -> rpow x (p + q) = rpow x p * rpow x q.
Proof. intros Hx. rewrite !rpow_exp_ln, <- exp_plus by exact Hx. f_equal. ring. Qed.

Lemma rpow_plus_nonneg x p q : 0 <= x -> p + q <> 0 -> rpow x (p + q) = rpow x p * rpow x q.
Proof.
  intros [Hx| <-] Hsum; [now apply rpow_plus|]. rewrite (rpow_0_l _ Hsum).
  destruct (Req_dec p 0) as [Hp|Hp]; [rewrite (rpow_0_l q)|rewrite (rpow_0_l p)]; lra.
Qed.

Lemma rpow_complement x p : 0 <= x -> rpow x p * rpow x (1 - p) = x.
Proof.
  intros Hx. rewrite <- rpow_plus_nonneg by lra.
  replace (p + (1 - p)) with 1 by ring. now apply rpow_1_r.
Qed.

Lemma rpow_opp x p : 0 < x -> rpow x (- p) = 1 / rpow x p.
Proof.
  intros Hx. rewrite !rpow_exp_ln, Ropp_mult_distr_l_reverse, exp_Ropp by exact Hx. lra.
Qed.

Lemma rpow_mult x y p : 0 <= x -> 0 <= y -> rpow (x * y) p = rpow x p * rpow y p.
Proof.
  intros Hx Hy. destruct (Req_dec p 0) as [->|Hp]; [rewrite !rpow_0_r; ring|].
  destruct Hx as [Hx| <-]; [|rewrite Rmult_0_l, rpow_0_l; lra].
  destruct Hy as [Hy| <-]; [|rewrite Rmult_0_r, rpow_0_l; lra].
  rewrite !rpow_exp_ln, ln_mult, <- exp_plus by nra. f_equal. ring.
Qed.

Lemma rpow_rpow x p q : 0 <= x -> rpow (rpow x p) q = rpow x (p * q).
Proof.
  intros [Hx| <-].
  - rewrite !(rpow_exp_ln x), rpow_exp by exact Hx. f_equal. ring.
  - destruct (Req_dec p 0) as [->|Hp]; [now rewrite Rmult_0_l, rpow_0_r, rpow_1_l|].
    destruct (Req_dec q 0) as [->|Hq]; [now rewrite Rmult_0_r, !rpow_0_r|].
    rewrite (rpow_0_l p Hp), !rpow_0_l; auto.
Qed.

Lemma root_rpow x p : 0 <= x -> p <> 0 -> rpow (rpow x p) (1 / p) = x.
Proof.
  intros Hx Hp. rewrite rpow_rpow by exact Hx.
  replace (p * (1 / p)) with 1 by now field. now apply rpow_1_r.
Qed.

Lemma rpow_root x p : 0 <= x -> p <> 0 -> rpow (rpow x (1 / p)) p = x.
Proof. intros Hx Hp. now rewrite rpow_rpow, Rmult_comm, <- rpow_rpow, root_rpow. Qed.

Lemma rpow_prod n x p :
  (forall i, (i < n)%nat -> 0 <= x i) -> rpow (bigprod n x) p = ∏ i < n, rpow (x i) p.
Proof.
  induction n as [|n IH]; intros Hx; simpl; [apply rpow_1_l|].
  rewrite rpow_mult, IH; auto using prod_nonneg.
Qed.

Lemma rpow_pow x k : 0 <= x -> rpow x (INR k) = x ^ k.
Proof.
  intros Hx. induction k as [|k IH]; [apply rpow_0_r|]. pose proof (pos_INR k) as Hk.
  rewrite S_INR, rpow_plus_nonneg, IH, rpow_1_r by lra. simpl. ring.
Qed.

Lemma rpow_sqrt x : 0 <= x -> rpow x (1 / 2) = sqrt x.
Proof.
  intros Hx. symmetry. apply sqrt_lem_1; [exact Hx|apply rpow_nonneg|].
  replace (1 / 2) with (1 - 1 / 2) at 2 by lra. now apply rpow_complement.
Qed.

(** ** Order *)

Lemma rpow_lt x y p : 0 < p -> 0 <= x -> x < y -> rpow x p < rpow y p.
Proof.
  intros Hp [Hx| <-] Hlt; [|rewrite rpow_0_l by lra; now apply rpow_pos].
  rewrite !rpow_exp_ln by lra. now apply exp_increasing, Rmult_lt_compat_l, ln_increasing.
Qed.

Lemma rpow_le x y p : 0 <= p -> 0 <= x -> x <= y -> rpow x p <= rpow y p.
Proof.
  intros [Hp| <-] Hx; [|rewrite !rpow_0_r; lra].
  intros [Hlt| ->]; [now apply Rlt_le, rpow_lt|apply Rle_refl].
Qed.

Lemma rpow_le_iff x y p : 0 < p -> 0 <= x -> 0 <= y -> (rpow x p <= rpow y p <-> x <= y).
Proof.
  intros Hp Hx Hy. split; [|apply rpow_le; lra].
  intros Hle. apply Rnot_lt_le. intros Hlt. apply (rpow_lt y x p Hp Hy) in Hlt. lra.
Qed.

Lemma rpow_le_neg x y p : p <= 0 -> 0 < x -> x <= y -> rpow y p <= rpow x p.
Proof.
  intros Hp Hx Hle. rewrite !rpow_exp_ln by lra.
  now apply exp_le_exp, Rmult_le_compat_neg_l, ln_le_ln.
Qed.

Lemma le_root_iff x y p :
  0 < p -> 0 <= x -> 0 <= y -> (x <= rpow y (1 / p) <-> rpow x p <= y).
Proof.
  intros Hp Hx Hy.
  rewrite <- (rpow_le_iff x _ p), rpow_root by (apply rpow_nonneg || lra). reflexivity.
Qed.

Lemma root_le_iff x y p :
  0 < p -> 0 <= x -> 0 <= y -> (rpow x (1 / p) <= y <-> x <= rpow y p).
Proof.
  intros Hp Hx Hy.
  rewrite <- (rpow_le_iff _ y p), rpow_root by (apply rpow_nonneg || lra). reflexivity.
Qed.

(** The exponent [1 / p] of a power cone is one that a solver accepts. *)
Lemma reciprocal_exponent p : 1 < p -> 0 < 1 / p < 1.
Proof. intros Hp. assert (Hinv : 1 / p * p = 1) by (field; lra). nra. Qed.
