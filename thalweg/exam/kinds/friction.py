"""Friction laws."""

# ruff: noqa: E501

import sympy as sp

from derive.meanings import MEANINGS, constant
from derive.symbols import Rh, S, V, f, g, ks, us, y
from derive.topics.log_law import B, f0, kappa
from thalweg.exam.figures import profiles
from thalweg.exam.kinds import kind
from thalweg.exam.kinds.common import (
    slip,
)
from thalweg.exam.recipe import Recipe, line
from units.text import Text

_WATER_VISCOSITY = 1e-6


@kind("keulegan", "Keulegan's friction factor", "Factor de fricción de Keulegan")
def keulegan(p: Recipe) -> None:
    p.give("hydraulic_radius", Rh, "0.5..3.5/0.05 m", "1.5..12/0.1 ft")
    p.give("roughness", ks, "10..200/5 mm", "0.5..8/0.25 in")
    p.give("slope", S, "0.0004..0.004/0.0001")
    p.say(
        "A wide gravel river flows uniformly at a depth, equal to its hydraulic radius, of {hydraulic_radius}. Its bed has an equivalent sand roughness {roughness} and a slope {slope}. The flow is fully rough, and Keulegan's law for Darcy's friction factor holds.",
        "Un río ancho de grava escurre en flujo uniforme con un tirante, igual a su radio hidráulico, de {hydraulic_radius}. Su lecho tiene una rugosidad equivalente de arena {roughness} y una pendiente {slope}. El flujo es hidráulicamente rugoso y vale la ley de Keulegan para el factor de fricción de Darcy.",
        profiles.reach,
        law="keulegan",
    )
    p.keep(ks / Rh, 0.002, 0.15)
    p.require(
        us * ks > 150 * _WATER_VISCOSITY, "a fully rough flow", "un flujo hidráulicamente rugoso"
    )
    p.require(
        V**2 < 0.64 * g * Rh, "a Froude number below 0.8", "un número de Froude menor que 0.8"
    )
    karman, wall = (sp.S(MEANINGS[symbol].default) for symbol in (kappa, B))
    inverse = 1 / karman
    slope = constant(f"{float(inverse):g}")  # so that the law prints as 6 + 2.5 ln, not 5 ln/2
    constants = {kappa: 1 / slope, B: wall - inverse + slope}
    mean = Text(
        "The logarithmic velocity profile, averaged over the depth",
        "El perfil logarítmico de velocidades, promediado en el tirante",
    )
    p.use(line("keulegan-integral", "wide classic", mean, {**constants, f0: f, y: Rh}), shown=True)
    decimal_log = slip(
        {ks: Rh * (ks / Rh) ** (1 / sp.log(10))},
        "The logarithm is the natural one, not the one to base 10.",
        "El logaritmo es el natural, no el de base 10.",
    )
    p.ask(
        "friction_factor",
        f,
        "Find Darcy's friction factor.",
        "Calcule el factor de fricción de Darcy.",
        decimal_log,
        slip(
            f / 4,
            "That is Fanning's factor, a quarter of Darcy's.",
            "Ese es el factor de Fanning, la cuarta parte del de Darcy.",
        ),
        slip(
            sp.sqrt(f),
            "That is the square root of the factor.",
            "Esa es la raíz cuadrada del factor.",
        ),
    )
    balance = Text(
        "In uniform flow the shear on the bed balances the weight",
        "En flujo uniforme el cortante en el fondo equilibra el peso",
    )
    p.use(line("chezy", "us", balance))
    p.ask(
        "shear_velocity",
        us,
        "Find the shear velocity.",
        "Calcule la velocidad de fricción.",
        slip(us * sp.sqrt(2), "The formula has g, not 2g.", "La fórmula lleva g, no 2g."),
    )
    p.use(
        line(
            "darcy-weisbach",
            "V",
            Text("The Darcy–Weisbach equation", "La ecuación de Darcy–Weisbach"),
        )
    )
    p.ask(
        "velocity",
        V,
        "Find the mean velocity.",
        "Calcule la velocidad media.",
        decimal_log,
        slip(
            V / 2,
            "A pipe's diameter is four hydraulic radii, not one.",
            "El diámetro de un tubo equivale a cuatro radios hidráulicos, no a uno.",
        ),
        also=[us * sp.sqrt(8 / f)],
    )
