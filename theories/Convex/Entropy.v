(** Graphs of the perspectives of [exp] and [ln], on their closed domains.

    - relative entropy [x * ln (x / y)]: [t] with [expCone (- t) x y]
    - Kullback-Leibler divergence: [t - x + y] with the same cone
    - entropy [- x * ln x]: [t] with [expCone t x 1]
    - [x * exp x]: [t] with [expCone u x t] and [x ^ 2 <= u] *)

From Coq Require Import Reals Lra.
From Vericone Require Import Arrays Cones Convex.ExpLn.
Local Open Scope R_scope.

Lemma expCone_interior x y z : 0 < y -> (expCone x y z <-> 0 < z /\ x <= y * (ln z - ln y)).
Proof.
  intros Hy.
  assert (Hexp : y * exp (x / y) = exp (ln y + x / y)) by now rewrite exp_plus, exp_ln.
  assert (Hx : x = y * (x / y)) by (field; lra).
  assert (Hscale : ln y + x / y <= ln z <-> x <= y * (ln z - ln y)) by (split; nra).
  unfold expCone. rewrite Hexp, exp_le_iff, Hscale. lra.
Qed.

Lemma expCone_edge x z : expCone x 0 z <-> x <= 0 /\ 0 <= z.
Proof. unfold expCone. lra. Qed.

Lemma expCone_nonneg x y z : expCone x y z -> 0 <= y.
Proof. unfold expCone. lra. Qed.

Lemma expCone_le x y z z' : expCone x y z -> z <= z' -> expCone x y z'.
Proof. unfold expCone. lra. Qed.

(** ** Relative entropy *)

Lemma expCone_rel_entr t x y :
  expCone (- t) x y <-> (0 <= x /\ 0 <= y /\ (x = 0 \/ 0 < y)) /\ x * ln (x / y) <= t.
Proof.
  destruct (Rtotal_order 0 x) as [Hx|[<-|Hx]].
  - rewrite expCone_interior by exact Hx.
    destruct (Rlt_dec 0 y) as [Hy|Hy]; [rewrite ln_quotient by assumption|]; lra.
  - rewrite expCone_edge. lra.
  - unfold expCone. lra.
Qed.

Lemma rel_entr_feasible x y :
  0 <= x -> 0 <= y -> x = 0 \/ 0 < y -> expCone (- (x * ln (x / y))) x y.
Proof. intros Hx Hy Hedge. apply expCone_rel_entr. lra. Qed.

Lemma rel_entr_optimal t x y y' :
  expCone (- t) x y -> y <= y' ->
  (0 <= x /\ 0 <= y' /\ (x = 0 \/ 0 < y')) /\ x * ln (x / y') <= t.
Proof. intros Hcone Hle. now apply expCone_rel_entr, (expCone_le _ _ y). Qed.

(** The solution is that of relative entropy, so [rel_entr_feasible] serves here too. *)
Lemma kl_div_optimal t x y :
  expCone (- t) x y ->
  (0 <= x /\ 0 <= y /\ (x = 0 \/ 0 < y)) /\ x * ln (x / y) - x + y <= t - x + y.
Proof. rewrite expCone_rel_entr. lra. Qed.

Lemma kl_div_nonneg x y : 0 <= x -> 0 <= y -> x = 0 \/ 0 < y -> 0 <= x * ln (x / y) - x + y.
Proof.
  intros [Hx| <-] Hy Hedge; [|lra]. assert (Hpos : 0 < y) by lra.
  pose proof (ln_tangent (y / x) (Rdiv_lt_0_compat y x Hpos Hx)) as Htangent.
  assert (Hratio : y = x * (y / x)) by (field; lra).
  rewrite ln_quotient in * by assumption. nra.
Qed.

(** ** Entropy *)

Lemma expCone_entr t x : expCone t x 1 <-> 0 <= x /\ t <= - x * ln x.
Proof.
  rewrite <- (Ropp_involutive t), expCone_rel_entr. replace (x / 1) with x by field. lra.
Qed.

Lemma entr_feasible x : 0 <= x -> expCone (- x * ln x) x 1.
Proof. intros Hx. apply expCone_entr. lra. Qed.

Lemma entr_optimal t x : expCone t x 1 -> 0 <= x /\ t <= - x * ln x.
Proof. apply expCone_entr. Qed.

(** ** [x * exp x], with solution [u := x ^ 2] *)

Lemma xexp_feasible x : 0 <= x -> expCone (x ^ 2) x (x * exp x).
Proof.
  intros [Hx| <-]; [left|right; lra]. replace (x ^ 2 / x) with x by (field; lra). lra.
Qed.

Lemma xexp_optimal t u x y :
  expCone u x t -> x ^ 2 <= u -> 0 <= y -> y <= x -> y * exp y <= t.
Proof.
  intros [[Hx Hle]|(Hx & _ & Ht)] Hu Hy Hyx; [|replace y with 0; lra].
  eapply Rle_trans; [|exact Hle].
  apply Rmult_le_compat; [exact Hy|apply exp_nonneg|exact Hyx|apply exp_le_exp].
  assert (Hratio : u = x * (u / x)) by (field; lra). nra.
Qed.
