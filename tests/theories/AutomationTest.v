(** Goals that the default automation must prove, and false ones that it must give up on. *)

From Vericone Require Import Prelude Automation Convex.Extrema.
Local Open Scope R_scope.

Unset Lia Cache.
Unset Nra Cache.

(** ** Linear arithmetic with abs, max and min *)

Goal forall (x : R), 0 <= Rmax x 0 /\ x <= Rmax x 0.
Proof. automatic. Qed.

Goal forall (x y t : R), 0 <= t -> x <= t -> y <= x -> Rmax y 0 <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), 0 <= t -> x <= t -> x <= y -> Rmax y 0 <= t.
Proof. Fail automatic. Abort.

Goal forall (x y t a : R),
  0 <= t -> x - a <= t -> - x - a <= t -> Rabs y <= Rabs x -> Rmax (Rabs y - a) 0 <= t.
Proof. automatic. Qed.

Goal forall (x y t a : R), 0 <= t -> x - a <= t -> Rabs y <= Rabs x -> Rmax (Rabs y - a) 0 <= t.
Proof. Fail automatic. Abort.

Goal forall (x y : R), Rabs (x + y) <= Rabs x + Rabs y.
Proof. automatic. Qed.

Goal forall (x y : R), Rmax x y + Rmin x y = x + y.
Proof. automatic. Qed.

Goal forall (x y : R), Rmax x y = (x + y + Rabs (x - y)) / 2.
Proof. automatic. Qed.

Goal forall (x t : R), Rabs x <= t <-> - t <= x /\ x <= t.
Proof. automatic. Qed.

Goal forall (x y : R), Rabs (x * y) = Rabs y * Rabs x.
Proof. automatic. Qed.

Goal forall (x y : R), x <= y \/ y ^ 3 < x ^ 3.
Proof. automatic. Qed.

Goal forall (x : R), (if Rle_dec 0 x then x else - x) = Rabs x.
Proof. automatic. Qed.

Goal forall (i n : nat), (i < n)%nat -> INR i / INR n < 1.
Proof. automatic. Qed.

(** ** Graphs over second-order cones *)

Goal forall (x : R), rotatedSoCone 1 (Rmax x 0 ^ 2) (1 / 2) (vector [Rmax x 0]).
Proof. automatic. Qed.

Goal forall (x y u t : R),
  rotatedSoCone 1 t (1 / 2) (vector [u]) -> x <= u -> y <= x -> Rmax y 0 ^ 2 <= t.
Proof. automatic. Qed.

Goal forall (x y u t : R),
  rotatedSoCone 1 t (1 / 2) (vector [u]) -> x <= u -> x <= y -> Rmax y 0 ^ 2 <= t.
Proof. Fail automatic. Abort.

Goal forall (x : R), 0 < x -> rotatedSoCone 1 (1 / x) (x / 2) (vector [1]).
Proof. automatic. Qed.

Goal forall (x t : R), rotatedSoCone 1 t (x / 2) (vector [1]) -> 0 < x /\ x + 1 / x <= x + t.
Proof. automatic. Qed.

Goal forall (x y t : R), rotatedSoCone 1 t x (vector [sqrt 2]) -> x <= y -> 1 / y <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), rotatedSoCone 1 t (x / 2) (vector [1]) -> x <= y -> y + 1 / y <= x + t.
Proof. Fail automatic. Abort.

Goal forall (x y : R), soCone 2 (sqrt (x ^ 2 + y ^ 2)) (vector [x; y]).
Proof. automatic. Qed.

Goal forall (x y a b t : R),
  soCone 2 t (vector [x; y]) -> Rabs a <= Rabs x -> Rabs b <= Rabs y -> sqrt (a ^ 2 + b ^ 2) <= t.
Proof. automatic. Qed.

Goal forall (x y a b t : R),
  soCone 2 t (vector [x; y]) -> a <= x -> Rabs b <= Rabs y -> sqrt (a ^ 2 + b ^ 2) <= t.
Proof. Fail automatic. Abort.

Goal forall (x y t : R),
  soCone 2 t (vector [1; x]) -> Rabs y <= Rabs x -> sqrt (1 + y * y) - 1 <= t - 1.
Proof. automatic. Qed.

Goal forall (x : R),
  0 < x -> rotatedSoCone 1 (1 / sqrt x) (sqrt x / 2) (vector [1]) /\
  rotatedSoCone 1 x (1 / 2) (vector [sqrt x]).
Proof. automatic. Qed.

Goal forall (x y s t : R),
  rotatedSoCone 1 t (s / 2) (vector [1]) -> rotatedSoCone 1 x (1 / 2) (vector [s]) -> x <= y ->
  0 < y /\ 1 / sqrt y <= t.
Proof. automatic. Qed.

Goal forall (x y s t : R),
  rotatedSoCone 1 t s (vector [1]) -> rotatedSoCone 1 x (1 / 2) (vector [s]) -> x <= y ->
  1 / sqrt y <= t.
Proof. Fail automatic. Abort.

Goal forall (x y u t : R),
  rotatedSoCone 1 u (1 / 2) (vector [x]) -> rotatedSoCone 1 t (1 / 2) (vector [u]) ->
  Rabs y <= Rabs x -> y ^ 4 <= t.
Proof. automatic. Qed.

Goal forall (x y u t : R),
  rotatedSoCone 1 u (1 / 2) (vector [x]) -> rotatedSoCone 1 t (1 / 2) (vector [u]) -> y <= x ->
  y ^ 4 <= t.
Proof. Fail automatic. Abort.

Goal forall (x y t : R), rotatedSoCone 1 t (y / 2) (vector [x]) -> 0 < y -> x ^ 2 / y <= t.
Proof. automatic. Qed.

Goal forall (x y a b t : R),
  rotatedSoCone 1 x (y / 2) (vector [t]) -> x <= a -> y <= b -> t <= sqrt (a * b).
Proof. automatic. Qed.

Goal forall (x t : R), soCone 2 1 (vector [x; t]) -> t <= sqrt (1 - x ^ 2).
Proof. automatic. Qed.

