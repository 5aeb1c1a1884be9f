(** Graphs of the sum of the [k] largest entries, for a natural or a real [k], and of its
    relatives: the sum of the smallest entries and the conditional value at risk.

    The graph is [k * q + ∑ u] with [x i - q <= u i] and [0 <= u i]. At the solution, [q] is
    the least entry that counts and [u i] is the excess [Rmax 0 (x i - q)]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Convex.Extrema Convex.Sorting.
Local Open Scope R_scope.

(** How much of the entry of rank [i] counts among the [k] largest. *)
Local Notation share k i := (Rmin 1 (Rmax 0 (k - INR i))) (only parsing).

Lemma share_cases k i :
  (k <= INR i /\ share k i = 0) \/
  (INR i < k < INR i + 1 /\ share k i = k - INR i) \/
  (INR i + 1 <= k /\ share k i = 1).
Proof. unfold Rmin, Rmax. destruct (Rle_dec 0 (k - INR i)), (Rle_dec 1 _); lra. Qed.

Lemma sum_shares n k : 0 <= k -> ∑ i < n, share k i = Rmin k (INR n).
Proof.
  intros Hk. induction n as [|n IH]; [simpl; now rewrite Rmin_right|].
  cbn [bigsum]. rewrite IH, S_INR. pose proof (share_cases k n) as Hshare.
  unfold Rmin at 1 3. destruct (Rle_dec k (INR n)), (Rle_dec k (INR n + 1)); lra.
Qed.

Lemma sum_shares_shift n k q s :
  0 <= k <= INR n -> ∑ i < n, share k i * s i = k * q + ∑ i < n, share k i * (s i - q).
Proof.
  intros [Hk Hkn].
  rewrite (sum_ext n _ (fun i => share k i * q + share k i * (s i - q))) by (intros; ring).
  now rewrite sum_plus, sum_scale_r, sum_shares, Rmin_left.
Qed.

Lemma INR_succ_le i j : (i < j)%nat -> INR i + 1 <= INR j.
Proof. rewrite <- S_INR. apply le_INR. Qed.

Lemma sum_shares_natural n k s : (k <= n)%nat -> ∑ i < n, share (INR k) i * s i = bigsum k s.
Proof.
  induction 1 as [|n Hkn IH].
  - apply sum_ext. intros i Hi%INR_succ_le.
    replace (share (INR k) i) with 1; [ring|]. pose proof (share_cases (INR k) i). lra.
  - cbn [bigsum]. rewrite IH. apply le_INR in Hkn.
    replace (share (INR k) n) with 0; [ring|]. pose proof (share_cases (INR k) n). lra.
Qed.

(** The excess over any [q] is feasible; for the smallest entries, take [a := q - x i]. *)
Lemma excess_feasible a : a <= Rmax 0 a /\ 0 <= Rmax 0 a.
Proof. split; [apply Rmax_r|apply Rmax_l]. Qed.

(** ** A real number of entries *)

Lemma weighted_largest_optimal n k q u x y :
  0 <= k <= INR n ->
  (forall i, (i < n)%nat -> x i - q <= u i) -> (forall i, (i < n)%nat -> 0 <= u i) ->
  (forall i, (i < n)%nat -> y i <= x i) ->
  ∑ i < n, share k i * sorted n y i <= k * q + bigsum n u.
Proof.
  intros Hk Hexcess Hu Hyx. rewrite (sum_shares_shift n k q) by exact Hk.
  apply Rplus_le_compat_l, Rle_trans with (∑ i < n, Rmax 0 (sorted n y i - q)).
  - apply sum_le. intros i _. destruct (excess_feasible (sorted n y i - q)) as [Habove Hnonneg].
    assert (Hshare : 0 <= share k i <= 1) by (pose proof (share_cases k i); lra). nra.
  - rewrite (sum_sorted n (fun a => Rmax 0 (a - q))). apply sum_le. intros i Hi.
    specialize (Hexcess i Hi). specialize (Hyx i Hi). apply Rmax_lub; [auto|lra].
Qed.

(** Any [q] that parts the entries that count from those that do not is a solution. *)
Lemma weighted_largest_value_at n k q x :
  0 <= k <= INR n ->
  (forall i, (i < n)%nat -> INR i < k -> q <= sorted n x i) ->
  (forall i, (i < n)%nat -> k < INR i + 1 -> sorted n x i <= q) ->
  k * q + ∑ i < n, Rmax 0 (x i - q) = ∑ i < n, share k i * sorted n x i.
Proof.
  intros Hk Habove Hbelow. rewrite (sum_shares_shift n k q) by exact Hk.
  rewrite <- (sum_sorted n (fun a => Rmax 0 (a - q))). f_equal. apply sum_ext. intros i Hi.
  specialize (Habove i Hi). specialize (Hbelow i Hi).
  destruct (share_cases k i) as [[Hrank ->]|[[Hrank ->]|[Hrank ->]]].
  - rewrite Rmax_left; lra.
  - replace (sorted n x i) with q by lra. rewrite Rmax_left; lra.
  - rewrite Rmax_right; lra.
Qed.

(** The least entry that counts among the [k] largest; the largest entry when [k] is 0. *)
Definition threshold (n : nat) (k : R) (x : Vector) : R :=
  bigmin n (fun i => if Rlt_dec (INR i) k then sorted n x i else sorted n x O).

Lemma weighted_largest_value n k x :
  0 <= k <= INR n ->
  let q := threshold n k x in
  k * q + ∑ i < n, Rmax 0 (x i - q) = ∑ i < n, share k i * sorted n x i.
Proof.
  intros Hk. apply weighted_largest_value_at; [exact Hk|..]; intros i Hi Hrank.
  - eapply Rle_trans; [apply bigmin_lower, Hi|]. cbv beta. destruct (Rlt_dec (INR i) k); lra.
  - apply bigmin_greatest; [lia|]. intros j Hj.
    destruct (Rlt_dec (INR j) k) as [Hcounts|_]; apply sorted_descending; try lia.
    apply Nat.lt_succ_r, INR_lt. rewrite S_INR. lra.
Qed.

(** ** A natural number of entries *)

Lemma sum_largest_optimal n k q u x y :
  (k <= n)%nat ->
  (forall i, (i < n)%nat -> x i - q <= u i) -> (forall i, (i < n)%nat -> 0 <= u i) ->
  (forall i, (i < n)%nat -> y i <= x i) ->
  ∑ i < k, sorted n y i <= INR k * q + bigsum n u.
Proof.
  intros Hk. rewrite <- (sum_shares_natural n k) by exact Hk.
  apply weighted_largest_optimal. auto using pos_INR, le_INR.
Qed.

Lemma sum_largest_value n k x :
  (k <= n)%nat ->
  let q := sorted n x (k - 1)%nat in
  INR k * q + ∑ i < n, Rmax 0 (x i - q) = ∑ i < k, sorted n x i.
Proof.
  intros Hk. cbv zeta. rewrite <- (sum_shares_natural n k) by exact Hk.
  apply weighted_largest_value_at; [auto using pos_INR, le_INR|..]; intros i Hi.
  - intros Hrank%INR_lt. apply sorted_descending; lia.
  - rewrite <- S_INR. intros Hrank%INR_lt. apply sorted_descending; lia.
Qed.

(** ** The smallest entries: [k * q - ∑ u] with [q - x i <= u i] and [0 <= u i] *)

Lemma sum_smallest_opp n k x :
  (k <= n)%nat -> ∑ i < k, sorted n x (n - 1 - i)%nat = - ∑ i < k, sorted n (fun j => - x j) i.
Proof.
  intros Hk. rewrite <- sum_opp. apply sum_ext. intros i Hi. rewrite sorted_opp by lia. ring.
Qed.

Lemma sum_smallest_optimal n k q u x y :
  (k <= n)%nat ->
  (forall i, (i < n)%nat -> q - x i <= u i) -> (forall i, (i < n)%nat -> 0 <= u i) ->
  (forall i, (i < n)%nat -> x i <= y i) ->
  INR k * q - bigsum n u <= ∑ i < k, sorted n y (n - 1 - i)%nat.
Proof.
  intros Hk Hshortfall Hu Hxy. rewrite sum_smallest_opp by exact Hk.
  enough (Hle : ∑ i < k, sorted n (fun j => - y j) i <= INR k * - q + bigsum n u) by lra.
  apply sum_largest_optimal with (x := fun j => - x j); auto using Ropp_le_contravar.
  intros i Hi%Hshortfall. lra.
Qed.

Lemma sum_smallest_value n k x :
  (0 < k)%nat -> (k <= n)%nat ->
  let q := sorted n x (n - k)%nat in
  INR k * q - ∑ i < n, Rmax 0 (q - x i) = ∑ i < k, sorted n x (n - 1 - i)%nat.
Proof.
  intros Hpos Hk q. rewrite sum_smallest_opp, <- sum_largest_value, sorted_opp by lia.
  replace (n - 1 - (k - 1))%nat with (n - k)%nat by lia. fold q.
  rewrite (sum_ext n _ (fun i => Rmax 0 (- x i - - q))); [ring|]. intros i _. f_equal. ring.
Qed.

(** ** Conditional value at risk: the mean of the largest [(1 - β) * n] entries *)

Lemma cvar_count n beta : (0 < n)%nat -> 0 <= beta < 1 -> 0 < (1 - beta) * INR n <= INR n.
Proof. intros Hn%lt_0_INR Hbeta. nra. Qed.

Lemma cvar_optimal n beta q u x y :
  (0 < n)%nat -> 0 <= beta < 1 ->
  (forall i, (i < n)%nat -> x i - q <= u i) -> (forall i, (i < n)%nat -> 0 <= u i) ->
  (forall i, (i < n)%nat -> y i <= x i) ->
  let k := (1 - beta) * INR n in
  (∑ i < n, share k i * sorted n y i) / k <= q + bigsum n u / k.
Proof.
  intros Hn Hbeta Hexcess Hu Hyx k. assert (Hk : 0 < k <= INR n) by now apply cvar_count.
  replace (q + bigsum n u / k) with ((k * q + bigsum n u) / k) by (field; lra).
  apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat|].
  apply weighted_largest_optimal with (x := x); [lra|assumption..].
Qed.

Lemma cvar_value n beta x :
  (0 < n)%nat -> 0 <= beta < 1 ->
  let k := (1 - beta) * INR n in
  let q := threshold n k x in
  q + (∑ i < n, Rmax 0 (x i - q)) / k = (∑ i < n, share k i * sorted n x i) / k.
Proof.
  intros Hn Hbeta k q. assert (Hk : 0 < k <= INR n) by now apply cvar_count.
  rewrite <- weighted_largest_value by lra. fold q. field. lra.
Qed.
