"""A quadratic form means the same in any units, and a false promise about it is refused."""

import cvxpy as cp
import numpy as np
import pytest
import scipy.sparse as sp
from comparing import assert_agrees
from cvxpy.atoms.affine.wraps import psd_wrap

import vericone.cvxpy
from vericone.cvxpy.dense_factor import dense_factor
from vericone.cvxpy.memory import memory_of
from vericone.cvxpy.sparse_factor import sparse_factor


def path(side, ends):
    """Tridiagonal; with `ends` at 1 it is a Laplacian, and singular."""
    matrix = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side)).tolil()
    matrix[0, 0] = matrix[-1, -1] = ends
    return matrix.tocsr()


@pytest.mark.parametrize("seed", range(4))
def test_least_squares_with_columns_in_random_units(seed):
    rng = np.random.default_rng(seed)
    a, b = rng.normal(size=(30, 8)), rng.normal(size=30)
    weights = np.linalg.lstsq(a, b, rcond=None)[0]
    units = 10 ** rng.uniform(-4, 4, 8)
    a, x = a * units, cp.Variable(8)
    gram = cp.psd_wrap(a.T @ a) if seed % 2 else a.T @ a
    problem = cp.Problem(cp.Minimize(cp.quad_form(x, gram) - 2 * (a.T @ b) @ x))
    problem.solve(method="vericone", prove=False)
    assert problem.status == "optimal"
    np.testing.assert_allclose(x.value * units, weights, atol=1e-4)


@pytest.mark.parametrize("ends", [1, 2])
def test_a_large_sparse_form_keeps_a_sparse_factor_in_any_units(ends):
    units = sp.diags(10 ** np.random.default_rng(0).uniform(-8, 8, 6000))
    factor = sparse_factor(units @ path(6000, ends) @ units) @ sp.diags(1 / units.diagonal())
    assert factor.nnz <= 3 * 6000
    assert abs(factor.T @ factor - path(6000, ends)).max() < 1e-9


@pytest.mark.parametrize(
    "matrix", [np.diag([1.0, -1.0]), np.array([[1e10, 2e5], [2e5, 1]]), path(210, 0.9)]
)
def test_a_false_promise_is_refused(matrix):
    x = cp.Variable(matrix.shape[0])
    for form in (cp.quad_form(x, matrix, assume_PSD=True), -cp.quad_form(x, -psd_wrap(matrix))):
        with pytest.raises(vericone.InputError, match="posSemidef"):
            cp.Problem(cp.Minimize(form), [x <= 1]).solve(method="vericone", prove=False)


@pytest.mark.parametrize("is_symmetric", [True, False])
def test_a_covariance_in_single_precision_is_repaired(is_symmetric):
    root = np.random.default_rng(1).normal(size=(3, 8))
    matrix = (root.T @ root).astype(np.float32)
    if not is_symmetric:
        matrix[0, 1] = np.nextafter(matrix[0, 1], np.float32(0))
    x = cp.Variable(8)
    problem = cp.Problem(cp.Minimize(cp.quad_form(x, cp.psd_wrap(matrix))), [x == 1])
    assert problem.solve(method="vericone", prove=False) == pytest.approx(
        np.sum(root.T @ root), 1e-5
    )
    assert any("repaired" in note for note in problem.solver_stats.extra_stats.notes)


@pytest.mark.filterwarnings("ignore:CVXPY cannot evaluate the objective")
def test_a_singular_optimum_is_not_contradicted_by_cvxpys_rounding():
    matrix, b = cp.Variable((3, 3), symmetric=True), np.array([1.0, 2, 3])
    problem = cp.Problem(cp.Minimize(cp.matrix_frac(b, matrix) + cp.trace(matrix)))
    problem.solve(method="vericone", prove=False)
    assert problem.status == "optimal"
    assert problem.value == pytest.approx(2 * np.linalg.norm(b))


def covariance(side, samples, seed=0):
    root = np.random.default_rng(seed).normal(size=(samples, side))
    return root.T @ root / samples


def portfolio(matrix, sign=1):
    x = cp.Variable(matrix.shape[0])
    gain = np.linspace(0, 1, x.size) @ x - sign * cp.quad_form(x, matrix)
    return cp.Problem(cp.Maximize(gain), [cp.sum(x) == 1, x >= 0])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_large_definite_form_is_factored(sign):
    problem = portfolio(sign * covariance(60, 120), sign)
    assert "quad_form" not in vericone.cvxpy.to_model(problem)
    assert_agrees(problem, prove=sign == 1)


def test_a_dense_factor_is_right_in_any_units():
    units, matrix = 10 ** np.random.default_rng(0).uniform(-8, 8, 80), covariance(80, 100)
    factor = dense_factor(units[:, None] * matrix * units) / units
    np.testing.assert_allclose(factor.T @ factor, matrix, atol=1e-13)


def test_a_large_singular_form_is_left_to_the_core():
    problem = portfolio(covariance(60, 20))
    assert "quad_form" in vericone.cvxpy.to_model(problem)
    assert_agrees(problem, point=False, duals=False)


def test_a_large_indefinite_form_is_refused():
    matrix = covariance(60, 20) - 1e-6 * np.eye(60)
    for given in (matrix, cp.psd_wrap(matrix)):
        with pytest.raises(vericone.InputError, match="posSemidef"):
            portfolio(given).solve(method="vericone", prove=False)


def test_a_parameter_is_factored_whenever_it_is_definite():
    matrix = cp.Parameter((60, 60), PSD=True)
    problem = portfolio(matrix)
    for seed, samples in enumerate([100, 20, 90]):
        matrix.value = covariance(60, samples, seed)
        assert ("quad_form" in vericone.cvxpy.to_model(problem)) == (samples < 60)
        value = problem.solve(method="vericone", prove=False)
        assert value == pytest.approx(portfolio(matrix.value).solve(solver=cp.CLARABEL), rel=1e-6)


def test_a_certificate_is_about_the_matrix_itself():
    known = memory_of(portfolio(covariance(60, 120)))
    assert "quad_form" in known.translation(geometric=False, exact=True).text
