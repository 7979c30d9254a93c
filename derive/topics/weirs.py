"""Sharp-crested and broad-crested weirs."""

import math
from fractions import Fraction

import sympy as sp
from sympy import Integral, Rational, asin, atan, sin, sqrt, tan

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import ANY, FROM_ZERO, Range, constant, symbol
from derive.symbols import Cd, H, Q, V, alpha, b, g, m, q, theta
from derive.topics.energy import Ec
from units.dimensions import L, T
from units.kinds import ANGLE, LENGTH, RATIO

# fmt: off
h = symbol("h", LENGTH, "strip_head", "depth of a strip below the headwater", "profundidad de una franja bajo el nivel de aguas arriba")
Pw = symbol("Pw", LENGTH, "crest_height", "height of the crest above the bed", "altura de la cresta sobre el fondo", FROM_ZERO, latex="P_w")
Ht = symbol("Ht", LENGTH, "tailwater_head", "level of the tailwater above the crest", "nivel aguas abajo sobre la cresta", ANY, latex="H_t")
gamma = symbol("gamma", ANGLE, "angle", "whole angle of the notch", "ángulo total de la escotadura", Range(high=math.pi))
kh = symbol("kh", LENGTH, "head_correction", "addition to the head for viscosity and surface tension", "aumento de la carga por viscosidad y tensión superficial", FROM_ZERO, default="0", latex="k_h")
be = symbol("be", LENGTH, "effective_width", "width left to the flow", "ancho que le queda al flujo", latex="b_e")
Nc = symbol("Nc", RATIO, "contractions", "number of ends that contract the nappe", "número de extremos que contraen la lámina", Range(0, 2, True, True), latex="N_c")
Cw = symbol("Cw", RATIO, "weir_coefficient", "coefficient of an ideal broad crest", "coeficiente de una cresta ancha ideal", latex="C_w")
xi = symbol("xi", RATIO, "head_ratio", "head over the depth of approach", "carga entre el tirante de llegada", Range(0, 1, True, True))
# fmt: on

MODULAR_LIMIT = 0.8
"""The tailwater over a broad crest, as a share of the head, above which the flow is drowned."""
LONG_CREST = 3.0
"""The length of a broad crest, in heads, above which its boundary layer lowers the discharge."""

_THREE_HALVES = Rational(3, 2)


def _nappe(d: Derivation, width: sp.Expr) -> Line:
    """The discharge through an opening of this width at each depth h below the headwater."""
    d.law(
        equal(Q, Cd * Integral(sqrt(2 * g * h) * width, (h, 0, H))),
        why="each strip of the nappe is at air pressure and has fallen h; Cd allows for its contraction",
        es="cada franja de la lámina está a presión atmosférica y ha caído h; Cd corrige su contracción",
    )
    return d.evaluate(tidy=sp.factor, why="integrate", es="se integra")


@relation(
    "sharp-weir",
    "A sharp-crested rectangular weir",
    "Un vertedor rectangular de cresta delgada",
    after="Poleni (1717)",
    example={"Cd": 0.62, "b": 2.0, "H": 0.3},
)
def sharp_weir(d: Derivation) -> None:
    d.system(_nappe(d, b))


@relation(
    "contracted-weir",
    "A sharp-crested weir that is narrower than its channel",
    "Un vertedor de cresta delgada más estrecho que su canal",
    after="Francis (1855)",
    standing="empirical",
    valid=(Validity(H / b, high=1 / 3),),
    example={"Cd": 0.62, "b": 2.0, "H": 0.3, "Nc": 1.0},
)
def contracted_weir(d: Derivation) -> None:
    d.assume(
        Nc * H < 6 * b,
        why="past this head the formula would give less flow for more head",
        es="más allá de esta carga la fórmula daría menos caudal con más carga",
    )
    width = d.empirical(
        equal(be, b - constant("0.1") * Nc * H),
        why="each end takes a tenth of the head from the width",
        es="cada extremo resta al ancho un décimo de la carga",
    )
    d.system(
        width,
        d.recall(
            "sharp-weir",
            "Q",
            at={b: be},
            why="the weir on that width",
            es="el vertedor con ese ancho",
        ),
        defaults={Nc: 2},
    )


@relation(
    "rehbock-weir",
    "The discharge coefficient of a full-width sharp crest",
    "El coeficiente de descarga de una cresta delgada a todo lo ancho",
    after="Rehbock (1929), Rouse (1946)",
    standing="empirical",
    valid=(Validity(H / Pw, high=5),),
    example={"b": 2.0, "H": 0.3, "Pw": 0.6},
)
def rehbock_weir(d: Derivation) -> None:
    fit = d.empirical(
        equal(Cd, constant("0.611") + constant("0.08") * H / Pw),
        why="the second term allows for the velocity of approach",
        es="el segundo término tiene en cuenta la velocidad de llegada",
    )
    d.system(
        fit,
        d.recall(
            "sharp-weir",
            "Q",
            why="it goes into the weir formula",
            es="entra en la fórmula del vertedor",
        ),
    )


