"""The functions of docs/atoms.md that random models call, with the formals that it gives them."""

import math
from fractions import Fraction

from reference_values import entries, entrywise, require, shape


def nonempty(x):
    require(entries(x), "no entries")
    return entries(x)


def divide(x, y):
    require(y != 0, "division by zero")
    return x * (1 / Fraction(y))


def power(x, p):
    assert p == int(p), "the reference has rational numbers only"
    require(x != 0 or p >= 0, "zero to a negative power")
    return Fraction(x) ** int(p)


def transpose(x):
    return [list(column) for column in zip(*x, strict=True)]


def dot(x, y):
    return sum(entries(entrywise(lambda a, b: a * b, x, y)))


def matmul(x, y):
    if len(shape(x)) == 2:
        return [matmul(row, y) for row in x]
    return [dot(x, column) for column in transpose(y)] if len(shape(y)) == 2 else dot(x, y)


def inv(x):
    (a, b), (c, d) = x
    require(a * d != b * c, "singular matrix")
    return entrywise(divide, [[d, -b], [-c, a]], a * d - b * c)


def norm(x, p=2):
    if p == math.inf:
        return max(map(abs, nonempty(x)))
    if p == 1:
        return sum(map(abs, entries(x)))
    square = Fraction(dot(x, x))
    root = Fraction(math.isqrt(square.numerator), math.isqrt(square.denominator))
    assert (p, root**2) == (2, square), "the reference has rational numbers only"
    return root


def bmat(blocks):
    def as_matrix(block):
        return [[[block]], [block], block][len(shape(block))]

    return [entries(list(parts)) for row in blocks for parts in transpose(map(as_matrix, row))]


def ones(n):
    require(n >= 0, "negative natural")
    return [1] * n


def along_axis(function):
    def reduce(x, axis=None):
        if axis is None:
            return function(x)
        require(-len(shape(x)) <= axis < len(shape(x)), "no such axis")
        if len(shape(x)) == 1:
            return function(x)
        return [function(line) for line in (x if axis % 2 else transpose(x))]

    return reduce


LIBRARY = {
    "abs": lambda x: entrywise(abs, x),
    "bmat": bmat,
    "cumsum": lambda x: [sum(x[: i + 1]) for i in range(len(x))],
    "dot": dot,
    "hstack": lambda x, y: entries([x, y]),
    "inv": inv,
    "max": along_axis(lambda x: max(nonempty(x))),
    "maximum": lambda x, y: entrywise(max, x, y),
    "mean": along_axis(lambda x: divide(sum(nonempty(x)), len(entries(x)))),
    "min": along_axis(lambda x: min(nonempty(x))),
    "minimum": lambda x, y: entrywise(min, x, y),
    "neg": lambda x: entrywise(lambda e: max(-e, 0), x),
    "norm": norm,
    "norm1": lambda x: norm(x, 1),
    "norm2": lambda x: norm(x, 2),
    "norm_inf": lambda x: norm(x, math.inf),
    "ones": ones,
    "pos": lambda x: entrywise(max, x, 0),
    "power": lambda x, p: entrywise(power, x, p),
    "ptp": lambda x: max(nonempty(x)) - min(entries(x)),
    "scalene": lambda x, alpha, beta: alpha * max(x, 0) + beta * max(-x, 0),
    "square": lambda x: entrywise(power, x, 2),
    "sum": along_axis(lambda x: sum(entries(x))),
    "transpose": transpose,
}
