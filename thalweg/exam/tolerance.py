"""How far an answer may be from the right one."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from thalweg.exam.measures import pretty
from units.boundary import Floats, to_si
from units.errors import InputError
from units.kinds import Kind
from units.numbers import normalise
from units.reading import read
from units.text import Text, quoted

_FIGURES = re.compile(r"(\d{1,2}) ?(?:s\.? ?f\.?|c\.? ?s\.?|sig\.? ?figs?\.?)", re.IGNORECASE)
_SLACK = 1e-9
"""The edge of the band is inside it, whatever a change of units does to the last digit."""


@dataclass(frozen=True)
class Tolerance:
    text: str
    way: Literal["relative", "absolute", "figures"]
    amount: float
    unit_size: float = 1.0
    """Significant figures are those of the value in a unit of this size."""

    def band(self, expected: Floats) -> Floats:
        """The greatest error allowed, in SI."""
        if self.way != "figures":
            return self.amount * (abs(expected) if self.way == "relative" else 1)
        with np.errstate(all="ignore"):
            decade = np.floor(np.log10(abs(expected) / self.unit_size) + 1e-12)
        return 0.5 * 10 ** (decade + 1 - self.amount) * self.unit_size

    def admits(self, value: Floats, expected: Floats) -> Floats:
        return abs(value - expected) <= self.band(expected) * (1 + _SLACK) + 1e-14 * abs(expected)

    def parts(self, one: Floats, other: Floats) -> Floats:
        """Whether no answer could pass for both values."""
        return abs(one - other) > 1.05 * (self.band(one) + self.band(other))

    def render(self, lang: str = "en", system: str = "si") -> str:
        if self.way == "figures":
            figures = Text("{n} significant figures", "{n} cifras significativas")
            return figures.fill(n=self.amount).render(lang)
        return "±" + pretty(self.text.lstrip("± ")).replace(" ", "\xa0")


def read_tolerance(given: object, kind: Kind, unit_size: float = 1.0) -> Tolerance:
    """From ``"2 %"``, ``"5 mm"`` or ``"3 sf"``."""
    text = normalise(str(given)).removeprefix("+/-").lstrip("± ")
    if figures := _FIGURES.fullmatch(text):
        found = Tolerance(text, "figures", float(figures[1]), unit_size)
    elif text.endswith("%"):
        found = Tolerance(text, "relative", read(text).value / 100)
    else:
        found = Tolerance(text, "absolute", float(to_si("tolerance", text, kind)))
    if not math.isfinite(found.amount) or found.amount < (1 if figures else 0):
        advice = Text(
            'tolerance must be like "2 %", "5 mm" or "3 sf", and not negative; got {got}.',
            'tolerance debe ser como "2 %", "5 mm" o "3 sf", y no negativa; se recibió {got}.',
        )
        raise InputError(advice.fill(got=quoted(given)))
    return found
