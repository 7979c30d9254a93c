"""Lambdifies the catalogue's expressions to source text, and loads that text as a function."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import mpmath
import numpy as np
import sympy as sp

from derive.meanings import MEANINGS, variables, with_constants
from derive.special import STABLE, spelled_out

Kernel = Callable[..., Any]

_NAMESPACES = {
    "numpy": {**vars(np), "reduce": reduce, **STABLE, "number": np.float64},
    "math": {**vars(math), "number": float},
    "mpmath": {**vars(mpmath), "number": mpmath.mpf},
}


def source(arguments: Sequence[sp.Symbol], value: sp.Basic | list[sp.Expr], library: str) -> str:
    """A function of these arguments in order, with common subexpressions taken out."""

    def prepared(expression: sp.Basic) -> sp.Basic:
        return with_constants(expression if library == "numpy" else spelled_out(expression))

    body = [*map(prepared, value)] if isinstance(value, list) else prepared(value)
    modules = [STABLE, "numpy"] if library == "numpy" else [library]
    text = inspect.getsource(sp.lambdify(arguments, body, modules, cse=True, docstring_limit=0))
    return "def kernel(" + text.partition("(")[2]


def keyword_source(expression: sp.Basic, library: str) -> str:
    """A function of keywords named after the symbols. It ignores others, and fills in defaults."""
    symbols = variables(expression)
    defaults = {s: MEANINGS[s].default for s in symbols}
    names = [
        s.name if d is None else f"{s.name}=number({d.p}) / {d.q}" for s, d in defaults.items()
    ]
    body = source(symbols, expression, library).partition("\n")[2]
    return f"def kernel({', '.join([*['*'] * bool(names), *names, '**_'])}):\n{body}"


def load(text: str, library: str) -> Kernel:
    """Only ever given text that `source` made from the catalogue, never anything of a user's."""
    found: dict[str, Kernel] = {}
    exec(text, _NAMESPACES[library], found)
    return found["kernel"]
