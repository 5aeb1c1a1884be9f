"""Cholesky's factor of a dense matrix, which costs a twentieth of its eigenvectors.

In floating point, entry (i, j) of FᵀF misses by at most (n + 1)·2⁻⁵³·√(PᵢᵢPⱼⱼ), in any units
(Higham, Accuracy and Stability of Numerical Algorithms, chapter 10).
"""

from __future__ import annotations

import numpy as np
from cvxpy.settings import EIGVAL_TOL
from scipy.linalg.lapack import dpocon, dpotrf

from .terms import Floats

# That miss moves the eigenvalues by n² roundings at most. The least must be well clear of it.
_MARGIN = 100 * 2.0**-53


def _cholesky(matrix: Floats, shift: float) -> tuple[Floats, Floats] | None:
    """The lower factor of the symmetric part, stored by columns; and the diagonal."""
    symmetric = matrix + matrix.T
    symmetric *= 0.5
    diagonal = symmetric.diagonal() + shift
    np.fill_diagonal(symmetric, diagonal)
    lower, failure = dpotrf(np.ascontiguousarray(symmetric).T, lower=True, overwrite_a=True)
    return None if failure or not np.isfinite(lower.diagonal()).all() else (lower, diagonal)


def dense_factor(matrix: Floats) -> Floats | None:
    """A triangular F for which FᵀF is the symmetric part, if that is definite beyond doubt."""
    found = _cholesky(matrix, 0)
    if found is None:
        return None
    lower, diagonal = found
    # For the matrix with its diagonal scaled to 1, this estimates a bound below the eigenvalues.
    least, _ = dpocon(lower / np.sqrt(diagonal)[:, None], 1.0, uplo="L")
    return lower.T if least > _MARGIN * len(diagonal) ** 2 else None


def is_nearly_semidefinite(matrix: Floats) -> bool:
    """If so, CVXPY would take it for semidefinite."""
    return _cholesky(matrix, EIGVAL_TOL) is not None
