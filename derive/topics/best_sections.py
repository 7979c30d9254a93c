"""The section that carries most for its area."""

import sympy as sp
from sympy import Derivative, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import symbol
from derive.symbols import A, P, Rh, b, m, y
from units.kinds import SIDE_SLOPE

# fmt: off
m_best = symbol("m_best", SIDE_SLOPE, "best_side_slope", "side slope of the best trapezoid of all", "talud del mejor de todos los trapecios")
# fmt: on


@relation(
    "best-section",
    "The trapezoid or rectangle with the least perimeter for its area",
    "El trapecio o rectángulo de menor perímetro para su área",
    after="Chow (1959)",
    example={"m": 1.0, "y": 1.5},
)
def best_section(d: Derivation) -> None:
    area = d.recall("section-trapezoid", "A", why="the trapezoid's area", es="el área del trapecio")
    d.recall("section-trapezoid", "P", why="and its perimeter", es="y su perímetro")
    perimeter = d.eliminate(
        b,
        area,
        tidy=sp.expand,
        why="hold the area, and let the depth set the width",
        es="se fija el área y el tirante determina el ancho",
    )
    d.define(
        equal(Derivative(perimeter.rhs, y), 0),
        why="the least perimeter gives the greatest hydraulic radius, and so the most discharge",
        es="el menor perímetro da el mayor radio hidráulico, y con él el mayor caudal",
    )
    d.evaluate(why="differentiate", es="se deriva")
    best_area = d.solve(A, tidy=sp.factor, why="solve for the area", es="se despeja el área")
    d.substitute(area, why="put in the trapezoid", es="se sustituye el trapecio")
    width = d.solve(
        b,
        show=2 * y * (sqrt(1 + m**2) - m),
        why="the best width; a rectangle is twice as wide as it is deep",
        es="el mejor ancho; un rectángulo es el doble de ancho que de hondo",
    )
    d.define(equal(Rh, A / P), why="the hydraulic radius", es="el radio hidráulico")
    radius = d.substitute(
        perimeter,
        best_area,
        tidy=sp.simplify,
        why="it is half the depth, whatever the banks",
        es="es la mitad del tirante, con cualquier talud",
    )
    d.system(width, best_area, radius)

    with d.part("If the banks are free too", "Si también el talud es libre"):
        d.define(
            equal(Derivative(perimeter.rhs.subs(m, m_best), m_best), 0),
            why="the perimeter is also least with respect to the side slope",
            es="el perímetro también es mínimo respecto del talud",
        )
        d.evaluate(why="differentiate", es="se deriva")
        d.system(
            d.solve(m_best, why="banks at 60°: half a hexagon", es="taludes a 60°: medio hexágono")
        )
