"""Evaluates formulas at many points at once, in double precision. NaN means no sure value."""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special

from thalweg.check.latex.measures import measure
from thalweg.check.syntax import Node

POINTS = 24


@dataclass(frozen=True)
class Reading:
    """One way to take what a formula leaves unsaid."""

    in_si: bool = True
    """Whether numbers are converted by their units, or taken as they stand."""
    degrees: bool = False
    log_base: float = np.e


@lru_cache(maxsize=4096)
def chance(seed: str) -> Any:
    """A number between 0 and 1 for each point, the same on every run."""
    return np.random.default_rng(zlib.crc32(seed.encode(errors="replace"))).random(POINTS)


@lru_cache(maxsize=4096)
def drawn(symbol: str) -> Any:
    """Positive values of three digits: near 1 at the first points, further off at the last."""
    if symbol.startswith("#"):
        return 2 + np.floor(9 * chance(symbol))
    values = 10 ** ((2 * chance(symbol) - 1) * np.linspace(0.4, 1.3, POINTS))
    return np.array([float(f"{value:.3g}") for value in values])


@dataclass
class State:
    """Values for the symbols. One that has none is free, and gets values drawn for it."""

    reading: Reading = field(default_factory=Reading)
    values: dict[str, Any] = field(default_factory=dict)
    nudges: Mapping[str, float] = field(default_factory=dict)
    """Amounts to add to printed numbers, by their digits."""

    def __getitem__(self, symbol: str) -> Any:
        return self.values[symbol] if symbol in self.values else drawn(symbol)

    def but(self, values: Mapping[str, Any]) -> State:
        return State(self.reading, {**self.values, **values}, self.nudges)


_WAVES: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("sin", "cos", "tan")},
    "cot": lambda x: 1 / np.tan(x),
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
}
_ARCS: dict[str, Callable[..., Any]] = {
    **{"a" + name: getattr(np, "arc" + name) for name in ("sin", "cos", "tan")},
    "acot": lambda x: np.arctan(1 / x),
}
ANGULAR = frozenset([*_WAVES, *_ARCS])
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{
        name: getattr(np, name)
        for name in "sqrt cbrt exp abs sign sinh cosh tanh log10 log2".split()
    },
    **{"a" + name: getattr(np, "arc" + name) for name in ("sinh", "cosh", "tanh")},
    "ln": np.log,
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
    "min": lambda *values: np.min(np.broadcast_arrays(*values), axis=0),
    "max": lambda *values: np.max(np.broadcast_arrays(*values), axis=0),
    "factorial": lambda x: special.gamma(x + 1),
    "binomial": special.binom,
}
_SIGNS = np.where(np.arange(POINTS) % 2, -1.0, 1.0)


def value(node: Node, state: State) -> Any:
    """To be called with NumPy's warnings off."""
    kind, args = node.kind, node.args
    if kind == "name":
        return np.float64(np.pi) if node.text == "pi" else state[node.text]
    if kind == "number":
        return np.float64(float(node.text) + state.nudges.get(node.text, 0.0))
    if kind in ("sum", "product"):
        total = value(args[0], state)
        for arg in args[1:]:
            total = total + value(arg, state) if kind == "sum" else total * value(arg, state)
        return total
    if kind == "call":
        return _call(node, state)
    if kind == "infinity":
        return np.float64(np.inf)
    first = value(args[0], state)
    match kind:
        case "/":
            return 1 / first
        case "^":
            return np.power(first, value(args[1], state))
        case "-":
            return -first
        case "±" | "∓":
            return first * (_SIGNS if kind == "±" else -_SIGNS)
        case "either":
            return first * np.where(chance("±" + node.text) < 0.3, -1, 1)
        case "unit":
            return _measured(first, node.text, state.reading)
    return first


def _measured(number: Any, unit: str, reading: Reading) -> Any:
    size = measure(unit)
    assert size
    converted = not reading.degrees if unit == "°" else reading.in_si
    return number * size.scale + size.offset if converted else number


def _call(node: Node, state: State) -> Any:
    name = node.text
    if name in _BINDING:
        return _BINDING[name](state, *node.args)
    args = [value(arg, state) for arg in node.args]
    angle = np.pi / 180 if state.reading.degrees else 1.0
    if name in _WAVES:
        return _WAVES[name](args[0] * angle)
    if name in _ARCS:
        return _ARCS[name](args[0]) / angle
    if name == "log":
        return np.log(args[0]) / np.log(state.reading.log_base)
    return _FUNCTIONS[name](*args) if name in _FUNCTIONS else np.float64("nan")


