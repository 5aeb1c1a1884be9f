(** The operations that keep a matrix symmetric, semidefinite or definite. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Linear.Matrices Linear.Quadratic.
Local Open Scope R_scope.

Lemma matmat_symmetric_l n X A i j :
  symmetric n X -> (i < n)%nat -> matmat n X A i j = matmat n (transpose A) X j i.
Proof. intros HX Hi. apply sum_ext. intros k Hk. rewrite HX by assumption. apply Rmult_comm. Qed.

Lemma quadratic_multiple n c A x : quadratic n (fun i j => c * A i j) x = c * quadratic n A x.
Proof. unfold quadratic. termwise. Qed.

Lemma posSemidef_plus n A B :
  posSemidef n A -> posSemidef n B -> posSemidef n (fun i j => A i j + B i j).
Proof.
  intros [HA HposA] [HB HposB]. split; [intros i j Hi Hj; f_equal; auto|].
  intros x. rewrite quadratic_plus. now apply Rplus_le_le_0_compat.
Qed.

Lemma posDef_plus n A B : posSemidef n A -> posDef n B -> posDef n (fun i j => A i j + B i j).
Proof.
  intros [HA HposA] [HB HposB]. split; [intros i j Hi Hj; f_equal; auto|].
  intros x Hx. rewrite quadratic_plus. apply Rplus_le_lt_0_compat; auto.
Qed.

Lemma posSemidef_scale n c A : 0 <= c -> posSemidef n A -> posSemidef n (fun i j => c * A i j).
Proof.
  intros Hc [HA Hpos]. split; [intros i j Hi Hj; f_equal; auto|].
  intros x. rewrite quadratic_multiple. now apply Rmult_le_pos.
Qed.

Lemma posDef_scale n c A : 0 < c -> posDef n A -> posDef n (fun i j => c * A i j).
Proof.
  intros Hc [HA Hpos]. split; [intros i j Hi Hj; f_equal; auto|].
  intros x Hx. rewrite quadratic_multiple. apply Rmult_lt_0_compat; auto.
Qed.

Lemma posSemidef_diagonal n d : (forall i, (i < n)%nat -> 0 <= d i) -> posSemidef n (diagonal d).
Proof.
  intros Hd. split; [unfold symmetric; entrywise|]. intros x. rewrite quadratic_diagonal.
  apply sum_nonneg. auto using Rmult_le_pos, pow2_ge_0.
Qed.

Lemma posDef_diagonal n d : (forall i, (i < n)%nat -> 0 < d i) -> posDef n (diagonal d).
Proof.
  intros Hd. split; [unfold symmetric; entrywise|]. intros x (k & Hk & Hx).
  rewrite quadratic_diagonal. eapply Rlt_le_trans; [|apply (term_le_sum n k _ Hk)].
  - apply Rmult_lt_0_compat; [auto|nra].
  - auto using Rmult_le_pos, Rlt_le, pow2_ge_0.
Qed.

Lemma posSemidef_outer n x : posSemidef n (fun i j => x i * x j).
Proof.
  generalize (posSemidef_gram 1 n (fun _ => x)). apply posSemidef_ext.
  intros i j _ _. apply Rplus_0_l.
Qed.

Lemma posSemidef_congruence m n A B :
  posSemidef m A -> posSemidef n (matmat m (transpose B) (matmat m A B)).
Proof.
  intros [HA Hpos]. split; [now apply symmetric_congruence|].
  intros x. now rewrite quadratic_congruence.
Qed.
