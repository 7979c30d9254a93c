"""Specific energy, and the depths that it fixes."""

from derive.symbols import E, y2, yc
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.flow import Flow, require_moving
from numeric.kernels import Formula
from numeric.shapes import Shape
from units.boundary import Floats
from units.reading import Quantity
from units.text import Text

_ALTERNATE = Formula("alternate-depths", "y2")


@calculation(
    "The specific energy of a flow",
    "La energía específica de un flujo",
    returns=E,
    express="energy",
)
def specific_energy(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    depth: Floats,
    alpha: Floats = 1,
    angle: Floats = "0 deg",
    gravity: Floats = GRAVITY,
) -> Quantity:
    """E = y cos θ + α Q²/(2 g A²), with the depth normal to the bed. See ``specific-energy``.

    >>> from thalweg import Wide
    >>> specific_energy(Wide(), discharge="6 m2/s", depth="1 m", gravity="9 m/s2").m_as("m")
    3.0
    """
    return Flow(section, discharge, gravity, alpha, angle).energy(section.held(cases, depth))


@calculation(
    "The depth of least specific energy",
    "El tirante de mínima energía específica",
    returns=yc,
    express="critical",
)
def critical_depth(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    alpha: Floats = 1,
    angle: Floats = "0 deg",
    gravity: Floats = GRAVITY,
) -> Quantity:
    """The depth at which α Q² T = g A³ cos θ. See ``critical-depth``.

    A surveyed section can have several. The one with the least energy is given, with a warning.

    >>> from thalweg import Wide
    >>> round(critical_depth(Wide(), discharge="50 m2/s", gravity="9.81 m/s2").m_as("m"), 2)
    6.34
    """
    return Flow(section, discharge, gravity, alpha, angle).critical_depth(cases)


@calculation(
    "The other depth with the same specific energy",
    "El otro tirante con la misma energía específica",
    returns=y2,
)
def alternate_depth(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    depth: Floats,
    alpha: Floats = 1,
    angle: Floats = "0 deg",
    gravity: Floats = GRAVITY,
) -> Quantity:
    """The depth on the other side of critical flow, as under a gate. See ``alternate-depths``.

    A jump loses energy, so its other depth is `conjugate_depth` and not this.

    >>> from thalweg import Wide
    >>> flow = {"discharge": "2 m2/s", "gravity": "1.5 m/s2"}
    >>> round(alternate_depth(Wide(), depth="1 m", **flow).m_as("m"), 9)
    2.0
    """
    require_moving(cases, discharge)
    depth = section.held(cases, depth)
    flow = Flow(section, discharge, gravity, alpha, angle)
    if section.is_rectangular:
        return _ALTERNATE(y=depth, Fr=flow.froude(depth))
    other = flow.alternate(depth, flow.critical_depth(cases))
    section.require_found(cases, other, Text("the alternate depth", "el tirante alterno"))
    return other
