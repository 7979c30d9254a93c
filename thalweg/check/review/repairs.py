"""Searches single edits for one that makes a false equation true."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

import numpy as np

from thalweg.check.latex.grammar import fraction
from thalweg.check.latex.writing import latex
from thalweg.check.review import trees
from thalweg.check.review.edits import UNKNOWN, Edit, edits
from thalweg.check.review.floats import POINTS, value
from thalweg.check.review.lowering import Context, Lowered, lower
from thalweg.check.review.states import EXACT, miss, root
from thalweg.check.review.trials import Fit, Outcome, Trial
from thalweg.check.syntax import Link, Node

_ORDER = "sign exponent function coefficient bracket symbol factor omission".split()
_MOST_EDITS = 700


@dataclass(frozen=True, eq=False)
class Repair:
    edit: Edit
    link: Link
    equation: Lowered
    on_left: bool

    @property
    def raises_a_number(self) -> bool:
        """As 2 to 2³, which is a new coefficient in disguise."""
        return self.edit.kind == "exponent" and bool(self.edit.old)

    @property
    def is_open(self) -> bool:
        """Whether it has a number still to be fitted."""
        return UNKNOWN.text in self.link.left.names | self.link.right.names

    def closed(self, number: Node, context: Context) -> Repair:
        """With that number put in."""
        left, right = (
            trees.substitute(side, {UNKNOWN.text: number})
            for side in (self.link.left, self.link.right)
        )
        link, edit = Link(left, self.link.op, right), replace(self.edit, new=latex(number))
        return Repair(edit, link, lower(link, context), self.on_left)


def candidates(link: Link, context: Context, symbols: Sequence[str], both: bool) -> list[Repair]:
    """The edits of the right side and perhaps the left, the likeliest kinds first."""
    found = []
    for on_left in (False, True) if both else (False,):
        for edit in islice(edits(link.left if on_left else link.right, symbols), _MOST_EDITS):
            edited = (
                replace(link, left=edit.result) if on_left else replace(link, right=edit.result)
            )
            with suppress(trees.Unworkable):
                found.append(Repair(edit, edited, lower(edited, context), on_left))
    return sorted(found, key=_unlikeliness)


def _unlikeliness(repair: Repair) -> int:
    return len(_ORDER) if repair.raises_a_number else _ORDER.index(repair.edit.kind)


def _raises_a_decimal(repair: Repair) -> bool:
    edit = repair.edit
    return edit.kind == "exponent" and "." in edit.old and bool(repair.equation.right.names)


def verified(
    repairs: Sequence[Repair], trial: Trial, failed: Outcome, context: Context
) -> Iterator[Repair]:
    """Those that are true under the premises, and say more than that a thing equals itself."""
    for repair in repairs:
        for closed in _fitted(repair, failed, context) if repair.is_open else [repair]:
            equation = closed.equation
            gaps = np.abs(miss(equation, failed.state))[failed.points]
            if np.sum(gaps < max(EXACT, min(failed.error / 4, 0.01))) < 3:
                continue
            # A rounded number can be squared into a term too small to tell from none.
            needed = Fit.EXACT if _raises_a_decimal(closed) else Fit.ROUNDED
            if (
                leaves(closed.link.left) != leaves(closed.link.right)
                and trial.run(equation).fit >= needed
            ):
                yield closed
                break


def leaves(node: Node) -> list[str]:
    return sorted(
        part.text or part.kind
        for part in node.walk()
        if part.kind not in ("product", "group") and part.text != "1"
    )


def _fitted(repair: Repair, failed: Outcome, context: Context) -> Iterator[Repair]:
    """With the one number that suits every point, as a simple fraction or else a decimal."""
    left, right = repair.equation.left, repair.equation.right
    if UNKNOWN.text not in left.names | right.names:
        return
    if formula := trees.isolate(left, right, UNKNOWN.text):
        needed = np.broadcast_to(value(formula, failed.state), (POINTS,))
    else:
        gap = trees.add(left, trees.minus(right))
        zero, one, two = (
            value(gap, failed.state.but({UNKNOWN.text: np.float64(n)})) for n in range(3)
        )
        if np.any(np.abs(two - 2 * one + zero) < 1e-8 * np.abs(one - zero)):
            needed = np.broadcast_to(zero / (zero - one), (POINTS,))
        elif gap.size < 70:
            needed = root(gap, UNKNOWN.text, failed.state)
        else:
            return
    needed = np.sort(needed[failed.points & np.isfinite(needed)])
    span = max(3, len(needed) // 3)
    if len(needed) < span:
        return
    spreads = (needed[span - 1 :] - needed[: len(needed) - span + 1]) / np.abs(needed[span - 1 :])
    best = int(np.argmin(np.nan_to_num(spreads, nan=np.inf)))
    if not spreads[best] < (0.01 if repair.edit.kind == "exponent" else 1e-3):
        return
    for number in _spellings(float(needed[best + span // 2]), repair.edit):
        yield repair.closed(number, context)


def _spellings(number: float, edit: Edit) -> Iterator[Node]:
    def signed(node: Node) -> Node:
        return trees.minus(node) if number < 0 else node

    size = abs(number)
    if not 1e-40 < size < 1e40:
        return
    simple = Fraction(size).limit_denominator(16)
    above, below = (Node("number", 0, str(n)) for n in (simple.numerator, simple.denominator))
    # A power beside a rounded constant is fitted only roughly.
    exact = abs(simple - size) < (5e-3 if edit.kind == "exponent" else 1e-6) * size
    if exact and simple.denominator == 1:
        yield signed(above)
    elif exact and "." not in edit.old and simple.numerator < 100:
        yield signed(fraction(above, below))
    if edit.kind == "coefficient" and (edit.old.count(".") or len(edit.old) > 1):
        digits = max(3, len(edit.old.replace(".", "").lstrip("0")))
        text = np.format_float_positional(size, min(digits, 12), fractional=False, trim="-")
        yield signed(Node("number", 0, text))


def recomputed(link: Link, trial: Trial, failed: Outcome, context: Context) -> Repair | None:
    """Where a side is a bare result, the repair is the right result."""
    for on_left, side in ((False, link.right), (True, link.left)):
        if (digits := trees.lone_number(side)) is None:
            continue
        edit = Edit(
            "coefficient",
            _opened(side, digits),
            digits.text if "." in digits.text else digits.text + ".",
        )
        edited = replace(link, left=edit.result) if on_left else replace(link, right=edit.result)
        repair = Repair(edit, edited, lower(edited, context), on_left)
        closed = _fitted(repair, failed, context)
        return next((r for r in closed if trial.run(r.equation).fit >= Fit.ROUNDED), None)
    return None


def _opened(side: Node, digits: Node) -> Node:
    if side is digits:
        return UNKNOWN
    inner = _opened(side.args[0], digits)
    return inner if side.kind == "-" else trees.with_args(side, inner, *side.args[1:])
