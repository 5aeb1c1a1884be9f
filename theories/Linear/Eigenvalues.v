(** The eigenvalues of a symmetric matrix, in decreasing order.

    They are chosen from the spectral theorem. The choice does not matter, because the sum
    of the first [k] is the least [k s + trace Z] with [Z] and [Z + s I - A] semidefinite. *)

From Coq Require Import Reals Lra Lia Setoid ClassicalEpsilon.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Orthogonal Spectral.
Local Open Scope R_scope.

(** Unspecified unless [A] is symmetric. *)
Definition eigensystem (n : nat) (A : Matrix) : Matrix * Vector :=
  epsilon (inhabits (eye, eye O))
          (fun p => diagonalizes n (clip n A) (fst p) (snd p) /\ descending n (snd p)).

Definition eigenvalues (n : nat) (A : Matrix) : Vector := snd (eigensystem n A).

(** Column [k] belongs to [eigenvalues n A k]. *)
Definition eigenvectors (n : nat) (A : Matrix) : Matrix := fst (eigensystem n A).

Lemma eigenvalues_ext n A B : agree n n A B -> eigenvalues n A = eigenvalues n B.
Proof. intros HAB. unfold eigenvalues, eigensystem. now rewrite (clip_ext n A B). Qed.

Lemma eigenvectors_ext n A B : agree n n A B -> eigenvectors n A = eigenvectors n B.
Proof. intros HAB. unfold eigenvectors, eigensystem. now rewrite (clip_ext n A B). Qed.

Lemma eigensystem_spec n A : symmetric n A ->
  diagonalizes n A (eigenvectors n A) (eigenvalues n A) /\ descending n (eigenvalues n A).
Proof.
  intros Hsym. unfold diagonalizes.
  assert (Hclip : forall B, agree n n A B <-> agree n n (clip n A) B).
  { intros B. now rewrite clip_agree. }
  rewrite Hclip.
  unfold eigenvectors, eigenvalues, eigensystem. apply epsilon_spec.
  destruct (spectral n (clip n A)) as (Q & l & HQ); [|now exists (Q, l)].
  apply (symmetric_ext n A); [now rewrite clip_agree|exact Hsym].
Qed.

Theorem eigenvalues_spec n A :
  symmetric n A -> diagonalizes n A (eigenvectors n A) (eigenvalues n A).
Proof. apply eigensystem_spec. Qed.

Theorem eigenvalues_descending n A : symmetric n A -> descending n (eigenvalues n A).
Proof. apply eigensystem_spec. Qed.

(** * Sums of leading eigenvalues *)

Lemma leading_sum_bound n k A Q l s Z : diagonalizes n A Q l -> (k <= n)%nat ->
  posSemidef n Z -> posSemidef n (fun i j => Z i j + s * eye i j - A i j) ->
  bigsum k l <= INR k * s + trace n Z.
Proof.
  intros HA Hk [_ HZ] [_ Hgap]. rewrite <- (trace_in_basis n Q Z (proj1 HA)).
  apply Rle_trans with (INR k * s + ∑ i < k, quadratic n Z (column Q i)).
  - rewrite <- sum_const, <- sum_plus. apply sum_le. intros i Hi. specialize (Hgap (column Q i)).
    rewrite quadratic_minus, quadratic_plus, quadratic_scalar in Hgap.
    rewrite (diagonalizes_value n A Q l HA), (orthogonal_unit n Q i (proj1 HA)) in Hgap by lia.
    lra.
  - apply Rplus_le_compat_l, sum_prefix_le; auto.
Qed.

Lemma leading_sum_attained n k A Q l : diagonalizes n A Q l -> descending n l -> (k <= n)%nat ->
  let s := l (k - 1)%nat in
  let Z := outers n Q (fun i => Rmax (l i - s) 0) Q in
  posSemidef n Z /\ posSemidef n (fun i j => Z i j + s * eye i j - A i j) /\
  INR k * s + trace n Z = bigsum k l.
Proof.
  intros [HQ HA] Hsorted Hk s Z. split; [|split].
  - apply posSemidef_outers. intros i _. apply Rmax_r.
  - apply (posSemidef_ext n (outers n Q (fun i => Rmax (l i - s) 0 + s - l i) Q)).
    + intros i j Hi Hj. rewrite HA, <- (proj1 HQ i j) by assumption.
      unfold Z, outers, matmat, transpose. termwise.
    + apply posSemidef_outers. intros i _. pose proof (Rmax_l (l i - s) 0) as Hmax. lra.
  - unfold Z. rewrite (diagonalizes_trace _ _ _ _ (diagonalizes_outers n Q _ HQ)).
    replace n with (k + (n - k))%nat by lia. rewrite sum_split, (sum_null (n - k)).
    + rewrite Rplus_0_r, <- sum_const, <- sum_plus. apply sum_ext. intros i Hi.
      assert (Hlarge : s <= l i) by (apply Hsorted; lia). rewrite Rmax_left; lra.
    + intros i Hi. assert (Hsmall : l (k + i)%nat <= s) by (apply Hsorted; lia).
      apply Rmax_right. lra.
