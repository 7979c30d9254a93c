"""Newton's method on a mesh, damped by marching in a false time (Kelley and Keyes, 1998)."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from numeric.turbulence.balances import Balances
from numeric.turbulence.mesh import Indices, Mesh
from units.boundary import Floats

_TOLERANCE = 1e-5
"""A last, undamped correction this small leaves an error of about its square."""
_LARGEST_CHANGE = 1.0
_UNDAMPED = 1e6
_IMAGINARY = 1e-30


def settle(balances: Balances, state: Floats, pace: float, most_steps: int) -> Floats | None:
    """The state that satisfies the balances, or None. ``pace`` is the first step, in eddy lives."""
    jacobian = _Jacobian(balances)
    for _ in range(most_steps):
        state = balances.with_wall_values(state)
        damping = sparse.diags(balances.inertia(state).ravel() / pace)
        change = _solved(damping - jacobian(state), balances.residual(state))
        largest = np.max(np.abs(change))
        if not np.isfinite(largest):
            return None
        state = state + np.clip(change, -_LARGEST_CHANGE, _LARGEST_CHANGE)
        if largest < _TOLERANCE and pace >= _UNDAMPED:
            return state
        inner = np.max(np.abs(change[~balances.mesh.on_wall]))
        pace *= np.clip(_LARGEST_CHANGE / max(inner, _TOLERANCE), 0.3, 1000)
    return None


def _solved(matrix: sparse.csr_matrix, right: Floats) -> Floats:
    """Rows differ in size by many powers of ten, so each is scaled by its largest entry."""
    scale = 1 / abs(matrix).max(axis=1).toarray().ravel()
    try:
        factors = splu(
            (sparse.diags(scale) @ matrix).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0
        )
    except RuntimeError:  # singular
        return np.full_like(right, np.nan)
    return factors.solve(scale * right.ravel()).reshape(right.shape)


class _Jacobian:
    """Exact derivatives by complex steps. Nodes that share no neighbour are stepped together."""

    def __init__(self, balances: Balances) -> None:
        self.balances = balances
        linked = _neighbours(balances.mesh)
        self.colours = _colours(linked @ linked)
        self.linked = linked
        self.rows = np.repeat(np.arange(balances.mesh.size), np.diff(linked.indptr))

    def __call__(self, state: Floats) -> sparse.csr_matrix:
        count = self.colours.max() + 1
        slopes = np.empty((count, *state.shape, state.shape[1]))
        for colour, unknown in np.ndindex(count, state.shape[1]):
            stepped = state.astype(complex)
            stepped[self.colours == colour, unknown] += 1j * _IMAGINARY
            slopes[colour, :, :, unknown] = self.balances.residual(stepped).imag / _IMAGINARY
        blocks = slopes[self.colours[self.linked.indices], self.rows]
        return sparse.bsr_matrix((blocks, self.linked.indices, self.linked.indptr)).tocsr()


def _neighbours(mesh: Mesh) -> sparse.csr_matrix:
    edges = sparse.coo_matrix((mesh.face, (mesh.tail, mesh.head)), (mesh.size, mesh.size))
    return (edges + edges.T + sparse.identity(mesh.size)).tocsr()


def _colours(clashing: sparse.csr_matrix) -> Indices:
    """Gives each node the first colour that no node clashing with it has."""
    colours = [-1] * clashing.shape[0]
    for node, others in enumerate(clashing.tolil().rows):
        taken = {colours[other] for other in others}
        colours[node] = next(colour for colour in range(len(others)) if colour not in taken)
    return np.array(colours)
