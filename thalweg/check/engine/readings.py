"""The ways to take what a formula leaves unsaid: the base of a log, degrees, and bare numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from thalweg.check.engine.dimensions import Walk, clashes, inferred
from thalweg.check.engine.sampler import free_points
from thalweg.check.engine.values import ARCS, WAVES
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import (
    PI,
    UNKNOWNS,
    ZERO,
    Clause,
    Link,
    Node,
    call,
    inverse,
    number,
    times,
)

_DEGREE = times(PI, inverse(number(180)))
_CONVERSIONS = {
    60,
    3.6,
    3600,
    86400,
    24,
    180,
    360,
    100,
    1e3,
    1e4,
    1e5,
    1e6,
    0.01,
    0.001,
    0.3048,
    25.4,
}
_SMALL_METRIC = re.compile(r"\b(?:[cmk]m|m?[Ll]|min|h|in)\b")


class Reading(NamedTuple):
    log: str = "ln"
    degrees: bool = False
    units: str = "si"
    """``si``; ``differences``, in which 1 °C is 1 K; ``bare``, with numbers as they stand; or
    ``percent``, in which a percentage stands as it is too."""
    sure: bool = True
    """Whether a line that is true only under this reading may be confirmed."""


@lru_cache(maxsize=16384)
def reread(node: Node, reading: Reading) -> Node:
    if node.kind in UNKNOWNS or not node.features & {"log", "quantity", *WAVES, *ARCS}:
        return node
    args = [reread(arg, reading) for arg in node.args]
    if node.kind == "quantity":
        bare = reading.units == "percent" or (reading.units == "bare" and node.text != "%")
        if reading.degrees if node.text == "°" else bare:
            return args[0]
        return (
            Node("quantity", "K", *args)
            if (node.text, reading.units) == ("degC", "differences")
            else node.over(*args)
        )
    if node.kind == "call" and node.text == "log":
        return call(reading.log, *args)
    if reading.degrees and node.text in WAVES:
        return node.over(times(args[0], _DEGREE))
    return (
        times(node.over(*args), inverse(_DEGREE))
        if reading.degrees and node.text in ARCS
        else node.over(*args)
    )


def under(clause: Clause, reading: Reading) -> Clause:
    return tuple(Link(reread(k.left, reading), k.op, reread(k.right, reading)) for k in clause)


def units_in(links: Sequence[Link]) -> set[str]:
    return {
        n.text for k in links if "quantity" in k.features for n in k.walk() if n.kind == "quantity"
    }


def converts(links: Sequence[Link], units: Collection[str]) -> bool:
    """Whether a formula changes its symbols' units itself, as 2πN/60 does, or adds bare degrees."""
    names = " ".join(units)
    factors = _CONVERSIONS | ({12.0, 144.0, 1728.0} if re.search(r"\bin|ft", names) else set())
    for side in (side for link in links for side in link.sides if side.unknowns):
        if "deg" in names and _is_in_degrees(side):
            return True
        bare = (
            n
            for n in _outside_units(side)
            if n.kind == "number" or (n.kind == "^" and n.args[0].text == "10")
        )
        if any(node.kind == "^" or float(node.text) in factors for node in bare):
            return True
    return False


def _outside_units(node: Node) -> Iterator[Node]:
    if node.kind not in ("quantity", *UNKNOWNS):
        yield node
        for arg in node.args:
            yield from _outside_units(arg)


def is_measured(claim: Link, premises: Sequence[Link]) -> bool:
    """Whether the dimensions agree with every bare number taken as pure, so that none hides a unit."""
    links, known = [claim, *premises], inferred(premises, {})
    sized = all(Walk(known).of(side) is not None for side in claim.sides)
    return sized and not clashes(links, known) and not converts(links, units_in(links))


def readings(
    claim: Link, premises: Sequence[Link], logs: Sequence[str], strict: bool
) -> Iterator[Reading]:
    """The likeliest first. A `.steps` file has just one."""
    if strict:
        yield Reading(logs[0])
        return
    links = [claim, *premises]
    logged = any("log" in link.features for link in links)
    bases = dict.fromkeys(logs, True) | ({} if "log2" in logs else {"log2": False})
    scales, angles = (
        _scales(claim, premises),
        (False, True) if _may_be_in_degrees(links) else (False,),
    )
    for log, degrees, units in product(bases if logged else logs[:1], angles, scales):
        yield Reading(log, degrees, units, bases[log] and scales[units])


def _scales(claim: Link, premises: Sequence[Link]) -> dict[str, bool]:
    """Each way to take the units, and whether it is sure."""
    own, written = units_in([claim]), units_in([claim, *premises])
    found = {"si": True} | ({"differences": "degC" in own} if "degC" in written else {})
    sizes = (measure(unit) for unit in written - {"°", "%"})
    if any(size and (size.scale != 1 or size.offset) for size in sizes) and not is_measured(
        claim, premises
    ):
        lost = set(
            _SMALL_METRIC.findall(" ".join(units_in([*premises, Link(claim.left, "=", ZERO)])))
        )
        results = " ".join(units_in([Link(ZERO, "=", claim.right)]))
        found["bare"] = not (results and lost and lost.isdisjoint(_SMALL_METRIC.findall(results)))
        found["bare"] &= not (claim.left.kind == claim.right.kind == "quantity")
    # The work may be in per cent already, as 100 - 25 is and 45/60 is not.
    work = [claim.left, *(side for link in premises for side in link.sides if side.unknowns)]
    if "%" in written and any(n.text == "100" for side in work for n in _outside_units(side)):
        return {"percent": True} | found
    large = "%" in own and not claim.left.unknowns and abs(free_points().value(claim.left)) > 1
    return found | ({"percent": True} if large else {})


def _may_be_in_degrees(links: Sequence[Link]) -> bool:
    """Whether a bare angle may be: not beside π or radians, nor where the units give it."""
    written = units_in(links)
    angles = [
        n.args[0] for link in links for n in link.walk() if n.kind == "call" and n.text in WAVES
    ]
    if "°" in written and any(n.text == "180" for link in links for n in link.walk()):
        return True
    if any("pi" in angle.features for angle in angles) or any("rad" in unit for unit in written):
        return False
    if "°" in written:
        return written == {"°"} or "°" not in units_in(links[1:])
    numeric = any(not link.right.unknowns for link in links)
    return (numeric and any(link.features & (WAVES | ARCS) for link in links)) or any(
        map(_is_in_degrees, angles)
    )


def _is_in_degrees(angle: Node) -> bool:
    """Whether it has a bare term too large to be meant in radians, as in 45 - φ/2."""
    if angle.kind in ("group", "sum", "-"):
        return any(map(_is_in_degrees, angle.args))
    return angle.kind == "number" and float(angle.text) >= 10
