"""Functions whose plain formula cancels in floating point, as exp(x) - 1 does.

Each has a ``definition``, which is all that the prover and mpmath see, and a ``stable`` version
that NumPy kernels call.
"""

from __future__ import annotations

from math import factorial
from typing import Any

import numpy as np
import sympy as sp


class LogTail(sp.Function):  # type: ignore[misc]
    """What is left of the series of -ln p, in powers of 1 - p, after its first n terms."""

    def definition(self) -> sp.Expr:
        p, n = self.args
        return -sp.log(p) - sum((1 - p) ** k / k for k in range(1, int(n) + 1))

    @staticmethod
    def stable(p: Any, n: int) -> Any:
        e = 1 - p
        closed = -np.log(p) - sum(e**k / k for k in range(1, n + 1))
        if not np.any(e < 0.5):
            return closed
        series = e ** (n + 1) * np.polyval(1 / np.arange(n + 56, n, -1), e)
        return np.where(np.abs(e) < 0.5, series, closed)


class SineGap(sp.Function):  # type: ignore[misc]
    """φ - sin φ, which is the area of a circular segment."""

    def definition(self) -> sp.Expr:
        return self.args[0] - sp.sin(self.args[0])

    @staticmethod
    def stable(x: Any) -> Any:
        return _odd_series(x, _SINE_GAP, x - np.sin(x))


class SegmentMoment(sp.Function):  # type: ignore[misc]
    """3 sin h - sin³h - 3h cos h, which is the first moment of a circular segment."""

    def definition(self) -> sp.Expr:
        (h,) = self.args
        return 3 * sp.sin(h) - sp.sin(h) ** 3 - 3 * h * sp.cos(h)

    @staticmethod
    def stable(h: Any) -> Any:
        return _odd_series(h, _SEGMENT_MOMENT, 3 * np.sin(h) - np.sin(h) ** 3 - 3 * h * np.cos(h))


class log10(sp.Function):  # type: ignore[misc]
    """The common logarithm, which SymPy would write as a quotient."""

    def definition(self) -> sp.Expr:
        return sp.log(self.args[0]) / sp.log(10)

    stable = staticmethod(np.log10)


# Taylor coefficients of x, x³, x⁵, ...; the second uses sin³h = (3 sin h - sin 3h)/4.
_ODD = range(1, 34, 2)
_SINE_GAP = [(n == 1) - (-1) ** (n // 2) / factorial(n) for n in _ODD]
_SEGMENT_MOMENT = [(-1) ** (n // 2) * (9 + 3**n - 12 * n) / (4 * factorial(n)) for n in _ODD]


def _odd_series(x: Any, coefficients: list[float], closed: Any) -> Any:
    small = np.abs(x) < 1
    if not np.any(small):
        return closed
    return np.where(small, x * np.polyval(coefficients[::-1], x * x), closed)[()]


STABLE = {
    function.__name__: function.stable for function in (LogTail, SineGap, SegmentMoment, log10)
}


def spelled_out(expression: sp.Expr) -> sp.Expr:
    """The expression with each of these functions replaced by its definition."""
    return expression.replace(lambda n: hasattr(n, "definition"), lambda n: n.definition())
