"""Roots of functions of one Python float."""

from __future__ import annotations

from collections.abc import Sequence

from scipy.optimize import brentq

from numeric.profiles.compiled import OfDepth


def root(function: OfDepth, a: float, b: float) -> float:
    """Between two ends. If rounding leaves both on one side of zero, the end nearer to it."""
    at_a, at_b = function(a), function(b)
    if (at_a < 0) == (at_b < 0) or not (at_a and at_b):
        return a if abs(at_a) <= abs(at_b) else b

    def known(x: float) -> float:
        return at_a if x == a else at_b if x == b else function(x)

    return float(brentq(known, a, b, xtol=1e-300, rtol=1e-14, maxiter=200, disp=False))


def beyond_noise(share: float) -> float:
    """Zero for a relative gap within the error of the quadrature, so that a search stops there."""
    return share if abs(share) > 1e-11 else 0.0


def first_rise(function: OfDepth, start: float, trials: Sequence[float]) -> float | None:
    """Where a function first reaches zero from below, on the way from a start through the trials."""
    if function(start) >= 0:
        return start
    for trial in trials:
        if function(trial) >= 0:
            return root(function, start, trial)
        start = trial
    return None
