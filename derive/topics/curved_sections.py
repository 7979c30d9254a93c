"""Sections with curved sides."""

import math

import sympy as sp
from sympy import Integral, Min, atan, cos, pi, sin, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import FROM_ZERO, Range, symbol
from derive.special import SegmentMoment, SineGap
from derive.symbols import A, Az, D, P, R, T, m, x, y, z
from derive.topics.sections import GEOMETRY, area_and_moment, integrated, properties
from units.dimensions import L
from units.kinds import ANGLE, AREA, LENGTH, SPAN, VOLUME, unnamed

# fmt: off
phi = symbol("phi", ANGLE, "central_angle", "angle at the centre between the water's edges", "ángulo en el centro entre las orillas", Range(0, 2 * math.pi, True, True))
t = symbol("t", ANGLE, "running_angle", "angle from the invert", "ángulo desde el fondo")
T0 = symbol("T0", LENGTH, "reference_width", "width at one known depth", "ancho a un tirante conocido")
y0 = symbol("y0", LENGTH, "at_depth", "the depth at which the width is known", "tirante al que se conoce el ancho")
cp = symbol("cp", unnamed(L**-1), "parabola_factor", "height of the side over the square of its offset", "altura del lado entre el cuadrado de su distancia al eje", latex="c")
b_flat = symbol("b_flat", LENGTH, "width", "width of the flat bed", "ancho del fondo plano", FROM_ZERO, latex="b")
ya = symbol("ya", LENGTH, "arc_depth", "wetted height of the arcs", "altura mojada de los arcos", FROM_ZERO, latex="y_a")
Aa = symbol("Aa", AREA, "arc_area", "area between the arcs", "área entre los arcos", FROM_ZERO, latex="A_a")
Pa = symbol("Pa", SPAN, "arc_length", "wetted length of the arcs", "longitud mojada de los arcos", FROM_ZERO, latex="P_a")
Ta = symbol("Ta", SPAN, "arc_width", "width across the arcs", "ancho entre los arcos", FROM_ZERO, latex="T_a")
Ma = symbol("Ma", VOLUME, "arc_moment", "moment of the area between the arcs, about its top", "momento del área entre los arcos, respecto de su borde superior", FROM_ZERO, latex="M_a")
# fmt: on


@relation(
    "section-circle", "The circle", "El círculo", after=GEOMETRY, example={"D": 2.0, "y": 0.7}
)
def circle(d: Derivation) -> None:
    d.assume(phi <= 2 * pi, y <= D, why="the pipe is at most full", es="el tubo va a lo sumo lleno")
    height = d.define(
        equal(y, D * (1 - cos(phi / 2)) / 2),
        why="a point of the wall at the angle t from the invert stands D (1 − cos t)/2 high",
        es="un punto de la pared a un ángulo t del fondo está a una altura D (1 − cos t)/2",
    )
    angle = d.solve(
        phi,
        show=4 * atan(sqrt(y / (D - y))),
        why="solve for the angle, in a form that keeps its digits at the invert and at the crown",
        es="se despeja el ángulo, en una forma que conserva sus cifras en el fondo y en la clave",
    )
    d.define(
        equal(T, D * sin(phi / 2)), why="the surface is a chord", es="la superficie es una cuerda"
    )
    top = d.rewrite(
        using=[height],
        show=2 * sqrt(y * (D - y)),
        why="in terms of the depth",
        es="en función del tirante",
    )
    perimeter = integrated(
        d,
        equal(P, 2 * Integral(D / 2, (t, 0, phi / 2))),
        "two arcs, one on each side",
        "dos arcos, uno a cada lado",
    )
    strip = D * sin(t) * D * sin(t) / 2
    area = integrated(
        d,
        equal(A, Integral(strip, (t, 0, phi / 2))),
        "a level strip is D sin t wide and (D/2) sin t dt high",
        "una franja horizontal mide D sen t de ancho y (D/2) sen t dt de alto",
        show=D**2 * SineGap(phi) / 8,
    )
    moment = integrated(
        d,
        equal(Az, Integral(strip * D * (cos(t) - cos(phi / 2)) / 2, (t, 0, phi / 2))),
        "each strip's moment is its area times its depth",
        "el momento de cada franja es su área por su profundidad",
        show=D**3 * SegmentMoment(phi / 2) / 24,
    )
    d.system(angle, top, perimeter, area, moment, properties(d))


