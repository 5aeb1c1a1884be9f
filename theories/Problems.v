(** Real problems, written the way a model is, and the lemmas by which one relates to another.

    [optimization [R; R] (fun x y => minimize o [c1; c2])] ranges over the points [(x, (y, tt))].
    A proof about it never takes a tuple or a conjunction apart: it is a function of the variables
    and the constraints, one argument each, and Coq's time stays linear in their number. *)

From Coq Require Import Reals RelationClasses List.
From Vericone Require Import Arrays Minimization.
Import ListNotations.

Notation Problem D := (Minimization D R).

#[export] Instance Rle_preorder : PreOrder Rle := Build_PreOrder Rle Rle_refl Rle_trans.

Fixpoint tuple (types : list Set) : Set :=
  match types with [] => unit | T :: rest => T * tuple rest end.

Fixpoint curried (types : list Set) (B : Type) : Type :=
  match types with [] => B | T :: rest => T -> curried rest B end.

Fixpoint on_point (types : list Set) {B : Type} : curried types B -> tuple types -> B :=
  match types with
  | [] => fun b _ => b
  | T :: rest => fun f '(x, others) => on_point rest (f x) others
  end.

Fixpoint collect (types : list Set) {B : Type} : (tuple types -> B) -> curried types B :=
  match types with
  | [] => fun f => f tt
  | T :: rest => fun f x => collect rest (fun others => f (x, others))
  end.

(** [point [R; R] x y] is [(x, (y, tt))]. *)
Definition point (types : list Set) : curried types (tuple types) := collect types (fun p => p).

Definition point_map (from to : list Set) (f : curried from (tuple to)) := on_point from f.

Fixpoint all_of (statements : list Prop) : Prop :=
  match statements with [] => True | P :: rest => P /\ all_of rest end.

Record Task := minimize { cost : R; constraints : list Prop }.

Definition maximize (o : R) (statements : list Prop) : Task := minimize (- o) statements.

Definition optimization (types : list Set) (task : curried types Task) : Problem (tuple types) :=
  {| objective := fun p => cost (on_point types task p);
     feasible := fun p => all_of (constraints (on_point types task p)) |}.

(** The usual brackets, with the type of the elements given. Inferring it costs time in proportion
    to the number of variables in scope, for each element. *)
Declare Scope statements_scope.
Delimit Scope statements_scope with statements.
Notation "[ ]" := (@nil Prop) (only parsing) : statements_scope.
Notation "[ x ]" := (@cons Prop x (@nil Prop)) (only parsing) : statements_scope.
Notation "[ x ; y ; .. ; z ]" :=
  (@cons Prop x (@cons Prop y .. (@cons Prop z (@nil Prop)) ..))
  (only parsing) : statements_scope.
Arguments minimize _%R _%statements.
Arguments maximize _%R _%statements.

Declare Scope entries_scope.
Delimit Scope entries_scope with entries.
Notation "[ x ]" := (@cons R x (@nil R)) (only parsing) : entries_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons R x (@cons R y .. (@cons R z (@nil R)) ..))
  (only parsing) : entries_scope.
Arguments vector _%entries _%nat.

Fixpoint for_all_points (types : list Set) : (tuple types -> Prop) -> Prop :=
  match types with
  | [] => fun P => P tt
  | T :: rest => fun P => forall x, for_all_points rest (fun others => P (x, others))
  end.

Fixpoint given (statements : list Prop) (G : Prop) : Prop :=
  match statements with [] => G | P :: rest => P -> given rest G end.

(** The constraints of [t] hold, and its cost is at most that of [s]. *)
Definition no_worse (t s : Task) : Prop :=
  forall G : Prop, given (constraints t) ((cost t <= cost s)%R -> G) -> G.

Lemma at_point types P : for_all_points types P -> forall p, P p.
Proof.
  induction types as [|T rest IH]; simpl; [now intros HP []|].
  intros HP [x others]. exact (IH _ (HP x) others).
Qed.

Lemma every_point types (P : tuple types -> Prop) : (forall p, P p) -> for_all_points types P.
Proof. induction types as [|T rest IH]; simpl; auto. Qed.

Lemma given_iff statements G : given statements G <-> (all_of statements -> G).
Proof. induction statements as [|P rest IH]; simpl; tauto. Qed.

Lemma no_worse_iff t s : no_worse t s <-> all_of (constraints t) /\ (cost t <= cost s)%R.
Proof.
  split; [intros Hall; apply Hall, given_iff; auto|].
  intros [Ht Hle] G HG. rewrite given_iff in HG. auto.
Qed.

