"""Functions of the depth that have no closed form, tabulated once from their array versions."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline

from numeric.profiles.compiled import OfDepth
from numeric.resistance import Resistance
from numeric.shapes import Shape
from numeric.survey import Survey
from units.boundary import Floats

_SHALLOWEST, _DEEPEST = 1e-6, 1e4
_SPACING = 0.02
"""Between nodes, in the logarithm of the depth. The slope is then good to about eight digits."""
_HUGE_SLOPE = 1e30


class _Cubics:
    """A spline through each band of nodes. Bands need not join."""

    def __init__(self, edges: Sequence[float], nodes: list[Floats], values: Floats) -> None:
        self._starts: list[float] = []
        self._pieces: list[list[float]] = []
        bands = np.split(values, np.cumsum([len(band) for band in nodes])[:-1])
        for edge, x, y in zip(edges, nodes, bands, strict=False):
            self._starts += [edge, *x[1:-1].tolist()]
            self._pieces += np.vstack([x[:-1], CubicSpline(x, y).c]).T.tolist()

    def __call__(self, x: float) -> float:
        start, a, b, c, d = self._pieces[max(bisect_right(self._starts, x) - 1, 0)]
        x -= start
        return ((a * x + b) * x + c) * x + d


def breaks(shape: Shape) -> list[float]:
    """The depths at which a survey's ground bends, less those that differ only by rounding."""
    if not isinstance(shape, Survey):
        return []
    levels = np.unique([*shape.heights[shape.heights < shape.top], shape.top])
    apart = np.diff(levels) > 1e-9 * shape.top
    return [float(level) for level in levels[:-1][apart] if level > 1e-9 * shape.top]


def survey_measures(survey: Survey) -> list[OfDepth]:
    """Area, top width and moment. Between two breaks each is a cubic, so the table is exact."""
    edges = [0.0, *breaks(survey), float(survey.top)]
    nodes = [
        low + (high - low) * np.array([1e-4, 0.3, 0.7, 0.999]) for low, high in pairwise(edges)
    ]
    nodes[0][0] = 1e-30
    measures = survey.measure(np.concatenate(nodes), "A", "T", "Az")
    return [_Cubics(edges, nodes, values) for values in measures]


def friction_slope(shape: Shape, friction: Resistance, Q: float, g: float, top: float) -> OfDepth:
    """The logarithm of the slope is splined on that of the depth, stretched at a pipe's crown."""
    crown = float(shape.top) if shape.is_closed else math.inf

    def stretched(y: float) -> float:
        return math.log(y / (1 - y / crown))

    depths = [*breaks(shape), min(top, _DEEPEST)]
    edges = [stretched(y) for y in (min(_SHALLOWEST, depths[0] / 2), *depths)]
    nodes = [_band(low, high) for low, high in pairwise(edges)]
    with np.errstate(all="ignore"):
        slopes = friction.slope(shape, 1 / (np.exp(-np.concatenate(nodes)) + 1 / crown), Q, g)
    # A law gives no slope where it allows no flow. `Resistance.check` refuses a profile that goes there.
    slopes = np.clip(np.nan_to_num(slopes, nan=_HUGE_SLOPE), 1 / _HUGE_SLOPE, _HUGE_SLOPE)
    table = _Cubics(edges, nodes, np.log(slopes))
    return lambda y: math.exp(table(min(max(stretched(y), edges[0]), edges[-1])))


def _band(low: float, high: float) -> Floats:
    """Nodes that crowd towards the ends, where a flood plain begins to wet, and stay inside them."""
    count = 8 + int(2 * (high - low) / _SPACING)
    return low + (high - low) * (1 - np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2
