(** A verified test of definiteness for rational matrices.

    The test is exact symmetric Gaussian elimination, from the last row up. Following Bareiss,
    it clears denominators and rescales each step so that the entries stay integers, which
    spares the greatest common divisors. Soundness needs only that each scale is positive. *)

From Coq Require Import Reals Lra Lia List Bool QArith Qreals.
From Vericone Require Import Renamed Arrays.
From Vericone.Linear Require Import Matrices Quadratic LDL.
Local Open Scope R_scope.

Definition definite (strict : bool) (n : nat) (A : Matrix) : Prop :=
  if strict then posDef n A else posSemidef n A.

Lemma definite_ext strict n A B : agree n n A B -> definite strict n A -> definite strict n B.
Proof. destruct strict; [apply posDef_ext|apply posSemidef_ext]. Qed.

Lemma definite_scale strict n c A :
  0 < c -> definite strict n (fun i j => c * A i j) -> definite strict n A.
Proof.
  intros Hc.
  assert (Hform : forall x, quadratic n (fun i j => c * A i j) x = c * quadratic n A x).
  { intros x. unfold quadratic. termwise. }
  destruct strict; intros [Hsym Hpos]; split.
  1, 3: intros i j Hi Hj; specialize (Hsym i j Hi Hj); simpl in Hsym; nra.
  - intros x Hx. specialize (Hpos x Hx). rewrite Hform in Hpos. nra.
  - intros x. specialize (Hpos x). rewrite Hform in Hpos. nra.
Qed.

Lemma definite_empty strict A : definite strict 0 A.
Proof.
  enough (HA : posDef 0 A) by (destruct strict; [|apply posDef_posSemidef]; exact HA).
  split; [intros i j Hi|intros x (i & Hi & _)]; lia.
Qed.

Lemma definite_pivot strict n A : symmetric (S n) A -> 0 < A n n ->
  definite strict n (eliminate n A) -> definite strict (S n) A.
Proof.
  intros Hsym Hpivot Hrest. pose proof (Rinv_0_lt_compat _ Hpivot) as Hinv.
  assert (Hform : forall x, quadratic (S n) A x =
                            quadratic n (eliminate n A) x + matvec (S n) A x n ^ 2 * / A n n).
  { intros x. rewrite <- quadratic_eliminate_last, quadratic_eliminate by (auto; lra). lra. }
  destruct strict; (split; [exact Hsym|]); intros x; rewrite Hform;
    pose proof (Rmult_le_pos _ _ (pow2_ge_0 (matvec (S n) A x n)) (Rlt_le _ _ Hinv)) as Hsquare.
  - intros (i & Hi & Hx). destruct (proj2 (posDef_posSemidef _ _ Hrest) x) as [Hpos|Hzero]; [lra|].
    assert (Hfirst : forall j, (j < n)%nat -> x j = 0).
    { intros j Hj. destruct (Req_dec (x j) 0) as [Heq|Hne]; [exact Heq|].
      enough (0 < quadratic n (eliminate n A) x) by lra. apply Hrest. eauto. }
    destruct (Nat.eq_dec i n) as [->|Hne]; [|elim Hx; apply Hfirst; lia].
    unfold matvec. rewrite <- Hzero, (sum_single (S n) n _ Hi).
    + field_simplify; [|lra]. apply Rmult_lt_0_compat; nra.
    + intros j Hj Hne. rewrite Hfirst by lia. ring.
  - pose proof (proj2 Hrest x) as Hpos. lra.
Qed.

Lemma posSemidef_zero_border n A : symmetric (S n) A -> (forall j, (j < S n)%nat -> A n j = 0) ->
  posSemidef n A -> posSemidef (S n) A.
Proof.
  intros Hsym Hrow [_ Hpos]. split; [exact Hsym|]. intros x.
  replace (quadratic (S n) A x) with (quadratic n A x); [apply Hpos|]. unfold quadratic. simpl.
  rewrite (sum_null n (fun j => x n * _ * x j)), sum_plus, (sum_null n (fun i => x i * _ * x n)).
  - rewrite Hrow by lia. ring.
  - intros i Hi. rewrite Hsym, Hrow by lia. ring.
  - intros j Hj. rewrite Hrow by lia. ring.
Qed.

(** * The algorithm *)

Notation Rows := (list (list Q)) (only parsing).

Definition entry (rows : Rows) (i j : nat) : Q := nth j (nth i rows nil) 0%Q.

(** The symmetric matrix with the lower triangle of [rows]. *)
Definition mirrored (rows : Rows) (i j : nat) : Q := entry rows (Nat.max i j) (Nat.min i j).

Definition tabulate {T} (n : nat) (f : nat -> T) : list T := map f (seq 0 n).

Definition every (n : nat) (test : nat -> bool) : bool := forallb test (seq 0 n).

(** [q] with denominator [1], if it is an integer. *)
Definition simplify (q : Q) : Q :=
  match Z.div_eucl (Qnum q) (Zpos (Qden q)) with (z, Z0) => inject_Z z | _ => q end.

Definition triangle (n : nat) (f : nat -> nat -> Q) : Rows :=
  tabulate n (fun i => tabulate (S i) (fun j => simplify (f i j))).

Definition step (n : nat) (previous : Q) (rows : Rows) : Rows :=
  let a := mirrored rows in
  triangle n (fun i j => (a n n * a i j - a n i * a n j) / previous)%Q.

Fixpoint run (strict : bool) (n : nat) (previous : Q) (rows : Rows) : bool :=
  match n with
  | O => true
  | S k =>
      if Qlt_le_dec 0 (mirrored rows k k)
      then run strict k (mirrored rows k k) (step k previous rows)
      else if negb strict && every n (fun j => Qeq_bool (mirrored rows k j) 0)
           then run strict k previous rows else false
  end.

