"""Algebra on vectors and small matrices whose components are trees. A wrong shape raises `Unworkable`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce

from thalweg.check.parse.tree import ONE, ZERO, Node, Unworkable, add, is_zero, minus, times

Tensor = Node | tuple["Tensor", ...]


def mapped(work: Callable[[Node], Node], tensor: Tensor) -> Tensor:
    return work(tensor) if isinstance(tensor, Node) else tuple(mapped(work, t) for t in tensor)


def paired(one: Tensor, other: Tensor) -> Iterator[tuple[Tensor, Tensor]]:
    """Their components side by side. A zero has any shape, and a plane vector no third component."""
    if isinstance(one, Node) and isinstance(other, tuple) and is_zero(one):
        one = (ZERO,) * len(other)
    if isinstance(other, Node) and isinstance(one, tuple) and is_zero(other):
        other = (ZERO,) * len(one)
    if isinstance(one, Node) or isinstance(other, Node):
        raise Unworkable
    if {len(one), len(other)} == {2, 3} and ZERO in (*one[2:], *other[2:]):
        one, other = one[:2], other[:2]
    if len(one) != len(other):
        raise Unworkable
    return zip(one, other, strict=True)


def plus(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node) and isinstance(other, Node):
        return add(one, other)
    return tuple(plus(a, b) for a, b in paired(one, other))


def outer(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node):
        return mapped(lambda part: times(one, part), other)
    return tuple(outer(part, other) for part in one)


def dot(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node) or isinstance(other, Node):
        return outer(one, other)
    if isinstance(one[0], tuple):
        return tuple(dot(row, other) for row in one)
    return reduce(plus, (outer(a, b) for a, b in paired(one, other)))


def space(vector: Tensor) -> Sequence[Node]:
    found = [] if isinstance(vector, Node) else [v for v in vector if isinstance(v, Node)]
    if len(found) not in (2, 3):
        raise Unworkable
    return [*found, ZERO][:3]


def cross(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node) or isinstance(other, Node):
        return outer(one, other)
    a, b = space(one), space(other)
    turns = ((1, 2), (2, 0), (0, 1))
    return tuple(add(times(a[i], b[j]), minus(times(a[j], b[i]))) for i, j in turns)


def rows_of(matrix: Tensor) -> list[tuple[Tensor, ...]]:
    rows = [] if isinstance(matrix, Node) else [row for row in matrix if isinstance(row, tuple)]
    if not rows or any(len(row) != len(rows[0]) for row in rows):
        raise Unworkable
    return rows


def minor(rows: Sequence[tuple[Tensor, ...]], i: int, j: int) -> Tensor:
    rest = [row[:j] + row[j + 1 :] for n, row in enumerate(rows) if n != i]
    found = determinant(rest) if rest else ONE
    return mapped(minus, found) if (i + j) % 2 else found


def determinant(rows: Sequence[tuple[Tensor, ...]]) -> Tensor:
    if len(rows) != len(rows[0]):
        raise Unworkable
    return reduce(plus, (outer(first, minor(rows, 0, j)) for j, first in enumerate(rows[0])))
