"""What `solve` leaves in the problem, what it accepts, and what it refuses."""

import pickle

import cvxpy as cp
import numpy as np
import pytest
import scipy.sparse as sp
from cvxpy.transforms.partial_optimize import partial_optimize

import vericone
from vericone.cvxpy import SolveError, UnsupportedError, memory, reader, to_data, to_model
from vericone.cvxpy.errors import NotConvexError, in_cvxpy_terms


def solve(problem, **options):
    return problem.solve(method="vericone", prove=False, **options)


def lasso(rows, columns, weight):
    rng = np.random.default_rng(rows)
    x = cp.Variable(columns, name="weights")
    residual = rng.normal(size=(rows, columns)) @ x - rng.normal(size=rows)
    return cp.Problem(cp.Minimize(cp.sum_squares(residual) + weight * cp.norm1(x)), [x >= 0])


def test_text_is_readable_and_solves_alone():
    problem = lasso(8, 3, cp.Parameter(nonneg=True, name="λ", value=0.5))
    text = to_model(problem)
    assert "minimize sum_squares(A1 @ weights - b1) + λ * norm1(weights)" in text
    assert "c1 : 0 ≤ weights" in text
    alone = vericone.parse(text).solve(to_data(problem), prove=False)
    assert alone.value == pytest.approx(problem.solve(), rel=1e-5)


def test_sizes_and_numbers_are_not_in_the_text():
    assert to_model(lasso(8, 3, 0.5)) == to_model(lasso(5, 5, 1)) == to_model(lasso(2, 90, 7))


@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
def test_infeasible_and_unbounded_clear_the_last_answer(sense):
    x, low, slope = cp.Variable(), cp.Parameter(value=0), cp.Parameter(value=-1)
    sign = 1 if sense is cp.Minimize else -1
    y = cp.Variable()
    problem = cp.Problem(sense(sign * (x + slope * y)), [x >= low, x <= 1, y <= 2])
    assert solve(problem) == pytest.approx(-2 * sign)
    assert x.value.shape == ()
    for parameter, value, status in ((slope, 1, "unbounded"), (low, 3, "infeasible")):
        parameter.value = value
        assert solve(problem) == sign * (np.inf if status == "infeasible" else -np.inf)
        assert problem.status == status
        assert x.value is None
        assert problem.constraints[0].dual_value is None
    assert problem.solver_stats.extra_stats.conflict == ["c1", "c2"]


def test_a_new_parameter_value_needs_no_translation(monkeypatch):
    weight = cp.Parameter(nonneg=True, value=0.1)
    problem = lasso(8, 3, weight)
    solve(problem)
    monkeypatch.setattr(memory, "translate", None)
    weight.value = 2
    assert solve(problem) == pytest.approx(lasso(8, 3, 2).solve(), rel=1e-5)


def test_a_parameter_may_become_infinite():
    x, limit = cp.Variable(2), cp.Parameter(2, value=np.zeros(2))
    problem = cp.Problem(cp.Minimize(cp.sum_squares(x - 1)), [x <= limit])
    for limit.value, value in (([0, 0], 2), ([np.inf, 0], 1), ([-1, np.inf], 4), ([0, 0], 2)):
        assert solve(problem) == pytest.approx(value, abs=1e-6)


def test_a_failure_leaves_no_stale_answer():
    weight = cp.Parameter(nonneg=True, name="weight", value=1)
    problem = lasso(8, 3, weight)
    solve(problem)
    weight.value = None
    with pytest.raises(cp.error.ParameterError, match="weight has no value"):
        solve(problem)
    assert (problem.status, problem.value, problem.variables()[0].value) == (None, None, None)


def test_sparse_constants_stay_sparse():
    x = cp.Variable(20_000)
    matrix = cp.Constant(sp.eye(20_000, format="csc"))
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [(2.5 * matrix.T + matrix / 2) @ x >= 3])
    assert all(sp.issparse(value) for value in to_data(problem).values() if np.ndim(value) == 2)
    assert solve(problem) == pytest.approx(20_000)


