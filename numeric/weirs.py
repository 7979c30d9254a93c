"""Weirs."""

from dataclasses import dataclass

import numpy as np

from derive.symbols import H, L, Q, V, m, yc
from derive.topics.weirs import LONG_CREST, MODULAR_LIMIT, Cw, Ht, Nc, Pw, gamma, kh
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.results import Results, about
from numeric.roots import choose
from units.boundary import Amount, Floats
from units.errors import InputError
from units.reading import Quantity
from units.text import Text

_RECTANGULAR = Formula("sharp-weir", "Q")
_TRAPEZOIDAL = Formula("trapezoidal-weir", "Q")
_EFFECTIVE_WIDTH = Formula("contracted-weir", "be")
_REHBOCK = Formula("rehbock-weir", "Cd")
_NOTCH = Formula("v-notch-weir", "plain")
_CORRECTED_NOTCH = Formula("v-notch-weir", "Q")
_BY_HEIGHT = Formula("broad-weir", "by height")
_IDEAL_CREST = Formula("broad-weir", "Cw")
_BROAD = Formula("broad-weir", "Q")
_UNIT_DISCHARGE = Formula("critical-depth", "q")
_CRITICAL = Formula("critical-depth", "yc")
_VELOCITY = Formula("froude-number", "V")


def _check_tailwater(cases: Cases, head: Floats, tailwater: Floats, limit: float) -> None:
    if tailwater is None:
        return
    share = Amount(100 * tailwater / head, digits=3)
    backwards = Text(
        "tailwater_head must be below head, or nothing flows.",
        "tailwater_head debe ser menor que head, o nada fluye.",
    )
    cases.require((tailwater < head) | (tailwater <= 0), backwards)
    text = Text(
        "the weir is submerged: the tailwater stands at {got} % of the head, above the limit of"
        " {limit} %, so it passes less than this free discharge.",
        "el vertedor está ahogado: la descarga alcanza el {got} % de la carga, sobre el límite del"
        " {limit} %, así que pasa menos que este caudal libre.",
    )
    cases.warn(tailwater <= limit * head, text.fill(got=share, limit=100.0 * limit))


@calculation(
    "Discharge over a sharp-crested rectangular or trapezoidal weir",
    "Caudal sobre un vertedor rectangular o trapecial de cresta delgada",
    returns=Q,
    head=H,
    crest_height=Pw,
    contractions=Nc,
    side_slope=m,
    tailwater_head=Ht,
)
def sharp_weir(
    cases: Cases,
    *,
    head: Floats,
    width: Floats,
    discharge_coefficient: Floats = None,
    crest_height: Floats = None,
    contractions: Floats = 0,
    side_slope: Floats = 0,
    tailwater_head: Floats = None,
    gravity: Floats = GRAVITY,
) -> Quantity:
    """Q = (2/3) Cd b √(2g) H^(3/2). See ``sharp-weir`` and ``trapezoidal-weir``.

    With no ``discharge_coefficient``, Rehbock's is taken from ``crest_height``. Each of the
    ``contractions`` takes H/10 from the width (Francis). A ``tailwater_head`` above the crest gives
    a warning.

    >>> round(sharp_weir(head="0.3 m", width="2 m", crest_height="0.6 m").m_as("m^3/s"), 3)
    0.632
    """
    _check_tailwater(cases, head, tailwater_head, 0.0)
    if discharge_coefficient is None:
        text = Text(
            "give discharge_coefficient, or a crest_height above zero from which to estimate it.",
            "dé discharge_coefficient, o un crest_height mayor que cero con que estimarlo.",
        )
        if crest_height is None:
            raise InputError(text)
        cases.require(crest_height > 0, text, InputError)
        cases.valid_for("rehbock-weir", H=head, Pw=crest_height)
        discharge_coefficient = _REHBOCK(H=head, Pw=crest_height)
    if np.any(contractions):
        with cases.only_where(contractions > 0):
            cases.valid_for("contracted-weir", H=head, b=width)
        cases.meets("contracted-weir", H=head, b=width, Nc=contractions)
        width = _EFFECTIVE_WIDTH(b=width, Nc=contractions, H=head)
    known = {"H": head, "b": width, "m": side_slope, "Cd": discharge_coefficient, "g": gravity}
    return choose(side_slope > 0, lambda: _TRAPEZOIDAL(**known), lambda: _RECTANGULAR(**known))


