"""Gradually varied flow. Lengths are by one direct step, over a change small enough for that."""

# ruff: noqa: E501

import sympy as sp

from derive.symbols import E1, E2, S0, A, Fr, Fr2, P, Q, Rh, S, b, g, n, y, y1, y2, yc, yt
from derive.topics.uniform import yn
from derive.topics.varied_flow import Dx, Sf1, Sf2
from thalweg.exam.figures import profiles, sections
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    ENERGY,
    FROUDE,
    MANNING,
    MOMENTUM,
    critical_in_rectangle,
    forgotten_factor,
    measures,
    slip,
    unit_discharge,
)
from thalweg.exam.model import verbatim
from thalweg.exam.recipe import Recipe, Renaming, formula, line
from units.text import Text

_FRICTION = Text(
    "Friction is that of uniform flow at the same depth, by Manning's formula",
    "La fricción es la del flujo uniforme de igual tirante, según la fórmula de Manning",
)
_DIRECT_STEP = Text(
    "Along the step the specific energy gains the fall of the bed and loses the mean friction",
    "A lo largo del paso, la energía específica gana el desnivel del fondo y pierde la fricción media",
)


def _ask_normal_depth(p: Recipe) -> None:
    balance = line("normal-depth", "Q", MANNING, {S: S0})
    p.search(yn, b / 1000, 50 * b, balance, *measures("rectangle", "A P Rh", {y: yn}))
    wide = (n * Q / (b * sp.sqrt(S0))) ** 0.6
    p.ask(
        "normal_depth",
        yn,
        "Find the normal depth.",
        "Calcule el tirante normal.",
        *forgotten_factor(p),
        slip(
            wide,
            "That formula holds only in a wide rectangle.",
            "Esa fórmula solo vale en un rectángulo muy ancho.",
        ),
    )


def _friction_slopes(p: Recipe) -> None:
    for depth, slope in ((y1, Sf1), (y2, Sf2)):
        area, perimeter = (formula("section-rectangle", name, {y: depth}) for name in "AP")
        radius = sp.Symbol(f"R_h{depth.name[1]}", positive=True)
        p.kinds[radius] = p.kind(Rh)
        p.use(*measures("rectangle", "Rh", {Rh: radius, A: area, P: perimeter}))
        p.use(line("normal-depth", "Q", _FRICTION, {A: area, Rh: radius, S: slope}, find=slope))


def _direct_step(p: Recipe, at: Renaming | None = None) -> None:
    for depth, energy in ((y1, E1), (y2, E2)):
        p.use(line("transition", "E1", ENERGY, {y1: depth, E1: energy}))
    p.use(line("step-methods", "direct", _DIRECT_STEP, at))


@kind("profile-type", "Type of a profile", "Tipo de perfil")
def profile_type(p: Recipe) -> None:
    p.give("width", b, "2..8/0.5 m", "6..26/1 ft")
    p.give("slope", S0, "0.0005..0.015/0.0005")
    p.give("n", n, "0.012..0.025/0.001")
    p.give("discharge", Q, "3..40/0.5 m^3/s", "100..1400/10 ft^3/s")
    p.give("depth", y, "0.3..2.5/0.05 m", "1..8/0.1 ft")
    p.say(
        "A long rectangular channel has a width {width}, a bed slope {slope} and a Manning coefficient {n}. It carries {discharge} in gradually varied flow, and at one section the depth is {depth}.",
        "Un canal rectangular largo tiene un ancho {width}, una pendiente {slope} y un coeficiente de Manning {n}. Conduce {discharge} en flujo gradualmente variado, y en cierta sección el tirante es {depth}.",
        sections.trapezoid,
        section="rectangle",
    )
    apart = (abs(sp.log(one / other)) > 0.1 for one, other in ((y, yn), (y, yc), (yn, yc)))
    p.require(
        sp.And(*apart),
        "depth, normal depth and critical depth at least 10 % apart",
        "tirante, tirante normal y tirante crítico separados al menos 10 %",
    )
    p.keep(y / yc, 0.5, 1.7)
    p.keep(yn / b, 0.05, 1)
    _ask_normal_depth(p)
    p.use(unit_discharge(), critical_in_rectangle())
    p.ask(
        "critical_depth",
        yc,
        "Find the critical depth.",
        "Calcule el tirante crítico.",
        slip(
            yc * 2 ** sp.Rational(-1, 3), "The formula has g, not 2g.", "La fórmula lleva g, no 2g."
        ),
    )
    curves = {
        "M1": (y, yn, yc),
        "M2": (yn, y, yc),
        "M3": (yn, yc, y),
        "S1": (y, yc, yn),
        "S2": (yc, y, yn),
        "S3": (yc, yn, y),
    }
    options = (
        ((high > middle) & (middle > low), verbatim(name))
        for name, (high, middle, low) in curves.items()
    )
    p.choose(
        "kind",
        "On which curve does the surface lie at that section?",
        "¿A qué tipo de perfil pertenece la superficie en esa sección?",
        *options,
    )


