"""The spread of velocity over a section, and the numbers that name a flow's regime."""

import math

import sympy as sp
from sympy import Integral, cos, log, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import ANY, FROM_ONE, Range, constant, symbol, word
from derive.symbols import A, Dh, Fr, Q, Re, Rh, V, alpha, g, nu, theta, x
from derive.topics.log_law import u
from units import dimensions
from units.kinds import AREA, DISCHARGE, LENGTH, RATIO, VELOCITY, unnamed

_FLUX = dimensions.L**3 / dimensions.T
_SPEED = dimensions.L / dimensions.T

# fmt: off
beta_m = symbol("beta_m", RATIO, "beta", "momentum coefficient", "coeficiente de cantidad de movimiento", FROM_ONE, latex=r"\beta")
eps = symbol("eps", RATIO, "velocity_excess", "greatest velocity over the mean, less one", "velocidad máxima entre la media, menos uno", Range(high=1.0), latex=r"\epsilon")
N = symbol("N", RATIO, "power_law_index", "the velocity goes as the Nth root of the height", "la velocidad varía como la raíz N-ésima de la altura")
zeta = symbol("zeta", RATIO, "relative_height", "height over depth", "altura entre tirante")
u_max = symbol("u_max", VELOCITY, "surface_velocity", "velocity at the surface", "velocidad en la superficie")
dA = symbol("dA", AREA, "strip_area", "area of one strip", "área de una franja", latex=r"\Delta A")
dQ = symbol("dQ", DISCHARGE, "strip_discharge", "discharge of one strip", "caudal de una franja", ANY, latex=r"\Delta Q")
I2 = symbol("I2", unnamed(_FLUX * _SPEED), "momentum_sum", "sum of u² ΔA over the strips", "suma de u² ΔA en las franjas")
I3 = symbol("I3", unnamed(_FLUX * _SPEED**2), "energy_sum", "sum of u³ ΔA over the strips", "suma de u³ ΔA en las franjas")
Re_x = symbol("Re_x", RATIO, "distance_reynolds", "Reynolds number on the distance", "número de Reynolds con la distancia")
delta_b = symbol("delta_b", LENGTH, "thickness", "thickness of the boundary layer", "espesor de la capa límite", latex=r"\delta")
# fmt: on

# The greatest value at which each word applies; Reynolds numbers after Sotelo (2002).
FROUDE_REGIMES = {
    word("subcritical", "subcrítico"): 1 - 1e-9,
    word("critical", "crítico"): 1 + 1e-9,
    word("supercritical", "supercrítico"): math.inf,
}
REYNOLDS_REGIMES = {
    word("laminar", "laminar"): 500.0,
    word("transitional", "de transición"): 12_500.0,
    word("turbulent", "turbulento"): math.inf,
}


def continuity(d: Derivation) -> Line:
    return d.define(
        equal(V, Q / A),
        why="the mean velocity is the discharge over the area",
        es="la velocidad media es el caudal entre el área",
    )


@relation(
    "froude-number",
    "The Froude number: below 1 the flow is subcritical, above 1 supercritical",
    "El número de Froude: bajo 1 el flujo es subcrítico, sobre 1 supercrítico",
    after="Reech (1852), Chow (1959)",
    standing="definition",
    example={"Q": 3.0, "A": 2.4, "T": 2.0, "theta": 0.1, "alpha": 1.1},
)
def froude_number(d: Derivation) -> None:
    velocity = continuity(d)
    depth = d.recall(
        "section-properties", "Dh", why="the hydraulic depth", es="el tirante hidráulico"
    )
    general = d.define(
        equal(Fr, V * sqrt(alpha) / sqrt(g * Dh * cos(theta))),
        why="the velocity against that of a small wave; α and θ make it 1 where the energy is least",
        es="la velocidad frente a la de una onda pequeña; α y θ la hacen 1 donde la energía es mínima",
    )
    d.system(general, velocity, depth, defaults={theta: 0})
    d.result("plain", d.substitute(plain(d), on=general, why="the usual form", es="la forma usual"))


def plain(d: Derivation) -> Line:
    return d.define(
        equal(alpha, 1),
        equal(cos(theta), 1),
        why="take a uniform velocity and a gentle bed",
        es="se toman velocidad uniforme y fondo de poca pendiente",
    )


@relation(
    "reynolds-number",
    "The Reynolds number: laminar below 500, turbulent above 12 500",
    "El número de Reynolds: laminar bajo 500, turbulento sobre 12 500",
    after="Reynolds (1883), Sotelo (2002)",
    standing="definition",
    example={"V": 1.2, "Rh": 0.6, "nu": 1e-6},
)
def reynolds_number(d: Derivation) -> None:
    d.system(
        d.define(
            equal(Re, V * Rh / nu),
            why="inertia against viscosity; pipe formulas use four times this",
            es="la inercia frente a la viscosidad; las fórmulas de tubos usan el cuádruple",
        )
    )


