"""The single values and the lists of a channel file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from derive.meanings import POSITIVE, Range
from numeric.cases import Cases
from units.boundary import Typed, to_si
from units.errors import InputError
from units.kinds import Kind
from units.reading import Reading, read_unit
from units.text import Text, quoted


def measured(name: str, given: object, kind: Kind, allowed: Range = POSITIVE) -> float:
    """One quantity in SI."""
    require_single(name, given)
    value = _in_si(name, given, kind)
    if not allowed.holds(value):
        cases = Cases()
        cases.within(name, np.float64(value), kind, allowed)
    return value


@lru_cache(maxsize=1024, typed=True)
def _in_si(name: str, given: object, kind: Kind) -> float:
    return float(to_si(name, given, kind))


def optional(
    table: Mapping[str, Any], name: str, kind: Kind, allowed: Range = POSITIVE
) -> float | None:
    return measured(name, table[name], kind, allowed) if name in table else None


def require_single(name: str, given: object) -> None:
    if not isinstance(given, str | int | float) or isinstance(given, bool):
        text = Text(
            "{name} takes one value; got {got}.", "{name} recibe un solo valor; se recibió {got}."
        )
        raise InputError(text.fill(name=name, got=quoted(given)))


def with_unit(given: object, unit: object) -> Any:
    """A list, with the table's ``unit`` given to its bare numbers."""
    if unit is None or not isinstance(given, list):
        return given
    known = read_unit(str(unit))
    return [
        Typed(f"{item} {unit}", Reading(item, known)) if type(item) in (int, float) else item
        for item in given
    ]


def texts(data: object) -> Iterator[str]:
    """Every piece of text in a table, however deep."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, Mapping | list):
        for item in data.values() if isinstance(data, Mapping) else data[:50]:
            yield from texts(item)
