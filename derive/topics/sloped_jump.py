"""The hydraulic jump on a sloping bed. Depths are normal to the bed."""

import math

import sympy as sp
from sympy import Integral, cos, pi, sin, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import Validity, relation
from derive.meanings import ACUTE, constant, symbol
from derive.symbols import F1, F2, V1, V2, Fr1, L, Q, b, g, r, rho, theta, z
from derive.topics.jump import depth_ratio, upstream_froude
from units.kinds import ANGLE, FORCE, LENGTH, RATIO

# fmt: off
K = symbol("K", RATIO, "shape_factor", "volume of the jump over that under a straight surface", "volumen del salto entre el que habría bajo una superficie recta", default="1")
X = symbol("X", RATIO, "length_ratio", "length of the jump over its rise", "longitud del salto entre su altura")
G = symbol("G", RATIO, "g_factor", "the Froude number of the level jump with the same depth ratio", "número de Froude del salto horizontal con igual razón de tirantes")
W = symbol("W", FORCE, "weight", "weight of the water", "peso del agua")
d1 = symbol("d1", LENGTH, "upstream_depth depth", "upstream depth, normal to the bed", "tirante aguas arriba, normal al fondo")
d2 = symbol("d2", LENGTH, "downstream_depth", "downstream depth, normal to the bed", "tirante aguas abajo, normal al fondo")
theta_max = symbol("theta_max", ANGLE, "max_angle", "steepest bed that can hold the jump", "mayor ángulo del fondo que admite el salto", ACUTE)
# fmt: on


