"""Units as an exam prints them, and the ranges from which its data are drawn."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from units.boundary import dimension_of, to_si
from units.dimensions import ONE
from units.errors import InputError, UnitError
from units.kinds import ANGLE, RATIO, Kind, figure, kind_of, unnamed
from units.numbers import normalise, read_number
from units.reading import read, read_unit
from units.text import Text, quoted

_FEWEST_STEPS = 20
_MOST_STEPS = 10**9
_POWERS = {"2": "²", "3": "³"}


@lru_cache(maxsize=512)
def kind_of_unit(unit: str) -> Kind:
    dimension = dimension_of(unit)
    if dimension != ONE:
        return kind_of(dimension) or unnamed(dimension)
    with suppress(UnitError):
        to_si("unit", f"1 {unit}", ANGLE)
        return ANGLE
    return RATIO


@lru_cache(maxsize=512)
def size(unit: str, kind: Kind) -> float:
    """One of a unit, in SI. An error if it does not measure this kind."""
    return float(to_si("unit", f"1 {unit}", kind))


def pretty(unit: str) -> str:
    """``m^3/s`` as m³/s, and ``deg`` as °."""
    squared = re.sub(r"(?:\^|(?<=[a-z]))(?:\(([23])\)|([23])(?![\d.]))", _raised, unit)
    return "°" if unit == "deg" else squared


def _raised(power: re.Match[str]) -> str:
    return _POWERS[power[1] or power[2]]


def bases_and_powers(unit: str) -> list[str]:
    """``m^3/s`` as m, 3 and /s."""
    return re.split(r"\^\(?([\d/]*\d(?=\))|\d+)\)?", unit.replace("*", "·"))


def with_unit(number: str, unit: str) -> str:
    """Joined by a space that does not break."""
    number = re.sub(r"e(-?\d+)", _decade, number).replace("-", "−")
    return number + ("" if pretty(unit) in ("", "°") else "\xa0") + pretty(unit)


def _decade(power: re.Match[str]) -> str:
    return "\xa0×\xa010" + power[1].translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def shown(value: float, unit: str, kind: Kind, digits: int = 4) -> str:
    """An SI value in a unit."""
    return with_unit(figure(value / size(unit, kind), digits), unit)


def typed_unit(typed: str) -> str | None:
    """The unit as it was typed, or None if the text is more than a number and one unit."""
    reading, text = read(typed), normalise(typed).lstrip("+- ")
    number = read_number(text, 0, None)
    unit = text[number[1] :].strip() if number else text
    with suppress(UnitError):
        if not reading.ratio and read_unit(unit) == reading.unit:
            return unit
    return None


@dataclass(frozen=True)
class Span:
    """The round values low, low + step, … in one unit."""

    low: Decimal
    step: Decimal
    count: int
    unit: str

    @classmethod
    def of(cls, text: str) -> Span:
        """From our own shorthand: ``"2..8/0.5 m"``, or ``"9.81 m/s^2"`` for one value."""
        numbers, _, unit = text.partition(" ")
        if ".." not in numbers:
            return cls(Decimal(numbers), Decimal(0), 1, unit)
        low, high, step = map(Decimal, re.split(r"\.\.|/", numbers))
        return cls(low, step, int((high - low) / step) + 1, unit)

    def number(self, index: int) -> Decimal:
        return self.low + index * self.step

    def printed(self, index: int) -> str:
        number = self.number(index)
        tiny = 0 < abs(number) < Decimal("0.0001")
        return with_unit(
            figure(float(number), 12) if tiny else f"{number.normalize():f}", self.unit
        )


def read_span(name: str, given: object, kind: Kind) -> Span:
    """A lecturer's range: one value, ``[low, high]`` or ``[low, high, step]``."""
    ends = range_ends(name, given)
    values = [float(to_si(name, end, kind)) for end in ends]
    unit = typed_unit(ends[0])
    unit = kind.unit(read(ends[0]).system or "si") if unit is None else unit
    low, *rest = (Decimal(f"{value / size(unit, kind):.10g}") for value in values)
    if not all(map(math.isfinite, values)):
        raise _bad_range(name, given)
    if not rest or rest[0] == low:
        return Span(low, Decimal(0), 1, unit)
    high = rest[0]
    if high < low or (rest[1:] and not (high - low) / _MOST_STEPS < rest[1]):
        raise _bad_range(name, given)
    step = rest[1] if rest[1:] else Decimal(10) ** ((high - low) / _FEWEST_STEPS).adjusted()
    first = low if rest[1:] else math.ceil(low / step) * step
    return Span(first, step, int((high - first) / step) + 1, unit)


def range_ends(name: str, given: object) -> list[str]:
    ends = given if isinstance(given, list) else [given]
    if not 1 <= len(ends) <= 3 or any(type(end) not in (str, int, float) for end in ends):
        raise _bad_range(name, given)
    return [str(end) for end in ends]


def _bad_range(name: str, given: object) -> InputError:
    text = Text(
        "{name} needs one value, [low, high] or [low, high, step], in rising order; got {got}.",
        "{name} requiere un valor, [mínimo, máximo] o [mínimo, máximo, paso], en orden creciente;"
        " se recibió {got}.",
    )
    return InputError(text.fill(name=name, got=quoted(given)))
