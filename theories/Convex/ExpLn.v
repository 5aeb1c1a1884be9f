(** Order and tangent bounds for [exp] and [ln], in the weak forms that graphs use.

    Coq's [ln] is 0 outside its domain, which makes [0 * ln 0] the 0 that entropy wants. *)

From Coq Require Import Reals Lra.
Local Open Scope R_scope.

Lemma exp_nonneg x : 0 <= exp x.
Proof. apply Rlt_le, exp_pos. Qed.

Lemma exp_le_exp x y : x <= y -> exp x <= exp y.
Proof. intros [Hlt| ->]; [now apply Rlt_le, exp_increasing|apply Rle_refl]. Qed.

Lemma ln_le_ln x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros Hx [Hlt| ->]; [now apply Rlt_le, ln_increasing|apply Rle_refl]. Qed.

Lemma exp_le_iff x y : exp x <= y <-> 0 < y /\ x <= ln y.
Proof.
  pose proof (exp_pos x) as Hpos. split.
  - intros Hle. split; [lra|]. rewrite <- (ln_exp x). now apply ln_le_ln.
  - intros [Hy Hle]. rewrite <- (exp_ln y Hy). now apply exp_le_exp.
Qed.

Lemma ln_le_iff x y : 0 < x -> (ln x <= y <-> x <= exp y).
Proof.
  intros Hx. split; intros Hle.
  - rewrite <- (exp_ln x Hx). now apply exp_le_exp.
  - rewrite <- (ln_exp y). now apply ln_le_ln.
Qed.

Lemma exp_minus x y : exp (x - y) = exp x / exp y.
Proof. unfold Rminus. now rewrite exp_plus, exp_Ropp. Qed.

Lemma ln_quotient x y : 0 < x -> 0 < y -> ln (x / y) = ln x - ln y.
Proof.
  intros Hx Hy. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat.
Qed.

Lemma ln_zero : ln 0 = 0.
Proof. unfold ln. destruct (Rlt_dec 0 0) as [Habsurd|_]; [exfalso; lra|reflexivity]. Qed.

Lemma ln_nonneg x : 1 <= x -> 0 <= ln x.
Proof. intros Hx. rewrite <- ln_1. apply ln_le_ln; lra. Qed.

Lemma ln_nonpos x : 0 < x -> x <= 1 -> ln x <= 0.
Proof. intros Hpos Hx. rewrite <- ln_1. now apply ln_le_ln. Qed.

(** [exp] lies above its tangent at 0, and [ln] below its tangent at 1. *)
Lemma exp_tangent x : 1 + x <= exp x.
Proof. apply exp_ineq1_le. Qed.

Lemma ln_tangent x : 0 < x -> ln x <= x - 1.
Proof. intros Hx. pose proof (exp_tangent (ln x)) as Hle. rewrite exp_ln in Hle; lra. Qed.
