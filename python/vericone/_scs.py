"""Runs SCS for the compiled part, which prepares its problem and judges its answer."""

from __future__ import annotations

import math
import signal
import sys
from contextlib import nullcontext, redirect_stdout
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from . import _native

if TYPE_CHECKING:
    from numpy.typing import NDArray

    _Vector = NDArray[Any]
    _Columns = tuple[_Vector, _Vector, _Vector]

_STATUSES = {1: "solved", -1: "unbounded", -2: "infeasible"}
_INTERRUPTED = -5
# SCS's defaults suit four or five digits. For seven, these save a third of the steps on log_det
# and on nuclear norms.
_FIRST_SCALE = 0.2
_FOR_MANY_DIGITS = {"alpha": 1.7, "acceleration_type_1": 0, "acceleration_interval": 3}


def solve(
    p: _Columns,
    q: _Vector,
    a: _Columns,
    b: _Vector,
    cones: dict[str, object],
    start: tuple[_Vector, _Vector, _Vector, float],
    limits: tuple[float, int, float, bool],
) -> tuple[str, int, _Vector, _Vector, _Vector, float] | str:
    """The status, the iterations, x, s, y and the scale; or why there are none."""
    tolerance, iterations, seconds, verbose = limits
    x, s, y, scale = start
    settings: dict[str, object] = {
        "eps_abs": tolerance,
        "eps_rel": tolerance,
        "eps_infeas": tolerance / 100,
        "max_iters": iterations,
        "time_limit_secs": max(seconds, 1e-6) if math.isfinite(seconds) else 0.0,
        "verbose": verbose,
    }
    warm = {"x": x.copy(), "s": s.copy(), "y": y.copy()} if x.size else {}
    settings["scale"] = scale if warm else _FIRST_SCALE
    try:
        import scs
        from scipy.sparse import csc_matrix

        if hasattr(scs, "LinearSolver"):  # from version 3.3
            # This one's eigenvalues come from OpenBLAS, which is as quick on any maker's processor.
            settings |= {"linear_solver": scs.LinearSolver.QDLDL, **_FOR_MANY_DIGITS}
        data = {"A": csc_matrix(a, (b.size, q.size), copy=True), "b": b.copy(), "c": q.copy()}
        if p[0].size:
            data["P"] = csc_matrix(p, (q.size, q.size), copy=True)
        with redirect_stdout(sys.stderr) if verbose else nullcontext():
            found = scs.SCS(data, cones, **settings).solve(warm_start=bool(warm), **warm)
    except (ImportError, TypeError, ValueError) as error:
        return str(error)
    info = found["info"]
    if info["status_val"] == _INTERRUPTED:
        # SCS caught the signal that Python would have.
        signal.raise_signal(signal.SIGINT)
    short = "iterations" if info["iter"] >= iterations else "stalled"
    status = _STATUSES.get(info["status_val"], short)
    return status, info["iter"], found["x"], found["s"], found["y"], info["scale"]


def provide() -> None:
    """Importing it takes long, so that waits until a problem needs it."""
    if find_spec("scs") is not None:
        _native.provide_scs(solve)
