"""Finds slips in lines that need no premise: arithmetic, identities, derivatives and integrals."""

from __future__ import annotations

import math
from dataclasses import replace

from thalweg.check.review import doubts
from thalweg.check.review.cases import Case
from thalweg.check.review.claims import Judgement
from thalweg.check.review.lowering import slope_variables
from thalweg.check.review.trials import Digits, Fit, Trial

_OPERATORS = ("diff", "integral", "antiderivative", "sum", "limit", "between")


def false_in_itself(case: Case) -> Judgement | None:
    if not case.claim.equation.names:
        return _arithmetic(case)
    return _identity(case) or _miscopied(case)


def _arithmetic(case: Case) -> Judgement | None:
    outcome = case.search.outcome()
    if outcome.fit is not Fit.FALSE or doubts.of_arithmetic(case.claim, outcome.error):
        return None
    if _carries_more_digits(case) or _is_made_whole(case):
        return None
    return case.wrong((), case.numerical_repair(()))


def _carries_more_digits(case: Case) -> bool:
    """Whether the result may come from a calculator that held more digits than the line shows."""
    rounded = Trial((), Digits(), case.known.log_bases).run(case.claim.equation)
    return rounded.is_right


def _is_made_whole(case: Case) -> bool:
    """As 5.2 pipes are to 6, or 1.01 s to 1."""
    sides = case.search.outcome().counterexample(case.claim.equation)
    if sides.right == round(sides.left, 0) and math.isclose(sides.left, sides.right, rel_tol=0.02):
        return any("." in text for text in doubts.numbers_in(case.claim.equation))
    return (
        case.claim.link.op == "≈" and sides.right.is_integer() and 0 < sides.right - sides.left < 1
    )


def _identity(case: Case) -> Judgement | None:
    """A line that would be true for all values but for one slip."""
    claim, link, cue = case.claim, case.claim.link, case.cue
    if (cue.silent or cue.opens) and "identi" in case.entry.section.prose[:60]:
        cue = replace(cue, identity=True)
    if case.search.outcome().fit is not Fit.FALSE or claim.is_rough:
        return None
    left, right = claim.equation.left.names, claim.equation.right.names
    computes = any(
        node.kind == "call"
        and node.text in _OPERATORS
        and node.args[0].kind not in ("name", "apply")
        for side in (link.left, link.right)
        for node in side.walk()
    )
    solved = doubts.is_being_solved(case.entry, case.entries, claim.names)
    if claim.chained:
        meant = bool(left and right) or computes
    elif computes:
        meant = not solved
    else:
        unprompted = left == right and not (
            solved or cue.given or cue.law or cue.conditional or cue.equation
        )
        unprompted &= link.left.kind != "name"  # x = max(x, 1) is a step of an algorithm
        unprompted &= len(left) > 1 or not doubts.sets_exercises(case.entry.section)
        meant = unprompted or (cue.identity and not solved)
    if not meant:
        return None
    swaps = computes or (len(claim.equation.names) > 2 and (claim.chained or cue.identity))
    for repair in case.verified(()):
        kind = repair.edit.kind
        if (
            kind not in ("symbol", "omission")
            or (swaps and case.may_swap(repair))
            or (computes and left == right)
        ):
            return case.wrong((), repair)
    plain = left == right and not any(map(slope_variables, left))
    tied = any(
        fact.names <= left
        for fact in case.search.near
        if not fact.fault and fact.entry is not case.entry
    )
    if plain and not tied and not solved and (computes or cue.identity or claim.chain.continued):
        return case.wrong((), None)
    return None


def _miscopied(case: Case) -> Judgement | None:
    """A link of a chain that needs only what goes without saying, and has a wrong symbol."""
    unspoken = [
        b.facts for b in case.search.bases if not any(f.entry or f.equation.unsure for f in b.facts)
    ]
    for facts in unspoken[:1] if case.claim.chained else ():
        if case.search.outcome(facts).fit is Fit.FALSE:
            repair = next(filter(case.may_swap, case.verified(facts, ["symbol"])), None)
            return case.wrong(facts, repair) if repair else None
    return None
