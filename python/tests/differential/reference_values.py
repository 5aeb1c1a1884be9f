"""The reference's values: an index is an int, a real a Fraction, and an array a list.

Whatever depends on the variables is an `Affine`.
"""

from fractions import Fraction


class NoMeaningError(Exception):
    """The model, with its data, has no reading in real numbers."""


def require(condition, otherwise):
    if not condition:
        raise NoMeaningError(otherwise)


class Affine:
    """constant + ∑ coefficients[v] * v, with no coefficient 0."""

    def __init__(self, coefficients, constant=0):
        self.coefficients = {v: Fraction(c) for v, c in coefficients.items() if c}
        self.constant = Fraction(constant)

    @staticmethod
    def of(value):
        return value if isinstance(value, Affine) else Affine({}, value)

    def __add__(self, other):
        other = Affine.of(other)
        merged = dict(self.coefficients)
        for variable, coefficient in other.coefficients.items():
            merged[variable] = merged.get(variable, 0) + coefficient
        return Affine(merged, self.constant + other.constant)

    def __mul__(self, factor):
        factor = Fraction(factor)
        return Affine({v: c * factor for v, c in self.coefficients.items()}, self.constant * factor)

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


def entries(value):
    return [e for row in value for e in entries(row)] if isinstance(value, list) else [value]


def shape(value):
    if not isinstance(value, list):
        return []
    return [len(value), *(shape(value[0]) if value else [])]


def entrywise(function, *arguments):
    """Only scalars broadcast."""
    arrays = [a for a in arguments if isinstance(a, list)]
    if not arrays:
        return function(*arguments)
    require(all(shape(a) == shape(arrays[0]) for a in arrays), "shapes differ")
    return [
        entrywise(function, *(a[i] if isinstance(a, list) else a for a in arguments))
        for i in range(len(arrays[0]))
    ]
