"""The cross-sections that users build. Depths are measured from the lowest point."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from derive.symbols import D, R, b, m
from derive.topics.curved_sections import T0, b_flat, y0
from derive.topics.sections import elevation, m2, station
from numeric.cases import Cases
from numeric.parts import Part, Series, single_values
from numeric.shapes import Shape
from numeric.survey import Survey
from units.boundary import Floats, from_si
from units.errors import InputError
from units.kinds import LENGTH
from units.text import Text


class Section(Part):
    """The base of every cross-section."""

    _example = 'Rectangle(width="2 m")'
    _per_width = False

    @cached_property
    def _as_section(self) -> tuple[str, dict[str, float], int]:
        """For the fast paths, which decline if it fails."""
        if self._core.key is None:
            raise TypeError
        return self._core.key, single_values(self._core.sizes), int(self._per_width)

    def _banks(self, side_slope: object, right_side_slope: object) -> dict[str, Floats]:
        if right_side_slope is None:
            return self._measure(side_slope=side_slope)
        return self._measure(side_slope=side_slope, right_side_slope=right_side_slope)


class Rectangle(Section):
    """A level bed between vertical walls."""

    _takes = {"width": b}

    def __init__(self, width: object) -> None:
        self._keep(_core=Shape("rectangle", self._measure(width=width)))


class Trapezoid(Section):
    """A level bed between straight banks. Side slopes are horizontal over vertical."""

    _takes = {"width": b, "side_slope": m, "right_side_slope": m2}

    def __init__(self, width: object, side_slope: object, right_side_slope: object = None) -> None:
        sizes = self._measure(width=width) | self._banks(side_slope, right_side_slope)
        self._keep(_core=Shape("trapezoid", sizes))


class Triangle(Section):
    """Two straight banks that meet. One of them may be vertical, as in a gutter."""

    _takes = {"side_slope": m, "right_side_slope": m2}

    def __init__(self, side_slope: object, right_side_slope: object = None) -> None:
        sizes = self._banks(side_slope, right_side_slope)
        cases = Cases(sizes.values())
        flat = Text(
            "a triangle needs a side_slope above zero on at least one bank.",
            "un triángulo requiere un side_slope mayor que cero en al menos una margen.",
        )
        cases.require(sum(sizes.values()) > 0, flat, InputError)
        cases.finish([])
        self._keep(_core=Shape("triangle", sizes))


class Circle(Section):
    """A pipe."""

    _takes = {"diameter": D}

    def __init__(self, diameter: object) -> None:
        sizes = self._measure(diameter=diameter)
        self._keep(_core=Shape("circle", sizes, top=sizes["D"]))


class Parabola(Section):
    """The parabola that is ``top_width`` wide at the depth ``at_depth``."""

    _takes = {"top_width": T0, "at_depth": y0}

    def __init__(self, top_width: object, at_depth: object) -> None:
        self._keep(_core=Shape("parabola", self._measure(top_width=top_width, at_depth=at_depth)))


class RoundedRectangle(Section):
    """Vertical walls with rounded corners. ``width`` is the flat bed, so the walls are
    ``width + 2 radius`` apart; with a width of zero it is a U."""

    _takes = {"width": b_flat, "radius": R}

    def __init__(self, width: object, radius: object) -> None:
        self._keep(_core=Shape("rounded-rectangle", self._measure(width=width, radius=radius)))


class RoundedTriangle(Section):
    """Straight banks that are tangent to a circular bottom."""

    _takes = {"side_slope": m, "radius": R}

    def __init__(self, side_slope: object, radius: object) -> None:
        sizes = self._measure(side_slope=side_slope, radius=radius)
        self._keep(_core=Shape("rounded-triangle", sizes))


class Wide(Section):
    """A channel so wide that its banks do not matter. Discharges, areas and forces are per unit
    of width."""

    _per_width = True

    def __init__(self) -> None:
        self._keep(_core=Shape("wide", {"b": np.float64(1)}))


class Surveyed(Section):
    """Ground that runs straight between surveyed points, listed from one bank to the other.

    Two points at one station make a vertical wall. ``divisions`` are stations, such as the edges of
    the flood plains, at which the section is parted so that each part has its own conveyance.
    """

    _takes = {
        "stations": Series(station),
        "elevations": Series(elevation),
        "divisions": Series(station),
    }

    def __init__(self, stations: object, elevations: object, divisions: object = None) -> None:
        x = self._takes["stations"].to_si("stations", stations)
        z = self._takes["elevations"].to_si("elevations", elevations)
        cuts = np.unique(
            self._takes["divisions"].to_si("divisions", [] if divisions is None else divisions)
        )
        _require_a_channel(x, z, cuts)
        self._keep(stations=from_si(x.copy(), LENGTH), elevations=from_si(z.copy(), LENGTH))
        self._keep(**({"divisions": from_si(cuts.copy(), LENGTH)} if len(cuts) else {}))
        if x[0] > x[-1]:
            x, cuts = -x, -cuts[::-1]
        nearest = x[np.argmin(abs(x - cuts[:, None]), axis=1)]
        cuts = np.where(abs(nearest - cuts) < 1e-12 * (x[-1] - x[0]), nearest, cuts)
        added = np.setdiff1d(cuts, x)
        places = np.searchsorted(x, added)
        x, z = np.insert(x, places, added), np.insert(z, places, np.interp(added, x, z))
        heights = z - z.min()
        self._keep(_core=Survey("surveyed", {}, min(heights[0], heights[-1]), x, heights, cuts))


def _require_a_channel(x: Floats, z: Floats, cuts: Floats) -> None:
    if len(x) != len(z) or len(x) < 3:
        raise InputError(
            Text(
                "a survey needs at least 3 points, with an elevation for each station; got {x}"
                " stations and {z} elevations.",
                "un levantamiento requiere al menos 3 puntos, con una cota por estación; se"
                " recibieron {x} estaciones y {z} cotas.",
            ).fill(x=len(x), z=len(z))
        )
    backwards = np.diff(x) * np.sign(x[-1] - x[0]) < 0
    if backwards.any() or x[0] == x[-1]:
        raise InputError(
            Text(
                "stations must run from one bank to the other without turning back; see index {i}.",
                "las estaciones deben ir de una margen a la otra sin retroceder; vea el índice {i}.",
            ).fill(i=int(np.argmax(backwards)) + 1)
        )
    if min(z[0], z[-1]) <= z.min():
        raise InputError(
            Text(
                "the first and last elevations must be above the lowest, or the section holds no water.",
                "la primera y la última cota deben superar a la más baja, o la sección no retiene agua.",
            )
        )
    if np.any((cuts <= x.min()) | (cuts >= x.max())):
        raise InputError(
            Text(
                "divisions must lie between the first station and the last.",
                "las divisiones deben quedar entre la primera estación y la última.",
            )
        )
