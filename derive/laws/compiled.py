"""Writes a result of the catalogue as a law's equation, so that it is typed in one place only."""

from __future__ import annotations

from collections.abc import Mapping

import sympy as sp

from derive.catalogue import entry
from derive.meanings import MEANINGS
from derive.special import log10


def from_catalogue(name: str, gives: str = "", spelled: Mapping[str, str] | None = None) -> str:
    """In LaTeX, the relation's equation whose left side is ``gives``, or else its first."""
    found = [r.line.equation for s in entry(name).derivation.systems for r in s.equations]
    equation = next(e for e in found if gives in ("", str(e.lhs)))
    names = {
        symbol: f"{{{MEANINGS[symbol].name.en}}}"
        if MEANINGS[symbol].fixed
        else (spelled or {}).get(symbol.name, symbol.name)
        for symbol in equation.free_symbols
    }
    common = sp.Function("\\log_{10}")
    sides = (side.replace(log10, common) for side in equation.args)
    return " = ".join(
        sp.latex(
            side, symbol_names=names, ln_notation=True, mul_symbol="dot", inv_trig_style="full"
        )
        for side in sides
    )
