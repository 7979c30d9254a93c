"""The measures of a section."""

from dataclasses import dataclass

import numpy as np

from derive.symbols import A, Dh, P, Rh, T, Z, zb
from numeric.calculation import calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.results import Results, about, unbounded
from numeric.shapes import HYDRAULIC_DEPTH, HYDRAULIC_RADIUS, Shape
from units.boundary import Floats
from units.reading import Quantity

_SECTION_FACTOR = Formula("section-properties", "Z")
_CENTROID = Formula("section-properties", "zb")


@dataclass(frozen=True, repr=False)
class Geometry(Results):
    area: Quantity = about(A)
    wetted_perimeter: Quantity = about(P)
    top_width: Quantity = about(T)
    hydraulic_radius: Quantity = about(Rh)
    hydraulic_depth: Quantity = unbounded(Dh)
    section_factor: Quantity = unbounded(Z)
    centroid_depth: Quantity = about(zb)


@calculation(
    "Area, perimeter and the other measures of a section",
    "Área, perímetro y demás medidas de una sección",
)
def geometry(cases: Cases, section: Shape, *, depth: Floats) -> Geometry:
    """The measures of the water in a section. See ``section-properties`` and each ``section-*``.

    A full pipe has no surface, so its hydraulic depth and section factor are infinite.

    >>> from thalweg import Trapezoid
    >>> round(geometry(Trapezoid("6 m", 2), depth="2 m").area.m_as("m^2"), 9)
    20.0
    """
    depth = section.held(cases, depth, wet=False)
    area, perimeter, width, moment = section.measure(depth, "A", "P", "T", "Az")
    means = (
        HYDRAULIC_RADIUS(A=area, P=perimeter),
        HYDRAULIC_DEPTH(A=area, T=width),
        _SECTION_FACTOR(A=area, T=width),
        _CENTROID(A=area, Az=moment),
    )
    return Geometry(area, perimeter, width, *(np.where(depth == 0, 0.0, mean) for mean in means))
