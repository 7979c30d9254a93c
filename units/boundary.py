"""The boundary between quantities and the plain SI floats on which kernels work."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from numbers import Number
from typing import Any

import numpy as np
import pint

from units.dimensions import ONE, SI_UNITS, Dimension
from units.errors import InputError, UnitError
from units.kinds import ANGLE, RATIO, SIDE_SLOPE, SLOPE, Kind, figure, kind_of
from units.numbers import out_of_range
from units.reading import Quantity, Reading, pint_unit, read, read_unit, registry
from units.text import Text, joined, quoted

Floats = Any
"""A NumPy float or an array of them, in coherent SI units."""


def quantity(text: str) -> Quantity:
    """Read a quantity as people type it, in English or Spanish.

    >>> round(quantity("5 ft 3 in").m_as("m"), 4)
    1.6002
    """
    if not isinstance(text, str):
        raise InputError(
            Text(
                'quantity reads text, such as "1.5 m"; got {got}.',
                'quantity lee texto, como "1.5 m"; se recibió {got}.',
            ).fill(got=quoted(text))
        )
    reading = read(text)
    if not math.isfinite(reading.value):
        raise out_of_range(text)
    return reading.quantity()


def to_si(name: str, given: object, kind: Kind) -> Floats:
    """Check that an argument is of its kind, and return its value in SI."""
    if isinstance(given, str):
        try:
            given = Typed(given, read(given))
        except UnitError as error:
            raise UnitError(joined([name, error.text], ": ")) from None
    if isinstance(given, Typed):
        return _typed_to_si(name, given, kind)
    if isinstance(given, pint.Quantity):
        factor = _factor(name, given, given.units, kind)
        values = _floats(name, given.magnitude, kind)
        return values if factor == 1 else values * factor
    if not isinstance(given, list | tuple | Number) and np.asarray(given).dtype.kind in "OUT":
        given = np.asarray(given).tolist() if np.asarray(given).ndim else given
    if isinstance(given, list | tuple):
        return _floats(name, [to_si(name, part, kind) for part in given], kind)
    values = _floats(name, given, kind)
    if not kind.bare:
        raise _mismatch(name, kind, values if values.ndim == 0 else _ARRAY, _BARE)
    return values


@dataclass(frozen=True)
class Typed:
    """Text that has been read already, under the number convention of its file."""

    text: str
    reading: Reading

    def __str__(self) -> str:
        return self.text


def from_si(values: Floats, kind: Kind) -> Quantity:
    """Wrap a kernel's result: SI units, angles in degrees, ratios as plain floats."""
    values = np.degrees(values) if kind is ANGLE else values
    values = float(values) if np.ndim(values) == 0 else values
    return registry().Quantity(values, _unit(registry(), kind.si)) if kind.si else values


def quick_reader(name: str, kind: Kind) -> Callable[[Any], float]:
    """`to_si` for one value at a time, which remembers each unit's factor. It raises on arrays."""
    factors: dict[object, float] = {}

    def read_one(given: Any) -> float:
        if type(given) is str:
            return text_value(given)
        if isinstance(given, float) or type(given) is int:
            return float(given) if kind.bare else math.nan
        number, key = given._magnitude, (given._REGISTRY, given._units)
        if not (isinstance(number, float) or type(number) is int):
            raise TypeError
        if (factor := factors.get(key)) is None:
            factor = factors[key] = _factor(name, given, given.units, kind)
        return float(number) * factor

    @lru_cache(maxsize=1024)
    def text_value(text: str) -> float:
        return float(to_si(name, text, kind))

    return read_one


def quick_writer(kind: Kind) -> Callable[[float], Quantity]:
    """`from_si` for one Python float that is no angle."""

    @lru_cache(maxsize=1)
    def made_of(ureg: Any) -> tuple[Any, Any]:
        return ureg.Quantity, _unit(ureg, kind.si)._units

    def write_one(value: float) -> Quantity:
        cls, units = made_of(registry())
        # pint's constructor spends a fifth of a whole call on finding that these need no change.
        made = object.__new__(cls)
        made._magnitude, made._units = value, units
        return made

    return write_one if kind.si else float


def in_system(value: Floats, kind: Kind, system: str) -> Floats:
    """An SI value as the number to print beside ``kind.unit(system)``."""
    return value / _scale(_unit(registry(), kind.unit(system)))[0]


@dataclass(frozen=True)
class Amount:
    """An SI value that a message shows in the reader's system of units."""

    value: Floats
    kind: Kind = RATIO
    digits: int = 4

    def number(self, system: str = "si") -> str:
        return figure(float(in_system(self.value, self.kind, system)), self.digits)

    def render(self, lang: str = "en", system: str = "si") -> str:
        unit = self.kind.unit(system)
        return self.number(system) + ("°" if self.kind is ANGLE else f" {unit}" if unit else "")


