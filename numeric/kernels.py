"""Compiles the results of derivations into functions of plain SI floats."""

from __future__ import annotations

import inspect
from dataclasses import dataclass
from functools import cache
from typing import Any

import sympy as sp

from derive.builder import Line, Result
from derive.catalogue import entry
from derive.isolate import isolate
from derive.meanings import MEANINGS, variables
from numeric import working
from numeric.roots import find_root
from numeric.source import Kernel, keyword_source, load
from numeric.store import stored
from units.boundary import Floats


@cache
def kernel(expression: sp.Expr, precise: bool = False) -> Kernel:
    """A function of keyword arguments named after the symbols: NumPy, or mpmath if ``precise``.

    A symbol with a default may be left out, and arguments that are not needed are ignored.
    """
    if not precise:
        return load(keyword_source(expression, "numpy"), "numpy")
    text = keyword_source(expression, "mpmath")
    return lambda **values: load(text, "mpmath")(**values)  # defaults take the current precision


@dataclass(frozen=True)
class Formula:
    """A named result of a relation. It is derived and compiled when first called."""

    relation: str
    name: str
    unknown: str | None = None
    """The symbol that it gives; by default the first on its left side."""

    def __call__(self, **values: Floats) -> Floats:
        value = _compiled(self.relation, self.name, self.unknown, "value")(**values)
        return value if working.current() is None else self.noted(value, False, **values)

    def precise(self, **values: Any) -> Any:
        """The textbook form, in mpmath at its current precision."""
        return kernel(self._solved(self.result.line), precise=True)(**values)

    def expression(self, **values: sp.Expr) -> sp.Expr:
        """The form that is evaluated, with expressions put in for some of its symbols."""
        solved = self._solved(self.result.stable)
        return solved.xreplace({s: values[s.name] for s in solved.free_symbols if s.name in values})

    def gap(self, **values: Floats) -> Floats:
        """Left side minus right side."""
        return _compiled(self.relation, self.name, None, "gap")(**values)

    def right(self, **values: Floats) -> Floats:
        """The right side alone."""
        return _compiled(self.relation, self.name, None, "right")(**values)

    @property
    def inputs(self) -> set[str]:
        """The names of the symbols on the right side."""
        return set(inspect.signature(_compiled(self.relation, self.name, None, "right")).parameters)

    def balanced(self, unknown: sp.Symbol, value: Floats, /, **values: Floats) -> Floats:
        """Note that a search found the value of an unknown at which this equation balances."""
        if (steps := working.current()) is not None:
            steps.append(step(self.relation, self.result, unknown, value, values, True))
        return value

    def root(self, low: Floats, high: Floats, **values: Floats) -> Floats:
        """Where there is no closed form: the unknown, from a bracket that holds it."""
        name = self.unknown or self.target.name
        value = find_root(lambda x: self.gap(**values, **{name: x}), low, high)
        return self.noted(value, True, **values)

    def noted(self, value: Floats, /, by_search: bool = False, **values: Floats) -> Floats:
        """Add a value found already to the worked solution, if one is being written."""
        if (steps := working.current()) is not None:
            steps.append(step(self.relation, self.result, self.target, value, values, by_search))
        return value

    @property
    def result(self) -> Result:
        return entry(self.relation).derivation.results[self.name]

    @property
    def target(self) -> sp.Symbol:
        equation = self.result.line.equation
        if self.unknown is None:
            return variables(equation.lhs)[0]
        return next(s for s in equation.free_symbols if s.name == self.unknown)

    def _solved(self, line: Line) -> sp.Expr:
        if (expression := isolate(line.equation, self.target)) is None:
            raise TypeError(f"{self} has no closed form")
        return expression


def step(
    relation: str,
    result: Result,
    unknown: sp.Symbol,
    value: Floats,
    values: dict[str, Floats],
    by_search: bool,
) -> working.Step:
    equation = result.line.equation
    others = [symbol for symbol in variables(equation) if symbol != unknown]
    used = {s: values.get(s.name, MEANINGS[s].default) for s in others}
    return working.Step(relation, result.line.number, equation, used, unknown, value, by_search)


@cache
def _compiled(relation: str, name: str, unknown: str | None, part: str) -> Kernel:
    def make() -> str:
        formula = Formula(relation, name, unknown)
        left, right = formula.result.stable.equation.args
        expression = formula.expression() if part == "value" else right
        return keyword_source(left - right if part == "gap" else expression, "numpy")

    return load(stored(f"formula {relation} {name} {unknown} {part}", make), "numpy")
