"""Uniform flow."""

from typing import Literal

import numpy as np

from derive.symbols import S0, Q, S
from derive.topics.uniform import Sc, yn
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.express.solvers import solved
from numeric.flow import Flow
from numeric.resistance import Resistance
from numeric.roots import find_peak, find_root
from numeric.shapes import Shape
from numeric.survey import Survey
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.kinds import DISCHARGE, LENGTH, SLOPE
from units.reading import Quantity
from units.text import Text


def require_fall(cases: Cases, slope: Floats) -> None:
    text = Text(
        "uniform flow needs a bed that falls, not a level or adverse one; slope is {got}.",
        "el flujo uniforme requiere un fondo que descienda, no horizontal ni adverso; slope vale {got}.",
    )
    cases.require(slope > 0, text.fill(got=Amount(slope, SLOPE, 6)))


def require_flow(cases: Cases, discharge: Floats) -> None:
    cases.require(
        discharge > 0, Text("discharge must be above zero.", "discharge debe ser mayor que cero.")
    )


@calculation(
    "The discharge of uniform flow",
    "El caudal del flujo uniforme",
    returns=Q,
    express="discharge",
    slope=S0,
)
def uniform_discharge(
    cases: Cases,
    section: Shape,
    *,
    depth: Floats,
    slope: Floats,
    friction: Resistance,
    gravity: Floats = GRAVITY,
) -> Quantity:
    """Q = V A, with V from the friction model. See ``manning``, ``chezy`` and ``darcy-weisbach``.

    >>> from thalweg import Manning, Trapezoid
    >>> canal = {"depth": "2 m", "slope": 0.001, "friction": Manning(0.025)}
    >>> round(uniform_discharge(Trapezoid("6 m", 2), **canal).m_as("m^3/s"), 3)
    30.723
    """
    require_fall(cases, slope)
    depth = section.held(cases, depth, wet=False)
    friction.check(cases, section, depth, slope, gravity)
    return friction.discharge(section, depth, slope, gravity)


@calculation(
    "The depth of uniform flow",
    "El tirante del flujo uniforme",
    returns=yn,
    express="normal",
    slope=S0,
)
def normal_depth(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    slope: Floats,
    friction: Resistance,
    branch: Literal["lower", "upper"] = "lower",
    gravity: Floats = GRAVITY,
) -> Quantity:
    """The depth at which friction balances the weight. See ``normal-depth``.

    A pipe carries most a little below its crown, so between its full-bore discharge and that most
    it has an ``"upper"`` depth too. So can a survey whose flood plains are not divided off.

    >>> from thalweg import Manning, Trapezoid
    >>> canal = {"discharge": "30 m^3/s", "slope": "0.1 %", "friction": Manning(0.025)}
    >>> round(normal_depth(Trapezoid("6 m", 2), **canal).m_as("m"), 3)
    1.976
    """
    require_fall(cases, slope)
    depth = uniform_depth(cases, section, discharge, slope, friction, gravity, branch == "upper")
    friction.check(cases, section, depth, slope, gravity)
    return friction.solved(yn, depth, section, depth, slope, gravity)


def uniform_depth(
    cases: Cases, shape: Shape, Q: Floats, S: Floats, friction: Resistance, g: Floats, upper: bool
) -> Floats:
    """The normal depth. If a pipe fills, the safeguarded solver runs again to say so."""
    if shape.key and friction.key and not upper:
        values = {**shape.sizes, **friction.values, "Q": Q, "S": S, "g": g}
        depth = solved(
            ("normal", shape.key, friction.key),
            values,
            lambda pick: _safe_depth(
                None, shape.picked(pick), pick(Q), pick(S), friction.picked(pick), pick(g), upper
            ),
        )
        if not (shape.is_closed and np.isnan(depth).any()):
            return depth
    return _safe_depth(cases, shape, Q, S, friction, g, upper)


