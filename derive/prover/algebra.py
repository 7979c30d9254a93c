"""Exact proof that an equation follows from others, by elimination.

It can only prove. Where it fails, the claim may still be true, and sampling takes over.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import prod
from typing import Any

import sympy as sp
from sympy.polys.polyerrors import BasePolynomialError

from derive.prover.polynomials import Rationalised
from derive.prover.size import MOST_TERMS, is_small
from derive.prover.statements import Comparison, Statement, ordered

_MOST_FACTORED = 150
_MOST_PRODUCTS = 20_000
_MOST_DENSE = 20_000
_HIGHEST_FACTORED = 30
"""Several fractional powers make degrees at which factoring takes minutes."""
_MOST_REDUCTIONS = 40

Polynomial = Any


def follows(claim: Statement, premises: Sequence[Statement]) -> bool:
    """Whether the claim is true wherever the premises are and it is defined."""
    bounds = [p.options[0] for p in premises if len(p.options) == 1 and not p.is_equation]
    bounds += [guard for statement in (claim, *premises) for guard in statement.domain]
    if not claim.is_equation:
        return any(option in bounds or _sign_is_plain(option) for option in claim.options)
    target = prod(option.gap for option in claim.options)
    gaps = [prod(option.gap for option in p.options) for p in premises if p.is_equation]
    above = [b.gap if b.op == ">" else -b.gap for b in bounds if b.op in "<>"]
    above += _acute(bounds) if sp.Tuple(target, *gaps).has(sp.sin, sp.cos, sp.tan) else []
    apart = [b.gap for b in bounds if b.op == "!="]
    attempts = [(target, [], above, apart), _with_definitions(target, gaps, above, apart)]
    attempts = [*attempts, (target, gaps, above, apart)] if gaps else attempts[:1]
    if (
        len(claim.options) == 1
        and sp.S(target).has(sp.exp)
        and all(s.is_positive for s in claim.sides)
    ):
        attempts.append((sp.log(claim.sides[0]) - sp.log(claim.sides[1]), gaps, above, apart))
    for attempt in attempts:
        with suppress(BasePolynomialError, ValueError, ZeroDivisionError, _TooLarge):
            if _Elimination(*attempt).succeeds():
                return True
    return False


def _acute(bounds: list[Comparison]) -> list[sp.Expr]:
    """The sines and cosines that are positive because their angles are said to be acute."""
    steps = [(b.left, b.right, b.op == "<") for b in bounds if b.op[0] == "<"]
    steps += [(b.right, b.left, b.op == ">") for b in bounds if b.op[0] == ">"]
    strictly = {sp.pi / 2: False}
    for low, high, strict in steps * len(steps):
        if high in strictly and low.is_Symbol and low.is_positive:
            strictly[low] = strict or strictly[high] or strictly.get(low, False)
    return [sp.sin(a) for a in strictly] + [sp.cos(a) for a, strict in strictly.items() if strict]


def _sign_is_plain(option: Comparison) -> bool:
    gap = sp.factor(option.gap) if is_small(option.gap) else option.gap
    tests = {">": "positive", "<": "negative", ">=": "nonnegative", "<=": "nonpositive"}
    return bool(getattr(gap, "is_" + tests.get(option.op, "nonzero")))


def _with_definitions(
    target: sp.Expr, gaps: list[sp.Expr], above: list[sp.Expr], apart: list[sp.Expr]
) -> tuple[sp.Expr, list[sp.Expr], list[sp.Expr], list[sp.Expr]]:
    """Substitutes each equation that gives one symbol outright, inside functions too."""
    powers = sp.Tuple(target, *gaps, *above, *apart).atoms(sp.Pow, sp.exp)
    exponents = set().union(*(power.as_base_exp()[1].free_symbols for power in powers))
    for gap in gaps:
        for symbol in ordered(gap.free_symbols):
            rest, own = gap.as_independent(symbol, as_Add=True)
            factor, own = own.as_independent(symbol, as_Add=False)
            if own == symbol and factor.is_Rational:
                value = -rest / factor
                if symbol in exponents and any(abs(n) > 100 for n in value.atoms(sp.Rational)):
                    continue
                others = [other for other in gaps if other is not gap]
                groups = (others, [*above, symbol] if symbol.is_positive else above, apart)
                done = ([e.subs(symbol, value) for e in group] for group in groups)
                return _with_definitions(target.subs(symbol, value), *done)
    return target, gaps, above, apart


class _TooLarge(Exception):
    pass


def _remainder(dividend: Polynomial, divisor: Polynomial, x: int) -> Polynomial:
    """The pseudo-remainder in one generator, given up as soon as it swells."""
    lowest = divisor.degree(x)
    leading, work = divisor.coeff_wrt(x, lowest), 0
    while (degree := dividend.degree(x)) >= lowest:
        work += len(dividend) * len(divisor)
        if work > _MOST_PRODUCTS:
            raise _TooLarge
        quotient = dividend.coeff_wrt(x, degree) * dividend.ring.gens[x] ** (degree - lowest)
        dividend = dividend * leading - divisor * quotient
    return dividend


class _Elimination:
    """Reduces the target by one equation after another, dividing only by what cannot be zero."""

    def __init__(
        self, target: sp.Expr, gaps: list[sp.Expr], above: list[sp.Expr], apart: list[sp.Expr]
    ) -> None:
        everything = [target, *gaps, *above, *apart]
        if not all(map(is_small, everything)) or sp.Tuple(*everything).has(sp.zoo, sp.nan, sp.I):
            raise _TooLarge
        rational = Rationalised(everything)
        parts = [*rational.expressions, *(tie for _, tie in rational.ties)]
        if not all(map(is_small, parts)):
            raise _TooLarge
        symbols = ordered(sp.Tuple(*parts, sp.Symbol("t")).free_symbols)
        field = sp.field(symbols, sp.QQ)[0]
        self.ring = field.ring
        fractions = iter([field.from_expr(part) for part in parts])
        self.target = next(fractions).numer
        self.gaps = [fraction.numer for fraction in islice(fractions, len(gaps))]
        positive = list(islice(fractions, len(above)))
        nonzero = [*positive, *islice(fractions, len(apart))]
        self.ties = [(symbols.index(symbol), next(fractions).numer) for symbol, _ in rational.ties][
            ::-1
        ]
        self.positive = {i for i, symbol in enumerate(symbols) if symbol.is_positive}
        self.positive |= {i for i, x in enumerate(field.gens) if x in positive}
        self.unsigned = self.positive | {i for i, s in enumerate(symbols) if s.is_nonnegative}
        self.known = [part for fraction in nonzero for part in (fraction.numer, fraction.denom)]
        self.reductions = 0

    def succeeds(self) -> bool:
        if not self._tidy(self.target):
            return True
        if not self.gaps and not self.ties:
            return False
        self.nonzero = {f.monic() for p in self.known if p for f in self._factors(self._tidy(p))}
        ties = [tie for _, tie in self.ties]
        return any(self._reduce(form, self.gaps + ties) for form in self._equivalents())

    def _tidy(self, polynomial: Polynomial) -> Polynomial:
        """Lowers the powers of roots and cosines by their ties."""
        for index, tie in self.ties:
            if polynomial.degree(index) >= tie.degree(index):
                polynomial = _remainder(polynomial, tie, index)
        return polynomial

    def _equivalents(self) -> Iterator[Polynomial]:
        """The target, and a² - b²s² for a + bs where a - bs cannot be zero."""
        yield self.target
        if (target := self._tidy(self.target)) != self.target:
            yield target
        for index, tie in self.ties:
            if target.degree(index) == 1 and tie.degree(index) == 2:
                mirror = target.compose(self.ring.gens[index], -self.ring.gens[index])
                if self._cannot_vanish(mirror):
                    yield (target := self._tidy(target * mirror))

    def _factors(self, polynomial: Polynomial) -> list[Polynomial]:
        """Factoring is dense in every generator of the ring, so it is done in those that occur."""
        if not polynomial or len(polynomial) > _MOST_FACTORED:
            return [polynomial] * bool(polynomial)
        common = tuple(map(min, zip(*polynomial.itermonoms(), strict=True)))
        found = [x for x, power in zip(self.ring.gens, common, strict=True) if power]
        rest = polynomial.quo_term((common, self.ring.domain.one))
        dense = prod(degree + 1 for degree in rest.degrees())
        swollen = dense > _MOST_DENSE and sum(rest.degrees()) > _HIGHEST_FACTORED
        if rest.is_ground or swollen or max(map(sum, rest.itermonoms())) > _HIGHEST_FACTORED:
            return found + [rest] * (not rest.is_ground)
        used = [x for x, degree in zip(self.ring.symbols, rest.degrees(), strict=True) if degree]
        factors = rest.set_ring(self.ring.clone(symbols=tuple(used))).factor_list()[1]
        return found + [factor.set_ring(self.ring) for factor, _ in factors]

    def _live(self, polynomial: Polynomial) -> list[Polynomial]:
        """The factors that may be zero."""
        factors = self._factors(polynomial)
        return [f for f in factors if f.monic() not in self.nonzero and not self._one_signed(f)]

    def _cannot_vanish(self, polynomial: Polynomial) -> bool:
        return bool(polynomial) and (self._one_signed(polynomial) or not self._live(polynomial))

    def _one_signed(self, polynomial: Polynomial) -> bool:
        powers = [[(i, n) for i, n in enumerate(m) if n] for m in polynomial.monoms()]
        return (
            len({coefficient > 0 for coefficient in polynomial.coeffs()}) == 1
            and all(i in self.unsigned or n % 2 == 0 for term in powers for i, n in term)
            and any(all(i in self.positive for i, _ in term) for term in powers)
        )

    def _reduce(self, target: Polynomial, gaps: list[Polynomial]) -> bool:
        if not target or not self._tidy(target):
            return True
        self.reductions += 1
        if self.reductions > _MOST_REDUCTIONS or len(target) > MOST_TERMS:
            raise _TooLarge
        branches = [self._live(gap) for gap in gaps if gap]
        if not all(branches):
            return True  # this branch of the premises has no points
        gaps = [prod(factors) for factors in branches]
        for i, factors in enumerate(branches):
            if len(factors) > 1:
                return all(self._reduce(target, [*gaps[:i], f, *gaps[i + 1 :]]) for f in factors)
        if any(not target.rem(gap) for gap in gaps):
            return True
        pivots = [
            (gap.degree(x), not target.degree(x), len(gap), i, x)
            for i, gap in enumerate(gaps)
            for x in range(self.ring.ngens)
            if gap.degree(x) and self._cannot_vanish(gap.coeff_wrt(x, gap.degree(x)))
            if any(p.degree(x) >= gap.degree(x) for p in (target, *gaps) if p is not gap)
        ]
        for *_, i, x in sorted(pivots)[:2]:
            rest = [_remainder(other, gaps[i], x) for other in gaps if other is not gaps[i]]
            if self._reduce(_remainder(target, gaps[i], x), rest):
                return True
        return False
