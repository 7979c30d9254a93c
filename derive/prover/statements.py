"""Statements as the prover takes them. SymPy's own relations decide themselves too eagerly."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy as sp

from derive.prover.calculus import worked_out

SIGNS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
"""The signs of left minus right under which each comparison is true."""


@dataclass(frozen=True)
class Comparison:
    left: sp.Expr
    op: str
    right: sp.Expr

    @cached_property
    def gap(self) -> sp.Expr:
        return self.left - self.right

    @cached_property
    def symbols(self) -> frozenset[sp.Symbol]:
        return frozenset(self.left.free_symbols | self.right.free_symbols)

    def replace(self, values: Mapping[sp.Expr, sp.Expr]) -> Comparison:
        return Comparison(self.left.xreplace(values), self.op, self.right.xreplace(values))


@dataclass(frozen=True)
class Statement:
    """True where it is defined and any of its options is true; most have one option."""

    options: tuple[Comparison, ...]
    guards: tuple[Comparison, ...] = ()
    """Where it is defined as written. SymPy turns x/x into 1, and forgets that x is not 0."""

    @classmethod
    def of(cls, relation: sp.Basic) -> Statement:
        op = "=" if relation.rel_op == "==" else relation.rel_op
        return cls((Comparison(relation.lhs, op, relation.rhs),))

    @cached_property
    def symbols(self) -> frozenset[sp.Symbol]:
        return frozenset().union(*(part.symbols for part in self.options + self.guards))

    @property
    def is_equation(self) -> bool:
        return all(option.op == "=" for option in self.options)

    @property
    def sides(self) -> list[sp.Expr]:
        return [side for option in self.options for side in (option.left, option.right)]

    @cached_property
    def domain(self) -> tuple[Comparison, ...]:
        """Everything that must be true for the statement to have a meaning."""
        found = [guard for side in self.sides for guard in domain(side)]
        return tuple(dict.fromkeys([*self.guards, *found]))

    def worked_out(self) -> Statement:
        """The statement with its derivatives, and its integrals of plain powers, carried out."""
        found = sp.Tuple(*self.sides).atoms(sp.Derivative, sp.Integral)
        return self.replace({node: worked_out(node) for node in found}) if found else self

    def replace(self, values: Mapping[sp.Expr, sp.Expr]) -> Statement:
        return Statement(
            tuple(option.replace(values) for option in self.options),
            tuple(guard.replace(values) for guard in self.guards),
        )


def ordered(symbols: Iterable[sp.Symbol]) -> list[sp.Symbol]:
    """In an order that does not depend on hashing, so that every run samples the same points."""
    return sorted(symbols, key=lambda symbol: symbol.name)


def requirements(function: type[sp.Basic], *args: sp.Expr) -> list[Comparison]:
    """What one operation needs of its arguments in order to give a real number."""
    zero, first = sp.S.Zero, args[0]
    if function is sp.Pow:
        exponent = args[1]
        if exponent.is_Integer:
            return [Comparison(first, "!=", zero)] if exponent <= 0 else []
        return [Comparison(first, ">=" if exponent.is_positive else ">", zero)]
    if function is sp.log:
        return [Comparison(first, ">", zero)]
    if function in (sp.tan, sp.sec):
        return [Comparison(sp.cos(first), "!=", zero)]
    if function in (sp.cot, sp.csc):
        return [Comparison(sp.sin(first), "!=", zero)]
    if function in (sp.asin, sp.acos, sp.atanh):
        return [Comparison(1 - first**2, ">" if function is sp.atanh else ">=", zero)]
    if function is sp.acosh:
        return [Comparison(first - 1, ">=", zero)]
    return []


@lru_cache(maxsize=4096)
def domain(expression: sp.Expr) -> tuple[Comparison, ...]:
    """The requirements of every operation in an expression, but for those that always hold."""
    if expression.is_Atom or isinstance(expression, sp.Integral | sp.Limit | sp.Sum):
        return ()
    inner = [guard for arg in expression.args if isinstance(arg, sp.Expr) for guard in domain(arg)]
    own = [g for g in requirements(expression.func, *expression.args) if not g.left.is_positive]
    return tuple(dict.fromkeys(inner + own))


@lru_cache(maxsize=4096)
def corners(expression: sp.Expr) -> tuple[sp.Expr, ...]:
    """Expressions at whose zeros this one has a corner, a pole or the edge of its domain."""
    found = [guard.left for guard in domain(expression)]
    found += [node.args[0] for node in expression.atoms(sp.Abs, sp.sign)]
    for node in expression.atoms(sp.Min, sp.Max):
        found += [a - b for a, b in zip(node.args, node.args[1:], strict=False)]
    free = expression.free_symbols
    return tuple(sp.ordered({c for c in found if c.free_symbols and c.free_symbols <= free}))


def linked(claim: Statement, premises: Iterable[Statement]) -> list[Statement]:
    """The premises that share a symbol with the claim, directly or through one another."""
    premises = list(premises)
    symbols = set(claim.symbols)
    while any(p.symbols & symbols and not p.symbols <= symbols for p in premises):
        symbols.update(*(p.symbols for p in premises if p.symbols & symbols))
    return [premise for premise in premises if premise.symbols & symbols]
