(** Graphs of powers. Each is one cone, with objective [t] and the power as its solution.

    - [|x| ^ p] for [1 < p], and so [x ^ k]: [powCone (1 / p) t 1 x]
    - [x ^ p] for [0 < p < 1]: [powCone p x 1 t]
    - [x ^ p] for [p < 0], and so [1 / x ^ k]: [powCone (1 / (1 - p)) t x 1]
    - [c ^ x] for [0 < c]: [expCone (x * ln c) 1 t] *)

From Coq Require Import Reals Lra Lia Compare_dec.
From Vericone Require Import Arrays Cones Convex.ExpLn Convex.Rpow.
Local Open Scope R_scope.

(** A model's [1 / x] is stated as [/ x]. *)
Lemma one_over x : 1 / x = / x.
Proof. apply Rmult_1_l. Qed.

(** A power cone with its inequality raised to the power [p]. *)
Lemma powCone_reciprocal p x y z :
  1 < p ->
  (powCone (1 / p) x y z <-> 0 <= x /\ 0 <= y /\ rpow (Rabs z) p <= x * rpow y (p - 1)).
Proof.
  intros Hp.
  enough (Hraise : 0 <= x -> 0 <= y ->
            (Rabs z <= rpow x (1 / p) * rpow y (1 - 1 / p) <->
             rpow (Rabs z) p <= x * rpow y (p - 1))) by (unfold powCone; tauto).
  intros Hx Hy. replace (1 - 1 / p) with ((p - 1) * (1 / p)) by (field; lra).
  rewrite <- rpow_rpow, <- rpow_mult by auto using rpow_nonneg.
  apply le_root_iff; [lra|apply Rabs_pos|auto using Rmult_le_pos, rpow_nonneg].
Qed.

(** ** Exponents above 1 *)

Lemma powCone_abs_power p t x : 1 < p -> (powCone (1 / p) t 1 x <-> rpow (Rabs x) p <= t).
Proof.
  intros Hp. rewrite powCone_reciprocal, rpow_1_l by exact Hp.
  pose proof (rpow_nonneg (Rabs x) p) as Hnonneg. lra.
Qed.

Lemma abs_power_feasible p x : 1 < p -> powCone (1 / p) (rpow (Rabs x) p) 1 x.
Proof. intros Hp. apply powCone_abs_power; lra. Qed.

Lemma abs_power_optimal p t x y :
  1 < p -> powCone (1 / p) t 1 x -> Rabs y <= Rabs x -> rpow (Rabs y) p <= t.
Proof.
  intros Hp Hcone Hyx. apply powCone_abs_power in Hcone; [|exact Hp].
  eapply Rle_trans; [|exact Hcone]. apply rpow_le; [lra|apply Rabs_pos|exact Hyx].
Qed.

Lemma convex_power_feasible p x : 1 < p -> 0 <= x -> powCone (1 / p) (rpow x p) 1 x.
Proof. intros Hp Hx. apply powCone_abs_power; [|rewrite Rabs_pos_eq]; lra. Qed.

(** No graph can imply [0 <= y] of every [y <= x], so it is a hypothesis. *)
Lemma convex_power_optimal p t x y :
  1 < p -> powCone (1 / p) t 1 x -> 0 <= y -> y <= x -> rpow y p <= t.
Proof.
  intros Hp Hcone Hy Hyx. rewrite <- (Rabs_pos_eq y Hy).
  apply (abs_power_optimal p t x y Hp Hcone). rewrite !Rabs_pos_eq; lra.
Qed.

(** The cone that stands in for an exponent of 1. *)
Lemma powCone_linear a t x : powCone a t t x <-> Rabs x <= t.
Proof.
  unfold powCone. pose proof (Rabs_pos x) as Hx.
  destruct (Rle_dec 0 t); [rewrite rpow_complement by assumption|]; lra.
Qed.

Lemma powCone_from_one p t x :
  1 <= p -> 0 <= x -> let s := if Req_EM_T p 1 then 1 else 0 in
  (powCone (/ p - s / 2) t (1 - s + s * t) x <-> rpow x p <= t).
Proof.
  intros Hp Hx. cbv zeta. destruct (Req_EM_T p 1) as [->|Hne].
  - replace (1 - 1 + 1 * t) with t by ring. now rewrite powCone_linear, Rabs_pos_eq, rpow_1_r.
  - replace (/ p - 0 / 2) with (1 / p) by lra. replace (1 - 0 + 0 * t) with 1 by ring.
    rewrite powCone_abs_power, Rabs_pos_eq; lra.
Qed.

(** ** Natural exponents

    There is no power cone for the exponents 0 and 1, so for those this one says [1 <= t] and
    [Rabs x <= t]. *)

Lemma powCone_natural_power k t x :
  powCone (if lt_dec k 2 then 1 / 2 else / INR k) t (if lt_dec k 2 then t else 1)
    (if Nat.eq_dec k 0 then 1 else x) <-> Rabs x ^ k <= t.
Proof.
  destruct (lt_dec k 2), (Nat.eq_dec k 0) as [->|Hk]; [| |lia|].
  - now rewrite powCone_linear, Rabs_R1.
  - replace k with 1%nat by lia. now rewrite powCone_linear, pow_1.
  - rewrite <- one_over, powCone_abs_power, rpow_pow; [easy|apply Rabs_pos|apply lt_1_INR; lia].
Qed.

Lemma even_power_abs k x : (k mod 2 = 0)%nat -> Rabs x ^ k = x ^ k.
Proof.
  intros Heven. now rewrite (Nat.div_mod k 2), Heven, Nat.add_0_r, !pow_mult, pow2_abs by lia.
Qed.

Lemma even_power_opp k x : (k mod 2 = 0)%nat -> (- x) ^ k = x ^ k.
Proof. intros Heven. now rewrite <- even_power_abs, Rabs_Ropp, even_power_abs. Qed.

Lemma odd_power_opp k x : (k mod 2 = 1)%nat -> (- x) ^ k = - x ^ k.
Proof.
  intros Hodd. rewrite (Nat.div_mod k 2), Hodd, !pow_add, !pow_mult by lia.
  replace ((- x) ^ 2) with (x ^ 2) by ring. ring.
Qed.

(** ** Exponents between 0 and 1 *)

Lemma concave_power_feasible p x : 0 <= x -> powCone p x 1 (rpow x p).
Proof. intros Hx. unfold powCone. rewrite rpow_1_l, Rabs_pos_eq by apply rpow_nonneg. lra. Qed.

Lemma concave_power_optimal p t x y :
  0 < p -> powCone p x 1 t -> x <= y -> 0 <= y /\ t <= rpow y p.
Proof.
  intros Hp (Hx & _ & Hle) Hxy. rewrite rpow_1_l in Hle.
  assert (Hmono : rpow x p <= rpow y p) by (apply rpow_le; lra).
  pose proof (Rle_abs t) as Habs. lra.
Qed.

Lemma powCone_up_to_one p t x :
  let s := if Req_EM_T p 1 then 1 else 0 in
  (powCone (p - s / 2) x (1 - s + s * x) t <-> 0 <= x /\ Rabs t <= rpow x p).
Proof.
  cbv zeta. destruct (Req_EM_T p 1) as [->|Hne].
  - replace (1 - 1 + 1 * x) with x by ring. rewrite powCone_linear. pose proof (Rabs_pos t) as Ht.
    destruct (Rle_dec 0 x); [rewrite rpow_1_r by assumption|]; lra.
  - replace (p - 0 / 2) with p by lra. replace (1 - 0 + 0 * x) with 1 by ring.
    unfold powCone. rewrite rpow_1_l. lra.
Qed.

(** ** Negative exponents *)

Lemma powCone_negative_power p t x :
  p < 0 -> (powCone (1 / (1 - p)) t x 1 <-> 0 < x /\ rpow x p <= t).
Proof.
  intros Hp. rewrite powCone_reciprocal, Rabs_R1, rpow_1_l by lra.
  replace (1 - p - 1) with (- p) by ring.
  assert (Hinverse : 0 < x -> 0 < rpow x p /\ rpow x p * rpow x (- p) = 1).
  { intros Hx. rewrite <- rpow_plus, Rplus_opp_r, rpow_0_r; auto using rpow_pos. }
  split.
  - intros (Ht & [Hx| <-] & Hle); [|rewrite rpow_0_l in Hle; lra].
    destruct (Hinverse Hx) as [Hpos Hone]. nra.
  - intros [Hx Hle]. destruct (Hinverse Hx) as [Hpos Hone].
    pose proof (rpow_nonneg x (- p)) as Hnonneg. nra.
Qed.

Lemma negative_power_feasible p x : p < 0 -> 0 < x -> powCone (1 / (1 - p)) (rpow x p) x 1.
Proof. intros Hp Hx. apply powCone_negative_power; lra. Qed.

Lemma negative_power_optimal p t x y :
  p < 0 -> powCone (1 / (1 - p)) t x 1 -> x <= y -> 0 < y /\ rpow y p <= t.
Proof.
  intros Hp Hcone Hxy. apply powCone_negative_power in Hcone as [Hx Hle]; [|exact Hp].
  assert (Hmono : rpow y p <= rpow x p) by (apply rpow_le_neg; lra). lra.
Qed.

Lemma powCone_inverse_power p t x :
  0 < p -> (powCone (/ (1 + p)) t x 1 <-> 0 < x /\ / rpow x p <= t).
Proof.
  intros Hp. replace (/ (1 + p)) with (1 / (1 - - p)) by (field; lra).
  rewrite powCone_negative_power by lra.
  destruct (Rlt_dec 0 x); [rewrite rpow_opp by assumption|]; lra.
Qed.

Lemma inverse_power_feasible k x :
  (0 < k)%nat -> 0 < x -> powCone (1 / (1 + INR k)) (1 / x ^ k) x 1.
Proof.
  intros Hk%lt_0_INR Hx. rewrite <- rpow_pow, <- rpow_opp by lra.
  replace (1 + INR k) with (1 - - INR k) by ring. apply negative_power_feasible; lra.
Qed.

Lemma inverse_power_optimal k t x y :
  (0 < k)%nat -> powCone (1 / (1 + INR k)) t x 1 -> x <= y -> 0 < y /\ 1 / y ^ k <= t.
Proof.
  intros Hk%lt_0_INR Hcone Hxy. replace (1 + INR k) with (1 - - INR k) in Hcone by ring.
  destruct (negative_power_optimal (- INR k) t x y) as [Hy Hle]; [lra|assumption..|].
  rewrite rpow_opp, rpow_pow in Hle; lra.
Qed.

(** ** A constant base *)

Lemma expCone_exponential c t x : 0 < c -> (expCone (x * ln c) 1 t <-> rpow c x <= t).
Proof. intros Hc. rewrite rpow_exp_ln by exact Hc. apply expCone_one. Qed.

Lemma exponential_feasible c x : 0 < c -> expCone (x * ln c) 1 (rpow c x).
Proof. intros Hc. apply expCone_exponential; lra. Qed.

Lemma exponential_optimal_increasing c t x y :
  1 <= c -> expCone (x * ln c) 1 t -> y <= x -> rpow c y <= t.
Proof.
  intros Hc Hcone%expCone_one Hyx. rewrite rpow_exp_ln by lra.
  eapply Rle_trans; [|exact Hcone]. auto using exp_le_exp, Rmult_le_compat_r, ln_nonneg.
Qed.

Lemma exponential_optimal_decreasing c t x y :
  0 < c -> c <= 1 -> expCone (x * ln c) 1 t -> x <= y -> rpow c y <= t.
Proof.
  intros Hpos Hc Hcone%expCone_one Hxy. rewrite rpow_exp_ln by exact Hpos.
  eapply Rle_trans; [|exact Hcone]. apply exp_le_exp.
  pose proof (ln_nonpos c Hpos Hc) as Hln. nra.
Qed.
