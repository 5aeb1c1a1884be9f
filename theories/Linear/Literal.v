(** Proves by computation that a literal rational matrix is semidefinite, or definite.

    The tactic [definite_literal] closes [posSemidef n A], [psdCone n A] or [posDef n A],
    where [A] is [matrix [vector [2; -1/2]; vector [-1/2; 1]]] or a name for such a term. *)

From Coq Require Import Reals List QArith Qreals.
From Vericone Require Import Arrays Cones.
From Vericone Require Linear.Bareiss.
Local Open Scope R_scope.

(** The syntax of an entry, whose [real] reading is convertible to the entry itself. *)
Module Numeral.
  Inductive t := Integer (z : Z) | Decimal (q : Q) | Opposite (a : t) | Quotient (a b : t).

  Fixpoint real (a : t) : R :=
    match a with
    | Integer z => IZR z
    | Decimal q => Q2R q
    | Opposite b => - real b
    | Quotient b c => real b / real c
    end.

  Fixpoint rational (a : t) : Q :=
    match a with
    | Integer z => inject_Z z
    | Decimal q => q
    | Opposite b => - rational b
    | Quotient b c => rational b / rational c
    end.

  Lemma rational_real a : Q2R (rational a) = real a.
  Proof.
    induction a as [z|q|a IH|a IHa b IHb]; simpl.
    - unfold Q2R. simpl. field.
    - reflexivity.
    - now rewrite Q2R_opp, IH.
    - now rewrite Bareiss.Q2R_quotient, IHa, IHb.
  Qed.

  Definition real_matrix (rows : list (list t)) : Matrix :=
    matrix (map (fun row => vector (map real row)) rows).

  Lemma rational_real_matrix rows i j :
    Q2R (Bareiss.entry (map (map rational) rows) i j) = real_matrix rows i j.
  Proof.
    unfold Bareiss.entry, real_matrix, matrix, vector.
    revert i. induction rows as [|row rows IH]; intros [|i]; simpl.
    - destruct j; apply Bareiss.Q2R_zero.
    - destruct j; apply Bareiss.Q2R_zero.
    - rewrite (map_nth rational row (Integer 0)), (map_nth real row (Integer 0)).
      apply rational_real.
    - apply IH.
  Qed.

  Theorem check_sound strict n rows :
    Bareiss.check strict n (map (map rational) rows) = true ->
    Bareiss.definite strict n (real_matrix rows).
  Proof.
    intros Hcheck%Bareiss.check_sound. revert Hcheck. apply Bareiss.definite_ext.
    intros i j _ _. apply rational_real_matrix.
  Qed.

  Ltac of_real x :=
    lazymatch x with
    | IZR ?z => uconstr:(Integer z)
    | Q2R ?q => uconstr:(Decimal q)
    | - ?y => let a := of_real y in uconstr:(Opposite a)
    | ?y / ?z => let a := of_real y in let b := of_real z in uconstr:(Quotient a b)
    | _ => fail "The entry" x "is not a rational literal"
    end.

  Ltac of_row row :=
    lazymatch row with
    | nil => uconstr:(@nil t)
    | ?x :: ?rest => let a := of_real x in let others := of_row rest in uconstr:(@cons t a others)
    end.

  Ltac of_rows rows :=
    lazymatch rows with
    | nil => uconstr:(@nil (list t))
    | vector ?row :: ?rest =>
        let first := of_row row in let others := of_rows rest in
        uconstr:(@cons (list t) first others)
    end.

  Ltac of_matrix A :=
    lazymatch A with
    | matrix ?rows => of_rows rows
    | _ => let body := eval red in A in of_matrix body
    end.
End Numeral.

Ltac definite_literal :=
  let certify strict n A :=
    let rows := Numeral.of_matrix A in
    refine (Numeral.check_sound strict n rows _);
    first [abstract vm_cast_no_check (eq_refl true)
          | fail 1 "The matrix is not symmetric, or not definite as claimed"] in
  lazymatch goal with
  | |- posSemidef ?n ?A => certify false n A
  | |- posDef ?n ?A => certify true n A
  | |- psdCone ?n ?A => certify false n A
  end.
