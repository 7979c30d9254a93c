"""A pair of axes on a canvas, with curves in the data's own coordinates."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from thalweg.render.svg import GREY, GRID, INK, Canvas, Point
from units.boundary import Floats
from units.kinds import figure


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    label: str = ""
    log: bool = False

    def share(self, value: Floats) -> Floats:
        """How far along the axis a value lies, from 0 to 1."""
        scale = np.log if self.log else np.asarray
        return (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))

    def ticks(self, about: float) -> list[float]:
        """Round values, about so many."""
        if self.log:
            decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
            digits = (1,) if len(decades) > about / 2 + 1 else (1, 2, 5)
            marks = [digit * 10.0**decade for decade in decades for digit in digits]
        else:
            rough = (self.high - self.low) / about
            decade = 10.0 ** math.floor(math.log10(rough))
            step = decade * next(n for n in (1, 2, 5, 10) if n * decade >= rough)
            first, last = math.floor(self.low / step), math.ceil(self.high / step)
            marks = [i * step for i in range(first, last + 1)]
        return [mark for mark in marks if -1e-9 <= self.share(mark) <= 1 + 1e-9]


class Chart:
    """``box`` is the plotting area's left, top, width and height; labels fall outside it."""

    def __init__(
        self,
        canvas: Canvas,
        box: tuple[float, float, float, float],
        x: Axis,
        y: Axis,
        title: str = "",
    ) -> None:
        self.canvas, self.x, self.y = canvas, x, y
        self.left, self.top, self.width, self.height = box
        self._frame(title)

    def at(self, x: float, y: float) -> Point:
        """The pixel of a point of the data."""
        across, up = float(self.x.share(x)), float(self.y.share(y))
        return self.left + self.width * across, self.top + self.height * (1 - up)

    def curve(
        self,
        xs: Iterable[float],
        ys: Iterable[float],
        colour: str = INK,
        width: float = 1.8,
        dash: str = "",
    ) -> None:
        """Broken wherever it leaves the axes or has no value."""
        runs: list[list[Point]] = [[]]
        for x, y in zip(xs, ys, strict=True):
            if -1e-9 <= self.x.share(x) <= 1 + 1e-9 and -1e-9 <= self.y.share(y) <= 1 + 1e-9:
                runs[-1].append(self.at(x, y))
            elif runs[-1]:
                runs.append([])
        for run in (run for run in runs if len(run) > 1):
            self.canvas.line(run, colour, width, dash)

    def area(self, xs: Iterable[float], ys: Iterable[float], fill: str) -> None:
        self.canvas.area(map(self.at, xs, ys), fill)

    def level(self, y: float, colour: str = GREY, dash: str = "5 4") -> None:
        self.curve((self.x.low, self.x.high), (y, y), colour, 1, dash)

    def dot(self, x: float, y: float, colour: str = INK) -> None:
        self.canvas.dot(self.at(x, y), colour)

    def _frame(self, title: str) -> None:
        canvas, right, bottom = self.canvas, self.left + self.width, self.top + self.height
        for mark in self.x.ticks(self.width / 55):
            across = self.at(mark, self.y.low)[0]
            canvas.line([(across, self.top), (across, bottom)], GRID, 1)
            canvas.text((across, bottom + 15), figure(mark, 6), "middle", GREY, 11)
        for mark in self.y.ticks(self.height / 36):
            down = self.at(self.x.low, mark)[1]
            canvas.line([(self.left, down), (right, down)], GRID, 1)
            canvas.text((self.left - 6, down + 4), figure(mark, 6), "end", GREY, 11)
        canvas.line([(self.left, self.top), (self.left, bottom), (right, bottom)], GREY, 1)
        middle = self.left + self.width / 2
        canvas.text((middle, bottom + 33), self.x.label, "middle")
        canvas.text((self.left - 48, self.top + self.height / 2), self.y.label, "middle", angle=-90)
        canvas.text((middle, self.top - 12), title, "middle", size=13, bold=True)


def legend(canvas: Canvas, at: Point, entries: Sequence[tuple[str, str, str]]) -> None:
    """Each entry's text, colour and dash, in rows that wrap at the canvas's edge."""
    x, y = at
    for text, colour, dash in entries:
        length = 50 + 6.8 * len(text)
        if x > at[0] and x + length > canvas.width:
            x, y = at[0], y + 18
        canvas.line([(x, y - 4), (x + 22, y - 4)], colour, 2, dash)
        canvas.text((x + 28, y), text)
        x += length
