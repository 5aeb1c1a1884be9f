"""Random text for the indices and constants of a model; random_models.py declares their names.

Nothing here computes a value, or knows whether there is one. A scope maps each bound index to the
text of its bound. What is undefined always depends on a name, since a literal `1/0` may be refused
even in a branch that is never taken.
"""

# The user's namesakes take the library's arguments, and give something else.
NAMESAKES = {
    "inv": "(x : ℝ) := 3 - x",
    "norm1": "(x : ℝ[n]) := 7 + ∑ i < n, x[i]",
    "norm2": "(x : ℝ[n]) := 1 + ∑ i < n, x[i] / 2",
    "norm_inf": "(x : ℝ[n]) := 9 - ∑ i < n, x[i]",
    "max": "(x : ℝ[n]) := ∑ i < n, x[i] - 1",
    "abs": "(x : ℝ) := 2*x - 1",
    "sum": "(x : ℝ[n]) := ∑ i < n, (i - 1) * x[i]",
    "hstack": "(x : ℝ[m]) (y : ℝ[n]) := x - ∑ j < n, y[j]",
}
HELPERS = {
    "twice": "(t : ℝ) := 2*t",
    "blend": "(s t : ℝ) (k : ℕ) := s - 2*t + (k - 2) // 2",
    "cost": "(d : ℕ) := (d - 2) % 3 + d / 2",
    "before": "(i n : ℕ) := (i - 1) % n",
}