Definition common_denominator (rows : Rows) : positive :=
  fold_right (fun q d => (d * Qden (Qred (q * (Zpos d # 1))))%positive) 1%positive (concat rows).

Definition check (strict : bool) (n : nat) (rows : Rows) : bool :=
  let scale := Zpos (common_denominator rows) # 1 in
  every n (fun i => every n (fun j => Qeq_bool (mirrored rows i j) (entry rows i j)))
  && run strict n 1 (triangle n (fun i j => scale * mirrored rows i j)%Q).

(** * Its soundness *)

Definition real (rows : Rows) : Matrix := fun i j => Q2R (mirrored rows i j).

Lemma nth_tabulate {T} n (f : nat -> T) i d : (i < n)%nat -> nth i (tabulate n f) d = f i.
Proof.
  intros Hi. unfold tabulate. rewrite (nth_indep _ _ (f O)) by now rewrite length_map, length_seq.
  now rewrite map_nth, seq_nth.
Qed.

Lemma every_spec n test i : every n test = true -> (i < n)%nat -> test i = true.
Proof. intros Hall Hi. apply (proj1 (forallb_forall _ _) Hall), in_seq. lia. Qed.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. apply Rmult_0_l. Qed.

Lemma Q2R_pos q : (0 < q)%Q -> 0 < Q2R q.
Proof. rewrite <- Q2R_zero. apply Qlt_Rlt. Qed.

Lemma Q2R_quotient p q : Q2R (p / q) = Q2R p / Q2R q.
Proof.
  destruct (Qeq_dec q 0) as [Hzero|Hne]; [|now apply Q2R_div].
  rewrite (Qeq_eqR (p / q) 0) by (rewrite Hzero; apply Qmult_0_r).
  unfold Rdiv. rewrite (Qeq_eqR _ _ Hzero), Q2R_zero, Rinv_0. ring.
Qed.

Lemma Q2R_simplify q : Q2R (simplify q) = Q2R q.
Proof.
  apply Qeq_eqR. unfold simplify.
  pose proof (Z.div_eucl_eq (Qnum q) (Zpos (Qden q)) ltac:(discriminate)) as Hdivision.
  destruct (Z.div_eucl _ _) as [z [|r|r]]; [|reflexivity..]. unfold Qeq. simpl. lia.
Qed.

Lemma real_comm rows i j : real rows i j = real rows j i.
Proof. unfold real, mirrored. now rewrite Nat.max_comm, Nat.min_comm. Qed.

Lemma real_triangle n f A :
  symmetric n A -> (forall i j, Q2R (f i j) = A i j) -> agree n n (real (triangle n f)) A.
Proof.
  intros Hsym Hf i j Hi Hj. unfold real, mirrored, entry, triangle.
  rewrite !nth_tabulate, Q2R_simplify, Hf by lia. destruct (le_dec j i) as [Hle|Hgt].
  - now rewrite Nat.max_l, Nat.min_r.
  - rewrite Nat.max_r, Nat.min_l by lia. now apply Hsym.
Qed.

Lemma step_eliminates n previous rows : 0 < Q2R previous -> 0 < real rows n n ->
  agree n n (real (step n previous rows))
            (fun i j => real rows n n / Q2R previous * eliminate n (real rows) i j).
Proof.
  intros Hprevious Hpivot. apply real_triangle.
  - intros i j _ _. unfold eliminate. rewrite (real_comm rows j i). lra.
  - intros i j. rewrite Q2R_quotient, Q2R_minus, !Q2R_mult. unfold eliminate, real in *.
    field. lra.
Qed.

Lemma run_sound strict n previous rows :
  (0 < previous)%Q -> run strict n previous rows = true -> definite strict n (real rows).
Proof.
  revert previous rows.
  induction n as [|n IH]; intros previous rows Hprevious Hrun; [apply definite_empty|].
  assert (Hsym : symmetric (S n) (real rows)) by (intros i j _ _; apply real_comm).
  cbn [run] in Hrun. destruct (Qlt_le_dec 0 (mirrored rows n n)) as [Hpivot|_].
  - apply (IH _ _ Hpivot) in Hrun. apply Q2R_pos in Hpivot, Hprevious.
    apply (definite_pivot _ _ _ Hsym Hpivot).
    apply (definite_scale _ _ _ _ (Rdiv_lt_0_compat _ _ Hpivot Hprevious)).
    exact (definite_ext _ _ _ _ (step_eliminates n previous rows Hprevious Hpivot) Hrun).
  - destruct strict; [discriminate|]. destruct (every (S n) _) eqn:Hrow; [|discriminate].
    apply posSemidef_zero_border; [exact Hsym| |exact (IH _ _ Hprevious Hrun)]. intros j Hj.
    rewrite <- Q2R_zero. apply Qeq_eqR, Qeq_bool_eq, (every_spec _ _ j Hrow Hj).
Qed.

Theorem check_sound strict n rows :
  check strict n rows = true -> definite strict n (fun i j => Q2R (entry rows i j)).
Proof.
  intros [Hsym Hrun]%andb_prop. apply run_sound in Hrun; [|reflexivity].
  apply (definite_ext _ _ (real rows)).
  - intros i j Hi Hj. apply Qeq_eqR, Qeq_bool_eq, (every_spec _ _ j (every_spec _ _ i Hsym Hi) Hj).
  - apply (definite_scale _ _ (Q2R (Zpos (common_denominator rows) # 1))); [now apply Q2R_pos|].
    revert Hrun. apply definite_ext, real_triangle.
    + intros i j _ _. now rewrite real_comm.
    + intros i j. apply Q2R_mult.
Qed.
