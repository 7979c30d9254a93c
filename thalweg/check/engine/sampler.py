"""Finds points at which premises hold together, on whichever branches they have."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial, reduce
from typing import NamedTuple

import numpy as np

from thalweg.check.engine.algebra import isolate, terms
from thalweg.check.engine.roots import newton, root
from thalweg.check.engine.values import BINDERS, MARGIN, POINTS, Array, Points, uniform
from thalweg.check.parse.tree import ZERO, Clause, Link, Node, add, ordered, symbol, times

PHYSICAL = {"g": 9.81, "\\rho": 1000.0, "rho": 1000.0}
"""What these letters are in a counterexample, where nothing fixes them."""
_TIDY = np.array([2, 3, 4, 5, 6, 8, 10, 0.5, 1.5, 2, 3, 4])
_SIGNS = {"=": {0}, "≈": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
_FEW_BOUNDS = 8
_LARGEST_SUBSTITUTED = 400


@dataclass(frozen=True)
class Domain:
    """Symbols are drawn positive, but for these. Other kinds of unknown take either sign."""

    real: frozenset[Node] = frozenset()
    negative: frozenset[Node] = frozenset()
    whole: frozenset[Node] = frozenset()
    angles: frozenset[Node] = frozenset()
    strict: bool = False
    """Whether a symbol that is solved for must be positive too."""

    def is_positive(self, unknown: Node) -> bool:
        plain = unknown.kind in ("symbol", "step", "value")
        return plain and unknown not in self.real and unknown not in self.negative


class Round(NamedTuple):
    """One way to draw. The first keeps near 1; another ``seed`` also solves for other unknowns."""

    seed: int = 0
    decades: float = 0.0
    tidy: bool = False


FIRST = Round()


@lru_cache(maxsize=16384)
def draw(domain: Domain, how: Round, unknown: Node) -> Array:
    share, sign = (uniform(f"{how.seed} {how.decades} {n} {unknown.key}") for n in range(2))
    if unknown in domain.whole:
        return 2 + np.floor(9 * share)
    values = 10 ** ((2 * share - 1) * (how.decades or np.linspace(0.4, 1.3, POINTS)))
    if how.tidy and unknown.text in PHYSICAL:
        return np.full(POINTS, PHYSICAL[unknown.text])
    if how.tidy and not how.decades:
        acute = np.ceil(1 + 8 * share) / 10
        values = acute if unknown in domain.angles else _TIDY[(len(_TIDY) * share).astype(int)]
    elif how.tidy:
        values = np.array([float(f"{value:.2g}") for value in values])
    negative = unknown in domain.negative or (not domain.is_positive(unknown) and sign < 0.4)
    return np.where(negative, -values, values)


def free_points(domain: Domain | None = None, how: Round = FIRST) -> Points:
    return Points(partial(draw, domain or Domain(), how))


def magnitude(link: Link, points: Points) -> Array:
    """The size of the relation's largest term."""
    return reduce(
        np.maximum, (abs(points.bounded(t)[0]) for side in link.sides for t in terms(side))
    )


def truth(clause: Clause, points: Points) -> tuple[Array, Array]:
    """The points at which it is surely true, and those at which it is surely false."""
    true, false = np.zeros(POINTS, dtype=bool), np.ones(POINTS, dtype=bool)
    for link in clause:
        (left, one), (right, other) = map(points.bounded, link.sides)
        gap, error = left - right, MARGIN * (one + other) + 1e-290
        size = magnitude(link, points)
        sharp = (error < 1e-4 * size) | ((size <= error) & (error < 1e-5))
        apart = np.isfinite(gap) & (np.abs(gap) > error)
        signs = {
            0: (np.abs(gap) <= error) & sharp,
            1: apart & (gap.real > 0),
            -1: apart & (gap.real <= 0),
        }
        true = true | reduce(np.logical_or, (signs[n] for n in _SIGNS[link.op]))
        false = false & reduce(np.logical_or, (signs[n] for n in {-1, 0, 1} - _SIGNS[link.op]))
    return true, false


@lru_cache(maxsize=8192)
def essential(link: Link) -> frozenset[Node]:
    """The unknowns that matter to an equation: not one that cancels, or that only scales it."""
    unknowns = ordered(link.unknowns)
    if len(unknowns) < 2 or link.features & BINDERS:
        return link.unknowns
    points, nudges = free_points(), 1 + 0.07 * np.eye(len(unknowns) + 1)[1:, :, None]
    moved = points.but({u: points[u] * nudge for u, nudge in zip(unknowns, nudges, strict=True)})
    gaps = moved.value(link.gap)
    size = reduce(np.maximum, (abs(points.quick(t)) for side in link.sides for t in terms(side)))
    usable = np.isfinite(gaps).all(axis=0) & (np.abs(gaps[0]) > 1e-4 * size)
    if usable.sum() < 4:
        return link.unknowns
    ratios = gaps[1:, usable] / gaps[0, usable]
    varies = np.abs(ratios - ratios[:, :1]).max(axis=1) > 1e-9
    return frozenset(u for u, kept in zip(unknowns, varies, strict=True) if kept) or link.unknowns


