"""How the two sides are timed, and how each compiles the same data for Clarabel."""

import gc
import statistics
import time
import warnings
from collections.abc import Callable
from typing import Any

import cvxpy as cp
from cases import Case, Data

import vericone

TOLERANCE = 1e-9
CLARABEL: dict[str, Any] = {
    "solver": cp.CLARABEL,
    "tol_gap_abs": TOLERANCE,
    "tol_gap_rel": TOLERANCE,
    "tol_feas": TOLERANCE,
}
BACKENDS = ("CPP", "SCIPY", "COO")

warnings.simplefilter("ignore")


def seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(runs: int, *sides: Callable[[], object]) -> list[float]:
    """The sides take turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[seconds(side) for side in sides] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def our_compile(text: str, data: Data) -> vericone.Result:
    """With no time for the solver, a solve stops once it has built and checked the matrices."""
    result = vericone.parse(text).solve(data, solver="clarabel", time_limit=1e-9)
    assert (result.status, result.proof.state) == ("limit", "checked")
    return result


def their_compile(case: Case, data: Data, backend: str) -> None:
    case.twin(data).get_problem_data(cp.CLARABEL, canon_backend=backend)


def best_backend(case: Case, data: Data) -> str:
    def trial(backend: str) -> float:
        first = seconds(lambda: their_compile(case, data, backend))
        return first if first > 3 else seconds(lambda: their_compile(case, data, backend))

    return min(BACKENDS, key=trial)


def assert_equal(ours: float, theirs: float) -> None:
    assert abs(ours - theirs) <= 1e-6 * (1 + abs(theirs)), (ours, theirs)
