"""Runs a calculation backwards: finds the argument that gives a wanted result."""

from __future__ import annotations

import warnings
from collections.abc import Callable

import numpy as np
import sympy as sp

from derive.meanings import MEANINGS
from numeric.branches import pick_branch
from numeric.cases import Cases
from numeric.scan import all_roots
from units.boundary import Amount, Floats
from units.errors import RangeWarning
from units.kinds import Kind
from units.text import Text


def invert(
    forward: Callable[[Floats], Floats],
    wanted: Amount,
    *,
    result: str,
    name: str,
    symbol: sp.Symbol,
    kind: Kind,
    branch: str | None,
) -> Floats:
    """The SI value of one argument, for one case. ``forward`` gives NaN where it has no answer."""
    allowed = MEANINGS[symbol].range
    harmless = (allowed.low + allowed.high) / 2 if np.isfinite(allowed.high) else 1.0

    def residual(x: Floats, _: Floats) -> Floats:
        ok = allowed.holds(x)
        got = np.where(ok, forward(np.where(ok, x, harmless)), np.nan)
        return (got - wanted.value) / (abs(got) + abs(wanted.value) + 1e-300)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        case, roots = all_roots(residual, 1, allowed, [np.ones(1)])
    cases = Cases()
    none = Text(
        "no {name} gives {result} = {wanted} with these data.",
        "ningún valor de {name} da {result} = {wanted} con estos datos.",
    )
    cases.require(len(roots) > 0, none.fill(name=name, result=result, wanted=wanted))
    words = ("lower", "upper")
    return roots[
        pick_branch(cases, case, roots, roots, name=name, kind=kind, words=words, branch=branch)[0]
    ]
