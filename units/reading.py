"""Reads a quantity as people type it. No typed text reaches pint's own expression parser."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from functools import lru_cache
from typing import Any

import pint

from units import vocabulary
from units.errors import UnitError
from units.numbers import normalise, out_of_range, read_number
from units.text import Text, quoted

Quantity = Any
"""A pint quantity. Its class belongs to a registry, so no one static type covers it."""

UnitPowers = tuple[tuple[str, Fraction], ...]

LONGEST = 200
_LARGEST_POWER = 12
_NAME = re.compile(r"°[CF]\b|[^\W\d]+|['\"°%‰]")
_POWER = re.compile(
    r" ?\^ ?(?:[({](?P<inside>[+-]?\d+(?:[.,]\d+|/[1-9]\d*)?)[)}]"
    r"|(?P<after>[+-]?\d+(?:[.,]\d+|/[1-9](?![\d.]))?))"
    r"|(?P<joined>-?\d)(?![\d/.,]\d|\d)",
    re.ASCII,
)
_RATIO = re.compile(
    r"(?P<a>[\d., ]*?) ?(?P<first>[hv])?\.? ?(?::| in | en | to ) ?(?P<b>[\d., ]*?) ?"
    r"(?P<second>[hv])?\.?(?: ?\(?(?P<legend>h ?: ?v|v ?: ?h)\)?)?",
    re.IGNORECASE | re.ASCII,
)
_SMALLER = {"degree": {"foot": "arcminute", "inch": "arcsecond"}}
_PARTS = (
    ("mile", "yard", "foot", "inch"),
    ("kilometer", "meter", "centimeter", "millimeter"),
    ("day", "hour", "minute", "second"),
    ("degree", "arcminute", "arcsecond"),
)


_STAND_IN: list[Any] = []


@contextmanager
def standing_in(ureg: Any) -> Iterator[None]:
    """Use a smaller registry for one command, until a unit is named that only pint's own has."""
    _STAND_IN[:] = [] if ureg is None else [ureg]
    try:
        yield
    finally:
        _STAND_IN.clear()


def registry() -> Any:
    """pint's application registry as it is now, which a program may replace."""
    return _STAND_IN[0] if _STAND_IN else pint.get_application_registry().get()  # type: ignore[no-untyped-call]


@dataclass(frozen=True)
class Reading:
    """A number and the unit that was typed with it."""

    value: float
    unit: UnitPowers = ()
    ratio: tuple[float, float, str] | None = None
    """For ``2H:1V``, its two terms and what the first measures: "h", "v" or "" if unsaid."""

    def quantity(self) -> Quantity:
        return registry().Quantity(self.value, pint_unit(self.unit))

    @property
    def system(self) -> str | None:
        """ "us" or "si", or None for a unit that both share, such as a second or a degree."""
        if any(name in vocabulary.US_UNITS for name, _ in self.unit):
            return "us"
        metric = ("meter", "liter", "gram", "newton", "pascal", "hectare", "stokes")
        return "si" if any(name.endswith(metric) for name, _ in self.unit) else None


def pint_unit(unit: UnitPowers) -> Any:
    if _STAND_IN and not all(name in _STAND_IN[0] for name, _ in unit):
        _STAND_IN.clear()
    powers = {name: int(p) if p.denominator == 1 else float(p) for name, p in unit}
    return registry().Unit(registry().UnitsContainer(powers))


@lru_cache(maxsize=4096)
def read(typed: str, decimal: str | None = None) -> Reading:
    """The quantity that the text means, or a `UnitError` that says what is wrong with it."""
    if len(typed) > LONGEST:
        raise _unreadable(typed, Text("it is too long", "es demasiado largo"))
    text = normalise(typed)
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text.startswith(("-", "+")) else text
    if reading := _read_ratio(text, sign, decimal):
        return reading
    number = read_number(text, 0, decimal)
    if not number:
        raise _unreadable(typed, Text("it starts with no number", "no empieza con un número"))
    value, end = number
    end += 2 * bool(re.match(r" 1/[^\W\d]", text[end:]))  # as in 0.3 1/s
    value, unit = _read_parts(text, decimal) or (value, _Units(text[end:], typed).read())
    try:
        return Reading(sign * float(value), unit)
    except OverflowError:
        raise out_of_range(typed) from None


@lru_cache(maxsize=1024)
def read_unit(typed: str) -> UnitPowers:
    """A unit on its own, such as ``m3/s``. ``1``, ``-`` and nothing at all mean a pure number."""
    if len(typed) > LONGEST:
        raise _unreadable(typed, Text("it is too long", "es demasiado largo"))
    text = normalise(typed)
    return () if text == "-" else _Units(text.removeprefix("1"), typed).read()


def split_list(typed: str) -> list[str]:
    """The items of ``0; 2,5; 4 m`` or ``0, 2.5, 4 m``. A unit on the last alone serves them all."""
    text = normalise(typed).strip("[] ")
    items = [item.strip() for item in text.split(";" if ";" in text else ",")]
    last = re.search(r"(?<=[\d.\])]) ?((?![eE][+-]?\d)[^\d\s.,\])/+-].*)$", items[-1])
    if last and all(re.fullmatch(r"[\d.,eE+ -]+", item) for item in items[:-1]):
        return [f"{item} {last[1]}" for item in items[:-1]] + [items[-1].replace("]", "")]
    return items


