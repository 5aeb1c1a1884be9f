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
  | match P with context [?a * ?b] =>
      assert_fails (is_numeral a); assert_fails (is_numeral b)
    end ].

(** A bound on the number of monomials of [e], once it is multiplied out. *)
Ltac monomials e :=
  let combine op a b := (let a := monomials a in let b := monomials b in constr:(op a b)) in
  lazymatch e with
  | ?a * ?b => combine N.mul a b
  | ?a + ?b => combine N.add a b
  | ?a - ?b => combine N.add a b
  | ?a <= ?b => combine N.add a b
  | ?a < ?b => combine N.add a b
  | @eq R ?a ?b => combine N.add a b
  | ?P :: ?rest => combine N.add P rest
  | - ?a => monomials a
  | ?a / _ => monomials a
  | ?a ^ S (S _) => combine N.mul a a
  | 0 => constr:(0%N)
  | _ => constr:(1%N)
  end.

Ltac expands_within bound e :=
  once (let size := monomials e in
        lazymatch eval compute in (N.leb size bound) with true => idtac end).

(** [nra] multiplies hypotheses in pairs, so it gets only small problems. *)
Ltac small_nra :=
  once lazymatch goal with |- ?G =>
    let facts := comparisons in
    is_nonlinear (G :: facts); at_most 32%nat facts; expands_within 60%N (G :: facts);
    assert_fails (do 12 match goal with H : ?P |- _ =>
                          is_comparison P; is_nonlinear P; clear H
                        end);
    nra
  end.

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

Lemma factors_pos a b : 0 < a * b -> 0 <= b -> 0 < a /\ 0 < b.
Proof. intros Hab [Hb| <-]; nra. Qed.

Lemma quotient_parts_pos a b : 0 < a / b -> 0 <= a -> 0 < a /\ 0 < b.
Proof.
  intros Hab Ha. assert (Hb : 0 < / b) by (unfold Rdiv in Hab; nra).
  split; [unfold Rdiv in Hab; nra|]. rewrite <- (Rinv_inv b). now apply Rinv_0_lt_compat.
Qed.

Lemma inverted_pos a : 0 < / a -> 0 < a.
Proof. intros Ha%Rinv_0_lt_compat. now rewrite Rinv_inv in Ha. Qed.

Lemma base_pos x p : 0 < rpow x p -> p <> 0 -> 0 < x.
Proof. unfold rpow. destruct (Rlt_dec 0 x), (Req_EM_T p 0); lra. Qed.

(** From [H : 0 < e], where [e] is a product of nonnegative factors, each of them is positive. *)
Ltac positive_factors H :=
  lazymatch type of H with 0 < ?e =>
    first
    [ is_numeral e
    | lazymatch e with
      | ?a * ?b =>
        let Hb := fresh in
        assert (Hb : 0 <= b) by nonnegative;
        positive_factors (proj1 (factors_pos a b H Hb));
        positive_factors (proj2 (factors_pos a b H Hb)); clear Hb
      | ?a / ?b =>
        let Ha := fresh in
        assert (Ha : 0 <= a) by nonnegative;
        positive_factors (proj1 (quotient_parts_pos a b H Ha));
        positive_factors (proj2 (quotient_parts_pos a b H Ha)); clear Ha
      | / ?a => positive_factors (inverted_pos a H)
      | rpow ?x ?p => learn (0 < x) by (apply (base_pos x p H); nonzero)
      end
    | note H ]
  end.

Ltac find_positive_factors :=
  each_comparison ltac:(fun _ P =>
    let from a e :=
      (let H := fresh in
       assert (H : 0 < e) by (first [ lra | assert (0 < a) by positive; lra ]);
       positive_factors H; clear H) in
    lazymatch P with
    | ?a <= ?b * ?c => from a (b * c)
    | _ ?a (?b / ?c) => assert_fails (assert (0 < c) by positive); from a (b / c)
    | _ ?a (/ ?c) => assert_fails (assert (0 < c) by positive); from a (/ c)
    end).

Lemma radicand_pos a : 0 < sqrt a -> 0 < a.
Proof. intros Hroot. apply sqrt_lt_0_alt. now rewrite sqrt_0. Qed.

(** The sign of the argument of [t] may follow from a product among the hypotheses. *)
Ltac find_domain t :=
  let search P :=
    first [ assert_succeeds (assert P by sign) | fewer_than 20; assert P by refute nonlinear ] in
  try lazymatch t with
  | ln ?a => search (0 < a)
  | / ?a => first [ assert_succeeds (assert (a < 0) by lra) | search (0 < a) ]
  | sqrt ?a => first [ learn (0 < a) by (apply radicand_pos; lra) | search (0 <= a) ]
  | rpow ?a _ => search (0 <= a)
  end.

Ltac find_domains := let terms := terms_in_sight in for_each terms find_domain.

(** Splits [0 <= x] into [0 < x] and [x = 0], for an unknown [x]. *)
Ltac split_at_zero x :=
  is_unknown x; assert_fails (assert (0 < x) by lra);
  let H := fresh in
  assert (H : 0 <= x) by lra;
  destruct H as [H|H]; [|symmetry in H; substitute_zeros].

(** ** Logarithms *)

