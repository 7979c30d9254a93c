"""Weighs the evidence on one claim: exact algebra, sampled points and dimensions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache

import sympy as sp

from derive.prover.algebra import follows
from derive.prover.balls import DIGITS, Ball, Point, Undefined, ball, context, difference, evaluate
from derive.prover.budget import within
from derive.prover.dimensions import Dimensions, clashes
from derive.prover.points import Sampler
from derive.prover.rounding import Rounded
from derive.prover.statements import SIGNS, Comparison, Statement, linked, ordered
from units.text import Text

BUDGET = 8.0
"""Seconds of sampling for one claim. The algebra gets a quarter as much again."""

_ENOUGH = 5


class Verdict(StrEnum):
    PROVED = "proved"
    HOLDS = "holds"
    APPROXIMATE = "approximate"
    PREMISE = "premise"
    WRONG = "wrong"
    UNDECIDED = "undecided"
    UNREAD = "unread"


@dataclass(frozen=True)
class Counterexample:
    """Values that satisfy the premises, and what the claim's two sides come to there."""

    values: dict[str, float]
    left: float
    right: float

    @property
    def relative_gap(self) -> float:
        return abs(self.left - self.right) / (max(abs(self.left), abs(self.right)) or 1)


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    reason: Text
    counterexample: Counterexample | None = None
    rounded: bool = False
    """It holds only to its printed digits."""

    @property
    def is_right(self) -> bool:
        return self.verdict in (Verdict.PROVED, Verdict.HOLDS)


def prove(
    claim: Statement,
    premises: Sequence[Statement] = (),
    *,
    dimensions: Dimensions | None = None,
    rounded: Rounded | None = None,
    seconds: float = BUDGET,
) -> Finding:
    """Whether the claim is true wherever the premises are and both its sides are defined."""
    context().dps = DIGITS
    near = linked(claim, premises)
    others = tuple(premise for premise in premises if premise not in near)
    if others and not satisfiable(others):
        return Finding(Verdict.UNDECIDED, _NO_POINT)
    written = claim, near
    claim, *near = within(seconds / 8, lambda: _worked_out(claim, *near), [claim, *near])
    evidence = _Evidence(claim, near, rounded)
    # Algebra proves nothing of premises with no point, and cannot prove what one point refutes.
    finished = within(seconds / 4, lambda: evidence.gather(first_only=True), False)
    worth_trying = evidence.reached and not evidence.against
    proved = worth_trying and within(seconds / 4, lambda: follows(claim, near), False)
    if evidence.reached and not proved:
        finished = within(seconds * 3 / 4, evidence.gather, False)
    finding = evidence.finding(proved, finished, seconds)
    return _with_dimensions(finding, *written, dimensions) if dimensions else finding


@lru_cache(maxsize=256)
def satisfiable(premises: tuple[Statement, ...]) -> bool:
    """Whether a point was found at which all the premises are true."""
    return within(
        BUDGET, lambda: any(True for _ in Sampler(_worked_out(*premises)).points()), False
    )


def _worked_out(*statements: Statement) -> list[Statement]:
    return [statement.worked_out() for statement in statements]


def largest_error(claim: Statement, premises: Sequence[Statement]) -> float:
    """The largest relative gap between an equation's sides, over the points sampled."""
    evidence = _Evidence(claim, linked(claim, premises), None)
    errors = [0.0]

    def measure() -> bool:
        for point in Sampler(evidence.premises, claim).points():
            with suppress(Undefined):
                errors.append(evidence.counterexample(point).relative_gap)
        return True

    return max(errors) if within(BUDGET, measure, False) else math.inf


GIVEN = Text("taken as given", "se toma como dato")
EXACT = Text("by exact algebra", "por álgebra exacta")
_NO_POINT = Text(
    "no point was found that satisfies the premises; they may contradict each other",
    "no se halló ningún punto que cumpla las premisas; quizá se contradicen",
)


