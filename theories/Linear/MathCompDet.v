(** MathComp's determinant, on matrices as functions of [nat].

    Only this file and those of [Linear.MathComp] speak MathComp's language. It restates the
    facts that [Linear.Determinant] builds on. Do not import it. *)

From Coq Require Import Reals.
Local Set Warnings "-notation-overridden,-ambiguous-paths".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat choice fintype bigop.
From mathcomp Require Import ssralg matrix.
From Vericone Require Import Arrays Linear.Matrices Linear.MathComp.Ring.

(** MathComp changes these for every file that loads it, however indirectly. *)
Global Set Bullet Behavior "Strict Subproofs".
Global Unset Asymmetric Patterns.
Global Unset SsrOldRewriteGoalsOrder.

Local Open Scope ring_scope.

Definition to_mx (n : nat) (A : Matrix) : 'M[R]_n := \matrix_(i, j) A i j.

Definition mx_det (n : nat) (A : Matrix) : R := \det (to_mx n A).

Lemma bigsumE n f : bigsum n f = \sum_(i < n) f i.
Proof. by elim: n => [|n IH]; rewrite ?big_ord0 // big_ord_recr /= IH. Qed.

Lemma bigprodE n f : bigprod n f = \prod_(i < n) f i.
Proof. by elim: n => [|n IH]; rewrite ?big_ord0 // big_ord_recr /= IH. Qed.

Lemma to_mx_agree n A B : agree n n A B <-> to_mx n A = to_mx n B.
Proof.
  split=> [HAB|/matrixP HAB i j /ltP Hi /ltP Hj].
  - by apply/matrixP => i j; rewrite !mxE; apply: HAB; apply/ltP.
  - by have := HAB (Ordinal Hi) (Ordinal Hj); rewrite !mxE.
Qed.

Lemma to_mx_onto n (M : 'M[R]_n) : exists A, to_mx n A = M.
Proof.
  exists (fun i j => if (insub i, insub j) is (Some k, Some l) then M k l else 0).
  by apply/matrixP => i j; rewrite mxE !valK.
Qed.

Lemma to_mx_matmat n A B : to_mx n (matmat n A B) = to_mx n A *m to_mx n B.
Proof.
  apply/matrixP => i j; rewrite !mxE /matmat bigsumE.
  by apply: eq_bigr => k _; rewrite !mxE.
Qed.

Lemma to_mx_eye n : to_mx n eye = 1%:M.
Proof.
  apply/matrixP => i j; rewrite !mxE -val_eqE /=.
  by case: eqP => [->|Hne]; [apply: eye_same|apply: eye_other].
Qed.

Lemma mx_det_ext n A B : agree n n A B -> mx_det n A = mx_det n B.
Proof. by rewrite /mx_det => /to_mx_agree ->. Qed.

Lemma mx_det_matmat n A B : mx_det n (matmat n A B) = Rmult (mx_det n A) (mx_det n B).
Proof. by rewrite /mx_det to_mx_matmat det_mulmx. Qed.

Lemma mx_det_transpose n A : mx_det n (transpose A) = mx_det n A.
Proof.
  by rewrite /mx_det -det_tr; congr (\det _); apply/matrixP => i j; rewrite !mxE.
Qed.

Lemma mx_det_triangular n A : upper_triangular n A -> mx_det n A = bigprod n (fun i => A i i).
Proof.
  move=> HA; rewrite /mx_det -det_tr det_trig ?bigprodE.
  - by apply/is_trig_mxP => i j Hij; rewrite !mxE; apply: HA; split; apply/ltP.
  - by apply: eq_bigr => i _; rewrite !mxE.
Qed.

Lemma mx_det_expand n A :
  mx_det n.+1 A =
  bigsum n.+1 (fun j => Rmult (A O j) (Rmult (pow (Ropp R1) j)
    (mx_det n (fun k l => A k.+1 (if lt_dec l j is left _ then l else l.+1))))).
Proof.
  rewrite /mx_det (expand_det_row _ ord0) bigsumE; apply: eq_bigr => j _.
  rewrite mxE /cofactor add0n.
  apply: (f_equal (Rmult _)); apply: (f_equal2 Rmult); last congr (\det _).
  - by elim: (nat_of_ord j) => // k IH; rewrite GRing.exprS IH.
  - apply/matrixP => k l; rewrite !mxE /= /bump leq0n (leqNgt j).
    by case: lt_dec => Hlj /=; case: ltP.
Qed.

Lemma mx_inverse_comm n A B : agree n n (matmat n A B) eye -> agree n n (matmat n B A) eye.
Proof.
  move=> /to_mx_agree HAB; apply/to_mx_agree; move: HAB.
  by rewrite !to_mx_matmat to_mx_eye; apply: mulmx1C.
Qed.

Lemma mx_det_inverse n A : mx_det n A <> R0 -> exists B, agree n n (matmat n A B) eye.
Proof.
  move=> Hdet; have [B HB] := to_mx_onto n (Rinv (mx_det n A) *: \adj (to_mx n A)).
  exists B; apply/to_mx_agree.
  rewrite to_mx_matmat to_mx_eye HB -scalemxAr mul_mx_adj scale_scalar_mx.
  by congr (_%:M); apply: Rinv_l.
Qed.
