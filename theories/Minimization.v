(** Minimization over any domain and preorder, and the relations between two problems.

    A strong equivalence is a reduction both ways. It keeps the optimal value, infeasibility
    and unboundedness, and it composes. *)

From Coq Require Import RelationClasses.

Record Minimization (D V : Type) := { objective : D -> V; feasible : D -> Prop }.
Arguments objective {D V}.
Arguments feasible {D V}.

Section Preorder.
  Context {V : Type} (le : V -> V -> Prop).

  Definition solution {D} (p : Minimization D V) (x : D) : Prop :=
    feasible p x /\ forall y, feasible p y -> le (objective p x) (objective p y).

  Definition infeasible {D} (p : Minimization D V) : Prop := forall x, ~ feasible p x.

  Definition lower_bound {D} (p : Minimization D V) (b : V) : Prop :=
    forall x, feasible p x -> le b (objective p x).

  (** The greatest lower bound, attained or not. *)
  Definition optimal_value {D} (p : Minimization D V) (v : V) : Prop :=
    lower_bound p v /\ forall b, lower_bound p b -> le b v.

  Definition unbounded {D} (p : Minimization D V) : Prop :=
    forall b, exists x, feasible p x /\ ~ le b (objective p x).

  (** To solve [p], it is enough to solve [q] and apply [psi]. *)
  Definition reduction {D E} (p : Minimization D V) (q : Minimization E V) (psi : E -> D) :=
    forall y, solution q y -> solution p (psi y).

  (** [phi] takes each feasible point of [p] to one of [q] that is no worse. *)
  Definition relaxation {D E} (p : Minimization D V) (q : Minimization E V) (phi : D -> E) :=
    forall x, feasible p x -> feasible q (phi x) /\ le (objective q (phi x)) (objective p x).

  Definition strong_equivalence {D E} (p : Minimization D V) (q : Minimization E V)
      (phi : D -> E) (psi : E -> D) : Prop :=
    relaxation p q phi /\ relaxation q p psi.

  (** The same solutions, though perhaps not the same value. *)
  Definition equivalence {D E} (p : Minimization D V) (q : Minimization E V)
      (phi : D -> E) (psi : E -> D) : Prop :=
    reduction p q psi /\ reduction q p phi /\ (infeasible p <-> infeasible q).

  Definition relaxation_where {D E} (check : E -> Prop)
      (p : Minimization D V) (q : Minimization E V) (phi : D -> E) : Prop :=
    forall x, feasible p x -> check (phi x) ->
      feasible q (phi x) /\ le (objective q (phi x)) (objective p x).

  (** A relaxation that is an equivalence at the points that pass a [check]. This is how a
      problem with strict constraints stands to its closure. *)
  Definition equivalence_where {D E} (check : D -> Prop)
      (p : Minimization D V) (q : Minimization E V) (phi : D -> E) (psi : E -> D) : Prop :=
    relaxation p q phi /\ relaxation_where check q p psi.

  Context {le_preorder : PreOrder le}.

  Section TwoProblems.
    Context {D E : Type} (p : Minimization D V) (q : Minimization E V).
    Context (phi : D -> E) (psi : E -> D).

    Lemma relaxation_infeasible : relaxation p q phi -> infeasible q -> infeasible p.
    Proof. intros Hphi Hq x Hx. now apply (Hq (phi x)), Hphi. Qed.

    Lemma relaxation_lower_bound b : relaxation p q phi -> lower_bound q b -> lower_bound p b.
    Proof.
      intros Hphi Hb x Hx. destruct (Hphi x Hx) as [Hq Hle].
      transitivity (objective q (phi x)); auto.
    Qed.

    Lemma relaxation_unbounded : relaxation p q phi -> unbounded p -> unbounded q.
    Proof.
      intros Hphi Hp b. destruct (Hp b) as (x & Hx & Hbelow). destruct (Hphi x Hx) as [Hq Hle].
      exists (phi x). split; [exact Hq|]. intros Hb. apply Hbelow.
      now transitivity (objective q (phi x)).
    Qed.

    Theorem checked_solution check y :
      equivalence_where check p q phi psi -> solution q y -> check (psi y) -> solution p (psi y).
    Proof.
      intros [Hphi Hpsi] [Hy Hbest] Hcheck. destruct (Hpsi y Hy Hcheck) as [Hp Hle].
      split; [exact Hp|]. intros x Hx. transitivity (objective q y); [exact Hle|].
      now apply (relaxation_lower_bound _ Hphi).
    Qed.

    Lemma equivalence_everywhere :
      strong_equivalence p q phi psi -> equivalence_where (fun _ => True) p q phi psi.
    Proof. intros [Hphi Hpsi]. split; [exact Hphi|]. intros y Hy _. now apply Hpsi. Qed.

    Theorem equivalence_reduction : strong_equivalence p q phi psi -> reduction p q psi.
    Proof.
      intros Hequiv y Hy. now apply (checked_solution _ y (equivalence_everywhere Hequiv)).
    Qed.

    Theorem equivalence_sym : strong_equivalence p q phi psi -> strong_equivalence q p psi phi.
    Proof. intros [Hphi Hpsi]. now split. Qed.
  End TwoProblems.

  Section Equivalent.
    Context {D E : Type} (p : Minimization D V) (q : Minimization E V).
    Context (phi : D -> E) (psi : E -> D) (Hequiv : strong_equivalence p q phi psi).

    Theorem equivalence_reduction_back : reduction q p phi.
    Proof. now apply (equivalence_reduction q p psi), equivalence_sym. Qed.

    Theorem equivalence_infeasible : infeasible p <-> infeasible q.
    Proof. destruct Hequiv as [Hphi Hpsi]. split; eauto using relaxation_infeasible. Qed.

    Theorem strong_is_equivalence : equivalence p q phi psi.
    Proof.
      split; [now apply (equivalence_reduction p q phi)|].
      split; [exact equivalence_reduction_back|exact equivalence_infeasible].
    Qed.

    Theorem equivalence_unbounded : unbounded p <-> unbounded q.
    Proof. destruct Hequiv as [Hphi Hpsi]. split; eauto using relaxation_unbounded. Qed.

    Theorem equivalence_optimal_value v : optimal_value p v <-> optimal_value q v.
    Proof.
      destruct Hequiv as [Hphi Hpsi].
      split; intros [Hbound Hgreatest]; split; eauto using relaxation_lower_bound.
    Qed.

    (** The value that the solver reports is the value of the point that the user gets. *)
    Theorem equivalence_solution_value y :
      solution q y ->
      le (objective p (psi y)) (objective q y) /\ le (objective q y) (objective p (psi y)).
    Proof.
      destruct Hequiv as [Hphi Hpsi]. intros [Hy Hbest]. destruct (Hpsi y Hy) as [Hp Hle].
      split; [exact Hle|]. now apply (relaxation_lower_bound p q phi _ Hphi).
    Qed.
  End Equivalent.

  Lemma equivalence_refl {D} (p : Minimization D V) :
    strong_equivalence p p (fun x => x) (fun x => x).
  Proof. split; intros x Hx; (split; [exact Hx|reflexivity]). Qed.

  Section ThreeProblems.
    Context {D E F : Type} (p : Minimization D V) (q : Minimization E V) (r : Minimization F V).

    Lemma reduction_trans psi psi' :
      reduction p q psi -> reduction q r psi' -> reduction p r (fun z => psi (psi' z)).
    Proof. intros Hpq Hqr z Hz. auto. Qed.

    Lemma relaxation_trans phi phi' :
      relaxation p q phi -> relaxation q r phi' -> relaxation p r (fun x => phi' (phi x)).
    Proof.
      intros Hpq Hqr x Hx. destruct (Hpq x Hx) as [Hq Hle]. destruct (Hqr _ Hq) as [Hr Hle'].
      split; [exact Hr|]. now transitivity (objective q (phi x)).
    Qed.
  End ThreeProblems.

  Theorem strong_equivalence_trans {D E F} (p : Minimization D V) (q : Minimization E V)
      (r : Minimization F V) phi psi phi' psi' :
    strong_equivalence p q phi psi -> strong_equivalence q r phi' psi' ->
    strong_equivalence p r (fun x => phi' (phi x)) (fun z => psi (psi' z)).
  Proof. intros [Hphi Hpsi] [Hphi' Hpsi']. split; eauto using relaxation_trans. Qed.

  Section Chains.
    Context {D E F : Type} (p : Minimization D V) (q : Minimization E V) (r : Minimization F V).

    Theorem equivalence_trans phi psi phi' psi' :
      equivalence p q phi psi -> equivalence q r phi' psi' ->
      equivalence p r (fun x => phi' (phi x)) (fun z => psi (psi' z)).
    Proof.
      intros (Hpq & Hqp & Hnone) (Hqr & Hrq & Hnone').
      split; [|split]; [now apply (reduction_trans p q)|now apply (reduction_trans r q)|tauto].
    Qed.

    Theorem reduction_then_check psi check phi' psi' :
      reduction p q psi -> equivalence_where check q r phi' psi' ->
      forall z, solution r z -> check (psi' z) -> solution p (psi (psi' z)).
    Proof. intros Hpq Hqr z Hz Hcheck. now apply Hpq, (checked_solution q r phi' psi' check). Qed.

    Theorem equivalence_then_check phi psi check phi' psi' :
      equivalence p q phi psi -> equivalence_where check q r phi' psi' ->
      (forall z, solution r z -> check (psi' z) -> solution p (psi (psi' z))) /\
      (infeasible r -> infeasible p).
    Proof.
      intros (Hpq & _ & Hnone) Hqr. split; [now apply (reduction_then_check psi check phi')|].
      intros Hr. apply Hnone, (relaxation_infeasible q r phi'); [apply Hqr|exact Hr].
    Qed.
  End Chains.
End Preorder.
