"""Friction on a smooth wall: laminar flow, and the log law with and without its sublayer."""

import sympy as sp
from sympy import Integral, exp, log, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import ANY, constant, symbol
from derive.symbols import R, Rh, S, V, f, g, ks, nu, us, y, z
from derive.topics.log_law import B, kappa, u
from derive.topics.uniform import Ka, Red
from units.kinds import LENGTH, RATIO

# fmt: off
Bs = symbol("Bs", RATIO, "smooth_constant", "additive constant of the log law on a smooth wall", "constante aditiva de la ley logarítmica en pared lisa", default="5.5", latex="B_s")
zp = symbol("zp", RATIO, "wall_distance", "distance from the wall in wall units, z u*/ν", "distancia a la pared en unidades de pared, z u*/ν", latex="z_+")
Lp = symbol("Lp", RATIO, "wall_size", "depth or radius in wall units", "tirante o radio en unidades de pared", latex="l_+")
s = symbol("s", RATIO, "sublayer_edge", "edge of the viscous sublayer in wall units", "borde de la subcapa viscosa en unidades de pared")
kp = symbol("kp", RATIO, "roughness_reynolds", "roughness in wall units: smooth up to 5, rough above 70", "rugosidad en unidades de pared: lisa hasta 5, rugosa sobre 70", latex="k_+")
up = symbol("up", RATIO, "velocity_ratio", "velocity over the shear velocity", "velocidad entre la velocidad de fricción", ANY, latex="u_+")
delta_v = symbol("delta_v", LENGTH, "sublayer_thickness", "thickness of the purely viscous layer", "espesor de la capa puramente viscosa")
# fmt: on

TURBULENT = Validity(Red, low=4000)
FULLY_ROUGH = 70.0
"""The roughness in wall units above which viscosity no longer matters (Schlichting, 1979)."""


def _laminar(d: Derivation, size: sp.Symbol, rank: int) -> None:
    """A wide channel has rank 1 and a pipe rank 2: the size is that many hydraulic radii."""
    d.law(
        equal(u, Integral(g * S * (size - z) / (rank * nu), (z, 0, z))),
        why="the viscous shear at each height bears the weight of the water beyond it",
        es="el cortante viscoso a cada altura soporta el peso del agua que queda más allá",
    )
    profile = d.evaluate(
        tidy=sp.factor, why="the profile is a parabola", es="el perfil es una parábola"
    )
    weight = rank * (size - z) ** (rank - 1) / size**rank
    d.define(
        equal(V, Integral(profile.rhs * weight, (z, 0, size))),
        why="its mean over the section",
        es="su media en la sección",
    )
    mean = d.evaluate(why="integrate", es="se integra")
    darcy = d.define(
        equal(f, 8 * g * Rh * S / V**2),
        equal(Red, 4 * Rh * V / nu),
        equal(size, rank * Rh),
        why="Darcy's factor, the Reynolds number and the hydraulic radius",
        es="el factor de Darcy, el número de Reynolds y el radio hidráulico",
    )
    factor = d.define(darcy.equations[0], why="take the first", es="se toma el primero")
    d.eliminate(S, mean, on=factor, why="eliminate the slope", es="se elimina la pendiente")
    d.eliminate(
        nu,
        darcy,
        tidy=lambda side: side.subs(size, rank * Rh),
        why="only the Reynolds number is left",
        es="solo queda el número de Reynolds",
    )
    d.system(d.result("law"))


@relation(
    "laminar-wide",
    "Laminar flow in a wide channel",
    "Flujo laminar en un canal ancho",
    after="Nusselt (1916)",
    valid=(Validity(Red, high=2000),),
    example={"Red": 900.0},
)
def laminar_wide(d: Derivation) -> None:
    _laminar(d, y, 1)


@relation(
    "laminar-pipe",
    "Laminar flow in a full pipe",
    "Flujo laminar en un tubo lleno",
    after="Hagen (1839), Poiseuille (1840)",
    valid=(Validity(Red, high=2300),),
    example={"Red": 900.0},
)
def laminar_pipe(d: Derivation) -> None:
    _laminar(d, R, 2)


@relation(
    "viscous-sublayer",
    "Where the viscous sublayer meets the log law",
    "Dónde se une la subcapa viscosa con la ley logarítmica",
    after="Prandtl (1933), Schlichting (1979)",
    example={"us": 0.05, "nu": 1e-6},
)
def viscous_sublayer(d: Derivation) -> None:
    d.assume(
        s * kappa > 1,
        why="of the two crossings, the outer one is meant",
        es="de los dos cruces se toma el exterior",
    )
    viscous = d.law(
        equal(up, zp),
        why="next to the wall the shear is viscous and constant",
        es="junto a la pared el cortante es viscoso y constante",
    )
    outer = d.law(
        equal(up, log(zp) / kappa + Bs),
        why="further out the log law holds",
        es="más afuera rige la ley logarítmica",
    )
    edge = d.define(equal(zp, s), why="look at where they meet", es="se mira dónde se unen")
    d.substitute(viscous, edge, on=outer, why="its root is 11.635", es="su raíz es 11.635")
    d.system(d.result("edge"))
    d.system(
        d.empirical(
            equal(delta_v, constant("5") * nu / us),
            why="measured profiles leave the straight line sooner, and reach the log law at 30",
            es="los perfiles medidos dejan antes la recta, y alcanzan la ley logarítmica en 30",
        )
    )


