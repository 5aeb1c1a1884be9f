(** Normal forms, and equalities that follow from them.

    [expand] opens logarithms of products and exponentials of sums. [collect] multiplies out and
    leaves one exponential in each term, which is the form of a geometric program. After either,
    [identify] merges the applications of a function whose arguments are equal. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Arrays Convex.ExpLn Convex.Extrema Convex.Rpow.
From Vericone Require Import Automation.Context Automation.Positivity.
Local Open Scope R_scope.

(** ** Rewriting from the leaves up *)

Lemma in_argument {A B} (f : A -> B) a a' r : a = a' -> f a' = r -> f a = r.
Proof. now intros ->. Qed.

Lemma in_arguments {A B C} (f : A -> B -> C) a a' b b' r :
  a = a' -> b = b' -> f a' b' = r -> f a b = r.
Proof. now intros -> ->. Qed.

Lemma by_equal (P Q : Prop) : P = Q -> Q -> P.
Proof. now intros ->. Qed.

Lemma to_equal (P Q : Prop) : P -> P = Q -> Q.
Proof. now intros HP <-. Qed.

(** Solves [e = ?r]. A [rule] takes the term and solves the same goal by one step at its root. *)
Ltac rewrite_with rule :=
  let root :=
    (cbv beta; lazymatch goal with |- ?e = _ =>
       first [ eapply eq_trans; [solve [rule e]|cbv beta; rewrite_with rule] | reflexivity ]
     end) in
  let unary f := (eapply (in_argument f); [rewrite_with rule|root]) in
  let binary f := (eapply (in_arguments f); [rewrite_with rule|rewrite_with rule|root]) in
  lazymatch goal with |- ?e = _ =>
    lazymatch e with
    | IZR _ => reflexivity
    | INR _ => root
    | bigsum _ _ => eapply eq_trans; [eapply sum_ext; enter; rewrite_with rule|root]
    | bigprod _ _ => eapply eq_trans; [eapply prod_ext; enter; rewrite_with rule|root]
    | _ ^ ?k => unary (fun a => a ^ k)
    | ?f ?a ?b =>
      tryif is_unknown f then reflexivity else
      lazymatch type of f with
      | R -> R -> _ => binary f
      | Prop -> Prop -> _ => binary f
      | _ -> R -> _ => unary (f a)
      | _ => reflexivity
      end
    | ?f ?a => lazymatch type of a with R => unary f | Prop => unary f | _ => reflexivity end
    | _ => reflexivity
    end
  end.

Ltac rewrite_goal rule := eapply by_equal; [rewrite_with rule|cbv beta].

(** ** Laws *)

Lemma ln_sqrt x : 0 < x -> ln (sqrt x) = ln x / 2.
Proof. intros Hx. rewrite <- rpow_sqrt, ln_rpow; lra. Qed.

Lemma ln_plus_ratio a b c : 0 < c -> 0 < a * c + b -> ln (a + b / c) = ln (a * c + b) - ln c.
Proof. intros Hc Hsum. rewrite <- ln_quotient by assumption. f_equal. field. lra. Qed.

Lemma ln_prod n f :
  (forall i, (i < n)%nat -> 0 < f i) -> ln (bigprod n f) = ∑ i < n, ln (f i).
Proof.
  induction n as [|n IH]; intros Hf; simpl; [apply ln_1|]. rewrite ln_mult, IH; auto using prod_pos.
Qed.

Lemma ln_numeral z p q :
  z = (Zpos p * Zpos q)%Z -> ln (IZR z) = ln (IZR (Zpos p)) + ln (IZR (Zpos q)).
Proof. intros ->. rewrite mult_IZR. apply ln_mult; apply numeral_pos. Qed.

Lemma prod_exp n f : ∏ i < n, exp (f i) = exp (bigsum n f).
Proof. induction n as [|n IH]; simpl; [now rewrite exp_0|now rewrite exp_plus, IH]. Qed.

Lemma prod_mult n f g : ∏ i < n, (f i * g i) = bigprod n f * bigprod n g.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma prod_inverse n f : ∏ i < n, / f i = / bigprod n f.
Proof. induction n as [|n IH]; simpl; [now rewrite Rinv_1|now rewrite IH, Rinv_mult]. Qed.

Lemma prod_const n c : ∏ i < n, c = c ^ n.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_inner_factor n c f g : ∑ i < n, f i * (g i * c) = (∑ i < n, f i * g i) * c.
Proof. rewrite <- sum_scale_r. apply sum_ext. intros i _. ring. Qed.

Lemma sum_middle_factor n c f g : ∑ i < n, f i * (c * g i) = c * ∑ i < n, f i * g i.
Proof. rewrite <- sum_scale_l. apply sum_ext. intros i _. ring. Qed.

Lemma swap_factors a b c : a * b * c = a * c * b.
Proof. ring. Qed.

Lemma exp_pow x k : exp x ^ k = exp (INR k * x).
Proof. now rewrite <- rpow_pow, rpow_exp by apply exp_nonneg. Qed.

Lemma exp_multiple c k x : c = INR k -> exp (c * x) = exp x ^ k.
Proof. intros ->. symmetry. apply exp_pow. Qed.

Lemma sqrt_as_exp x : 0 < x -> sqrt x = exp (ln x / 2).
Proof. intros Hx. rewrite <- ln_sqrt, exp_ln; auto using sqrt_lt_R0. Qed.

Lemma sqrt_of_square x : sqrt (x ^ 2) = Rabs x.
Proof. rewrite <- pow2_abs. apply sqrt_pow2, Rabs_pos. Qed.

Lemma sqrt_quotient x y : 0 <= y -> sqrt (x / y) = sqrt x / sqrt y.
Proof.
  intros [Hy| <-]; [now apply sqrt_div_alt|].
  unfold Rdiv. now rewrite sqrt_0, Rinv_0, !Rmult_0_r, sqrt_0.
Qed.

Lemma rpow_count x p k : p = INR k -> 0 <= x -> rpow x p = x ^ k.
Proof. intros ->. apply rpow_pow. Qed.

Lemma rpow_one x p : p = 1 -> 0 <= x -> rpow x p = x.
Proof. intros ->. apply rpow_1_r. Qed.

Lemma rpow_half x p : p = 1 / 2 -> 0 <= x -> rpow x p = sqrt x.
Proof. intros ->. apply rpow_sqrt. Qed.

Lemma rpow_of_pow x k p : 0 <= x -> rpow (x ^ k) p = rpow x (INR k * p).
Proof. intros Hx. now rewrite <- rpow_pow, rpow_rpow. Qed.

Lemma pow_of_rpow x k p : 0 <= x -> rpow x p ^ k = rpow x (p * INR k).
Proof. intros Hx. now rewrite <- rpow_pow, rpow_rpow by apply rpow_nonneg || exact Hx. Qed.

Ltac algebra :=
  once lazymatch goal with |- ?G =>
    first [ ring | first [ mentions Rdiv G | mentions Rinv G ]; field; sign ]
  end.

Ltac ln_factor z p :=
  lazymatch eval compute in (Z.div_eucl z (Zpos p)) with
  | (Zpos ?q, 0%Z) => assert_fails (constr_eq q 1%positive); exact (ln_numeral z p q eq_refl)
  end.

(** Takes a constant out of a sum of products. A pattern's [?c] may hold the index, and then
    [exact] fails, so this [match] must backtrack. *)
Ltac factor_rule e :=
  once match e with
  | bigsum ?n (fun i => ?c * @?f i) => exact (sum_scale_l n c f)
  | bigsum ?n (fun i => @?f i * ?c) => exact (sum_scale_r n c f)
  | bigsum ?n (fun i => @?f i * (?c * @?g i)) => exact (sum_middle_factor n c f g)
  | bigsum ?n (fun i => @?f i * (@?g i * ?c)) => exact (sum_inner_factor n c f g)
  | bigsum ?n (fun i => @?f i * (@?g i / ?c)) => exact (sum_inner_factor n (/ c) f g)
  end.

(** The steps that both normal forms take. *)
Ltac simplify_rule e :=
  lazymatch e with
  | 0 + ?a => exact (Rplus_0_l a)
  | 1 * ?a => exact (Rmult_1_l a)
  | ln 1 => exact ln_1
  | ln (IZR ?z) =>
    first [ ln_factor z 2%positive | ln_factor z 3%positive | ln_factor z 5%positive
          | ln_factor z 7%positive ]
  | ln (exp ?a) => exact (ln_exp a)
  | ln (?a * ?b) => apply (ln_mult a b); positive
  | ln (?a / ?b) => apply (ln_quotient a b); positive
  | ln (/ ?a) => apply (ln_Rinv a); positive
  | ln (?a ^ ?k) => refine (ln_pow a _ k); positive
  | ln (sqrt ?a) => apply (ln_sqrt a); positive
  | ln (rpow ?a ?p) => apply (ln_rpow a p); positive
  | ln (bigprod ?n ?f) => apply (ln_prod n f); sign
  | exp 0 => exact exp_0
  | exp (ln ?a) => apply (exp_ln a); positive
  | sqrt 0 => exact sqrt_0
  | sqrt 1 => exact sqrt_1
  | sqrt (IZR ?z) =>
    let root := eval compute in (Z.sqrt z) in apply (sqrt_lem_1 (IZR z) (IZR root)); lra
  | sqrt (?a ^ 2) => exact (sqrt_of_square a)
  | sqrt (?a * ?a) => exact (sqrt_Rsqr_abs a)
  | sqrt ?a ^ 2 => apply (pow2_sqrt a); nonnegative
  | sqrt ?a * sqrt ?a => apply (sqrt_sqrt a); nonnegative
  | Rabs ?a ^ 2 => exact (pow2_abs a)
  | Rabs ?a =>
    first [ apply (Rabs_pos_eq a); nonnegative
          | lazymatch a with
            | - ?b => exact (Rabs_Ropp b)
            | ?b * ?c => exact (Rabs_mult b c)
            | ?b / ?c => exact (Rabs_mult b (/ c))
            | / ?b => exact (Rabs_inv b)
            | ?b ^ ?k => exact (eq_sym (RPow_abs b k))
            end ]
  | rpow 1 ?p => exact (rpow_1_l p)
  | rpow 0 ?p => apply (rpow_0_l p); nonzero
  | rpow ?a 0 => exact (rpow_0_r a)
  | rpow (rpow ?a ?p) ?q => apply (rpow_rpow a p q); nonnegative
  | rpow (?a ^ ?k) ?p => apply (rpow_of_pow a k p); nonnegative
  | rpow ?a ?p ^ ?k => apply (pow_of_rpow a k p); nonnegative
  | rpow ?a ?p =>
    first [ apply (rpow_one a p); [algebra|nonnegative]
          | apply (rpow_half a p); [algebra|nonnegative]
          | lazymatch p with IZR (Zpos ?k) =>
              let k := eval compute in (Pos.to_nat (Pos.min k 16)) in
              apply (rpow_count a p k); [cbn [INR]; ring|nonnegative]
            end ]
  | INR ?n =>
    lazymatch n with
    | (?a + ?b)%nat => exact (plus_INR a b)
    | (?a * ?b)%nat => exact (mult_INR a b)
    | (?a - ?b)%nat => apply (minus_INR a b); lia
    | _ => is_count n; let z := eval compute in (Z.of_nat n) in exact (INR_IZR_INZ n : _ = IZR z)
    end
  | bigsum ?n (fun _ => ?c) => exact (sum_const n c)
  | bigsum ?n (fun i => @?f i + @?g i) => exact (sum_plus n f g)
  | bigsum ?n (fun i => @?f i - @?g i) => exact (sum_minus n f g)
  | bigsum ?n (fun i => - @?f i) => exact (sum_opp n f)
  | bigsum ?n (fun i => @?f i * @?g i) => factor_rule e
  | bigsum ?n (fun i => @?f i / ?c) => exact (sum_scale_r n (/ c) f)
  | bigprod ?n (fun _ => ?c) => exact (prod_const n c)
  | bigprod ?n (fun i => exp (@?f i)) => exact (prod_exp n f)
  | bigprod ?n (fun i => @?f i * @?g i) => exact (prod_mult n f g)
  | bigprod ?n (fun i => @?f i / @?g i) => exact (prod_mult n f (fun i => / g i))
  | bigprod ?n (fun i => / @?f i) => exact (prod_inverse n f)
  end.

Ltac exp_of_multiple c a :=
  lazymatch c with
  | IZR (Zpos ?k) =>
    let k := eval compute in (Pos.to_nat (Pos.min k 16)) in
    transitivity (exp (c * a)); [apply f_equal; ring|apply (exp_multiple c k a); cbn [INR]; ring]
  | IZR (Zneg ?k) => transitivity (exp (- (IZR (Zpos k) * a))); [apply f_equal; ring|reflexivity]
  end.

Ltac expand_rule e :=
  first
  [ simplify_rule e
  | lazymatch e with
    | ln (?a + ?b / ?c) => assert_fails (is_numeral c); apply (ln_plus_ratio a b c); positive
    | exp (?a + ?b) => exact (exp_plus a b)
    | exp (?a - ?b) => exact (exp_minus a b)
    | exp (- ?a) => exact (exp_Ropp a)
    | exp (?a * ?b) => first [ exp_of_multiple a b | exp_of_multiple b a ]
    | exp (bigsum ?n (fun i => ln (@?f i))) =>
      transitivity (bigprod n f); [rewrite <- (ln_prod n f) by sign; apply exp_ln; sign|reflexivity]
    | (?a * ?b) ^ ?k => exact (Rpow_mult_distr a b k)
    | (?a / ?b) ^ ?k => exact (Rpow_mult_distr a (/ b) k)
    | (/ ?a) ^ ?k => exact (pow_inv a k)
    | sqrt (?a * ?b) => apply (sqrt_mult_alt a b); nonnegative
    | sqrt (?a / ?b) => apply (sqrt_quotient a b); nonnegative
    | sqrt (/ ?a) => exact (sqrt_inv a)
    | rpow (?a * ?b) ?p => apply (rpow_mult a b p); nonnegative
    end ].

Ltac collect_rule e :=
  first
  [ lazymatch e with sqrt ?a => apply (sqrt_as_exp a); positive
                   | rpow ?a ?p => apply (rpow_exp_ln a p); positive end
  | simplify_rule e
  | mentions exp e;
    lazymatch e with
    | ?a / ?b => exact (eq_refl (a * / b))
    | / exp ?a => exact (eq_sym (exp_Ropp a))
    | / (?a * ?b) => exact (Rinv_mult a b)
    | exp ?a ^ ?k => exact (exp_pow a k)
    | (?a * ?b) ^ ?k => exact (Rpow_mult_distr a b k)
    | ?a ^ 2 => exact (eq_sym (Rsqr_pow2 a) : _ = a * a)
    | (?a + ?b) * ?c => exact (Rmult_plus_distr_r a b c)
    | (?a - ?b) * ?c => exact (Rmult_minus_distr_r c a b)
    | ?c * (?a + ?b) => exact (Rmult_plus_distr_l c a b)
    | ?c * (?a - ?b) => exact (Rmult_minus_distr_l c a b)
    | - ?a * ?b => exact (Ropp_mult_distr_l_reverse a b)
    | ?a * - ?b => exact (Ropp_mult_distr_r_reverse a b)
    | exp ?a * exp ?b => exact (eq_sym (exp_plus a b))
    | ?c * exp ?a * exp ?b => exact (Rmult_assoc c (exp a) (exp b))
    | ?c * (?d * exp ?a) => exact (eq_sym (Rmult_assoc c d (exp a)))
    | ?c * exp ?a * ?d => exact (swap_factors c (exp a) d)
    | exp ?a * ?c => exact (Rmult_comm (exp a) c)
    end ].

Ltac expand := rewrite_goal ltac:(fun e => expand_rule e).

(** A positive unknown under a root or a real power is written as an exponential. *)
Ltac as_exponential x :=
  is_unknown x;
  let Hx := fresh in let u := fresh "u" in
  assert (Hx : x = exp (ln x)) by (symmetry; apply exp_ln; positive);
  revert Hx; generalize (ln x) at 1; intros u Hx; rewrite Hx; clear Hx.

Ltac collect :=
  repeat match goal with
  | |- context [rpow ?x _] => as_exponential x
  | |- context [sqrt ?x] => as_exponential x
  | |- context [ln ?x] => as_exponential x
  end;
  rewrite_goal ltac:(fun e => collect_rule e).

(** ** The terms that arithmetic takes for unknowns *)

Ltac add_term t found :=
  match found with
  | _ => let _ := match goal with _ => member t found end in found
  | _ => constr:(t :: found)
  end.

(** Adds those of [e] to [found], so that a term stands before its parts. *)
Ltac terms_of e found :=
  let both a b := (let found := terms_of a found in terms_of b found) in
  let inverse d found :=
    match d with
    | _ => let _ := match goal with _ => is_numeral d end in found
    | _ => add_term (/ d) found
    end in
  lazymatch e with
  | IZR _ => found
  | PI => add_term e found
  | ?a + ?b => both a b
  | ?a - ?b => both a b
  | ?a * ?a => let found := terms_of a found in add_term (a ^ 2) found
  | ?a * ?b => both a b
  | - ?a => terms_of a found
  | ?a / ?d => let found := both a d in inverse d found
  | / ?d => let found := terms_of d found in inverse d found
  | ?f ?a =>
    match e with
    | _ => let _ := match goal with _ => is_unknown e end in found
    | _ =>
      let found := lazymatch f with ?g ?b => both b a | _ => terms_of a found end in
      lazymatch type of e with R => add_term e found | _ => found end
    end
  | _ => found
  end.

Ltac same := once lazymatch goal with |- ?a = ?b => constr_eq a b; reflexivity end.

(** Proves [s = t] for two applications of one function whose parts are already identified.
    Only sums call for more than algebra, which is [equal]. *)
Ltac congruent equal :=
  let argument :=
    first [ same
          | lazymatch goal with
            | |- @eq R _ _ => tryif in_goal bigsum then equal else algebra
            end ] in
  lazymatch goal with
  | |- bigsum ?n _ = bigsum ?n _ => apply sum_ext; enter; equal
  | |- bigprod ?n _ = bigprod ?n _ => apply prod_ext; enter; equal
  | |- bigmax ?n _ = bigmax ?n _ => apply bigmax_ext; enter; equal
  | |- bigmin ?n _ = bigmin ?n _ => apply bigmin_ext; enter; equal
  | |- Rabs ?a = Rabs _ =>
    first [ apply f_equal; argument | rewrite <- (Rabs_Ropp a); apply f_equal; algebra ]
  | |- Rmax ?a ?b = Rmax _ _ =>
    first [ apply f_equal2; argument | rewrite (Rmax_comm a b); apply f_equal2; algebra ]
  | |- Rmin ?a ?b = Rmin _ _ =>
    first [ apply f_equal2; argument | rewrite (Rmin_comm a b); apply f_equal2; algebra ]
  | |- ?f _ = ?f _ => apply (f_equal f); argument
  | |- ?f _ _ = ?f _ _ => apply (f_equal2 f); argument
  end.

Ltac merge t seen equal :=
  lazymatch seen with ?s :: ?rest =>
    first [ let H := fresh in
            assert (H : t = s) by congruent equal; progress (unfold Rdiv; rewrite H); clear H
          | merge t rest equal ]
  end.

Ltac identify equal :=
  let rec next terms seen :=
    lazymatch terms with
    | nil => idtac
    | ?t :: ?rest =>
      tryif first [ member t seen | lazymatch t with ?a ^ _ => lacks bigsum a end ]
      then next rest seen
      else tryif merge t seen equal then start seen
      else next rest (t :: seen)
    end
  with start seen :=
    lazymatch goal with |- ?G =>
      let terms := terms_of G (@nil R) in
      let terms := eval cbv [rev app] in (rev terms) in
      next terms seen
    end in
  unfold Rdiv; start (@nil R).

(** ** Sums of sums *)

(** [e] is the sum of [f] below [n], plus [c]. *)
Definition gathered (n : nat) (e : R) (f : Vector) (c : R) : Prop := e = bigsum n f + c.

Section Gathering.
  Context (n : nat) (a b c d k : R) (f g : Vector).

  Lemma gather_sum : gathered n (bigsum n f) f 0.
  Proof. red. ring. Qed.
  Lemma gather_size : gathered n (INR n) (fun _ => 1) 0.
  Proof. red. rewrite sum_const. ring. Qed.
  Lemma gather_rest : gathered n a (fun _ => 0) a.
  Proof. red. rewrite sum_zero. ring. Qed.
  Lemma gather_plus :
    gathered n a f c -> gathered n b g d -> gathered n (a + b) (fun i => f i + g i) (c + d).
  Proof. unfold gathered. rewrite sum_plus. lra. Qed.
  Lemma gather_opp : gathered n a f c -> gathered n (- a) (fun i => - f i) (- c).
  Proof. unfold gathered. rewrite sum_opp. lra. Qed.
  Lemma gather_left : gathered n a f c -> gathered n (k * a) (fun i => k * f i) (k * c).
  Proof. unfold gathered. rewrite sum_scale_l. intros ->. ring. Qed.
  Lemma gather_right : gathered n a f c -> gathered n (a * k) (fun i => f i * k) (c * k).
  Proof. unfold gathered. rewrite sum_scale_r. intros ->. ring. Qed.
  Lemma gather_square : gathered n a f c -> gathered n (a ^ 2) (fun i => a * f i) (a * c).
  Proof. unfold gathered. rewrite sum_scale_l. intros ->. ring. Qed.

  Hypotheses (Ha : gathered n a f c) (Hb : gathered n b g d).

  Lemma gathered_eq : (forall i, (i < n)%nat -> f i = g i) -> c = d -> a = b.
  Proof. intros Heq%sum_ext. red in Ha, Hb. lra. Qed.
  Lemma gathered_le : (forall i, (i < n)%nat -> f i <= g i) -> c <= d -> a <= b.
  Proof. intros Hle%sum_le. red in Ha, Hb. lra. Qed.
  Lemma gathered_shares :
    0 < k -> INR n = k -> (forall i, (i < n)%nat -> f i + c / k <= g i + d / k) -> a <= b.
  Proof.
    intros Hk Hn Hle%sum_le. rewrite !sum_plus, !sum_const, Hn in Hle. red in Ha, Hb.
    assert (k * (c / k) = c /\ k * (d / k) = d) by (split; field; lra). lra.
  Qed.
  Lemma gathered_lt : (0 < n)%nat -> (forall i, (i < n)%nat -> f i < g i) -> c <= d -> a < b.
  Proof. intros Hn Hlt%(sum_lt n f g Hn). red in Ha, Hb. lra. Qed.
End Gathering.

Lemma gather_inner m n e (f : Matrix) c :
  (forall i, gathered n (e i) (f i) (c i)) ->
  gathered n (bigsum m e) (fun j => ∑ i < m, f i j) (bigsum m c).
Proof. intros He. red. rewrite sum_swap, <- sum_plus. apply sum_ext. intros i _. apply He. Qed.

(** Whether a sum below [n] stands in [e] outside every function. *)
Ltac has_sum n e :=
  once lazymatch e with
  | bigsum n _ => idtac
  | ?a + ?b => first [ has_sum n a | has_sum n b ]
  | ?a - ?b => first [ has_sum n a | has_sum n b ]
  | ?a * ?b => first [ has_sum n a | has_sum n b ]
  | ?a / _ => has_sum n a
  | - ?a => has_sum n a
  | ?a ^ 2 => has_sum n a
  end.

Ltac gather :=
  cbv beta;
  lazymatch goal with |- gathered ?n ?e _ _ =>
    tryif lacks (bigsum n) e; lacks (INR n) e then apply gather_rest else
    lazymatch e with
    | bigsum n _ => apply gather_sum
    | bigsum ?m ?g => eapply (gather_inner m n g); intro; gather
    | INR n => apply gather_size
    | ?a + ?b => eapply (gather_plus n a b); gather
    | ?a - ?b => eapply (gather_plus n a (- b)); gather
    | - _ => eapply gather_opp; gather
    | ?a ^ 2 => tryif has_sum n a then (eapply gather_square; gather) else apply gather_rest
    | ?a / ?k => eapply (gather_right n a _ (/ k)); gather
    | ?a * ?b =>
      tryif first [ has_sum n b
                  | assert_fails (has_sum n a);
                    first [ mentions (bigsum n) b | mentions (INR n) b ] ]
      then (eapply gather_left; gather) else (eapply gather_right; gather)
    | _ => apply gather_rest
    end
  end.

(** The size of a sum that stands in [e] outside every function. *)
Ltac outer_size e :=
  let either a b := match e with _ => outer_size a | _ => outer_size b end in
  lazymatch e with
  | bigsum ?n _ => n
  | ?a + ?b => either a b | ?a - ?b => either a b | ?a * ?b => either a b
  | ?a / _ => outer_size a | - ?a => outer_size a | ?a ^ 2 => outer_size a
  end.

(** Compares two combinations of sums term by term. *)
Ltac termwise_below n method :=
  lazymatch goal with |- ?relation ?a ?b =>
    lazymatch relation with
    | Rle => eapply (gathered_le n a b); [gather|gather| | ]
    | Rlt => eapply (gathered_lt n a b); [gather|gather|lia| | ]
    | eq => eapply (gathered_eq n a b); [gather|gather| | ]
    end; [ | cbv beta; method ]; enter; method
  end.

(** Nested sums may run in another order on each side, so an equation tries both. *)
Ltac termwise method :=
  lazymatch goal with |- ?relation ?a ?b =>
    let n := outer_size (a + b) in
    first [ termwise_below n method
          | constr_eq relation (@eq R);
            let m := outer_size b in
            assert_fails (constr_eq m n); mentions (bigsum m) a; termwise_below m method ]
  end.

(** The same for a literal size, where each term takes its share of what is not a sum. *)
Ltac termwise_shares method :=
  lazymatch goal with |- ?a <= ?b =>
    let n := outer_size (a + b) in
    is_count n;
    let z := eval compute in (Z.of_nat n) in
    eapply (gathered_shares n a b _ _ (IZR z));
      [gather|gather|positive|exact (INR_IZR_INZ n)|enter; method]
  end.

(** ** Equality *)

Ltac is_transcendental e :=
  first [ mentions exp e | mentions ln e | mentions sqrt e | mentions rpow e ].

(** Equality by algebra, under functions and sums too. *)
Ltac equal_by_algebra :=
  first
  [ same
  | algebra
  | lazymatch goal with |- ?G =>
      lazymatch terms_of G (@nil R) with
      | nil => fail
      | _ => first [ progress identify ltac:(idtac; equal_by_algebra); algebra
                   | termwise ltac:(idtac; equal_by_algebra) ]
      end
    end ].

Ltac conclude :=
  lazymatch goal with
  | |- @eq R _ _ => equal_by_algebra
  | _ => identify ltac:(idtac; equal_by_algebra); lra
  end.

(** Proves an equation, or a linear fact about comparisons, in one of the normal forms. *)
Ltac by_normal_form :=
  first
  [ conclude
  | lazymatch goal with |- ?G =>
      expand;
      first [ lazymatch goal with |- G => fail | _ => conclude end
            | lazymatch goal with |- ?E => is_transcendental E end; collect; conclude ]
    end ].
