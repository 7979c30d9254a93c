"""The worked solution of a calculation: each formula, its numbers put in, and its result."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from derive.builder import equal
from derive.isolate import isolate
from derive.meanings import MEANINGS
from derive.special import spelled_out
from numeric import working
from thalweg.render.page import Math, Step
from units.boundary import Amount
from units.kinds import ANGLE, RATIO
from units.text import Text

_DIGITS = 5


def worked_steps(record: Sequence[working.Step]) -> list[Step]:
    """The steps of one case, without repeats."""
    steps: list[Step] = []
    seen = set()
    for done in record:
        key = (done.equation, done.unknown, f"{float(done.value):.12g}")
        if key not in seen:
            seen.add(key)
            steps.append(_step(len(steps) + 1, done))
    return steps


def _step(number: int, done: working.Step) -> Step:
    def amount(symbol: sp.Symbol, value: float) -> Amount:
        return Amount(float(value), MEANINGS[symbol].kind, _DIGITS)

    values = {symbol: amount(symbol, value) for symbol, value in done.values.items()}
    equation, unknown = done.equation, done.unknown
    # An angle that stands outside its sine, as in φ - sin φ, has to be in radians.
    outside = spelled_out(equation.rhs).replace(TrigonometricFunction, lambda _: sp.Dummy())
    for symbol in outside.free_symbols & values.keys():
        if values[symbol].kind is ANGLE and not equation.rhs.is_Add:
            values[symbol] = replace(values[symbol], kind=RATIO)
    rows = [Math((equation,))]
    if not done.by_search and not equation.lhs.has(unknown):
        equation = equal(unknown, isolate(equation, unknown))
        rows.append(Math((equation,)))
    rows.append(Math((equation,), values))
    answer = sp.Dummy()
    rows.append(Math((equal(unknown, answer),), {answer: amount(unknown, done.value)}))
    what = MEANINGS[unknown].name
    if done.by_search:
        what = Text(
            "{what}, by trial until this balances", "{what}, por tanteo hasta que se cumpla"
        )
        what = what.fill(what=MEANINGS[unknown].name)
    origin = Text("{relation}, step {line}", "{relation}, paso {line}")
    return Step(number, what, origin.fill(relation=done.relation, line=done.line), rows)
