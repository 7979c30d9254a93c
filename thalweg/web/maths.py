"""The engine's formulas, as markup that a template may hold."""

from __future__ import annotations

import sympy as sp
from markupsafe import Markup

from thalweg.render.formats import HtmlFormat
from thalweg.render.page import Math


class Typesetter:
    def __init__(self, lang: str, system: str = "si") -> None:
        self._writer = HtmlFormat(lang, system)

    def __call__(self, formula: Math | sp.Basic) -> Markup:
        row = formula if isinstance(formula, Math) else Math((formula,))
        return Markup(self._writer.cell(row))
