"""A line that states a law of the library, or is a slip away from one."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from derive.verdicts import Counterexample
from thalweg.check.bind.settings import Mention
from thalweg.check.bind.statements import Role
from thalweg.check.engine.algebra import terms
from thalweg.check.engine.cases import Case
from thalweg.check.engine.dimensions import clashes
from thalweg.check.engine.edits import KINDS
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.indices import with_vectors
from thalweg.check.engine.repairs import Repair
from thalweg.check.engine.rounding import Fit
from thalweg.check.laws.attempts import Attempt, attempts
from thalweg.check.laws.letters import Likeness, Spelling
from thalweg.check.laws.slips import AsLaw
from thalweg.check.parse.tree import Link, number, ordered
from thalweg.check.parse.writing import equation, label
from thalweg.check.rules import consequence
from thalweg.check.rules.evidence import Evidence, Kind, fails, per_cent
from units.text import Text, joined

_FEWEST_TO_CONFIRM = {Mention.NONE: 4, Mention.DOCUMENT: 3, Mention.SECTION: 3}
_FEWEST_TO_ACCUSE = {Mention.NONE: 6, Mention.DOCUMENT: 5, Mention.SECTION: 4, Mention.RECENT: 3}
"""Symbols that must fit, the less the text speaks of the law. Otherwise two are enough."""
_PLAIN = 5.5
"""The weight at which a line is plainly meant as the law."""
_MOST_SEARCHED = 3
_LAW = Text('the law "{title}" ({name})', "la ley «{title}» ({name})")


def _named(attempt: Attempt) -> Text:
    return _LAW.fill(title=attempt.law.title, name=attempt.law.name)


def _attempts(case: Case) -> list[Attempt]:
    """A later link of a chain may state a law of the chain's first side, or of its own."""

    def made() -> list[Attempt]:
        heads = [side for side in case.claim.earlier[:1] if side.kind in ("symbol", "apply")]
        links = [case.link, *(Link(head, "=", case.link.right) for head in heads)]
        usable = case.link.is_equation and len(case.formula.options) == 1
        # A later link with one term on both its sides is a step, and states no law.
        left, right = (set(terms(side)) for side in case.link.sides)
        links = links[bool(left & right and case.claim.earlier) :]
        return [attempt for link in links if usable for attempt in attempts(case, link)]

    return case.noted("law attempts", made)


def _in_vectors(case: Case) -> list[Attempt]:
    """A line in index notation is tried as the laws of vectors."""

    def made() -> list[Attempt]:
        link = with_vectors(case.link) if case.link.is_equation else None
        return attempts(case, link) if link else []

    return case.noted("law attempts in vectors", made)


def by_letters(case: Case) -> list[Attempt]:
    """The laws that it states if its letters have their usual meanings, whatever the prose calls them."""

    def made() -> list[Attempt]:
        heads = [Link(side, "=", case.link.right) for side in case.claim.earlier[:1]]
        found = (a for link in (case.link, *heads) for a in attempts(case, link, by_nouns=False))
        return [a for a in found if a.weakest >= Likeness.DRESSED and a.is_true]

    return case.noted("laws by letters", made)


def _weight(attempt: Attempt) -> float:
    """How much of the line speaks for the law, in plain letters. A rarer letter counts for more, one
    that only resembles the law's for less, and an intricate shape adds to them."""
    weights = {Likeness.NOUN: 1.4, Likeness.LETTER: 1.0}
    symbols = (
        weights.get(how, 0.6) + 0.4 * (how >= Likeness.LETTER and len(name.text) > 1)
        for name, how in attempt.match.likeness.items()
    )
    return sum(symbols) + max(attempt.link.gap.size - 3 * len(attempt.names) - 3, 0) / 8


def _operators(attempt: Attempt) -> int:
    """∇ tells as much as a letter does."""
    return "nabla" in attempt.link.features


def _may_confirm(attempt: Attempt, case: Case) -> bool:
    assert case.here.setting
    return (
        not (attempt.version.conventional or attempt.match.turned)
        and not case.here.setting.rules_out(attempt.law)
        and bool(attempt.mention or not case.lead.supposes)
        and _weight(attempt) + 0.5
        >= _FEWEST_TO_CONFIRM.get(attempt.mention, 2) - _operators(attempt)
    )


