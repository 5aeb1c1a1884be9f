"""CVXPY's affine atoms. A rule takes the node and the terms for its arguments."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from . import arrays
from .arrays import entrywise, joined, rearranged, reshaped, transposed
from .constants import dense, derived, fixed
from .terms import Apply, Datum, Level, Operation, Term, Values

Rule = Callable[..., Term]
QUOTIENT = Operation("{0:2} / {1:4}", "", Level.PRODUCT, reads_signs=True)


def along_axis(node: Any) -> int | None:
    """The axis of a matrix that the atom runs along, or None if it takes all entries."""
    axes = getattr(node, "axis", None)
    if axes is None or node.args[0].ndim < 2 or np.size(axes) == 2:
        return None
    return int(np.ravel(axes)[0]) % 2


@cache
def _product_of_ranks(left: int, right: int) -> Operation:
    rows, columns = "m" * (left - 1), "n" * (right - 1)
    sides = (f"{rows} k", f"k {columns}", f"{rows} {columns}")
    signature = "{}, {} -> {}".format(*(side.strip() for side in sides))
    return Operation("{0:2} @ {1:4}", signature, Level.PRODUCT, is_product=True)


def matrix_product(left: Term, right: Term) -> Term:
    if not left.shape or not right.shape:
        return entrywise(arrays.PRODUCT, left, right)
    operation = _product_of_ranks(len(left.shape), len(right.shape))
    return Apply(operation, [left, right], left.shape[:-1] + right.shape[1:])


def _reciprocal(value: Values) -> Values:
    with np.errstate(divide="ignore"):
        return 1 / dense(value)


def quotient(_: Any, left: Term, right: Term) -> Term:
    divisor = arrays.unpromoted(right)
    if not isinstance(divisor, Datum):
        return entrywise(QUOTIENT, left, right)
    factor = arrays.broadcast(derived(divisor, _reciprocal, keeps_sign=True), right.shape)
    return entrywise(arrays.PRODUCT, factor, left)


def _sum(node: Any, x: Term) -> Term:
    if node.axis in ((), []) or not x.shape:
        return x
    axis = along_axis(node)
    if axis is None:
        return arrays.call(arrays.SUM, [x])
    operation = Operation(f"sum({{0}}, axis={axis})", f"m n -> {'nm'[axis]}", linear=True)
    return Apply(operation, [x], (x.shape[1 - axis],))


def running(name: str, *, linear: bool) -> Rule:
    def rule(node: Any, x: Term) -> Term:
        if node.axis is None or not x.shape:
            x = reshaped(x, (x.size,))
        axis = f", axis={node.axis % 2}" if len(x.shape) == 2 else ""
        return arrays.call(Operation(f"{name}({{0}}{axis})", "", linear=linear), [x], x.shape)

    return rule


def _diagonal_matrix(node: Any, x: Term) -> Term:
    k = abs(node.k)
    template = f"diag({{0}}, {k})" if k else "diag({0})"
    operation = Operation(template, f"n -> n+{k} n+{k}", linear=True)
    matrix = Apply(operation, [reshaped(x, (x.size,))], node.shape)
    return transposed(matrix) if node.k < 0 else matrix


def _kron(node: Any, left: Term, right: Term) -> Term:
    operation = Operation(
        "kron({0}, {1})[0:{r}, 0:{s}]",
        "m n, p q -> r s",
        is_product=True,
        hypothesis="{r} = {m:5}*{p:5} ∧ {s} = {n:5}*{q:5}",
    )
    return Apply(operation, [left, right], node.shape)


def _convolve(node: Any, *parts: Term) -> Term:
    operation = Operation("convolve({0}, {1})", "m, n -> m+n+-1", is_product=True)
    return Apply(operation, [reshaped(part, (part.size,)) for part in parts], (node.size,))


def _concatenate(node: Any, *parts: Term) -> Term:
    if node.axis is None:
        return joined([reshaped(part, (part.size,)) for part in parts], 0)
    return joined(parts, node.axis % node.ndim)


def _hstack(node: Any, *parts: Term) -> Term:
    return joined([part if part.shape else reshaped(part, (1,)) for part in parts], node.ndim - 1)


def _vstack(_: Any, *parts: Term) -> Term:
    return joined([p if len(p.shape) == 2 else reshaped(p, (1, p.size)) for p in parts], 0)


def _transpose(node: Any, x: Term) -> Term:
    return x if node.axes is not None and node.axes[0] % 2 == 0 else transposed(x)


def _same(_: Any, x: Term) -> Term:
    return x


_WRAPS = ("nonneg", "nonpos", "psd", "nsd", "symmetric", "hermitian", "skew_symmetric")

AFFINE_RULES: dict[str, Rule] = {
    "NegExpression": lambda _, x: arrays.negated(x),
    "MulExpression": lambda _, x, y: matrix_product(x, y),
    "multiply": lambda _, x, y: entrywise(arrays.PRODUCT, x, y),
    "DivExpression": quotient,
    "Promote": lambda node, x: arrays.broadcast(reshaped(x, ()), node.shape),
    "broadcast_to": lambda node, x: arrays.broadcast(x, node.shape),
    "index": lambda node, x: rearranged(x, lambda array: array[node._orig_key]),
    "special_index": lambda node, x: rearranged(x, lambda array: array[node.key]),
    "reshape": lambda node, x: reshaped(x, node.shape, node.order),
    "transpose": _transpose,
    "Sum": _sum,
    "cumsum": running("cumsum", linear=True),
    "Trace": lambda _, x: Apply(Operation("trace({0})", "n n ->", linear=True), [x], ()),
    "diag_vec": _diagonal_matrix,
    "diag_mat": lambda node, x: rearranged(x, lambda array: np.diagonal(array, node.k)),
    "upper_tri": lambda _, x: rearranged(x, lambda array: array[np.triu_indices(len(array), 1)]),
    "kron": _kron,
    "conv": _convolve,
    "convolve": _convolve,
    "Hstack": _hstack,
    "Vstack": _vstack,
    "Concatenate": _concatenate,
    "real": _same,
    "conj": _same,
    "imag": lambda node, _: fixed(np.zeros(node.shape)),
    **{f"{name}_wrap": _same for name in _WRAPS},
}
AFFINE_RULES["trace"] = AFFINE_RULES["Trace"]  # its name up to CVXPY 1.6
