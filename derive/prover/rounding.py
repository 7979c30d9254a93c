"""Allows for the rounding of printed decimals, constant by constant."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import sympy as sp

from derive.prover.balls import Ball, Point, Undefined, difference, evaluate
from derive.prover.statements import Comparison

_FAR = 12
"""Units in the last place past which a decimal is wrong even if its neighbours could hide it."""


@dataclass(frozen=True)
class Rounded:
    """An equation whose newly computed decimals stand as symbols.

    Each is allowed less than one unit in its last place, which covers truncation too.
    """

    options: tuple[Comparison, ...]
    decimals: Mapping[sp.Symbol, tuple[sp.Rational, sp.Rational]]
    """Each symbol's printed value, and the unit of its last place."""

    def explains(self, point: Point) -> bool:
        """Whether some rounding of the decimals makes the equation true at this point."""
        return any(self._explains(option, point) for option in self.options)

    def _explains(self, option: Comparison, point: Point) -> bool:
        try:
            side = self._gap(option, point, {}).sign
            moves = {
                decimal: min(
                    (1, -1), key=lambda m: side * self._gap(option, point, {decimal: m}).value
                )
                for decimal in self.decimals
            }
            return self._gap(option, point, moves).sign == -side
        except Undefined:
            return True

    def misprint(self, points: Sequence[Point]) -> tuple[float, float] | None:
        """A decimal, and the far-off value that it needs for the equation to hold at all points.

        Rounding could explain each point alone while no one rounding explains them all.
        """
        if len(self.options) > 1 or len(points) < len(self.decimals) + 3:
            return None
        (option,) = self.options
        shifts = np.zeros(len(self.decimals))

        def gaps(moves: Sequence[float] | np.ndarray) -> np.ndarray:
            moved = dict(zip(self.decimals, moves, strict=True))
            return np.array([float(self._gap(option, point, moved).value) for point in points])

        with suppress(Undefined, np.linalg.LinAlgError):
            for _ in range(4):
                now = gaps(shifts)
                nudged = [(gaps(shifts + 1e-3 * row) - now) * 1e3 for row in np.eye(len(shifts))]
                scale = np.linalg.norm(nudged, axis=0) + 1e-300
                shifts -= np.linalg.lstsq((nudged / scale).T, now / scale, rcond=1e-7)[0]
            worst = int(np.argmax(np.abs(shifts)))
            printed, unit = (float(number) for number in list(self.decimals.values())[worst])
            change = shifts[worst] * unit
            exact = np.max(np.abs(gaps(shifts) / scale)) < 1e-6
            if exact and abs(shifts[worst]) > _FAR and abs(change) > 0.05 * abs(printed):
                return printed, printed + change
        return None

    def _gap(self, option: Comparison, point: Point, moves: Mapping[sp.Symbol, float]) -> Ball:
        values = {
            symbol: evaluate(printed + sp.Rational(float(moves.get(symbol, 0))) * unit, {})
            for symbol, (printed, unit) in self.decimals.items()
        }
        return difference(option, {**point, **values})
