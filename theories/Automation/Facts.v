(** What arithmetic must be told about the functions in sight: their signs, their defining
    equations, and the order between two values of one monotone function. *)

From Coq Require Import Reals Lra Lia List.
From Vericone Require Import Arrays Convex.ExpLn Convex.Rpow.
From Vericone Require Import Automation.Context Automation.Positivity Automation.Normal.
Local Open Scope R_scope.

(** ** Points on rising curves

    A function and its inverse share a curve: [(a, exp a)] and [(ln b, b)] lie on the same one,
    as do [(a, a ^ 2)] and [(sqrt b, b)]. Two points of a curve are ordered alike in both
    coordinates, so either coordinate may decide. *)

Inductive curve := Exponential | Reciprocal | Power (p : R) | Falling (p : R) | Odd (k : nat).

Definition point (c : curve) (a v : R) : Prop :=
  match c with
  | Exponential => v = exp a
  | Reciprocal => 0 < a /\ v = - / a
  | Power p => 0 < p /\ 0 <= a /\ v = rpow a p
  | Falling p => p < 0 /\ 0 < a /\ v = - rpow a p
  | Odd k => Nat.odd k = true /\ v = a ^ k
  end.

Lemma odd_power_lt k a b : Nat.odd k = true -> a < b -> a ^ k < b ^ k.
Proof.
  intros [half ->]%Nat.odd_spec Hab. set (k := (2 * half + 1)%nat).
  assert (Hopp : forall x, (- x) ^ k = - x ^ k).
  { intros x. unfold k. rewrite !pow_add, !pow_mult. replace ((- x) ^ 2) with (x ^ 2); ring. }
  assert (Hrise : forall x y, 0 <= x < y -> x ^ k < y ^ k).
  { intros x y Hxy. rewrite <- !rpow_pow by lra. apply rpow_lt; [apply lt_0_INR; lia|lra..]. }
  pose proof (Hrise a b). pose proof (Hrise (- b) (- a)).
  pose proof (pow_lt (- a) k). pose proof (pow_le b k). rewrite !Hopp in *. lra.
Qed.

Lemma curve_rises c a v b w : point c a v -> point c b w -> (a < b -> v < w) /\ (a = b -> v = w).
Proof.
  intros Ha Hb. split; [intros Hab|intros <-; destruct c; simpl in *; lra].
  destruct c as [| |p|p|k]; simpl in *.
  - subst. now apply exp_increasing.
  - assert (/ b < / a) by (apply Rinv_lt_contravar; nra). lra.
  - pose proof (rpow_lt a b p). lra.
  - rewrite rpow_exp_ln in Ha, Hb by lra. pose proof (ln_increasing a b).
    assert (exp (p * ln b) < exp (p * ln a)) by (apply exp_increasing; nra). lra.
  - destruct Ha as [Hk ->], Hb as [_ ->]. now apply odd_power_lt.
Qed.

Section Order.
  Context c a v b w (Ha : point c a v) (Hb : point c b w).
  Let Hab := curve_rises _ _ _ _ _ Ha Hb.
  Let Hba := curve_rises _ _ _ _ _ Hb Ha.

  Lemma points_le : (b < a -> w < v -> False) -> a <= b /\ v <= w.
  Proof. pose proof Hab. pose proof Hba. lra. Qed.

  Lemma points_lt : (b <= a -> w <= v -> False) -> a < b /\ v < w.
  Proof. pose proof Hab. pose proof Hba. lra. Qed.
End Order.

Lemma point_exp a : point Exponential a (exp a).
Proof. reflexivity. Qed.
Lemma point_ln b : 0 < b -> point Exponential (ln b) b.
Proof. intros Hb. symmetry. now apply exp_ln. Qed.
Lemma point_inverse a : 0 < a -> point Reciprocal a (- / a).
Proof. now split. Qed.
Lemma point_sqrt b : 0 <= b -> point (Power 2) (sqrt b) b.
Proof.
  intros Hb. pose proof (sqrt_pos b). repeat split; [lra..|].
  rewrite (rpow_count _ _ 2), pow2_sqrt; simpl; lra.