class _Step(NamedTuple):
    unknowns: tuple[Node, ...]
    equations: tuple[Link, ...] = ()
    formula: Node | None = None


def _depth(node: Node, unknown: Node) -> int:
    inside = (_depth(arg, unknown) for arg in node.args if unknown in arg.unknowns)
    return 0 if node is unknown else 1 + 50 * (node.kind in BINDERS) + min(inside, default=99)


@lru_cache(maxsize=8192)
def _choices(link: Link, seed: int, whole: frozenset[Node]) -> list[tuple[float, _Step]]:
    """The ways to solve an equation, by cost: explicit, positive and single-valued come first."""
    found = []
    for unknown in ordered(link.unknowns if seed > 1 else essential(link)):
        formula = isolate(link, unknown)
        cost = 0.02 * _depth(link.gap, unknown) + (0.5 if unknown.kind == "symbol" else 0.0)
        if formula:
            cost += 0.6 * (unknown not in link.sides) + 0.7 * ("either" in formula.features)
            cost += 0.9 * (unknown.kind == "symbol" and "-" in formula.features)
        cost += (
            3 * (not formula)
            + 2 * (unknown.text in PHYSICAL or unknown.text.startswith(" slack"))
            + 9 * (unknown in whole)
        )
        cost += 3 * uniform(f"{seed} {unknown.key}")[0] if seed else 0
        found.append((cost, _Step((unknown,), (link,), formula)))
    return sorted(found, key=lambda choice: choice[0])


def _plan(equations: Sequence[Link], seed: int, whole: frozenset[Node]) -> list[_Step]:
    """An order of solving, in which as few equations as possible are solved together."""
    first: list[_Step] = []
    last: list[_Step] = []
    known: set[Node] = set()
    pending = dict.fromkeys(equations)
    uses = Counter(unknown for link in pending for unknown in link.unknowns)

    def take(link: Link) -> None:
        del pending[link]
        uses.subtract(link.unknowns)

    def peel(dearest: float) -> bool:
        before = len(pending)
        for link in [*pending, *reversed(pending)]:
            if link in pending:
                own = (s for c, s in _choices(link, seed, whole) if c <= dearest)
                if step := next(
                    (s for s in own if uses[s.unknowns[0]] == 1 and s.unknowns[0] not in known),
                    None,
                ):
                    last.append(step)
                    take(link)
        return len(pending) < before

    def settle() -> bool:
        before = len(pending)
        for link in sorted(pending, key=lambda k: len(k.unknowns)):
            steps = [
                step for _, step in _choices(link, seed, whole) if step.unknowns[0] not in known
            ]
            if len(steps) < 2:
                first.extend(steps)
                known.update(link.unknowns if steps else ())
                take(link)
        return len(pending) < before

    def eliminate() -> bool:
        ways = [
            (c, s)
            for k in pending
            for c, s in _choices(k, seed, whole)
            if s.unknowns[0] not in known
        ]
        for _, step in sorted(ways, key=lambda way: way[0])[:8] if len(pending) < 16 else ():
            if step.formula:
                others = [
                    k.where({step.unknowns[0]: step.formula})
                    for k in pending
                    if k != step.equations[0]
                ]
                if all(link.gap.size < _LARGEST_SUBSTITUTED for link in others):
                    last.append(step)
                    for link in list(pending):
                        take(link)
                    pending.update(
                        dict.fromkeys(k for k in others if not truth((k,), free_points())[0].all())
                    )
                    uses.update(unknown for link in pending for unknown in link.unknowns)
                    return True
        return False

    while pending and (
        settle() or peel(1.5) or peel(2.9 + 3 * bool(seed)) or eliminate() or peel(99)
    ):
        pass
    together = ordered(frozenset[Node]().union(*(link.unknowns for link in pending)) - known)
    return [*first, *[_Step(tuple(together), tuple(pending))] * bool(pending), *reversed(last)]


def _equation(clause: Clause) -> Link:
    return clause[0] if len(clause) == 1 else Link(times(*(k.gap for k in clause)), "=", ZERO)


def unknowns_of(clauses: Iterable[Clause]) -> frozenset[Node]:
    return frozenset[Node]().union(*(link.unknowns for clause in clauses for link in clause))


