"""Puts a stated solution back into the differential equation just above it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain

from derive.prover import Verdict
from thalweg.check.latex.grammar import fraction
from thalweg.check.review import doubts, trees
from thalweg.check.review.cases import Case, Offer
from thalweg.check.review.claims import Judgement, listed
from thalweg.check.review.facts import Fact, essential
from thalweg.check.review.integrals import Renaming, order, readings, with_slope
from thalweg.check.review.lowering import Lowered, slope_variables
from thalweg.check.review.repairs import Repair
from thalweg.check.review.scenes import Scene
from thalweg.check.review.trials import Fit, Outcome
from thalweg.check.syntax import Node
from units.text import Text

_FACTORS = [*(Node("number", 0, digit) for digit in "234"), fraction(trees.ONE, trees.TWO)]
_COEFFICIENTS = [Node("number", 0, str(n)) for n in (1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 48)]
_KINDS = ("sign", "exponent", "function", "bracket", "coefficient", "factor")
_SOLVES = re.compile(r"integra|solution|solucion|solving|resolviendo")
_MOST_TRIED = 240


@dataclass(frozen=True)
class _Problem:
    """A differential equation, and how the claim's symbols stand to its own."""

    case: Case
    fact: Fact
    variable: str
    renamings: list[Renaming]

    def outcome(self, solution: Lowered) -> Outcome:
        """The differential equation on the solution's curve, in the first reading that fails."""
        for renaming in self.renamings:
            facts: list[Fact] = []
            curve = solution
            for _ in range(order(self.fact.names) - order(solution.names)):
                same, curve = with_slope(curve, renaming, self.variable, self.case.known.context)
                facts += [Fact(curve, None)] if facts else [Fact(same, None), Fact(curve, None)]
            outcome = self.case.search.trial(facts).run(self.fact.equation)
            if not outcome.is_right:
                break
        return outcome

    def is_solved_by(self, repair: Repair) -> bool:
        needed = {self.variable, *(end for renaming in self.renamings for end in renaming)}
        needed &= self.case.claim.equation.names
        with suppress(trees.Unworkable):
            varies = needed <= essential(repair.equation)
            return varies and self.outcome(repair.equation).fit is Fit.EXACT
        return False


def _problem(case: Case) -> _Problem | None:
    claim, context = case.claim, case.known.context
    solves = bool(_SOLVES.search(case.entry.lead[-150:]))
    plain = solves or case.cue.scene < Scene.NEW
    stated = not case.cue.conditional or (solves and (case.cue.states or case.cue.placed))
    if claim.chained or claim.is_rough or case.offer < Offer.CONCLUDED or not (plain and stated):
        return None
    for fact in case.search.near:
        if fact.entry not in case.above or fact.fault or doubts.of_reading(claim, [fact]):
            continue
        variables = {x for name in fact.names for x in slope_variables(name)}
        if len(variables) == 1 and order(fact.names) > order(claim.names):
            (variable,) = variables
            renamings = readings(claim.names, fact.names, variable)
            names = {renamings[0].get(name, name) for name in claim.names}
            if variable in names and sum(context.varies(name, variable) for name in names) > 1:
                return _Problem(case, fact, variable, renamings)
    return None


def false_solution(case: Case) -> Judgement | None:
    """One that fails the equation, and satisfies it after a single edit."""
    if not (problem := _problem(case)):
        return None
    outcome = problem.outcome(case.claim.equation)
    if outcome.fit is not Fit.FALSE:
        return None
    mended = filter(problem.is_solved_by, _closed(case, problem.variable))
    if not (repair := next(mended, None)):
        return None
    if start := _start(case, problem):
        trial = case.search.trial(start)
        through = (r for r in chain([repair], mended) if trial.run(r.equation).is_right)
        repair = next(through, repair)
    reason = Text("it does not satisfy {place}", "no satisface {place}")
    reason = reason.fill(place=listed((problem.fact,), case.entry))
    found = outcome.counterexample(problem.fact.equation, [Fact(case.claim.equation, None)])
    return Judgement(Verdict.WRONG, reason, found, repair)


def false_start(case: Case) -> Judgement | None:
    """One that satisfies the equation, but not the point through which its sentence leads it."""
    if not (problem := _problem(case)) or not (start := _start(case, problem)):
        return None
    if case.search.outcome(start).fit is Fit.FALSE:
        for repair in case.verified(start, _KINDS):
            if problem.is_solved_by(repair):
                return case.wrong(start, repair)
    return None


def _start(case: Case, problem: _Problem) -> tuple[Fact, ...]:
    """The two halves of "u = 0 at r = R", if the words before the claim have just that."""
    found = [
        fact
        for fact in case.search.near
        if fact.entry in case.lead
        and fact.equation.left.kind == "name"
        and case.known.context.varies(fact.equation.left.text, problem.variable, 0)
    ]
    subjects = [fact.equation.left.text for fact in found]
    return tuple(found) if len(found) == 2 and subjects.count(problem.variable) == 1 else ()


def _closed(case: Case, variable: str) -> Iterator[Repair]:
    """The edits, with simple numbers for those that lack one.

    A time or a distance may be counted the other way, which turns the sign of a whole side.
    """
    tried = 0
    counted = case.claim.link.left.text == variable or case.cue.scene > Scene.SAME
    for repair in case.repairs:
        kind = repair.edit.kind
        turned = counted and kind == "sign" and repair.edit.result.kind == "-"
        if kind not in _KINDS or turned or tried > _MOST_TRIED:
            continue
        numbers = _COEFFICIENTS if kind == "coefficient" else _FACTORS
        for number in numbers if repair.is_open else numbers[:1]:
            tried += 1
            yield repair.closed(number, case.known.context) if repair.is_open else repair
