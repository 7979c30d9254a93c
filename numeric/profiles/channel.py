"""A channel as it is described, and the cells of one slope into which the solver cuts it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal

from numeric.profiles.compiled import OfDepth
from numeric.profiles.prism import Prism, Spills
from numeric.resistance import Resistance
from numeric.shapes import Shape
from units.boundary import Amount
from units.errors import NoSolutionError, ThalwegError
from units.kinds import LENGTH
from units.text import Text, joined

SAME = 1e-6
"""Depths that differ by less than this share are taken as one."""
_NAMED_CRITICAL = 1e-3
"""A slope is called critical if its normal depth is within this share of the critical one."""

EXTREME = Text(
    "these data are too extreme for the profile to be computed.",
    "estos datos son demasiado extremos para calcular el perfil.",
)


@dataclass(frozen=True)
class Gate:
    opening: float
    discharge_coefficient: float | None = None
    contraction_coefficient: float | None = None
    width: float | None = None


@dataclass(frozen=True)
class Weir:
    kind: str
    crest_height: float
    discharge_coefficient: float | None = None
    width: float | None = None
    angle: float | None = None


@dataclass(frozen=True)
class Reach:
    pieces: tuple[tuple[float, float], ...]
    """The length and slope of each straight piece of its bed."""
    shape: Shape
    friction: Resistance | None
    structure: Gate | Weir | None = None
    step: float = 0.0
    """The rise of the bed at its end."""
    height: float | None = None
    lining: float | None = None
    name: str = ""


@dataclass(frozen=True)
class End:
    """A boundary condition. ``depth`` is the given depth, or a reservoir's level over the bed."""

    kind: Literal["unstated", "normal", "critical", "depth", "reservoir"] = "unstated"
    depth: float = 0.0


@dataclass(frozen=True)
class Channel:
    reaches: tuple[Reach, ...]
    discharge: float | None
    """None where a reservoir upstream settles it."""
    gravity: float
    alpha: float = 1.0
    beta: float = 1.0
    upstream: End = End()
    downstream: End = End()
    bed_angle: bool = False
    long_jumps: tuple[float, float] | None = None
    """The length ratio and the shape factor of jumps that have a length."""
    elevation: float | None = None
    """Of the bed at station 0. By default the lowest point of the bed is at zero."""


@dataclass(eq=False)
class Cell:
    """A stretch with one section, roughness and slope."""

    prism: Prism
    place: Text
    number: int
    """Of its reach, from 1."""
    start: float
    end: float
    slope: float
    elevation: float
    step: float = 0.0
    structure: Gate | Weir | None = None

    def bed(self, x: float) -> float:
        return self.elevation - self.slope * (x - self.start)

    @cached_property
    def run(self) -> OfDepth:
        """A slope that is critical but for rounding is taken as exactly so."""
        critical = self.prism.critical
        slope = self.prism.friction_slope(critical) if critical in self.normals else self.slope
        return self.prism.run(slope)

    @cached_property
    def normals(self) -> list[float]:
        critical, found = self.prism.critical, self.prism.normal_depths(self.slope)
        return [critical if abs(y / critical - 1) < SAME else y for y in found]

    @property
    def normal(self) -> float | None:
        return self.normals[0] if self.normals else None

    @cached_property
    def letter(self) -> str:
        """Mild, steep, critical, horizontal or adverse."""
        if self.slope <= 0:
            return "A" if self.slope else "H"
        critical = self.prism.critical
        if self.normal and abs(self.normal / critical - 1) < _NAMED_CRITICAL:
            return "C"
        return "S" if self.prism.friction_slope(critical) < self.slope else "M"

    def runs_into(self, other: Cell) -> bool:
        """Whether the depth passes to the next cell as it is, structures apart."""
        same = self.prism.shape is other.prism.shape and self.prism.theta == other.prism.theta
        return same and not self.step

    def at(self, x: float, text: Text) -> Text:
        where = Text("{place}, station {x}: {text}", "{place}, estación {x}: {text}")
        return where.fill(place=self.place, x=Amount(x, LENGTH, 6), text=text)

    @contextmanager
    def blamed(self, x: float) -> Iterator[None]:
        """Gives this place to what goes wrong inside."""
        try:
            yield
        except Spills:
            raise self.spills(x) from None
        except ArithmeticError:
            raise NoSolutionError(self.at(x, EXTREME)) from None
        except ThalwegError as error:
            raise type(error)(self.at(x, error.text)) from None

    def spills(self, x: float) -> NoSolutionError:
        if self.prism.top < 0.99 * self.prism.shape.top:  # past every depth that is tried
            return NoSolutionError(self.at(x, EXTREME))
        if self.prism.shape.is_closed:
            text = Text(
                "the pipe fills: the water reaches its crown, {top} above the invert.",
                "el tubo se llena: el agua alcanza su clave, a {top} del fondo.",
            )
        else:
            text = Text(
                "the channel overtops: the water passes its lower bank, {top} above the bed.",
                "el canal se desborda: el agua rebasa su margen más baja, a {top} del fondo.",
            )
        return NoSolutionError(self.at(x, text.fill(top=Amount(self.prism.top, LENGTH))))


@dataclass
class Remarks:
    """Warnings say that a result is in doubt; notes say what was assumed or had no effect."""

    warnings: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


def reach_place(number: int, name: str = "") -> Text:
    place = Text("reach {number}", "tramo {number}").fill(number=number)
    return joined([place, f"({name})"], " ") if name else place


def cut(channel: Channel, discharge: float) -> list[Cell]:
    """The cells from upstream down. Reaches that share a section and a roughness share a prism."""
    prisms: dict[tuple[int, int], Prism] = {}
    flow = discharge, channel.gravity, channel.alpha, channel.beta
    cells, x, z = [], 0.0, channel.elevation or 0.0
    for number, reach in enumerate(channel.reaches, 1):
        key, place = (id(reach.shape), id(reach.friction)), reach_place(number, reach.name)
        if key not in prisms:
            prisms[key] = Prism.of(reach.shape, reach.friction, *flow)
        for length, slope in reach.pieces:
            prism = prisms[key].tilted(slope) if channel.bed_angle else prisms[key]
            cells.append(Cell(prism, place, number, x, x + length, slope, z))
            with cells[-1].blamed(x):
                _ = cells[-1].normals  # and with them the critical depth, while the place is known
            x, z = x + length, z - slope * length
        cells[-1].step, cells[-1].structure = reach.step, reach.structure
        z += reach.step
    if channel.elevation is None:
        lowest = min(min(cell.elevation, cell.bed(cell.end)) for cell in cells)
        for cell in cells:
            cell.elevation -= lowest
    return cells


def unbroken(cells: list[Cell]) -> list[list[Cell]]:
    """The runs of cells that have one section, with no step or structure inside."""
    runs = [[cells[0]]]
    for before, cell in pairwise(cells):
        if before.step or before.structure or before.prism.shape is not cell.prism.shape:
            runs.append([])
        runs[-1].append(cell)
    return runs
