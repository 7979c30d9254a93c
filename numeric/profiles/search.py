"""Roots of functions of one Python float."""

from __future__ import annotations

from collections.abc import Sequence

from scipy.optimize import brentq

from numeric.profiles.compiled import OfDepth


def root(function: OfDepth, a: float, b: float) -> float:
    """Between two ends. If rounding leaves both on one side of zero, the end nearer to it."""
    at_a, at_b = function(a), function(b)
    if (at_a < 0) == (at_b < 0):
        return a if abs(at_a) <= abs(at_b) else b
    return float(brentq(function, a, b, xtol=1e-300, rtol=1e-14, maxiter=200, disp=False))


def first_rise(function: OfDepth, start: float, trials: Sequence[float]) -> float | None:
    """Where a function first reaches zero from below, on the way from a start through the trials."""
    if function(start) >= 0:
        return start
    for trial in trials:
        if function(trial) >= 0:
            return root(function, start, trial)
        start = trial
    return None
