"""Evaluates parsed expressions exactly, and notes which rules of the language that took."""

import inspect
import itertools
import math
import operator
from fractions import Fraction

from reference_library import LIBRARY, divide, matmul, power
from reference_values import Affine, entries, entrywise, require, shape

RELATIONS = {
    "<": operator.lt,
    "≤": operator.le,
    "=": operator.eq,
    "≥": operator.ge,
    ">": operator.gt,
}


def is_literal_negative(tree):
    return tree[0] == "negate" and tree[1][0] == "number"


class Evaluator:
    """Has a method for each kind of tree. A scope maps names to values."""

    def __init__(self, definitions, features):
        self.definitions = definitions
        self.features = features

    def note(self, feature, condition=True):
        if condition:
            self.features.add(feature)

    def value(self, tree, scope):
        return getattr(self, tree[0])(scope, *tree[1:])

    def integer(self, tree, scope):
        found = self.value(tree, scope)
        assert isinstance(found, int)
        return found

    def holds(self, statement, scope):
        return all(RELATIONS[r](gap, 0) for r, gap in self.value(statement, scope))

    def number(self, scope, value):
        return value

    def name(self, scope, name):
        return math.inf if name == "inf" else scope[name]

    def array(self, scope, items):
        return [self.value(item, scope) for item in items]

    def negate(self, scope, operand):
        return entrywise(operator.neg, self.value(operand, scope))

    def operator(self, scope, function, operand):
        self.note("⁻¹ beside the user's inv", function in self.definitions)
        return LIBRARY[function](self.value(operand, scope))

    def choice(self, scope, test, chosen, otherwise):
        sides = [self.integer(side, scope) for side in test[2]]
        self.note("negative side of a test", min(sides) < 0)
        return self.value(chosen if self.holds(test, scope) else otherwise, scope)

    def chain(self, scope, relations, sides):
        """Gives a (relation, left - right) for each entry of each link."""
        links = itertools.pairwise(self.value(side, scope) for side in sides)
        return [
            (relation, gap)
            for relation, link in zip(relations, links, strict=True)
            for gap in entries(entrywise(lambda a, b: self.add(a, -b), *link))
        ]

    def binder(self, scope, kind, names, bound, body):
        count = self.integer(bound, scope)
        assert count >= 0 or kind != "for", "the manual leaves this open"
        self.note(f"{kind} binder", count > 0)
        self.note("empty binder", count == 0)
        self.note("negative bound", count < 0)
        self.note("index shadows a name", count > 0 and any(name in scope for name in names))
        values = [
            self.value(body, scope | dict(zip(names, indices, strict=True)))
            for indices in itertools.product(range(count), repeat=len(names))
        ]
        if kind == "∀":
            return list(itertools.chain(*values))
        return {"∑": sum, "∏": math.prod, "for": list}[kind](values)

    def add(self, a, b):
        total = a + b
        if isinstance(a, Affine):
            lost = [c for v, c in a.coefficients.items() if v not in total.coefficients]
            self.note("coefficients cancel", any(c != float(c) for c in lost))
        elif not isinstance(b, Affine):
            self.note("decimals cancel", total == 0 and a != float(a))
            self.note("large terms cancel", 0 < abs(total) * 10**12 < abs(a))
        return total

    def binary(self, scope, symbol, left, right):
        a, b = self.value(left, scope), self.value(right, scope)
        if symbol in ("//", "%"):
            require(b != 0, "index divided by zero")
            self.note(f"{symbol} of a negative", a < 0 and a % b)
            self.note(f"{symbol} by a negative", b < 0 and a % b)
            return a // b if symbol == "//" else a % b
        if symbol == "@":
            return matmul(a, b)
        self.note("tiny divisor", symbol == "/" and abs(b) < Fraction(1, 10**9))
        self.note("negative power of a negative", symbol == "^" and b < 0 and a < 0)
        self.note("power of a call", symbol == "^" and left[0] == "call")
        functions = {
            "+": self.add,
            "-": lambda x, y: self.add(x, -y),
            "*": operator.mul,
            "/": divide,
            "^": power,
        }
        return entrywise(functions[symbol], a, b)

    def subscript(self, scope, array, subscripts):
        def position(tree, size, last):
            # x[-1] counts from the end, but x[i - 1] at i = 0 is out of range.
            index = self.integer(tree, scope)
            if is_literal_negative(tree):
                self.note("index from the end")
                index += size
            require(0 <= index <= last, "index out of range")
            return index

        def select(value, remaining):
            if not remaining:
                return value
            first, size = remaining[0], len(value)
            if first[0] != "slice":
                return select(value[position(first, size, size - 1)], remaining[1:])
            start = position(first[1], size, size) if first[1] else 0
            stop = position(first[2], size, size) if first[2] else size
            require(start <= stop, "negative size")
            self.note("slice" if start < stop else "empty slice")
            return [select(entry, remaining[1:]) for entry in value[start:stop]]

        return select(self.value(array, scope), subscripts)

    def call(self, scope, name, arguments):
        definition = self.definitions.get(name)
        if definition:
            formals = needed = [formal.name for formal in definition.formals]
        else:
            signature = inspect.signature(LIBRARY[name]).parameters
            formals = list(signature)
            needed = [f for f in formals if signature[f].default is inspect.Parameter.empty]
        given = {}
        for place, (keyword, tree) in enumerate(arguments):
            formal = keyword or formals[place]
            require(formal in formals and formal not in given, "bad keyword")
            given[formal] = self.value(tree, scope)
        require(all(formal in given for formal in needed), "bad keyword")
        owner = "the user's" if definition else "the library's"
        self.note(f"keywords of {owner} reordered", list(given) != formals[: len(given)])
        self.note("axis", "axis" in given)
        self.note("the user's function shadows", definition and name in LIBRARY)
        if definition:
            return self.apply(definition, given)
        if name == "norm":
            namesake = {1: "norm1", 2: "norm2", math.inf: "norm_inf"}[given.get("p", 2)]
            self.note(f"norm beside the user's {namesake}", namesake in self.definitions)
        self.note("bmat beside the user's hstack", name == "bmat" and "hstack" in self.definitions)
        return LIBRARY[name](**given)

    def apply(self, definition, given):
        scope = dict(given)
        for formal in definition.formals:
            if formal.natural:
                require(given[formal.name] >= 0, "negative natural")
            for (_, size), length in zip(formal.sizes, shape(given[formal.name]), strict=True):
                scope[size] = length
        return self.value(definition.body, scope)
