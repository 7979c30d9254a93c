"""Sections, regimes and pressure."""

# ruff: noqa: E501

from functools import partial

from derive.symbols import A, Dh, Fr, P, Q, Re, Rh, T, V, b, g, m, nu, rho, theta, y
from derive.topics.pressure import hp, pg, rc
from thalweg.exam.figures import profiles, sections
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import FROUDE, measures, slip, squared_froude, velocity
from thalweg.exam.recipe import Recipe, line
from units.text import Text


@kind("section-geometry", "Geometry of a section", "Geometría de una sección")
def section_geometry(p: Recipe) -> None:
    p.give("width", b, "1..8/0.1 m", "3..26/0.5 ft")
    p.give("side_slope", m, "1..3/0.25")
    p.give("depth", y, "0.5..3/0.05 m", "1.5..10/0.1 ft")
    p.say(
        "An irrigation canal is a trapezoid with a bed width {width} and side slopes {side_slope} (horizontal to 1 vertical). The water stands at a depth {depth}.",
        "Un canal de riego trapecial tiene un ancho de fondo {width} y taludes {side_slope} (horizontal por 1 vertical). El agua alcanza un tirante {depth}.",
        sections.trapezoid,
        section="trapezoid",
    )
    p.keep(b / y, 0.8, 6)
    p.use(*measures("trapezoid", "A"))
    p.ask(
        "area",
        A,
        "Find the flow area.",
        "Calcule el área hidráulica.",
        slip(y * (b + m * y / 2), "Only one bank was counted.", "Solo se contó un talud."),
    )
    p.use(*measures("trapezoid", "P"))
    p.ask(
        "wetted_perimeter",
        P,
        "Find the wetted perimeter.",
        "Calcule el perímetro mojado.",
        slip(
            P + b + 2 * m * y,
            "The free surface is no part of the wetted perimeter.",
            "La superficie libre no forma parte del perímetro mojado.",
        ),
        slip(
            b + 2 * y,
            "The banks are longer than the depth.",
            "Los taludes son más largos que el tirante.",
        ),
    )
    p.use(*measures("trapezoid", "Rh"))
    p.ask(
        "hydraulic_radius",
        Rh,
        "Find the hydraulic radius.",
        "Calcule el radio hidráulico.",
        slip(Dh, "That is the hydraulic depth, A/T.", "Ese es el tirante hidráulico, A/T."),
    )
    p.use(*measures("trapezoid", "T Dh"))
    p.ask(
        "hydraulic_depth",
        Dh,
        "Find the hydraulic depth.",
        "Calcule el tirante hidráulico.",
        slip(
            {T: b},
            "Divide by the width of the surface, not of the bed.",
            "Divida entre el ancho de la superficie, no el del fondo.",
        ),
    )