Goal forall (x y t : R),
  rotatedSoCone 1 (1 - t) ((1 + x) / 2) (vector [1]) -> x <= y -> t <= y / (1 + y).
Proof. automatic. Qed.

Goal forall (x y s t : R),
  s <= sqrt x -> rotatedSoCone 1 t (s / 2) (vector [1]) -> x <= y -> 0 < y /\ 1 / sqrt y <= t.
Proof. automatic. Qed.

Goal forall (x y s t : R), s <= sqrt x -> t <= sqrt s -> x <= y -> t <= sqrt (sqrt y).
Proof. automatic. Qed.

(** ** Graphs over exponential and power cones *)

Goal forall (x u v : R),
  expCone x 1 u -> expCone (- x) 1 v -> (exp x + exp (- x)) / 2 <= (u + v) / 2.
Proof. automatic. Qed.

Goal forall (x y u v : R),
  expCone x 1 u -> expCone (- x) 1 v -> y <= x -> (exp y + exp (- y)) / 2 <= (u + v) / 2.
Proof. Fail automatic. Abort.

Goal forall (x : R), (exp x + exp (- x)) / 2 = (exp x + exp (- x)) / 3.
Proof. Fail automatic. Abort.

Goal forall (x : R), exp (- ln (1 + exp x)) + exp (x - ln (1 + exp x)) <= 1.
Proof. automatic. Qed.

Goal forall (x y u v t : R),
  expCone (- t) 1 u -> expCone (x - t) 1 v -> u + v <= 1 -> y <= x -> ln (1 + exp y) <= t.
Proof. automatic. Qed.

Goal forall (x y u v t : R),
  expCone (- t) 1 u -> expCone (x - t) 1 v -> u + v <= 2 -> y <= x -> ln (1 + exp y) <= t.
Proof. Fail automatic. Abort.

Goal forall (x y a b u v t : R),
  expCone (x - t) 1 u -> expCone (y - t) 1 v -> u + v <= 1 -> a <= x -> b <= y ->
  ln (exp a + exp b) <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), expCone t 1 (1 + x) -> x <= y -> 0 < 1 + y /\ t <= ln (1 + y).
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> expCone (- (x * ln x)) x 1.
Proof. automatic. Qed.

Goal forall (x : R), expCone (- (x * ln x)) x 1.
Proof. Fail automatic. Abort.

Goal forall (x t : R), expCone (- t) x 1 -> 0 <= x /\ x * ln x <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), expCone (- t) x 1 -> y <= x -> 0 < y -> y * ln y <= t.
Proof. Fail automatic. Abort.

Goal forall (x y : R), 0 < x -> 0 < y -> expCone (- (x * ln (x / y))) x y.
Proof. automatic. Qed.

Goal forall (x y z t : R), expCone (- t) x y -> y <= z -> x * ln (x / z) <= t.
Proof. automatic. Qed.

Goal forall (x y : R), 0 < y -> expCone x y (y * exp (x / y)).
Proof. automatic. Qed.

Goal forall (x y t : R), 0 < y -> expCone x y t -> y * exp (x / y) <= t.
Proof. automatic. Qed.

Goal forall (x y u t : R), x ^ 2 <= u -> expCone u 1 t -> Rabs y <= Rabs x -> exp (y ^ 2) <= t.
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> powCone (2 / 3) (rpow x (3 / 2)) 1 x.
Proof. automatic. Qed.

Goal forall (x y t : R), powCone (2 / 3) t 1 x -> Rabs y <= Rabs x -> rpow (Rabs y) (3 / 2) <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), powCone (1 / 3) t 1 x -> Rabs y <= Rabs x -> rpow (Rabs y) (3 / 2) <= t.
Proof. Fail automatic. Abort.

Goal forall (x : R), powCone (1 / 3) (Rabs x ^ 3) 1 x.
Proof. automatic. Qed.

Goal forall (x y t : R), powCone (1 / 3) t 1 x -> Rabs y <= Rabs x -> Rabs y ^ 3 <= t.
Proof. automatic. Qed.

Goal forall (x y t p : R),
  1 < p -> powCone (1 / p) t 1 x -> Rabs y <= Rabs x -> rpow (Rabs y) p <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), powCone (3 / 10) x 1 t -> x <= y -> t <= rpow y (3 / 10).
Proof. automatic. Qed.

Goal forall (x y a b t : R),
  powCone (3 / 10) x y t -> x <= a -> y <= b -> t <= rpow a (3 / 10) * rpow b (7 / 10).
Proof. automatic. Qed.

Goal forall (x y t : R), powCone (1 / 3) t x 1 -> x <= y -> 1 / y ^ 2 <= t.
Proof. automatic. Qed.

(** ** Graphs with sums *)

Goal forall (n : nat) (w x y t : Vector),
  (forall i, (i < n)%nat -> 0 <= w i) -> (forall i, (i < n)%nat -> x i <= t i) ->
  (forall i, (i < n)%nat -> - x i <= t i) -> (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) ->
  ∑ i < n, w i * Rabs (y i) <= ∑ i < n, t i * w i.
Proof. automatic. Qed.

Goal forall (n : nat) (w x t : Vector),
  (forall i, (i < n)%nat -> x i <= t i) -> (forall i, (i < n)%nat -> - x i <= t i) ->
  ∑ i < n, w i * Rabs (x i) <= ∑ i < n, w i * t i.
Proof. Fail automatic. Abort.

Goal forall (n : nat) (w x : Vector),
  (forall i, (i < n)%nat -> 0 <= w i) ->
  soCone n (sqrt (∑ i < n, w i * x i ^ 2)) (fun i => sqrt (w i) * x i).
Proof. automatic. Qed.

Goal forall (n : nat) (w x y : Vector) (t : R),
  (forall i, (i < n)%nat -> 0 <= w i) -> soCone n t (fun i => sqrt (w i) * x i) ->
  (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) -> sqrt (∑ i < n, w i * y i ^ 2) <= t.
Proof. automatic. Qed.

Goal forall (n : nat) (w x y : Vector) (t : R),
  soCone n t (fun i => w i * x i) -> (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) ->
  sqrt (∑ i < n, (w i * y i) ^ 2) <= t.
