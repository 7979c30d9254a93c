"""A canvas for textbook sketches: water, ground, dimensions, and symbols with their values."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from html import escape

import sympy as sp

from thalweg.exam.model import Given
from thalweg.exam.symbols import stem_and_index
from thalweg.render.svg import GREY, GROUND, GROUND_FILL, INK, WATER, WATER_FILL, Canvas, Point
from units.text import Text

WIDTH = 560
LEFT, RIGHT, MIDDLE = 20.0, 540.0, 280.0
_TOP, _BELOW = 145, 40
_FONT = "Libertinus Serif, Georgia, Times New Roman, serif"
_SOLID = "#b9b2a8"


def drawn(figure: Callable[[Sketch], None], given: Sequence[Given], title: Text, lang: str) -> str:
    sketch = Sketch(given, title.render(lang), lang)
    figure(sketch)
    sketch.words((WIDTH - 4, -36), Text("Not to scale", "Sin escala"), "end", 10)
    return sketch.svg()


def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def bend(start: Point, end: Point) -> list[Point]:
    """A smooth S from one level to another."""
    shares = [i / 16 for i in range(17)]
    (x, h), across, up = start, end[0] - start[0], end[1] - start[1]
    return [(x + across * t, h + up * t * t * (3 - 2 * t)) for t in shares]


def fall(start: Point, end: Point) -> list[Point]:
    """A parabola that starts level."""
    (x, h), across, up = start, end[0] - start[0], end[1] - start[1]
    return [(x + across * i / 16, h + up * (i / 16) ** 2) for i in range(17)]


class Sketch(Canvas):
    """Its points are pixels from the left, and up from the bed: −40 to 145."""

    def __init__(self, given: Sequence[Given], title: str, lang: str) -> None:
        super().__init__(WIDTH, _TOP + _BELOW, title)
        self.given, self.lang = {datum.symbol: datum for datum in given}, lang
        self.top = _TOP

    def lower_top(self, top: float) -> None:
        """For a flat figure, before anything is drawn."""
        self.top = math.ceil(top)
        self.height = self.top + _BELOW

    def fill(self, outline: Sequence[Point], colour: str) -> None:
        self.area(self._flipped(outline), colour)

    def _flipped(self, points: Sequence[Point]) -> list[Point]:
        return [(x, self.top - h) for x, h in points]

    def value(self, symbol: sp.Symbol, otherwise: float = math.nan) -> float:
        return self.given[symbol].value if symbol in self.given else otherwise

    def stroke(
        self, points: Sequence[Point], colour: str = INK, width: float = 1, dash: str = ""
    ) -> None:
        self.line(self._flipped(points), colour, width, dash)

    def guide(self, start: Point, end: Point) -> None:
        self.stroke([start, end], GREY, 0.8, "4 3")

    def water(self, surface: Sequence[Point], under: Sequence[Point]) -> None:
        """Between two lines, both from left to right."""
        self.fill([*surface, *under[::-1]], WATER_FILL)
        self.stroke(surface, WATER, 1.6)

    def ground(self, bed: Sequence[Point], thickness: float = 8) -> None:
        self.fill([*bed, *((x, h - thickness) for x, h in bed[::-1])], GROUND_FILL)
        self.stroke(bed, GROUND, 2)

    def channel(self, surface: Sequence[Point], bed: Sequence[Point] = ()) -> None:
        bed = bed or [(LEFT, 0), (RIGHT, 0)]
        self.water(surface, bed)
        self.ground(bed)

    def solid(self, outline: Sequence[Point]) -> None:
        self.fill(outline, _SOLID)
        self.stroke([*outline, outline[0]], GROUND, 1.5)

    def arrow(self, start: Point, end: Point, colour: str = INK) -> None:
        self.stroke([start, end], colour, 1)
        (x, h), turn = end, math.atan2(end[1] - start[1], end[0] - start[0])
        size = min(7.0, 0.4 * math.dist(start, end))
        barbs = [
            (x - size * math.cos(turn + a), h - size * math.sin(turn + a)) for a in (-0.35, 0.35)
        ]
        self.fill([end, *barbs], colour)

    def measure(self, start: Point, end: Point) -> None:
        self.arrow(start, end)
        self.arrow(end, start)

    def depth(
        self, x: float, low: float, high: float, symbol: sp.Symbol, above: bool = False
    ) -> None:
        """A vertical dimension, labelled on its right, or above it where there is little room."""
        self.measure((x, low), (x, high))
        if above or high - low < 24:
            self.label((x, high + 8), symbol, "middle")
        else:
            self.label((x + 6, (low + high) / 2 - 4), symbol)

    def span(self, left: float, right: float, level: float, symbol: sp.Symbol) -> None:
        """A horizontal dimension, labelled below."""
        self.measure((left, level), (right, level))
        self.label(((left + right) / 2, level - 15), symbol, "middle")

    def flow(self, at: Point, symbol: sp.Symbol) -> None:
        """An arrow downstream, labelled above."""
        self.arrow(at, (at[0] + 44, at[1]), WATER)
        self.label((at[0], at[1] + 8), symbol)

    def arc(self, centre: Point, radius: float, start: float, end: float) -> None:
        self.stroke(circle(centre, radius, start, end))

    def label(self, at: Point, symbol: sp.Symbol, anchor: str = "start") -> None:
        """The symbol, with its value if it is a datum."""
        stem, index = map(escape, stem_and_index(symbol))
        value = f"\xa0=\xa0{escape(self.given[symbol].printed)}" if symbol in self.given else ""
        lowered = f'<tspan dy="3" font-size="10">{index}</tspan>' if index else ""
        rest = f'<tspan dy="{-3 if index else 0}">{value}</tspan>' if value else ""
        self._write(
            at, f'<tspan font-style="italic">{stem}</tspan>{lowered}{rest}', anchor, 14, INK
        )

    def words(self, at: Point, text: Text, anchor: str = "start", size: int = 12) -> None:
        self._write(at, escape(text.render(self.lang)), anchor, size, GREY)

    def _write(self, at: Point, markup: str, anchor: str, size: int, colour: str) -> None:
        self._shapes.append(
            f'<text x="{at[0]:.1f}" y="{self.top - at[1]:.1f}" text-anchor="{anchor}"'
            f' font-family="{_FONT}" font-size="{size}" fill="{colour}">{markup}</text>'
        )


def circle(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    turns = [start + (end - start) * i / 40 for i in range(41)]
    return [(centre[0] + radius * math.cos(t), centre[1] + radius * math.sin(t)) for t in turns]
