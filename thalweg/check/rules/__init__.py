"""The fourth stage: the named rules. Each returns evidence, and none sees prose.

A rule has two halves. ``settle`` gives evidence that ends the matter, and the first rule to give
any is believed. If none does, each ``charge`` is heard, and the gravest verdict stands.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from thalweg.check.engine.cases import Case
from thalweg.check.rules import (
    arithmetic,
    calculus,
    carried,
    catalogue,
    consequence,
    dimensions,
    fields,
    givens,
    identity,
    law,
    quantities,
    series,
    solution,
    substitution,
    typo,
)
from thalweg.check.rules.evidence import Evidence

Half = Callable[[Case], Evidence | None]


class Rule(NamedTuple):
    settle: Half | None
    charge: Half | None
    in_documents: bool = True
    in_steps: bool = False
    inline: bool = True
    """Whether it is worth hearing on a formula in running text."""


RULES = {
    "quantities": Rule(quantities.settle, None, in_steps=True),
    "arithmetic": Rule(arithmetic.settle, arithmetic.charge),
    "identity": Rule(identity.settle, identity.charge),
    "calculus": Rule(calculus.settle, calculus.charge),
    "givens": Rule(givens.settle, givens.charge, in_documents=False, in_steps=True),
    "consequence": Rule(consequence.settle, consequence.charge),
    "solution": Rule(solution.settle, solution.charge, inline=False),
    "carried": Rule(carried.settle, None, in_steps=True, inline=False),
    "substitution": Rule(substitution.settle, None),
    "series": Rule(series.settle, series.charge),
    "law": Rule(law.settle, law.charge),
    "fields": Rule(fields.settle, fields.charge),
    "catalogue": Rule(catalogue.settle, catalogue.charge, inline=False),
    "dimensions": Rule(None, dimensions.charge, inline=False),
    "typo": Rule(None, typo.charge, inline=False),
}


def _heard(case: Case, half: str) -> Iterator[Evidence]:
    for name, rule in RULES.items():
        applies = (
            rule.in_steps if case.strict else rule.in_documents and (rule.inline or case.here.shown)
        )
        if applies and (work := getattr(rule, half)) and (evidence := work(case)):
            yield replace(evidence, rule=name)


def settled(case: Case) -> Evidence | None:
    return next(_heard(case, "settle"), None)


def charges(case: Case) -> Iterator[Evidence]:
    return _heard(case, "charge")
