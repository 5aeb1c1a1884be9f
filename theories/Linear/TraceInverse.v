(** The conic graph of the trace of the inverse, on positive definite [X].

    Minimize [trace Y] with rows [X, I] and [I, Y] semidefinite. By the Schur complement
    that says [Y - X⁻¹] is semidefinite, so the solution is [Y := inverse n X]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Inverse.
Local Open Scope R_scope.

Definition tr_inv (n : nat) (X : Matrix) : R := trace n (inverse n X).

Lemma inverse_block n X Y : posDef n X ->
  posSemidef (n + n) (block n X eye eye Y) <-> posSemidef n (fun i j => Y i j - inverse n X i j).
Proof.
  intros HX. rewrite <- transpose_eye at 2. rewrite (posSemidef_schur n n X eye Y HX).
  assert (Hschur : agree n n (schur n X eye Y) (fun i j => Y i j - inverse n X i j)).
  { intros i j Hi Hj. unfold schur.
    now rewrite transpose_eye, (matmat_eye_l n n), (matmat_eye_r n n). }
  split; now apply posSemidef_ext.
Qed.

Lemma inverse_block_posDef n X Y : posSemidef (n + n) (block n X eye eye Y) -> posDef n X.
Proof.
  rewrite <- transpose_eye at 2. intros Hblock.
  apply posDef_intro; [exact (proj1 (posSemidef_block_corners _ _ _ _ _ Hblock))|].
  apply posSemidef_block in Hblock as (_ & _ & Hpos). intros x Hzero i Hi.
  apply (bounded_line_flat (Y i i)). intros c. specialize (Hpos (fun k => c / 2 * x k) (eye i)).
  rewrite quadratic_scale, Hzero, quadratic_unit, vecvec_scale_l in Hpos by exact Hi.
  rewrite (vecvec_ext n x x _ (eye i)), vecvec_comm, vecvec_unit in Hpos; auto; [lra|].
  intros k _. now rewrite matvec_unit, eye_comm.
Qed.

Theorem tr_inv_feasible n X : posDef n X -> posSemidef (n + n) (block n X eye eye (inverse n X)).
Proof.
  intros HX. apply inverse_block; [exact HX|]. split; [unfold symmetric; entrywise|].
  intros x. rewrite quadratic_minus. lra.
Qed.

Theorem tr_inv_optimal n X Y :
  posSemidef (n + n) (block n X eye eye Y) -> posDef n X /\ tr_inv n X <= trace n Y.
Proof.
  intros Hblock. pose proof (inverse_block_posDef n X Y Hblock) as HX. split; [exact HX|].
  rewrite inverse_block in Hblock by exact HX. apply sum_le. intros i Hi.
  pose proof (posSemidef_diagonal_entry n _ i Hblock Hi) as Hentry. simpl in Hentry. lra.
Qed.
