"""Weighs the evidence on one claim: exact algebra and sampled points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from derive.prover.algebra import follows
from derive.prover.balls import DIGITS, Ball, Point, Undefined, ball, context, difference, evaluate
from derive.prover.points import Sampler
from derive.prover.rounding import Rounded
from derive.prover.statements import SIGNS, Comparison, Statement, linked, ordered
from derive.repeatable import repeatable
from derive.verdicts import EXACT, NO_POINT, TOO_FEW_POINTS, Counterexample, Verdict
from units.text import Text

_ENOUGH = 5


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
    claim: Statement, premises: Sequence[Statement] = (), *, rounded: Rounded | None = None
) -> Finding:
    """Whether the claim is true wherever the premises are and both its sides are defined.

    Counts of terms, reductions and trials limit the work, so the same claim always gets the same
    finding. Only the catalogue's own lines come here; a user's go through the checker's worker.
    """
    context().dps = DIGITS
    with repeatable():
        near = linked(claim, premises)
        others = tuple(premise for premise in premises if premise not in near)
        if others and not satisfiable(others):
            return Finding(Verdict.UNDECIDED, NO_POINT)
        claim, *near = (statement.worked_out() for statement in (claim, *near))
        evidence = _Evidence(claim, near, rounded)
        # Algebra proves nothing of premises with no point, and cannot prove what one point refutes.
        evidence.gather(first_only=True)
        proved = evidence.reached and not evidence.against and follows(claim, near)
        if evidence.reached and not proved:
            evidence.gather()
        return evidence.finding(proved)


@lru_cache(maxsize=256)
def satisfiable(premises: tuple[Statement, ...]) -> bool:
    """Whether a point was found at which all the premises are true."""
    return any(True for _ in Sampler([premise.worked_out() for premise in premises]).points())


class _Evidence:
    """What sampling has seen so far."""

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

    def gather(self, first_only: bool = False) -> None:
        self.points = self.points or Sampler(self.premises, self.claim).points()
        # A gap that six figures cannot show is a poor counterexample; look for a plainer one.
        while len(self.against) < 10 and all(c.relative_gap < 1e-3 for c in self.against):
            if (point := next(self.points, None)) is None:
                break
            self.reached = True
            with suppress(Undefined):
                self._visit(point)
            if first_only:
                return
        if self.ties and not self.agreed:
            self.against.append(self.counterexample(self.ties[0]))
        if self.rounded and self.near_misses and not self.against:
            self.misprint = self.rounded.misprint(self.near_misses[:16])
            if self.misprint:
                self.against += map(self.counterexample, self.near_misses[:16])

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

    def finding(self, proved: bool) -> Finding:
        if self.against:
            best = max(self.against, key=lambda found: min(found.relative_gap, 1e-3))
            return Finding(Verdict.WRONG, self._why_wrong(), best)
        if proved:
            return Finding(Verdict.PROVED, EXACT)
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
            return Finding(Verdict.UNDECIDED, NO_POINT)
        return Finding(Verdict.UNDECIDED, TOO_FEW_POINTS)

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
