(** The graph of the inner product of two sorted vectors, [∑ sorted x i * sorted w i].

    By the rearrangement inequality this is the best assignment of weights to entries. The
    graph is the dual of that assignment problem: [∑ r + ∑ c] with [x i * w j <= r i + c j].
    When only [m] weights are given and the rest are 0, the columns of the zeros collapse
    into [0 <= r i], which leaves [n * m] constraints. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Convex.Extrema Convex.Sorting.
Local Open Scope R_scope.

(** The least price of a column of weight [b] that is feasible beside the row prices [r]. *)
Definition cover (n : nat) (x r : Vector) (b : R) : R := bigmax n (fun i => x i * b - r i).

Lemma cover_feasible n x r b i : (i < n)%nat -> x i * b <= r i + cover n x r b.
Proof.
  intros Hi. enough (Hle : x i * b - r i <= cover n x r b) by lra.
  now apply (bigmax_upper n (fun j => x j * b - r j)).
Qed.

Lemma cover_least n x r b c :
  (0 < n)%nat -> (forall i, (i < n)%nat -> x i * b <= r i + c) -> cover n x r b <= c.
Proof. intros Hn Hle. apply bigmax_least; [exact Hn|]. intros i Hi%Hle. lra. Qed.

(** ** As many weights as entries *)

(** Covering twice turns prices of positions into prices of values, which sorting preserves. *)
Lemma assignment_bound n r c x w :
  (forall i j, (i < n)%nat -> (j < n)%nat -> x i * w j <= r i + c j) ->
  ∑ i < n, sorted n x i * sorted n w i <= bigsum n r + bigsum n c.
Proof.
  intros Hgraph. set (row := cover n w c). set (column := cover n x (fun i => row (x i))).
  apply Rle_trans with (∑ i < n, (row (sorted n x i) + column (sorted n w i))).
  - apply sum_le. intros k Hk. destruct (sorted_is_entry n x k Hk) as (i & Hi & <-).
    now apply (cover_feasible n x (fun j => row (x j))).
  - rewrite sum_plus, (sum_sorted n row), (sum_sorted n column).
    apply Rplus_le_compat; apply sum_le; intros i Hi; (apply cover_least; [lia|]); intros j Hj.
    + specialize (Hgraph i j Hi Hj). lra.
    + pose proof (cover_feasible n w c (x j) i Hi) as Hle. unfold row. lra.
Qed.

(** The price of the weight of rank [k], where [s] and [v] are the sorted entries and weights. *)
Definition rank_price (s v : Vector) (k : nat) : R :=
  ∑ l < k, s (l + 1)%nat * (v (l + 1)%nat - v l).

(** At these prices, the entry of rank [i] likes the weight of rank [i] best. *)
Lemma rank_price_best n s v i k :
  descending n s -> descending n v -> (i < n)%nat -> (k < n)%nat ->
  s i * v k - rank_price s v k <= s i * v i - rank_price s v i.
Proof.
  intros Hs Hv Hi Hk. set (gain := fun l => s i * v l - rank_price s v l).
  assert (Hstep : forall l, gain (S l) = gain l + (s (S l) - s i) * (v l - v (S l))).
  { intros l. unfold gain, rank_price. simpl. rewrite Nat.add_1_r. ring. }
  change (gain k <= gain i). destruct (Nat.le_ge_cases i k) as [Hik|Hki].
  - induction Hik as [|k Hik IH]; [lra|]. rewrite Hstep.
    assert (Hentry : s (S k) <= s i) by (apply Hs; lia).
    assert (Hweight : v (S k) <= v k) by (apply Hv; lia).
    assert (Hgain : gain k <= gain i) by (apply IH; lia). nra.
  - enough (Hrise : forall l, (k <= l)%nat -> (l <= i)%nat -> gain k <= gain l) by auto.
    induction 1 as [|l Hkl IH]; intros Hli; [lra|]. rewrite Hstep.
    assert (Hentry : s i <= s (S l)) by (apply Hs; lia).
    assert (Hweight : v (S l) <= v l) by (apply Hv; lia).
    assert (Hgain : gain k <= gain l) by (apply IH; lia). nra.
Qed.

Definition row_prices (n : nat) (x w : Vector) : Vector :=
  fun i => cover n (sorted n w) (rank_price (sorted n x) (sorted n w)) (x i).

Lemma assignment_value n x w :
  let r := row_prices n x w in
  bigsum n r + ∑ j < n, cover n x r (w j) = ∑ i < n, sorted n x i * sorted n w i.
Proof.
  intros r. apply Rle_antisym; [|apply assignment_bound; auto using cover_feasible].
  set (price := rank_price (sorted n x) (sorted n w)). set (row := cover n (sorted n w) price).
  change (bigsum n r) with (∑ i < n, row (x i)).
  rewrite <- (sum_sorted n row), <- (sum_sorted n (cover n x r)), <- sum_plus.
  apply sum_le. intros k Hk.
  assert (Hrow : row (sorted n x k) <= sorted n x k * sorted n w k - price k).
  { apply cover_least; [lia|]. intros l Hl.
    pose proof (rank_price_best n _ _ k l (sorted_descending n x) (sorted_descending n w) Hk Hl)
      as Hbest.
    fold price in Hbest. lra. }
  assert (Hcolumn : cover n x r (sorted n w k) <= price k).
  { apply cover_least; [lia|]. intros i _.
    rewrite Rmult_comm, Rplus_comm. now apply (cover_feasible n (sorted n w) price). }
  lra.
Qed.

(** ** Fewer weights than entries *)

Definition padded (m : nat) (w : Vector) : Vector :=
  fun j => if Compare_dec.lt_dec j m then w j else 0.

Lemma padded_inside m w j : (j < m)%nat -> padded m w j = w j.
Proof. intros Hj. unfold padded. destruct (Compare_dec.lt_dec j m); [reflexivity|lia]. Qed.

Lemma padded_outside m w j : (m <= j)%nat -> padded m w j = 0.
Proof. intros Hj. unfold padded. destruct (Compare_dec.lt_dec j m); [lia|reflexivity]. Qed.

Lemma sum_padded n m w : (m <= n)%nat -> bigsum n (padded m w) = bigsum m w.
Proof.
  induction 1 as [|n Hmn IH]; [apply sum_ext, padded_inside|].
  simpl. rewrite IH, padded_outside by exact Hmn. ring.
Qed.

Local Notation dotsort n m x w :=
  (∑ i < n, sorted n x i * sorted n (padded m w) i) (only parsing).

Lemma dotsort_optimal n m r c x w :
  (m <= n)%nat ->
  (forall i j, (i < n)%nat -> (j < m)%nat -> x i * w j <= r i + c j) ->
  (forall i, (i < n)%nat -> 0 <= r i) ->
  dotsort n m x w <= bigsum n r + bigsum m c.
Proof.
  intros Hmn Hgraph Hr. rewrite <- (sum_padded n m c Hmn). apply assignment_bound.
  intros i j Hi _. destruct (Nat.lt_ge_cases j m) as [Hj|Hj].
  - rewrite !padded_inside; auto.
  - rewrite !padded_outside by exact Hj. specialize (Hr i Hi). lra.
Qed.

Lemma dotsort_optimal_increasing n m r c x y w :
  (m <= n)%nat -> (forall j, (j < m)%nat -> 0 <= w j) ->
  (forall i j, (i < n)%nat -> (j < m)%nat -> x i * w j <= r i + c j) ->
  (forall i, (i < n)%nat -> 0 <= r i) ->
  (forall i, (i < n)%nat -> y i <= x i) ->
  dotsort n m y w <= bigsum n r + bigsum m c.
Proof.
  intros Hmn Hw Hgraph Hr Hyx. apply dotsort_optimal; [exact Hmn| |exact Hr].
  intros i j Hi Hj. apply Rle_trans with (x i * w j); auto using Rmult_le_compat_r.
Qed.

Lemma dotsort_optimal_decreasing n m r c x y w :
  (m <= n)%nat -> (forall j, (j < m)%nat -> w j <= 0) ->
  (forall i j, (i < n)%nat -> (j < m)%nat -> x i * w j <= r i + c j) ->
  (forall i, (i < n)%nat -> 0 <= r i) ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  dotsort n m y w <= bigsum n r + bigsum m c.
Proof.
  intros Hmn Hw Hgraph Hr Hxy. apply dotsort_optimal; [exact Hmn| |exact Hr].
  intros i j Hi Hj. generalize (Hw j Hj), (Hgraph i j Hi Hj), (Hxy i Hi). nra.
Qed.

(** The solution: the row prices, moved so that the least is 0, and their cover. *)
Definition dotsort_rows (n m : nat) (x w : Vector) : Vector :=
  let r := row_prices n x (padded m w) in fun i => r i - bigmin n r.

Definition dotsort_columns (n m : nat) (x w : Vector) : Vector :=
  fun j => cover n x (dotsort_rows n m x w) (w j).

Lemma dotsort_feasible n m x w :
  let r := dotsort_rows n m x w in
  let c := dotsort_columns n m x w in
  (forall i j, (i < n)%nat -> (j < m)%nat -> x i * w j <= r i + c j) /\
  (forall i, (i < n)%nat -> 0 <= r i).
Proof.
  split; [intros i j Hi _; now apply cover_feasible|]. intros i Hi. unfold dotsort_rows.
  pose proof (bigmin_lower n (row_prices n x (padded m w)) i Hi) as Hle. lra.
Qed.

Lemma dotsort_value n m x w :
  (m <= n)%nat ->
  bigsum n (dotsort_rows n m x w) + bigsum m (dotsort_columns n m x w) = dotsort n m x w.
Proof.
  intros Hmn. apply Rle_antisym; [|apply dotsort_optimal; [exact Hmn|apply dotsort_feasible..]].
  rewrite <- assignment_value, <- (sum_padded n m _ Hmn), <- !sum_plus.
  apply sum_le. intros j Hj. unfold dotsort_columns, dotsort_rows.
  set (r := row_prices n x (padded m w)).
  destruct (Nat.lt_ge_cases j m) as [Hjm|Hjm].
  - rewrite !padded_inside by exact Hjm.
    enough (Hle : cover n x (fun i => r i - bigmin n r) (w j) <= cover n x r (w j) + bigmin n r)
      by lra.
    apply cover_least; [lia|]. intros i Hi%(cover_feasible n x r (w j)). lra.
  - rewrite !padded_outside by exact Hjm.
    destruct (bigmin_attained n r) as (i & Hi%(cover_feasible n x r 0) & ->); [lia|lra].
Qed.
