"""Reads a line of a ``.steps`` file that is written in LaTeX."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from thalweg.check.latex.displays import read_row
from thalweg.check.latex.names import Notation, plain
from thalweg.check.meaning import is_plain
from thalweg.check.syntax import Clause, Link, Node
from thalweg.check.tokens import Unreadable
from units.text import Text

_BEYOND = Text(
    "a .steps file takes no units, sums, limits or f(x), and no notation that can be read two ways",
    "un archivo .steps no admite unidades, sumatorias, límites, f(x) ni notación con dos lecturas",
)


def read_step(
    line: str, notation: Notation, symbols: Collection[str], carried: Node | None
) -> tuple[Clause, ...]:
    """Its clauses, with ``y_{1}`` as the symbol that the file's plain lines call ``y1``."""
    row = read_row(line.replace("$", " "), notation, carried)
    if row.unread:
        raise Unreadable(row.unread)
    known = {symbol.replace("_", ""): symbol for symbol in sorted(symbols)}

    def in_plain(node: Node) -> Node:
        if node.kind == "name":
            return replace(
                node, text=known.get(plain(node.text).replace("_", ""), plain(node.text))
            )
        node = replace(node, args=tuple(map(in_plain, node.args)))
        return replace(node, kind="°", text="") if (node.kind, node.text) == ("unit", "°") else node

    links = [Link(in_plain(k.left), k.op, in_plain(k.right)) for c in row.chains for k in c.links]
    sides = [side for link in links for side in (link.left, link.right)]
    if any(chain.ambiguous or chain.condition for chain in row.chains) or not all(
        map(is_plain, sides)
    ):
        raise Unreadable(_BEYOND)
    return (
        (tuple(links),)
        if {"or", "o"} & set(row.remarks.split())
        else tuple((link,) for link in links)
    )
