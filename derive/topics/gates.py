"""The sluice gate in a level rectangular channel."""

import sympy as sp
from sympy import sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import relation
from derive.meanings import UP_TO_ONE, symbol
from derive.symbols import Cd, Q, b, g, q, rho, y, y1, y2, yt
from units.kinds import FORCE, LENGTH, RATIO

# fmt: off
a = symbol("a", LENGTH, "opening", "opening of the gate", "abertura de la compuerta")
Cc = symbol("Cc", RATIO, "contraction_coefficient", "depth of the jet over the opening", "tirante del chorro entre la abertura", UP_TO_ONE, default="0.61", latex="C_c")
yj = symbol("yj", LENGTH, "vena_contracta", "depth of the jet where it is thinnest", "tirante del chorro en la vena contracta", latex="y_j")
ys = symbol("ys", LENGTH, "depth_at_gate", "depth of water just past the gate", "tirante justo después de la compuerta", latex="y_s")
yt_max = symbol("yt_max", LENGTH, "max_free_tailwater", "highest tailwater that leaves the jet free", "mayor tirante aguas abajo que deja libre el chorro", latex="y_{t,max}")
lam = symbol("lam", LENGTH, "drowning_length", "a length that gathers the depths of a drowned gate", "longitud que reúne los tirantes de una compuerta ahogada", latex=r"\lambda")
Fg = symbol("Fg", FORCE, "force", "thrust of the water on the gate", "empuje del agua sobre la compuerta", latex="F_g")
# fmt: on


def _jet(d: Derivation) -> Line:
    return d.empirical(
        equal(yj, Cc * a),
        why="the jet narrows to about 0.61 of the opening, one opening past a sharp lip",
        es="el chorro se contrae a cerca de 0.61 de la abertura, a una abertura del labio afilado",
    )


def _rating(d: Derivation) -> Line:
    return d.define(
        equal(Q, b * q),
        equal(Cd, q / (a * sqrt(2 * g * y1))),
        why="the whole discharge, and its coefficient on the opening and the upstream depth",
        es="el caudal total y su coeficiente respecto de la abertura y el tirante aguas arriba",
    )


def _thrust(d: Derivation, surface: sp.Symbol) -> Line:
    return d.law(
        equal(Fg, rho * g * b * (y1**2 - surface**2) / 2 - rho * b * q**2 * (1 / yj - 1 / y1)),
        why="momentum: the gate takes the difference in pressure, less what speeds the jet up",
        es="cantidad de movimiento: la compuerta recibe la diferencia de presión, menos lo que acelera el chorro",
    )


@relation(
    "sluice-gate",
    "Discharge under a free sluice gate, its vena contracta and the force on it",
    "Caudal bajo una compuerta con descarga libre, su vena contracta y el empuje sobre ella",
    after="Henry (1950), Henderson (1966)",
    example={"y1": 2.0, "a": 0.4, "b": 3.0, "Cc": 0.61},
)
def sluice_gate(d: Derivation) -> None:
    d.assume(a < y1, why="the lip is under water", es="el labio está sumergido")
    jet = _jet(d)
    d.recall(
        "alternate-depths",
        "symmetric",
        at={y: y1, y2: yj},
        why="no head is lost under the gate, so the jet has the alternate depth",
        es="no se pierde carga bajo la compuerta, así que el chorro tiene el tirante alterno",
    )
    discharge = d.solve(q, why="take the root", es="se extrae la raíz")
    rating = _rating(d)
    d.substitute(
        discharge,
        jet,
        on=d.define(
            rating.equations[1], why="look at the coefficient", es="se examina el coeficiente"
        ),
        show=Cc / sqrt(1 + Cc * a / y1),
        why="it follows from the contraction",
        es="se sigue de la contracción",
    )
    coefficient = d.result("coefficient")
    d.solve(
        Cc,
        tidy=sp.factor,
        why="or the contraction from a measured coefficient",
        es="o la contracción de un coeficiente medido",
        on=coefficient,
    )
    d.result("contraction")
    _thrust(d, yj)
    force = d.substitute(
        discharge, tidy=sp.factor, why="eliminate the discharge", es="se elimina el caudal"
    )
    d.system(jet, discharge, rating, force)


@relation(
    "drowned-gate",
    "A sluice gate whose jet runs under the tailwater",
    "Una compuerta cuyo chorro corre bajo el agua de aguas abajo",
    after="Henry (1950), Henderson (1966)",
    example={"y1": 2.0, "a": 0.4, "b": 3.0, "yt": 1.5, "Cc": 0.61},
)
def drowned_gate(d: Derivation) -> None:
    d.assume(
        yj < yt,
        yt < y1,
        yj < y1,
        ys < y1,
        why="the tailwater covers the jet, and lies below the headwater",
        es="el agua de abajo cubre el chorro y queda bajo la de arriba",
    )
    jet = _jet(d)
    d.law(
        equal(y1 + q**2 / (2 * g * y1**2), ys + q**2 / (2 * g * yj**2)),
        why="energy, up to the jet: its velocity is that of its own depth, its pressure that of all the water over it",
        es="energía, hasta el chorro: su velocidad es la de su tirante, y su presión la de toda el agua encima",
    )
    energy = d.solve(
        q**2,
        show=2 * g * yj**2 * y1**2 * (y1 - ys) / (y1**2 - yj**2),
        why="solve for the discharge",
        es="se despeja el caudal",
    )
    momentum = d.law(
        equal(ys**2 / 2 + q**2 / (g * yj), yt**2 / 2 + q**2 / (g * yt)),
        why="momentum, from the jet to the tailwater",
        es="cantidad de movimiento, del chorro a aguas abajo",
    )
    gathered = d.define(
        equal(lam, 4 * yj * y1**2 * (yt - yj) / (yt * (y1**2 - yj**2))),
        why="name the group of depths that will appear",
        es="se nombra el grupo de tirantes que aparecerá",
    )
    d.substitute(energy, on=momentum, why="eliminate the discharge", es="se elimina el caudal")
    quadratic = d.solve(
        ys**2,
        using=[gathered],
        show=yt**2 - lam * (y1 - ys),
        why="this is a quadratic in the depth past the gate",
        es="es una ecuación cuadrática en el tirante tras la compuerta",
    )
    d.assume(
        2 * ys >= lam,
        why="the larger root is the one that stops the flow as the levels meet",
        es="la raíz mayor es la que detiene el flujo al igualarse los niveles",
    )
    surface = d.solve(ys, on=quadratic, tidy=sp.together, why="solve it", es="se resuelve")
    d.system(jet, gathered, surface, energy, _rating(d), _thrust(d, ys))
