"""The worked solution of a part: principle, formula, substitution with units, result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from derive.special import spelled_out
from thalweg.exam.model import Chain, Given
from thalweg.exam.recipe import Recipe, Rule
from thalweg.render.page import Math, Step
from units.boundary import Amount
from units.kinds import ANGLE, MANNING, RATIO, unnamed
from units.text import Text

Amounts = Mapping[sp.Symbol, Amount]

_MANNING_IN_FEET = unnamed(MANNING.dimension)
_TABULATED = sp.Dummy()
_SHORT = 4
"""A formula with no more operations than this shares its row with its numbers."""
_BY_TRIAL = Text("{principle}; solve by trial", "{principle}; se resuelve por tanteo")
_CHECK = Text("With that value the equation balances", "Con ese valor la ecuación se cumple")
_CONVERSION = Text(
    "Tables give n for metres. In feet it is divided by 1.486, which is the factor in the US form"
    " of Manning's formula",
    "Las tablas dan n para metros. En pies se divide entre 1.486, que es el factor de la fórmula"
    " de Manning en unidades inglesas",
)
NO_NOTE = Text("", "")


def amounts(recipe: Recipe, values: Mapping[str, float]) -> Amounts:
    """Every symbol's value, with the data to all their digits."""
    digits = {inner.unknown: 4 for rule in recipe.rules for inner in (rule, *rule.through)}
    digits |= {datum.symbol: 6 for datum in recipe.data}
    found = {s: Amount(values[s.name], recipe.kind(s), n) for s, n in digits.items()}
    return {
        symbol: Amount(amount.value, _MANNING_IN_FEET) if amount.kind is MANNING else amount
        for symbol, amount in found.items()
    }


def conversions(given: Sequence[Given], values: Amounts, system: str) -> list[Step]:
    """Manning's n in feet, so that the units of each substitution agree."""
    return [
        Step(0, _CONVERSION, NO_NOTE, [_converted(datum, values)])
        for datum in given
        if datum.kind is MANNING and system == "us"
    ]


def _converted(datum: Given, values: Amounts) -> Chain:
    both = {**values, _TABULATED: Amount(datum.value, MANNING)}
    return Chain((datum.symbol, _TABULATED, datum.symbol), both)


def steps_of(rule: Rule, values: Amounts) -> list[Step]:
    if rule.expression is not None:
        rearranged = rule.equation.lhs != rule.unknown
        rows = [Math((rule.equation,))] * rearranged + _worked(rule, values)
        return [Step(0, rule.principle, rule.source, rows)]
    trial: list[Math] = [Math((rule.equation,))]
    inner = [each.equation for each in rule.through]
    trial += [Math(tuple(inner[i : i + 3])) for i in range(0, len(inner), 3)]
    trial.append(Chain((rule.unknown, rule.unknown), values))
    check: list[Math] = [
        Chain((each.unknown, each.expression, each.unknown), _for(each.expression, values))
        for each in rule.through
    ]
    check.append(Chain(rule.equation.args, _for(rule.equation.rhs, values), symbolic=0))
    principle = _BY_TRIAL.fill(principle=rule.principle)
    return [Step(0, principle, rule.source, trial), Step(0, _CHECK, NO_NOTE, check)]


def numbered(steps: Sequence[Step]) -> list[Step]:
    return [replace(step, number=number) for number, step in enumerate(steps, 1)]


def _worked(rule: Rule, values: Amounts) -> list[Math]:
    unknown, expression = rule.unknown, rule.expression
    values = _for(expression, values)
    if _operations(expression) == 0:
        return [Chain((unknown, expression, unknown), values, symbolic=2)]
    if _operations(expression) <= _SHORT:
        return [Chain((unknown, expression, expression, unknown), values, symbolic=2)]
    return [Chain((unknown, expression), symbolic=2), Chain((unknown, expression, unknown), values)]


def _for(expression: sp.Expr, values: Amounts) -> Amounts:
    """An angle that stands outside its sine, as in φ − sin φ, has to be in radians."""
    bare = [symbol for symbol in _outside_sines(expression) if values[symbol].kind is ANGLE]
    return {**values, **{symbol: replace(values[symbol], kind=RATIO) for symbol in bare}}


@lru_cache(maxsize=1024)
def _outside_sines(expression: sp.Expr) -> list[sp.Symbol]:
    outside = spelled_out(expression).replace(TrigonometricFunction, lambda _: sp.Dummy())
    return [s for s in outside.free_symbols & expression.free_symbols if not s.name[0].isdigit()]


@lru_cache(maxsize=1024)
def _operations(expression: sp.Expr) -> int:
    return int(sp.count_ops(spelled_out(expression)))
