"""The public function: checks a section, and simulates each of its cases."""

from contextlib import nullcontext
from dataclasses import InitVar, dataclass
from typing import Any, NamedTuple

import numpy as np

from derive.symbols import A, Q, Rh, V, alpha, f, rho
from derive.topics import turbulence as model
from derive.topics.log_law import B, kappa
from derive.topics.uniform import tau
from derive.topics.velocity import beta_m
from numeric.calculation import GRAVITY, calculation, usual
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.progress import showing_progress
from numeric.results import Results, about
from numeric.shapes import HYDRAULIC_RADIUS, Shape
from numeric.turbulence.fields import Fields, fields_of
from numeric.turbulence.limits import check_constants, check_flow, outline_of, warn_of_range
from numeric.turbulence.outline import Outline
from numeric.turbulence.refinement import extrapolated, grid_error, refine
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.errors import NoSolutionError
from units.reading import Quantity
from units.text import Text

_PSI = Formula("k-epsilon-wall", "psi")
_START = Formula("k-epsilon-wall", "start")
_VELOCITY = Formula("darcy-weisbach", "V")
_DISCHARGE = Formula("darcy-weisbach", "Q")
_DENSITY, _KAPPA, _B = usual(rho), usual(kappa), usual(B)
_C_MU, _C_1, _C_2 = usual(model.C_mu), usual(model.c_1), usual(model.c_2)
_SIGMA_K, _SIGMA_E = usual(model.sigma_k), usual(model.sigma_e)


@dataclass(frozen=True, repr=False)
class Simulation(Results):
    """The area, the radius and the means are of the region that flows, beyond ψ ks of the wall."""

    friction_factor: float = about(f)
    discharge: Quantity = about(Q)
    velocity: Quantity = about(V)
    alpha: float = about(alpha)
    beta: float = about(beta_m)
    shear_stress: Quantity = about(tau)
    area: Quantity = about(A)
    hydraulic_radius: Quantity = about(Rh)
    grid_error: float = about(model.grid_error)
    fields: InitVar[Any] = None
    """The `Fields`, or an array of them. As no dataclass field, it stays out of tables and JSON."""

    def __post_init__(self, fields: Any) -> None:
        object.__setattr__(self, "fields", fields)


class _Case(NamedTuple):
    """What one simulation gives, in SI."""

    factor: float
    alpha: float
    beta: float
    shear: float
    area: float
    perimeter: float
    error: float


@calculation(
    "Uniform flow in a section, by the k-ε model of turbulence",
    "Flujo uniforme en una sección, con el modelo de turbulencia k-ε",
    slow=True,
    viscosity=model.nu_m,
    c_mu=model.C_mu,
    c1_epsilon=model.c_1,
    c2_epsilon=model.c_2,
    sigma_k=model.sigma_k,
    sigma_epsilon=model.sigma_e,
    karman_constant=kappa,
    wall_constant=B,
    tolerance=model.tolerance,
    progress=("false", "true"),
)
def simulate_section(
    cases: Cases,
    section: Shape,
    *,
    depth: Floats,
    slope: Floats,
    roughness: Floats,
    viscosity: Floats = "0 m^2/s",
    c_mu: Floats = _C_MU,
    c1_epsilon: Floats = _C_1,
    c2_epsilon: Floats = _C_2,
    sigma_k: Floats = _SIGMA_K,
    sigma_epsilon: Floats = _SIGMA_E,
    karman_constant: Floats = _KAPPA,
    wall_constant: Floats = _B,
    tolerance: Floats = "0.5 %",
    density: Floats = _DENSITY,
    gravity: Floats = GRAVITY,
    progress: Any = False,
) -> Simulation:
    """Darcy's f, the discharge and the fields of a `Wide`, `Rectangle` or `Trapezoid` channel.

    The wall is fully rough, the surface is a rigid lid and there are no secondary currents. The
    mesh is refined until ``grid_error``, a relative error of f, is within ``tolerance``. See
    ``reynolds-uniform-flow``, ``k-epsilon`` and ``k-epsilon-wall``.

    >>> from thalweg import Wide
    >>> flow = simulate_section(Wide(), depth="1.2 m", slope=0.001, roughness="4 cm")
    >>> round(flow.friction_factor, 5)
    0.03823
    """
    constants = {"C_mu": c_mu, "c_1e": c1_epsilon, "c_2e": c2_epsilon, "kappa": karman_constant}
    constants |= {"sigma_k": sigma_k, "sigma_e": sigma_epsilon}
    check_constants(cases, c1_epsilon, c2_epsilon)
    start = _START(psi=_PSI(kappa=karman_constant, B=wall_constant), ks=roughness)
    outlines = outline_of(section, depth, start)
    check_flow(cases, outlines, slope, roughness)
    cases.finish([])  # a bad case is reported before any is simulated
    given = {"drive": gravity * slope, "nu": viscosity, "rho": density, "tolerance": tolerance}
    with scratch(), showing_progress() if progress == "true" else nullcontext():
        found, fields = _each_case(cases, outlines, given | constants)
        warn_of_range(cases, section, depth, roughness, np.sqrt(found.shear / density), viscosity)
    cases.warn(found.error <= tolerance, _COARSE.fill(error=Amount(100 * found.error, digits=2)))
    radius = HYDRAULIC_RADIUS(A=found.area, P=found.perimeter)
    velocity = _VELOCITY(f=found.factor, Rh=radius, S=slope, g=gravity)
    return Simulation(
        friction_factor=found.factor,
        discharge=_DISCHARGE(V=velocity, A=found.area),
        velocity=velocity,
        alpha=found.alpha,
        beta=found.beta,
        shear_stress=found.shear,
        area=found.area,
        hydraulic_radius=radius,
        grid_error=found.error,
        fields=fields,
    )


_COARSE = Text(
    "the largest mesh allowed leaves a grid error of {error} %, which is above the tolerance.",
    "la mayor malla permitida deja un error de malla de {error} %, superior a la tolerancia.",
)


def _each_case(cases: Cases, outlines: Floats, given: dict[str, Floats]) -> tuple[_Case, Any]:
    """Arrays of results and of fields, with NaN and None for the cases that fail."""
    found = np.full((*cases.shape, len(_Case._fields)), np.nan)
    fields, outlines = np.full(cases.shape, None), np.broadcast_to(outlines, cases.shape)
    for place in np.ndindex(cases.shape):
        if np.broadcast_to(cases.bad, cases.shape)[place]:
            continue
        own = {name: float(np.broadcast_to(v, cases.shape)[place]) for name, v in given.items()}
        try:
            found[place], fields[place] = _simulate(outlines[place], **own)
        except NoSolutionError as error:
            others = np.ones(cases.shape, bool)
            others[place] = False
            cases.require(others, error.text)
    return _Case(*np.moveaxis(found, -1, 0)), fields[()]


def _simulate(
    outline: Outline, drive: float, nu: float, rho: float, tolerance: float, **constants: float
) -> tuple[_Case, Fields]:
    length = np.float64(outline.reach)
    speed, outline = np.sqrt(drive * length), outline.scaled(outline.reach)
    solutions = refine(outline, constants | {"nu_m": nu / (speed * length)}, tolerance)
    fields = fields_of(outline, solutions, length, speed, rho)
    lengths = np.ones(1) if outline.is_wide else fields.wall.length.magnitude
    shear = np.average(fields.wall.shear.magnitude, weights=lengths)
    factor, energy, momentum = extrapolated(solutions)
    area, error = fields.area.magnitude.sum(), grid_error(solutions)
    return _Case(factor, energy, momentum, shear, area, lengths.sum(), error), fields
