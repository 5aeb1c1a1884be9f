"""A long running sum gives what a triangular matrix gives, and costs only its length."""

import numpy as np
import pytest

import vericone

HEAD = """problem p (m n : ℕ) (b : ℝ[n]) (B : ℝ[n, m]) (L : ℝ[n, n]) (h : 0 ≤ L) :=
  optimization (x : ℝ[n]) (X : ℝ[n, m])
    minimize sum_squares(x - b) + sum_squares(X - B) + {}
    subject to
      c : {}
"""
# Each is a cost and a constraint, with running sums and then with L.
SPELLINGS = {
    "inequality": ("0", "cumsum(x) ≤ 3", "0", "L @ x ≤ 3"),
    "equality": ("0", "cumsum(x)[0:40] = b[0:40]", "0", "(L @ x)[0:40] = b[0:40]"),
    "atoms": ("norm1(cumsum(x))", "norm2(cumsum(x)) ≤ 1", "norm1(L @ x)", "norm2(L @ x) ≤ 1"),
    "of_an_atom": ("0", "cumsum(abs(x) - 0.3) ≤ 1", "0", "L @ abs(x) - 0.3 * sum(L, axis=1) ≤ 1"),
    "of_nested_atoms": ("0", "cumsum(exp(abs(X))) ≤ 120", "0", "L @ exp(abs(X)) ≤ 120"),
    "of_norms": ("0", "∀ i < n, (∑ j < i + 1, norm1(X[j])) ≤ 40", "0", "L @ norm1(X, axis=1) ≤ 40"),
    "of_atoms_of_both_indices": (
        "0",
        "∀ i < n, (∑ j < i + 1, abs(x[j] - b[i])) ≤ 130",
        "0",
        "∀ i < n, L[i] @ abs(x - b[i]) ≤ 130",
    ),
    "of_squares": ("0", "cumsum(x^2) ≤ 30", "0", "L @ x^2 ≤ 30"),
    "rows_of_squares": ("0", "cumsum(Xᵀ^2, axis=1) ≤ 30", "0", "(L @ X^2)ᵀ ≤ 30"),
    "twice": ("0", "cumsum(cumsum(x)) ≤ 9", "0", "L @ (L @ x) ≤ 9"),
    "twice_of_an_atom": ("0", "cumsum(cumsum(abs(x))) ≤ 900", "0", "L @ (L @ abs(x)) ≤ 900"),
    "columns": ("0", "cumsum(X) ≤ 2", "0", "L @ X ≤ 2"),
    "rows": ("0", "cumsum(Xᵀ, axis=1) ≤ 2", "0", "(L @ X)ᵀ ≤ 2"),
    "columns_in_an_atom": ("0", "abs(cumsum(X - 1)) ≤ 2", "0", "abs(L @ (X - 1)) ≤ 2"),
    "of_data": ("0", "cumsum(x) ≤ cumsum(b / 2)", "0", "L @ x ≤ L @ (b / 2)"),
    "binder": ("0", "∀ i < n, (∑ j < i + 1, b[j] * x[j]) ≤ 9", "0", "L @ (b * x) ≤ 9"),
    "binder_of_rows": ("0", "∀ i < n, (∑ j < i + 1, X[j]) ≤ 2", "0", "L @ X ≤ 2"),
    "slice": ("0", "∀ i < n, sum(x[0:i + 1]) ≤ 3", "0", "L @ x ≤ 3"),
    "stack": ("0", "hstack(cumsum(x), x) ≤ 1", "0", "hstack(L @ x, x) ≤ 1"),
}
PROVED = ("rows_of_squares", "twice_of_an_atom")


def data(n):
    rng = np.random.default_rng(0)
    return {"b": rng.normal(size=n) + 0.3, "B": rng.normal(size=(n, 2)) + 0.3}


@pytest.mark.parametrize("name", SPELLINGS)
def test_agrees_with_a_triangular_matrix(name):
    texts = SPELLINGS[name]
    summed, plain = (
        vericone.parse(HEAD.format(*pair)).solve(data(70), L=np.tri(70), prove=name in PROVED)
        for pair in (texts[:2], texts[2:])
    )
    assert summed.status == "optimal"
    assert summed.value == pytest.approx(plain.value, rel=1e-7)
    np.testing.assert_allclose(summed["x"], plain["x"], atol=1e-3)
    np.testing.assert_allclose(summed.duals["c"], plain.duals["c"], atol=2e-3)
    assert np.abs(summed.duals["c"]).max() > 0.01


# Written out, these would be beyond the limit on nonzeros.
@pytest.mark.parametrize(
    "name",
    [
        "inequality",
        "rows_of_squares",
        "twice_of_an_atom",
        "of_data",
        "rows",
        "binder_of_rows",
        "slice",
        "stack",
    ],
)
def test_twenty_thousand_entries_are_assembled(name):
    head = HEAD.replace(" (L : ℝ[n, n]) (h : 0 ≤ L)", "")
    model = vericone.parse(head.format(*SPELLINGS[name][:2]))
    assert model.solve(data(21_000), prove=False, max_iterations=1).status == "limit"


STOCK = """problem stock (n : ℕ) (demand : ℝ[n]) (most : ℝ) :=
  optimization (order : ℝ[n])
    minimize sum(cumsum(order - demand))
    subject to
      spare : cumsum(order - demand) ≤ 1000
      met : 0 ≤ cumsum(order - demand)
      limit : order ≤ most
"""


def test_is_proved_and_takes_new_data():
    model, demand = vericone.parse(STOCK), np.zeros(100)
    # A late demand of k is made in the k steps before, and stored meanwhile.
    for demand[-1] in (10, 20):
        result = model.solve(demand=demand, most=1)
        assert result.proof.state == "checked"
        assert result.value == pytest.approx(demand[-1] * (demand[-1] - 1) / 2)


def test_a_conflict_names_only_what_it_needs():
    result = vericone.parse(STOCK).solve(demand=np.full(100, 2), most=1, prove=False)
    assert (result.status, result.conflict) == ("infeasible", ["met", "limit"])


def test_a_ray():
    text = """problem p (n : ℕ) := optimization (x : ℝ[n]) minimize sum(cumsum(x))
      subject to c : cumsum(x) ≤ 1"""
    result = vericone.parse(text).solve(n=60, prove=False)
    assert result.status == "unbounded"
    assert np.cumsum(result.direction["x"]).max() < 1e-6


def test_export_and_certify_have_the_proved_problem(tmp_path):
    model, given = vericone.parse(STOCK), {"demand": [0] * 39 + [4], "most": 1}
    assert model.solve(given, prove=False).value == pytest.approx(6)
    model.export(tmp_path / "stock.cbf", given, prove=False)
    exported = vericone.solve_file(tmp_path / "stock.cbf")
    assert exported.value == pytest.approx(6)
    assert sum(np.size(value) for value in exported.variables.values()) == 40
    assert model.certify(given).certified
