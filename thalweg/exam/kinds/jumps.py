"""Hydraulic jumps."""

# ruff: noqa: E501

import sympy as sp

from derive.symbols import (
    A1,
    A2,
    E1,
    E2,
    A,
    Az,
    E,
    Fr1,
    L,
    M,
    Q,
    b,
    dE,
    g,
    m,
    theta,
    y,
    y1,
    y2,
)
from derive.topics.sloped_jump import G, K, X, d1, d2
from thalweg.exam.figures import profiles
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    ENERGY,
    FROUDE,
    MOMENTUM,
    alternate_for_conjugate,
    degrees_for_radians,
    measures,
    slip,
    squared_froude,
    unit_discharge,
)
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text

_LOSS = Text(
    "The loss is the fall in specific energy", "La pérdida es la caída de la energía específica"
)
_RISE = slip(
    y2 - y1,
    "That is the rise in depth, not the fall in energy.",
    "Ese es el aumento del tirante, no la caída de la energía.",
)


@kind("hydraulic-jump", "Hydraulic jump", "Salto hidráulico")
def hydraulic_jump(p: Recipe) -> None:
    p.give("width", b, "2..10/0.5 m", "6..32/1 ft")
    p.give("discharge", Q, "4..90/0.5 m^3/s", "150..3200/10 ft^3/s")
    p.give("depth", y1, "0.2..0.9/0.01 m", "0.6..3/0.05 ft")
    p.say(
        "A spillway discharges into a level rectangular stilling basin of width {width}. The flow, {discharge}, enters at a depth {depth} and forms a hydraulic jump. Neglect friction on the bed.",
        "Un vertedor descarga en un tanque amortiguador rectangular y horizontal de ancho {width}. El caudal, {discharge}, entra con un tirante {depth} y forma un salto hidráulico. Desprecie la fricción en el fondo.",
        profiles.jump,
        section="rectangle",
    )
    p.keep(Fr1, 2.7, 8.7)
    p.require(
        abs(Fr1 - 4.5) > 0.1,
        "a Froude number not within 0.1 of 4.5",
        "un número de Froude a más de 0.1 de 4.5",
    )
    p.use(unit_discharge(), line("conjugate-depths", "upstream froude", FROUDE))
    p.ask(
        "upstream_froude",
        Fr1,
        "Find the Froude number before the jump.",
        "Calcule el número de Froude antes del salto.",
        squared_froude(Fr1),
    )
    p.use(line("conjugate-depths", "downstream", MOMENTUM, find=y2))
    p.ask(
        "downstream_depth",
        y2,
        "Find the depth after the jump.",
        "Calcule el tirante después del salto.",
        alternate_for_conjugate(),
        slip(
            {Fr1: sp.sqrt(Fr1)},
            "The Froude number under the root must be squared.",
            "El número de Froude dentro de la raíz va al cuadrado.",
        ),
        slip(2 * y2, "The factor 1/2 was left out.", "Se omitió el factor 1/2."),
    )
    p.use(line("jump-energy-loss", "loss", _LOSS))
    before, after = (formula("transition", "E1", {y1: depth}) for depth in (y1, y2))
    p.ask(
        "energy_loss",
        dE,
        "Find the head lost in the jump.",
        "Calcule la pérdida de carga en el salto.",
        _RISE,
        slip(
            before - y2,
            "The velocity head after the jump was left out.",
            "Se omitió la carga de velocidad después del salto.",
        ),
        also=[before - after],
    )


