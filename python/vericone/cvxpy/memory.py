"""What is kept of a Problem between solves. It never changes, but for its Parameters' values."""

from __future__ import annotations

import gc
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import cvxpy as cp
import numpy as np

from .check import Check
from .constants import constant, dense, is_infinite
from .graph import Graph
from .outline import Outline
from .terms import Datum
from .translation import Translation, translate

_MOST_TRANSLATIONS = 4


@contextmanager
def _without_collection() -> Iterator[None]:
    """All that is made here lives on, and would set off searches of CVXPY's objects for cycles."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Memory:
    @_without_collection()
    def __init__(self, problem: Any) -> None:
        self.graph = Graph(problem)
        self._maximize = isinstance(problem.objective, cp.Maximize)
        self._translations: dict[Hashable, Translation] = {}

    @cached_property
    @_without_collection()
    def check(self) -> Check:
        return Check(self.graph)

    @cached_property
    def _outline(self) -> Outline:
        return Outline(self.graph, maximize=self._maximize)

    @cached_property
    def _bounds(self) -> list[Any]:
        """Those of Variables that are expressions."""
        given = [b for v in self.graph.variables for b in v.attributes.get("bounds") or ()]
        return [bound for bound in given if hasattr(bound, "parameters")]

    @cached_property
    def _sides(self) -> list[Datum]:
        """What has Parameters, and may be a bound."""
        nodes = [
            side for node in self._outline.nodes if node.role.is_constraint for side in node.args
        ]
        kept = dict.fromkeys(n for n in nodes if n.role.has_parameter and not n.role.varies)
        return list(
            map(constant, [node.expression for node in kept if node.role.size] + self._bounds)
        )

    def _infinities(self) -> Hashable:
        """Infinite bounds are left out of the text, so that depends on where they are."""
        parameters = self.graph.parameters + [p for b in self._bounds for p in b.parameters()]
        if not any(map(is_infinite, parameters)):
            return None
        values = np.concatenate([[], *(dense(side.read()) for side in self._sides)], axis=None)
        return (values == np.inf).tobytes(), (values == -np.inf).tobytes()

    @_without_collection()
    def translation(self, *, geometric: bool, exact: bool = False) -> Translation:
        """For the Parameters' present values. If `exact`, no dense matrix is factored."""
        outline = self._outline
        may_factor = outline.is_dcp and not geometric and not exact
        factored = frozenset(form for form in outline.forms if may_factor and form.is_factored())
        key = (geometric, factored, self._infinities())
        found = self._translations.pop(key, None)
        found = found or translate(outline, geometric=geometric, factored=factored)
        self._translations[key] = found
        if len(self._translations) > _MOST_TRANSLATIONS:
            del self._translations[next(iter(self._translations))]
        return found


_memories: WeakKeyDictionary[Any, Memory] = WeakKeyDictionary()


def memory_of(problem: Any) -> Memory:
    if not isinstance(problem, cp.Problem):
        raise TypeError(f"expected a cvxpy.Problem, not a {type(problem).__name__}")
    if problem not in _memories:
        _memories[problem] = Memory(problem)
    return _memories[problem]
