"""Sections in SI floats, with their measures compiled from the ``section-*`` relations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.roots import Function, rising_root
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import LENGTH
from units.text import Text

HYDRAULIC_RADIUS = Formula("section-properties", "Rh")
HYDRAULIC_DEPTH = Formula("section-properties", "Dh")

_FIRST = {
    "circle": ("phi",),
    "parabola": ("cp", "T"),
    "rounded-rectangle": ("ya", "phi", "Ta", "Pa", "Aa", "Ma"),
    "rounded-triangle": ("ya", "phi", "Ta", "Pa", "Aa", "Ma"),
}
"""What a shape's measures are written in terms of, in the order of working out."""


_SMOOTH = ("rectangle", "wide", "trapezoid", "triangle", "parabola", "circle")


def measures(
    shape: str, uneven: bool, values: dict[str, Any], names: Sequence[str], use: Callable[..., Any]
) -> list[Any]:
    """A shape's measures, as numbers or as expressions, according to how each formula is used."""
    relation = f"section-{shape}"
    for name in _FIRST.get(shape, ()):
        values[name] = use(Formula(relation, name), **values)
    return [use(Formula(relation, "uneven " * uneven + name), **values) for name in names]


class Subsection(NamedTuple):
    """One part of a section, for its conveyance."""

    area: Floats
    perimeter: Floats
    top_width: Callable[[], Floats]
    """Worked out on demand, since only Kozeny's formula needs it."""


@dataclass(frozen=True)
class Shape:
    """A section whose area and section factor both rise steadily with its depth."""

    name: str
    sizes: dict[str, Floats]
    """Its dimensions, by symbol."""
    top: Floats = np.inf
    """The greatest depth that it can hold."""

    def arrays(self) -> list[Floats]:
        return list(self.sizes.values())

    @property
    def is_rectangular(self) -> bool:
        return self.name in ("rectangle", "wide")

    @property
    def is_closed(self) -> bool:
        return self.name == "circle"

    def resized(self, **sizes: Floats) -> Shape:
        return replace(self, sizes=self.sizes | sizes)

    def measure(self, y: Floats, *names: str) -> list[Floats]:
        """Any of the area ``A``, the perimeter ``P``, the top width ``T`` and the moment ``Az``."""
        return measures(
            self.name, "m2" in self.sizes, {**self.sizes, "y": y}, names, Formula.__call__
        )

    @property
    def key(self) -> str | None:
        """What the fast paths know it by; None for a shape that is not smooth enough for them."""
        return self.name + " uneven" * ("m2" in self.sizes) if self.name in _SMOOTH else None

    @property
    def join(self) -> Floats | None:
        """The height at which a rounded section's arcs meet their tangents."""
        if "ya" not in _FIRST.get(self.name, ()):
            return None
        return Formula(f"section-{self.name}", "ya")(y=np.inf, **self.sizes)

    def room(self, y: Floats) -> Floats:
        """How far a depth is from the bed, the top, or a corner in the boundary."""
        return np.minimum(y, self.top - y)

    def picked(self, pick: Function) -> Shape:
        """For some of its cases only."""
        return replace(self, sizes={n: pick(v) for n, v in self.sizes.items()}, top=pick(self.top))

    def parts(self, y: Floats) -> list[Subsection]:
        area, perimeter = self.measure(y, "A", "P")
        return [Subsection(area, perimeter, lambda: self.measure(y, "T")[0])]

    def depth_where(
        self, function: Function, low: Floats = 0.0, high: Floats = np.inf, last: bool = False
    ) -> Floats:
        """The first, or the last, depth at which a function rises through zero; else NaN."""
        high = np.minimum(high, self.top)
        return rising_root(function, np.where(low > 0, low, np.minimum(high, 1.0)), low, high)

    def require_held(self, cases: Cases, depth: Floats) -> None:
        """Fail the cases whose given depth the section cannot hold."""
        text = Text(
            "depth must be at most {top}, the height of the section; got {got}.",
            "depth debe ser a lo sumo {top}, la altura de la sección; se recibió {got}.",
        ).fill(top=Amount(self.top, LENGTH, 6), got=Amount(depth, LENGTH, 6))
        cases.require(depth <= self.top * (1 + 1e-14), text, InputError)

    def held(self, cases: Cases, depth: Floats, wet: bool = True) -> Floats:
        """The given depth, once checked. A change of units may leave it a hair over the top."""
        if wet:
            dry = Text(
                "depth must be above zero; got 0.", "depth debe ser mayor que cero; se recibió 0."
            )
            cases.require(depth > 0, dry, InputError)
        if np.ndim(self.top) == 0 and self.top == np.inf:
            return depth
        self.require_held(cases, depth)
        return np.minimum(depth, self.top)

    def require_found(self, cases: Cases, depth: Floats, what: Text) -> None:
        """Fail the cases in which the depth that was sought lies above the section."""
        if self.is_closed:
            text = Text(
                "the pipe fills: {what} would pass its crown at {top}.",
                "el tubo se llena: {what} rebasaría su clave, a {top}.",
            )
        else:
            text = Text(
                "the channel overtops: {what} would pass its lower bank at {top}.",
                "el canal se desborda: {what} rebasaría su margen más baja, a {top}.",
            )
        found = ~np.isnan(depth) | np.isinf(self.top)
        cases.require(found, text.fill(what=what, top=Amount(self.top, LENGTH, 6)))

    def outline(self, height: float) -> tuple[Floats, Floats]:
        """Points of the boundary from left to right, up to a height, for one case."""
        z = min(height, self.top) * (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
        (width,) = self.measure(z, "T")
        right = width / 2 + 0 * z
        if "m2" in self.sizes:
            right = self.sizes.get("b", 0) / 2 + self.sizes["m2"] * z
        return np.concatenate([(right - width)[::-1], right]), np.concatenate([z[::-1], z])