@kind("flow-regime", "Regime of a flow", "Régimen de un flujo")
def flow_regime(p: Recipe) -> None:
    p.give("side_slope", m, "1..3/0.5")
    p.give("discharge", Q, "40..900/10 L/s", "1.5..32/0.5 ft^3/s")
    p.give("depth", y, "0.2..0.7/0.01 m", "0.6..2.3/0.05 ft")
    p.give("viscosity", nu, "1e-6 m^2/s", "1.08e-5 ft^2/s")
    p.say(
        "A roadside ditch is a triangle with side slopes {side_slope} (horizontal to 1 vertical). In a storm it carries {discharge} at a depth {depth}. The kinematic viscosity of the water is {viscosity}.",
        "Una cuneta triangular tiene taludes {side_slope} (horizontal por 1 vertical). Durante una tormenta conduce {discharge} con un tirante {depth}. La viscosidad cinemática del agua es {viscosity}.",
        partial(sections.trapezoid, has_bed=False),
        section="triangle",
    )
    p.keep(Fr, 0.35, 2.6)
    p.require(
        abs(Fr - 1) > 0.2,
        "a Froude number not within 0.2 of 1",
        "un número de Froude a más de 0.2 de 1",
    )
    p.use(*measures("triangle", "A"), velocity())
    p.ask(
        "velocity",
        V,
        "Find the mean velocity.",
        "Calcule la velocidad media.",
        slip(
            {A: 2 * A},
            "The area of a triangle is half its width times its depth.",
            "El área de un triángulo es la mitad de su ancho por su altura.",
        ),
    )
    p.use(*measures("triangle", "T Dh"), line("froude-number", "plain", FROUDE))
    p.ask(
        "froude_number",
        Fr,
        "Find the Froude number.",
        "Calcule el número de Froude.",
        slip(
            {Dh: y},
            "Use the hydraulic depth A/T, not the depth.",
            "Use el tirante hidráulico A/T, no el tirante.",
        ),
        squared_froude(Fr),
    )
    viscous = Text(
        "The Reynolds number compares inertia with viscosity",
        "El número de Reynolds compara la inercia con la viscosidad",
    )
    p.use(*measures("triangle", "P Rh"), line("reynolds-number", "Re", viscous))
    p.ask(
        "reynolds",
        Re,
        "Find the Reynolds number, based on the hydraulic radius.",
        "Calcule el número de Reynolds, basado en el radio hidráulico.",
        slip(
            4 * Re,
            "That is based on the hydraulic diameter, four times the radius.",
            "Ese se basa en el diámetro hidráulico, que es cuatro veces el radio.",
        ),
    )
    p.choose(
        "regime",
        "What is the regime of the flow?",
        "¿Cuál es el régimen del flujo?",
        (Fr < 1, Text("subcritical", "subcrítico")),
        (Fr > 1, Text("supercritical", "supercrítico")),
    )


@kind("curved-flow", "Pressure in a flip bucket", "Presión en una cubeta deflectora")
def curved_flow(p: Recipe) -> None:
    p.give("radius", rc, "8..25/0.5 m", "25..80/1 ft")
    p.give("depth", y, "0.6..2.5/0.05 m", "2..8/0.1 ft")
    p.give("velocity", V, "12..28/0.5 m/s", "40..90/1 ft/s")
    p.give("density", rho, "1000 kg/m^3", "1.94 slug/ft^3")
    p.say(
        "A spillway ends in a bucket of radius {radius}. At its lowest point the flow has a depth {depth} and a uniform velocity {velocity}. Give every streamline the radius of the bucket.",
        "Un vertedor termina en una cubeta deflectora de radio {radius}. En su punto más bajo el flujo tiene un tirante {depth} y una velocidad uniforme {velocity}. Suponga que todas las líneas de corriente tienen el radio de la cubeta.",
        profiles.bucket,
    )
    p.keep(y / rc, 0.03, 0.15)
    turning = Text(
        "The bed bears the weight of the water and also turns it",
        "El fondo soporta el peso del agua y además la hace girar",
    )
    p.use(line("pressure-in-curved-flow", "hp", turning, {theta: 0}))
    p.ask(
        "pressure_head",
        hp,
        "Find the pressure head on the bed at that point.",
        "Calcule la carga de presión sobre el fondo en ese punto.",
        slip(
            y,
            "That is hydrostatic; the curvature adds to it.",
            "Esa es la hidrostática; la curvatura la aumenta.",
        ),
        slip(hp - y, "The weight of the water was left out.", "Se omitió el peso del agua."),
    )
    p.use(line("pressure-in-curved-flow", "pg", turning, {theta: 0}))
    p.ask(
        "pressure",
        pg,
        "Find the gauge pressure there.",
        "Calcule la presión manométrica en ese punto.",
        slip(
            rho * g * y,
            "That is hydrostatic; the curvature adds to it.",
            "Esa es la hidrostática; la curvatura la aumenta.",
        ),
        also=[rho * g * hp],
        unit="psi" if p.system == "us" else "kPa",
    )
