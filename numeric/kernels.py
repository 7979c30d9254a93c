"""Compiles the results of derivations into functions of plain SI floats."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import sympy as sp

from derive.builder import Result
from derive.catalogue import entry
from derive.isolate import isolate
from derive.meanings import MEANINGS, variables, with_constants
from derive.special import STABLE, spelled_out
from numeric import working
from numeric.roots import find_root
from units.boundary import Floats

Kernel = Callable[..., Any]


@cache
def kernel(expression: sp.Expr, precise: bool = False) -> Kernel:
    """A function of keyword arguments named after the symbols: NumPy, or mpmath if ``precise``.

    A symbol with a default may be left out, and arguments that are not needed are ignored.
    """
    symbols = variables(expression)
    body = with_constants(spelled_out(expression) if precise else expression)
    modules = ["mpmath"] if precise else [STABLE, "numpy"]
    compiled = sp.lambdify(symbols, body, modules, cse=True, dummify=True, docstring_limit=0)
    defaults = {
        s.name: kernel(default, precise)() if precise else np.float64(default)
        for s in symbols
        if (default := MEANINGS[s].default) is not None
    }
    names = [symbol.name for symbol in symbols]
    return lambda **values: compiled(*[values[n] if n in values else defaults[n] for n in names])


@dataclass(frozen=True)
class Formula:
    """A named result of a relation. It is derived and compiled when first called."""

    relation: str
    name: str
    unknown: str | None = None
    """The symbol that it gives; by default the first on its left side."""

    def __call__(self, **values: Floats) -> Floats:
        return self.noted(_solved(self, False)(**values), False, **values)

    def precise(self, **values: Any) -> Any:
        """The textbook form, in mpmath at its current precision."""
        return _solved(self, True)(**values)

    def gap(self, **values: Floats) -> Floats:
        """Left side minus right side."""
        return _gap(self)(**values)

    def right(self, **values: Floats) -> Floats:
        """The right side alone."""
        return _right(self)(**values)

    def balanced(self, unknown: sp.Symbol, value: Floats, /, **values: Floats) -> Floats:
        """Note that a search found the value of an unknown at which this equation balances."""
        if (steps := working.current()) is not None:
            steps.append(step(self.relation, self.result, unknown, value, values, True))
        return value

    def root(self, low: Floats, high: Floats, **values: Floats) -> Floats:
        """Where there is no closed form: the unknown, from a bracket that holds it."""
        name = self.target.name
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
def _solved(formula: Formula, precise: bool) -> Kernel:
    line = formula.result.line if precise else formula.result.stable
    expression = isolate(line.equation, formula.target)
    if expression is None:
        raise TypeError(f"{formula} has no closed form")
    return kernel(expression, precise)


@cache
def _right(formula: Formula) -> Kernel:
    return kernel(formula.result.stable.rhs)


@cache
def _gap(formula: Formula) -> Kernel:
    equation = formula.result.stable.equation
    return kernel(equation.lhs - equation.rhs)
