"""Building terms: broadcasting, rearranging, adding and stacking, by NumPy's rules."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy as np

from .families import SMALLEST_FAMILY, families
from .terms import Apply, Indices, Level, Loop, Operation, Pick, Shape, Term, Total

AXES = ("", "m", "m n")
NEGATION = Operation("-{0:4}", "", Level.NEGATION, linear=True)
PRODUCT = Operation("{0:2} * {1:4}", "", Level.PRODUCT, is_product=True)
SUM = Operation("sum({0})", "", linear=True)


@lru_cache(maxsize=1024)
def _on_ranks(operation: Operation, ranks: tuple[int, ...], rank: int) -> Operation:
    return operation._replace(signature=f"{', '.join(AXES[r] for r in ranks)} -> {AXES[rank]}")


def call(operation: Operation, parts: Sequence[Term], shape: Shape = ()) -> Term:
    """Applies a function whose result is a scalar or has the shape of its array arguments."""
    ranks = tuple([len(part.shape) for part in parts])
    return Apply(_on_ranks(operation, ranks, len(shape)), parts, shape)


def is_call_of(term: Term, operation: Operation) -> bool:
    return isinstance(term, Apply) and term.operation.template == operation.template


@lru_cache(maxsize=64)
def _grid(shape: Shape) -> tuple[Indices, ...]:
    return tuple(np.broadcast_to(axis, shape) for axis in np.indices(shape, sparse=True))


def rearranged(term: Term, move: Callable[[Any], Any]) -> Term:
    """What `move` would make of an array in the term's shape, if it only picks entries."""
    base, places = (term.base, term.places) if isinstance(term, Pick) else (term, _grid(term.shape))
    if places:
        moved = [np.asarray(move(axis)) for axis in places]
        return Pick(base, moved, moved[0].shape)
    shape = np.shape(move(np.broadcast_to(0, term.shape)))
    return Pick(base, (), shape) if shape else base


def broadcast(term: Term, shape: Shape) -> Term:
    if term.shape == shape:
        return term
    if not term.shape and not isinstance(term, Pick):
        return Pick(term, (), shape)
    return rearranged(term, lambda array: np.broadcast_to(array, shape))


def _is_promoted(term: Term) -> bool:
    return isinstance(term, Pick) and not term.base.shape


def unpromoted(term: Term) -> Term:
    """The scalar that the term only repeats, or else the term."""
    if _is_promoted(term):
        return term.parts[0]
    return reshaped(term, ()) if term.shape and term.size == 1 else term


def aligned(parts: Sequence[Term], shape: Shape) -> list[Term]:
    """Operands for an entrywise function: each has the shape or is a scalar, but not all are."""
    if not shape:
        return list(parts)
    for part in parts:
        if part.shape != shape or _is_promoted(part):
            break
    else:
        return list(parts)
    bare = [p if p.shape == shape and not _is_promoted(p) else unpromoted(p) for p in parts]
    if not any(part.shape for part in bare):
        return [broadcast(parts[0], shape), *bare[1:]]
    return [broadcast(part, shape) if part.shape else part for part in bare]


def common_shape(parts: Sequence[Term]) -> Shape:
    shapes = {part.shape for part in parts if part.shape}
    return np.broadcast_shapes(*shapes) if len(shapes) > 1 else shapes.pop() if shapes else ()


def entrywise(operation: Operation, *parts: Term) -> Term:
    shape = common_shape(parts)
    return call(operation, aligned(parts, shape), shape)


def negated(term: Term) -> Term:
    if is_call_of(term, NEGATION):
        return term.parts[0]
    if _is_promoted(term):
        return broadcast(negated(term.parts[0]), term.shape)
    return call(NEGATION, [term], term.shape)


def transposed(term: Term) -> Term:
    if len(term.shape) < 2:
        return term
    return Apply(Operation("{0:5}ᵀ", "m n -> n m", linear=True), [term], term.shape[::-1])


def reshaped(term: Term, shape: Shape, order: str = "C") -> Term:
    if term.shape == shape:
        return term
    if [n for n in term.shape if n != 1] == [n for n in shape if n != 1]:
        return rearranged(term, lambda array: np.reshape(array, shape))
    if order == "F":
        return transposed(reshaped(transposed(term), shape[::-1]))
    old = AXES[len(term.shape)].split()
    new = ["p", "q"][: len(shape)]
    operation = Operation(
        "reshape({0}, " + ", ".join(f"{{{axis}}}" for axis in new) + ")",
        f"{' '.join(old)} -> {' '.join(new)}",
        linear=True,
        hypothesis=" = ".join("*".join(f"{{{axis}:5}}" for axis in side) for side in (new, old)),
    )
    return Apply(operation, [term], shape)


def total(parts: Sequence[Term], shape: Shape, smallest_family: int) -> Term:
    parts = aligned(parts, shape)
    if 1 < len(parts) < smallest_family:
        return Total(parts, shape)
    summands: list[Term] = []
    for positions in families(parts, smallest_family):
        members = [parts[k] for k in positions]
        summands.append(Loop(members, summed=True) if len(members) > 1 else members[0])
    return Total(summands, shape) if len(summands) > 1 else summands[0]


def _run(members: Sequence[Term], axis: int) -> Term:
    """Blocks of one pattern, joined along `axis`."""
    shape = members[0].shape
    if axis == 1:
        if shape[1] == 1:
            return transposed(Loop([reshaped(m, shape[:1]) for m in members], summed=False))
        return transposed(_run([transposed(member) for member in members], 0))
    row = shape[1:] if shape[0] == 1 else (members[0].size,)
    table = Loop([reshaped(member, row) for member in members], summed=False)
    return reshaped(table, (len(members) * shape[0], *shape[1:]))


def joined(parts: Sequence[Term], axis: int) -> Term:
    """`numpy.concatenate`."""
    blocks: list[Term] = []
    for _, group in groupby(parts, lambda part: part.pattern):
        run = list(group)
        blocks += [_run(run, axis)] if len(run) >= SMALLEST_FAMILY else run
    if len(blocks) == 1:
        return blocks[0]
    rank = len(blocks[0].shape)
    layout = "{}" if rank == 1 else "{} n" if axis == 0 else "n {}"
    lengths = [f"m{k}" for k in range(len(blocks))]
    signature = ", ".join(map(layout.format, lengths)) + " -> " + layout.format("+".join(lengths))
    arguments = ", ".join(f"{{{k}}}" for k in range(len(blocks)))
    template = f"{'vstack' if (rank, axis) == (2, 0) else 'hstack'}({arguments})"
    if rank == 1 and all(block.size == 1 for block in blocks):
        scalars = [reshaped(block, ()) for block in blocks]
        signature = f"{',' * (len(blocks) - 1)} -> {len(blocks)}"
        return Apply(Operation(f"[{arguments}]", signature, linear=True), scalars, (len(blocks),))
    shape = list(blocks[0].shape)
    shape[axis] = sum(block.shape[axis] for block in blocks)
    return Apply(Operation(template, signature, linear=True), blocks, tuple(shape))


def symmetric_part(matrix: Term) -> Term:
    if getattr(matrix, "symmetric", False):
        return matrix
    operation = Operation("({0:1} + {0:5}ᵀ) / 2", "n n -> n n", Level.PRODUCT, linear=True)
    return Apply(operation, [matrix], matrix.shape)
