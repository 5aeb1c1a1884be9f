(** The order in which the methods are tried, by the shape of the goal. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Arrays Cones Convex.ExpLn Convex.Extrema Convex.Rpow.
From Vericone Require Import Automation.Context Automation.Positivity Automation.Normal.
From Vericone Require Import Automation.Facts Automation.Arithmetic.
Local Open Scope R_scope.

(** ** One comparison in two forms *)

Definition is_order (relation : R -> R -> Prop) : Prop :=
  relation = Rle \/ relation = Rlt \/ relation = eq.

Section Forms.
  Context relation (Horder : is_order relation) (a b : R).

  Lemma form_on_curve c v w : point c a v -> point c b w -> (relation a b <-> relation v w).
  Proof.
    intros Ha Hb. pose proof (curve_rises _ _ _ _ _ Ha Hb).
    pose proof (curve_rises _ _ _ _ _ Hb Ha). destruct Horder as [->|[->| ->]]; lra.
  Qed.

  Lemma form_exp : relation a b <-> relation (exp a) (exp b).
  Proof. now apply (form_on_curve Exponential). Qed.

  Lemma form_square : 0 <= a -> 0 <= b -> (relation a b <-> relation (a ^ 2) (b ^ 2)).
  Proof. intros Ha Hb. apply (form_on_curve (Power 2)); apply point_pow; simpl; lra. Qed.

  Lemma form_scaled k : 0 < k -> (relation a b <-> relation (a * k) (b * k)).
  Proof. destruct Horder as [->|[->| ->]]; split; nra. Qed.
End Forms.

Lemma replace_left (P P' Q : Prop) : (P <-> P') -> (P' <-> Q) -> (P <-> Q).
Proof. tauto. Qed.

Ltac is_an_order := red; auto.

(** These three change the left side of an equivalence. *)
Ltac exponentiate := eapply replace_left; [apply form_exp; is_an_order|].
Ltac square := eapply replace_left; [apply form_square; [is_an_order|sign|sign]|].
Ltac scale_by k :=
  eapply replace_left; [apply (fun r H a b => form_scaled r H a b k); [is_an_order|positive]|].

Ltac on_right step := apply iff_sym; step; apply iff_sym.

Lemma equal_sides (relation : R -> R -> Prop) a b c d :
  a = c -> b = d -> (relation a b <-> relation c d).
Proof. now intros -> ->. Qed.

Ltac side_by_side :=
  lazymatch goal with |- ?relation ?a ?b <-> ?relation ?c ?d =>
    apply (equal_sides relation a b c d); by_normal_form
  end.

(** The two comparisons differ by a constant factor, or by the ratio of two matching sides. *)
Ltac proportional :=
  first
  [ by_normal_form
  | lazymatch goal with |- ?relation ?a ?b <-> ?relation ?c ?d =>
      first [ scale_by d; on_right ltac:(scale_by b) | scale_by c; on_right ltac:(scale_by a) ];
      side_by_side
    end ].

(** One side stays, and the other is written in another way. *)
Ltac one_side_rewritten :=
  lazymatch goal with |- ?relation ?a ?b <-> ?relation ?c ?d =>
    first [ constr_eq a c | constr_eq b d ]; side_by_side
  end.

Ltac same_comparison :=
  lazymatch goal with |- ?P <-> ?Q =>
    first
    [ one_side_rewritten
    | proportional
    | first [ mentions ln P | lacks exp P; mentions exp Q ]; exponentiate; proportional
    | first [ mentions ln Q | lacks exp Q; mentions exp P ]; on_right exponentiate; proportional
    | mentions sqrt (P, Q);
      try (mentions sqrt P; square); try (mentions sqrt Q; on_right square);
      lazymatch goal with |- P <-> Q => fail | _ => proportional end ]
  end.

(** ** Comparisons *)

Lemma prod_le n f g :
  (forall i, (i < n)%nat -> 0 <= f i) -> (forall i, (i < n)%nat -> f i <= g i) ->
  bigprod n f <= bigprod n g.
Proof.
  induction n as [|n IH]; intros Hf Hle; simpl; [lra|].
  apply Rmult_le_compat; auto using prod_nonneg.
Qed.

Lemma abs_at_most a b : a <= b -> - a <= b -> Rabs a <= b.
Proof. split_Rabs; lra. Qed.

(** Follows two terms of one shape down to where they differ. *)
Ltac monotone :=
  first
  [ lra
  | lazymatch goal with
    | |- _ + _ <= _ + _ => apply Rplus_le_compat
    | |- _ - _ <= _ - _ => apply Rplus_le_compat; [|apply Ropp_le_contravar]
    | |- - _ <= - _ => apply Ropp_le_contravar
    | |- ?a * _ <= ?a * _ => apply Rmult_le_compat_l; [sign|]
    | |- _ * ?b <= _ * ?b => apply Rmult_le_compat_r; [sign|]
    | |- _ * _ <= _ * _ => apply Rmult_le_compat; [sign|sign| | ]
    | |- ?a / ?b <= ?c / ?d => change (a * / b <= c * / d)
    | |- / _ <= / _ => apply Rinv_le_contravar; [sign|]
    | |- exp _ <= exp _ => apply exp_le_exp
    | |- ln _ <= ln _ => apply ln_le_ln; [sign|]
    | |- sqrt _ <= sqrt _ => apply sqrt_le_1_alt
    | |- _ ^ ?k <= _ ^ ?k => apply pow_incr; split; [sign|]
    | |- rpow _ ?p <= rpow _ ?p => apply rpow_le; [sign|sign|]
    | |- bigsum ?n _ <= bigsum ?n _ => apply sum_le; enter
    | |- bigprod ?n _ <= bigprod ?n _ => apply prod_le; [sign|enter]
    | |- Rmax _ _ <= _ => apply Rmax_lub
    | |- _ <= Rmin _ _ => apply Rmin_glb
    | |- Rabs _ <= _ => apply abs_at_most
    end; monotone ].

(** Rewrites the goal with each equation that gives the value of an unknown. *)
Ltac use_equations :=
  let facts := statements ltac:(fun P => lazymatch P with @eq R _ _ => idtac end) in
  for_each facts ltac:(fun P =>
    lazymatch goal with H : P |- _ =>
      lazymatch P with ?a = ?b =>
        first [ is_unknown a; lacks a b; rewrite H | is_unknown b; lacks b a; rewrite <- H | idtac ]
      end
    end).

(** An equation such as [∑ … + t = 1] gives the value of its sum. *)
Ltac use_balance :=
  let value s e := (lazymatch s with bigsum _ _ => in_goal s end; replace s with e by lra) in
  match goal with _ : ?a + ?b = ?c |- _ =>
    expand; first [ value a (c - b) | value b (c - a) ]
  end.

Ltac equation :=
  first [ by_normal_form
        | progress use_equations; by_normal_form
        | in_goal bigsum; use_balance; field; repeat split; first [ sign | lra ]
        | in_goal ln; apply exp_inv; by_normal_form
        | in_goal sqrt; apply Rsqr_inj; [sign|sign|]; rewrite !Rsqr_pow2; by_normal_form ].

(** [nra] cannot multiply an equation by a factor of unknown sign. *)
Ltac common_factor :=
  lazymatch goal with
  | |- ?c * _ = ?c * _ => apply Rmult_eq_compat_l
  | |- _ * ?c = _ * ?c => apply Rmult_eq_compat_r
  end;
  plain.

Lemma with_slack k a b c d : c <= d -> 0 <= k -> a + k * d <= b + k * c -> a <= b.
Proof. nra. Qed.

(** Compares the sums of the goal, term by term, with those of one hypothesis. *)
Ltac termwise_from_hypothesis :=
  in_goal bigsum;
  try lazymatch goal with |- ln _ <= _ => apply ln_le_iff; [positive|] end;
  match goal with H : ?c <= ?d |- ?a <= ?b =>
    let n := outer_size (c + d) in
    let scaled k := (apply (with_slack k a b c d H); [sign|]; clear H;
                     termwise ltac:(idtac; plain)) in
    in_goal (bigsum n);
    first [ scaled 1 | lacks bigsum (b, d); assert_fails (constr_eq b d); scaled (b / d) ]
  end.

(** The goal gives a sum the value that a hypothesis gives to an equal one. *)
Ltac termwise_from_equation method :=
  match goal with H : ?s = ?c |- ?t = ?c =>
    mentions bigsum s; transitivity s; [clear H; termwise method|exact H]
  end.

(** The newest hypothesis may be the goal in another form. *)
Ltac restates :=
  lazymatch goal with
  | H : ?relation ?a ?b |- ?relation ?c ?d =>
    is_transcendental (a, b, c, d);
    refine (proj1 (_ : relation a b <-> relation c d) H); clear H; same_comparison
  end.

(** The order between two sums seldom helps with such a goal, and is costly to find. *)
Ltac is_identity_of_sums :=
  once lazymatch goal with
  | _ : context [bigsum] |- _ => fail
  | |- @eq R _ _ => in_goal bigsum
  end.

(** An extremum of the goal, or one that a hypothesis compares, if the goal is about an entry. *)
Ltac take_extremum :=
  once match goal with
  | |- ?G => name_extremum G
  | _ : ?P, _ : (_ < ?n)%nat |- _ =>
    is_comparison P; first [ mentions (bigmax n) P | mentions (bigmin n) P ]; name_extremum P
  end.

Ltac prove_comparison :=
  first
  [ lra
  | sign
  | lazymatch goal with
    | |- @eq R _ _ => first [ algebra | find_domains; equation | common_factor ]
    | |- _ <= _ => monotone
    end
  | fewer_than 12; small_nra
  | tryif take_cases then prove_comparison else
    tryif take_extremum
    then first [ refute ltac:(idtac; linear_from_facts) | prove_comparison ] else
    first
    [ termwise ltac:(idtac; prove_comparison)
    | fewer_than 60;
      tryif is_identity_of_sums then refute ltac:(idtac; from_facts ltac:(fail) ltac:(fail))
      else refute contradict_hypotheses
    | termwise_from_hypothesis
    | in_goal bigsum; apply Req_le; equation
    | termwise_shares ltac:(idtac; plain)
    | termwise_from_equation ltac:(idtac; prove_comparison)
    | complete_squares ] ].

(** ** Connectives *)

Ltac is_bound P :=
  once lazymatch P with _ ?a ?b =>
    first [ is_numeral a; is_unknown b | is_unknown a; is_numeral b ]
  end.

Ltac keep_bounds :=
  repeat match goal with H : ?P |- _ => is_comparison P; assert_fails (is_bound P); clear H end.

Ltac keep_unknowns_of_goal :=
  repeat match reverse goal with
  | x : ?T |- ?G =>
    lazymatch T with R => idtac | nat -> R => idtac | nat -> nat -> R => idtac end;
    lacks x G; clear dependent x
  end.

(** Among many constraints, tries first the bounds on the unknowns of the goal, then all that
    concerns those unknowns alone. Among very many, only linear arithmetic sees the rest. *)
Ltac focused method :=
  tryif fewer_than 12 then method else
  first [ progress keep_unknowns_of_goal;
          first [ progress keep_bounds; method | fewer_than 40; method ]
        | progress keep_bounds; fewer_than 40; method
        | tryif fewer_than 40 then method else first [ assumption | lra ] ].

Ltac by_index i := first [ exfalso; lia | destruct i as [|i]; [|by_index i] ].

Ltac is_small n := is_count n; lazymatch eval compute in (Nat.leb n 8) with true => idtac end.

(** Writes out a small sum or product, or takes each value of an index into a literal array. *)
Ltac unroll :=
  let rec below n := lazymatch n with O => constr:(@nil nat)
                                    | S ?k => let rest := below k in constr:(k :: rest) end in
  let over big n f :=
    (is_small n; write_out (big n f); let indices := below n in instantiate_at indices) in
  match goal with
  | _ : (?i < ?n)%nat |- _ => is_var i; is_small n; in_sight vector; by_index i
  | |- context [bigsum ?n ?f] => over bigsum n f
  | |- context [bigprod ?n ?f] => over bigprod n f
  | |- context [bigsum ?n] =>
    is_small n;
    let terms := eval cbn [bigsum] in (fun f => bigsum n f) in
    progress change (bigsum n) with terms; cbv beta
  | _ : context [bigsum ?n ?f] |- _ => over bigsum n f
  | _ : context [bigprod ?n ?f] |- _ => over bigprod n f
  end.

Ltac has_literal_subscript :=
  once match goal with |- context [?x ?i] => is_var x; is_count i end.

Lemma forall_iff (A P Q : nat -> Prop) :
  (forall i, A i -> (P i <-> Q i)) -> (forall i, A i -> P i) <-> (forall i, A i -> Q i).
Proof. firstorder. Qed.

Lemma and_iff (P P' Q Q' : Prop) : (P <-> P') -> (Q <-> Q') -> (P /\ Q <-> P' /\ Q').
Proof. tauto. Qed.

(** Two chains of comparisons that agree link by link. *)
Ltac same_links :=
  lazymatch goal with
  | |- _ /\ _ <-> _ /\ _ => apply and_iff; same_links
  | |- (forall _ : nat, _) <-> (forall _ : nat, _) => apply forall_iff; enter; same_links
  | |- _ => first [ reflexivity | same_comparison ]
  end.

Lemma ge_iff a b : a >= b <-> b <= a.
Proof. lra. Qed.

Ltac orient :=
  unfold Rgt;
  try (eapply replace_left; [apply ge_iff|]);
  try on_right ltac:(eapply replace_left; [apply ge_iff|]).

Ltac by_exclusion :=
  lazymatch goal with |- ?P \/ _ =>
    let H := fresh in
    assert (H : P \/ ~ P) by lra; destruct H; [left; assumption|right]
  end.

Ltac prove :=
  intros; open_hypotheses;
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split; [prove|prove]
  | |- _ >= _ => apply Rle_ge; prove
  | |- _ > _ => red; prove
  | |- zeroCone _ => red; prove
  | |- posOrthCone _ => red; prove
  | |- soCone _ _ _ => red; prove
  | |- rotatedSoCone _ _ _ _ => red; prove
  | |- powCone _ _ _ _ => red; rewrite ?rpow_1_l, ?Rmult_1_r, ?Rmult_1_l; prove
  | |- expCone _ 1 _ => apply expCone_one; prove
  | |- expCone _ _ _ =>
    first [ assumption
          | apply expCone_intro_ln; [prove|intro; substitute_zeros; prove|prove]
          | apply expCone_intro; [prove|intro; substitute_zeros; prove|prove] ]
  | |- ?G =>
    first
    [ is_known G; assumption
    | lra
    | tryif has_literal_subscript; unroll then prove else first [ by_shape | unroll; prove ]
    | from_lemmas ]
  end
with by_shape :=
  lazymatch goal with
  | |- _ <= _ => prove_comparison
  | |- _ < _ => prove_comparison
  | |- @eq R _ _ => prove_comparison
  | |- ~ @eq R _ _ => prove_comparison
  | |- ~ _ => intro; prove
  | |- False => first [ lia | prove_comparison ]
  | |- (forall _ : nat, _) <-> (forall _ : nat, _) =>
    first [ apply forall_iff; prove | split; [prove|prove] ]
  | |- _ /\ _ <-> _ /\ _ => first [ same_links | split; [prove|prove] ]
  | |- _ <-> _ =>
    first [ reflexivity
          | progress orient; prove
          | find_domains; same_comparison
          | split; [prove|prove] ]
  | |- _ \/ _ =>
    first [ by_exclusion; prove | left; prove | right; prove
          | take_cases; first [ left; prove | right; prove ] ]
  | _ => first [ lia | reflexivity | tauto ]
  end.

Ltac unfold_definitions := autounfold with vericone_definitions in *; cbv beta zeta in *.

Ltac use_lemmas := let terms := terms_in_sight in ask_lemmas terms.

Ltac search :=
  first [ lra
        | by_lemma
        | use_lemmas;
          first [ lra | try (progress unfold_definitions; use_lemmas); first [ prove | restates ] ]
        | from_lemmas
        | reflexivity ].

Ltac automatic :=
  intros;
  first [ lazymatch goal with |- _ ?a ?a => reflexivity end
        | split_hypotheses; focused ltac:(idtac; search) ].

Ltac positivity :=
  intros; unfold Rgt; try apply Rle_ge;
  first [ sign
        | split_hypotheses;
          focused ltac:(unfold_definitions; open_hypotheses; prove_comparison) ].
