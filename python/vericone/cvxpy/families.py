"""Finding the terms that a Python loop made from one pattern."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from .terms import Datum, Pick, Term, Unknown

SMALLEST_FAMILY = 4
# A family stacks the data of its members. Copies beyond this many entries are worth more families.
_MOST_COPIED_ENTRIES = 10**7
_FEW_LOOPS = 3

# Which part to take at each level. It is the same for all terms of a pattern.
Route = tuple[int, ...]


def _grouped(positions: Iterable[int], key: Callable[[int], Hashable]) -> list[list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for k in positions:
        groups.setdefault(key(k), []).append(k)
    return list(groups.values())


def _anchors(term: Term, route: Route = ()) -> Iterator[Route]:
    """The ways to the large parts, which the members from one loop usually share."""
    if isinstance(term, Datum) and len(term.shape) == 2:
        yield route
    elif isinstance(term, Pick) and term.base.shape and not isinstance(term.base, Unknown):
        yield (*route, 0)
    else:
        for k, part in enumerate(term.parts):
            yield from _anchors(part, (*route, k))


def _follow(term: Term, route: Route) -> Term:
    for k in route:
        term = term.parts[k]
    return term


def _entries(term: Term) -> int:
    return term.size if isinstance(term, Datum) else sum(map(_entries, term.parts))


def _by_loop(terms: Sequence[Term], group: list[int], smallest: int) -> list[list[int]]:
    """Tells apart loops that have one pattern but a matrix each."""
    first = terms[group[0]]
    routes = list(_anchors(first))
    if not routes:
        return [group]
    loops = _grouped(group, lambda k: tuple([_follow(terms[k], way).identity for way in routes]))
    if len(loops) <= _FEW_LOOPS and max(map(len, loops)) >= smallest:
        return loops
    copied = (len(group) - len(loops)) * sum(_entries(_follow(first, way)) for way in routes)
    return loops if copied > _MOST_COPIED_ENTRIES and len(loops) ** 2 <= len(group) else [group]


def families(terms: Sequence[Term], smallest: int) -> list[list[int]]:
    """Positions in `terms`, by family. A term that is in no family stands alone."""
    found: list[list[int]] = []
    for group in _grouped(range(len(terms)), lambda k: terms[k].pattern):
        for loop in _by_loop(terms, group, smallest) if len(group) >= smallest else [group]:
            found += [loop] if len(loop) >= smallest else [[k] for k in loop]
    return sorted(found)
