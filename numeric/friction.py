"""Darcy's friction factor."""

from typing import Literal

from derive.symbols import f
from numeric.calculation import calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.kinds import LENGTH
from units.text import Text

_LAW = "keulegan-integral"


@calculation("Darcy's friction factor", "El factor de fricción de Darcy", returns=f)
def friction_factor(
    cases: Cases,
    law: Literal["keulegan", "keulegan-psi", "pipe", "pipe-psi"],
    *,
    roughness: Floats,
    hydraulic_radius: Floats,
    velocity: Floats = None,
    viscosity: Floats = None,
) -> Floats:
    """Darcy's f, which is four times Fanning's.

    >>> round(friction_factor("keulegan", roughness="1 cm", hydraulic_radius="1 m"), 5)
    0.02608
    """
    place, size = ("pipe", "R") if law.startswith("pipe") else ("wide", "y")
    known = {"ks": roughness, size: Formula(_LAW, f"{place} size")(Rh=hydraulic_radius)}
    if law.endswith("psi"):
        psi = Formula(_LAW, "psi")()
        with scratch():
            limit = Formula(_LAW, f"{place} share", "ks")(p=1.0, psi=psi, **known)
        factor = Formula(_LAW, f"{place} psi")(p=Formula(_LAW, f"{place} share")(psi=psi, **known))
    else:
        with scratch():
            limit = Formula(_LAW, f"{place} classic", "ks")(f0=float("inf"), **known)
        factor = Formula(_LAW, f"{place} classic")(**known)
    text = Text(
        "the {law} law needs a roughness below {limit} ({ratio} hydraulic radii), not {got};"
        " past that it leaves no forward flow.",
        "la ley {law} requiere una rugosidad menor que {limit} ({ratio} radios hidráulicos), no"
        " {got}; más allá no deja flujo hacia delante.",
    ).fill(law=law, limit=Amount(limit, LENGTH), got=Amount(roughness, LENGTH, 6))
    cases.require(roughness < limit, text.fill(ratio=Amount(limit / hydraulic_radius)))
    cases.valid_for(_LAW, ks=roughness, Rh=hydraulic_radius)
    return factor
