"""Ten kinds of problem, as CVXPY's users write them. Each takes a size and gives a builder.

The data are drawn beforehand. The builder makes a new Problem, which is timed with its solve.
"""

from collections.abc import Callable
from dataclasses import dataclass

import cvxpy as cp
import numpy as np

Builder = Callable[[], cp.Problem]
Random = np.random.Generator


@dataclass(frozen=True)
class Kind:
    title: Callable[[int], str]
    draw: Callable[[int, Random], Builder]
    sizes: tuple[int, int]


def max_cut(n: int, random: Random) -> Builder:
    weights = np.triu(random.random((n, n)) * (random.random((n, n)) < 0.5), 1)
    weights += weights.T
    laplacian = np.diag(weights.sum(axis=0)) - weights

    def build() -> cp.Problem:
        x = cp.Variable((n, n), PSD=True)
        return cp.Problem(cp.Maximize(cp.trace(laplacian @ x) / 4), [cp.diag(x) == 1])

    return build


def completion(n: int, random: Random) -> Builder:
    matrix = random.standard_normal((n, 3)) @ random.standard_normal((3, n))
    known = (random.random((n, n)) < 0.4).astype(float)

    def build() -> cp.Problem:
        x = cp.Variable((n, n))
        return cp.Problem(cp.Minimize(cp.normNuc(x)), [cp.multiply(known, x) == known * matrix])

    return build


def precision(n: int, random: Random) -> Builder:
    links = random.standard_normal((n, n)) * (random.random((n, n)) < 2 / n)
    truth = links @ links.T + np.eye(n)
    covariance = np.cov(random.multivariate_normal(np.zeros(n), np.linalg.inv(truth), 10 * n).T)

    def build() -> cp.Problem:
        s = cp.Variable((n, n), symmetric=True)
        fit = cp.log_det(s) - cp.trace(covariance @ s)
        return cp.Problem(cp.Maximize(fit - 0.05 * cp.sum(cp.abs(s))))

    return build


def transport(m: int, random: Random) -> Builder:
    n = m * 4 // 3
    costs, demand = random.uniform(1, 10, (m, n)), random.uniform(1, 2, n)
    supply = random.uniform(1, 2, m)
    supply *= 1.1 * demand.sum() / supply.sum()

    def build() -> cp.Problem:
        x = cp.Variable((m, n), nonneg=True)
        served = [cp.sum(x, axis=1) <= supply, cp.sum(x, axis=0) == demand]
        return cp.Problem(cp.Minimize(cp.sum(cp.multiply(costs, x))), served)

    return build


def markowitz(n: int, random: Random) -> Builder:
    factors = random.standard_normal((n, n))
    risk = factors @ factors.T / n + 0.1 * np.eye(n)
    returns = random.standard_normal(n)

    def build() -> cp.Problem:
        w = cp.Variable(n)
        gain = returns @ w - 2 * cp.quad_form(w, risk)
        return cp.Problem(cp.Maximize(gain), [cp.sum(w) == 1, w >= 0])

    return build


def regression(rows: int, columns: int, random: Random) -> tuple[np.ndarray, np.ndarray]:
    features = random.standard_normal((rows, columns))
    truth = random.standard_normal(columns) * (random.random(columns) < 0.2)
    return features, features @ truth + random.standard_normal(rows)


def l1_fit(m: int, random: Random) -> Builder:
    a, b = regression(m, m // 20, random)

    def build() -> cp.Problem:
        return cp.Problem(cp.Minimize(cp.norm1(a @ cp.Variable(a.shape[1]) - b)))

    return build


def logistic(m: int, random: Random) -> Builder:
    features, scores = regression(m, m // 40, random)
    labels = np.sign(scores)

    def build() -> cp.Problem:
        w = cp.Variable(features.shape[1])
        loss = cp.sum(cp.logistic(cp.multiply(-labels, features @ w)))
        return cp.Problem(cp.Minimize(loss + 2 * cp.norm1(w)))

    return build


def total_variation(n: int, random: Random) -> Builder:
    i, j = np.mgrid[:n, :n]
    image = (i // 16 + j // 16) % 2 + 0.3 * random.standard_normal((n, n))

    def build() -> cp.Problem:
        u = cp.Variable((n, n))
        return cp.Problem(cp.Minimize(cp.sum_squares(u - image) + 0.5 * cp.tv(u)))

    return build


def control(steps: int, random: Random) -> Builder:
    a = 0.99 * np.linalg.qr(random.standard_normal((8, 8)))[0]
    b, start = random.standard_normal((8, 3)), 10 * random.standard_normal(8)

    def build() -> cp.Problem:
        x, u = cp.Variable((8, steps + 1)), cp.Variable((3, steps))
        cost, rules = 0, [x[:, 0] == start]
        for t in range(steps):
            cost += cp.sum_squares(x[:, t + 1]) + 0.1 * cp.sum_squares(u[:, t])
            rules += [x[:, t + 1] == a @ x[:, t] + b @ u[:, t], cp.norm(u[:, t], "inf") <= 1]
        return cp.Problem(cp.Minimize(cost), rules)

    return build


def lasso(m: int, random: Random) -> Builder:
    a, b = regression(m, m // 5, random)

    def build() -> cp.Problem:
        x = cp.Variable(a.shape[1])
        return cp.Problem(cp.Minimize(cp.sum_squares(a @ x - b) + m / 20 * cp.norm1(x)))

    return build


KINDS = {
    "max_cut": Kind(lambda n: f"Max-cut SDP, {n} × {n}", max_cut, (70, 150)),
    "completion": Kind(lambda n: f"Matrix completion, {n} × {n}", completion, (35, 70)),
    "precision": Kind(lambda n: f"Sparse precision by log-det, {n} × {n}", precision, (30, 60)),
    "transport": Kind(lambda m: f"Transport LP, {m} × {m * 4 // 3}", transport, (150, 300)),
    "markowitz": Kind(lambda n: f"Markowitz, dense, {n:,} assets", markowitz, (500, 1000)),
    "l1_fit": Kind(lambda m: f"L1 fit, {m:,} × {m // 20}", l1_fit, (1000, 3000)),
    "logistic": Kind(lambda m: f"Logistic regression, {m:,} × {m // 40}", logistic, (1000, 3000)),
    "tv": Kind(lambda n: f"Total variation, {n} × {n}", total_variation, (64, 128)),
    "control": Kind(lambda n: f"Control built by a loop, {n} steps", control, (50, 200)),
    "lasso": Kind(lambda m: f"Lasso, dense, {m:,} × {m // 5}", lasso, (1000, 2500)),
}
