(** Comparisons between real terms. The goal is negated, the facts about each function in sight
    are added, and [lra] or [nra] finds the contradiction. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Arrays Convex.ExpLn Convex.Rpow.
From Vericone Require Import Automation.Context Automation.Positivity Automation.Normal.
From Vericone Require Import Automation.Facts.
Local Open Scope R_scope.

Ltac is_nonlinear P :=
  first
  [ mentions pow P
  | divides P
  | match P with context [?a * ?b] => assert_fails (is_numeral a); assert_fails (is_numeral b) end ].

(** [nra] multiplies hypotheses in pairs, so it gets only small problems. *)
Ltac small_nra :=
  first [ lazymatch goal with |- ?G => is_nonlinear G end
        | match goal with _ : ?P |- _ => is_comparison P; is_nonlinear P end ];
  fewer_than 36; nra.

Ltac by_cases method :=
  first [ lra
        | lazymatch goal with
          | H : _ \/ _ |- _ => destruct H; split_hypotheses; [by_cases method|by_cases method]
          | _ => method
          end ].

Ltac nonlinear :=
  first [ progress clear_denominators; by_cases small_nra | by_cases small_nra ].

Lemma both_ways a b : (a < b -> False) -> (b < a -> False) -> a = b.
Proof. lra. Qed.

Ltac refute method :=
  lazymatch goal with
  | |- _ <= _ => apply Rnot_lt_le; intro; method
  | |- _ < _ => apply Rnot_le_lt; intro; method
  | |- @eq R _ _ => apply both_ways; [intro; method|intro; method]
  | |- ~ _ => intro; method
  | |- False => method
  end.

(** ** Domains *)

(** The sign of the argument of [t] may follow from a product among the hypotheses. *)
Ltac find_domain t :=
  let search P :=
    first [ assert_succeeds (assert P by sign) | fewer_than 20; assert P by refute nonlinear ] in
  try lazymatch t with
  | ln ?a => search (0 < a)
  | / ?a => first [ assert_succeeds (assert (a < 0) by lra) | search (0 < a) ]
  | sqrt ?a => search (0 <= a)
  | rpow ?a _ => search (0 <= a)
  end.

Ltac find_domains := let terms := terms_in_sight in for_each terms find_domain.

(** Splits [0 <= x] into [0 < x] and [x = 0], for an unknown [x]. *)
Ltac split_at_zero x :=
  is_unknown x; assert_fails (assert (0 < x) by lra);
  let H := fresh in
  assert (H : 0 <= x) by lra;
  destruct H as [H|H]; [|symmetry in H; rewrite H in *; clear H].

(** ** Refutation *)

(** Compares the sum [t] with another of its size, term by term. *)
Ltac compare_sums t seen method :=
  let below s t :=
    try (learn (s <= t) by
           (apply sum_le; repeat match goal with H : ?P |- _ =>
                                   is_comparison P; mentions bigsum P; clear H end;
            enter; method)) in
  lazymatch t with
  | bigsum ?n _ =>
    for_each seen ltac:(fun s => lazymatch s with bigsum n _ => below s t; below t s | _ => idtac end)
  | _ => idtac
  end.

Ltac saturate terms method :=
  lazymatch terms with
  | nil => idtac
  | ?t :: ?before =>
    saturate before method;
    find_domain t; describe t; place t; compare_sums t before method
  end.

Ltac forget_points := repeat match goal with H : point _ _ _ |- _ => clear H end.

Ltac from_facts method finish :=
  let terms := terms_in_sight in
  first
  [ for_each terms describe; lra
  | at_most 24%nat terms; saturate terms method; forget_points;
    first [ lra | progress for_each terms tangent; lra | finish ] ].

Ltac plain :=
  first [ lra | sign
        | split_hypothesis; split_hypotheses; substitute_zeros; plain
        | refute ltac:(idtac; from_facts ltac:(idtac; plain) ltac:(idtac; nonlinear)) ].

Ltac directly := from_facts ltac:(idtac; plain) ltac:(idtac; nonlinear).

Ltac after_expanding := progress expand_hypotheses; first [ lra | directly ].

Ltac after_logarithms :=
  first [ in_sight exp | in_sight ln | in_sight rpow | in_sight sqrt | in_sight Rmult | in_sight Rdiv ];
  do 3 try match goal with _ : context [rpow ?x _] |- _ => split_at_zero x end;
  take_logarithms; expand_hypotheses;
  first [ lra | from_facts ltac:(idtac; plain) ltac:(idtac; in_sight rpow; fewer_than 20; small_nra) ].

Ltac contradict_hypotheses :=
  first
  [ directly
  | find_domains;
    first [ after_expanding | after_logarithms
          | match goal with
            | _ : context [ln ?x] |- _ => split_at_zero x
            | _ : context [_ / ?x] |- _ => split_at_zero x
            end; first [ lra | directly | after_expanding ] ] ].
