"""Gives each free jump its length, and moves its toe to where its weight is balanced too."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from numeric.kernels import Formula
from numeric.profiles.channel import Cell, Remarks, unbroken
from numeric.profiles.compiled import scalar
from numeric.profiles.curves import Curve
from numeric.profiles.search import beyond_noise, first_rise
from numeric.profiles.structures import FREE
from numeric.profiles.sweeps import Jump, Surface, clipped, depth_on, shooting
from units.text import Text

_WEIGHT = Formula("jump-in-profile", "weight"), "K", "L", "theta", "A1", "A2"
_LENGTH = Formula("sloped-jump", "length"), "X", "d1", "d2"
_G_FACTOR = Formula("sloped-jump", "ratio", "G"), "r"

_NO_ROOM = Text(
    "a jump of the given length_ratio finds no balance clear of the structures, changes of section"
    " and ends of the channel; it is shown with no length.",
    "un salto con ese length_ratio no se equilibra lejos de las obras, los cambios de sección y los"
    " extremos del canal; se muestra sin longitud.",
)


def lengthen(surface: Surface, ratio: float, shape_factor: float) -> None:
    runs = {cell: run for run in unbroken(surface.cells) for cell in run}
    for index, jump in enumerate(surface.jumps):
        site = _Site.around(surface, jump, runs[jump.cell], ratio, shape_factor)
        long = site.balanced(jump) if site else None
        if site is None or long is None:
            surface.remarks.warnings.append(jump.cell.at(jump.station, _NO_ROOM))
            continue
        start, end = site.fast[0].start, site.slow[-1].end
        surface.jumps[index] = long
        surface.curves = [
            *clipped(surface.curves, 0.0, start),
            *clipped(site.fast, start, long.station),
            *clipped(site.slow, long.station + long.length, end),
            *clipped(surface.curves, end, math.inf),
        ]


def _doubling(start: float, limit: float, first: float) -> list[float]:
    """Stations on the way to a limit, each twice as far as the one before."""
    steps = (first * 2**power for power in range(60))
    span = limit - start
    return [*(start + math.copysign(step, span) for step in steps if step < abs(span)), limit]


@dataclass(frozen=True)
class _Site:
    """The two flows that a jump joins, each carried on past it."""

    cells: list[Cell]
    fast: list[Curve]
    slow: list[Curve]
    ratio: float
    shape_factor: float

    @classmethod
    def around(
        cls, surface: Surface, jump: Jump, cells: list[Cell], ratio: float, shape_factor: float
    ) -> _Site | None:
        before = clipped(surface.curves, cells[0].start, jump.station)
        after = clipped(surface.curves, jump.station, cells[-1].end)
        start = max((c.end for c in before if c.subcritical), default=cells[0].start)
        end = min((c.start for c in after if not c.subcritical), default=cells[-1].end)
        fast = clipped(before, start, jump.station)
        if jump.position != FREE or not fast or end <= jump.station:
            return None
        for cell in (cell for cell in cells if cell.end > jump.station and cell.start < end):
            if fast[-1].end >= cell.start:
                rest = replace(cell, start=fast[-1].end, elevation=cell.bed(fast[-1].end))
                fast += shooting(rest, fast[-1].downstream, 0.0, Remarks())
        slow = [curve for water in surface.backwaters for curve in water.curves]
        return cls(cells, clipped(fast, start, end), clipped(slow, start, end), ratio, shape_factor)

    def balanced(self, short: Jump) -> Jump | None:
        x = short.station
        sign, limit = (-1, self.fast[0].start) if self._excess(x) > 0 else (1, self.fast[-1].end)
        trials = _doubling(x, limit, short.downstream)
        toe = first_rise(lambda toe: sign * self._excess(toe), x, trials)
        if toe is None or abs(self._excess(toe)) > 1e-7:
            return None
        before, after, heel = self._ends(toe)
        if not toe < heel < self.slow[-1].end:
            return None
        cell = self._cell(toe)
        factor = None
        if cell.prism.shape.is_rectangular:
            factor = scalar(*_G_FACTOR)(after / before)
        fall = cell.bed(toe) - self._cell(heel).bed(heel)
        return Jump(cell, toe, before, after, FREE, heel - toe, factor, fall)

    def _cell(self, x: float) -> Cell:
        return next((cell for cell in self.cells if x <= cell.end), self.cells[-1])

    def _ends(self, toe: float) -> tuple[float, float, float]:
        """The two depths of a jump with this toe, and the station of its heel."""
        before, last = depth_on(self.fast, toe), self.slow[-1].end

        def spare_length(x: float) -> float:
            length = scalar(*_LENGTH)(self.ratio, before, depth_on(self.slow, x))
            return beyond_noise((x - toe - length) / before)

        heel = first_rise(spare_length, toe, _doubling(toe, last, self.ratio * before))
        heel = last if heel is None else heel
        return before, depth_on(self.slow, heel), heel

    def _excess(self, toe: float) -> float:
        """By what share the force at the heel passes that at the toe, with the weight."""
        before, after, heel = self._ends(toe)
        cell = self._cell(toe)
        fall = cell.bed(toe) - self._cell(heel).bed(heel)
        slope = fall / (heel - toe) if heel > toe else cell.slope
        angle = math.asin(slope) if cell.prism.theta else math.atan(slope)
        prism = replace(cell.prism, theta=angle)
        areas = prism.area(before), prism.area(after)
        weight = scalar(*_WEIGHT)(self.shape_factor, heel - toe, angle, *areas)
        return beyond_noise((prism.force(after) - weight) / prism.force(before) - 1)
