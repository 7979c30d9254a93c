"""The two sweeps of a mixed-regime profile.

The first goes upstream and lays the subcritical flow that each control would hold back. The second
goes downstream with the supercritical flow, which gives way at the first place where the
subcritical flow has as much specific force.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise

from derive.meanings import word
from numeric.profiles.channel import SAME, Cell, Gate, Remarks
from numeric.profiles.curves import Curve, follow, level
from numeric.profiles.search import beyond_noise, first_rise
from numeric.profiles.structures import CLEAR, FREE, Rating, rate
from units.errors import NoSolutionError
from units.text import Text

HELD, CRITICAL = word("held", "retenido"), word("critical", "crítico")
_ADVERSE_TRIALS = 16
"""Only on an adverse bed can the forces match twice along one pair of curves."""

_NO_MATCH = Text(
    "no depths have one specific force here, as can happen when alpha and beta differ or a section"
    " has several critical depths; the jump is put at critical depth.",
    "aquí no hay tirantes de igual fuerza específica, como puede pasar si alpha y beta difieren o la"
    " sección tiene varios tirantes críticos; el salto se sitúa en el tirante crítico.",
)
_NO_REGIME = Text(
    "the section has several critical depths, and neither regime has a profile here.",
    "la sección tiene varios tirantes críticos, y ningún régimen tiene perfil aquí.",
)
_NO_POOL = Text(
    "the flow arrives too fast for a pool to form before the structure, so its rating is in doubt.",
    "el flujo llega tan rápido que no se forma remanso ante la obra, así que su ley de descarga es dudosa.",
)


@dataclass(frozen=True)
class Jump:
    cell: Cell
    station: float
    upstream: float
    downstream: float
    position: str = FREE
    """``held`` by a step, a change of section or a structure; ``critical`` if no forces match."""
    length: float = 0.0
    g_factor: float | None = None
    fall: float = 0.0
    """Of the bed, over its length."""


@dataclass
class Backwater:
    """The subcritical flow that could stand in a cell."""

    cell: Cell
    curves: list[Curve]
    tail: float
    """The depth that the flow beyond would hold at the cell's end, with no structure."""
    rating: Rating | None

    @property
    def start(self) -> float:
        """Upstream of this station there is none."""
        return self.curves[0].start if self.curves else self.cell.end

    @property
    def first(self) -> float:
        whole = self.curves and self.start == self.cell.start
        return self.curves[0].upstream if whole else self.cell.prism.critical


@dataclass
class Surface:
    cells: list[Cell]
    backwaters: list[Backwater]
    remarks: Remarks
    curves: list[Curve] = field(default_factory=list)
    jumps: list[Jump] = field(default_factory=list)
    ratings: dict[Cell, Rating] = field(default_factory=dict)

    def depth_at(self, x: float) -> float:
        """Along a jump that has a length, the surface is taken as straight."""
        for jump in self.jumps:
            if jump.station < x < jump.station + jump.length:
                return (
                    jump.upstream
                    + (jump.downstream - jump.upstream) * (x - jump.station) / jump.length
                )
        return depth_on(self.curves, x)


def depth_on(curves: list[Curve], x: float) -> float:
    index = bisect_left(curves, x, key=lambda curve: curve.end)
    return curves[min(index, len(curves) - 1)].depth_at(x)


def clipped(curves: list[Curve], start: float, end: float) -> list[Curve]:
    return [c.between(start, end) for c in curves if min(c.end, end) > max(c.start, start)]


def sweep(cells: list[Cell], inflow: float | None, tail: float) -> Surface:
    """A gate acts only if the water would touch it, so each is lifted until that is seen."""
    lifted = {cell: cell.structure.opening for cell in cells if isinstance(cell.structure, Gate)}
    while True:
        remarks = Remarks()
        surface = Surface(cells, _upstream(cells, tail, lifted, remarks), remarks)
        depths = _downstream(surface, inflow)
        touched = [cell for cell, lip in lifted.items() if depths[cell] > lip]
        if not touched:
            return surface
        for cell in touched:
            del lifted[cell]


def _upstream(
    cells: list[Cell], tail: float, lifted: dict[Cell, float], remarks: Remarks
) -> list[Backwater]:
    found: list[Backwater] = []
    for cell in reversed(cells):
        if found:
            tail = _held_by(found[-1], cell)
        rating = rate(cell, tail, remarks) if cell.structure and cell not in lifted else None
        depth = max(rating.upstream, tail) if rating else tail
        found.append(Backwater(cell, follow(cell, cell.end, depth, True, remarks), tail, rating))
    return found[::-1]


def _held_by(beyond: Backwater, cell: Cell) -> float:
    """No head is lost at a step or a change of section. With too little, the flow is critical."""
    if cell.runs_into(beyond.cell):
        return beyond.first
    with cell.blamed(cell.end):
        return cell.prism.depth_with(beyond.cell.prism.energy(beyond.first) + cell.step, True)


