"""A relation that is true whatever its symbols are, or that has the form of one and is not."""

from __future__ import annotations

from dataclasses import replace

from derive.verdicts import GIVEN
from thalweg.check.engine.cases import Case
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.repairs import Repair, candidates, recomputed, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.tree import UNKNOWNS
from thalweg.check.rules.evidence import Evidence, Kind, confirmed, fails, refuted

OPERATORS = frozenset({"integral", "antiderivative", "series", "limit", "between", "at", "region"})


def computes(case: Case) -> bool:
    """Whether it works out a derivative, an integral, a sum or a limit."""
    compound = (
        n.args[0].kind not in ("symbol", "vector", "apply")
        for n in case.link.walk()
        if n.kind == "derivative"
    )
    return bool(case.link.features & OPERATORS) or any(compound)


def alone(case: Case) -> Outcome:
    """Within the bounds of its sentence. With ± on both sides, it must be true for both signs."""
    options, trial = case.formula.options, case.trial(case.stated_bounds)
    if len(options) > 1 and all(side.features & {"±", "∓"} for side in case.link.sides):
        return min((trial.run(Formula((link,))) for link in options), key=lambda o: o.fit)
    return case.outcome(case.stated_bounds)


def settle(case: Case) -> Evidence | None:
    if not case.link.unknowns or computes(case) or not case.link.is_equation:
        return None
    if case.link.left is case.link.right and len(case.claim.chain.links) > 1:
        return Evidence(Kind.DATA, GIVEN)  # two spellings of one thing vouch for no other link
    if (outcome := alone(case)).fit is Fit.PARTLY and (bounds := case.bounds(())):
        return confirmed(case, bounds)
    return confirmed(case, case.stated_bounds * (case.outcome().fit < outcome.fit), outcome)


def is_to_be_solved(case: Case) -> bool:
    """Whether the text sets it up as an equation, or soon gives a value to one of its symbols."""
    soon = case.ledger.statements[case.here.place : case.here.place + 6]
    chains = (chain for other in soon if other.scope is case.here.scope for chain in other.chains)
    solved = any(
        chain.links[0].left in case.link.unknowns
        and chain.links[0].left not in chain.links[-1].right.unknowns
        and not chain.links[-1].right.unknowns - case.link.unknowns
        for chain in chains
        if chain is not case.claim.chain
    )
    return not case.claim.earlier and (case.lead.equation or solved)


def repair_alone(case: Case, same: bool) -> Repair | None:
    """Unless both sides have the same symbols, only a symbol that one lost or swapped is a slip."""
    found = verified(candidates(case), case, case.trial(case.stated_bounds), alone(case))
    left, right = (side.symbols for side in case.link.sides)

    def is_likely(repair: Repair) -> bool:
        edit = repair.edit
        if edit.kind not in ("subscript", "symbol", "omission") or same:
            return True
        # A symbol that stands nowhere else may be a new name for what it replaces.
        seen = edit.old in left & right or any(edit.old in fact.unknowns for fact in case.near)
        return seen if edit.old else False

    return next(filter(is_likely, found), None)


def charge(case: Case) -> Evidence | None:
    link, bounds, for_all = case.formula.link, case.stated_bounds, case.lead.identity
    left, right = (side.unknowns for side in link.sides)
    if (
        computes(case)
        or not (link.unknowns and link.is_equation)
        or (is_to_be_solved(case) and not for_all)
    ):
        return None
    outcome, signed = alone(case), link.unknowns & (case.symbols.real | case.symbols.negative)
    repair = None
    if outcome.fit is Fit.PARTLY and (signed or bounds) and left == right:
        return replace(refuted(case, bounds, None, failed=outcome), offered=for_all)
    if not fails(outcome):
        return None
    if outcome.is_numeric:  # its symbols cancel, as in sin² x + cos² x
        repair = recomputed(case, case.trial(bounds), outcome)
        return replace(refuted(case, bounds, repair, failed=outcome), offered=for_all)
    # x = (x + a/x)/2 is a step of an algorithm, or an equation for x.
    recursive = not (case.claim.earlier or signed) and any(
        side.kind in UNKNOWNS for side in link.sides
    )
    alike = case.claim.earlier and len(left ^ right) < 3 and len(left & right) >= len(left ^ right)
    if recursive or not (left == right or alike or (for_all and not right)):
        return None
    repair = repair_alone(case, left == right)
    tied = any(f.unknowns <= left and not f.value_of for f in case.near if f.source in case.above)
    if not repair and (left != right or tied):
        return None
    return replace(refuted(case, bounds, repair, failed=outcome), offered=for_all)
