"""Evaluates expressions on arrays of floats, to find where a root is worth refining.

It walks the expression. `lambdify` would generate and run source code, which a user's equation
must never become.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np
import sympy as sp

from derive.elementary import ELEMENTARY

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **ELEMENTARY,
    "Add": lambda *terms: reduce(np.add, terms),
    "Mul": lambda *factors: reduce(np.multiply, factors),
    "Min": lambda *values: reduce(np.minimum, values),
    "Max": lambda *values: reduce(np.maximum, values),
    "Pow": np.power,
    "Abs": np.abs,
}

_STEPS = np.linspace(-2.9, 2.9, 59)
_NODES = (1 + np.tanh(np.pi / 2 * np.sinh(_STEPS))) / 2
_WEIGHTS = 0.1 * np.pi / 4 * np.cosh(_STEPS) / np.cosh(np.pi / 2 * np.sinh(_STEPS)) ** 2


def rough(expression: sp.Expr, values: Mapping[sp.Symbol, Any]) -> Any:
    """The value in double precision, NaN where there is none."""
    with np.errstate(all="ignore"):
        return _rough(expression, values)


def _rough(node: sp.Expr, values: Mapping[sp.Symbol, Any]) -> Any:
    if node.is_Symbol:
        return values[node]
    if node.is_Rational:
        return np.float64(node.p / node.q if abs(node.p) < 1e300 * min(node.q, 10**8) else np.nan)
    if node.is_NumberSymbol or node.is_Float:
        return np.float64(node)
    if hasattr(node, "definition"):
        return _rough(node.definition(), values)
    if isinstance(node, sp.Integral) and len(node.limits) == 1 and len(node.limits[0]) == 3:
        variable, *ends = node.limits[0]
        start, end = (np.asarray(_rough(e, values))[..., None] for e in ends)
        inside = {symbol: np.asarray(value)[..., None] for symbol, value in values.items()}
        inside[variable] = start + (end - start) * _NODES
        return np.sum(_rough(node.function, inside) * (end - start) * _WEIGHTS, axis=-1)
    function = _FUNCTIONS.get(type(node).__name__)
    return function(*(_rough(arg, values) for arg in node.args)) if function else np.float64("nan")
