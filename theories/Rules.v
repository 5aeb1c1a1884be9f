(** Proofs about problems with thousands of variables and constraints.

    Coq's elaborator pays for its whole context at each binder and each hole, and reading a
    statement costs it more than checking one. So here a proof assumes nothing by name and states
    no constraint again. It is a script of small rules, each proved by itself, and each taking its
    premises by number from what is known so far. One conversion, left to the kernel, shows that
    every number leads to the statement that is needed there. *)

From Coq Require Import Reals List.
From Vericone Require Import Minimization Problems.
Import ListNotations.

(** * Points *)

Inductive values := Last | Value (T : Set) (value : T) (rest : values).

Fixpoint types_of (l : values) : list Set :=
  match l with Last => [] | Value T _ rest => T :: types_of rest end.

Fixpoint point_of (l : values) : tuple (types_of l) :=
  match l with Last => tt | Value _ value rest => (value, point_of rest) end.

(** * Numbered statements *)

Inductive table := Empty | Node (here : Prop) (even odd : table).

(** Entry [k], in front of [rest]. *)
Fixpoint get (t : table) (k : positive) (rest : list Prop) : list Prop :=
  match t with
  | Empty => rest
  | Node here even odd =>
      match k with xH => here :: rest | xO j => get even j rest | xI j => get odd j rest end
  end.

(** The kernel evaluates in one go only against a constructor; else it walks its whole stack at each
    constant, in quadratic time. So an entry is a list, and the other list is to be opened first. *)
Strategy 1000 [get].

(** Numbers are given out in order, so a new one is always that of a leaf. *)
Fixpoint put (t : table) (k : positive) (P : Prop) : table :=
  match t with
  | Empty => Node P Empty Empty
  | Node here even odd =>
      match k with
      | xH => t
      | xO j => Node here (put even j P) odd
      | xI j => Node here even (put odd j P)
      end
  end.

Fixpoint holds (t : table) : Prop :=
  match t with Empty => True | Node here even odd => here /\ holds even /\ holds odd end.

Lemma get_holds t k rest : holds t -> all_of rest -> all_of (get t k rest).
Proof. revert k. induction t; intros [j|j|]; simpl; intuition. Qed.

Lemma put_holds t k (P : Prop) : holds t -> P -> holds (put t k P).
Proof. revert k. induction t; intros [j|j|]; simpl; intuition. Qed.

Inductive numbers := Stop | At (k : positive) (rest : numbers).

Fixpoint fetch (t : table) (ks : numbers) : list Prop :=
  match ks with Stop => [] | At k rest => get t k (fetch t rest) end.

Lemma fetch_holds t ks : holds t -> all_of (fetch t ks).
Proof. induction ks; simpl; auto using get_holds. Qed.

(** Numbers the statements from [next], and goes on with the table and the next number. *)
Fixpoint learn (statements : list Prop) (t : table) (next : positive)
    (go : table -> positive -> list (list Prop)) : list (list Prop) :=
  match statements with
  | [] => go t next
  | P :: rest => learn rest (put t next P) (Pos.succ next) go
  end.

Lemma learn_holds statements t next go :
  all_of statements -> holds t ->
  exists t' next', holds t' /\ learn statements t next go = go t' next'.
Proof.
  revert t next. induction statements as [|P rest IH]; simpl; [eauto|].
  intros t next [HP Hrest] Ht. auto using put_holds.
Qed.

(** * Scripts *)

Record rule := Rule {
  needs : list Prop;
  gives : list Prop;
  sound : given needs (forall G : Prop, given gives G -> G) }.
Arguments Rule _%statements _%statements _.

Inductive script := Conclude (results : numbers) | Use (r : rule) (from : numbers) (rest : script).

(** What the numbers of each step lead to. *)
Fixpoint found (s : script) (t : table) (next : positive) : list (list Prop) :=
  match s with
  | Conclude results => [fetch t results]
  | Use r from rest => fetch t from :: learn (gives r) t next (found rest)
  end.

(** What they should lead to. *)
Fixpoint needed (s : script) (wanted : list Prop) : list (list Prop) :=
  match s with Conclude _ => [wanted] | Use r _ rest => needs r :: needed rest wanted end.

Lemma script_sound s wanted : forall known t next,
  all_of known -> holds t -> learn known t next (found s) = needed s wanted -> all_of wanted.
