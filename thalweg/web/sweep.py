"""The figure of a calculation that has no section to draw: its result against one of its data."""

from __future__ import annotations

import warnings
from collections.abc import Mapping

import numpy as np
import sympy as sp

from derive.catalogue import Entry
from derive.meanings import MEANINGS
from numeric.calculation import Calculation, Output
from thalweg._request import answer
from thalweg.render.chart import Axis, Chart
from thalweg.render.notation import raised
from thalweg.render.svg import SERIES, WATER, Canvas
from units.boundary import from_si, in_system, to_si
from units.errors import ThalwegError
from units.kinds import Kind
from units.text import capitalised

_FACTORS = np.linspace(0.25, 1.75, 61)


def sweep_figure(
    what: Calculation | Entry,
    words: Mapping[str, str],
    varied: tuple[str, sp.Symbol, Kind],
    result: tuple[str, Output],
    lang: str,
    system: str,
    level: bool,
) -> str | None:
    """None if the result has no curve there, or only a ``level`` one that is not wanted."""
    (name, symbol, kind), (wanted, output) = varied, result
    assert output.symbol and output.kind
    here = to_si(name, words[name], kind)
    try:
        with warnings.catch_warnings(action="ignore"):
            swept = answer(what, {**words, name: from_si(here * _FACTORS, kind)}, "nan")[wanted]
    except (ThalwegError, KeyError):
        return None
    xs, ys = in_system(here * _FACTORS, kind, system), in_system(swept.value, output.kind, system)
    known = ys[np.isfinite(ys)]
    if not here or len(known) < 2 or not np.isfinite(output.value):
        return None
    if not level and np.ptp(known) <= 1e-12 * abs(known).max():
        return None
    margin = 0.06 * max(np.ptp(known), 0.01 * abs(known).max()) or 1.0
    across = Axis(xs.min(), xs.max(), _label(symbol, kind, lang, system))
    up = Axis(known.min() - margin, known.max() + margin)
    title = _label(output.symbol, output.kind, lang, system)
    canvas = Canvas(480, 310, title)
    chart = Chart(canvas, (60, 36, 400, 226), across, up, title)
    chart.curve(xs, ys, WATER, 2)
    chart.dot(
        in_system(here, kind, system), in_system(output.value, output.kind, system), SERIES[1]
    )
    return canvas.svg()


def _label(symbol: sp.Symbol, kind: Kind, lang: str, system: str) -> str:
    name, unit = capitalised(MEANINGS[symbol].name.render(lang)), raised(kind.unit(system))
    return f"{name} ({unit})" if unit else name