@calculation(
    "Discharge over a sharp-crested triangular weir",
    "Caudal sobre un vertedor triangular de cresta delgada",
    returns=Q,
    angle=gamma,
    head_correction=kh,
    tailwater_head=Ht,
)
def v_notch_weir(
    cases: Cases,
    *,
    head: Floats,
    angle: Floats,
    discharge_coefficient: Floats,
    head_correction: Floats = "0 m",
    tailwater_head: Floats = None,
    gravity: Floats = GRAVITY,
) -> Quantity:
    """Q = (8/15) Cd tan(γ/2) √(2g) H^(5/2), where γ is the whole angle. See ``v-notch-weir``.

    Cd is about 0.585 at 90°. ``head_correction`` is added to the head (Shen, 1981).

    >>> round(v_notch_weir(head="0.2 m", angle="90°", discharge_coefficient=0.585).m_as("L/s"), 1)
    24.7
    """
    _check_tailwater(cases, head, tailwater_head, 0.0)
    known = {
        "H": head,
        "gamma": angle,
        "Cd": discharge_coefficient,
        "kh": head_correction,
        "g": gravity,
    }
    corrected = (head_correction > 0) & (head > 0)
    return choose(corrected, lambda: _CORRECTED_NOTCH(**known), lambda: _NOTCH(**known))


@dataclass(frozen=True, repr=False)
class BroadWeir(Results):
    discharge: Quantity = about(Q)
    weir_coefficient: float = about(Cw)
    critical_depth: Quantity = about(yc)
    approach_velocity: Quantity = about(V)


@calculation(
    "Discharge over a broad-crested weir",
    "Caudal sobre un vertedor de cresta ancha",
    crest_height=Pw,
    crest_length=L,
    tailwater_head=Ht,
)
def broad_weir(
    cases: Cases,
    *,
    head: Floats,
    width: Floats,
    crest_height: Floats = None,
    discharge_coefficient: Floats = 1,
    crest_length: Floats = None,
    tailwater_head: Floats = None,
    gravity: Floats = GRAVITY,
) -> BroadWeir:
    """Q = Cd Cw b √g H^(3/2), across a rectangle of the weir's own width. See ``broad-weir``.

    ``head`` is the level above the crest. Cw allows for the velocity of approach; with no
    ``crest_height`` there is none, and Cw is (2/3)^(3/2). A ``crest_length`` over 3 heads, or a
    ``tailwater_head`` over 0.8 of the head, gives a warning.

    >>> round(broad_weir(head="0.3 m", width="2 m", crest_height="0.3 m").weir_coefficient, 4)
    0.5789
    """
    _check_tailwater(cases, head, tailwater_head, MODULAR_LIMIT)
    if crest_length is not None:
        text = Text(
            "the crest is over {limit} heads long, so friction on it lowers the discharge.",
            "la cresta mide más de {limit} cargas, así que su fricción reduce el caudal.",
        )
        cases.warn(crest_length <= LONG_CREST * head, text.fill(limit=LONG_CREST))
    ideal = _IDEAL_CREST(xi=0.0) if crest_height is None else _BY_HEIGHT(H=head, Pw=crest_height)
    discharge = _BROAD(Cd=discharge_coefficient, Cw=ideal, b=width, H=head, g=gravity)
    critical = _CRITICAL(q=_UNIT_DISCHARGE(Q=discharge, b=width), g=gravity, theta=0.0)
    approach = (
        0.0 if crest_height is None else _VELOCITY(Q=discharge, A=width * (head + crest_height))
    )
    return BroadWeir(discharge, ideal, critical, approach)