class _Evidence:
    """What sampling has seen so far. It stays usable if the time runs out midway."""

    def __init__(
        self, claim: Statement, premises: list[Statement], rounded: Rounded | None
    ) -> None:
        self.claim, self.premises, self.rounded = claim, premises, rounded
        self.agreed = 0
        self.reached = False
        self.points: Iterator[Point] | None = None
        self.gaps: dict[tuple[Ball, ...], list[tuple[Comparison, Ball]]] = {}
        self.near_misses: list[Point] = []
        self.ties: list[Point] = []
        self.against: list[Counterexample] = []
        self.misprint: tuple[float, float] | None = None

    def gather(self, first_only: bool = False) -> bool:
        self.points = self.points or Sampler(self.premises, self.claim).points()
        # A gap that six figures cannot show is a poor counterexample; look for a plainer one.
        while len(self.against) < 10 and all(c.relative_gap < 1e-3 for c in self.against):
            if (point := next(self.points, None)) is None:
                break
            self.reached = True
            with suppress(Undefined):
                self._visit(point)
            if first_only:
                return True
        if self.ties and not self.agreed:
            self.against.append(self.counterexample(self.ties[0]))
        if self.rounded and self.near_misses and not self.against:
            self.misprint = self.rounded.misprint(self.near_misses[:16])
            if self.misprint:
                self.against += map(self.counterexample, self.near_misses[:16])
        return True

    def _visit(self, point: Point) -> None:
        key = tuple(point[symbol] for symbol in ordered(self.claim.symbols))
        if key not in self.gaps:
            self.gaps[key] = [(option, difference(option, point)) for option in self.claim.options]
        gaps = self.gaps[key]
        if true := [(o, gap) for o, gap in gaps if gap.sign in SIGNS[o.op]]:
            option, gap = true[0]
            sharp = gap.sign or gap.error < 1e-11
            self.agreed += bool(
                sharp or gap.error < 1e-11 * abs(evaluate(option.left, point).value)
            )
        elif any(not gap.sign and _is_plateau(option, point) for option, gap in gaps):
            self.ties.append(point)
        elif self.rounded and self.rounded.explains(point):
            self.near_misses.append(point)
        else:
            self.against.append(self.counterexample(point))

    def counterexample(self, point: Point) -> Counterexample:
        option = min(self.claim.options, key=lambda o: abs(difference(o, point).value))
        sides = (evaluate(side, point) for side in (option.left, option.right))
        left, right = (float(side.value) if side.sign else 0.0 for side in sides)
        values = {s.name: float(point[s].value) if point[s].sign else 0.0 for s in ordered(point)}
        return Counterexample(values, left, right)

    def finding(self, proved: bool, finished: bool, seconds: float) -> Finding:
        if self.against:
            best = max(self.against, key=lambda found: min(found.relative_gap, 1e-3))
            return Finding(Verdict.WRONG, self._why_wrong(), best)
        if proved:
            return Finding(Verdict.PROVED, EXACT)
        if not finished:
            late = Text("not settled within {seconds} s", "sin resolver en {seconds} s")
            return Finding(Verdict.UNDECIDED, late.fill(seconds=seconds))
        count = self.agreed + len(self.near_misses)
        if count >= _ENOUGH and self.near_misses:
            digits = Text("true to its printed digits", "cierta hasta las cifras impresas")
            return Finding(Verdict.HOLDS, digits, rounded=True)
        if count >= _ENOUGH:
            sampled = Text(
                "true to high precision at every point sampled",
                "cierta con alta precisión en todos los puntos probados",
            )
            return Finding(Verdict.HOLDS, sampled)
        if self.premises and not self.reached and not satisfiable(tuple(self.premises)):
            return Finding(Verdict.UNDECIDED, _NO_POINT)
        nowhere = Text(
            "too few points were found at which both sides have a real value that can be computed",
            "se hallaron muy pocos puntos en que ambos lados tengan un valor real calculable",
        )
        return Finding(Verdict.UNDECIDED, nowhere)

    def _why_wrong(self) -> Text:
        if self.misprint:
            return Text(
                "no one rounding makes it true: {printed} would have to be {needed}",
                "ningún redondeo la hace cierta: {printed} tendría que ser {needed}",
            ).fill(printed=self.misprint[0], needed=self.misprint[1])
        if self.premises:
            return Text(
                "false at a point that satisfies the premises",
                "falsa en un punto que cumple las premisas",
            )
        return Text("the two sides disagree", "los dos lados no concuerdan")


def _is_plateau(option: Comparison, point: Point) -> bool:
    """Whether the sides tie all around the point, as tanh(x) and 1 do once x is large."""
    moved = {
        symbol: ball(known.value * (1 + 0.001 * i) if known.sign else 0.001 * i)
        for i, (symbol, known) in enumerate(point.items(), 1)
    }
    return not difference(option, moved).sign


def _with_dimensions(
    finding: Finding, claim: Statement, premises: list[Statement], dimensions: Dimensions
) -> Finding:
    """A clash condemns a claim unless stated units could explain it, as in Q = 1.4 H^(5/2)."""
    found = clashes(claim, dimensions)
    if not found:
        return finding
    clash = Text("the dimensions clash: {how}", "las dimensiones no concuerdan: {how}")
    clash = clash.fill(how=found[0].text)
    if finding.verdict is Verdict.WRONG:
        return replace(finding, reason=clash)
    numbers = sp.Tuple(*claim.sides).atoms(sp.Rational)
    if (
        any(c.excusable for c in found)
        or any(clashes(premise, dimensions) for premise in premises)
        or any(number.q > 4 for number in numbers)
        or finding.reason is _NO_POINT
    ):
        bound = Text(
            "{reason}, though only in fixed units: {how}",
            "{reason}, pero solo en unidades fijas: {how}",
        )
        bound = bound.fill(reason=finding.reason, how=found[0].text)
        return replace(finding, reason=bound) if finding.is_right else finding
    return Finding(Verdict.WRONG, clash)