Proof. automatic. Qed.

Goal forall (n : nat) (w x y : Vector) (t : R),
  soCone n t (fun i => w i * x i) -> (forall i, (i < n)%nat -> y i <= x i) ->
  sqrt (∑ i < n, (w i * y i) ^ 2) <= t.
Proof. Fail automatic. Abort.

Goal forall (n : nat) (x t : Vector),
  (forall i, (i < n)%nat -> expCone (- t i) (x i) 1) -> ∑ i < n, x i * ln (x i) <= ∑ i < n, t i.
Proof. automatic. Qed.

Goal forall (n : nat) (x y t : Vector),
  (forall i, (i < n)%nat -> 0 <= t i /\ 1 - x i <= t i) -> (forall i, (i < n)%nat -> x i <= y i) ->
  (∑ i < n, Rmax (1 - y i) 0) / INR n <= (∑ i < n, t i) / INR n.
Proof. automatic. Qed.

Goal forall (n : nat) (x u : Vector) (t : R),
  (forall i, (i < n)%nat -> Rabs (x i) <= u i) -> 2 * (∑ i < n, u i) <= t ->
  ∑ i < n, x i + ∑ i < n, Rabs (x i) <= t.
Proof. automatic. Qed.

Goal forall (n : nat) (x y u : Vector) (t : R),
  (0 < n)%nat -> (forall i, (i < n)%nat -> expCone (x i - t) 1 (u i)) -> ∑ i < n, u i <= 1 ->
  (forall i, (i < n)%nat -> y i <= x i) -> ln (∑ i < n, exp (y i)) <= t.
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector),
  (forall i, (i < n)%nat -> 0 <= x i) -> ∑ i < n, x i = 1 -> forall i, (i < n)%nat -> x i <= 1.
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector),
  (forall i, (i < n)%nat -> 0 < x i) -> forall i, (i < n - 1)%nat -> 0 < x (i + 1)%nat / x i.
Proof. automatic. Qed.

Goal forall (m n : nat) (X T : Matrix),
  (forall i j, (i < m)%nat -> (j < n)%nat -> Rabs (X i j) <= T i j) ->
  ∑ i < m, ∑ j < n, X i j <= ∑ j < n, ∑ i < m, T i j.
Proof. automatic. Qed.

Goal forall (x : Vector),
  (forall i, (i < 3)%nat -> 0 <= x i) -> x 0%nat + x 2%nat <= ∑ i < 3, vector [1; 2; 3] i * x i.
Proof. automatic. Qed.

Goal forall (x : Vector),
  (forall i, (i < 2)%nat -> vector [1; 2] i <= x i) -> forall i, (i < 2)%nat -> 0 < x i.
Proof. automatic. Qed.

(** ** Equalities *)

Goal forall (x y : R), 0 < x -> 0 < y -> 1 / x + 1 / y = (x + y) / (x * y).
Proof. automatic. Qed.

Goal forall (x y : R), x / y * y = x.
Proof. Fail automatic. Abort.

Goal forall (x y : R), exp x * exp y = exp (y + x).
Proof. automatic. Qed.

Goal forall (x y : R), exp x * exp y = exp (x * y).
Proof. Fail automatic. Abort.

Goal forall (x y : R), 0 < x -> 0 < y -> ln (x * y ^ 2 / 4) = ln x + 2 * ln y - 2 * ln 2.
Proof. automatic. Qed.

Goal forall (x y : R), ln (x * y) = ln x + ln y.
Proof. Fail automatic. Abort.

Goal forall (x : R), 0 < x -> exp (2 * ln x) = x ^ 2.
Proof. automatic. Qed.

Goal forall (x : R), exp (ln x) = x.
Proof. Fail automatic. Abort.

Goal forall (x : R), sqrt (x ^ 2) = Rabs x.
Proof. automatic. Qed.

Goal forall (x : R), sqrt (x ^ 2) = x.
Proof. Fail automatic. Abort.

Goal forall (u : R), sqrt (exp u) = exp (u / 2).
Proof. automatic. Qed.

Goal forall (u : R) (k : nat), exp u ^ k = exp (INR k * u).
Proof. automatic. Qed.

Goal forall (u v p : R), rpow (exp u) p / exp v = exp (p * u - v).
Proof. automatic. Qed.

Goal forall (x : R), 0 < x -> x * sqrt x = rpow x (3 / 2).
Proof. automatic. Qed.

Goal forall (x : R), 0 < x -> rpow x (- (1 / 2)) = 1 / sqrt x.
Proof. automatic. Qed.

Goal forall (x y : R), 0 <= x -> 0 <= y -> sqrt (4 * x * y) = 2 * sqrt x * sqrt y.
Proof. automatic. Qed.

Goal forall (x y : R), sqrt ((x + y) ^ 2 + 1) = sqrt (1 + x * x + 2 * x * y + y ^ 2).
Proof. automatic. Qed.

Goal forall (x : R), ln (1 + exp x) = x + ln (1 + exp (- x)).
Proof. automatic. Qed.

Goal forall (x : R), 0 < x -> ln (1 + 1 / x) = - ln (x / (x + 1)).
Proof. automatic. Qed.

Goal forall (x y : R), 0 < x -> 0 < y -> x * ln (x / y) = - (x * ln (y / x)).
Proof. automatic. Qed.

Goal forall (w : R), 0 < w -> w <= 1 -> sqrt (1 / w ^ 2 - 1) = sqrt (1 - w ^ 2) / w.
Proof. automatic. Qed.

Goal forall (u v w : R), exp u ^ 2 + 3 * exp v / exp w = exp (2 * u) + exp (ln 3 + v - w).
Proof. automatic. Qed.

Goal forall (u v : R),
  2 * (exp u * exp v) * sqrt (exp u ^ 2 + exp v ^ 2) =
  2 * sqrt (exp (4 * u + 2 * v) + exp (2 * u + 4 * v)).
Proof. automatic. Qed.

