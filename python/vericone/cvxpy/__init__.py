"""Proofs for CVXPY's problems.

import vericone.cvxpy
problem.solve(method="vericone")
problem.solver_stats.extra_stats.proof.state
"""

from typing import Any

try:
    import cvxpy as _cp
except ModuleNotFoundError as error:
    raise ImportError("vericone.cvxpy needs CVXPY: run `pip install cvxpy`") from error

from .errors import NotAttainedError, NotConvexError, SolveError, UnsupportedError
from .memory import memory_of as _memory_of
from .method import solve as _solve

__all__ = [
    "NotAttainedError",
    "NotConvexError",
    "SolveError",
    "UnsupportedError",
    "to_data",
    "to_model",
]


def to_model(problem: _cp.Problem, *, gp: bool = False) -> str:
    """The problem in Vericone's language: the text that a proof is about."""
    return _memory_of(problem).translation(geometric=gp).text


def to_data(problem: _cp.Problem, *, gp: bool = False) -> dict[str, Any]:
    """The data for that text: `vericone.parse(to_model(problem)).solve(to_data(problem))`."""
    return _memory_of(problem).translation(geometric=gp).data()


_cp.Problem.register_solve("vericone", _solve)
