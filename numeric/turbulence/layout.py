"""Lays a mesh over a section, on lines parallel and normal to the nearest wall.

Each wall owns the water that is nearest to it: a patch bounded by bisectors and by the surface.
Every slanted boundary passes through nodes, so a patch holds only rectangles and right triangles.
The outline is then exact, and each flux needs just the two nodes of one edge.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from numeric.turbulence.mesh import ABSENT, Indices, Mesh, Patch, assembled
from numeric.turbulence.outline import Outline, corner_run, levels, run_out
from units.boundary import Floats


def build(outline: Outline, fineness: int, *, whole: bool = False) -> Mesh:
    """A mesh with ``fineness`` cells, each way, for one of the coarsest.

    Its patches are the right bed and bank, and then the left. A symmetric section has only the
    right, unless it is to be ``whole``.
    """
    if outline.is_wide:
        return _column(levels(outline, fineness)[0])
    bed, bank, seam = _half(outline, outline.right_slope, fineness)
    if outline.left_slope == outline.right_slope and not whole:
        return assembled([bed, bank])
    left_bed, left_bank, left_seam = _half(outline, outline.left_slope, fineness)
    names = np.arange(max(left_bed.nodes.max(), left_bank.nodes.max()) + 1)
    names += max(bed.nodes.max(), bank.nodes.max()) + 1
    names[left_seam] = seam
    mirrored = [replace(p, points=p.points * [-1, 1]).renamed(names) for p in (left_bed, left_bank)]
    return assembled([bed, bank, *mirrored])


def _column(heights: Floats) -> Mesh:
    """A strip of unit width."""
    nodes, distance = np.arange(len(heights[::2])), heights[::2]
    points = np.stack([np.zeros_like(distance), distance], axis=-1)
    patch = Patch(nodes[None], np.zeros(0), heights, points[None])
    area = np.diff([heights[0], *heights[1::2], heights[-1]])
    length = np.diff(distance)
    wall_length = np.where(nodes == 0, 1.0, 0.0)
    return Mesh(
        (patch,), area, distance, wall_length, nodes[:-1], nodes[1:], length, np.ones_like(length)
    )


def _half(outline: Outline, slope: float, fineness: int) -> tuple[Patch, Patch, Indices]:
    """The bed and the bank on the right, and the nodes that they would share with the left."""
    heights, turn = levels(outline, fineness)
    rises, top, corner = np.diff(heights), len(heights) // 2, turn // 2
    bisector = corner_run(slope) * rises[:turn]

    flat = (outline.meeting - outline.depth) * sum(map(corner_run, outline.slopes)) / 2
    middle = np.diff(run_out(outline, flat, fineness))
    bed_steps = [*bisector, *middle]
    bed_tops = [*range(corner + 1), *[corner] * (len(middle) // 2)]

    if outline.spread == 0:
        ridge = np.diff(run_out(outline, outline.depth - outline.meeting, fineness))
        ridge_tops = [top] * (len(ridge) // 2)
    else:
        ridge, ridge_tops = rises[turn:] / outline.spread, [*range(corner + 1, top + 1)]
    bank_steps, bank_tops = [*bisector, *ridge], [*range(corner + 1), *ridge_tops]
    if slope > 0:
        bank_steps += [*(slope * rises[::-1])]
        bank_tops += reversed(range(top))

    foot = _foot(outline, slope)
    up_bank = np.array([slope, 1]) / math.hypot(slope, 1)
    bed = _patch(bed_steps, bed_tops, heights, foot, np.array([[-1, 0], [0, 1]]))
    bank = _patch(
        bank_steps, bank_tops, heights, foot, np.array([up_bank, up_bank[::-1] * [-1, 1]])
    )
    names = np.arange(bank.nodes.max() + 1) + bed.nodes.max() + 1
    diagonal = np.arange(corner + 1)
    names[bank.nodes[diagonal, diagonal]] = bed.nodes[diagonal, diagonal]
    bank = bank.renamed(names)
    facing = bank.nodes[corner + 1 + np.arange(len(ridge_tops)), np.array(ridge_tops, int)]
    return bed, bank, np.concatenate([bed.nodes[-1, : corner + 1], facing])


def _foot(outline: Outline, slope: float) -> Floats:
    """The corner of the flow. Where the still layers of the banks cover the bed, their crossing."""
    if outline.start <= outline.meeting:
        return np.array([outline.width / 2 - outline.start * corner_run(slope), outline.start])
    secants = sum(math.hypot(1, each) for each in outline.slopes)
    height = (outline.start * secants - outline.width) / sum(outline.slopes)
    offset = outline.width / 2 + slope * height - outline.start * math.hypot(1, slope)
    return np.array([offset, height])


def _patch(
    steps: list[float], tops: list[int], heights: Floats, foot: Floats, axes: Floats
) -> Patch:
    """``tops`` is the last level of each column, and ``axes`` point along and off the wall."""
    present = np.arange(len(heights[::2])) <= np.array(tops)[:, None]
    nodes = np.where(present, np.cumsum(present).reshape(present.shape) - 1, ABSENT)
    along, off = np.cumsum([0, *steps])[::2], heights[::2] - heights[0]
    points = foot + along[:, None, None] * axes[0] + off[:, None] * axes[1]
    return Patch(nodes, np.array(steps), heights, points)