Qed.

Lemma leading_sum_le n k A P l' Q l :
  diagonalizes n A P l' -> diagonalizes n A Q l -> descending n l -> (k <= n)%nat ->
  bigsum k l' <= bigsum k l.
Proof.
  intros HP HQ Hsorted Hk.
  destruct (leading_sum_attained n k A Q l HQ Hsorted Hk) as (HZ & Hgap & <-).
  now apply (leading_sum_bound n k A P).
Qed.

Theorem eigenvalues_unique n A Q l k :
  diagonalizes n A Q l -> descending n l -> (k < n)%nat -> eigenvalues n A k = l k.
Proof.
  intros HQ Hsorted Hk.
  destruct (eigensystem_spec n A (diagonalizes_symmetric n A Q l HQ)) as [HP Hchosen].
  assert (Hsums : forall j, (j <= n)%nat -> bigsum j (eigenvalues n A) = bigsum j l).
  { intros j Hj. apply Rle_antisym; eapply leading_sum_le; eassumption. }
  pose proof (Hsums (S k) Hk) as Hnext. simpl in Hnext. rewrite Hsums in Hnext by lia. lra.
Qed.

(** * Consequences *)

Lemma eigenvalues_opp n A k : symmetric n A -> (k < n)%nat ->
  eigenvalues n (fun i j => - A i j) k = - eigenvalues n A (n - 1 - k)%nat.
Proof.
  intros Hsym Hk. destruct (eigensystem_spec n A Hsym) as [[[Hrows Hcolumns] HA] Hsorted].
  apply (eigenvalues_unique n _ (fun i j => eigenvectors n A i (n - 1 - j)%nat)
                            (fun j => - eigenvalues n A (n - 1 - j)%nat));
    [repeat split| |exact Hk].
  - intros i j Hi Hj. rewrite <- Hrows by assumption. symmetry. unfold matmat.
    now rewrite <- sum_reverse.
  - intros i j Hi Hj. transitivity (eye (n - 1 - i) (n - 1 - j)); [apply Hcolumns; lia|entrywise].
  - intros i j Hi Hj. rewrite HA by assumption. unfold outers. rewrite <- sum_reverse. termwise.
  - intros i j Hij. apply Ropp_le_contravar, Hsorted. lia.
Qed.

Theorem trace_eigenvalues n A : symmetric n A -> trace n A = bigsum n (eigenvalues n A).
Proof. intros Hsym. exact (diagonalizes_trace _ _ _ _ (eigenvalues_spec n A Hsym)). Qed.

Theorem rayleigh_bounds n A x : symmetric n A ->
  eigenvalues n A (n - 1)%nat * vecvec n x x <= quadratic n A x <= eigenvalues n A O * vecvec n x x.
Proof.
  intros Hsym. destruct (eigensystem_spec n A Hsym) as [HA Hsorted].
  rewrite (diagonalizes_quadratic _ _ _ _ HA), <- (parseval n _ x (proj1 HA)), <- !sum_scale_l.
  split; apply sum_le; intros k Hk; apply Rmult_le_compat_r, Hsorted; auto using pow2_ge_0; lia.
Qed.

Lemma eigenvalues_nonneg n A k : posSemidef n A -> (k < n)%nat -> 0 <= eigenvalues n A k.
Proof.
  intros [Hsym Hpos] Hk. now rewrite <- (diagonalizes_value _ _ _ _ (eigenvalues_spec n A Hsym)).
Qed.

Lemma eigenvalues_pos n A k : posDef n A -> (k < n)%nat -> 0 < eigenvalues n A k.
Proof.
  intros [Hsym Hpos] Hk. pose proof (eigenvalues_spec n A Hsym) as HA.
  rewrite <- (diagonalizes_value _ _ _ _ HA k Hk). apply Hpos, NNPP. intros Hnone.
  apply R1_neq_R0. etransitivity; [symmetry; exact (orthogonal_unit n _ k (proj1 HA) Hk)|].
  apply sum_null. intros i Hi. apply Rmult_eq_0_compat_r, NNPP. eauto.
Qed.

Lemma posSemidef_of_eigenvalues n A :
  symmetric n A -> 0 <= eigenvalues n A (n - 1)%nat -> posSemidef n A.
Proof.
  intros Hsym Hleast. split; [exact Hsym|]. intros x.
  eapply Rle_trans; [|now apply rayleigh_bounds]. auto using Rmult_le_pos, vecvec_nonneg.
Qed.

Lemma posDef_of_eigenvalues n A : symmetric n A -> 0 < eigenvalues n A (n - 1)%nat -> posDef n A.
Proof.
  intros Hsym Hleast. split; [exact Hsym|]. intros x Hx.
  eapply Rlt_le_trans; [|now apply rayleigh_bounds]. auto using Rmult_lt_0_compat, vecvec_pos.
Qed.