@relation(
    "ackers-weir",
    "A full-width sharp crest, after Ackers",
    "Una cresta delgada a todo lo ancho, según Ackers",
    after="Ackers, White, Perkins and Harrison (1978)",
    standing="empirical",
    valid=(Validity(H, low=0.02), Validity(Pw, low=0.15), Validity(H / Pw, high=2.2)),
    example={"b": 5.0, "H": 0.9, "Pw": 0.6},
)
def ackers_weir(d: Derivation) -> None:
    coefficient = constant("0.564") * (1 + constant("0.150") * H / Pw)
    d.system(
        d.empirical(
            equal(Q, coefficient * b * sqrt(g) * (H + constant("0.001", L)) ** _THREE_HALVES),
            why="a fit with one millimetre added for viscosity and surface tension",
            es="un ajuste con un milímetro añadido por viscosidad y tensión superficial",
        )
    )


@relation(
    "v-notch-weir",
    "A sharp-crested triangular weir",
    "Un vertedor triangular de cresta delgada",
    after="Thomson (1858), Shen (1981)",
    example={"Cd": 0.585, "gamma": 1.2, "H": 0.3, "kh": 0.001},
)
def v_notch_weir(d: Derivation) -> None:
    ideal = d.result("plain", _nappe(d, 2 * (H - h) * tan(gamma / 2)))
    corrected = d.empirical(
        equal(Q, ideal.rhs.subs(H, H + kh)),
        why="a millimetre or two may be added to the head; Cd is about 0.585 at 90°",
        es="pueden sumarse uno o dos milímetros a la carga; Cd es cerca de 0.585 a 90°",
    )
    d.system(corrected)


@relation(
    "thomson-weir",
    "The rule of thumb for a right-angled notch",
    "La regla práctica para una escotadura en ángulo recto",
    after="Thomson (1858)",
    standing="empirical",
    example={"H": 0.2},
)
def thomson_weir(d: Derivation) -> None:
    d.system(
        d.empirical(
            equal(Q, constant("1.4", L ** Fraction(1, 2) / T) * H ** Rational(5, 2)),
            why="the notch with Cd = 0.585 gives 1.38; the constant holds the root of gravity",
            es="la escotadura con Cd = 0.585 da 1.38; la constante contiene la raíz de la gravedad",
        )
    )


@relation(
    "trapezoidal-weir",
    "A sharp-crested trapezoidal weir, such as Cipolletti's with sides of 1 in 4",
    "Un vertedor trapecial de cresta delgada, como el de Cipolletti con lados de 1 en 4",
    after="Cipolletti (1886)",
    example={"Cd": 0.62, "b": 1.0, "m": 0.25, "H": 0.3},
)
def trapezoidal_weir(d: Derivation) -> None:
    d.system(_nappe(d, b + 2 * m * (H - h)))


@relation(
    "broad-weir",
    "A broad-crested weir, with the velocity of approach",
    "Un vertedor de cresta ancha, con la velocidad de llegada",
    after="Bélanger (1849), Chaudhry (2008)",
    example={"b": 2.0, "H": 0.3, "Pw": 0.5, "Cd": 0.9},
)
def broad_weir(d: Derivation) -> None:
    critical = d.recall(
        "critical-depth",
        "Ec",
        "yc",
        at={alpha: sp.S.One, theta: sp.S.Zero},
        why="the flow is parallel and critical on the crest",
        es="el flujo es paralelo y crítico sobre la cresta",
    )
    approach = d.define(
        equal(V, q * xi / H),
        equal(q, Cw * sqrt(g) * H**_THREE_HALVES),
        why="the approach is H/ξ deep, and a coefficient names the discharge",
        es="la llegada tiene un tirante H/ξ, y un coeficiente nombra el caudal",
    )
    d.law(
        equal(H + V**2 / (2 * g), Ec),
        why="no head is lost up to the crest",
        es="no se pierde carga hasta la cresta",
    )
    cubic = d.substitute(
        critical,
        approach,
        tidy=lambda side: sp.expand(2 * side / H),
        why="put these in, and divide by H/2",
        es="se sustituye todo y se divide entre H/2",
    )
    d.assume(
        Cw * xi <= 1,
        xi <= 1,
        Cw <= 1,
        why="the other root has a supercritical approach",
        es="la otra raíz tiene llegada supercrítica",
    )
    coefficient = d.solve(
        Cw,
        on=cubic,
        show=(2 / (3 - 4 * sin(asin(xi) / 3) ** 2)) ** _THREE_HALVES,
        why="a cubic in Cw^(2/3), solved by trisecting an angle; it is 0.544 with no approach velocity",
        es="una cúbica en Cw^(2/3), resuelta trisecando un ángulo; vale 0.544 sin velocidad de llegada",
    )
    rating = d.define(
        equal(xi, H / (H + Pw)),
        equal(Q, Cd * Cw * b * sqrt(g) * H**_THREE_HALVES),
        why="H is the level above the crest; Cd, 1 or a little less, allows for friction and curvature",
        es="H es el nivel sobre la cresta; Cd, 1 o algo menos, corrige la fricción y la curvatura",
    )
    d.system(coefficient, rating, defaults={Cd: 1})
    d.substitute(
        rating,
        on=coefficient,
        show=coefficient.rhs.subs(asin(xi), atan(H / sqrt(Pw * (2 * H + Pw)))),
        why="the same angle by its tangent, which keeps its digits under a very low crest",
        es="el mismo ángulo por su tangente, que conserva sus cifras con una cresta muy baja",
    )
    d.result("by height")
