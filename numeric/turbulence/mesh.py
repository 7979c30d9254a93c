"""Finite volumes around the nodes of patches of rectangles and right triangles."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from units.boundary import Floats

Indices = Floats
ABSENT = -1


@dataclass(frozen=True)
class Patch:
    """Columns of nodes that stand on one wall. Odd places of the float arrays are faces."""

    nodes: Indices
    """The node at each column and level, or `ABSENT`."""
    steps: Floats
    """The lengths along the wall from node to face, from face to node, and so on."""
    levels: Floats
    points: Floats
    """The offset and height of each place in ``nodes``."""

    def renamed(self, names: Indices) -> Patch:
        return replace(self, nodes=np.where(self.nodes == ABSENT, ABSENT, names[self.nodes]))

    def triangles(self) -> Indices:
        n = self.nodes
        cells = np.stack([n[:-1, :-1], n[1:, :-1], n[1:, 1:], n[:-1, 1:]], axis=-1).reshape(-1, 4)
        present = cells != ABSENT
        whole, cut = cells[present.all(axis=1)], present.sum(axis=1) == 3
        halves = cells[cut][present[cut]].reshape(-1, 3)
        return np.concatenate([whole[:, :3], whole[:, [0, 2, 3]], halves])


@dataclass(frozen=True)
class Mesh:
    """Nodes with their volumes, and the edges between them."""

    patches: tuple[Patch, ...]
    area: Floats
    distance: Floats
    """Of each node from its nearest wall."""
    wall_length: Floats
    """The wetted perimeter that each node holds; zero away from the wall."""
    tail: Indices
    head: Indices
    length: Floats
    face: Floats
    """The width of the face that each edge crosses."""

    @property
    def size(self) -> int:
        return len(self.area)

    @property
    def on_wall(self) -> Floats:
        return self.wall_length > 0

    def points(self) -> Floats:
        found = np.empty((self.size, 2))
        for patch in self.patches:
            present = patch.nodes != ABSENT
            found[patch.nodes[present]] = patch.points[present]
        return found

    def perimeter(self) -> Indices:
        """The nodes on the wall of a whole section, from its left waterline to its right."""
        if len(self.patches) == 1:
            return self.patches[0].nodes[:, 0]
        bed, bank, left_bed, left_bank = (patch.nodes[:, 0] for patch in self.patches)
        return np.concatenate([left_bank[::-1], left_bed[1:], bed[-2::-1], bank[1:]])

    def twins(self, whole: Mesh) -> Indices:
        """For each node of the whole section, the node here that it is or mirrors."""
        found = np.empty(whole.size, int)
        for own, patch in zip(cycle(self.patches), whole.patches):
            present = patch.nodes != ABSENT
            found[patch.nodes[present]] = own.nodes[present]
        return found

    def refined(self, values: Floats, finer: Mesh) -> Floats:
        """Values at these nodes, interpolated to a mesh of twice the fineness."""
        found = np.empty((finer.size, *values.shape[1:]))
        for coarse, fine in zip(self.patches, finer.patches, strict=True):
            i, j = np.nonzero(fine.nodes != ABSENT)
            low_i, high_i, low_j, high_j = i // 2, (i + 1) // 2, j // 2, (j + 1) // 2
            rising = np.array([coarse.nodes[low_i, low_j], coarse.nodes[high_i, high_j]])
            falling = np.array([coarse.nodes[low_i, high_j], coarse.nodes[high_i, low_j]])
            ends = np.where((rising != ABSENT).all(axis=0), rising, falling)
            found[fine.nodes[i, j]] = values[ends].mean(axis=0)
        return found


def assembled(patches: list[Patch]) -> Mesh:
    """The mesh of patches that share the nodes along their borders."""
    used = np.unique(np.concatenate([patch.nodes[patch.nodes != ABSENT] for patch in patches]))
    names = np.searchsorted(used, np.arange(used[-1] + 1))
    patches = [patch.renamed(names) for patch in patches]
    area, distance, wall_length = np.zeros((3, len(used)))
    edges = []
    for patch in patches:
        present = patch.nodes != ABSENT
        quarters = _quarters(patch)
        np.add.at(area, patch.nodes[present], _around(_around(quarters).T).T[present])
        np.add.at(wall_length, patch.nodes[:, 0], _around(patch.steps))
        distance[patch.nodes[present]] = np.broadcast_to(patch.levels[::2], present.shape)[present]
        rises = np.diff(patch.levels)
        edges += [
            _edges(patch.nodes, patch.steps, rises),
            _edges(patch.nodes.T, rises, patch.steps),
        ]
    tail, head, length, face = map(np.concatenate, zip(*edges, strict=True))
    return Mesh(tuple(patches), area, distance, wall_length, tail, head, length, face)


def _quarters(patch: Patch) -> Floats:
    """The area of each part into which the faces cut the cells."""
    present = patch.nodes != ABSENT
    i, j = np.arange(len(patch.steps)), np.arange(len(patch.levels) - 1)
    own_i, own_j = (i + 1) // 2, (j + 1) // 2
    other_i, other_j = i // 2 + 1 - i % 2, j // 2 + 1 - j % 2
    # A quarter is whole if its node has both its edges in the cell, and half if it has one.
    edges = present[np.ix_(other_i, own_j)].astype(float) + present[np.ix_(own_i, other_j)]
    inside = edges + present[np.ix_(other_i, other_j)] >= 2
    return np.outer(patch.steps, np.diff(patch.levels)) * inside * edges / 2


def _around(halves: Floats) -> Floats:
    """For each node, the sum of the entries on its two sides, along the first axis."""
    padded = np.pad(halves, [(1, 1)] + [(0, 0)] * (halves.ndim - 1))
    return padded[::2] + padded[1::2]


def _edges(nodes: Indices, along: Floats, aside: Floats) -> tuple[Indices, Indices, Floats, Floats]:
    """The edges that run along the first axis. A face reaches into each cell beside its edge."""
    tail, head = nodes[:-1], nodes[1:]
    ends = (tail != ABSENT).astype(int) + (head != ABSENT)
    is_cell = ends[:, :-1] + ends[:, 1:] >= 3
    face = _around((np.repeat(is_cell, 2, axis=1) * aside).T).T
    length = np.broadcast_to((along[::2] + along[1::2])[:, None], face.shape)
    whole = ends == 2
    return tail[whole], head[whole], length[whole], face[whole]
