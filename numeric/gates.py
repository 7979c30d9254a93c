"""The sluice gate."""

from dataclasses import dataclass

import numpy as np

from derive.meanings import word
from derive.symbols import Cd, Q, rho, y1, yt
from derive.topics.gates import Cc, Fg, a, yj, ys, yt_max
from numeric.calculation import GRAVITY, calculation, usual
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.results import Results, about
from numeric.roots import choose
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import LENGTH
from units.reading import Quantity
from units.text import Text

_JET = Formula("sluice-gate", "yj")
_FREE = Formula("sluice-gate", "q")
_CONTRACTION = Formula("sluice-gate", "contraction")
_DISCHARGE = Formula("sluice-gate", "Q")
_COEFFICIENT = Formula("sluice-gate", "Cd")
_FREE_THRUST = Formula("sluice-gate", "Fg")
_JET_FROUDE = Formula("conjugate-depths", "upstream froude")
_CONJUGATE = Formula("conjugate-depths", "downstream", "y2")
_GROUP = Formula("drowned-gate", "lam")
_SURFACE = Formula("drowned-gate", "ys")
_DROWNED = Formula("drowned-gate", "q")
_DROWNED_THRUST = Formula("drowned-gate", "Fg")

_REGIMES = word("drowned", "ahogada"), word("free", "libre")


@dataclass(frozen=True, repr=False)
class SluiceGate(Results):
    discharge: Quantity = about(Q)
    vena_contracta: Quantity = about(yj)
    depth_at_gate: Quantity = about(ys)
    max_free_tailwater: Quantity = about(yt_max)
    force: Quantity = about(Fg)
    effective_coefficient: float = about(Cd)
    regime: str = ""


@calculation(
    "Discharge, vena contracta and thrust of a sluice gate, free or drowned",
    "Caudal, vena contracta y empuje de una compuerta, libre o ahogada",
    opening=a,
    upstream_depth=y1,
    tailwater=yt,
    contraction_coefficient=Cc,
)
def sluice_gate(
    cases: Cases,
    *,
    width: Floats,
    opening: Floats,
    upstream_depth: Floats,
    tailwater: Floats = "0 m",
    contraction_coefficient: Floats = None,
    discharge_coefficient: Floats = None,
    density: Floats = usual(rho),
    gravity: Floats = GRAVITY,
) -> SluiceGate:
    """A vertical gate across a level rectangle. See ``sluice-gate`` and ``drowned-gate``.

    The jet contracts to 0.61 of the opening, unless either coefficient is given;
    ``discharge_coefficient`` is that of free flow, in Q = Cd b a √(2 g y₁). The gate drowns once the
    tailwater passes the jet's conjugate depth, and its discharge then falls abruptly.

    >>> sluice_gate(width="3 m", opening="0.4 m", upstream_depth="2 m", tailwater="1.5 m").regime
    'drowned'
    """
    lifted = Text(
        "{name} must be below the upstream depth of {limit}; got {got}.",
        "{name} debe ser menor que el tirante aguas arriba, de {limit}; se recibió {got}.",
    ).fill(limit=Amount(upstream_depth, LENGTH, 6))
    for name, value in (("opening", opening), ("tailwater", tailwater)):
        cases.require(value < upstream_depth, lifted.fill(name=name, got=Amount(value, LENGTH, 6)))
    known = {
        "b": width,
        "a": opening,
        "y1": upstream_depth,
        "yt": tailwater,
        "rho": density,
        "g": gravity,
    }
    contraction = gate_contraction(cases, contraction_coefficient, discharge_coefficient, known)
    known["yj"] = jet = _JET(Cc=contraction, **known)
    free = _FREE(**known)
    limit = _CONJUGATE(y1=jet, Fr1=_JET_FROUDE(q=free, y1=jet, g=gravity))
    drowned = tailwater > limit
    surface = choose(drowned, lambda: _SURFACE(lam=_GROUP(**known), **known), lambda: jet)
    q = choose(drowned, lambda: _DROWNED(ys=surface, **known), lambda: free)
    force = choose(
        drowned, lambda: _DROWNED_THRUST(q=q, ys=surface, **known), lambda: _FREE_THRUST(**known)
    )
    rating = _DISCHARGE(q=q, **known), jet, surface, limit, force, _COEFFICIENT(q=q, **known)
    return SluiceGate(*rating, regime=np.where(drowned, *_REGIMES))  # type: ignore[arg-type]


def gate_contraction(
    cases: Cases, given: Floats, free_coefficient: Floats, known: dict[str, Floats]
) -> Floats:
    """The contraction coefficient: as given, as the discharge coefficient implies, or the usual."""
    if free_coefficient is None:
        return np.float64(usual(Cc)) if given is None else given
    if given is not None:
        raise InputError(
            Text(
                "give contraction_coefficient or discharge_coefficient, not both: each fixes the other.",
                "dé contraction_coefficient o discharge_coefficient, no ambos: cada uno fija al otro.",
            )
        )
    contraction = _CONTRACTION(Cd=free_coefficient, **known)
    text = Text(
        "a discharge_coefficient of {got} would need a jet deeper than the opening.",
        "un discharge_coefficient de {got} pediría un chorro más hondo que la abertura.",
    )
    cases.require(contraction <= 1, text.fill(got=Amount(free_coefficient)), InputError)
    return contraction
