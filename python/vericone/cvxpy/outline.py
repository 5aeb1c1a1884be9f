"""What is the same in a problem: equal expressions, and expressions that a loop made alike.

Equal expressions become one `Node`. Nodes that differ only in their indices, in their data and in
which Variable they name have one `Role`, as `abs(x[0] - 1)` and `abs(y[7] - 3)` do. Their curvature
and their sign are the same, so CVXPY, which is slow to tell those, is asked once for each role.
"""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from functools import cache
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse as sp
from cvxpy.constraints.constraint import Constraint

from .constants import LARGEST_HASHED, extremes
from .graph import Graph, with_arguments
from .quadratic_forms import Form
from .support import refuse_unsupported

_WITHOUT_SETTINGS = frozenset(
    ("AddExpression", "NegExpression", "MulExpression", "multiply", "DivExpression", "Promote")
) | {"abs", "exp", "log", "maximum", "minimum"}
_PLAIN_TYPES = frozenset((type(None), bool, int, float, str))
# CVXPY finds a sign by recursion, so beyond this depth it is asked from the leaves up.
_DEEP = 20


class Role:
    def __init__(self, name: str, specimen: Any, parts: list[Role]) -> None:
        self.kind = name
        # The first member, with the specimens of its arguments in their place.
        self.specimen = specimen
        self.parts = parts
        self.members: list[Node] = []
        self.is_constraint = isinstance(specimen, Constraint)
        self.is_variable = isinstance(specimen, cp.Variable)
        self.size: int = 1 if self.is_constraint else specimen.size
        self.varies: bool = self.is_variable or name == "indicator" or any(p.varies for p in parts)
        self.has_parameter: bool = isinstance(specimen, cp.Parameter) or any(
            part.has_parameter for part in parts
        )
        self.has_sparse_data: bool = any(part.has_sparse_data for part in parts) or (
            name == "Constant" and sp.issparse(specimen.value)
        )
        self.depth: int = 1 + max([part.depth for part in parts], default=0)
        # Of a quadratic form: its matrix.
        self.form: Form | None = None

    def is_dcp(self) -> bool:
        if self.kind in ("Inequality", "Equality"):
            left, right = self.specimen.args
            if self.kind == "Equality":
                return bool(left.is_affine() and right.is_affine())
            return bool(left.is_convex() and right.is_concave())
        if self.is_constraint:
            return bool(self.specimen.is_dcp())
        if self.depth > _DEEP:
            self.specimen.is_nonneg()
            self.specimen.is_nonpos()
        return bool(self.specimen.is_convex() | self.specimen.is_concave())


class Node:
    __slots__ = ("args", "expression", "role")

    def __init__(self, expression: Any, args: tuple[Node, ...], role: Role) -> None:
        self.expression = expression
        self.args = args
        self.role = role


@cache
def _setting_names(*attributes: str) -> list[str]:
    others = ("id", "args", "_shape")
    return [
        name
        for name in attributes
        if not (name in others or name.endswith("__cache__") or name.startswith("_lazy"))
    ]


def _frozen(setting: Any) -> Hashable:
    """Equal only for settings that are sure to be equal."""
    cls: Any = type(setting)
    if cls in _PLAIN_TYPES or isinstance(setting, np.generic):
        return cls, setting
    if cls is Fraction:
        return cls, setting.numerator, setting.denominator
    if cls is tuple or cls is list:
        return tuple(map(_frozen, setting))
    if cls is cp.Constant:
        return _frozen(setting.value)
    if cls is np.ndarray:
        return setting.dtype.str, setting.shape, setting.tobytes()
    return id(setting)


def _settings(expression: Any) -> Hashable:
    """All that an atom holds besides its arguments, such as an axis or an exponent."""
    held = vars(expression)
    return tuple([(name, _frozen(held[name])) for name in _setting_names(*held)])


