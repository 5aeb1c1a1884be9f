"""The value of each expression of a problem, by CVXPY's own `numeric`, once however it is shared.

Atoms that a loop made alike are evaluated in one call, on their stacked arguments. Nothing here
rests on what the translation has found out, so that a fault in that cannot hide.
"""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Hashable
from functools import cached_property
from operator import getitem
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse as sp
from cvxpy.atoms.affine.affine_atom import AffAtom
from cvxpy.constraints.constraint import Constraint

from .constants import dense
from .graph import Graph, kind, with_arguments
from .terms import Floats, Indices, Shape

# How far a solver's point may lie outside a closed domain, such as that of `sqrt`.
_OUTSIDE = 1e-6
_SMALLEST_BATCH = 4
_DEEP = 6
_MOST_STACKED_ENTRIES = 10**6
# The `numeric` of these takes a stack as it is, and reads nothing else but an exponent.
_POWERS = ("power", "Power", "PowerApprox")
_ENTRYWISE = ("AddExpression", "NegExpression", "multiply", "DivExpression", "maximum", "minimum")
_STACKABLE = {*_ENTRYWISE, *_POWERS, "abs", "exp", "log", "logistic", "MulExpression", "Promote"}

# From a node and the values of its arguments to its own.
_Rule = Callable[[Any, list[Any]], Any]


def _nudged(value: Any) -> Any:
    value = dense(value)
    return np.where((value <= 0) & (value > -_OUTSIDE), 1e-300, value)


def _shaken(value: Any, share: float) -> Any:
    """Each entry changes by up to `share` of itself. A symmetric matrix stays so."""
    noise = share * np.random.default_rng(0).uniform(-1, 1, np.shape(value))
    is_square = noise.ndim == 2 and len(noise) == len(noise.T)
    return value * (1 + ((noise + noise.T) / 2 if is_square else noise))


def _is_repeated(value: Any) -> bool:
    return not sp.issparse(value) and not any(np.asarray(value).strides)


def _with_domain(node: Any, arguments: list[Any]) -> Any:
    try:
        value = node.numeric(arguments)
        if isinstance(value, float) or getattr(value, "ndim", None) == 0:
            is_finite = math.isfinite(value)
        else:
            is_finite = np.isfinite(value.data if sp.issparse(value) else value).all()
        return value if is_finite else node.numeric([*map(_nudged, arguments)])
    except np.linalg.LinAlgError:
        return np.full(node.shape, np.nan)


# CVXPY's `numeric` for these four would make sparse data dense.
def _promoted(node: Any, arguments: list[Any]) -> Any:
    return np.broadcast_to(dense(arguments[0]).reshape(()), node.shape)


def _transposed(node: Any, arguments: list[Any]) -> Any:
    return arguments[0].T if sp.issparse(arguments[0]) else node.numeric(arguments)


def _product(node: Any, arguments: list[Any]) -> Any:
    for matrix, factor in (arguments, arguments[::-1]):
        if sp.issparse(matrix) and _is_repeated(factor):
            return matrix * np.asarray(factor).flat[0]
    return node.numeric(arguments)


def _quotient(node: Any, arguments: list[Any]) -> Any:
    if sp.issparse(arguments[0]) and _is_repeated(arguments[1]):
        return arguments[0] / np.asarray(arguments[1]).flat[0]
    return _with_domain(node, arguments)


_RULES: dict[str, _Rule] = {
    "Promote": _promoted,
    "transpose": _transposed,
    "multiply": _product,
    "DivExpression": _quotient,
}


def _own_value(node: Any, _: list[Any]) -> Any:
    return node.value


def _zeros(node: Any, _: list[Any]) -> Any:
    return np.zeros(node.shape)


def _rule_for(node: Any) -> _Rule:
    if 0 in node.shape:
        return _zeros
    if not hasattr(node, "numeric"):
        return _own_value
    plain: _Rule = type(node).numeric if isinstance(node, AffAtom) else _with_domain
    return _RULES.get(kind(node), plain)


def _padded(shape: Shape) -> Shape:
    return (1, 1, *shape)[-2:]


