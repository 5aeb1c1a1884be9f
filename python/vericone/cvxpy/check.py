"""The translation is not proved, so CVXPY evaluates the original problem at each answer."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._results import Result
from .errors import SolveError
from .evaluation import Batch, Values, batches_of
from .graph import Graph, kind
from .terms import Floats

_TOLERANCE = 1e-5
# A relative change of the point that is far below what a solver resolves.
_SHAKE = 1e-12
_COMPARISONS = ("Inequality", "Equality", "NonPos", "NonNeg", "Zero")


def _exponential_excess(x: Any, y: Any, z: Any) -> Any:
    """Small if any one of three ways to write y·exp(x/y) ≤ z nearly holds."""
    safe_y, safe_z = np.maximum(y, 1e-300), np.maximum(z, 1e-300)
    ways = [safe_y * np.exp(x / safe_y) - z, x - safe_y * np.log(safe_z / safe_y), np.maximum(x, y)]
    return np.maximum(np.min(ways, axis=0), -np.minimum(y, z))


def _comparison_excess(name: str, values: list[Any]) -> Any:
    difference = values[0] - values[1] if len(values) > 1 else values[0]
    if name in ("Equality", "Zero"):
        return abs(difference)
    return -difference if name == "NonNeg" else difference


def _cone_excess(constraint: Any, values: list[Any], slack: float) -> Any:
    """By how much the constraint fails. CVXPY's `violation` would run a solver for some cones."""
    name = kind(constraint)
    if name == "PSD":
        return -np.linalg.eigvalsh((values[0] + values[0].T) / 2)
    if name == "SOC":
        return np.linalg.norm(np.atleast_1d(values[1]), axis=constraint.axis) - values[0]
    if name == "ExpCone":
        return _exponential_excess(*values)
    alpha = constraint.alpha.value
    if name == "PowConeND":
        bases, axis = values[0], constraint.axis
    else:
        bases, axis = np.array([np.ravel(value) for value in values[:2]]), 0
        alpha = np.array([np.ravel(alpha), 1 - np.ravel(alpha)])
    mean = np.prod((np.maximum(bases, 0) + slack) ** alpha, axis=axis)
    return np.maximum(abs(np.ravel(values[-1])) - mean, -bases.min())


def _contradiction(finding: str) -> SolveError:
    return SolveError(
        f"CVXPY's evaluation contradicts the answer: {finding}",
        [
            "either the translation is at fault, or an atom's argument has left the set on which "
            "CVXPY's value for it agrees with what CVXPY solves for"
        ],
    )


def _unchecked(what: str) -> None:
    warnings.warn(f"CVXPY cannot evaluate {what} at the answer, to check it", stacklevel=5)


def _excesses(batch: Batch, values: Values, allowance: float) -> tuple[Floats, Floats]:
    """For each constraint: by how much it fails, and how much is forgiven."""
    sides = values.arguments(batch)
    sizes = [abs(side).max((1, 2), where=np.isfinite(side), initial=1) for side in sides]
    slacks = _TOLERANCE * np.maximum.reduce(sizes) + allowance
    if batch.kind in _COMPARISONS:
        return _comparison_excess(batch.kind, sides).max((1, 2)), slacks
    excesses = [
        np.max(_cone_excess(constraint, [*map(values.of, batch.sources, places)], slack))
        for constraint, places, slack in zip(batch.members, batch.places, slacks, strict=True)
    ]
    return np.array(excesses), slacks


class Check:
    """Made once for a problem, and run at each answer."""

    def __init__(self, graph: Graph) -> None:
        self._batches, homes, places = batches_of(graph)
        self._goal = homes[graph.objective], places[graph.objective]
        # Where the members of each batch are among the problem's constraints.
        self._positions: dict[Batch, dict[int, int]] = {}
        for position, k in enumerate(graph.constraints):
            self._positions.setdefault(homes[k], {}).setdefault(places[k], position)

    def _objective(self, values: Values) -> float:
        return float(values.of(*self._goal).item())

    def _is_stable(self, value: float, difference: float) -> bool:
        """Whether `difference` is more than noise, which a nearly singular matrix makes large."""
        others = [self._objective(Values(self._batches, share)) for share in (_SHAKE, -_SHAKE)]
        return all(abs(other - value) < difference / 10 for other in others)

    def _faults(self, values: Values, allowance: float) -> Iterator[tuple[int, float]]:
        """The position of each constraint that is not seen to hold, and its excess."""
        for batch, positions in self._positions.items():
            if all(source.entries for source in batch.sources):
                excesses, slacks = _excesses(batch, values, allowance)
                failing = np.flatnonzero(~(excesses <= slacks)).tolist()
                yield from ((positions[k], excesses[k]) for k in failing if k in positions)

    def run(self, result: Result) -> None:
        """The Variables must hold the result's point."""
        assert result.value is not None
        values = Values(self._batches)
        value = self._objective(values)
        if not np.isfinite(value):
            _unchecked("the objective")
        elif (difference := abs(value - result.value)) > _TOLERANCE * max(1, abs(value)):
            if self._is_stable(value, difference):
                raise _contradiction(f"the objective is {value:.9g}, not {result.value:.9g}")
            _unchecked("the objective")

        with np.errstate(all="ignore"):
            faults = sorted(self._faults(values, 10 * (result.max_violation or 0)))
        for position, excess in faults:
            if np.isfinite(excess):
                raise _contradiction(f"constraint {position} is violated by {excess:.3g}")
            _unchecked(f"constraint {position}")
