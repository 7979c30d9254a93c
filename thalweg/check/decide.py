"""The fifth stage: one table turns evidence and role into a verdict, and guards may lower it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from derive.verdicts import GIVEN, Verdict
from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case
from thalweg.check.guards import GUARDS
from thalweg.check.parse.names import LETTERS
from thalweg.check.parse.tree import UNKNOWNS
from thalweg.check.rules import charges, givens, settled
from thalweg.check.rules.evidence import Evidence, Kind, per_cent
from units.text import Text, joined

_PREMISE, _UNDECIDED, _SUSPECT, _WRONG = range(4)
_COLUMNS = (Role.CONSEQUENCE, Role.UNKNOWN, Role.GIVEN, Role.CLAIM)
TABLE = {
    Kind.FALSE_ALONE: (_WRONG, _WRONG, _WRONG, _WRONG),
    Kind.REPAIRED: (_WRONG, _SUSPECT, _PREMISE, _WRONG),
    Kind.REFUTED: (_SUSPECT, _UNDECIDED, _PREMISE, _WRONG),
    Kind.STRAINED: (_SUSPECT, _SUSPECT, _PREMISE, _WRONG),
    Kind.NEAR_LAW: (_WRONG, _SUSPECT, _SUSPECT, _WRONG),
    Kind.CLASH: (_SUSPECT, _SUSPECT, _SUSPECT, _WRONG),
}
_WHATEVER_THE_ROLE = {
    Kind.PROVED: Verdict.PROVED,
    Kind.TRUE: Verdict.HOLDS,
    Kind.CLOSE: Verdict.APPROXIMATE,
    Kind.DATA: Verdict.PREMISE,
    Kind.OPEN: Verdict.UNDECIDED,
    Kind.CARRIED: Verdict.WRONG,
}
_GRAVITY = [
    Verdict.PREMISE,
    Verdict.PROVED,
    Verdict.HOLDS,
    Verdict.APPROXIMATE,
    Verdict.UNDECIDED,
    Verdict.UNREAD,
    Verdict.WRONG,
]
_APPROXIMATE = 0.05
UNSUPPORTED = Text(
    "nothing was found from which it follows, and nothing that refutes it",
    "no se halló de qué se sigue, ni nada que la refute",
)


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    reason: Text
    role: Role
    evidence: Evidence | None = None
    suspect: bool = False
    guards: tuple[tuple[str, Text], ...] = ()
    """Those that lowered the verdict, each with its reason."""

    @property
    def is_confirmed(self) -> bool:
        return self.verdict in (Verdict.PROVED, Verdict.HOLDS, Verdict.APPROXIMATE)

    @property
    def is_flagged(self) -> bool:
        return self.suspect or self.verdict is Verdict.WRONG

    @property
    def gravity(self) -> tuple[float, bool, bool]:
        level = _GRAVITY.index(self.verdict) + 1.5 * self.suspect
        return level, not (self.evidence and self.evidence.origin), self.evidence is not None


def find(case: Case, accusing: bool = True) -> Finding:
    """Hears the rules on one relation."""
    if evidence := settled(case):
        return decide(case, evidence)
    found = [_without_evidence(case)]
    for evidence in charges(case) if accusing else ():
        found.append(last := decide(case, evidence))
        if (
            last.verdict in (Verdict.WRONG, Verdict.APPROXIMATE)
            or evidence.kind is Kind.FALSE_ALONE
        ):
            return last
    return max(found, key=lambda finding: finding.gravity)


def _without_evidence(case: Case) -> Finding:
    """A line that brings in a symbol defines it, whatever leads to it."""
    lone = (side for side in case.formula.link.sides if side.kind in UNKNOWNS)
    new = [side for side in lone if not any(side in fact.unknowns for fact in case.near)]
    if (case.role is Role.CONSEQUENCE and not new) or not case.formula.unknowns or case.strict:
        return Finding(Verdict.UNDECIDED, UNSUPPORTED, case.role)
    return Finding(Verdict.PREMISE, GIVEN, case.role)


def decide(case: Case, evidence: Evidence) -> Finding:
    role = case.role
    if evidence.kind in _WHATEVER_THE_ROLE:
        return _settled(case, evidence)
    if evidence.kind is Kind.NEAR_LAW:
        role = Role.UNKNOWN if role is Role.CONSEQUENCE else role
    level = TABLE[evidence.kind][_COLUMNS.index(Role.CONSEQUENCE if evidence.offered else role)]
    if not case.here.shown:
        level = _inline(level, evidence)
    lowered = []
    for name, guard in GUARDS.items():
        heard = level > _UNDECIDED and (guard.in_steps or not case.strict)
        if (heard or name == "approximation") and (why := guard.applies(case, evidence)):
            if name == "approximation" and (close := _approximate(case, evidence, why)):
                return close
            lowered += [(name, why)] * heard
            level = max(level - guard.steps_down, _UNDECIDED) if heard else level
    if not case.here.shown and lowered:
        level = min(level, _UNDECIDED)
    verdict = {_PREMISE: Verdict.PREMISE, _WRONG: Verdict.WRONG}.get(level, Verdict.UNDECIDED)
    reason = evidence.reason
    if lowered:
        reason = Text("{evidence}, but {why}", "{evidence}, pero {why}").fill(
            evidence=reason, why=joined((why for _, why in lowered), "; ")
        )
    if level == _PREMISE:
        reason = Text(
            "taken as given, though {evidence}", "se toma como dato, aunque {evidence}"
        ).fill(evidence=reason)
    return Finding(verdict, reason, case.role, evidence, level == _SUSPECT, tuple(lowered))


def _inline(level: int, evidence: Evidence) -> int:
    """In running text, a formula is often a datum or another case, and has no room to say so."""
    edit = evidence.repair.edit.kind if evidence.repair else ""
    slipped = level == _WRONG and edit in ("sign", "exponent", "inversion", "bracket", "subscript")
    slipped &= len(evidence.facts) < 3
    alone = evidence.rule in ("arithmetic", "identity", "calculus", "law", "series")
    # A number may be followed by a word that we do not know for a unit, and that changes its scale.
    alone &= not (evidence.outcome and edit == "result" and evidence.outcome.gap > 0.89)
    return level if slipped or (alone and (edit or level == _WRONG)) else min(level, _UNDECIDED)


def _settled(case: Case, evidence: Evidence) -> Finding:
    """What cannot be represented, or fits only a less likely reading, is not confirmed."""
    found = Finding(_WHATEVER_THE_ROLE[evidence.kind], evidence.reason, case.role, evidence)
    unsure = evidence.outcome and not evidence.outcome.reading.sure
    # A command that we took for a symbol may be an operator, which does not commute.
    unsure = unsure or (
        case.claim.chain.doubtful
        and evidence.rule == "identity"
        and any(
            s.text[1:].isalpha() and s.text not in LETTERS.values()
            for s in case.link.gap.symbols
            if s.text[0] == "\\"
        )
    )
    if found.is_confirmed and (unsure or case.symbols.other_algebra):
        why = Text("that reading may not be the author's", "quizá esa lectura no sea la del autor")
        return replace(
            found,
            verdict=Verdict.UNDECIDED,
            reason=joined([evidence.reason, why], "; "),
            guards=(("reading", why),),
        )
    if evidence.kind is Kind.CARRIED and (
        case.lead.disowned or not case.here.shown or case.claim.chain.doubtful
    ):
        return replace(found, verdict=Verdict.UNDECIDED)
    return found


def _approximate(case: Case, evidence: Evidence, why: Text) -> Finding | None:
    if not evidence.outcome:
        return None
    gap, reason = (
        evidence.outcome.gap,
        Text("it is off by about {gap} %", "se desvía cerca del {gap} %"),
    )
    if case.strict:
        gap = case.trial(givens.needed(case.formula.unknowns, givens.givens(case))).largest_gap(
            case.formula
        )
        reason = Text(
            "its error reaches {gap} % at the points sampled",
            "su error llega al {gap} % en los puntos probados",
        )
    elif gap > _APPROXIMATE:
        return None
    verdict = Verdict.APPROXIMATE if gap <= _APPROXIMATE else Verdict.UNDECIDED
    reason = joined([why, reason.fill(gap=per_cent(gap))], "; ")
    return Finding(
        verdict, reason, case.role, replace(evidence, repair=None), guards=(("approximation", why),)
    )