Lemma ln_of_le a b : a <= b -> 0 < a -> ln a <= ln b /\ 0 < b.
Proof. split; [now apply ln_le_ln|lra]. Qed.
Lemma ln_of_lt a b : a < b -> 0 < a -> ln a < ln b /\ 0 < b.
Proof. split; [now apply ln_increasing|lra]. Qed.
Lemma ln_of_eq a b : a = b -> 0 < a -> ln a = ln b /\ 0 < b.
Proof. now intros ->. Qed.

(** Adds the logarithm of each comparison between positive terms. *)
Ltac take_logarithms :=
  each_comparison ltac:(fun H P =>
    lazymatch P with ?relation ?a ?b =>
      let Ha := fresh in
      assert (Ha : 0 < a) by positive;
      let logarithms := lazymatch relation with
                        | Rle => constr:(ln_of_le a b H Ha)
                        | Rlt => constr:(ln_of_lt a b H Ha)
                        | eq => constr:(ln_of_eq a b H Ha)
                        end in
      note (proj1 logarithms); positive_factors (proj2 logarithms); clear Ha
    end).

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
    for_each seen ltac:(fun s => try lazymatch s with bigsum n _ => below s t; below t s end)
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

Ltac linear_from_facts := let terms := terms_in_sight in for_each terms describe; lra.

Ltac from_facts method finish :=
  let terms := terms_in_sight in
  first
  [ for_each terms describe; lra
  | at_most 24%nat terms; saturate terms method; forget_points;
    first [ lra | progress for_each terms tangent; lra | finish ] ].

Ltac plain :=
  first [ lra | sign
        | tryif take_cases then plain else refute ltac:(first [ directly | after_expanding ]) ]
with directly := once (from_facts ltac:(idtac; plain) ltac:(idtac; nonlinear))
with after_expanding := progress expand_hypotheses; first [ lra | directly ].

Ltac after_logarithms :=
  once match goal with _ : ?P |- _ =>
    is_comparison P; first [ is_transcendental P | is_nonlinear P ]
  end;
  do 3 try match goal with _ : context [rpow ?x _] |- _ => split_at_zero x end;
  try match goal with _ : context [?x ^ S (S (S _))] |- _ => split_at_zero x end;
  take_logarithms; expand_hypotheses;
  first [ lra
        | from_facts ltac:(idtac; lra) ltac:(in_sight rpow; fewer_than 20; small_nra) ].

Ltac contradict_hypotheses :=
  find_positive_factors;
  first
  [ directly
  | find_domains;
    first [ after_expanding | after_logarithms
          | match goal with
            | _ : context [ln ?x] |- _ => split_at_zero x
            | _ : context [_ / ?x] |- _ => split_at_zero x
            end; first [ lra | directly | after_expanding ] ] ].

(** ** Completing squares *)

Section Parabola.
  Context (p : R -> R) (x : R).
  Let a := p 1 + p (-1) - 2 * p 0.
  Let b := p 1 - p (-1).
  Hypotheses (Hform : 2 * p x = a * x ^ 2 + b * x + 2 * p 0) (Ha : 0 < a).

  Lemma parabola_nonneg : 0 <= 8 * a * p 0 - b ^ 2 -> 0 <= p x.
  Proof. pose proof (pow2_ge_0 (2 * a * x + b)). clearbody a b. nra. Qed.

  Lemma parabola_pos : 0 < 8 * a * p 0 - b ^ 2 -> 0 < p x.
  Proof. pose proof (pow2_ge_0 (2 * a * x + b)). clearbody a b. nra. Qed.
End Parabola.

(** Eliminates one unknown after another from a quadratic with a positive leading coefficient. *)
Ltac by_discriminant :=
  first
  [ lra
  | lazymatch goal with |- _ 0 ?e => field_simplify e end;
    lazymatch goal with |- ?relation 0 ?e =>
      first
      [ sign
      | expands_within 30%N e;
        lazymatch e with context [?x ^ 2] =>
          lazymatch eval pattern x in e with ?p _ =>
            lazymatch relation with
            | Rle => apply (parabola_nonneg p x)
            | Rlt => apply (parabola_pos p x)
            end
          end
        end; [ | lra | ]; [field|by_discriminant] ]
    end ].

Lemma le_by_numerator a b n d : ratio (b - a) n d -> 0 <= n -> a <= b.
Proof. intros [Hd ->]. nra. Qed.
Lemma lt_by_numerator a b n d : ratio (b - a) n d -> 0 < n -> a < b.
Proof. intros [Hd ->]. nra. Qed.

Lemma sqrt_at_most a b : 0 <= b -> a <= b ^ 2 -> sqrt a <= b.
Proof. intros Hb Hle. rewrite <- (sqrt_pow2 b Hb). now apply sqrt_le_1_alt. Qed.

Ltac complete_squares :=
  try lazymatch goal with |- sqrt _ <= _ => apply sqrt_at_most; [nonnegative|] end;
  once lazymatch goal with
  | |- ?a <= ?b => is_nonlinear (a, b); eapply (le_by_numerator a b)
  | |- ?a < ?b => is_nonlinear (a, b); eapply (lt_by_numerator a b)
  end; [find_ratio|];
  lazymatch goal with |- ?G => expands_within 60%N G end; by_discriminant.
