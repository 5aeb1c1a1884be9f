"""CVXPY's constraints as statements, each with the way back for its multipliers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .arrays import (
    aligned,
    broadcast,
    call,
    common_shape,
    rearranged,
    reshaped,
    symmetric_part,
    transposed,
)
from .constants import constant, dense, extremes, fixed
from .terms import Apply, Datum, Floats, Operation, Pick, Term
from .variables import Placement, is_symmetric

AT_MOST = Operation("{0:1} ≤ {1:1}", "", linear=True)
EQUAL = Operation("{0:1} = {1:1}", "", linear=True)
ZERO = fixed(0.0)


@dataclass
class Statement:
    term: Term
    # From its multipliers, flat and by rows, to the value of each of CVXPY's dual variables.
    duals: Callable[[Floats], list[Any]] | None = None
    # The constraint of the problem that it states, if any, and the name that it would like.
    constraint: Any = None
    name: str = ""


def _entry_duals(values: Floats, shape: tuple[int, ...]) -> Any:
    return values.reshape(shape) if shape else values[0]


def comparison(operation: Operation, left: Term, right: Term) -> Statement:
    shape = common_shape([left, right])
    term = call(operation, aligned([left, right], shape), shape)
    return Statement(term, lambda values: [_entry_duals(values, shape)])


def _is_infinite(side: Term, infinity: float) -> Any:
    data = side.base if isinstance(side, Pick) else side
    if not isinstance(data, Datum) or not (data.fixed or data.is_unbounded):
        return False
    if infinity not in extremes(data.read()):
        return False
    values = dense(data.read())
    return (values[side.places] if isinstance(side, Pick) else values) == infinity


def _entries_at(side: Term, mask: Any) -> Term:
    picked = rearranged(broadcast(side, mask.shape), lambda array: array[mask])
    if not isinstance(picked, Pick) or not isinstance(data := picked.base, Datum):
        return picked
    places = picked.places

    def read() -> Any:
        return np.broadcast_to(dense(data.read())[places], picked.shape)

    if data.fixed:
        return fixed(read() if places else data.read())
    if not data.is_unbounded:
        return picked
    return Datum(picked.shape, read, picked.identity, fixed=False, signs=lambda: data.signs)


def at_most(left: Term, right: Term, operation: Operation = AT_MOST) -> Statement:
    """An infinite bound says nothing, so its entries are left out."""
    is_void = _is_infinite(left, -np.inf) | _is_infinite(right, np.inf)
    if is_void is False or not np.any(is_void):
        return comparison(operation, left, right)
    kept = ~np.broadcast_to(is_void, common_shape([left, right]))

    def duals(values: Floats) -> list[Any]:
        spread = np.zeros(kept.size)
        spread[kept.ravel()] = values[: kept.sum()]
        return [_entry_duals(spread, kept.shape)]

    sides = [_entries_at(side, kept) for side in (left, right)] if kept.any() else [ZERO, fixed(1)]
    return Statement(comparison(operation, *sides).term, duals)


def _of_square(template: str, matrix: Term) -> Term:
    return Apply(Operation(template, "n n ->"), [matrix], ())


def _semidefinite(_: Any, matrix: Term) -> Statement:
    term = _of_square("posSemidef({0})", symmetric_part(matrix))
    return Statement(term, lambda values: [values.reshape(matrix.shape)])


def _second_order(node: Any, t: Term, x: Term) -> Statement:
    count, by_columns = t.size, node.axis == 0
    if count == 1:
        parts = [reshaped(t, ()), reshaped(x, (x.size,))]
        term = Apply(Operation("soCone({0}, {1})", ", n ->"), parts, ())
    else:
        operation = Operation("∀ j < {m}, soCone({0:5}[j], {1:5}[j])", "m, m n ->")
        term = Apply(operation, [t, transposed(x) if by_columns else x], ())

    def duals(values: Floats) -> list[Any]:
        cones = values.reshape(count, -1)
        rest = cones[:, 1:].T if by_columns else cones[:, 1:]
        return [cones[:, 0], rest if x.shape else rest[0, 0]]

    return Statement(term, duals)


def _of_triples(template: str, *parts: Term) -> Statement:
    shape = parts[-1].shape
    term = call(Operation(template, ""), parts, shape)
    return Statement(term, lambda values: [values[k::3].reshape(shape) for k in range(3)])


def _power_cone(node: Any, *parts: Term) -> Statement:
    alpha = constant(node.alpha)
    if alpha.fixed:
        values = np.ravel(alpha.read())
        alpha = fixed(values[0]) if np.ptp(values) == 0 else alpha
    exponent = reshaped(alpha, ()) if alpha.size == 1 else alpha
    return _of_triples("powCone({0}, {1}, {2}, {3})", exponent, *parts)


def _general_power_cone(node: Any, w: Term, z: Term) -> Statement:
    sides = [constant(node.alpha), w]
    if len(w.shape) == 1:
        sides = [reshaped(side, (1, w.size)) for side in sides]
    elif node.axis == 0:
        sides = [transposed(side) for side in sides]
    template = "∀ j < {m}, abs({2:5}[j]) ≤ geo_mean({1:5}[j], {0:5}[j])"
    operation = Operation(template, "m n, m n, m ->", reads_signs=True)
    return Statement(Apply(operation, [*sides, z], ()))


CONSTRAINT_RULES: dict[str, Callable[..., Statement]] = {
    "Inequality": lambda _, left, right: at_most(left, right),
    "Equality": lambda _, left, right: comparison(EQUAL, left, right),
    "NonNeg": lambda _, x: at_most(ZERO, x),
    "NonPos": lambda _, x: at_most(x, ZERO),
    "Zero": lambda _, x: comparison(EQUAL, x, ZERO),
    "PSD": _semidefinite,
    "SOC": _second_order,
    "ExpCone": lambda _, *parts: _of_triples("expCone({0}, {1}, {2})", *parts),
    "PowCone3D": _power_cone,
    "PowCone3DApprox": _power_cone,
    "PowConeND": _general_power_cone,
}


def _bound(given: Any, variable: Any) -> Term:
    term = constant(given) if hasattr(given, "parameters") else fixed(dense(given))
    if not term.fixed or np.min(term.read()) != np.max(term.read()):
        return broadcast(term, variable.shape)
    return fixed(np.min(term.read()))


def attribute_statements(place: Placement, *, strict: bool) -> Iterator[tuple[str, Term]]:
    """What a Variable's attributes demand, each with a word for it."""
    variable, attributes = place.variable, place.variable.attributes
    below = Operation("{0:1} < {1:1}", "", linear=True) if strict else AT_MOST
    for word, operation, sides in (
        ("nonneg", AT_MOST, (ZERO, place.entries)),
        ("nonpos", AT_MOST, (place.entries, ZERO)),
        ("pos", below, (ZERO, place.entries)),
        ("neg", below, (place.entries, ZERO)),
    ):
        if attributes[word]:
            yield word, comparison(operation, *sides).term
    if attributes["PSD"]:
        yield "psd", _of_square("posSemidef({0})", place.term)
    elif attributes["NSD"]:
        yield "nsd", _of_square("posSemidef(-{0:5})", place.term)
    elif is_symmetric(variable) and not place.unknown.symmetric:
        yield "symmetric", _of_square("symmetric({0})", place.term)

    # CVXPY may take a Variable's sign from its bounds.
    signed = AT_MOST._replace(reads_signs=True)
    lower, upper = attributes.get("bounds") or (None, None)
    if lower is not None and not np.all(_is_infinite(low := _bound(lower, variable), -np.inf)):
        yield "lower", at_most(low, place.term, signed).term
    if upper is not None and not np.all(_is_infinite(high := _bound(upper, variable), np.inf)):
        yield "upper", at_most(place.term, high, signed).term
