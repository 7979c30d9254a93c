"""A symbol's letters, for the writers that cannot read LaTeX."""

from __future__ import annotations

import re
from functools import lru_cache

import sympy as sp

from thalweg.render.notation import symbol_latex, symbol_text


@lru_cache(maxsize=1024)
def stem_and_index(symbol: sp.Symbol) -> tuple[str, str]:
    text = re.sub(r"\\bar\{(.)\}", "\\1\u0304", symbol_latex(symbol))
    text = re.sub(r"\\math(?:it|rm)|[{}]", "", text)
    text = re.sub(r"\\([A-Za-z]+) ?", lambda name: symbol_text(sp.Symbol(name[1])), text)
    stem, _, index = text.partition("_")
    return stem, index
