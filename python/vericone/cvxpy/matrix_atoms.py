"""CVXPY's nonlinear atoms of matrices."""

from __future__ import annotations

import math
from typing import Any

from .affine import Rule
from .arrays import call, reshaped, symmetric_part
from .constants import literal
from .terms import Apply, Level, Operation, Term


def _symmetric(argument: Any, matrix: Term) -> Term:
    """The language demands exact symmetry, where CVXPY forgives rounding errors in data."""
    return symmetric_part(matrix) if argument.is_symmetric() else matrix


def _of_square(template: str, matrix: Term, level: Level = Level.ATOM) -> Term:
    return Apply(Operation(template, "n n ->", level), [matrix], ())


def _matrix_frac(node: Any, x: Term, matrix: Term) -> Term:
    x = x if x.shape else reshaped(x, (1,))
    signature = "n, n n ->" if len(x.shape) == 1 else "n m, n n ->"
    operation = Operation("matrix_frac({0}, {1})", signature)
    return Apply(operation, [x, _symmetric(node.args[1], matrix)], ())


def _lambda_sum_largest(node: Any, x: Term) -> Term:
    k = min(node.k, x.shape[0])
    whole = math.floor(k)
    shares = {whole: 1 - (k - whole), whole + 1: k - whole}
    template = " + ".join(
        ("" if share == 1 else f"{literal(share)} * ") + f"lambda_sum_largest({{0}}, {count})"
        for count, share in shares.items()
        if count > 0 and share > 0
    )
    level = Level.ATOM if k == whole else Level.SUM
    return _of_square(template, _symmetric(node.args[0], x), level)


MATRIX_RULES: dict[str, Rule] = {
    "MatrixFrac": _matrix_frac,
    "lambda_max": lambda node, x: _of_square("lambda_max({0})", _symmetric(node.args[0], x)),
    "lambda_sum_largest": _lambda_sum_largest,
    "tr_inv": lambda node, x: _of_square("tr_inv({0})", _symmetric(node.args[0], x)),
    "log_det": lambda _, x: _of_square("log_det({0})", symmetric_part(x)),
    "sigma_max": lambda _, x: call(Operation("sigma_max({0})", ""), [x]),
    "normNuc": lambda _, x: call(Operation("norm_nuc({0})", ""), [x]),
}