def _coefficients(d: Derivation, profile: sp.Expr, tidy: object) -> list[Line]:
    """α and β of a wide channel, from its profile of u/V over the relative height."""
    lines = []
    for coefficient, power, en, es in (
        (
            alpha,
            3,
            "α is the flux of kinetic energy over that of a uniform flow",
            "α es el flujo de energía cinética entre el de un flujo uniforme",
        ),
        (
            beta_m,
            2,
            "β is the flux of momentum over that of a uniform flow",
            "β es el flujo de cantidad de movimiento entre el de un flujo uniforme",
        ),
    ):
        d.define(equal(coefficient, Integral(profile**power, (zeta, 0, 1))), why=en, es=es)
        lines.append(d.evaluate(tidy=tidy, why="integrate", es="se integra"))  # type: ignore[arg-type]
    return lines


@relation(
    "log-law-coefficients",
    "α and β of a wide channel with a logarithmic profile",
    "α y β de un canal ancho con perfil logarítmico",
    after="Chow (1959)",
    example={"u_max": 1.7, "V": 1.5},
)
def log_law_coefficients(d: Derivation) -> None:
    profile = d.law(
        equal(u / V, 1 + eps * (1 + log(zeta))),
        why="the log law about its own mean, where ε is u*/(κ V)",
        es="la ley logarítmica respecto de su media, donde ε es u*/(κ V)",
    )
    surface = d.define(
        equal(u, u_max), equal(zeta, 1), why="look at the surface", es="se mira la superficie"
    )
    d.substitute(surface, on=profile, why="put that in", es="se sustituye")
    excess = d.solve(
        eps, tidy=sp.expand, why="so two velocities give ε", es="así, dos velocidades dan ε"
    )
    d.system(excess, *_coefficients(d, profile.rhs, sp.expand))


@relation(
    "power-law-coefficients",
    "α and β of a wide channel with a power-law profile",
    "α y β de un canal ancho con perfil potencial",
    after="Chen (1991)",
    example={"N": 7.0, "u_max": 1.7},
)
def power_law_coefficients(d: Derivation) -> None:
    d.define(
        equal(V, Integral(u_max * zeta ** (1 / N), (zeta, 0, 1))),
        why="the mean of the profile; N is about 7 in a smooth channel",
        es="la media del perfil; N es cerca de 7 en un canal liso",
    )
    mean = d.evaluate(tidy=sp.factor, why="integrate", es="se integra")
    d.system(mean, *_coefficients(d, u_max * zeta ** (1 / N) / mean.rhs, sp.factor))


@relation(
    "velocity-coefficients",
    "α and β from the velocities measured in strips of a section",
    "α y β a partir de las velocidades medidas en franjas de una sección",
    after="Coriolis (1836), Boussinesq (1877)",
    example={"A": 2.0, "Q": 3.0, "I2": 5.0, "I3": 9.0, "u": 1.2, "dA": 0.5},
)
def velocity_coefficients(d: Derivation) -> None:
    d.system(
        d.define(
            equal(dQ, u * dA),
            why="each strip has one measured velocity; Q, I2 and I3 sum ΔQ, u ΔQ and u² ΔQ",
            es="cada franja tiene una velocidad medida; Q, I2 e I3 suman ΔQ, u ΔQ y u² ΔQ",
        )
    )
    velocity = continuity(d)
    lines = []
    for definition, en, es in (
        (
            equal(alpha, I3 / (V**3 * A)),
            "α corrects the flux of energy of a uniform flow",
            "α corrige el flujo de energía de un flujo uniforme",
        ),
        (
            equal(beta_m, I2 / (V**2 * A)),
            "β corrects its flux of momentum",
            "β corrige su flujo de cantidad de movimiento",
        ),
    ):
        d.define(definition, why=en, es=es)
        lines.append(
            d.substitute(
                velocity,
                why="with the whole area, not that of each strip",
                es="con el área total, no la de cada franja",
            )
        )
    d.system(*lines, velocity)


def _boundary_layer(d: Derivation, thickness: sp.Expr, en: str, es: str) -> None:
    reynolds = d.define(
        equal(Re_x, V * x / nu),
        why="the Reynolds number on the distance from where the layer starts",
        es="el número de Reynolds con la distancia desde donde nace la capa",
    )
    d.system(d.empirical(equal(delta_b, thickness), why=en, es=es), reynolds)


@relation(
    "laminar-boundary-layer",
    "Growth of a laminar boundary layer",
    "Crecimiento de una capa límite laminar",
    after="Blasius (1908)",
    standing="empirical",
    valid=(Validity(Re_x, high=5e5),),
    example={"V": 0.3, "x": 0.8, "nu": 1e-6},
)
def laminar_boundary_layer(d: Derivation) -> None:
    _boundary_layer(
        d,
        constant("5") * x / sqrt(Re_x),
        "the height at which the velocity is within 1 % of the stream's",
        "la altura a la que la velocidad difiere un 1 % de la de la corriente",
    )


@relation(
    "turbulent-boundary-layer",
    "Growth of a turbulent boundary layer on a smooth bed",
    "Crecimiento de una capa límite turbulenta sobre fondo liso",
    after="Prandtl (1927)",
    standing="empirical",
    valid=(Validity(Re_x, low=1e6),),
    example={"V": 2.0, "x": 4.0, "nu": 1e-6},
)
def turbulent_boundary_layer(d: Derivation) -> None:
    _boundary_layer(
        d,
        constant("0.37") * x / Re_x ** sp.Rational(1, 5),
        "from the one-seventh power law and Blasius's friction",
        "a partir de la ley de la potencia un séptimo y la fricción de Blasius",
    )
