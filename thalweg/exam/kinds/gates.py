"""Gates and culverts."""

# ruff: noqa: E501

import sympy as sp

from derive.symbols import S0, Cd, D, Fr1, L, Q, Rh, V, b, g, n, q, rho, y1, yt
from derive.topics.culverts import Hw, Ke, h3
from derive.topics.curved_sections import phi
from derive.topics.gates import Cc, Fg, a, yj, ys
from derive.topics.uniform import hf
from thalweg.exam.figures import structures
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import forgotten_factor, slip, unit_discharge, velocity
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text

_NO_CONTRACTION = slip(
    {yj: a},
    "The jet contracts below the opening.",
    "El chorro se contrae por debajo de la abertura.",
)


def _gate(p: Recipe) -> None:
    p.give("width", b, "1..6/0.25 m", "3..20/0.5 ft")
    p.give("opening", a, "0.15..1/0.01 m", "0.5..3.2/0.05 ft")
    p.give("upstream_depth", y1, "1.2..4.5/0.05 m", "4..15/0.1 ft")
    p.give("contraction_coefficient", Cc, "0.61")
    p.keep(a / y1, 0.08, 0.4)
    p.use(
        line(
            "sluice-gate",
            "yj",
            Text(
                "The jet contracts as it leaves the gate",
                "El chorro se contrae al salir de la compuerta",
            ),
        )
    )


@kind("sluice-gate", "Sluice gate", "Compuerta con descarga libre")
def sluice_gate(p: Recipe) -> None:
    _gate(p)
    p.give("density", rho, "1000 kg/m^3", "1.94 slug/ft^3")
    p.say(
        "A vertical sluice gate spans a level rectangular canal of width {width}. Its opening is {opening}, the depth upstream is {upstream_depth}, and the outflow is free, with a contraction coefficient {contraction_coefficient}. Neglect losses, but not the velocity of approach.",
        "Una compuerta vertical ocupa todo el ancho {width} de un canal rectangular horizontal. Su abertura es {opening}, el tirante aguas arriba es {upstream_depth} y la descarga es libre, con un coeficiente de contracción {contraction_coefficient}. Desprecie las pérdidas, pero no la velocidad de llegada.",
        structures.free_gate,
    )
    p.ask(
        "vena_contracta",
        yj,
        "Find the depth at the vena contracta.",
        "Calcule el tirante en la vena contraída.",
        slip(
            a / Cc,
            "Multiply the opening by the coefficient; do not divide.",
            "Multiplique la abertura por el coeficiente; no la divida.",
        ),
    )
    kept = Text(
        "Energy is conserved from upstream to the vena contracta",
        "La energía se conserva desde aguas arriba hasta la vena contraída",
    )
    p.use(line("sluice-gate", "q", kept), unit_discharge(find=Q))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        _NO_CONTRACTION,
        slip(
            b * yj * sp.sqrt(2 * g * y1),
            "The jet's own depth must come off the head.",
            "Hay que restar de la carga el tirante del chorro.",
        ),
    )
    thrust = Text(
        "The gate takes the difference in specific force",
        "La compuerta recibe la diferencia de fuerza específica",
    )
    p.use(line("sluice-gate", "Fg", thrust))
    pressures = rho * g * b * (y1**2 - yj**2) / 2
    p.ask(
        "force",
        Fg,
        "Find the force of the water on the gate.",
        "Calcule la fuerza del agua sobre la compuerta.",
        slip(
            pressures,
            "The change in momentum was left out.",
            "Se omitió el cambio en la cantidad de movimiento.",
        ),
        slip(
            rho * g * b * (y1 - a) ** 2 / 2,
            "The pressure on the gate is not hydrostatic.",
            "La presión sobre la compuerta no es hidrostática.",
        ),
        also=[pressures - rho * Q**2 * (1 / yj - 1 / y1) / b],
        unit="lbf" if p.system == "us" else "kN",
    )


