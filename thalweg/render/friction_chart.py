"""Darcy's f against relative roughness: laws as curves, and data as dots."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from numeric.kernels import Formula
from thalweg.render.chart import Axis, Chart
from thalweg.render.svg import SERIES, Canvas
from units.boundary import Floats
from units.kinds import figure
from units.text import Text

_LAW = Formula("colebrook-type-law", "law")
_LEFT, _TOP, _WIDTH, _HEIGHT = 80, 40, 560, 420


class Trace(NamedTuple):
    name: str
    roughness: Floats
    factors: Floats
    colour: str
    dash: str | None = None
    """An SVG pattern, empty for a solid curve. With None the values are drawn as dots."""


def friction_chart(traces: Sequence[Trace], title: str, lang: str = "en") -> str:
    roughness = np.concatenate([trace.roughness for trace in traces])
    factors = np.concatenate([trace.factors for trace in traces])
    canvas = Canvas(_LEFT + _WIDTH + 300, _TOP + _HEIGHT + 55, title)
    across = Text("relative roughness, ks/Rh", "rugosidad relativa, ks/Rh").render(lang)
    chart = Chart(
        canvas,
        (_LEFT, _TOP, _WIDTH, _HEIGHT),
        Axis(roughness.min() / 1.3, roughness.max() * 1.3, across, log=True),
        Axis(0, 1.08 * factors.max(), Text("Darcy's f", "f de Darcy").render(lang)),
        title,
    )
    for row, trace in enumerate(traces):
        x, y = _LEFT + _WIDTH + 20, _TOP + 12 + 20 * row
        canvas.text((x + 30, y + 4), trace.name)
        if trace.dash is None:
            canvas.dot((x + 11, y), trace.colour)
            for point in zip(trace.roughness, trace.factors, strict=True):
                chart.dot(*point, trace.colour)
        else:
            canvas.line([(x, y), (x + 22, y)], trace.colour, 1.8, trace.dash)
            chart.curve(trace.roughness, trace.factors, trace.colour, dash=trace.dash)
    return canvas.svg()


def fit_figure(roughness: Floats, factors: Floats, k1: float, k2: float, lang: str) -> str:
    """The data, and the law that was fitted to them."""
    smooth = np.geomspace(roughness.min(), roughness.max(), 100)
    fitted = _LAW(r_s=smooth, k1_f=k1, k2_f=k2)
    traces = [
        Trace(Text("fitted law", "ley ajustada").render(lang), smooth, fitted, SERIES[0], ""),
        Trace(Text("data", "datos").render(lang), roughness, factors, SERIES[1]),
    ]
    title = f"1/√f = −{figure(-k1, 4)} log₁₀(ks/({figure(k2, 4)} Rh))"
    return friction_chart(traces, title, lang)