def _safe_depth(
    cases: Cases | None,
    shape: Shape,
    Q: Floats,
    S: Floats,
    friction: Resistance,
    g: Floats,
    upper: bool,
) -> Floats:
    """With no ``cases`` to report to, a case that has no depth is NaN."""
    cases = cases or Cases([*shape.arrays(), *friction.arrays(), Q, S, g], "nan")

    def carried(depth: Floats) -> Floats:
        with scratch():
            return friction.discharge(shape, depth, S, g)

    def excess(depth: Floats) -> Floats:
        return carried(depth) / Q - 1

    if shape.is_closed:
        peak = find_peak(carried, shape.top / 2, shape.top)
        most, full = carried(peak), carried(shape.top)
        fills = Text(
            "the pipe fills: with a free surface it carries at most {most}, not {got}.",
            "el tubo se llena: con superficie libre lleva a lo sumo {most}, no {got}.",
        ).fill(most=Amount(most, DISCHARGE, 6), got=Amount(Q, DISCHARGE, 6))
        cases.require(Q <= most * (1 + 1e-14), fills)
        if upper:
            single = Text(
                "there is an upper normal depth only from the full-bore discharge of {full} up.",
                "solo hay tirante normal superior desde el caudal a tubo lleno, de {full}.",
            )
            cases.require(Q >= full * (1 - 1e-14), single.fill(full=Amount(full, DISCHARGE, 6)))
            return find_root(excess, peak, shape.top)
        depth = np.where(abs(Q / most - 1) <= 1e-14, peak, shape.depth_where(excess, high=peak))
        return np.where(Q == 0, 0.0, depth)[()]

    lowest = np.where(Q == 0, 0.0, shape.depth_where(excess))[()]
    shape.require_found(cases, lowest, Text("the normal depth", "el tirante normal"))
    highest = shape.depth_where(excess, last=True) if isinstance(shape, Survey) else lowest
    if upper:
        single = Text(
            "this flow has only one normal depth.", "este flujo tiene un solo tirante normal."
        )
        cases.require(highest > lowest, single)
        return highest
    another = Text(
        'the flow is also uniform at a depth of {other} (branch="upper");'
        " divisions at the flood plains give one depth.",
        'el flujo también es uniforme con un tirante de {other} (branch="upper");'
        " con divisions en las llanuras hay uno solo.",
    )
    cases.warn(~(highest > lowest), another.fill(other=Amount(highest, LENGTH, 6)))
    return lowest


@calculation("The slope of uniform flow", "La pendiente del flujo uniforme", returns=S)
def uniform_slope(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    depth: Floats,
    friction: Resistance,
    gravity: Floats = GRAVITY,
) -> Floats:
    """The slope on which this depth is normal, which is also its friction slope on any bed.

    >>> from thalweg import Manning, Wide
    >>> round(uniform_slope(Wide(), discharge="2 m2/s", depth="1 m", friction=Manning(0.02)), 9)
    0.0016
    """
    depth = section.held(cases, depth)
    slope = friction.slope(section, depth, discharge, gravity)
    with cases.only_where(discharge > 0):
        friction.check(cases, section, depth, slope, gravity)
    return slope


@calculation(
    "The slope on which uniform flow is critical",
    "La pendiente con que el flujo uniforme es crítico",
    returns=Sc,
)
def critical_slope(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    friction: Resistance,
    alpha: Floats = 1,
    gravity: Floats = GRAVITY,
) -> Floats:
    """The friction slope at critical depth; a steeper bed is hydraulically steep. See ``critical-slope``.

    >>> from thalweg import Manning, Rectangle
    >>> flume = {"discharge": "100 L/s", "friction": Manning(0.015), "alpha": 1.1}
    >>> round(critical_slope(Rectangle("0.6 m"), **flume), 5)
    0.00646
    """
    require_flow(cases, discharge)
    depth = Flow(section, discharge, gravity, alpha).critical_depth(cases)
    slope = friction.slope(section, depth, discharge, gravity)
    friction.check(cases, section, depth, slope, gravity)
    return slope