@lru_cache(maxsize=512)
def sample(premises: tuple[Clause, ...], domain: Domain, how: Round = FIRST) -> Points:
    """Points for the premises' unknowns; ``valid`` marks those at which every premise is true."""
    equations = [_equation(c) for c in premises if all(link.is_equation for link in c)]
    bounds = [c for c in premises if not all(link.is_equation for link in c)]
    if len(bounds) > _FEW_BOUNDS:  # chance would meet them all too seldom, so each gets a slack
        ordering = [c[0] for c in bounds if len(c) == 1 and c[0].op[0] in "<>"]
        for place, link in enumerate(ordering):
            low, high = link.sides if link.op[0] == "<" else link.sides[::-1]
            equations.append(Link(high, "=", add(low, symbol(f" slack {place}"))))
    points = free_points(domain, how)
    steps = _plan(equations, how.seed, domain.whole)
    waiting = {bound: unknowns_of([bound]) for bound in bounds}
    loose = [_Step((unknown,)) for unknown in ordered(unknowns_of(bounds))]
    for step in (*steps, *loose):
        needed = unknowns_of([step.equations]) | set(step.unknowns)
        fresh = ordered(u for u in needed if u not in points.values)
        due = [
            b for b, own in waiting.items() if all(u in needed or u in points.values for u in own)
        ]
        _extend(points, step, fresh, due, domain, how)
        for bound in due:
            del waiting[bound]
        alive = np.flatnonzero(points.valid)
        if not len(alive):
            break
        if len(steps) > 8 and len(alive) < POINTS / 2:  # or a long chain would leave no point
            copied = np.where(points.valid, np.arange(POINTS), np.resize(alive, POINTS))
            for table in (points.values, points.errors):
                table.update({unknown: values[copied] for unknown, values in table.items()})
            points.valid = points.valid[copied]
    points.memory.clear()
    for clause in premises:
        points.valid = points.valid & truth(clause, points)[0]
    return points


def _extend(
    points: Points, step: _Step, fresh: list[Node], bounds: list[Clause], domain: Domain, how: Round
) -> None:
    """Gives values to one step's unknowns, and draws again at the points where that fails."""
    solved = step.unknowns if step.equations else ()
    free = [unknown for unknown in fresh if unknown not in solved]
    good = np.zeros(POINTS, dtype=bool)
    for attempt in range(14 if domain.strict or bounds else 3):
        kept = {u: (points.values[u], points.errors.get(u)) for u in fresh} if attempt else {}
        again = Round(how.seed + 100 * attempt, how.decades or attempt // 2, how.tidy)
        for unknown in fresh:
            points.values[unknown] = draw(domain, again if attempt else how, unknown)
        points.memory.clear()
        if attempt % 2 and bounds and free:
            _near_an_edge(points, free[attempt // 2 % len(free)], bounds, again)
        if solved:
            _solve(points, step, domain, f"{again.seed}")
        for unknown, (values, errors) in kept.items():
            points.values[unknown] = np.where(good, values, points.values[unknown])
            if errors is not None:
                points.errors[unknown] = np.where(good, errors, points.errors[unknown])
        points.memory.clear()
        good = points.valid.copy()
        for unknown in fresh:
            values = points.values[unknown]
            good &= np.isfinite(values)
            if unknown in domain.negative or (domain.strict and domain.is_positive(unknown)):
                good &= values < 0 if unknown in domain.negative else values > 0
        for clause in bounds:
            good &= truth(clause, points)[0]
        if not free or good.sum() >= (0.9 if domain.strict else 0.4) * points.valid.sum():
            break
    points.valid = good


def _near_an_edge(points: Points, unknown: Node, bounds: list[Clause], how: Round) -> None:
    """Puts the unknown beside the edge of a bound, which chance might never meet."""
    edges = [edge for clause in bounds for link in clause if (edge := isolate(link, unknown))]
    which, size, side = (uniform(f"{how.seed} {n}") for n in range(3))
    for place, edge in enumerate(edges):
        at = points.value(edge)
        near = at + np.sign(side - 0.5) * np.where(at == 0, 1.0, np.abs(at)) * 10 ** (-6 * size**2)
        points.values[unknown] = np.where(which * len(edges) >= place, near, points.values[unknown])
    points.memory.clear()


def _solve(points: Points, step: _Step, domain: Domain, seed: str) -> None:
    unknown, link = step.unknowns[0], step.equations[0]
    points.solved.update(step.unknowns)
    if len(step.equations) > 1 or len(step.unknowns) > 1:
        rows, errors = newton([k.gap for k in step.equations], step.unknowns, points)
        points.values.update(zip(step.unknowns, rows, strict=True))
        points.errors.update(zip(step.unknowns, errors, strict=True))
        points.branched = True
        return
    if step.formula:
        found, error = points.bounded(step.formula)
        several = "either" in step.formula.features
    elif not domain.strict and _depth(link.gap, unknown) > 50:  # too dear inside an integral
        found, error, several = np.nan, 0.0, False
    else:
        positive = domain.strict and domain.is_positive(unknown)
        found, error, several = root(link.gap, unknown, points, positive, seed + unknown.key)
    found, error = found + np.zeros(POINTS), error + np.zeros(POINTS)
    # An equation such as abs(x) = x, or 0 x = 0, holds at the value drawn.
    if not np.isfinite(found).all() or (
        not step.formula and link.features & {"abs", "min", "max", "sqrt"}
    ):
        anywhere = truth((link,), points)[0]
        found, error = np.where(anywhere, points[unknown], found), np.where(anywhere, 0.0, error)
    points.values[unknown], points.errors[unknown] = found, error
    points.branched |= several
