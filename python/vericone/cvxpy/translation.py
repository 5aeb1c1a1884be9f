"""A CVXPY problem as a model: its text, its data, and the way back for an answer."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from .._errors import InputError
from .constants import stored
from .constraints import Statement
from .document import Document
from .names import Names, words_in
from .outline import Outline
from .quadratic_forms import Form
from .reader import Reading
from .sizes import Sizes
from .terms import Apply, Term, Values
from .writer import Context, Writer

# In a problem that is not DCP, sizes up to this are written as numbers.
_LARGEST_LITERAL_IF_NOT_DCP = 16
# In terms: when a model is long enough to try as rows, and too long to prove without its loops.
_LONG = 100
_TOO_LONG = 1000


def _functions(roots: Iterable[Term]) -> set[str]:
    templates: set[str] = set()
    seen: set[bytes] = set()
    stack = list(roots)
    while stack:
        term = stack.pop()
        if term.pattern not in seen:
            seen.add(term.pattern)
            stack += term.parts
            if isinstance(term, Apply):
                operation = term.operation
                templates |= {operation.template, operation.hypothesis, operation.domain}
    return {word for template in templates for word in words_in(template)}


class Translation:
    def __init__(self, reading: Reading) -> None:
        self.geometric = reading.geometric
        firsts = [family[0].term for family in reading.families]
        names = Names(_functions([reading.objective, *firsts]))
        document = Document(names, Sizes(1 if reading.is_dcp else _LARGEST_LITERAL_IF_NOT_DCP))
        writer = Writer(document, is_dcp=reading.is_dcp)

        self._placements = reading.placements
        unknowns = {p.unknown.identity: p.unknown for p in reading.placements.values()}
        # Those that have a name choose first.
        ordered = sorted(unknowns.values(), key=lambda unknown: not unknown.name)
        self._names = {unknown.identity: writer.declare(unknown) for unknown in ordered}
        objective = f"{reading.sense} {writer.write([reading.objective], Context())}"
        self.families: dict[str, list[Statement]] = {}
        for family in reading.families:
            name = names.like(family[0].name, "c")
            self.families[name] = family
            document.constraints.append((name, writer.statement([s.term for s in family])))
        self.text, self._sizes = document.finish(objective)
        self._readers = document.readers
        self.selects = document.selects

    def data(self) -> dict[str, Values]:
        """The value of each parameter of the model, from the Parameters' present values."""
        data: dict[str, Values] = dict(self._sizes)
        for name, reader in self._readers.items():
            value = reader()
            if not np.isfinite(stored(value)).all():
                raise InputError(
                    f"the problem's data has a NaN or an infinity, in what `to_model` calls {name}",
                    ["only a bound, alone on its side of an inequality, may be infinite"],
                )
            data[name] = value if value.shape else float(value)
        return data

    def point(self, values: Mapping[str, Any]) -> dict[int, Values]:
        """Each Variable's value, by its id."""
        arrays = {key: np.array(values[name], dtype=float) for key, name in self._names.items()}
        return {key: p.recover(arrays[p.unknown.identity]) for key, p in self._placements.items()}

    def duals(self, multipliers: Mapping[str, Any]) -> list[tuple[Any, list[Any]]]:
        """Each constraint that has multipliers, with the values of its dual variables."""
        found = []
        for name, family in self.families.items():
            if name in multipliers:
                rows = np.array(multipliers[name], dtype=float).reshape(len(family), -1)
                found += [
                    (statement.constraint, statement.duals(row))
                    for statement, row in zip(family, rows, strict=True)
                    if statement.constraint is not None and statement.duals is not None
                ]
        return found


def translate(outline: Outline, *, geometric: bool, factored: Collection[Form]) -> Translation:
    read = partial(Reading, outline, geometric=geometric, factored=factored)
    plain = read()
    if plain.is_dcp and plain.length > _LONG:
        by_rows = read(by_rows=True)
        # Matrices are harder to read, so they must save much.
        return Translation(by_rows if 3 * by_rows.length < 2 * plain.length else plain)
    translation = Translation(plain)
    if not plain.is_dcp and translation.selects:
        # Convexify must allow for any matrix, and cannot know that this one only selects.
        written_out = read(loops=False)
        if written_out.length < _TOO_LONG:
            return Translation(written_out)
    return translation
