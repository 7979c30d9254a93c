"""Uniform flow."""

# ruff: noqa: E501

from functools import partial

import sympy as sp

from derive.symbols import S0, A, D, Dh, Fr, P, Q, Rh, S, T, V, b, g, m, n, y, yc
from derive.topics.uniform import Sc, yn
from thalweg.exam.figures import sections
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    FROUDE,
    MANNING,
    PLAIN,
    critical_in_rectangle,
    forgotten_factor,
    measures,
    slip,
    squared_froude,
    unit_discharge,
    velocity,
)
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text

_DEPTH_FOR_RADIUS = Text(
    "The depth stands for the hydraulic radius only in a wide channel.",
    "El tirante solo sustituye al radio hidráulico en un canal ancho.",
)


@kind("normal-depth", "Normal depth", "Tirante normal")
def normal_depth(p: Recipe) -> None:
    p.give("width", b, "1.5..8/0.5 m", "5..26/1 ft")
    p.give("side_slope", m, "1..3/0.5")
    p.give("slope", S, "0.0003..0.003/0.0001")
    p.give("n", n, "0.014..0.03/0.001")
    p.give("discharge", Q, "2..60/0.5 m^3/s", "70..2100/10 ft^3/s")
    p.say(
        "A long trapezoidal canal has a bed width {width}, side slopes {side_slope} (horizontal to 1 vertical), a bed slope {slope} and a Manning coefficient {n}. It carries {discharge} in uniform flow.",
        "Un canal trapecial largo tiene un ancho de fondo {width}, taludes {side_slope} (horizontal por 1 vertical), una pendiente {slope} y un coeficiente de Manning {n}. Conduce {discharge} en flujo uniforme.",
        partial(sections.trapezoid, depth=yn),
        section="trapezoid",
    )
    p.keep(Fr, 0.15, 0.8)
    p.keep(yn / b, 0.15, 1.2)
    p.search(
        yn,
        b / 1000,
        20 * b,
        line("normal-depth", "Q", MANNING),
        *measures("trapezoid", "A P Rh", {y: yn}),
    )
    p.ask(
        "normal_depth",
        yn,
        "Find the normal depth.",
        "Calcule el tirante normal.",
        *forgotten_factor(p),
        slip(
            (n * Q / (b * sp.sqrt(S))) ** 0.6,
            "That formula holds only in a wide rectangle.",
            "Esa fórmula solo vale en un rectángulo muy ancho.",
        ),
        slip(
            {m: 1 / m},
            "The side slope is horizontal over vertical.",
            "El talud es horizontal entre vertical.",
        ),
    )
    p.use(velocity())
    p.ask(
        "velocity",
        V,
        "Find the mean velocity.",
        "Calcule la velocidad media.",
        *forgotten_factor(p),
        slip(
            Q / (b * yn),
            "The area over the banks was left out.",
            "Se omitió el área sobre los taludes.",
        ),
        also=[formula("manning", "V")],
    )
    p.use(*measures("trapezoid", "T Dh", {y: yn}), line("froude-number", "plain", FROUDE))
    p.ask(
        "froude_number",
        Fr,
        "Find the Froude number.",
        "Calcule el número de Froude.",
        slip(
            {Dh: yn},
            "Use the hydraulic depth A/T, not the depth.",
            "Use el tirante hidráulico A/T, no el tirante.",
        ),
        squared_froude(Fr),
    )


@kind("part-full-pipe", "Part-full pipe", "Tubo parcialmente lleno")
def part_full_pipe(p: Recipe) -> None:
    p.give("diameter", D, "0.6..2.4/0.1 m", "2..8/0.5 ft")
    p.give("slope", S, "0.001..0.008/0.0005")
    p.give("n", n, "0.011..0.016/0.001")
    p.give("depth", y, "0.15..1.9/0.05 m", "0.5..6.4/0.1 ft")
    p.say(
        "A storm sewer of diameter {diameter} is laid on a slope {slope} and has a Manning coefficient {n}. It flows uniformly at a depth {depth}.",
        "Un colector pluvial de diámetro {diameter} tiene una pendiente {slope} y un coeficiente de Manning {n}. Trabaja en flujo uniforme con un tirante {depth}.",
        sections.pipe,
        section="circle",
    )
    p.keep(y / D, 0.2, 0.8)
    p.use(*measures("circle", "phi A"))
    p.ask(
        "area",
        A,
        "Find the flow area.",
        "Calcule el área hidráulica.",
        slip(
            sp.pi * D * y / 4,
            "The area is not in proportion to the depth.",
            "El área no es proporcional al tirante.",
        ),
        slip(
            sp.pi * D**2 / 4 - A,
            "That is the area above the water.",
            "Esa es el área que queda sobre el agua.",
        ),
    )
    p.use(*measures("circle", "P Rh"))
    p.ask(
        "hydraulic_radius",
        Rh,
        "Find the hydraulic radius.",
        "Calcule el radio hidráulico.",
        slip(D / 4, "That is for a full pipe.", "Ese es el del tubo lleno."),
        slip(
            {P: P * 180 / sp.pi},
            "The length of an arc needs its angle in radians.",
            "La longitud de un arco requiere su ángulo en radianes.",
        ),
    )
    p.use(line("normal-depth", "Q", MANNING))
    p.ask(
        "uniform_discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        *forgotten_factor(p),
        slip({Rh: y}, _DEPTH_FOR_RADIUS.en, _DEPTH_FOR_RADIUS.es),
    )