def _read_ratio(text: str, sign: int, decimal: str | None) -> Reading | None:
    match = _RATIO.fullmatch(text)
    if not match:
        return None
    terms = []
    for term in (match["a"].strip(), match["b"].strip()):
        number = read_number(term, 0, decimal)
        if not number or number[1] != len(term):
            return None
        terms.append(float(number[0]))
    first, second = (match["first"] or "").lower(), (match["second"] or "").lower()
    if first and first == second:
        return None
    leads = first or {"h": "v", "v": "h"}.get(second) or (match["legend"] or "")[:1].lower()
    if not leads and re.search(" [ie]n ", text.lower()):
        leads = "v"
    run_first = terms[::-1] if leads == "v" and (first or second or match["legend"]) else terms
    value = sign * run_first[0] / run_first[1] if run_first[1] else math.inf
    return Reading(value, ratio=(sign * terms[0], terms[1], leads))


def _read_parts(text: str, decimal: str | None) -> tuple[Fraction, UnitPowers] | None:
    """A measure in several parts, largest first: ``5 ft 3 in``, ``5'-3"``, ``12° 30'``."""
    parts: list[tuple[Fraction, str]] = []
    at = 0
    while at < len(text):
        number = read_number(text, at, decimal)
        if not number:
            return None
        word = re.compile(rf" ?({_NAME.pattern})\.?(?:,? and | y |, | - |(?<=')-| )?").match(
            text, number[1]
        )
        options = vocabulary.meanings(vocabulary.spelled_out(word[1]), False) if word else set()
        if not word or len(options) != 1 or len(powers := next(iter(options))) != 1:
            return None
        name = powers[0][0]
        if parts and word[1] in "'\"":
            name = _SMALLER.get(parts[0][1], {}).get(name, name)
        parts.append((number[0], name))
        at = word.end()
    names = [name for _, name in parts]
    if len(parts) < 2 or not any(names == [n for n in run if n in names] for run in _PARTS):
        return None
    total = sum(Fraction(registry().convert(float(v), name, names[0])) for v, name in parts)
    return Fraction(total), ((names[0], Fraction(1)),)


class _Units:
    """A unit expression. Whatever follows a slash is below the line, so ``kg/m s`` is kg/(m s)."""

    def __init__(self, text: str, typed: str) -> None:
        self.text = vocabulary.spelled_out(text).strip()
        self.typed = typed
        self.at = 0
        self.shouted = self.text.isupper() and len(_NAME.findall(self.text)) > 1

    def read(self) -> UnitPowers:
        powers = self._product()
        if self.at < len(self.text):
            raise self._stuck()
        if any(abs(power) > _LARGEST_POWER for power in powers.values()):
            raise out_of_range(self.typed)
        unit = tuple((name, power) for name, power in powers.items() if power)
        offset = any(name in ("degree_Celsius", "degree_Fahrenheit") for name, _ in unit)
        if offset and (len(unit) > 1 or unit[0][1] != 1):
            return tuple((re.sub("^degree_", "delta_degree_", n), p) for n, p in unit)
        return unit

    def _product(self) -> dict[str, Fraction]:
        total: dict[str, Fraction] = {}
        side = 1
        while self.at < len(self.text) and self.text[self.at] not in ")]":
            gap = re.compile(r"\.? ?([/*]?) ?").match(self.text, self.at)
            assert gap
            self.at = gap.end()
            if self.at == len(self.text) and not gap[1]:
                break
            side = -1 if gap[1] == "/" else side
            for name, power in self._factor().items():
                total[name] = total.get(name, Fraction(0)) + side * power
        return total

    def _factor(self) -> dict[str, Fraction]:
        if self.text.startswith(("(", "["), self.at):
            self.at += 1
            powers = self._product()
            if self.at == len(self.text):
                raise self._stuck()
            self.at += 1
        elif name := _NAME.match(self.text, self.at):
            self.at = name.end()
            powers = {unit: Fraction(power) for unit, power in self._meaning(name[0])}
        else:
            raise self._stuck()
        raised = _POWER.match(self.text, self.at)
        if not raised or (raised["joined"] and self.text[self.at - 1] in "'\"°%‰"):
            return powers
        self.at = raised.end()
        exponent = Fraction(raised[raised.lastgroup or 0].replace(",", "."))
        return {unit: power * exponent for unit, power in powers.items()}

    def _meaning(self, name: str) -> vocabulary.Powers:
        options = vocabulary.meanings(name, self.shouted)
        if len(options) == 1:
            return next(iter(options))
        if options:
            why = Text(
                "{name} is ambiguous: write {options}", "{name} es ambiguo: escriba {options}"
            )
            spelled = " / ".join(sorted(option[0][0] for option in options))
            raise _unreadable(self.typed, why.fill(name=quoted(name), options=spelled))
        _STAND_IN.clear()
        try:
            known = registry().get_name(name.replace("°", "deg"))
        except (pint.PintError, ValueError):
            why = Text("{name} is no known unit", "{name} no es una unidad conocida")
            why = why.fill(name=quoted(name))
            if close := get_close_matches(name.lower(), vocabulary.names(), n=1, cutoff=0.75):
                why += Text("(did you mean {unit}?)", "(¿quiso decir {unit}?)").fill(unit=close[0])
            raise _unreadable(self.typed, why) from None
        return ((known, 1),) if known else ()

    def _stuck(self) -> UnitError:
        if rest := self.text[self.at :]:
            why = Text("{rest} is no unit", "{rest} no es una unidad").fill(rest=quoted(rest))
        else:
            why = Text("its unit is incomplete", "su unidad está incompleta")
        return _unreadable(self.typed, why)


def _unreadable(typed: str, why: Text) -> UnitError:
    return UnitError(
        Text("cannot read {typed}: {why}.", "no se puede leer {typed}: {why}.").fill(
            typed=quoted(typed), why=why
        )
    )
