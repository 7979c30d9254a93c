"""Sets of premises that the author never meant to hold together."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from thalweg.check.latex.names import parts
from thalweg.check.review import doubts
from thalweg.check.review.claims import Claim
from thalweg.check.review.facts import Fact
from thalweg.check.review.lowering import slope_variables
from thalweg.check.review.trials import Outcome, features
from thalweg.check.syntax import Node


def collapses(claim: Claim, facts: Sequence[Fact], outcome: Outcome) -> bool:
    """Formulas for different cases agree only where a symbol vanishes or two coincide.

    Much that is false in general is true there, so it confirms nothing.
    """
    equation = claim.equation
    equations = [equation, *(fact.equation for fact in facts)]
    plain = equation.left.kind == equation.right.kind == "name"
    if len(facts) < 2 or plain or any(e.right.text == "0" for e in equations):
        return False
    data = any(fact.value_of and not fact.adapted for fact in facts)
    if not data and not any("tiny" in features(fact.equation) for fact in facts):
        names = {name for fact in facts for name in fact.names if not slope_variables(name)}
        if any(outcome.vanishes(name) for name in names):
            return True
    stated = data or any(fact.equation.right.kind == "name" for fact in facts)
    pairs = combinations(sorted(claim.names), 2)
    return not stated and any(outcome.coincide(*pair) for pair in pairs)


def is_vacuous(claim: Claim, facts: Sequence[Fact], outcome: Outcome) -> bool:
    """Whether zeros hide its terms: "u = 0 at r = R" makes any multiple of a profile true."""
    equation = claim.equation
    if len(equation.names) < 3 or "0" in (equation.left.text, equation.right.text):
        return False
    kept = any(fact.is_zero and fact.value_of in equation.right.names for fact in facts)
    stated = any(fact.equation.right.text == "0" for fact in facts)
    slopes = [name for name in equation.right.names if slope_variables(name)]
    if len(facts) > 1 and not stated and any(map(outcome.vanishes, slopes)):
        return True
    return kept or (outcome.is_zero(equation.left) and outcome.is_zero(equation.right))


def has_idle_data(claim: Claim, facts: Sequence[Fact]) -> bool:
    """Whether an example's numbers are put into a line that has no number worked from them."""
    equation = claim.equation
    general = len(claim.names) > 2 and all(len(text) == 1 for text in doubts.numbers_in(equation))
    return general and any(
        fact.value_of in claim.names or fact.equation.right.kind == "unit"
        for fact in facts
        if fact.value_of and not _is_a_digit(fact.equation.right)
    )


def mixes_cases(facts: Sequence[Fact], outcome: Outcome) -> bool:
    """Whether the premises hold two versions of one formula, or force V₁ = V₂ without saying so."""
    versions = [(f.shape[0], f.names) for f in facts if len(f.names) > 2 and not f.adapted]
    if len(set(versions)) < len(versions):
        return True
    if not any(fact.adapted for fact in facts):
        return False
    names = {name for fact in facts for name in fact.names if not slope_variables(name)}
    pairs = [p for p in combinations(sorted(names), 2) if parts(p[0])[0] == parts(p[1])[0]]
    stated = [fact.names for fact in facts]
    return any(outcome.coincide(*p) for p in pairs if set(p) not in stated)


def _is_a_digit(node: Node) -> bool:
    return node.kind == "number" and len(node.text) == 1
