"""A line that follows from earlier lines of its scope, or that they refute."""

from __future__ import annotations

from dataclasses import replace

from derive.verdicts import GIVEN
from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.edits import KINDS
from thalweg.check.engine.repairs import candidates, recomputed, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.tree import UNKNOWNS, is_zero, lone_number
from thalweg.check.rules.evidence import Evidence, Kind, confirmed, listed, refuted, sources
from thalweg.check.rules.premises import failure, is_admissible, is_distant, is_fixed, shortened
from thalweg.check.rules.slips import LARGE, PLAIN, misplaced, plain_slip, slip
from units.text import Text

_MOST_CLOSED = 6
_MOST_REPAIRED = 3
_OF_SYMBOLS = ("subscript", "symbol", "omission", "term")


def settle(case: Case) -> Evidence | None:
    formula = case.formula
    if not formula.unknowns or (formula.link.op == "~"):
        return None
    # A line of symbols alone has nothing that was rounded, so the data of an example cannot excuse it.
    facts = case.support() or (
        case.support(least=Fit.NEAR) if case.is_rough or _has_digits(case) else None
    )
    if not facts and case.is_rough:
        return _neglected(case)
    if not facts or not (case.link.is_equation or case.outcome(facts).is_numeric):
        return None
    repeats = (
        formula.value_of
        and len(facts) == 1
        and facts[0].value_of
        and (facts[0].is_zero or not facts[0].worked)
        and not facts[0].adapted
    )
    foreign = not all(case.ledger.is_local(fact, case.here) for fact in facts)
    by_chance = any(fact.value_of and fact.parents for fact in facts) and not formula.value_of
    if repeats or (
        case.role is Role.GIVEN
        and not case.lead.cites
        and ((foreign and case.lead.supposes) or by_chance)
    ):
        return Evidence(Kind.DATA, GIVEN)
    return confirmed(case, facts)


def _neglected(case: Case) -> Evidence | None:
    for facts in shortened(case):
        if case.outcome(facts).fit is Fit.EXACT and not case.outcome(facts).only:
            reason = Text(
                "it is {places} {how}, which its words neglect",
                "es {places} {how}, que sus palabras desprecian",
            )
            return Evidence(
                Kind.CLOSE,
                reason.fill(places=listed(facts, case.here), how=facts[0].assumes),
                facts,
            )
    return None


def charge(case: Case) -> Evidence | None:
    return case.noted("consequence", lambda: _charge(case))


def _charge(case: Case) -> Evidence | None:
    """A slip such as s/s can cancel the very symbols by which its premises would be found."""
    if not case.formula.unknowns or not (case.here.shown or case.role is Role.CONSEQUENCE):
        return None
    if case.formula.opaque:
        return plain_slip(
            case, [b for b in case.bases if is_admissible(case, b.facts)], Kind.REPAIRED
        )
    found = _refutation(case)
    if not found and case.role is not Role.GIVEN and case.here.shown:
        distant = [b for b in case.bases if is_distant(case, b.facts)]
        found = plain_slip(case, distant, Kind.STRAINED) or misplaced(case)
    if (
        (not found or not found.repair)
        and case.unknowns != case.formula.unknowns
        and case.role is not Role.GIVEN
    ):
        literal = _refutation(case.but(literal=True))
        return literal if literal and literal.repair else found
    return found


