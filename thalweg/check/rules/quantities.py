"""The units that the text gives count, with their scales and their dimensions."""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.dimensions import Clash, clashes, inferred, may_hide_a_unit
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.readings import Reading, is_measured, under
from thalweg.check.engine.repairs import recomputed
from thalweg.check.engine.rounding import Fit, numbers
from thalweg.check.engine.trials import Trial
from thalweg.check.parse.tree import Link, lone_number
from thalweg.check.rules import givens
from thalweg.check.rules.evidence import Evidence, Kind, fails, listed, refuted
from units.text import Text, joined

FIXED_UNITS = Text(
    "it can hold only in fixed units: {how}", "solo puede valer en unidades fijas: {how}"
)


def clashing(clash: Clash) -> Text:
    return Text("the dimensions clash: {how}", "las dimensiones no concuerdan: {how}").fill(
        how=clash.text
    )


def settle(case: Case) -> Evidence | None:
    if case.strict:
        return _declared(case)
    if "quantity" not in case.link.features:
        return None
    if case.link.unknowns:
        return _from_data(case)
    return _clash(case, ()) or _forward(case)


def _declared(case: Case) -> Evidence | None:
    """A clash condemns a claim unless fixed units could explain it, as in Q = 1.4 H^(5/2)."""
    known = case.symbols.dimensions
    if not known or not (found := clashes(case.claim.clause, known)):
        return None
    evidence = givens.charge(case)
    stated = [link for fact in evidence.facts for link in fact.formula.options]
    if all(any(not side.unknowns for side in k.sides) for k in case.claim.clause):
        return None
    if evidence.kind is Kind.REFUTED:
        case.notes["givens"] = replace(evidence, reason=clashing(found[0]))
        return None
    constant = any(
        may_hide_a_unit(n) and "." in n.text for side in case.link.sides for n in numbers(side)
    )
    if (
        evidence.kind is Kind.OPEN
        or constant
        or any(c.bare for c in found)
        or clashes(stated, known)
    ):
        return replace(
            evidence, reason=joined([evidence.reason, FIXED_UNITS.fill(how=found[0].text)], "; ")
        )
    return Evidence(Kind.FALSE_ALONE, clashing(found[0]))


def _clash(case: Case, facts: Facts) -> Evidence | None:
    """Where every number has its unit, the two sides must agree in dimension."""
    links = [fact.formula.link for fact in facts]
    data = [fact.formula.link.right for fact in facts if fact.value_of]
    sides = [side for link in (case.formula.link, *links) for side in link.sides]
    bare = any(not s.unknowns and "quantity" not in s.features for s in (*case.link.sides, *data))
    if bare or any(map(may_hide_a_unit, sides)):
        return None
    found = [c for c in clashes([case.formula.link], inferred(links, {})) if not c.bare]
    if not found:
        return None
    reason = clashing(found[0])
    if facts:
        reason = Text("{how}, by {places}", "{how}, según {places}").fill(
            how=reason, places=listed(facts, case.here)
        )
    return Evidence(Kind.FALSE_ALONE, reason, facts, case.outcome(facts))


def _from_data(case: Case) -> Evidence | None:
    """The data give the printed number, but only if their units are ignored or it has the wrong one."""
    if not lone_number(case.link.right):
        return None
    local = (
        b
        for b in case.bases
        if not b.loose_ends
        and all(case.ledger.is_local(f, case.here) and not f.fault for f in b.facts)
    )
    for facts in list(case.affordable(list(local), 12)):
        if not any(fact.value_of for fact in facts) or (case.formula.value_of and len(facts) == 1):
            continue
        if case.outcome(facts).fit >= Fit.NEAR:
            return _clash(case, facts)
        bare = Reading(units="bare")
        unitless = Trial(
            [Formula(under(f.formula.options, bare)) for f in facts], case.domain, case.symbols.logs
        )
        if (
            fails(failed := case.outcome(facts))
            and unitless.run(Formula(under(case.formula.options, bare))).fit >= Fit.ROUNDED
        ):
            return refuted(
                case, facts, recomputed(case, case.trial(facts), failed), Kind.FALSE_ALONE
            )
    return None


def _forward(case: Case) -> Evidence | None:
    """A result is held against the formula of its chain, where the numbers between drop their units."""
    formulas = [side for side in case.claim.earlier if side.unknowns]
    if (
        not (formulas and case.claim.left_is_sound and lone_number(case.link.right))
        or "quantity" in case.link.left.features
    ):
        return None
    whole = case.but(clause=(Link(formulas[-1], case.link.op, case.link.right),))
    found = [case.ledger.value(unknown, case.here) for unknown in whole.formula.unknowns]
    facts = tuple(values[-1] for values in found if values)
    usable = all(
        f.source is not case.here and not f.fault and case.ledger.is_local(f, case.here)
        for f in facts
    )
    if len(facts) < len(found) or not usable or case.outcome().fit < Fit.NEAR:
        return None
    if (
        is_measured(whole.formula.link, [f.formula.link for f in facts])
        and fails(failed := whole.outcome(facts))
        and failed.gap > 0.5
    ):
        return refuted(
            whole, facts, recomputed(whole, whole.trial(facts), failed), Kind.FALSE_ALONE
        )
    return _clash(whole, facts)
