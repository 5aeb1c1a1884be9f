"""A problem's expressions, which may be shared, and deeper than Python's stack, as a flat list."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import cvxpy as cp


@lru_cache(maxsize=1024)
def _name_of(cls: type) -> str:
    own = cls.__module__.partition(".")[0] == "cvxpy"
    return cls.__name__ if own else f"{cls.__module__}.{cls.__name__}"


def has_sparsity(leaf: Any) -> bool:
    """Without a pattern, CVXPY 1.6.0 keeps an empty list where later versions keep None."""
    return leaf.sparse_idx is not None and len(leaf.sparse_idx) > 0


def kind(node: Any) -> str:
    """The name of the node's class. A user's own class is not taken for one of CVXPY's."""
    return _name_of(node.__class__)


def with_arguments(expression: Any, arguments: list[Any]) -> Any:
    """A copy that CVXPY has not built, and so has not searched."""
    clone = object.__new__(type(expression))
    vars(clone).update(vars(expression), args=arguments)
    return clone


class Graph:
    """Each object once, after its arguments. CVXPY's own walks visit it once for each use."""

    def __init__(self, problem: Any) -> None:
        self.nodes: list[Any] = []
        # For each node, where its arguments are. The last entry is for the problem itself.
        self.arguments: list[list[int]] = []
        self._walk([problem.objective.args[0], *problem.constraints])
        self.objective, *self.constraints = self.arguments.pop()
        self.kinds = list(map(_name_of, map(type, self.nodes)))
        self.variables = self._instances(cp.Variable)
        self.parameters = self._instances(cp.Parameter)

    def _instances(self, cls: type) -> list[Any]:
        # CVXPY's classes are abstract, which makes `isinstance` slow.
        classes = {own for own in set(map(type, self.nodes)) if issubclass(own, cls)}
        return [node for node in self.nodes if type(node) in classes]

    def _walk(self, roots: list[Any]) -> None:
        nodes, arguments = self.nodes, self.arguments
        positions: dict[int, int] = {}
        stack: list[tuple[Any, Any, list[int]]] = [(None, iter(roots), [])]
        while True:
            node, rest, found = stack[-1]
            for argument in rest:
                position = positions.get(id(argument))
                if position is None:
                    if below := getattr(argument, "args", None):
                        stack.append((argument, iter(below), []))
                        break
                    position = positions[id(argument)] = len(nodes)
                    nodes.append(argument)
                    arguments.append([])
                found.append(position)
            else:
                stack.pop()
                arguments.append(found)
                if not stack:
                    return
                positions[id(node)] = len(nodes)
                stack[-1][2].append(len(nodes))
                nodes.append(node)