@kind("trapezoidal-jump", "Jump in a trapezoid", "Salto en un canal trapecial")
def trapezoidal_jump(p: Recipe) -> None:
    p.give("width", b, "2..8/0.5 m", "6..26/1 ft")
    p.give("side_slope", m, "1..2/0.5")
    p.give("discharge", Q, "5..70/0.5 m^3/s", "180..2500/10 ft^3/s")
    p.give("depth", y1, "0.25..0.9/0.01 m", "0.8..3/0.05 ft")
    p.say(
        "Below a chute, a level trapezoidal canal has a bed width {width} and side slopes {side_slope} (horizontal to 1 vertical). It carries {discharge}, and a jump forms where the depth is {depth}.",
        "Al pie de una rápida, un canal trapecial horizontal tiene un ancho de fondo {width} y taludes {side_slope} (horizontal por 1 vertical). Conduce {discharge} y se forma un salto donde el tirante es {depth}.",
        profiles.jump,
        section="trapezoid",
    )
    froude = Q / (A1 * sp.sqrt(g * A1 / formula("section-trapezoid", "T", {y: y1})))
    p.require(
        (froude > 3) & (froude < 8),
        "an upstream Froude number between 3 and 8",
        "un número de Froude aguas arriba entre 3 y 8",
    )

    def moment(depth: sp.Symbol) -> sp.Expr:
        return formula("section-trapezoid", "Az", {y: depth})

    force = Text(
        "Specific force is the pressure force plus the flux of momentum, over the unit weight",
        "La fuerza específica es el empuje más el flujo de cantidad de movimiento, entre el peso específico",
    )
    p.use(
        *measures("trapezoid", "A Az", {y: y1, A: A1}), line("specific-force", "M", force, {A: A1})
    )
    p.ask(
        "specific_force",
        M,
        "Find the specific force (the momentum function) of the inflow.",
        "Calcule la fuerza específica (función momentum) del flujo de llegada.",
        slip(M - Az, "The pressure force was left out.", "Se omitió el empuje hidrostático."),
        slip(
            (M + Az) / 2,
            "The flux of momentum is Q²/(gA), with no 2.",
            "El flujo de cantidad de movimiento es Q²/(gA), sin el 2.",
        ),
    )
    p.search(
        y2,
        1.3 * y1,
        50 * y1,
        line("specific-force", "M", MOMENTUM, {A: A2, Az: moment(y2)}),
        *measures("trapezoid", "A", {y: y2, A: A2}),
    )
    p.ask(
        "downstream_depth",
        y2,
        "Find the depth after the jump.",
        "Calcule el tirante después del salto.",
        slip(
            y1 * formula("conjugate-depths", "ratio", {Fr1: froude}),
            "Bélanger's equation holds only in a rectangle.",
            "La ecuación de Bélanger solo vale en un rectángulo.",
        ),
    )
    for at in ({E: E1, y: y1, A: A1}, {E: E2, y: y2, A: A2}):
        p.use(line("specific-energy", "plain", ENERGY, at))
    p.use(line("specific-force", "dE", _LOSS))
    p.ask(
        "energy_loss",
        dE,
        "Find the head lost in the jump.",
        "Calcule la pérdida de carga en el salto.",
        slip(
            formula("jump-energy-loss", "loss"),
            "That formula holds only in a rectangle.",
            "Esa fórmula solo vale en un rectángulo.",
        ),
        _RISE,
    )


@kind("sloped-jump", "Jump on a slope", "Salto en un canal con pendiente")
def sloped_jump(p: Recipe) -> None:
    p.give("angle", theta, "3..10/0.5 deg")
    p.give("depth", d1, "0.15..0.8/0.01 m", "0.5..2.6/0.05 ft")
    p.give("froude", Fr1, "3..8/0.1")
    p.give("length_ratio", X, "2.5..4/0.1")
    p.give("shape_factor", K, "1")
    p.say(
        "A jump forms on a rectangular apron that slopes down at {angle}. The inflow has a depth {depth} and a Froude number {froude}. The length of the jump, along the bed, is {length_ratio} times its rise in depth. Depths are normal to the bed. The weight of the water in the jump is that under a straight surface, times a shape factor {shape_factor}.",
        "Se forma un salto sobre un delantal rectangular que desciende con un ángulo {angle}. El flujo llega con un tirante {depth} y un número de Froude {froude}. La longitud del salto, medida sobre el fondo, es {length_ratio} veces el aumento del tirante. Los tirantes son normales al fondo. El peso del agua en el salto es el que habría bajo una superficie recta, multiplicado por un factor de forma {shape_factor}.",
        profiles.sloped_jump,
    )
    p.show(
        line("sloped-jump", "Fr1", FROUDE).equation, sp.Eq(d2 / d1, formula("sloped-jump", "ratio"))
    )
    p.keep(G / Fr1, 1.06, 1.6)
    weight = Text(
        "The weight of the jump along the bed adds to the momentum of the inflow",
        "El peso del salto a lo largo del fondo se suma a la cantidad de movimiento de la llegada",
    )
    p.use(line("sloped-jump", "with length ratio", weight))
    p.ask(
        "g_factor",
        G,
        "Find the factor G that takes the place of the Froude number in the equation of conjugate depths.",
        "Calcule el factor G que sustituye al número de Froude en la ecuación de los tirantes conjugados.",
        slip(
            {X: -X},
            "The weight pushes the jump downstream; check its sign.",
            "El peso empuja el salto hacia aguas abajo; revise su signo.",
        ),
        degrees_for_radians(theta),
    )
    ratio = Text(
        "The ratio of the depths gives the second", "La relación de tirantes da el segundo"
    )
    p.use(
        line("sloped-jump", "ratio", MOMENTUM), line("sloped-jump", "depth ratio", ratio, find=d2)
    )
    level = slip(
        {G: Fr1},
        "That is for a level bed: the weight was left out.",
        "Ese valor es para fondo horizontal: se omitió el peso.",
    )
    p.ask(
        "downstream_depth",
        d2,
        "Find the depth after the jump.",
        "Calcule el tirante después del salto.",
        level,
    )
    p.use(
        line(
            "sloped-jump",
            "length",
            Text(
                "The length is in proportion to the rise",
                "La longitud es proporcional al aumento del tirante",
            ),
        )
    )
    p.ask(
        "length",
        L,
        "Find the length of the jump.",
        "Calcule la longitud del salto.",
        slip(
            X * d2,
            "Multiply the rise in depth, not the depth.",
            "Multiplique el aumento del tirante, no el tirante.",
        ),
        level,
    )
