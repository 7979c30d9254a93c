"""Which sets of earlier lines may refute a claim."""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.bind.statements import Role
from thalweg.check.engine.adaptations import dropped
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.lowering import is_some_constant
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.tree import Node
from thalweg.check.rules.evidence import fails

_MOST_PREMISES = 4
_INTRICATE = 11
"""Nodes in a line."""


def is_admissible(case: Case, facts: Facts) -> bool:
    """They are sound and sure, of this scope or cited, and one of them is at hand."""
    cited = {fact.source for fact in case.ledger.cited(case.here)}
    named = (
        frozenset[Node]().union(*(side.unknowns for side in case.claim.earlier[:1]))
        - case.formula.unknowns
    )
    for fact in facts:
        guessed = fact.adapted in ("renamed", "held") and case.role is not Role.CONSEQUENCE
        # A link is not refuted through what its own chain began by naming.
        own = fact.source is case.here and not fact.value_of and not case.claim.chain.implied
        if fact.fault or fact.unsure or guessed or own or fact.unknowns & named:
            return False
        if any(map(is_some_constant, fact.unknowns)):
            return False
        if not all(
            s in cited
            or s.scope is case.here.scope
            or (fact.value_of and s.scope.contains(case.here.scope))
            for s in fact.sources
        ):
            return False
    if sum(not fact.value_of for fact in facts) > _MOST_PREMISES:
        return False
    at_hand = {*case.above, *cited, case.here}
    restated = any(f.adapted == "condition" for f in facts)
    return bool(case.claim.earlier) or any(fact.sources & at_hand for fact in facts) or restated


def is_distant(case: Case, facts: Facts) -> bool:
    """They are sound general lines that are not at hand, and the claim is too intricate to be near
    them by chance."""
    sound = not any(
        f.fault or f.unsure or f.is_plain or f.adapted or f.source is case.here for f in facts
    )
    intricate = case.link.gap.size > _INTRICATE and len(case.formula.essential) > 2
    return sound and intricate and len(facts) < 3 and not is_admissible(case, facts)


def shortened(case: Case) -> list[Facts]:
    """The lines at hand, each without the terms that the claim may have left out."""
    at_hand = {
        *[s for s in case.above if s.shown][:2],
        *(f.source for f in case.ledger.cited(case.here)),
    }
    whole = (f for f in case.near if f.source in at_hand and is_admissible(case, (f,)))
    found = (dropped(f, case.formula) for f in whole if len(f.formula.options) == 1)
    kept = [fact for fact in found if fact and len(fact.unknowns) > 1 and case.link.is_equation]
    return [(fact,) for fact in kept[:3]]


def failure(case: Case, facts: Facts) -> Outcome | None:
    outcome = case.outcome(facts)
    if case.trades_a_root(facts):
        lanes = outcome.points.valid & ~outcome.lanes
        return replace(outcome, fit=Fit.FALSE, lanes=lanes, gap=1.0, only="")
    return outcome if fails(outcome) and case.is_coherent(facts) else None


def is_fixed(case: Case, outcome: Outcome) -> bool:
    return outcome.is_numeric or all(map(outcome.is_fixed, case.formula.essential))
