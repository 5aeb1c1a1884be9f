(** The rules by which a step carries equations through a term, and ends each half of its proof. *)

From Coq Require Import Reals Lra.
Local Open Scope R_scope.

Lemma same_eq (a : R) : a = a.
Proof. reflexivity. Qed.
Lemma flip_eq (a b : R) : a = b -> b = a.
Proof. auto. Qed.
Lemma chain_eq (a b c : R) : a = b -> b = c -> a = c.
Proof. congruence. Qed.
Lemma replace_eq (f : R -> R) a b : a = b -> f a = f b.
Proof. congruence. Qed.

Lemma same_iff (P : Prop) : P <-> P.
Proof. reflexivity. Qed.
Lemma flip_iff (P Q : Prop) : P <-> Q -> Q <-> P.
Proof. tauto. Qed.
Lemma chain_iff (P Q S : Prop) : P <-> Q -> Q <-> S -> P <-> S.
Proof. tauto. Qed.
Lemma replace_iff (P : R -> Prop) a b : a = b -> P a <-> P b.
Proof. now intros ->. Qed.

Lemma if_congruent (P : Prop) (test : {P} + {~ P}) (a a' b b' : R) :
  (P -> a = a') -> (~ P -> b = b') -> (if test then a else b) = (if test then a' else b').
Proof. destruct test; auto. Qed.

Lemma all_congruent n (P Q : nat -> Prop) :
  (forall i, (i < n)%nat -> P i <-> Q i) ->
  (forall i, (i < n)%nat -> P i) <-> (forall i, (i < n)%nat -> Q i).
Proof. intros Hiff. split; intros Hall i Hi; apply (Hiff i Hi); auto. Qed.

Lemma guard_congruent (T P Q : Prop) : (T -> P <-> Q) -> (T -> P) <-> (T -> Q).
Proof. tauto. Qed.
Lemma and_congruent (P P' Q Q' : Prop) : P <-> P' -> Q <-> Q' -> P /\ Q <-> P' /\ Q'.
Proof. tauto. Qed.
Lemma or_congruent (P P' Q Q' : Prop) : P <-> P' -> Q <-> Q' -> P \/ Q <-> P' \/ Q'.
Proof. tauto. Qed.

Lemma onward (P Q : Prop) : P <-> Q -> P -> Q.
Proof. tauto. Qed.
Lemma back (P Q : Prop) : P <-> Q -> Q -> P.
Proof. tauto. Qed.
Lemma first (P Q : Prop) : P /\ Q -> P.
Proof. tauto. Qed.
Lemma second (P Q : Prop) : P /\ Q -> Q.
Proof. tauto. Qed.

(** An objective [a] that became [b] is no worse either way; a gain is one that is maximized. *)
Lemma cost_after a b : a = b -> b <= a.
Proof. lra. Qed.
Lemma cost_before a b : a = b -> a <= b.
Proof. lra. Qed.
Lemma gain_after a b : a = b -> - b <= - a.
Proof. lra. Qed.
Lemma gain_before a b : a = b -> - a <= - b.
Proof. lra. Qed.

Lemma keeps_order (g : R -> R) a b :
  (a < b -> g a < g b) -> (b < a -> g b < g a) -> a <= b <-> g a <= g b.
Proof. intros Hup Hdown. destruct (Req_dec a b) as [->|Hne]; lra. Qed.

Lemma keeps_order_of_gains (g : R -> R) a b :
  (a < b -> g a < g b) -> (b < a -> g b < g a) -> - a <= - b <-> - g a <= - g b.
Proof. intros Hup Hdown. pose proof (keeps_order g b a Hdown Hup). lra. Qed.
