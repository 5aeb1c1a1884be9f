"""New variables for expressions that would be too costly to write out at each use.

One that stands in for an affine expression equals it. One for a convex expression is only at least
as large, and for a concave one at most: under the rules of DCP no use gains from the difference.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import cvxpy as cp

from .outline import Node, Outline, Role

# Recurrences of more steps than this get variables, and so do running totals of more entries.
_LONGEST_AFFINE_RECURRENCE = 6
_LONGEST_CURVED_RECURRENCE = 12
_LONGEST_RUNNING_SUM = 200
_LONGEST_RUNNING_MAXIMUM = 16
# A step of a recurrence adds at most this many terms to the sum of the step before.
_MOST_ADDED = 6
# An atom gets a variable if its copies would have about this many nonzeros.
_WORTH_SHARING = 100
_MONOTONE = ("maximum", "minimum", "max", "min", "cummax", "exp", "logistic", "log_sum_exp")


class StandIn(NamedTuple):
    variable: Any
    # The arguments of the expression that defines it.
    args: tuple[Node, ...]


def _is_curved_atom(role: Role) -> bool:
    is_atom = role.varies and role.size and hasattr(role.specimen, "is_atom_affine")
    return bool(is_atom and not role.specimen.is_affine() and not role.specimen.is_atom_affine())


def _is_quadratic(role: Role) -> bool:
    if role.kind in ("power", "Power", "PowerApprox"):
        return bool(role.specimen.p.value == 2)
    return role.kind == "QuadForm" or (role.kind == "quad_over_lin" and not role.parts[1].varies)


def _is_step(role: Role, *, is_dcp: bool) -> bool:
    if not role.varies or not role.size:
        return False
    if role.kind == "AddExpression":
        return is_dcp or bool(role.specimen.is_affine())
    if role.kind == "MulExpression":
        return is_dcp and any(part.varies and part.kind == role.kind for part in role.parts)
    return is_dcp and _is_curved_atom(role)


def _continued_sums(outline: Outline) -> dict[Node, tuple[Node, ...]]:
    """CVXPY flattens `s = s + u[t]` into a sum of all the terms. This finds the `s` in it again."""
    sums: dict[tuple[Node, ...], Node] = {}
    found = {}
    for node in outline.nodes:
        if node.role.kind == "AddExpression" and node.role.varies:
            args = node.args
            sums[args] = node
            for count in range(len(args) - 1, max(1, len(args) - _MOST_ADDED - 1), -1):
                if (start := sums.get(args[:count])) is not None:
                    found[node] = (start, *args[count:])
                    break
    return found


def _long_chains(
    outline: Outline, continued: dict[Node, tuple[Node, ...]], steps: set[Role], longest: int
) -> set[Node]:
    """All but the last link, of each chain that has more steps than `longest`."""
    if len(steps) <= longest:
        return set()
    depth: dict[Node, int] = {}
    nearest: dict[Node, Node | None] = {}  # the deepest step at or below a node
    previous: dict[Node, Node | None] = {}
    links: set[Node] = set()
    for node in outline.nodes:
        level, step = 0, None
        for argument in continued.get(node, node.args):
            if depth[argument] > level:
                level, step = depth[argument], nearest[argument]
        if node.role not in steps:
            depth[node], nearest[node] = level, step
            continue
        # An atom speaks for the sum that is its argument.
        if step in node.args and step.role.kind == "AddExpression" and _is_curved_atom(node.role):
            step = previous[step]
        depth[node], nearest[node], previous[node] = level + 1, node, step
        while level >= longest and step is not None and step not in links:
            links.add(step)
            step = previous[step]
    return links


def _states(outline: Outline, *, is_dcp: bool) -> dict[Node, tuple[Node, ...]]:
    """The steps of each long recurrence, such as `x = A @ x + B @ u[t]` in a loop."""
    continued = _continued_sums(outline) if is_dcp else {}
    steps = [role for role in outline.roles if _is_step(role, is_dcp=is_dcp)]
    affine = {role for role in steps if role.specimen.is_affine()}
    states = _long_chains(outline, continued, affine, _LONGEST_AFFINE_RECURRENCE)
    states |= _long_chains(outline, continued, set(steps) - affine, _LONGEST_CURVED_RECURRENCE)
    return {
        node: continued[node] if node in continued and continued[node][0] in states else node.args
        for node in outline.nodes
        if node in states
    }


def _is_running(role: Role, name: str, longest: int) -> bool:
    if role.kind != name or not role.varies:
        return False
    shape = role.specimen.shape
    is_plain = shape and shape == role.specimen.args[0].shape
    return bool(is_plain and shape[role.specimen.axis or 0] > longest)


def _nonzeros(roles: list[Role]) -> dict[Role, int]:
    """A rough count, of those in the cones of one member."""
    counts: dict[Role, int] = {}
    for role in roles:
        below = role.parts if role.varies and not role.kind.endswith("index") else []
        counts[role] = role.size + sum(counts[part] for part in below)
    return counts


def _below(roles: list[Role], tops: set[Role]) -> set[Role]:
    found: set[Role] = set()
    for role in reversed(roles):
        if role in found or role in tops:
            found.update(role.parts)
    return found


def _shared(outline: Outline, taken: dict[Node, tuple[Node, ...]]) -> list[Node]:
    """The atoms that would be written, and so reduced to cones, several times."""
    curved = set(filter(_is_curved_atom, outline.roles))
    if not curved:
        return []
    holders = set(curved)  # the roles that have such an atom in them
    for role in outline.roles:
        if not holders.isdisjoint(role.parts):
            holders.add(role)
    nonzeros = _nonzeros(outline.roles)
    in_objective = _below(outline.roles, {outline.objective.role}) | {outline.objective.role}
    copies = dict.fromkeys([outline.objective, *outline.constraints], 1)
    found: list[Node] = []
    for role in filter(holders.__contains__, reversed(outline.roles)):
        repeated = [node for node in role.members if copies.get(node, 0) > 1 and node not in taken]
        saving = sum(copies[node] - 1 for node in repeated) * nonzeros[role]
        # In an objective a square needs no cone, and so is better left there.
        is_free = role in in_objective and _is_quadratic(role)
        if role in curved and saving >= _WORTH_SHARING and not is_free:
            found += repeated
            copies.update(dict.fromkeys(repeated, 1))
        for node in role.members:
            count = 1 if node in taken else copies.get(node, 0)
            for argument in taken.get(node, node.args):
                copies[argument] = copies.get(argument, 0) + count
    return found


def stand_ins(outline: Outline, *, is_dcp: bool) -> dict[Node, StandIn]:
    taken = _states(outline, is_dcp=is_dcp)
    names = dict.fromkeys(taken, "state")

    def take(nodes: list[Node], name: str) -> None:
        for node in nodes:
            taken[node], names[node] = node.args, name

    for role in outline.roles:
        if _is_running(role, "cumsum", _LONGEST_RUNNING_SUM) and role.specimen.is_affine():
            take(role.members, "running_sum")
        if is_dcp and _is_running(role, "cummax", _LONGEST_RUNNING_MAXIMUM):
            take(role.members, "running_max")
    if is_dcp:
        take(_shared(outline, taken), "shared")
    if not taken:
        return {}

    # A sign costs a row for each entry, and only some atoms ask for it.
    atoms = filter(_is_curved_atom, outline.roles)
    signed = _below(outline.roles, {role for role in atoms if role.kind not in _MONOTONE})

    def variable(node: Node) -> Any:
        specimen = node.role.specimen
        has_sign = node.role in signed or not is_dcp
        nonneg = has_sign and bool(specimen.is_nonneg())
        nonpos = has_sign and not nonneg and bool(specimen.is_nonpos())
        return cp.Variable(specimen.shape, name=names[node], nonneg=nonneg, nonpos=nonpos)

    return {node: StandIn(variable(node), args) for node, args in taken.items()}
