"""Puts a stated solution back into the differential equation just above it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from derive.prover import Verdict
from thalweg.check.latex.grammar import fraction
from thalweg.check.review import doubts, trees
from thalweg.check.review.cases import Case, Offer
from thalweg.check.review.claims import Judgement, listed
from thalweg.check.review.edits import UNKNOWN
from thalweg.check.review.facts import Fact
from thalweg.check.review.lowering import Context, Lowered, lower, slope_name
from thalweg.check.review.repairs import Repair
from thalweg.check.review.trials import Fit
from thalweg.check.syntax import Node
from units.text import Text

_NUMBERS = [*(Node("number", 0, digit) for digit in "1234"), fraction(trees.ONE, trees.TWO)]
_KINDS = ("sign", "exponent", "function", "coefficient", "factor")


def false_solution(case: Case) -> Judgement | None:
    """One that fails the equation, and satisfies it after a single edit."""
    claim, context = case.claim, case.known.context
    function = claim.equation.left
    offered = case.offer >= Offer.CONCLUDED and not (case.cue.conditional or claim.is_rough)
    if function.kind != "name" or claim.chained or not offered:
        return None
    found = [
        (fact, variable)
        for fact in case.search.near
        if fact.entry in case.above and not fact.fault
        for variable in sorted(claim.equation.right.names)
        if _slopes(function.text, variable) & fact.names and not doubts.of_reading(claim, [fact])
    ]
    trial = case.search.trial(())
    for fact, variable in found[:1]:
        filled = _filled(fact, claim.equation, variable, context)
        if (outcome := trial.run(filled)).fit is not Fit.FALSE:
            return None
        for repair in _closed(case.repairs, context):
            varies = variable in repair.equation.right.names
            if varies and trial.run(_filled(fact, repair.equation, variable, context)).is_right:
                reason = Text("it does not satisfy {place}", "no satisface {place}")
                reason = reason.fill(place=listed((fact,), case.entry))
                return Judgement(Verdict.WRONG, reason, outcome.counterexample(filled), repair)
    return None


def _slopes(function: str, variable: str) -> set[str]:
    first = slope_name(function, variable)
    return {first, slope_name(first, variable)}


def _filled(equation: Fact, solution: Lowered, variable: str, context: Context) -> Lowered:
    name, formula, values = solution.left.text, solution.right, {}
    for _ in range(3):
        values[name] = formula
        name, formula = slope_name(name, variable), context.differentiate(formula, variable)
    left, right = equation.equation.left, equation.equation.right
    return Lowered(trees.substitute(left, values), trees.substitute(right, values))


def _closed(repairs: list[Repair], context: Context) -> Iterator[Repair]:
    """The edits of the right side, with simple numbers for those that lack one."""
    for repair in [r for r in repairs if r.edit.kind in _KINDS and not r.on_left][:80]:
        for number in _NUMBERS if repair.is_open else _NUMBERS[:1]:
            right = trees.substitute(repair.link.right, {UNKNOWN.text: number})
            link = replace(repair.link, right=right)
            yield replace(repair, link=link, equation=lower(link, context))
