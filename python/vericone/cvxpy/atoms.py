"""CVXPY's nonlinear atoms of scalars and vectors."""

from __future__ import annotations

from typing import Any

import cvxpy as cp
import numpy as np

from .affine import Rule, along_axis, running
from .arrays import broadcast, call, entrywise, joined, reshaped
from .constants import constant, fixed, literal
from .errors import UnsupportedError
from .graph import kind
from .terms import Apply, Datum, Level, Operation, Term

_MOST_ARGUMENTS = 6


def _domain(node: Any, condition: str) -> str:
    """A domain is worth writing only as a convex constraint."""
    return condition if condition and all(argument.is_concave() for argument in node.args) else ""


def _entrywise(name: str, domain: str = "") -> Rule:
    def rule(node: Any, *parts: Term) -> Term:
        template = name + ("({0})" if len(parts) == 1 else "({0}, {1})")
        operation = Operation(
            template, "", reads_signs=len(parts) > 1, domain=_domain(node, domain)
        )
        return entrywise(operation, *parts)

    return rule


def _on_nonnegatives(node: Any, operation: Operation, x: Term) -> Term:
    """For an increasing function that CVXPY, unlike the language, defines only from 0 on."""
    argument = node.args[0]
    if argument.is_nonneg():
        return entrywise(operation._replace(reads_signs=True), x)
    if node.is_convex() and not argument.is_affine():
        # CVXPY restricts only its bound on a convex argument, so the function is flat below 0.
        return entrywise(operation, entrywise(Operation("pos({0})", ""), x))
    return entrywise(operation._replace(restriction="0 ≤ {0}"), x)


def _power(node: Any, x: Term) -> Term:
    if node.p.parameters():
        return entrywise(Operation("{0:5}^{1:5}", "", Level.POWER), x, constant(node.p))
    p = float(node.p.value)
    operation = Operation(f"{{0:5}}^{literal(p)}", "", Level.POWER)
    if p in (0, 1):
        return x if p else fixed(np.ones(node.shape))
    if p in (0.5, -1):
        return _entrywise("sqrt" if p > 0 else "inv_pos", "0 ≤ {0}")(node, x)
    if p < 0:
        is_positive = node.args[0].is_log_log_convex() and not node.args[0].is_concave()
        return entrywise(operation._replace(restriction="" if is_positive else "0 < {0}"), x)
    if p < 1:
        return entrywise(operation._replace(domain=_domain(node, "0 ≤ {0}")), x)
    # With `approx=False`, CVXPY allows a negative base for any even exponent.
    if p % 2 == 0 and (kind(node) == "Power" or np.log2(p).is_integer()):
        return entrywise(operation, x)
    return _on_nonnegatives(node, operation, x)


def _extreme(name: str) -> Rule:
    def rule(node: Any, *parts: Term) -> Term:
        if len(parts) <= _MOST_ARGUMENTS:
            arguments = ", ".join(f"{{{k}}}" for k in range(len(parts)))
            return entrywise(Operation(f"{name}imum({arguments})", ""), *parts)
        rows = [reshaped(broadcast(part, node.shape), (1, node.size)) for part in parts]
        operation = Operation(f"{name}({{0}}, axis=0)", "m n -> n")
        return Apply(operation, [joined(rows, 0)], (node.size,))

    return rule


def _reduce(node: Any, template: str, x: Term, *others: Term, domain: str = "") -> Term:
    """A function of all entries, or of each row or column. `template` leaves its bracket open."""
    axis = along_axis(node)
    x = x if x.shape else reshaped(x, (1,))
    operation = Operation(
        template + ")", "", reads_signs=bool(others), domain=_domain(node, domain)
    )
    if axis is None:
        return call(operation, [x, *others])
    sizes = ["m n", *("mn"[axis] if other.shape else "" for other in others)]
    signature = f"{', '.join(sizes)} -> {'nm'[axis]}"
    operation = operation._replace(template=f"{template}, axis={axis})", signature=signature)
    return Apply(operation, [x, *others], (x.shape[1 - axis],))


