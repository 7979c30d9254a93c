"""Friction models in SI floats: the velocity that a slope sustains, and a section's discharge."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from derive import symbols
from numeric.cases import Cases
from numeric.darcy import Law
from numeric.kernels import Formula
from numeric.roots import Function, rising_root
from numeric.shapes import HYDRAULIC_DEPTH, HYDRAULIC_RADIUS, Shape, Subsection
from numeric.working import current, scratch
from units.boundary import Floats
from units.errors import InputError
from units.text import Text

DISCHARGE = Formula("manning", "Q")
_CHEZY = Formula("chezy", "V")
_SLOPE_BY_CONVEYANCE = Formula("conveyance", "definition", "S")
_FACTOR = Formula("darcy-weisbach", "V", "f")


@dataclass(frozen=True)
class Resistance:
    """A formula that gives the velocity outright, from its coefficients."""

    relation: str
    values: dict[str, Floats]

    def arrays(self) -> list[Floats]:
        return list(self.values.values())

    @property
    def key(self) -> str | None:
        """What the fast paths know it by; None for a model that has a range to check."""
        return self.relation if type(self) is Resistance else None

    def picked(self, pick: Function) -> Resistance:
        """For some of its cases only."""
        return replace(self, values={name: pick(value) for name, value in self.values.items()})

    @property
    def is_quadratic(self) -> bool:
        """Whether the slope goes as the square of the discharge, so that a conveyance exists."""
        return True

    def velocity(self, part: Subsection, Rh: Floats, S: Floats, g: Floats) -> Floats:
        return Formula(self.relation, "V")(Rh=Rh, S=S, g=g, **self.values)

    def discharge(self, shape: Shape, y: Floats, S: Floats, g: Floats) -> Floats:
        """Of uniform flow, summed over the section's parts."""
        parts = shape.parts(y)
        flows = [m._part_discharge(p, S, g) for m, p in zip(self._for(parts), parts, strict=True)]
        return flows[0] if len(flows) == 1 else sum(flows)

    def slope(self, shape: Shape, y: Floats, Q: Floats, g: Floats) -> Floats:
        """The friction slope of a discharge at a depth."""
        if self.is_quadratic and current() is None:
            return _SLOPE_BY_CONVEYANCE(Q=Q, Kq=self.discharge(shape, y, 1.0, g))
        slope = rising_root(lambda S: self.discharge(shape, y, S, g) / Q - 1, 1e-3)
        return self.solved(symbols.S, np.where(Q == 0, 0.0, slope)[()], shape, y, slope, g)

    def solved(
        self, unknown: object, value: Floats, shape: Shape, y: Floats, S: Floats, g: Floats
    ) -> Floats:
        """Add to the worked solution the uniform flow at a value that was found by search."""
        if current() is not None:
            discharge = self.discharge(shape, y, S, g)
            with scratch():
                (area,) = shape.measure(y, "A")
            DISCHARGE.balanced(unknown, value, Q=discharge, A=area, V=discharge / area)
        return value

    def check(self, cases: Cases, shape: Shape, y: Floats, S: Floats, g: Floats) -> None:
        """Refuse or warn of a uniform flow that lies outside the model's range."""
        if self.key:
            return
        with scratch():
            parts = shape.parts(y)
            for model, part in zip(self._for(parts), parts, strict=True):
                radius = HYDRAULIC_RADIUS(A=part.area, P=part.perimeter)
                with cases.only_where(part.area > 0):
                    model._check(cases, part, radius, S, g)

    def _check(self, cases: Cases, part: Subsection, Rh: Floats, S: Floats, g: Floats) -> None:
        pass

    def _for(self, parts: list[Subsection]) -> list[Resistance]:
        return [self] * len(parts)

    def _part_discharge(self, part: Subsection, S: Floats, g: Floats) -> Floats:
        radius = HYDRAULIC_RADIUS(A=part.area, P=part.perimeter)
        flow = DISCHARGE(V=self.velocity(part, radius, S, g), A=part.area)
        return flow if np.all(part.area) else np.where(part.area == 0, 0.0, flow)[()]


@dataclass(frozen=True)
class ChezyLaw(Resistance):
    """An empirical formula for Chézy's C."""

    @property
    def is_quadratic(self) -> bool:
        return self.relation != "ganguillet-kutter"

    def velocity(self, part: Subsection, Rh: Floats, S: Floats, g: Floats) -> Floats:
        values = {"Rh": Rh, "S": S, **self.values}
        if self.relation == "kozeny":
            values["Dh"] = HYDRAULIC_DEPTH(A=part.area, T=part.top_width())
        return _CHEZY(C=np.maximum(Formula(self.relation, "C")(**values), 0), **values)

    def _check(self, cases: Cases, part: Subsection, Rh: Floats, S: Floats, g: Floats) -> None:
        text = Text(
            "the {law} formula gives no forward flow at so small a depth.",
            "la fórmula {law} no da flujo hacia delante con un tirante tan pequeño.",
        )
        cases.require(self.velocity(part, Rh, S, g) > 0, text.fill(law=self.relation))
        cases.valid_for(self.relation, Rh=Rh, S=S, **self.values)


@dataclass(frozen=True)
class DarcyLaw(Resistance):
    law: Law

    @property
    def is_quadratic(self) -> bool:
        return not self.law.is_viscous

    def velocity(self, part: Subsection, Rh: Floats, S: Floats, g: Floats) -> Floats:
        return self.law.velocity(self.values["ks0"], Rh, S, self.values["nu"], g)

    def _check(self, cases: Cases, part: Subsection, Rh: Floats, S: Floats, g: Floats) -> None:
        velocity = self.velocity(part, Rh, S, g)
        factor = _FACTOR(V=velocity, Rh=Rh, S=S, g=g)
        self.law.check(cases, factor, self.values["ks0"], Rh, velocity, self.values["nu"])


@dataclass(frozen=True)
class ByPart(Resistance):
    """One model for each part of a divided section, from its first station on."""

    models: tuple[Resistance, ...]

    def arrays(self) -> list[Floats]:
        return [array for model in self.models for array in model.arrays()]

    @property
    def is_quadratic(self) -> bool:
        return all(model.is_quadratic for model in self.models)

    def _for(self, parts: list[Subsection]) -> list[Resistance]:
        if len(parts) != len(self.models):
            text = Text(
                "friction lists {models} models, but the section has {parts} parts; a Surveyed"
                " section is parted by its divisions.",
                "friction enumera {models} modelos, pero la sección tiene {parts} partes; una sección"
                " Surveyed se parte con sus divisions.",
            )
            raise InputError(text.fill(models=len(self.models), parts=len(parts)))
        return list(self.models)
