"""Sums of differing lengths, such as the flows into each node of a graph, share no pattern.

Written as rows of a sparse matrix, they do.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .arrays import NEGATION, PRODUCT, SUM, broadcast, call, is_call_of, negated, total
from .constants import dense, fixed
from .families import SMALLEST_FAMILY
from .terms import Apply, Combination, Datum, Floats, Indices, Loop, Pick, Term, Total, Unknown

# A variable or fixed data, and for each contribution: the row, the entry, and its weight.
_Share = tuple[Unknown | Datum, Indices, Indices, Floats]
# A loop makes short vectors. A long one may hold a sum, which every row would repeat.
_MOST_ROWS = 64


class _NotLinearError(Exception):
    pass


def _is_sum(term: Term) -> bool:
    return isinstance(term, Total) or (isinstance(term, Loop) and term.summed)


def _summands(term: Term) -> Iterator[Term]:
    if _is_sum(term):
        for part in term.parts:
            yield from _summands(part)
    elif is_call_of(term, NEGATION) and _is_sum(term.parts[0]):
        yield from map(negated, _summands(term.parts[0]))
    else:
        yield term


def _scaled(term: Term, rows: Indices, entries: Indices, weights: Floats) -> Iterator[_Share]:
    for factor, other in (term.parts, term.parts[::-1]):
        if isinstance(factor, Datum) and factor.fixed:
            values = dense(factor.read()).ravel()[entries if factor.shape else 0]
            return _shares(other, rows, entries, weights * values)
    raise _NotLinearError


def _shares(term: Term, rows: Indices, entries: Indices, weights: Floats) -> Iterator[_Share]:
    """Pushes down to the leaves that each row gets its weight times that entry of the term."""
    if not term.shape:
        entries = np.zeros_like(entries)
    is_dot = isinstance(term, Apply) and term.operation.signature == "k, k -> "
    if isinstance(term, Unknown) or (isinstance(term, Datum) and term.fixed):
        yield term, rows, entries, weights
    elif isinstance(term, Pick):
        if term.places:
            places = [axis.ravel()[entries] for axis in term.places]
            entries = np.asarray(np.ravel_multi_index(places, term.base.shape))
        yield from _shares(term.base, rows, entries, weights)
    elif _is_sum(term):
        for part in term.parts:
            yield from _shares(part, rows, entries, weights)
    elif is_call_of(term, NEGATION):
        yield from _shares(term.parts[0], rows, entries, -weights)
    elif is_call_of(term, PRODUCT):
        yield from _scaled(term, rows, entries, weights)
    elif is_dot or is_call_of(term, SUM):
        count = term.parts[0].size
        spread = (rows.repeat(count), np.tile(np.arange(count), len(rows)), weights.repeat(count))
        yield from _scaled(term, *spread) if is_dot else _shares(term.parts[0], *spread)
    else:
        raise _NotLinearError


def _single(term: Term) -> tuple[Unknown, int, float] | None:
    """The variable, the entry and the weight, of a multiple of one entry. Most summands are."""
    weight = 1.0
    while isinstance(term, Apply) and not term.shape:
        first, last = term.parts[0], term.parts[-1]
        if is_call_of(term, NEGATION):
            weight = -weight
        elif is_call_of(term, PRODUCT) and isinstance(first, Datum) and first.fixed:
            weight *= float(first.read())
        else:
            return None
        term = last
    if not isinstance(term, Pick) or term.shape or not isinstance(term.base, Unknown):
        return None
    entry = 0
    for place, length in zip(term.places, term.base.shape, strict=True):
        entry = entry * length + int(place)
    return term.base, entry, weight


def _split(term: Term) -> tuple[list[Term], Floats] | None:
    """Summands, with all that is linear in a variable as one sparse product; and the constant."""
    if term.size > _MOST_ROWS or term.is_constant:
        return None
    everything = (np.arange(term.size), np.arange(term.size), np.ones(term.size))
    shares: list[_Share] = []
    others: list[Term] = []
    singles: dict[int, list[tuple[Unknown, int, float]]] = {}
    for summand in _summands(term):
        if not term.shape and (single := _single(summand)):
            singles.setdefault(single[0].key, []).append(single)
            continue
        try:
            shares += list(_shares(broadcast(summand, term.shape), *everything))
        except _NotLinearError:
            others.append(summand)
    for group in singles.values():
        _, picked, factors = zip(*group, strict=True)
        shares.append((group[0][0], np.zeros(len(group), int), np.array(picked), np.array(factors)))

    offset = np.zeros(term.size)
    by_variable: dict[int, list[_Share]] = {}
    for leaf, rows, entries, weights in shares:
        if isinstance(leaf, Datum):
            np.add.at(offset, rows, weights * dense(leaf.read()).ravel()[entries])
        else:
            by_variable.setdefault(leaf.key, []).append((leaf, rows, entries, weights))
    products: list[Term] = []
    for key in sorted(by_variable):
        leaves, *arrays = zip(*by_variable[key], strict=True)
        rows, entries, weights = map(np.concatenate, arrays)
        products.append(Combination(leaves[0], rows, entries, weights, term.shape))
    return (products + others, offset.reshape(term.shape)) if products else None


def as_rows(term: Term) -> Term:
    split = _split(term)
    if split is None:
        return term
    rows = total([*split[0], fixed(split[1])], term.shape, SMALLEST_FAMILY)
    rows.specimen = term.specimen
    return rows


def compared_as_rows(comparison: Apply) -> Term:
    left, right = comparison.parts
    shape = comparison.shape
    split = _split(Total([left, negated(right)], shape))
    if split is None:
        return comparison
    sides = [total(split[0], shape, SMALLEST_FAMILY), fixed(-split[1])]
    return call(comparison.operation, sides, shape)
