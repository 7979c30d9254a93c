"""Distance as an integral over the depth.

In a cell dx/dy depends on the depth alone, so the depth moves one way, towards a goal that is known
beforehand: normal depth, critical depth or the top of the section. QUADPACK takes the integral
adaptively. That has no trouble at critical depth, where dy/dx is infinite, and costs no more for a
long reach than for a short one.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from scipy.integrate import quad

from numeric.profiles.channel import Cell
from numeric.profiles.compiled import OfDepth

CHORD = 1.5e-4
"""How far the middle of a chord may stray. Both its halves are kept, and stray at most half as far."""
_NEAR = 1e-7
"""Closer than this to normal depth, S₀ − Sf is mostly rounding, so the approach is extrapolated."""
_SETTLED = 40.0
"""After so many e-foldings a depth equals its goal in floating point."""
_SHORT = 0.15
"""Over less u than this, two small Gauss rules are tried before QUADPACK's 21 points."""
_GAUSS_2, _GAUSS_3 = math.sqrt(1 / 3), math.sqrt(3 / 5)


class Mark(NamedTuple):
    u: float
    distance: float
    depth: float
    velocity_squared: float


@dataclass(frozen=True)
class Path:
    """The depths from ``first`` to ``goal``, by a parameter u that starts at zero.

    Towards normal depth, which is never reached, u counts e-foldings of the gap. Towards any other
    goal it is the change in the logarithm of the depth.
    """

    cell: Cell
    first: float
    goal: float
    endless: bool

    @cached_property
    def last(self) -> float:
        return _SETTLED if self.endless else abs(math.log(self.goal / self.first))

    def depth(self, u: float) -> float:
        if u >= self.last:
            return self.goal
        if self.endless:
            return self.first * math.exp(-u) - self.goal * math.expm1(-u)
        return self.first * math.exp(u if self.goal > self.first else -u)

    def parameter(self, y: float) -> float:
        if self.endless:
            return math.log((self.first - self.goal) / (y - self.goal))
        return abs(math.log(y / self.first))

    @cached_property
    def pace(self) -> OfDepth:
        """Distance for each unit of u."""
        run, depth, goal, endless = self.cell.run, self.depth, self.goal, self.endless
        least = _NEAR * goal if goal in self.cell.normals else 0.0
        nearest = goal + math.copysign(least, self.first - goal)

        def pace(u: float) -> float:
            y = depth(u)
            if abs(y - goal) < least:
                y = nearest
            return abs(run(y) * (y - goal if endless else y))

        return pace

    def distance(self, a: float, b: float) -> float:
        kinks = self._kinks and [u for u in self._kinks if min(a, b) < u < max(a, b)]
        if abs(b - a) < _SHORT and not kinks:
            pace, middle, half = self.pace, (a + b) / 2, (b - a) / 2
            rough = pace(middle - _GAUSS_2 * half) + pace(middle + _GAUSS_2 * half)
            sides = pace(middle - _GAUSS_3 * half) + pace(middle + _GAUSS_3 * half)
            fine = (5 * sides + 8 * pace(middle)) / 9
            if abs(fine - rough) <= 2e-7 * fine:  # the finer rule then has about ten digits
                return fine * half
        options = {"points": kinks or None, "limit": 30 + 2 * len(kinks), "full_output": True}
        found = quad(self.pace, min(a, b), max(a, b), epsabs=0, epsrel=1e-9, **options)[0]
        return math.copysign(found, b - a)

    def advance(self, length: float) -> tuple[float, float]:
        """The u at a distance, and the distance covered, which is less if the goal comes first.

        By Newton's method, kept inside a bracket.
        """
        low, high, u = 0.0, math.inf, 0.0
        covered = short = 0.0
        for _ in range(200):
            pace, missing = self.pace(u), length - covered
            if abs(missing) <= 1e-12 * length or high - low <= 1e-14:
                break
            if u == self.last and missing > 0:
                return u, covered
            step = missing / pace if pace else math.inf
            if abs(step) < 1e-13 and covered:
                break
            trial = min(u + step, 2 * u + 1, self.last)
            trial = trial if low < trial < high else (low + min(high, self.last)) / 2
            if covered > 2 * length:  # so far past that going back would lose digits
                u, covered = low, short
            u, covered = trial, covered + self.distance(u, trial)
            if covered <= length:
                low, short = u, covered
            else:
                high = u
        return u, length

    def mark(self, u: float, distance: float) -> Mark:
        y = self.depth(u)
        return Mark(u, distance, y, self.cell.prism.velocity(y) ** 2)

    def marks_between(self, near: Mark, far: Mark, level: int = 0) -> list[Mark]:
        """Enough of them for straight lines to follow the depth and the velocity head."""
        if far.distance <= near.distance or level > 40:
            return []
        u = (near.u + far.u) / 2
        middle = self.mark(u, near.distance + self.distance(near.u, u))
        share = (middle.distance - near.distance) / (far.distance - near.distance)
        depth = near.depth + share * (far.depth - near.depth)
        head = near.velocity_squared + share * (far.velocity_squared - near.velocity_squared)
        close = abs(depth / middle.depth - 1) < CHORD > abs(head / middle.velocity_squared - 1)
        # A long chord can cross an S-shaped curve in its middle.
        if close and abs(far.depth / near.depth - 1) < 0.05:
            return [middle]
        before = self.marks_between(near, middle, level + 1)
        return [*before, middle, *self.marks_between(middle, far, level + 1)]

    @cached_property
    def _kinks(self) -> list[float]:
        low, high = sorted((self.first, self.goal))
        return [self.parameter(y) for y in self.cell.prism.breaks if low < y < high]