@kind("profile-length", "Length of a backwater curve", "Longitud de una curva de remanso")
def profile_length(p: Recipe) -> None:
    p.give("width", b, "3..10/0.5 m", "10..32/1 ft")
    p.give("slope", S0, "0.0005..0.002/0.0001")
    p.give("n", n, "0.013..0.022/0.001")
    p.give("discharge", Q, "4..35/0.5 m^3/s", "140..1200/10 ft^3/s")
    p.give("downstream_depth", y2, "1.5..3.5/0.05 m", "5..11.5/0.1 ft")
    p.give("upstream_depth", y1, "1.2..3.2/0.05 m", "4..10.5/0.1 ft")
    p.say(
        "A rectangular canal has a width {width}, a bed slope {slope} and a Manning coefficient {n}, and carries {discharge}. A weir backs the water up to {downstream_depth}. Some way upstream the depth is {upstream_depth}.",
        "Un canal rectangular tiene un ancho {width}, una pendiente {slope} y un coeficiente de Manning {n}, y conduce {discharge}. Un vertedor remansa el agua hasta {downstream_depth}. A cierta distancia aguas arriba, el tirante es {upstream_depth}.",
        profiles.backwater,
        section="rectangle",
    )
    p.keep(y2 / y1, 1.08, 1.18)
    p.keep(y1 / yn, 1.3, 2.2)
    p.require(
        Q**2 < 0.64 * g * b**2 * yn**3, "a clearly mild slope", "una pendiente claramente suave"
    )
    _ask_normal_depth(p)
    _friction_slopes(p)
    p.ask(
        "friction_slope",
        Sf2,
        "Find the friction slope at the weir.",
        "Calcule la pendiente de fricción junto al vertedor.",
        *forgotten_factor(p),
        slip(
            S0,
            "The two slopes are equal only in uniform flow.",
            "Las dos pendientes solo son iguales en flujo uniforme.",
        ),
    )
    _direct_step(p)
    p.ask(
        "length",
        Dx,
        "Find the distance between the two depths, by one direct step with the mean of their friction slopes.",
        "Calcule la distancia entre los dos tirantes, con un solo paso directo y la media de sus pendientes de fricción.",
        *forgotten_factor(p),
        slip((y2 - y1) / S0, "The surface is not level.", "La superficie no es horizontal."),
        slip(
            {Sf1: -Sf1, Sf2: -Sf2},
            "The friction slope is subtracted from that of the bed.",
            "La pendiente de fricción se resta de la del fondo.",
        ),
    )


@kind("jump-position", "Position of a jump", "Posición de un salto")
def jump_position(p: Recipe) -> None:
    p.give("width", b, "2..8/0.5 m", "6..26/1 ft")
    p.give("n", n, "0.012..0.018/0.001")
    p.give("discharge", Q, "4..50/0.5 m^3/s", "140..1800/10 ft^3/s")
    p.give("upstream_depth", y1, "0.2..0.6/0.01 m", "0.6..2/0.05 ft")
    p.give("tailwater", yt, "1.2..3.5/0.05 m", "4..11.5/0.1 ft")
    p.say(
        "A level rectangular apron has a width {width} and a Manning coefficient {n}. A jet of {discharge} leaves a gate with a depth {upstream_depth} at its vena contracta, and deepens by friction until it jumps to the tailwater, {tailwater}. Take the depth after the jump to be that of the tailwater.",
        "Un delantal rectangular horizontal tiene un ancho {width} y un coeficiente de Manning {n}. Un chorro de {discharge} sale de una compuerta con un tirante {upstream_depth} en la vena contraída, y crece por la fricción hasta que salta al tirante aguas abajo, {tailwater}. Suponga que ese es el tirante al final del salto.",
        profiles.repelled_jump,
        section="rectangle",
    )
    p.keep(y2 / y1, 1.15, 1.25)
    p.keep(yt / y2, 3.2, 9)
    p.use(unit_discharge(), line("conjugate-depths", "downstream froude", FROUDE, {y2: yt}))
    p.use(line("conjugate-depths", "upstream", MOMENTUM, {y1: y2, y2: yt}))
    p.ask(
        "conjugate_depth",
        y2,
        "Find the depth at the toe of the jump.",
        "Calcule el tirante al inicio del salto.",
        slip(
            formula("alternate-depths", "y2", {y: yt, Fr: Fr2}),
            "That is the alternate depth. A jump keeps its momentum, not its energy.",
            "Ese es el tirante alterno. El salto conserva la cantidad de movimiento, no la energía.",
        ),
    )
    _friction_slopes(p)
    p.ask(
        "friction_slope",
        Sf2,
        "Find the friction slope at the toe of the jump.",
        "Calcule la pendiente de fricción al inicio del salto.",
        *forgotten_factor(p),
    )
    _direct_step(p, {S0: 0})
    p.ask(
        "station",
        Dx,
        "Find the distance from the vena contracta to the toe, by one direct step with the mean of their friction slopes.",
        "Calcule la distancia de la vena contraída al inicio del salto, con un solo paso directo y la media de sus pendientes de fricción.",
        *forgotten_factor(p),
        slip(
            {Sf2: Sf1},
            "Use the mean of the two friction slopes.",
            "Use la media de las dos pendientes de fricción.",
        ),
    )
