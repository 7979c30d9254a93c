"""Pressure under a surface that slopes or curves."""

import sympy as sp
from sympy import Integral, cos

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ANY, symbol
from derive.symbols import V, g, rho, theta, y, z
from derive.topics.sections import integrated
from units.kinds import LENGTH, PRESSURE, RATIO

# fmt: off
pg = symbol("pg", PRESSURE, "pressure", "gauge pressure", "presión manométrica", ANY, latex="p")
yv = symbol("yv", LENGTH, "vertical_depth", "depth, measured vertically", "tirante, medido en vertical", latex="y_v")
rc = symbol("rc", LENGTH, "radius", "radius of curvature: positive in a trough, negative over a crest", "radio de curvatura: positivo en un valle, negativo sobre una cresta", ANY, latex="r_c")
hp = symbol("hp", LENGTH, "pressure_head", "pressure head", "carga de presión", ANY, latex="h_p")
Kp = symbol("Kp", RATIO, "pressure_coefficient", "force on a section over its hydrostatic value", "fuerza sobre una sección entre su valor hidrostático", ANY, latex="K_p")
# fmt: on


@relation(
    "pressure-on-slope",
    "Pressure in parallel flow down a slope; on a level bed it is hydrostatic",
    "Presión en flujo paralelo por una pendiente; con fondo horizontal es hidrostática",
    after="Chow (1959)",
    example={"y": 1.2, "theta": 0.4},
)
def pressure_on_slope(d: Derivation) -> None:
    d.law(
        equal(pg, Integral(rho * g * cos(theta), (z, 0, y))),
        why="nothing accelerates normal to the bed, so pressure bears that part of the weight",
        es="nada acelera en dirección normal al fondo: la presión soporta esa parte del peso",
    )
    normal = d.evaluate(
        why="integrate over the depth normal to the bed",
        es="se integra en el tirante normal al fondo",
    )
    vertical = d.define(
        equal(y, yv * cos(theta)),
        why="a depth measured vertically is longer",
        es="un tirante medido en vertical es más largo",
    )
    d.substitute(
        vertical,
        on=normal,
        why="so the cosine enters twice",
        es="así que el coseno entra dos veces",
    )
    d.system(normal, vertical, defaults={theta: 0})


@relation(
    "pressure-in-curved-flow",
    "Pressure in a trough or over a crest, and the pressure coefficient",
    "Presión en un valle o sobre una cresta, y el coeficiente de presión",
    after="Chow (1959)",
    example={"y": 0.8, "V": 6.0, "rc": 12.0, "theta": 0.2},
)
def pressure_in_curved_flow(d: Derivation) -> None:
    d.law(
        equal(pg, Integral(rho * (g * cos(theta) + V**2 / rc), (z, 0, y))),
        why="pressure bears the weight and also turns the flow; V and the radius are the same at every depth",
        es="la presión soporta el peso y además curva el flujo; V y el radio son iguales a toda profundidad",
    )
    pressure = d.evaluate(why="integrate over the depth", es="se integra en el tirante")
    d.define(equal(hp, pg / (rho * g)), why="the same as a head", es="lo mismo como carga")
    head = d.substitute(
        pressure,
        show=y * (cos(theta) + V**2 / (g * rc)),
        why="more than hydrostatic in a trough, less over a crest",
        es="mayor que la hidrostática en un valle, menor sobre una cresta",
    )
    coefficient = integrated(
        d,
        equal(Kp, Integral(head.rhs.subs(y, z), (z, 0, y)) / Integral(z, (z, 0, y))),
        "compare the force on the section with that of still water",
        "se compara la fuerza sobre la sección con la del agua en reposo",
        tidy=sp.expand,
    )
    d.system(pressure, head, coefficient, defaults={theta: 0})
