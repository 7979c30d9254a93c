"""The region that flows, and how it is divided by distance from the wall."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from numeric.roots import find_root
from units.boundary import Floats

_NEGLIGIBLE = 1e-5
"""A stretch shorter than this share of the flow's thickness gets no cells."""
_OUTER_CELLS = 2.0
"""Cells added evenly, to the one for each factor e of distance, on the coarsest mesh."""


@dataclass(frozen=True)
class Outline:
    """A trapezoid whose flow starts at ``start`` from its walls. A wide one has infinite width."""

    width: float
    left_slope: float
    right_slope: float
    depth: float
    start: float

    @property
    def is_wide(self) -> bool:
        return math.isinf(self.width)

    @property
    def slopes(self) -> tuple[float, float]:
        return self.left_slope, self.right_slope

    @property
    def meeting(self) -> float:
        """The height at which the bisectors of the two bottom corners meet."""
        return self.width / sum(map(corner_run, self.slopes))

    @property
    def reach(self) -> float:
        """The greatest distance of any water from its nearest wall."""
        top_width = self.width + self.depth * sum(self.slopes)
        return min(self.depth, top_width / sum(math.hypot(1, slope) for slope in self.slopes))

    @property
    def thickness(self) -> float:
        return self.reach - self.start

    @property
    def spread(self) -> float:
        """The tangent of half the angle between the banks."""
        return math.tan(sum(map(math.atan, self.slopes)) / 2)

    def scaled(self, length: float) -> Outline:
        """The outline in units of this length, with a bank that hardly leans stood upright."""
        least = _NEGLIGIBLE * self.thickness / self.depth
        left, right = (slope if slope > least else 0.0 for slope in self.slopes)
        return Outline(self.width / length, left, right, self.depth / length, self.start / length)


def corner_run(slope: float) -> float:
    """How far a corner's bisector runs along each of its walls, for unit distance from them."""
    return 1 / (math.hypot(1, slope) + slope)


def levels(outline: Outline, fineness: int) -> tuple[Floats, int]:
    """The distances from the wall of the nodes and, between each two, of their common face.

    Also the index at which the corners' bisectors end; beyond it the banks face each other.
    """
    low, high, margin = outline.start, outline.reach, _NEGLIGIBLE * outline.thickness
    if outline.spread == 0 or high - outline.meeting < margin * min(outline.spread, 1):
        whole = _graded(outline, low, high, fineness, False)
        return whole, len(whole) - 1
    if outline.meeting < low + margin * min(outline.spread, 1):
        return _graded(outline, low, high, fineness, True), 0
    lower = _graded(outline, low, outline.meeting, fineness, False)
    upper = _graded(outline, outline.meeting, high, fineness, True)
    return np.concatenate([lower, upper[1:]]), len(lower) - 1


def run_out(outline: Outline, length: float, fineness: int) -> Floats:
    """Nodes and faces along a stretch that leads away from a corner, in ever longer steps."""
    scale = outline.thickness / 2
    if length < _NEGLIGIBLE * scale:
        return np.zeros(1)
    span = math.log1p(length / scale)
    return scale * np.expm1(np.linspace(0, span, 2 * math.ceil(span) * fineness + 1))


def _graded(outline: Outline, low: float, high: float, fineness: int, facing: bool) -> Floats:
    """Geometric from the wall, with more levels wherever they would leave columns far apart."""
    thickness, flattest = outline.thickness, max(*outline.slopes, 1)

    def cells_below(distance: Floats) -> Floats:
        count = np.log(distance) + _OUTER_CELLS * distance / thickness
        if flattest > 1:
            left = (outline.reach - distance) / thickness
            count = count - np.log((left + 1 / flattest) / (left + 1))
        if facing and outline.spread < 1:
            gone = (distance - low) / min(low, thickness)
            count = count + np.log((gone + outline.spread) / (gone + 1))
        return count

    first, last = cells_below(low), cells_below(high)
    wanted = np.linspace(first, last, 2 * math.ceil(last - first) * fineness + 1)
    inner = find_root(lambda distance: cells_below(distance) - wanted[1:-1], low, high)
    return np.concatenate([[low], inner, [high]])