Qed.
Lemma point_any_sqrt b : point (Power 2) (sqrt b) (Rmax b 0).
Proof.
  replace (sqrt b) with (sqrt (Rmax b 0)); [apply point_sqrt, Rmax_r|].
  apply Rmax_case_strong; intros Hb; [reflexivity|]. now rewrite sqrt_0, sqrt_neg_0.
Qed.
Lemma point_pow p k a : p = INR k -> 0 < p -> 0 <= a -> point (Power p) a (a ^ k).
Proof. intros -> Hp Ha. simpl. now rewrite rpow_pow. Qed.
Lemma point_even p k a :
  p = INR k -> 0 < p -> Nat.even k = true -> point (Power p) (Rabs a) (a ^ k).
Proof. intros Hk Hp Heven. rewrite even_power_abs; auto using point_pow, Rabs_pos. Qed.
Lemma point_twice k a : Nat.even k = true -> point (Power 2) (a ^ k) (a ^ (k * 2)).
Proof.
  intros Hk. rewrite pow_mult. apply point_pow; [simpl; lra..|now apply even_power_nonneg].
Qed.
Lemma point_odd k a : Nat.odd k = true -> point (Odd k) a (a ^ k).
Proof. now split. Qed.
Lemma point_rpow a p : 0 < p -> 0 <= a -> point (Power p) a (rpow a p).
Proof. now repeat split. Qed.
Lemma point_root b q : 0 < q -> 0 <= b -> point (Power (1 / q)) (rpow b q) b.
Proof.
  intros Hq Hb. simpl. rewrite root_rpow by lra. repeat split; sign.
Qed.
Lemma point_falling a p : p < 0 -> 0 < a -> point (Falling p) a (- rpow a p).
Proof. now repeat split. Qed.
Lemma point_on p q a v : point (Power p) a v -> p = q -> point (Power q) a v.
Proof. now intros Hpoint <-. Qed.

Lemma anchor_exp : point Exponential 0 1.
Proof. symmetry. apply exp_0. Qed.
Lemma anchor_inverse : point Reciprocal 1 (-1).
Proof. simpl. lra. Qed.
Lemma anchor_power p a v : point (Power p) a v -> point (Power p) 1 1.
Proof. simpl. rewrite rpow_1_l. lra. Qed.

Ltac order Ha Hb :=
  let Hle := fresh in
  unshelve epose proof (points_le _ _ _ _ _ Ha Hb _) as Hle; [clear Ha Hb; lra|];
  first [ let Hlt := fresh in
          unshelve epose proof (points_lt _ _ _ _ _ Ha Hb _) as Hlt; [clear Ha Hb Hle; lra|];
          note Hlt; clear Hlt Hle
        | note Hle; clear Hle ].

(** Compares a new point with the others of its curve, if those are few. *)
Ltac plot proof :=
  let H := fresh in
  pose proof proof as H;
  lazymatch type of H with point ?c ?a ?v =>
    let others := statements ltac:(fun P => lazymatch P with point c _ _ => idtac end) in
    lazymatch others with _ :: ?others =>
      tryif first [ member (point c a v) others | assert_fails (at_most 7%nat others) ]
      then clear H
      else for_each others ltac:(fun P =>
             lazymatch goal with Hother : P |- _ => try order H Hother; try order Hother H end)
    end
  end.

Ltac plot_by lemma side :=
  lazymatch type of lemma with
  | ?A -> _ =>
    let H := fresh in assert (H : A) by side; plot_by (lemma H) side; clear H
  | point (Power ?p) ?a ?v =>
    first [ lazymatch goal with _ : point (Power p) _ _ |- _ => plot lemma end
          | match goal with _ : point (Power ?q) _ _ |- _ =>
              let H := fresh in
              assert (H : p = q) by algebra; plot (point_on p q a v lemma H); clear H
            end
          | try (assert_fails (constr_eq p 2); plot (anchor_power p a v lemma)); plot lemma ]
  | _ => plot lemma
  end.

Ltac plot_if lemma := plot_by lemma ltac:(first [ sign | cbn [INR]; ring | exact eq_refl ]).

(** ** One function at a time *)

