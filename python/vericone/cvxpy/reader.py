"""From a CVXPY problem to terms: an objective, and statements in families."""

from __future__ import annotations

from collections.abc import Collection

import cvxpy as cp
import numpy as np

from . import arrays
from .affine import AFFINE_RULES
from .atoms import ATOM_RULES
from .constants import constant, fixed
from .constraints import (
    AT_MOST,
    CONSTRAINT_RULES,
    EQUAL,
    ZERO,
    Statement,
    attribute_statements,
    comparison,
)
from .errors import UnsupportedError
from .families import SMALLEST_FAMILY, families
from .matrix_atoms import MATRIX_RULES
from .outline import Node, Outline, Role
from .quadratic_forms import Form
from .rows import as_rows, compared_as_rows
from .stand_ins import stand_ins
from .support import excerpt
from .terms import Apply, Datum, Term
from .variables import placements

RULES = AFFINE_RULES | ATOM_RULES | MATRIX_RULES
# Constant expressions are evaluated, except by these atoms, which would only copy their data,
_KEPT = ("NegExpression", "Promote", "broadcast_to", "transpose")
# and by these, which would make it dense.
_KEPT_IF_SPARSE = ("AddExpression", "MulExpression", "multiply", "DivExpression")
_STACKS = ("Hstack", "Vstack", "Concatenate")
# The search for a convex form does best on terms that are written out.
_SMALLEST_FAMILY_IF_NOT_DCP = 24


def _is_written(role: Role) -> bool:
    """Whether it becomes a term of its own kind, and not data."""
    if role.is_constraint or not role.size:
        return False
    is_kept = role.kind in _KEPT or (role.has_sparse_data and role.kind in _KEPT_IF_SPARSE)
    return role.varies or is_kept


class _Terms(dict[Node, Term]):
    def __missing__(self, node: Node) -> Term:
        term = self[node] = constant(node.expression)
        return term


