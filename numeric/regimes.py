"""The numbers that describe a flow: Froude's, Reynolds's, α and β."""

from dataclasses import dataclass

import numpy as np

from derive.symbols import A, Fr, Q, Re, V, alpha
from derive.topics.log_law import u
from derive.topics.velocity import FROUDE_REGIMES, REYNOLDS_REGIMES, beta_m
from numeric.calculation import GRAVITY, VISCOSITY, calculation
from numeric.cases import Cases
from numeric.flow import VELOCITY, Flow
from numeric.kernels import Formula
from numeric.parts import Series
from numeric.results import Results, about, classify
from numeric.shapes import HYDRAULIC_RADIUS, Shape
from numeric.survey import Survey
from numeric.working import scratch
from units.boundary import Floats
from units.errors import InputError
from units.reading import Quantity
from units.text import Text

_REYNOLDS = Formula("reynolds-number", "Re")
_STRIP = Formula("velocity-coefficients", "dQ")
_ALPHA = Formula("velocity-coefficients", "alpha")
_BETA = Formula("velocity-coefficients", "beta_m")


@calculation(
    "The Froude number of a flow", "El número de Froude de un flujo", returns=Fr, express="froude"
)
def froude_number(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    depth: Floats,
    alpha: Floats = 1,
    angle: Floats = "0 deg",
    gravity: Floats = GRAVITY,
) -> Floats:
    """Fr = V/√(g Dₕ cos θ/α), where Dₕ is the area over the top width. See ``froude-number``.

    >>> from thalweg import Wide
    >>> froude_number(Wide(), discharge="6 m2/s", depth="1 m", gravity="9 m/s2")
    2.0
    """
    return Flow(section, discharge, gravity, alpha, angle).froude(section.held(cases, depth))


@dataclass(frozen=True, repr=False)
class FlowRegime(Results):
    velocity: Quantity = about(V)
    froude: float = about(Fr)
    reynolds: float = about(Re)
    froude_regime: str = ""
    reynolds_regime: str = ""


@calculation(
    "Whether a flow is subcritical or supercritical, and laminar or turbulent",
    "Si un flujo es subcrítico o supercrítico, y laminar o turbulento",
)
def flow_regime(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    depth: Floats,
    viscosity: Floats = VISCOSITY,
    gravity: Floats = GRAVITY,
) -> FlowRegime:
    """The Reynolds number is on the hydraulic radius. See ``froude-number`` and ``reynolds-number``.

    >>> from thalweg import Wide
    >>> flow_regime(Wide(), discharge="0.1 L/s/m", depth="2 mm").reynolds_regime
    'laminar'
    """
    depth = section.held(cases, depth)
    froude = Flow(section, discharge, gravity).froude(depth)
    area, perimeter = section.measure(depth, "A", "P")
    velocity = VELOCITY(Q=discharge, A=area)
    reynolds = _REYNOLDS(V=velocity, Rh=HYDRAULIC_RADIUS(A=area, P=perimeter), nu=viscosity)
    regimes = classify(froude, FROUDE_REGIMES), classify(reynolds, REYNOLDS_REGIMES)
    return FlowRegime(velocity, froude, reynolds, *regimes)


@dataclass(frozen=True, repr=False)
class VelocityCoefficients(Results):
    alpha: float = about(alpha)
    beta: float = about(beta_m)
    discharge: Quantity = about(Q)
    area: Quantity = about(A)
    velocity: Quantity = about(V)


@calculation(
    "α and β from the velocities measured in a surveyed section",
    "α y β a partir de las velocidades medidas en una sección levantada",
    velocities=Series(u),
)
def velocity_coefficients(
    cases: Cases, section: Shape, *, depth: Floats, velocities: Floats
) -> VelocityCoefficients:
    """α = A² Σu³ΔA/Q³ and β = A Σu²ΔA/Q². See ``velocity-coefficients``.

    ``velocities`` has one mean velocity for each strip between two points of the survey. A dry
    strip's is ignored, and a vertical wall may have one or not.

    >>> from thalweg import Surveyed
    >>> ditch = Surveyed("0, 1, 2 m", "1, 0, 1 m")
    >>> velocity_coefficients(ditch, depth="1 m", velocities="1, 3 m/s").beta
    1.25
    """
    if not isinstance(section, Survey):
        raise InputError(
            Text("section must be a Surveyed one.", "section debe ser de tipo Surveyed.")
        )
    (areas,) = section.strips(section.held(cases, depth), "A")
    sloping = np.diff(section.stations) > 0
    if len(velocities) not in (len(sloping), sloping.sum()):
        text = Text(
            "velocities needs one value for each of the survey's {strips} strips; got {got}.",
            "velocities requiere un valor por cada una de las {strips} franjas; se recibieron {got}.",
        )
        raise InputError(text.fill(strips=int(sloping.sum()), got=len(velocities)))
    areas = areas if len(velocities) == len(sloping) else areas[..., sloping]
    with scratch():
        flows = _STRIP(u=velocities, dA=areas)
    area, discharge = areas.sum(axis=-1), flows.sum(axis=-1)
    cases.require(
        discharge > 0,
        Text("the velocities give no net flow.", "las velocidades no dan caudal neto."),
    )
    sums = {"I2": (flows * velocities).sum(axis=-1), "I3": (flows * velocities**2).sum(axis=-1)}
    energy, momentum = (formula(A=area, Q=discharge, **sums) for formula in (_ALPHA, _BETA))
    return VelocityCoefficients(energy, momentum, discharge, area, VELOCITY(Q=discharge, A=area))
