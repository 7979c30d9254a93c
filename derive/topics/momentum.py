"""Specific force, and the surge that moves."""

import sympy as sp
from sympy import Derivative, Limit, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import relation
from derive.meanings import ANY, symbol
from derive.symbols import (
    A1,
    A2,
    E1,
    E2,
    F1,
    F2,
    V1,
    V2,
    A,
    Az,
    M,
    Q,
    T,
    dE,
    g,
    rho,
    y1,
    y2,
    zb1,
    zb2,
)
from units.kinds import AREA, VELOCITY

# fmt: off
My = symbol("My", AREA, "force_gradient", "rise in specific force for each rise in depth", "aumento de fuerza específica por unidad de tirante", ANY, latex="M'")
c = symbol("c", VELOCITY, "surge_speed", "speed of the surge, positive upstream", "celeridad de la onda, positiva hacia aguas arriba", ANY)
c0 = symbol("c0", VELOCITY, "wave_speed", "speed of a small wave through the water", "celeridad de una onda pequeña respecto del agua")
U1 = symbol("U1", VELOCITY, "upstream_velocity", "velocity ahead of the surge", "velocidad delante de la onda", ANY)
U2 = symbol("U2", VELOCITY, "downstream_velocity", "velocity behind the surge", "velocidad detrás de la onda", ANY)
# fmt: on


def momentum_balance(d: Derivation) -> Line:
    """From Newton's second law to equal specific forces, in a section of any shape."""
    newton = d.law(
        equal(rho * Q * (V2 - V1), F1 - F2),
        why="the flow's momentum changes by the net force; on a short, level reach only pressure acts",
        es="la cantidad de movimiento cambia según la fuerza neta; en un tramo corto y horizontal solo actúa la presión",
    )
    pressure = d.law(
        equal(F1, rho * g * zb1 * A1),
        equal(F2, rho * g * zb2 * A2),
        why="the pressure is hydrostatic, so each force is the area times the pressure at its centroid",
        es="la presión es hidrostática: cada fuerza es el área por la presión en su centroide",
    )
    mass = d.law(
        equal(V1, Q / A1),
        equal(V2, Q / A2),
        why="mass is conserved, so the same discharge crosses both sections",
        es="la masa se conserva: el mismo caudal cruza las dos secciones",
    )
    d.substitute(
        pressure,
        mass,
        on=newton,
        why="put in the forces and the velocities",
        es="se sustituyen las fuerzas y las velocidades",
    )
    d.divide(
        rho * g,
        tidy=sp.expand,
        why="divide by the unit weight of water",
        es="se divide entre el peso específico del agua",
    )
    return d.add(
        Q**2 / (g * A1) + zb2 * A2,
        why="sort the terms by section: both have the same specific force",
        es="se agrupan los términos por sección: ambas tienen la misma fuerza específica",
    )


@relation(
    "specific-force",
    "Specific force, which a jump keeps in a section of any shape",
    "La fuerza específica, que un salto conserva en una sección cualquiera",
    after="Bélanger (1841), Bakhmeteff (1932)",
    example={"Q": 3.0, "A": 2.4, "Az": 1.44, "E1": 3.0, "E2": 2.1},
)
def specific_force(d: Derivation) -> None:
    d.result("balance", momentum_balance(d))
    force = d.define(
        equal(M, Az + Q**2 / (g * A)),
        why="name what is the same on both sides",
        es="se nombra lo que es igual a ambos lados",
    )
    d.system(force)
    d.define(
        equal(My, A + T * Derivative(force.rhs, A)),
        why="as the depth rises, the moment grows by the area and the area by the top width",
        es="al subir el tirante, el momento crece según el área, y el área según el ancho superficial",
    )
    d.evaluate(
        why="so the specific force is least at critical flow",
        es="así que la fuerza específica es mínima en flujo crítico",
    )
    d.result("slope")
    d.system(
        d.law(
            equal(dE, E1 - E2),
            why="a jump keeps the specific force, but not the specific energy",
            es="un salto conserva la fuerza específica, pero no la energía específica",
        )
    )


@relation(
    "moving-surge",
    "A surge that runs up a level rectangular channel, and the speed of a small wave",
    "Una onda que remonta un canal rectangular horizontal, y la celeridad de una onda pequeña",
    after="Rayleigh (1914), Lagrange (1788)",
    example={"y1": 3.0, "y2": 3.5, "U1": 1.0},
)
def moving_surge(d: Derivation) -> None:
    d.assume(
        y2 > y1,
        U1 + c > 0,
        why="ride with the surge: the water comes in on its shallow side, and it is a standing jump",
        es="se viaja con la onda: el agua entra por su lado bajo y es un salto fijo",
    )
    mass = d.law(
        equal(y1 * (U1 + c), y2 * (U2 + c)),
        why="mass, with velocities relative to the surge",
        es="la masa, con velocidades relativas a la onda",
    )
    behind = d.solve(
        U2, show=y1 * (U1 + c) / y2 - c, why="the velocity behind it", es="la velocidad tras ella"
    )
    d.law(
        equal(g * y1**2 / 2 + y1 * (U1 + c) ** 2, g * y2**2 / 2 + y2 * (U2 + c) ** 2),
        why="momentum, with the same velocities",
        es="la cantidad de movimiento, con las mismas velocidades",
    )
    d.eliminate(
        U2,
        mass,
        tidy=lambda side: sp.Add(*map(sp.factor, sp.Add.make_args(side))),
        why="eliminate that velocity",
        es="se elimina esa velocidad",
    )
    speed = d.solve(
        c,
        show=sqrt(g * y2 * (y1 + y2) / (2 * y1)) - U1,
        why="the difference of the depths cancels",
        es="la diferencia de tirantes se cancela",
    )
    d.define(
        equal(c0, Limit(speed.rhs + U1, y2, y1)),
        why="a small wave is a surge of no height",
        es="una onda pequeña es una onda de altura nula",
    )
    d.system(
        speed,
        behind,
        d.evaluate(
            why="this is the speed in the Froude number",
            es="esta es la celeridad del número de Froude",
        ),
    )
