"""What is equal is translated once, and what is only alike is not confused."""

import cvxpy as cp
import numpy as np
import pytest
from comparing import assert_agrees

from vericone.cvxpy import NotConvexError, SolveError, memory, reader, to_model


def solve(problem):
    return problem.solve(method="vericone", prove=False)


def fit(rows=40, columns=6):
    rng = np.random.default_rng(0)
    x, a, b = cp.Variable(columns), rng.normal(size=(rows, columns)), rng.normal(size=rows)
    return x, lambda: a @ x - b


ATOMS = {
    "abs": lambda r: cp.abs(r),
    "pos": lambda r: cp.pos(r),
    "exp": lambda r: cp.exp(r / 3),
    "norm": lambda r: cp.norm(r),
    "negated_sqrt": lambda r: 3 - cp.sqrt(r + 5),
    "negated_minimum": lambda r: -cp.minimum(r, -0.1),
}


@pytest.mark.parametrize("name", ATOMS)
def test_an_atom_that_is_written_three_times_gets_one_variable(name):
    x, residual = fit()

    def uses():
        return ATOMS[name](residual())

    goal = cp.Minimize(cp.sum(uses()) + 40 * cp.sum_squares(x - 1))
    cp.Problem(goal).solve()
    limits = [cp.sum(uses()) <= 0.97 * np.sum(uses().value), uses() <= 20]
    problem = cp.Problem(goal, limits)
    assert to_model(problem).count("shared : ") == 1
    assert_agrees(problem, prove=name in ("abs", "negated_sqrt"))
    assert limits[0].dual_value > 1e-3


def test_a_shared_atom_keeps_its_sign_inside_another():
    x, residual = fit()
    error = cp.abs(residual())
    goal = cp.sum_squares(error + cp.exp(x[0])) + cp.sum_squares(x - 1)
    problem = cp.Problem(cp.Minimize(goal), [error <= 4])
    assert "shared" in to_model(problem)
    assert_agrees(problem)


def test_a_shared_atom_follows_its_parameter():
    x, shift = cp.Variable(60), cp.Parameter(60)
    error = cp.abs(x - shift)
    problem = cp.Problem(cp.Minimize(cp.sum(error) + cp.sum_squares(x)), [error <= 1])
    for seed in range(2):
        shift.value = 2 * np.random.default_rng(seed).normal(size=60)
        assert_agrees(problem)
    assert "shared" in to_model(problem)


def test_atoms_that_differ_in_a_setting_or_one_entry_stay_apart():
    rng = np.random.default_rng(0)
    x, y, first = cp.Variable((4, 4)), cp.Variable(50), rng.normal(size=(50, 50))
    second = first.copy()
    second[7, 11] += 5
    terms = [cp.max(x, axis=0)[0], cp.max(x, axis=1)[0], cp.norm(x[0], 3), cp.norm(x[0], 4)]
    terms += [cp.sum(cp.diag(x, 1)), 2 * cp.sum(cp.diag(x, -1)), cp.sum(cp.diag(x, -1))]
    terms += [cp.sum(cp.huber(x, 1)), cp.sum(cp.huber(x, 2)), x[[0, 1], [1, 0]][0], x[1, 0]]
    terms += [cp.sum_squares(first @ y - 1), cp.sum_squares(second @ y - 1)]
    assert_agrees(cp.Problem(cp.Minimize(sum(terms) + cp.sum_squares(x - 3 * first[:4, :4]))))


def test_one_member_of_a_loop_may_break_the_rules():
    x, weights = cp.Variable(8), [1, 1, 1, 1, 1, -1, 1, 1]
    cost = sum(weight * cp.abs(x[k]) for k, weight in enumerate(weights))
    with pytest.raises(NotConvexError):
        solve(cp.Problem(cp.Minimize(cost), [cp.abs(x) <= 1]))


STEPS = {
    "stock": lambda state, u, t: state + u - np.sin(t),
    "queue": lambda state, u, t: cp.pos(state + 1 + np.sin(t) - u),
    "discounted": lambda state, u, t: 0.9 * state + cp.abs(u - np.sin(t)),
}


def recurrence(name, length):
    u, state, limits = cp.Variable(length), 0, []
    for t in range(length):
        state = STEPS[name](state, u[t], t)
        limits.append(state <= 1.2 + 0.1 * np.cos(3 * t))
    target = 1.5 if name == "stock" else 0
    return cp.Problem(cp.Minimize(cp.sum_squares(u - target)), limits)


@pytest.mark.parametrize("name", STEPS)
def test_a_recurrence_is_one_family(name):
    assert to_model(recurrence(name, 30)) == to_model(recurrence(name, 40))
    assert_agrees(recurrence(name, 30))


@pytest.mark.parametrize("is_affine", [True, False])
def test_a_state_that_each_step_uses_twice(is_affine):
    u, state = cp.Variable(10), 1.0
    for t in range(10):
        state = state + 0.1 * (u[t] - state) if is_affine else cp.maximum(state + u[t], state / 2)
    problem = cp.Problem(cp.Minimize(state + cp.sum_squares(u)))
    assert len(to_model(problem)) < 1500
    assert_agrees(problem)


def test_a_recurrence_deeper_than_pythons_stack():
    u, state, turn = cp.Variable(2), np.array([1.0, 0]), np.array([[0.0, -1], [1, 0]])
    state = state + u
    for _ in range(400):
        state = turn @ state
    problem = cp.Problem(cp.Minimize(cp.sum_squares(state) + cp.sum_squares(u)))
    assert solve(problem) == pytest.approx(0.5)


@pytest.mark.parametrize("axis", [0, 1])
def test_a_long_running_maximum(axis):
    x, target = cp.Variable((20, 24)), np.random.default_rng(0).normal(size=(20, 24))
    problem = cp.Problem(cp.Minimize(cp.sum(cp.cummax(x, axis)) + cp.sum_squares(x - target)))
    assert "cummax" not in to_model(problem)
    assert_agrees(problem, prove=axis == 1)


def test_bounds_that_stay_infinite_need_no_translation(monkeypatch):
    x, limit = cp.Variable(3), cp.Parameter(3, value=[np.inf, 1, 2])
    bounds = [-limit <= x, x <= limit]
    problem = cp.Problem(cp.Minimize(cp.sum_squares(x - np.array([5, 5, -5]))), bounds)
    assert solve(problem) == pytest.approx(25)
    monkeypatch.setattr(memory, "translate", None)
    limit.value = [np.inf, 3, 4]
    assert solve(problem) == pytest.approx(5)
    np.testing.assert_allclose([c.dual_value for c in bounds], [[0, 0, 2], [0, 4, 0]], atol=1e-5)


@pytest.mark.parametrize("position", [0, 5, 9])
def test_the_check_names_the_member_of_a_loop_that_fails(monkeypatch, position):
    monkeypatch.setitem(reader.RULES, "exp", reader.RULES["logistic"])
    x = cp.Variable(10)
    limits = [cp.exp(x[k]) <= (2 if k == position else 100) for k in range(10)]
    with pytest.raises(SolveError, match=f"constraint {position} is violated"):
        solve(cp.Problem(cp.Maximize(cp.sum(x)), [*limits, x <= 3]))
