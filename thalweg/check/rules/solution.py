"""Puts a stated solution back into the differential equation just above it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice

from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.formulas import Formula, order
from thalweg.check.engine.ledger import Fact
from thalweg.check.engine.lowering import Lowering
from thalweg.check.engine.repairs import Repair, candidates, collapses, with_simple_numbers
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.trials import Outcome, Trial
from thalweg.check.parse.names import parts
from thalweg.check.parse.tree import Node, Unworkable, ordered
from thalweg.check.rules.evidence import Evidence, Kind, listed, refuted
from units.text import Text

_KINDS = ("sign", "exponent", "function", "bracket", "inversion", "coefficient", "factor")
_MOST_TRIED = 240


@dataclass(frozen=True)
class _Problem:
    """A differential equation, and how the claim's symbols stand to its own."""

    case: Case
    equation: Fact
    definitions: Facts
    ends: list[dict[Node, Node]]
    """The claim as it is, or with each of its two ends in turn as the moving point."""

    def trial(self, solution: Formula, end: dict[Node, Node]) -> Trial:
        link, steps = (
            solution.link.where(end),
            order(self.equation.unknowns) - order(solution.unknowns),
        )
        lowering = Lowering(self.case.symbols, {})
        paths = {
            u.args[1 : n + 1]
            for u in self.equation.unknowns
            if u.kind == "rate"
            for n in range(1, steps + 1)
        }
        curve = [Formula((link,)), *(fact.formula for fact in self.definitions)]
        for path in sorted(paths, key=str):
            left, right = link.sides
            for variable in path:
                written = "∂" if variable in lowering.dependence.coordinates else "d"
                left, right = (
                    lowering.differentiate(s, variable, written, True) for s in (left, right)
                )
            curve.append(Formula.of(left, right))
        return Trial(curve, self.case.domain, self.case.symbols.logs)

    def outcome(self, solution: Formula) -> Outcome:
        return min(
            (self.trial(solution, end).run(self.equation.formula) for end in self.ends),
            key=lambda o: o.fit,
        )

    @property
    def start(self) -> Facts:
        """The two halves of "u = 0 at r = R", if the claim's sentence has just that."""
        names = {name for u in self.equation.unknowns if u.kind == "rate" for name in u.args}
        found = [
            f for f in self.case.near if f.source in self.case.here.stated and f.subject in names
        ]
        return (
            tuple(found)
            if len(found) == len({fact.subject for fact in found}) == len(names) == 2
            else ()
        )


def _problems(case: Case) -> Iterator[_Problem]:
    unknowns = case.formula.unknowns
    if (
        case.claim.earlier
        or case.role is Role.GIVEN
        or not case.link.is_equation
        or len(case.formula.options) > 1
    ):
        return
    at_hand = [f for f in case.near if f.source in case.above or f in case.ledger.cited(case.here)]
    for fact in [f for f in at_hand if order(f.unknowns) > order(unknowns) and not f.fault][:3]:
        rates = [u for u in fact.unknowns if u.kind == "rate" and u not in unknowns]
        functions, variables = {u.args[0] for u in rates}, {x for u in rates for x in u.args[1:]}
        ends = (
            [{}]
            if functions <= {*unknowns, *(u.args[0] for u in unknowns if u.args)}
            and variables & unknowns
            else _ends(unknowns, functions | variables)
        )
        found = (
            case.ledger.definition(u, case.here)
            for u in ordered((unknowns ^ fact.unknowns) - functions)
        )
        definitions = tuple(
            f for f in found if f and f is not fact and not (functions | variables) & f.unknowns
        )
        if ends and len(functions) == 1:
            yield _Problem(case, fact, definitions, ends)


def _ends(unknowns: frozenset[Node], names: set[Node]) -> list[dict[Node, Node]]:
    """Between (r₁, h₁) and (r₂, h₂), an integral must hold as either end moves along the curve."""
    ends: dict[str, dict[Node, Node]] = {}
    for unknown in ordered(unknowns):
        stem, index, _ = parts(unknown.text)
        for name in (name for name in names if name.text == stem and index):
            ends.setdefault(index, {})[unknown] = name
    return list(ends.values()) if [len(end) for end in ends.values()] == [2, 2] else []


def _is_general(case: Case, problem: _Problem) -> bool:
    """Whether it keeps a constant of integration, such as C or v₀, which needs no checking."""
    known = problem.equation.unknowns.union(*(fact.unknowns for fact in problem.definitions))
    stems = {
        parts(name.text)[0]
        for u in problem.equation.unknowns
        if u.kind == "rate"
        for name in u.args
    }
    spare = [parts(u.text) for u in case.formula.unknowns - known]
    return len(problem.ends) > 1 or any(
        stem in "ABCDKc" or (stem in stems and index) for stem, index, _ in spare
    )


def settle(case: Case) -> Evidence | None:
    for problem in _problems(case):
        if (outcome := problem.outcome(case.formula)).fit < Fit.ROUNDED:
            continue
        facts, start = (problem.equation, *problem.definitions), problem.start
        if start and case.outcome(start).fit >= Fit.ROUNDED:
            reason = Text("it satisfies {places}", "satisface {places}")
            return Evidence(
                Kind.TRUE,
                reason.fill(places=listed(facts + start, case.here)),
                facts + start,
                outcome,
            )
        if start and case.outcome(start).fit is Fit.FALSE:
            return None
        reason = Text(
            "it satisfies {places}; the constant of integration is not checked",
            "satisface {places}; no se revisa la constante de integración",
        ).fill(places=listed(facts, case.here))
        return Evidence(
            Kind.TRUE if _is_general(case, problem) else Kind.OPEN, reason, facts, outcome
        )
    return None


def _mends(case: Case, problem: _Problem, repair: Repair) -> bool:
    if repair.formula.essential != case.formula.essential or collapses(case.link, repair.link):
        return False
    with suppress(Unworkable):
        solves, start = problem.outcome(repair.formula).fit is Fit.EXACT, problem.start
        return solves and (not start or case.trial(start).run(repair.formula).fit >= Fit.ROUNDED)
    return False


def charge(case: Case) -> Evidence | None:
    """One that fails the equation, or its starting point, and passes after a single edit."""
    if not (problem := next(_problems(case), None)):
        return None
    equation, failed = problem.equation, problem.outcome(case.formula)
    known = case.formula.unknowns.union(
        *(f.unknowns for f in problem.definitions), *(end.values() for end in problem.ends)
    )
    if (
        equation.unsure
        or not failed.fit
        or any(u.kind != "rate" for u in equation.unknowns - known)
    ):
        return None
    edited = with_simple_numbers(candidates(case, _KINDS), case)
    repair = next((r for r in islice(edited, _MOST_TRIED) if _mends(case, problem, r)), None)
    if not repair or failed.fit is not Fit.FALSE:
        return refuted(case, problem.start, repair) if repair and problem.start else None
    trials = (problem.trial(case.formula, end) for end in problem.ends)
    trial = next(t for t in trials if t.run(equation.formula).fit is Fit.FALSE)
    reason = Text("it does not satisfy {place}", "no satisface {place}")
    reason = reason.fill(place=listed((equation,), case.here))
    example = partial(trial.counterexample, equation.formula, failed)
    return Evidence(Kind.REPAIRED, reason, (equation,), None, repair, example)