class Batch:
    """Nodes of one class and shape, whose arguments come from the same batches."""

    def __init__(self, first: Any, sources: list[Batch]) -> None:
        self.kind = kind(first)
        self.is_constraint = isinstance(first, Constraint)
        self.shape: Shape = () if self.is_constraint else first.shape
        self.sources = sources
        self.depth: int = 1 + max([source.depth for source in sources], default=0)
        self.members: list[Any] = []
        # For each member, which member of each source is its argument.
        self.places: list[list[int]] = []

    @cached_property
    def columns(self) -> Indices:
        """The places, by source."""
        return np.array(self.places).T

    @property
    def entries(self) -> int:
        return len(self.members) * math.prod(self.shape)

    @cached_property
    def is_stacked(self) -> bool:
        count = len(self.members)
        if count < _SMALLEST_BATCH or not (self.kind in _STACKABLE or self.kind == "index"):
            return False
        sizes = [self.entries, *(source.entries for source in self.sources)]
        if self.kind != "index":
            sizes += [count * math.prod(source.shape) for source in self.sources]
        return min(sizes) > 0 and max(sizes) <= _MOST_STACKED_ENTRIES

    @cached_property
    def picked(self) -> Indices:
        """Of indexing: where each entry is in the source's stack."""
        source = self.sources[0]
        grid = np.arange(source.entries).reshape(len(source.members), *source.shape)
        pairs = zip(self.members, self.places, strict=True)
        return np.concatenate([node.numeric([grid[k]]) for node, (k,) in pairs], axis=None)

    @cached_property
    def atoms(self) -> list[Any]:
        """The members. A square would search all that is below it for a complex number."""
        if self.kind not in ("quad_over_lin", "QuadForm", "MatrixFrac") or self.depth <= _DEEP:
            return self.members
        leaves = [cp.Variable(source.shape) for source in self.sources]
        return [with_arguments(node, leaves) for node in self.members]

    @cached_property
    def constants(self) -> list[Any]:
        return [node.value for node in self.members]


class Values:
    """At the present values of the Variables and Parameters."""

    def __init__(self, batches: list[Batch], shake: float = 0) -> None:
        # By batch: a list, or an array with a first axis for the members.
        self._values: dict[Batch, Any] = {}
        self._stacks: dict[Batch, Floats] = {}
        with np.errstate(all="ignore"), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for batch in batches:
                if batch.is_constraint:
                    continue
                found: Any = self._at_once(batch) if batch.is_stacked else None
                if found is None:
                    found = self._one_by_one(batch)
                if shake and batch.kind == "Variable":
                    found = [_shaken(dense(value), shake) for value in found]
                self._values[batch] = found

    def of(self, batch: Batch, member: int) -> Any:
        return dense(self._values[batch][member])

    def _stack(self, batch: Batch) -> Floats:
        if batch not in self._stacks:
            values = self._values[batch]
            if isinstance(values, list):
                values = np.concatenate([*map(dense, values)], axis=None, dtype=float)
            self._stacks[batch] = values.reshape(len(batch.members), *_padded(batch.shape))
        return self._stacks[batch]

    def arguments(self, batch: Batch) -> list[Floats]:
        """Each has an axis for the members, and two more."""
        pairs = zip(batch.sources, batch.columns, strict=True)
        return [self._stack(source)[places] for source, places in pairs]

    def _at_once(self, batch: Batch) -> Floats | None:
        """None if some member may be outside its domain."""
        shape = (len(batch.members), *batch.shape)
        if batch.kind == "index":
            return self._stack(batch.sources[0]).ravel()[batch.picked].reshape(shape)
        arguments = self.arguments(batch)
        if batch.kind == "Promote":
            return arguments[0].repeat(math.prod(batch.shape)).reshape(shape)
        if batch.kind == "MulExpression":
            if not all(source.shape for source in batch.sources):
                return None
            if len(batch.sources[1].shape) == 1:
                arguments[1] = arguments[1].transpose(0, 2, 1)
        found: Floats = np.reshape(batch.members[0].numeric(arguments), shape)
        return found if batch.kind == "AddExpression" or np.isfinite(found).all() else None

    def _one_by_one(self, batch: Batch) -> list[Any]:
        if batch.kind == "Constant":
            return batch.constants
        rule = _rule_for(batch.members[0])
        if rule is _own_value:
            return [node.value for node in batch.members]
        sources = [self._values[source] for source in batch.sources]
        return [
            rule(node, [*map(getitem, sources, places)])
            for node, places in zip(batch.atoms, batch.places, strict=True)
        ]


def batches_of(graph: Graph) -> tuple[list[Batch], list[Batch], list[int]]:
    """The batches, each after its sources; and for each node its batch, and its place in that."""
    batches: dict[Hashable, Batch] = {}
    homes: list[Batch] = []
    places: list[int] = []
    for node, name, arguments in zip(graph.nodes, graph.kinds, graph.arguments, strict=True):
        sources = [homes[k] for k in arguments]
        # A constraint would work out its shape anew, and has no use for it.
        key = (name, getattr(node, "_shape", None), *sources)
        if name in _POWERS:
            key += (float(node.p.value) if kind(node.p) == "Constant" else id(node.p),)
        batch = batches.get(key)
        if batch is None:
            batch = batches[key] = Batch(node, sources)
        homes.append(batch)
        places.append(len(batch.members))
        batch.members.append(node)
        batch.places.append([places[k] for k in arguments])
    return list(batches.values()), homes, places
