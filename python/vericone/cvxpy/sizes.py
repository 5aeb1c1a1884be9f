"""Symbolic sizes, so that one proof serves problems of any size.

Each axis starts as a size of its own. Where two must agree, one is solved for. Until that is over,
text holds a mark in a size's place.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from .names import Names

# By unknown, with the constant under the key ONE.
Form = dict[int, int]
ONE = -1


class Size:
    """An integer combination of unknown sizes."""

    def __init__(self, owner: Sizes, form: Form) -> None:
        self.owner = owner
        self.form = form

    def _plus(self, other: Size | int, times: int) -> Size:
        form = dict(self.form)
        for unknown, factor in (other.form if isinstance(other, Size) else {ONE: other}).items():
            form[unknown] = form.get(unknown, 0) + times * factor
            if not form[unknown]:
                del form[unknown]
        return Size(self.owner, form)

    def __add__(self, other: Size | int) -> Size:
        return self._plus(other, 1)

    def __sub__(self, other: Size | int) -> Size:
        return self._plus(other, -1)

    def __mul__(self, factor: int) -> Size:
        return Size(self.owner, {})._plus(self, factor)

    def __format__(self, level: str) -> str:
        return self.owner.mark(self, bracketed=bool(level))


class Sizes:
    def __init__(self, largest_literal: int) -> None:
        self._largest_literal = largest_literal
        self._values: list[int] = []
        self._solved: dict[int, Size] = {}
        self._marked: list[tuple[Size, bool]] = []
        self._naturals: list[Size] = []

    def literal(self, value: int) -> Size:
        return Size(self, {ONE: value} if value else {})

    def new(self, value: int) -> Size:
        if value <= self._largest_literal:
            return self.literal(value)
        self._values.append(value)
        return Size(self, {len(self._values) - 1: 1})

    def mark(self, size: Size, *, bracketed: bool) -> str:
        self._marked.append((size, bracketed))
        return f"⟦{len(self._marked) - 1}⟧"

    def assume_natural(self, size: Size) -> None:
        self._naturals.append(size)

    def _resolved(self, size: Size) -> Size:
        if self._solved.keys().isdisjoint(size.form):
            return size
        result = self.literal(0)
        for unknown, factor in size.form.items():
            known = self._solved.get(unknown)
            result += known * factor if known else Size(self, {unknown: factor})
        return result

    def _solve(self, unknown: int, size: Size) -> None:
        self._solved[unknown] = size
        for other, known in self._solved.items():
            if unknown in known.form:
                self._solved[other] = self._resolved(known)

    def equate(self, left: Size, right: Size) -> None:
        if left.form == right.form:
            return
        zero = self._resolved(left - right)
        solutions = {
            unknown: Size(self, {unknown: 1}) - zero * factor
            for unknown, factor in zero.form.items()
            if unknown != ONE and abs(factor) == 1
        }
        if solutions:
            # Subtraction is cut off at 0, so a proof does better without it.
            best = max(solutions, key=lambda u: (min(solutions[u].form.values(), default=0) > 0, u))
            self._solve(best, solutions[best])
            return
        for unknown in zero.form.keys() - {ONE}:
            self._solve(unknown, self.literal(self._values[unknown]))

    def finish(self, names: Names) -> SolvedSizes:
        marked = [(self._resolved(size).form, bracketed) for size, bracketed in self._marked]
        naturals = [self._resolved(size).form for size in self._naturals]
        naturals += [form for form, _ in marked]
        unknowns = sorted({unknown for form in naturals for unknown in form} - {ONE})
        named = {unknown: names.numbered("n") for unknown in unknowns}
        values = {named[unknown]: self._values[unknown] for unknown in unknowns}
        return SolvedSizes(named, values, marked, naturals)


@dataclass(frozen=True)
class SolvedSizes:
    names: dict[int, str]
    values: dict[str, int]
    marked: list[tuple[Form, bool]]
    naturals: list[Form]

    def _sum(self, form: Form, sign: int) -> list[str]:
        """The terms of that sign, the constant last."""
        terms = [
            ("" if factor * sign == 1 else f"{factor * sign}*") + self.names[unknown]
            for unknown, factor in sorted(form.items())
            if unknown != ONE and factor * sign > 0
        ]
        return [*terms, str(abs(form[ONE]))] if form.get(ONE, 0) * sign > 0 else terms

    def filled(self, text: str) -> str:
        def spell(mark: re.Match[str]) -> str:
            form, bracketed = self.marked[int(mark[1])]
            size = " - ".join([" + ".join(self._sum(form, 1)) or "0", *self._sum(form, -1)])
            return f"({size})" if bracketed and not size.isalnum() else size

        return re.sub(r"⟦(\d+)⟧", spell, text)

    def hypotheses(self) -> list[str]:
        """That indices are in range and that no size is negative, where that is not plain."""
        least: dict[tuple[tuple[int, int], ...], int] = {}
        for form in self.naturals:
            if min(form.values(), default=0) < 0:
                key = tuple(sorted(item for item in form.items() if item[0] != ONE))
                least[key] = min(form.get(ONE, 0), least.get(key, form.get(ONE, 0)))
        forms = [dict(key) | {ONE: constant} for key, constant in least.items()]
        return [
            " ≤ ".join(" + ".join(self._sum(form, sign)) or "0" for sign in (-1, 1))
            for form in forms
        ]
