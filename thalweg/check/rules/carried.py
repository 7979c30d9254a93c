"""A line that is false, or unsupported, only because it goes on from a wrong line or a suspect."""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.bind.statements import Role, Statement
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.sampler import free_points, truth
from thalweg.check.parse.tree import Link, is_zero, minus, times
from thalweg.check.rules import givens
from thalweg.check.rules.evidence import Evidence, Kind, confirmed
from units.text import Text

_LOOK_BACK = 4


def inherited(origin: Statement, suspect: bool, here: Statement, facts: Facts = ()) -> Evidence:
    reason = Text("it follows from {place}, which is wrong", "se sigue de {place}, que está mal")
    if suspect:
        reason = Text(
            "it rests on {place}, which is a suspect", "se apoya en {place}, que es sospechosa"
        )
    kind = Kind.OPEN if suspect else Kind.CARRIED
    return Evidence(kind, reason.fill(place=origin.named(here)), facts, origin=origin)


def settle(case: Case) -> Evidence | None:
    if case.role is Role.GIVEN or not case.formula.unknowns:
        return None
    at_hand = (f for f in case.near if f.fault and case.ledger.is_local(f, case.here))
    if (
        not case.strict
        and not any(at_hand)
        and not any(f.fault for f in case.ledger.cited(case.here))
    ):
        return None
    if case.strict and givens.charge(case).kind is not Kind.REFUTED:
        return None
    # In a .steps file a claim is no premise, but a later one may use its rounded value.
    if case.strict and (facts := case.support()) and any(fact.worked for fact in facts):
        return confirmed(case, facts) if any("." in n.text for n in case.link.walk()) else None
    facts = _restated(case) or case.support(faulty=True) or ()
    faulty = [fact for fact in facts if fact.fault]
    cited = case.ledger.cited(case.here)
    if not faulty or not all(case.ledger.is_local(f, case.here) or f in cited for f in faulty):
        return None
    fact = min(faulty, key=lambda found: found.suspect)
    assert fact.fault
    found = inherited(fact.fault, fact.suspect, case.here, facts)
    return (
        replace(found, counterexample=givens.charge(case).counterexample) if case.strict else found
    )


def _restated(case: Case) -> Facts:
    """The same was done to both sides. This needs no point at which the wrong line is true."""
    a, b = case.formula.link.sides
    failing = truth(case.formula.options, free_points(case.domain))[1]
    for fact in [f for f in case.near if f.fault][:_LOOK_BACK] if case.link.is_equation else ():
        c, d = fact.formula.link.sides
        gap, other = case.formula.link.gap, fact.formula.link.gap
        pairs = [(gap, other), (gap, minus(other))]
        pairs += (
            []
            if any(map(is_zero, (a, b, c, d)))
            else [(times(a, d), times(b, c)), (times(a, c), times(b, d))]
        )
        for left, right in pairs:
            true, false = truth((Link(left, "=", right),), free_points(case.domain))
            if (true & failing).sum() > 3 and not false.any():
                return (fact,)
    return ()
