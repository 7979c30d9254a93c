"""Searches single edits for one that makes a false equation true, and that an author could mean."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import groupby, islice

import numpy as np

from thalweg.check.engine import algebra
from thalweg.check.engine.algebra import factors, isolate
from thalweg.check.engine.cases import Case
from thalweg.check.engine.edits import BLANK, KINDS, Edit, edits
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.readings import under
from thalweg.check.engine.roots import root
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.trials import Outcome, Trial
from thalweg.check.engine.values import BINDERS, POINTS
from thalweg.check.parse.tree import (
    ONE,
    TWO,
    ZERO,
    Link,
    Node,
    Unworkable,
    fraction,
    inverse,
    lone_number,
    minus,
    number,
    ordered,
    rewrite,
)

_MOST_EDITS = 1200
_SIMPLE = [*map(number, (1, 2, 3, 4, 6, 8, 12, 24)), fraction(ONE, TWO)]


@dataclass(frozen=True, eq=False)
class Repair:
    edit: Edit
    link: Link
    formula: Formula
    on_left: bool

    @property
    def is_open(self) -> bool:
        """Whether it has a number still to be fitted."""
        return BLANK in self.link.unknowns

    def closed(self, value: Node, case: Case) -> Repair:
        link = Link(
            *(
                tidied(rewrite(self.link.left, {BLANK: value})),
                self.link.op,
                tidied(rewrite(self.link.right, {BLANK: value})),
            )
        )
        return Repair(replace(self.edit, new=value), link, case.lowered((link,)), self.on_left)


def tidied(node: Node) -> Node:
    """Without a power of one."""
    node = node.over(*map(tidied, node.args))
    return node.args[0] if node.kind == "^" and node.args[1] is ONE else node


def candidates(
    case: Case,
    kinds: Collection[str] = KINDS,
    symbols: Collection[Node] = (),
    terms: Sequence[Node] = (),
    lowered: bool = True,
    link: Link | None = None,
    fits: Callable[[frozenset[Node]], bool] | None = None,
) -> Iterator[Repair]:
    """The edits of the right side and perhaps the left, the likeliest first. ``link`` is the case's own,
    unless it has had one edit already. ``fits`` says whether a line of some symbols is worth trying."""
    link, own = link or case.link, case.link.gap.symbols
    offered = [*ordered(own), *ordered(s for s in symbols if s not in own)][:12]
    offered = offered if {"subscript", "symbol", "omission"} & set(kinds) else []
    found = [
        (KINDS.index(edit.kind) + 0.5 * on_left, on_left, edit)
        for on_left in ((False,) if case.claim.left_is_sound else (False, True))
        for edit in islice(edits(link.sides[not on_left], kinds, offered, terms), _MOST_EDITS)
        if not fits or fits((edit.result.symbols | link.sides[on_left].symbols) - {BLANK})
    ]
    costly = sum(node.kind in BINDERS for node in case.formula.link.walk())
    for _, on_left, edit in sorted(found, key=lambda ranked: ranked[0])[
        : _MOST_EDITS // (1 + costly**2)
    ]:
        edited = (
            Link(edit.result, link.op, link.right)
            if on_left
            else Link(link.left, link.op, edit.result)
        )
        with suppress(Unworkable):
            yield Repair(
                edit, edited, case.lowered((edited,)) if lowered else Formula((edited,)), on_left
            )


def with_simple_numbers(repairs: Iterator[Repair], case: Case) -> Iterator[Repair]:
    """For a test that cannot fit a number: each edit that lacks one, with the usual ones in turn."""
    for repair in repairs:
        numbers = _SIMPLE[repair.edit.kind == "factor" :]
        yield from (repair.closed(n, case) for n in numbers) if repair.is_open else [repair]


def verified(
    repairs: Iterator[Repair], case: Case, trial: Trial, failed: Outcome
) -> Iterator[Repair]:
    """Those that are true under the premises. Of two new coefficients, the simpler comes first."""
    for kind, same in groupby(_true(repairs, case, trial, failed), key=lambda r: r.edit.kind):
        yield from (partial(sorted, key=_plainness) if kind == "coefficient" else iter)(same)


def _plainness(repair: Repair) -> tuple[bool, bool, int, float]:
    new = repair.edit.new or ONE
    whole = float(new.text) if new.text.isdigit() else 0.0
    return repair.on_left, "." in new.text, new.size, whole


def _true(repairs: Iterator[Repair], case: Case, trial: Trial, failed: Outcome) -> Iterator[Repair]:
    scratch = replace(failed, points=failed.points.but({}))
    for repair in repairs:
        with suppress(Unworkable):
            for closed in _fitted(repair, scratch, case) if repair.is_open else [repair]:
                plausible = _is_close(closed, scratch) and not collapses(case.link, closed.link)
                plausible = plausible and not _is_idle(closed, case)
                if not plausible or (found := trial.run(closed.formula)).fit < Fit.ROUNDED:
                    continue
                # Only a line that takes a root may hold for just one root of its premises.
                if (
                    found.only != "root"
                    or closed.edit.kind == "sign"
                    or case.link.features & {"sqrt", "±"}
                ):
                    yield closed
                    break


def _is_idle(repair: Repair, case: Case) -> bool:
    """Whether it makes a derivative or an integral only for that to vanish."""
    if "integral" in repair.link.features and any(
        n.kind == "integral" and n.args[2] is n.args[3] for n in repair.link.walk()
    ):
        return True
    made = {n for n in repair.link.walk() if n.kind == "derivative"}.difference(case.link.walk())
    for node in made if repair.edit.kind in ("symbol", "subscript", "exponent", "swap") else ():
        with suppress(Unworkable):
            if case.lowered((Link(node, "=", ONE),)).link.left is ZERO:
                return True
    return False


def _is_close(repair: Repair, failed: Outcome) -> bool:
    value, lanes = failed.points.quick, failed.lanes
    for link in under(repair.formula.options, failed.reading):
        left, right = value(link.left), value(link.right)
        added = link.left.args if link.left.kind == "sum" else link.right.args
        size = (
            abs(left)
            + abs(right)
            + (abs(value(added[0])) if "sum" in (link.left.kind, link.right.kind) else 0)
        )
        allowed = (min(failed.gap / 3, 0.02) + 1e-9) * size + 1e-12
        close = np.abs(left - right) <= allowed
        if np.count_nonzero(lanes & close) >= min(3, int(np.count_nonzero(lanes))):
            return True
    return False


def _cancellations(link: Link) -> int:
    """Factors that stand both above and below a line, and terms that are both added and taken."""
    count = 0
    for node in link.walk():
        if node.text == "frac" and any(
            n.text == "frac" and not n.unknowns for n in (node.args[0], *node.args[1].args)
        ):
            count += 1
        if node.kind == "product":
            bases = [
                f.args[0]
                if f.kind == "^"
                else inverse(f.args[0].args[0])
                if f.kind == "/" and f.args[0].kind == "^"
                else f
                for f in factors(node)
            ]
            count += len({b for b in bases if b.unknowns and inverse(b) in bases}) + (
                len(set(bases)) < len(bases)
                and any(b.unknowns for b, n in Counter(bases).items() if n > 1)
            )
        elif node.kind == "derivative":
            count += node.args[0] in node.args[1:]
            count += len({s.text for s in node.args[0].symbols - set(node.args[1:])} & set("xyzt"))
        elif node.kind in ("call", "^") and node.args[0] is ONE:
            count += 1
        elif node.kind == "sum":
            added = list(algebra.terms(node))
            count += sum(minus(term) in added for term in added) + len(added) - len(set(added))
    return count


def leaves(node: Node) -> list[str]:
    """What it is written with, in no order."""
    found = (
        part for part in node.walk() if part.kind not in ("product", "group") and part is not ONE
    )
    return sorted(part.text or part.kind for part in found)


def collapses(old: Link, new: Link) -> bool:
    """An author writes neither s/s nor that a thing equals itself."""
    trivial = leaves(new.left) == leaves(new.right) and new.left.kind != "sum"
    return trivial or new.left is new.right or _cancellations(new) > _cancellations(old)


def _fitted(repair: Repair, failed: Outcome, case: Case) -> Iterator[Repair]:
    """With the one number that suits every point, as a simple fraction or else a decimal."""
    link, points = under(repair.formula.options, failed.reading)[0], failed.points
    if BLANK not in link.unknowns:
        return
    if formula := isolate(link, BLANK):
        needed = points.quick(formula)
    else:
        zero, one, two = (points.but({BLANK: np.float64(n)}).value(link.gap) for n in range(3))
        if np.any(np.abs(two - 2 * one + zero) < 1e-7 * np.abs(one - zero)):
            needed = zero / (zero - one)
        elif link.gap.size < 90 and repair.edit.old and not link.features & BINDERS:
            needed = root(link.gap, BLANK, points, False, "")[0]
        else:
            return
    needed = np.real(np.broadcast_to(needed, (POINTS,)))
    needed = np.sort(needed[failed.lanes & np.isfinite(needed)])
    span = max(3, len(needed) // 3)
    if len(needed) < span:
        return
    spreads = (needed[span - 1 :] - needed[: len(needed) - span + 1]) / np.abs(needed[span - 1 :])
    best = int(np.argmin(np.nan_to_num(spreads, nan=np.inf)))
    if spreads[best] < 0.005:
        for spelled in _spellings(float(needed[best + span // 2]), repair.edit):
            yield repair.closed(spelled, case)


def _spellings(value: float, edit: Edit) -> Iterator[Node]:
    size, old = abs(value), edit.old.text if edit.old else ""
    if not 1e-40 < size < 1e40 or (
        value < 0 and edit.kind not in ("result", "exponent") and "." not in old
    ):
        return
    simple = Fraction(size).limit_denominator(16)
    # A power beside a rounded constant is fitted only roughly.
    exact = abs(simple - size) < (5e-3 if edit.kind == "exponent" else 1e-7) * size
    small = edit.kind != "factor" or max(simple.numerator, simple.denominator) <= 16
    found = []
    if simple == 1 and edit.kind == "factor":
        return
    if exact and simple.denominator == 1 and small and "e" not in old:
        found.append(number(simple.numerator))
    elif (
        exact
        and "." not in old
        and len(old) < 3
        and simple.numerator < 100
        and small
        and edit.kind != "result"
    ):
        found.append(fraction(number(simple.numerator), number(simple.denominator)))
    if edit.kind == "result" or (edit.kind == "coefficient" and len(old) > 1):
        digits = min(12, max(3, len(old.partition("e")[0].replace(".", "").lstrip("0"))))
        if "e" in old or not 1e-5 < size < 1e9:
            mantissa, _, exponent = f"{size:.{digits - 1}e}".partition("e")
            short = mantissa.rstrip("0").rstrip(".")
            mantissa = short if abs(float(f"{short}e{exponent}") - size) < 1e-9 * size else mantissa
            found.append(number(f"{mantissa}e{int(exponent)}"))
        else:
            digits = max(digits, len(str(int(size))))
            exact = abs(float(f"{size:.{digits}g}") - size) < 1e-9 * size
            found.append(
                number(
                    np.format_float_positional(
                        size, digits, exact, False, "-" if exact else "k"
                    ).rstrip(".")
                )
            )
    yield from (minus(node) if value < 0 else node for node in found)


def recomputed(case: Case, trial: Trial, failed: Outcome) -> Repair | None:
    """Where a side is a bare result, the repair is the right result, in the author's unit."""
    for on_left in (False, True):
        side = case.link.sides[not on_left]
        same = all(map(lone_number, case.link.sides)) and "quantity" not in case.link.features
        if (digits := lone_number(side)) is None or same or not case.link.is_equation:
            continue
        blank = (
            Node("quantity", units[0].text, BLANK)
            if (units := [n for n in side.walk() if n.kind == "quantity"])
            else BLANK
        )
        edited = replace(case.link, left=blank) if on_left else replace(case.link, right=blank)
        repair = Repair(Edit("result", blank, digits), edited, case.lowered((edited,)), on_left)
        link, other = repair.formula.link, repair.formula.link.sides[on_left]
        unit = under((Link(link.sides[not on_left], "=", other),), failed.reading)[0]
        zero, one = (failed.points.but({BLANK: np.float64(n)}).value(unit.left) for n in (0, 1))
        values = np.real((failed.at(unit.right) - zero) / (one - zero))
        if other.kind in ("symbol", "value") and not failed.is_fixed(unit.right):
            return None
        value = float(values[np.argmin(np.abs(np.abs(values) - float(digits.text)))])
        spelled = _spellings(value, repair.edit) if value else [number(0)]
        closed = (repair.closed(found, case) for found in spelled)
        return next((r for r in closed if trial.run(r.formula).fit >= Fit.ROUNDED), None)
    return None