class Outline:
    def __init__(self, graph: Graph, *, maximize: bool) -> None:
        self.maximize = maximize
        # Both have each after its arguments.
        self.nodes: list[Node] = []
        self._roles: dict[Hashable, Role] = {}
        self._known: dict[Hashable, Node] = {}
        self._large: dict[Hashable, list[Any]] = {}
        self._forms: dict[Node, Form] = {}
        found: list[Node] = []
        for expression, name, places in zip(graph.nodes, graph.kinds, graph.arguments, strict=True):
            if places:
                found.append(self._atom(expression, name, tuple([found[k] for k in places])))
            else:
                found.append(self._leaf(expression, name))
        self._known.clear()
        self.roles = list(self._roles.values())
        self.forms = list(self._forms.values())
        self.objective = found[graph.objective]
        self.constraints = [found[k] for k in dict.fromkeys(graph.constraints)]
        obeys_rules = [role.is_dcp() for role in self.roles]
        goal = self.objective.role.specimen
        self.is_dcp = all(obeys_rules) and bool(goal.is_concave() if maximize else goal.is_convex())

    def _add(self, expression: Any, name: str, args: tuple[Node, ...], likeness: Hashable) -> Node:
        role = self._roles.get(likeness)
        if role is None:
            role = self._roles[likeness] = self._new_role(expression, name, args)
        node = Node(expression, args, role)
        role.members.append(node)
        self.nodes.append(node)
        return node

    def _new_role(self, expression: Any, name: str, args: tuple[Node, ...]) -> Role:
        refuse_unsupported(expression)
        parts = [argument.role for argument in args]
        if not args or name in ("Trace", "trace"):
            return Role(name, expression, parts)
        specimens = [part.specimen for part in parts]
        form = None
        if name == "QuadForm":
            if args[1] not in self._forms:
                self._forms[args[1]] = Form(args[1].expression)
            form = self._forms[args[1]]
            specimens[1] = form.specimen
        role = Role(name, with_arguments(expression, specimens), parts)
        role.form = form
        return role

    def _atom(self, expression: Any, name: str, args: tuple[Node, ...]) -> Node:
        settings: Hashable = None
        own: Hashable = None  # what tells it from the others of its role
        if name in _WITHOUT_SETTINGS:
            settings = expression._shape
        elif name == "index":
            settings, own = expression._shape, repr(expression._orig_key)
        elif name in ("Inequality", "Equality"):
            # Each constraint has multipliers of its own.
            return self._add(expression, name, args, (name, args[0].role, args[1].role))
        elif name == "special_index":
            settings, own = expression._shape, expression._select_mat.tobytes()
        elif isinstance(expression, cp.Expression):
            settings = expression.shape, _settings(expression)
            # Their signs depend on whether a matrix is semidefinite, which its role does not tell.
            if name in ("QuadForm", "Trace", "trace"):
                settings = settings, args[-1]
        else:
            own = id(expression)
        node = self._known.get(key := (name, args, settings, own))
        if node is None:
            likeness = (name, settings, *[argument.role for argument in args])
            node = self._known[key] = self._add(expression, name, args, likeness)
        return node

    def _leaf(self, leaf: Any, name: str) -> Node:
        key: Hashable = id(leaf)
        if name == "Constant":
            key = leaf._name, self._content(leaf.value)
        elif isinstance(leaf, cp.Variable | cp.Parameter):
            key = name, leaf.id
        node = self._known.get(key)
        if node is None:
            node = self._known[key] = self._add(leaf, name, (), _likeness(leaf, name) or key)
        return node

    def _content(self, value: Any) -> Hashable:
        """Equal for equal arrays. CVXPY copies an array at each use."""
        if type(value) is not np.ndarray:
            if not sp.issparse(value):
                return _frozen(value)
            columns = value.tocsc()
            parts = (columns.indptr, columns.indices, columns.data)
            return "sparse", value.shape, *map(self._content, parts)
        if value.size <= LARGEST_HASHED:
            return value.dtype, value.shape, value.tobytes()
        sample = value.flat[:: value.size // 61].tobytes()
        alike = self._large.setdefault((value.dtype, value.shape, sample), [])
        for other in alike[-4:]:
            if np.array_equal(other, value):
                return id(other)
        alike.append(value)
        return id(value)


def _likeness(leaf: Any, name: str) -> Hashable:
    """All that the rules of DCP can ask of a leaf; or None, if it is to have a role of its own."""
    if name == "Constant":
        value = leaf.value
        if type(value) is np.ndarray and 0 < value.size <= LARGEST_HASHED and value.dtype == float:
            low, high = extremes(value)
            return value.shape, low >= 0, low > 0, high <= 0
    elif isinstance(leaf, cp.Variable | cp.Parameter):
        given = [value is not False and value is not None for value in leaf.attributes.values()]
        return name, leaf.shape, leaf.is_nonneg(), leaf.is_nonpos(), *given
    return None
