"""Gradually varied flow, its twelve curves, and the ways to add it up by hand."""

import sympy as sp
from sympy import Abs, Derivative, Integral, atan, cos, log, sin, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ANY, FROM_ZERO, UP_TO_ONE, constant, symbol
from derive.symbols import (
    A1,
    A2,
    E1,
    E2,
    S0,
    A,
    Az,
    C,
    Fr,
    H,
    L,
    P,
    Q,
    T,
    alpha,
    b,
    g,
    q,
    theta,
    y,
    yc,
)
from derive.topics.energy import Ey
from derive.topics.sloped_jump import K
from derive.topics.uniform import yn
from derive.topics.velocity import beta_m
from derive.topics.weirs import Ht
from units.kinds import LENGTH, RATIO, SLOPE, VOLUME

# fmt: off
Sf = symbol("Sf", SLOPE, "friction_slope", "slope of the energy line", "pendiente de la línea de energía", FROM_ZERO, latex="S_f")
Sf1 = symbol("Sf1", SLOPE, "first_friction_slope", "friction slope at the start of a step", "pendiente de fricción al inicio de un paso", FROM_ZERO, latex="S_{f1}")
Sf2 = symbol("Sf2", SLOPE, "second_friction_slope", "friction slope at the end of a step", "pendiente de fricción al final de un paso", FROM_ZERO, latex="S_{f2}")
yx = symbol("yx", RATIO, "depth_gradient", "rise in depth for each length downstream", "aumento del tirante por unidad de longitud", ANY, latex="y'")
xy = symbol("xy", RATIO, "run", "length downstream for each rise in depth", "longitud por unidad de aumento del tirante", ANY, latex="x'")
trend = symbol("trend", RATIO, "trend", "1 where the depth rises downstream, and −1 where it falls", "1 si el tirante crece aguas abajo, y −1 si decrece", ANY, latex=r"\sigma_y")
un = symbol("un", RATIO, "relative_depth", "depth over the normal depth", "tirante entre el tirante normal", latex="u_n")
xB = symbol("xB", LENGTH, "station", "station, from an arbitrary origin", "estación, desde un origen arbitrario", ANY, latex="x_B")
Dx = symbol("Dx", LENGTH, "step_length", "length of a step, positive downstream", "longitud de un paso, positiva aguas abajo", ANY, latex=r"\Delta x")
Dy = symbol("Dy", LENGTH, "depth_step", "change of depth in a step", "cambio del tirante en un paso", ANY, latex=r"\Delta y")
xy0 = symbol("xy0", RATIO, "first_run", "dx/dy at the first of three depths", "dx/dy en el primero de tres tirantes", ANY, latex="x'_0")
xy1 = symbol("xy1", RATIO, "middle_run", "dx/dy at the second of three depths", "dx/dy en el segundo de tres tirantes", ANY, latex="x'_1")
xy2 = symbol("xy2", RATIO, "last_run", "dx/dy at the last of three depths", "dx/dy en el último de tres tirantes", ANY, latex="x'_2")
js = symbol("js", RATIO, "step_count", "steps from the middle depth", "pasos desde el tirante central", ANY, latex="j")
Mw = symbol("Mw", VOLUME, "weight_force", "specific force that a jump's weight adds", "fuerza específica que añade el peso de un salto", ANY, latex="M_W")
Qr = symbol("Qr", RATIO, "discharge_ratio", "drowned over free discharge at one head", "caudal ahogado entre el libre, con igual carga", UP_TO_ONE, latex="Q_r")
nh = symbol("nh", RATIO, "head_exponent", "power of the head in the weir's free discharge", "potencia de la carga en el caudal libre del vertedor", default="1.5", latex="n_H")
tl = symbol("tl", LENGTH, "lining", "thickness of the lining", "espesor del revestimiento", latex="t_l")
Vl = symbol("Vl", VOLUME, "lining_volume", "volume of the lining", "volumen del revestimiento", latex="V_l")
# fmt: on


@relation(
    "gradually-varied-flow",
    "The slope of a water surface that changes slowly",
    "La pendiente de una superficie libre que cambia lentamente",
    after="Bélanger (1828), Coriolis (1836)",
    example={"Q": 3.0, "A": 2.4, "T": 2.0, "S0": 0.002, "Sf": 0.001, "theta": 0.1, "alpha": 1.1},
)
def gradually_varied_flow(d: Derivation) -> None:
    d.assume(
        sp.Ne(Ey, 0),
        why="the flow is not critical, and its pressure is hydrostatic",
        es="el flujo no es crítico y su presión es hidrostática",
    )
    slope = d.recall(
        "critical-depth",
        "slope",
        why="how the specific energy changes with the depth, in a prismatic channel",
        es="cómo cambia la energía específica con el tirante, en un canal prismático",
    )
    d.law(
        equal(Ey * yx, S0 - Sf),
        why="along the bed, the specific energy gains the fall, S₀ = sin θ, and loses the friction",
        es="a lo largo del fondo, la energía específica gana el desnivel, S₀ = sen θ, y pierde la fricción",
    )
    d.solve(
        yx,
        tidy=sp.together,
        why="solve for the slope of the depth",
        es="se despeja la derivada del tirante",
    )
    gradient = d.substitute(
        slope,
        show=(S0 - Sf) / slope.rhs,
        why="friction is taken as that of uniform flow at the same depth and discharge",
        es="la fricción se toma como la del flujo uniforme de igual tirante y caudal",
    )
    d.system(gradient, defaults={theta: 0})


