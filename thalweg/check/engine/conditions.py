"""What an equation comes to under the conditions that the text puts in words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import combinations

from derive.laws import Condition
from thalweg.check.engine.algebra import simplified
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.lowering import Lowering
from thalweg.check.parse.names import Notation, parts, spelled
from thalweg.check.parse.rows import read_row
from thalweg.check.parse.tree import ZERO, Link, Node, Unworkable, ordered
from units.text import Text, joined


def assuming(conditions: Sequence[Condition]) -> Text:
    return Text("taking it as {what}", "tomándola como {what}").fill(
        what=joined(condition.title for condition in conditions)
    )


def _values(
    condition: Condition, unknowns: frozenset[Node], kept: frozenset[Node]
) -> dict[Node, Node]:
    """What the claim keeps was not set to zero."""
    zero, uniform = ({*map(spelled, names)} for names in (condition.zero, condition.uniform))
    found: dict[Node, Node] = {}
    for unknown in ordered(unknowns - kept):
        names = {name.text for name in unknown.symbols}
        if unknown.kind == "rate":
            still = unknown.text != "D" and any(x.text in condition.still for x in unknown.args[1:])
            vanishes = still or unknown.args[0].text in uniform
        else:
            acted_on = (
                unknown.kind != "symbol" and "\\nabla" in names and names - {"\\nabla"} <= uniform
            )
            holds_a_zero = bool(unknown.args and names & zero & uniform)
            vanishes = unknown.text in zero or acted_on or holds_a_zero
        found |= {unknown: ZERO} if vanishes else {}
    for letter in condition.level:
        stations = ordered(
            u for u in unknowns | kept if u.kind == "symbol" and parts(u.text)[0] == letter
        )
        common = next((u for u in stations if u in kept), stations[0] if stations else ZERO)
        found |= {u: common for u in stations if u not in kept and u is not common}
    return found


def under_words(
    link: Link, conditions: Sequence[Condition], kept: frozenset[Node]
) -> Iterator[tuple[Link, list[Condition]]]:
    """Under all the conditions that touch it, and under each one or two of them."""
    values = {c: found for c in conditions if (found := _values(c, link.unknowns, kept))}
    for chosen in dict.fromkeys([tuple(values), *combinations(values, 1)]) if values else ():
        changed = link.where({old: new for c in chosen for old, new in values[c].items()})
        yield Link(simplified(changed.left), "=", simplified(changed.right)), list(chosen)


@cache
def _parsed(equation: str) -> Link:
    return read_row(equation, Notation()).chains[0].links[0]


def implied(condition: Condition, around: frozenset[Node], lowering: Lowering) -> Iterator[Formula]:
    """Its own equations, where the text has all their terms."""
    for equation in condition.equations:
        with suppress(Unworkable):
            if (formula := lowering.formula((_parsed(equation),))).unknowns <= around:
                yield formula
