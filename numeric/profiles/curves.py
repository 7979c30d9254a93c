"""The curves of gradually varied flow in one cell."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from derive.meanings import word
from numeric.profiles.channel import SAME, Cell, Remarks
from numeric.profiles.paths import CHORD, Path
from units.boundary import Amount
from units.errors import NoSolutionError
from units.kinds import LENGTH
from units.text import Text

UNIFORM = word("uniform", "uniforme")


@dataclass(frozen=True)
class Curve:
    """A path laid along the channel. Subcritical flow is followed upstream from its ``origin``."""

    path: Path
    subcritical: bool
    origin: float
    start: float
    end: float
    upstream: float
    downstream: float
    kind: str

    @property
    def cell(self) -> Cell:
        return self.path.cell

    def depth_at(self, x: float) -> float:
        if x <= self.start or self.upstream == self.downstream:
            return self.upstream
        if x >= self.end:
            return self.downstream
        return self.path.depth(self.path.advance(abs(x - self.origin))[0])

    def station_of(self, y: float) -> float:
        distance = self.path.distance(0.0, self.path.parameter(y))
        return self.origin - distance if self.subcritical else self.origin + distance

    def between(self, start: float, end: float) -> Curve:
        start, end = max(start, self.start), min(end, self.end)
        depths = {"upstream": self.depth_at(start), "downstream": self.depth_at(end)}
        return replace(self, start=start, end=end, **depths)  # type: ignore[arg-type]

    def samples(self) -> list[tuple[float, float]]:
        """Stations and depths, so close that straight lines between them are good to 0.01 %."""
        ends = [(self.start, self.upstream), (self.end, self.downstream)]
        if abs(self.downstream / self.upstream - 1) < CHORD / 3:
            return ends
        sense = -1 if self.subcritical else 1
        path = self.path
        near, far = (path.mark(*path.advance(abs(x - self.origin))) for x, _ in ends[::sense])
        inner = [(self.origin + sense * m.distance, m.depth) for m in path.marks_between(near, far)]
        return [ends[0], *(p for p in inner[::sense] if self.start < p[0] < self.end), ends[1]]


def curve_name(cell: Cell, y: float, subcritical: bool) -> str:
    """M1 to A3, by the signs that ``profile-curves`` sets out."""
    excess = cell.slope - cell.prism.friction_slope(y)
    if not excess or any(abs(y / normal - 1) < SAME for normal in cell.normals):
        return UNIFORM
    over_normal = excess > 0 or y > (cell.normal or math.inf)
    zone = 3 - over_normal - subcritical
    return UNIFORM if (cell.letter, zone) == ("C", 2) else f"{cell.letter}{zone}"


def level(cell: Cell, start: float, end: float, y: float, subcritical: bool) -> Curve:
    """A stretch of one depth."""
    name = curve_name(cell, y, subcritical)
    return Curve(Path(cell, y, y, False), subcritical, start, start, end, y, y, name)


def follow(cell: Cell, x: float, y: float, subcritical: bool, remarks: Remarks) -> list[Curve]:
    """From a depth to the cell's far end, or to where it turns critical. In order of station."""
    stop, sense = (cell.start, -1) if subcritical else (cell.end, 1)
    curves = []
    while x != stop:
        if y in cell.normals or cell.slope == cell.prism.friction_slope(y):
            curves.append(level(cell, min(x, stop), max(x, stop), y, subcritical))
            break
        _require_regime(cell, x, y, subcritical)
        path = _path(cell, y, subcritical)
        if path.goal != y:
            curves.append(_laid(path, x, stop, subcritical))
            curve = curves[-1]
            x, y = (curve.start, curve.upstream) if subcritical else (curve.end, curve.downstream)
        if x == stop or y in cell.normals:
            continue
        if y == cell.prism.critical:
            break
        if y == cell.prism.top:
            raise cell.spills(x)
        y = _across_flood_plain(cell, x, y, subcritical, remarks)
    return [curve for curve in curves[::sense] if curve.end > curve.start]


