"""Hydraulic jumps on a level bed."""

from dataclasses import dataclass

import numpy as np

from derive.symbols import Fr1, L, M, dE, y, y1, y2
from derive.topics.jump import JUMP_KINDS
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.flow import Flow, require_moving
from numeric.kernels import Formula
from numeric.results import Results, about, classify
from numeric.roots import choose
from numeric.shapes import Shape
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
_FALL = Formula("specific-force", "dE")
_LENGTH = Formula("jump-length", "length")
_FROUDE_FOR_RATIO = Formula("sloped-jump", "ratio", "G")


@dataclass(frozen=True, repr=False)
class HydraulicJump(Results):
    upstream_depth: Quantity = about(y1)
    downstream_depth: Quantity = about(y2)
    energy_loss: Quantity = about(dE)
    upstream_froude: float = about(Fr1)
    length: Quantity = about(L)
    kind: str = ""


@calculation(
    "The specific force of a flow", "La fuerza específica de un flujo", returns=M, express="force"
)
def specific_force(
    cases: Cases, section: Shape, *, discharge: Floats, depth: Floats, gravity: Floats = GRAVITY
) -> Quantity:
    """M = A z̄ + Q²/(g A): pressure and momentum flux over the unit weight. See ``specific-force``.

    >>> from thalweg import Rectangle
    >>> specific_force(Rectangle("1 m"), discharge="6 m3/s", depth="1 m", gravity="6 m/s2").m
    6.5
    """
    return Flow(section, discharge, gravity).force(section.held(cases, depth))


@calculation(
    "The depth on the other side of a hydraulic jump",
    "El tirante al otro lado de un salto hidráulico",
    returns=y,
    express="conjugate",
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
    require_moving(cases, Q)
    depth = shape.held(cases, depth)
    if not shape.is_rectangular:
        flow = Flow(shape, Q, g)
        other = flow.conjugate(depth, flow.critical_depth(cases))
        shape.require_found(cases, other, Text("the conjugate depth", "el tirante conjugado"))
        return other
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

    In a rectangle the loss is (y₂ − y₁)³/(4 y₁ y₂). The kind and the length are empirical,
    and in other sections they come with a `RangeWarning`; there the length is that of a jump
    between the same depths in a rectangle. See
    ``conjugate-depths``, ``jump-energy-loss`` and ``jump-length``.

    >>> from thalweg import Rectangle
    >>> hydraulic_jump(Rectangle("2 ft"), discharge="20 cfs", depth="4 in").kind
    'strong'
    """
    other = _conjugate(cases, section, discharge, depth, gravity)
    upstream, downstream = np.minimum(depth, other), np.maximum(depth, other)
    flow = Flow(section, discharge, gravity)
    if section.is_rectangular:
        q = _UNIT_DISCHARGE(Q=discharge, **section.sizes)
        froude = _UPSTREAM_FROUDE(q=q, y1=upstream, g=gravity)
        loss, in_rectangle = _LOSS(y1=upstream, y2=downstream), froude
    else:
        froude = flow.froude(upstream)
        energies = {"E1": flow.energy(upstream), "E2": flow.energy(downstream)}
        with scratch():
            near = flow.near(
                flow.critical_depth(Cases([*section.arrays(), discharge, gravity], "nan"))
            )
            loss = np.maximum(near.jump_loss(upstream, downstream, _FALL(**energies)), 0)
            in_rectangle = _FROUDE_FOR_RATIO(r=downstream / upstream)
        _FALL.noted(loss, **energies)
        rough = Text(
            "the jump's length and kind come from tests in rectangles, and are only a guide in this"
            " section; the length is that between the same depths in a rectangle.",
            "la longitud y el tipo del salto provienen de ensayos en rectángulos, y en esta sección solo"
            " orientan; la longitud es la de un salto entre los mismos tirantes en un rectángulo.",
        )
        cases.warn(False, rough)
    froude = np.maximum(froude, 1)
    return HydraulicJump(
        upstream_depth=upstream,
        downstream_depth=downstream,
        energy_loss=loss,
        upstream_froude=froude,
        length=_LENGTH(y1=upstream, Fr1=np.maximum(in_rectangle, 1)),
        kind=classify(froude, JUMP_KINDS),
    )
