"""Steps and contractions."""

# ruff: noqa: E501

from derive.symbols import E1, E2, A, E, Fr, Q, b, q, y, y1, y2, yc
from derive.topics.choking import b2, b_min, dz_max
from derive.topics.energy import Ec, dz
from thalweg.exam.figures import profiles, sections
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    ask_upstream_energy,
    critical_in_rectangle,
    slip,
    unit_discharge,
)
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text

_LEAST = Text(
    "In a rectangle the least energy is 3/2 of the critical depth",
    "En un rectángulo la energía mínima es 3/2 del tirante crítico",
)


def _subcritical_approach(p: Recipe, low: float, high: float) -> None:
    froude = formula("conjugate-depths", "upstream froude", {q: Q / b})
    p.require(
        (froude >= low) & (froude <= high),
        f"an upstream Froude number between {low} and {high}",
        f"un número de Froude aguas arriba entre {low} y {high}",
    )


@kind("step", "Flow over a step", "Flujo sobre un escalón")
def step(p: Recipe) -> None:
    p.give("width", b, "2..8/0.5 m", "6..26/1 ft")
    p.give("discharge", Q, "3..45/0.5 m^3/s", "100..1600/10 ft^3/s")
    p.give("depth", y1, "1..3/0.05 m", "3..10/0.1 ft")
    p.give("step", dz, "0.1..0.8/0.05 m", "0.3..2.6/0.1 ft")
    p.say(
        "A rectangular canal of width {width} carries {discharge} at a depth {depth}. To clear a pipeline, its bed rises smoothly by {step}. Neglect losses.",
        "Un canal rectangular de ancho {width} conduce {discharge} con un tirante {depth}. Para librar una tubería, su fondo sube suavemente {step}. Desprecie las pérdidas.",
        profiles.step,
        section="rectangle",
    )
    _subcritical_approach(p, 0.25, 0.55)
    p.require(
        (dz > 0.4 * dz_max) & (dz < 0.85 * dz_max),
        "a step of 40 to 85 % of the one that chokes the flow",
        "un escalón del 40 al 85 % del que estrangula el flujo",
    )
    ask_upstream_energy(p)
    spare = Text(
        "The step can take only the energy above the least",
        "El escalón solo puede restar la energía que excede a la mínima",
    )
    p.use(
        unit_discharge(),
        critical_in_rectangle(),
        line("transition", "Ec", _LEAST),
        line("transition", "highest", spare),
    )
    p.ask(
        "max_step",
        dz_max,
        "Find the highest step that would leave the upstream depth unchanged.",
        "Calcule la altura máxima del escalón que no alteraría el tirante aguas arriba.",
        slip(
            E1 - yc,
            "Subtract the critical energy, not the critical depth.",
            "Reste la energía crítica, no el tirante crítico.",
        ),
        slip(y1 - yc, "Compare energies, not depths.", "Compare energías, no tirantes."),
    )
    p.use(
        line(
            "transition",
            "balance",
            Text("The total head is conserved", "La carga total se conserva"),
        )
    )
    stays = Text(
        "The flow stays subcritical, so take the root above critical depth",
        "El flujo sigue siendo subcrítico, así que se toma la raíz mayor que el tirante crítico",
    )
    p.search(y2, yc, E2, line("transition", "E1", stays, {E1: E2, y1: y2}))
    other = formula(
        "alternate-depths", "y2", {y: y2, Fr: formula("alternate-depths", "Fr", {y: y2})}
    )
    p.ask(
        "downstream_depth",
        y2,
        "Find the depth over the step.",
        "Calcule el tirante sobre el escalón.",
        slip(
            other,
            "That is the supercritical root, which this flow cannot reach.",
            "Esa es la raíz supercrítica, que este flujo no puede alcanzar.",
        ),
        slip(
            y1 - dz,
            "The surface does not stay level: it dips over the step.",
            "La superficie no se mantiene horizontal: baja sobre el escalón.",
        ),
    )


@kind("choking", "Choking at a contraction", "Estrangulamiento en una contracción")
def choking(p: Recipe) -> None:
    p.give("width", b, "3..10/0.5 m", "10..32/1 ft")
    p.give("discharge", Q, "5..70/0.5 m^3/s", "180..2500/10 ft^3/s")
    p.give("depth", y1, "1..3/0.05 m", "3..10/0.1 ft")
    p.give("throat_width", b2, "1.2..6/0.1 m", "4..20/0.5 ft")
    p.say(
        "A level rectangular canal of width {width} carries {discharge} at a depth {depth}. The abutments of a new bridge will narrow it smoothly to {throat_width}. Neglect losses.",
        "Un canal rectangular horizontal de ancho {width} conduce {discharge} con un tirante {depth}. Los estribos de un puente nuevo lo estrecharán gradualmente hasta {throat_width}. Desprecie las pérdidas.",
        sections.contraction,
        section="rectangle",
    )
    _subcritical_approach(p, 0.3, 0.65)
    p.require(
        (b2 > 0.55 * b_min) & (b2 < 0.85 * b_min),
        "a throat of 55 to 85 % of the width that chokes the flow",
        "una garganta del 55 al 85 % del ancho que estrangula el flujo",
    )
    ask_upstream_energy(p)
    just = Text(
        "At the limit the flow is just critical in the throat",
        "En el límite, el flujo es justamente crítico en la garganta",
    )
    p.use(line("transition", "b_min", just, {dz: 0}))
    p.ask(
        "choking_width",
        b_min,
        "Find the least width that would leave the upstream depth unchanged.",
        "Calcule el ancho mínimo que no alteraría el tirante aguas arriba.",
        slip(
            {E1: 3 * y1 / 2},
            "The critical depth is 2/3 of the energy, not the upstream depth.",
            "El tirante crítico es 2/3 de la energía, no el tirante aguas arriba.",
        ),
    )
    choked = Text(
        "The throat is narrower than that, so the flow in it is critical",
        "La garganta es más estrecha que ese límite, así que el flujo en ella es crítico",
    )
    p.use(line("transition", "yc", choked))
    p.ask(
        "critical_depth",
        yc,
        "Find the depth between the abutments.",
        "Calcule el tirante entre los estribos.",
        slip(
            {b2: b},
            "Use the width of the throat, not of the canal.",
            "Use el ancho de la garganta, no el del canal.",
        ),
        slip(
            2 * E1 / 3,
            "The flow chokes, so its energy is no longer the first one.",
            "El flujo se estrangula, así que su energía ya no es la inicial.",
        ),
    )
    backs_up = Text(
        "The water backs up until it has the energy that the throat needs",
        "El agua se remansa hasta tener la energía que pide la garganta",
    )
    p.use(line("transition", "Ec", _LEAST))
    p.search(y, yc, Ec, line("specific-energy", "plain", backs_up, {E: Ec, A: b * y}))
    p.ask(
        "upstream_depth",
        y,
        "Find the new depth upstream of the bridge.",
        "Calcule el nuevo tirante aguas arriba del puente.",
        slip(
            y1,
            "The flow chokes, so the upstream depth rises.",
            "El flujo se estrangula, así que el tirante aguas arriba aumenta.",
        ),
        slip(
            Ec,
            "That is the energy; subtract the velocity head.",
            "Esa es la energía; reste la carga de velocidad.",
        ),
    )