def test_names_are_never_read_as_text():
    names = ["sum_squares", "for", "x y", "1", "k", "twin", "twin", "a : ℝ) -- \n minimize 0"]
    parts = [cp.Variable(1 + k, name=name) for k, name in enumerate(names)]
    problem = cp.Problem(cp.Minimize(sum(cp.sum_squares(x - x.size) for x in parts)))
    solve(problem)
    for x in parts:
        np.testing.assert_allclose(x.value, x.size, atol=1e-4)


def test_options():
    problem = lasso(8, 3, 1)
    solve(problem, solver=cp.CLARABEL, warm_start=True, eps_abs=1e-6, eps_rel=1e-7, max_iter=99)
    assert problem.solver_stats.solver_name == "CLARABEL"
    assert pickle.loads(pickle.dumps(problem)).value == problem.value
    with pytest.raises(vericone.InputError, match="`rho` is not an option"):
        solve(problem, rho=1)
    with pytest.raises(vericone.InputError, match="clarabel"):
        solve(problem, solver=cp.OSQP)
    with pytest.raises(cp.SolverError, match="limit"):
        solve(problem, max_iters=1)


def test_a_general_power_cone():
    x, z = cp.Variable(2), cp.Variable()
    cone = cp.PowConeND(x, z, np.array([0.25, 0.75]))
    problem = cp.Problem(cp.Maximize(z), [cone, cp.sum(x) <= 1])
    assert solve(problem) == pytest.approx(0.25**0.25 * 0.75**0.75)


def test_an_optimum_at_the_edge_of_a_domain():
    x = cp.Variable(2)
    problem = cp.Problem(cp.Maximize(cp.sum(cp.entr(x))), [x[0] == 0])
    assert solve(problem) == pytest.approx(1 / np.e, abs=1e-6)


def test_an_exponent_is_not_rounded():
    x = cp.Variable()
    problem = cp.Problem(cp.Minimize(cp.power(x, 1.2345678)), [x >= 1000])
    assert solve(problem) == pytest.approx(1000**1.2345678, rel=1e-7)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: cp.Variable(integer=True, name="count"), "count is integer"),
        (lambda: cp.sum(cp.Variable(2, boolean=True, name="on")), "on is boolean"),
        (lambda: cp.abs(cp.Variable(complex=True, name="z")), "z is complex"),
        (lambda: cp.abs(cp.Variable() + 1j), "complex"),
        (lambda: cp.sum(cp.Variable((2, 2, 2), name="cube")), "cube has 3 axes"),
        (lambda: partial_optimize((p := lasso(2, 2, 1)), p.variables()), "partial_optimize"),
        (lambda: cp.ceil(cp.Variable()), "atom ceil"),
        (lambda: -cp.von_neumann_entr(cp.Variable((2, 2), PSD=True)), "atom von_neumann_entr"),
    ],
)
def test_what_is_unsupported_is_named(make, words):
    with pytest.raises(UnsupportedError, match=words):
        solve(cp.Problem(cp.Minimize(make())))


def test_an_unsupported_constraint_is_named():
    x = cp.Variable()
    with pytest.raises(cp.SolverError, match="constraint FiniteSet"):
        solve(cp.Problem(cp.Minimize(x), [cp.FiniteSet(x, [1, 2])]))


def test_data_must_be_finite():
    with pytest.raises(vericone.InputError, match="NaN"):
        solve(cp.Problem(cp.Minimize(cp.norm(cp.Variable(2) - np.array([1, np.nan])))))


@pytest.mark.parametrize("where", ["objective", "constraint 0"])
def test_a_wrong_translation_is_caught(monkeypatch, where):
    monkeypatch.setitem(reader.RULES, "exp", reader.RULES["logistic"])
    x = cp.Variable()
    if where == "objective":
        problem = cp.Problem(cp.Minimize(cp.exp(x)), [x >= 1])
    else:
        problem = cp.Problem(cp.Maximize(x), [cp.exp(x) <= 2])
    with pytest.raises(SolveError, match=where):
        solve(problem)
    assert x.value is None


def test_a_value_that_is_not_attained_reaches_either_handler():
    error = vericone.NotAttainedError("1 is not attained")
    error.value = 1.0
    with pytest.raises(NotConvexError) as raised, in_cvxpy_terms():
        raise error
    again = pickle.loads(pickle.dumps(raised.value))
    assert isinstance(again, vericone.NotAttainedError)
    assert again.value == 1
