"""Quadratic forms. A large one is written as the squares of a factor, if that is sure to be right.

The core would take the matrix's root, by its eigenvectors. Whatever is not plainly definite still
goes there, to be repaired or refused.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import scipy.sparse as sp
from cvxpy.atoms.affine.wraps import psd_wrap
from cvxpy.error import ParameterError

from .affine import matrix_product
from .arrays import call, negated, reshaped, symmetric_part
from .constants import constant, dense, derived, fixed, stored
from .dense_factor import dense_factor, is_nearly_semidefinite
from .graph import kind
from .sparse_factor import is_large_and_sparse, sparse_factor
from .terms import Apply, Datum, Operation, Term, Values, digest

_LARGEST_UNFACTORED_SIDE = 50


def _symmetrized(matrix: Values) -> Values:
    return (matrix + matrix.T) / 2


def _is_single_precision(matrix: Values) -> bool:
    entries = stored(matrix)
    with np.errstate(over="ignore"):
        return bool(np.all(entries.astype(np.float32) == entries))


class Form:
    """The matrix of some quadratic forms."""

    def __init__(self, given: Any) -> None:
        self._matrix = constant(given)
        self._is_large = given.shape[0] > _LARGEST_UNFACTORED_SIDE
        # The last value that was factored, and what came of it.
        self._factored: tuple[Values, Values | None] | None = None
        # What CVXPY is asked about. Its own test of a matrix takes longer than a whole solve.
        self.specimen = given
        self.sign: str | None = None
        if kind(given) == "Constant" and self._is_large and not sp.issparse(given.value):
            self.sign = "-" if given.value.trace() < 0 else ""
            if self._dense_factor() is not None or is_nearly_semidefinite(self._signed()):
                self.specimen = -psd_wrap(-given) if self.sign else psd_wrap(given)
        self.sign = "" if self.specimen.is_psd() else "-" if self.specimen.is_nsd() else None

    def _signed(self) -> Values:
        return -self._matrix.read() if self.sign else self._matrix.read()

    def _dense_factor(self) -> Values | None:
        value = self._signed()
        if is_large_and_sparse(value) if self._matrix.fixed else sp.issparse(value):
            return None
        value = dense(value)
        known = self._factored
        if known is None or not (known[0] is value or np.array_equal(known[0], value)):
            known = (value if self._matrix.fixed else value.copy(), dense_factor(value))
            self._factored = known
        return known[1]

    def is_factored(self) -> bool:
        """Whether the matrix has a dense factor, at the Parameters' present values."""
        if self.sign is None or not self._is_large:
            return False
        if self._matrix.fixed:
            return self._fixed_factor is not None
        try:
            return self._dense_factor() is not None
        except ParameterError:
            return True

    @cached_property
    def _fixed_factor(self) -> Values | None:
        return self._dense_factor()

    @cached_property
    def _dense(self) -> Datum:
        is_fixed = self._matrix.fixed
        read = (lambda: self._fixed_factor) if is_fixed else self._dense_factor
        return Datum(self._matrix.shape, read, digest(id(self)), fixed=is_fixed, signs=frozenset)

    @cached_property
    def _sparse(self) -> Datum | None:
        if self.sign is None or not self._matrix.fixed or not is_large_and_sparse(self._signed()):
            return None
        factor = sparse_factor(_symmetrized(self._signed()))
        return None if factor is None else fixed(factor)

    @cached_property
    def _symmetric(self) -> Term:
        """The symmetric part. Taken here, it would hide from the core how it was rounded."""
        matrix = self._matrix
        if matrix.fixed:
            values = matrix.read()
            if _is_single_precision(values) and not _is_single_precision(_symmetrized(values)):
                return symmetric_part(matrix)
        symmetrized = derived(matrix, _symmetrized, keeps_sign=True)
        symmetrized.name = matrix.name
        return symmetrized

    def of(self, x: Term, *, is_factored: bool) -> Term:
        x = reshaped(x, (x.size,))
        factor = (self._dense if is_factored else self._sparse) if x.is_affine else None
        if factor is not None:
            squares = call(Operation("sum_squares({0})", ""), [matrix_product(factor, x)])
            return negated(squares) if self.sign else squares
        operation = Operation(
            "quad_form({0}, {1})",
            "n, n n ->",
            reads_signs=not x.is_affine,
            hypothesis="" if self.sign is None else f"posSemidef({self.sign}{{1:5}})",
        )
        return Apply(operation, [x, self._symmetric], ())
