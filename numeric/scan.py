"""Finds every root of a function of one unknown, for many cases at once."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from derive.meanings import Range
from numeric.roots import find_peak, find_root
from numeric.working import scratch
from units.boundary import Floats

Residual = Callable[[Floats, Floats], Floats]
"""From trial values and the index of the case that each belongs to."""

_DECADES = 10 ** np.linspace(-24, 24, 385)
_CLOSE = 1 + np.outer([-1, 1], 10.0 ** -np.arange(0.5, 9, 0.75)).ravel()
_CASES_AT_ONCE = 256
_TOUCH = 1e-13


def all_roots(
    residual: Residual, count: int, within: Range, near: Sequence[Floats] = ()
) -> tuple[Floats, Floats]:
    """The case and the value of each root. ``residual`` is relative, and NaN where undefined.

    A grid over the whole range, crowded around each value in ``near``, brackets the sign changes.
    Its turning points and the edges of the domain are then sharpened, since a close pair of roots
    or a last root can hide there.
    """
    found = [(np.zeros(0, int), np.zeros(0))]
    with scratch(), np.errstate(all="ignore"):
        for start in range(0, count, _CASES_AT_ONCE):
            cases = np.arange(start, min(count, start + _CASES_AT_ONCE))
            found.append(_scan(residual, cases, _grid(within, [n[cases] for n in near], cases)))
    return np.concatenate([c for c, _ in found]), np.concatenate([x for _, x in found])


def _grid(within: Range, near: list[Floats], cases: Floats) -> Floats:
    low, high = within.low, within.high
    if np.isinf(low):
        line = np.concatenate([-_DECADES, [0], _DECADES])
    elif np.isinf(high):
        line = low + _DECADES
    else:
        line = low + (high - low) * np.concatenate([1 / (1 + _DECADES), np.linspace(0, 1, 90)])
    line = np.unique([*line, *[low] * within.with_low, *[high] * within.with_high])
    grid = np.hstack([np.tile(line, (len(cases), 1)), *(np.outer(n, _CLOSE) for n in near)])
    grid = np.sort(np.where(within.holds(grid), grid, np.nan), axis=1)
    twins = np.diff(grid, axis=1, append=np.nan) <= 1e-12 * abs(grid)
    return np.sort(np.where(twins, np.nan, grid), axis=1)


def _scan(residual: Residual, cases: Floats, x: Floats) -> tuple[Floats, Floats]:
    y = residual(x, cases[:, None]) + 0 * x
    _sharpen_edges(residual, cases, x, y)
    y = np.where(np.isfinite(y), y, np.nan)
    rows, cells = np.nonzero(y[:, :-1] * y[:, 1:] < 0)
    lows, highs, owners = [x[rows, cells]], [x[rows, cells + 1]], [rows]

    # A plateau of zeros is an equation that rounding has emptied, or that does not fix the unknown.
    size = np.pad(np.abs(y), ((0, 0), (1, 1)), constant_values=np.nan)
    before, here, after = size[:, :-2], size[:, 1:-1], size[:, 2:]
    last = (np.isnan(before) & (after > _TOUCH)) | (np.isnan(after) & (before > _TOUCH))
    rows, cells = np.nonzero(((here == 0) & (before * after > 0)) | (last & (here <= _TOUCH)))
    lows, highs, owners = [*lows, x[rows, cells]], [*highs, x[rows, cells]], [*owners, rows]

    level = (y[:, :-2] * y[:, 1:-1] > 0) & (y[:, 1:-1] * y[:, 2:] > 0)
    dips = (here < before * (1 - 1e-9)) & (here <= after)
    rows, cells = np.nonzero(level & dips[:, 1:-1])
    if len(rows):
        left, right, side = x[rows, cells], x[rows, cells + 2], np.sign(y[rows, cells])
        turn = find_peak(lambda t: -side * residual(t, cases[rows]), left, right)
        depth = side * residual(turn, cases[rows])
        steep = np.minimum(abs(y[rows, cells]), abs(y[rows, cells + 2])) > 1e3 * _TOUCH
        through, touch = depth < -_TOUCH, (abs(depth) <= _TOUCH) & steep
        lows += [left[through], turn[through], turn[touch]]
        highs += [turn[through], right[through], turn[touch]]
        owners += [rows[through], rows[through], rows[touch]]

    case = cases[np.concatenate(owners)]
    low, high = np.concatenate(lows), np.concatenate(highs)
    root = find_root(lambda t: residual(t, case), low, high)
    crossing = abs(residual(root, case)) < 1e-6  # not a pole or a step
    return case[crossing], root[crossing]


def _sharpen_edges(residual: Residual, cases: Floats, x: Floats, y: Floats) -> None:
    """Moves each undefined point that borders a defined one to the last place that is defined."""
    defined = np.isfinite(y)
    rows, cells = np.nonzero((defined[:, :-1] != defined[:, 1:]) & np.isfinite(x[:, 1:]))
    if not len(rows):
        return
    outer = cells + defined[rows, cells]
    inside, outside = x[rows, 2 * cells + 1 - outer], x[rows, outer]
    for _ in range(54):
        middle = (inside + outside) / 2
        good = np.isfinite(residual(middle, cases[rows]))
        inside, outside = np.where(good, middle, inside), np.where(good, outside, middle)
    x[rows, outer], y[rows, outer] = inside, residual(inside, cases[rows])