Proof.
  induction s as [results|r from rest IH]; intros known t next Hknown Ht;
    edestruct (learn_holds known t next) as (t' & next' & Ht' & ->); trivial; simpl.
  - intros [= <-]. now apply fetch_holds.
  - intros [= Hneeds Hrest]. apply (IH (gives r) t' next'); trivial.
    apply passes_iff, (given_iff (needs r)); [apply sound|].
    rewrite <- Hneeds. now apply fetch_holds.
Qed.

(** * Relaxations *)

Lemma on_point_collect types B (f : tuple types -> B) x : on_point types (collect types f) x = f x.
Proof.
  induction types as [|T rest IH]; [now destruct x|].
  destruct x as [x others]. exact (IH (fun others => f (x, others)) others).
Qed.

Lemma all_of_app a b : all_of a -> all_of b -> all_of (a ++ b).
Proof. induction a; simpl; tauto. Qed.

Section Relaxation.
  Context (from to : list Set) (p : curried from Task) (q : curried to Task).
  Context (phi : tuple from -> tuple to) (s : tuple from -> script).

  Definition wanted (x : tuple from) : list Prop :=
    let t := on_point to q (phi x) in (cost t <= cost (on_point from p x))%R :: constraints t.

  Definition all_needed := collect from (fun x => needed (s x) (wanted x)).

  (** At each point, the script leads from what is [known] to what is wanted. *)
  Definition fits (known : tuple from -> list Prop) : Prop :=
    collect from (fun x => learn (known x) Empty 1 (found (s x))) = all_needed.

  Lemma fits_sound known x : fits known -> all_of (known x) -> all_of (wanted x).
  Proof.
    intros Hfits Hknown. apply (f_equal (fun f => on_point from f x)) in Hfits.
    unfold all_needed in Hfits. rewrite !on_point_collect in Hfits.
    now apply script_sound in Hfits.
  Qed.

  Lemma relaxes_by :
    fits (fun x => constraints (on_point from p x)) ->
    relaxation Rle (optimization from p) (optimization to q) phi.
  Proof. intros Hfits x Hx. now destruct (fits_sound _ x Hfits Hx). Qed.

  Lemma relaxes_where_by (check : curried to Task) :
    fits (fun x => constraints (on_point from p x) ++ constraints (on_point to check (phi x))) ->
    relaxation_where Rle (feasible (optimization to check))
      (optimization from p) (optimization to q) phi.
  Proof.
    intros Hfits x Hx Hcheck. now destruct (fits_sound _ x Hfits (all_of_app _ _ Hx Hcheck)).
  Qed.
End Relaxation.

(** Offers reflexivity unexamined: the kernel checks it at [Qed]. *)
Ltac by_conversion :=
  lazymatch goal with
  | |- fits ?from ?to ?p ?q ?phi ?s _ => exact_no_check (eq_refl (all_needed from to p q phi s))
  end.

(** * Two scripts in one, so that what both say of a constraint is read once *)

Record rules := Pair { there : rule; again : rule }.

Inductive plan :=
| Finish (forward backward : numbers)
| Forth (r : rule) (from : numbers) (rest : plan)
| Back (r : rule) (from : numbers) (rest : plan)
| Both (r : rules) (forward backward : numbers) (rest : plan).

Fixpoint forth (s : plan) : script :=
  match s with
  | Finish results _ => Conclude results
  | Forth r from rest => Use r from (forth rest)
  | Back _ _ rest => forth rest
  | Both r from _ rest => Use (there r) from (forth rest)
  end.

Fixpoint back (s : plan) : script :=
  match s with
  | Finish _ results => Conclude results
  | Forth _ _ rest => back rest
  | Back r from rest => Use r from (back rest)
  | Both r _ from rest => Use (again r) from (back rest)
  end.

(** A plan speaks of the variables of the second problem. *)
Definition forward (from to : list Set) (s : curried to plan) (phi : tuple from -> tuple to) x :=
  forth (on_point to s (phi x)).
Definition backward (to : list Set) (s : curried to plan) y := back (on_point to s y).

(** * The signs of numerals, for which [lra] would take longer than all the rest *)

Local Open Scope R_scope.

Definition fact (P : Prop) (proof : P) : rule := Rule [] [P] (fun G finish => finish proof).

Lemma whole_sign a : 0 < IZR (Zpos a).
Proof. now apply IZR_lt. Qed.

Lemma ratio_sign a b : 0 < IZR (Zpos a) / IZR (Zpos b).
Proof. apply Rdiv_lt_0_compat; apply whole_sign. Qed.

Definition whole_factor a := fact _ (Rlt_le _ _ (whole_sign a)).
Definition ratio_factor a b := fact _ (Rlt_le _ _ (ratio_sign a b)).
Definition whole_divisor a := fact _ (Rlt_le _ _ (Rinv_0_lt_compat _ (whole_sign a))).
Definition ratio_divisor a b := fact _ (Rlt_le _ _ (Rinv_0_lt_compat _ (ratio_sign a b))).

Lemma opposite_sign a : 0 < a -> - a <= 0.
Proof. intros Ha. now apply Rlt_le, Ropp_lt_gt_0_contravar. Qed.

Lemma negative_ratio_sign a b : IZR (Zneg a) / IZR (Zpos b) <= 0.
Proof.
  change (- IZR (Zpos a) / IZR (Zpos b) <= 0). unfold Rdiv. rewrite <- Ropp_mult_distr_l.
  apply opposite_sign, ratio_sign.
Qed.

Definition negative_whole_factor a := fact (IZR (Zneg a) <= 0) (opposite_sign _ (whole_sign a)).
Definition negative_ratio_factor a b := fact _ (negative_ratio_sign a b).
