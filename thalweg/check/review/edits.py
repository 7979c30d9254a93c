"""The single slips that an author makes, as edits that would undo them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from thalweg.check.latex.grammar import fraction
from thalweg.check.review.trees import ONE, TWO, add, minus, name, over, power, times, with_args
from thalweg.check.syntax import Node

UNKNOWN = name("@coefficient")
"""Stands for a number that is yet to be fitted."""

_THREE = Node("number", 0, "3")
_CONFUSED = {
    "sin": "cos tan",
    "cos": "sin",
    "tan": "sin cot",
    "cot": "tan",
    "sinh": "cosh",
    "cosh": "sinh",
}
_BOUND = ("integral", "antiderivative", "region", "sum", "limit")


@dataclass(frozen=True)
class Edit:
    kind: str
    """``sign``, ``exponent``, ``bracket``, ``function``, ``coefficient``, ``symbol``, or
    ``factor`` for a number or ``omission`` for a symbol that is put in or taken out."""
    result: Node
    old: str = ""
    new: str = ""


def edits(node: Node, symbols: Sequence[str] = (), parent: str = "") -> Iterator[Edit]:
    """Every single edit of a formula. ``symbols`` may be put in, or take the place of others."""
    if node.text == "exp" and node.args and node.args[0].text == "1":
        return
    yield from _here(node, symbols, parent)
    for place, arg in enumerate(node.args):
        if node.kind == "call" and node.text in _BOUND and place == 1:
            continue
        role = "exponent" if node.kind == "^" and place else node.kind
        role = "variable" if node.text == "diff" and place else role
        for edit in edits(arg, symbols, role):
            result = with_args(node, *node.args[:place], edit.result, *node.args[place + 1 :])
            kind = "exponent" if role == "exponent" and edit.kind != "symbol" else edit.kind
            yield Edit(kind, result, edit.old, edit.new)


def _group(node: Node) -> Node:
    return Node("group", node.start, args=(node,))


def _here(node: Node, symbols: Sequence[str], parent: str) -> Iterator[Edit]:
    if node.kind == "name":
        yield from (Edit("symbol", name(s), node.text, s) for s in symbols if s != node.text)
    if parent == "variable":
        return
    is_term = parent in ("", "sum", "call", "exponent") and node.kind != "sum"
    if node.kind == "-" or (is_term and node.text != "0"):
        yield Edit("sign", minus(node))
    if node.kind == "number" and parent == "exponent":
        for new in {"2": "134", "3": "24", "4": "235"}.get(node.text, "23"):
            yield Edit("exponent", Node("number", 0, new))
    if node.kind == "number":
        yield Edit("coefficient", UNKNOWN, node.text)
    elif (is_term or parent == "") and node.kind != "-":
        yield Edit("factor", times(UNKNOWN, node))
        for symbol in symbols if parent != "exponent" else ():
            yield Edit("omission", times(node, name(symbol)), new=symbol)
            yield Edit("omission", fraction(node, name(symbol)), new=symbol)
    if node.kind in ("name", "group", "call", "number") and parent not in ("^", "exponent"):
        for exponent in (TWO, _THREE):
            yield Edit("exponent", power(node, exponent), node.text * (node.kind == "number"))
    if node.kind == "^":
        yield Edit("exponent", node.args[0])
    if parent == "":
        yield Edit("exponent", Node("call", 0, "sqrt", (node,)))
    if node.kind == "call":
        yield from _of_call(node)
    if node.kind == "product":
        yield from _of_product(node)
    if node.kind == "sum":
        yield from _of_sum(node)
    if node.kind == "-" and node.args[0].kind == "group":
        first, *rest = node.args[0].args[0].args or node.args[0].args
        yield Edit("bracket", add(minus(first), *rest))


def _of_call(node: Node) -> Iterator[Edit]:
    inside = node.args[0]
    for other in _CONFUSED.get(node.text, "").split():
        yield Edit("function", Node("call", 0, other, node.args))
    if node.text == "sqrt":
        yield Edit("exponent", _group(inside))
        for place, factor in enumerate(inside.args if inside.kind == "product" else ()):
            rest = times(*inside.args[:place], *inside.args[place + 1 :])
            outside = times(with_args(node, rest), factor)
            yield Edit(
                "bracket",
                fraction(with_args(node, rest), factor.args[0]) if factor.kind == "/" else outside,
            )
    if node.text == "sum" and inside.kind == "^":
        total = with_args(node, inside.args[0], *node.args[1:])
        yield Edit("bracket", power(_group(total), inside.args[1]))


def _of_product(node: Node) -> Iterator[Edit]:
    if node.text == "frac":
        above, below = node.args[0], node.args[1].args[0]
        yield Edit("exponent", fraction(below, above))
        yield Edit("exponent", times(above, below))
        yield Edit("exponent", fraction(above, Node("call", 0, "sqrt", (below,))))
        return
    for place, factor in enumerate(node.args):
        before, after = node.args[:place], node.args[place + 1 :]
        if factor.kind == "name":
            yield Edit("omission", times(*before, *after), old=factor.text)
            yield Edit("exponent", fraction(times(*before, *after), factor))
        if factor.kind == "group" and factor.args[0].kind == "sum" and not after:
            first, *rest = factor.args[0].args
            yield Edit("bracket", _group(add(times(*before, first), *rest)))
        if factor.kind == "^" and before:
            yield Edit(
                "bracket",
                times(power(_group(times(*before, factor.args[0])), factor.args[1]), *after),
            )
        if factor.kind == "/":
            yield Edit("exponent", times(*before, factor.args[0], *after))


def _of_sum(node: Node) -> Iterator[Edit]:
    """A bracket left out: a b + c for a (b + c), or a - b + c for a - (b + c)."""
    for place, term in enumerate(node.args[:-1]):
        before, following, after = node.args[:place], node.args[place + 1], node.args[place + 2 :]
        negative = term.kind == "-"
        body = term.args[0] if negative else term
        factors = body.args if body.kind == "product" and body.text != "frac" else (ONE, body)
        for cut in range(1, len(factors)):
            joined = times(*factors[:cut], _group(add(times(*factors[cut:]), following)))
            yield Edit("bracket", add(*before, minus(joined) if negative else joined, *after))
        if following.kind == "product" and following.text == "frac":
            whole = times(_group(add(term, following.args[0])), over(following.args[1].args[0]))
            yield Edit("bracket", add(*before, whole, *after))
