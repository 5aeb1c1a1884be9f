(** The default proof of an obligation, [automatic], and [positivity] for signs.

    Cheap methods come first, and every search is bounded by the size of the goal. A user's
    lemmas join in through the hint database [vericone]; the definitions that may be opened are
    in [vericone_definitions]. *)

From Vericone Require Automation.Strategy.

Ltac automatic := Strategy.automatic.

(** Proves [0 < e], [0 <= e] and [e <> 0]. *)
Ltac positivity := Strategy.positivity.
