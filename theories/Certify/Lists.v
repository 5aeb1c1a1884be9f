(** Sums, dot products and traversals of lists, which the checker uses in place of arrays. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Renamed Arrays.
Import ListNotations.
Local Open Scope R_scope.

Notation "'try' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x name, a at level 100, b at level 200, only parsing).

Definition total (l : list R) : R := fold_right Rplus 0 l.

Lemma total_cons x l : total (x :: l) = x + total l.
Proof. reflexivity. Qed.

Lemma total_app a b : total (a ++ b) = total a + total b.
Proof. induction a as [|x a IH]; simpl; lra. Qed.

Lemma total_seq n f : total (map f (seq 0 n)) = bigsum n f.
Proof.
  induction n as [|n IH]; [reflexivity|]. rewrite seq_S, map_app, total_app, IH. simpl. ring.
Qed.

Fixpoint zip {A B C} (f : A -> B -> C) (a : list A) (b : list B) : list C :=
  match a, b with x :: a', y :: b' => f x y :: zip f a' b' | _, _ => [] end.

Definition dot (a b : list R) : R := total (zip Rmult a b).

Lemma zip_same {A B C D} (f : B -> C -> D) g h (l : list A) :
  zip f (map g l) (map h l) = map (fun x => f (g x) (h x)) l.
Proof. induction l as [|x l IH]; simpl; congruence. Qed.

Lemma map_zip {A B C} (f : A -> B -> C) g g' h :
  (forall x y, h (f x y) = g x * g' y) ->
  forall a b, map h (zip f a b) = zip Rmult (map g a) (map g' b).
Proof. intros Hf. induction a as [|x a IH]; intros [|y b]; simpl; congruence. Qed.

Lemma zip_ones n l : (length l <= n)%nat -> zip Rmult (repeat 1 n) l = l.
Proof.
  revert l. induction n as [|n IH]; intros [|x l] Hn; simpl in *; [easy|lia|easy|].
  now rewrite Rmult_1_l, IH by lia.
Qed.

(** [f] of every item, unless it fails on one. *)
Fixpoint each {A B} (f : A -> option B) (l : list A) : option (list B) :=
  match l with
  | [] => Some []
  | x :: rest => try y := f x in try others := each f rest in Some (y :: others)
  end.

Lemma each_spec {A B} (f : A -> option B) l r :
  each f l = Some r -> Forall2 (fun x y => f x = Some y) l r.
Proof.
  revert r. induction l as [|x l IH]; simpl; intros r; [now intros [= <-]|].
  destruct (f x) as [y|] eqn:Hx, (each f l) as [others|]; intros [= <-]. auto.
Qed.

Lemma each_map {A B C} (f : A -> option B) g (h : B -> C) l r :
  each f l = Some r -> (forall x y, f x = Some y -> h y = g x) -> map h r = map g l.
Proof.
  intros Hr Hf. apply each_spec in Hr. induction Hr as [|x y l r Hx _ IH]; [reflexivity|].
  simpl. now rewrite IH, (Hf x y).
Qed.

(** Adds in pairs, so that merging many sorted lists takes time [n log n]. *)
Section Balanced.
  Context {A : Type} (plus : A -> A -> A) (nothing : A).

  Fixpoint in_pairs (l : list A) : list A :=
    match l with a :: b :: rest => plus a b :: in_pairs rest | _ => l end.

  Fixpoint in_rounds (rounds : nat) (l : list A) : A :=
    match rounds, l with
    | S r, _ :: _ :: _ => in_rounds r (in_pairs l)
    | _, _ => fold_right plus nothing l
    end.

  Definition balanced (l : list A) : A := in_rounds (length l) l.

  Lemma balanced_total (worth : A -> R) l :
    (forall a b, worth (plus a b) = worth a + worth b) -> worth nothing = 0 ->
    worth (balanced l) = total (map worth l).
  Proof.
    intros Hplus Hnothing.
    assert (Hfold : forall l, worth (fold_right plus nothing l) = total (map worth l)).
    { intros m. induction m as [|a m IH]; simpl; congruence. }
    assert (Hpairs : forall l, total (map worth (in_pairs l)) = total (map worth l)).
    { fix IH 1. intros [|a [|b rest]]; [reflexivity..|]. simpl. rewrite Hplus, IH. ring. }
    unfold balanced. generalize (length l) as rounds. intros rounds. revert l.
    induction rounds as [|r IH]; intros l; [apply Hfold|].
    destruct l as [|a [|b rest]]; [apply Hfold..|]. rewrite <- Hpairs. apply IH.
  Qed.
End Balanced.

(** [f] below [n], with each value computed once. *)
Definition remember {A} (missing : A) (n : nat) (f : nat -> A) : nat -> A :=
  let known := map f (seq 0 n) in fun i => nth i known missing.

Lemma remember_spec {A} (missing : A) n f i : (i < n)%nat -> remember missing n f i = f i.
Proof.
  intros Hi. unfold remember.
  now rewrite (nth_indep _ missing (f O)), map_nth, seq_nth by now rewrite ?length_map, ?length_seq.
Qed.

(** [N.of_nat] in strides, since every index of every variable goes through it. *)
Fixpoint binary_after (eights : N) (n : nat) : N :=
  match n with
  | S (S (S (S (S (S (S (S rest))))))) => binary_after (N.succ eights) rest
  | _ => (8 * eights + N.of_nat n)%N
  end.

Definition binary : nat -> N := binary_after 0.

Lemma binary_spec n : binary n = N.of_nat n.
Proof.
  enough (Hafter : forall n eights, binary_after eights n = (8 * eights + N.of_nat n)%N)
    by apply Hafter.
  clear n. fix IH 1. intros n eights. do 8 (destruct n as [|n]; [reflexivity|]).
  cbn [binary_after]. rewrite IH. clear IH. lia.
Qed.
