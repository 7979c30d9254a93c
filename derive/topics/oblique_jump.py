"""The oblique jump: the standing front where a wall turns a supercritical flow into itself."""

import sympy as sp
from sympy import Derivative, cos, pi, sin, sqrt, tan

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ACUTE, Range, symbol
from derive.symbols import V1, V2, Fr1, Fr2, g, r, y1, y2
from derive.topics.jump import depth_ratio, upstream_froude
from units.kinds import ANGLE, RATIO

# fmt: off
beta = symbol("beta", ANGLE, "wave_angle", "angle between the front and the inflow", "ángulo entre el frente y la llegada", Range(high=ACUTE.high, with_high=True))
delta = symbol("delta", ANGLE, "deflection", "angle through which the wall turns the flow", "ángulo que la pared desvía el flujo", ACUTE)
delta_max = symbol("delta_max", ANGLE, "max_deflection", "deflection at which the front detaches", "desviación a la que el frente se separa", ACUTE)
r_d = symbol("r_d", RATIO, "detachment_depth_ratio", "depth ratio at detachment", "razón de tirantes en la separación")
# fmt: on


@relation(
    "oblique-jump",
    "Wave angle, depth ratio and outflow of an oblique jump",
    "Ángulo del frente, razón de tirantes y salida de un salto oblicuo",
    after="Ippen (1951)",
    example={"Fr1": 3.0, "beta": 0.6, "y1": 0.5},
)
def oblique_jump(d: Derivation) -> None:
    d.assume(
        y2 > y1,
        r > 1,
        delta < beta,
        beta <= pi / 2,
        why="the front raises the surface, and leans downstream from the corner",
        es="el frente eleva la superficie y se inclina aguas abajo desde la esquina",
    )
    across, turned = V1 * sin(beta), V2 * sin(beta - delta)
    mass = d.law(
        equal(y1 * across, y2 * turned),
        why="mass: only the velocity normal to the front carries water across it",
        es="masa: solo la velocidad normal al frente hace pasar agua a través de él",
    )

    with d.part("Momentum normal to the front", "Cantidad de movimiento normal al frente"):
        d.law(
            equal(g * y1**2 / 2 + y1 * across**2, g * y2**2 / 2 + y2 * turned**2),
            why="hydrostatic force plus momentum flux is the same on both sides",
            es="la fuerza hidrostática más el flujo de cantidad de movimiento es igual a ambos lados",
        )
        d.eliminate(
            V2, mass, why="eliminate the outflow velocity", es="se elimina la velocidad de salida"
        )
        normal = d.solve(
            V1**2,
            tidy=lambda side: sp.factor(side * sin(beta) ** 2),
            why="solve for the normal velocity; the difference of the depths cancels",
            es="se despeja la velocidad normal; la diferencia de tirantes se cancela",
        )
        froude, ratio = upstream_froude(d), depth_ratio(d)
        d.eliminate(
            V1,
            froude,
            on=normal,
            tidy=lambda side: side / (g * y1),
            why="replace the velocity by the Froude number, and divide by g y1",
            es="se cambia la velocidad por el número de Froude y se divide entre g y1",
        )
        d.eliminate(
            y2,
            ratio,
            tidy=sp.factor,
            why="this is the plain jump, for the normal Froude number Fr1 sin β",
            es="es el salto normal, con el número de Froude normal Fr1 sen β",
        )
        quadratic = d.result("front")
        d.solve(
            r,
            tidy=sp.factor,
            why="the negative root is no depth",
            es="la raíz negativa no es un tirante",
        )
        rise = d.result("ratio")

    with d.part("Momentum along the front", "Cantidad de movimiento a lo largo del frente"):
        d.law(
            equal(y1 * across * V1 * cos(beta), y2 * turned * V2 * cos(beta - delta)),
            why="no force acts along the front",
            es="ninguna fuerza actúa a lo largo del frente",
        )
        along = d.divide(
            mass,
            why="so the velocity along the front does not change",
            es="así que la velocidad a lo largo del frente no cambia",
        )
        d.eliminate(
            V2,
            mass,
            on=along,
            tidy=lambda side: side * y2 * sin(beta - delta) / (V1 * y1),
            why="eliminate the outflow velocity, and clear the denominators",
            es="se elimina la velocidad de salida y se quitan los denominadores",
        )
        d.eliminate(
            y2,
            ratio,
            why="this says that r = tan β / tan(β − δ)",
            es="esto dice que r = tan β / tan(β − δ)",
        )
        d.divide(
            cos(delta),
            tidy=lambda side: sp.expand(
                sp.expand_trig(side).subs(sin(delta), tan(delta) * cos(delta))
            ),
            why="expand the difference of angles, and divide by cos δ",
            es="se desarrolla la diferencia de ángulos y se divide entre cos δ",
        )
        d.solve(
            tan(delta),
            tidy=sp.factor,
            why="δ is 0 for a faint wave and for a square front, so each δ has a weak and a strong root",
            es="δ es 0 con una onda tenue y con un frente normal: cada δ tiene una raíz débil y una fuerte",
        )
        deflection = d.result("deflection")

    with d.part("The outflow", "La salida"):
        d.define(
            equal(Fr2, V2 / sqrt(g * y2)),
            why="the Froude number behind the front",
            es="el número de Froude tras el frente",
        )
        d.eliminate(V2, mass, why="take the velocity from mass", es="la velocidad sale de la masa")
        d.eliminate(V1, froude, why="bring in Fr1", es="se introduce Fr1")
        d.eliminate(y2, ratio, why="and the depth ratio", es="y la razón de tirantes")
        outflow = d.result("outflow")
    d.system(rise, deflection, outflow, ratio, froude, branches=(beta, "weak", "strong"))

    with d.part("Detachment", "Separación del frente"):
        d.apply(
            lambda side: (side**2).subs(cos(beta) ** 2, 1 - sin(beta) ** 2),
            on=deflection,
            why="square the deflection, so that only sin²β remains",
            es="se eleva al cuadrado la desviación, para que solo quede sen²β",
        )
        squared = d.eliminate(
            sin(beta) ** 2,
            quadratic,
            tidy=sp.factor,
            why="now the deflection depends on the depth ratio alone",
            es="ahora la desviación depende solo de la razón de tirantes",
        )
        curve = squared.rhs.subs(r, r_d)
        d.assume(
            r_d > 1,
            r_d * (r_d + 1) < 2 * Fr1**2,
            why="look between a faint wave and the plain jump",
            es="se busca entre una onda tenue y el salto normal",
        )
        greatest = d.define(
            equal(tan(delta_max) ** 2, curve),
            why="the weak and strong roots meet at the greatest deflection; past it the front detaches",
            es="las raíces débil y fuerte se unen en la mayor desviación; más allá el frente se separa",
        )
        d.result("greatest deflection")
        d.define(
            equal(Derivative(curve, r_d), 0),
            why="there the curve is flat",
            es="allí la curva es plana",
        )
        d.evaluate(tidy=sp.factor, why="differentiate", es="se deriva")
        d.multiply(
            r_d**2 * (2 * Fr1**2 + 1 - r_d**2) ** 3 / (r_d - 1),
            tidy=lambda side: sp.collect(sp.cancel(side), Fr1, sp.factor),
            why="keep the one factor that can vanish",
            es="se conserva el único factor que puede anularse",
        )
        flat = d.result("detachment")
        d.system(flat, greatest)
