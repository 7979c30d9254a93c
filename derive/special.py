"""Functions whose plain formula cancels in floating point, as exp(x) - 1 does.

Each has a ``definition``, which is all that the prover and mpmath see, and a ``stable`` version
that NumPy kernels call.
"""

from __future__ import annotations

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


STABLE = {function.__name__: function.stable for function in (LogTail,)}


def spelled_out(expression: sp.Expr) -> sp.Expr:
    """The expression with each of these functions replaced by its definition."""
    return expression.replace(lambda n: hasattr(n, "definition"), lambda n: n.definition())
