"""The fields of a simulation, over the whole section and with their units."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from derive.topics.turbulence import ENERGY_PER_MASS, POWER_PER_MASS
from numeric.kernels import Formula
from numeric.turbulence.layout import build
from numeric.turbulence.outline import Outline
from numeric.turbulence.refinement import Solution
from units.boundary import Floats, from_si
from units.kinds import AREA, LENGTH, PRESSURE, SPAN, VELOCITY, Kind, per_width
from units.reading import Quantity

_SHEAR = Formula("k-epsilon-wall", "shear")


@dataclass(frozen=True, eq=False, repr=False)
class Wall:
    """One value for each node of the wall, from the left waterline to the right."""

    offset: Quantity
    height: Quantity
    distance: Quantity
    """Along the perimeter."""
    length: Quantity
    """The share of the perimeter that each node stands for."""
    shear: Quantity

    def __repr__(self) -> str:
        return f"Wall({', '.join(vars(self))})"


@dataclass(frozen=True, eq=False, repr=False)
class Fields:
    """One value for each node of the finest mesh. A wide channel has one vertical of nodes."""

    offset: Quantity
    """Rightwards from the middle of the bed."""
    height: Quantity
    area: Quantity
    """The share of the flow area that each node stands for."""
    velocity: Quantity
    k: Quantity
    epsilon: Quantity
    triangles: Floats
    """Three node indexes to a row, for drawing or interpolating."""
    wall: Wall
    meshes: tuple[tuple[int, float], ...]
    """The nodes solved for, and f, on each mesh from the coarsest."""

    def __repr__(self) -> str:
        return f"Fields({', '.join(vars(self))})"


def fields_of(
    outline: Outline, solutions: list[Solution], length: float, speed: float, density: float
) -> Fields:
    """``length`` and ``speed`` are the units in which the outline was solved."""
    finest = solutions[-1]
    mesh = build(outline, finest.fineness, whole=True)
    twins = finest.balances.mesh.twins(mesh)
    u, k, epsilon, shear_velocity = (x[twins] for x in finest.balances.unknowns(finest.state))
    points, nodes = length * mesh.points(), mesh.perimeter()
    steps = np.hypot(*np.diff(points[nodes], axis=0).T)

    def across(values: Floats, kind: Kind) -> Quantity:
        if outline.is_wide:
            return from_si(values, per_width(kind))
        return from_si(values * length, kind)

    wall = Wall(
        offset=from_si(points[nodes, 0], LENGTH),
        height=from_si(points[nodes, 1], LENGTH),
        distance=from_si(np.cumsum([0.0, *steps]), LENGTH),
        length=across(mesh.wall_length[nodes], SPAN),
        shear=from_si(_SHEAR(us=speed * shear_velocity[nodes], rho=density), PRESSURE),
    )
    return Fields(
        offset=from_si(points[:, 0], LENGTH),
        height=from_si(points[:, 1], LENGTH),
        area=across(length * mesh.area, AREA),
        velocity=from_si(speed * u, VELOCITY),
        k=from_si(speed**2 * k, ENERGY_PER_MASS),
        epsilon=from_si(speed**3 / length * epsilon, POWER_PER_MASS),
        triangles=np.concatenate([patch.triangles() for patch in mesh.patches]),
        wall=wall,
        meshes=tuple((s.balances.mesh.size, float(s.numbers[0])) for s in solutions),
    )