def settle(case: Case) -> Evidence | None:
    own = [a for a in _attempts(case) if a.link.left.symbols <= case.link.left.symbols]
    own += _in_vectors(case)
    true = [a for a in own if not a.distance and _may_confirm(a, case) and a.is_true]
    if not true:
        return None
    best = max(true, key=lambda a: (a.outcome.fit, a.mention, -len(a.version.values), _weight(a)))
    # A slip can turn one law into another, or into a special case of itself.
    if best.mention < Mention.LEAD or case.role is Role.CONSEQUENCE:
        slipped = case.role is Role.CONSEQUENCE and consequence.charge(case)
        sure = (
            slipped and slipped.kind is Kind.REPAIRED and not any(f.adapted for f in slipped.facts)
        )
        if (
            (sure and best.version.values)
            or (sure and best.mention < Mention.RECENT)
            or charge(case)
        ):
            return None
    kind, reason = Kind.TRUE, Text("it states {law}", "enuncia {law}").fill(law=_named(best))
    if best.outcome.fit < Fit.ROUNDED:
        near = Text("it is within about {gap} % of {law}", "difiere cerca del {gap} % de {law}")
        kind, reason = Kind.CLOSE, near.fill(gap=per_cent(best.outcome.gap), law=_named(best))
    return Evidence(
        kind, joined([reason, *_omissions(best)], ", "), (), best.outcome, sizes=best.sizes
    )


def _omissions(attempt: Attempt) -> list[Text]:
    values = attempt.version.values
    letters = (label(name) for name in ordered(values) if not values[name])
    zeros = [re.sub(r"mathbf\((.+)\)", r"\1", letter) for letter in letters]
    numbers = [f"{label(name)} = {values[name]:g}" for name in ordered(values) if values[name]]
    without = Text("without its terms in {names}", "sin sus términos en {names}")
    with_ = Text("with {values}", "con {values}")
    return [without.fill(names=joined(zeros))] * bool(zeros) + [
        with_.fill(values=joined(numbers))
    ] * bool(numbers)


def charge(case: Case) -> Evidence | None:
    return case.noted("near law", lambda: _near_miss(case))


def _near_miss(case: Case) -> Evidence | None:
    found, setting = _attempts(case) + _in_vectors(case), case.here.setting
    likely = [
        a
        for a in found
        if setting
        and not (a.version.conventional or a.match.turned or setting.rules_out(a.law))
        and _weight(a) >= _FEWEST_TO_ACCUSE.get(a.mention, 2) - 0.3
        and len(a.foreign) < 3
        and (case.here.shown or a.mention is Mention.LEAD)
    ]
    if not likely:
        return None
    excused = max((a.mention for a in found if _excuses(a)), default=None)
    if excused is not None:
        likely = [a for a in likely if a.mention is Mention.LEAD and excused < Mention.SECTION]
    likely.sort(
        key=lambda a: (
            a.mention is not Mention.LEAD,
            2 * min(a.distance, len(a.foreign) + 1) + a.unlikeness - _weight(a) - a.mention,
            a.distance,
        )
    )
    slips: list[tuple[tuple[bool, int], AsLaw, Repair]] = []
    for attempt in likely[:_MOST_SEARCHED]:
        law = AsLaw(case, attempt)
        if repair := next((r for r in law.slips(KINDS) if _is_a_slip(case, attempt, r)), None):
            rank = (attempt.mention is not Mention.LEAD, KINDS.index(repair.edit.kind))
            slips.append((rank, law, repair))
    if not slips:
        return None
    _, law, repair = min(slips, key=lambda ranked: ranked[0])
    attempt = law.attempt
    if any(a.law is attempt.law for a in by_letters(case)):
        return None
    reason = Text("it is a slip away from {law}", "está a un desliz de {law}")
    offered = excused is None and _is_offered(case, attempt, repair)
    if attempt in _in_vectors(case):  # its repair would not be in the author's notation
        reason = Text("it is a slip away from {law}: {line}", "está a un desliz de {law}: {line}")
        return Evidence(Kind.NEAR_LAW, reason.fill(law=_named(attempt), line=equation(repair.link)))
    return Evidence(
        Kind.NEAR_LAW,
        reason.fill(law=_named(attempt)),
        (),
        attempt.outcome,
        replace(repair, formula=case.lowered((repair.link,))),
        (lambda: _counterexample(law))
        if not attempt.formula.opaque and not attempt.lacking
        else None,
        offered=offered,
    )


def _excuses(attempt: Attempt) -> bool:
    """Whether the line is right as this law, as part of it or as one of its definitions."""
    if attempt.foreign:
        return False
    close = attempt.outcome.fit > Fit.LOOSE or (attempt.outcome.fit and attempt.outcome.gap < 0.005)
    return bool(close) or attempt.is_part


def _scales(attempt: Attempt) -> float | None:
    """The number by which one whole side is off, if that is all."""
    ratios = attempt.outcome.ratios if attempt.outcome.fit else np.array([np.nan])
    same = np.isfinite(ratios).all() and np.ptp(np.abs(ratios)) < 1e-6 * np.abs(ratios).max()
    return float(ratios[0].real) if same else None


