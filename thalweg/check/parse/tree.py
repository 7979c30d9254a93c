"""The tree of a formula. Equal trees are one object, so they compare and hash at no cost.

| Kind | ``text`` | ``args`` |
| --- | --- | --- |
| ``number`` | its printed digits | |
| ``symbol``, ``vector`` | its spelling | |
| ``constant`` | pi, e, i, j, infinity or nabla | |
| ``quantity`` | the unit | the number |
| ``sum`` | | terms, each perhaps inside ``-``, ``±`` or ``∓`` |
| ``product`` | ``frac``, or the sign before each factor | factors, each perhaps inside ``/`` |
| ``^``, ``group``, ``tuple`` | | base and exponent; what the brackets hold |
| ``call`` | a known function | its arguments |
| ``apply`` | | an unknown function, and its arguments |
| ``derivative`` | d, ∂ or D | the body, and a variable for each order |
| ``differential`` | d or Δ | the body |
| ``integral``, ``series`` | | the body, the variable and two limits |
| ``antiderivative``, ``total`` | | the body, the variable, perhaps a domain |
| ``region`` | ``oint`` if it is closed | the body, the variable and the domain |
| ``limit`` | + or -, if one-sided | the body, the variable and the target |
| ``at``, ``between``, ``held`` | | the body, and what its bar or subscript says |
| ``matrix`` | ``det`` between bars | a ``tuple`` for each row |
| ``piecewise`` | | a ``tuple`` for each case: its value, and its conditions as ``foreign`` |
| ``order`` | ``o`` for the small one | the argument of O(·) |
| ``ellipsis`` | a digest of the side that it stands in | |
| ``primed`` | its primes | a bracket, as in (f g)′ |
| ``foreign`` | a LaTeX pattern with a {} for each argument | those of an operation that we cannot do |
| ``unread`` | | |

Lowering adds the kinds in `UNKNOWNS`, ``bound`` for the variable of an integral, and ``either``.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any
from weakref import KeyedRef

from thalweg.check.lazy import lazy

UNKNOWNS = frozenset({"symbol", "vector", "rate", "value", "step", "opaque", "dot", "cross"})
"""The kinds that take values of their own: symbols, the derivative, value or differential of an
unknown function, a part that cannot be evaluated, and products of vectors."""

_MADE: dict[tuple[object, ...], KeyedRef[tuple[object, ...], Node]] = {}
"""Every living node. A WeakValueDictionary would take twice as long."""
_NOTHING: frozenset[Node] = frozenset()


def _forget(
    dead: KeyedRef[tuple[object, ...], Node], made: dict[tuple[object, ...], Any] = _MADE
) -> None:
    if made.get(dead.key) is dead:
        del made[dead.key]


class Unworkable(Exception):
    """A formula that has no numerical meaning here, or is too large."""


class Node:
    kind: str
    text: str
    args: tuple[Node, ...]
    size: int
    unknowns: frozenset[Node]

    def __new__(cls, kind: str, text: str = "", *args: Node) -> Node:
        known = _MADE.get(key := (kind, text, args))
        if known is None or (node := known()) is None:
            node = super().__new__(cls)
            _MADE[key] = KeyedRef(node, _forget, key)
            node.kind, node.text, node.args = kind, text, args
            node.size, unknowns = 1, _NOTHING
            for arg in args:
                node.size += arg.size
                unknowns = unknowns | arg.unknowns if unknowns else arg.unknowns
            node.unknowns = frozenset([node]) if kind in UNKNOWNS else unknowns
        return node

    def walk(self) -> Iterator[Node]:
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += node.args[::-1]

    def over(self, *args: Node) -> Node:
        """The same operation on other arguments."""
        return self if args == self.args else Node(self.kind, self.text, *args)

    @lazy
    def key(self) -> str:
        """Orders nodes alike on every run."""
        return f"{self.text} {self.kind}({','.join(arg.key for arg in self.args)})"

    @lazy
    def symbols(self) -> frozenset[Node]:
        """The written symbols, also those inside derivatives and opaque parts."""
        found = frozenset([self]) if self.kind in ("symbol", "vector") else _NOTHING
        for arg in self.args:
            found = found | arg.symbols if found else arg.symbols
        return found

    @lazy
    def features(self) -> frozenset[str]:
        """The kinds, functions and constants that an evaluation meets."""
        found = frozenset([self.text if self.kind in ("call", "constant") else self.kind])
        for arg in () if self.kind in UNKNOWNS else self.args:
            found |= arg.features
        return found

    def __repr__(self) -> str:
        return self.key


@dataclass(frozen=True)
class Link:
    """Two sides and the relation between them."""

    left: Node
    op: str
    right: Node
    sign: str = field(default="", compare=False)
    """As it was typed, where the relation is ``~``: one that is never judged, such as ∝, ∈ or →."""

    @property
    def sides(self) -> tuple[Node, Node]:
        return self.left, self.right

    @lazy
    def gap(self) -> Node:
        return add(self.left, minus(self.right))

    @lazy
    def unknowns(self) -> frozenset[Node]:
        return self.left.unknowns | self.right.unknowns

    @lazy
    def variables(self) -> frozenset[Node]:
        """Those by which its written derivatives are taken."""
        return frozenset(x for n in self.walk() if n.kind == "derivative" for x in n.args[1:])

    @lazy
    def features(self) -> frozenset[str]:
        return self.left.features | self.right.features

    @property
    def is_equation(self) -> bool:
        return self.op in ("=", "≈")

    def walk(self) -> Iterator[Node]:
        yield from self.left.walk()
        yield from self.right.walk()

    def where(self, values: Mapping[Node, Node]) -> Link:
        return Link(substitute(self.left, values), self.op, substitute(self.right, values))


Clause = tuple[Link, ...]
"""Alternatives, of which one must be true."""


def number(digits: object) -> Node:
    return Node("number", str(digits))


def symbol(name: str) -> Node:
    return Node("symbol", name)


def call(function: str, *args: Node) -> Node:
    return Node("call", function, *args)


ZERO, ONE, TWO = map(number, "012")
PI, EULER, INFINITY, NABLA = (Node("constant", name) for name in ("pi", "e", "infinity", "nabla"))
UNREAD = Node("unread")


def ordered(nodes: Iterable[Node]) -> list[Node]:
    return sorted(nodes, key=attrgetter("key"))


def add(*terms: Node) -> Node:
    kept = [term for term in terms if term is not ZERO]
    return Node("sum", "", *kept) if len(kept) > 1 else kept[0] if kept else ZERO


def times(*factors: Node) -> Node:
    if ZERO in factors:
        return ZERO
    kept = [factor for factor in factors if factor is not ONE]
    return Node("product", "", *kept) if len(kept) > 1 else kept[0] if kept else ONE


def minus(node: Node) -> Node:
    return node if node is ZERO else node.args[0] if node.kind == "-" else Node("-", "", node)


def inverse(node: Node) -> Node:
    return node.args[0] if node.kind == "/" else Node("/", "", node)


def fraction(above: Node, below: Node) -> Node:
    return Node("product", "frac", above, Node("/", "", below))


def power(base: Node, exponent: Node) -> Node:
    return Node("^", "", base, exponent)


def foreign(pattern: str, *args: Node) -> Node:
    return Node("foreign", pattern, *args)


def group(node: Node) -> Node:
    return Node("group", "", node)


def substitute(node: Node, values: Mapping[Node, Node]) -> Node:
    """With unknowns replaced. What stands inside another unknown is left alone."""
    if node.unknowns.isdisjoint(values):
        return node
    return values.get(node) or node.over(*(substitute(arg, values) for arg in node.args))


def rewrite(node: Node, values: Mapping[Node, Node]) -> Node:
    """With any parts replaced, wherever they stand."""
    if not node.args or node in values:
        return values.get(node, node)
    return node.over(*[rewrite(arg, values) for arg in node.args])


def occurrences(node: Node, unknown: Node) -> int:
    if unknown not in node.unknowns:
        return 0
    return 1 if node is unknown else sum(occurrences(arg, unknown) for arg in node.args)


def lone_number(node: Node) -> Node | None:
    """The digits of a side that is only a number, with its sign and its unit."""
    if node.kind in ("-", "±", "group", "quantity"):
        return lone_number(node.args[0])
    return node if node.kind == "number" else None


def is_zero(node: Node) -> bool:
    digits = lone_number(node)
    return digits is not None and not digits.text.strip("0.")
