"""Checks the type of a value in an exam file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from units.errors import InputError
from units.text import Text, quoted

_LONGEST = 10_000


def text_of(name: str, given: object) -> str:
    if not isinstance(given, str) or len(given) > _LONGEST:
        text = Text(
            "{name} needs text in quotes, of at most {most} characters; got {got}.",
            "{name} requiere texto entre comillas, de {most} caracteres a lo sumo; se recibió {got}.",
        )
        raise InputError(text.fill(name=name, most=_LONGEST, got=quoted(given)))
    return given


def list_of(table: Mapping[str, Any], name: str, most: int = 50) -> list[Any]:
    """One item stands for a list of one, and a missing key for an empty list."""
    given = table.get(name, [])
    items = given if isinstance(given, list) else [given]
    if len(items) > most:
        text = Text(
            "{name} takes at most {most} items.", "{name} admite {most} elementos a lo sumo."
        )
        raise InputError(text.fill(name=name, most=most))
    return items


def number_of(name: str, given: Any, low: float, high: float, whole: bool = False) -> Any:
    if type(given) not in ((int,) if whole else (int, float)) or not low <= given <= high:
        what = Text("a whole number", "un entero") if whole else Text("a number", "un número")
        text = Text(
            "{name} needs {what} from {low} to {high}; got {got}.",
            "{name} requiere {what} de {low} a {high}; se recibió {got}.",
        )
        raise InputError(text.fill(name=name, what=what, low=low, high=high, got=quoted(given)))
    return given
