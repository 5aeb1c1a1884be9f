(** The LDL factorization on numbers. It writes a quadratic form as a sum of squares with
    weights that are not negative, or fails. Only the lower triangle of the matrix is read. *)

From Coq Require Import Reals Lra Lia List Bool.
From Bignums Require Import BigQ.
From Vericone Require Import Renamed Arrays Linear.Matrices Linear.Quadratic Linear.LDL.
From Vericone.Certify Require Import Lists Triangles Rationals Numbers Operations.
Import ListNotations.
Local Open Scope R_scope.
Local Open Scope lazy_bool_scope.

(** A pivot, and the column of the unit triangular factor below it. *)
Definition square : Type := number * (nat -> number).

(** Bareiss's identity foretells the denominators, which saves searching for common factors:
    after each step they are the pivot's numerator times the matrix's own denominator. *)
Definition numerator (x : number) : bigN :=
  match x with Exact q => BigZ.to_N (top q) | _ => 1%bigN end.

Definition common_denominator (l : list number) : bigN :=
  fold_left (fun d x => match x with Exact q => BigN.lcm d (bottom q) | _ => d end) l 1%bigN.

Section Factor.
  Context (n : nat).

  Definition column_below (k : nat) (d : number) (A : nat -> nat -> number) : nat -> number :=
    let reciprocal := inv d in
    remember zero n (fun i =>
      if (k <? i)%nat then over (numerator d) (mul (A i k) reciprocal)
      else if (i =? k)%nat then one else zero).

  Definition complement (k : nat) (l : nat -> number) (denominator : bigN) A :=
    remember (fun _ => zero) n (fun i => remember zero (S i) (fun j =>
      if (k <? j)%nat then over denominator (sub (A i j) (mul (l i) (A j k))) else zero)).

  Fixpoint factor_from (own denominator : bigN) (k steps : nat) A : option (list square) :=
    match steps with
    | O => Some []
    | S later =>
        let d := over denominator (A k k) in
        if is_pos d ||| forallb (fun i => is_zero (A i k)) (seq k steps) then
          let l := column_below k d A in
          let next := if is_zero d then denominator else (numerator d * own)%bigN in
          try rest := factor_from own next (S k) later (complement k l next A) in
          Some ((d, l) :: rest)
        else None
    end.

  Definition factor (A : nat -> nat -> number) : option (list square) :=
    let own := common_denominator (lower n A) in factor_from own own 0 n A.

  Definition base (x : Vector) (s : square) : R := ∑ j < n, real (snd s j) * x j.

  Definition squares (f : list square) (x : Vector) : R :=
    total (map (fun s => real (fst s) * base x s * base x s) f).

  Definition all_pivots (test : number -> bool) (f : list square) : bool :=
    forallb (fun s => test (fst s)) f.

  (** [A] holds what is left of [M] after [k] steps. *)
  Definition remains (k : nat) (A : nat -> nat -> number) (M : Matrix) : Prop :=
    symmetric n M /\ (forall i j, (i < k)%nat -> (j < n)%nat -> M i j = 0) /\
    forall i j, (k <= j <= i)%nat -> (i < n)%nat -> real (A i j) = M i j.

  Section Step.
    Context k A M d (Hk : (k < n)%nat) (Hremains : remains k A M) (Hd : real d = M k k).

    Lemma column_below_spec j :
      M k k <> 0 -> (j < n)%nat -> real (column_below k d A j) = M k j / M k k.
    Proof.
      intros Hpivot Hj. destruct Hremains as (Hsym & Hdone & HA).
      unfold column_below. rewrite remember_spec, (Hsym k j) by assumption.
      destruct (Nat.ltb_spec k j); [|destruct (Nat.eqb_spec j k) as [->|]]; autorewrite with real.
      - now rewrite HA, Hd by lia.
      - now field.
      - rewrite (Hdone j k) by lia. lra.
    Qed.

    Lemma square_spec x (s := (d, column_below k d A)) :
      real d * base x s * base x s = matvec n M x k ^ 2 / M k k.
    Proof.
      rewrite Hd. destruct (Req_dec (M k k) 0) as [->|Hpivot]; [unfold Rdiv; rewrite Rinv_0; ring|].
      replace (base x s) with (matvec n M x k * / M k k); [now field|].
      unfold matvec. rewrite <- sum_scale_r. apply sum_ext. intros j Hj. cbn [s snd].
      rewrite column_below_spec by assumption. lra.
    Qed.

    Lemma complement_spec next :
      M k k <> 0 \/ (forall j, (j < n)%nat -> M k j = 0) ->
      remains (S k) (complement k (column_below k d A) next A) (eliminate k M).
    Proof.
      intros Hpivot. pose proof Hremains as (Hsym & Hdone & HA).
      split; [now apply symmetric_eliminate|]. unfold eliminate. split; intros i j Hi Hj.
      - destruct (Nat.eq_dec i k) as [->|Hne].
        + destruct Hpivot as [Hpivot|Hrow]; [now field|]. rewrite (Hrow j Hj). lra.
        + rewrite (Hsym k i), !(Hdone i) by lia. lra.
      - unfold complement. rewrite !remember_spec by lia. destruct (Nat.ltb_spec k j); [|lia].
        autorewrite with real. rewrite !HA, (Hsym j k) by lia. destruct Hpivot as [Hpivot|Hrow].
        + rewrite column_below_spec by assumption. lra.
        + rewrite (Hrow j) by lia. lra.
    Qed.

    Lemma base_last x :
      (forall i, (k < i < n)%nat -> x i = 0) -> base x (d, column_below k d A) = x k.
    Proof.
      intros Hlater. unfold base, column_below. cbn [snd]. rewrite (sum_single n k _ Hk).
      - rewrite remember_spec, Nat.ltb_irrefl, Nat.eqb_refl, real_one by exact Hk. ring.
      - intros j Hj Hne. rewrite remember_spec by exact Hj.
        destruct (Nat.ltb_spec k j); [rewrite Hlater by lia; ring|].
        destruct (Nat.eqb_spec j k); [lia|]. rewrite real_zero. ring.
    Qed.
  End Step.

  Lemma factor_from_spec own steps : forall denominator k A M f,
    (k + steps = n)%nat -> remains k A M -> factor_from own denominator k steps A = Some f ->
    forall x, quadratic n M x = squares f x /\ 0 <= squares f x /\
      (all_pivots is_pos f = true -> squares f x <= 0 -> forall i, (k <= i < n)%nat -> x i = 0).
  Proof.
    induction steps as [|later IH]; intros denominator k A M f Hn Hremains;
      pose proof Hremains as (Hsym & Hdone & HA); cbn [factor_from].
    { intros [= <-] x. split; [|split; [apply Rle_refl|lia]].
      apply sum_null. intros i Hi. apply sum_null. intros j Hj. rewrite Hdone by lia. ring. }
    set (d := over denominator (A k k)). assert (Hk : (k < n)%nat) by lia.
    assert (Hd : real d = M k k) by (unfold d; rewrite real_over; apply HA; lia). clearbody d.
    destruct (is_pos d ||| _) eqn:Htest; [|discriminate].
    assert (Hpivot : 0 < M k k \/ forall j, (j < n)%nat -> M k j = 0).
    { read_tests; [left; lra|right]. intros j Hj. rewrite (Hsym k j Hk Hj).
      destruct (lt_dec j k); [now apply Hdone|]. rewrite <- HA by lia. apply is_zero_spec.
      apply (proj1 (forallb_forall _ _) Htest j), in_seq. lia. }
    destruct (factor_from _ _ _ later _) as [rest|] eqn:Hrest; intros [= <-] x.
    assert (Hdivides : M k k <> 0 \/ forall j, (j < n)%nat -> M k j = 0)
      by (destruct Hpivot; [left; lra|now right]).
    destruct (IH _ (S k) _ _ _ ltac:(lia)
      (complement_spec k A M d Hk Hremains Hd _ Hdivides) Hrest x)
      as (Hform & Hsign & Hdefinite).
    assert (Hweight : 0 <= real d)
      by (destruct Hpivot as [Hpos|Hrow]; [|specialize (Hrow k Hk)]; lra).
    rewrite quadratic_eliminate, <- (square_spec k A M d Hk Hremains Hd) in Hform.
    pose proof (base_last k A d Hk x) as Hlast. set (b := base x _) in *.
    change (squares (_ :: rest) x) with (real d * b * b + squares rest x).
    assert (Hsquare : 0 <= real d * b * b) by nra. split; [lra|split; [lra|]].
    intros Hall Hnull i Hi. apply andb_prop in Hall as [Hpos Hall]. apply is_pos_spec in Hpos.
    specialize (Hdefinite Hall ltac:(lra)).
    destruct (Nat.eq_dec i k) as [->|Hne]; [|apply Hdefinite; lia].
    rewrite <- Hlast by exact Hdefinite. cbn [fst] in Hpos. assert (b * b <= 0) by nra. nra.
  Qed.

  Theorem factor_spec A M f :
    symmetric n M -> (forall i j, (j <= i < n)%nat -> real (A i j) = M i j) -> factor A = Some f ->
    (forall x, quadratic n M x = squares f x) /\ posSemidef n M /\
    (all_pivots is_pos f = true -> posDef n M).
  Proof.
    intros Hsym HA Hf. assert (Hremains : remains 0 A M).
    { split; [exact Hsym|split; [lia|]]. intros i j Hj Hi. apply HA. lia. }
    pose proof (factor_from_spec _ n _ 0 A M f eq_refl Hremains Hf) as Hspec.
    split; [apply Hspec|]. split; [|intros Hall]; (split; [exact Hsym|]); intros x;
      destruct (Hspec x) as (-> & Hsign & Hdefinite); [exact Hsign|].
    intros (i & Hi & Hx). apply Rnot_le_lt. intros Hnull. apply Hx, Hdefinite; auto. lia.
  Qed.
End Factor.

Corollary factor_entries n entries M f :
  symmetric n M -> map real entries = lower n M -> factor n (read_lower zero entries) = Some f ->
  (forall x, quadratic n M x = squares n f x) /\ posSemidef n M /\
  (all_pivots is_pos f = true -> posDef n M).
Proof.
  intros Hsym Hentries. apply (factor_spec n _ M f Hsym), lower_eq.
  rewrite <- map_lower, lower_read; [exact Hentries|].
  now rewrite <- (length_map real), Hentries, lower_length.
Qed.
