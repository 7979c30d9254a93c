"""The figure of a simulation: isovels and wall shear, or the profiles of a wide channel."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

import numpy as np

from derive.topics.turbulence import ENERGY_PER_MASS, POWER_PER_MASS
from thalweg.render.chart import Axis, Chart, legend
from thalweg.render.notation import raised
from thalweg.render.svg import GREY, GROUND, INK, SERIES, WATER, Canvas
from units.boundary import Amount, Floats, in_system
from units.kinds import LENGTH, PRESSURE, VELOCITY, Kind, figure
from units.text import Text

if TYPE_CHECKING:
    from numeric.turbulence.fields import Fields, Wall

_LEFT, _WIDTH = 80, 680
_LOWEST, _TALLEST = 150, 340
_SHEAR_HEIGHT = 170
_SLOWEST = "#f3f9fd"
_SHADES = ("#e3f0fa", "#cfe6f7", "#b1d5f0", "#8fc0e6", "#6aa7d8", "#478cc6", "#2a70b0", "#17568f")


def simulation_figure(fields: Fields, factor: float, lang: str, system: str) -> str:
    """The SVG of one simulation, whose friction factor is ``factor``."""
    page = _Page(lang, system)
    title = Text("k-ε model: Darcy's f = {f}", "Modelo k-ε: f de Darcy = {f}")
    heading = title.fill(f=Amount(factor)).render(lang)
    if not len(fields.triangles):
        return page.profiles(fields, heading)
    return page.section(fields, heading)


class _Page:
    def __init__(self, lang: str, system: str) -> None:
        self.lang, self.system = lang, system

    def shown(self, quantity: Floats, kind: Kind = LENGTH) -> Floats:
        return in_system(quantity.magnitude, kind, self.system)

    def label(self, en: str, es: str, kind: Kind = LENGTH) -> str:
        return f"{Text(en, es).render(self.lang)} ({raised(kind.unit(self.system))})"

    def profiles(self, fields: Fields, heading: str) -> str:
        canvas, heights = Canvas(1000, 400, heading), self.shown(fields.height)
        shear = Amount(float(fields.wall.shear.magnitude[0]), PRESSURE)
        bed = Text("bed shear {shear}", "cortante en el fondo {shear}").fill(shear=shear)
        canvas.text(
            (500, 24), f"{heading}; {bed.render(self.lang, self.system)}", "middle", size=14
        )
        curves = (
            (fields.velocity, VELOCITY, "velocity", "velocidad"),
            (fields.k, ENERGY_PER_MASS, "k", "k"),
            (fields.epsilon, POWER_PER_MASS, "ε", "ε"),
        )
        for column, (quantity, kind, en, es) in enumerate(curves):
            values, label = self.shown(quantity, kind), self.label(en, es, kind)
            if kind is POWER_PER_MASS:
                across = Axis(values.min() / 3, values.max() * 3, label, log=True)
            else:
                across = Axis(0, 1.1 * values.max(), label)
            up = Axis(0, heights.max(), "" if column else self.label("height", "altura"))
            chart = Chart(canvas, (_LEFT + 315 * column, 50, 250, 290), across, up)
            chart.curve(values, heights, WATER)
        return canvas.svg()

    def section(self, fields: Fields, heading: str) -> str:
        """To scale where that fits; the axes show any stretching."""
        points = np.column_stack([self.shown(fields.offset), self.shown(fields.height)])
        (left, _), (right, top) = points.min(axis=0), points.max(axis=0)
        span = 1.06 * (right - left)
        tall = int(np.clip(_WIDTH * top / span, _LOWEST, _TALLEST))
        half = np.clip(top * _WIDTH / tall, span, 5 * span) / 2
        canvas = Canvas(_LEFT + _WIDTH + 150, tall + _SHEAR_HEIGHT + 215, heading)
        middle, label = (left + right) / 2, self.label("offset", "distancia al eje")
        across, up = (
            Axis(middle - half, middle + half, label),
            Axis(0, top, self.label("height", "altura")),
        )
        self._isovels(Chart(canvas, (_LEFT, 40, _WIDTH, tall), across, up, heading), fields, points)
        self._shear(canvas, tall + 120, fields.wall)
        return canvas.svg()

    def _isovels(self, chart: Chart, fields: Fields, points: Floats) -> None:
        speeds, wall = self.shown(fields.velocity, VELOCITY), fields.wall
        outline = self.shown(wall.offset), self.shown(wall.height)
        chart.area(*outline, _SLOWEST)
        marks = Axis(0.4 * speeds.max(), 0.995 * speeds.max()).ticks(len(_SHADES) - 1)
        x, y = _LEFT + _WIDTH + 20, chart.top + 8
        chart.canvas.text((x, y), self.label("isovels", "isotacas", VELOCITY))
        for row, (level, shade) in enumerate(zip(marks[::-1], _SHADES[::-1], strict=False), 1):
            box = [(x + dx, y + 18 * row + dy) for dx, dy in ((0, -11), (22, -11), (22, 3), (0, 3))]
            chart.canvas.area(box, shade)
            chart.canvas.text((x + 28, y + 18 * row), f"> {figure(level, 4)}")
        for level, shade in zip(marks, _SHADES[-len(marks) :], strict=True):
            for line in contours(points, fields.triangles, speeds, level):
                xs, ys = line.T
                chart.area(xs, ys, shade)
                chart.curve(xs, ys, INK, 0.5)
        chart.curve(*outline, GROUND, 2.5)

    def _shear(self, canvas: Canvas, top: float, wall: Wall) -> None:
        distance, shear = self.shown(wall.distance), self.shown(wall.shear, PRESSURE)
        along = self.label(
            "perimeter, from the left waterline", "perímetro, desde la orilla izquierda"
        )
        chart = Chart(
            canvas,
            (_LEFT, top, _WIDTH, _SHEAR_HEIGHT),
            Axis(0, distance[-1], along),
            Axis(0, 1.15 * shear.max(), self.label("shear", "cortante", PRESSURE)),
            Text("Wall shear", "Esfuerzo cortante en la pared").render(self.lang),
        )
        chart.level(np.average(shear, weights=wall.length.magnitude))
        chart.curve(distance, shear, SERIES[1])
        local, mean = Text("local", "local"), Text("mean", "medio")
        entries = [(local.render(self.lang), SERIES[1], ""), (mean.render(self.lang), GREY, "5 4")]
        legend(canvas, (_LEFT, top + _SHEAR_HEIGHT + 62), entries)


def contours(points: Floats, triangles: Floats, values: Floats, level: float) -> list[Floats]:
    """The lines along which values, linear over each triangle, have this level."""
    above = values > level
    linked = defaultdict(list)
    for a, b, c in triangles[np.isin(above[triangles].sum(axis=1), (1, 2))].tolist():
        sides = ((a, b), (b, c), (c, a))
        first, second = (tuple(sorted(side)) for side in sides if above[side[0]] != above[side[1]])
        linked[first].append(second)
        linked[second].append(first)
    lines = []
    # An open line must be walked from one of its ends, which have only one link.
    for start in sorted(linked, key=lambda side: len(linked[side])):
        walk = [start]
        while linked[walk[-1]]:
            walk.append(linked[walk[-1]].pop())
            linked[walk[-1]].remove(walk[-2])
        if len(walk) > 1:
            i, j = np.array(walk).T
            share = (level - values[i]) / (values[j] - values[i])
            lines.append(points[i] + share[:, None] * (points[j] - points[i]))
    return lines
