"""Kinds of quantity: what an argument must measure, and the units in which it is shown."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from fractions import Fraction

from units.dimensions import ONE, Dimension, L, M, T
from units.text import Text


@dataclass(frozen=True, eq=False)
class Kind:
    """A dimension with a name. Kernels hold its values in coherent SI units, angles in radians."""

    name: Text
    dimension: Dimension
    si: str
    us: str
    examples: tuple[str, ...]
    bare: bool = False
    """Whether a number with no unit is accepted, as the SI value."""

    def unit(self, system: str) -> str:
        return self.us if system == "us" else self.si

    def __reduce__(self) -> tuple[object, tuple[str, Dimension]]:
        return _known, (self.name.en, self.dimension)


KINDS: list[Kind] = []


def _known(name: str, dimension: Dimension) -> Kind:
    return next((kind for kind in KINDS if kind.name.en == name), None) or unnamed(dimension)


def unnamed(dimension: Dimension) -> Kind:
    """The kind of an empirical constant, or of a passing quantity that has no name of its own."""
    si = str(dimension)
    name = Text(f"a quantity in {si}", f"una cantidad en {si}")
    return Kind(name, dimension, si, re.sub(r"\bm\b", "ft", si), (f"1 {si}",))


def _kind(
    en: str, es: str, dimension: Dimension, si: str, us: str, *examples: str, bare: bool = False
) -> Kind:
    KINDS.append(Kind(Text(en, es), dimension, si, us, examples, bare))
    return KINDS[-1]


RATIO = _kind("a pure number", "un número sin unidad", ONE, "", "", "1.5", bare=True)
SLOPE = _kind("a slope", "una pendiente", ONE, "", "", "0.001", "0.1 %", "1:1000", bare=True)
SIDE_SLOPE = _kind("a side slope", "un talud", ONE, "", "", "2", "2H:1V", bare=True)
ANGLE = _kind(
    "an angle in degrees or radians", "un ángulo en grados o radianes",
    ONE, "deg", "deg", "15 deg", "0.26 rad",
)  # fmt: skip
LENGTH = _kind("a length", "una longitud", L, "m", "ft", "1.5 m", "5 ft")
AREA = _kind("an area", "un área", L**2, "m^2", "ft^2", "4 m^2", "43 ft^2")
VOLUME = _kind("a volume", "un volumen", L**3, "m^3", "ft^3", "2 m^3", "70 ft^3")
TIME = _kind("a time", "un tiempo", T, "s", "s", "30 s", "2 h")
MASS = _kind("a mass", "una masa", M, "kg", "slug", "2 kg", "4 lb")
VELOCITY = _kind("a velocity", "una velocidad", L / T, "m/s", "ft/s", "2 m/s", "6.5 ft/s")
ACCELERATION = _kind(
    "an acceleration", "una aceleración", L / T**2, "m/s^2", "ft/s^2", "9.81 m/s^2", "32.2 ft/s^2"
)
DISCHARGE = _kind(
    "a volume per time", "un volumen por tiempo",
    L**3 / T, "m^3/s", "ft^3/s", "30 m^3/s", "1060 cfs",
)  # fmt: skip
UNIT_DISCHARGE = _kind(
    "a discharge per unit width", "un caudal por unidad de ancho",
    L**2 / T, "m^2/s", "ft^2/s", "2 m^2/s", "20 cfs/ft",
)  # fmt: skip
VISCOSITY = _kind(
    "a kinematic viscosity", "una viscosidad cinemática",
    L**2 / T, "m^2/s", "ft^2/s", "1e-6 m^2/s", "1.08e-5 ft^2/s",
)  # fmt: skip
DENSITY = _kind(
    "a density", "una densidad", M / L**3, "kg/m^3", "slug/ft^3", "1000 kg/m^3", "1.94 slug/ft^3"
)
FORCE = _kind("a force", "una fuerza", M * L / T**2, "N", "lbf", "12 kN", "2700 lbf")
PRESSURE = _kind("a pressure", "una presión", M / L / T**2, "Pa", "lbf/ft^2", "9.8 kPa", "2 psi")
MANNING = _kind(
    "Manning's n", "la n de Manning",
    T / L ** Fraction(1, 3), "s/m^(1/3)", "s/m^(1/3)", "0.015", bare=True,
)  # fmt: skip


FORCE_PER_WIDTH = _kind(
    "a force per unit width", "una fuerza por unidad de ancho",
    M / T**2, "N/m", "lbf/ft", "6 kN/m", "400 lbf/ft",
)  # fmt: skip


SPAN = _kind("a length across", "una longitud transversal", L, "m", "ft", "3 m", "10 ft")
SECTION_FACTOR = _kind(
    "a section factor", "un factor de sección",
    L ** Fraction(5, 2), "m^(5/2)", "ft^(5/2)", "4 m^2.5",
)  # fmt: skip
CHEZY = _kind(
    "Chézy's C", "la C de Chézy",
    L ** Fraction(1, 2) / T, "m^(1/2)/s", "ft^(1/2)/s", "50 m^0.5/s", "90 ft^0.5/s",
)  # fmt: skip
_NARROWER = {DISCHARGE: UNIT_DISCHARGE, AREA: LENGTH, VOLUME: AREA, FORCE: FORCE_PER_WIDTH}
_NARROWER |= {SPAN: RATIO, SECTION_FACTOR: unnamed(L ** Fraction(3, 2))}


def per_width(kind: Kind) -> Kind:
    """What a quantity that grows with the width becomes in a wide channel."""
    return _NARROWER.get(kind, kind)


def kind_of(dimension: Dimension) -> Kind | None:
    """The commonest kind that has this dimension."""
    return next((kind for kind in KINDS if kind.dimension == dimension), None)


def figure(value: float, digits: int) -> str:
    """A number to so many significant digits, in plain decimals where those stay short."""
    if not math.isfinite(value):
        return str(value)
    text = f"{value + 0.0:.{digits}g}"
    if "e+" in text and abs(value) < 1e9:
        return f"{float(text):.0f}"
    return text.replace("e+", "e").replace("e0", "e").replace("e-0", "e-")
