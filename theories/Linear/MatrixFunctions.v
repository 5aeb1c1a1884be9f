(** Functions of a symmetric matrix: [f] applied to its eigenvalues.

    The result does not depend on the eigenvectors chosen, so any eigendecomposition in
    floating point approximates it. The square root gives [quad_form] its factor. *)

From Coq Require Import Reals Lra Lia Setoid Morphisms.
From Vericone Require Import Arrays.
From Vericone.Linear Require Import Matrices Quadratic Inverse Orthogonal Eigenvalues.
Local Open Scope R_scope.

Definition spectral_map (n : nat) (f : R -> R) (A : Matrix) : Matrix :=
  outers n (eigenvectors n A) (fun k => f (eigenvalues n A k)) (eigenvectors n A).

Lemma spectral_map_ext n f A B : agree n n A B -> spectral_map n f A = spectral_map n f B.
Proof.
  intros HAB. unfold spectral_map. now rewrite (eigenvalues_ext n A B), (eigenvectors_ext n A B).
Qed.

Lemma symmetric_spectral_map n f A : symmetric n (spectral_map n f A).
Proof. apply symmetric_outers. Qed.

Theorem spectral_map_spec n f A Q l :
  diagonalizes n A Q l -> diagonalizes n (spectral_map n f A) Q (fun k => f (l k)).
Proof.
  intros HQ. pose proof (diagonalizes_symmetric n A Q l HQ) as Hsym.
  pose proof (eigenvalues_spec n A Hsym) as HP.
  apply diagonalizes_intro; [apply HQ|]. intros i k Hi Hk. unfold spectral_map.
  change (Q i k) with (column Q k i).
  rewrite matvec_outers, <- (orthogonal_expand n _ (column Q k) i (proj1 HP) Hi), <- sum_scale_l.
  apply sum_ext. intros j Hj. set (p := column (eigenvectors n A) j).
  assert (Hcross : l k * vecvec n p (column Q k) = eigenvalues n A j * vecvec n p (column Q k)).
  { rewrite <- (diagonalizes_vecvec _ _ _ _ HQ), vecvec_symmetric by assumption.
    unfold p. now rewrite (diagonalizes_vecvec _ _ _ _ HP), vecvec_comm. }
  destruct (Req_dec (vecvec n p (column Q k)) 0) as [->|Hne]; [ring|].
  rewrite (Rmult_eq_reg_r _ _ _ Hcross Hne). ring.
Qed.

(** * The square root *)

Definition psd_factor (n : nat) (P : Matrix) : Matrix := spectral_map n sqrt P.

Lemma posSemidef_psd_factor n P : posSemidef n (psd_factor n P).
Proof. apply posSemidef_outers. intros k _. apply sqrt_pos. Qed.

Theorem psd_factor_square n P :
  posSemidef n P -> agree n n (matmat n (psd_factor n P) (psd_factor n P)) P.
Proof.
  intros HP. pose proof (eigenvalues_spec n P (proj1 HP)) as HQ.
  pose proof (spectral_map_spec n sqrt _ _ _ HQ) as HF.
  rewrite (diagonalizes_matmat _ _ _ _ HF _ _ HF). etransitivity; [|symmetry; apply HQ].
  apply outers_ext. intros k Hk. now apply sqrt_sqrt, eigenvalues_nonneg.
Qed.

Theorem psd_factor_unique n P F :
  posSemidef n F -> agree n n (matmat n F F) P -> agree n n (psd_factor n P) F.
Proof.
  intros HF Hsquare. pose proof (eigenvalues_spec n F (proj1 HF)) as HQ.
  rewrite (diagonalizes_matmat _ _ _ _ HQ _ _ HQ) in Hsquare. symmetry in Hsquare.
  rewrite (proj2 (spectral_map_spec n sqrt P _ _ (conj (proj1 HQ) Hsquare))).
  etransitivity; [|symmetry; apply HQ].
  apply outers_ext. intros k Hk. now apply sqrt_square, eigenvalues_nonneg.
Qed.

Theorem quadratic_psd_factor n P x :
  posSemidef n P -> quadratic n P x = ∑ i < n, (∑ k < n, psd_factor n P i k * x k) ^ 2.
Proof.
  intros HP. rewrite (quadratic_agree n P (gram n (psd_factor n P))).
  - rewrite quadratic_vecvec, vecvec_gram. apply sum_ext. intros i _. now rewrite <- Rsqr_pow2.
  - unfold gram. rewrite (proj1 (symmetric_transpose n _) (symmetric_spectral_map n sqrt P)).
    symmetry. now apply psd_factor_square.
Qed.

Corollary form_psd_factor n P x : posSemidef n P ->
  vecvec n x (matvec n P x) = ∑ i < n, matvec n (psd_factor n P) x i ^ 2.
Proof. rewrite <- quadratic_vecvec. apply quadratic_psd_factor. Qed.

Corollary form_psd_factor_opp n P x : posSemidef n (fun i j => - P i j) ->
  vecvec n x (matvec n P x) = - (∑ i < n, matvec n (psd_factor n (fun i j => - P i j)) x i ^ 2).
Proof.
  intros HP. rewrite <- form_psd_factor, <- !quadratic_vecvec, quadratic_opp by exact HP. ring.
Qed.

(** * The pseudoinverse *)

(** Inverts the nonzero eigenvalues, as [/ 0] is [0]. *)
Definition pseudoinverse (n : nat) (P : Matrix) : Matrix := spectral_map n Rinv P.

(** These are the Moore-Penrose equations, given that both matrices are symmetric. *)
Theorem pseudoinverse_spec n P : symmetric n P ->
  let G := pseudoinverse n P in
  agree n n (matmat n P (matmat n G P)) P /\ agree n n (matmat n G (matmat n P G)) G /\
  agree n n (matmat n P G) (matmat n G P).
Proof.
  intros Hsym G. pose proof (eigenvalues_spec n P Hsym) as HP.
  pose proof (spectral_map_spec n Rinv _ _ _ HP : diagonalizes n G _ _) as HG.
  pose proof (diagonalizes_matmat _ _ _ _ HP _ _ HG) as HPG.
  pose proof (diagonalizes_matmat _ _ _ _ HG _ _ HP) as HGP.
  split; [|split].
  1: rewrite (diagonalizes_matmat _ _ _ _ HP _ _ (conj (proj1 HP) HGP)).
  2: rewrite (diagonalizes_matmat _ _ _ _ HG _ _ (conj (proj1 HP) HPG)).
  3: rewrite HPG, HGP.
  1: etransitivity; [|symmetry; apply HP].
  all: apply outers_ext; intros k _.
  all: destruct (Req_dec (eigenvalues n P k) 0) as [->|Hne]; [rewrite Rinv_0; ring|now field].
Qed.

Lemma posSemidef_pseudoinverse n P : posSemidef n P -> posSemidef n (pseudoinverse n P).
Proof.
  intros HP. apply posSemidef_outers. intros k Hk.
  destruct (eigenvalues_nonneg n P k HP Hk) as [Hpos|<-]; [|rewrite Rinv_0; lra].
  now apply Rlt_le, Rinv_0_lt_compat.
Qed.

Theorem pseudoinverse_inverse n P :
  symmetric n P -> invertible n P -> agree n n (pseudoinverse n P) (inverse n P).
Proof.
  intros Hsym Hinv. apply (left_right_inverse n P); [|now apply inverse_r].
  rewrite <- (matmat_eye_l n n (matmat n _ P)), <- (inverse_l n P Hinv), matmat_assoc.
  now rewrite (proj1 (pseudoinverse_spec n P Hsym)).
Qed.
