"""The oblique jump."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from derive.symbols import Fr, Fr2, r
from derive.topics.oblique_jump import beta, delta, delta_max
from numeric.calculation import calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.results import Results, about
from numeric.roots import EPSILON, find_root
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.kinds import ANGLE
from units.reading import Quantity
from units.text import Text

_RATIO = Formula("oblique-jump", "ratio")
_FRONT = Formula("oblique-jump", "front", "beta")
_DEFLECTION = Formula("oblique-jump", "deflection")
_WAVE_ANGLE = Formula("oblique-jump", "deflection", "beta")
_OUTFLOW = Formula("oblique-jump", "outflow")
_DETACHMENT = Formula("oblique-jump", "detachment", "r_d")
_GREATEST = Formula("oblique-jump", "greatest deflection")


@dataclass(frozen=True, repr=False)
class ObliqueJump(Results):
    wave_angle: Quantity = about(beta)
    depth_ratio: float = about(r)
    downstream_froude: float = about(Fr2)
    max_deflection: Quantity = about(delta_max)


def require_supercritical(cases: Cases, froude: Floats) -> None:
    text = Text(
        "froude must be above 1; got {froude}. Only a supercritical inflow can jump, not a"
        " subcritical or critical one.",
        "froude debe ser mayor que 1; se recibió {froude}. Solo salta una llegada supercrítica,"
        " no una subcrítica ni crítica.",
    )
    cases.require(froude > 1, text.fill(froude=Amount(froude, digits=6)))


@calculation(
    "The front where a wall turns a supercritical flow into itself",
    "El frente que se forma cuando una pared desvía un flujo supercrítico hacia sí mismo",
    froude=Fr,
    deflection=delta,
)
def oblique_jump(
    cases: Cases, *, froude: Floats, deflection: Floats, branch: Literal["weak", "strong"] = "weak"
) -> ObliqueJump:
    """Wave angle β, depth ratio r and outflow of an oblique jump in a level channel.

    Fr₁² sin²β = r (r + 1)/2 and r = tan β/tan(β − δ) (Ippen, 1951). Each deflection δ up to
    ``max_deflection`` has two fronts; the weak one is what forms at a wall. See ``oblique-jump``.

    >>> round(oblique_jump(froude=3, deflection="10 deg").wave_angle.m_as("deg"), 2)
    28.92
    """
    require_supercritical(cases, froude)
    square = np.pi / 2
    with scratch():
        last_ratio = _DETACHMENT.root(1.0, _RATIO(Fr1=froude, beta=square), Fr1=froude)
        faintest, parting = (_FRONT(Fr1=froude, r=ratio) for ratio in (1.0, last_ratio))
        greatest = _GREATEST(Fr1=froude, r_d=last_ratio)
    detached = Text(
        "at Froude number {froude} a wall can turn the flow by at most {limit}, not {got};"
        " the jump detaches.",
        "con número de Froude {froude} una pared puede desviar el flujo a lo sumo {limit}, no"
        " {got}; el salto se separa.",
    ).fill(froude=Amount(froude, digits=6), limit=Amount(greatest, ANGLE))
    leeway = 1e-12 + 8 * EPSILON / (froude - 1)  # what the last bit of the Froude number can do
    cases.require(
        deflection <= greatest * (1 + leeway), detached.fill(got=Amount(deflection, ANGLE, 6))
    )
    angle = find_root(
        lambda x: _DEFLECTION(beta=x, r=_RATIO(Fr1=froude, beta=x)) - deflection,
        faintest if branch == "weak" else square,
        parting,
    )
    with scratch():
        ratio = np.maximum(_RATIO(Fr1=froude, beta=angle), 1)
    _WAVE_ANGLE.noted(angle, by_search=True, delta=deflection, r=ratio)
    _RATIO.noted(ratio, Fr1=froude, beta=angle)
    outflow = _OUTFLOW(Fr1=froude, beta=angle, delta=deflection, r=ratio)
    _DETACHMENT.noted(last_ratio, by_search=True, Fr1=froude)
    _GREATEST.noted(greatest, Fr1=froude, r_d=last_ratio)
    return ObliqueJump(angle, ratio, outflow, greatest)
