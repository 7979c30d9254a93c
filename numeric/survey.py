"""A surveyed section in SI floats: the sum of the strips between its points."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from numeric.kernels import Formula
from numeric.roots import Function, find_root
from numeric.shapes import Shape, Subsection
from numeric.working import scratch
from units.boundary import Floats

_MEASURES = {name: Formula("section-surveyed", name) for name in ("A", "P", "Az")}
_LEVELS = 96
_MOST_BREAKS = 256


@dataclass(frozen=True)
class Survey(Shape):
    """Every pool below the water's level counts, whether or not it joins the deepest."""

    stations: Floats = field(default=None)
    heights: Floats = field(default=None)
    """Above the lowest point."""
    divisions: Floats = field(default=None)
    """The stations that part the section for its conveyance. Each is a point of the survey."""

    def strips(self, y: Floats, *names: str) -> list[Floats]:
        """Measures of each strip between two points, along a new last axis."""
        level = np.asarray(y)[..., None]
        left, right = level - self.heights[:-1], level - self.heights[1:]
        e1, e2 = np.maximum(left, 0), np.maximum(right, 0)
        with scratch(), np.errstate(all="ignore"):
            shore = (e1 + e2) / (abs(left) + abs(right))
            width = np.diff(self.stations) * np.where(e1 + e2 == 0, 0, shore)
            return [width if n == "T" else _MEASURES[n](T=width, e1=e1, e2=e2) for n in names]

    def measure(self, y: Floats, *names: str) -> list[Floats]:
        return [strips.sum(axis=-1) for strips in self.strips(y, *names)]

    def parts(self, y: Floats) -> list[Subsection]:
        areas, perimeters, widths = self.strips(y, "A", "P", "T")
        owned = (self._owners == part for part in range(len(self.divisions) + 1))
        return [
            Subsection(areas @ own, perimeters @ own, partial(np.matmul, widths, own))
            for own in owned
        ]

    @cached_property
    def _owners(self) -> Floats:
        """The part of each strip. A wall on a division belongs to the side that wets it."""
        middles = (self.stations[:-1] + self.stations[1:]) / 2
        sides = (np.searchsorted(self.divisions, middles, side) for side in ("right", "left"))
        return np.where(np.diff(self.heights) < 0, *sides)

    @cached_property
    def levels(self) -> Floats:
        """Depths between which the section is smooth, with one just over each break."""
        breaks = np.unique(self.heights[(self.heights > 0) & (self.heights < self.top)])
        breaks = breaks[:: 1 + len(breaks) // _MOST_BREAKS]
        near_the_bed = self.top * np.geomspace(1e-30, 1 / _LEVELS, 58)
        even = np.linspace(0, self.top, _LEVELS + 1)[1:]
        return np.unique([*near_the_bed, *even, *breaks, *breaks * (1 + 1e-13)])

    def room(self, y: Floats) -> Floats:
        return abs(np.asarray(y)[..., None] - self.heights).min(axis=-1)

    def crossings(self, function: Function, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """Trial depths along a new first axis, and the cells in which the function rises past 0."""
        with scratch(), np.errstate(all="ignore"):
            rank = np.ndim(function(np.clip(self.top, low, high)))
            depths = np.clip(self.levels.reshape(-1, *[1] * rank), low, high)
            values = function(depths)
        rises = (values[:-1] < 0) & (values[1:] >= 0)
        rises[0] |= values[0] == 0
        rises[-1] |= (values[-1] < 0) & (values[-1] > -1e-13) & (depths[-1] == self.top)
        return np.broadcast_to(depths, values.shape), rises

    def root_in(self, function: Function, depths: Floats, rises: Floats, cell: Floats) -> Floats:
        low, high = (np.take_along_axis(depths, cell[None] + side, 0)[0] for side in (0, 1))
        return find_root(function, np.where(rises.any(axis=0), low, np.nan), high)

    def depth_where(
        self, function: Function, low: Floats = 0.0, high: Floats = np.inf, last: bool = False
    ) -> Floats:
        depths, rises = self.crossings(function, low, high)
        cell = len(rises) - 1 - np.argmax(rises[::-1], axis=0) if last else np.argmax(rises, axis=0)
        return self.root_in(function, depths, rises, np.asarray(cell))

    def outline(self, height: float) -> tuple[Floats, Floats]:
        return self.stations, self.heights