Goal forall (x y : R), y = x ^ 2 -> exp (y + 1) = exp (x * x) * exp 1.
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector),
  ∑ i < n, (x i - y i) ^ 2 = ∑ i < n, x i ^ 2 - 2 * (∑ i < n, x i * y i) + ∑ i < n, y i ^ 2.
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector),
  ∑ i < n, (x i - y i) ^ 2 = ∑ i < n, x i ^ 2 - ∑ i < n, y i ^ 2.
Proof. Fail automatic. Abort.

Goal forall (n : nat) (x : Vector) (c : R), ∑ i < n, (x i + c) = INR n * c + ∑ i < n, x i.
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector),
  (forall i, (i < n)%nat -> 0 < x i) -> ln (∏ i < n, 2 * x i) = INR n * ln 2 + ∑ i < n, ln (x i).
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector), ln (∏ i < n, x i) = ∑ i < n, ln (x i).
Proof. Fail automatic. Abort.

Goal forall (n : nat) (u : Vector), 8 / (∏ i < n, exp (u i)) = 8 * exp (- ∑ i < n, u i).
Proof. automatic. Qed.

Goal forall (n : nat) (q : Vector) (c : R),
  0 < c -> ln (∏ i < n, exp (- q i / 2) / sqrt c) = - (∑ i < n, q i) / 2 - INR n * ln c / 2.
Proof. automatic. Qed.

Goal forall (n : nat) (d s : Vector) (a b c : R),
  (forall i, (i < n)%nat -> 0 < s i) ->
  ∑ i < n, d i / s i * (a * s i ^ 2 + b * s i + c) =
  ∑ i < n, (a * d i * s i + b * d i + c * (d i / s i)).
Proof. automatic. Qed.

Goal forall (n : nat) (d t : Vector),
  (forall i, (i < n)%nat -> 0 < d i) -> (forall i, (i < n)%nat -> 0 < t i) ->
  forall i, (i < n)%nat -> ∑ j < i + 1, d j / (d j / t j) = ∑ j < i + 1, t j.
Proof. automatic. Qed.

Goal forall (n : nat) (x c : Vector),
  sqrt (∑ i < n, (x i - c i) ^ 2) ^ 2 = ∑ i < n, c i ^ 2 + ∑ i < n, x i * (x i - 2 * c i).
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector),
  (forall i, (i < n)%nat -> y i = 2 * x i) -> ∑ i < n, exp (y i) = ∑ i < n, exp (x i) ^ 2.
Proof. automatic. Qed.

Goal forall (x : Vector),
  ∑ i < 2, x i * (∑ j < 2, matrix [vector [2; 1]; vector [1; 2]] i j * x j) =
  (x 0%nat + x 1%nat) ^ 2 + ∑ i < 2, x i ^ 2.
Proof. automatic. Qed.

(** ** One comparison in two forms *)

Goal forall (u v : R), 1 <= exp u * exp v <-> 0 <= u + v.
Proof. automatic. Qed.

Goal forall (u v : R), 1 <= exp u * exp v <-> 1 <= u + v.
Proof. Fail automatic. Abort.

Goal forall (x y : R), exp x * exp y <= 10 <-> exp (x + y) <= 10.
Proof. automatic. Qed.

Goal forall (x y : R), exp x * exp y <= 10 <-> exp (x + y) <= 11.
Proof. Fail automatic. Abort.

Goal forall (x y : R), exp x * exp y <= 10 <-> x + y <= ln 10.
Proof. automatic. Qed.

Goal forall (x y : R), 1 <= y -> (x / y <= 2 <-> x <= 2 * y).
Proof. automatic. Qed.

Goal forall (x y : R), -1 <= y -> (x / y <= 2 <-> x <= 2 * y).
Proof. Fail automatic. Abort.

Goal forall (x y : R), y < 0 -> (x / y <= 2 <-> 2 * y <= x).
Proof. automatic. Qed.

Goal forall (x y : R), 0 < x -> 0 < y -> (x * y >= 4 <-> ln x + ln y >= ln 4).
Proof. automatic. Qed.

Goal forall (x y : R), 0 < x -> 0 < y -> (4 <= x * y <-> 2 <= sqrt (x * y)).
Proof. automatic. Qed.

Goal forall (x y : R), 0 < x -> 0 < y -> (4 <= x * y <-> 4 / x <= y).
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> (ln (1 + x) <= 1 <-> x <= exp 1 - 1).
Proof. automatic. Qed.

Goal forall (x : R), 1 / 1000 <= x -> (1 / sqrt x <= exp x <-> exp (- x) <= sqrt x).
Proof. automatic. Qed.

Goal forall (x : R), 1 / 1000 <= x -> (1 / sqrt x <= exp x <-> - ln x / 2 <= x).
Proof. automatic. Qed.

Goal forall (x y : R), 1 <= x -> 0 <= y -> (sqrt (2 * y / (x + y)) <= 1 <-> y <= x).
Proof. automatic. Qed.

Goal forall (x : R), 0 < x -> ((2 - x) ^ 2 / x <= 1 <-> (2 - x) ^ 2 <= x).
Proof. automatic. Qed.

Goal forall (x y t : R), 0 <= t -> (x ^ 2 + y ^ 2 <= t ^ 2 <-> sqrt (x ^ 2 + y ^ 2) <= t).
Proof. automatic. Qed.

Goal forall (x y t : R), x ^ 2 + y ^ 2 <= t ^ 2 <-> sqrt (x ^ 2 + y ^ 2) <= t.
Proof. Fail automatic. Abort.

Goal forall (x : R), x ^ 2 <= 4 <-> Rabs x <= 2.
Proof. automatic. Qed.

Goal forall (h w : R), 1 / 2 <= exp h / exp w <-> ln (1 / 2) <= h - w.
Proof. automatic. Qed.

Goal forall (h w d : R),
  2 * (exp h * exp w + exp h * exp d) <= 100 <-> exp (h + w) + exp (h + d) <= 50.
Proof. automatic. Qed.

Goal forall (h w d : R),
  2 * (exp h * exp w + exp h * exp d) <= 100 <-> ln (exp (h + w) + exp (h + d)) <= ln 50.
Proof. automatic. Qed.

Goal forall (x y z : R), exp x * exp y = exp z ^ 2 <-> x + y = 2 * z.
Proof. automatic. Qed.