def _reduction(name: str) -> Rule:
    return lambda node, x: _reduce(node, name + "({0}", x)


def _pnorm(node: Any, x: Term) -> Term:
    p = float(node.p)
    if p == 2:
        is_matrix = len(x.shape) == 2 and along_axis(node) is None
        return _reduce(node, "norm_fro({0}" if is_matrix else "norm2({0}", x)
    if p > 1:
        return _reduce(node, f"pnorm({{0}}, {literal(p)}", x)
    return _reduce(node, f"concave_pnorm({{0}}, {literal(p)}", x, domain="0 ≤ {0}")


def _quad_over_lin(node: Any, x: Term, y: Term) -> Term:
    y = reshaped(y, ())
    if isinstance(y, Datum) and y.fixed and y.read() == 1:
        return _reduce(node, "sum_squares({0}", x)
    return _reduce(node, "quad_over_lin({0}, {1}", x, y)


def _geo_mean(node: Any, x: Term) -> Term:
    kept = getattr(node, "_keep", np.ones(len(node.w), dtype=bool))
    weights = np.zeros(len(kept))
    weights[kept] = [float(weight) for weight in node.w]
    if np.ptp(weights) == 0:
        return _reduce(node, "geo_mean({0}", x, domain="0 ≤ {0}")
    if along_axis(node) is None:
        x = reshaped(x, (x.size,), "F")
    return _reduce(node, "geo_mean({0}, {1}", x, fixed(weights))


def _sum_largest(node: Any, x: Term) -> Term:
    if isinstance(node.k, cp.Expression):
        raise UnsupportedError("sum_largest is supported only for a k that is a number")
    axis = along_axis(node)
    count = x.size if axis is None else x.shape[axis]
    return _reduce(node, "sum_largest({0}, {1}", x, fixed(min(node.k, count)))


def _huber(node: Any, x: Term) -> Term:
    if node.M.variables():
        raise UnsupportedError("huber is supported only for an M without variables")
    return _entrywise("huber")(node, x, reshaped(constant(node.M), ()))


def _dotsort(_: Any, x: Term, weights: Term) -> Term:
    operation = Operation("dotsort({0}, {1})", "n, m ->", reads_signs=True)
    return Apply(operation, [reshaped(part, (part.size,)) for part in (x, weights)], ())


def _one_minus_pos(_: Any, x: Term) -> Term:
    return entrywise(Operation("1 - {0:2}", "", Level.SUM, restriction="{0} < 1"), x)


ATOM_RULES: dict[str, Rule] = {
    **{name: _entrywise(name) for name in ("abs", "exp", "logistic")},
    **{name: _entrywise(name, "0 ≤ {0}") for name in ("log", "entr")},
    **{name: _entrywise(name, "0 ≤ minimum({0}, {1})") for name in ("kl_div", "rel_entr")},
    "log1p": _entrywise("log1p", "-1 ≤ {0}"),
    "xexp": lambda node, x: _on_nonnegatives(node, Operation("xexp({0})", ""), x),
    "huber": _huber,
    **dict.fromkeys(("power", "Power", "PowerApprox"), _power),
    "maximum": _extreme("max"),
    "minimum": _extreme("min"),
    **{name: _reduction(name) for name in ("max", "min", "norm1", "norm_inf", "log_sum_exp")},
    **dict.fromkeys(("Pnorm", "PnormApprox"), _pnorm),
    **dict.fromkeys(("geo_mean", "GeoMean", "GeoMeanApprox"), _geo_mean),
    "quad_over_lin": _quad_over_lin,
    "sum_largest": _sum_largest,
    "dotsort": _dotsort,
    "cummax": running("cummax", linear=False),
    "Prod": _reduction("prod"),
    "one_minus_pos": _one_minus_pos,
}
