"""Orders a lecturer's equations into rules that find each unknown in turn."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from derive.isolate import isolate
from derive.meanings import MEANINGS
from thalweg.exam.recipe import Rule, written_out
from units.dimensions import ONE, Dimension
from units.kinds import ANGLE, Kind
from units.text import Text

_SMALLEST, _LARGEST = sp.Float(1e-6), sp.Float(1e6)


@dataclass(frozen=True)
class Stated:
    equation: sp.Eq
    principle: Text
    source: Text


def symbols_in(expression: sp.Basic) -> list[sp.Symbol]:
    """By name, without the catalogue's empirical constants."""
    free = (s for s in expression.free_symbols if s not in MEANINGS or not MEANINGS[s].fixed)
    return sorted(free, key=str)


def plan(
    stated: Sequence[Stated],
    known: Collection[sp.Symbol],
    conditions: Sequence[sp.Basic],
    kinds: Mapping[sp.Symbol, Kind],
) -> list[Rule]:
    """Closed forms as far as they go, then a search for one symbol, and so on."""
    rules: list[Rule] = []
    while True:
        rules += _closed_forms(stated, {*known, *found_by(rules)})
        search = _search(stated, {*known, *found_by(rules)}, conditions, kinds)
        if search is None:
            return rules
        rules.append(search)


def found_by(rules: Sequence[Rule]) -> list[sp.Symbol]:
    return [inner.unknown for rule in rules for inner in (rule, *rule.through)]


def needed_for(symbols: Collection[sp.Symbol], rules: Sequence[Rule]) -> list[Rule]:
    """The rules on which these symbols rest, in order."""
    wanted, kept = set(symbols), []
    for rule in reversed(rules):
        if wanted & set(found_by([rule])):
            kept.append(rule)
            wanted.update(*(inner.equation.free_symbols for inner in (rule, *rule.through)))
            wanted.update(() if rule.where is None else rule.where.free_symbols)
    return kept[::-1]


def _closed_forms(stated: Sequence[Stated], known: set[sp.Symbol]) -> list[Rule]:
    for one in stated:
        missing = [s for s in symbols_in(one.equation) if s not in known]
        if len(missing) == 1 and (expression := _isolated(one.equation, missing[0])) is not None:
            rule = Rule(missing[0], one.equation, one.principle, one.source, expression)
            return [rule, *_closed_forms(stated, known | {*missing})]
    return []


def _isolated(equation: sp.Eq, unknown: sp.Symbol) -> sp.Expr | None:
    in_a_sine = any(call.has(unknown) for call in equation.atoms(TrigonometricFunction))
    return None if in_a_sine and unknown not in MEANINGS else isolate(equation, unknown)


def _search(
    stated: Sequence[Stated],
    known: set[sp.Symbol],
    conditions: Sequence[sp.Basic],
    kinds: Mapping[sp.Symbol, Kind],
) -> Rule | None:
    """A symbol whose trial value lets some equation be checked. Those with a unit come first."""
    unsettled = [one for one in stated if not known >= {*symbols_in(one.equation)}]
    missing = {s for one in unsettled for s in symbols_in(one.equation)} - known
    for trial in sorted(missing, key=lambda s: (s not in kinds, s.name)):
        through = _closed_forms(unsettled, known | {trial})
        reached = {*known, trial, *found_by(through)}
        for one in unsettled:
            spare = all(one.equation is not rule.equation for rule in through)
            if spare and reached >= {*symbols_in(one.equation)} and trial.is_positive:
                tests = [test for test in conditions if reached >= {*symbols_in(test)}]
                ends = _SMALLEST, _highest(trial, kinds)
                used = tuple(needed_for(one.equation.free_symbols, through))
                where = sp.And(*(written_out(test, through) for test in tests))
                return Rule(trial, one.equation, one.principle, one.source, None, ends, used, where)
    return None


def _highest(trial: sp.Symbol, kinds: Mapping[sp.Symbol, Kind]) -> sp.Expr:
    """A lecturer's unknown angle is taken to be acute."""
    if kinds.get(trial) is not ANGLE:
        return _LARGEST
    return sp.Float(min(MEANINGS[trial].range.high, math.tau) if trial in MEANINGS else math.pi / 2)


def dimension(node: sp.Expr, known: Mapping[sp.Symbol, Dimension]) -> Dimension:
    """Of an expression whose terms agree; the prover says whether they do."""
    if node.is_Symbol:
        return known[node]
    if node.is_Add or isinstance(node, sp.Abs | sp.Min | sp.Max):
        return dimension(node.args[-1], known)
    if node.is_Pow and node.exp.is_Rational:
        return dimension(node.base, known) ** Fraction(node.exp.p, node.exp.q)
    total = ONE
    for factor in node.args if node.is_Mul else ():
        total *= dimension(factor, known)
    return total
