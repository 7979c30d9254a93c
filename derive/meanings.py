"""What a symbol means: its kind, its names, its range and how it is written."""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass
from typing import Any

import sympy as sp

from units.dimensions import ONE, Dimension
from units.kinds import RATIO, Kind, unnamed
from units.text import Text


@dataclass(frozen=True)
class Range:
    """The values that make physical sense, in SI and radians."""

    low: float = 0.0
    high: float = math.inf
    with_low: bool = False
    with_high: bool = False

    def holds(self, values: Any) -> Any:
        """Whether each value is inside the range; NaN and infinity never are."""
        above = values >= self.low if self.with_low else values > self.low
        below = values <= self.high if self.with_high else values < self.high
        return above & below & (abs(values) < math.inf)


POSITIVE = Range()
FROM_ZERO = Range(with_low=True)
FROM_ONE = Range(1.0, with_low=True)
UP_TO_ONE = Range(high=1.0, with_high=True)
ANY = Range(low=-math.inf)
ACUTE = Range(high=math.pi / 2, with_low=True)


@dataclass(frozen=True)
class Meaning:
    kind: Kind
    arguments: tuple[str, ...]
    """Its names in Python and on the command line; the first is the usual one."""
    name: Text
    range: Range = POSITIVE
    default: sp.Rational | None = None
    latex: str | None = None
    """Given only where the symbol's own name does not spell it."""
    fixed: bool = False
    """An empirical constant: it always has its default value, and is printed as that number."""
    place: tuple[str, int] = ("", 0)
    """Its module and line, which order symbols the same whichever topic was imported first."""


MEANINGS: dict[sp.Symbol, Meaning] = {}
_NAMES: set[str] = set()
WORDS: dict[str, Text] = {}
"""The words that calculations give as results, such as a jump's kind."""


def word(en: str, es: str) -> str:
    """Declare a word that a result can be. Programs get the English; readers get their own."""
    WORDS[en] = Text(en, es)
    return en


def symbol(
    name: str,
    kind: Kind,
    arguments: str,
    en: str,
    es: str,
    within: Range = POSITIVE,
    *,
    default: str | None = None,
    latex: str | None = None,
) -> sp.Symbol:
    """Declare a symbol. One that may be zero is positive to the algebra, and zero by continuity."""
    if name in _NAMES:
        raise ValueError(f"the symbol {name} has a meaning already")
    _NAMES.add(name)
    made = sp.Symbol(name, positive=True) if within.low >= 0 else sp.Symbol(name, real=True)
    caller = sys._getframe(1)
    place = caller.f_globals["__name__"], caller.f_lineno
    value = None if default is None else sp.Rational(default)
    MEANINGS[made] = Meaning(
        kind, tuple(arguments.split()), Text(en, es), within, value, latex, place=place
    )
    return made


def constant(digits: str, unit: Dimension = ONE) -> sp.Symbol:
    """An empirical constant, in the SI unit of a dimension. It keeps its digits and that unit."""
    kind = RATIO if unit == ONE else unnamed(unit)
    made = sp.Symbol(f"{digits} {kind.si}".strip(), positive=True)
    MEANINGS[made] = Meaning(
        kind, (), Text(digits, digits), default=sp.Rational(digits), fixed=True
    )
    return made


def variables(expression: sp.Basic) -> list[sp.Symbol]:
    """The symbols that are not empirical constants, in the order of their declaration."""
    known = (s for s in expression.free_symbols if s in MEANINGS and not MEANINGS[s].fixed)
    return sorted(known, key=lambda symbol: MEANINGS[symbol].place)


def with_constants(expression: sp.Basic) -> sp.Basic:
    """The expression with each empirical constant's value put in."""
    fixed = [s for s in expression.free_symbols if s in MEANINGS and MEANINGS[s].fixed]
    return expression.xreplace({s: MEANINGS[s].default for s in fixed})


def dimensions() -> dict[sp.Symbol, Dimension]:
    return {known: meaning.kind.dimension for known, meaning in MEANINGS.items()}