@relation(
    "buffer-layer",
    "Velocity between the viscous sublayer and the log law",
    "Velocidad entre la subcapa viscosa y la ley logarítmica",
    after="von Kármán (1939)",
    standing="empirical",
    valid=(Validity(zp, 5, 30),),
    example={"zp": 12.0},
)
def buffer_layer(d: Derivation) -> None:
    fit = equal(up, constant("5") * log(zp) - constant("3.05"))
    d.system(
        d.empirical(fit, why="a log law that joins the two", es="una ley logarítmica que une ambas")
    )


def _smooth(d: Derivation, rank: int, sublayer: bool) -> None:
    """The log law in wall units, averaged over a wide channel (rank 1) or a pipe (rank 2)."""
    weight = rank * (Lp - zp) ** (rank - 1) / Lp**rank
    outer = (log(zp) / kappa + Bs) * weight
    edge: list[Line] = []
    if sublayer:
        d.assume(
            s * kappa > 1,
            Lp > s,
            why="the sublayer ends at the outer crossing, inside the flow",
            es="la subcapa acaba en el cruce exterior, dentro del flujo",
        )
        edge.append(
            d.recall(
                "viscous-sublayer",
                "edge",
                why="the two profiles meet there",
                es="allí se unen los dos perfiles",
            )
        )
        mean = Integral(zp * weight, (zp, 0, s)) + Integral(outer, (zp, s, Lp))
        d.define(
            equal(sqrt(8 / f), mean),
            why="V/u* is the mean of the straight profile and the log law beyond it",
            es="V/u* es la media del perfil recto y de la ley logarítmica que le sigue",
        )
    else:
        d.define(
            equal(sqrt(8 / f), Integral(outer, (zp, 0, Lp))),
            why="V/u* is the mean of the log law, taken down to the wall",
            es="V/u* es la media de la ley logarítmica, llevada hasta la pared",
        )
    integrated = d.evaluate(
        tidy=lambda side: sp.collect(sp.expand(side), [1 / Lp**2, 1 / Lp], sp.factor_terms),
        why="integrate by parts",
        es="se integra por partes",
    )
    if edge:
        integrated = d.eliminate(
            log(s),
            edge[0],
            tidy=lambda side: sp.collect(sp.expand(side), [1 / Lp**2, 1 / Lp], sp.factor_terms),
            why="use the crossing; what the sublayer adds fades as the flow grows",
            es="se usa el cruce; lo que añade la subcapa se desvanece al crecer el flujo",
        )
    size = d.define(
        equal(Lp, rank * Ka / (4 * sqrt(8))),
        equal(Ka, Red * sqrt(f)),
        why="the size in wall units, from the Reynolds number on four hydraulic radii",
        es="el tamaño en unidades de pared, a partir del número de Reynolds con cuatro radios hidráulicos",
    )
    d.divide(
        sqrt(8), on=integrated, why="this is the friction law", es="esta es la ley de fricción"
    )
    law = d.result("law")
    d.system(law, size, *edge)


def _register(name: str, en: str, es: str, rank: int, sublayer: bool) -> None:
    author = "Ocón Gutiérrez (2005)" if sublayer else "Schlichting (1979)"

    @relation(name, en, es, after=author, valid=(TURBULENT,), example={"Red": 2e5})
    def script(d: Derivation) -> None:
        _smooth(d, rank, sublayer)


# fmt: off
_register("smooth-wide", "The log law over a smooth wide channel", "La ley logarítmica en un canal ancho liso", 1, False)
_register("smooth-pipe", "The log law over a smooth pipe", "La ley logarítmica en un tubo liso", 2, False)
_register("smooth-wide-sublayer", "A smooth wide channel, with its viscous sublayer", "Un canal ancho liso, con su subcapa viscosa", 1, True)
_register("smooth-pipe-sublayer", "A smooth pipe, with its viscous sublayer", "Un tubo liso, con su subcapa viscosa", 2, True)
# fmt: on


@relation(
    "wall-transition",
    "The log law's constant B, from a smooth wall to a rough one",
    "La constante B de la ley logarítmica, de pared lisa a rugosa",
    after="Fuentes and Carrasquel (1978)",
    standing="empirical",
    example={"us": 0.05, "ks": 0.0006, "nu": 1e-6},
)
def wall_transition(d: Derivation) -> None:
    roughness = d.define(
        equal(kp, us * ks / nu),
        why="the roughness in wall units",
        es="la rugosidad en unidades de pared",
    )
    fit = d.empirical(
        equal(
            B,
            -constant("2.5")
            * log(1 / (constant("9.025") * kp) + exp(-constant("10.78") / kp) / constant("30")),
        ),
        why="a fit to Nikuradse's pipes; it tends to the smooth law below 5, and to 8.5 far above 70",
        es="un ajuste a los tubos de Nikuradse; tiende a la ley lisa bajo 5, y a 8.5 muy por encima de 70",
    )
    d.system(fit, roughness)