@kind("drowned-gate", "Drowned gate", "Compuerta ahogada")
def drowned_gate(p: Recipe) -> None:
    _gate(p)
    p.give("tailwater", yt, "0.8..3.8/0.05 m", "2.6..12.5/0.1 ft")
    p.say(
        "A vertical sluice gate spans a level rectangular canal of width {width}. Its opening is {opening} and the depth upstream is {upstream_depth}. The tailwater, {tailwater}, drowns the jet, whose contraction coefficient is {contraction_coefficient}. Energy is conserved up to the vena contracta, and momentum from there on.",
        "Una compuerta vertical ocupa todo el ancho {width} de un canal rectangular horizontal. Su abertura es {opening} y el tirante aguas arriba es {upstream_depth}. El tirante aguas abajo, {tailwater}, ahoga el chorro, cuyo coeficiente de contracción es {contraction_coefficient}. La energía se conserva hasta la vena contraída, y la cantidad de movimiento a partir de ella.",
        structures.drowned_gate,
    )
    free = formula("sluice-gate", "q")
    froude = formula("conjugate-depths", "upstream froude", {q: free, y1: yj})
    conjugate = yj * formula("conjugate-depths", "ratio", {Fr1: froude})
    p.require(
        yt > 1.12 * conjugate,
        "a tailwater at least 12 % above the jet's conjugate depth",
        "un tirante aguas abajo al menos 12 % mayor que el conjugado del chorro",
    )
    p.keep(yt / y1, 0.4, 0.85)
    both = Text(
        "Energy and momentum together give a quadratic, in which this length appears",
        "La energía y la cantidad de movimiento dan juntas una cuadrática, en la que aparece esta longitud",
    )
    p.use(
        line("drowned-gate", "lam", both),
        line(
            "drowned-gate",
            "ys",
            Text(
                "Its larger root is the depth over the jet",
                "Su raíz mayor es el tirante sobre el chorro",
            ),
        ),
    )
    p.ask(
        "depth_at_gate",
        ys,
        "Find the depth just downstream of the gate.",
        "Calcule el tirante inmediatamente aguas abajo de la compuerta.",
        slip(
            yt,
            "The surface at the gate is lower than the tailwater.",
            "La superficie junto a la compuerta queda por debajo del nivel aguas abajo.",
        ),
        _NO_CONTRACTION,
    )
    kept = Text(
        "Energy is conserved up to the drowned jet",
        "La energía se conserva hasta el chorro ahogado",
    )
    p.use(line("drowned-gate", "q", kept), unit_discharge(find=Q))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        slip(
            b * free,
            "That is the discharge of a free outflow.",
            "Ese es el caudal con descarga libre.",
        ),
        slip(
            {ys: yt},
            "The head on the jet is set by the depth at the gate, not by the tailwater.",
            "La carga sobre el chorro depende del tirante junto a la compuerta, no del de aguas abajo.",
        ),
    )


@kind("culvert", "Submerged culvert", "Alcantarilla sumergida")
def culvert(p: Recipe) -> None:
    p.give("diameter", D, "0.6..1.8/0.15 m", "2..6/0.5 ft")
    p.give("length", L, "12..60/1 m", "40..200/5 ft")
    p.give("slope", S0, "0.002..0.01/0.001")
    p.give("n", n, "0.012..0.024/0.001")
    p.give("headwater", Hw, "1.2..5/0.05 m", "4..16/0.1 ft")
    p.give("tailwater", yt, "0.8..3/0.05 m", "2.5..10/0.1 ft")
    p.give("discharge_coefficient", Cd, "0.84..0.96/0.01")
    p.say(
        "A pipe culvert under a road has a diameter {diameter}, a length {length}, a slope {slope} and a Manning coefficient {n}. In a flood the water stands {headwater} above the invert of the inlet and {tailwater} above that of the outlet, so the barrel flows full. The entrance has a discharge coefficient {discharge_coefficient}, which gives its loss coefficient as below. The velocity head is lost at the exit, and that of the approach is negligible.",
        "Una alcantarilla circular bajo un camino tiene un diámetro {diameter}, una longitud {length}, una pendiente {slope} y un coeficiente de Manning {n}. En una avenida el agua llega a {headwater} sobre el fondo de la entrada y a {tailwater} sobre el de la salida, por lo que el conducto trabaja lleno. La entrada tiene un coeficiente de descarga {discharge_coefficient}, del que resulta el coeficiente de pérdida indicado abajo. A la salida se pierde la carga de velocidad, y la de llegada es despreciable.",
        structures.culvert,
        section="circle",
    )
    p.show(sp.Eq(Ke, 1 / Cd**2 - 1))
    p.keep(yt / D, 1.15, 2)
    p.keep((Hw - yt) / D, 0.3, 1.5)
    full = Text("The barrel is full", "El conducto va lleno")
    at = {phi: 2 * sp.pi}
    area, perimeter = (line("section-circle", name, full, at) for name in ("A", "P"))
    p.use(area, perimeter, line("section-circle", "Rh", full))
    spent = Text(
        "The fall between the two levels is spent at the entrance, along the barrel and at the exit",
        "El desnivel entre las dos superficies se consume en la entrada, en el conducto y en la salida",
    )
    p.use(line("culvert-full", "Q", spent, {h3: yt}))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        *forgotten_factor(p),
        slip(
            {n: 0 * n},
            "Friction in the barrel was left out.",
            "Se omitió la fricción en el conducto.",
        ),
        slip(
            {S0: 0 * S0},
            "The two levels are measured from inverts at different heights.",
            "Los dos niveles se miden desde fondos que están a distinta cota.",
        ),
    )
    p.use(velocity())
    p.ask(
        "velocity",
        V,
        "Find the velocity in the barrel.",
        "Calcule la velocidad en el conducto.",
        slip(V / 4, "The area of a circle is πD²/4.", "El área de un círculo es πD²/4."),
    )
    p.use(
        line(
            "culvert-full",
            "hf",
            Text(
                "Manning's formula in the full barrel", "La fórmula de Manning en el conducto lleno"
            ),
        )
    )
    p.ask(
        "friction_loss",
        hf,
        "Find the head lost to friction in the barrel.",
        "Calcule la pérdida por fricción en el conducto.",
        slip(
            {Rh: D / 2},
            "The hydraulic radius of a full pipe is D/4.",
            "El radio hidráulico de un tubo lleno es D/4.",
        ),
        slip(
            Hw + S0 * L - yt,
            "That includes the losses at the entrance and the exit.",
            "Esa incluye las pérdidas de entrada y de salida.",
        ),
        also=[L * (n * V) ** 2 / Rh ** sp.Rational(4, 3)],
    )
