"""Real solutions of equations, to high precision: all those of one, or one of several at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp

from derive.prover.balls import Ball, Point, Undefined, ball, context, evaluate
from derive.prover.rough import rough
from derive.prover.statements import corners

MOST_ROOTS = 8
_POSITIVE = np.unique(
    np.concatenate([np.geomspace(1.03e-15, 1.03e15, 700), np.linspace(0.0123, 14.0123, 281)])
)
_REAL = np.concatenate([-_POSITIVE[::-1], _POSITIVE])


class Everywhere(Exception):
    """The equation holds whatever its unknown is."""


def roots(gap: sp.Expr, unknown: sp.Symbol, point: Point) -> Iterator[Ball]:
    """Candidates for where ``gap`` is zero, the nearest to 1 first. The caller verifies them."""
    with suppress(Undefined):
        if line := _as_line(gap, unknown):
            slope, offset = (evaluate(part, point) for part in line)
            if slope.sign:
                yield evaluate(line[1] / -line[0], point) if offset.sign else ball(0)
            elif not offset.sign:
                raise Everywhere
            return
        yield from _scan(gap, unknown, point)


@lru_cache(maxsize=4096)
def derivative(expression: sp.Expr, symbol: sp.Symbol) -> sp.Expr:
    return expression.diff(symbol).replace(sp.DiracDelta, lambda *_: sp.S.Zero)


@lru_cache(maxsize=4096)
def _as_line(gap: sp.Expr, unknown: sp.Symbol) -> tuple[sp.Expr, sp.Expr] | None:
    if any(unknown in node.free_symbols for node in gap.atoms(sp.Function, sp.Integral, sp.Limit)):
        return None
    offset, rest = gap.as_independent(unknown, as_Add=True)
    slope, rest = rest.as_independent(unknown, as_Add=False)
    if rest == unknown:
        return slope, offset
    top = gap.as_numer_denom()[0]
    slope = derivative(top, unknown)
    return None if unknown in slope.free_symbols else (slope, top.xreplace({unknown: sp.S.Zero}))


def _scan(gap: sp.Expr, unknown: sp.Symbol, point: Point) -> Iterator[Ball]:
    """Crossings of zero, and the turning points and corners at which it may only be touched."""
    floats = {symbol: np.float64(known.value) for symbol, known in point.items()}

    def along(expression: sp.Expr) -> Callable[[Any], Any]:
        return lambda x: rough(expression, {**floats, unknown: x}) + 0 * x

    def is_zero(x: Ball) -> bool:
        with suppress(Undefined):
            return not evaluate(gap, {**point, unknown: x}).sign
        return False

    if is_zero(ball("0.7310585")) and is_zero(ball("2.6854520")) and not gap.has(sp.Abs):
        raise Everywhere
    grid = _POSITIVE if unknown.is_positive else _REAL
    special = [c for c in corners(gap) if unknown in c.free_symbols]
    special += [] if gap.has(sp.Integral, sp.Limit) else [derivative(gap, unknown)]
    marks = [(x, guide) for guide in special for x in _crossings(along(guide), grid)]
    beside = [x * (1 + side) for x, _ in marks for side in (-1e-7, 1e-7)]
    candidates = [(x, gap) for x in _crossings(along(gap), np.unique([*grid, *beside]))]
    for x, guide in marks:
        here, *nearby = np.abs(along(gap)(x * np.array([1, 0.999, 1.001])))
        if not here > 1e-3 * np.fmax(*nearby):
            candidates.append((x, guide))
    if not unknown.is_positive and is_zero(ball(0)):
        yield ball(0)
    seen: list[float] = []
    for x, guide in sorted(candidates, key=lambda found: abs(np.log(abs(found[0])))):
        if any(abs(x - other) < 1e-7 * abs(x) for other in seen):
            continue
        with suppress(Undefined):
            if is_zero(root := _refine(guide, unknown, point, x)):
                seen.append(x)
                yield root


def _crossings(function: Callable[[Any], Any], grid: Any) -> list[float]:
    """Where the function changes sign on the grid, narrowed down together to double precision."""
    with np.errstate(all="ignore"):
        signs = np.sign(function(grid))
        cells = np.flatnonzero((signs[:-1] * signs[1:] < 0) & (grid[:-1] * grid[1:] > 0))
        cells = cells[np.argsort(np.abs(np.log(np.abs(grid[cells]))))[:MOST_ROOTS]]
        low, high, rows = grid[cells], grid[cells + 1], np.arange(len(cells))
        for _ in range(7 if len(cells) else 0):
            fine = np.linspace(low, high, 129, axis=1)
            turned = np.maximum(np.argmax(np.sign(function(fine)) != signs[cells, None], axis=1), 1)
            low, high = fine[rows, turned - 1], fine[rows, turned]
    return [float(x) for x in high]


def _refine(gap: sp.Expr, unknown: sp.Symbol, point: Point, start: float) -> Ball:
    """The root near ``start``, in a ball across which the sign is seen to change."""
    mp = context()

    def at(x: Any) -> Ball:
        return evaluate(gap, {**point, unknown: ball(x)})

    simple = Fraction(start).limit_denominator(1000)
    x = mp.mpf(simple.numerator) / simple.denominator
    if abs(x - start) > 1e-5 * abs(start) or at(x).sign:
        before, x = mp.mpf(start) * (1 + 1e-12), mp.mpf(start)
        earlier = at(before)
        for _ in range(12):
            now = at(x)
            if not now.sign or now.value == earlier.value:
                break
            step = now.value * (x - before) / (now.value - earlier.value)
            before, earlier, x = x, now, x - step
    for closeness in (1e-43, 1e-36, 1e-27, 1e-18, 1e-13):
        reach = abs(x) * closeness
        if at(x - reach).sign * at(x + reach).sign < 0:
            return ball(x, float(reach))
    raise Undefined


def solve_together(
    gaps: Sequence[sp.Expr], start: dict[sp.Symbol, float], point: Point
) -> dict[sp.Symbol, Ball] | None:
    """A common root of several equations, by damped Gauss-Newton steps from ``start``."""
    unknowns = list(start)
    slopes = [[derivative(gap, unknown) for unknown in unknowns] for gap in gaps]
    floats = {symbol: np.float64(known.value) for symbol, known in point.items()}

    def linearise(x: Any) -> tuple[Any, Any]:
        values = {**floats, **dict(zip(unknowns, x, strict=True))}
        jacobian = np.array([[rough(slope, values) for slope in row] for row in slopes])
        return jacobian, residual(x)

    def residual(x: Any) -> Any:
        values = {**floats, **dict(zip(unknowns, x, strict=True))}
        return np.array([rough(gap, values) for gap in gaps])

    x = np.array(list(start.values()))
    positive = np.array([bool(unknown.is_positive) for unknown in unknowns])
    with np.errstate(all="ignore"):
        for _ in range(60):
            jacobian, now = linearise(x)
            weights = 1 / (np.linalg.norm(jacobian, axis=1) + 1e-300)
            if not np.isfinite([*jacobian.flat, *(now * weights)]).all():
                return None
            inverse = np.linalg.pinv(jacobian * weights[:, None], rcond=1e-11) * weights
            step = inverse @ now
            if np.linalg.norm(step) <= 1e-11 * np.linalg.norm(x):
                return _polish(gaps, dict(zip(unknowns, x - step, strict=True)), inverse, point)
            for share in 0.5 ** np.arange(12):
                trial = np.where(positive, np.maximum(x - share * step, x / 8), x - share * step)
                if np.linalg.norm(residual(trial) * weights) < np.linalg.norm(now * weights):
                    x = trial
                    break
            else:
                break
    return _polish(gaps, dict(zip(unknowns, x, strict=True)), None, point)


def _polish(
    gaps: Sequence[sp.Expr], near: dict[sp.Symbol, float], inverse: Any, point: Point
) -> dict[sp.Symbol, Ball] | None:
    """Simple fractions if they solve the equations, as at a tangency; else iterative refinement."""
    mp = context()
    with suppress(Undefined):
        simple = {s: Fraction(x).limit_denominator(100) for s, x in near.items()}
        values = {s: ball(mp.mpf(f.numerator) / f.denominator) for s, f in simple.items()}
        with suppress(Undefined):
            if not any(evaluate(gap, {**point, **values}).sign for gap in gaps):
                return values
        values = {s: ball(float(x)) for s, x in near.items()}
        for _ in range(0 if inverse is None else 8):
            left = [evaluate(gap, {**point, **values}) for gap in gaps]
            if not any(gap.sign for gap in left):
                errors = 1e3 * np.abs(inverse) @ [gap.error for gap in left]
                return {
                    s: ball(v.value, e) for (s, v), e in zip(values.items(), errors, strict=True)
                }
            steps = inverse @ [float(gap.value) for gap in left]
            values = {
                s: ball(v.value - float(step))
                for (s, v), step in zip(values.items(), steps, strict=True)
            }
    return None
