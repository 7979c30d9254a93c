"""Sections with straight sides, and the measures that every section has."""

import sympy as sp
from sympy import Derivative, Integral, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import relation
from derive.meanings import ANY, FROM_ZERO, symbol
from derive.symbols import A, Az, Dh, P, Rh, T, Z, b, m, x, y, z, zb
from units.kinds import LENGTH, SIDE_SLOPE

# fmt: off
m2 = symbol("m2", SIDE_SLOPE, "right_side_slope", "side slope of the right bank", "talud de la margen derecha", FROM_ZERO)
e1 = symbol("e1", LENGTH, "left_depth", "depth at the strip's left edge", "tirante en el borde izquierdo de la franja", FROM_ZERO)
e2 = symbol("e2", LENGTH, "right_depth", "depth at the strip's right edge", "tirante en el borde derecho de la franja", FROM_ZERO)
station = symbol("station", LENGTH, "stations", "distances across the channel", "distancias a lo ancho del canal", ANY)
elevation = symbol("elevation", LENGTH, "elevations", "levels of the ground", "cotas del terreno", ANY)
# fmt: on

GEOMETRY = "Euclid and Archimedes"


@relation(
    "section-properties",
    "Hydraulic radius, hydraulic depth, section factor and centroid",
    "Radio hidráulico, tirante hidráulico, factor de sección y centroide",
    after="Chow (1959)",
    standing="definition",
    example={"A": 5.76, "P": 7.3, "T": 6.6, "Az": 3.0},
)
def section_properties(d: Derivation) -> None:
    means = d.define(
        equal(Rh, A / P),
        equal(Dh, A / T),
        why="the area for each unit of wetted perimeter, and of surface",
        es="el área por unidad de perímetro mojado y de superficie",
    )
    others = d.define(
        equal(Z, A * sqrt(A / T)),
        equal(zb, Az / A),
        why="the factor that fixes critical flow, and the mean depth of the area's points",
        es="el factor que fija el flujo crítico y la profundidad media de los puntos del área",
    )
    d.system(means, others)


def integrated(d: Derivation, equation: sp.Eq, en: str, es: str, **how: object) -> Line:
    """Define a measure as an integral, and carry the integral out."""
    d.define(equation, why=en, es=es)
    return d.evaluate(why="integrate", es="se integra", **{"tidy": sp.factor, **how})


def area_and_moment(d: Derivation, width: sp.Expr) -> tuple[Line, Line]:
    """From the width at each height z above the bed."""
    area = integrated(
        d,
        equal(A, Integral(width, (z, 0, y))),
        "the area is the sum of level strips",
        "el área es la suma de franjas horizontales",
    )
    moment = integrated(
        d,
        equal(Az, Integral((y - z) * width, (z, 0, y))),
        "each strip's moment is its area times its depth",
        "el momento de cada franja es su área por su profundidad",
    )
    return area, moment


def properties(d: Derivation) -> Line:
    return d.recall(
        "section-properties",
        "Rh",
        "Dh",
        "Z",
        "zb",
        why="the other measures follow",
        es="las demás medidas se siguen de estas",
    )


def _straight_sided(d: Derivation, bed: sp.Expr, left: sp.Expr, right: sp.Expr) -> list[Line]:
    width = bed + (left + right) * z
    top = d.define(
        equal(T, width.subs(z, y)),
        why="the width at the height of the surface",
        es="el ancho a la altura de la superficie",
    )
    perimeter = integrated(
        d,
        equal(P, bed + Integral(sqrt(1 + left**2) + sqrt(1 + right**2), (z, 0, y))),
        "the bed, and the length of each side for each rise",
        "el fondo, más la longitud de cada lado por unidad de altura",
        tidy=lambda side: side,
    )
    return [top, perimeter, *area_and_moment(d, width)]


def _with_banks(d: Derivation, bed: sp.Expr) -> None:
    uneven = _straight_sided(d, bed, m, m2)
    with d.part("With equal banks", "Con taludes iguales"):
        same = d.define(
            equal(m2, m), why="both banks have one slope", es="ambas márgenes tienen igual talud"
        )
        even = []
        for line in uneven:
            d.result(f"uneven {line.equation.lhs}", line)
            even.append(
                d.substitute(
                    same, on=line, tidy=sp.factor_terms, why="put that in", es="se sustituye"
                )
            )
    others = properties(d)
    d.system(*even, others)
    d.system(*uneven, others)


@relation(
    "section-rectangle",
    "The rectangle",
    "El rectángulo",
    after=GEOMETRY,
    example={"b": 3.0, "y": 1.2},
)
def rectangle(d: Derivation) -> None:
    d.system(*_straight_sided(d, b, sp.S.Zero, sp.S.Zero), properties(d))


@relation(
    "section-trapezoid",
    "The trapezoid, with equal or unequal banks",
    "El trapecio, con taludes iguales o distintos",
    after=GEOMETRY,
    example={"b": 3.0, "m": 1.5, "m2": 0.7, "y": 1.2},
)
def trapezoid(d: Derivation) -> None:
    _with_banks(d, b)


@relation(
    "section-triangle",
    "The triangle, with equal or unequal banks",
    "El triángulo, con taludes iguales o distintos",
    after=GEOMETRY,
    example={"m": 1.5, "m2": 0.7, "y": 1.2},
)
def triangle(d: Derivation) -> None:
    _with_banks(d, sp.S.Zero)


@relation(
    "section-wide",
    "A strip of a wide channel",
    "Una franja de un canal ancho",
    after=GEOMETRY,
    example={"b": 1.0, "y": 1.2},
)
def wide(d: Derivation) -> None:
    edges = d.define(
        equal(T, b),
        equal(P, b),
        why="the strip touches no bank, so only its bed is wetted",
        es="la franja no toca las márgenes, así que solo moja su fondo",
    )
    d.system(edges, *area_and_moment(d, b), properties(d))


@relation(
    "section-surveyed",
    "One strip of a surveyed section, which is the sum of its strips",
    "Una franja de una sección levantada, que es la suma de sus franjas",
    after=GEOMETRY,
    example={"T": 2.0, "e1": 1.3, "e2": 0.4},
)
def surveyed(d: Derivation) -> None:
    depth = e1 + (e2 - e1) * x / T
    area = integrated(
        d,
        equal(A, Integral(depth, (x, 0, T))),
        "between two points of the survey, or a point and the water's edge, the ground is straight",
        "entre dos puntos del levantamiento, o un punto y la orilla, el terreno es recto",
    )
    moment = integrated(
        d,
        equal(Az, Integral(depth**2 / 2, (x, 0, T))),
        "each upright slice has its centroid at half its depth",
        "cada rebanada vertical tiene su centroide a la mitad de su tirante",
    )
    perimeter = integrated(
        d,
        equal(P, Integral(sqrt(1 + Derivative(depth, x).doit() ** 2), (x, 0, T))),
        "the length of the ground; with no width, this is a vertical wall",
        "la longitud del terreno; con ancho nulo es una pared vertical",
        show=sqrt(T**2 + (e1 - e2) ** 2),
    )
    d.system(area, moment, perimeter)