Goal forall (x y z : R),
  exp x ^ 2 + 3 * exp y / exp z <= 5 * sqrt (exp y) <->
  exp (2 * x - y / 2) + 3 * exp (y / 2 - z) <= 5.
Proof. automatic. Qed.

Goal forall (x y z : R),
  exp x ^ 2 + 3 * exp y / exp z <= 5 * sqrt (exp y) <-> exp (2 * x - y / 2) + 3 * exp (y - z) <= 5.
Proof. Fail automatic. Abort.

Goal forall (x y z : R),
  exp x ^ 2 + 3 * exp y / exp z <= 5 * sqrt (exp y) <->
  ln (exp (2 * x) + exp (ln 3 + y - z)) <= ln 5 + y / 2.
Proof. automatic. Qed.

Goal forall (x y z : R),
  exp x ^ 2 + 3 * exp y / exp z <= 5 * sqrt (exp y) ->
  exp (2 * x - y / 2) / 5 + 3 / 5 * exp (y / 2 - z) <= 1.
Proof. automatic. Qed.

Goal forall (x y : R),
  rpow (exp x) (3 / 10) * rpow (exp y) (-6 / 5) <= 2 <-> 3 / 10 * x - 6 / 5 * y <= ln 2.
Proof. automatic. Qed.

Goal forall (F s a h w : R),
  0 < F -> 0 < s -> (F * sqrt (exp w ^ 2 + exp h ^ 2) / (2 * exp h) <= s * exp a <->
  F * sqrt (exp (2 * w - 2 * h) + 1) <= 2 * s * exp a).
Proof. automatic. Qed.

Goal forall (n : nat) (d s : Vector) (m : R),
  (forall i, (i < n)%nat -> 0 < s i) -> ((forall i, (i < n)%nat -> m <= d i / s i) <->
  (forall i, (i < n)%nat -> m * s i <= d i)).
Proof. automatic. Qed.

Goal forall (x y : R), x ^ 2 + y ^ 2 = 1 -> x ^ 2 + y ^ 2 <= 1 /\ x <= 1.
Proof. automatic. Qed.

Goal forall (x y z : R), 1 <= x -> 2 <= y -> 3 <= z -> 6 <= x * y * z.
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> 1 <= x.
Proof. Fail automatic. Abort.

(** ** Monotone maps *)

Goal forall (a b : R), 0 < a -> a < b -> ln a < ln b.
Proof. automatic. Qed.

Goal forall (a b : R), a < b -> ln a < ln b.
Proof. Fail automatic. Abort.

Goal forall (x y u v : R),
  0 < x -> 0 < y -> 0 < u -> 0 < v -> x + y <= 4 -> u + v <= 4 -> (x * y <= u * v <->
  ln (x * y) <= ln (u * v)).
Proof. automatic. Qed.

Goal forall (a b : R), a <= b <-> exp (2 * a + 1) <= exp (2 * b + 1).
Proof. automatic. Qed.

Goal forall (a b : R),
  0 <= a -> a < b -> sqrt a < sqrt b /\ a ^ 2 < b ^ 2 /\ rpow a (3 / 2) < rpow b (3 / 2).
Proof. automatic. Qed.

Goal forall (a b : R), a < b -> a ^ 2 < b ^ 2.
Proof. Fail automatic. Abort.

Goal forall (a b : R), a < b -> a ^ 3 + a < b ^ 3 + b.
Proof. automatic. Qed.

Goal forall (a b c : R), 0 < c -> (a <= b <-> a / c + 1 <= b / c + 1).
Proof. automatic. Qed.

Goal forall (a b : R), 0 < a -> 0 < b -> (a <= b <-> - (1 / a) <= - (1 / b)).
Proof. automatic. Qed.

Goal forall (a b : R), 0 < a -> a < b -> a / (1 + a) < b / (1 + b).
Proof. automatic. Qed.

Goal forall (a b : R), a <= b <-> ln (1 + exp a) <= ln (1 + exp b).
Proof. automatic. Qed.

Goal forall (a b : R),
  sqrt (1 + a ^ 2) < sqrt (1 + b ^ 2) -> sqrt (1 + a ^ 2) ^ 2 < sqrt (1 + b ^ 2) ^ 2.
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector),
  (forall i, (i < n)%nat -> 0 < x i) -> (forall i, (i < n)%nat -> 0 < y i) ->
  (bigprod n x <= bigprod n y <-> ln (bigprod n x) <= ln (bigprod n y)).
Proof. automatic. Qed.

(** ** Signs *)

Goal forall (x y : R), 0 < exp x / (1 + y ^ 2) + sqrt x.
Proof. positivity. Qed.

Goal forall (x : R), 0 < x -> 0 < exp x - 1.
Proof. positivity. Qed.

Goal forall (x y : R), x < 0 -> 1 <= y -> x * y <> 0.
Proof. positivity. Qed.

Goal forall (w : R), 0 < w <= 1 -> 0 <= 1 / w ^ 2 - 1.
Proof. positivity. Qed.

Goal forall (x y : R), 0 <= x ^ 2 - 2 * x * y + y ^ 2.
Proof. positivity. Qed.

Goal forall (n : nat) (x : Vector),
  (0 < n)%nat -> (forall i, (i < n)%nat -> 1 <= x i) -> 0 < (∑ i < n, ln (1 + x i)) * ∏ i < n, x i.
Proof. positivity. Qed.

Goal forall (x : R), 0 < x ^ 2.
Proof. Fail positivity. Abort.

Goal forall (n : nat) (x : Vector), 0 < ∑ i < n, exp (x i).
Proof. Fail positivity. Abort.

(** ** Harder goals of each kind *)

Goal forall (x : R), 0 < x -> 2 <= x + 1 / x.
Proof. automatic. Qed.

Goal forall (x y z : R), x * y + y * z + z * x <= x ^ 2 + y ^ 2 + z ^ 2.
Proof. automatic. Qed.

Goal forall (x y : R), 0 <= x ^ 2 + 3 * x * y + y ^ 2.
Proof. Fail automatic. Abort.

