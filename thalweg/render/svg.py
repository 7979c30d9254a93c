"""A small SVG canvas. Pages embed its text as it is, and it draws in a millisecond or two."""

from __future__ import annotations

import os
from collections.abc import Iterable
from html import escape
from pathlib import Path

from units.errors import InputError
from units.files import write_whole
from units.text import Text, printable

Point = tuple[float, float]

INK, GREY, GRID, PAPER = "#1d2733", "#66707c", "#e3e7ec", "#ffffff"
WATER, WATER_FILL, GROUND, GROUND_FILL = "#1769aa", "#cfe6f7", "#6b5540", "#e9e0d4"
SERIES = ("#1769aa", "#c8451c", "#2b8a57", "#8a4fbf", "#b07d00", "#00838f", "#b0306e", "#66707c")
"""Colours for successive curves."""
FONT = "DejaVu Sans, Helvetica, Arial, sans-serif"


class Canvas:
    """Shapes in pixels, from the top left corner."""

    def __init__(self, width: int, height: int, title: str) -> None:
        self.width, self.height, self.title = width, height, title
        self._shapes: list[str] = []

    def line(
        self, points: Iterable[Point], colour: str = INK, width: float = 1.5, dash: str = ""
    ) -> None:
        """``dash`` is an SVG pattern, such as ``"6 4"``."""
        dashed = f' stroke-dasharray="{dash}"' if dash else ""
        self._shapes.append(
            f'<polyline points="{_listed(points)}" fill="none" stroke="{colour}"'
            f' stroke-width="{width}" stroke-linejoin="round"{dashed}/>'
        )

    def area(self, points: Iterable[Point], fill: str) -> None:
        self._shapes.append(f'<polygon points="{_listed(points)}" fill="{fill}"/>')

    def dot(self, at: Point, colour: str = INK, radius: float = 3.5) -> None:
        self._shapes.append(
            f'<circle cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius}" fill="{colour}"/>'
        )

    def text(
        self,
        at: Point,
        text: str,
        anchor: str = "start",
        colour: str = INK,
        size: float = 12,
        *,
        angle: float = 0,
        bold: bool = False,
    ) -> None:
        """``at`` is on the baseline; ``anchor`` is ``start``, ``middle`` or ``end``."""
        x, y = at
        turned = f' transform="rotate({angle:g} {x:.1f} {y:.1f})"' if angle else ""
        weight = ' font-weight="bold"' if bold else ""
        self._shapes.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}"'
            f' font-size="{size}"{weight}{turned}>{escape(printable(text))}</text>'
        )

    def svg(self) -> str:
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}"'
                f' viewBox="0 0 {self.width} {self.height}" font-family="{FONT}" role="img">',
                f"<title>{escape(printable(self.title))}</title>",
                f'<rect width="{self.width}" height="{self.height}" fill="{PAPER}"/>',
                *self._shapes,
                "</svg>\n",
            ]
        )


def write_svg(path: str | os.PathLike[str], svg: str) -> None:
    if Path(path).suffix.lower() != ".svg":
        text = Text(
            "figures are SVG: end {path} with .svg.", "las figuras son SVG: termine {path} en .svg."
        )
        raise InputError(text.fill(path=printable(str(path))))
    write_whole(path, svg.encode())


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
