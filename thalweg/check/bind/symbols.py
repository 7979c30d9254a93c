"""What is known of the symbols at one statement: shape, domain, dimension and dependence."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from thalweg.check.parse.names import undotted
from thalweg.check.parse.tree import Link, Node, symbol
from units.dimensions import Dimension
from units.text import Text

_NAMES = ("symbol", "vector")


@dataclass(eq=False)
class Dependence:
    """How the symbols of one scope depend on each other, as its formulas show."""

    primed: Node | None = None
    """The variable of y′, where a prime means a derivative."""
    explicit: bool = False
    """As in a `.steps` file: what is not said to vary is constant."""
    varying: dict[Node, set[Node]] = field(default_factory=dict)
    """For each variable, the symbols whose derivatives by it appear."""
    arguments: dict[Node, tuple[Node, ...]] = field(default_factory=dict)
    fields: set[Node] = field(default_factory=set)
    """The symbols whose partial derivatives appear."""
    coordinates: set[Node] = field(default_factory=set)
    """The variables of those."""
    integrated: set[Node] = field(default_factory=set)
    stepped: set[Node] = field(default_factory=set)
    """The symbols whose differentials appear."""
    marks: dict[tuple[Node, Node], set[str]] = field(default_factory=dict)

    def notice(self, links: Iterable[Link]) -> None:
        for node in (node for link in links for node in link.walk()):
            if node.kind == "apply" and all(arg.kind in _NAMES for arg in node.args):
                function = _stem(node.args[0])
                if function not in node.args[1:]:
                    self.arguments.setdefault(function, node.args[1:])
            elif node.kind == "derivative":
                self._notice_derivative(node)
            elif node.kind == "differential":
                self.stepped.add(node.args[0])
            elif node.kind in ("integral", "antiderivative"):
                self.integrated.add(node.args[1])
            elif node.kind in _NAMES and not self.explicit:
                primed = self.primed if node.text.endswith("'") else None
                if variable := symbol("t") if undotted(node.text)[1] else primed:
                    self.varying.setdefault(variable, set()).add(_stem(node))

    def _notice_derivative(self, node: Node) -> None:
        body = node.args[0].args[0] if node.args[0].kind in ("apply", "group") else node.args[0]
        if node.text == "∂":
            self.coordinates.update(node.args[1:])
        for variable in node.args[1:] if body.kind in _NAMES else ():
            self.varying.setdefault(variable, set()).add(body)
            self.marks.setdefault((body, variable), set()).add(node.text)
            self.fields.update([body] if node.text == "∂" else [])

    def mark(self, written: str, variable: Node) -> str:
        """d and ∂ are one operator, unless some symbol has both derivatives by this variable."""
        both = any({"d", "∂"} <= found for (_, x), found in self.marks.items() if x is variable)
        return written if written == "D" or (both and written == "∂") else ""

    def between(self, unknown: Node, variable: Node) -> Node | None:
        """The y by which A depends on x, where the text has only dA/dy and dy/dx."""
        steps = [y for y in self.varying.get(variable, ()) if unknown in self.varying.get(y, ())]
        return steps[0] if len(steps) == 1 and not self.explicit else None


def _stem(node: Node) -> Node:
    return Node(node.kind, undotted(node.text)[0].rstrip("'"))


@dataclass(frozen=True)
class Symbols:
    dependence: Dependence = field(default_factory=Dependence)
    shaped: frozenset[Node] = frozenset()
    """Plain letters that are vectors, matrices or operators."""
    complex: frozenset[Node] = frozenset()
    real: frozenset[Node] = frozenset()
    negative: frozenset[Node] = frozenset()
    whole: frozenset[Node] = frozenset()
    constant: frozenset[Node] = frozenset()
    functions: frozenset[tuple[Node, Node | None]] = frozenset()
    """Each symbol that the words say depends on another, or on something that they do not name."""
    dimensions: Mapping[Node, Dimension] = field(default_factory=dict)
    declared: frozenset[Node] = frozenset()
    """Those whose dimensions the author declared to us, and which were not taken from nouns."""
    firm: frozenset[Node] = frozenset()
    """Those, and the ones that have a unit, or the customary letter for their noun."""
    units: Mapping[Node, str] = field(default_factory=dict)
    doubts: Mapping[Node, Text] = field(default_factory=dict)
    """Why a symbol may not be one."""
    logs: tuple[str, ...] = ("ln", "log10")
    """The functions that a bare log may be."""
    other_algebra: bool = False
    """Even its numbers follow other rules, as in binary."""
