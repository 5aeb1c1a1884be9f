"""The factor of a large sparse quadratic form.

The core takes a matrix's root, which is dense even for a tridiagonal one. Any other matrix goes to
the core, as does one whose factor fails its check here; the core repairs it or refuses it.
"""

from __future__ import annotations

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from .constants import stored
from .terms import Values

_LARGEST_DENSE_SIDE = 200
_DENSEST = 0.1
# With a diagonal of 1: what keeps the pivots of a singular matrix from 0, how small a pivot is then
# taken for 0, and how far an entry of FᵀF may miss.
_SHIFT = 1e-15
_NOISE = 1e-10
_ACCURACY = 1e-10


def is_large_and_sparse(matrix: Values) -> bool:
    side: int = matrix.shape[0]
    return (
        side > _LARGEST_DENSE_SIDE and int(np.count_nonzero(stored(matrix))) <= _DENSEST * side**2
    )


def sparse_factor(matrix: Values) -> Values | None:
    """A square F for which FᵀF is the symmetric `matrix`."""
    side = matrix.shape[0]
    diagonal = matrix.diagonal()
    if not np.all(diagonal >= 0):
        return None
    sizes = np.sqrt(diagonal)
    scales = sp.diags(1 / np.where(sizes > 0, sizes, 1))
    unit = sp.csc_matrix(scales @ sp.csr_matrix(matrix) @ scales)
    if np.any(abs(unit) @ (sizes == 0)):
        return None
    try:
        parts = splu(
            sp.csc_matrix(unit + _SHIFT * sp.identity(side)),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )
    except RuntimeError:
        return None
    pivots = parts.U.diagonal()
    roots = np.sqrt(np.where(pivots > _NOISE, pivots, 0))
    factor = sp.csc_matrix(sp.diags(roots) @ parts.L.T)[:, parts.perm_c]
    if not abs(factor.T @ factor - unit).max() <= _ACCURACY:
        return None
    return sp.csr_matrix(factor @ sp.diags(sizes))
