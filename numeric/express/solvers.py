"""Runs a recipe on one case in Python floats, or on arrays in pieces that fit the cache."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Mapping
from functools import cache
from operator import itemgetter

import numpy as np

from numeric.source import load
from numeric.store import stored
from units.boundary import Floats

_PIECE = 16384
_MOST_STEPS = 12
_ROUGH_ENOUGH = 0.1
_SAFE = 1e-100, 1e100
"""Beyond these, products inside a kernel may lose digits to underflow."""

Key = tuple[str, str, str]
"""A task, its section or law, and its friction model."""


class Solver:
    def __init__(self, key: Key, library: str) -> None:
        def make() -> str:
            from numeric.express.recipes import recipe_text

            return recipe_text(*key, library)

        recipe = json.loads(stored(f"recipe {key} {library}", make))
        kernels = {name: load(text, library) for name, text in recipe["kernels"].items()}
        self.inputs: list[str] = recipe["inputs"]
        self.tolerance: float = recipe["tolerance"]
        self.pick = itemgetter(*self.inputs)
        self.finish, self.setup, self.step = (
            kernels["finish"],
            kernels.get("setup"),
            kernels.get("step"),
        )

    def one(self, values: Mapping[str, float]) -> float:
        """By Halley's method. Raises `ArithmeticError`, `ValueError` or `TypeError` to decline."""
        inputs, trial, step = self.pick(values), 1.0, self.step
        if step and self.setup:
            trial, *fixed = self.setup(*inputs)
            logarithm = math.log(trial)
            for _ in range(_MOST_STEPS):
                value, slope, bend = step(trial, logarithm, *fixed)
                change = value / slope
                correction = 1 - 0.5 * change * bend / slope
                if 0.6 < correction < 1.6:
                    change /= correction
                logarithm -= change
                trial *= math.exp(-change)
                if -self.tolerance < change < self.tolerance:
                    break
            else:
                raise ArithmeticError
        closing = self.finish(trial, *inputs)
        if not (min(closing) > 0 and _SAFE[0] < closing[0] < _SAFE[1]):
            raise ArithmeticError
        return closing[0]  # type: ignore[no-any-return]

    def many(self, inputs: list[Floats]) -> Floats:
        """NaN for each case that is declined."""
        result = np.empty(np.broadcast_shapes(*map(np.shape, inputs)))
        flat = [x if np.ndim(x) == 0 else np.broadcast_to(x, result.shape).ravel() for x in inputs]
        for start in range(0, result.size, _PIECE):
            piece = slice(start, start + _PIECE)
            result.reshape(-1)[piece] = self._piece([x[piece] if np.ndim(x) else x for x in flat])
        return result

    def _piece(self, inputs: list[Floats]) -> Floats:
        trial, settled = np.float64(1), np.True_
        if self.step and self.setup:
            start, *fixed = self.setup(*inputs)
            # Single precision is several times faster, and brings the trial within one step.
            rough = [np.float32(x) for x in fixed]
            logarithm = np.log(np.float32(start))
            for _ in range(_MOST_STEPS):
                change = self._change(np.exp(logarithm), logarithm, rough)
                logarithm = logarithm - change
                if not (abs(change) > _ROUGH_ENOUGH).any():
                    break
            logarithm = np.float64(logarithm)
            for _ in range(3):
                trial = np.exp(logarithm)
                change = self._change(trial, logarithm, fixed)
                logarithm, size = logarithm - change, abs(change)
                if not (size > self.tolerance).any():
                    break
            trial, settled = trial * (1 - change * (1 - 0.5 * change)), size <= self.tolerance
        result, *margins = self.finish(trial, *inputs)
        for margin in (result - _SAFE[0], _SAFE[1] - result, *margins):
            settled = settled & (margin > 0)
        return result if np.all(settled) else np.where(settled, result, np.nan)

    def _change(self, trial: Floats, logarithm: Floats, fixed: list[Floats]) -> Floats:
        assert self.step
        value, slope, bend = self.step(trial, logarithm, *fixed)
        change = value / slope
        correction = np.minimum(1 - 0.5 * change * (bend / slope), 1.6)
        return change / np.maximum(correction, 0.6)


@cache
def solver(key: Key, library: str) -> Solver:
    return Solver(key, library)


def solved(
    key: Key, values: Mapping[str, Floats], rest: Callable[[Callable[[Floats], Floats]], Floats]
) -> Floats:
    """The recipe's answers, with those of a safeguarded solver for the cases that it declines.

    ``rest`` is given a function that cuts any of the values down to those cases.
    """
    if not any(map(np.ndim, values.values())):
        try:
            return np.float64(solver(key, "math").one({n: float(v) for n, v in values.items()}))
        except (ArithmeticError, ValueError, TypeError):
            return rest(lambda value: value)
    fast = solver(key, "numpy")
    shape = np.broadcast_shapes(*map(np.shape, values.values()))
    with np.errstate(all="ignore"):
        found = fast.many([np.float64(values[name]) for name in fast.inputs])
    found = found if found.shape == shape else np.broadcast_to(found, shape).copy()
    if (declined := np.isnan(found)).any():
        found[declined] = rest(lambda v: np.broadcast_to(v, shape)[declined] if np.ndim(v) else v)
    return found
