"""Losses in subcritical expansions and contractions."""

import sympy as sp
from sympy import Limit

from derive.builder import Derivation, equal
from derive.catalogue import Validity, relation
from derive.meanings import FROM_ZERO, UP_TO_ONE, Range, symbol
from derive.symbols import V1, V2, Fr1, L, b, dE, g, r, x, y1, y2
from derive.topics.choking import b2
from derive.topics.jump import depth_ratio, upstream_froude
from units.kinds import LENGTH, RATIO

# fmt: off
sigma = symbol("sigma", RATIO, "width_ratio", "upstream over downstream width", "ancho aguas arriba entre el de aguas abajo", Range(high=1.0))
Kl = symbol("Kl", RATIO, "loss_coefficient", "head lost over the velocity head", "carga perdida entre la carga de velocidad", FROM_ZERO, latex="K_L")
K0 = symbol("K0", RATIO, "borda_coefficient", "the loss coefficient of a slow flow", "coeficiente de pérdida de un flujo lento")
K1 = symbol("K1", RATIO, "second_coefficient", "the factor of Fr1² in the series of the loss", "factor de Fr1² en la serie de la pérdida")
K2 = symbol("K2", RATIO, "series_coefficient", "the loss coefficient to second order in Fr1", "coeficiente de pérdida hasta segundo orden en Fr1")
Kb = symbol("Kb", RATIO, "borda_share", "share of Borda's loss: 1 if sudden, 0.3 with walls at 1 in 4", "fracción de la pérdida de Borda: 1 si es brusca, 0.3 con paredes a 1 en 4", UP_TO_ONE, default="1", latex="K_B")
bx = symbol("bx", LENGTH, "local_width", "width at the distance x", "ancho a la distancia x", latex="b_x")
mo = symbol("mo", RATIO, "outline_exponent", "exponent of the outline", "exponente del contorno", default="0.63", latex="m")
# fmt: on


@relation(
    "sudden-expansion",
    "Head lost where a rectangle widens suddenly: exactly, and as a series",
    "Carga perdida donde un rectángulo se ensancha de golpe: exacta y como serie",
    after="Henderson (1966)",
    example={"Fr1": 0.5, "y1": 1.0, "b": 2.0, "b2": 3.0},
)
def sudden_expansion(d: Derivation) -> None:
    d.assume(
        r > 1,
        Fr1 < 1,
        sigma < 1,
        why="a subcritical flow rises as it widens",
        es="un flujo subcrítico sube al ensancharse",
    )
    widths = d.define(equal(sigma, b / b2), why="the ratio of the widths", es="la razón de anchos")
    ratio, froude = depth_ratio(d), upstream_froude(d)
    mass = d.law(equal(V2, V1 * sigma / r), why="mass is conserved", es="la masa se conserva")
    d.law(
        equal(g * y1**2 / 2 + sigma * y1 * V1**2, g * y2**2 / 2 + y2 * V2**2),
        why="momentum, by unit of the larger width: the eddies beside the jet stand at its depth",
        es="cantidad de movimiento, por unidad del ancho mayor: los remolinos junto al chorro tienen su tirante",
    )
    d.substitute(mass, why="eliminate the outflow", es="se elimina la salida")
    d.eliminate(y2, ratio, why="bring in the depth ratio", es="se introduce la razón de tirantes")
    d.eliminate(
        V1,
        froude,
        tidy=lambda side: sp.expand(side / (g * y1**2)),
        why="and the Froude number",
        es="y el número de Froude",
    )
    momentum = d.solve(
        Fr1**2,
        tidy=sp.factor,
        why="this fixes the depth ratio",
        es="esto fija la razón de tirantes",
    )
    loss = d.define(
        equal(dE, Kl * V1**2 / (2 * g)),
        why="measure the loss by the velocity head",
        es="la pérdida se mide con la carga de velocidad",
    )
    d.law(
        equal(Kl, 1 - sigma**2 / r**2 - 2 * (r - 1) / Fr1**2),
        why="energy: the fall in velocity head, less the rise in depth",
        es="energía: la caída de la carga de velocidad, menos el aumento del tirante",
    )
    exact = d.eliminate(
        Fr1**2,
        momentum,
        tidy=sp.factor,
        why="this is the exact coefficient",
        es="este es el coeficiente exacto",
    )
    with d.part("As a series in the Froude number", "Como serie en el número de Froude"):
        d.define(
            equal(K0, Limit(exact.rhs, r, 1)),
            why="in a slow flow the depth hardly changes",
            es="en un flujo lento el tirante apenas cambia",
        )
        first = d.evaluate(
            show=(1 - sigma) ** 2, why="this is Borda's loss", es="esta es la pérdida de Borda"
        )
        d.define(
            equal(K1, Limit(sp.factor((exact.rhs - first.rhs) / momentum.rhs), r, 1)),
            why="the next term is what is left, over Fr1²",
            es="el siguiente término es lo que queda, entre Fr1²",
        )
        second = d.evaluate(
            show=sigma**2 * (1 - sigma) ** 2, why="take the limit", es="se toma el límite"
        )
        d.define(
            equal(K2, K0 + K1 * Fr1**2),
            why="drop the fourth power and beyond",
            es="se desprecian la cuarta potencia y las siguientes",
        )
        series = d.substitute(
            first, second, why="the series to two terms", es="la serie con dos términos"
        )
    d.system(momentum, exact, loss, first, series, widths, ratio, froude, mass)


