"""Whether the rounding of printed numbers explains the gap between two sides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from enum import IntEnum
from functools import lru_cache

import numpy as np

from thalweg.check.engine.values import Array
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import (
    EULER,
    PI,
    UNKNOWNS,
    Link,
    Node,
    add,
    lone_number,
    number,
    times,
)

ABOUT_ONE_PER_CENT = 0.012
_MOST_NUMBERS = 12
_NUDGE = 1 / 64


class Fit(IntEnum):
    """How well a claim fares at the points of its premises."""

    VOID = 0
    """Too few points satisfy the premises and give the claim a value."""
    FALSE = 1
    PARTLY = 2
    """True at some points and false at others."""
    LOOSE = 3
    """True only if the printed data are loosened, and off by more than about 1 %."""
    NEAR = 4
    """The same, and off by less."""
    WHOLE = 5
    """Exact arithmetic on integers, whose result was rounded to hundreds or more."""
    WIDE = 6
    """True if its own short decimals were rounded, though off by more than 5 %."""
    COARSE = 7
    """The same, but off by less, or a result that was cut short."""
    ROUNDED = 8
    EXACT = 9


Gaps = Callable[[Link, Callable[[Node], Node] | None], Array]
"""A link's gap at each point, with the premises perhaps changed by a function of their sides."""


def numbers(node: Node, exponents: bool = False) -> Iterator[Node]:
    if node.kind == "number":
        yield node
    elif node.kind not in UNKNOWNS:
        for arg in node.args[:1] if node.kind == "^" and not exponents else node.args:
            yield from numbers(arg, exponents)


def _is_decimal(digits: Node) -> bool:
    return not digits.text.isdigit()


@lru_cache(maxsize=8192)
def may_be_rounded(link: Link) -> bool:
    """Whether it has a number of several digits, a unit, or a side that is a number other than 0."""
    result = any((digits := lone_number(side)) and digits.text != "0" for side in link.sides)
    return (
        result
        or "quantity" in link.features
        or any(len(n.text) > 1 for n in numbers(link.gap, True))
    )


def _last_place(digits: Node) -> float:
    return float(f"1e{Decimal(digits.text).as_tuple().exponent}")


def _zeros(digits: Node) -> float:
    """Half of the place at which an integer's trailing zeros begin, and 2.5 % at most if only one
    digit is left."""
    kept = digits.text.rstrip("0")
    if _is_decimal(digits) or not kept or kept == digits.text or len(digits.text) > 40:
        return 0.0
    half = 0.501 * 10.0 ** (len(digits.text) - len(kept))
    return half if len(kept) > 1 else min(half, 0.025 * float(digits.text))


def _nudged(node: Node, target: Node, change: float) -> Node:
    if node is target:
        step = number(repr(change))
        return times(node, add(number(1), step)) if node.kind == "quantity" else add(node, step)
    if node.kind in UNKNOWNS:
        return node
    exact = node.kind == "^" and target.text in (
        "0.5",
        "1.5",
        "2.5",
        node.args[1].text.split(".")[0],
    )
    args = [_nudged(arg, target, change) for arg in node.args[: 1 if exact else None]]
    return node.over(*args, *node.args[len(args) :])


