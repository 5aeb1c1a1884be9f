(** The mean is the centre from which the squared deviations are least.

    So the graphs of the variance and the standard deviation may leave the centre free. That
    keeps them sparse: writing out the mean would put every entry in every row. *)

From Coq Require Import Reals Lra.
From Vericone Require Import Arrays.
Local Open Scope R_scope.

Lemma mean_is_nearest n x c :
  (0 < n)%nat -> ∑ i < n, (x i - bigsum n x / INR n) ^ 2 <= ∑ i < n, (x i - c) ^ 2.
Proof.
  intros Hn%lt_0_INR. set (mean := bigsum n x / INR n).
  assert (Hcentred : ∑ i < n, (x i - mean) = 0).
  { rewrite sum_minus, sum_const. unfold mean. field. lra. }
  apply Rle_trans with (∑ i < n, ((x i - mean) ^ 2 + 2 * (mean - c) * (x i - mean))).
  - rewrite sum_plus, sum_scale_l, Hcentred. lra.
  - apply sum_le. intros i _. pose proof (pow2_ge_0 (mean - c)). lra.
Qed.
