"""A claim that nothing supports, with what it takes to bring a charge against it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import cached_property

import numpy as np

from derive.prover import Verdict
from thalweg.check.review import doubts, trees
from thalweg.check.review.claims import Judgement, listed
from thalweg.check.review.conversions import converts
from thalweg.check.review.entries import Entry
from thalweg.check.review.facts import Fact
from thalweg.check.review.floats import value
from thalweg.check.review.integrals import order
from thalweg.check.review.repairs import Repair, candidates, recomputed, verified
from thalweg.check.review.support import Search
from thalweg.check.review.trials import features
from units.text import Text

_CONSTANT = re.compile(r"[CcK](?:_\{[1-9]\})?'*|[CK]_\{0\}")


class Offer(IntEnum):
    """How plainly the text offers an equation as a consequence."""

    PREMISE = 0
    STATED = 1
    LISTED = 2
    CONCLUDED = 3
    WORKED = 4


class Case:
    def __init__(self, search: Search, entries: Sequence[Entry]) -> None:
        self.search, self.entries = search, entries
        self.claim, self.known = search.claim, search.known
        self.entry, self.cue = self.claim.entry, self.claim.cue
        self.suspicion: tuple[tuple[Fact, ...], Repair] | None = None
        """An edit that would make it follow, for which its words give an excuse."""

    @cached_property
    def offer(self) -> Offer:
        cue = self.cue
        if self.claim.chained or (cue.worked and not cue.given):
            return Offer.WORKED
        if cue.opens:
            return Offer.PREMISE
        if (
            cue.other
            or (cue.law and not cue.cites and not cue.worked)
            or (cue.given and not cue.follows)
        ):
            return Offer.PREMISE
        return Offer.CONCLUDED if cue.follows else Offer.LISTED if cue.silent else Offer.STATED

    @cached_property
    def above(self) -> list[Entry]:
        """The entries back to the second display before this one."""
        found: list[Entry] = []
        for entry in reversed(self.entries[max(0, self.entry.place - 12) : self.entry.place]):
            if sum(other.shown for other in found) == 2:
                break
            found.append(entry)
        return found

    @property
    def last_display(self) -> Entry | None:
        return next((entry for entry in self.above if entry.shown), None)

    @cached_property
    def lead(self) -> list[Entry]:
        """The inline formulas since the last display, the nearest first."""
        recent = self.entries[max(0, self.entry.place - 24) : self.entry.place]
        return [e for e in recent[::-1] if any(e.passage is p for p in self.entry.formulas)]

    @cached_property
    def repairs(self) -> list[Repair]:
        closest = [*list(self.search.near)[:6]]
        symbols = self.claim.link.left.names | self.claim.link.right.names
        others = [n for fact in closest for n in sorted(fact.names) if not set(n) & set("[#(")]
        offered = list(dict.fromkeys([*sorted(symbols), *others]))[:14]
        found = candidates(
            self.claim.link, self.known.context, offered, not self.claim.left_is_sound
        )
        return found[:20] if "nested" in features(self.claim.equation) else found

    def wrong(self, facts: tuple[Fact, ...], repair: Repair | None) -> Judgement:
        outcome = self.search.outcome(facts)
        if doubt := doubts.of_reading(self.claim, facts):
            return Judgement(Verdict.UNDECIDED, doubt)
        if outcome.is_undefined:
            reason = Text(
                "it has no real value at points that satisfy {places}",
                "no tiene valor real en puntos que cumplen {places}",
            ).fill(places=listed(facts, self.entry))
            return Judgement(Verdict.WRONG, reason, None, repair, facts)
        found = outcome.counterexample(self.claim.equation, facts)
        if doubts.of_quadrant(self.claim, found.left, found.right) or (
            facts and self._absorbs_a_constant(facts)
        ):
            return Judgement(Verdict.UNDECIDED, doubts.UNSTATED)
        if found.right and converts(self.claim, facts, found.left / found.right, self.entries):
            units = Text(
                "true only after a change of units", "cierta solo tras un cambio de unidades"
            )
            return Judgement(Verdict.UNDECIDED, units)
        reason = Text("the two sides disagree", "los dos lados no concuerdan")
        if any(fact.entry for fact in facts):
            reason = Text("it does not follow from {places}", "no se sigue de {places}")
            reason = reason.fill(places=listed(facts, self.entry))
        return Judgement(Verdict.WRONG, reason, found, repair, facts)

    def suspected(self) -> Judgement | None:
        if not self.suspicion:
            return None
        facts, repair = self.suspicion
        reason = Text(
            "it is one edit from following from {places}, but its words may mean another case",
            "con un solo cambio se seguiría de {places}, pero el texto quizá trata de otro caso",
        ).fill(places=listed(facts, self.entry))
        return Judgement(Verdict.UNDECIDED, reason, rests_on=facts, alternative=repair)

    def _absorbs_a_constant(self, facts: tuple[Fact, ...]) -> bool:
        """Whether the claim is true if a constant of integration has changed its value, as C does to 2C."""
        equation, outcome = self.claim.equation, self.search.outcome(facts)
        physical = [f.names for f in self.search.near if order(f.names) and not f.computed]
        names = equation.names.difference(*physical, *self.known.context.varying.values())
        constants = sorted(name for name in names if _CONSTANT.fullmatch(name))
        for name in constants if doubts.integrates(self.entry.section) else ():
            if formula := trees.isolate(equation.left, equation.right, name):
                needed, had = value(formula, outcome.state), outcome.state[name]
                ratios = (
                    np.broadcast_to(needed / form, had.shape)[outcome.points]
                    for form in (had, np.exp(had), 1 / had)
                )
                if any(np.ptp(np.abs(ratio)) < 1e-6 * np.abs(ratio).max() for ratio in ratios):
                    return True
        return False

    def verified(
        self, facts: tuple[Fact, ...], kinds: Sequence[str] | None = None
    ) -> Iterator[Repair]:
        repairs = [r for r in self.repairs if kinds is None or r.edit.kind in kinds]
        return verified(
            repairs, self.search.trial(facts), self.search.outcome(facts), self.known.context
        )

    def numerical_repair(self, facts: tuple[Fact, ...]) -> Repair | None:
        search, link = self.search, self.claim.link
        result = recomputed(link, search.trial(facts), search.outcome(facts), self.known.context)
        return result or next(
            self.verified(facts, ("sign", "exponent", "coefficient", "bracket", "function")), None
        )

    def may_swap(self, repair: Repair) -> bool:
        """A symbol that is new here may be a new name, or a special case, and no slip."""
        edit, link = repair.edit, self.claim.link
        if edit.kind == "omission":
            return self.offer is Offer.WORKED and not (self.cue.conditional or self.cue.reasoned)
        subject = repair.on_left and link.left.kind == "name" and edit.old not in link.right.names
        seen = edit.old in self.known.ledger.by_symbol or edit.old in self.known.ledger.values
        seen |= trees.occurrences(link.left, edit.old) + trees.occurrences(link.right, edit.old) > 1
        explained = any(symbol == edit.old for symbol, *_ in self.entry.glosses)
        circular = not repair.on_left and link.left.text == edit.new
        if subject or circular or doubts.are_kin(edit.old, edit.new):
            return False
        return seen or (self.offer is Offer.WORKED and not explained and not self.cue.conditional)