Lemma pi_bounds : 3 < PI <= 4.
Proof. pose proof PI2_3_2. pose proof PI_4. lra. Qed.
Lemma e_bounds : 2 < exp 1 <= 3.
Proof. pose proof (exp_ineq1 1). pose proof exp_le_3. lra. Qed.
Lemma abs_bounds a : 0 <= Rabs a /\ a <= Rabs a /\ - a <= Rabs a.
Proof. split_Rabs; lra. Qed.
Lemma abs_cases a : Rabs a = a \/ Rabs a = - a.
Proof. split_Rabs; lra. Qed.
Lemma max_cases a b : Rmax a b = a \/ Rmax a b = b.
Proof. apply Rmax_case; auto. Qed.
Lemma min_cases a b : Rmin a b = a \/ Rmin a b = b.
Proof. apply Rmin_case; auto. Qed.
Lemma count_lt m n : (m < n)%nat -> INR m + 1 <= INR n.
Proof. intros Hlt. rewrite <- S_INR. now apply le_INR. Qed.

Ltac few_cases := assert_fails (do 7 match goal with H : _ \/ _ |- _ => clear H end).

Ltac learn_sign t :=
  first [ learn (0 < t) by positive | learn (0 <= t) by nonnegative
        | learn (t < 0) by negative | learn (t <= 0) by nonpositive | idtac ].

Ltac describe_power a k :=
  let p := match k with
           | _ => let _ := match goal with _ => is_count k end in
                  let z := eval compute in (Z.of_nat k) in constr:(IZR z)
           | _ => constr:(INR k)
           end in
  first [ plot_if (point_pow p k a)
        | plot_if (point_even p k a); note (abs_bounds a)
        | idtac ];
  try plot_if (point_odd k a);
  try (is_count k;
       let half := eval compute in (Nat.div2 k) in
       let twice := constr:(point_twice half a eq_refl : point (Power 2) (a ^ half) (a ^ k)) in
       learn (0 <= a ^ half) by nonnegative; describe_power a half; plot twice).

Ltac describe_count n :=
  note (pos_INR n);
  try (is_count n; let z := eval compute in (Z.of_nat n) in
       learn (INR n = IZR z) by exact (INR_IZR_INZ n));
  try (learn (1 <= INR n) by (apply (le_INR 1); lia));
  repeat match goal with
  | _ : 0 <= INR ?m |- _ =>
    assert_fails (constr_eq m n);
    progress first [ learn (INR m + 1 <= INR n) by (apply count_lt; lia)
                   | learn (INR n + 1 <= INR m) by (apply count_lt; lia)
                   | learn (INR m <= INR n) by (apply le_INR; lia)
                   | learn (INR n <= INR m) by (apply le_INR; lia) ]
  end.

