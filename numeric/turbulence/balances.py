"""The balances of momentum, k and ε over each volume of a mesh, with g S taken as 1.

A state holds the logarithms of three unknowns for each node, which keeps them positive: u, k and ε.
On the wall u is zero, and the local shear velocity takes its place.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from numeric.kernels import Formula
from numeric.turbulence.mesh import Mesh
from units.boundary import Floats

_MOMENTUM = Formula("reynolds-uniform-flow", "momentum")
_EDDY = Formula("k-epsilon", "eddy viscosity")
_EFFECTIVE = Formula("k-epsilon", "effective viscosity")
_K_DIFFUSIVITY = Formula("k-epsilon", "k diffusivity")
_EPSILON_DIFFUSIVITY = Formula("k-epsilon", "epsilon diffusivity")
_PRODUCTION = Formula("k-epsilon", "production")
_K_BALANCE = Formula("k-epsilon", "k balance")
_EPSILON_BALANCE = Formula("k-epsilon", "epsilon balance")
_WALL_K = Formula("k-epsilon-wall", "k")
_WALL_EPSILON = Formula("k-epsilon-wall", "epsilon")
_WALL_SWEEPS = 3


@dataclass(frozen=True)
class Balances:
    mesh: Mesh
    constants: Mapping[str, float]
    """By symbol: ``nu_m``, and any constant that is not to have its default."""

    def unknowns(self, state: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """u, k and ε at every node, and the shear velocity, which is zero off the wall."""
        first, k, epsilon = np.exp(state).T
        on_wall = self.mesh.on_wall
        return np.where(on_wall, 0, first), k, epsilon, np.where(on_wall, first, 0)

    def residual(self, state: Floats) -> Floats:
        """What each volume gains of each unknown. It is analytic, so it takes a complex state."""
        mesh, given = self.mesh, self.constants
        u, k, epsilon, shear_velocity = self.unknowns(state)
        eddy = _EDDY(k_t=k, epsilon=epsilon, **given)
        eddy = _logarithmic_mean(eddy[mesh.tail], eddy[mesh.head])
        sources = {"P_k": self._production(u, eddy), "k_t": k, "epsilon": epsilon, **given}

        momentum = self._inflow(u, _EFFECTIVE(nu_t=eddy, **given))
        momentum -= mesh.area * _MOMENTUM(g=1.0, S=1.0)
        energy = self._inflow(k, _K_DIFFUSIVITY(nu_t=eddy, **given))
        energy -= mesh.area * _K_BALANCE(**sources)
        dissipation = self._inflow(epsilon, _EPSILON_DIFFUSIVITY(nu_t=eddy, **given))
        dissipation -= mesh.area * _EPSILON_BALANCE(**sources)

        gains, wall = np.stack([momentum, energy, dissipation], axis=1), mesh.on_wall
        gains[wall, 0] = np.log(momentum[wall] / mesh.wall_length[wall]) / 2 - state[wall, 0]
        gains[wall, 1:] = (
            self._log_layer(shear_velocity[wall], mesh.distance[wall]) - state[wall, 1:]
        )
        return gains

    def with_wall_values(self, state: Floats) -> Floats:
        """The state with its wall brought into line with the flow beside it."""
        state, wall = state.copy(), self.mesh.on_wall
        for _ in range(_WALL_SWEEPS):
            state[wall, 0] += self.residual(state)[wall, 0]
            state[wall, 1:] = self._log_layer(np.exp(state[wall, 0]), self.mesh.distance[wall])
        return state

    def inertia(self, state: Floats) -> Floats:
        """What each volume holds of each unknown, over the life k/ε of its eddies."""
        _, k, epsilon, _ = self.unknowns(state)
        rate = np.where(self.mesh.on_wall, 0, self.mesh.area * epsilon / k)
        return rate[:, None] * np.exp(state)

    def guess(self) -> Floats:
        """The log layer of the mean shear, carried across the whole section."""
        mesh = self.mesh
        shear_velocity = np.sqrt(mesh.area.sum() / mesh.wall_length.sum())
        turbulence = self._log_layer(np.full(mesh.size, shear_velocity), mesh.distance)
        rough = 1 + np.log(mesh.distance / mesh.distance.min())
        return np.column_stack([np.log(shear_velocity * rough), turbulence])

    def carried_over(self, coarser: Balances, state: Floats) -> Floats:
        """The state of a mesh with half this one's fineness, interpolated to this one."""
        fields = coarser.mesh.refined(np.column_stack(coarser.unknowns(state)), self.mesh)
        u, k, epsilon, shear_velocity = fields.T
        return np.log(np.column_stack([np.where(self.mesh.on_wall, shear_velocity, u), k, epsilon]))

    def _log_layer(self, shear_velocity: Floats, distance: Floats) -> Floats:
        values = {"us": shear_velocity, "z0": distance, **self.constants}
        return np.log(np.stack([_WALL_K(**values), _WALL_EPSILON(**values)], axis=1))

    def _inflow(self, values: Floats, diffusivity: Floats) -> Floats:
        mesh = self.mesh
        flux = diffusivity * mesh.face * (values[mesh.head] - values[mesh.tail]) / mesh.length
        return self._summed(mesh.tail, flux) - self._summed(mesh.head, flux)

    def _production(self, u: Floats, eddy: Floats) -> Floats:
        """The energy that the mean flow loses along each edge goes half to each of its nodes."""
        mesh = self.mesh
        gradient = (u[mesh.head] - u[mesh.tail]) / mesh.length
        half = _PRODUCTION(nu_t=eddy, u_y=0.0, u_z=gradient) * mesh.face * mesh.length / 2
        return (self._summed(mesh.tail, half) + self._summed(mesh.head, half)) / mesh.area

    def _summed(self, nodes: Floats, values: Floats) -> Floats:
        total = np.zeros(self.mesh.size, values.dtype)
        np.add.at(total, nodes, values)
        return total


def _logarithmic_mean(a: Floats, b: Floats) -> Floats:
    """The mean that gives the exact flux where the viscosity is linear, as in the log layer."""
    x = np.log(b / a)
    close = np.abs(x) < 1e-3
    return np.where(close, np.sqrt(a * b) * (1 + x**2 / 24), (b - a) / np.where(close, 1, x))
