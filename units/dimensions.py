"""Physical dimensions with exact rational exponents.

pint keeps exponents as floats, in which 2/3 + 1/3 need not be 1. Manning's formula needs it to be.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

SI_UNITS = {
    "mass": "kg",
    "length": "m",
    "time": "s",
    "temperature": "K",
    "current": "A",
    "substance": "mol",
    "luminosity": "cd",
}


def exact(exponent: float | Fraction) -> Fraction:
    """The simple fraction that a floating-point exponent stands for, if there is one."""
    simple = Fraction(exponent).limit_denominator(1000)
    return simple if abs(float(simple) - float(exponent)) < 1e-9 else Fraction(exponent)


def power_text(name: str, exponent: Fraction) -> str:
    if exponent == 1:
        return name
    return f"{name}^{exponent}" if exponent.denominator == 1 else f"{name}^({exponent})"


@dataclass(frozen=True)
class Dimension:
    """A product of powers of the base dimensions."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    @classmethod
    def of(cls, powers: Mapping[str, float | Fraction]) -> Dimension:
        """From a mapping such as pint's ``{"[length]": 3, "[time]": -1}``."""
        exacts = ((base.strip("[]"), exact(power)) for base, power in powers.items())
        return cls(tuple(sorted((base, power) for base, power in exacts if power)))

    def __mul__(self, other: Dimension) -> Dimension:
        total = dict(self.powers)
        for base, power in other.powers:
            total[base] = total.get(base, Fraction(0)) + power
        return Dimension.of(total)

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __pow__(self, exponent: int | Fraction) -> Dimension:
        return Dimension.of({base: power * exponent for base, power in self.powers})

    def __str__(self) -> str:
        """The coherent SI unit, such as ``m^3/s``; ``1`` for a pure number."""
        named = sorted((SI_UNITS.get(base, base), power) for base, power in self.powers)
        above = [power_text(unit, power) for unit, power in named if power > 0]
        below = [power_text(unit, -power) for unit, power in named if power < 0]
        return "/".join(["*".join(above) or "1", *below])


ONE = Dimension()
L = Dimension.of({"length": 1})
M = Dimension.of({"mass": 1})
T = Dimension.of({"time": 1})
