"""Hydraulic jumps on a level bed."""

from dataclasses import dataclass

import numpy as np

from derive.symbols import Fr1, L, dE, y, y1, y2
from derive.topics.jump import JUMP_KINDS
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.results import Results, about, classify
from numeric.roots import choose
from numeric.sections import Shape
from numeric.working import scratch
from units.boundary import Floats
from units.reading import Quantity
from units.text import Text

_UNIT_DISCHARGE = Formula("conjugate-depths", "unit discharge")
_UPSTREAM_FROUDE = Formula("conjugate-depths", "upstream froude")
_DOWNSTREAM_FROUDE = Formula("conjugate-depths", "downstream froude")
_DOWNSTREAM = Formula("conjugate-depths", "downstream", "y2")
_UPSTREAM = Formula("conjugate-depths", "upstream")
_LOSS = Formula("jump-energy-loss", "loss")
_LENGTH = Formula("jump-length", "length")


@dataclass(frozen=True, repr=False)
class HydraulicJump(Results):
    upstream_depth: Quantity = about(y1)
    downstream_depth: Quantity = about(y2)
    energy_loss: Quantity = about(dE)
    upstream_froude: float = about(Fr1)
    length: Quantity = about(L)
    kind: str = ""


@calculation(
    "The depth on the other side of a hydraulic jump",
    "El tirante al otro lado de un salto hidráulico",
    returns=y,
)
def conjugate_depth(
    cases: Cases, section: Shape, *, discharge: Floats, depth: Floats, gravity: Floats = GRAVITY
) -> Quantity:
    """The depth with the same specific force, on the other side of critical flow.

    In a rectangle, y₂/y₁ = (√(1 + 8 Fr₁²) − 1)/2 (Bélanger, 1841). See ``conjugate-depths``.

    >>> from thalweg import Rectangle
    >>> round(conjugate_depth(Rectangle("2 ft"), discharge="20 cfs", depth="4 in").m_as("ft"), 3)
    4.155
    """
    return _conjugate(cases, section, discharge, depth, gravity)


def _conjugate(cases: Cases, shape: Shape, Q: Floats, depth: Floats, g: Floats) -> Floats:
    still = Text(
        "discharge must be above zero: still water has no jump.",
        "discharge debe ser mayor que cero: en agua quieta no hay salto.",
    )
    cases.require(Q > 0, still)
    q = _UNIT_DISCHARGE(Q=Q, **shape.sizes)
    with scratch():
        froude = _UPSTREAM_FROUDE(q=q, y1=depth, g=g)
    return choose(
        froude >= 1,
        lambda: _DOWNSTREAM(y1=depth, Fr1=_UPSTREAM_FROUDE.noted(froude, q=q, y1=depth, g=g)),
        lambda: _UPSTREAM(y2=depth, Fr2=_DOWNSTREAM_FROUDE.noted(froude, q=q, y2=depth, g=g)),
    )


@calculation(
    "Depths, loss, kind and length of a jump on a level bed",
    "Tirantes, pérdida, tipo y longitud de un salto con fondo horizontal",
)
def hydraulic_jump(
    cases: Cases, section: Shape, *, discharge: Floats, depth: Floats, gravity: Floats = GRAVITY
) -> HydraulicJump:
    """The jump that has ``depth`` on either of its sides.

    In a rectangle the loss is (y₂ − y₁)³/(4 y₁ y₂). The kind and the length are empirical. See
    ``conjugate-depths``, ``jump-energy-loss`` and ``jump-length``.

    >>> from thalweg import Rectangle
    >>> hydraulic_jump(Rectangle("2 ft"), discharge="20 cfs", depth="4 in").kind
    'strong'
    """
    other = _conjugate(cases, section, discharge, depth, gravity)
    upstream, downstream = np.minimum(depth, other), np.maximum(depth, other)
    q = _UNIT_DISCHARGE(Q=discharge, **section.sizes)
    froude = np.maximum(_UPSTREAM_FROUDE(q=q, y1=upstream, g=gravity), 1)
    return HydraulicJump(
        upstream_depth=upstream,
        downstream_depth=downstream,
        energy_loss=_LOSS(y1=upstream, y2=downstream),
        upstream_froude=froude,
        length=_LENGTH(y1=upstream, Fr1=froude),
        kind=classify(froude, JUMP_KINDS),
    )
