"""Steps and contractions, and when they choke the flow."""

import sympy as sp
from sympy import Derivative

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ANY, symbol
from derive.symbols import E1, E2, E, Fr, Q, alpha, b, g, q, theta, y, y1, y2, yc
from derive.topics.energy import Ec, dz
from units.kinds import LENGTH, RATIO

# fmt: off
b2 = symbol("b2", LENGTH, "throat_width downstream_width", "width downstream", "ancho aguas abajo")
dz_max = symbol("dz_max", LENGTH, "max_step", "highest step that does not choke the flow", "mayor escalón que no estrangula el flujo", ANY, latex=r"\Delta z_c")
b_min = symbol("b_min", LENGTH, "choking_width", "narrowest throat that does not choke the flow", "menor garganta que no estrangula el flujo")
yz = symbol("yz", RATIO, "depth_response", "rise in depth for each rise of the bed", "aumento del tirante por unidad de elevación del fondo", ANY, latex="y'")
# fmt: on

_PLAIN = {alpha: sp.S.One, theta: sp.S.Zero}


@relation(
    "transition",
    "Flow over a step or through a contraction, and the limits at which it chokes",
    "Flujo sobre un escalón o por una contracción, y los límites en que se estrangula",
    after="Henderson (1966)",
    example={"Q": 2.2, "b": 1.0, "b2": 0.9, "y1": 2.0, "y2": 1.8},
)
def transition(d: Derivation) -> None:
    balance = d.law(
        equal(E2, E1 - dz),
        why="a short, smooth transition loses no head, so the step comes out of the specific energy",
        es="una transición corta y suave no pierde carga: el escalón se resta de la energía específica",
    )
    d.result("balance")
    energies = d.define(
        equal(E1, y1 + Q**2 / (2 * g * b**2 * y1**2)),
        equal(E2, y2 + Q**2 / (2 * g * b2**2 * y2**2)),
        why="in rectangles; of the two depths downstream, the flow keeps the regime that it came with",
        es="en rectángulos; de los dos tirantes aguas abajo, el flujo conserva el régimen con que llegó",
    )
    with d.part("Choking", "Estrangulamiento"):
        highest = d.define(
            equal(dz_max, E1 - Ec),
            why="the throat needs at least its critical energy; past that the water backs up until it has it",
            es="la garganta necesita al menos su energía crítica; más allá el agua se remansa hasta tenerla",
        )
        d.result("highest")
        critical = d.recall(
            "critical-depth",
            "yc",
            "Ec",
            at={**_PLAIN, q: Q / b2},
            why="critical flow in the throat",
            es="flujo crítico en la garganta",
        )
        d.define(
            equal(
                E1 - dz,
                critical.equations[1].rhs.subs(yc, critical.equations[0].rhs).subs(b2, b_min),
            ),
            why="at the choking width, the energy that is left is just critical",
            es="con el ancho de estrangulamiento, la energía que queda es justo la crítica",
        )
        narrowest = d.solve(
            b_min,
            show=Q / (sp.sqrt(g) * (2 * (E1 - dz) / 3) ** sp.Rational(3, 2)),
            why="solve for the width",
            es="se despeja el ancho",
        )
    d.system(
        balance,
        energies,
        highest,
        critical,
        narrowest,
        branches=(y2, "supercritical", "subcritical"),
        defaults={dz: 0},
    )


@relation(
    "surface-over-step",
    "Whether the depth rises or falls as the bed rises",
    "Si el tirante sube o baja cuando sube el fondo",
    after="Henderson (1966)",
    example={"Fr": 0.5},
)
def surface_over_step(d: Derivation) -> None:
    energy = d.define(
        equal(E, y + q**2 / (2 * g * y**2)),
        why="the specific energy in a rectangle",
        es="la energía específica en un rectángulo",
    )
    d.law(
        equal(1 + yz * Derivative(energy.rhs, y), 0),
        why="bed level plus specific energy stays the same as the bed rises",
        es="la cota del fondo más la energía específica no cambia al subir el fondo",
    )
    balance = d.evaluate(why="differentiate", es="se deriva")
    froude = d.define(
        equal(Fr**2, q**2 / (g * y**3)), why="the Froude number", es="el número de Froude"
    )
    d.eliminate(q**2, froude, on=balance, why="put that in", es="se sustituye")
    d.system(
        d.solve(
            yz,
            why="a subcritical flow gets shallower over a step, and a supercritical one deeper",
            es="un flujo subcrítico pierde tirante sobre un escalón, y uno supercrítico lo gana",
        )
    )
