"""What a profile reports. Records are built in SI floats, and wrapped for Python or for JSON."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields, replace
from itertools import groupby
from typing import Any, TypeVar

import numpy as np

from derive.meanings import MEANINGS
from derive.symbols import E, Fr, L, V, dE, x, y, y1, y2, yc
from derive.topics.gates import yj
from derive.topics.sections import elevation
from derive.topics.sloped_jump import G
from derive.topics.uniform import yn
from derive.topics.varied_flow import Vl
from numeric.kernels import Formula
from numeric.profiles.channel import Cell, Channel, Gate, Reach
from numeric.profiles.curves import Curve
from numeric.profiles.solver import continues
from numeric.profiles.structures import CLEAR
from numeric.profiles.sweeps import Surface
from numeric.results import Results, about
from units.boundary import from_si
from units.kinds import Kind
from units.reading import Quantity

_R = TypeVar("_R", bound=Results)
_LINING = Formula("channel-lining", "Vl")


@dataclass(frozen=True, repr=False)
class Segment(Results):
    kind: str
    start: Quantity = about(x)
    end: Quantity = about(x)
    upstream_depth: Quantity = about(y1)
    downstream_depth: Quantity = about(y2)


@dataclass(frozen=True, repr=False)
class Jump(Results):
    position: str
    station: Quantity = about(x)
    upstream_depth: Quantity = about(y1)
    downstream_depth: Quantity = about(y2)
    upstream_froude: float = about(Fr)
    energy_loss: Quantity = about(dE)
    length: Quantity = about(L)
    g_factor: float | None = about(G)


@dataclass(frozen=True, repr=False)
class Structure(Results):
    kind: str
    regime: str
    station: Quantity = about(x)
    upstream_depth: Quantity = about(y1)
    jet_depth: Quantity = about(yj)


@dataclass(frozen=True, repr=False)
class ReachSummary(Results):
    name: str
    slope_class: str
    start: Quantity = about(x)
    end: Quantity = about(x)
    normal_depth: Quantity = about(yn)
    critical_depth: Quantity = about(yc)
    greatest_depth: Quantity = about(y)
    freeboard: Quantity = about(elevation)
    lining_volume: Quantity = about(Vl)


@dataclass(frozen=True, repr=False)
class Points(Results):
    """Arrays, from upstream down. A station stands twice where the depth or the bed steps."""

    station: Quantity = about(x)
    depth: Quantity = about(y)
    bed: Quantity = about(elevation)
    surface: Quantity = about(elevation)
    energy: Quantity = about(elevation)
    specific_energy: Quantity = about(E)
    velocity: Quantity = about(V)
    froude: Any = about(Fr)
    normal_depth: Quantity = about(yn)
    critical_depth: Quantity = about(yc)
    freeboard: Quantity = about(elevation)
    reach: Any = None
    kind: Any = None


def kinds(record: Any) -> dict[str, Kind | None]:
    symbols = {part.name: part.metadata.get("symbol") for part in fields(record)}
    return {name: symbol and MEANINGS[symbol].kind for name, symbol in symbols.items()}


def with_units(record: _R) -> _R:
    values = {n: (getattr(record, n), kind) for n, kind in kinds(record).items() if kind}
    wrapped = {n: from_si(value, kind) for n, (value, kind) in values.items() if value is not None}
    return replace(record, **wrapped)  # type: ignore[type-var]


def json_value(value: Any, kind: Kind | None) -> object:
    if value is None or (kind and math.isnan(value)):
        return None
    return {"value": value, "unit": kind.si} if kind and kind.si else value


def json_rows(records: list[Any]) -> list[dict[str, object]]:
    return [{n: json_value(getattr(r, n), kind) for n, kind in kinds(r).items()} for r in records]


def grouped(surface: Surface) -> list[list[Curve]]:
    """The curves of each segment: those of one name that join with no step or structure."""
    groups: list[list[Curve]] = []
    for curve in surface.curves:
        if not groups or not _joins(surface, groups[-1][-1], curve):
            groups.append([])
        groups[-1].append(curve)
    return groups


def _joins(surface: Surface, before: Curve, after: Curve) -> bool:
    rating = surface.ratings.get(before.cell)
    parted = rating and rating.regime != CLEAR and before.end == before.cell.end
    return before.kind == after.kind and continues(before, after) and not parted


def segments(surface: Surface) -> list[Segment]:
    ends = ((group[0], group[-1]) for group in grouped(surface))
    return [Segment(a.kind, a.start, b.end, a.upstream, b.downstream) for a, b in ends]


def jumps(surface: Surface) -> list[Jump]:
    found = []
    for jump in surface.jumps:
        prism, depths = jump.cell.prism, (jump.upstream, jump.downstream)
        loss = prism.energy(jump.upstream) - prism.energy(jump.downstream) + jump.fall
        sizes = prism.froude(jump.upstream), loss, jump.length, jump.g_factor
        found.append(Jump(jump.position, jump.station, *depths, *sizes))
    return found


def structures(surface: Surface) -> list[Structure]:
    return [
        Structure(
            "gate" if isinstance(cell.structure, Gate) else "weir",
            r.regime,
            cell.end,
            r.upstream,
            r.jet,
        )
        for cell, r in surface.ratings.items()
    ]


def wall_height(reach: Reach) -> float:
    """NaN for an open section whose height is not given."""
    height = min(reach.height or math.inf, float(reach.shape.top))
    return height if height < math.inf else math.nan


def reaches(channel: Channel, surface: Surface) -> list[ReachSummary]:
    deepest = [0.0] * len(channel.reaches)
    for curve in surface.curves:
        index = curve.cell.number - 1
        deepest[index] = max(deepest[index], curve.upstream, curve.downstream)
    for jump in surface.jumps:  # a long one can cover a whole reach
        for cell in surface.cells if jump.length else ():
            if jump.station <= cell.end <= jump.station + jump.length:
                rise = (jump.downstream - jump.upstream) * (cell.end - jump.station) / jump.length
                deepest[cell.number - 1] = max(deepest[cell.number - 1], jump.upstream + rise)
    groups = (list(cells) for _, cells in groupby(surface.cells, lambda cell: cell.number))
    return list(map(_summary, channel.reaches, groups, deepest))


def _summary(reach: Reach, cells: list[Cell], deepest: float) -> ReachSummary:
    first, start, end = cells[0], cells[0].start, cells[-1].end
    height, volume = wall_height(reach), None
    if reach.lining:
        (perimeter,) = reach.shape.measure(np.float64(height * (1 - 1e-15)), "P")
        volume = float(_LINING(P=perimeter, tl=reach.lining, L=end - start))
    letters = "".join(dict.fromkeys(cell.letter for cell in cells))
    depths = first.normal if len(cells) == 1 else None, first.prism.critical, deepest
    freeboard = None if math.isnan(height) else height - deepest
    return ReachSummary(reach.name, letters, start, end, *depths, freeboard, volume)


def points(channel: Channel, surface: Surface) -> Points:
    rows: list[tuple[Any, ...]] = []
    for curve in surface.curves:
        cell, prism = curve.cell, curve.cell.prism
        height, upright = wall_height(channel.reaches[cell.number - 1]), math.cos(prism.theta)
        for station, depth in curve.samples():
            bed, energy = cell.bed(station), prism.energy(depth)
            levels = bed, bed + depth * upright, bed + energy, energy
            flow = (
                prism.velocity(depth),
                prism.froude(depth),
                cell.normal or math.nan,
                prism.critical,
            )
            row = station, depth, *levels, *flow, height - depth, cell.number, curve.kind
            if not (rows and rows[-1][:2] == row[:2] and rows[-1][-2] == cell.number):
                rows.append(row)
    return Points(*map(np.array, zip(*rows, strict=True)))
