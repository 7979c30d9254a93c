"""Darcy's friction factor."""

import numpy as np

from derive.meanings import POSITIVE
from derive.symbols import f
from derive.topics.uniform import ks0
from numeric.calculation import calculation
from numeric.cases import Cases
from numeric.darcy import LAWS, law_named
from units.boundary import Floats
from units.errors import InputError
from units.kinds import VELOCITY
from units.text import Text


@calculation(
    "Darcy's friction factor",
    "El factor de fricción de Darcy",
    returns=f,
    express="friction",
    law=LAWS,
    roughness=ks0,
)
def friction_factor(
    cases: Cases,
    law: str,
    *,
    roughness: Floats = None,
    hydraulic_radius: Floats,
    velocity: Floats = None,
    viscosity: Floats = None,
) -> Floats:
    """Darcy's f, which is four times Fanning's.

    ``keulegan`` and ``pipe`` integrate the log law from the wall, and ``keulegan-psi`` and
    ``pipe-psi`` from where the velocity is zero; see ``keulegan-integral``. Every other law is a
    relation of its own name. A pipe's diameter is four hydraulic radii. Laws with a Reynolds number
    need ``velocity`` and ``viscosity``; given those, the others warn unless the flow is fully rough.

    >>> round(friction_factor("keulegan", roughness="1 cm", hydraulic_radius="1 m"), 5)
    0.02608
    """
    chosen = law_named(law)
    if chosen.is_viscous and (velocity is None or viscosity is None):
        text = Text(
            'the {law} law needs velocity and viscosity; water has about "1e-6 m^2/s".',
            'la ley {law} requiere velocity y viscosity; el agua tiene cerca de "1e-6 m^2/s".',
        )
        raise InputError(text.fill(law=law))
    if velocity is not None:
        cases.within("velocity", velocity, VELOCITY, POSITIVE)
    chosen.require_roughness(cases, roughness)
    known = np.float64(0) if roughness is None else roughness, hydraulic_radius, velocity, viscosity
    factor = chosen.factor(*known)
    chosen.check(cases, factor, *known)
    return factor
