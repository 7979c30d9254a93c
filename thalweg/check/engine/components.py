"""Writes an equation of vectors or small matrices as one for each Cartesian component."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce

from thalweg.check.parse.names import compose, parts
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
    is_zero,
    minus,
    power,
    symbol,
    times,
)

Tensor = Node | tuple["Tensor", ...]
AXES = (symbol("x"), symbol("y"), symbol("z"))
TIME = symbol("t")
_VELOCITY = (symbol("u"), symbol("v"), symbol("w"))
_DRESS = re.compile(r"\\(?:vec|mathbf|underline|hat)\b|[{}\s]|\\(?=[ij]math)|math$")
_UNIT = re.compile(r"([ijk])|(?:e_|u_|i_|a_)?([xyz])|e_([123])")
_SHAPED = frozenset({"vector", "nabla", "matrix", "tuple"})
_LARGEST = 4


def bare(name: Node) -> str:
    """Without its arrow, its bold type or its hat."""
    return _DRESS.sub("", name.text).removesuffix("math")


def has_components(link: Link) -> bool:
    material = any(node.kind == "derivative" and node.text == "D" for node in link.walk())
    return material or bool(link.features & _SHAPED)


@dataclass(frozen=True)
class Frame:
    """The coordinates that fields depend on, and what the text calls each vector's components."""

    axes: frozenset[Node]
    vectors: tuple[tuple[Node, Tensor], ...]
    flow: Tensor | None
    """The velocity in a material derivative."""

    @classmethod
    def of(cls, links: Sequence[Link], axes: frozenset[Node]) -> Frame:
        """Raises `Unworkable` if the coordinates are not Cartesian."""
        names = frozenset[Node]().union(*(link.gap.symbols for link in links))
        nodes = [node for link in links for node in link.walk()]
        variables = {x for node in nodes if node.kind == "derivative" for x in node.args[1:]}
        if NABLA in nodes and not variables <= {*AXES, TIME}:
            raise Unworkable
        acted_on = {
            node.args[place]
            for node in nodes
            if node.kind == "product" and node.text != "frac"
            for place, sign in enumerate(node.text)
            if sign != " "
            and NABLA in node.args[place - 1].walk()
            and not node.args[place - 1].symbols
            if place == len(node.args) - 1 and node.args[place].kind == "symbol"
        }
        vectors = {name: unit for name in names if (unit := _unit_vector(name, names))}
        for name in names.difference(vectors):
            if name.kind == "vector" or name in acted_on:
                vectors[name] = _components(name, names, axes)
        flows = [vectors[name] for name in sorted(vectors, key=bare) if bare(name) in "uUvV"]
        scalar = tuple(u if u in names else ZERO for u in _VELOCITY)
        flow = flows[0] if flows else scalar if _VELOCITY[0] in names else None
        return cls(axes, tuple(sorted(vectors.items(), key=lambda pair: pair[0].key)), flow)


def _unit_vector(name: Node, names: frozenset[Node]) -> Tensor | None:
    found, hatted = _UNIT.fullmatch(bare(name)), "\\hat" in name.text
    siblings = {bare(other) for other in names if other.kind == "vector" or "\\hat" in other.text}
    if not found or not (hatted or name.kind == "vector"):
        if hatted and name.kind == "vector" and bare(name) != "n":
            raise Unworkable
        return None
    if not (hatted or bare(name).startswith("e_") or (found[1] and siblings & {"i", "j"})):
        return None
    place = "ijkxyz123".index(next(filter(None, found.groups()))) % 3
    return tuple(ONE if n == place else ZERO for n in range(3))


def _components(name: Node, names: frozenset[Node], axes: frozenset[Node]) -> Tensor:
    stem, index, primes = parts(re.sub(r"\\(?:vec|mathbf|underline)\{([^{}]*)\}", r"\1", name.text))
    families: list[Sequence[Node]] = [
        [symbol(compose(letter, index + axis, primes)) for axis in labels]
        for labels in ("xyz", "123")
        for letter in (stem, stem.swapcase())
    ]
    families += [_VELOCITY] * (stem in "uUvV" and not index and not primes)
    families += [AXES] * (stem in ("r", "x") and not index and not primes)
    chosen = max(families, key=lambda family: len(names.intersection(family) - {name}))
    return tuple(
        part if axis in axes or part in names else ZERO
        for part, axis in zip(chosen, AXES, strict=True)
    )


def _mapped(work: Callable[[Node], Node], tensor: Tensor) -> Tensor:
    return work(tensor) if isinstance(tensor, Node) else tuple(_mapped(work, t) for t in tensor)


def _paired(one: Tensor, other: Tensor) -> Iterator[tuple[Tensor, Tensor]]:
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


def _plus(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node) and isinstance(other, Node):
        return add(one, other)
    return tuple(_plus(a, b) for a, b in _paired(one, other))


def _outer(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node):
        return _mapped(lambda part: times(one, part), other)
    return tuple(_outer(part, other) for part in one)


def _dot(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node) or isinstance(other, Node):
        return _outer(one, other)
    if isinstance(one[0], tuple):
        return tuple(_dot(row, other) for row in one)
    return reduce(_plus, (_outer(a, b) for a, b in _paired(one, other)))


