"""Bracketed roots of whole arrays at once.

SciPy's elementwise solver drops finished cases as it goes, so every parameter would have to pass
through it. Ours are bound up in sections and friction models, and keep their shape.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from numeric.working import scratch
from units.boundary import Floats

Function = Callable[[Floats], Floats]
EPSILON = float(np.finfo(float).eps)
_MOST_STEPS = 400


def find_root(function: Function, low: Floats, high: Floats) -> Floats:
    """The root between two ends, to the last digit, by Chandrupatla's method (1997).

    The caller vouches for the bracket. If rounding leaves both ends on one side of zero, the root
    is taken to be the end that is nearer to it. A case with NaN at an end gives NaN.
    """
    with scratch(), np.errstate(all="ignore"):
        a, b, fa, fb = np.broadcast_arrays(low, high, function(low), function(high))
        done = ~(np.sign(fa) * np.sign(fb) < 0)
        share: Floats = 0.5
        for _ in range(_MOST_STEPS):
            if done.all():
                break
            x = np.where(done, a, a + share * (b - a))
            fx = np.where(done, fa, function(x))
            same = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same, a, b), np.where(same, fa, fb)
            b, fb = np.where(same | done, b, a), np.where(same | done, fb, fa)
            a, fa = x, fx
            least = EPSILON * np.where(abs(fa) < abs(fb), abs(a), abs(b)) / abs(b - a)
            done = done | ~(least < 0.5) | (fa == 0) | np.isnan(fa)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            parabola = fa / (fb - fa) * fc / (fb - fc)
            parabola = parabola + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            share = np.clip(np.where(smooth, parabola, 0.5), least, 1 - least)
        root = np.where(abs(fa) <= abs(fb), a, b)
        return np.where(np.isnan(fa) | np.isnan(fb), np.nan, root)[()]


def rising_root(
    function: Function, start: Floats, low: Floats = 0.0, high: Floats = np.inf
) -> Floats:
    """The root of a function that rises through zero between two positive limits.

    It steps away from ``start``, in ever larger ratios, until the sign changes. NaN if it never
    does.
    """
    with scratch(), np.errstate(all="ignore"):
        near = np.clip(start, low, high)
        value = function(near)
        near, far, value = np.broadcast_arrays(near, near, value)
        upward = value < 0
        searching = upward | (value > 0)
        found = value == 0
        for ratio in 2.0 ** np.minimum(np.arange(1, 70), 8):
            if not searching.any():
                break
            near = np.where(searching, far, near)
            step = np.clip(np.where(upward, far * ratio, far / ratio), low, high)
            far = np.where(searching, step, far)
            value = function(far)
            found = found | (searching & np.where(upward, value >= 0, value <= 0))
            searching = searching & ~found & (far != near) & ~np.isnan(value)
        return find_root(function, np.where(found, near, np.nan), far)


def find_peak(function: Function, low: Floats, high: Floats) -> Floats:
    """Where a function with one maximum between two ends has it, by golden section.

    The place is good to about eight digits, which makes the maximum itself good to all of them.
    """
    golden = (np.sqrt(5) - 1) / 2
    with scratch(), np.errstate(all="ignore"):
        best = low + golden * (high - low)
        a, b, best, top = np.broadcast_arrays(low, high, best, function(best))
        for _ in range(42):
            # ``best`` stands at the golden point from a towards b; try its mirror image.
            trial = b + golden * (a - b)
            value = function(trial)
            better = value > top
            a, b = np.where(better, a, b), np.where(better, best, trial)
            best, top = np.where(better, trial, best), np.where(better, value, top)
        return best[()]


def choose(
    condition: Floats, when_true: Callable[[], Floats], otherwise: Callable[[], Floats]
) -> Floats:
    """Like `numpy.where`, but a side that no case takes is neither computed nor recorded."""
    if np.all(condition):
        return when_true()
    return np.where(condition, when_true(), otherwise()) if np.any(condition) else otherwise()
