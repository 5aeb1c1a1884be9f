"""A seed's model text and data: a linear objective, and bounds on single variables."""

from random import Random

from random_expressions import HELPERS, NAMESAKES, Expressions

PARAMETERS = (
    "(m n k z r : ℕ) (a : ℝ[n]) (e : ℝ[z]) (A : ℝ[m, n]) (Q : ℝ[2, 2]) (share : ℝ[r]) "
    "(s u v big bigger : ℝ)"
)
SHARES = [[0.7, 0.2, 0.1], [0.1] * 10, [0.3, 0.6, 0.1], [0.33, 0.56, 0.11], [0.06, 0.57, 0.37]]
INVERTIBLE = [[[2, 1], [1, 2]], [[1, 2], [3, 4]], [[0, -0.5], [2, 0.1]]]
SINGULAR = [[[0.1, 0.3], [0.7, 2.1]], [[1, 2], [2, 4]]]
# Each is true, often only just, or false by far more than the data's rounding.
HYPOTHESES = [
    "share @ ones(r) = 1",
    "(∑ i < r, share[i]) ≤ 1",
    "u + v ≤ 0.3",
    "u + v = 3*u",
    "big < big + u",
    "0 < u + v - 0.3 + 1e-20",
    "10 ≤ bigger - big",
    "∀ i < z, e[i] ≤ 3",
    "(k - 9) % 2 = (k + 1) % 2",
    "0 ≤ k - n + 1",
    "0 ≤ big - bigger",
    "big = bigger",
]


def random_data(random):
    def numbers(count):
        return [random.randint(-30, 30) / 10 for _ in range(count)]

    m, n, z = random.randint(2, 3), random.randint(2, 4), random.randint(0, 2)
    share, big = random.choice(SHARES), random.choice([4e12, 1e15])
    return {
        "m": m,
        "n": n,
        "k": random.randint(0, 4),
        "z": z,
        "r": len(share),
        "a": numbers(n),
        "e": numbers(z),
        "A": [numbers(n) for _ in range(m)],
        "Q": random.choice(SINGULAR if random.random() < 0.15 else INVERTIBLE),
        "share": share,
        "s": random.choice([-2, -1.5, -0.5, 0, 0.8, 1.5, 3]),
        "u": 0.1,
        "v": 0.2,
        "big": big,
        "bigger": big + 10,
    }


class Model(Expressions):
    def __init__(self, random):
        super().__init__(random)
        self.maximize = self.chance(0.5)
        # Every variable counts in the objective, so that a wrong bound changes the optimum.
        self.variables = ["(x : ℝ[n])", "(y : ℝ)"]
        self.terms = ["y", "(∑ i < n, (i + 1) * x[i])"]
        self.constraints = ["-40 ≤ x ≤ 40", "-50 ≤ y ≤ 50"]

    def bound(self, variable, constant):
        """On the side towards which the objective pushes."""
        low, high = (variable, constant) if self.maximize else (constant, variable)
        return self.pick(f"{low} ≤ {high}", f"{low} <= {high}", f"{high} ≥ {low}")

    def add_term(self):
        binding, scope = self.binding({})
        entry = f"x[{self.index(scope, 'n')}]"
        self.terms.append(
            self.pick(
                f"{self.constant({}, 2)} * y",
                f"{self.constant({}, 1)} * x[{self.index({}, 'n')}]",
                f"(∑ {binding}, {self.constant(scope, 1)} * {entry}{self.pick('', ' + y')})",
                f"(∑ {binding}, if {self.test(scope)} then {entry} else y / 2)",
            )
        )

    def add_bound(self):
        binding, scope = self.binding({})
        each = self.bound(f"x[{self.index(scope, 'n')}]", self.constant(scope, 1))
        nested = self.bound("x[i - j - 1]", self.constant({"i": "n", "j": "i"}, 1))
        self.constraints.append(
            self.pick(
                self.bound("y", self.constant({}, 2)),
                self.bound(self.pick("x[1:]", "x[:-1]", "x[-1]"), self.constant({}, 2)),
                f"y = {self.constant({}, 1)}",
                f"{self.pick('∀', 'forall')} {binding}, {each}",
                f"∀ {binding}, {each}",
                f"∀ i < n, ∀ j < i, {nested}",
            )
        )

    def add_cancellation(self):
        relation = self.pick("=", "≤", "≥")
        if self.chance(0.25):
            self.terms.append(
                self.pick(
                    "(1e16*y + y - 1e16*y)", "1e15 * (0.1*y + 0.2*y - 0.3*y)", "(big + y - big)"
                )
            )
            return
        self.constraints.append(
            self.pick(
                f"0.1*y + 0.2*y {relation} 0.3*y",
                f"u*x + v*x - 0.3*x {relation} 0",
                f"(∑ i < r, share[i] * y) {relation} y",
                f"({self.zero()}) * x[0] {relation} {self.pick('0', '0', '1')}",
                f"u*y + v*y + x[-1] {relation} 0.3*y + s",
                self.bound("big*y + y - big*y", "s"),
            )
        )

    def add_variable(self):
        size = self.pick(self.count({}), self.difference({}))
        self.variables.append(f"(w : ℝ[{size}])")
        self.terms.append(f"(∑ i < {size}, w[i])")
        self.constraints.append("1 ≤ w ≤ 2")

    def text(self):
        for _ in range(self.pick(1, 2, 2)):
            self.pick(self.add_term, self.add_bound)
        if self.namesakes and self.chance(0.3):
            self.terms.append(f"{self.notation()} * x[0]")
        if self.chance(0.2):
            self.add_cancellation()
        if self.chance(0.15):
            self.add_variable()
        if self.chance(0.1):
            self.constraints.append(self.bound("y", self.meaningless()))
        hypothesis = f" (h : {self.pick(*HYPOTHESES)})" if self.chance(0.2) else ""
        problem = [
            f"problem p {PARAMETERS}{hypothesis} :=",
            f"  optimization {' '.join(self.variables)}",
            f"    {'maximize' if self.maximize else 'minimize'} {' + '.join(self.terms)}",
            "    subject to",
            *(f"      {constraint}" for constraint in self.constraints),
        ]
        definitions = {name: NAMESAKES[name] for name in self.namesakes}
        definitions |= {name: rest for name, rest in HELPERS.items() if name in "".join(problem)}
        lines = [f"def {name} {rest}" for name, rest in definitions.items()] + problem
        return "\n".join(lines) + "\n"


def random_model(seed):
    random = Random(seed)
    return Model(random).text(), random_data(random)