@relation(
    "section-parabola",
    "The parabola",
    "La parábola",
    after=GEOMETRY,
    example={"T0": 4.0, "y0": 1.2, "y": 0.7},
)
def parabola(d: Derivation) -> None:
    shape = d.define(
        equal(cp, 4 * y0 / T0**2),
        why="the side is z = c x², and one width at one depth fixes c",
        es="el lado es z = c x², y un ancho a un tirante fija c",
    )
    width = 2 * sqrt(z / cp)
    top = d.define(
        equal(T, width.subs(z, y)),
        why="the width at the height of the surface",
        es="el ancho a la altura de la superficie",
    )
    perimeter = integrated(
        d,
        equal(P, 2 * Integral(sqrt(1 + 4 * cp**2 * x**2), (x, 0, T / 2))),
        "the length of both sides, whose slope is 2 c x",
        "la longitud de ambos lados, cuya pendiente es 2 c x",
        tidy=sp.expand,
    )
    d.system(shape, top, perimeter, *area_and_moment(d, width), properties(d))


def _rounded(d: Derivation, bed: sp.Expr, slope: sp.Expr) -> None:
    """Two arcs of a circle with a flat bed between them, and straight sides tangent to them."""
    reach = d.define(
        equal(ya, Min(y, R * (1 - slope / sqrt(1 + slope**2)))),
        why="the arcs end where the straight sides touch them, or at the surface if that is lower",
        es="los arcos acaban donde los tocan los lados rectos, o en la superficie si está más baja",
    )
    arcs = d.recall(
        "section-circle",
        "phi",
        "T",
        "P",
        "A",
        "Az",
        at={D: 2 * R, y: ya, T: Ta, P: Pa, A: Aa, Az: Ma},
        why="together the arcs make a segment of a circle",
        es="juntos, los arcos forman un segmento de círculo",
    )
    edges = d.define(
        equal(T, bed + Ta + 2 * slope * (y - ya)),
        equal(P, bed + Pa + 2 * sqrt(1 + slope**2) * (y - ya)),
        why="add the bed and the straight sides",
        es="se suman el fondo y los lados rectos",
    )
    above, rise = Ta + 2 * slope * z, y - ya
    area = integrated(
        d,
        equal(A, bed * y + Aa + Integral(above, (z, 0, rise))),
        "the area over the flat bed, between the arcs, and above them",
        "el área sobre el fondo plano, entre los arcos y por encima de ellos",
        tidy=lambda side: side,
    )
    moment = integrated(
        d,
        equal(Az, bed * y**2 / 2 + Ma + Aa * rise + Integral((rise - z) * above, (z, 0, rise))),
        "the moments of those three about the surface",
        "los momentos de esas tres partes respecto de la superficie",
        show=bed * y**2 / 2 + Ma + Aa * rise + Ta * rise**2 / 2 + slope * rise**3 / 3,
    )
    d.system(reach, arcs, edges, area, moment, properties(d))


@relation(
    "section-rounded-rectangle",
    "The rectangle with rounded corners; its width is that of the flat bed",
    "El rectángulo de esquinas redondeadas; su ancho es el del fondo plano",
    after=GEOMETRY,
    example={"b_flat": 3.0, "R": 0.5, "y": 1.2},
)
def rounded_rectangle(d: Derivation) -> None:
    _rounded(d, b_flat, sp.S.Zero)


@relation(
    "section-rounded-triangle",
    "The triangle with a rounded bottom",
    "El triángulo de fondo redondeado",
    after=GEOMETRY,
    example={"m": 1.5, "R": 0.5, "y": 1.2},
)
def rounded_triangle(d: Derivation) -> None:
    _rounded(d, sp.S.Zero, m)
