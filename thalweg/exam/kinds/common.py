"""Principles, lines and typical mistakes that several kinds share."""

from __future__ import annotations

import sympy as sp

from derive.symbols import E1, A, Fr, Fr1, alpha, n, theta, y, y1
from thalweg.exam.recipe import Recipe, Renaming, Rule, Slip, formula, line
from units.text import Text

PLAIN = {alpha: 1, theta: 0}

CONTINUITY = Text("Continuity", "Continuidad")
ENERGY = Text(
    "Specific energy is the depth plus the velocity head",
    "La energía específica es el tirante más la carga de velocidad",
)
CRITICAL = Text(
    "At critical depth the specific energy is least",
    "Con el tirante crítico la energía específica es mínima",
)
FROUDE = Text(
    "The Froude number compares the velocity with that of a small wave",
    "El número de Froude compara la velocidad con la de una onda pequeña",
)
MANNING = Text(
    "In uniform flow friction balances the weight, by Manning's formula",
    "En flujo uniforme la fricción equilibra el peso, según la fórmula de Manning",
)
MOMENTUM = Text(
    "Momentum is conserved across the jump",
    "La cantidad de movimiento se conserva a través del salto",
)

_MEASURES = {
    "phi": Text(
        "Angle at the centre, between the water's edges", "Ángulo en el centro, entre las orillas"
    ),
    "A": Text("Area of the section", "Área de la sección"),
    "P": Text("Length of the wetted boundary", "Longitud del contorno mojado"),
    "T": Text("Width of the free surface", "Ancho de la superficie libre"),
    "Az": Text(
        "Moment of the area about the surface", "Momento del área respecto de la superficie"
    ),
    "Rh": Text(
        "The hydraulic radius is area over wetted perimeter",
        "El radio hidráulico es el área entre el perímetro mojado",
    ),
    "Dh": Text(
        "The hydraulic depth is area over top width",
        "El tirante hidráulico es el área entre el ancho de la superficie",
    ),
}


def measures(shape: str, names: str, at: Renaming | None = None) -> list[Rule]:
    return [line(f"section-{shape}", name, _MEASURES[name], at) for name in names.split()]


def unit_discharge(at: Renaming | None = None, find: sp.Symbol | None = None) -> Rule:
    return line("critical-depth", "q", CONTINUITY, at, find)


def velocity(at: Renaming | None = None) -> Rule:
    return line("froude-number", "V", CONTINUITY, at)


def critical_in_rectangle(find: sp.Symbol | None = None) -> Rule:
    return line("critical-depth", "yc", CRITICAL, PLAIN, find)


def slip(wrong: sp.Expr | Renaming, en: str, es: str) -> Slip:
    return Slip(Text(en, es), wrong)


def squared_froude(froude: sp.Symbol) -> Slip:
    return slip(
        froude**2,
        "That is the square of the Froude number.",
        "Ese es el cuadrado del número de Froude.",
    )


def alternate_for_conjugate() -> Slip:
    return slip(
        formula("alternate-depths", "y2", {y: y1, Fr: Fr1}),
        "That is the alternate depth. A jump keeps its momentum, not its energy.",
        "Ese es el tirante alterno. El salto conserva la cantidad de movimiento, no la energía.",
    )


def degrees_for_radians(angle: sp.Symbol) -> Slip:
    return slip(
        {angle: angle * 180 / sp.pi},
        "The angle in degrees went into a function that expected radians.",
        "El ángulo en grados se usó en una función que esperaba radianes.",
    )


def forgotten_factor(p: Recipe) -> list[Slip]:
    """In US units only."""
    feet = sp.Rational(3048, 10000) ** sp.Rational(-1, 3)
    forgotten = slip(
        {n: n * feet},
        "In feet, Manning's formula needs the factor 1.486.",
        "En pies, la fórmula de Manning requiere el factor 1.486.",
    )
    return [forgotten] if p.system == "us" else []


def banks_left_out(area: sp.Expr) -> Slip:
    return slip(
        {A: area}, "The area over the banks was left out.", "Se omitió el área sobre los taludes."
    )


def ask_upstream_energy(p: Recipe) -> None:
    p.use(line("transition", "E1", ENERGY))
    p.ask(
        "specific_energy",
        E1,
        "Find the specific energy of the approaching flow.",
        "Calcule la energía específica del flujo de llegada.",
        slip(
            2 * E1 - y1,
            "The velocity head is V²/(2g), not V²/g.",
            "La carga de velocidad es V²/(2g), no V²/g.",
        ),
        slip(y1, "The velocity head was left out.", "Se omitió la carga de velocidad."),
    )
