"""From terms to text. The members of a family are written at once, under their loops' counters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp

from . import indexing
from .arrays import NEGATION, is_call_of
from .constants import literal
from .document import Counter, Document, Text, flat_index, for_all, product, real_type, tabulated
from .sizes import Size
from .terms import Apply, Combination, Datum, Level, Loop, Pick, Term, Total, Unknown, Values


class Context(NamedTuple):
    loops: tuple[Counter, ...] = ()
    # Whether the rules of DCP may ask for the sign of what is written here.
    signed: bool = False
    # Whether only some of its entries may be used.
    partial: bool = False


def _stack(members: Sequence[Datum], shape: tuple[int, ...]) -> Values:
    values = [member.read() for member in members]
    if any(sp.issparse(value) for value in values):
        return sp.vstack([sp.csr_matrix(value) for value in values], format="csr")
    return np.reshape(values, shape)


class Writer:
    def __init__(self, document: Document, *, is_dcp: bool) -> None:
        self._document = document
        self._sizes = document.sizes
        self._is_dcp = is_dcp
        self._declared: dict[bytes, Text] = {}

    def declare(self, unknown: Unknown) -> str:
        name = self._document.names.like(unknown.name, "x")
        sizes = tuple(map(self._sizes.new, unknown.shape))
        if unknown.symmetric:
            sizes = (sizes[0], sizes[0])
        type_ = f"Sym[{sizes[0]}]" if unknown.symmetric else real_type(sizes)
        self._document.variables.append(f"({name} : {type_})")
        self._declared[unknown.identity] = Text(name, sizes)
        return name

    def statement(self, members: Sequence[Term]) -> str:
        loops = (self._counter(0, len(members)),) if len(members) > 1 else ()
        return for_all(loops, self.write(members, Context(loops)).text)

    def write(self, members: Sequence[Any], context: Context) -> Text:
        """`members` has a term for each value of the loops' counters, by rows."""
        first = members[0]
        if all(member is first or member.identity == first.identity for member in members):
            members, context = [first], context._replace(loops=())
        if context.signed and all(member.sign == "" for member in members):
            context = context._replace(signed=False)
        if isinstance(first, Unknown):
            return self._declared[first.identity]
        if isinstance(first, Datum):
            return self._data(members, context)
        if isinstance(first, Pick | Combination):
            return self._pick(members, context)
        if isinstance(first, Loop):
            return self._loop(members, context)
        if isinstance(first, Total):
            return self._total(members, context)
        text = self._apply(members, context)
        return self._with_sign(text, members, context) if first.is_scrambled else text

    def _with_sign(self, text: Text, members: Sequence[Term], context: Context) -> Text:
        """Restates a sign that follows from the variables', where the compiler would not see it."""
        first = members[0]
        is_shared = first.sign and all(member.sign == first.sign for member in members)
        if context.signed and is_shared and first.is_affine and not first.is_constant:
            self._document.restrictions.append(for_all(context.loops, f"0 {first.sign} {text}"))
        return text

    def _counter(self, depth: int, length: int) -> Counter:
        return Counter(f"k{depth + 1}" if depth else "k", self._sizes.new(length), length)

    def _data(self, members: Sequence[Datum], context: Context) -> Text:
        first, loops = members[0], context.loops
        is_number = first.fixed and not first.shape and not loops
        # The search for a convex form computes with numbers, but not with parameters.
        if is_number and (first.read() == 0 or not self._is_dcp):
            return Text(literal(float(first.read())))
        if loops:
            name, text = self._stacked(members, loops)
        else:
            # Numbers that are equal by chance must not shape the text.
            if is_number or first.identity not in self._declared:
                sizes = tuple(map(self._sizes.new, first.shape))
                name = self._document.names.like(first.name, "abA"[len(sizes)])
                self._document.add_parameter(name, real_type(sizes), first.read)
                self._declared[first.identity] = Text(name, sizes)
            text = self._declared[first.identity]
            name = text.text
        if context.signed or not self._is_dcp:
            signs = frozenset.intersection(*(member.signs for member in members))
            strict = signs & {"<", ">"} if not self._is_dcp else frozenset()
            is_whole = len(loops) + len(first.shape) <= 2
            for sign in sorted(strict or signs & {"≤", "≥"}):
                fact = f"0 {sign} {name}" if is_whole else for_all(loops, f"0 {sign} {text}")
                self._document.hypotheses.append(fact)
        return text

    def _stacked(self, members: Sequence[Datum], loops: Sequence[Counter]) -> tuple[str, Text]:
        """One parameter for all members. Axes before the last share its rows."""
        own = indexing.own_counters(self._sizes, members[0].shape)
        *rows, last = [*loops, *own]
        name = self._document.names.numbered("A" if rows else "b")
        shape = (-1, last.length) if rows else (-1,)
        sizes: list[Size | str] = [product([row.size for row in rows])] if rows else []
        if all(member.fixed for member in members):
            value = _stack(members, shape)
            self._document.add_parameter(name, real_type([*sizes, last.size]), lambda: value)
        else:
            type_ = real_type([*sizes, last.size])
            self._document.add_parameter(name, type_, lambda: _stack(members, shape))
        indices = ([flat_index(rows)] if rows else []) + ([] if own else [last.name])
        text = tabulated(own[:-1], f"{name}[{', '.join(indices)}]")
        return name, Text(text, tuple(counter.size for counter in own))

    def _pick(self, members: Sequence[Any], context: Context) -> Text:
        first = members[0]
        partial = context.partial or bool(first.base.shape)
        base = self.write([member.base for member in members], context._replace(partial=partial))
        found = indexing.progressions(members, context.loops) if isinstance(first, Pick) else None
        if found is not None:
            return indexing.subscripted(self._sizes, base, first, found, context.loops)
        signed = context.signed or not first.is_affine or not self._is_dcp
        text = indexing.selected(self._document, base, members, context.loops, signed=signed)
        return self._with_sign(text, members, context) if len(first.base.shape) == 2 else text

    def _loop(self, members: Sequence[Loop], context: Context) -> Text:
        counter = self._counter(len(context.loops), len(members[0].parts))
        inner = context._replace(loops=(*context.loops, counter))
        body = self.write([part for member in members for part in member.parts], inner)
        if members[0].summed:
            return Text(f"∑ {counter.name} < {counter.size}, {body:2}", body.sizes, Level.BINDER)
        return Text(tabulated([counter], f"{body:1}"), (counter.size, *body.sizes))

    def _total(self, members: Sequence[Total], context: Context) -> Text:
        text = ""
        sizes: tuple[Size, ...] = ()
        for column in zip(*(member.parts for member in members), strict=True):
            is_subtracted = bool(text) and is_call_of(column[0], NEGATION)
            part = self.write([t.parts[0] for t in column] if is_subtracted else column, context)
            if text and part.text == "0":
                continue
            text += f"{' - ' if is_subtracted else ' + ' if text else ''}{part:2}"
            for known, size in zip(sizes, part.sizes, strict=False):
                self._sizes.equate(known, size)
            sizes = sizes or part.sizes
        return Text(text, sizes, Level.SUM)

    def _apply(self, members: Sequence[Apply], context: Context) -> Text:
        first = members[0]
        operation = first.operation
        parts = []
        for k, part in enumerate(first.parts):
            if part.is_constant:
                signed = operation.is_product and not first.is_affine
            else:
                signed = not (part.is_affine or operation.linear or operation.is_product)
            inner = context._replace(signed=context.signed or signed or operation.reads_signs)
            parts.append(self.write([member.parts[k] for member in members], inner))

        arguments, result = operation.signature.split("->")
        sizes: dict[str, Size] = {}
        for letters, text in zip(arguments.split(","), parts, strict=True):
            for letter, size in zip(letters.split(), text.sizes, strict=True):
                self._sizes.equate(sizes.setdefault(letter, size), size)
        shape = tuple(
            self._result_size(formula, length, sizes)
            for formula, length in zip(result.split(), first.shape, strict=True)
        )
        for template, statements in (
            (operation.hypothesis, self._document.hypotheses),
            (operation.restriction, self._document.restrictions),
            (operation.domain if context.partial else "", self._document.restrictions),
        ):
            if template:
                statements.append(for_all(context.loops, template.format(*parts, **sizes)))
        return Text(operation.template.format(*parts, **sizes), shape, operation.level)

    def _result_size(self, formula: str, length: int, sizes: dict[str, Size]) -> Size:
        if formula.isalpha() and formula not in sizes:
            sizes[formula] = self._sizes.new(length)
        size = self._sizes.literal(0)
        for summand in formula.split("+"):
            size += sizes[summand] if summand in sizes else int(summand)
        return size