class Reading:
    def __init__(
        self,
        outline: Outline,
        *,
        geometric: bool,
        factored: Collection[Form] = (),
        by_rows: bool = False,
        loops: bool = True,
    ) -> None:
        self.geometric = geometric
        self.sense = "maximize" if outline.maximize else "minimize"
        self._factored = factored
        self._by_rows = by_rows
        self.is_dcp = outline.is_dcp and not geometric
        self._smallest = SMALLEST_FAMILY if self.is_dcp else _SMALLEST_FAMILY_IF_NOT_DCP
        if not loops:
            self._smallest = len(outline.nodes) + sum(len(node.args) for node in outline.nodes)
        self._stand_ins = stand_ins(outline, is_dcp=self.is_dcp)
        variables = [
            node.expression
            for role in outline.roles
            if role.is_variable and role.size
            for node in role.members
        ]
        variables += [stand_in.variable for stand_in in self._stand_ins.values()]
        self.placements = placements(
            variables or [cp.Variable()], stack=self.is_dcp or len(variables) >= self._smallest
        )

        self._terms = _Terms()
        self._implied: list[Statement] = []
        written = set(filter(_is_written, outline.roles))
        for node in outline.nodes:
            if node.role in written:
                self._terms[node] = self._read(node)
        objective = arrays.reshaped(self._terms[outline.objective], ())
        self.objective = as_rows(objective) if by_rows else objective
        statements = self._stated(outline) + self._attributes() + self._implied
        self.families = [
            [statements[k] for k in family]
            for family in families([statement.term for statement in statements], self._smallest)
        ]
        self.length = self.objective.length + sum(f[0].term.length for f in self.families)

    def _read(self, node: Node) -> Term:
        role = node.role
        if role.is_variable:
            return self.placements[node.expression.id].term
        if role.kind == "indicator":
            self._implied += map(self._statement, node.args)
            return ZERO
        if node in self._stand_ins:
            return self._define(node)
        if role.kind == "NegExpression" and not role.varies:
            bound = self._terms[node.args[0]]
            if isinstance(bound, Datum) and bound.is_unbounded:
                return constant(node.expression)
        term = self._apply(node, node.args)
        term.specimen = role.specimen
        if role.kind in ("reshape", "kron") and isinstance(term, Apply):
            term.is_scrambled = True
        return term

    def _apply(self, node: Node, args: tuple[Node, ...]) -> Term:
        role, terms = node.role, self._terms
        name, specimen = role.kind, role.specimen
        if name not in RULES and name not in ("AddExpression", "QuadForm"):
            raise UnsupportedError(
                f"Vericone does not support the atom {name}: {excerpt(node.expression)}"
            )
        parts = [terms[argument] for argument in args if argument.role.size]
        if len(parts) < len(args) and name not in _STACKS:
            return fixed(np.zeros(specimen.shape))
        if name == "AddExpression":
            return arrays.total(parts, specimen.shape, self._smallest)
        if self._by_rows and (name in _STACKS or not specimen.is_atom_affine()):
            parts = [as_rows(part) for part in parts]
        if role.form is not None:
            term = role.form.of(parts[0], is_factored=role.form in self._factored)
        else:
            # Only those rules ask for curvatures, and only the others for indices and data.
            term = RULES[name](specimen if name in ATOM_RULES else node.expression, *parts)
        return arrays.reshaped(term, specimen.shape)

    def _pieces(self, node: Node) -> list[Term]:
        """What a bound on the node bounds. An extremum then needs no variable besides."""
        if node.role.kind not in ("abs", "maximum", "minimum"):
            return [self._apply(node, self._stand_ins[node].args)]
        parts = [self._terms[argument] for argument in node.args]
        if node.role.kind != "abs":
            return parts
        if node.args[0].role.specimen.is_affine():
            return [parts[0], arrays.negated(parts[0])]
        return [self._apply(node, node.args)]

    def _define(self, node: Node) -> Term:
        stand_in, specimen = self._stand_ins[node], node.role.specimen
        variable = self.placements[stand_in.variable.id].term
        name = stand_in.variable.name()

        def cut(term: Term, *bounds: int | None) -> Term:
            key = (slice(None),) * ((specimen.axis or 0) % specimen.ndim) + (slice(*bounds),)
            return arrays.rearranged(term, lambda array: array[key])

        if name == "running_sum":
            steps = self._terms[node.args[0]]
            later = [cut(variable, -1), cut(steps, 1, None)]
            statements = [
                (EQUAL, cut(variable, 1), cut(steps, 1)),
                (
                    EQUAL,
                    cut(variable, 1, None),
                    arrays.total(later, later[0].shape, self._smallest),
                ),
            ]
        elif name == "running_max":
            statements = [
                (AT_MOST, self._terms[node.args[0]], variable),
                (AT_MOST, cut(variable, -1), cut(variable, 1, None)),
            ]
        elif specimen.is_affine():
            statements = [(EQUAL, variable, self._apply(node, stand_in.args))]
        elif specimen.is_convex():
            statements = [(AT_MOST, piece, variable) for piece in self._pieces(node)]
        else:
            statements = [(AT_MOST, variable, piece) for piece in self._pieces(node)]
        self._implied += [
            Statement(comparison(*parts).term, name="bound" if name == "shared" else "recurrence")
            for parts in statements
        ]
        return variable

    def _statement(self, node: Node) -> Statement:
        rule = CONSTRAINT_RULES[node.role.kind]
        statement = rule(node.expression, *[self._terms[argument] for argument in node.args])
        if self._by_rows and any(arrays.is_call_of(statement.term, c) for c in (AT_MOST, EQUAL)):
            assert isinstance(statement.term, Apply)
            statement.term = compared_as_rows(statement.term)
        return statement

    def _stated(self, outline: Outline) -> list[Statement]:
        empty = {role for role in outline.roles if not all(part.size for part in role.parts)}
        statements = []
        for node in outline.constraints:
            if node.role not in empty:
                statement = self._statement(node)
                statement.constraint = node.expression
                statement.name = getattr(node.expression, "label", None) or ""
                statements.append(statement)
        return statements

    def _attributes(self) -> list[Statement]:
        return [
            Statement(term, name=f"{place.unknown.name}_{word}")
            for place in self.placements.values()
            for word, term in attribute_statements(place, strict=not self.is_dcp)
        ]
