(** Certificates that the checker must accept, and tampered ones that it must reject. *)

From Coq Require Import QArith.
From Vericone Require Import Prelude Convex.Extrema Linear.MatrixFunctions.
From Vericone.Certify Require Import Checker Unmap.
Local Open Scope R_scope.

Ltac run := vm_compute; reflexivity.

Definition plus n d := ratio false [n] [d].
Definition minus n d := ratio true [n] [d].
Arguments plus (n d)%digits.
Arguments minus (n d)%digits.

Definition table_of (entries : list (key * written)) : table :=
  fold_right (fun entry => Node Leaf (fst entry) (snd entry)) Leaf entries.

(** The values of the rows, or of the scalar variables, in order. *)
Definition in_order (l : list written) : table :=
  table_of (combine (map (fun i => [N.of_nat i]) (seq 0 (length l))) l).

Definition listed (l : list written) : certificate := Certificate (in_order l) [].

Definition x := Var 0 [].
Definition y := Var 1 [].
Definition half := Datum (1 # 2).

Definition rows (entries : list (list Z)) (i j : nat) : term := Int (nth j (nth i entries []) 0%Z).

(** ** Data *)

Goal (decimal (-38075) (-6) == -38075 # 1000000)%Q. Proof. run. Qed.
Goal (decimal 99999999999999999 2 == 9999999999999999900)%Q. Proof. run. Qed.
Goal map (entry1 [repeat 1 100; [2; 3]]%Q) [99; 101; 102; 200]%nat = [1; 3; 0; 0]%Q.
Proof. run. Qed.
Goal map (entry2 [[[1; 2]; [3; 4]]]%Q 1) [0; 1; 2]%nat = [3; 4; 0]%Q. Proof. run. Qed.
Goal map (stored [[[]; [(2%N, 7%Q)]]] 1) [0; 2]%nat = [0; 7]%Q. Proof. run. Qed.

(** ** A linear problem, from its statement to its bounds *)

Definition linear :=
  optimization [R; Vector] (fun t z =>
    minimize (t + ∑ i < 2, z i)
      [zeroCone (t - 2); forall i, (i < 2)%nat -> posOrthCone (z i - INR i)]).

Definition linear_with (bound : Z) :=
  Problem_of (Add x (Sum 2 (fun i => Var 1 [i])))
    [Zero (Sub x (Int bound)); Below 2 (fun i => Nonneg (Sub (Var 1 [i]) (Count i)))] [].

Lemma linear_reflects : reflects [0; 1] linear (linear_with 2).
Proof. split; reflexivity. Qed.

Definition ones := listed [plus 1 1; plus 1 1; plus 1 1].
Definition corner t z := Certificate (table_of [([0], t); ([1; 1], z)]%N) [].

Goal lower_bound Rle linear (Q2R 3).
Proof. apply (lower_by [0; 1] _ _ ones _ linear_reflects). run. Qed.

Goal attains linear (Q2R 3).
Proof. apply (upper_by [0; 1] _ _ (corner (plus 2 1) (plus 1 1)) _ linear_reflects). run. Qed.

Goal check_lower (linear_with 2) ones (decimal 30000000000000001 (-16)) = false. Proof. run. Qed.
Goal check_lower (linear_with 1) ones 3 = false. Proof. run. Qed.
Goal check_lower (linear_with 2) (listed [plus 1 1; plus 1 1; plus 2 1]) 0 = false. Proof. run. Qed.
Goal check_upper (linear_with 2) (corner (plus 2 1) (plus 1 1)) 2.999 = false. Proof. run. Qed.
Goal check_upper (linear_with 2) (corner (plus 3 1) (plus 1 1)) 9 = false. Proof. run. Qed.
Goal check_upper (linear_with 2) (corner (plus 2 1) (plus 1 2)) 9 = false. Proof. run. Qed.

(** A multiplier that meets the equations but lies outside its cone. *)
Goal check_lower (Problem_of (Neg x) [Nonneg x] []) (listed [minus 1 1]) 0 = false. Proof. run. Qed.

(** Limbs: [(2 * 10^18 + 4) / (10^18 + 2)] is 2. *)
Goal check_upper (linear_with 2) (corner (ratio false [2; 4] [1; 2]) (plus 1 1)) 3 = true.
Proof. run. Qed.

(** ** Infeasibility *)

Definition between a b := Problem_of x [Nonneg (Sub x (Int a)); Nonneg (Sub (Int b) x)] [].

Goal infeasible (optimization [R] (fun t => minimize t [posOrthCone (t - 2); posOrthCone (1 - t)])).
Proof. apply (infeasible_by [0] _ (between 2 1) ones); [split; reflexivity|run]. Qed.

Goal check_infeasible (between 1 1) ones = false. Proof. run. Qed.

(** ** Each cone: a dual point and a primal point, then each pushed out of the cone *)

Definition norm := Problem_of x [SecondOrder 2 x (Pick [Int 3; Int 4])] [].
Goal check_lower norm (listed [plus 1 1; minus 3 5; minus 4 5]) 5 = true. Proof. run. Qed.
Goal check_upper norm (listed [plus 5 1]) 5 = true. Proof. run. Qed.
Goal check_lower norm (listed [plus 1 1; minus 3 5; minus 801 1000]) 5 = false. Proof. run. Qed.
Goal check_upper norm (listed [minus 5 1]) 5 = false. Proof. run. Qed.

Definition square := Problem_of x [Rotated 1 x (Int 1) (fun _ => Int 2)] [].
Goal check_lower square (listed [plus 1 1; plus 2 1; minus 2 1]) 2 = true. Proof. run. Qed.
Goal check_upper square (listed [plus 2 1]) 2 = true. Proof. run. Qed.
Goal check_lower square (listed [plus 1 1; plus 19 10; minus 2 1]) 2 = false. Proof. run. Qed.
Goal check_upper square (listed [plus 19 10]) 2 = false. Proof. run. Qed.

Definition form P := Problem_of x [RotatedForm 2 x (Int 1) (rows P) (fun _ => Int 1)] [].
Definition form_dual m := listed [plus 1 1; m; minus 3 2; minus 1 1].
Goal check_lower (form [[2; 1]; [1; 2]]%Z) (form_dual (plus 3 1)) 3 = true. Proof. run. Qed.
Goal check_upper (form [[2; 1]; [1; 2]]%Z) (listed [plus 3 1]) 3 = true. Proof. run. Qed.
Goal check_upper (form [[1; 1]; [1; 1]]%Z) (listed [plus 2 1]) 2 = true. Proof. run. Qed.
Goal check_upper (form [[0; 0]; [0; 2]]%Z) (listed [plus 1 1]) 1 = true. Proof. run. Qed.
Goal check_lower (form [[2; 1]; [1; 2]]%Z) (form_dual (plus 29 10)) 3 = false. Proof. run. Qed.
Goal check_upper (form [[2; 1]; [1; 2]]%Z) (listed [plus 29 10]) 3 = false. Proof. run. Qed.
Goal check_upper (form [[1; 2]; [2; 1]]%Z) (listed [plus 9 1]) 9 = false. Proof. run. Qed.
Goal check_upper (form [[2; 0]; [1; 2]]%Z) (listed [plus 9 1]) 9 = false. Proof. run. Qed.

Definition euler := Problem_of x [Exponential (Int 1) (Int 1) x] [].
Goal check_lower euler (listed [minus 2718 1000; plus 2718 1000; plus 1 1]) 2.718 = true.
Proof. run. Qed.
Goal check_upper euler (listed [plus 2719 1000]) 2.719 = true. Proof. run. Qed.
Goal check_lower euler (listed [minus 2719 1000; plus 2719 1000; plus 1 1]) 2 = false.
Proof. run. Qed.
Goal check_upper euler (listed [plus 2718 1000]) 3 = false. Proof. run. Qed.

Definition mean := Problem_of (Neg x) [Power half (Int 4) (Int 1) x] [].
Goal check_lower mean (listed [plus 1 2; plus 2002 1000; minus 1 1]) (-2.001) = true.
Proof. run. Qed.
Goal check_upper mean (listed [plus 1999 1000]) (-1.999) = true. Proof. run. Qed.
Goal check_lower mean (listed [plus 1 2; plus 1998 1000; minus 1 1]) (-3) = false. Proof. run. Qed.
Goal check_upper mean (listed [plus 2001 1000]) 0 = false. Proof. run. Qed.

Definition trace :=
  Problem_of (Sum 2 (fun i => Var 0 [i; i]))
    [Semidefinite 2 (fun i j => Var 0 [i; j]); Zero (Sub (Var 0 [1; 0]) (Int 1))] [].
Definition trace_dual m m' := listed [plus 0 1; plus 1 1; m; plus 1 1; m'].
Definition trace_point upper last :=
  Certificate (table_of [([0; 0; 0], plus 1 1); ([0; 0; 1], upper);
                         ([0; 1; 0], plus 1 1); ([0; 1; 1], last)]%N) [].
Goal check_lower trace (trace_dual (minus 1 1) (plus 2 1)) 2 = true. Proof. run. Qed.
Goal check_upper trace (trace_point (plus 1 1) (plus 1 1)) 2 = true. Proof. run. Qed.
Goal check_lower trace (trace_dual (minus 11 10) (plus 22 10)) 2 = false. Proof. run. Qed.
Goal check_upper trace (trace_point (plus 1 1) (plus 99 100)) 2 = false. Proof. run. Qed.
Goal check_upper trace (trace_point (plus 0 1) (plus 1 1)) 2 = false. Proof. run. Qed.

(** ** Irrational data: the optimum is [ln 2 / pi], or 0.2206356... *)

Definition irrational := Problem_of x [Zero (Sub (Mul Pi x) y); Nonneg (Sub y (Ln (Int 2)))] [].
Definition solved := Certificate Leaf [([0], [0]); ([1], [1])]%N.
Definition repaired t := Certificate (in_order [plus 0 1; t]) [([0], [0])]%N.

Goal check_lower irrational solved 0.2206356 = true. Proof. run. Qed.
Goal check_lower irrational (Certificate Leaf [([1], [0]); ([0], [1])]%N) 0.2206356 = true.
Proof. run. Qed.
Goal check_upper irrational (repaired (plus 6931472 10000000)) 0.2206357 = true. Proof. run. Qed.
Goal check_lower irrational solved 0.2206357 = false. Proof. run. Qed.
Goal check_upper irrational (repaired (plus 6931471 10000000)) 1 = false. Proof. run. Qed.
Goal check_upper irrational (listed [plus 1 1; plus 314159265358979324 100000000000000000]) 1
  = false.
Proof. run. Qed.

(** ** Strict claims are tested at the point, and need not be linear *)

Definition open := Problem_of x [Nonneg x] [Lt (Int 0) (Mul x x)].
Goal check_upper open (listed [plus 1 1000]) 0.001 = true. Proof. run. Qed.
Goal check_upper open (listed [plus 0 1]) 1 = false. Proof. run. Qed.
Goal check_lower open ones 0 = true. Proof. run. Qed.
Goal check_lower (Problem_of x [Nonneg (Mul x x)] []) ones 0 = false. Proof. run. Qed.

(** ** Claims about data *)

Definition true_claims :=
  [ Equal (Div (Int 1) (Int 0)) (Int 0);
    Equal (Mul (Ln (Int 3)) (Int 0)) (Int 0);
    Equal (Add (Datum (1 # 6)) (Datum (1 # 10))) (Datum (4 # 15));
    Equal (Pow (Neg half) 3) (Datum (-1 # 8));
    Equal (Prod 4 (fun i => Count (S i))) (Int 24);
    Equal (Sub (Largest 20 Count) (Smallest 3 (fun i => Abs (Sub (Count i) (Int 5))))) (Int 16);
    Equal (Add (IsOne (Mul half (Int 2))) (IsOne Pi)) (Max (Min Pi (Int 1)) half);
    Equal (If _ (lt_dec 2 1) Pi (Pick [Pi; half] 1)) (Inv (Int 2));
    Equal (Rpow (Int 0) half) (Int 0);
    Both (Lt (Datum 1.4142) (Sqrt (Int 2))) (Lt (Rpow (Int 2) half) (Datum 1.4143));
    Either (Le Pi (Int 3)) (Le (Exp (Int 1)) (Int 3));
    Below 3 (fun i => When _ (lt_dec 0 i) (Lt (Int 0) (Count i)));
    Unless _ (lt_dec 0 1) (Zero Pi);
    Decided _ (le_dec 1 1);
    Exponential (Int (-1)) (Int 0) (Int 0);
    Exponential (Int 0) half half;
    Exponential (Int (-1000000000000000)) (Int 1) half;
    Power half (Int 0) (Int 1) (Int 0);
    Power (Datum (1 # 3)) half half half;
    Definite 3 (rows [[2; 1; 0]; [1; 2; 1]; [0; 1; 2]]%Z);
    Semidefinite 3 (rows [[9; 3; 3]; [3; 1; 1]; [3; 1; 2]]%Z);
    Semidefinite 2 (fun i j => If _ (Nat.eq_dec i j) Pi (Int 3)) ].

Definition false_claims :=
  [ Lt half half;
    Equal Pi (Datum 3.141592653589793);
    Both (Le half half) (Le Pi (Int 3));
    Below 3 (fun i => Lt (Count i) (Int 2));
    Decided _ (lt_dec 1 1);
    Exponential (Int 1) (Int 0) (Int 1);
    Exponential (Int 1000000000000000) (Int 1) (Int 2);
    Power half (Int 0) (Int 1) half;
    Symmetric 2 (rows [[1; 2]; [3; 1]]%Z);
    Definite 2 (rows [[1; 1]; [1; 1]]%Z);
    Semidefinite 2 (rows [[0; 1]; [1; 5]]%Z) ].

Goal map check_claim true_claims = map (fun _ => true) true_claims. Proof. run. Qed.
Goal map check_claim false_claims = map (fun _ => false) false_claims. Proof. run. Qed.

Goal ln 2 < 1.
Proof. apply (claim_by (Lt (Ln (Int 2)) (Int 1))). run. Qed.

(** Claims mean, by conversion, what statements say. *)
Goal reflects [2; 0]
  (optimization [Matrix; R] (fun X t =>
     maximize (vector [t; PI] 1 / 2)
       [ rotatedSoCone 2 t 1 (matvec 2 (psd_factor 2 (fun i j => INR (i + j))) (X 0%nat));
         psdCone 2 X;
         bigmax 2 (fun i => X i i ^ 2) < (if lt_dec 0 1 then t else 0) ]))
  (Problem_of (Neg (Div (Pick [y; Pi] 1) (Int 2)))
     [ RotatedForm 2 y (Int 1) (fun i j => Count (i + j)) (fun j => Var 0 [0; j]);
       Semidefinite 2 (fun i j => Var 0 [i; j]) ]
     [ Lt (Largest 2 (fun i => Pow (Var 0 [i; i]) 2)) (If _ (lt_dec 0 1) y (Int 0)) ]).
Proof. split; reflexivity. Qed.

(** ** Bounds back through a map of the objective *)

Goal check_lower_unmapped false (Ln x) Positive 1 2.718 = true. Proof. run. Qed.
Goal check_upper_unmapped false (Ln x) Positive 1 2.719 = true. Proof. run. Qed.
Goal check_lower_unmapped true (Pow x 2) NotNegative (-2) (-1.415) = true. Proof. run. Qed.
Goal check_upper_unmapped true (Pow x 2) NotNegative (-2) (-1.414) = true. Proof. run. Qed.
Goal check_lower_unmapped false (Pow x 2) NotNegative (-1) 0 = true. Proof. run. Qed.
Goal check_upper_unmapped true (Pow x 2) NotNegative 1 0 = true. Proof. run. Qed.

Goal check_lower_unmapped false (Ln x) Positive 1 2.719 = false. Proof. run. Qed.
Goal check_upper_unmapped false (Ln x) Positive 1 2.718 = false. Proof. run. Qed.
Goal check_lower_unmapped true (Pow x 2) NotNegative (-2) (-1.414) = false. Proof. run. Qed.
Goal check_upper_unmapped false (Pow x 2) NotNegative 2 (-2) = false. Proof. run. Qed.

Definition accepted (s : sign) (g : term) := check_lower_unmapped false g s 100 1.

Goal forallb (accepted Positive)
  [Ln (Div x (Int 2)); Neg (Inv x); Div (Int (-1)) (Sqrt x); Neg (Rpow x (Int (-2)))] = true.
Proof. run. Qed.
Goal forallb (accepted NotNegative) [Mul x (Exp x); Rpow x half; Ln (Add (Int 1) x)] = true.
Proof. run. Qed.
Goal forallb (accepted AnySign) [Pow x 3; Rpow (Int 2) x; Sub (Mul Pi x) (Exp (Neg x))] = true.
Proof. run. Qed.
Goal existsb (accepted NotNegative) [Ln x; Neg (Inv x); Neg x; Rpow half x] = false.
Proof. run. Qed.
Goal existsb (accepted AnySign) [Pow x 2; Mul x (Exp x)] = false. Proof. run. Qed.

Definition at_least_two g := optimization [R] (fun t => minimize (g t) [2 <= t]).

Goal lower_bound Rle (at_least_two ln) (Q2R 0.693) ->
     lower_bound Rle (at_least_two (fun t => t)) (Q2R 1.999).
Proof.
  apply (lower_unmapped _ _ _ fst false (Ln x) Positive); [now intros [t []]| |run].
  intros [t []] [Ht _]. simpl. lra.
Qed.