(** A user's lemmas may bound a term or give its value. *)
Create HintDb vericone_sides.
#[global] Hint Extern 9 (_ <= _) =>
  lazymatch goal with |- ?G => assert_fails (has_evar G); lra end : vericone_sides.
#[global] Hint Extern 9 (_ < _) =>
  lazymatch goal with |- ?G => assert_fails (has_evar G); first [ lra | sign ] end : vericone_sides.
#[global] Hint Extern 9 (_ <> _) => sign : vericone_sides.
#[global] Hint Extern 9 (_ < _)%nat => lia : vericone_sides.

Ltac from_lemmas := solve [ eauto 3 with vericone vericone_sides ].

(** Adds up to three answers of the lemmas to a [question] about [t]. *)
Ltac ask t question :=
  do 3 try
    (let H := fresh in
     question H;
     [ repeat match goal with K : context [t] |- _ => clear K end;
       typeclasses eauto 2 with vericone vericone_sides | ];
     let P := type of H in
     assert_fails (has_evar P); assert_fails (clear H; is_known P)).

Ltac head_of t := lazymatch t with ?f _ => head_of f | _ => t end.

Ltac ask_lemmas terms :=
  lazymatch terms with
  | nil => idtac
  | ?t :: ?before =>
    ask_lemmas before;
    ask t ltac:(fun H => eassert (H : t = _));
    ask t ltac:(fun H => eassert (H : t <= _)); ask t ltac:(fun H => eassert (H : _ <= t));
    ask t ltac:(fun H => eassert (H : t < _)); ask t ltac:(fun H => eassert (H : _ < t));
    let f := head_of t in
    let below s t :=
      try (learn (s <= t) by solve [ eauto 2 with nocore vericone vericone_sides ]) in
    lazymatch f with
    | exp => idtac | ln => idtac | sqrt => idtac | pow => idtac | Rinv => idtac | Rabs => idtac
    | bigsum => idtac
    | _ => for_each before ltac:(fun s =>
             try (let g := head_of s in constr_eq f g; below s t; below t s))
    end
  end.

(** Tells what holds of [t] alone. *)
Ltac describe t :=
  lazymatch t with
  | PI => note pi_bounds
  | exp 1 => note e_bounds
  | exp ?a => note (exp_pos a)
  | ln 0 => note ln_zero
  | ln _ => idtac
  | sqrt ?a =>
    note (sqrt_pos a); try (learn (0 < t) by positive);
    try (learn (t * t = a) by (apply sqrt_sqrt; nonnegative))
  | / ?a => learn_sign t; try (learn (a * t = 1) by (apply Rinv_r; nonzero))
  | Rabs ?a =>
    first [ learn (t = a) by (apply Rabs_pos_eq; nonnegative)
          | note (abs_bounds a); try (few_cases; note (abs_cases a)) ]
  | Rmax ?a ?b => note (Rmax_l a b); note (Rmax_r a b); try (few_cases; note (max_cases a b))
  | Rmin ?a ?b => note (Rmin_l a b); note (Rmin_r a b); try (few_cases; note (min_cases a b))
  | INR ?n => describe_count n
  | bigsum ?n ?f =>
    learn_sign t;
    let indices := bound_indices (@nil nat) in
    for_each indices ltac:(fun i =>
      let term := eval cbv beta in (f i) in
      try (learn (term <= t) by (apply (term_le_sum n i f); [lia|sign])))
  | _ => learn_sign t
  end.

(** Tells how [t] compares with the terms before it. *)
Ltac place t :=
  try lazymatch t with
  | exp ?a => plot anchor_exp; plot (point_exp a)
  | ln ?b => plot anchor_exp; plot_if (point_ln b)
  | sqrt ?b => first [ plot_if (point_sqrt b) | describe (Rmax b 0); plot (point_any_sqrt b) ]
  | / ?a => plot_if (point_inverse a); plot anchor_inverse
  | ?a ^ 2 => describe_power a 2%nat
  | ?a ^ ?k =>
    describe_power a k;
    try match goal with
    | _ : _ a ?c |- _ => is_numeral c; assert_fails (constr_eq c 0); describe_power c k
    | _ : _ ?c a |- _ => is_numeral c; assert_fails (constr_eq c 0); describe_power c k
    end
  | rpow ?a ?p =>
    first [ lazymatch p with 1 / _ => idtac | _ => assert_succeeds (assert (p < 1) by lra) end;
            plot_if (point_root a p)
          | plot_if (point_rpow a p)
          | plot_if (point_falling a p) ]
  end.

Ltac tangent t :=
  try lazymatch t with
  | exp ?a => note (exp_tangent a)
  | ln ?b => learn (t <= b - 1) by (apply ln_tangent; positive)
  end.

(** The terms of the goal and of the comparisons among the hypotheses, the newest first. *)
Ltac terms_in_sight :=
  let rec add facts found :=
    lazymatch facts with
    | nil => found
    | ?P :: ?rest => let found := terms_of P found in add rest found
    end in
  let facts := comparisons in
  lazymatch goal with |- ?G => add (G :: facts) (@nil R) end.

(** ** Denominators *)

Definition ratio (e n d : R) : Prop := 0 < d /\ n = e * d.

Section Ratios.
  Context (a b n m d k : R).

  Lemma ratio_whole : ratio a a 1.
  Proof. red. lra. Qed.
  Lemma ratio_opp : ratio a n d -> ratio (- a) (- n) d.
  Proof. unfold ratio. lra. Qed.
  Lemma ratio_alike : ratio a n d -> ratio b m d -> ratio (a + b) (n + m) d.
  Proof. unfold ratio. lra. Qed.
  Lemma ratio_plus : ratio a n d -> ratio b m k -> ratio (a + b) (n * k + m * d) (d * k).
  Proof. intros [Hd ->] [Hk ->]. split; nra. Qed.
  Lemma ratio_mult : ratio a n d -> ratio b m k -> ratio (a * b) (n * m) (d * k).
  Proof. intros [Hd ->] [Hk ->]. split; nra. Qed.
  Lemma ratio_pow j : ratio a n d -> ratio (a ^ j) (n ^ j) (d ^ j).
  Proof. intros [Hd ->]. split; [sign|apply Rpow_mult_distr]. Qed.
  Lemma ratio_inverse : 0 < a -> ratio a n d -> ratio (/ a) d n.
  Proof. intros Ha [Hd ->]. split; [nra|field; lra]. Qed.
  Lemma ratio_inverse_neg : a < 0 -> ratio a n d -> ratio (/ a) (- d) (- n).
  Proof. intros Ha [Hd ->]. split; [nra|field; lra]. Qed.

  Lemma cleared_le : ratio (b - a) n d -> a <= b -> 0 <= n.
  Proof. intros [Hd ->]. nra. Qed.
  Lemma cleared_lt : ratio (b - a) n d -> a < b -> 0 < n.
  Proof. intros [Hd ->]. nra. Qed.
  Lemma cleared_eq : ratio (b - a) n d -> a = b -> 0 = n.
  Proof. intros [Hd ->]. nra. Qed.
End Ratios.

Ltac find_ratio :=
  lazymatch goal with |- ratio ?e _ _ =>
    first
    [ divides e;
      lazymatch e with
      | ?a + ?b =>
        let Ha := fresh in let Hb := fresh in
        eassert (Ha : ratio a _ _) by find_ratio; eassert (Hb : ratio b _ _) by find_ratio;
        lazymatch type of Ha with ratio _ _ ?d =>
          lazymatch type of Hb with
          | ratio _ _ d => exact (ratio_alike _ _ _ _ _ Ha Hb)
          | _ => exact (ratio_plus _ _ _ _ _ _ Ha Hb)
          end
        end
      | ?a - ?b => change e with (a + - b); find_ratio
      | - _ => eapply ratio_opp; find_ratio
      | _ * _ => eapply ratio_mult; find_ratio
      | ?a / ?b => eapply (ratio_mult a (/ b)); find_ratio
      | _ ^ _ => eapply ratio_pow; find_ratio
      | / _ => first [ eapply ratio_inverse; [positive|find_ratio]
                     | eapply ratio_inverse_neg; [negative|find_ratio] ]
      end
    | apply ratio_whole ]
  end.

(** Applies [action] to each comparison among the hypotheses, where it works. *)
Ltac each_comparison action :=
  let facts := comparisons in
  for_each facts ltac:(fun P =>
    try match goal with H : ?Q |- _ => constr_eq P Q; action H P end).

Ltac clear_denominators :=
  each_comparison ltac:(fun H P =>
    divides P;
    lazymatch P with ?relation ?a ?b =>
      let Hratio := fresh in
      eassert (Hratio : ratio (b - a) _ _) by find_ratio;
      lazymatch relation with
      | Rle => apply (cleared_le _ _ _ _ Hratio) in H
      | Rlt => apply (cleared_lt _ _ _ _ Hratio) in H
      | eq => apply (cleared_eq _ _ _ _ Hratio) in H
      end; clear Hratio
    end).

(** ** Normal forms *)

Ltac expand_hypotheses :=
  each_comparison ltac:(fun H P =>
    lazymatch terms_of P (@nil R) with _ :: _ =>
      let Heq := fresh in
      eassert (Heq : P = _) by (clear H; rewrite_with ltac:(fun e => expand_rule e));
      lazymatch type of Heq with
      | P = P => fail
      | _ => apply (fun HP => to_equal _ _ HP Heq) in H; clear Heq
      end
    end).
