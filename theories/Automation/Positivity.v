(** The sign of a term from the signs of its parts: [sign] proves [0 < e], [0 <= e], [e < 0],
    [e <= 0] and [e <> 0]. Where the structure says nothing, it asks [lra]. *)

From Coq Require Import Reals Lra Lia.
From Vericone Require Import Arrays Convex.ExpLn Convex.Rpow Automation.Context.
Local Open Scope R_scope.

Lemma even_power_abs x k : Nat.even k = true -> x ^ k = Rabs x ^ k.
Proof. intros [half ->]%Nat.even_spec. now rewrite !pow_mult, pow2_abs. Qed.

Lemma even_power_nonneg x k : Nat.even k = true -> 0 <= x ^ k.
Proof. intros Hk. rewrite even_power_abs by exact Hk. apply pow_le, Rabs_pos. Qed.

Lemma even_power_pos x k : Nat.even k = true -> x <> 0 -> 0 < x ^ k.
Proof. intros Hk Hx. rewrite even_power_abs by exact Hk. now apply pow_lt, Rabs_pos_lt. Qed.

Lemma inverse_nonneg x : 0 <= x -> 0 <= / x.
Proof. intros [Hx| <-]; [now apply Rlt_le, Rinv_0_lt_compat|rewrite Rinv_0; lra]. Qed.

Lemma ln_pos x : 1 < x -> 0 < ln x.
Proof. intros Hx. rewrite <- ln_1. apply ln_increasing; lra. Qed.

Lemma ln_neg x : 0 < x -> x < 1 -> ln x < 0.
Proof. intros Hpos Hx. rewrite <- ln_1. now apply ln_increasing. Qed.

Lemma product_neg_neg a b : a < 0 -> b < 0 -> 0 < a * b. Proof. nra. Qed.
Lemma product_pos_neg a b : 0 < a -> b < 0 -> a * b < 0. Proof. nra. Qed.
Lemma product_neg_pos a b : a < 0 -> 0 < b -> a * b < 0. Proof. nra. Qed.
Lemma product_nonpos_nonpos a b : a <= 0 -> b <= 0 -> 0 <= a * b. Proof. nra. Qed.
Lemma product_nonneg_nonpos a b : 0 <= a -> b <= 0 -> a * b <= 0. Proof. nra. Qed.
Lemma product_nonpos_nonneg a b : a <= 0 -> 0 <= b -> a * b <= 0. Proof. nra. Qed.
Lemma opposite_pos a : a < 0 -> 0 < - a. Proof. lra. Qed.
Lemma opposite_neg a : 0 < a -> - a < 0. Proof. lra. Qed.
Lemma opposite_nonneg a : a <= 0 -> 0 <= - a. Proof. lra. Qed.
Lemma opposite_nonpos a : 0 <= a -> - a <= 0. Proof. lra. Qed.

Lemma numeral_pos p : 0 < IZR (Zpos p).
Proof. now apply IZR_lt. Qed.

Ltac by_lemma := solve [ auto 3 with nocore vericone ].

Ltac positive :=
  once lazymatch goal with |- 0 < ?e =>
    first
    [ is_known (0 < e); assumption
    | lazymatch e with
      | IZR (Zpos _) => apply numeral_pos
      | PI => exact PI_RGT_0
      | exp _ => apply exp_pos
      | ?a + ?b =>
        first [ apply Rplus_le_lt_0_compat; [ | positive ]; nonnegative
              | apply Rplus_lt_le_0_compat; [ | nonnegative ]; positive ]
      | ?a * ?b =>
        first [ apply Rmult_lt_0_compat; positive | apply product_neg_neg; negative ]
      | ?a / ?b => change (0 < a * / b); positive
      | / _ => apply Rinv_0_lt_compat; positive
      | - _ => apply opposite_pos; negative
      | _ ^ _ => first [ apply pow_lt; positive | apply even_power_pos; [reflexivity|nonzero] ]
      | sqrt _ => apply sqrt_lt_R0; positive
      | rpow _ _ => apply rpow_pos; positive
      | ln _ => apply ln_pos; above_one
      | Rabs _ => apply Rabs_pos_lt; nonzero
      | Rmax ?a ?b =>
        first [ apply (Rlt_le_trans 0 a); [positive|apply Rmax_l]
              | apply (Rlt_le_trans 0 b); [positive|apply Rmax_r] ]
      | Rmin _ _ => apply Rmin_glb_lt; positive
      | INR _ => apply lt_0_INR; lia
      | bigsum _ _ => apply sum_pos; [lia|enter; positive]
      | bigprod _ _ => apply prod_pos; enter; positive
      end
    | lra
    | by_lemma ]
  end
