"""Differences of energy and force near critical flow, to their last digits.

Both curves are flat there, so subtracting two of their values loses half the digits or more. The
same differences are found instead by integrating the curves' slopes.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from numeric.kernels import Formula
from numeric.roots import Function, choose, find_root
from numeric.shapes import Shape
from numeric.working import scratch
from units.boundary import Floats

_ENERGY_SLOPE = Formula("critical-depth", "slope")
_FORCE_SLOPE = Formula("specific-force", "slope")

_NEAR = 0.2
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)


@dataclass(frozen=True)
class NearCritical:
    """Each method takes a ``rough`` answer from the curves, and keeps it far from critical flow."""

    shape: Shape
    known: dict[str, Floats]
    critical: Floats

    def alternate(self, y: Floats, rough: Floats) -> Floats:
        return self._where_near(y, lambda: self._mirror(y, self._energy_slope), rough, 0.05)

    def conjugate(self, y: Floats, rough: Floats) -> Floats:
        return self._where_near(y, lambda: self._mirror(y, self._force_slope), rough, 0.05)

    def surplus(self, y: Floats, rough: Floats) -> Floats:
        """The energy at a depth, above the least."""
        return self._where_near(y, lambda: self._surplus(y), rough)

    def depth_with_surplus(self, surplus: Floats, above: Floats, rough: Floats) -> Floats:
        def sharp() -> Floats:
            far = self.critical + np.where(above, 1.5, -1.5) * self._reach
            size = np.sqrt(np.maximum(surplus, 0))
            return find_root(lambda y: np.sqrt(abs(self._surplus(y))) - size, self.critical, far)

        return self._where_near(rough, sharp, rough, 0.05)

    def jump_loss(self, upstream: Floats, downstream: Floats, rough: Floats) -> Floats:
        """dM/dy is A dE/dy and sums to nothing across a jump, so any multiple of it may be added."""

        def sharp() -> Floats:
            (middle,) = self.shape.measure(self.critical, "A")

            def fall(y: Floats) -> Floats:
                return self._energy_slope(y) * (self.shape.measure(y, "A")[0] / middle - 1)

            return (downstream - upstream) * self._mean(fall, upstream, downstream)

        return self._where_near(upstream, sharp, rough)

    @property
    def _reach(self) -> Floats:
        return _NEAR * self.shape.room(self.critical)

    def _where_near(
        self, y: Floats, sharp: Callable[[], Floats], rough: Floats, share: float = 1
    ) -> Floats:
        with scratch(), np.errstate(all="ignore"):
            return choose(abs(y - self.critical) < share * self._reach, sharp, lambda: rough)

    def _mirror(self, y: Floats, slope: Function) -> Floats:
        """The depth that makes the mean slope between the two zero."""
        beyond = self.critical + 2 * (self.critical - y)
        return find_root(lambda other: self._mean(slope, y, other), self.critical, beyond)

    def _surplus(self, y: Floats) -> Floats:
        return (y - self.critical) * self._mean(self._energy_slope, self.critical, y)

    def _mean(self, function: Function, a: Floats, b: Floats) -> Floats:
        """By Gauss's rule, on each side of any join between an arc and its tangents."""
        if (join := self.shape.join) is None:
            return _gauss(function, a, b)
        cut = np.clip(join, np.minimum(a, b), np.maximum(a, b))
        share = np.where(a == b, 1, (cut - a) / (b - a))
        return share * _gauss(function, a, cut) + (1 - share) * _gauss(function, cut, b)

    def _energy_slope(self, y: Floats) -> Floats:
        area, width = self.shape.measure(y, "A", "T")
        return _ENERGY_SLOPE(A=area, T=width, **self.known)

    def _force_slope(self, y: Floats) -> Floats:
        area, width = self.shape.measure(y, "A", "T")
        return _FORCE_SLOPE(A=area, T=width, **self.known)


def _gauss(function: Function, a: Floats, b: Floats) -> Floats:
    pairs = zip(_NODES, _WEIGHTS, strict=True)
    return sum(weight / 2 * function(a + (b - a) * (1 + node) / 2) for node, weight in pairs)
