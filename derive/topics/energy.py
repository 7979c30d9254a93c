"""Specific energy and critical flow."""

import sympy as sp
from sympy import Derivative, cos, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ANY, constant, symbol
from derive.symbols import (
    V1,
    V2,
    A,
    E,
    Fr,
    Q,
    T,
    V,
    alpha,
    b,
    dE,
    g,
    q,
    theta,
    x,
    y,
    y1,
    y2,
    yc,
)
from derive.topics.velocity import continuity, plain
from units.kinds import LENGTH, RATIO

# fmt: off
Ey = symbol("Ey", RATIO, "energy_gradient", "rise in specific energy for each rise in depth", "aumento de energía específica por unidad de tirante", ANY, latex="E'")
Ec = symbol("Ec", LENGTH, "critical_energy", "least specific energy", "energía específica mínima", latex="E_c")
yb = symbol("yb", LENGTH, "brink_depth", "depth at the brink", "tirante en el borde de la caída", latex="y_b")
dz = symbol("dz", LENGTH, "step", "rise of the bed", "elevación del fondo", ANY, latex=r"\Delta z")
# fmt: on


@relation(
    "energy-equation",
    "Head between two sections",
    "La carga entre dos secciones",
    after="Bernoulli (1738), Coriolis (1836)",
    example={"y1": 2.0, "V1": 1.5, "y2": 1.6, "V2": 1.9, "dz": 0.2, "theta": 0.05, "alpha": 1.1},
)
def energy_equation(d: Derivation) -> None:
    d.law(
        equal(
            y1 * cos(theta) + alpha * V1**2 / (2 * g),
            dz + y2 * cos(theta) + alpha * V2**2 / (2 * g) + dE,
        ),
        why="elevation, pressure head and velocity head are conserved, less what is lost",
        es="elevación, carga de presión y carga de velocidad se conservan, menos lo que se pierde",
    )
    loss = d.solve(
        dE,
        show=(y1 - y2) * cos(theta) + alpha * (V1**2 - V2**2) / (2 * g) - dz,
        why="solve for the loss; with none, this is Bernoulli's equation",
        es="se despeja la pérdida; si es nula, es la ecuación de Bernoulli",
    )
    d.system(loss, defaults={theta: 0})


@relation(
    "specific-energy",
    "Head above the bed",
    "La carga respecto del fondo",
    after="Bakhmeteff (1912)",
    example={"Q": 3.0, "b": 2.0, "y": 1.2, "A": 2.4, "theta": 0.1, "alpha": 1.1},
)
def specific_energy(d: Derivation) -> None:
    head = d.define(
        equal(E, y * cos(theta) + alpha * V**2 / (2 * g)),
        why="pressure head at the bed, plus velocity head; the depth is normal to the bed",
        es="la carga de presión en el fondo más la de velocidad; el tirante es normal al fondo",
    )
    velocity = continuity(d)
    general = d.substitute(
        velocity, on=head, why="in terms of the discharge", es="en función del caudal"
    )
    d.result("general")
    d.result("plain", d.substitute(plain(d), on=general, why="the usual form", es="la forma usual"))
    d.system(head, velocity, defaults={theta: 0})
    with d.part("In a rectangle", "En un rectángulo"):
        area = d.recall("section-rectangle", "A", why="its area", es="su área")
        rectangular = d.substitute(
            area,
            on=general,
            why="each energy above the least belongs to two depths",
            es="cada energía mayor que la mínima corresponde a dos tirantes",
        )
        d.system(rectangular, branches=(y, "supercritical", "subcritical"), defaults={theta: 0})


