"""Finds terms of different dimension that a statement adds or compares."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp

from derive.prover.statements import Statement
from derive.verdicts import ARGUMENT_CLASH, SIDES_CLASH, TERMS_CLASH, unit_named
from units.dimensions import ONE, Dimension
from units.text import Text

Dimensions = Mapping[sp.Symbol, Dimension]


@dataclass(frozen=True)
class Clash:
    text: Text


def clashes(statement: Statement, known: Dimensions) -> list[Clash]:
    """Every clash that the known dimensions show. A symbol not among them fits anywhere."""
    walk = _Walk(known)
    for option in statement.options:
        walk.alike((option.left, option.right), SIDES_CLASH)
    return walk.found


class _Walk:
    def __init__(self, known: Dimensions) -> None:
        self.known = dict(known)
        self.found: list[Clash] = []

    def alike(self, terms: Iterable[sp.Expr], wording: Text) -> Dimension | None:
        measured = [(term, self.of(term)) for term in terms]
        distinct = list(dict.fromkeys(d for _, d in measured if d is not None))
        if len(distinct) > 1:
            self.found.append(
                Clash(wording.fill(a=unit_named(distinct[0]), b=unit_named(distinct[1])))
            )
        return distinct[0] if len(distinct) == 1 else None

    def pure(self, node: sp.Expr) -> Dimension:
        if (dimension := self.of(node)) not in (ONE, None):
            self.found.append(Clash(ARGUMENT_CLASH.fill(a=str(dimension))))
        return ONE

    def product(
        self, powers: Iterable[tuple[Dimension | None, int | Fraction]]
    ) -> Dimension | None:
        total: Dimension | None = ONE
        for dimension, power in powers:
            total = None if total is None or dimension is None else total * dimension**power
        return total

    def of(self, node: sp.Expr) -> Dimension | None:
        if node.is_Symbol:
            return self.known.get(node)
        if node.is_Atom:
            return None if node == 0 or node.is_infinite else ONE
        if node.is_Add or isinstance(node, sp.Abs | sp.Min | sp.Max):
            return self.alike(node.args, TERMS_CLASH)
        if node.is_Mul:
            return self.product((self.of(factor), 1) for factor in node.args)
        if node.is_Pow and node.exp.is_Rational:
            return self.product([(self.of(node.base), Fraction(node.exp.p, node.exp.q))])
        if isinstance(node, sp.Integral):
            spans = []
            for variable, *ends in node.limits:
                span = self.alike((variable, *ends), TERMS_CLASH)
                self.known.update({} if span is None else {variable: span})
                spans.append((span, 1))
            return self.product([(self.of(node.function), 1), *spans])
        if isinstance(node, sp.Derivative):
            steps = [(self.of(variable), -int(order)) for variable, order in node.variable_count]
            return self.product([(self.of(node.expr), 1), *steps])
        if isinstance(node, sp.Limit):
            return self.of(node.args[0])
        if isinstance(node, sp.atan2 | sp.sign):
            self.alike(node.args, TERMS_CLASH)
            return ONE
        if node.is_Pow and self.of(node.base) is None:
            self.pure(node.exp)
            return None
        for argument in node.args:
            self.pure(argument)
        return ONE
