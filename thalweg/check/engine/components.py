"""Writes an equation of vectors or small matrices as one for each component."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce

from thalweg.check.engine.frames import TIME, Frame
from thalweg.check.engine.tensors import (
    Tensor,
    cross,
    determinant,
    dot,
    mapped,
    minor,
    outer,
    paired,
    plus,
    rows_of,
    space,
)
from thalweg.check.parse.tree import (
    NABLA,
    ONE,
    TWO,
    ZERO,
    Link,
    Node,
    Unworkable,
    add,
    call,
    group,
    inverse,
    minus,
    power,
    symbol,
)

_SHAPED = frozenset({"vector", "nabla", "matrix", "tuple"})
_LARGEST = 4


def has_components(link: Link) -> bool:
    material = any(node.kind == "derivative" and node.text == "D" for node in link.walk())
    return material or bool(link.features & _SHAPED)


class _Expansion:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.vectors = frame, dict(frame.vectors)

    def by(self, axis: int, body: Node) -> Node:
        variable = self.frame.system.axes[axis]
        flat = variable not in self.frame.axes or not body.unknowns
        return ZERO if flat else Node("derivative", "∂", body, variable)

    def along(self, axis: int, field: Tensor) -> Tensor:
        """The derivative by one coordinate, with the turning of the unit vectors."""
        if isinstance(field, Node):
            return self.by(axis, field)
        found = [self.along(axis, part) for part in field]
        for (turning, source, target), rate in self.frame.system.turns.items():
            if turning == axis:
                found[target] = plus(found[target], outer(rate, field[source]))
                found[source] = plus(found[source], outer(minus(rate), field[target]))
        return tuple(found)

    def gradient(self, field: Tensor) -> tuple[Tensor, ...]:
        if not isinstance(field, Node) and len(field) != 3:
            field = tuple(space(field))
        scales = (ONE if h is ONE else inverse(h) for h in self.frame.system.scales)
        return tuple(outer(scale, self.along(axis, field)) for axis, scale in enumerate(scales))

    def divergence(self, field: Tensor) -> Tensor:
        return reduce(plus, (row[n] for n, row in enumerate(rows_of(self.gradient(field)))))

    def curl(self, field: Tensor) -> Tensor:
        rows = [space(row) for row in self.gradient(field)]
        return tuple(add(rows[i][j], minus(rows[j][i])) for i, j in ((1, 2), (2, 0), (0, 1)))

    def of(self, node: Node) -> Tensor:
        if node in self.vectors:
            return self.vectors[node]
        if node is NABLA or node.kind in ("foreign", "piecewise", "unread", "region", "total"):
            raise Unworkable
        if node.kind == "product":
            return self.product(node)
        if node.kind == "^":
            return self.power(self.of(node.args[0]), node.args[1])
        args = [self.of(arg) for arg in node.args]
        match node.kind:
            case "tuple" if len(args) <= _LARGEST:
                return tuple(args)
            case "matrix" if len(args) <= _LARGEST:
                rows = rows_of(tuple(args))
                if node.text == "det":
                    return determinant(rows)
                lined = len(rows) == 1 or len(rows[0]) == 1
                return tuple(part for row in rows for part in row) if lined else tuple(rows)
            case "sum":
                return reduce(plus, args)
            case "derivative" if node.text == "D":
                if self.frame.flow is None:
                    raise Unworkable
                local = mapped(lambda part: Node("derivative", "∂", part, TIME), args[0])
                return plus(local, dot(self.frame.flow, self.gradient(args[0])))
            case "derivative" if any(
                x in self.frame.system.axes and x not in self.frame.axes for x in node.args[1:]
            ):
                return mapped(lambda _: ZERO, args[0])
            case "derivative" if self.frame.system.turns and isinstance(args[0], tuple):
                if node.args[1:] != (TIME,):
                    raise Unworkable
                return mapped(lambda part: node.over(part, TIME), args[0])
            case "derivative" | "group" | "-" if all(isinstance(arg, Node) for arg in args[1:]):
                return mapped(lambda p: p if p is ZERO else node.over(p, *node.args[1:]), args[0])
            case "call" if node.text == "abs" and isinstance(args[0], tuple):
                space(args[0])
                return mapped(lambda square: call("sqrt", square), dot(args[0], args[0]))
        scalars = [arg for arg in args if isinstance(arg, Node)]
        if len(scalars) < len(args):
            raise Unworkable
        return node.over(*scalars)

    def power(self, base: Tensor, exponent: Node) -> Tensor:
        if isinstance(base, Node):
            return mapped(lambda raised: power(group(base), raised), self.of(exponent))
        if exponent is TWO:
            return dot(base, base)
        if exponent is symbol("T"):
            return tuple(zip(*rows_of(base), strict=True)) if isinstance(base[0], tuple) else base
        if exponent is not minus(ONE):
            raise Unworkable
        rows = rows_of(base)
        adjugate = tuple(
            tuple(minor(rows, j, i) for j in range(len(rows))) for i in range(len(rows))
        )
        return outer(mapped(inverse, determinant(rows)), adjugate)

    def product(self, node: Node) -> Tensor:
        """Signs part it into runs, in each of which ∇ acts on all that follows."""
        runs: list[tuple[str, list[tuple[str, Node]]]] = []
        divisors = [arg for arg in node.args if arg.kind == "/"]
        for sign, factor in _factors(node):
            if factor in divisors:
                continue
            if not runs or (sign != " " and runs[-1][1][-1][1] is not NABLA):
                runs.append((sign, []))
            runs[-1][1].append((sign, factor))
        sign, total = " ", self.run([(" ", divisor) for divisor in divisors])
        for before, run in reversed(runs):
            total = {"·": dot, "×": cross}.get(sign, outer)(self.run(run), total)
            sign = before
        return total

    def run(self, factors: Sequence[tuple[str, Node]]) -> Tensor:
        total: Tensor = ONE
        after, matrices = "", any("matrix" in factor.features for _, factor in factors)
        for sign, factor in reversed(factors):
            if not after and NABLA in (factor, *factor.args[: factor.kind == "^"]):
                raise Unworkable
            if factor is NABLA and after == "×":
                total = self.curl(total)
            elif factor is NABLA:
                total = self.divergence(total) if after == "·" else self.gradient(total)
            elif factor is power(NABLA, TWO):
                total = self.divergence(self.gradient(total))
            else:
                total = (dot if matrices else outer)(self.of(factor), total)
            after = sign
        return total


def _factors(node: Node) -> Iterator[tuple[str, Node]]:
    """Each with the sign before it. (u·∇) is opened, and so is the minus of -∇."""
    signs = " " * len(node.args) if node.text == "frac" else node.text.ljust(len(node.args))
    for sign, factor in zip(signs, node.args, strict=False):
        if factor.kind == "-":
            yield sign, minus(ONE)
            sign, factor = " ", factor.args[0]
        inner = factor.args[0] if factor.kind == "group" else factor
        if inner.kind == "product" and inner.args[-1] is NABLA:
            first, *rest = _factors(inner)
            yield from ((sign, first[1]), *rest)
        else:
            yield sign, factor


def _flattened(left: Tensor, right: Tensor) -> Iterable[Link]:
    if isinstance(left, Node) and isinstance(right, Node):
        return [Link(left, "=", right)] * (left is not ZERO or right is not ZERO)
    return [link for pair in paired(left, right) for link in _flattened(*pair)]


@lru_cache(maxsize=4096)
def components(link: Link, frame: Frame) -> tuple[Link, ...]:
    """Raises `Unworkable`."""
    expansion = _Expansion(frame)
    return tuple(_flattened(*map(expansion.of, link.sides)))
