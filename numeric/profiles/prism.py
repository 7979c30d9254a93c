"""One discharge in one section with one roughness: what depends on the depth alone."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from scipy.optimize import minimize_scalar

from numeric.kernels import Formula
from numeric.profiles import compiled, tabulated
from numeric.profiles.compiled import OfDepth, scalar
from numeric.profiles.search import first_rise, root
from numeric.resistance import DarcyLaw, Resistance
from numeric.shapes import Shape
from numeric.survey import Survey
from units.boundary import Amount
from units.errors import NoSolutionError
from units.kinds import LENGTH
from units.text import Text

ENERGY = Formula("specific-energy", "general"), "Q", "g", "alpha", "theta", "y", "A"
FORCE = Formula("jump-in-profile", "M"), "Q", "g", "beta_m", "theta", "A", "Az"
_ENERGY_SLOPE = Formula("critical-depth", "slope"), "Q", "g", "alpha", "theta", "A", "T"
_FROUDE = Formula("froude-number", "Fr"), "g", "alpha", "theta", "V", "Dh"

_LADDER = [4.0**power for power in range(-13, 11)]
"""Trial depths in metres. No profile is followed outside them."""


class Spills(Exception):
    """A depth that was sought lies above the section. Whoever knows the station words the error."""


@dataclass(frozen=True, eq=False)
class Prism:
    shape: Shape
    friction: Resistance | None
    Q: float
    g: float
    alpha: float
    beta: float
    theta: float
    top: float
    area: OfDepth
    width: OfDepth
    moment: OfDepth
    friction_slope: OfDepth

    @classmethod
    def of(
        cls,
        shape: Shape,
        friction: Resistance | None,
        Q: float,
        g: float,
        alpha: float,
        beta: float,
    ) -> Prism:
        top = min(float(shape.top) * (1 - 1e-10), _LADDER[-1])
        values = _values(shape, friction) | {"Q": Q, "g": g}
        if isinstance(shape, Survey):
            area, width, moment = tabulated.survey_measures(shape)
        else:
            area, width, moment = (
                compiled.bound(n, shape.name, None, values) for n in ("A", "T", "Az")
            )
        slope: OfDepth
        if friction is None:
            slope = _no_friction
        elif _is_written_out(shape, friction):
            slope = compiled.bound("Sf", shape.name, friction.relation, values)
        else:
            slope = tabulated.friction_slope(shape, friction, Q, g, top)
        return cls(shape, friction, Q, g, alpha, beta, 0.0, top, area, width, moment, slope)

    @cached_property
    def plain(self) -> Prism:
        """Without α and the bed's angle, as the formulas of gates take it."""
        return replace(self, alpha=1.0, theta=0.0)

    def run(self, slope: float) -> OfDepth:
        """dx/dy on a bed of this slope."""
        known = {"Q": self.Q, "g": self.g, "alpha": self.alpha, "theta": self.theta, "S0": slope}
        if _is_written_out(self.shape, self.friction):
            relation = self.friction.relation if self.friction else None
            return compiled.bound("run", self.shape.name, relation, self._values | known)
        run, given = compiled.generic_run(), tuple(known.values())
        return lambda y: run(*given, self.area(y), self.width(y), self.friction_slope(y))

    def velocity(self, y: float) -> float:
        return self.Q / self.area(y)

    def energy(self, y: float) -> float:
        return scalar(*ENERGY)(self.Q, self.g, self.alpha, self.theta, y, self.area(y))

    def force(self, y: float) -> float:
        return scalar(*FORCE)(self.Q, self.g, self.beta, self.theta, self.area(y), self.moment(y))

    def froude(self, y: float) -> float:
        area = self.area(y)
        return scalar(*_FROUDE)(self.g, self.alpha, self.theta, self.Q / area, area / self.width(y))

    def energy_slope(self, y: float) -> float:
        """dE/dy, which is positive where the flow is subcritical."""
        slope = scalar(*_ENERGY_SLOPE)
        return slope(self.Q, self.g, self.alpha, self.theta, self.area(y), self.width(y))

    @cached_property
    def breaks(self) -> list[float]:
        return tabulated.breaks(self.shape)

    @cached_property
    def turns(self) -> list[float]:
        """Every depth at which the flow changes regime. Only a survey can have more than one."""
        calm = [(y, self.energy_slope(y) > 0) for y in self._trials]
        if calm[0][1]:
            text = Text(
                "the discharge is too small for this section: its critical depth is below {least}.",
                "el caudal es demasiado pequeño para esta sección: su tirante crítico no llega a {least}.",
            )
            raise NoSolutionError(text.fill(least=Amount(_LADDER[0], LENGTH, 2)))
        return [
            root(self.energy_slope, a, b) for (a, was), (b, now) in pairwise(calm) if was != now
        ]

    @cached_property
    def critical(self) -> float:
        """The depth of least energy."""
        if not self.turns:
            raise Spills
        return min(self.turns[::2], key=self.energy)

    def normal_depths(self, slope: float) -> list[float]:
        """Those that a curve can approach, where friction falls through the bed's slope."""
        return [
            root(lambda y: self.friction_slope(y) - slope, a, b)
            for (a, more), (b, less) in pairwise(self._slopes if slope > 0 else ())
            if more > slope >= less
        ]

    def above(self, function: OfDepth, start: float) -> float:
        """The first depth from this one up at which a function reaches zero."""
        depth = first_rise(function, start, self._levels[bisect_right(self._levels, start) :])
        if depth is None:
            raise Spills
        return depth

    def below(self, function: OfDepth, start: float) -> float:
        """The first depth from this one down at which a function reaches zero."""
        depth = first_rise(function, start, self._levels[: bisect_left(self._levels, start)][::-1])
        return self._levels[0] if depth is None else depth

    def depth_with(self, energy: float, subcritical: bool) -> float:
        """Critical depth, if the energy is no more than the least."""
        search = self.above if subcritical else self.below
        return search(lambda y: self.energy(y) - energy * (1 - 1e-15), self.critical)

    def depth_of(self, area: float) -> float:
        return self.above(lambda y: self.area(y) - area, self._levels[0])

    @cached_property
    def _values(self) -> dict[str, float]:
        return _values(self.shape, self.friction)

    @cached_property
    def _trials(self) -> list[float]:
        """Depths so close that neither friction nor the Froude number turns back between two."""
        trials = {y for y in _LADDER if y < self.top} | {self.top}
        if self.shape.is_closed and self.friction:
            bounds = self.top / 2, self.top
            trials.add(float(minimize_scalar(self.friction_slope, bounds=bounds).x))
        if isinstance(self.shape, Survey):
            trials |= {self.top * i / 64 for i in range(1, 64)}
            trials |= {y * side for y in self.breaks for side in (1 - 1e-12, 1 + 1e-12)}
        return sorted(trials)

    @cached_property
    def _levels(self) -> list[float]:
        return sorted({*self._trials, *self.turns})

    @cached_property
    def _slopes(self) -> list[tuple[float, float]]:
        return [(y, self.friction_slope(y)) for y in self._trials]

    def tilted(self, slope: float) -> Prism:
        return replace(self, theta=math.asin(slope))


def _no_friction(y: float) -> float:
    return 0.0


def _is_written_out(shape: Shape, friction: Resistance | None) -> bool:
    closed = friction is None or friction.relation in compiled.WRITTEN_OUT
    return closed and not isinstance(shape, Survey) and not isinstance(friction, DarcyLaw)


def _values(shape: Shape, friction: Resistance | None) -> dict[str, float]:
    values = shape.sizes | (friction.values if friction else {})
    return {name: float(value) for name, value in values.items()}
