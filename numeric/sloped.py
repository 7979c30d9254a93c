"""The hydraulic jump on a sloping bed."""

from dataclasses import dataclass
from typing import Literal

from derive.symbols import Fr, L, theta
from derive.topics.sloped_jump import G, K, X, d1, d2
from numeric.calculation import calculation, exactly_one
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.oblique import require_supercritical
from numeric.results import Results, about
from numeric.roots import rising_root
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import ANGLE
from units.reading import Quantity
from units.text import Text

_RATIO = Formula("sloped-jump", "ratio")
_DEPTH = Formula("sloped-jump", "depth ratio", "d2")
_G_FITTED = Formula("rajaratnam-jump", "G")
_WITH_LENGTH = Formula("sloped-jump", "with length", "r")
_G_FROM_RATIO = Formula("sloped-jump", "quadratic", "G")
_G_EXPLICIT = Formula("sloped-jump", "with length ratio")
_LENGTH = Formula("sloped-jump", "length")
_STEEPEST = Formula("sloped-jump", "steepest", "theta_max")


@dataclass(frozen=True, repr=False)
class SlopedJump(Results):
    downstream_depth: Quantity = about(d2)
    g_factor: float = about(G)
    length: Quantity = about(L)


@calculation(
    "The jump on a sloping rectangular channel",
    "El salto en un canal rectangular con pendiente",
    depth=d1,
    froude=Fr,
    angle=theta,
    shape_factor=K,
    length_ratio=X,
)
def sloped_jump(
    cases: Cases,
    *,
    depth: Floats,
    froude: Floats,
    angle: Floats,
    shape_factor: Floats = 1,
    length: Floats = None,
    length_ratio: Floats = None,
    method: Literal["momentum", "rajaratnam"] = "momentum",
) -> SlopedJump:
    """The depth after a jump whose own weight pushes it down the bed.

    d₂/d₁ = (√(1 + 8 G²) − 1)/2, with G = Fr₁/√(cos θ − K L sin θ/(d₂ − d₁)) (Chow, 1959). Depths
    are normal to the bed. Give the ``length`` L along the bed, or ``length_ratio``, which is L over
    the rise in depth. With ``method="rajaratnam"``, G is a fit to the angle alone and there is no
    length. See ``sloped-jump`` and ``rajaratnam-jump``.

    >>> round(sloped_jump(depth="10 cm", froude=4, angle="5 deg", length_ratio=3).g_factor, 3)
    4.667
    """
    require_supercritical(cases, froude)
    if method == "rajaratnam":
        unused = Text(
            "Rajaratnam's fit takes no length, length_ratio or shape_factor.",
            "el ajuste de Rajaratnam no recibe length, length_ratio ni shape_factor.",
        )
        cases.require(
            length is None and length_ratio is None and shape_factor == 1, unused, InputError
        )
        cases.valid_for("rajaratnam-jump", theta=angle)
        factor = _G_FITTED(Fr1=froude, theta=angle)
        return SlopedJump(_DEPTH(r=_RATIO(G=factor), d1=depth), factor, None)
    exactly_one(length=length, length_ratio=length_ratio)
    known = {"d1": depth, "Fr1": froude, "theta": angle, "K": shape_factor}
    if length is None:
        with scratch():
            steepest = _STEEPEST(K=shape_factor, X=length_ratio)
        text = Text(
            "with length_ratio {ratio} and shape_factor {shape} the angle must be below {limit},"
            " not {got}; on so steep a slope no depth can hold the jump's weight.",
            "con length_ratio {ratio} y shape_factor {shape} el ángulo debe ser menor que {limit},"
            " no {got}; con tanta pendiente ningún tirante sostiene el peso del salto.",
        ).fill(ratio=Amount(length_ratio), shape=Amount(shape_factor))
        text = text.fill(limit=Amount(steepest, ANGLE), got=Amount(angle, ANGLE, 6))
        cases.require(angle < steepest * (1 - 1e-14), text)
        factor = _G_EXPLICIT(X=length_ratio, **known)
        downstream = _DEPTH(r=_RATIO(G=factor), d1=depth)
        return SlopedJump(downstream, factor, _LENGTH(X=length_ratio, d1=depth, d2=downstream))

    with scratch():
        level = _RATIO(G=froude)  # the slope can only add to this
    ratio = rising_root(
        lambda x: -_WITH_LENGTH.gap(r=x, d2=_DEPTH(r=x, d1=depth), L=length, **known),
        level,
        low=(1 + level) / 2,
    )
    with scratch():
        downstream = _DEPTH(r=ratio, d1=depth)
    _WITH_LENGTH.noted(ratio, by_search=True, d2=downstream, L=length, **known)
    return SlopedJump(_DEPTH(r=ratio, d1=depth), _G_FROM_RATIO(r=ratio), length)
