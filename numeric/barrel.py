"""A culvert in SI floats, and its discharge under each of the six types of flow."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from derive import symbols
from numeric.flow import Flow
from numeric.kernels import Formula
from numeric.roots import find_root
from numeric.shapes import HYDRAULIC_RADIUS, Shape
from numeric.working import scratch
from units.boundary import Floats

_CRITICAL_DISCHARGE = Formula("critical-depth", "plain", "Q")
_CRITICAL_SLOPE = Formula("critical-slope", "Sc")
_CONVEYANCE = Formula("conveyance", "Kq")
_INLET_CONTROL = Formula("culvert-part-full", "inlet control")
_INLET_HEADWATER = Formula("culvert-part-full", "inlet control", "Hw")
_OUTLET_CONTROL = Formula("culvert-part-full", "outlet control")
_OUTLET_HEADWATER = Formula("culvert-part-full", "outlet control", "Hw")
_BARREL_FRICTION = Formula("culvert-part-full", "hf")
_APPROACH = Formula("culvert-part-full", "approach")
_ALONG_BARREL = Formula("culvert-part-full", "along the barrel")
_FULL = Formula("culvert-full", "Q")
_ORIFICE = Formula("culvert-orifice", "Q")


class Control(NamedTuple):
    """A discharge with a free surface, and its critical depth; NaN if the barrel cannot hold it."""

    discharge: Floats
    critical_depth: Floats


@dataclass(frozen=True)
class Barrel:
    shape: Shape
    height: Floats
    known: dict[str, Floats]
    """Hw, yt, L, S0, n and g, and the approach's A1, La and K_1."""

    def full(self, Cd: Floats, outlet_head: Floats) -> Floats:
        area, perimeter, lid = self.shape.measure(self.height, "A", "P", "T")
        radius = HYDRAULIC_RADIUS(A=area, P=perimeter + lid)
        return _FULL(Cd=Cd, A=area, Rh=radius, h3=outlet_head, **self.known)

    def orifice(self, Cd: Floats) -> Floats:
        (area,) = self.shape.measure(self.height, "A")
        return _ORIFICE(Cd=Cd, A=area, **self.known)

    def critical_slope(self, depth: Floats) -> Floats:
        area, perimeter, width = self.shape.measure(depth, "A", "P", "T")
        return _CRITICAL_SLOPE(
            A=area, T=width, Rh=HYDRAULIC_RADIUS(A=area, P=perimeter), **self.known
        )

    def inlet_control(self, Cd: Floats) -> Control:
        """Type 1."""

        def state(critical: Floats) -> dict[str, Floats]:
            Q = self._critical_discharge(critical)
            (area,) = self.shape.measure(critical, "A")
            head = self._approach_head(Q, critical)
            return {**self.known, "Cd": Cd, "Q": Q, "A": area, "yc": critical, "hv": head}

        critical = self._critical_depth_where(lambda y: _INLET_HEADWATER(**state(y)))
        values = state(critical)
        return Control(values["Q"], _INLET_CONTROL.balanced(symbols.yc, critical, **values))

    def outlet_control(self, Cd: Floats, tailwater: Floats) -> Control:
        """Type 2, or type 3 where the tailwater is above critical depth."""

        def state(critical: Floats) -> dict[str, Floats]:
            Q, outlet = (
                self._critical_discharge(critical),
                np.clip(tailwater, critical, self.height),
            )
            inlet = self._inlet_depth(Q, critical, outlet)
            ends = {"K_2": self._conveyance(inlet), "K_3": self._conveyance(outlet)}
            loss, head = _BARREL_FRICTION(Q=Q, **ends, **self.known), self._approach_head(Q, inlet)
            (area,) = self.shape.measure(outlet, "A")
            return {**self.known, "Cd": Cd, "Q": Q, "A": area, "y": outlet, "hf": loss, "hv": head}

        critical = self._critical_depth_where(lambda y: _OUTLET_HEADWATER(**state(y)))
        values = state(critical)
        return Control(values["Q"], _OUTLET_CONTROL.balanced(symbols.yc, critical, **values))

    def _critical_depth_where(self, headwater_at: Floats) -> Floats:
        """The critical depth stands for the discharge, which it gives outright."""
        low, high = 1e-9 * np.minimum(self.height, self.known["Hw"]), self.height * (1 - 1e-12)
        with scratch():
            reached = (headwater_at(low) < self.known["Hw"]) & (
                headwater_at(high) >= self.known["Hw"]
            )
        return find_root(
            lambda y: headwater_at(y) - self.known["Hw"], np.where(reached, low, np.nan), high
        )

    def _inlet_depth(self, Q: Floats, critical: Floats, outlet: Floats) -> Floats:
        """The subcritical depth just inside the inlet, by one step of energy up the barrel."""
        flow = Flow(self.shape, Q, self.known["g"])
        with scratch():
            downstream = {"E2": flow.energy(outlet), "K_3": self._conveyance(outlet), "Q": Q}

        def surplus(y: Floats) -> Floats:
            loss = _BARREL_FRICTION(K_2=self._conveyance(y), **downstream, **self.known)
            return _ALONG_BARREL.gap(E1=flow.energy(y), hf=loss, **downstream, **self.known)

        with scratch():
            least, most = surplus(critical), surplus(self.height)
        inside = find_root(surplus, critical, self.height)
        return np.where(least >= 0, critical, np.where(most <= 0, self.height, inside))[()]

    def _critical_discharge(self, depth: Floats) -> Floats:
        area, width = self.shape.measure(depth, "A", "T")
        return _CRITICAL_DISCHARGE(A=area, T=width, **self.known)

    def _conveyance(self, depth: Floats) -> Floats:
        area, perimeter = self.shape.measure(depth, "A", "P")
        return _CONVEYANCE(A=area, Rh=HYDRAULIC_RADIUS(A=area, P=perimeter), **self.known)

    def _approach_head(self, Q: Floats, inlet: Floats) -> Floats:
        if np.all(np.isinf(self.known["A1"])) and not np.any(self.known["La"]):
            return np.float64(0)
        return _APPROACH(Q=Q, K_2=self._conveyance(inlet), **self.known)