_SIGNS = (
    ("M1, S1, C1", Sf < S0, Fr < 1, 1, "above normal and critical depth", "sobre el tirante normal y el crítico"),
    ("M2, H2, A2", Sf > S0, Fr < 1, -1, "above critical depth, and below normal depth if there is one", "sobre el tirante crítico, y bajo el normal si lo hay"),
    ("S2", Sf < S0, Fr > 1, -1, "above normal depth and below critical", "sobre el tirante normal y bajo el crítico"),
    ("M3, S3, C3, H3, A3", Sf > S0, Fr > 1, 1, "below critical depth, and below normal depth if there is one", "bajo el tirante crítico, y bajo el normal si lo hay"),
)  # fmt: skip


@relation(
    "profile-curves",
    "The twelve curves, on mild, steep, critical, horizontal and adverse beds",
    "Las doce curvas, en fondos de pendiente suave, fuerte, crítica, horizontal y adversa",
    after="Bakhmeteff (1932), Chow (1959)",
    example={"S0": 0.002, "Sf": 0.001, "Fr": 0.5},
)
def profile_curves(d: Derivation) -> None:
    general = d.recall(
        "gradually-varied-flow",
        "yx",
        at={theta: sp.S.Zero},
        why="the equation, on a bed of small angle",
        es="la ecuación, en un fondo de poca inclinación",
    )
    froude = d.define(
        equal(Fr**2, alpha * Q**2 * T / (g * A**3)),
        why="the Froude number",
        es="el número de Froude",
    )
    short = d.eliminate(
        T,
        froude,
        on=general,
        show=(S0 - Sf) / (1 - Fr**2),
        why="the numerator changes sign at normal depth, and the denominator at critical depth",
        es="el numerador cambia de signo en el tirante normal, y el denominador en el crítico",
    )
    d.system(short)
    sign = d.define(equal(trend, yx / Abs(yx)), why="its sign", es="su signo")
    for curves, friction, regime, value, en, es in _SIGNS:
        with d.part(curves, curves):
            d.assume(friction, regime, why=en, es=es)
            d.substitute(
                short,
                on=sign,
                show=sp.Integer(value),
                why=f"the depth {'rises' if value > 0 else 'falls'} downstream",
                es=f"el tirante {'crece' if value > 0 else 'decrece'} aguas abajo",
            )


@relation(
    "bresse-profile",
    "The profile in closed form, in a wide channel with a constant Chézy coefficient",
    "El perfil en forma cerrada, en un canal ancho con coeficiente de Chézy constante",
    after="Bresse (1860)",
    example={"un": 1.5, "yn": 1.2, "yc": 0.7, "S0": 0.001},
)
def bresse_profile(d: Derivation) -> None:
    d.assume(S0 > 0, why="the bed falls", es="el fondo desciende")
    general = d.recall(
        "gradually-varied-flow",
        "yx",
        at={theta: sp.S.Zero, A: b * y, T: b, Q: b * q, Sf: q**2 / (C**2 * y**3)},
        why="the equation in a wide channel, with Chézy's friction",
        es="la ecuación en un canal ancho, con la fricción de Chézy",
    )
    depths = d.define(
        equal(C**2, q**2 / (S0 * yn**3)),
        equal(alpha, g * yc**3 / q**2),
        equal(y, un * yn),
        why="bring in the normal and critical depths",
        es="se introducen los tirantes normal y crítico",
    )
    gradient = d.substitute(
        depths,
        on=general,
        show=S0 * (un**3 - 1) / (un**3 - yc**3 / yn**3),
        why="its inverse splits into partial fractions",
        es="su inversa se descompone en fracciones parciales",
    )
    bresse = log((un**2 + un + 1) / (un - 1) ** 2) / 6 + atan((2 * un + 1) / sqrt(3)) / sqrt(3)
    station = d.define(
        equal(xB, yn / S0 * (un - (1 - yc**3 / yn**3) * bresse)),
        why="Bresse's integral of those fractions",
        es="la integral de Bresse de esas fracciones",
    )
    d.system(station)
    d.define(equal(xy, Derivative(station.rhs, un) / yn), why="check it", es="se comprueba")
    d.evaluate(tidy=sp.factor, why="differentiate", es="se deriva")
    d.apply(
        lambda side: side * yx,
        gradient,
        show=sp.S.One,
        why="the two slopes are inverse, so the integral is right",
        es="las dos derivadas son inversas, así que la integral es correcta",
    )


