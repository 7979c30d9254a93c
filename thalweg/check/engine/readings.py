"""The ways to take what a formula leaves unsaid: the base of a log, degrees, and bare numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from thalweg.check.engine.dimensions import Walk, clashes, inferred
from thalweg.check.engine.sampler import free_points
from thalweg.check.engine.values import ARCS, WAVES
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import PI, UNKNOWNS, Clause, Link, Node, call, inverse, number, times

_DEGREE = times(PI, inverse(number(180)))
_SMALL_METRIC = re.compile(r"\b(?:[cmk]m|m?[Ll]|min|h|in)\b")


class Reading(NamedTuple):
    log: str = "ln"
    degrees: bool = False
    units: str = "si"
    """``si``; ``differences``, in which 1 °C is 1 K; or ``bare``, with numbers as they stand."""
    sure: bool = True
    """Whether a line that is true only under this reading may be confirmed."""


@lru_cache(maxsize=16384)
def reread(node: Node, reading: Reading) -> Node:
    if node.kind in UNKNOWNS or not node.features & {"log", "quantity", *WAVES, *ARCS}:
        return node
    args = [reread(arg, reading) for arg in node.args]
    if node.kind == "quantity":
        if reading.degrees if node.text == "°" else reading.units == "bare":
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


def is_measured(claim: Link, premises: Sequence[Link]) -> bool:
    """Whether the dimensions agree with every bare number taken as pure, so that none hides a unit."""
    known = inferred(premises, {})
    sized = all(Walk(known).of(side) is not None for side in claim.sides)
    return sized and not clashes([claim, *premises], known)


def readings(
    claim: Link, premises: Sequence[Link], logs: Sequence[str], strict: bool
) -> Iterator[Reading]:
    """The likeliest first. A `.steps` file has just one."""
    links = [claim, *premises]
    features = frozenset[str]().union(*(link.features for link in links))
    if strict:
        yield Reading(logs[0])
        return
    written = units_in(links)
    scales = {"si": True} | ({"differences": True} if "degC" in written else {})
    scaled = {
        u for u in written - {"°"} if (size := measure(u)) and (size.scale != 1 or size.offset)
    }
    if scaled and (not is_measured(claim, premises) or _is_a_percentage(claim, premises)):
        data = units_in(premises) | units_in([Link(claim.left, "=", claim.left)])
        lost = {part for unit in data for part in _SMALL_METRIC.findall(unit)}
        results = " ".join(units_in([Link(claim.right, "=", claim.right)]))
        scales["bare"] = not (results and lost and lost.isdisjoint(_SMALL_METRIC.findall(results)))
    angles = (
        n.args[0] for link in links for n in link.walk() if n.kind == "call" and n.text in WAVES
    )
    numeric = not claim.unknowns or any(not link.right.unknowns for link in links)
    degrees = (
        (features & (WAVES | ARCS) and numeric)
        or "°" in written
        or any(map(_is_in_degrees, angles))
    )
    bases = dict.fromkeys(logs, True) | ({} if "log2" in logs else {"log2": False})
    for log, in_degrees, units in product(
        bases if "log" in features else logs[:1], (False, True) if degrees else (False,), scales
    ):
        yield Reading(log, in_degrees, units, bases[log] and scales[units])


def _is_a_percentage(claim: Link, premises: Sequence[Link]) -> bool:
    """Whether the work may be in per cent already, as 100 - 25 is and 45/60 is not."""
    if "%" not in units_in([claim, *premises]):
        return False
    hundred = any(node.text == "100" for link in (claim, *premises) for node in link.walk())
    return hundred or (not claim.left.unknowns and abs(free_points().value(claim.left)) > 1)


def _is_in_degrees(angle: Node) -> bool:
    """Whether it has a bare term too large to be meant in radians, as in 45 - φ/2."""
    if angle.kind in ("group", "sum", "-"):
        return any(map(_is_in_degrees, angle.args))
    return angle.kind == "number" and float(angle.text) >= 10
