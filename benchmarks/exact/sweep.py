"""Compares a function with its exact value, and with what the problem's conditioning allows."""

import random
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from mpmath import mp, mpf
from pint import Quantity

import thalweg as tw

DIGITS = 120
TARGET, MULTIPLE = 1e-12, 8
with mp.workdps(DIGITS):
    G = mpf("9.80665")


class Draw(random.Random):
    def log(self, low, high):
        return low * (high / low) ** self.random()

    def near_one(self, closest=1e-12):
        return 1 + self.choice((-1, 1)) * self.log(closest, 0.5)

    def share(self, closest=1e-12):
        """Between 0 and 1, and often very near to either."""
        edge = self.log(closest, 0.5)
        return self.choice((edge, 1 - edge, self.uniform(0.01, 0.99)))


@dataclass
class Sweep:
    name: str
    draw: Callable
    """Gives one case, as a dict of numbers in SI units."""
    ours: Callable
    exact: Callable
    """Takes our results, as a start for any search, and then the case."""
    takes_arrays: bool = True


@dataclass
class Miss:
    error: float
    forced: float
    """The error that moving every input by its last bit would cause."""
    case: dict

    @property
    def is_acceptable(self):
        return self.error <= max(TARGET, MULTIPLE * self.forced)


def misses(sweep, count, seed=0):
    """The error of each result of each case, the worse of one call and of one array."""
    chance, found = Draw(f"{sweep.name} {seed}"), []
    with mp.workdps(DIGITS), warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)
        cases = [{k: float(v) for k, v in sweep.draw(chance).items()} for _ in range(count)]
        singly = together = [_numbers(sweep.ours(**case)) for case in cases]
        if sweep.takes_arrays:
            arrays = {name: np.array([case[name] for case in cases]) for name in cases[0]}
            together = zip(*_numbers(sweep.ours(**arrays)), strict=True)
        for case, alone, among in zip(cases, singly, together, strict=True):
            exact, conditions = _exact(sweep, alone, case)
            for one, many, right, condition in zip(alone, among, exact, conditions, strict=True):
                error = max(abs(mpf(float(x)) - right) for x in (one, many)) / abs(right)
                found.append(Miss(float(error), float(condition) * sys.float_info.epsilon, case))
    return found


def _numbers(results):
    results = results if isinstance(results, tuple) else (results,)
    return [x.to_base_units().magnitude if isinstance(x, Quantity) else x for x in results]


def _exact(sweep, near, case):
    def at(**changed):
        values = sweep.exact([mpf(float(x)) for x in near], **(inputs | changed))
        return values if isinstance(values, tuple) else (values,)

    inputs, nudge = {name: mpf(value) for name, value in case.items()}, mpf(10) ** -30
    exact = at()
    moved = [at(**{name: value * (1 + nudge)}) for name, value in inputs.items()]
    return exact, [sum(abs(m[i] / x - 1) for m in moved) / nudge for i, x in enumerate(exact)]


def root(function, near):
    """The root that lies next to a guess, by the secant method."""
    a, b = near, near * (1 - mpf(10) ** -25)
    fa = function(a)
    for _ in range(200):
        fb = function(b)
        if abs(b / a - 1) < mpf(10) ** -55 or fb == fa:
            return b
        a, fa, b = b, fb, b - fb * (b - a) / (fb - fa)
    raise ArithmeticError(f"no root near {near}")


def metres(value):
    return Quantity(value, "m")


def flow(value):
    return Quantity(value, "m^3/s")


def radians(value):
    return Quantity(value, "rad")
