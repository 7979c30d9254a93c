"""The base of the frozen dataclasses in which several results come back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field, fields
from typing import Any

import numpy as np
import sympy as sp

from derive.meanings import MEANINGS
from units.kinds import ANGLE, figure


def about(symbol: sp.Symbol) -> Any:
    """A field that holds a value of this symbol. Any other field holds a word or a count."""
    return field(metadata={"symbol": symbol})


def unbounded(symbol: sp.Symbol) -> Any:
    """A field like `about`, whose true value can be infinite."""
    return field(metadata={"symbol": symbol, "unbounded": True})


def classify(values: Any, limits: Mapping[str, float]) -> Any:
    """For each value, the first word whose upper limit it does not pass."""
    words = np.array([*limits, ""])
    return words[np.searchsorted(list(limits.values()), values)]


class Results:
    """Prints one result to a line."""

    def __repr__(self) -> str:
        rows = []
        for part in fields(self):  # type: ignore[arg-type]
            value = getattr(self, part.name)
            if value is None:
                continue
            if symbol := part.metadata.get("symbol"):
                number = getattr(value, "magnitude", value)
                text = (
                    np.array2string(number, precision=5) if np.ndim(number) else figure(number, 5)
                )
                unit = f" {value.units:~P}" if hasattr(value, "units") else ""
                value = text + ("°" if MEANINGS[symbol].kind is ANGLE else unit)
            rows.append((part.name, value))
        width = max(len(name) for name, _ in rows)
        return "\n".join([type(self).__name__, *(f"  {n:{width}}  {v}" for n, v in rows)])
