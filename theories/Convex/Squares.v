(** Graphs of the atoms that are built from squares and grow with the magnitude of their
    argument: the Euclidean norm, a sum of squares over a linear term, and Huber's loss. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Cones.
Local Open Scope R_scope.

Lemma square_le_abs x y : Rabs y <= Rabs x -> y ^ 2 <= x ^ 2.
Proof. intros Hle. rewrite <- (pow2_abs x). now apply pow_maj_Rabs. Qed.

Lemma sum_squares_le_abs n x y :
  (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) -> ∑ i < n, y i ^ 2 <= ∑ i < n, x i ^ 2.
Proof. intros Hle. apply sum_le. auto using square_le_abs. Qed.

Lemma sum_squares_zero n x : ∑ i < n, x i ^ 2 = 0 <-> forall i, (i < n)%nat -> x i = 0.
Proof.
  split.
  - intros Hsum i Hi.
    pose proof (term_le_sum n i (fun j => x j ^ 2) Hi (fun j _ => pow2_ge_0 (x j))) as Hterm.
    cbv beta in Hterm. nra.
  - intros Hzero. rewrite <- (sum_zero n). apply sum_ext. intros i Hi. rewrite Hzero; [ring|easy].
Qed.

Lemma norm2_optimal n t x y :
  soCone n t x -> (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) ->
  sqrt (∑ i < n, y i ^ 2) <= t.
Proof. intros [Ht Hle] Hyx%sum_squares_le_abs. apply soCone_norm. split; lra. Qed.

(** ** Squares over a linear term: [t] with [rotatedSoCone n t (y / 2) x] *)

Lemma quotient_le_iff s t y :
  0 <= s ->
  (0 <= t /\ 0 <= y /\ s <= t * y <-> (0 <= y /\ (0 < y \/ s = 0)) /\ s / y <= t).
Proof.
  intros Hs. destruct (Rtotal_order 0 y) as [Hy|[<-|Hy]]; [| |lra].
  - assert (Hratio : s = s / y * y) by (field; lra).
    split; [intros (Ht & _ & Hle); split; [lra|nra]|intros [_ Hle]].
    assert (Hquotient : 0 <= s / y) by nra. nra.
  - unfold Rdiv. rewrite Rinv_0. lra.
Qed.

Lemma rotatedSoCone_quad_over_lin n t x y :
  rotatedSoCone n t (y / 2) x <->
  (0 <= y /\ (0 < y \/ forall i, (i < n)%nat -> x i = 0)) /\ (∑ i < n, x i ^ 2) / y <= t.
Proof.
  rewrite <- sum_squares_zero, <- quotient_le_iff by apply sum_squares_nonneg.
  unfold rotatedSoCone. lra.
Qed.

Lemma quad_over_lin_feasible n x y :
  0 <= y -> (0 < y \/ forall i, (i < n)%nat -> x i = 0) ->
  rotatedSoCone n ((∑ i < n, x i ^ 2) / y) (y / 2) x.
Proof. intros Hy Hedge. apply rotatedSoCone_quad_over_lin. auto using Rle_refl. Qed.

Lemma quad_over_lin_optimal n t x y x' y' :
  rotatedSoCone n t (y / 2) x ->
  (forall i, (i < n)%nat -> Rabs (x' i) <= Rabs (x i)) -> y <= y' ->
  (0 <= y' /\ (0 < y' \/ forall i, (i < n)%nat -> x' i = 0)) /\ (∑ i < n, x' i ^ 2) / y' <= t.
Proof.
  intros (Ht & Hy & Hle) Hx%sum_squares_le_abs Hyy'.
  apply rotatedSoCone_quad_over_lin. repeat split; nra.
Qed.

Lemma square_over_lin_feasible x y :
  0 <= y -> 0 < y \/ x = 0 -> rotatedSoCone 1 (x ^ 2 / y) (y / 2) (vector (x :: nil)).
Proof.
  intros Hy Hedge. apply rotatedSoCone_scalar.
  enough (Hcone : 0 <= x ^ 2 / y /\ 0 <= y /\ x ^ 2 <= x ^ 2 / y * y) by lra.
  apply quotient_le_iff; [apply pow2_ge_0|]. destruct Hedge as [Hpos| ->]; lra.
Qed.

Lemma square_over_lin_optimal t x y x' y' :
  rotatedSoCone 1 t (y / 2) (vector (x :: nil)) -> Rabs x' <= Rabs x -> y <= y' ->
  (0 <= y' /\ (0 < y' \/ x' = 0)) /\ x' ^ 2 / y' <= t.
Proof.
  intros (Ht & Hy & Hle)%rotatedSoCone_scalar Hx%square_le_abs Hyy'.
  assert (Hzero : x' = 0 <-> x' ^ 2 = 0) by (split; nra).
  rewrite Hzero. apply quotient_le_iff; [apply pow2_ge_0|]. repeat split; nra.
Qed.

(** ** Huber's loss

    The graph splits [x] into a part [w] that is squared and a rest that is charged linearly:
    [w ^ 2 + 2 * M * Rabs (x - w)]. The best [w] is [x] clipped to magnitude [M]. *)

Local Notation huber M x :=
  (if Rle_dec (Rabs x) M then x ^ 2 else 2 * M * Rabs x - M ^ 2) (only parsing).

Lemma huber_value M x :
  0 <= M -> let w := Rmax (- M) (Rmin M x) in w ^ 2 + 2 * M * Rabs (x - w) = huber M x.
Proof.
  intros HM. cbv zeta. destruct (Rle_dec (Rabs x) M) as [Hsmall|Hlarge].
  - assert (Hbounds : - M <= x <= M) by (split_Rabs; lra).
    rewrite Rmin_right, Rmax_right, Rminus_diag_eq, Rabs_R0; lra.
  - assert (Hcases : M < x \/ x < - M) by (split_Rabs; lra).
    destruct Hcases as [Habove|Hbelow].
    + rewrite Rmin_left, Rmax_right, !Rabs_pos_eq; lra.
    + rewrite Rmin_right, Rmax_left, !Rabs_left; lra.
Qed.

(** [t] and [v] bound the square and the rest; [Rle_refl] serves when other atoms do that. *)
Lemma huber_optimal M t v w x y :
  0 <= M -> w ^ 2 <= t -> Rabs (x - w) <= v -> Rabs y <= Rabs x -> huber M y <= t + 2 * M * v.
Proof.
  intros HM Ht Hv Hyx. rewrite <- pow2_abs in Ht. rewrite <- (pow2_abs y).
  pose proof (Rabs_triang_inv x w) as Htriangle. pose proof (Rabs_pos (x - w)) as Hrest.
  destruct (Rle_dec (Rabs y) M) as [Hsmall|Hlarge].
  - pose proof (pow2_ge_0 (Rabs w - Rabs y)) as Hsquare. pose proof (Rabs_pos y) as Hy.
    assert (Hslope : Rabs y * (Rabs y - Rabs w) <= M * v).
    { apply Rle_trans with (Rabs y * v); [apply Rmult_le_compat_l|apply Rmult_le_compat_r]; lra. }
    lra.
  - pose proof (pow2_ge_0 (Rabs w - M)) as Hsquare.
    assert (Hslope : M * (Rabs y - Rabs w) <= M * v) by (apply Rmult_le_compat_l; lra). lra.
Qed.

Lemma huber_nonneg M x : 0 <= M -> 0 <= huber M x.
Proof. intros HM. destruct (Rle_dec (Rabs x) M); nra. Qed.
