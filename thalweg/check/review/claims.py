"""One relation to be judged, and what can be found of it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from derive.prover import Counterexample, Verdict
from derive.prover.judge import GIVEN
from thalweg.check.latex.displays import Chain
from thalweg.check.review.cues import Cue
from thalweg.check.review.entries import Entry
from thalweg.check.review.facts import Fact, essential
from thalweg.check.review.lowering import Lowered
from thalweg.check.review.repairs import Repair
from thalweg.check.review.trees import lone_number
from thalweg.check.syntax import Link
from units.text import Text, joined


@dataclass(frozen=True, eq=False)
class Claim:
    entry: Entry
    chain: Chain
    link: Link
    equation: Lowered
    chained: bool
    """Its left side is the right side of the link before it."""
    left_is_sound: bool = False
    literal: bool = False
    """Even the symbols that cancel out of it count as its own."""

    @cached_property
    def names(self) -> frozenset[str]:
        return self.equation.names if self.literal else essential(self.equation)

    @cached_property
    def cue(self) -> Cue:
        return self.entry.cue.after_arrow() if self.chain.implied else self.entry.cue

    @property
    def is_rough(self) -> bool:
        return self.link.op == "≈" or self.cue.rough

    @property
    def is_assignment(self) -> bool:
        return self.link.left.kind in ("name", "apply") and bool(lone_number(self.link.right))


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    reason: Text
    counterexample: Counterexample | None = None
    repair: Repair | None = None
    rests_on: tuple[Fact, ...] = ()
    carried_from: Entry | None = None
    identity: bool = False
    """It is true whatever its symbols are, so nothing can rest on it."""
    alternative: Repair | None = None
    """A form that would follow. Later lines may rest on it as well as on the one printed."""
    integral: bool = False
    """Only its derivative was checked."""


PREMISE = Judgement(Verdict.PREMISE, GIVEN)


def named(entry: Entry, beside: Entry) -> Text:
    """An equation as its reader would find it."""
    if entry is beside:
        return Text("this line", "esta línea")
    place = Text("line {n}", "la línea {n}")
    if entry.passage.cell != beside.passage.cell:
        place = Text("line {n} of cell {cell}", "la línea {n} de la celda {cell}")
    place = place.fill(n=entry.line, cell=entry.passage.cell)
    return joined([place, f"({entry.labels[0]})"], " ") if entry.labels else place


def listed(facts: tuple[Fact, ...], beside: Entry) -> Text:
    entries = sorted({fact.entry for fact in facts if fact.entry}, key=lambda entry: entry.place)
    places = list(
        {str(text): text for text in (named(entry, beside) for entry in entries)}.values()
    )
    if len(places) < 2:
        return places[0] if places else Text("the notation", "la notación")
    return Text("{most} and {last}", "{most} y {last}").fill(
        most=joined(places[:-1]), last=places[-1]
    )