def dimension_of(unit: str) -> Dimension:
    """The dimension of a typed unit."""
    return Dimension.of(pint_unit(read_unit(unit)).dimensionality)


_BARE = Text("a bare number", "un número sin unidad")
_ARRAY = Text("an array", "un arreglo")


def _typed_to_si(name: str, typed: Typed, kind: Kind) -> Floats:
    reading = typed.reading
    if reading.ratio and kind in (SLOPE, SIDE_SLOPE):
        return np.float64(_incline(name, typed.text, *reading.ratio, kind))
    if not reading.unit and not kind.bare:
        raise _mismatch(name, kind, typed.text.strip(), _BARE)
    factor = _factor(name, typed.text.strip(), pint_unit(reading.unit), kind)
    return np.float64(reading.value * factor)


def _incline(name: str, typed: str, first: float, second: float, leads: str, kind: Kind) -> float:
    """Slopes are rise over run, and side slopes run over rise."""
    if not leads:
        # "1:2" is a bank of 2H:1V in some countries and of 1H:2V in others.
        plain = second == 1 or first == second if kind is SIDE_SLOPE else abs(first) <= second
        if not plain:
            raise UnitError(
                Text(
                    '{name}: {typed} is ambiguous; say which is horizontal, as in "2H:1V".',
                    '{name}: {typed} es ambiguo; indique cuál es la horizontal, como en "2H:1V".',
                ).fill(name=name, typed=quoted(typed))
            )
        leads = "h" if kind is SIDE_SLOPE else "v"
    if (leads == "h") != (kind is SIDE_SLOPE):
        first, second = second, first
    return first / second if second else math.inf


def _floats(name: str, given: object, kind: Kind) -> Floats:
    try:
        if isinstance(given, Number) and not isinstance(given, bool | complex):
            return np.float64(given)  # type: ignore[arg-type]
        values = np.asarray(given)
        if values.dtype.kind in "fiu":
            if isinstance(given, np.ma.MaskedArray):
                values = np.where(given.mask, np.nan, values)
            return values.astype(float, copy=False)[()]
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(
        Text(
            "{name} needs {kind}, or a regular array of them; got {got}.",
            "{name} requiere {kind}, o un arreglo regular de ellos; se recibió {got}.",
        ).fill(name=name, kind=kind.name, got=quoted(given))
    )


@lru_cache(maxsize=256)
def _unit(ureg: Any, text: str) -> Any:
    return pint_unit(read_unit(text))


def _scale(unit: Any) -> tuple[float, Dimension, bool]:
    """A unit's size in coherent SI, its dimension, and whether it holds an angle."""
    return _scale_in(unit._REGISTRY, unit._units)


@lru_cache(maxsize=1024)
def _scale_in(ureg: Any, units: Any) -> tuple[float, Dimension, bool]:
    size, roots = ureg.get_root_units(units)
    size = math.nan if size is None else float(size)
    # Root units differ between registries (pint's own mass is the gram), so measure SI's too.
    for base, power in ureg.get_dimensionality(units).items():
        if si_unit := SI_UNITS.get(base.strip("[]")):
            size /= float(ureg.get_root_units(si_unit)[0]) ** float(power)
    angular = bool(roots._units) and any(not ureg.get_dimensionality(n) for n in roots._units)
    is_angle = dict(roots._units) == {"radian": 1}
    dimension = Dimension.of({k: float(v) for k, v in ureg.get_dimensionality(units).items()})
    return size, dimension if is_angle or not angular else _MIXED, is_angle


_MIXED = Dimension.of({"angle": 1})


def _factor(name: str, given: object, unit: Any, kind: Kind) -> float:
    size, dimension, is_angle = _scale(unit)
    if dimension == kind.dimension and is_angle == (kind is ANGLE):
        return size
    if kind.bare and not unit._units:
        return 1.0
    other = ANGLE if is_angle else None if dimension == _MIXED else kind_of(dimension)
    if isinstance(given, pint.Quantity):
        given = f"{given:~.6g}" if np.ndim(given.magnitude) == 0 else f"{unit:~}" or _ARRAY
    what = other.name if other else Text("of another kind", "de otra clase")
    raise _mismatch(name, kind, given, _BARE if dimension == ONE and not is_angle else what)


def _mismatch(name: str, kind: Kind, got: object, what: Text) -> UnitError:
    either = Text("or", "o")
    examples = [f'"{example}"' for example in kind.examples]
    return UnitError(
        Text(
            "{name} needs {kind}, such as {examples}; got {got}, {what}.",
            "{name} requiere {kind}, como {examples}; se recibió {got}, {what}.",
        ).fill(
            name=name,
            kind=kind.name,
            examples=joined([joined(examples[:-1]), either, examples[-1]], " ")
            if len(examples) > 1
            else examples[0],
            got=got,
            what=what,
        )
    )
