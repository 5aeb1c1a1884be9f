"""SCS, which only Python has; the choice of solver; and solving again."""

import os
import subprocess
import sys

import numpy as np
import pytest

import vericone

HEAD = "problem p := optimization "
EVERY_CONE = (
    HEAD
    + """(X : Sym[3]) (v : ℝ[3])
  minimize sum_squares(v - 1) + exp(v[0]) + abs(v[1]) + v[2]^1.5 - log_det(X) + sum(X) + trace(X)
  subject to
    ball : norm2(v) ≤ 0.5
    tie : X[0, 2] = v[1]
    pin : X[1, 1] = 2
    low : X[0, 1] ≥ 0.1
"""
)
PRECISION = """problem p (n : ℕ) (C : ℝ[n, n]) := optimization (S : Sym[n])
  maximize log_det(S) - sum(C * S) - 0.1 * sum(abs(S))
"""


def solve(text, **keywords):
    return vericone.parse(text).solve(prove=False, **keywords)


def test_scs_agrees_with_clarabel_on_every_cone():
    ours, other = (solve(EVERY_CONE, solver=name) for name in ("scs", "clarabel"))
    assert (ours.status, ours.solver) == ("optimal", "scs")
    assert ours.value == pytest.approx(other.value, rel=1e-6)
    assert ours["X"] == pytest.approx(other["X"], abs=1e-3)
    for name in ("ball", "tie", "pin", "low"):
        assert ours.duals[name] == pytest.approx(other.duals[name], abs=1e-3)


@pytest.mark.parametrize("solver", ["scs", "highs"])
@pytest.mark.parametrize(
    ("rest", "status"),
    [
        ("minimize x subject to\n x + y ≥ 3\n x ≤ 1\n y ≤ 1", "infeasible"),
        ("minimize x subject to\n x + y ≥ 3\n x ≤ 1", "unbounded"),
        ("minimize x + y subject to\n x = 1\n y = 2", "optimal"),
        ("minimize (x - 1)^2 + (y - x)^2 + 3", "optimal"),
    ],
)
def test_each_outcome(solver, rest, status):
    result = solve(f"{HEAD}(x y : ℝ) {rest}\n", solver=solver)
    assert result.status == status
    if status == "optimal":
        assert result.value == pytest.approx(3, rel=1e-6)


def test_a_large_log_det_goes_to_scs():
    # For a diagonal C, each entry of S is 1 / (C + 0.1).
    variances = np.linspace(1, 2, 25)
    result = solve(PRECISION, C=np.diag(variances))
    assert (result.status, result.solver) == ("optimal", "scs")
    assert result.value == pytest.approx(-np.log(variances + 0.1).sum() - 25, rel=1e-6)
    assert result["S"] == pytest.approx(np.diag(1 / (variances + 0.1)), abs=1e-5)


def test_clarabel_stands_in_for_an_scs_that_fails(monkeypatch):
    monkeypatch.setitem(sys.modules, "scs", None)
    result = solve(PRECISION, C=np.eye(18))
    assert (result.status, result.solver) == ("optimal", "clarabel")
    with pytest.raises(vericone.ToolError, match="scs gave no answer"):
        solve(PRECISION, C=np.eye(18), solver="scs")


def test_scs_keeps_to_limits_and_off_standard_output(capfd):
    assert solve(PRECISION, C=np.eye(9), solver="scs", max_iterations=5).status == "limit"
    assert solve(PRECISION, C=np.eye(9), solver="scs", time_limit=1e-4).status == "limit"
    solve(PRECISION, C=np.eye(3), solver="scs", verbose=True)
    written = capfd.readouterr()
    assert (written.out, "Splitting Conic Solver" in written.err) == ("", True)


def test_a_parameter_may_be_called_warm_start():
    text = "problem p (warm_start : ℝ) := optimization (x : ℝ) minimize x subject to x ≥ warm_start"
    assert solve(text, warm_start=4).value == pytest.approx(4)


def test_a_sweep_gives_what_fresh_solves_give():
    text = """problem p (m n : ℕ) (A : ℝ[m, n]) (b : ℝ[m]) (r : ℝ) := optimization (x : ℝ[n])
      minimize norm1(A @ x - b) subject to
        sum(x) ≥ r
        x ≤ 2 * abs(r) + 1
        x[0] ≤ r + 1000 * r^2
        x[0] ≥ 0"""
    random = np.random.default_rng(0)
    model = vericone.parse(text)
    for rows in (10, 300):
        a = random.standard_normal((rows, 5))
        for r, unit in [(1, 1), (1e-9, 1e6), (-1e-4, 1), (3, 1e-7), (2, 1)]:
            data = {"A": a, "b": unit * random.standard_normal(rows), "r": r}
            warm, fresh = model.solve(data, prove=False), solve(text, **data)
            assert warm.status == fresh.status == ("infeasible" if r < 0 else "optimal")
            assert r < 0 or warm.value == pytest.approx(fresh.value, rel=1e-7)


FORKING = """
import multiprocessing, numpy as np, vericone
model = vericone.parse(
    "problem p (n : ℕ) (A : ℝ[n, n]) := optimization (x : ℝ[n])"
    " minimize norm2(A @ x - 1) + norm1(x)")
def solve(_):
    a = np.random.default_rng(0).standard_normal((400, 400))
    return model.solve(A=a, prove=False, warm_start=False).value
first = solve(0)
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert abs(pool.apply_async(solve, [0]).get(120) - first) < 1e-6
"""


def test_a_worker_forked_after_a_solve_can_solve():
    environment = os.environ | {"RAYON_NUM_THREADS": "2"}
    subprocess.run([sys.executable, "-c", FORKING], check=True, env=environment)