@relation(
    "step-methods",
    "One step of a profile worked by hand",
    "Un paso de un perfil calculado a mano",
    after="Chow (1959)",
    example={"E1": 1.5, "E2": 1.6, "S0": 0.002, "Sf1": 0.001, "Sf2": 0.0008},
)
def step_methods(d: Derivation) -> None:
    with d.part("Direct and standard steps", "Paso directo y paso estándar"):
        d.assume(sp.Ne(E2, E1), why="the flow is not uniform", es="el flujo no es uniforme")
        balance = d.law(
            equal(E2, E1 + Dx * (S0 - (Sf1 + Sf2) / 2)),
            why="energy, with the mean of two friction slopes; the standard step seeks the depth that balances it",
            es="la energía, con la media de dos pendientes de fricción; el paso estándar busca el tirante que la equilibra",
        )
        d.result("standard", balance)
        direct = d.solve(
            Dx,
            show=(E2 - E1) / (S0 - (Sf1 + Sf2) / 2),
            why="the direct step chooses both depths and finds the length",
            es="el paso directo elige ambos tirantes y halla la longitud",
        )
        d.result("direct")
        d.system(direct)
    with d.part("Simpson's rule", "La regla de Simpson"):
        parabola = xy1 + js * (xy2 - xy0) / 2 + js**2 * (xy0 - 2 * xy1 + xy2) / 2
        d.define(
            equal(Dx, Dy * Integral(parabola, (js, -1, 1))),
            why="the length is the area under dx/dy, taken as a parabola over two equal steps of depth",
            es="la longitud es el área bajo dx/dy, tomada como parábola en dos pasos iguales de tirante",
        )
        d.result("simpson", d.evaluate(tidy=sp.factor, why="integrate", es="se integra"))


@relation(
    "jump-in-profile",
    "The forces that place a jump in a section of any shape",
    "Las fuerzas que sitúan un salto en una sección cualquiera",
    after="Chow (1959)",
    standing="definition",
    example={"Q": 3.0, "A": 2.4, "Az": 1.44, "beta_m": 1.1, "theta": 0.1},
)
def jump_in_profile(d: Derivation) -> None:
    force = d.recall(
        "specific-force",
        "M",
        at={Az: Az * cos(theta), Q: sqrt(beta_m) * Q},
        why="the specific force, with the bed's angle and an uneven velocity; a short jump keeps it",
        es="la fuerza específica, con el ángulo del fondo y velocidad no uniforme; un salto corto la conserva",
    )
    d.system(force, defaults={theta: 0, beta_m: 1})
    d.law(
        equal(Mw, K * L * sin(theta) * (A1 + A2) / 2),
        why="over a long jump it grows by the weight along the bed; in a rectangle this gives the G of sloped-jump",
        es="en un salto largo crece según el peso a lo largo del fondo; en un rectángulo resulta la G de sloped-jump",
    )
    d.result("weight")


@relation(
    "drowned-weir",
    "What the tailwater takes from the discharge of a sharp crest",
    "Lo que el agua de abajo resta al caudal de una cresta delgada",
    after="Villemonte (1947)",
    standing="empirical",
    example={"H": 0.4, "Ht": 0.2},
)
def drowned_weir(d: Derivation) -> None:
    d.assume(
        Ht > 0,
        Ht < H,
        why="the tailwater is over the crest, and below the headwater",
        es="el agua de abajo supera la cresta y queda bajo la de arriba",
    )
    d.system(
        d.empirical(
            equal(Qr, (1 - (Ht / H) ** nh) ** constant("0.385")),
            why="the free discharge less a counterflow under the tailwater's head, to a fitted power",
            es="el caudal libre menos un contraflujo con la carga de aguas abajo, a una potencia ajustada",
        )
    )


@relation(
    "channel-lining",
    "The volume of a lining",
    "El volumen de un revestimiento",
    after="the teaching-canal thesis (UAAAN)",
    standing="definition",
    example={"P": 2.6, "tl": 0.15, "L": 115.0},
)
def channel_lining(d: Derivation) -> None:
    d.system(
        d.define(
            equal(Vl, (P + 2 * tl) * tl * L),
            why="the perimeter up to the top of the walls, and two square corners; exact for a rectangle",
            es="el perímetro hasta la corona de los muros y dos esquinas cuadradas; es exacto en un rectángulo",
        )
    )
