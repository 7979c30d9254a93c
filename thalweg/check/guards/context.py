"""Guards for a line that may be about something else than the lines that refute it."""

from __future__ import annotations

import re
from contextlib import suppress

import numpy as np

from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case
from thalweg.check.engine.ledger import Fact
from thalweg.check.engine.repairs import Repair, leaves
from thalweg.check.engine.rounding import numbers
from thalweg.check.parse.tree import Link, Unworkable, minus
from thalweg.check.rules import givens
from thalweg.check.rules.evidence import SCOPED, Evidence, Kind, listed, sources
from units.text import Text

_FARTHEST_DATA = 30
_DISOWNED = Text(
    "the text itself seems to call it wrong", "el propio texto parece darla por errónea"
)
_WORDED = Text(
    "its words set a condition that no formula states",
    "sus palabras fijan una condición que ninguna fórmula expresa",
)
_VARIANT = Text("it may be the formula for another case", "quizá sea la fórmula de otro caso")
_CHANGED = Text(
    "the text may have changed the data of {places}", "quizá el texto cambió los datos de {places}"
)
_REPLACED = Text(
    "it follows from {places}, which a later line replaced",
    "se sigue de {places}, que una línea posterior sustituyó",
)
_BELOW = Text(
    "true only with premises that come after it; move them above it if they apply",
    "cierta solo con premisas posteriores; súbalas si le son aplicables",
)


def disowned(case: Case, evidence: Evidence) -> Text | None:
    return _DISOWNED if case.lead.disowned else None


def condition(case: Case, evidence: Evidence) -> Text | None:
    if evidence.kind not in SCOPED or case.claim.earlier or evidence.offered:
        return None
    edit = evidence.repair.edit.kind if evidence.repair else ""
    if case.role is Role.UNKNOWN and edit in ("exponent", "bracket"):
        return None  # no case is told from another by a lost power
    worded = case.lead.condition or (case.lead.rough and not case.lead.inherited)
    applied = ("stationary", "worded") if case.role is Role.UNKNOWN else ("stationary",)
    worded &= not any(fact.adapted in applied for fact in evidence.facts)
    # Words that lead to several lines in a row set their condition on the first.
    last = [s for s in case.above if s.shown][:1]
    worded &= not (case.lead.inherited and [s for s in sources(evidence.facts) if s.shown] == last)
    unused = not edit and set(case.here.stated).difference(sources(evidence.facts))
    return _WORDED if worded or unused or case.here.conditions else None


def variant(case: Case, evidence: Evidence) -> Text | None:
    """The repair may only undo what makes this line another case."""
    repair, facts = evidence.repair, evidence.facts
    if evidence.kind not in SCOPED or not repair or repair.edit.kind == "result":
        return None
    edit, found = repair.edit, _repeats(case, repair)
    guessed = sum(fact.adapted in ("renamed", "subscripted") for fact in facts)
    # Between two states, a symbol that we left without a subscript may differ too.
    found |= guessed > {"sign": 9, "exponent": 1}.get(edit.kind, 0)
    if edit.kind in ("factor", "coefficient") and evidence.outcome:
        # "Multiplying by 2" brings in a number that no formula states.
        said = case.here.numbers.union(*(other.numbers for other in case.here.stated)) - {"?"}
        spoken = (float(n) ** sign for n in said if float(n) for sign in (1, -1))
        found |= any(np.allclose(evidence.outcome.ratios, factor) for factor in spoken)
    if edit.old and edit.old.kind == "symbol":  # a formula may be applied to another quantity
        met = (fact.formula.link.gap.symbols for fact in facts or case.near)
        found |= edit.old not in repair.link.gap.symbols.union(*met)
    elif edit.kind == "omission":  # or a coefficient may be 1
        found |= edit.new not in case.formula.unknowns
    # A time or a distance may be counted the other way.
    found |= evidence.rule == "solution" and minus(case.link.right) is repair.link.right
    return _VARIANT if found else None


def _repeats(case: Case, repair: Repair) -> bool:
    """Whether, once mended, it only repeats an earlier line, which no step of algebra sets out to do."""

    def outline(link: Link) -> list[list[str]]:
        found = (
            [leaf for leaf in leaves(side) if leaf not in ("-", "/", "abs")] for side in link.sides
        )
        return sorted(sorted(re.sub(r"^\d*\.\d+$", ".", leaf) for leaf in side) for side in found)

    mended = Fact(repair.formula, None)
    for fact in (f for f in case.near if f.source is not case.here and not case.claim.earlier):
        link, same = fact.formula.link, mended.subject and fact.subject is mended.subject
        if outline(link) == outline(repair.formula.link) and (same or not mended.subject):
            return True
        longer = link.right.size <= repair.formula.link.right.size
        if same and longer and repair.edit.kind == "factor" and fact.unknowns == mended.unknowns:
            return True
    return False


def other_data(case: Case, evidence: Evidence) -> Text | None:
    """The values that we hold may have been replaced, in words or in code, since they were given."""
    data = tuple(
        f
        for f in evidence.facts
        if f.is_data and (f.value_of or f.worked) and f.source is not case.here
    )
    constants = all(fact.value_of and not fact.is_an_example for fact in data)
    if evidence.kind not in SCOPED or not sources(data) or (constants and case.link.right.unknowns):
        return None
    since = case.ledger.statements[sources(data)[0].place + 1 : case.here.place + 1]
    printed = {n.text for fact in evidence.facts for n in numbers(fact.formula.link.gap)}
    changed = any(other.numbers - printed or other.lead.other_case for other in since)
    return (
        _CHANGED.fill(places=listed(data, case.here))
        if changed or len(since) > _FARTHEST_DATA
        else None
    )


def other_premises(case: Case, evidence: Evidence) -> Text | None:
    """It follows from lines that do not count here: replaced ones, or in steps those below it."""
    if evidence.kind not in SCOPED or not (case.formula.unknowns or case.strict):
        return None
    if not case.strict:
        facts = Case(case.claim, case.ledger, ended=True).support()
        return _REPLACED.fill(places=listed(facts, case.here)) if facts else None
    later = []
    for line in (s for s in case.ledger.statements[case.here.place :] if s.lead.role is Role.GIVEN):
        with suppress(Unworkable):
            later += [
                Fact(case.lowering.formula(c), line) for chain in line.chains for c in chain.clauses
            ]
    everything = [*case.ledger.facts, *case.ledger.bounds, *later]
    return (
        _BELOW
        if later and givens.weigh(case, everything).kind in (Kind.PROVED, Kind.TRUE)
        else None
    )