Goal forall (x : R), 0 < x ^ 2 + x + 1.
Proof. automatic. Qed.

Goal forall (x : R), 0 < x ^ 2 + x + 1 /\ exp (ln (x ^ 2 + x + 1)) = x ^ 2 + x + 1.
Proof. automatic. Qed.

Goal forall (x y : R), 0 <= x -> 0 <= y -> sqrt (x * y) <= (x + y) / 2.
Proof. automatic. Qed.

Goal forall (x : R), 1 <= (exp x + exp (- x)) / 2.
Proof. automatic. Qed.

Goal forall (x : R), x < ln (1 + exp x).
Proof. automatic. Qed.

Goal forall (x : R), Rabs x <= sqrt (1 + x ^ 2).
Proof. automatic. Qed.

Goal forall (x y t u v : R), expCone (- t) 1 u -> expCone (x - t) 1 v -> u + v <= 1 -> 0 < t.
Proof. automatic. Qed.

Goal forall (x : R), exp (x - ln (exp x + exp (- x))) + exp (- x - ln (exp x + exp (- x))) <= 1.
Proof. automatic. Qed.

Goal forall (x y t : R), expCone (- t) x (1 + x) -> 0 < x -> x * ln (x / (1 + x)) <= t.
Proof. automatic. Qed.

Goal forall (x t s : R),
  expCone (- t) x 1 -> expCone (- s) (1 - x) 1 -> x * ln x + (1 - x) * ln (1 - x) <= t + s.
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> x <= 1 -> expCone (- ((1 - x) * ln (1 - x))) (1 - x) 1.
Proof. automatic. Qed.

Goal forall (x t s : R),
  expCone t 1 x -> expCone s 1 (1 - x) -> 0 < x < 1 /\ - ln (x * (1 - x)) <= - t - s.
Proof. automatic. Qed.

Goal forall (x y t s : R), expCone t 1 s -> expCone s 1 x -> x <= y -> 1 < y /\ t <= ln (ln y).
Proof. automatic. Qed.

Goal forall (x y t u : R), 0 < x -> 1 / x <= u -> exp u <= t -> x <= y -> exp (1 / y) <= t.
Proof. automatic. Qed.

Goal forall (x y t q : R),
  0 < q < 1 -> q * x <= t -> (q - 1) * x <= t -> q * Rmax x 0 + (1 - q) * Rmax (- x) 0 <= t.
Proof. automatic. Qed.

Goal forall (x y t : R), 0 <= y -> y <= x -> powCone (1 / 3) t 1 x -> y ^ 3 <= t.
Proof. automatic. Qed.

Goal forall (x : R), 0 < x -> powCone (1 / 3) (1 / x ^ 2) x 1.
Proof. automatic. Qed.

Goal forall (x y t : R), powCone (2 / 3) t x 1 -> x <= y -> 0 < y /\ rpow y (- (1 / 2)) <= t.
Proof. automatic. Qed.

Goal forall (x y : R), 0 <= x -> 0 <= y -> powCone (3 / 10) x y (rpow x (3 / 10) * rpow y (7 / 10)).
Proof. automatic. Qed.

Goal forall (x : R),
  0 <= x -> rotatedSoCone 1 x (1 / 2) (vector [sqrt x]) /\
  rotatedSoCone 1 (sqrt x) (1 / 2) (vector [sqrt (sqrt x)]).
Proof. automatic. Qed.

Goal forall (x y s t : R), t ^ 2 <= s -> s ^ 2 <= x -> x <= y -> t <= sqrt (sqrt y).
Proof. automatic. Qed.

Goal forall (x y u t : R), 0 <= x -> x ^ 2 <= u -> u ^ 2 <= t * x -> 0 <= t -> x ^ 3 <= t.
Proof. automatic. Qed.

Goal forall (n : nat) (x y t : Vector),
  (forall i, (i < n)%nat -> rotatedSoCone 1 (t i) (x i / 2) (vector [1])) ->
  (forall i, (i < n)%nat -> x i <= y i) -> ∑ i < n, 1 / y i <= ∑ i < n, t i.
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector) (t : R),
  soCone n t x -> (forall i, (i < n)%nat -> Rabs (y i) <= Rabs (x i)) ->
  Rmax (sqrt (∑ i < n, y i ^ 2) - 1) 0 <= Rmax (t - 1) 0.
Proof. automatic. Qed.

Goal forall (n : nat) (x u : Vector) (t a : R),
  0 <= a -> rotatedSoCone n t (1 / 2) x -> (forall i, (i < n)%nat -> Rabs (x i) <= u i) ->
  (∑ i < n, x i ^ 2) + a * (∑ i < n, Rabs (x i)) <= t + a * (∑ i < n, u i).
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector),
  (0 < n)%nat -> ∑ i < n, exp (x i - ln (∑ j < n, exp (x j))) <= 1.
Proof. automatic. Qed.

Goal forall (r s : R), 0 < r -> 11 / 10 * r <= s -> 0 < 2 * PI * (s ^ 2 - r ^ 2).
Proof. automatic. Qed.

Goal forall (r a : R), 0 < r -> 0 < a -> 2 * PI * (sqrt (a / (2 * PI) + r ^ 2) ^ 2 - r ^ 2) = a.
Proof. automatic. Qed.

Goal forall (r a : R),
  0 < r -> 0 < a -> (11 / 10 * r <= sqrt (a / (2 * PI) + r ^ 2) <->
  21 / 100 * r ^ 2 <= a / (2 * PI)).
Proof. automatic. Qed.

Goal forall (w : R),
  1 / 100000 <= w -> w <= 1 -> (5 / 100 * (1 / w) - 35 / 100 * sqrt (1 - w ^ 2) <= 0 <->
  5 / 100 / w <= 35 / 100 * sqrt (1 - w ^ 2)).
Proof. automatic. Qed.

Goal forall (a b : R),
  0 < a <= 1 -> 0 < b <= 1 -> (sqrt (1 / a ^ 2 - 1) <= sqrt (1 / b ^ 2 - 1) <-> b <= a).
Proof. automatic. Qed.

