"""Sizing a canal for uniform flow."""

from dataclasses import dataclass

import numpy as np

from derive import symbols
from derive.symbols import S0, b, m, y
from derive.topics.chezy_laws import MATERIALS
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.resistance import Resistance
from numeric.results import Results, about
from numeric.roots import rising_root
from numeric.shapes import Shape
from numeric.uniform import require_fall, require_flow
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.kinds import DISCHARGE
from units.reading import Quantity
from units.text import Text

_BEST_WIDTH = Formula("best-section", "b")


@calculation(
    "The width of a canal that carries a discharge at a depth",
    "El ancho de un canal que lleva un caudal con un tirante dado",
    returns=b,
    slope=S0,
)
def uniform_width(
    cases: Cases,
    *,
    discharge: Floats,
    depth: Floats,
    slope: Floats,
    friction: Resistance,
    side_slope: Floats = 0,
    gravity: Floats = GRAVITY,
) -> Quantity:
    """The bed width of a trapezoid, or of a rectangle, in uniform flow. See ``normal-depth``.

    >>> from thalweg import Manning
    >>> canal = {"depth": "2 m", "slope": 0.001, "friction": Manning(0.025), "side_slope": 2}
    >>> round(uniform_width(discharge="30.723 m^3/s", **canal).m_as("m"), 3)
    6.0
    """
    require_fall(cases, slope)
    banks = Shape("trapezoid", {"b": np.float64(0), "m": side_slope})
    with scratch():
        least = friction.discharge(banks, banks.held(cases, depth), slope, gravity)
    text = Text(
        "the banks alone carry {least} at this depth, so no width gives {got}.",
        "los taludes solos llevan {least} con este tirante, así que ningún ancho da {got}.",
    ).fill(least=Amount(least, DISCHARGE, 6), got=Amount(discharge, DISCHARGE, 6))
    cases.require(discharge > least, text)
    width = rising_root(
        lambda x: friction.discharge(banks.resized(b=x), depth, slope, gravity) / discharge - 1,
        depth,
    )
    friction.check(cases, banks.resized(b=width), depth, slope, gravity)
    return friction.solved(b, width, banks.resized(b=width), depth, slope, gravity)


@dataclass(frozen=True, repr=False)
class BestSection(Results):
    width: Quantity = about(b)
    depth: Quantity = about(y)


@calculation(
    "The trapezoid or rectangle of least area for a discharge",
    "El trapecio o rectángulo de menor área para un caudal",
    slope=S0,
    side_slope=m,
)
def best_section(
    cases: Cases,
    *,
    discharge: Floats,
    slope: Floats,
    friction: Resistance,
    side_slope: Floats = 0,
    gravity: Floats = GRAVITY,
) -> BestSection:
    """The best hydraulic section, in which b = 2 y (√(1 + m²) − m). See ``best-section``.

    >>> from thalweg import Manning
    >>> canal = best_section(discharge="360 cfs", slope=0.00088, friction=Manning(0.015), side_slope=1)
    >>> round(canal.depth.m_as("ft"), 2)
    5.75
    """
    require_fall(cases, slope)
    require_flow(cases, discharge)

    def shape(depth: Floats) -> Shape:
        return Shape("trapezoid", {"b": _BEST_WIDTH(y=depth, m=side_slope), "m": side_slope})

    depth = rising_root(
        lambda x: friction.discharge(shape(x), x, slope, gravity) / discharge - 1, 1.0
    )
    best = shape(depth)
    friction.check(cases, best, depth, slope, gravity)
    return BestSection(best.sizes["b"], friction.solved(y, depth, best, depth, slope, gravity))


@dataclass(frozen=True, repr=False)
class Roughness(Results):
    n: Quantity = about(symbols.n)
    minimum: Quantity = about(symbols.n)
    maximum: Quantity = about(symbols.n)


_BY_NAME = {word: values for name, values in MATERIALS.items() for word in (name.en, name.es)}


@calculation(
    "Manning's n of a material", "La n de Manning de un material", material=tuple(_BY_NAME)
)
def manning_n(cases: Cases, material: str) -> Roughness:
    """The usual n of a lining or a stream, and its range, from Chow's table (1959).

    >>> manning_n("concrete").n.magnitude
    0.013
    """
    least, usual, greatest = _BY_NAME[material]
    return Roughness(usual, least, greatest)
