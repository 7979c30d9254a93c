"""Overflow spillways."""

import sympy as sp
from sympy import Derivative, Rational, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import Validity, relation
from derive.meanings import FROM_ZERO, Range, constant, symbol
from derive.symbols import H, Q, V, dE, g, m, q, x, y
from units.kinds import LENGTH, RATIO, VELOCITY

# fmt: off
Cs = symbol("Cs", RATIO, "discharge_coefficient", "coefficient of the crest, about 0.49 at its design head", "coeficiente de la cresta, cerca de 0.49 con su carga de diseño", latex="C_s")
Ln = symbol("Ln", LENGTH, "length width", "clear length of the crest", "longitud libre de la cresta", latex="L_n")
Le = symbol("Le", LENGTH, "effective_length", "effective length of the crest", "longitud efectiva de la cresta", latex="L_e")
He = symbol("He", LENGTH, "total_head", "total head on the crest", "carga total sobre la cresta", latex="H_e")
Va = symbol("Va", VELOCITY, "approach_velocity", "velocity of approach", "velocidad de llegada", FROM_ZERO, default="0", latex="V_a")
Np = symbol("Np", RATIO, "piers", "number of piers", "número de pilas", FROM_ZERO, default="0", latex="N_p")
k_p = symbol("k_p", RATIO, "pier_coefficient", "contraction at each side of a pier", "contracción a cada lado de una pila", FROM_ZERO, default="0")
k_a = symbol("k_a", RATIO, "abutment_coefficient", "contraction at each abutment", "contracción en cada estribo", FROM_ZERO, default="0")
Hd = symbol("Hd", LENGTH, "design_head", "design head", "carga de diseño", latex="H_d")
drop = symbol("drop", LENGTH, "drop", "depth of the face below the crest", "profundidad del paramento bajo la cresta", FROM_ZERO, latex="z_f")
Hf = symbol("Hf", LENGTH, "fall", "height of the reservoir above the toe", "altura del embalse sobre el pie", latex="H_f")
kf = symbol("kf", RATIO, "loss_share", "share of the fall that is lost", "fracción de la caída que se pierde", Range(0, 1, True), latex="k_f")
# fmt: on


@relation(
    "spillway",
    "The rating of an overflow spillway with piers and abutments",
    "La curva de gastos de un aliviadero de cresta libre con pilas y estribos",
    after="US Army Corps of Engineers, in Chow (1959)",
    standing="empirical",
    example={"Ln": 30.0, "Np": 2.0, "k_p": 0.01, "k_a": 0.1, "H": 3.0, "Cs": 0.49, "Va": 0.8},
)
def spillway(d: Derivation) -> None:
    d.assume(
        5 * Le > 2 * Ln,
        why="past this contraction the formula would give less flow for more head",
        es="con más contracción la fórmula daría menos caudal con más carga",
    )
    head = d.define(
        equal(He, H + Va**2 / (2 * g)),
        why="the level plus the velocity head of approach",
        es="el nivel más la carga de velocidad de llegada",
    )
    length = d.empirical(
        equal(Le, Ln - 2 * He * (Np * k_p + k_a)),
        why="each pier and abutment narrows the flow in proportion to the head",
        es="cada pila y estribo estrecha el flujo en proporción a la carga",
    )
    rating = d.empirical(
        equal(Q, Cs * Le * sqrt(2 * g) * He ** Rational(3, 2)),
        why="the weir formula; a coefficient quoted with units is this one times √(2g)",
        es="la fórmula del vertedor; un coeficiente dado con unidades es este por √(2g)",
    )
    d.system(head, length, rating)


@relation(
    "spillway-crest",
    "The standard ogee crest, and where it meets a straight face",
    "La cresta de cimacio normalizada, y dónde se une a un paramento recto",
    after="US Army Corps of Engineers, in Chow (1959)",
    standing="empirical",
    example={"Hd": 5.0, "x": 8.0},
)
def spillway_crest(d: Derivation) -> None:
    shape = d.empirical(
        equal(drop, Hd * (x / Hd) ** constant("1.85") / 2),
        why="the underside of the nappe at the design head, behind a vertical upstream face",
        es="la cara inferior de la lámina con la carga de diseño, tras un paramento vertical",
    )
    d.define(
        equal(1 / m, Derivative(shape.rhs, x)),
        why="a straight face of side slope m touches the curve where their slopes agree",
        es="un paramento recto de talud m toca la curva donde sus pendientes coinciden",
    )
    d.system(shape, d.evaluate(tidy=sp.powsimp, why="differentiate", es="se deriva"))


@relation(
    "toe-velocity",
    "Velocity at the toe of a spillway",
    "Velocidad al pie de un aliviadero",
    after="Chow (1959)",
    valid=(Validity(kf, high=0.1),),
    example={"Hf": 30.0, "y": 0.5, "kf": 0.05},
)
def toe_velocity(d: Derivation) -> None:
    d.assume(y < Hf, why="the toe lies below the reservoir", es="el pie queda bajo el embalse")
    energy = d.law(
        equal(Hf, y + V**2 / (2 * g) + dE),
        why="energy, from the reservoir to the toe",
        es="energía, del embalse al pie",
    )
    loss = d.empirical(
        equal(dE, kf * (Hf - y)),
        why="the face takes 5 to 10 % of the fall",
        es="el paramento consume del 5 al 10 % de la caída",
    )
    d.substitute(loss, on=energy, why="put that in", es="se sustituye")
    velocity = d.solve(
        V,
        show=sqrt(2 * g * (1 - kf) * (Hf - y)),
        why="solve for the velocity",
        es="se despeja la velocidad",
    )
    flow = d.define(
        equal(q, V * y), why="the discharge fixes the depth", es="el caudal fija el tirante"
    )
    d.system(velocity, loss, flow, branches=(y, "supercritical", "subcritical"))