with nonnegative :=
  once lazymatch goal with |- 0 <= ?e =>
    first
    [ is_known (0 <= e); assumption
    | is_known (0 < e); apply Rlt_le; assumption
    | lazymatch e with
      | 0 => apply Rle_refl
      | IZR (Zpos _) => apply Rlt_le, numeral_pos
      | PI => apply Rlt_le, PI_RGT_0
      | exp _ => apply exp_nonneg
      | _ + _ => apply Rplus_le_le_0_compat; nonnegative
      | ?a * ?a => apply Rle_0_sqr
      | _ * _ =>
        first [ apply Rmult_le_pos; nonnegative | apply product_nonpos_nonpos; nonpositive ]
      | ?a / ?b => change (0 <= a * / b); nonnegative
      | / _ => apply inverse_nonneg; nonnegative
      | - _ => apply opposite_nonneg; nonpositive
      | _ ^ _ => first [ apply even_power_nonneg; reflexivity | apply pow_le; nonnegative ]
      | sqrt _ => apply sqrt_pos
      | rpow _ _ => apply rpow_nonneg
      | ln _ => apply ln_nonneg; above_one
      | Rabs _ => apply Rabs_pos
      | Rmax ?a ?b =>
        first [ apply (Rle_trans 0 b); [nonnegative|apply Rmax_r]
              | apply (Rle_trans 0 a); [nonnegative|apply Rmax_l] ]
      | Rmin _ _ => apply Rmin_glb; nonnegative
      | INR _ => apply pos_INR
      | bigsum _ _ => apply sum_nonneg; enter; nonnegative
      | bigprod _ _ => apply prod_nonneg; enter; nonnegative
      end
    | lra
    | by_lemma
    | apply Rlt_le; by_lemma ]
  end
with negative :=
  once lazymatch goal with |- ?e < 0 =>
    first
    [ lazymatch e with
      | _ * _ =>
        first [ apply product_neg_pos; [negative|positive]
              | apply product_pos_neg; [ | negative ]; positive ]
      | ?a / ?b => change (a * / b < 0); negative
      | / _ => apply Rinv_lt_0_compat; negative
      | - _ => apply opposite_neg; positive
      | ln _ => apply ln_neg; [positive|lra]
      | bigsum _ _ => apply sum_neg; [lia|enter; negative]
      end
    | lra ]
  end
with nonpositive :=
  once lazymatch goal with |- ?e <= 0 =>
    first
    [ lazymatch e with
      | _ * _ =>
        first [ apply product_nonpos_nonneg; [nonpositive|nonnegative]
              | apply product_nonneg_nonpos; [ | nonpositive ]; nonnegative ]
      | ?a / ?b => change (a * / b <= 0); nonpositive
      | / _ => apply Rlt_le; negative
      | - _ => apply opposite_nonpos; nonnegative
      | ln _ => apply ln_nonpos; [positive|lra]
      | bigsum _ _ => apply sum_nonpos; enter; nonpositive
      end
    | lra ]
  end
with nonzero :=
  once lazymatch goal with |- ?e <> 0 =>
    first
    [ is_known (e <> 0); assumption
    | lazymatch e with
      | _ * _ => apply Rmult_integral_contrapositive_currified; nonzero
      | ?a / ?b => change (a * / b <> 0); nonzero
      | / _ => apply Rinv_neq_0_compat; nonzero
      | - _ => apply Ropp_neq_0_compat; nonzero
      | _ ^ _ => apply pow_nonzero; nonzero
      end
    | apply Rgt_not_eq; red; positive
    | apply Rlt_not_eq; negative
    | lra ]
  end
with above_one :=
  first
  [ lra
  | lazymatch goal with
    | |- 1 < ?a + ?b =>
      first [ assert (0 < b) by positive; lra | assert (0 < a) by positive; lra ]
    | |- 1 <= ?a + ?b =>
      first [ assert (0 <= b) by nonnegative; lra | assert (0 <= a) by nonnegative; lra ]
    end ].

Ltac sign :=
  once lazymatch goal with
  | |- _ /\ _ => split; sign
  | |- 0 < _ => positive
  | |- 0 <= _ => nonnegative
  | |- _ < 0 => negative
  | |- _ <= 0 => nonpositive
  | |- _ <> 0 => nonzero
  | |- forall _ : nat, _ => enter; sign
  | |- True => exact I
  end.