def _downstream(surface: Surface, jet: float | None) -> dict[Cell, float]:
    """Fills in the surface, and returns the depth at the end of each cell."""
    depths, vena = {}, 0.0
    for water, beyond in pairwise([*surface.backwaters, None]):
        assert water
        cell = water.cell
        if jet is None and water.start > cell.start:
            jet = cell.prism.critical
        if jet is None:
            surface.curves += water.curves
        else:
            jet = _shoot(surface, water, jet, vena)
        depths[cell] = jet or surface.curves[-1].downstream
        if cell.structure:
            jet = _through_structure(surface, water, jet)
            if isinstance(cell.structure, Gate) and surface.ratings[cell].regime == FREE:
                vena = cell.end + cell.structure.opening
        elif jet is None and water.tail == cell.prism.critical:
            jet = water.tail
        if beyond and jet is not None:
            jet = _into(surface, cell, beyond, jet)
        if jet is None or jet == cell.prism.critical or (beyond and beyond.cell.slope < 0):
            vena = 0.0
    return depths


def shooting(cell: Cell, jet: float, vena: float, remarks: Remarks) -> list[Curve]:
    """Supercritical flow from a cell's start. A gate's jet keeps its depth as far as ``vena``."""
    x = min(max(vena, cell.start), cell.end)
    held = [level(cell, cell.start, x, jet, False)] if x > cell.start else []
    return held + follow(cell, x, jet, False, remarks)


def _shoot(surface: Surface, water: Backwater, jet: float, vena: float) -> float | None:
    """Lays one cell. Returns the depth that leaves it, if that is still supercritical."""
    cell, prism = water.cell, water.cell.prism
    fast = shooting(cell, jet, vena, surface.remarks)
    reached = fast[-1].end if fast else cell.start

    @cache
    def depths(x: float) -> tuple[float, float]:
        return depth_on(fast, x) if fast else jet, depth_on(water.curves, x)

    def excess(x: float) -> float:
        before, after = depths(x)
        return beyond_noise(prism.force(after) / prism.force(before) - 1)

    x = None
    if water.curves and water.start <= reached:
        count = _ADVERSE_TRIALS if cell.slope < 0 else 1
        trials = {water.start + (reached - water.start) * i / count for i in range(1, count)}
        trials |= {curve.end for curve in fast if curve.end > water.start}
        x = first_rise(excess, water.start, sorted(trials))
    if x is None and reached == cell.end:
        surface.curves += fast
        return fast[-1].downstream
    x = reached if x is None else x
    if x < water.start:
        raise NoSolutionError(cell.at(x, _NO_REGIME))
    surface.curves += clipped(fast, cell.start, x) + clipped(water.curves, x, cell.end)
    _add_jump(surface, Jump(cell, x, *depths(x)), abs(excess(x)) < SAME)
    return None


def _add_jump(surface: Surface, jump: Jump, balanced: bool) -> None:
    cell, x = jump.cell, jump.station
    if jump.downstream < jump.upstream * (1 + 10 * SAME):
        return
    if not balanced and x == 0:
        return  # the inflow is drowned
    if not balanced:
        before = surface.cells[bisect_left(surface.cells, cell.start, key=lambda c: c.start) - 1]
        held = x == cell.start and (before.structure or not before.runs_into(cell))
        if not held:
            surface.remarks.warnings.append(cell.at(x, _NO_MATCH))
        jump = replace(jump, position=HELD if held else CRITICAL)
    surface.jumps.append(jump)


def _through_structure(surface: Surface, water: Backwater, jet: float | None) -> float | None:
    cell, rating = water.cell, water.rating
    passes_under = isinstance(cell.structure, Gate) and jet and jet <= cell.structure.opening
    if rating is None or rating.regime == CLEAR or passes_under:
        surface.ratings[cell] = Rating(CLEAR, jet or water.tail)
        return jet or (water.tail if water.tail == cell.prism.critical else None)
    surface.ratings[cell] = rating
    if jet is not None:
        surface.remarks.warnings.append(cell.at(cell.end, _NO_POOL))
        surface.jumps.append(Jump(cell, cell.end, jet, rating.upstream, HELD))
    if rating.jet is None and water.tail == cell.prism.critical:
        return water.tail
    return rating.jet


def _into(surface: Surface, cell: Cell, beyond: Backwater, jet: float) -> float | None:
    """The supercritical depth past a junction; None if it lacks the energy to pass."""
    if cell.runs_into(beyond.cell):
        return jet
    prism, energy = beyond.cell.prism, cell.prism.energy(jet) - cell.step
    if energy >= prism.energy(prism.critical) * (1 - 1e-12):
        return prism.depth_with(energy, False)
    surface.remarks.warnings.append(cell.at(cell.end, _NO_MATCH))
    surface.jumps.append(Jump(cell, cell.end, jet, _held_by(beyond, cell), CRITICAL))
    return None
