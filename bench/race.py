"""From the call to the answer: the bridge, against the quickest of CVXPY's open solvers.

Each side builds its Problem and solves it, with the proof cached and no warm start. A solver of
CVXPY's counts if its value is right to 1e-5. It runs with CVXPY's defaults, and only if those miss
with tighter tolerances. Ours has its defaults, which promise 1e-6.
"""

import math
import multiprocessing
import statistics
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

import cvxpy as cp
import numpy as np
from kinds import KINDS, Builder
from measure import medians, seconds

import vericone.cvxpy  # noqa: F401

ACCURACY = 1e-5
NEAR = 1.5
Settings = dict[str, Any]
Case = tuple[str, int, int]  # A kind, a size and a seed.


def our_answer(build: Builder) -> cp.Problem:
    problem = build()
    problem.solve(method="vericone", warm_start=False)
    assert (problem.status, problem.solver_stats.extra_stats.proof.state) == ("optimal", "checked")
    return problem


def ladder(solver: str) -> Iterator[Settings]:
    yield {"solver": solver}
    if solver in (cp.SCS, cp.OSQP):
        for tolerance in (1e-6, 1e-7):
            yield {"solver": solver, "eps_abs": tolerance, "eps_rel": tolerance}


def draw(name: str, size: int, seed: int) -> Builder:
    return KINDS[name].draw(size, np.random.default_rng(seed))


def solve_and_report(pipe: Connection, case: Case, settings: Settings) -> None:
    build = draw(*case)
    cp.Problem(cp.Minimize(cp.abs(cp.Variable()))).solve(**settings)  # This loads the solver.
    pipe.send("ready")
    problem = build()
    with suppress(cp.SolverError):
        problem.solve(**settings)
    pipe.send(problem.value if problem.status == "optimal" else math.nan)


def trial(case: Case, settings: Settings, limit: float) -> tuple[float, float]:
    """Seconds and value, from a process that can be killed: a solver's own limit is not prompt."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["race"])
    ours, theirs = context.Pipe()
    process = context.Process(target=solve_and_report, args=(theirs, case, settings))
    process.start()
    theirs.close()
    ours.recv()
    time, value = seconds(lambda: ours.poll(limit)), math.nan
    with suppress(EOFError):
        value = ours.recv() if ours.poll() else value
    process.kill()
    process.join()
    return time, value


def rivals(case: Case, value: float, our_seconds: float) -> list[Settings]:
    """Those that are near enough to the quickest for noise to hide their order."""
    times: list[tuple[float, Settings]] = []
    for solver in (cp.HIGHS, cp.SCS, cp.CLARABEL, cp.OSQP):
        for settings in ladder(solver):
            limit = NEAR * min((time for time, _ in times), default=100 * our_seconds)
            time, found = trial(case, settings, limit)
            is_right = abs(found - value) <= ACCURACY * max(1, abs(value))
            if is_right:
                times.append((time, settings))
            if is_right or math.isnan(found):
                break
    quickest = min((time for time, _ in times), default=math.inf)
    return [settings for time, settings in times if time <= NEAR * quickest]


def row(name: str, size: int, runs: int, seed: int) -> float:
    kind = KINDS[name]
    build = draw(name, size, seed)
    solved = our_answer(build)  # Its proof is cached from here on.
    field = rivals((name, size, seed), solved.value, seconds(lambda: our_answer(build)))
    assert field, f"none of CVXPY's solvers reaches {solved.value} on {kind.title(size)}"
    ours, *others = medians(
        runs,
        lambda: our_answer(build),
        *(lambda settings=settings: build().solve(**settings) for settings in field),
    )
    theirs, best = min(zip(others, field, strict=True), key=lambda pair: pair[0])
    rival = best["solver"].lower() + (f" at {best['eps_abs']:g}" if "eps_abs" in best else "")
    print(
        f"| {kind.title(size)} | {solved.solver_stats.solver_name.lower()} | {ours:.3f} "
        f"| {rival} | {theirs:.3f} | {theirs / ours:.1f} |"
    )
    return theirs / ours


def race(names: list[str], runs: int, seed: int, scale: float) -> None:
    print("| From call to answer | Our solver | Seconds | Their best | Seconds | Ratio |")
    print("|---|---|--:|---|--:|--:|")
    ratios = [
        row(name, round(scale * size), runs, seed) for name in names for size in KINDS[name].sizes
    ]
    print(f"| Geometric mean | | | | | {statistics.geometric_mean(ratios):.1f} |")
