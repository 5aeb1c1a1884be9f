"""Numbers, constant expressions and Parameters, as data."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import scipy.sparse as sp
from cvxpy.error import ParameterError

from .graph import has_sparsity
from .names import given_name
from .terms import Datum, Shape, Values, digest

# A larger array is known by where it came from, which is quicker than by its entries.
LARGEST_HASHED = 1024
_FEW = 32


def _is_held_sparse(parameter: Any) -> bool:
    return has_sparsity(parameter) and hasattr(type(parameter), "value_sparse")


def shaped(value: Any, shape: Shape) -> Values:
    """`value` in doubles. A sparse matrix stays sparse."""
    if type(value) is not np.ndarray and sp.issparse(value):
        if len(shape) == 2:
            return sp.csr_matrix(value.reshape(shape), dtype=float)
        value = value.toarray()
    return np.asarray(value, dtype=float).reshape(shape)


def stored(value: Values) -> Any:
    return value.data if sp.issparse(value) else value


def dense(value: Values) -> Any:
    if type(value) is np.ndarray:
        return value
    return value.toarray() if sp.issparse(value) else np.asarray(value)


def extremes(value: Values) -> tuple[float, float]:
    """The least entry and the greatest."""
    if type(value) is np.ndarray and value.size <= _FEW:
        entries = value.ravel().tolist()
        return min(entries), max(entries)
    return value.min(), value.max()


def _signs(value: Values) -> frozenset[str]:
    low, high = extremes(value)
    holds = {"≤": low >= 0, "<": low > 0, "≥": high <= 0, ">": high < 0}
    return frozenset([sign for sign in holds if holds[sign]])


def fixed(value: Any, name: str = "", key: bytes | None = None) -> Datum:
    value = shaped(value, value.shape if hasattr(value, "shape") else np.shape(value))
    return Datum(
        value.shape, lambda: value, key, fixed=True, signs=lambda: _signs(value), name=name
    )


def _current_value(expression: Any, parameters: list[Any]) -> Values:
    if expression.args:
        # Its `value` would first search it for these.
        is_known = all(_is_held_sparse(p) or p.value is not None for p in parameters)
        value = expression._value_impl() if is_known else None
    else:
        value = expression.value_sparse if _is_held_sparse(expression) else expression.value
    if value is None:
        missing = ", ".join(p.name() for p in parameters if p.value is None)
        raise ParameterError(f"the Parameter {missing} has no value; give it one before solving")
    return shaped(value, expression.shape)


def is_infinite(parameter: Any) -> bool:
    return parameter._value is not None and bool(np.isinf(stored(parameter._value)).any())


def _declared_signs(expression: Any) -> frozenset[str]:
    holds = {
        "≤": expression.is_nonneg(),
        "<": expression.is_nonneg() and expression.is_log_log_convex(),
        "≥": expression.is_nonpos(),
    }
    return frozenset(sign for sign in holds if holds[sign])


def constant(expression: Any) -> Datum:
    """An expression without variables, as CVXPY evaluates it."""
    name = given_name(expression)
    parameters = expression.parameters()
    if not parameters:
        value = _current_value(expression, [])
        is_large = type(value) is np.ndarray and value.size > LARGEST_HASHED
        return fixed(value, name, digest(id(expression)) if is_large else None)
    datum = Datum(
        expression.shape,
        lambda: _current_value(expression, parameters),
        digest(id(expression)),
        fixed=False,
        signs=lambda: _declared_signs(expression),
        name=name,
    )
    if any(map(is_infinite, parameters)):
        datum.is_unbounded = bool(np.isinf(stored(datum.read())).any())
    return datum


def derived(source: Datum, function: Callable[[Values], Values], *, keeps_sign: bool) -> Datum:
    """`function` of the data, which must keep its shape."""
    key = source.key and digest(source.key, function.__qualname__)
    if source.fixed:
        return fixed(function(source.read()), key=key)
    return Datum(
        source.shape,
        lambda: function(source.read()),
        key,
        fixed=False,
        signs=lambda: source.signs if keeps_sign else frozenset(),
    )


@lru_cache(maxsize=256)
def literal(number: float) -> str:
    """The shortest text that reads back as `number`: `1/3` rather than sixteen digits."""
    decimal = repr(float(number)).removesuffix(".0")
    fraction = Fraction(float(number)).limit_denominator(10_000)
    if float(fraction) == float(number) and len(str(fraction)) + 2 < len(decimal):
        decimal = str(fraction)
    if number == 0:
        return "0"
    return f"({decimal})" if "/" in decimal or number < 0 else decimal
