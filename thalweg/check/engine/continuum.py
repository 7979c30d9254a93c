"""Lowering for the equations of a continuum, in which every symbol is a field unless it is uniform."""

from __future__ import annotations

from collections.abc import Iterable

from thalweg.check.bind.symbols import Dependence, Symbols
from thalweg.check.engine.lowering import Lowering
from thalweg.check.parse.tree import EULER, Link, Node, symbol


def coordinates_of(links: Iterable[Link]) -> frozenset[Node]:
    """The variables of the derivatives, but for any that is itself differentiated."""
    found = [node for link in links for node in link.walk() if node.kind == "derivative"]
    return frozenset(x for node in found for x in node.args[1:]) - {n.args[0] for n in found}


class FieldLowering(Lowering):
    def __init__(self, uniform: frozenset[Node], coordinates: frozenset[Node]) -> None:
        super().__init__(Symbols(Dependence(), constant=uniform), {}, free=True)
        self.coordinates = coordinates

    def varies(self, unknown: Node, variable: Node, partial: bool = False, depth: int = 4) -> bool:
        return (
            unknown is variable or not unknown.symbols <= self.symbols.constant | self.coordinates
        )

    def moving(self, body: Node, variable: Node, written: str, explicit: bool) -> set[Node]:
        return {unknown for unknown in body.unknowns if self.varies(unknown, variable)}

    def stepping(self, body: Node) -> set[Node]:
        return set(body.unknowns - self.symbols.constant)


def undecorated(node: Node) -> Node:
    """Without the arguments of u(x, t), the point at which a derivative is taken, or a sum's limits."""
    if node.kind == "apply" and all(arg.kind in ("symbol", "vector") for arg in node.args):
        return node.args[0]
    if node.kind in ("at", "held") and "derivative" in node.args[0].features:
        return undecorated(node.args[0])
    if node.kind in ("series", "total"):
        return Node("total", "", undecorated(node.args[0]), symbol("i"))
    if node.kind == "^" and node.args[0] is EULER:
        return node.over(EULER, undecorated(node.args[1]))
    return symbol("e") if node is EULER else node.over(*map(undecorated, node.args))