def magnitude(node: Node, state: State) -> Any:
    """The size that the value would have if no terms cancelled, which scales its rounding error."""
    if node.kind in ("sum", "group", "-", "±", "∓"):
        return sum(magnitude(arg, state) for arg in node.args)
    if node.kind == "product":
        return math.prod(magnitude(arg, state) for arg in node.args)
    if node.kind == "^" and node.args[1].kind == "number":
        return magnitude(node.args[0], state) ** float(node.args[1].text)
    return np.abs(value(node, state)) + 1e-5 * (
        node.kind == "call" and node.text != "exp" and node.text != "sqrt"
    )


def _along(state: State, body: Node, steps: Any) -> Any:
    """The steps, on an axis in front of any that the body's symbols have."""
    axes = max((np.ndim(state[name]) for name in body.names), default=1)
    return steps.reshape(-1, *[1] * max(axes, 1))


_STEPS = np.linspace(-3.1, 3.1, 105)
_SHARES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
_WEIGHTS = (_STEPS[1] - _STEPS[0]) * np.pi * np.cosh(_STEPS) * _SHARES * _SHARES[::-1]
_MOST_VALUES = 3_000_000


def _integral(state: State, body: Node, variable: Node, low: Node, high: Node) -> Any:
    """Tanh-sinh quadrature, trusted where half of its nodes give nearly the same."""
    start, end = value(low, state), value(high, state)
    whole = Node("sum", 0, "", (body, low, high))
    if max((np.size(state[name]) for name in whole.names), default=1) * len(_STEPS) > _MOST_VALUES:
        return np.float64("nan")
    share, weight = _along(state, whole, _SHARES), _along(state, whole, _WEIGHTS)
    if np.all(np.isinf(start)) or np.all(np.isinf(end)):
        reach, weight = share / share[::-1], weight / share[::-1] ** 2
        middle = (
            0.0 if np.all(np.isinf(start) & np.isinf(end)) else np.where(np.isinf(end), start, end)
        )
        ends = [(side, edge) for side, edge in ((-1, start), (1, end)) if np.all(np.isinf(edge))]
        pieces = [(middle + np.sign(e) * reach, side * np.sign(e) * weight) for side, e in ends]
    else:
        pieces = [(start + (end - start) * share, (end - start) * weight)]
    terms: Any = sum(value(body, state.but({variable.text: x})) * dx for x, dx in pieces)
    terms = np.where(~np.isfinite(terms) & (np.abs(share - 0.5) > 0.495), 0.0, terms)
    fine, coarse = terms.sum(axis=0), 2 * terms[::2].sum(axis=0)
    size = np.abs(terms).sum(axis=0)
    settled = (np.abs(fine - coarse) <= 1e-5 * size) & (np.abs(terms[0]) <= 1e-7 * size)
    return np.where(settled, fine, np.nan)


def _sum(state: State, body: Node, index: Node, low: Node, high: Node) -> Any:
    """Up to 160 terms; an endless sum only if the last of those no longer count."""
    start, end = value(low, state), value(high, state)
    whole = Node("sum", 0, "", (body, low, high))
    if max((np.size(state[name]) for name in whole.names), default=1) * 160 > _MOST_VALUES:
        return np.float64("nan")
    steps = start + _along(state, whole, np.arange(160.0))
    terms = np.where(steps <= end, value(body, state.but({index.text: steps})), 0.0)
    total = terms.sum(axis=0)
    settled = np.abs(terms[-2:]).sum(axis=0) <= 1e-13 * np.abs(total)
    settled &= np.abs(terms).max(axis=0) <= 1e4 * np.abs(total)
    return np.where(settled & (end == np.round(end)), total, np.nan)


def _limit(state: State, body: Node, variable: Node, target: Node) -> Any:
    """Extrapolated from two sets of near points, which must agree."""
    goal = value(target, state)
    estimates = []
    for spacing in (0.004, 0.0061):
        counts = np.arange(1.0, 8)
        gap = _along(state, Node("sum", 0, "", (body, target)), spacing * counts)
        near = np.where(np.isinf(goal), np.sign(goal) / gap * 4, goal + gap)
        weights = (-((-1) ** counts) * special.binom(7, counts)).reshape(gap.shape)
        estimates.append((weights * value(body, state.but({variable.text: near}))).sum(axis=0))
    fine, coarse = estimates
    agreed = np.abs(fine - coarse) <= 2e-8 * np.abs(fine)
    return np.where(np.abs(fine) + np.abs(coarse) < 1e-9, 0.0, np.where(agreed, fine, np.nan))


_BINDING: dict[str, Callable[..., Any]] = {"integral": _integral, "sum": _sum, "limit": _limit}