Goal forall (x : R),
  0 < x -> exp (ln x) = x /\ 1 / (1 / x) = x /\ sqrt x ^ 2 = x /\ (2 * x + 1 - 1) / 2 = x.
Proof. automatic. Qed.

Goal forall (u v : R), exp u * exp v <= 2 - exp u - exp v <-> exp (u + v) + exp u + exp v <= 2.
Proof. automatic. Qed.

Goal forall (u v : R), 1 / (exp u * exp v) = exp (- u - v).
Proof. automatic. Qed.

Goal forall (u : Vector),
  (∑ i < 3, exp (u i)) + 8 / (∏ i < 3, exp (u i)) =
  (∑ i < 3, exp (u i)) + exp (ln 8 - u 0%nat - u 1%nat - u 2%nat).
Proof. automatic. Qed.

Goal forall (x y : R), 0 < x -> 0 < y -> (x / y = 2 <-> x = 2 * y).
Proof. automatic. Qed.

Goal forall (x y : R), 0 < x -> 0 < y -> (x * y = 1 <-> ln x + ln y = 0).
Proof. automatic. Qed.

Goal forall (x : R), exp x <= 1 -> x <= 0.
Proof. automatic. Qed.

Goal forall (x : R), x <= 1 -> exp x <= exp 1 <= 3.
Proof. automatic. Qed.

Goal forall (x : R), 2 <= x -> 0 < ln x.
Proof. automatic. Qed.

Goal forall (x : R), x <= ln 2 -> exp x <= 2.
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> (sqrt x <= 3 <-> x <= 9).
Proof. automatic. Qed.

Goal forall (x : R), 0 <= x -> (rpow x (3 / 2) <= 8 <-> x <= 4).
Proof. automatic. Qed.

Goal forall (x : R), x ^ 3 <= 8 <-> x <= 2.
Proof. automatic. Qed.

Goal forall (x y : R), exp x < exp y <-> y > x.
Proof. automatic. Qed.

Goal forall (x y z : R),
  0 < x -> 0 < y -> 0 < z -> (x ^ 2 * sqrt y / z <= 3 <-> 2 * ln x + ln y / 2 - ln z <= ln 3).
Proof. automatic. Qed.

Goal forall (x y z : R),
  0 < x -> 0 < y -> 0 < z -> (x / y <= z /\ 1 <= x <-> x <= z * y /\ 0 <= ln x).
Proof. automatic. Qed.

Goal forall (n : nat) (a x : Vector),
  (forall i, (i < n)%nat -> 0 < x i) -> ln (∏ i < n, rpow (x i) (a i)) = ∑ i < n, a i * ln (x i).
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector),
  (forall i, (i < n)%nat -> 0 < x i) -> (1 <= ∏ i < n, x i <-> 0 <= ∑ i < n, ln (x i)).
Proof. automatic. Qed.

Goal forall (m n : nat) (A : Matrix) (x y : Vector),
  ∑ i < m, y i * (∑ j < n, A i j * x j) = ∑ j < n, (∑ i < m, A i j * y i) * x j.
Proof. automatic. Qed.

Goal forall (m n : nat) (x : Matrix) (c : Vector) (r : R),
  ∑ i < m, (sqrt (∑ j < n, (x i j - c j) ^ 2) ^ 2 - r ^ 2) ^ 2 =
  ∑ i < m, ((∑ j < n, x i j ^ 2) - 2 * (∑ j < n, x i j * c j) - (r ^ 2 - ∑ j < n, c j ^ 2)) ^ 2.
Proof. automatic. Qed.

Goal forall (m n : nat) (A : Matrix) (c u : Vector),
  (forall i, (i < m)%nat -> 0 < c i) ->
  ∑ i < m, c i * (∏ j < n, rpow (exp (u j)) (A i j)) =
  ∑ i < m, exp (ln (c i) + ∑ j < n, A i j * u j).
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector), (0 < n)%nat -> ∑ i < n, (x i - (∑ j < n, x j) / INR n) = 0.
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector),
  (forall i, (i < n)%nat -> x i <= 2) -> ∑ i < n, x i <= 2 * INR n.
Proof. automatic. Qed.

Goal forall (x : Vector), (forall i, (i < 20)%nat -> x i <= 2) -> ∑ i < 20, x i <= 40.
Proof. automatic. Qed.

Goal forall (n : nat) (x : Vector), (forall i, (i < n)%nat -> x i = 1) -> ∑ i < n, x i ^ 2 = INR n.
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector), vecvec n x y = vecvec n y x.
Proof. automatic. Qed.

Goal forall (n : nat) (X : Matrix),
  symmetric n X -> forall i j, (i < n)%nat -> (j < n)%nat -> X i j + X j i = 2 * X i j.
Proof. automatic. Qed.

Goal forall (n : nat) (x y : Vector), (∑ i < n, x i) * exp (∑ i < n, y i) <= ∑ i < n, x i.
Proof. Fail automatic. Abort.

Goal forall (x u t : R),
  rotatedSoCone 1 u (1 / 2) (vector [x]) -> rotatedSoCone 1 t (x / 2) (vector [u]) -> x ^ 3 <= t.
Proof. automatic. Qed.

Goal forall (m n : nat) (x : Matrix) (c : Vector) (r : R),
  ∑ i < m, (sqrt (∑ j < n, (x i j - c j) ^ 2) ^ 2 - r ^ 2) ^ 2 =
  ∑ i < m, ((∑ j < n, x i j ^ 2) - (∑ j < n, x i j * c j) - (r ^ 2 - ∑ j < n, c j ^ 2)) ^ 2.
Proof. Fail automatic. Abort.

Goal forall (n : nat) (x y : Vector),
  (forall i, (i < n)%nat -> x i = 0 \/ 0 < y i) -> forall i, (i < n)%nat -> 0 < y i.
Proof. Fail automatic. Abort.

Goal forall (n : nat) (x t : Vector),
  (forall i, (i < n)%nat -> expCone (t i) (x i) 1) -> forall i, (i < n)%nat -> 0 <= x i.
Proof. automatic. Qed.

Goal forall (x y t : R), expCone (- t) x y -> 0 <= x /\ 0 <= y /\ (x = 0 \/ 0 < y).
Proof. automatic. Qed.