@relation(
    "sloped-jump",
    "Depths on the two sides of a jump on a sloping rectangular channel",
    "Tirantes a ambos lados de un salto en un canal rectangular con pendiente",
    after="Kindsvater (1944), Chow (1959)",
    example={"d1": 0.1, "Fr1": 4.0, "theta": 0.08, "L": 2.0, "X": 3.0, "K": 1.2},
)
def sloped_jump(d: Derivation) -> None:
    d.assume(
        d2 > d1,
        theta < pi / 2,
        Fr1 > 1,
        why="the jump raises a supercritical flow, on a bed that falls",
        es="el salto eleva un flujo supercrítico, sobre un fondo que desciende",
    )
    with d.part("Momentum along the bed", "Cantidad de movimiento a lo largo del fondo"):
        newton = d.law(
            equal(rho * Q * (V2 - V1), F1 - F2 + W * sin(theta)),
            why="the jump's weight pushes with the upstream pressure; friction on the bed is neglected",
            es="el peso del salto empuja junto con la presión de aguas arriba; se desprecia la fricción del fondo",
        )
        forces = []
        for force, depth in ((F1, d1), (F2, d2)):
            d.law(
                equal(force, Integral(rho * g * cos(theta) * (depth - z) * b, (z, 0, depth))),
                why="only the part of gravity normal to the bed builds up pressure",
                es="solo la parte de la gravedad normal al fondo genera presión",
            )
            forces.append(d.evaluate(why="integrate over the depth", es="se integra en el tirante"))
        weight = d.define(
            equal(W, K * rho * g * b * L * (d1 + d2) / 2),
            why="the jump holds K times the water under a straight surface",
            es="el salto contiene K veces el agua que habría bajo una superficie recta",
        )
        mass = d.law(
            equal(Q, V1 * b * d1),
            equal(V2, V1 * d1 / d2),
            why="mass is conserved",
            es="la masa se conserva",
        )
        balance = d.substitute(
            *forces,
            weight,
            mass,
            on=newton,
            tidy=lambda side: sp.factor(2 * side / (rho * g * b)),
            why="put these in, and divide by ρ g b/2",
            es="se sustituye todo y se divide entre ρ g b/2",
        )
        froude = upstream_froude(d, d1)
        scaled = d.eliminate(
            V1,
            froude,
            on=balance,
            why="replace the velocity by the Froude number",
            es="se cambia la velocidad por el número de Froude",
        )

    with d.part("The cubic and its factors", "La cúbica y sus factores"):
        bracket = cos(theta) - K * L * sin(theta) / (d2 - d1)
        factor = d.define(
            equal(G, Fr1 / sqrt(bracket)),
            why="one factor, G, gathers the slope and the weight",
            es="un solo factor, G, reúne la pendiente y el peso",
        )
        d.result("g factor")
        reduced = d.eliminate(
            Fr1,
            factor,
            on=scaled,
            tidy=lambda side: sp.factor(-side * d2 / (bracket * d1**3)),
            why="replace the Froude number by G; the bracket under the root then cancels",
            es="se cambia el número de Froude por G; el radicando se cancela",
        )
        ratio = depth_ratio(d, d1, d2)
        d.result("depth ratio")
        d.eliminate(
            d2,
            ratio,
            on=reduced,
            tidy=sp.factor,
            why="only the ratio remains",
            es="solo queda la razón",
        )
        d.gather(
            tidy=lambda side: sp.collect(sp.expand(-side), r),
            why="this is a cubic in the ratio",
            es="es una ecuación cúbica en la razón",
        )
        d.rewrite(tidy=sp.factor, why="factor it", es="se factoriza")
        above_one = d.divide(
            r - 1,
            why="r = 1 is the flow without a jump",
            es="r = 1 es el flujo sin salto",
            using=[ratio],
        )
        d.result("quadratic")
        d.solve(
            r,
            tidy=sp.factor,
            why="the positive root is Bélanger's equation with G for the Froude number",
            es="la raíz positiva es la ecuación de Bélanger con G en lugar del número de Froude",
        )
        belanger = d.result("ratio")

    with d.part("With the length given", "Con la longitud dada"):
        d.substitute(
            factor,
            on=above_one,
            why="G holds the unknown depth, so put it back",
            es="G contiene el tirante desconocido, así que se restituye",
        )
        d.solve(
            Fr1**2,
            show=r * (r + 1) * bracket / 2,
            why="where the bracket is positive the right side rises with d2, so there is one root",
            es="donde el paréntesis es positivo el lado derecho crece con d2: hay una sola raíz",
        )
        d.result("with length")

    with d.part("With the length ratio given", "Con la razón de longitud dada"):
        length = d.define(
            equal(L, X * (d2 - d1)),
            why="the length is X times the rise",
            es="la longitud es X veces la altura del salto",
        )
        d.result("length")
        d.substitute(
            length,
            on=factor,
            why="the depths cancel, and G is known from the start",
            es="los tirantes se cancelan y G se conoce de antemano",
        )
        explicit = d.result("with length ratio")
        d.define(
            equal(cos(theta_max), K * X * sin(theta_max)),
            why="on a steep enough bed the root vanishes, and no depth can hold the jump",
            es="con un fondo lo bastante inclinado el radicando se anula y ningún tirante sostiene el salto",
        )
        d.divide(
            K * X * cos(theta_max),
            tidy=sp.trigsimp,
            why="this is the limit of the slope",
            es="este es el límite de la pendiente",
        )
        d.result("steepest")

    d.system(belanger, factor, ratio, froude)
    d.system(belanger, explicit, length, ratio, froude)


@relation(
    "rajaratnam-jump",
    "The sloped jump, with G fitted to the angle alone",
    "El salto con pendiente, con G ajustada solo al ángulo",
    after="Rajaratnam (1967)",
    standing="empirical",
    valid=(Validity(theta, high=math.atan(0.3)),),
    example={"d1": 0.1, "Fr1": 4.0, "theta": 0.08},
)
def rajaratnam_jump(d: Derivation) -> None:
    d.assume(Fr1 > 1, why="the inflow is supercritical", es="la llegada es supercrítica")
    fit = d.empirical(
        equal(G, Fr1 * 10 ** (constant("0.027") * theta * constant("180") / pi)),
        why="a fit to flume tests, with the angle in degrees; it needs no length",
        es="un ajuste a ensayos en canal, con el ángulo en grados; no requiere la longitud",
    )
    depths = d.recall(
        "sloped-jump",
        "ratio",
        "depth ratio",
        why="the depths follow from G by momentum",
        es="los tirantes se siguen de G por cantidad de movimiento",
    )
    d.system(fit, depths)
