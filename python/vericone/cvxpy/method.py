"""The solve method: translate once, prove and solve, and put the answer where CVXPY keeps it."""

from __future__ import annotations

import warnings
from dataclasses import replace
from functools import lru_cache
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse as sp
from cvxpy import settings
from cvxpy.problems.problem import SolverStats
from cvxpy.reductions.solution import Solution

from .._errors import InputError
from .._model import Model, parse
from .._results import Result
from .constants import dense
from .errors import SolveError, in_cvxpy_terms
from .memory import Memory, memory_of
from .options import solve_options
from .translation import Translation


@lru_cache(maxsize=16)
def _model(text: str) -> Model:
    return parse(text, "from_cvxpy.cvx")


def _clear(problem: Any, memory: Memory) -> None:
    for variable in memory.graph.variables:
        variable.save_value(None)
    for constraint in problem.constraints:
        for dual in constraint.dual_variables:
            dual.save_value(None)
    problem._value = problem._status = problem._solution = problem._solver_stats = None


def _within_sign(variable: Any, value: Any) -> Any:
    """As in CVXPY, a Variable's value has its sign exactly."""
    if sp.issparse(value) or not (variable.is_nonneg() or variable.is_nonpos()):
        return value
    return np.asarray((np.maximum if variable.is_nonneg() else np.minimum)(value, 0))


def _store_optimum(memory: Memory, translation: Translation, result: Result) -> float:
    point = translation.point(result.variables)
    variables = [
        (v, point[v.id] if v.id in point else np.zeros(v.shape)) for v in memory.graph.variables
    ]
    for variable, value in variables:
        variable.save_value(value)
    memory.check.run(result)
    for variable, value in variables:
        variable.save_value(_within_sign(variable, value))
    assert result.value is not None
    for constraint, values in translation.duals(result.duals):
        if translation.geometric:
            # CVXPY's multipliers are those of the logarithms of the objective and of both sides.
            values = [values[0] * dense(constraint.args[0].value) / result.value]
        for dual, value in zip(constraint.dual_variables, values, strict=True):
            dual.save_value(value)
    return np.float64(result.value)


def _store(problem: Any, memory: Memory, translation: Translation, result: Result) -> None:
    if result.status == "limit":
        raise SolveError("the solver reached its limit before it had an answer", result.notes)
    if result.status.startswith("optimal"):
        value = _store_optimum(memory, translation, result)
    else:
        is_worst = result.status.startswith("infeasible")
        value = np.inf if is_worst == isinstance(problem.objective, cp.Minimize) else -np.inf
    primal = {
        variable.id: variable._value for variable in memory.graph.variables if result.variables
    }
    duals = {c.id: c.dual_value for c in problem.constraints if result.variables}
    problem._status, problem._value = result.status, value
    problem._solve_time = result.seconds.solve
    problem._compilation_time = result.seconds.compile
    statistics = {
        settings.SOLVE_TIME: result.seconds.solve,
        settings.SETUP_TIME: result.seconds.compile,
        settings.EXTRA_STATS: result,
    }
    problem._solution = Solution(result.status, value, primal, duals, statistics)
    problem._solver_stats = SolverStats.from_dict(statistics, (result.solver or "").upper())


def _certified(
    result: Result, model: Model, data: dict[str, Any], options: dict[str, Any]
) -> Result:
    if not options.get("prove", True):
        raise InputError("a certificate is a proof, so certify=True cannot go with prove=False")
    certificate = model.certify(data, **{k: v for k, v in options.items() if k != "prove"})
    if not certificate.certified:
        warnings.warn(" ".join(["Not fully certified.", *certificate.notes]), stacklevel=4)
    return replace(result, certificate=certificate)


def solve(
    problem: Any,
    solver: str | None = None,
    *,
    gp: bool = False,
    certify: bool = False,
    **keywords: Any,
) -> Any:
    """What `problem.solve(method="vericone", ...)` runs. Returns the optimal value."""
    options = solve_options({"solver": solver, **keywords})
    # Problems of one text share a model, but a new one starts afresh.
    options["warm_start"] = options.get("warm_start", True) and problem.status is not None
    memory = memory_of(problem)
    _clear(problem, memory)
    # A certificate must speak of the user's matrices, and not of their factors.
    translation = memory.translation(geometric=bool(gp), exact=bool(certify))
    data = translation.data()
    with in_cvxpy_terms():
        result = _model(translation.text).solve(data, **options)
        if certify:
            result = _certified(result, _model(translation.text), data, options)
    try:
        _store(problem, memory, translation, result)
    except BaseException:
        _clear(problem, memory)
        raise
    if result.status.endswith("inaccurate"):
        warnings.warn("Solution may be inaccurate. " + "; ".join(result.notes), stacklevel=3)
    return problem.value
