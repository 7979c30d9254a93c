"""A calculation's results, as text and as JSON."""

from __future__ import annotations

import math
from collections.abc import Mapping

from derive.meanings import MEANINGS, WORDS
from numeric.calculation import Output
from thalweg.render.formats import aligned
from units.boundary import Amount, in_system
from units.text import Text

DIGITS = 6


def as_json(output: Output) -> object:
    """A quantity in SI, an angle in degrees, or a plain number or word."""
    if output.kind is None:
        return output.value.item()
    value: float | None = float(in_system(output.value, output.kind, "si"))
    value = value if math.isfinite(output.value) else None  # JSON has no infinity
    return {"value": value, "unit": output.kind.si} if output.kind.si else value


def as_word(output: Output, lang: str) -> str:
    word = str(output.value)
    if word in ("True", "False"):
        return (Text("yes", "sí") if output.value else Text("no", "no")).render(lang)
    return WORDS[word].render(lang) if word in WORDS else word


def as_text(outputs: Mapping[str, Output], lang: str, system: str) -> str:
    rows = []
    for name, output in outputs.items():
        if output.kind is None or output.symbol is None:
            rows.append((name, as_word(output, lang), ""))
        else:
            amount = Amount(float(output.value), output.kind, DIGITS)
            shown = amount.render(lang, system)
            rows.append((name, shown, MEANINGS[output.symbol].name.render(lang)))
    return aligned(rows, "")
