"""Weirs and spillways."""

# ruff: noqa: E501

import sympy as sp

from derive.symbols import A, Cd, H, Q, V, b, g, q, yc
from derive.topics.energy import Ec
from derive.topics.spillways import Cs, He, Le, Ln, Np, k_a, k_p
from derive.topics.weirs import Pw, gamma
from thalweg.exam.figures import sections, structures
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    critical_in_rectangle,
    degrees_for_radians,
    slip,
    unit_discharge,
    velocity,
)
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text

_NAPPE = Text(
    "Torricelli's velocity, summed over the opening and corrected by the coefficient",
    "La velocidad de Torricelli, integrada en la abertura y corregida con el coeficiente",
)
_IDEAL = slip(
    Q / Cd, "The discharge coefficient was left out.", "Se omitió el coeficiente de descarga."
)


@kind("sharp-weir", "Sharp-crested weir", "Vertedor de cresta delgada")
def sharp_weir(p: Recipe) -> None:
    p.give("width", b, "0.6..4/0.1 m", "2..13/0.5 ft")
    p.give("crest_height", Pw, "0.3..1.2/0.05 m", "1..4/0.1 ft")
    p.give("head", H, "0.1..0.6/0.01 m", "0.3..2/0.02 ft")
    p.say(
        "A sharp-crested weir spans the whole width {width} of a rectangular canal. Its crest stands {crest_height} above the bed, the head on it is {head}, and the nappe is aerated. Rehbock's coefficient, below, allows for the velocity of approach.",
        "Un vertedor de cresta delgada ocupa todo el ancho {width} de un canal rectangular. Su cresta está a {crest_height} sobre el fondo, la carga es {head} y la lámina está ventilada. El coeficiente de Rehbock, indicado abajo, ya incluye la velocidad de llegada.",
        structures.sharp_weir,
    )
    p.keep(H / Pw, 0.15, 1.5)
    p.use(
        line(
            "rehbock-weir",
            "Cd",
            Text("Rehbock's fit to experiments", "El ajuste de Rehbock a sus ensayos"),
        ),
        shown=True,
    )
    p.use(line("sharp-weir", "Q", _NAPPE))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        slip(3 * Q / 2, "The factor 2/3 was left out.", "Se omitió el factor 2/3."),
        _IDEAL,
        slip(Q / sp.sqrt(2), "The root holds 2g, not g.", "La raíz lleva 2g, no g."),
    )
    p.use(velocity({A: b * (H + Pw)}))
    p.ask(
        "approach_velocity",
        V,
        "Find the mean velocity in the canal upstream.",
        "Calcule la velocidad media en el canal, aguas arriba.",
        slip(
            Q / (b * H),
            "The depth upstream is the head plus the height of the crest.",
            "El tirante aguas arriba es la carga más la altura de la cresta.",
        ),
    )


@kind("v-notch-weir", "V-notch weir", "Vertedor triangular")
def v_notch_weir(p: Recipe) -> None:
    p.give("angle", gamma, "30..120/5 deg")
    p.give("discharge_coefficient", Cd, "0.575..0.595/0.005")
    p.give("head", H, "8..45/0.5 cm", "3..18/0.25 in")
    p.say(
        "The flow from a spring is gauged with a sharp-crested V-notch whose whole angle is {angle} and whose discharge coefficient is {discharge_coefficient}. The head over its vertex is {head}. Neglect the velocity of approach.",
        "El caudal de un manantial se afora con un vertedor triangular de cresta delgada, de ángulo total {angle} y coeficiente de descarga {discharge_coefficient}. La carga sobre el vértice es {head}. Desprecie la velocidad de llegada.",
        sections.notch,
    )
    p.use(line("v-notch-weir", "plain", _NAPPE))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        slip(
            {gamma: 2 * gamma},
            "The tangent is of half the angle.",
            "La tangente es la de la mitad del ángulo.",
        ),
        degrees_for_radians(gamma),
        _IDEAL,
        unit="ft^3/s" if p.system == "us" else "L/s",
    )
    again = Text(
        "The same rating, for twice the discharge",
        "La misma ley de descarga, para el doble del caudal",
    )
    p.use(line("v-notch-weir", "plain", again, {Q: 2 * Q, H: He}, find=He))
    p.ask(
        "head_at_twice_the_discharge",
        He,
        "Find the head at which the discharge would be twice as great.",
        "Calcule la carga con la que el caudal sería el doble.",
        slip(
            2 * H,
            "The discharge is not in proportion to the head.",
            "El caudal no es proporcional a la carga.",
        ),
        slip(
            H * 2 ** sp.Rational(2, 3),
            "The exponent 3/2 is that of a rectangular weir.",
            "El exponente 3/2 es el de un vertedor rectangular.",
        ),
        unit="in" if p.system == "us" else "cm",
    )


