"""A relation whose derivatives, sums and function notation are carried out, so that it has a value."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from thalweg.check.engine.sampler import essential, unknowns_of
from thalweg.check.lazy import lazy
from thalweg.check.parse.tree import UNKNOWNS, Clause, Link, Node, ordered

Place = tuple[tuple[Node, Node], ...]
"""A value for each of some variables."""


@dataclass(frozen=True, eq=False)
class Formula:
    """A relation that can be evaluated. It is true where any of its options is."""

    options: Clause
    places: tuple[Place, ...] = ()
    held: frozenset[Node] = frozenset()
    """The symbols that a derivative or an integral took to be constant."""
    written_out: frozenset[Node] = frozenset()
    """The symbols whose definitions were put in."""
    defined: tuple[Node, ...] = ()
    """What was differentiated, and so must have a value."""
    opaque: bool = False

    @classmethod
    def of(cls, left: Node, right: Node) -> Formula:
        return cls((Link(left, "=", right),))

    @property
    def link(self) -> Link:
        return self.options[0]

    @lazy
    def unknowns(self) -> frozenset[Node]:
        return unknowns_of([self.options])

    @property
    def opaque_parts(self) -> frozenset[Node]:
        return frozenset(u for u in self.unknowns if u.args and (u.kind == "value" or is_opaque(u)))

    @lazy
    def essential(self) -> frozenset[Node]:
        return frozenset[Node]().union(*map(essential, self.options))

    @lazy
    def features(self) -> frozenset[str]:
        return frozenset[str]().union(*(link.features for link in self.options))

    @property
    def is_equation(self) -> bool:
        return all(link.is_equation for link in self.options)

    @lazy
    def value_of(self) -> Node | None:
        """The unknown to which it gives a number."""
        left, right = self.link.sides
        return left if self.is_equation and left.kind in UNKNOWNS and not right.unknowns else None


def rate(function: Node, variable: Node, mark: str = "") -> Node:
    if function.kind == "rate" and function.text == mark:
        return Node("rate", mark, function.args[0], *ordered([*function.args[1:], variable]))
    return Node("rate", mark, function, variable)


def order(unknowns: frozenset[Node]) -> int:
    """Of the highest derivative among them."""
    return max((len(u.args) - 1 for u in unknowns if u.kind == "rate"), default=0)


@lru_cache(maxsize=4096)
def is_opaque(unknown: Node) -> bool:
    return any(node.kind in ("opaque", "dot", "cross") for node in unknown.walk())
