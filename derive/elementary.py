"""The functions in double precision that the prover and the checker call by the same names."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

ELEMENTARY: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in "sin cos tan sinh cosh tanh exp log sign".split()},
    **{"a" + n: getattr(np, "arc" + n) for n in "sin cos tan tan2 sinh cosh tanh".split()},
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "acot": lambda x: np.arctan(1 / x),
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
}