def _require_regime(cell: Cell, x: float, y: float, subcritical: bool) -> None:
    """Just over a flood plain, the flow can be supercritical above the least-energy depth."""
    slope = cell.prism.energy_slope(y) * (1 if subcritical else -1)
    if slope < -SAME and y not in cell.prism.turns:
        text = Text(
            "the section has several critical depths, and the control's depth of {y} lies between"
            " two of them, in the wrong regime; no gradually varied profile starts there.",
            "la sección tiene varios tirantes críticos, y el del control, {y}, queda entre dos de"
            " ellos, en el régimen contrario; de ahí no parte ningún perfil gradualmente variado.",
        )
        raise NoSolutionError(cell.at(x, text.fill(y=Amount(y, LENGTH))))


def _path(cell: Cell, y: float, subcritical: bool) -> Path:
    """Followed from its control, a depth falls where the bed is steeper than the friction."""
    prism = cell.prism
    falls = cell.slope > prism.friction_slope(y)
    near = next((normal for normal in cell.normals if abs(y / normal - 1) < 1e-12), None)
    if near:
        return Path(cell, y, near, True)
    if y in prism.turns and (prism.turns.index(y) % 2 == 0) == (falls == subcritical):
        return Path(cell, y, y, False)
    marks = [*cell.normals, *prism.turns]
    if falls:
        goal = max((mark for mark in marks if mark < y), default=y * 1e-9)
    else:
        goal = min((mark for mark in marks if mark > y), default=prism.top)
    return Path(cell, y, goal, goal in cell.normals and goal != prism.critical)


def _laid(path: Path, x: float, stop: float, subcritical: bool) -> Curve:
    length = abs(stop - x)
    u, covered = (path.last, length) if _is_settled(path) else path.advance(length)
    far = stop if path.endless or covered >= length else x + math.copysign(covered, stop - x)
    (start, upstream), (end, downstream) = sorted([(x, path.first), (far, path.depth(u))])
    if start == end:  # so short that the stations are one float; the depth still has to move on
        upstream = downstream = path.depth(u)
    name = curve_name(path.cell, path.first, subcritical)
    return Curve(path, subcritical, x, start, end, upstream, downstream, name)


def _is_settled(path: Path) -> bool:
    return path.endless and abs(path.first / path.goal - 1) < 1e-12


def _across_flood_plain(
    cell: Cell, x: float, y: float, subcritical: bool, remarks: Remarks
) -> float:
    """At a second critical depth no smooth curve goes on; take the next depth of equal energy."""
    prism, energy = cell.prism, cell.prism.energy(y)
    falls = cell.slope > prism.friction_slope(y)
    beyond = [turn for turn in prism.turns if (turn < y if falls else turn > y)]
    if not beyond:
        raise cell.spills(x)
    sign = -1 if falls == subcritical else 1
    search, turn = (prism.below, max(beyond)) if falls else (prism.above, min(beyond))
    with cell.blamed(x):
        other = search(lambda depth: sign * (prism.energy(depth) - energy), turn)
    depths = {"a": Amount(y, LENGTH), "b": Amount(other, LENGTH)}
    if falls != (cell.slope > prism.friction_slope(other)):
        text = Text(
            "the section has several critical depths, and its normal depth lies among them, between"
            " {a} and {b}; no gradually varied profile reaches it.",
            "la sección tiene varios tirantes críticos, y el normal queda entre ellos, de {a} a {b};"
            " ningún perfil gradualmente variado lo alcanza.",
        )
        raise NoSolutionError(cell.at(x, text.fill(**depths)))
    text = Text(
        "the section has several critical depths; the surface is stepped between {a} and {b}, which"
        " have one energy.",
        "la sección tiene varios tirantes críticos; la superficie se escalona entre {a} y {b}, de"
        " igual energía.",
    )
    remarks.warnings.append(cell.at(x, text.fill(**depths)))
    return other