@kind("critical-slope", "Critical slope", "Pendiente crítica")
def critical_slope(p: Recipe) -> None:
    p.give("width", b, "1..6/0.25 m", "3..20/0.5 ft")
    p.give("n", n, "0.012..0.02/0.001")
    p.give("slope", S0, "0.001..0.012/0.0005")
    p.give("discharge", Q, "1..30/0.5 m^3/s", "35..1000/5 ft^3/s")
    p.say(
        "A lined rectangular channel has a width {width}, a Manning coefficient {n} and a bed slope {slope}. It carries {discharge}.",
        "Un canal rectangular revestido tiene un ancho {width}, un coeficiente de Manning {n} y una pendiente {slope}. Conduce {discharge}.",
        partial(sections.trapezoid, depth=yc),
        section="rectangle",
    )
    p.keep(yc / b, 0.1, 0.7)
    p.require(
        abs(sp.log(S0 / Sc)) > 0.3,
        "a slope well away from the critical one",
        "una pendiente alejada de la crítica",
    )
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
    both = Text(
        "On the critical slope, uniform flow is critical",
        "Con la pendiente crítica, el flujo uniforme es crítico",
    )
    p.use(
        *measures("rectangle", "A P Rh", {y: yc}),
        line("critical-slope", "Sc", both, {**PLAIN, T: b}),
    )
    p.ask(
        "critical_slope",
        Sc,
        "Find the critical slope.",
        "Calcule la pendiente crítica.",
        *forgotten_factor(p),
        slip({Rh: yc}, _DEPTH_FOR_RADIUS.en, _DEPTH_FOR_RADIUS.es),
        also=[(n * Q / (A * Rh ** sp.Rational(2, 3))) ** 2],
    )
    p.choose(
        "slope_kind",
        "For this discharge, of what kind is the bed slope?",
        "Para este caudal, ¿de qué tipo es la pendiente del canal?",
        (S0 < Sc, Text("mild", "suave")),
        (S0 > Sc, Text("steep", "fuerte")),
    )


@kind("best-section", "Best hydraulic section", "Sección de máxima eficiencia")
def best_section(p: Recipe) -> None:
    p.give("discharge", Q, "1..50/0.5 m^3/s", "35..1800/5 ft^3/s")
    p.give("slope", S, "0.0002..0.002/0.0001")
    p.give("n", n, "0.012..0.018/0.001")
    p.give("side_slope", m, "0.5..2/0.25")
    p.say(
        "A lined trapezoidal canal is to carry {discharge} in uniform flow on a slope {slope}, with a Manning coefficient {n}. The soil calls for side slopes {side_slope} (horizontal to 1 vertical). Design the section with the least wetted perimeter.",
        "Un canal trapecial revestido debe conducir {discharge} en flujo uniforme, con una pendiente {slope} y un coeficiente de Manning {n}. El suelo exige taludes {side_slope} (horizontal por 1 vertical). Diseñe la sección de mínimo perímetro mojado.",
        sections.trapezoid,
    )
    p.require(V**2 < 0.4 * g * y, "a clearly subcritical flow", "un flujo claramente subcrítico")
    best = Text(
        "The best section is tangent to a half circle",
        "La mejor sección es tangente a un semicírculo",
    )
    reference = (n * Q / sp.sqrt(S)) ** sp.Rational(3, 8)
    p.search(
        y,
        reference / 100,
        100 * reference,
        line("normal-depth", "Q", MANNING),
        line("best-section", "A", best),
        line("best-section", "Rh", best),
    )
    p.ask(
        "depth",
        y,
        "Find the depth.",
        "Calcule el tirante.",
        *forgotten_factor(p),
        slip({m: 0 * m}, "That is for a rectangle.", "Ese es el de un rectángulo."),
    )
    p.use(line("best-section", "b", best))
    p.ask(
        "width",
        b,
        "Find the bed width.",
        "Calcule el ancho del fondo.",
        slip(
            2 * y,
            "A width of twice the depth is best only in a rectangle.",
            "Un ancho del doble del tirante solo es óptimo en un rectángulo.",
        ),
        slip(
            b + 2 * m * y, "That is the width of the surface.", "Ese es el ancho de la superficie."
        ),
    )
    p.use(velocity())
    p.ask(
        "velocity",
        V,
        "Find the mean velocity.",
        "Calcule la velocidad media.",
        slip(
            Q / (b * y),
            "The area over the banks was left out.",
            "Se omitió el área sobre los taludes.",
        ),
    )
