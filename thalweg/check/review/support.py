"""Looks for the premises from which a claim follows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from derive.prover import Verdict
from derive.prover.algebra import follows
from derive.prover.budget import within
from derive.prover.judge import EXACT
from thalweg.check.meaning import Conventions, is_plain, statement
from thalweg.check.review import doubts, trees
from thalweg.check.review.claims import PREMISE, Claim, Judgement, listed, named
from thalweg.check.review.coincidences import collapses, is_vacuous
from thalweg.check.review.facts import Basis, Fact, Ledger, bases, bundles, essential, special_cases
from thalweg.check.review.integrals import order, readings, with_slope
from thalweg.check.review.lowering import Context, Lowered, slope_variables
from thalweg.check.review.trials import Digits, Fit, Outcome, Trial, features
from thalweg.check.syntax import Link
from thalweg.check.tokens import Unreadable
from units.text import Text, joined

_EFFORT = 160
"""Premises that may be solved for one claim; one with an integral counts as several."""
_LARGEST_PROOF = 110
_MOST_FUNCTIONS = 4
_BACKSTOP = 4.0
"""Seconds. The size limits above keep ordinary proofs far below it."""


@dataclass
class Knowledge:
    """All that the text has established before the claim in hand."""

    log_bases: tuple[float, ...]
    ledger: Ledger = field(default_factory=Ledger)
    context: Context = field(default_factory=Context)
    digits: Digits = field(default_factory=Digits)
    repaired: dict[Fact, Fact] = field(default_factory=dict)


class Search:
    """The sets of premises that one claim might rest on, and how it fares under each."""

    def __init__(self, claim: Claim, known: Knowledge) -> None:
        self.claim, self.known = claim, known
        self._trials: dict[frozenset[Fact], Trial] = {}
        self._outcomes: dict[frozenset[Fact], Outcome] = {}

    @cached_property
    def near(self) -> dict[Fact, float]:
        return self.known.ledger.near(self.claim.names, self.claim.entry)

    @cached_property
    def bases(self) -> list[Basis]:
        costs = bundles(self.claim.equation, self.near, self.known.context)
        costs |= special_cases(self.claim.equation, self.near, self.claim.cue.stationary)
        costs = {b: cost for b, cost in costs.items() if "nested" not in features(b[0].equation)}
        found = bases(self.claim.names, costs)
        return found[:2] if "nested" in features(self.claim.equation) else found

    def trial(self, facts: Sequence[Fact]) -> Trial:
        if (key := frozenset(facts)) not in self._trials:
            self._trials[key] = Trial(facts, self.known.digits, self.known.log_bases)
        return self._trials[key]

    def outcome(self, facts: Sequence[Fact] = ()) -> Outcome:
        if (key := frozenset(facts)) not in self._outcomes:
            outcome = self.trial(facts).run(self.claim.equation, self.claim.is_rough)
            if outcome.partly and self._trades_a_root(facts):
                outcome = outcome.where_false(self.claim.equation)
            self._outcomes[key] = outcome
        return self._outcomes[key]

    def _trades_a_root(self, facts: Sequence[Fact]) -> bool:
        """An author may choose among the roots of an equation, but not lose one and gain another."""
        if len(self.claim.names) != 1 or [fact.names for fact in facts] != [self.claim.names]:
            return False
        if features(self.claim.equation) & {"angle", "abs"}:
            return False
        back = self.trial([Fact(self.claim.equation, None)]).run(facts[0].equation)
        return back.partly or (back.fit is Fit.FALSE and back.error > 0.05)

    def worth_trying(self, faulty: bool) -> list[Basis]:
        """A zero can make any number of loose ends harmless."""
        kept = [b for b in self.bases if any(fact.fault for fact in b.facts) == faulty]
        closed = [b for b in kept if not b.loose_ends]
        zeroed = [b for b in kept if 0 < b.loose_ends < 5 and any(f.is_zero for f in b.facts)]
        nearly = [b for b in kept if b.loose_ends == 1]
        return [
            *affordable(closed, _EFFORT),
            *affordable(zeroed, _EFFORT // 4),
            *affordable(nearly, _EFFORT // 8),
        ]

    def premises(self, faulty: bool = False) -> tuple[Fact, ...] | None:
        """The fewest that will do, from among the sound facts or with a wrong one."""
        if not faulty and self.outcome().is_right:
            return ()
        for basis in self.worth_trying(faulty) if self.claim.equation.names else ():
            if self.outcome(basis.facts).is_right:
                facts = basis.facts
                for spare in basis.facts[::-1]:
                    fewer = tuple(fact for fact in facts if fact is not spare)
                    facts = fewer if self.outcome(fewer).is_right else facts
                if not self._is_luck(facts):
                    return facts
        return None

    def _is_luck(self, facts: Sequence[Fact]) -> bool:
        """An inexact fit counts for nothing under premises that are idle, or that rival each other."""
        outcome = self.outcome(facts)
        if collapses(self.claim, facts, outcome) or is_vacuous(self.claim, facts, outcome):
            return True
        uses = Counter(
            name for names in (self.claim.names, *(f.names for f in facts)) for name in names
        )
        if outcome.partly:
            if len(facts) > 1 and outcome.needs_a_negative(self.claim.equation, list(uses)):
                return True
            return 1 in uses.values() and not any(fact.is_zero for fact in facts)
        subjects = [fact.shape[0] for fact in facts if not fact.value_of]
        pinned = len(subjects) == len(facts) > 1 and outcome.is_constant(self.claim.equation.left)
        rivals = pinned or len(set(subjects)) < len(subjects)
        return outcome.fit is Fit.ROUNDED and rivals and bool(self.claim.equation.right.names)

    def confirmation(self) -> Judgement | None:
        facts = self.premises()
        if facts is None:
            return self._solution()
        repeated = len(facts) == 1 and facts[0].value_of and not facts[0].adapted
        repeated = repeated and (facts[0].is_zero or not facts[0].computed)
        if repeated and facts[0].shape == Fact(self.claim.equation, None).shape:
            return PREMISE
        posed = self.claim.cue.given and not (self.claim.cue.follows or self.claim.chained)
        by_chance = posed and any(fact.value_of and fact.computed for fact in facts)
        return PREMISE if by_chance and not self.claim.is_assignment else self._confirmed(facts)

    def inheritance(self) -> Judgement | None:
        """The judgement on a claim that follows only if a wrong equation is believed."""
        posed = self.claim.cue.given and not (self.claim.cue.follows or self.claim.chained)
        facts = None if posed else self.premises(faulty=True)
        if facts is None:
            return None
        if doubts.of_reading(self.claim):
            return None
        mended = tuple(self.known.repaired.get(fact, fact) for fact in facts)
        origin = next((fact.fault for fact in facts if fact.fault), None)
        outcome = self.outcome(mended)
        if origin is None or (outcome.is_right and not any(fact.fault for fact in mended)):
            return self._confirmed(mended)
        if (
            self.claim.entry.section is not origin.section
            and not self.claim.cue.cites
            and not self.claim.cue.follows
        ):
            return None
        reason = Text(
            "it follows from {place}, which is wrong", "se sigue de {place}, que está mal"
        )
        found = (
            outcome.counterexample(self.claim.equation, mended)
            if outcome.fit is Fit.FALSE
            else None
        )
        reason = reason.fill(place=named(origin, self.claim.entry))
        return Judgement(Verdict.WRONG, reason, found, rests_on=facts, carried_from=origin)

    def _confirmed(self, facts: tuple[Fact, ...]) -> Judgement:
        outcome, equation = self.outcome(facts), self.claim.equation
        exact = outcome.fit is Fit.EXACT and not outcome.partly
        verdict, how = (
            Verdict.HOLDS,
            Text("true at every point sampled", "cierta en todos los puntos probados"),
        )
        if exact and _is_provable(equation, facts):
            verdict, how = Verdict.PROVED, EXACT
        elif outcome.fit is Fit.ROUNDED:
            how = Text("true to its printed digits", "cierta hasta las cifras impresas")
        elif outcome.partly:
            how = Text(
                "true for one of the roots or signs", "cierta para una de las raíces o signos"
            )
        if facts:
            how = Text("{how}, from {places}", "{how}, a partir de {places}").fill(
                how=how, places=listed(facts, self.claim.entry)
            )
        if "log" in features(equation):
            base = "log10" if outcome.state.reading.log_base == 10 else "ln"
            how = joined(
                [how, Text("log was read as {base}", "log se leyó como {base}").fill(base=base)],
                "; ",
            )
        return Judgement(verdict, how, rests_on=facts, identity=not facts)

    def _solution(self) -> Judgement | None:
        """Whether the claim is an integral of the equations above it."""
        claim, context = self.claim, self.known.context
        above = {name for fact in list(self.near)[:5] for name in fact.names - claim.names}
        variables = sorted({x for name in above for x in slope_variables(name)})[:2]
        offered = (claim.cue.follows or claim.cue.silent) and not claim.chained
        rivalled = any(fact.names == claim.names for fact in list(self.near)[:3])
        for variable in variables if offered and not rivalled else ():
            with suppress(trees.Unworkable):
                found = [
                    self._under_its_slope(
                        variable, *with_slope(claim.equation, r, variable, context)
                    )
                    for r in readings(claim.names, above, variable)
                ]
                if all(found):
                    reason = Text(
                        "its derivative agrees with {places}; the constant of integration is not checked",
                        "su derivada concuerda con {places}; no se revisa la constante de integración",
                    )
                    places = listed(found[0], claim.entry)
                    return Judgement(Verdict.HOLDS, reason.fill(places=places), integral=True)
        return None

    def _under_its_slope(self, variable: str, curve: Lowered, slope: Lowered) -> tuple[Fact, ...]:
        """The facts from which the slope follows, if one of them is a differential equation."""
        if sum(self.known.context.varies(name, variable) for name in essential(curve)) < 2:
            return ()
        search = Search(replace(self.claim, equation=slope), self.known)
        search.near[Fact(curve, self.claim.entry, adapted=True)] = 1.0
        facts = search.premises() or ()
        if any(order(f.names) > order(self.claim.names) for f in facts if not f.adapted):
            return tuple(fact for fact in facts if fact.entry is not self.claim.entry)
        return ()

    def is_a_root_of(self, fact: Fact) -> bool:
        """Whether the claim satisfies the fact: a double root is one that sampling can miss."""
        same = fact.names == essential(self.claim.equation)
        return (
            same
            and self.trial([Fact(self.claim.equation, None)]).run(fact.equation).fit is Fit.EXACT
        )


def affordable(found: Sequence[Basis], effort: int) -> Iterator[Basis]:
    """The first of them, until the effort is spent."""
    for basis in found:
        if effort <= 0:
            return
        yield basis
        for fact in basis.facts:
            effort -= (
                0 if fact.value_of else 1 + 8 * bool(features(fact.equation) & {"integral", "sum"})
            )
        effort -= 1


def _is_provable(claim: Lowered, facts: Sequence[Fact]) -> bool:
    equations = [claim, *(fact.equation for fact in facts)]
    if any(fact.shape == Fact(claim, None).shape for fact in facts):
        return True
    sides = [side for equation in equations for side in (equation.left, equation.right)]
    if sum(side.size for side in sides) > _LARGEST_PROOF or not all(map(is_plain, sides)):
        return False
    if (
        facts
        and sum(node.kind == "call" for side in sides for node in side.walk()) > _MOST_FUNCTIONS
    ):
        return False
    if any(equation.unsure or features(equation) & {"log", "integral"} for equation in equations):
        return False
    conventions = Conventions(real={name for side in sides for name in side.names if "/d(" in name})

    def prove() -> bool:
        target, *premises = (
            statement((Link(e.left, "=", e.right),), conventions) for e in equations
        )
        return follows(target, premises)

    try:
        return within(_BACKSTOP, prove, False)
    except (Unreadable, ValueError, TypeError, ArithmeticError):
        return False