@relation(
    "henderson-expansion",
    "The textbook form of the loss in a sudden expansion",
    "La forma de los libros para la pérdida en un ensanchamiento brusco",
    after="Henderson (1966)",
    standing="empirical",
    example={"Fr1": 0.5, "sigma": 0.6},
)
def henderson_expansion(d: Derivation) -> None:
    d.system(
        d.empirical(
            equal(Kl, (1 - sigma) ** 2 + 2 * Fr1**2 * (1 - sigma) * sigma**3),
            why="only its first term belongs to the series of sudden-expansion; the second is right at σ = 1/3 alone",
            es="solo su primer término pertenece a la serie de sudden-expansion; el segundo acierta solo con σ = 1/3",
        )
    )


@relation(
    "expansion-loss",
    "Head lost in a sudden or a gradual expansion, from its two velocities",
    "Carga perdida en un ensanchamiento brusco o gradual, según sus dos velocidades",
    after="Borda (1766), Formica (1955)",
    standing="empirical",
    example={"V1": 2.0, "V2": 1.2, "Kb": 0.3},
)
def expansion_loss(d: Derivation) -> None:
    d.assume(V1 > V2, why="the flow slows down", es="el flujo se frena")
    d.system(
        d.empirical(
            equal(dE, Kb * (V1 - V2) ** 2 / (2 * g)),
            why="the pipe formula; in a sudden expansion it is about a tenth too high",
            es="la fórmula de tubos; en un ensanchamiento brusco se excede cerca de un décimo",
        )
    )


@relation(
    "contraction-loss",
    "Head lost in a contraction",
    "Carga perdida en una contracción",
    after="Formica (1955), Yarnell (1934)",
    standing="empirical",
    valid=(Validity(Kl, 0.11, 0.35),),
    example={"V2": 2.0, "Kl": 0.23},
)
def contraction_loss(d: Derivation) -> None:
    d.system(
        d.empirical(
            equal(dE, Kl * V2**2 / (2 * g)),
            why="with square edges the coefficient is 0.23 (Formica) to 0.35 (Yarnell); rounded, 0.11 to 0.18",
            es="con aristas vivas el coeficiente va de 0.23 (Formica) a 0.35 (Yarnell); redondeadas, de 0.11 a 0.18",
        )
    )


@relation(
    "expansion-outline",
    "The wall of an expansion that follows the flow",
    "La pared de un ensanchamiento que sigue al flujo",
    after="Nashta and Garde (1988)",
    standing="empirical",
    valid=(Validity(mo, 0.6, 0.66),),
    example={"b": 2.0, "b2": 3.0, "L": 6.0, "x": 2.5, "mo": 0.63},
)
def expansion_outline(d: Derivation) -> None:
    d.assume(
        x <= L,
        b2 > b,
        why="the point lies in the expansion",
        es="el punto está en el ensanchamiento",
    )
    d.system(
        d.empirical(
            equal(bx, b + (b2 - b) * x / L * (1 - (1 - x / L) ** mo)),
            why="the outermost streamline of a sudden expansion; a wall along it parts least from the flow",
            es="la línea de corriente exterior de un ensanchamiento brusco; una pared así apenas se separa del flujo",
        )
    )
