"""Grades one typed quantity against the right one."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pint

from numeric.calculation import one_of
from thalweg.exam.measures import kind_of_unit, size
from thalweg.exam.tolerance import Tolerance, read_tolerance
from units.boundary import Typed, quantity, to_si
from units.dimensions import exact, power_text
from units.errors import InputError, ThalwegError, UnitError
from units.kinds import Kind
from units.reading import read
from units.text import LANGUAGES, Text, quoted

CORRECT, WRONG_VALUE, WRONG_DIMENSION = "correct", "wrong_value", "wrong_dimension"
MISSING_UNIT, UNREADABLE = "missing_unit", "unreadable"

RIGHT = Text("Correct.", "Correcto.")
BLANK = Text("No answer was given.", "No hay respuesta.")
_OFF = Text("The value is outside the tolerance.", "El valor queda fuera de la tolerancia.")
_NO_UNIT = Text(
    "The unit is missing: the answer is {kind}.", "Falta la unidad: la respuesta es {kind}."
)
_OTHER_KIND = Text(
    "The unit does not fit: the answer is {kind}.",
    "La unidad no corresponde: la respuesta es {kind}.",
)
_LABEL = re.compile(r"^\s*(?:[^\W\d][\w ]{0,24})?[=≈~]\s*")


@dataclass(frozen=True)
class Grade:
    """``verdict`` is correct, wrong_value, wrong_dimension, missing_unit or unreadable."""

    verdict: str
    feedback: str


@dataclass(frozen=True)
class Judgement:
    verdict: str
    feedback: Text
    value: float | None = None
    """The answer in SI, if it is a quantity of the right kind."""


def grade_answer(answer: object, *, expected: object, tolerance: str, lang: str = "en") -> Grade:
    """Whether an answer, in any equivalent unit, is within a tolerance of the expected value.

    The tolerance is relative (``"2 %"``), absolute (``"5 mm"``) or in significant figures of the
    expected value (``"3 sf"``). The feedback never gives the expected value away.

    >>> grade_answer("124,5 cm", expected="1.25 m", tolerance="2 %").verdict
    'correct'
    >>> grade_answer("1.25", expected="1.25 m", tolerance="2 %").verdict
    'missing_unit'
    """
    value, kind, unit_size = _expected(expected)
    found = judge(answer, value, kind, read_tolerance(tolerance, kind, unit_size))
    return Grade(found.verdict, found.feedback.render(one_of("lang", lang, LANGUAGES)))


def _expected(given: object) -> tuple[float, Kind, float]:
    """Its SI value, its kind and the size of its unit."""
    if isinstance(given, Mapping) and given.keys() >= {"value", "unit"}:
        given = f"{given['value']} {given['unit']}"
    given = quantity(given) if isinstance(given, str) else given
    powers: Any = given.unit_items() if isinstance(given, pint.Quantity) else ()
    unit = "*".join(power_text(name, exact(power)) for name, power in powers)
    kind = kind_of_unit(unit)
    value = to_si("expected", given, kind)
    if np.ndim(value) or not math.isfinite(value):
        text = Text(
            "expected must be one finite quantity; got {got}.",
            "expected debe ser una sola cantidad finita; se recibió {got}.",
        )
        raise InputError(text.fill(got=quoted(given)))
    return float(value), kind, size(unit, kind)


def judge(
    answer: object, expected: float, kind: Kind, tolerance: Tolerance, decimal: str | None = None
) -> Judgement:
    """``decimal`` is the decimal sign of the file that the answer came from, if that is known."""
    if answer is None or not str(answer).strip():
        return Judgement(UNREADABLE, BLANK)
    try:
        readings = _readings(answer, decimal)
        try:
            values = [to_si("answer", reading, kind) for reading in readings]
        except UnitError:
            verdict, why = (
                (MISSING_UNIT, _NO_UNIT)
                if _is_bare(readings[0])
                else (WRONG_DIMENSION, _OTHER_KIND)
            )
            return Judgement(verdict, why.fill(kind=kind.name))
    except ThalwegError as error:
        return Judgement(UNREADABLE, error.text)
    if np.ndim(values[0]) or not math.isfinite(values[0]):
        return Judgement(UNREADABLE, Text("That is not one number.", "Eso no es un solo número."))
    value = float(min(values, key=lambda found: abs(found - expected)))
    if tolerance.admits(value, expected):
        return Judgement(CORRECT, RIGHT, value)
    return Judgement(WRONG_VALUE, _OFF, value)


def _readings(answer: object, decimal: str | None) -> list[object]:
    """Both meanings of ``1,250``, since the students of one class write numbers in both ways."""
    if not isinstance(answer, str | float):
        return [answer]
    text = _LABEL.sub("", answer) if isinstance(answer, str) else repr(float(answer))
    if decimal != ",":
        with suppress(UnitError):
            return [Typed(text, read(text))]
    return [Typed(text, read(text, sign)) for sign in ",."]


def _is_bare(answer: object) -> bool:
    if isinstance(answer, Typed):
        return not answer.reading.unit
    return not isinstance(answer, pint.Quantity) or not answer.units._units