def rounding(
    link: Link,
    data: Sequence[Node],
    worked: Sequence[Node],
    gaps: Gaps,
    lanes: Array,
    gap: float,
    some: bool,
) -> Fit:
    """The fit of a claim whose typical relative ``gap`` is not nil.

    ``data`` and ``worked`` are the sides of the premises that were given and of those that the text
    worked out. With ``some``, it is enough to explain the points of one branch.
    """
    if lone_number(link.left) and not lone_number(link.right):
        link = Link(link.right, link.op, link.left)
    work, outcome = link.sides
    result = lone_number(outcome)
    printed = {n for side in data for n in numbers(side)}
    inputs, outputs = set(numbers(work)), set() if result else set(numbers(outcome))
    earlier = {n for side in worked for n in numbers(side) if _is_decimal(n) or len(n.text) > 2}
    if data or worked or not (result or any(map(_is_decimal, outputs))):
        outputs |= inputs - outputs
    computed = {
        n for n in outputs - (inputs & set(numbers(outcome))) - printed - earlier if _is_decimal(n)
    }
    everything = [*link.sides, *data, *worked]
    sources = [work, *data, *worked]
    measured = any(_is_decimal(n) for side in sources for n in numbers(side))
    measured |= any("quantity" in side.features for side in everything)
    base = gaps(link, None)

    def effect(target: Node, slack: float, everywhere: bool) -> Array:
        def change(side: Node) -> Node:
            return _nudged(side, target, slack * _NUDGE)

        moved = gaps(
            Link(change(work), "=", outcome if result else change(outcome)),
            change if everywhere else None,
        )
        return np.nan_to_num((moved - base) / _NUDGE)

    def explains(effects: list[Array]) -> bool:
        return bool(effects) and _one_rounding(base[lanes], np.array(effects)[:, lanes], some)

    own: list[Array] = []
    half: list[Array] = []
    whole = False
    if result:
        unit = gaps(Link(work, "=", _nudged(outcome, result, _last_place(result))), None) - base
        half = [0.5001 * unit] * (result.text != "0" and (measured or len(result.text) > 1))
        whole = (
            not measured
            and not _is_decimal(result)
            and bool(np.all(abs(base - np.round(base))[lanes] < 1e-9))
        )
        if _is_decimal(result) or float(result.text) >= (10 if measured else 100):
            own = [unit * max(1.0, 0.0 if whole else _zeros(result))]
        if whole:
            multiplied = any("product" in side.features for side in sources)
            rounded = (
                multiplied
                and result.text.endswith("00")
                and len(result.text.rstrip("0")) > 1
                and explains([unit * _zeros(result)])
            )
            return Fit.WHOLE if rounded and gap <= ABOUT_ONE_PER_CENT else Fit.FALSE
        if explains(own):
            return (
                Fit.ROUNDED
                if gap < 0.02 or (_is_decimal(result) and explains(half))
                else Fit.COARSE
            )
    if gap > 0.6:
        return Fit.FALSE
    # Where earlier results were rounded, a coefficient is rounded too, and not cut short.
    halved = computed | (earlier - printed) if earlier - printed else set()
    slack = {n: _last_place(n) / (1 + (n in halved)) for n in computed | halved}
    chosen = sorted(slack, key=lambda n: n.text)[:_MOST_NUMBERS]
    effects = own + [effect(n, slack[n], n in earlier) for n in chosen]
    if explains(effects):
        return Fit.ROUNDED if gap <= ABOUT_ONE_PER_CENT else Fit.COARSE if gap <= 0.05 else Fit.WIDE
    sides = [side for side in everything if not (result and side is outcome)]
    spent = set(slack) - (computed & halved)
    loose = {n: 0.0 for side in sides for n in numbers(side, exponents=True) if n not in spent}
    loose = {
        n: _last_place(n) / 2
        for n in loose
        if n.text != "0.5" and (_is_decimal(n) or (measured and len(n.text) > 1))
    }
    for part in (part for side in sides for part in side.walk()):
        size = measure(part.text) if part.kind == "quantity" else None
        if part in (PI, EULER) or (size and abs(np.log10(size.scale) % 1) > 1e-9):
            loose[part] = 0.002
    chosen = sorted(loose, key=lambda n: n.key)[:_MOST_NUMBERS]
    effects += half * (not own) + [effect(n, loose[n], True) for n in chosen]
    if explains(effects) or (
        gap < 3e-4 and any(_is_decimal(n) for s in sides for n in numbers(s)) and not result
    ):
        return Fit.NEAR if gap <= ABOUT_ONE_PER_CENT else Fit.LOOSE
    return Fit.FALSE


def _one_rounding(gaps: Array, effects: Array, some: bool) -> bool:
    """Whether one choice of the true numbers closes the gap at all the points, by least squares."""
    reach = np.abs(effects).sum(axis=0) + 1e-300
    within = np.abs(gaps) < 0.9999 * reach
    if not (within.all() or (some and within.mean() > 0.15)):
        return False
    slopes, targets = (effects / reach).T[within], -(gaps / reach)[within]
    if np.ptp(targets) < 1e-6 and np.ptp(slopes, axis=0).max() < 1e-6:
        return True
    from scipy.optimize import lsq_linear

    return bool(np.abs(lsq_linear(slopes, targets, (-1, 1), method="bvls").fun).max() < 0.06)
