"""A claim of a `.steps` file must be true wherever all the lines given above it are."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from derive.verdicts import NO_POINT, TOO_FEW_POINTS, Counterexample
from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.dimensions import clashes
from thalweg.check.engine.formulas import Formula, order
from thalweg.check.engine.ledger import Fact
from thalweg.check.engine.readings import converts, under
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.symbolic import differs_at_high_precision
from thalweg.check.engine.trials import Outcome, Trial
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import ONE, PI, Link, Node
from thalweg.check.parse.writing import label
from thalweg.check.rules.evidence import Evidence, Kind, confirmed, provable, refuted

_MOST_SHOWN = 30


def givens(case: Case, facts: Sequence[Fact] | None = None) -> list[Fact]:
    """The premises, and the derivatives that a relation between x and y(x) implies."""
    stated = [*case.ledger.facts, *case.ledger.bounds] if facts is None else facts
    found = [fact for fact in stated if fact.source and fact.source.lead.role is Role.GIVEN]
    highest = order(case.formula.unknowns.union(*(fact.formula.unknowns for fact in found)))
    for variable, functions in case.symbols.dependence.varying.items():
        for fact in [
            f
            for f in found
            if {variable} <= f.unknowns and functions & f.unknowns and not f.adapted
        ]:
            for _ in range(
                highest - order(fact.unknowns)
                if len(fact.formula.options) == 1 and fact.formula.is_equation
                else 0
            ):
                sides = (case.lowering.differentiate(s, variable) for s in fact.formula.link.sides)
                found.append(
                    fact := Fact(Formula.of(*sides), fact.source, (fact,), adapted="differentiated")
                )
    return found


def _groups(unknowns: frozenset[Node], facts: list[Fact]) -> list[Facts]:
    """The facts that share unknowns, directly or through others; first those that share these."""
    holders: dict[Node, list[Fact]] = {}
    for fact in facts:
        for unknown in fact.formula.unknowns:
            holders.setdefault(unknown, []).append(fact)
    groups, place = [], {fact: n for n, fact in enumerate(facts)}
    for start in (unknowns, *(fact.formula.unknowns for fact in facts)):
        found, pending = set(), list(start)
        while pending:
            for fact in holders.pop(pending.pop(), ()):
                found.add(fact)
                pending += fact.formula.unknowns
        groups.append(tuple(sorted(found, key=place.__getitem__)))
    return [groups[0], *filter(None, groups[1:])]


def needed(unknowns: frozenset[Node], facts: Sequence[Fact]) -> Facts:
    """Without each premise that has an unknown of its own, and so constrains no other."""
    kept = list(_groups(unknowns, list(facts))[0])
    uses = Counter(u for fact in kept if fact.formula.is_equation for u in fact.formula.unknowns)
    uses.update(unknowns)
    while True:
        before = len(kept)
        for fact in [*reversed(kept), *kept]:
            if (
                fact.formula.is_equation
                and any(uses[u] == 1 for u in fact.unknowns)
                and fact in kept
            ):
                kept.remove(fact)
                uses.subtract(fact.formula.unknowns)
        if len(kept) == before:
            return tuple(fact for fact in kept if all(uses[u] for u in fact.formula.unknowns))


def _scaled(case: Case, formula: Formula, head: Node | None = None) -> Formula:
    """With the declared unit on each number that is stated for a symbol."""

    def given_its_unit(name: Node, side: Node) -> Node:
        unit = measure("=" + case.symbols.units[name]) if name in case.symbols.units else None
        turned = unit and not unit.dimension.powers and PI in side.walk()
        if not unit or side.unknowns or "quantity" in side.features or turned:
            return side
        return Node("quantity", "=" + case.symbols.units[name], side)

    links = (
        Link(given_its_unit(k.right, k.left), k.op, given_its_unit(head or k.left, k.right))
        for k in formula.options
    )
    return replace(formula, options=tuple(links))


def in_units(case: Case, facts: Facts) -> bool:
    """Whether every symbol has a unit, some unit has a scale, and the dimensions agree.

    A file that converts its own units, as with ``D/1000``, keeps its numbers bare.
    """
    formulas = [
        _scaled(case, case.formula, _head(case)),
        *(_scaled(case, f.formula) for f in facts),
    ]
    names = {name for formula in formulas for u in formula.unknowns for name in u.symbols}
    if not names <= set(case.symbols.units) or not names:
        return False
    scales = (measure("=" + case.symbols.units[name]) for name in names)
    links = [link for formula in formulas for link in formula.options]
    if converts(links, [case.symbols.units[name] for name in names]):
        return False
    return any(unit and unit.scale != 1 for unit in scales) and not clashes(
        links, case.symbols.dimensions
    )


def _head(case: Case) -> Node | None:
    return next((side for side in case.claim.earlier[:1] if side.kind == "symbol"), None)


def _has_a_point(case: Case, facts: Facts) -> bool:
    key = tuple(fact.formula.options for fact in facts)
    if key not in case.ledger.satisfiable:
        trial = Trial([fact.formula for fact in facts], case.domain, case.symbols.logs)
        case.ledger.satisfiable[key] = bool(trial.run(Formula.of(ONE, ONE)).fit)
    return case.ledger.satisfiable[key]


def weigh(case: Case, stated: Sequence[Fact] | None = None) -> Evidence:
    everything = givens(case, stated)
    if scaled := in_units(case, needed(case.formula.unknowns, everything)):
        everything = [replace(fact, formula=_scaled(case, fact.formula)) for fact in everything]
        case = case.but()
        case.formula = _scaled(case, case.formula, _head(case))
    linked, *others = _groups(case.formula.unknowns, everything)
    few = needed(case.formula.unknowns, linked)
    outcome = case.outcome()
    for facts in dict.fromkeys([(), few, linked]):
        outcome = case.outcome(facts)
        if outcome.fit >= Fit.WHOLE and not (
            outcome.fit is Fit.EXACT and provable(case, facts, outcome)
        ):
            outcome = _thorough(case, facts)
        if outcome.fit >= Fit.WHOLE:
            break
    if (facts or outcome.fit < Fit.WHOLE) and not all(
        _has_a_point(case, g)
        for g in (linked, *others)
        if g and (g is not linked or facts != linked or not outcome.fit)
    ):
        return Evidence(Kind.OPEN, NO_POINT)
    if not outcome.fit:
        return Evidence(Kind.OPEN, TOO_FEW_POINTS)
    if outcome.fit >= Fit.WHOLE and (found := confirmed(case, facts, outcome)):
        return found
    found = refuted(case, facts, None, failed=outcome)
    found = replace(found, facts=few, reason=refuted(case, few, None, failed=outcome).reason)
    return replace(found, counterexample=lambda: _shown(case, found, scaled))


def _thorough(case: Case, facts: Facts) -> Outcome:
    outcome = case.trial(facts).run(case.formula, thorough=True)
    decimals = any(not n.text.isdigit() for n in case.link.walk() if n.kind == "number")
    if outcome.fit is Fit.EXACT and not decimals and case.ledger.may_prove:
        premises = [under(fact.formula.options, outcome.reading) for fact in facts]
        if differs_at_high_precision(outcome, premises, lambda u: not case.domain.is_positive(u)):
            return replace(outcome, fit=Fit.FALSE)
    return outcome


def _shown(case: Case, evidence: Evidence, scaled: bool) -> Counterexample:
    """In the declared units and, if there are many symbols, with only those of the lines used."""
    assert evidence.counterexample
    found = evidence.counterexample()
    used = case.formula.unknowns.union(*(fact.formula.unknowns for fact in evidence.facts))
    names = set(map(label, used)) if len(found.values) > _MOST_SHOWN else found.values
    units = {name.text: measure("=" + unit) for name, unit in case.symbols.units.items() if scaled}
    scales = {name: unit.scale for name, unit in units.items() if unit}
    values = {
        n: float(f"{x / scales.get(n, 1):.12g}") for n, x in found.values.items() if n in names
    }
    return replace(found, values=values)


def charge(case: Case) -> Evidence:
    return case.noted("givens", lambda: weigh(case))


def settle(case: Case) -> Evidence | None:
    return None if (found := charge(case)).kind is Kind.REFUTED else found
