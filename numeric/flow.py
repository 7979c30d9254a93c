"""A discharge in a section, in SI floats: its energy, its force and the depths that they fix."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from derive import symbols
from numeric.cases import Cases
from numeric.express.solvers import solved
from numeric.kernels import Formula
from numeric.near_critical import NearCritical
from numeric.roots import Function, choose
from numeric.shapes import HYDRAULIC_DEPTH, Shape
from numeric.survey import Survey
from numeric.working import current, scratch
from units.boundary import Amount, Floats
from units.kinds import LENGTH
from units.text import Text

VELOCITY = Formula("froude-number", "V")
_FROUDE = Formula("froude-number", "Fr"), Formula("froude-number", "plain")
_ENERGY = Formula("specific-energy", "general"), Formula("specific-energy", "plain")
_CRITICAL = Formula("critical-depth", "general"), Formula("critical-depth", "plain")
_RECTANGLE = Formula("critical-depth", "yc")
_UNIT_DISCHARGE = Formula("critical-depth", "q")
_FORCE = Formula("specific-force", "M")


@dataclass(frozen=True)
class Flow:
    shape: Shape
    Q: Floats
    g: Floats
    alpha: Floats = 1.0
    theta: Floats = 0.0

    @property
    def _known(self) -> dict[str, Floats]:
        return {"Q": self.Q, "g": self.g, "alpha": self.alpha, "theta": self.theta}

    @property
    def is_plain(self) -> bool:
        """Whether the usual formulas, without α and the bed's angle, apply to every case."""
        return bool(np.all(self.alpha == 1) and np.all(self.theta == 0))

    def froude(self, y: Floats) -> Floats:
        area, width = self.shape.measure(y, "A", "T")
        mean = {"V": VELOCITY(Q=self.Q, A=area), "Dh": HYDRAULIC_DEPTH(A=area, T=width)}
        return _FROUDE[self.is_plain](**mean, **self._known)

    def energy(self, y: Floats) -> Floats:
        (area,) = self.shape.measure(y, "A")
        return _ENERGY[self.is_plain](y=y, A=area, **self._known)

    def force(self, y: Floats) -> Floats:
        area, moment = self.shape.measure(y, "A", "Az")
        return _FORCE(A=area, Az=moment, **self._known)

    def critical_depth(self, cases: Cases) -> Floats:
        """Where a surveyed section has several, the one with the least energy, and a warning."""
        if self.shape.is_rectangular:
            return _RECTANGLE(q=_UNIT_DISCHARGE(Q=self.Q, **self.shape.sizes), **self._known)

        if isinstance(self.shape, Survey):
            depth = self._least_of_several(cases, self.shape, self._calm)
        else:
            depth = self._fast("critical", {}, lambda flow, _: flow.shape.depth_where(flow._calm))
        depth = np.where(self.Q == 0, 0.0, depth)[()]
        self.shape.require_found(cases, depth, Text("the critical depth", "el tirante crítico"))
        if current() is not None:
            area, width = self.shape.measure(depth, "A", "T")
            _CRITICAL[self.is_plain].balanced(symbols.yc, depth, A=area, T=width, **self._known)
        return depth

    def _calm(self, y: Floats) -> Floats:
        return 1 - self.froude(y)

    def _fast(
        self, task: str, more: dict[str, Floats], safe: Callable[[Flow, Function], Floats]
    ) -> Floats:
        """By the fast path, and by ``safe`` for the cases, or the shapes, that it declines."""

        def rest(pick: Function) -> Floats:
            known = {name: pick(value) for name, value in self._known.items()}
            with scratch():
                return safe(Flow(self.shape.picked(pick), **known), pick)

        if self.shape.key is None:
            return rest(lambda value: value)
        return solved((task, self.shape.key, ""), {**self.shape.sizes, **self._known, **more}, rest)

    def _least_of_several(self, cases: Cases, survey: Survey, calm: Function) -> Floats:
        depths, rises = survey.crossings(calm, 0.0, np.inf)
        ranks = np.cumsum(rises, axis=0) * rises
        best = other = least = np.full(rises.shape[1:], np.nan)
        for rank in range(1, int(ranks.max(initial=0)) + 1):
            depth = survey.root_in(
                calm, depths, ranks == rank, np.asarray(np.argmax(ranks == rank, axis=0))
            )
            with scratch():
                energy = self.energy(depth)
            wins = (energy < least) | np.isnan(least)
            other = np.where(wins, best, np.where(np.isnan(depth), other, depth))
            best, least = np.where(wins, depth, best), np.where(wins, energy, least)
        several = Text(
            "the flow is also critical at a depth of {other}; {best} has the least energy, and is used.",
            "el flujo también es crítico con un tirante de {other}; se usa {best}, de menor energía.",
        )
        cases.warn(
            np.isnan(other), several.fill(other=Amount(other, LENGTH), best=Amount(best, LENGTH))
        )
        return best

    def depth_with_energy(
        self, energy: Floats, critical: Floats, subcritical: Floats, unknown: object = symbols.y2
    ) -> Floats:
        """The depth on one side of critical flow that has this energy; NaN if it overtops."""
        depth = self._depth_with(self.energy, energy, critical, subcritical)
        if current() is not None:
            (area,) = self.shape.measure(depth, "A")
            _ENERGY[self.is_plain].balanced(
                unknown, depth, E=energy, y=depth, A=area, **self._known
            )
        return depth

    def near(self, critical: Floats) -> NearCritical:
        return NearCritical(self.shape, self._known, critical)

    def alternate(self, y: Floats, critical: Floats) -> Floats:
        depth = self.depth_with_energy(self.energy(y), critical, y < critical)
        return self.near(critical).alternate(y, depth)

    def conjugate(self, y: Floats, critical: Floats) -> Floats:
        depth = self._fast(
            "conjugate", {"y": y}, lambda flow, pick: flow._conjugate(pick(y), pick(critical))
        )
        if current() is not None:
            force = self.force(y)
            area, moment = self.shape.measure(depth, "A", "Az")
            unknown = symbols.y2 if np.all(depth > y) else symbols.y1
            _FORCE.balanced(unknown, depth, M=force, A=area, Az=moment, **self._known)
        return depth

    def _conjugate(self, y: Floats, critical: Floats) -> Floats:
        depth = self._depth_with(self.force, self.force(y), critical, y < critical)
        return self.near(critical).conjugate(y, depth)

    def _depth_with(
        self, curve: Function, value: Floats, critical: Floats, above: Floats
    ) -> Floats:
        with scratch():
            value = np.maximum(value, curve(critical))
        return choose(
            above,
            lambda: self.shape.depth_where(lambda y: curve(y) / value - 1, low=critical),
            lambda: self.shape.depth_where(
                lambda y: 1 - curve(y) / value, high=critical, last=True
            ),
        )


def require_moving(cases: Cases, discharge: Floats) -> None:
    still = Text(
        "discharge must be above zero: still water has no second depth.",
        "discharge debe ser mayor que cero: el agua quieta no tiene un segundo tirante.",
    )
    cases.require(discharge > 0, still)
