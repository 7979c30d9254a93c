"""The dimension of a tree, from those of its symbols and units, and the clashes within it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from derive.verdicts import ARGUMENT_CLASH, SIDES_CLASH, TERMS_CLASH, unit_named
from thalweg.check.engine.algebra import isolate
from thalweg.check.engine.sampler import free_points
from thalweg.check.parse.measures import measure
from thalweg.check.parse.names import undotted
from thalweg.check.parse.tree import INFINITY, NABLA, Link, Node, ordered
from units.dimensions import ONE, Dimension, L, T, exact
from units.text import Text

Known = Mapping[Node, Dimension]

_POWERS: dict[str, list[Fraction | int]] = {
    **{kind: [1] for kind in "group - ± ∓ either abs series total limit at between held".split()},
    **{kind: [1] for kind in "apply value step differential opaque".split()},
    **{kind: [1, 1] for kind in "antiderivative region dot cross".split()},
    "sqrt": [Fraction(1, 2)],
    "cbrt": [Fraction(1, 3)],
    "/": [-1],
    "sign": [],
}
_PURE = {*"0 1 2 3 4 5 6 8 12 15 16 24 64 0.5 0.25 1.5".split()}
"""Numbers such as geometry and calculus give, which hide no unit."""


@dataclass(frozen=True)
class Clash:
    text: Text
    ratio: Dimension
    bare: bool
    """It involves a term that is only a number, or a function's argument."""


@lru_cache(maxsize=4096)
def _times(one: Dimension, other: Dimension, power: Fraction | int) -> Dimension:
    return one * other**power


class Walk:
    """A symbol whose dimension is not known fits anywhere, and causes no clash."""

    def __init__(self, known: Known) -> None:
        self.known = dict(known)
        self.clashes: list[Clash] = []

    def alike(self, terms: Sequence[Node], wording: Text = TERMS_CLASH) -> Dimension | None:
        measured = [(term, found) for term in terms if (found := self.of(term)) is not None]
        distinct = list(dict.fromkeys(dimension for _, dimension in measured))
        if len(distinct) > 1:
            bare = any(not t.unknowns and "quantity" not in t.features for t, _ in measured)
            text = wording.fill(a=unit_named(distinct[0]), b=unit_named(distinct[1]))
            self.clashes.append(Clash(text, distinct[0] / distinct[1], bare))
        return distinct[0] if len(distinct) == 1 else None

    def product(self, nodes: Sequence[Node], powers: Iterable[Fraction | int]) -> Dimension | None:
        total: Dimension | None = ONE
        for node, power in zip(nodes, powers, strict=False):
            found = self.of(node)
            total = None if total is None or found is None else _times(total, found, power)
        return total

    def pure(self, node: Node) -> Dimension:
        if (found := self.of(node)) is not None and found != ONE:
            self.clashes.append(Clash(ARGUMENT_CLASH.fill(a=str(found)), found, bare=True))
        return ONE

    def of(self, node: Node) -> Dimension | None:
        args, kind = node.args, node.text if node.kind == "call" else node.kind
        if node in self.known:
            return self.known[node]
        if kind in _POWERS:
            return self.product(args, _POWERS[kind])
        match kind:
            case "symbol" | "vector":
                name, dots = undotted(node.text)
                found = self.known.get(Node(kind, name))
                return None if found is None else found / T**dots
            case "number" | "constant":
                unknown = node is INFINITY or not node.text.strip("0.")
                return None if unknown else L**-1 if node is NABLA else ONE
            case "quantity":
                unit = measure(node.text)
                return unit.dimension if unit else None
            case "sum" | "min" | "max":
                return self.alike(args)
            case "product":
                return self.product(args, [1] * len(args))
            case "derivative" | "rate":
                return self.product(args, [1] + [-1] * len(args))
            case "integral":
                if (span := self.alike(args[1:])) is not None:
                    self.known[args[1]] = span
                return self.product(args, [1, 1])
            case "^":
                if args[1].features <= {"number", "product", "/", "-", "group", "sum"}:
                    exponent = float(free_points().value(args[1]))
                    return self.product(args, [exact(exponent)]) if abs(exponent) < 99 else None
                self.pure(args[1])
                return None if self.of(args[0]) is None else self.pure(args[0])
            case "atan2":
                self.alike(args)
                return ONE
        return self.pure(args[0]) if node.kind == "call" else None


def clashes(links: Iterable[Link], known: Known) -> list[Clash]:
    walk = Walk(known)
    for link in links:
        walk.alike(link.sides, SIDES_CLASH)
    return walk.clashes


def inferred(links: Sequence[Link], known: Known) -> dict[Node, Dimension]:
    """The known dimensions, and those that each equation with one unknown one gives."""
    found = dict(known)
    for link in [*links, *reversed(links), *links]:
        missing = ordered(link.unknowns.difference(found))
        formula = isolate(link, missing[0]) if len(missing) == 1 else None
        if formula and (dimension := Walk(found).of(formula)) is not None:
            found[missing[0]] = dimension
    return found


def may_hide_a_unit(node: Node) -> bool:
    """Whether it has a bare number that may be a measurement, or a constant in fixed units."""
    if node.kind == "quantity":
        return any(map(may_hide_a_unit, node.args[0].args)) and node.args[0].kind == "group"
    if node.kind == "number":
        return node.text not in _PURE
    return any(map(may_hide_a_unit, node.args[:1] if node.kind == "^" else node.args))
