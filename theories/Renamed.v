(** Lemmas of the standard library under the names that Coq 8.20 gave them. Coq 8.16 lacks these
    names, and later versions deprecate the old ones. *)

From Coq Require Import List.

Lemma length_app {A} (l m : list A) : length (l ++ m) = length l + length m.
Proof. induction l; simpl; auto. Qed.

Lemma length_map {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; simpl; auto. Qed.

Lemma length_seq count start : length (seq start count) = count.
Proof. revert start. induction count; simpl; auto. Qed.
