"""The figure of a profile: its levels above, and its depths below."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from numeric.profiles.channel import Cell, Channel, Gate, Weir
from numeric.profiles.sweeps import Surface
from thalweg.channels import records
from thalweg.channels.summary import heading, worded
from thalweg.render.chart import Axis, Chart, legend
from thalweg.render.svg import GREY, GROUND, GROUND_FILL, INK, SERIES, WATER, WATER_FILL, Canvas
from units.boundary import Amount, Floats, in_system
from units.kinds import LENGTH
from units.text import Text

_WIDTH, _HEIGHT, _LEFT, _ACROSS = 1000, 690, 76, 900
_LEVELS, _DEPTHS = (_LEFT, 44, _ACROSS, 320), (_LEFT, 440, _ACROSS, 170)
_LINES = {
    "surface": (Text("water surface", "superficie libre"), WATER, ""),
    "energy": (Text("energy line", "línea de energía"), SERIES[1], "8 4"),
    "normal": (Text("normal depth", "tirante normal"), SERIES[2], "6 3 2 3"),
    "critical": (Text("critical depth", "tirante crítico"), SERIES[3], "2 3"),
    "bed": (Text("bed", "fondo"), GROUND, ""),
    "top": (Text("top of the section", "borde de la sección"), GREY, ""),
}


def profile_figure(
    channel: Channel, surface: Surface, points: records.Points, title: str, lang: str, system: str
) -> str:
    title = title or Text("Water-surface profile", "Perfil de la superficie libre").render(lang)
    drawing = _Drawing(Canvas(_WIDTH, _HEIGHT, title), channel, surface, points, lang, system)
    drawing.levels()
    drawing.depths()
    shown = [line for name, line in _LINES.items() if name in drawing.drawn]
    entries = [(text.render(lang), colour, dash) for text, colour, dash in shown]
    legend(drawing.canvas, (_LEFT, _HEIGHT - 22), entries)
    return drawing.canvas.svg()


class _Drawing:
    def __init__(
        self,
        canvas: Canvas,
        channel: Channel,
        surface: Surface,
        points: records.Points,
        lang: str,
        system: str,
    ) -> None:
        self.canvas, self.surface, self.points = canvas, surface, points
        self.lang, self.system = lang, system
        self.scale = float(in_system(1.0, LENGTH, system))
        self.heights = [records.wall_height(reach) for reach in channel.reaches]
        self.ends = np.array([(cell.start, cell.end) for cell in surface.cells]).ravel()
        self.bed = np.array([(c.elevation, c.bed(c.end)) for c in surface.cells]).ravel()
        self.drawn: set[str] = set()

    def levels(self) -> None:
        points, bed = self.points, self.bed
        upright = self._by_cell(lambda cell: math.cos(cell.prism.theta))
        marks = {name: bed + depths * upright for name, depths in self._marks().items()}
        marks["top"] = bed + self._near(lambda cell: self.heights[cell.number - 1], 4) * upright
        high = np.nanmax(np.concatenate([points.energy, *marks.values()]))
        margin = 0.06 * (high - bed.min())
        low = bed.min() - margin
        chart = self._chart(
            _LEVELS, low, high + margin, Text("elevation", "cota"), self.canvas.title
        )
        self._fill(chart, points.station, points.surface, low, WATER_FILL)
        self._fill(chart, self.ends, bed, low, GROUND_FILL)
        for name, values in marks.items():
            self._line(chart, name, self.ends, values)
        self._line(chart, "bed", self.ends, bed)
        self._line(chart, "energy", points.station, points.energy)
        self._line(chart, "surface", points.station, points.surface)
        for cell in self.surface.ratings:
            self._structure(chart, cell, cell.bed(cell.end))

    def depths(self) -> None:
        points, marks = self.points, self._marks()
        high = np.nanmax(np.concatenate([points.depth, *marks.values()]))
        chart = self._chart(_DEPTHS, 0.0, 1.3 * high, Text("depth", "tirante"))
        self._fill(chart, points.station, points.depth, 0.0, WATER_FILL)
        for name, values in marks.items():
            self._line(chart, name, self.ends, values)
        self._line(chart, "surface", points.station, points.depth)
        for cell in self.surface.ratings:
            self._structure(chart, cell, 0.0)
        self._name_segments(chart)
        self._name_jumps(chart)

    def _marks(self) -> dict[str, Floats]:
        return {
            "normal": self._near(lambda cell: cell.normal or math.nan, 2),
            "critical": self._by_cell(lambda cell: cell.prism.critical),
        }

    def _by_cell(self, value: Callable[[Cell], float]) -> Floats:
        return np.repeat([value(cell) for cell in self.surface.cells], 2)

    def _near(self, value: Callable[[Cell], float], times: float) -> Floats:
        """Without the depths so far over the water that they would flatten the figure."""
        values = self._by_cell(value)
        return np.where(values <= times * self.points.depth.max(), values, np.nan)

    def _chart(
        self, box: tuple[int, int, int, int], low: float, high: float, name: Text, title: str = ""
    ) -> Chart:
        along, up = (
            heading(t.render(self.lang), LENGTH, self.system)
            for t in (Text("station", "estación"), name)
        )
        x = Axis(0.0, self.ends[-1] * self.scale, along)
        return Chart(self.canvas, box, x, Axis(low * self.scale, high * self.scale, up), title)

    def _fill(self, chart: Chart, xs: Floats, ys: Floats, floor: float, colour: str) -> None:
        xs, ys = np.array([xs[0], *xs, xs[-1]]), np.array([floor, *ys, floor])
        chart.area(xs * self.scale, ys * self.scale, colour)

    def _line(self, chart: Chart, name: str, xs: Floats, ys: Floats) -> None:
        _, colour, dash = _LINES[name]
        if not np.isnan(ys).all():
            chart.curve(
                xs * self.scale, ys * self.scale, colour, 2 if name == "surface" else 1.3, dash
            )
            self.drawn.add(name)

    def _at(self, chart: Chart, x: float, z: float) -> tuple[float, float]:
        across, down = chart.at(x * self.scale, z * self.scale)
        return across, max(down, chart.top)

    def _structure(self, chart: Chart, cell: Cell, bed: float) -> None:
        structure, pool = cell.structure, self.surface.ratings[cell].upstream
        if isinstance(structure, Gate):
            span = structure.opening, 1.1 * max(pool, 1.3 * structure.opening)
        else:
            assert isinstance(structure, Weir)
            span = 0.0, structure.crest_height
        self.canvas.line([self._at(chart, cell.end, bed + z) for z in span], INK, 4)

    def _name_segments(self, chart: Chart) -> None:
        """In a band over the chart. The longest are named first, and others where there is room."""
        taken: list[tuple[float, float, int]] = []
        for segment in sorted(records.segments(self.surface), key=lambda s: s.start - s.end):
            left, right = (self._at(chart, x, 0.0)[0] for x in (segment.start, segment.end))
            name, middle = worded(segment.kind, self.lang), (left + right) / 2
            half = 4.2 * len(name) + 1
            for row in (0, 1):
                if all(r != row or abs(middle - m) > half + h for m, h, r in taken):
                    taken.append((middle, half, row))
                    self.canvas.text(
                        (middle, chart.top - 8 - 14 * row), name, "middle", WATER, bold=True
                    )
                    for edge in (left, right):
                        self.canvas.line([(edge, chart.top - 5), (edge, chart.top + 3)], WATER, 1)
                    self.canvas.line([(left, chart.top - 1), (right, chart.top - 1)], WATER, 1)
                    break

    def _name_jumps(self, chart: Chart) -> None:
        clear = -math.inf
        for jump in self.surface.jumps:
            across, down = self._at(chart, jump.station, jump.upstream)
            self.canvas.dot((across, down), INK, 3)
            text = Text("jump, {x}", "salto, {x}").fill(x=Amount(jump.station, LENGTH, 5))
            label = text.render(self.lang, self.system)
            half = 3.3 * len(label)
            middle = min(max(across, _LEFT + half), _LEFT + _ACROSS - half)
            if middle - half > clear:
                self.canvas.line([(across, down), (across, chart.top + 21)], GREY, 0.7)
                self.canvas.text((middle, chart.top + 17), label, "middle", INK, 11)
                clear = middle + half
