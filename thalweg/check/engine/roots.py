"""Solves equations that cannot be rearranged, at every point at once."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

import numpy as np

from thalweg.check.engine.values import POINTS, Array, Points, uniform
from thalweg.check.parse.tree import Node

_HALF = np.unique([*np.geomspace(1.03e-10, 1.03e10, 90), *np.linspace(0.113, 12.113, 40)])
_GRID = np.concatenate([-_HALF[::-1], _HALF])[:, None]
_COLUMNS = np.arange(POINTS)
_LADDER = 10.0 ** np.arange(-15, -3)[:, None]
_HIGHEST_DEGREE = 12
_ONE = np.ones((1, POINTS))

Polynomial = Array
"""Its coefficients at each point, the constant first."""


class _NoPolynomial(Exception):
    pass


def root(
    gap: Node, unknown: Node, points: Points, positive: bool, seed: str
) -> tuple[Array, Array, bool]:
    """One root at each point, taken at random; its error; and whether there were several."""
    try:
        found = _real_roots(_ratio(gap, unknown, points)[0])
        found = np.where(np.isfinite(points.but({unknown: found}).value(gap)), found, np.nan)
        usable = (found > 0) if positive else np.isfinite(found)
        chosen = found[_pick(usable, found, seed), _COLUMNS]
    except (_NoPolynomial, np.linalg.LinAlgError):
        chosen, usable = _scan(gap, unknown, points, positive, seed)
    # A double root is found to half the digits, so a round value that does as well replaces it.
    digits = 10.0 ** (4 - np.floor(np.log10(np.abs(chosen))))
    for simple in (np.round(chosen * digits) / digits, np.where(abs(chosen) < 1e-12, 0.0, chosen)):
        residual, noise = points.but({unknown: simple}).bounded(gap)
        chosen = np.where(np.abs(residual) <= noise, simple, chosen)
    residual, noise = points.but({unknown: chosen}).bounded(gap)
    steps = _LADDER * np.where(chosen == 0, 1.0, np.abs(chosen))
    moved = np.abs(points.but({unknown: chosen + steps}).value(gap) - residual) + 0 * steps
    error = steps[np.argmax(moved > 2 * noise, axis=0), _COLUMNS]
    return chosen, error, bool(np.any(usable.sum(axis=0) > 1))


def _pick(usable: Array, places: Array, seed: str) -> Array:
    """A row for each point, at random but most often a small positive one."""
    rows = np.arange(len(usable))[:, None]
    liking = (rows * 0.618 * (1 + _COLUMNS) + uniform(seed)) % 1 + 1
    return np.argmax(usable * (liking + 0.3 * (places > 0) + 0.3 * (np.abs(places) < 13)), axis=0)


def _plus(a: Polynomial, b: Polynomial) -> Polynomial:
    rows = max(len(a), len(b))
    a, b = (np.vstack([p, np.zeros((rows - len(p), POINTS))]) for p in (a, b))
    return np.where(np.abs(a + b) < 1e-14 * np.abs(a), 0.0, a + b)


def _times(a: Polynomial, b: Polynomial) -> Polynomial:
    if a is _ONE or b is _ONE:
        return b if a is _ONE else a
    if len(a) + len(b) > _HIGHEST_DEGREE + 2:
        raise _NoPolynomial
    total = np.zeros((len(a) + len(b) - 1, POINTS))
    for degree, coefficient in enumerate(a):
        total[degree : degree + len(b)] += coefficient * b
    return total


def _ratio(node: Node, unknown: Node, points: Points) -> tuple[Polynomial, Polynomial]:
    """The node as a ratio of polynomials in the unknown."""
    if unknown not in node.unknowns:
        if np.iscomplexobj(value := points.each(node)):
            raise _NoPolynomial
        return value * _ONE, _ONE
    if node is unknown:
        return np.vstack([0 * _ONE, _ONE]), _ONE
    if node.kind == "^" and not node.args[1].unknowns:
        exponent = points.each(node.args[1])[0]
        if not (abs(exponent) <= _HIGHEST_DEGREE and exponent == round(exponent.real)):
            raise _NoPolynomial
        parts = _ratio(node.args[0], unknown, points)[:: 1 if exponent > 0 else -1]
        top, bottom = (reduce(_times, [part] * int(abs(exponent)), _ONE) for part in parts)
        return top, bottom
    if node.kind not in ("sum", "product", "-", "/", "group"):
        raise _NoPolynomial
    (top, bottom), *rest = (_ratio(arg, unknown, points) for arg in node.args)
    for above, below in rest:
        if node.kind == "sum" and np.array_equal(bottom, below):
            top = _plus(top, above)
            continue
        top = (
            _plus(_times(top, below), _times(above, bottom))
            if node.kind == "sum"
            else _times(top, above)
        )
        bottom = _times(bottom, below)
    return (bottom, top) if node.kind == "/" else (-top if node.kind == "-" else top, bottom)


def _real_roots(polynomial: Polynomial) -> Array:
    while len(polynomial) > 1 and not np.any(np.abs(polynomial[-1]) > 0):
        polynomial = polynomial[:-1]
    degree, monic = len(polynomial) - 1, polynomial[:-1] / polynomial[-1]
    if degree < 2:
        return -monic if degree else np.nan * _ONE
    known = np.isfinite(monic).all(axis=0)
    companion = np.tile(np.eye(degree, k=-1), (POINTS, 1, 1))
    companion[:, :, -1] = -np.where(known, monic, 0.0).T
    found = np.linalg.eigvals(companion).T
    found = np.where(known & (np.abs(found.imag) <= 1e-3 * np.abs(found)), found.real, np.nan)
    slopes = polynomial[1:] * np.arange(1, degree + 1)[:, None]
    for _ in range(2):
        above, below = (
            np.polynomial.polynomial.polyval(found, p, False) for p in (polynomial, slopes)
        )
        found = found - np.where(np.abs(above / below) < 1e-9 * np.abs(found), above / below, 0.0)
    return found


def _scan(
    gap: Node, unknown: Node, points: Points, positive: bool, seed: str
) -> tuple[Array, Array]:
    """Narrows one cell of a grid in which the gap crosses zero, or dips as if to touch it."""

    def at(x: Array) -> Array:
        return np.broadcast_to(np.real(points.but({unknown: x}).value(gap)), (len(x), POINTS))

    grid = _GRID[len(_HALF) :] if positive else _GRID
    gaps = at(grid)
    sizes = np.abs(gaps)
    crossing = (gaps[:-2] * gaps[1:-1] < 0) & (sizes[:-2] < np.inf)
    dips = (sizes[1:-1] < 0.9 * np.minimum(sizes[:-2], sizes[2:])) & (gaps[:-2] * gaps[2:] > 0)
    usable = crossing | (dips & ~np.roll(crossing, -1, axis=0) & (positive | ~crossing.any(axis=0)))
    cell = _pick(usable, grid[:-2], seed)
    crosses = crossing[cell, _COLUMNS]
    low, high = grid[cell, 0], grid[cell + np.where(crosses, 1, 2), 0]
    for _ in range(8 if usable.any() else 1):
        xs = np.linspace(low, high, 17)
        ys = at(xs)
        turns = ys[:-1] * ys[1:] <= 0
        crosses = turns.any(axis=0)
        lowest = np.argmin(np.nan_to_num(np.abs(ys[1:-1]), nan=np.inf), axis=0)
        first = np.where(crosses, np.argmax(turns, axis=0), lowest)
        last = first + np.where(crosses, 1, 2)
        low, high = xs[first, _COLUMNS], xs[last, _COLUMNS]
    below, above = ys[first, _COLUMNS], ys[last, _COLUMNS]
    share = np.where(crosses & (below != above), below / (below - above), 0.5)
    return np.where(usable.any(axis=0), low + share * (high - low), np.nan), usable


def newton(gaps: Sequence[Node], unknowns: Sequence[Node], points: Points) -> tuple[Array, Array]:
    """Least-norm Newton steps from the drawn values: a row for each unknown, and its error."""
    x = np.array([np.real(points[unknown]) for unknown in unknowns])
    own = [[i for i, unknown in enumerate(unknowns) if unknown in gap.unknowns] for gap in gaps]
    lanes = POINTS if len(gaps) < 30 else 6
    step = np.zeros_like(x)
    for _ in range(30):
        scale = np.abs(x) + 1e-9
        slopes, residuals = np.zeros((POINTS, len(gaps), len(x))), np.zeros((POINTS, len(gaps), 1))
        for row, (gap, columns) in enumerate(zip(gaps, own, strict=True)):
            probes = 1e-7 * np.eye(len(columns) + 1)[1:, :, None]
            moved = {
                unknowns[i]: x[i] + probe * scale[i]
                for i, probe in zip(columns, probes, strict=True)
            }
            found = np.real(points.but(moved).value(gap)) + np.zeros((len(columns) + 1, POINTS))
            found = np.nan_to_num(found, posinf=0, neginf=0).clip(-1e100, 1e100)
            slope = (found[1:] - found[0]) * 1e7
            weight = 1 / (np.linalg.norm(slope, axis=0) + 1e-100)
            slopes[:, row, columns], residuals[:, row, 0] = (slope * weight).T, found[0] * weight
        slopes, across = slopes[:lanes], slopes[:lanes].transpose(0, 2, 1)
        damped = slopes @ across + 1e-12 * np.eye(len(gaps))
        step[:, :lanes] = (across @ np.linalg.solve(damped, residuals[:lanes]))[:, :, 0].T
        x = x - (step := step.clip(-10, 10)) * scale
        if np.median(np.abs(step[:, :lanes]).max(axis=0)) < 1e-14:
            break
    settled = np.abs(step).max(axis=0) < 1e-8
    return np.where(settled, x, np.nan), (10 * np.abs(step) + 1e-13) * scale
