"""Faint standing waves in supercritical flow, and the gradual turn that is made of them."""

import sympy as sp
from sympy import Derivative, Integral, Limit, cos, pi, sin, sqrt, tan

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ACUTE, ANY, symbol
from derive.symbols import E, Fr, Fr1, Fr2, r, y
from derive.topics.oblique_jump import beta
from units.kinds import ANGLE, RATIO

# fmt: off
omega = symbol("omega", ANGLE, "turning_angle", "the turning function", "la función de giro", ACUTE, latex=r"\nu")
omega1 = symbol("omega1", ANGLE, "upstream_turning_angle", "the turning function upstream", "la función de giro aguas arriba", ACUTE, latex=r"\nu_1")
omega2 = symbol("omega2", ANGLE, "downstream_turning_angle", "the turning function downstream", "la función de giro aguas abajo", ACUTE, latex=r"\nu_2")
turn = symbol("turn", ANGLE, "deflection", "turn of the wall, positive into the flow", "giro de la pared, positivo hacia el flujo", ANY, latex=r"\delta")
rate = symbol("rate", RATIO, "turning_rate", "turn for each relative rise in depth", "giro por unidad de aumento relativo del tirante", latex="j")
w = symbol("w", RATIO, "wave_slope", "tangent of the wave angle", "tangente del ángulo de la onda")
# fmt: on


@relation(
    "wave-angle",
    "The angle of a faint standing wave",
    "El ángulo de una onda estacionaria tenue",
    after="Ippen (1951)",
    example={"Fr1": 2.0},
)
def wave_angle(d: Derivation) -> None:
    d.assume(
        beta <= pi / 2, why="the wave leans downstream", es="la onda se inclina hacia aguas abajo"
    )
    front = d.recall(
        "oblique-jump",
        "front",
        why="momentum across a front",
        es="cantidad de movimiento a través de un frente",
    )
    faint = d.define(
        equal(r, 1),
        why="a faint wave leaves the depth as it was",
        es="una onda tenue deja el tirante como estaba",
    )
    d.substitute(
        faint,
        on=front,
        why="so the normal velocity is the wave speed",
        es="así que la velocidad normal es la celeridad",
    )
    d.system(
        d.solve(
            sin(beta),
            why="only a supercritical flow has such waves",
            es="solo un flujo supercrítico tiene estas ondas",
        )
    )


@relation(
    "turning-function",
    "The turning function of a supercritical flow at constant energy",
    "La función de giro de un flujo supercrítico con energía constante",
    after="von Kármán (1938), Ippen (1951)",
    example={"Fr": 2.0, "E": 1.5},
)
def turning_function(d: Derivation) -> None:
    d.assume(Fr >= 1, beta < pi / 2, why="the flow is supercritical", es="el flujo es supercrítico")
    front = d.recall(
        "oblique-jump", "deflection", why="the turn at one front", es="el giro en un frente"
    )
    d.define(
        equal(rate, Limit(front.rhs / (r - 1), r, 1)),
        why="a curved wall makes many faint waves; this is y dδ/dy for each",
        es="una pared curva genera muchas ondas tenues; esto es y dδ/dy en cada una",
    )
    faint = d.evaluate(
        tidy=sp.trigsimp, show=sin(beta) * cos(beta), why="take the limit", es="se toma el límite"
    )
    slope = d.define(
        equal(w, tan(beta)),
        why="name the slope of the wave",
        es="se nombra la pendiente de la onda",
    )
    by_slope = d.rewrite(
        on=faint, using=[slope], show=w / (1 + w**2), why="in terms of it", es="en función de ella"
    )
    depth = d.law(
        equal(y, E / (1 + Fr**2 / 2)),
        why="faint waves lose no head, so the specific energy is constant",
        es="las ondas tenues no pierden carga, así que la energía específica es constante",
    )
    angle = d.define(equal(w, 1 / sqrt(Fr**2 - 1)), why="and sin β is 1/Fr", es="y sen β es 1/Fr")
    along = d.eliminate(
        Fr**2,
        angle,
        on=depth,
        tidy=sp.factor,
        why="the depth in terms of the slope",
        es="el tirante en función de la pendiente",
    )
    d.define(
        equal(
            omega,
            Integral(
                sp.factor(by_slope.rhs * Derivative(along.rhs, w).doit() / along.rhs), (w, 0, w)
            ),
        ),
        why="add up the turns j dy/y, from a flow of no depth",
        es="se suman los giros j dy/y, desde un flujo sin tirante",
    )
    d.evaluate(why="integrate by partial fractions", es="se integra por fracciones parciales")
    function = d.substitute(
        angle,
        why="it falls as the Froude number rises, from 65.88° at 1",
        es="decrece al crecer el número de Froude, desde 65.88° en 1",
    )
    d.system(function, depth)


@relation(
    "gradual-turn",
    "A supercritical flow along a wall that curves into it or away",
    "Un flujo supercrítico junto a una pared que se curva hacia él o se aleja",
    after="von Kármán (1938), Ippen (1951)",
    example={"Fr1": 3.0, "turn": 0.1},
)
def gradual_turn(d: Derivation) -> None:
    ends = d.recall(
        "turning-function",
        "omega",
        at=[{omega: omega1, Fr: Fr1}, {omega: omega2, Fr: Fr2}],
        why="the turning function at each end",
        es="la función de giro en cada extremo",
    )
    change = d.define(
        equal(turn, omega2 - omega1),
        why="the turn is its change; too much of it one way passes critical flow, the other runs dry",
        es="el giro es su cambio; demasiado en un sentido pasa el flujo crítico, y en el otro lo seca",
    )
    d.law(
        equal(1 + Fr1**2 / 2, r * (1 + Fr2**2 / 2)),
        why="the specific energy is constant",
        es="la energía específica es constante",
    )
    d.system(
        ends,
        change,
        d.solve(
            r, tidy=sp.factor, why="solve for the depth ratio", es="se despeja la razón de tirantes"
        ),
    )
