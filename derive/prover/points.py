"""Draws points that satisfy premises, on every real branch.

Each trial keeps one factor of each equation, gives most symbols round values and solves for the
rest, following every root. A trial may add a probe: an extra equation that steers it to where
errors hide, such as a symbol at zero, two symbols equal, or either side of a corner or a bound.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice

import sympy as sp

from derive.prover.balls import Ball, Point, ball, is_true
from derive.prover.roots import MOST_ROOTS, Everywhere, roots, solve_together
from derive.prover.size import is_small
from derive.prover.statements import Comparison, Statement, corners, ordered

PLAIN_TRIALS = 36
_MOST_PROBES = 70
_POINTS_PER_TRIAL = 12

_Step = tuple[list[sp.Expr], list[sp.Symbol]]


class Sampler:
    """Points at which the premises are true and the claim, if there is one, is defined."""

    def __init__(self, premises: Sequence[Statement], claim: Statement | None = None) -> None:
        self.premises = list(premises)
        self.claim = claim
        everything = [*premises, claim] if claim else self.premises
        self.symbols = ordered(frozenset().union(*(s.symbols for s in everything)))
        self.bounds = [p.options[0] for p in premises if len(p.options) == 1 and not p.is_equation]
        self.bounds = list(dict.fromkeys(self.bounds + [g for s in everything for g in s.domain]))
        self.random = random.Random(0)
        self.spread = 0.0
        self.costly = any(side.has(sp.Integral) for s in everything for side in s.sides)

    def points(self) -> Iterator[Point]:
        """Round numbers first, then the probes, then many orders of magnitude."""
        plain, probes = PLAIN_TRIALS, self._probes()
        if self.costly:
            plain, probes = plain // 4, probes[:4]
        found = 0
        fruitful = []
        extra: list[sp.Expr]
        for extra in [[]] * (plain // 3) + [[probe] for probe in probes]:
            points = list(islice(self._trial(extra), _POINTS_PER_TRIAL))
            found += len(points)
            fruitful += [extra] if points and extra else []
            yield from points
        for trial in range(5 * plain):
            if found >= plain and trial >= 2 * plain // 3:
                return
            self.spread = self.random.choice((0.7, 1.5, 3.0, 6.0))
            extra = [self._inside(bound) for bound in self.bounds if self.random.random() < 0.3][:2]
            extra = (
                self.random.choice([extra, *fruitful[:3]]) if found < plain and trial % 2 else []
            )
            for point in islice(self._trial(extra), _POINTS_PER_TRIAL):
                found += 1
                yield point

    def _probes(self) -> list[sp.Expr]:
        probes = [symbol for symbol in self.symbols if not symbol.is_positive]
        probes += [bound.gap for bound in self.bounds if bound.op in ("<=", ">=")]
        edges = []
        for statement in [self.claim, *self.premises] if self.claim else self.premises:
            edges += [c for side in statement.sides for c in corners(side) if not c.is_Symbol]
            edges += [option.gap for option in statement.options if option.op != "="]
        for edge in dict.fromkeys(edges):
            steps = (self._slack(), self._slack(), edge.as_ordered_terms()[-1] / 7)
            probes += [edge, *(edge + side * step for step in steps for side in (1, -1))]
        pairs = [a - b for a, b in combinations(self.symbols, 2)]
        if any(premise.is_equation for premise in self.premises):
            probes += self.random.sample(pairs, min(len(pairs), 15))
        return [probe for probe in dict.fromkeys(probes) if probe.free_symbols][:_MOST_PROBES]

    def _slack(self) -> sp.Expr:
        return sp.Rational(self.random.randint(11, 97), 10 ** self.random.randint(1, 6))

    def _inside(self, bound: Comparison) -> sp.Expr:
        """An equation that puts a trial just inside a bound that chance would seldom meet."""
        return bound.gap + (self._slack() if bound.op[0] == "<" else -self._slack())

    def _trial(self, extra: list[sp.Expr]) -> Iterator[Point]:
        chosen = [self.random.choice(premise.options) for premise in self.premises]
        gaps = [self.random.choice(_factors(c.gap)) for c in chosen if c.op == "="]
        checks: list[Comparison | Statement] = [*self.bounds, *self.premises]
        for point in self._follow(self._plan(list(dict.fromkeys(gaps + extra))), {}):
            if all(is_true(part, point) for part in checks):
                yield point

    def _plan(self, gaps: list[sp.Expr]) -> list[_Step]:
        """An order of solving, with as few equations as possible solved together."""
        gaps = [gap for gap in gaps if gap.free_symbols]
        self.random.shuffle(gaps)
        first: list[_Step] = []
        last: list[_Step] = []
        fixed: set[sp.Symbol] = set()
        while gaps:
            unsettled = {gap: gap.free_symbols - fixed for gap in gaps}
            own = {
                gap: symbols.difference(*(s for other, s in unsettled.items() if other != gap))
                for gap, symbols in unsettled.items()
            }
            if (gap := next((g for g in gaps if len(unsettled[g]) <= 1), None)) is not None:
                first += [([gap], list(unsettled[gap]))] if unsettled[gap] else []
                fixed |= unsettled[gap]
            elif (gap := next((g for g in gaps if own[g]), None)) is not None:
                buried = set().union(*(n.free_symbols for n in gap.atoms(sp.Integral, sp.Limit)))
                last.insert(
                    0, ([gap], [self.random.choice(ordered(own[gap] - buried or own[gap]))])
                )
            else:
                loose = ordered(set().union(*unsettled.values()))
                spare = len(loose) - len(gaps)
                if spare > 0 and self.random.random() < 0.9:
                    first.append(([], [symbol := self.random.choice(loose)]))
                    fixed.add(symbol)
                    continue
                first.append((gaps, loose))
                break
            gaps.remove(gap)
        return first + last

    def _follow(self, plan: list[_Step], point: dict[sp.Symbol, Ball]) -> Iterator[Point]:
        gaps, unknowns = plan[0] if plan else ([], self.symbols)
        needed = set().union(*(gap.free_symbols for gap in gaps)) - set(unknowns)
        for symbol in ordered(needed if gaps else unknowns):
            if symbol not in point:
                point = {**point, symbol: self._draw(symbol, point)}
        if not plan:
            yield point
            return
        for values in self._solve(gaps, unknowns, point):
            if all(value.sign > 0 for symbol, value in values.items() if symbol.is_positive):
                yield from self._follow(plan[1:], {**point, **values})

    def _solve(self, gaps: list[sp.Expr], unknowns: list[sp.Symbol], point: Point) -> list[Point]:
        if not gaps:
            return [{}]
        if len(gaps) > 1:
            start = {s: float(self._draw(s, point).value) for s in unknowns}
            return [found] if (found := solve_together(gaps, start, point)) else []
        (unknown,) = unknowns
        try:
            values = list(islice(roots(gaps[0], unknown, point), MOST_ROOTS))
        except Everywhere:
            values = []
        # An equation such as abs(x) = x holds on a whole interval, where no sign changes.
        if not values or gaps[0].has(sp.Abs, sp.Min, sp.Max):
            guess = self._draw(unknown, point)
            if is_true(Comparison(gaps[0], "=", sp.S.Zero), {**point, unknown: guess}):
                values.append(guess)
        return [{unknown: value} for value in values]

    def _draw(self, symbol: sp.Symbol, point: Point) -> Ball:
        """A value that is neither 1 nor already taken, and within the bounds that it completes."""
        known = {symbol, *point}
        bounds = [b for b in self.bounds if symbol in b.symbols and b.symbols <= known]
        for attempt in range(24):
            spread = self.spread or (0.6 if attempt < 8 else 1.5)
            size = 10 ** self.random.uniform(-spread, spread) * 1.5
            sign = "" if symbol.is_positive else self.random.choice(("", "-"))
            value = ball(f"{sign}{size:.{3 if self.spread else 1}e}")
            taken = {1, *(abs(other.value) for other in point.values())}
            if abs(value.value) not in taken and all(
                is_true(bound, {**point, symbol: value}) for bound in bounds
            ):
                break
        return value


@lru_cache(maxsize=1024)
def _factors(gap: sp.Expr) -> tuple[sp.Expr, ...]:
    """The factors of an equation that can be zero. Each is a branch of its solutions."""
    if not gap.is_Mul and is_small(gap) and not gap.has(sp.Integral, sp.Limit):
        opaque = [*gap.atoms(sp.Function), *(p for p in gap.atoms(sp.Pow) if not p.exp.is_Integer)]
        masks = {node: sp.Symbol(f" {i}") for i, node in enumerate(sp.ordered(opaque))}
        factored = sp.factor(gap.xreplace(masks).as_numer_denom()[0])
        factored = factored.xreplace({mask: node for node, mask in masks.items()})
    else:
        factored = gap
    powers = [factor.as_base_exp() for factor in sp.Mul.make_args(factored)]
    live = [(b, e) for b, e in powers if b.free_symbols and not (b.is_nonzero or e.is_negative)]
    return (
        tuple(base for base, _ in live) if len(live) > 1 or (live and live[0][1] != 1) else (gap,)
    )
