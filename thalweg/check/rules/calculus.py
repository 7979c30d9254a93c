"""A derivative, an integral, a sum or a limit that the line works out."""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.engine.algebra import factors, terms
from thalweg.check.engine.cases import Case
from thalweg.check.engine.repairs import recomputed
from thalweg.check.engine.rounding import Fit
from thalweg.check.parse.tree import UNKNOWNS, is_zero
from thalweg.check.rules.evidence import Evidence, confirmed, fails, refuted
from thalweg.check.rules.identity import alone, computes, is_to_be_solved, repair_alone
from units.text import Text, joined


def _derived(case: Case) -> Case:
    """An indefinite integral is checked by differentiating both sides."""
    variables = {node.args[1] for node in case.link.walk() if node.kind == "antiderivative"}
    parts = [list(factors(term)) for side in case.link.sides for term in terms(side)]
    scaled = any(
        any(f.kind == "antiderivative" for f in found)
        and any(variables & f.symbols for f in found if f.kind != "antiderivative")
        for found in parts
    )
    return case.but(by=variables.pop()) if len(variables) == 1 and not scaled else case


def settle(case: Case) -> Evidence | None:
    if not computes(case):
        return None
    if found := confirmed(case, (), alone(case)):
        return found
    derived = _derived(case)
    if (
        derived is case
        or derived.outcome().fit < Fit.ROUNDED
        or not (found := confirmed(derived, ()))
    ):
        return None
    how = Text("the two sides have the same derivative", "los dos lados tienen la misma derivada")
    return replace(found, reason=joined([found.reason, how], "; "))


def charge(case: Case) -> Evidence | None:
    if not (computes(case) and case.link.is_equation):
        return None
    case = _derived(case)
    link = case.formula.link
    left, right = (side.unknowns for side in link.sides)
    named = any(side.kind in (*UNKNOWNS, "apply") for side in case.link.sides) and left != right
    if named or not fails(failed := case.outcome()) or (is_to_be_solved(case) and left != right):
        return None
    if not left and not right:
        if case.formula.held or (
            case.link.unknowns
            and any(map(is_zero, link.sides))
            and not case.link.features & {"integral", "limit"}
        ):
            return None
        return refuted(
            case, (), recomputed(case, case.trial(()), failed) or repair_alone(case, True)
        )
    # A symbol taken as constant must come through to the other side, or it may have been a function.
    if not case.formula.held <= left & right or not (left and right):
        return None
    repair = repair_alone(case, left <= right or right <= left)
    return refuted(case, (), repair) if repair or left == right else None