@relation(
    "critical-depth",
    "The depth of least specific energy",
    "El tirante de mínima energía específica",
    after="Böss (1919)",
    example={"Q": 3.0, "b": 2.0, "A": 1.2, "theta": 0.1, "alpha": 1.1},
)
def critical_depth(d: Derivation) -> None:
    d.assume(cos(theta) > 0, why="the bed is not vertical", es="el fondo no es vertical")
    energy = d.recall(
        "specific-energy", "general", why="the specific energy", es="la energía específica"
    )
    d.define(
        equal(Ey, Derivative(energy.rhs, y) + T * Derivative(energy.rhs, A)),
        why="its slope with depth, by the chain rule: the area grows by the top width",
        es="su derivada respecto del tirante, por la regla de la cadena: el área crece según el ancho superficial",
    )
    slope = d.result("slope", d.evaluate(why="differentiate", es="se deriva"))
    least = d.define(
        equal(Ey, 0),
        why="the energy is least where that is zero",
        es="la energía es mínima donde eso es cero",
    )
    d.substitute(least, on=slope, why="put that in", es="se sustituye")
    general = d.solve(
        Q**2,
        tidy=lambda side: alpha * side / (g * cos(theta)),
        why="this says that the Froude number is 1, in any section",
        es="esto dice que el número de Froude es 1, en cualquier sección",
    )
    d.result("general")
    d.result("plain", d.substitute(plain(d), on=general, why="the usual form", es="la forma usual"))
    with d.part("In a rectangle", "En un rectángulo"):
        rectangle = d.define(
            equal(A, b * yc),
            equal(T, b),
            equal(Q, q * b),
            equal(y, yc),
            equal(E, Ec),
            why="the rectangle at its critical depth, by unit of width",
            es="el rectángulo con su tirante crítico, por unidad de ancho",
        )
        balance = d.substitute(rectangle, on=general, why="put that in", es="se sustituye")
        depth = d.solve(yc, why="take the cube root", es="se extrae la raíz cúbica")
        d.substitute(rectangle, on=energy, why="the energy there", es="la energía en ese estado")
        minimum = d.eliminate(
            q**2,
            balance,
            why="the velocity head is half the depth",
            es="la carga de velocidad es la mitad del tirante",
        )
        unit = d.define(equal(q, Q / b), why="the unit discharge", es="el caudal unitario")
        d.system(depth, minimum, unit, defaults={theta: 0})
    d.system(general, defaults={theta: 0})


@relation(
    "alternate-depths",
    "The two depths with one specific energy, in a rectangle",
    "Los dos tirantes de igual energía específica, en un rectángulo",
    after="Bakhmeteff (1912)",
    example={"q": 2.0, "y": 1.5},
)
def alternate_depths(d: Derivation) -> None:
    d.assume(sp.Ne(y2, y), why="the other depth is wanted", es="se busca el otro tirante")
    d.law(
        equal(y + q**2 / (2 * g * y**2), y2 + q**2 / (2 * g * y2**2)),
        why="no energy is lost between the two, as under a gate",
        es="no se pierde energía entre ambos, como bajo una compuerta",
    )
    symmetric = d.solve(
        q**2,
        tidy=sp.factor,
        why="solve for the discharge; the difference of the depths cancels",
        es="se despeja el caudal; la diferencia de tirantes se cancela",
    )
    d.result("symmetric")
    froude = d.define(
        equal(Fr, q / (y * sqrt(g * y))),
        why="the Froude number at the known depth",
        es="el número de Froude con el tirante conocido",
    )
    d.eliminate(
        q,
        froude,
        on=symmetric,
        tidy=lambda side: sp.factor(side * (y + y2) / (g * y**2)),
        why="this is a quadratic in the other depth",
        es="es una ecuación cuadrática en el otro tirante",
    )
    other = d.solve(
        y2,
        tidy=sp.factor,
        why="the negative root is no depth",
        es="la raíz negativa no es un tirante",
    )
    d.system(other, froude)


@relation(
    "free-overfall",
    "Depth at the brink of a mild rectangular channel, and where it is critical",
    "Tirante en el borde de un canal rectangular de poca pendiente, y dónde es crítico",
    after="Rouse (1936)",
    standing="empirical",
    example={"Q": 3.0, "b": 2.0},
)
def free_overfall(d: Derivation) -> None:
    critical = d.recall(
        "critical-depth",
        "yc",
        "q",
        at={theta: sp.S.Zero},
        why="the flow passes through critical depth on its way to the brink",
        es="el flujo pasa por el tirante crítico camino del borde",
    )
    brink = d.empirical(
        equal(yb, yc / constant("1.4")),
        equal(x, constant("3.5") * yc),
        why="the streamlines curve, so the brink is shallower; critical depth lies 3 to 4 yc upstream",
        es="las líneas de corriente se curvan y el borde es menos hondo; el crítico queda de 3 a 4 yc antes",
    )
    d.system(critical, brink)