def _space(vector: Tensor) -> Sequence[Node]:
    found = [] if isinstance(vector, Node) else [v for v in vector if isinstance(v, Node)]
    if len(found) not in (2, 3):
        raise Unworkable
    return [*found, ZERO][:3]


def _crossed(multiply: Callable[[int, Node], Node], vector: Tensor) -> Tensor:
    v = _space(vector)
    turns = ((1, 2), (2, 0), (0, 1))
    return tuple(add(multiply(i, v[j]), minus(multiply(j, v[i]))) for i, j in turns)


def _cross(one: Tensor, other: Tensor) -> Tensor:
    if isinstance(one, Node) or isinstance(other, Node):
        return _outer(one, other)
    return _crossed(lambda i, part: times(_space(one)[i], part), other)


def _rows(matrix: Tensor) -> list[tuple[Tensor, ...]]:
    rows = [] if isinstance(matrix, Node) else [row for row in matrix if isinstance(row, tuple)]
    if not rows or any(len(row) != len(rows[0]) for row in rows):
        raise Unworkable
    return rows


def _minor(rows: Sequence[tuple[Tensor, ...]], i: int, j: int) -> Tensor:
    rest = [row[:j] + row[j + 1 :] for n, row in enumerate(rows) if n != i]
    found = _determinant(rest) if rest else ONE
    return _mapped(minus, found) if (i + j) % 2 else found


def _determinant(rows: Sequence[tuple[Tensor, ...]]) -> Tensor:
    if len(rows) != len(rows[0]):
        raise Unworkable
    return reduce(_plus, (_outer(first, _minor(rows, 0, j)) for j, first in enumerate(rows[0])))


class _Expansion:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.vectors = frame, dict(frame.vectors)

    def by(self, axis: int, body: Node) -> Node:
        flat = AXES[axis] not in self.frame.axes or not body.unknowns
        return ZERO if flat else Node("derivative", "∂", body, AXES[axis])

    def gradient(self, field: Tensor) -> Tensor:
        return tuple(_mapped(lambda part, i=i: self.by(i, part), field) for i in range(3))  # type: ignore[misc]

    def divergence(self, field: Tensor) -> Tensor:
        if isinstance(field, Node):
            raise Unworkable
        return reduce(_plus, (self.gradient(part)[i] for i, part in enumerate(field[:3])))  # type: ignore[index]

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
                rows = _rows(tuple(args))
                if node.text == "det":
                    return _determinant(rows)
                lined = len(rows) == 1 or len(rows[0]) == 1
                return tuple(part for row in rows for part in row) if lined else tuple(rows)
            case "sum":
                return reduce(_plus, args)
            case "derivative" if node.text == "D":
                if self.frame.flow is None:
                    raise Unworkable
                local = _mapped(lambda part: Node("derivative", "∂", part, TIME), args[0])
                return _plus(local, _dot(self.frame.flow, self.gradient(args[0])))
            case "derivative" if any(x in AXES and x not in self.frame.axes for x in node.args[1:]):
                return _mapped(lambda _: ZERO, args[0])
            case "derivative" | "group" | "-" if all(isinstance(arg, Node) for arg in args[1:]):
                return _mapped(lambda p: p if p is ZERO else node.over(p, *node.args[1:]), args[0])
            case "call" if node.text == "abs" and isinstance(args[0], tuple):
                _space(args[0])
                return _mapped(lambda square: call("sqrt", square), _dot(args[0], args[0]))
        scalars = [arg for arg in args if isinstance(arg, Node)]
        if len(scalars) < len(args):
            raise Unworkable
        return node.over(*scalars)

    def power(self, base: Tensor, exponent: Node) -> Tensor:
        if isinstance(base, Node):
            return _mapped(lambda raised: power(group(base), raised), self.of(exponent))
        if exponent is TWO:
            return _dot(base, base)
        if exponent is symbol("T"):
            return tuple(zip(*_rows(base), strict=True)) if isinstance(base[0], tuple) else base
        if exponent is not minus(ONE):
            raise Unworkable
        rows = _rows(base)
        adjugate = tuple(
            tuple(_minor(rows, j, i) for j in range(len(rows))) for i in range(len(rows))
        )
        return _outer(_mapped(inverse, _determinant(rows)), adjugate)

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
            total = {"·": _dot, "×": _cross}.get(sign, _outer)(self.run(run), total)
            sign = before
        return total

    def run(self, factors: Sequence[tuple[str, Node]]) -> Tensor:
        total: Tensor = ONE
        after, matrices = "", any("matrix" in factor.features for _, factor in factors)
        for sign, factor in reversed(factors):
            if not after and NABLA in (factor, *factor.args[: factor.kind == "^"]):
                raise Unworkable
            if factor is NABLA and after == "×":
                total = _crossed(self.by, total)
            elif factor is NABLA:
                total = self.divergence(total) if after == "·" else self.gradient(total)
            elif factor is power(NABLA, TWO):
                total = self.divergence(self.gradient(total))
            else:
                total = (_dot if matrices else _outer)(self.of(factor), total)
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
    return [link for pair in _paired(left, right) for link in _flattened(*pair)]


@lru_cache(maxsize=4096)
def components(link: Link, frame: Frame) -> tuple[Link, ...]:
    """Raises `Unworkable`."""
    expansion = _Expansion(frame)
    return tuple(_flattened(*map(expansion.of, link.sides)))
