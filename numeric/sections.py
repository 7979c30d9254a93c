"""The cross-sections that users build."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from derive.symbols import b
from numeric.parts import Part
from units.boundary import Floats


@dataclass(frozen=True)
class Shape:
    """A section in SI floats."""

    sizes: dict[str, Floats]

    def arrays(self) -> list[Floats]:
        return list(self.sizes.values())


class Section(Part):
    """The base of every cross-section."""

    _example = 'Rectangle(width="2 m")'
    _per_width = False


Part.families["section"] = Section


class Rectangle(Section):
    """A channel with a level bed and vertical walls."""

    _takes = {"width": b}

    def __init__(self, width: object) -> None:
        self._keep(_core=Shape(self._measure(width=width)))


class Wide(Section):
    """A channel so wide that its banks do not matter. Discharge is per unit of width."""

    _per_width = True

    def __init__(self) -> None:
        self._keep(_core=Shape({"b": np.float64(1)}))
