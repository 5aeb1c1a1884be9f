"""Vericone beside CVXPY. Prints the tables of docs/performance.md."""

import argparse
import os
import statistics
import sys
import tempfile
from functools import cache
from unittest.mock import patch

import cvxpy as cp
import numpy as np
from cases import CASES, control, regression, system
from kinds import KINDS
from measure import (
    CLARABEL,
    assert_equal,
    best_backend,
    medians,
    our_compile,
    their_compile,
)
from memory import added_by
from processes import ROOT, whole_process, written_constraints
from race import race

import vericone


@cache
def backend_for(name: str) -> str:
    return best_backend(CASES[name], CASES[name].data(1))


def compile_row(name: str, runs: int) -> float:
    case, backend = CASES[name], backend_for(name)
    data, text = case.data(1), case.text
    our_compile(text, data)  # Its proof is cached from here on.
    ours, theirs = medians(
        runs, lambda: our_compile(text, data), lambda: their_compile(case, data, backend)
    )
    our_memory, their_memory = added_by(name, "vericone"), added_by(name, backend)
    print(
        f"| {case.title} | {backend} | {1000 * ours:.1f} | {1000 * theirs:.1f} "
        f"| {theirs / ours:.1f} | {our_memory:.1f} | {their_memory:.1f} "
        f"| {their_memory / our_memory:.1f} |"
    )
    return theirs / ours


def compiling(names: list[str], runs: int) -> None:
    print("| Compile | Back end | Ours, ms | CVXPY, ms | Ratio | Ours, MiB | CVXPY, MiB | Ratio |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    ratios = {name: compile_row(name, runs) for name in names}
    if vectorised := [ratio for name, ratio in ratios.items() if name != "loop"]:
        mean = statistics.geometric_mean(vectorised)
        print(f"| Geometric mean, without the loop | | | | {mean:.1f} | | | |")


def growth_row(name: str, runs: int) -> None:
    case = CASES[name]
    text, small, large = case.text, case.data(1), case.data(10)
    our_compile(text, small)
    before, after = medians(
        runs, lambda: our_compile(text, small), lambda: our_compile(text, large)
    )
    memory = added_by(name, "vericone", 10) / added_by(name, "vericone")
    proof = "the same" if our_compile(text, large).proof.cached else "another"
    print(f"| {case.title} | {after / before:.1f} | {memory:.1f} | {proof} |")


def growth(names: list[str], runs: int) -> None:
    print("| Ten times the data of | Compile time | Memory | Proof |\n|---|--:|--:|---|")
    # The semidefinite cases would pass Clarabel's limit on a cone's size.
    for name in (name for name in names if name not in {"max_cut", "log_det", "loop"}):
        growth_row(name, runs)


def new_data(runs: int) -> None:
    """A controller of 4 states and 5 steps, solved from 100 starting points."""
    data = system(4, 2, 5)
    starts = 3 * np.random.default_rng(10).standard_normal((100, 4))
    model, start = vericone.parse(CASES["control"].text), cp.Parameter(4)
    problem = control(data | {"start": start})

    def ours() -> list[float]:
        return [model.solve(data | {"start": point}).value for point in starts]

    def theirs() -> list[float]:
        values = []
        for start.value in starts:
            values.append(problem.solve(**CLARABEL))
        return values

    for pair in zip(ours(), theirs(), strict=True):
        assert_equal(*pair)
    mine, other = medians(runs, ours, theirs)
    print("| New data for a loaded model | Vericone | CVXPY | Ratio |\n|---|--:|--:|--:|")
    print(
        f"| 100 small solves | {1000 * mine:.1f} ms | {1000 * other:.1f} ms | {other / mine:.1f} |"
    )


def certify_row(title: str, a: np.ndarray, b: np.ndarray, runs: int) -> None:
    found = []

    def certify() -> None:
        with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, VERICONE_CACHE=empty):
            found.append(vericone.load(ROOT / "examples/lasso.cvx").certify(A=a, b=b, λ=0.1))

    (time,) = medians(runs, certify)
    print(f"| {title} | {time:.1f} | {1 - found[0].lower / found[0].upper:.0e} |")


def certifying(runs: int) -> None:
    features, targets = (
        np.loadtxt(ROOT / f"examples/data/diabetes_{name}.csv", delimiter=",", skiprows=1)
        for name in ("features", "progression")
    )
    tables = {"Diabetes, 442 × 10": (features, targets)}
    tables |= {f"Random, {m} × {n}": regression(m, n) for m, n in ((4420, 10), (442, 100))}
    print("| Certifying the lasso | Seconds | Relative width |\n|---|--:|--:|")
    for title, (a, b) in tables.items():
        certify_row(title, a, b, runs)


def main() -> None:
    parts = {
        "solve": lambda: race(chosen.kinds, chosen.runs, chosen.seed, chosen.scale),
        "compile": lambda: compiling(chosen.cases, chosen.runs),
        "growth": lambda: growth(chosen.cases, chosen.runs),
        "process": lambda: whole_process(chosen.runs),
        "new-data": lambda: new_data(chosen.runs),
        "written": lambda: written_constraints(chosen.runs),
        "certify": lambda: certifying(chosen.runs),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--seed", type=int, default=0, help="for the data of the kinds")
    parser.add_argument("--scale", type=float, default=1, help="multiplies their sizes")
    parser.add_argument("--runs", type=int, default=5)
    chosen = parser.parse_args()
    sys.stdout.reconfigure(line_buffering=True)
    print(f"CVXPY {cp.__version__}, medians of {chosen.runs}\n")
    with tempfile.TemporaryDirectory() as proofs:
        os.environ["VERICONE_CACHE"] = proofs
        for part in chosen.parts:
            parts[part]()
            print()


if __name__ == "__main__":
    main()