@kind("broad-weir", "Broad-crested weir", "Vertedor de cresta ancha")
def broad_weir(p: Recipe) -> None:
    p.give("width", b, "1.5..12/0.25 m", "5..40/0.5 ft")
    p.give("head", H, "0.2..1.2/0.01 m", "0.6..4/0.05 ft")
    p.say(
        "A pond spills freely over a broad-crested weir of width {width}, with a rounded entrance. The pond stands {head} above the crest. Neglect losses and the velocity of approach.",
        "Un estanque vierte libremente sobre un vertedor de cresta ancha de ancho {width}, con la entrada redondeada. El nivel del estanque está a {head} sobre la cresta. Desprecie las pérdidas y la velocidad de llegada.",
        structures.broad_weir,
    )
    p.keep(H / b, 0.02, 0.5)
    control = Text(
        "The flow on the crest is critical, with the head as its energy",
        "El flujo sobre la cresta es crítico, y su energía es la carga",
    )
    p.use(line("transition", "Ec", control, {Ec: H}, find=yc))
    p.ask(
        "critical_depth",
        yc,
        "Find the depth on the crest.",
        "Calcule el tirante sobre la cresta.",
        slip(
            H,
            "A third of the head becomes velocity head.",
            "Un tercio de la carga se convierte en carga de velocidad.",
        ),
    )
    p.use(critical_in_rectangle(find=q), unit_discharge(find=Q))
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        slip(
            {yc: H},
            "The critical depth is 2/3 of the head.",
            "El tirante crítico es 2/3 de la carga.",
        ),
        slip(
            formula("sharp-weir", "Q", {Cd: 1}),
            "That formula is for a sharp crest.",
            "Esa fórmula es para una cresta delgada.",
        ),
    )
    p.use(velocity({A: b * yc}))
    p.ask(
        "velocity",
        V,
        "Find the velocity on the crest.",
        "Calcule la velocidad sobre la cresta.",
        slip(
            sp.sqrt(2 * g * H),
            "Only a third of the head becomes velocity head.",
            "Solo un tercio de la carga se convierte en carga de velocidad.",
        ),
        also=[sp.sqrt(g * yc)],
    )


@kind("spillway", "Overflow spillway", "Vertedor de cimacio")
def spillway(p: Recipe) -> None:
    p.give("length", Ln, "15..60/1 m", "50..200/5 ft")
    p.give("piers", Np, "2..6/1")
    p.give("head", H, "2..6/0.1 m", "6..20/0.5 ft")
    p.give("discharge_coefficient", Cs, "0.47..0.5/0.01")
    p.give("pier_coefficient", k_p, "0.01..0.02/0.01")
    p.give("abutment_coefficient", k_a, "0.1..0.2/0.1")
    p.say(
        "The ogee crest of a high dam has a net length {length}, and {piers} piers stand on it. In the design flood the reservoir is {head} above the crest, and the velocity of approach is negligible. The coefficients are {discharge_coefficient} for the crest, {pier_coefficient} for the piers and {abutment_coefficient} for the abutments, in the rating below.",
        "El cimacio de una presa alta tiene una longitud neta {length} y sobre él hay {piers} pilas. En la avenida de diseño el embalse está a {head} sobre la cresta, y la velocidad de llegada es despreciable. Los coeficientes son {discharge_coefficient} para la cresta, {pier_coefficient} para las pilas y {abutment_coefficient} para los estribos, en la ley de descarga indicada abajo.",
        structures.spillway,
    )
    p.keep(Le / Ln, 0.85, 0.955)
    narrowed = Text(
        "Each side of a pier, and each abutment, contracts the flow",
        "Cada cara de una pila y cada estribo contraen el flujo",
    )
    p.use(line("spillway", "Le", narrowed, {He: H}), shown=True)
    p.ask(
        "effective_length",
        Le,
        "Find the effective length of the crest.",
        "Calcule la longitud efectiva de la cresta.",
        slip(
            Ln,
            "The piers and abutments shorten the crest.",
            "Las pilas y los estribos acortan la cresta.",
        ),
    )
    p.use(
        line(
            "spillway",
            "Q",
            Text("The rating of the crest", "La ley de descarga de la cresta"),
            {He: H},
        ),
        shown=True,
    )
    p.ask(
        "discharge",
        Q,
        "Find the discharge.",
        "Calcule el caudal.",
        slip(
            {Le: Ln},
            "Use the effective length, not the net one.",
            "Use la longitud efectiva, no la neta.",
        ),
        slip(Q / sp.sqrt(2), "The root holds 2g, not g.", "La raíz lleva 2g, no g."),
    )