Section Maps.
  Context (from to : list Set) (p : curried from Task) (q : curried to Task).
  Context (phi : tuple from -> tuple to).

  Lemma relaxes_by :
    for_all_points from (fun x =>
      given (constraints (on_point from p x))
        (no_worse (on_point to q (phi x)) (on_point from p x))) ->
    relaxation Rle (optimization from p) (optimization to q) phi.
  Proof.
    intros Hall x Hx. apply at_point with (p := x) in Hall.
    rewrite given_iff in Hall. now apply no_worse_iff, Hall.
  Qed.

  Lemma relaxes_where_by (check : curried to Task) :
    for_all_points from (fun x =>
      given (constraints (on_point from p x)) (given (constraints (on_point to check (phi x)))
        (no_worse (on_point to q (phi x)) (on_point from p x)))) ->
    relaxation_where Rle (feasible (optimization to check))
      (optimization from p) (optimization to q) phi.
  Proof.
    intros Hall x Hx Hcheck. apply at_point with (p := x) in Hall.
    rewrite !given_iff in Hall. now apply no_worse_iff, Hall.
  Qed.
End Maps.

Lemma passes_iff statements : (forall G : Prop, given statements G -> G) <-> all_of statements.
Proof.
  split; [intros Hall; now apply Hall, given_iff|]. intros Hall G HG. now apply given_iff in HG.
Qed.

(** A reduction may use that its point is [optimal]. *)
Lemma reduces_by (from to : list Set) (p : curried from Task) (q : curried to Task) psi :
  let at_optimum y (G : Prop) :=
    given (constraints (on_point to q y))
      (for_all_points to (fun y' => given (constraints (on_point to q y'))
         (cost (on_point to q y) <= cost (on_point to q y'))%R) -> G) in
  for_all_points to (fun y =>
    at_optimum y (forall G : Prop, given (constraints (on_point from p (psi y))) G -> G)) ->
  for_all_points to (fun y => for_all_points from (fun x =>
    at_optimum y (given (constraints (on_point from p x)) (forall G : Prop,
      ((cost (on_point from p (psi y)) <= cost (on_point from p x))%R -> G) -> G)))) ->
  reduction Rle (optimization from p) (optimization to q) psi.
Proof.
  intros at_optimum Hfeasible Hbest y [Hy Hoptimal].
  assert (Huse : forall G, at_optimum y G -> G).
  { intros G HG. unfold at_optimum in HG. rewrite given_iff in HG. apply (HG Hy).
    apply every_point. intros y'. apply given_iff, Hoptimal. }
  split; [apply passes_iff, Huse, (at_point _ _ Hfeasible)|]. intros x Hx.
  pose proof (Huse _ (at_point _ _ (at_point _ _ Hbest y) x)) as Hle.
  rewrite given_iff in Hle. now apply Hle.
Qed.

(** Two problems with one feasible set, which their objectives put in the same order. *)
Lemma same_order_by (types : list Set) (p q : curried types Task) phi psi :
  for_all_points types (fun x =>
    (phi x, psi x, constraints (on_point types p x)) = (x, x, constraints (on_point types q x))) ->
  for_all_points types (fun x => for_all_points types (fun y =>
    given (constraints (on_point types p x)) (given (constraints (on_point types p y))
      (forall G : Prop,
        ((cost (on_point types p x) <= cost (on_point types p y) <->
          cost (on_point types q x) <= cost (on_point types q y))%R -> G) -> G)))) ->
  equivalence Rle (optimization types p) (optimization types q) phi psi.
Proof.
  intros Hsame Horder. set (P := optimization types p). set (Q := optimization types q).
  assert (Hat : forall x, phi x = x /\ psi x = x /\ (feasible P x <-> feasible Q x)).
  { intros x. injection (at_point _ _ Hsame x) as Hphi Hpsi Hset. simpl. now rewrite Hset. }
  assert (Hle : forall x y, feasible P x -> feasible P y ->
            (objective P x <= objective P y <-> objective Q x <= objective Q y)%R).
  { intros x y Hx Hy. pose proof (at_point _ _ (at_point _ _ Horder x) y) as Hxy.
    cbv beta in Hxy. rewrite !given_iff in Hxy. now apply Hxy. }
  assert (Hsolution : forall x, solution Rle P x <-> solution Rle Q x).
  { intros x. split; intros [Hx Hbest]; (split; [now apply Hat|]); intros y Hy;
      apply Hle; try apply Hbest; try assumption; now apply Hat. }
  split; [|split].
  - intros x Hx. destruct (Hat x) as (_ & -> & _). now apply Hsolution.
  - intros x Hx. destruct (Hat x) as (-> & _). now apply Hsolution.
  - split; intros Hnone x Hx; now apply (Hnone x), Hat.
Qed.
