"""The dimension of a formula, from those of its symbols and units."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from thalweg.check.latex.measures import measure
from thalweg.check.review.floats import State, value
from thalweg.check.syntax import Node
from units.dimensions import ONE, Dimension, exact
from units.text import Text

_KEEPING = ("group", "-", "±", "∓")
_UNTOLD = ("min", "max", "held", "total", "at", "between", "limit")


class Clash(Exception):
    def __init__(self, first: Dimension, second: Dimension, bare: bool) -> None:
        self.bare = bare
        """One of the two is a plain number, which may hide a unit."""
        self.text = Text(
            "the dimensions clash: {a} against {b}",
            "las dimensiones no concuerdan: {a} frente a {b}",
        ).fill(a=str(first), b=str(second))


def size_of(node: Node, known: Mapping[str, Dimension]) -> Dimension | None:
    """None where it cannot be told. Raises `Clash`."""
    args = node.args
    if node.kind == "number":
        return None if node.text == "0" else ONE
    if node.kind in ("name", "apply"):
        return ONE if node.text == "pi" else known.get(node.text)
    if node.kind == "unit":
        unit = measure(node.text)
        return unit.dimension if unit else None
    if node.kind == "sum":
        return common(args, known)
    sizes = [size_of(arg, known) for arg in args]
    if node.kind == "call" and node.text not in _RULES:
        if node.text in _UNTOLD:
            return None
        if sizes[0] is not None and sizes[0] != ONE:
            raise Clash(sizes[0], ONE, bare=len(args[0].names) < 3)
        return ONE
    if node.kind == "^":
        if args[1].names or sizes[0] is None:
            return ONE if sizes[0] == ONE else None
        exponent = value(args[1], State()) if args[1].size < 8 and _is_arithmetic(args[1]) else 1e9
        return sizes[0] ** exact(float(exponent)) if abs(exponent) < 100 else None
    powers = (
        _RULES[node.text] if node.kind == "call" else [-1] if node.kind == "/" else [1] * len(args)
    )
    if node.kind not in ("call", "product", "/", *_KEEPING):
        return None
    total = ONE
    for size, power in zip(sizes, powers, strict=False):
        if size is None:
            return None
        total *= size**power
    return total


_RULES: dict[str, list[Fraction | int]] = {
    "sqrt": [Fraction(1, 2)],
    "cbrt": [Fraction(1, 3)],
    "abs": [1],
    "sign": [],
    "sum": [1],
    "diff": [1, -1],
    **{name: [1, 1] for name in ("integral", "antiderivative", "region")},
}


def _is_arithmetic(node: Node) -> bool:
    plain = {"number", "product", "/", "sum", *_KEEPING} - {"±", "∓"}
    return all(part.kind in plain for part in node.walk())


def common(terms: Sequence[Node], known: Mapping[str, Dimension]) -> Dimension | None:
    measured = [(term, size) for term in terms if (size := size_of(term, known)) is not None]
    for term, size in measured:
        if size != measured[0][1]:
            raise Clash(measured[0][1], size, bare=not (term.names and measured[0][0].names))
    return measured[0][1] if measured else None


def size_or_none(node: Node, known: Mapping[str, Dimension] | None = None) -> Dimension | None:
    try:
        return size_of(node, known or {})
    except Clash:
        return None
