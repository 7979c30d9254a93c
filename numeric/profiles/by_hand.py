"""A curve worked as a student would work it, beside the exact one. See ``step-methods``."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

from numeric.kernels import Formula
from numeric.profiles.compiled import scalar
from numeric.profiles.curves import Curve
from numeric.profiles.paths import Path
from numeric.shapes import HYDRAULIC_RADIUS

Row = dict[str, float | None]

_DIRECT = Formula("step-methods", "direct"), "E1", "E2", "S0", "Sf1", "Sf2"
_STANDARD = Formula("step-methods", "standard"), "E1", "Dx", "S0", "Sf1", "Sf2"
_SIMPSON = Formula("step-methods", "simpson"), "Dy", "xy0", "xy1", "xy2"
_SHORT_OF_NORMAL = 0.01
"""Normal depth is infinitely far, so by custom a table stops this share short of it."""


class Worked:
    """The part of a curve that a table covers, from the end at which it is controlled."""

    def __init__(self, curve: Curve) -> None:
        self.cell, self.prism = curve.cell, curve.cell.prism
        self.subcritical, self.sense = curve.subcritical, -1 if curve.subcritical else 1
        ends = [(curve.start, curve.upstream), (curve.end, curve.downstream)][:: self.sense]
        (self.origin, self.first), (_, self.last) = ends
        self.path = Path(self.cell, self.first, curve.path.goal, curve.path.endless)
        goal = self.path.goal
        if goal in self.cell.normals:
            gap = min(_SHORT_OF_NORMAL * goal, abs(self.first - goal) / 2)
            if abs(self.last - goal) < gap:
                self.last = goal + math.copysign(gap, self.first - goal)

    def direct_step(self, steps: int) -> list[Row]:
        depths, x = self._depths(steps), self.origin
        rows = [self._row(self.first) | _step(None, None) | self._placed(x, self.first)]
        for a, b in pairwise(depths):
            slopes = self.prism.friction_slope(a), self.prism.friction_slope(b)
            length = scalar(*_DIRECT)(
                self.prism.energy(a), self.prism.energy(b), self.cell.slope, *slopes
            )
            x += length
            rows.append(self._row(b) | _step(sum(slopes) / 2, length) | self._placed(x, b))
        return rows

    def standard_step(self, steps: int) -> list[Row]:
        length, y = (self._station(self.last) - self.origin) / steps, self.first
        rows: list[Row] = []
        for i in range(steps + 1):
            before, y = y, self._next_depth(y, length) if i else y
            mean = (self.prism.friction_slope(before) + self.prism.friction_slope(y)) / 2
            exact = self.path.depth(self.path.advance(abs(i * length))[0])
            rows.append(
                {"station": self.origin + i * length, **self._row(y)}
                | (_step(mean, length) if i else _step(None, None))
                | {"exact_depth": exact, "error": y - exact}
            )
        return rows

    def simpson(self, steps: int) -> list[Row]:
        """The steps are taken in pairs, so only every second depth gets a station."""
        depths, x = self._depths(steps), self.origin
        runs = [self.cell.run(y) for y in depths]
        rows: list[Row] = []
        for i, y in enumerate(depths):
            length = None
            if i and i % 2 == 0:
                length = scalar(*_SIMPSON)(depths[1] - depths[0], *runs[i - 2 : i + 1])
                x += length
            placed = self._placed(x, y)
            rows.append(
                self._row(y)
                | {"froude": self.prism.froude(y), "dx/dy": runs[i], "step_length": length}
                | (dict.fromkeys(placed) if i % 2 else placed)
            )
        return rows

    def _depths(self, steps: int) -> list[float]:
        return [self.first + (self.last - self.first) * i / steps for i in range(steps)] + [
            self.last
        ]

    def _next_depth(self, y: float, length: float) -> float:
        """Critical depth, if so long a step balances at none on the curve's side of it."""
        prism = self.prism
        known = prism.energy(y), length, self.cell.slope, prism.friction_slope(y)

        def spare(depth: float) -> float:
            return prism.energy(depth) - scalar(*_STANDARD)(*known, prism.friction_slope(depth))

        with self.cell.blamed(self.origin):
            return (prism.above if self.subcritical else prism.below)(spare, prism.critical)

    def _station(self, y: float) -> float:
        return self.origin + self.sense * self.path.distance(0.0, self.path.parameter(y))

    def _placed(self, x: float, y: float) -> Row:
        exact = self._station(y)
        return {"station": x, "exact_station": exact, "error": x - exact}

    def _row(self, y: float) -> Row:
        area, perimeter = self.prism.shape.measure(y, "A", "P")
        return {
            "depth": y,
            "area": float(area),
            "hydraulic_radius": float(HYDRAULIC_RADIUS(A=area, P=perimeter)),
            "velocity": self.prism.velocity(y),
            "specific_energy": self.prism.energy(y),
            "friction_slope": self.prism.friction_slope(y),
        }


def _step(mean_slope: float | None, length: float | None) -> Row:
    return {"mean_friction_slope": mean_slope, "step_length": length}


METHODS: dict[str, Callable[[Worked, int], list[Row]]] = {
    "direct-step": Worked.direct_step,
    "standard-step": Worked.standard_step,
    "simpson": Worked.simpson,
}
