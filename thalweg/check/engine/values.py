"""Evaluates trees at many points at once, in double precision. NaN means no sure value.

`Points.bounded` gives each value with a bound on its error, so that rounding noise passes neither
for a difference nor for an agreement. Callers turn NumPy's warnings off.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from itertools import pairwise
from typing import Any

import numpy as np

from derive.elementary import ELEMENTARY
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import UNKNOWNS, Node

Array = Any
"""A value at each point, perhaps with further axes in front, or one value for them all."""

POINTS = 48
MARGIN = 16.0
"""How many times its error bound a value must be, to be told from zero."""
_EPSILON = 2.3e-16
_NAN = np.float64("nan")
_MOST_VALUES = 2_000_000


@lru_cache(maxsize=8192)
def uniform(seed: str) -> Array:
    """A random number between 0 and 1 for each point, the same on every run."""
    return np.random.default_rng(zlib.crc32(seed.encode(errors="replace"))).random(POINTS)


def _special(name: str) -> Callable[..., Array]:
    def function(*args: Array) -> Array:
        from scipy import special

        return getattr(special, name)(*args)

    return function


WAVES = frozenset("sin cos tan cot sec csc".split())
ARCS = frozenset("asin acos atan acot atan2".split())
_FUNCTIONS: dict[str, Callable[..., Array]] = {
    **ELEMENTARY,
    **{n: getattr(np, n) for n in "sqrt cbrt abs log10 log2".split()},
    **{name: _special(name) for name in ("erf", "erfc")},
    "ln": np.log,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "factorial": lambda x: _special("gamma")(x + 1),
    "binomial": _special("binom"),
}
_CONSTANTS = {"pi": np.pi, "e": np.e, "infinity": np.inf}


def _operate(node: Node, args: list[Array]) -> Array:
    match node.kind:
        case "sum":
            return reduce(np.add, args)
        case "product":
            return reduce(np.multiply, args)
        case "/":
            return 1 / args[0]
        case "^":
            return np.power(*args)
        case "-":
            return -args[0]
        case "number":
            return np.float64(node.text)
        case "constant":
            return np.complex128(1j) if node.text in "ij" else np.float64(_CONSTANTS[node.text])
        case "call":
            try:
                return _FUNCTIONS[node.text](*args)
            except TypeError:  # it takes no complex number
                return _NAN
        case "either":
            return np.where(uniform("±" + node.text) < 0.35, args[1], args[0])
        case "quantity":
            unit = measure(node.text)
            return args[0] * unit.scale + unit.offset if unit else _NAN
    return args[0]


class Points:
    """Values for the unknowns. One that has none is free, and gets those that ``draw`` gives."""

    def __init__(self, draw: Callable[[Node], Array], values: Mapping[Node, Array] | None = None):
        self.draw, self.values = draw, dict(values or {})
        self.errors: dict[Node, Array] = {}
        self.valid: Array = np.ones(POINTS, dtype=bool)
        """The points at which the premises are true."""
        self.solved: set[Node] = set()
        self.branched = False
        """Whether some unknown was one of several roots."""
        self.memory: dict[Node, tuple[Array, Array]] = {}
        self.estimates: dict[Node, Array] = {}

    def __getitem__(self, unknown: Node) -> Array:
        return self.values[unknown] if unknown in self.values else self.draw(unknown)

    def but(self, values: Mapping[Node, Array]) -> Points:
        other = Points(self.draw, {**self.values, **values})
        other.errors = self.errors
        return other

    def value(self, node: Node) -> Array:
        if node.kind in UNKNOWNS or node.kind == "bound":
            return self[node]
        if node in self.memory:
            return self.memory[node][0]
        if node.kind in _BINDERS:
            return _BINDERS[node.kind](self, node)[0]
        return _operate(node, [self.value(arg) for arg in node.args])

    def quick(self, node: Node) -> Array:
        """The value alone, kept for other trees that share the node."""
        if (found := self.estimates.get(node)) is None:
            plain = node.args and node.kind not in UNKNOWNS and node.kind not in _BINDERS
            found = _operate(node, [*map(self.quick, node.args)]) if plain else self.value(node)
            self.estimates[node] = found
        return found

    def bounded(self, node: Node) -> tuple[Array, Array]:
        """The value and its error. What cancels to within its error is zero."""
        if (found := self.memory.get(node)) is None:
            found = self.memory[node] = self._bounded(node)
        return found

    def _bounded(self, node: Node) -> tuple[Array, Array]:
        if node.kind in UNKNOWNS or node.kind == "bound":
            return self[node], self.errors.get(node, 0.0)
        if node.kind in _BINDERS:
            value, error = _BINDERS[node.kind](self, node)
            return value, error + np.abs(value) * sum(
                np.nan_to_num(self.errors[u] / np.abs(self[u]))
                for u in node.unknowns
                if u in self.errors
            )
        known = self.memory.get
        pairs = [known(arg) or self.bounded(arg) for arg in node.args]
        args = [value for value, _ in pairs]
        value = _operate(node, args)
        if node.kind in ("-", "group") or (node.text.isdigit() and len(node.text) < 16):
            return value, pairs[0][1] if pairs else 0.0
        error = 0.0 if node.kind == "sum" else _EPSILON * np.abs(value)
        if node.kind == "product":
            error = error * len(args)
            if all(type(doubt) is float and not doubt for _, doubt in pairs):
                return value, error
            size, spread = abs(args[0]), pairs[0][1]
            for factor, doubt in pairs[1:]:
                more, exact = abs(factor), type(doubt) is float and not doubt
                spread = spread * more if exact else spread * (more + doubt) + size * doubt
                size = size * more
            return value, spread + error
        if node.kind == "/":
            size, doubt = abs(args[0]), 2 * pairs[0][1]
            return value, error + abs(value) * doubt / abs(size - doubt) if np.ndim(
                doubt
            ) or doubt else error
        if node.kind == "sum":
            doubts = [doubt for _, doubt in pairs if type(doubt) is not float or doubt]
            error = reduce(np.add, doubts, _EPSILON * reduce(np.add, map(abs, args)))
        else:
            for place, (arg, doubt) in enumerate(pairs):
                if not isinstance(doubt, float) or doubt:
                    up, down = (
                        _operate(node, [*args[:place], arg + step, *args[place + 1 :]])
                        for step in (2 * doubt, -2 * doubt)
                    )
                    error = error + np.fmax(np.fmax(abs(up - value), abs(down - value)), 0)
        if node.kind == "sum" or node.text in WAVES:
            lost = abs(value) <= 2 * error
            value = np.where(lost & (error < np.inf), 0.0, value) if lost.any() else value
        return value, error

    def each(self, node: Node) -> Array:
        """The value at each point, even where it is the same at them all."""
        return np.broadcast_to(self.bounded(node)[0], (POINTS,))


def _along(points: Points, node: Node, steps: Array) -> Array:
    """The steps, on an axis in front of any that the unknowns have; NaN if that is too much."""
    used = [points[part] for part in node.walk() if part in points.values]
    if len(steps) * math.prod(np.broadcast_shapes((POINTS,), *map(np.shape, used))) > _MOST_VALUES:
        steps = np.full(3, np.nan)
    return steps.reshape(-1, *[1] * max([1, *map(np.ndim, used)]))


_STEPS = np.linspace(-3.1, 3.1, 125)
_SHARES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
_WEIGHTS = (_STEPS[1] - _STEPS[0]) * np.pi * np.cosh(_STEPS) * _SHARES * _SHARES[::-1]


def _integral(points: Points, node: Node) -> tuple[Array, Array]:
    """Tanh-sinh quadrature, trusted where half of its nodes give nearly the same."""
    body, variable, low, high = node.args
    start, end = points.value(low), points.value(high)
    share, weight = _along(points, node, _SHARES), _along(points, node, _WEIGHTS)
    if np.all(np.isinf(start)) or np.all(np.isinf(end)):
        reach, weight = share / share[::-1], weight / share[::-1] ** 2
        middle = np.where(np.isinf(end), np.where(np.isinf(start), 0.0, start), end)
        ends = [(side, edge) for side, edge in ((-1, start), (1, end)) if np.all(np.isinf(edge))]
        pieces = [(middle + np.sign(e) * reach, side * np.sign(e) * weight) for side, e in ends]
    else:
        cuts = [start, *_corners(points, node, start, end), end]
        pieces = [(a + (b - a) * share, (b - a) * weight) for a, b in pairwise(cuts)]
    terms: Array = sum(points.but({variable: x}).value(body) * dx for x, dx in pieces)
    terms = np.where(~np.isfinite(terms) & (np.abs(share - 0.5) > 0.495), 0.0, terms)
    fine, coarse = terms.sum(axis=0), 2 * terms[::2].sum(axis=0)
    size = np.abs(terms).sum(axis=0)
    error = np.abs(fine - coarse) / 8 + np.abs(terms[0]) + np.abs(terms[-1]) + 1e-13 * size
    return np.where(error <= 1e-6 * size, fine, np.nan), error


def _corners(points: Points, node: Node, start: Array, end: Array) -> list[Array]:
    """Where an absolute value in the integrand turns, if one does, found by bisection."""
    body, variable = node.args[:2]
    turning = [part.args[0] for part in body.walk() if part.text in ("abs", "sign")]
    turning += [
        part.args[0].args[0]
        for part in body.walk()
        if part.text == "sqrt" and part.args[0].kind == "^"
    ]
    if not turning:
        return []
    low, high = start, end
    first = np.sign(points.but({variable: start + 1e-9 * (end - start)}).value(turning[0]))
    for _ in range(52):
        middle = (low + high) / 2
        same = np.sign(points.but({variable: middle}).value(turning[0])) == first
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return [low]


def _series(points: Points, node: Node) -> tuple[Array, Array]:
    """Up to 160 terms; an endless sum only if the last of those no longer count."""
    body, index, low, high = node.args
    start, end = points.value(low), points.value(high)
    steps = start + _along(points, node, np.arange(160.0))
    terms = np.where(steps > end, 0.0, points.but({index: steps}).value(body))
    total, size = terms.sum(axis=0), np.abs(terms).sum(axis=0)
    tail = np.abs(terms[-2:]).sum(axis=0)
    settled = (tail <= 1e-14 * size) & (end == np.round(end)) & (size > 0)
    return np.where(settled, total, np.nan), 1e-14 * size + 100 * tail


def _limit(points: Points, node: Node) -> tuple[Array, Array]:
    """Extrapolated from two sets of near points on each side, which must all agree."""
    body, variable, target = node.args
    goal, counts = points.value(target), np.arange(1.0, 8)
    weights = np.array([-((-1) ** n) * math.comb(7, n) for n in range(1, 8)])
    estimates, size = [], 0.0
    for side in {"+": [1], "-": [-1]}.get(node.text, [1] if np.all(np.isinf(goal)) else [1, -1]):
        for spacing in (0.004, 0.0061):
            gap = _along(points, node, side * spacing * counts)
            near = np.where(np.isinf(goal), np.sign(goal) / gap * 4, goal + gap)
            values = points.but({variable: near}).value(body) + 0 * near
            if len(gap) == len(weights) and (side > 0 or node.text or np.isfinite(values).any()):
                estimates.append((weights.reshape(gap.shape) * values).sum(axis=0))
                size = np.maximum(size, np.abs(values).max(axis=0))
    if not estimates:
        return _NAN, _NAN
    error = np.max([np.abs(other - estimates[0]) for other in estimates], axis=0) + 1e-10 * size
    return np.where(error <= 1e-7 * size, estimates[0], np.nan), error


_BINDERS = {"integral": _integral, "series": _series, "limit": _limit}
BINDERS = frozenset(_BINDERS)
