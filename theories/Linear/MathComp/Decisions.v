(** Classically, equality on [R] is decidable and a choice can be made from any set of reals.
    MathComp asks both of a ring. *)

From Coq Require Import Reals ClassicalEpsilon FunctionalExtensionality.
From Coq Require Import ssreflect ssrfun ssrbool.

Definition R_eqb (x y : R) : bool := if Req_EM_T x y is left _ then true else false.

Lemma R_eqP x y : reflect (x = y) (R_eqb x y).
Proof. by rewrite /R_eqb; case: Req_EM_T => Hxy; constructor. Qed.

Definition R_find (P : pred R) (_ : nat) : option R :=
  let x := epsilon (inhabits R0) P in if P x then Some x else None.

Lemma R_find_correct P n x : R_find P n = Some x -> P x.
Proof. by rewrite /R_find; case: ifP => // HP [<-]. Qed.

Lemma R_find_complete (P : pred R) : (exists x, P x) -> exists n, R_find P n.
Proof. by move=> /(epsilon_spec (inhabits R0)) HP; exists O; rewrite /R_find HP. Qed.

Lemma R_find_ext (P Q : pred R) : P =1 Q -> R_find P =1 R_find Q.
Proof. by move=> /functional_extensionality ->. Qed.
