"""Solves on ever finer meshes, and extrapolates to a mesh of no size (Richardson, 1911).

Lengths are in units of the outline's reach, and velocities of √(g S reach), so the answer cannot
depend on the scale or the slope.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from numeric.kernels import Formula
from numeric.progress import report
from numeric.shapes import HYDRAULIC_RADIUS
from numeric.turbulence.balances import Balances
from numeric.turbulence.layout import build
from numeric.turbulence.newton import settle
from numeric.turbulence.outline import Outline
from units.boundary import Amount, Floats
from units.errors import NoSolutionError
from units.text import Text

MOST_NODES = 70_000
"""Keeps the factorisation well within a gigabyte."""
_CHEAP_NODES = 250
"""A wide channel is refined this far whatever the tolerance."""
_LEAST_ERROR = 2e-5
"""What the stretches that get no cells, and the last Newton step, may leave."""

_FRICTION = Formula("darcy-weisbach", "V", "f")
_ALPHA = Formula("velocity-coefficients", "alpha")
_BETA = Formula("velocity-coefficients", "beta_m")


@dataclass(frozen=True)
class Solution:
    """The flow on one mesh."""

    fineness: int
    balances: Balances
    state: Floats

    @cached_property
    def numbers(self) -> Floats:
        """Darcy's f, α and β, all over the region that flows."""
        mesh, u = self.balances.mesh, self.balances.unknowns(self.state)[0]
        sums = {name: mesh.area @ u**power for power, name in enumerate(("A", "Q", "I2", "I3"))}
        radius = HYDRAULIC_RADIUS(A=sums["A"], P=mesh.wall_length.sum())
        factor = _FRICTION(V=sums["Q"] / sums["A"], Rh=radius, g=1.0, S=1.0)
        return np.array([factor, _ALPHA(**sums), _BETA(**sums)])


def refine(outline: Outline, constants: Mapping[str, float], tolerance: float) -> list[Solution]:
    """Halves the cells until the grid error meets the tolerance, or the mesh would be too large."""
    solutions: list[Solution] = []
    while True:
        fineness = 2 ** len(solutions)
        balances = Balances(build(outline, fineness), constants)
        size = balances.mesh.size
        # A useful answer takes two more meshes, each with four times the nodes.
        if not solutions and 16 * size > MOST_NODES:
            raise NoSolutionError(_TOO_LARGE)
        if size > MOST_NODES:
            return solutions
        report(_progress(solutions, size))
        solutions.append(Solution(fineness, balances, _settled(balances, solutions)))
        if grid_error(solutions) <= tolerance and size >= _CHEAP_NODES:
            return solutions


def extrapolated(solutions: list[Solution]) -> Floats:
    """f, α and β from the last two meshes. The scheme is of second order."""
    coarse, fine = (solution.numbers for solution in solutions[-2:])
    return fine + (fine - coarse) / 3


def grid_error(solutions: list[Solution]) -> float:
    """A generous estimate of the relative error of the extrapolated f.

    It is the change in that f since the mesh before. A change can be small by chance, so the
    estimate is never below a share of the extrapolation itself, nor of what such meshes usually need.
    """
    if len(solutions) < 2:
        return np.inf
    best, finest = extrapolated(solutions)[0], solutions[-1]
    before = extrapolated(solutions[:-1]) if len(solutions) > 2 else solutions[0].numbers
    change, correction = abs(before[0] / best - 1), abs(finest.numbers[0] / best - 1)
    return float(max(change, correction / 4, 0.015 / finest.fineness**2) + _LEAST_ERROR)


def _settled(balances: Balances, coarser: list[Solution]) -> Floats:
    """The first mesh creeps from a rough guess; the others start close, and take long steps."""
    if coarser:
        start = balances.carried_over(coarser[-1].balances, coarser[-1].state)
        state = settle(balances, start, pace=1e3, most_steps=20)
    else:
        state = settle(balances, balances.guess(), pace=1.0, most_steps=200)
    if state is None:
        raise NoSolutionError(_UNSETTLED.fill(nodes=balances.mesh.size))
    return state


def _progress(solutions: list[Solution], nodes: int) -> Text:
    text = Text("mesh {count}: {nodes} nodes", "malla {count}: {nodes} nodos")
    text = text.fill(count=len(solutions) + 1, nodes=nodes)
    if not solutions:
        return text
    before = Text("(the one before gave f = {f})", "(la anterior dio f = {f})")
    return text + before.fill(f=Amount(solutions[-1].numbers[0], digits=5))


_TOO_LARGE = Text(
    "the mesh would be too large: the roughness is too small beside the depth, or the section's"
    " proportions too extreme.",
    "la malla sería demasiado grande: la rugosidad es muy pequeña frente al tirante, o las"
    " proporciones de la sección son extremas.",
)
_UNSETTLED = Text(
    "the k-ε model did not converge on a mesh of {nodes} nodes. It may have no turbulent solution"
    " if viscosity outweighs the eddies, or if its constants are far from the usual ones.",
    "el modelo k-ε no convergió en una malla de {nodes} nodos. Puede carecer de solución turbulenta"
    " si la viscosidad domina a los remolinos, o si sus constantes distan de las usuales.",
)
