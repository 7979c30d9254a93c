"""Finds points at which several equations hold together, on whichever branches they have."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from thalweg.check.review import trees
from thalweg.check.review.floats import POINTS, Reading, State, chance, drawn, magnitude, value
from thalweg.check.review.lowering import Lowered
from thalweg.check.syntax import Node

EXACT = 2e-8
_HALF = np.unique([*np.geomspace(1.03e-7, 1.03e8, 76), *np.linspace(0.113, 12.113, 40)])
_GRID = np.concatenate([-_HALF[::-1], _HALF])[:, None]
_COLUMNS = np.arange(POINTS)
_Step = tuple[str, Node, bool]
"""A symbol, a formula, and whether the symbol is a root of it and not its value."""


def miss(equation: Lowered, state: State) -> Any:
    """How far the sides are apart at each point, as a share of the size of their terms."""
    left, right = value(equation.left, state), value(equation.right, state)
    gap, size = left - right, magnitude(equation.left, state) + magnitude(equation.right, state)
    if equation.left.text != "0" != equation.right.text:
        size = np.minimum(size, 20 * (np.abs(left) + np.abs(right)) + 1e-5 * size)
    shares = np.where(np.isfinite(size), np.where(gap == 0, 0.0, gap / size), np.nan)
    return np.broadcast_to(shares, (POINTS,))


class System:
    """Equations, and an order in which to solve them."""

    def __init__(self, equations: Sequence[Lowered]) -> None:
        self.equations = equations
        self.steps: list[_Step] = []
        self.core: list[Node] = []
        """Gaps that must be closed together."""
        pending = [(equation.left, equation.right) for equation in equations]
        while pending and self._eliminate(pending):
            pass
        self.core = [trees.add(left, trees.minus(right)) for left, right in pending]

    def _eliminate(self, pending: list[tuple[Node, Node]]) -> bool:
        pending[:] = [pair for pair in pending if _symbols(*pair)]
        choices = [
            (
                len(symbols) > 1,
                symbol not in (left.text, right.text),
                place,
                _slopes(symbol),
                symbol,
            )
            for place, (left, right) in enumerate(pending)
            for symbols in [_symbols(left, right)]
            for symbol in symbols
        ]
        for *_, place, _, symbol in sorted(choices):
            if (found := trees.isolate(*pending[place], symbol)) and found.size < trees.LARGEST:
                if pending[place][1].text == "0" and _divides_out(*pending[place], symbol):
                    continue
                del pending[place]
                values = {symbol: found}
                pending[:] = [
                    (trees.substitute(a, values), trees.substitute(b, values)) for a, b in pending
                ]
                self.steps.append((symbol, found, False))
                return True
        if idle := [pair for pair in pending if len(self.equations) > 1 and _is_identity(*pair)]:
            pending[:] = [pair for pair in pending if pair not in idle]
            return True
        for *_, place, _, symbol in sorted(choices):
            alone = sum(symbol in _symbols(*pair) for pair in pending) == 1
            if alone and not _divides_out(*pending[place], symbol):
                left, right = pending.pop(place)
                self.steps.append((symbol, trees.add(left, trees.minus(right)), True))
                return True
        return False

    def solve(self, reading: Reading, nudges: Mapping[str, float], whole: frozenset[str]) -> State:
        """Symbols in ``whole`` count terms. Every solved symbol is NaN where any equation fails."""
        state = State(reading, {symbol: drawn("#" + symbol) for symbol in whole}, nudges)
        if any(node.size > 3 * trees.LARGEST for node in [*self.core, *(s[1] for s in self.steps)]):
            return state.but(dict.fromkeys(_symbols(*self.core), np.full(POINTS, np.nan)))
        if self.core and not any(n.text == "integral" for gap in self.core for n in gap.walk()):
            state.values |= _newton(self.core, state)
        for symbol, formula, implicit in reversed(self.steps):
            found = root(formula, symbol, state) if implicit else value(formula, state)
            state.values[symbol] = np.broadcast_to(found, (POINTS,))
        good = np.ones(POINTS, dtype=bool)
        for equation in self.equations:
            good &= np.abs(miss(equation, state)) < EXACT
        state.values["@good"] = good
        return state


def _is_identity(left: Node, right: Node) -> bool:
    """As a premise is once another that says the same is put in. Its "roots" would be noise."""
    shares = miss(Lowered(left, right), State())
    return bool(np.sum(np.abs(shares) < 1e-11) >= max(3, 0.9 * np.isfinite(shares).sum()))


def _divides_out(left: Node, right: Node, symbol: str) -> bool:
    """Whether it is a mere factor, as ρ is in ρ (V - 2u) = 0, while other symbols are not."""
    if len(_symbols(left, right)) < 2:
        return False
    equation, state = Lowered(left, right), State()
    before = miss(equation, state)
    change = np.abs(miss(equation, state.but({symbol: state[symbol] * 1.07})) - before)
    return bool(np.nanmax(change, initial=0) < 1e-11 and np.any(np.abs(before) < 0.999))


def _symbols(*nodes: Node) -> set[str]:
    return {name for node in nodes for name in node.names if not name.startswith("@")}


def _slopes(symbol: str) -> int:
    """Slopes and values at a point are solved for first, since they may take either sign."""
    return -symbol.count("/d(") - symbol.count("[")


def root(gap: Node, symbol: str, state: State) -> Any:
    """One root for each point, taken by chance from among those that a grid brackets."""

    if any(
        n.kind == "call" and n.text in ("integral", "sum") and symbol in n.names for n in gap.walk()
    ):
        return np.full(POINTS, np.nan)

    def at(x: Any) -> Any:
        return np.broadcast_to(value(gap, state.but({symbol: x})), (len(x), POINTS))

    gaps = at(_GRID)
    crossing = gaps[:-1] * gaps[1:] <= 0
    crossing &= np.minimum(np.abs(gaps[:-1]), np.abs(gaps[1:])) < np.inf
    if not crossing.any():
        return np.full(POINTS, np.nan)
    rows = np.arange(len(crossing))[:, None]
    liking = (rows * 0.618 * (1 + _COLUMNS) + chance(symbol)) % 1 + 0.35 * (_GRID[:-1] > 0)
    liking = liking + (np.abs(_GRID[:-1]) < 13) * 0.3 + 1
    cell = np.argmax(crossing * liking, axis=0)
    low, high = _GRID[cell, 0], _GRID[cell + 1, 0]
    for _ in range(6):
        xs = np.linspace(low, high, 17)
        ys = at(xs)
        first = np.argmax(ys[:-1] * ys[1:] <= 0, axis=0)
        low, high = xs[first, _COLUMNS], xs[first + 1, _COLUMNS]
    below, above = ys[first, _COLUMNS], ys[first + 1, _COLUMNS]
    found = np.where(below == above, low, low - below * (high - low) / (above - below))
    return np.where(crossing.any(axis=0), np.where(np.abs(found) < 1e-14, 0.0, found), np.nan)


def _newton(gaps: list[Node], state: State) -> dict[str, Any]:
    """Least-norm Newton steps from the drawn values, at every point at once."""
    symbols = sorted(_symbols(*gaps))
    x = np.array([state[symbol] for symbol in symbols])
    probes = np.vstack([np.zeros(len(symbols)), np.eye(len(symbols))]).T[:, :, None]
    for _ in range(14):
        scale = np.abs(x) + 1e-9
        trial = state.but(
            dict(zip(symbols, x[:, None] + 1e-7 * probes * scale[:, None], strict=True))
        )
        found = np.array([value(gap, trial) for gap in gaps])
        found = np.nan_to_num(found, posinf=0, neginf=0).clip(-1e100, 1e100)
        slopes = np.moveaxis((found[:, 1:] - found[:, :1]) * 1e7, -1, 0)
        weights = 1 / (np.linalg.norm(slopes, axis=2, keepdims=True) + 1e-100)
        step = np.linalg.pinv(slopes * weights, rcond=1e-6) @ (found[:, 0].T[:, :, None] * weights)
        x = x - step[:, :, 0].T * scale
        if np.median(np.abs(step).max(axis=1)) < 1e-12:
            break
    return dict(zip(symbols, x, strict=True))
