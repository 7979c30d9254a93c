"""The single slips that an author makes, as edits that would undo them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from thalweg.check.parse.names import parts
from thalweg.check.parse.tree import (
    ONE,
    PI,
    TWO,
    ZERO,
    Link,
    Node,
    add,
    call,
    fraction,
    group,
    inverse,
    minus,
    number,
    ordered,
    power,
    rewrite,
    symbol,
    times,
)

BLANK = symbol("@")
"""Stands for a number that is yet to be fitted."""
KINDS = """sign exponent subscript function coefficient bracket symbol inversion factor omission
operator swap term pair""".split()
"""From the likeliest slip to the least. A ``factor`` is a number that is put in, an ``omission`` a
symbol that is put in or taken out, and a ``pair`` two slips at once."""
COMMON = tuple("sign exponent subscript coefficient symbol inversion factor omission".split())
"""The kinds that are tried where each trial is costly."""

_CONFUSED = {
    "sin": "cos tan",
    "cos": "sin",
    "tan": "sin cot",
    "cot": "tan",
    "sinh": "cosh",
    "cosh": "sinh",
}
_MOST_SWAPPED = 9
_BINDING = ("integral", "antiderivative", "region", "series", "total", "limit", "at")


@dataclass(slots=True)
class Edit:
    kind: str
    result: Node
    old: Node | None = None
    new: Node | None = None


def edits(
    node: Node, kinds: Collection[str], symbols: Sequence[Node] = (), terms: Sequence[Node] = ()
) -> Iterator[Edit]:
    """Every single edit of a side. ``symbols`` and ``terms`` are those that it may have lost."""
    wanted = {*kinds, *["coefficient", "inversion"] * ("exponent" in kinds)}
    found = _within(node, wanted, symbols, "", terms if "term" in kinds else ())
    return (edit for edit in found if edit.kind in kinds)


def _within(
    node: Node, kinds: set[str], symbols: Sequence[Node], parent: str, terms: Sequence[Node]
) -> Iterator[Edit]:
    yield from (edit for edit in _here(node, symbols, parent) if edit.kind in kinds)
    if node.kind == "sum" or parent in ("", "group", "/"):
        added = node.args if node.kind == "sum" else (node,)
        for term in (t for t in terms if t not in added and minus(t) not in added):
            yield from (Edit("term", add(*added, t), new=term) for t in (term, minus(term)))
    if parent == "" and "swap" in kinds:
        for one, other in combinations(ordered(node.symbols)[:_MOST_SWAPPED], 2):
            if one.kind == other.kind:
                yield Edit("swap", rewrite(node, {one: other, other: one}))
    for place, arg in enumerate(node.args):
        if (node.kind in _BINDING and place == 1) or (node.kind == "apply" and not place):
            continue
        role = "exponent" if node.kind == "^" and place else node.kind
        named = node.kind in ("derivative", "differential", "apply") and arg.kind in (
            "symbol",
            "vector",
        )
        for edit in _within(arg, kinds, symbols, "name" if named else role, terms):
            result = node.over(*node.args[:place], edit.result, *node.args[place + 1 :])
            raises = role == "exponent" and edit.kind in ("coefficient", "inversion")
            yield Edit("exponent" if raises else edit.kind, result, edit.old, edit.new)


def summands(link: Link) -> list[Node]:
    """The terms of each sum in it, without their signs."""
    sums = (node for node in link.walk() if node.kind == "sum")
    return [t.args[0] if t.kind == "-" else t for node in sums for t in node.args]


def _here(node: Node, symbols: Sequence[Node], parent: str) -> Iterator[Edit]:
    for other in (other for other in symbols if node.kind == other.kind and other is not node):
        kind = "subscript" if parts(other.text)[0] == parts(node.text)[0] else "symbol"
        yield Edit(kind, other, node, other)
    if parent == "name" or node is ZERO:
        return
    is_term = parent in ("", "sum", "call", "exponent", "group") and node.kind != "sum"
    if node.kind == "-" or (is_term and parent != "group") or parent == "":
        yield Edit("sign", minus(group(node) if node.kind == "sum" else node))
    if parent == "exponent" and node.text in ("2", "3", "4"):
        yield from (
            Edit("exponent", number(n)) for n in (int(node.text) - 1, int(node.text) + 1) if n > 1
        )
    if node.kind == "number":
        yield Edit("coefficient", BLANK, node)
        for other in symbols if parent == "product" else ():
            yield Edit("omission", times(node, other), new=other)
    elif (is_term or parent == "") and node.kind not in ("-", "quantity") and parent != "exponent":
        yield Edit("factor", _multiplied(node, BLANK))
        yield from (Edit("factor", f) for f in (_multiplied(node, PI), _divided(node, PI)))
        for other in symbols:
            yield Edit("omission", _multiplied(node, other), new=other)
            yield Edit("omission", _divided(node, other), new=other)
    if node.kind in ("symbol", "group", "call", "constant") and parent not in ("^", "exponent"):
        yield from (Edit("exponent", power(node, exponent)) for exponent in (TWO, number(3)))
    if node.kind == "group" and node.unknowns and parent in ("", "product"):
        yield Edit("exponent", power(node, minus(TWO)))
    if node.kind == "symbol" and parent not in ("^", "exponent", "derivative"):
        yield Edit("exponent", call("sqrt", node))
    if node.kind == "^":
        yield Edit("exponent", node.args[0])
        if node.args[1].args and not node.args[1].unknowns:
            yield Edit("exponent", power(node.args[0], BLANK), node.args[1])
        elif node.args[1] is TWO and node.args[0].kind == "symbol" and parent == "product":
            yield Edit("exponent", call("abs", node.args[0]))
    if node.kind in ("series", "total") and node.args[0].kind == "^":
        base, exponent = node.args[0].args
        yield Edit("bracket", power(group(node.over(base, *node.args[1:])), exponent))
    if node.kind in ("group", "product") and parent == "/" and len(node.symbols) > 1:
        yield Edit("exponent", call("sqrt", node.args[0] if node.kind == "group" else node))
    if node.kind == "derivative":
        body, *variables = node.args
        if body.kind == "symbol" and len(variables) == 1:
            yield Edit("swap", node.over(variables[0], body))
        orders = [variables[1:], [*variables, variables[-1]]] if len(set(variables)) == 1 else []
        yield from (Edit("exponent", node.over(body, *xs)) for xs in orders if 0 < len(xs) < 4)
        for other in symbols if len(variables) > 1 and orders else ():
            if other.kind == "symbol" and other not in node.args:
                yield Edit(
                    "symbol", node.over(body, *[other] * len(variables)), variables[0], other
                )
    if parent == "" and node.unknowns and node.args:
        yield Edit("exponent", call("sqrt", node))
    if node.kind == "-" and node.args[0].kind == "group" and node.args[0].args[0].kind == "sum":
        first, *rest = node.args[0].args[0].args
        yield Edit("bracket", add(minus(first), *rest))
    yield from {"call": _of_call, "product": _of_product, "sum": _of_sum}.get(
        node.kind, lambda _: ()
    )(node)


def _multiplied(node: Node, by: Node) -> Node:
    """The new factor goes after a leading minus."""
    if node.kind == "product" and node.text != "frac" and node.args[0].kind == "-":
        return minus(times(by, node.over(node.args[0].args[0], *node.args[1:])))
    return times(by, group(node) if node.kind == "sum" else node)


def _divided(node: Node, by: Node) -> Node:
    if node.kind == "product" and node.text == "frac":
        below = node.args[1].args[0]
        return fraction(node.args[0], times(group(below) if below.kind == "sum" else below, by))
    return fraction(node, by)


def _of_call(node: Node) -> Iterator[Edit]:
    inside = node.args[0]
    for other in _CONFUSED.get(node.text, "").split():
        yield Edit("function", call(other, *node.args))
    if node.text == "sqrt":
        yield Edit("exponent", group(inside) if inside.kind == "sum" else inside)
        if inside.unknowns:
            yield Edit("exponent", power(group(inside) if inside.args else inside, BLANK))
        for place, factor in enumerate(inside.args if inside.kind == "product" else ()):
            rest = node.over(times(*inside.args[:place], *inside.args[place + 1 :]))
            yield Edit(
                "bracket",
                fraction(rest, factor.args[0]) if factor.kind == "/" else times(factor, rest),
            )


def _of_product(node: Node) -> Iterator[Edit]:
    if node.text == "frac":
        above, below = node.args[0], node.args[1].args[0]
        yield Edit("inversion", fraction(below, above))
        yield Edit(
            "inversion", times(*(group(n) if n.kind == "sum" else n for n in (above, below)))
        )
        if below.unknowns:
            yield Edit("exponent", fraction(above, call("sqrt", below)))
        return
    for place, factor in enumerate(node.args):
        before, after = node.args[:place], node.args[place + 1 :]
        if factor.kind == "symbol":
            yield Edit("omission", times(*before, *after), old=factor)
            yield Edit("inversion", fraction(times(*before, *after), factor))
        if factor.kind == "group" and factor.args[0].kind == "sum" and not after:
            first, *rest = factor.args[0].args
            yield Edit("bracket", group(add(times(*before, first), *rest)))
        if factor.kind == "^" and before:
            yield Edit(
                "bracket",
                times(power(group(times(*before, factor.args[0])), factor.args[1]), *after),
            )
        if factor.kind == "/":
            yield Edit("inversion", times(*before, factor.args[0], *after))
        elif before and (factor.unknowns or before[-1].unknowns):
            one, other = times(*before), times(factor, *after)
            yield from (Edit("operator", add(one, term)) for term in (other, minus(other)))
        if factor.kind in ("call", "constant", "^", "number") and "nabla" not in factor.features:
            yield Edit("omission" if factor.unknowns else "factor", times(*before, *after))


def _of_sum(node: Node) -> Iterator[Edit]:
    """A term too many, a sign that should be none, or a bracket left out, as in a b + c for a (b + c)."""
    for place, term in enumerate(node.args):
        yield Edit("term", add(*node.args[:place], *node.args[place + 1 :]), old=term)
    for place, term in enumerate(node.args[:-1]):
        before, following, after = node.args[:place], node.args[place + 1], node.args[place + 2 :]
        unsigned = following.args[0] if following.kind == "-" else following
        yield Edit("operator", add(*before, times(term, unsigned), *after))
        negative = term.kind == "-"
        body = term.args[0] if negative else term
        parted = body.args if body.kind == "product" and body.text != "frac" else (ONE, body)
        for cut in range(1, len(parted)):
            joined = times(*parted[:cut], group(add(times(*parted[cut:]), following)))
            yield Edit("bracket", add(*before, minus(joined) if negative else joined, *after))
        if following.kind == "product" and following.text == "frac":
            whole = fraction(add(term, following.args[0]), inverse(following.args[1]))
            yield Edit("bracket", add(*before, whole, *after))