class Expressions:
    def __init__(self, random):
        self.random = random
        self.namesakes = [name for name in NAMESAKES if self.chance(0.6)] * self.chance(0.5)

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, *options):
        """One of the options; one that is a function is called."""
        option = self.random.choice(options)
        return option() if callable(option) else option

    def natural(self, scope):
        return self.pick(*scope, *scope, *scope, "k", "n", "m")

    def difference(self, scope):
        first = self.natural(scope)
        return f"{first} - {self.pick(*(n for n in [*scope, *'knm1235'] if n != first))}"

    def divisor(self, scope):
        if self.chance(0.12):
            return f"({self.difference(scope)})"
        return self.pick("2", "3", "4", "n", "(k + 1)", "-2", "(-3)", "(-m)", "(2*k - 5)")

    def integer(self, scope, depth=2):
        if depth == 0:
            return self.difference(scope)
        inner = self.integer(scope, self.random.randrange(depth))
        division = f"{self.pick('//', '%')} {self.divisor(scope)}"
        return self.pick(
            inner,
            f"({inner}) {division}",
            f"({inner}) {division}",
            f"-({inner}) {division}",
            f"{self.natural(scope)} - ({inner}) {division}",
            f"2 * ({inner}) {division} - 1",
            f"({inner}) * ({self.difference(scope)}) {division}",
        )

    def count(self, scope):
        """For a size or an ℕ: seldom negative itself, though its parts often are."""
        return self.pick(
            f"({self.integer(scope, 1)}) % 3",
            f"-(({self.integer(scope, 1)}) % -3)",
            f"({self.difference(scope)}) // 2 + 2",
            f"{self.difference(scope)} + 3",
            self.difference(scope),
        )

    def index(self, scope, size):
        if self.chance(0.05):
            return self.integer(scope, 1)
        fitting = [name for name, bound in scope.items() if bound == size]
        if fitting and self.chance(0.4):
            return self.pick(*fitting, f"{size} - 1 - {fitting[0]}")
        return self.pick(
            "-1",
            self.pick("0", "-2"),
            f"({self.integer(scope, 1)}) % {size}",
            f"({self.integer(scope, 1)}) % {size}",
            f"({self.difference(scope)}) % -{size} + {size} - 1",
            f"before({self.natural(scope)}, {size})",
        )

    def test(self, scope):
        relation = self.pick("<", "≤", "=", ">", ">=")
        return f"{self.integer(scope)} {relation} {self.pick('0', '1', '-1', self.natural(scope))}"

    def new_index(self, scope):
        if self.chance(0.25):
            return self.pick("k", "k", "s", "m", *scope)
        return self.pick(*[name for name in "ijl" if name not in scope] or "i")

    def binding(self, scope):
        """Text such as `i < n - 1`, and the scope under it."""
        if self.chance(0.15) and not scope:
            bound = self.pick("n", "m", "3")
            return f"i j < {bound}", {"i": bound, "j": bound}
        name = self.new_index(scope)
        bound = self.pick(
            "n", "n", "m", "z", self.natural(scope), self.difference(scope), self.count(scope)
        )
        return f"{name} < {bound}", scope | {name: bound}

    def vector(self, scope, depth):
        name = self.new_index(scope)
        bound = self.pick("n", self.natural(scope), f"({self.difference(scope)}) % 3 + 1")
        return self.pick(
            "a",
            self.pick("e", "e", "e[:z // 2]", "a[k % 2 + 1:2]"),
            self.pick("a[1:]", "a[:-1]", "a[-2:]", "a[1:n - 1]", "(a[1:] - a[:-1])"),
            f"a[{self.pick('', '1')}:{self.natural(scope)}]",
            f"a[({self.difference(scope)}) % n:]",
            self.pick(f"A[{self.index(scope, 'm')}]", f"A[:, {self.index(scope, 'n')}]"),
            self.pick("hstack(a, e)", "hstack(y=a[1:], x=a)", "cumsum(a)", "(A @ a)"),
            f"ones({self.count(scope)})",
            lambda: f"[{self.constant(scope | {name: bound}, depth)} for {name} < {bound}]",
        )

    def call(self, name, **arguments):
        """Some by position, and the rest by name in any order."""
        given = list(arguments.items())
        cut = self.pick(0, 0, 1, len(given))
        named = self.random.sample(given[cut:], len(given[cut:]))
        return f"{name}({', '.join([v for _, v in given[:cut]] + [f'{k}={v}' for k, v in named])})"

    def power(self, scope):
        entry = f"a[{self.index(scope, 'n')}]"
        base = self.pick("s", entry, f"({self.difference(scope)})")
        bare = f"{self.pick('pos', 'neg', 'twice', 'abs')} {self.pick('s', entry, entry)}"
        return self.pick(
            f"(-1)^({self.integer(scope, 1)})",
            f"(-1)^({self.difference(scope)})",
            f"{self.pick('2', '(-2)', '0.5', 's')}^(({self.integer(scope, 1)}) % 4 - 2)",
            f"({self.pick('', '-')}{base}{self.pick('²', '³', '^2', '**2')})",
            f"({bare}{self.pick('²', '²', '³', '^2')})",
        )

    def keywords(self, scope, depth):
        x, y = self.constant(scope, depth), self.leaf(scope)
        return self.pick(
            self.call("power", x=y, p=self.pick("2", "3")),
            self.call("blend", s=x, t=y, k=self.count(scope)),
            self.call("blend", s=y, t=x, k="k"),
            self.call("scalene", x=x, alpha="2", beta="0.5"),
            self.call(self.pick("maximum", "minimum"), x=x, y=y),
            self.call("cost", d=self.count(scope)),
            self.call("abs", x=x),
        )

    def along_axis(self, scope):
        function = self.pick(*(f for f in ("sum", "max", "min", "mean") if f not in self.namesakes))
        axis, size = self.pick(("0", "n"), ("1", "m"), ("-1", "m"))
        call = self.pick(f"{function}(A, axis={axis})", f"{function}(axis={axis}, x=A)")
        return f"{call}[{self.index(scope, size)}]"

    def reduction(self, scope, depth):
        vector = self.vector(scope, depth)
        function = self.pick("sum", "sum", "max", "min", "mean", "ptp", "norm1", "norm_inf")
        return self.pick(
            f"{function}({vector})", self.call("norm", x=vector, p=self.pick("1", "inf"))
        )

    def notation(self):
        """What means the library's function, whatever the user has defined."""
        return self.pick(
            self.pick("(Q⁻¹ @ [1, 2])[0]", "([1, -1] @ Qᵀ⁻¹)[1]"),
            self.pick("inv(s)", "Q⁻¹[0, 1]") if "inv" in self.namesakes else "inv(Q)[1, 0]",
            self.pick("norm([3*s, 4*s])", "norm([s, 2*s, -2*s], 2)", "norm2([0.6, -0.8])"),
            self.pick("norm(a, 1)", "norm(a, inf)"),
            self.pick("norm([1.2, 0.5])", "norm(A[0], 1)", "norm(A[-1], inf)"),
            self.pick("bmat([[Q, Qᵀ]])[0, 3]", "bmat([[s, 1], [2, u]])[1, 0]"),
            "bmat([[A, 2*A], [-A, A]])[-1, n - 1]",
        )

    def zero(self):
        """Exactly 0, but not in floating point."""
        return self.pick(
            "1 - ∑ q < r, share[q]" if "sum" in self.namesakes else "1 - sum(share)",
            "share @ ones(r) - 1",
            "0.1 + 0.2 - 0.3",
            "u + v - 0.3",
            "3*u - 0.3",
            "(∑ q < 10, u) - 1",
            "1.1² - 1.21",
            "big + u - big - u",
        )

    def cancelling(self):
        return self.pick(
            "(1e16 + 1 - 1e16)",
            self.pick("(big + u - big)", "(1e17 + s - 1e17)", "((big + 1)² - big² - 2*big)"),
            f"(1e-18 / (({self.zero()}) + 1e-18))",
            f"(1e16 * ({self.zero()}) + 2)",
            self.pick(
                "(1e200 * s * 1e200 / 1e300 / 1e100)", "(1e-200 * u * 1e-200 * 1e300 * 1e101)"
            ),
        )

    def leaf(self, scope):
        return self.pick(
            self.pick("s", "2", "0.7", "1.5"),
            f"({self.integer(scope)})",
            f"a[{self.index(scope, 'n')}]",
            f"A[{self.index(scope, 'm')}, {self.index(scope, 'n')}]",
        )

    def binder(self, scope, depth):
        binding, inner = self.binding(scope)
        if self.chance(0.25):
            return f"(∏ {binding}, 1 + ({self.integer(inner, 1)}) % 2 / 4)"
        word = "sum" if "sum" not in self.namesakes and binding[2] == "<" else "∑"
        before = self.pick("", "", "-", "2 * ", "1 - ")
        after = self.pick("", "", " + 1", f" - {self.leaf(inner)}")
        body = self.constant(inner, depth) + after
        return f"({before}{self.pick('∑', '∑', word)} {binding}, {body})"

    def constant(self, scope, depth):
        """Text that can stand as a factor."""
        if depth == 0:
            return self.pick(self.leaf(scope), self.leaf(scope), self.power(scope))

        def part():
            return self.constant(scope, depth - 1)

        return self.pick(
            lambda: self.power(scope),
            lambda: self.binder(scope, depth - 1),
            lambda: self.binder(scope, depth - 1),
            lambda: self.keywords(scope, depth - 1),
            lambda: self.keywords(scope, depth - 1),
            lambda: self.reduction(scope, depth - 1),
            lambda: self.reduction(scope, depth - 1),
            lambda: self.along_axis(scope),
            self.notation,
            self.notation,
            self.cancelling,
            lambda: f"({part()} {self.pick('+', '-')} {part()})",
            lambda: f"({part()} / {self.pick('s', '4', self.divisor(scope))})",
            lambda: f"(if {self.test(scope)} then {part()} else {part()}{self.pick('', ' + 1')})",
        )

    def meaningless(self):
        return self.pick(
            f"(1 / ({self.zero()}))",
            f"minimum(5, 1 / ({self.zero()}))",
            f"minimum(5, ({self.zero()})^(-1 - k))",
            f"(0 * {self.pick('a[n]', 'cost(-1 - k)', '(1 / (u + v - 0.3))', 'min(a[n:])')})",
            self.pick("power(s, q=2)", "power(x=s, x=2)", "norm(a, q=1)", "abs(y=s)"),
            self.pick("blend(1, 2, n=3)", "blend(s=1, s=2, k=3)", "maximum(1, banana=2)"),
            self.pick("mean(A, axes=0)[0]", "min(A, axis=2)[0]", "twice(x=s)"),
        )
