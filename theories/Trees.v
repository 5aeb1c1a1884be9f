(** The combinators from which the proof of a reduction is built, one for each node of an atom tree.

    A node relates an original expression [o] to its reduced form [r]. Going back from the conic
    problem, the relation is the node's role. Going forward, every graph variable has its optimal
    value, and the same combinators apply with the role [Affine]. *)

From Coq Require Import Reals Lra List.
From Vericone Require Import Arrays Cones.
Local Open Scope R_scope.

Inductive role := Convex | Concave | Affine | Magnitude.

Definition bounds (k : role) (o r : R) : Prop :=
  match k with
  | Convex => o <= r
  | Concave => r <= o
  | Affine => o = r
  | Magnitude => Rabs o <= Rabs r
  end.

(** Magnitudes do not add up, so the linear nodes are stated for the other three roles. *)
Inductive slope := Up | Down | Level.

Definition along (s : slope) : role :=
  match s with Up => Convex | Down => Concave | Level => Affine end.
Definition against (s : slope) : role :=
  match s with Up => Concave | Down => Convex | Level => Affine end.

Lemma exactly k o r : o = r -> bounds k o r.
Proof. intros ->. destruct k; simpl; lra. Qed.

Lemma exactly_reversed k o r : r = o -> bounds k o r.
Proof. intros ->. now apply exactly. Qed.

Lemma leaf k e : bounds k e e.
Proof. now apply exactly. Qed.

Lemma chain k a b c : bounds k a b -> bounds k b c -> bounds k a c.
Proof. destruct k; simpl; lra. Qed.

Lemma add_node s a a' b b' :
  bounds (along s) a a' -> bounds (along s) b b' -> bounds (along s) (a + b) (a' + b').
Proof. destruct s; simpl; lra. Qed.

Lemma sub_node s a a' b b' :
  bounds (along s) a a' -> bounds (against s) b b' -> bounds (along s) (a - b) (a' - b').
Proof. destruct s; simpl; lra. Qed.

Lemma neg_node s a a' : bounds (against s) a a' -> bounds (along s) (- a) (- a').
Proof. destruct s; simpl; lra. Qed.

Lemma left_factor c a a' : a = a' -> c * a = c * a'.
Proof. now intros ->. Qed.

Lemma right_factor c a a' : a = a' -> a * c = a' * c.
Proof. now intros ->. Qed.

Lemma left_nonneg s c a a' :
  0 <= c -> bounds (along s) a a' -> bounds (along s) (c * a) (c * a').
Proof. destruct s; simpl; nra. Qed.

Lemma left_nonpos s c a a' :
  c <= 0 -> bounds (against s) a a' -> bounds (along s) (c * a) (c * a').
Proof. destruct s; simpl; nra. Qed.

Lemma right_nonneg s c a a' :
  0 <= c -> bounds (along s) a a' -> bounds (along s) (a * c) (a' * c).
Proof. destruct s; simpl; nra. Qed.

Lemma right_nonpos s c a a' :
  c <= 0 -> bounds (against s) a a' -> bounds (along s) (a * c) (a' * c).
Proof. destruct s; simpl; nra. Qed.

Lemma sum_node s n f f' :
  (forall i, (i < n)%nat -> bounds (along s) (f i) (f' i)) ->
  bounds (along s) (bigsum n f) (bigsum n f').
Proof. destruct s; simpl; auto using sum_le, sum_ext. Qed.

Lemma if_node k (P : Prop) (test : {P} + {~ P}) a a' b b' :
  (P -> bounds k a a') -> (~ P -> bounds k b b') ->
  bounds k (if test then a else b) (if test then a' else b').
Proof. destruct test; auto. Qed.

Fixpoint pairwise (k : role) (os rs : list R) : Prop :=
  match os, rs with
  | o :: os', r :: rs' => bounds k o r /\ pairwise k os' rs'
  | nil, nil => True
  | _, _ => False
  end.

Lemma pick_node k os rs i : pairwise k os rs -> bounds k (vector os i) (vector rs i).
Proof.
  unfold vector. revert rs i.
  induction os as [|o os IH]; intros [|r rs] i Hall; try contradiction; [apply leaf|].
  destruct Hall as [Hfirst Hrest]. destruct i; simpl; auto.
Qed.

Lemma nonneg_node o r : 0 <= o -> o <= r -> bounds Magnitude o r.
Proof. intros Ho Hle. simpl. rewrite !Rabs_pos_eq; lra. Qed.

Lemma nonpos_node o r : o <= 0 -> r <= o -> bounds Magnitude o r.
Proof. intros Ho Hle. simpl. rewrite !Rabs_left1; lra. Qed.

(** A comparison says that its gap lies in a cone. *)

Lemma le_gap a b : a <= b -> posOrthCone (b - a).
Proof. unfold posOrthCone. lra. Qed.

Lemma lt_gap a b : a < b -> posOrthCone (b - a).
Proof. unfold posOrthCone. lra. Qed.

Lemma eq_gap a b : a = b -> zeroCone (b - a).
Proof. unfold zeroCone. lra. Qed.

Lemma gap_le a b : posOrthCone (b - a) -> a <= b.
Proof. unfold posOrthCone. lra. Qed.

Lemma gap_eq a b : zeroCone (b - a) -> a = b.
Proof. unfold zeroCone. lra. Qed.

Lemma enter_cone (cone : R -> Prop) o r : o = r -> cone o -> cone r.
Proof. now intros ->. Qed.

Lemma leave_orthant o r : r <= o -> posOrthCone r -> posOrthCone o.
Proof. unfold posOrthCone. lra. Qed.

Lemma leave_zero o r : o = r -> zeroCone r -> zeroCone o.
Proof. now intros ->. Qed.

(** An atom has the same value [f] and [f'] at arguments that agree entry by entry: each graph's
    optimum, [g] or [g'], bounds the other value. So no atom needs a lemma of congruence. *)
Lemma same_value s f g f' g' :
  g = f -> g' = f' -> bounds (along s) f g' -> bounds (along s) f' g -> f' = g.
Proof. destruct s; simpl; lra. Qed.
