"""The tree that stands between CVXPY's expressions and the model's text.

Every term has two digests. Terms of one `identity` are equal. Terms of one `pattern` differ only in
their data and their indices, so one text under a binder can stand for them all.
"""

from __future__ import annotations

import hashlib
import marshal
import math
from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

Shape = tuple[int, ...]
Indices = NDArray[np.int64]
Floats = NDArray[np.float64]
Values = Any  # a NumPy array or a SciPy sparse matrix


def digest(*parts: object) -> bytes:
    plain = [part.tobytes() if isinstance(part, np.ndarray) else part for part in parts]
    # Version 2 writes no references, so equal values give equal bytes.
    return hashlib.blake2b(marshal.dumps(plain, 2), digest_size=16).digest()


class Level(IntEnum):
    """How tightly a piece of text binds."""

    BINDER = 0
    SUM = 1
    PRODUCT = 2
    NEGATION = 3
    POWER = 4
    ATOM = 5


class Operation(NamedTuple):
    """How a function is written. In a template, `{0:2}` is argument 0 at `Level` 2 or tighter."""

    template: str
    # The sizes of the arguments and of the result, as in "m n, n -> m". A template may name them.
    signature: str
    level: Level = Level.ATOM
    linear: bool = False
    is_product: bool = False
    # Whether its curvature or its domain depends on the signs of affine arguments too.
    reads_signs: bool = False
    hypothesis: str = ""
    # The constraint that CVXPY implies and the language does not.
    restriction: str = ""
    # What both imply; but the language, only for the entries that are used.
    domain: str = ""


@lru_cache(maxsize=4096)
def _pattern(cls: str, shape: Shape, form: Any, *parts: bytes) -> tuple[Shape, bytes]:
    shape = tuple(map(int, shape))
    return shape, digest(cls, shape, form, b"".join(parts))


class Term:
    # The expression whose sign it has, if it stands for one of CVXPY's.
    specimen: Any = None
    # Whether its indices are beyond linear arithmetic, and so hide the signs of its parts.
    is_scrambled = False
    _identity: bytes | None = None

    def __init__(self, shape: Shape, parts: Sequence[Term], form: object) -> None:
        self.parts = parts
        is_constant = is_affine = True
        length = 1
        patterns = []
        for part in parts:
            is_constant &= part.is_constant
            is_affine &= part.is_affine
            length += part.length
            patterns.append(part.pattern)
        self.is_constant: bool = is_constant
        self.is_affine: bool = is_affine
        self.length: int = length  # of its text, in terms
        found = _pattern(type(self).__name__, shape, form, *patterns)
        self.shape: Shape = found[0]
        self.pattern: bytes = found[1]

    def _content(self) -> Sequence[object]:
        """What tells it from others that have its pattern and its parts."""
        return ()

    @property
    def identity(self) -> bytes:
        """Found on demand, since two members mostly show that a family's differ."""
        if self._identity is None:
            parts = b"".join([part.identity for part in self.parts])
            self._identity = digest(self.pattern, parts, *self._content())
        return self._identity

    @property
    def sign(self) -> str | None:
        """How CVXPY compares 0 with it: "≤", "≥", or "" if it cannot. None if it has no say."""
        if self.specimen is None:
            return None
        return "≤" if self.specimen.is_nonneg() else "≥" if self.specimen.is_nonpos() else ""

    @property
    def size(self) -> int:
        return math.prod(self.shape)


class Unknown(Term):
    """A variable of the model."""

    def __init__(self, shape: Shape, key: int, name: str, symmetric: bool = False) -> None:
        super().__init__(shape, (), key)
        self.is_constant = False
        self.name = name
        self.key = key
        self.symmetric = symmetric


class Datum(Term):
    """A parameter of the model. Unless it is `fixed`, each solve calls `read` again.

    Data of one `key` are equal. Without a key, they are compared by value.
    """

    # Whether it follows Parameters, and has infinite entries for their present values.
    is_unbounded = False

    def __init__(
        self,
        shape: Shape,
        read: Callable[[], Values],
        key: bytes | None,
        *,
        fixed: bool,
        signs: Callable[[], frozenset[str]],
        name: str = "",
    ) -> None:
        super().__init__(shape, (), None)
        self.read = read
        self.key = key
        self.fixed = fixed
        self.name = name
        self._find_signs = signs
        self._signs: frozenset[str] | None = None

    @property
    def signs(self) -> frozenset[str]:
        """Of "≤", "<", "≥" and ">", those that hold between 0 and it."""
        if self._signs is None:
            self._signs = self._find_signs()
        return self._signs

    def _content(self) -> Sequence[object]:
        if self.key is not None:
            return (self.key,)
        value = self.read()
        arrays = (value.indptr, value.indices, value.data) if sp.issparse(value) else (value,)
        return (self.name, *arrays)


class Pick(Term):
    """Entries of `base`. `places` has an array of indices, in this shape, for each of its axes."""

    def __init__(self, base: Term, places: Sequence[Indices], shape: Shape) -> None:
        super().__init__(shape, (base,), None)
        self.base = base
        self.places = tuple(places)

    def _content(self) -> Sequence[object]:
        return self.places


class Combination(Term):
    """A sparse linear map of `base`. Entries of both are counted by rows."""

    def __init__(
        self, base: Term, rows: Indices, columns: Indices, weights: Floats, shape: Shape
    ) -> None:
        super().__init__(shape, (base,), None)
        self.base = base
        self.rows = rows
        self.columns = columns
        self.weights = weights

    def _content(self) -> Sequence[object]:
        return (self.rows, self.columns, self.weights)


class Apply(Term):
    """A function of terms, or a statement about them."""

    def __init__(self, operation: Operation, parts: Sequence[Term], shape: Shape) -> None:
        signs: tuple[tuple[bool, bool], ...] = ()
        is_linear = operation.linear
        if operation.is_product:
            left, right = parts
            is_linear = left.is_constant or right.is_constant
            if not (left.is_affine and right.is_affine):
                # Factors of opposite signs give opposite curvatures, so they share no pattern.
                signs = tuple(
                    ("≤" in p.signs, "≥" in p.signs) for p in parts if isinstance(p, Datum)
                )
        form = (operation.template, operation.hypothesis, operation.restriction, signs)
        super().__init__(shape, parts, form)
        self.operation = operation
        if not is_linear:
            self.is_affine = self.is_constant


class Total(Term):
    """A sum, of terms that have its shape or are scalars."""

    def __init__(self, parts: Sequence[Term], shape: Shape) -> None:
        super().__init__(shape, parts, None)


class Loop(Term):
    """Terms of one pattern: their sum, or the array that has them along a new first axis."""

    def __init__(self, members: Sequence[Term], *, summed: bool) -> None:
        shape = members[0].shape
        super().__init__(shape if summed else (len(members), *shape), members, summed)
        self.summed = summed
        self.length = 1 + members[0].length
