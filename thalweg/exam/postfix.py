"""Formulas in postfix notation, as a key stores them: ``$b $y *`` is b y.

The formula that gives an answer is the one that is stored, so follow-through marks need nothing but
the key. Keys are kept for years: an operator may be added here, but never changed or removed.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp

from derive.meanings import MEANINGS
from derive.special import spelled_out
from numeric.roots import find_root
from units.boundary import Floats
from units.errors import InputError
from units.text import Text, quoted

Values = dict[str, Floats]
"""SI values, by the name of their symbol."""

_BINARY: dict[str, Any] = {
    "+": np.add, "*": np.multiply, "^": np.power, "min": np.minimum, "max": np.maximum,
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
    "and": np.logical_and,
}  # fmt: skip
_UNARY: dict[str, Any] = {
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "asinh": np.arcsinh,
    "acosh": np.arccosh, "atanh": np.arctanh, "exp": np.exp, "log": np.log, "abs": np.abs,
    "sign": np.sign, "cot": lambda x: 1 / np.tan(x), "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
}  # fmt: skip
_SIGNS = {"add": "+", "mul": "*", "pow": "^"}
_SCAN = np.linspace(0, 1, 301)[:, None]


@lru_cache(maxsize=4096)
def postfix(expression: sp.Basic) -> str:
    return " ".join(_tokens(spelled_out(sp.S(expression))))


def _tokens(node: sp.Basic) -> list[str]:
    if node.is_Symbol:
        fixed = node in MEANINGS and MEANINGS[node].fixed
        return _tokens(MEANINGS[node].default) if fixed else [f"${node.name}"]
    if node in (sp.true, sp.false):
        return [str(int(bool(node)))]
    if node.is_Atom:
        return [repr(float(node)).removesuffix(".0")]
    name = type(node).__name__.lower()
    name = node.rel_op if node.is_Relational else _SIGNS.get(name, name)
    if name not in _UNARY and name not in _BINARY:
        text = Text("{name} cannot be used in an exam.", "{name} no puede usarse en un examen.")
        raise InputError(text.fill(name=quoted(name)))
    first, *others = map(_tokens, node.args)
    return [*first, *(t for other in others for t in (*other, name))] if others else [*first, name]


def evaluate(formula: str, values: Mapping[str, Floats]) -> Floats:
    """NaN wherever the formula has no real value."""
    stack: list[Floats] = []
    with np.errstate(all="ignore"):
        for token in formula.split():
            if token in _BINARY:
                right = stack.pop()
                stack.append(_BINARY[token](stack.pop(), right))
            elif token in _UNARY:
                stack.append(_UNARY[token](stack.pop()))
            else:
                stack.append(values[token[1:]] if token[0] == "$" else np.float64(token))
    (result,) = stack
    return result


@dataclass(frozen=True)
class Operation:
    """Gives a symbol the value of a formula, or the value ``between`` two ends that makes it zero."""

    symbol: str
    formula: str
    between: tuple[str, ...] = ()
    where: str = ""
    """If given, the ends may hold several roots, and just one must meet this condition."""

    def value(self, values: Values) -> Floats:
        if not self.between:
            return evaluate(self.formula, values)

        def gap(trial: Floats) -> Floats:
            return evaluate(self.formula, values | {self.symbol: trial})

        low, high = (evaluate(end, values) for end in self.between)
        with np.errstate(all="ignore"):
            if self.where:
                low, high = self._only_crossing(low, high, values)
            root = find_root(gap, low, high)
            # Neither a pole nor an end of a bracket that holds no root is an answer.
            balanced = abs(gap(root)) <= 1e-7 * np.minimum(abs(gap(low)), abs(gap(high))) + 1e-11
        return np.where(balanced, root, np.nan)[()]

    def _only_crossing(self, low: Floats, high: Floats, values: Values) -> tuple[Floats, Floats]:
        grid = low * (high / low) ** _SCAN
        trials = values | {self.symbol: grid}
        grid, gaps, allowed = np.broadcast_arrays(
            grid, evaluate(self.formula, trials), evaluate(self.where, trials)
        )
        signs = np.where(allowed * np.isfinite(gaps), np.where(gaps < 0, -1, 1), 0)
        crossings = signs[:-1] * signs[1:] < 0
        cell, case = np.argmax(crossings, axis=0), np.arange(grid.shape[1])
        single = crossings.sum(axis=0) == 1
        return np.where(single, grid[cell, case], np.nan), grid[cell + 1, case]


def run(operations: Iterable[Operation], known: Mapping[str, Floats]) -> Values:
    """Every value. A symbol that is known already keeps its value, right or wrong."""
    values = dict(known)
    for operation in operations:
        if operation.symbol not in values:
            values[operation.symbol] = operation.value(values)
    return values
