(** The rules and the two tactics with which side conditions are proved. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Arrays.
Local Open Scope R_scope.

Ltac real_arithmetic :=
  intros; first [ lra | rewrite ?INR_IZR_INZ, ?Z2Nat.id in * by lia; simpl Z.of_nat in *; lra ].

(** [lia] reads a quotient or a remainder of naturals as an unknown, until told what relates them. *)
Ltac divisions :=
  repeat match goal with
  | |- context [ (?a / ?b)%nat ] => division a b
  | |- context [ (?a mod ?b)%nat ] => division a b
  end
with division a b :=
  generalize (Nat.div_mod a b), (Nat.mod_upper_bound a b); generalize (a / b)%nat, (a mod b)%nat;
  intros ? ?.

Ltac index_arithmetic :=
  first [ lia
        | repeat lazymatch goal with |- forall _ : nat, _ => intro end; divisions; lia
        | vm_compute; lia ].

(** Entry by entry, for a matrix of numerals whose side is a small numeral. *)
Ltac each_entry :=
  let i := fresh "i" in let j := fresh "j" in
  let rec each k := first [ exfalso; lia | destruct k as [|k]; [|each k] ] in
  intros i j ? ?; each i; each j;
  first [ reflexivity | cbv -[IZR Rplus Rminus Rmult Rdiv Ropp Rinv]; first [ lra | field ] ].

Lemma both (P Q : Prop) : P -> Q -> P /\ Q.
Proof. auto. Qed.
Lemma either_left (P Q : Prop) : P -> P \/ Q.
Proof. auto. Qed.
Lemma either_right (P Q : Prop) : Q -> P \/ Q.
Proof. auto. Qed.

Definition sign_sum_nonneg := sum_nonneg.
Definition sign_sum_nonpos := sum_nonpos.
Definition sign_sum_pos := sum_pos.
Definition sign_sum_neg := sum_neg.
Definition sign_prod_nonneg := prod_nonneg.
Definition sign_prod_pos := prod_pos.

Section Choice.
  Context (P : Prop) (test : {P} + {~ P}) (a b : R).

  Lemma sign_if_nonneg : (P -> 0 <= a) -> (~ P -> 0 <= b) -> 0 <= if test then a else b.
  Proof. destruct test; auto. Qed.
  Lemma sign_if_pos : (P -> 0 < a) -> (~ P -> 0 < b) -> 0 < if test then a else b.
  Proof. destruct test; auto. Qed.
  Lemma sign_if_nonpos : (P -> a <= 0) -> (~ P -> b <= 0) -> (if test then a else b) <= 0.
  Proof. destruct test; auto. Qed.
  Lemma sign_if_neg : (P -> a < 0) -> (~ P -> b < 0) -> (if test then a else b) < 0.
  Proof. destruct test; auto. Qed.
End Choice.

Fixpoint each (P : R -> Prop) (entries : list R) : Prop :=
  match entries with nil => True | e :: rest => P e /\ each P rest end.

Lemma pick (P : R -> Prop) entries i :
  each P entries -> (i < length entries)%nat \/ P 0 -> P (vector entries i).
Proof.
  unfold vector. revert i. induction entries as [|e rest IH]; intros i Hall Hrange.
  - destruct Hrange as [Hi|Hzero]; [inversion Hi|now destruct i].
  - destruct Hall as [He Hrest]. destruct i as [|i]; [exact He|]. apply (IH i Hrest).
    simpl in Hrange. destruct Hrange as [Hi|Hzero]; [left; lia|now right].
Qed.

Lemma pick_at_least b l i : each (Rle b) l -> (i < length l)%nat -> b <= vector l i.
Proof. intros Hall Hi. apply pick; auto. Qed.
Lemma pick_at_most b l i : each (fun e => e <= b) l -> (i < length l)%nat -> vector l i <= b.
Proof. intros Hall Hi. apply (pick (fun e => e <= b)); auto. Qed.
Lemma sign_pick_nonneg l i : each (Rle 0) l -> 0 <= vector l i.
Proof. intros Hall. apply pick; auto using Rle_refl. Qed.
Lemma sign_pick_nonpos l i : each (fun e => e <= 0) l -> vector l i <= 0.
Proof. intros Hall. apply (pick (fun e => e <= 0)); auto using Rle_refl. Qed.
Lemma sign_pick_pos l i : each (Rlt 0) l -> (i < length l)%nat -> 0 < vector l i.
Proof. intros Hall Hi. apply pick; auto. Qed.
Lemma sign_pick_neg l i : each (fun e => e < 0) l -> (i < length l)%nat -> vector l i < 0.
Proof. intros Hall Hi. apply (pick (fun e => e < 0)); auto. Qed.

Definition cast_nonneg := pos_INR.
Definition cast_le := le_INR.
Lemma cast_lt m n : (m < n)%nat -> INR m + 1 <= INR n.
Proof. intros Hlt. rewrite <- S_INR. now apply le_INR. Qed.

(** Entry [k] of a matrix read by rows. *)
Local Open Scope nat_scope.

Lemma row_in_range_swapped k rows columns : k < columns * rows -> k / columns < rows.
Proof. intros Hk. pose proof (Nat.div_mod k columns). nia. Qed.
Lemma row_in_range k rows columns : k < rows * columns -> k / columns < rows.
Proof. rewrite Nat.mul_comm. apply row_in_range_swapped. Qed.

Lemma remainder_in_range k columns : 0 < columns -> k mod columns < columns.
Proof. intros Hcolumns. apply Nat.mod_upper_bound. lia. Qed.
Lemma column_in_range k rows columns : k < rows * columns -> k mod columns < columns.
Proof. intros Hk. apply remainder_in_range. nia. Qed.
Lemma column_in_range_swapped k rows columns : k < columns * rows -> k mod columns < columns.
Proof. intros Hk. apply remainder_in_range. nia. Qed.
