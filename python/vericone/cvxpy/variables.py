"""CVXPY's Variables as the model's: their attributes, and the way back for their values."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse as sp

from .arrays import rearranged
from .graph import has_sparsity
from .names import given_name
from .terms import Apply, Combination, Floats, Operation, Term, Unknown, Values

# So many Variables of one shape come from a loop, and become the rows of one.
_SMALLEST_STACK = 8


@dataclass(frozen=True)
class Placement:
    """Where a Variable lives in the model."""

    variable: Any
    unknown: Unknown
    term: Term
    # Its free entries, which a sign applies to.
    entries: Term
    # From the unknown's value to the Variable's.
    recover: Callable[[Floats], Values]


def is_symmetric(variable: Any) -> bool:
    return variable.ndim == 2 and any(variable.attributes[a] for a in ("symmetric", "PSD", "NSD"))


def _is_compact(variable: Any) -> bool:
    return bool(variable.attributes["diag"]) or has_sparsity(variable)


def _alone(variable: Any) -> Placement:
    shape, name = variable.shape, given_name(variable)
    if not _is_compact(variable):
        unknown = Unknown(shape, variable.id, name, is_symmetric(variable))
        return Placement(variable, unknown, unknown, unknown, lambda value: value)
    if variable.attributes["diag"]:
        unknown = Unknown(shape[:1], variable.id, name)
        matrix = Apply(Operation("diag({0})", "n -> n n", linear=True), [unknown], shape)
        return Placement(variable, unknown, matrix, unknown, sp.diags_array)
    places = np.asarray(np.ravel_multi_index(variable.sparse_idx, shape))
    unknown = Unknown(places.shape, variable.id, name)
    spread = Combination(unknown, places, np.arange(len(places)), np.ones(len(places)), shape)

    def recover(value: Floats) -> Floats:
        return np.asarray(np.bincount(places, value, variable.size), dtype=float).reshape(shape)

    return Placement(variable, unknown, spread, unknown, recover)


def _stacked(variables: Sequence[Any]) -> Iterator[Placement]:
    shape, count = variables[0].shape, len(variables)
    name = re.split(r"\d", given_name(variables[0]))[0]
    rows = shape[0] if len(shape) == 2 else 1
    unknown = Unknown((count * rows, *shape[-1:]), variables[0].id, name)
    for k, variable in enumerate(variables):
        key = slice(k * rows, (k + 1) * rows) if len(shape) == 2 else k

        def part(array: Any, key: int | slice = key) -> Any:
            return np.array(array[key])

        term = rearranged(unknown, part)
        yield Placement(variable, unknown, term, term, part)


def placements(variables: Sequence[Any], *, stack: bool) -> Mapping[int, Placement]:
    """By the Variable's id, in the order in which they were made."""
    alike: dict[object, list[Any]] = {}
    for variable in sorted(variables, key=lambda variable: variable.id):
        key = (variable.shape, variable.is_nonneg(), is_symmetric(variable))
        alike.setdefault(variable.id if _is_compact(variable) else key, []).append(variable)
    found: list[Placement] = []
    for group in alike.values():
        found += _stacked(group) if stack and len(group) >= _SMALLEST_STACK else map(_alone, group)
    return {p.variable.id: p for p in sorted(found, key=lambda p: p.variable.id)}