def _refutation(case: Case) -> Evidence | None:
    tried = [b for b in case.bases if b.loose_ends < 3 and is_admissible(case, b.facts)]
    tried.sort(key=lambda basis: basis.cost + 1.5 * basis.loose_ends)
    closed = [basis.facts for basis in tried if not basis.loose_ends][:_MOST_CLOSED]
    failed = {facts: outcome for facts in closed if (outcome := failure(case, facts))}
    fixed = [facts for facts in failed if is_fixed(case, failed[facts])]
    general = [facts for facts in failed if facts not in fixed and not _has_idle_data(case, facts)]
    loose = [basis.facts for basis in tried if basis.loose_ends][:3]
    for facts in (*general[:_MOST_REPAIRED], *loose) if case.link.is_equation else ():
        conditions = [f.sources for f in facts if f.adapted == "condition"]
        if case.role is Role.GIVEN and not conditions and (len(facts) > 1 or facts in loose):
            continue
        if (
            any(f.is_data and not f.is_zero for f in facts)
            and lone_number(case.link.right)
            and not is_zero(case.link.right)
        ):
            continue  # a result is redone, and the formula for it left alone
        outcome = failed.get(facts) or failure(case, facts)
        if (
            outcome
            and not is_fixed(case, outcome)
            and (repair := slip(case, facts, outcome, _OF_SYMBOLS if facts in loose else KINDS))
        ):
            restated = any(found.intersection(case.here.stated) for found in conditions)
            offered = restated and repair.edit.kind != "omission"
            large = repair.edit.kind in LARGE and not case.claim.earlier
            kind = Kind.STRAINED if large else None
            return replace(refuted(case, facts, repair, kind, outcome), offered=offered)
    for facts in shortened(case) if case.role is not Role.GIVEN else ():
        if (outcome := failure(case, facts)) and (repair := slip(case, facts, outcome, PLAIN)):
            return refuted(case, facts, repair, failed=outcome)
        # With no word between two lines, nothing accounts for a term that the second lacks.
        silent = case.lead.inherited and not (
            case.lead.condition or case.is_rough or case.claim.earlier
        )
        whole = facts[0].parents[:1]
        lost = silent and case.outcome(facts).fit is Fit.EXACT and whole[0].source in case.above[:1]
        if lost and failure(case, whole):
            return refuted(case, whole, None, Kind.STRAINED)
    if fixed and (found := _miscalculated(case, fixed[0], failed[fixed[0]])):
        return found
    printed = {side for facts in general[:1] for f in facts for side in f.formula.link.sides}
    if not all(s.unknowns or is_zero(s) or s in printed for s in case.formula.link.sides):
        return None  # a new number that the premises do not fix comes from data that we lack
    # With no repair, only the lines that the text points to can refute it.
    pointed = {fact.source for fact in case.ledger.cited(case.here)} or {
        *[s for s in case.above if s.shown][:1]
    }
    for facts in general[: case.link.is_equation]:
        if (
            pointed
            and pointed <= set(sources(facts))
            and not any(f.adapted for f in facts[facts[0].adapted == "at a point" :])
        ):
            return refuted(case, facts, None, failed=failed[facts])
    return None


def _has_idle_data(case: Case, facts: Facts) -> bool:
    """Whether an example's number is put in for a symbol that a general line keeps."""
    return not _has_digits(case) and any(f.value_of in case.formula.unknowns for f in facts)


def _has_digits(case: Case) -> bool:
    if not all(side.unknowns or is_zero(side) for side in case.link.sides):
        return True
    return any(node.kind == "number" and len(node.text) > 1 for node in case.link.walk())


def _miscalculated(case: Case, facts: Facts, failed: Outcome) -> Evidence | None:
    """The premises fix its symbols, so that any edit might fit by chance, but a result can be redone."""
    left, right = case.link.sides
    renewed = bool(case.formula.value_of) and all(
        fact.value_of and not fact.adapted for fact in facts
    )
    # Data that have given the subject its value already are not the data of this line.
    head = case.claim.earlier[0] if case.claim.earlier else left
    done = [
        f.source.place
        for f in case.ledger.values.get(head, ())
        if f.source and f.source is not case.here and f.worked
    ]
    data = [f.source.place for f in facts if f.source and f.is_data and f.source is not case.here]
    renewed |= bool(done and data) and max(done) >= max(data)
    if renewed or (left.unknowns and right.unknowns and any(fact.value_of for fact in facts)):
        return None
    # What is set to zero may be a condition, for other data or for a stationary point.
    several = len(case.formula.unknowns) > 1
    if is_zero(right) and any((several and f.value_of) or f.adapted for f in facts):
        return None
    repair = None
    if len(facts) == 1 and not facts[0].value_of and not case.formula.value_of:
        repair = next(verified(candidates(case, ["sign"]), case, case.trial(facts), failed), None)
    to_solve = is_zero(right) and left.kind not in UNKNOWNS
    if not (repair or to_solve) and any(map(lone_number, case.link.sides)):
        repair = recomputed(case, case.trial(facts), failed)
    return refuted(case, facts, repair, failed=failed)