Goal forall (x y : R), 0 <= x -> 0 <= y -> x = 0 \/ 0 < y -> expCone (- (x * ln (x / y))) x y.
Proof. automatic. Qed.

Goal forall (x y t : R),
  rotatedSoCone 1 t (y / 2) (vector [x]) -> (0 < y \/ x = 0) /\ x ^ 2 / y <= t.
Proof. automatic. Qed.

Goal forall (x y : R), 0 <= y -> 0 < y \/ x = 0 -> rotatedSoCone 1 (x ^ 2 / y) (y / 2) (vector [x]).
Proof. automatic. Qed.

Goal forall (i j : nat) (x : R), 0 <= x -> 0 <= if lt_dec i j then x else exp x.
Proof. automatic. Qed.

(** ** Among many constraints *)

Goal forall u v w x y z : R,
  2 * exp u * exp v <= 20 + exp w -> 3 * exp u * exp w <= 21 + exp x ->
  4 * exp u * exp x <= 22 + exp y -> 5 * exp v * exp u <= 23 + exp w ->
  6 * exp v * exp w <= 24 + exp x -> 7 * exp v * exp x <= 25 + exp y ->
  8 * exp w * exp u <= 26 + exp v -> 9 * exp w * exp v <= 27 + exp x ->
  10 * exp w * exp x <= 28 + exp y -> 11 * exp x * exp u <= 29 + exp v ->
  12 * exp x * exp v <= 30 + exp w -> 13 * exp x * exp w <= 31 + exp y ->
  14 * exp y * exp u <= 32 + exp v -> 15 * exp y * exp v <= 33 + exp w ->
  16 * exp y * exp w <= 34 + exp x ->
  1 <= z -> (exp x / z <= 3 <-> x <= ln 3 + ln z).
Proof. automatic. Qed.

(** ** Steps of derivations *)

Goal forall n (d t : Vector), (forall i, (i < n)%nat -> 0 < d i) ->
  (forall i, (i < n)%nat -> 0 < d i / t i) <-> (forall i, (i < n)%nat -> 0 < t i).
Proof. automatic. Qed.

Goal forall d t, 0 < d / t -> 0 < t.
Proof. Fail automatic. Abort.

Goal forall g, 0 < / g <-> 0 < g.
Proof. automatic. Qed.

Goal forall d t l u, 0 < d -> 0 < l -> 0 < u -> (l <= d / t <= u <-> d / u <= t <= d / l).
Proof. automatic. Qed.

Goal forall A r s F, 0 < A ->
  (F <= s * (2 * PI * (sqrt (A / (2 * PI) + r ^ 2) ^ 2 - r ^ 2)) <-> F <= s * A).
Proof. automatic. Qed.

Goal forall n (G u : Vector) g k s v, 0 < k -> 0 < g ->
  (k * (s + (∑ j < n, G j * exp (u j))) <= g * exp v <->
   s * exp (- v) + (∑ j < n, G j * exp (u j - v)) <= g / k).
Proof. automatic. Qed.

Goal forall a b, 0 < a -> 0 < a + b -> ln (1 + b / a) = ln (a + b) - ln a.
Proof. automatic. Qed.

Goal forall n (c e y : Vector) t, 0 < t -> (∑ j < n, e j * y j) + t = 1 ->
  (∑ j < n, c j * (y j / t)) / ((∑ j < n, e j * (y j / t)) + 1) <= ∑ j < n, c j * y j.
Proof. automatic. Qed.

Goal forall n (c x : Vector),
  (∑ j < n, c j * x j) = 1 -> (∑ j < n, c j * (Rmax (x j) 0 - Rmax (- x j) 0)) = 1.
Proof. automatic. Qed.

Goal forall m n (F : Matrix) (x : Vector),
  (∑ i < n, x i * ∑ j < n, (∑ k < m, F k i * F k j) * x j) = ∑ k < m, (∑ j < n, F k j * x j) ^ 2.
Proof. automatic. Qed.

Goal forall m (a : Matrix) (x : Vector),
  (∑ i < m, sqrt ((x 0%nat - a i 0%nat) ^ 2 + (x 1%nat - a i 1%nat) ^ 2)) =
  ∑ i < m, sqrt (∑ j < 2, (x j - a i j) ^ 2).
Proof. automatic. Qed.

(** ** Largest and smallest entries *)

Goal forall m (r : Vector) t, (0 < m)%nat ->
  (bigmax m (fun i => Rabs (r i)) <= t <-> forall i, (i < m)%nat -> - t <= r i <= t).
Proof. automatic. Qed.

Goal forall n (x : Vector), bigmin n x <= bigmax n x.
Proof. automatic. Qed.

Goal forall n (x : Vector) t, (forall i, (i < n)%nat -> x i <= t) -> bigmax n x <= t.
Proof. Fail automatic. Abort.

(** ** A user's definitions and lemmas *)

Parameter f : R -> R.
Axiom f_pos : forall x, 0 < x -> 0 < f x.
Axiom f_bound : forall x, 1 <= x -> f x <= x ^ 2.
Axiom f_product : forall x y, 0 < x -> f (x * y) = f x + y.
Axiom f_increasing : forall x y, x <= y -> f x <= f y.
#[local] Hint Resolve f_pos f_bound f_product f_increasing : vericone.

Definition g x := 2 * f x + exp x.
#[local] Hint Unfold g : vericone_definitions.

Goal forall x, 1 <= x -> 0 < g x.
Proof. automatic. Qed.

Goal forall x, 2 <= x <= 3 -> f x + 1 <= 10.
Proof. automatic. Qed.

Goal forall x, 2 <= x -> 2 * f (x * 3) = 2 * f x + 6.
Proof. automatic. Qed.

Goal forall x y, x + 1 <= y -> f x <= f y.
Proof. automatic. Qed.

Goal forall x y t, x + 1 <= y -> f y <= t -> f x <= t.
Proof. automatic. Qed.

Goal forall x y, x + 1 <= y -> g x <= g y.
Proof. automatic. Qed.

Goal forall x, 0 < g x.
Proof. Fail automatic. Abort.
