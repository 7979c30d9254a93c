"""Picks out the printed numbers of a claim that its author may have rounded."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy as sp

from derive.prover import Rounded
from thalweg.check.meaning import Conventions, number, statement
from thalweg.check.syntax import Clause, Link, Node


def rounding(clause: Clause, premises: Sequence[Node], conventions: Conventions) -> Rounded | None:
    """The clause with its newly computed numbers loose, or None if it has none.

    Integers, exponents, and decimals that the premises or the other side also print are exact.
    """
    data = {number(n)[0] for side in premises for n in side.walk() if _is_decimal(n)}
    found = [node for link in clause for node in _computed(link, data, bool(premises))]
    if not found or any(link.op not in "=≈" for link in clause):
        return None
    symbols = {number(n): sp.Symbol(f"#{n.text}", real=True) for n in found}
    loose = statement(clause, conventions, {node: symbols[number(node)] for node in found})
    return Rounded(loose.options, {symbol: printed for printed, symbol in symbols.items()})


def _computed(link: Link, data: set[sp.Rational], premised: bool) -> list[Node]:
    work, result = (link.right, link.left) if _lone(link.left) else (link.left, link.right)
    inputs, outputs = (
        [n for n in _coefficients(side) if _is_decimal(n) and number(n)[0] not in data]
        for side in (work, result)
    )
    shared = {number(n)[0] for n in inputs} & {number(n)[0] for n in outputs}
    # With no premises, the left side is the question and only the right was worked out.
    nodes = inputs + outputs if premised or not (outputs or _lone(result)) else outputs
    nodes = [node for node in nodes if number(node)[0] not in shared or _lone(result) is node]
    if (last := _lone(result)) and not _is_decimal(last):
        measured = data or any(map(_is_decimal, work.walk()))
        nodes += [last] if number(last)[0] >= (10 if measured else 100) else []
    return nodes


def _coefficients(node: Node) -> Iterator[Node]:
    if node.kind == "number":
        yield node
    for arg in node.args[:1] if node.kind == "^" else node.args:
        yield from _coefficients(arg)


def _lone(node: Node) -> Node | None:
    """The number that a side consists of, apart from its sign."""
    if node.kind in ("-", "±", "group", "°"):
        return _lone(node.args[0])
    return node if node.kind == "number" else None


def _is_decimal(node: Node) -> bool:
    return node.kind == "number" and not node.text.isdigit()