def _clashes(attempt: Attempt) -> bool:
    return any(not clash.bare for clash in clashes([attempt.link], attempt.sizes))


def _is_a_slip(case: Case, attempt: Attempt, repair: Repair) -> bool:
    """A lost term may be a special case, and a factor on a whole side another shape or quantity."""
    kind, named = repair.edit.kind, attempt.mention is Mention.LEAD
    if kind == "term" and repair.edit.new and not repair.edit.new.unknowns:
        return not case.is_rough and (named or _weight(attempt) > _PLAIN)
    if kind == "term" and repair.edit.new:
        stated = case.role is not Role.CONSEQUENCE and not (case.lead.condition or case.is_rough)
        return named and stated and not case.claim.earlier
    if kind == "swap" and _swaps_names(attempt, repair):
        return False
    if kind in ("symbol", "subscript") and not _is_a_mix_up(attempt, repair):
        return False
    if kind not in ("symbol", "subscript") and (
        gone := attempt.link.gap.symbols - repair.link.gap.symbols
    ):
        told = all(attempt.match.likeness.get(name) is Likeness.NOUN for name in gone)
        return kind == "omission" and (told or named) and _clashes(attempt)
    if kind == "omission" and len(attempt.names) < 4:
        # A small law may be meant for a unit of area or of mass, and a constant takes in any factor.
        constant = any(name.text.startswith("\\text") for name in attempt.link.gap.symbols)
        if constant or case.claim.earlier or len(case.claim.chain.links) > 1:
            return False
    if named:
        return True
    if kind == "term" or (kind == "factor" and _scales(attempt) and _weight(attempt) < _PLAIN + 1):
        return False
    if _scales(attempt) is not None or kind in ("pair", "omission"):
        plain = attempt.mention >= Mention.SECTION and attempt.weakest >= Likeness.LETTER
        return plain or _weight(attempt) > _PLAIN
    return True


def _swaps_names(attempt: Attempt, repair: Repair) -> bool:
    """Whether it only exchanges two names of one quantity, such as ρ₀ and its mean."""
    pairs = zip(attempt.link.walk(), repair.link.walk(), strict=False)
    moved = {old for old, new in pairs if old is not new and old in attempt.names}
    meant = [attempt.match.symbols[name] for name in moved]
    placed = any(Spelling.of(s).is_station or Spelling.of(s).is_on_a_grid for s in meant)
    alike = len({attempt.law.symbols[s].name for s in meant}) == 1
    return alike and not placed and len({Spelling.of(s).stem for s in meant}) == 1


def _is_a_mix_up(attempt: Attempt, repair: Repair) -> bool:
    """Whether the symbol replaced has a meaning of its own here, and is not just another name."""
    old, new = repair.edit.old, repair.edit.new
    if not old or not new or old in repair.link.gap.symbols:
        return True
    sure = attempt.match.likeness.get(old, Likeness.DRESSED) >= Likeness.LETTER
    placed = any(old in n.args[1:] for n in attempt.link.walk() if n.kind == "derivative")
    told = placed or repair.edit.kind == "subscript" or _clashes(attempt)
    return sure and told and old.text.lower() != new.text.lower() and _weight(attempt) > 4


def _is_offered(case: Case, attempt: Attempt, repair: Repair) -> bool:
    """Whether the text presents this very line as the law."""
    plain = attempt.weakest >= Likeness.LETTER or _clashes(attempt)
    return (
        attempt.mention is Mention.LEAD
        and plain
        and repair.edit.kind not in ("term", "pair")
        and _scales(attempt) != -1
        and not (case.lead.works_on or case.here.conditions)
    )


def _counterexample(law: AsLaw) -> Counterexample:
    """A point at which the law holds, under the author's names and with typical values."""
    attempt = law.attempt
    usual: list[Formula] = []
    for name, ours in attempt.names.items():
        typical = attempt.law.symbols[attempt.match.symbols[name]].typical
        if typical and name is not attempt.link.left:
            value = Formula.of(ours, number(f"{typical:g}"))
            tried = attempt.version.trial(*usual, value).run(attempt.formula)
            usual += [value] * (fails(tried) and tried.gap > 0.01)
    trial = attempt.version.trial(*usual)
    found = trial.counterexample(attempt.formula, trial.run(attempt.formula))
    shown = attempt.formula.unknowns | attempt.version.formula.unknowns - attempt.version.defined
    names = {label(unknown): label(law.spelled(unknown)) for unknown in shown}
    return replace(found, values={names[n]: x for n, x in found.values.items() if n in names})
