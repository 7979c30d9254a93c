"""Specific energy and critical flow."""

# ruff: noqa: E501

from functools import partial

from derive.symbols import E, Fr, Fr1, Q, V, b, g, m, q, y, y1, y2, yc
from derive.topics.choking import b2
from derive.topics.energy import Ec, yb
from thalweg.exam.figures import profiles, sections, structures
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    CRITICAL,
    ENERGY,
    FROUDE,
    PLAIN,
    ask_upstream_energy,
    banks_left_out,
    critical_in_rectangle,
    measures,
    slip,
    squared_froude,
    unit_discharge,
    velocity,
)
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text


@kind("critical-depth", "Critical depth", "Tirante crítico")
def critical_depth(p: Recipe) -> None:
    p.give("width", b, "1.5..8/0.5 m", "5..26/1 ft")
    p.give("side_slope", m, "1..3/0.5")
    p.give("discharge", Q, "3..80/0.5 m^3/s", "100..2800/10 ft^3/s")
    p.say(
        "A flood channel is a trapezoid with a bed width {width} and side slopes {side_slope} (horizontal to 1 vertical). Its design discharge is {discharge}.",
        "Un canal de desagüe trapecial tiene un ancho de fondo {width} y taludes {side_slope} (horizontal por 1 vertical). Su caudal de diseño es {discharge}.",
        partial(sections.trapezoid, depth=yc),
        section="trapezoid",
    )
    p.keep(yc / b, 0.15, 0.9)
    p.search(
        yc,
        b / 1000,
        10 * b,
        line("critical-depth", "plain", CRITICAL),
        *measures("trapezoid", "A T", {y: yc}),
    )
    p.ask(
        "critical_depth",
        yc,
        "Find the critical depth.",
        "Calcule el tirante crítico.",
        slip(
            formula("transition", "yc", {b2: b}),
            "That formula holds only in a rectangle.",
            "Esa fórmula solo vale en un rectángulo.",
        ),
    )
    p.use(velocity())
    p.ask(
        "velocity",
        V,
        "Find the critical velocity.",
        "Calcule la velocidad crítica.",
        slip(
            (g * yc) ** 0.5,
            "Use the hydraulic depth A/T, not the depth.",
            "Use el tirante hidráulico A/T, no el tirante.",
        ),
        banks_left_out(b * yc),
    )
    p.use(line("specific-energy", "E", ENERGY, {**PLAIN, y: yc, E: Ec}))
    p.ask(
        "specific_energy",
        Ec,
        "Find the least specific energy with which this discharge can pass.",
        "Calcule la energía específica mínima con que puede pasar este caudal.",
        slip(
            3 * yc / 2,
            "The factor 3/2 holds only in a rectangle.",
            "El factor 3/2 solo vale en un rectángulo.",
        ),
    )


@kind("alternate-depth", "Alternate depths", "Tirantes alternos")
def alternate_depth(p: Recipe) -> None:
    p.give("width", b, "1.5..6/0.5 m", "5..20/1 ft")
    p.give("discharge", Q, "2..40/0.5 m^3/s", "70..1400/10 ft^3/s")
    p.give("depth", y1, "1..3.5/0.05 m", "3..12/0.1 ft")
    p.say(
        "A level rectangular canal of width {width} carries {discharge}. Upstream of a sluice gate the depth is {depth}. The flow leaves the gate freely and loses no energy.",
        "Un canal rectangular horizontal de ancho {width} conduce {discharge}. Aguas arriba de una compuerta el tirante es {depth}. El flujo sale libremente de la compuerta, sin perder energía.",
        structures.alternate_depths,
        section="rectangle",
    )
    p.keep(Fr1, 0.15, 0.5)
    ask_upstream_energy(p)
    p.use(unit_discharge(), line("conjugate-depths", "upstream froude", FROUDE))
    p.ask(
        "froude_number",
        Fr1,
        "Find the Froude number of the approaching flow.",
        "Calcule el número de Froude del flujo de llegada.",
        squared_froude(Fr1),
    )
    same = Text(
        "The other depth with the same specific energy",
        "El otro tirante con la misma energía específica",
    )
    p.use(line("alternate-depths", "y2", same, {y: y1, Fr: Fr1}))
    p.ask(
        "alternate_depth",
        y2,
        "Find the depth downstream of the gate.",
        "Calcule el tirante aguas abajo de la compuerta.",
        slip(
            y1 * formula("conjugate-depths", "ratio"),
            "That is the conjugate depth. A gate keeps the energy, not the momentum.",
            "Ese es el tirante conjugado. En la compuerta se conserva la energía, no la cantidad de movimiento.",
        ),
        slip(
            formula("critical-depth", "yc", PLAIN),
            "That is the critical depth.",
            "Ese es el tirante crítico.",
        ),
    )


@kind("free-overfall", "Free overfall", "Caída libre")
def free_overfall(p: Recipe) -> None:
    p.give("width", b, "0.8..6/0.1 m", "3..20/0.5 ft")
    p.give("brink_depth", yb, "0.15..0.9/0.01 m", "0.5..3/0.02 ft")
    p.say(
        "A mild rectangular canal of width {width} ends in a free overfall, which serves to gauge it. The depth at the brink is {brink_depth}, and is related to the critical depth as below.",
        "Un canal rectangular de pendiente suave y ancho {width} termina en una caída libre, que sirve para aforarlo. El tirante en el borde es {brink_depth} y guarda con el crítico la relación indicada abajo.",
        profiles.overfall,
    )
    p.keep(yb / b, 0.04, 0.5)
    brink = Text(
        "The flow is critical a little upstream of the brink",
        "El flujo es crítico un poco aguas arriba del borde",
    )
    p.use(line("free-overfall", "yb", brink, find=yc), shown=True)
    p.ask(
        "critical_depth",
        yc,
        "Find the critical depth.",
        "Calcule el tirante crítico.",
        slip(
            yb**2 / yc,
            "The depth at the brink is the smaller of the two.",
            "El tirante en el borde es el menor de los dos.",
        ),
    )
    p.use(critical_in_rectangle(find=q), unit_discharge(find=Q))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        slip(
            {yc: yb},
            "The depth at the brink is not the critical depth.",
            "El tirante en el borde no es el crítico.",
        ),
    )
