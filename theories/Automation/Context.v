(** Putting hypotheses into the form that arithmetic reads: cones opened, conjunctions split,
    and quantifiers instantiated at the indices in sight. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Arrays Cones Convex.ExpLn Convex.Extrema Convex.Rpow.
Local Open Scope R_scope.

Create HintDb vericone.
Create HintDb vericone_definitions.
#[global] Hint Unfold vecvec matvec vecmat matmat quadratic symmetric : vericone_definitions.

(** ** Tests on terms

    Ltac runs a leading [match] as soon as a tactic is passed as an argument. Here and in the
    other files, [once] or [idtac;] puts that off until the tactic meets its goal. *)

Ltac is_count n := lazymatch n with O => idtac | S ?k => is_count k end.

Ltac is_numeral e :=
  once lazymatch e with
  | IZR ?z => assert_fails (is_var z)
  | - ?a => is_numeral a
  | / ?a => is_numeral a
  | ?a ^ ?k => is_numeral a; is_count k
  | ?a + ?b => is_numeral a; is_numeral b
  | ?a - ?b => is_numeral a; is_numeral b
  | ?a * ?b => is_numeral a; is_numeral b
  | ?a / ?b => is_numeral a; is_numeral b
  end.

(** A variable, or an entry of one. *)
Ltac is_unknown e := lazymatch e with ?f _ => is_unknown f | _ => is_var e end.

Ltac is_comparison P :=
  lazymatch P with
  | _ <= _ => idtac | _ < _ => idtac | @eq R _ _ => idtac | ~ @eq R _ _ => idtac
  | ?A \/ _ => is_comparison A
  | ?A /\ _ => is_comparison A
  end.

Ltac mentions f e := lazymatch e with context [f] => idtac end.
Ltac lacks f e := lazymatch e with context [f] => fail | _ => idtac end.
Ltac in_goal f := lazymatch goal with |- context [f] => idtac end.
Ltac in_sight f := first [ in_goal f | lazymatch goal with _ : context [f] |- _ => idtac end ].

Ltac divides e :=
  match e with
  | context [_ / ?d] => assert_fails (is_numeral d)
  | context [/ ?d] => assert_fails (is_numeral d)
  end.

Ltac member x l :=
  once lazymatch l with ?y :: ?rest => first [ constr_eq x y | member x rest ] end.

Ltac for_each l action :=
  lazymatch l with nil => idtac | ?x :: ?rest => for_each rest action; action x end.

Ltac at_most bound l :=
  once lazymatch eval cbv [length Nat.leb] in (Nat.leb (length l) bound) with true => idtac end.

(** ** Hypotheses *)

(** The statements of the hypotheses that pass [test], newest first. *)
Ltac statements test :=
  let all := constr:(ltac:(
    let rec gather found :=
      match goal with
      | H : ?P |- _ => test P; clear H; gather (P :: found)
      | _ => exact (rev found)
      end in gather (@nil Prop)) : list Prop) in
  eval cbv [rev app] in all.

Ltac comparisons := statements ltac:(fun P => is_comparison P).

(** Costly methods are guarded by the size of the problem, never by the clock. *)
Tactic Notation "fewer_than" int_or_var(bound) :=
  assert_fails (do bound match goal with H : ?P |- _ => is_comparison P; clear H end).

Ltac is_known P := match goal with _ : ?Q |- _ => constr_eq P Q end.

Ltac note proof :=
  let P := type of proof in
  let P := eval cbv beta in P in
  lazymatch P with
  | _ /\ _ => note (proj1 proof); note (proj2 proof)
  | _ => first [ is_known P | assert P by exact proof ]
  end.

Tactic Notation "learn" constr(P) "by" tactic3(method) :=
  first [ is_known P | assert P by method ].

(** ** Cones *)

Lemma expCone_cases x y z :
  expCone x y z <-> (0 < y /\ 0 < z /\ x <= y * (ln z - ln y)) \/ (y = 0 /\ x <= 0 /\ 0 <= z).
Proof.
  assert (Hinterior : 0 < y -> (y * exp (x / y) <= z <-> 0 < z /\ x <= y * (ln z - ln y))).
  { intros Hy. pose proof (exp_le_iff (x / y) (z / y)) as Hlog.
    assert (Hx : x = y * (x / y)) by (field; lra). assert (Hz : z = y * (z / y)) by (field; lra).
    pose proof (ln_quotient z y) as Hln. revert Hlog Hx Hz Hln.
    generalize (x / y) (z / y). intros p q Hlog -> Hz Hln. pose proof (exp_pos p) as Hp.
    split; [intros Hle|intros [Hpos Hle]]; rewrite <- Hln in * by nra.
    - assert (p <= ln q) by (apply Hlog; nra). nra.
    - assert (exp p <= q) by (apply Hlog; nra). nra. }
  unfold expCone. tauto.
Qed.

Lemma expCone_intro x y z :
  0 <= y -> (y = 0 -> x <= 0 /\ 0 <= z) -> (0 < y -> y * exp (x / y) <= z) -> expCone x y z.
Proof. unfold expCone. intros [Hy|Hy]; auto. Qed.

Lemma expCone_intro_ln x y z :
  0 <= y -> (y = 0 -> x <= 0 /\ 0 <= z) -> (0 < y -> 0 < z /\ x <= y * (ln z - ln y)) ->
  expCone x y z.
Proof. rewrite expCone_cases. intros [Hy|Hy]; auto. Qed.

Ltac write_out sum :=
  let terms := eval cbn [bigsum bigprod] in sum in progress change sum with terms in *.

Ltac look_up entry :=
  let value := lazymatch entry with
               | vector ?entries ?i => eval cbv [nth] in (nth i entries 0)
               | matrix ?rows ?i ?j => eval cbv [nth] in (nth i rows (fun _ => 0) j)
               end in
  progress change entry with value in *.

(** Looks up entries of literal arrays, and writes out the sums that run over them. *)
Ltac open_literal_in P :=
  match P with
  | context [bigsum ?n ?f] =>
    is_count n; mentions vector f; write_out (bigsum n f)
  | context [vector ?entries ?i] => is_count i; look_up (vector entries i)
  | context [matrix ?rows ?i ?j] => is_count i; is_count j; look_up (matrix rows i j)
  end.

Ltac open_literals :=
  repeat match goal with
  | |- ?G => mentions vector G; open_literal_in G
  | _ : ?P |- _ => mentions vector P; open_literal_in P
  end.

Ltac split_hypotheses :=
  repeat match goal with
  | H : ?P |- _ =>
    lazymatch P with
    | True => clear H
    | _ /\ _ => destruct H
    | exists _, _ => destruct H
    | _ >= _ => apply Rge_le in H
    | _ > _ => unfold Rgt in H
    | ~ _ <= _ => apply Rnot_le_lt in H
    | ~ _ < _ => apply Rnot_lt_le in H
    | expCone _ 1 _ => apply expCone_one in H
    | zeroCone _ => red in H
    | posOrthCone _ => red in H
    | soCone _ _ _ => red in H
    | rotatedSoCone _ _ _ _ => red in H
    | powCone _ _ _ _ => red in H; rewrite ?rpow_1_l, ?Rmult_1_r, ?Rmult_1_l in H
    end
  end.

Lemma quotient_by_zero a : a / 0 = 0.
Proof. unfold Rdiv. rewrite Rinv_0. ring. Qed.

Ltac substitute_zeros :=
  repeat match goal with H : ?x = 0 |- _ =>
    is_unknown x; progress rewrite H in *; rewrite ?quotient_by_zero, ?Rinv_0 in *
  end.

(** Takes the cases of one exponential cone, disjunction or conditional. *)
Ltac take_cases :=
  match goal with
  | |- context [if ?test then _ else _] => destruct test
  | H : expCone _ _ _ |- context [exp] => destruct H
  | H : expCone _ _ _ |- _ => apply expCone_cases in H; destruct H
  | H : _ \/ _ |- _ => destruct H
  | _ : context [if ?test then _ else _] |- _ => destruct test
  end;
  try (exfalso; lia); split_hypotheses; substitute_zeros.

(** ** Quantifiers *)

Ltac add_index i found :=
  match found with
  | _ => let _ := match goal with _ => member i found end in found
  | _ => constr:(i :: found)
  end.

(** The subscripts of the unknowns in [e], outside binders. *)
Ltac subscripts e found :=
  match e with
  | ?f ?i =>
    let _ := match goal with _ => is_unknown f; lazymatch type of i with nat => idtac end end in
    let found := add_index i found in subscripts f found
  | ?f ?a => let found := subscripts f found in subscripts a found
  | _ => found
  end.

Ltac instantiate_with indices proof :=
  let P := type of proof in
  lazymatch eval cbv beta in P with
  | forall _ : nat, _ => for_each indices ltac:(fun i => instantiate_with indices (proof i))
  | ?A -> _ =>
    try (let H := fresh in
         assert (H : A) by first [ assumption | lia ]; instantiate_with indices (proof H); clear H)
  | _ /\ _ => instantiate_with indices (proj1 proof); instantiate_with indices (proj2 proof)
  | _ => note proof
  end.

Ltac instantiate_at indices :=
  let quantified := statements ltac:(fun P => lazymatch P with forall _ : nat, _ => idtac end) in
  for_each quantified ltac:(fun P =>
    lazymatch goal with H : P |- _ => instantiate_with indices H end).

Ltac bound_indices found :=
  match goal with
  | _ : (?i < _)%nat |- _ =>
    let _ := match goal with _ => is_var i; assert_fails (member i found) end in
    bound_indices (i :: found)
  | _ => found
  end.

Ltac open_hypotheses :=
  split_hypotheses; open_literals;
  lazymatch goal with
  | _ : forall _ : nat, _ |- ?G =>
    let facts := comparisons in
    let bound := bound_indices (@nil nat) in
    let near := subscripts G bound in
    let all := subscripts facts near in
    first [ at_most 3%nat all; instantiate_at all | instantiate_at near ];
    split_hypotheses; open_literals
  | _ => idtac
  end.

(** ** Largest and smallest entries *)

Lemma bigmax_cases n f :
  (n = O /\ bigmax n f = 0) \/
  exists k, (k < n)%nat /\ bigmax n f = f k /\ forall i, (i < n)%nat -> f i <= bigmax n f.
Proof.
  destruct (Nat.eq_0_gt_0_cases n) as [->|Hn]; [now left|right].
  destruct (bigmax_attained n f Hn) as (k & Hk & Heq). eauto using bigmax_upper.
Qed.

Lemma bigmin_cases n f :
  (n = O /\ bigmin n f = 0) \/
  exists k, (k < n)%nat /\ bigmin n f = f k /\ forall i, (i < n)%nat -> bigmin n f <= f i.
Proof.
  destruct (Nat.eq_0_gt_0_cases n) as [->|Hn]; [now left|right].
  destruct (bigmin_attained n f Hn) as (k & Hk & Heq). eauto using bigmin_lower.
Qed.

(** Replaces one extremum in [P] by an unknown, which is one entry and bounds the others. *)
Ltac name_extremum P :=
  let name t cases :=
    (let H := fresh in let m := fresh "m" in
     pose proof cases as H; set (m := t) in *; clearbody m; cbv beta in H; destruct H) in
  lazymatch P with
  | context [bigmax ?n ?f] => name (bigmax n f) (bigmax_cases n f)
  | context [bigmin ?n ?f] => name (bigmin n f) (bigmin_cases n f)
  end;
  split_hypotheses; try (exfalso; lia); open_hypotheses.

(** Goes under the binder of a sum or a product. *)
Ltac enter := intros ? ?; cbv beta; open_hypotheses.
