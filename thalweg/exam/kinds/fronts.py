"""Oblique and moving fronts."""

# ruff: noqa: E501

import sympy as sp

from derive.symbols import (
    Fr1,
    Fr2,
    g,
    r,
    y1,
    y2,
)
from derive.topics.momentum import U1, U2, c
from derive.topics.oblique_jump import beta, delta
from thalweg.exam.figures import profiles, sections
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    CONTINUITY,
    MOMENTUM,
    degrees_for_radians,
    slip,
)
from thalweg.exam.recipe import Recipe, formula, line
from units.text import Text


@kind("oblique-jump", "Oblique jump", "Salto oblicuo")
def oblique_jump(p: Recipe) -> None:
    p.give("froude", Fr1, "2.2..8/0.05")
    p.give("deflection", delta, "4..22/0.5 deg")
    p.say(
        "A supercritical flow with a Froude number {froude} runs along a wide, level channel. One wall turns into the flow by {deflection}, and a weak oblique jump springs from the corner. Neglect friction.",
        "Un flujo supercrítico con número de Froude {froude} corre por un canal ancho y horizontal. Una pared se desvía hacia el flujo un ángulo {deflection}, y de la esquina parte un salto oblicuo débil. Desprecie la fricción.",
        sections.oblique_front,
    )
    front = Text(
        "Momentum across the front, and continuity",
        "Cantidad de movimiento normal al frente, y continuidad",
    )
    faintest = sp.asin(1 / Fr1)
    # The wall's greatest deflection comes at a wave angle above 60° at every Froude number.
    p.search(
        beta,
        faintest,
        sp.pi / 3,
        line("oblique-jump", "deflection", front, find=delta),
        line("oblique-jump", "ratio", MOMENTUM),
    )
    p.require(
        (Fr2 > 1.15) & (beta > faintest),
        "an attached jump, with a Froude number above 1.15 behind it",
        "un salto adherido a la esquina, con un número de Froude mayor que 1.15 tras él",
    )
    p.ask(
        "wave_angle",
        beta,
        "Find the angle between the front and the approaching flow.",
        "Calcule el ángulo entre el frente y el flujo de llegada.",
        slip(
            faintest,
            "That is the angle of a faint wave, with no deflection.",
            "Ese es el ángulo de una onda infinitesimal, sin deflexión.",
        ),
        slip(
            beta - delta,
            "That is measured from the deflected wall.",
            "Ese ángulo está medido desde la pared desviada.",
        ),
        slip(
            beta * sp.pi / 180,
            "That number is in radians, not degrees.",
            "Ese número está en radianes, no en grados.",
        ),
    )
    p.ask(
        "depth_ratio",
        r,
        "Find the ratio of the depth behind the front to the depth ahead of it.",
        "Calcule la relación entre el tirante detrás del frente y el tirante delante de él.",
        slip(
            formula("conjugate-depths", "ratio"),
            "Only the velocity normal to the front takes part in the jump.",
            "Solo la velocidad normal al frente interviene en el salto.",
        ),
        degrees_for_radians(beta),
        also=[sp.tan(beta) / sp.tan(beta - delta)],
    )
    along = Text(
        "The velocity along the front does not change", "La velocidad paralela al frente no cambia"
    )
    p.use(line("oblique-jump", "outflow", along))
    p.ask(
        "downstream_froude",
        Fr2,
        "Find the Froude number behind the front.",
        "Calcule el número de Froude detrás del frente.",
        slip(
            Fr2 * sp.sin(beta - delta),
            "That is only its component normal to the front.",
            "Esa es solo su componente normal al frente.",
        ),
        also=[Fr1 * sp.cos(beta) / (sp.cos(beta - delta) * sp.sqrt(r))],
    )


@kind("surge", "Moving surge", "Onda de traslación")
def surge(p: Recipe) -> None:
    p.give("upstream_depth", y1, "0.8..3/0.05 m", "2.5..10/0.1 ft")
    p.give("upstream_velocity", U1, "0.8..2.5/0.05 m/s", "2.5..8/0.1 ft/s")
    p.give("downstream_depth", y2, "1..3.8/0.05 m", "3..12.5/0.1 ft")
    p.say(
        "A level rectangular power canal flows at a depth {upstream_depth} with a velocity {upstream_velocity}. A gate at its end is suddenly part closed, and a surge runs upstream, leaving a depth {downstream_depth} behind it. Neglect friction.",
        "Un canal rectangular horizontal alimenta una central con un tirante {upstream_depth} y una velocidad {upstream_velocity}. En su extremo, una compuerta se cierra de golpe parcialmente, y una onda viaja hacia aguas arriba dejando tras de sí un tirante {downstream_depth}. Desprecie la fricción.",
        profiles.surge,
    )
    p.keep(y2 / y1, 1.12, 1.6)
    p.keep(U2 / U1, 0.3, 0.7)
    moving = Text(
        "Seen from the surge, the flow is a steady jump that conserves momentum",
        "Visto desde la onda, el flujo es un salto fijo que conserva la cantidad de movimiento",
    )
    p.use(line("moving-surge", "c", moving))
    p.ask(
        "surge_speed",
        c,
        "Find the speed of the surge, as seen from the bank.",
        "Calcule la celeridad de la onda, vista desde la orilla.",
        slip(
            c + U1,
            "That is relative to the water, not to the bank.",
            "Esa es relativa al agua, no a la orilla.",
        ),
        slip(
            sp.sqrt(g * y1) - U1,
            "That is the speed of a small wave.",
            "Esa es la celeridad de una onda pequeña.",
        ),
    )
    p.use(line("moving-surge", "U2", CONTINUITY))
    p.ask(
        "downstream_velocity",
        U2,
        "Find the velocity of the water behind the surge.",
        "Calcule la velocidad del agua detrás de la onda.",
        slip(
            U1 * y1 / y2,
            "The flow is unsteady: the surge stores water.",
            "El flujo no es permanente: la onda almacena agua.",
        ),
    )
