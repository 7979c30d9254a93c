"""Hands trees to SymPy, one constructor at a time, for exact proof and for high precision."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp

from derive.prover import Comparison, Statement
from derive.prover.algebra import follows
from derive.prover.balls import Undefined, ball, difference
from derive.prover.roots import solve_together
from derive.prover.statements import requirements
from derive.repeatable import repeatable
from thalweg.check.engine.sampler import unknowns_of
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.measures import measure
from thalweg.check.parse.plain_tokens import FUNCTIONS, Unreadable
from thalweg.check.parse.tree import UNKNOWNS, Clause, Node, ordered
from units.text import Text

_LARGEST_POWER = 10_000
_MOST_BITS = 60_000
_FUNCTIONS = {"ln": sp.log, "abs": sp.Abs, "min": sp.Min, "max": sp.Max}
_CONSTANTS = {"pi": sp.pi, "e": sp.E}
_KNOWN = {*"number sum product group ^ / - quantity integral bound".split(), *UNKNOWNS}
_KNOWN |= {*_CONSTANTS, *FUNCTIONS}
_TOO_LARGE = Text("this number is too large", "este número es demasiado grande")
_FAILURES = (Unreadable, Undefined, ValueError, TypeError, ArithmeticError, RecursionError)

IsReal = Callable[[Node], bool]
"""Whether an unknown may be zero or negative."""


def statement(clause: Clause, is_real: IsReal) -> Statement:
    """The meaning of a lowered clause. Raises `Unreadable`."""
    builder = _Builder(is_real)
    options = [
        Comparison(builder.build(k.left), "=" if k.op == "≈" else k.op, builder.build(k.right))
        for k in clause
    ]
    return Statement(tuple(options), tuple(dict.fromkeys(builder.guards)))


def is_provable(claim: Clause, premises: Sequence[Clause], is_real: IsReal, largest: int) -> bool:
    """Whether exact algebra shows it, within a count of nodes."""
    links = [link for clause in (claim, *premises) for link in clause]
    if claim in premises:
        return True
    if sum(k.gap.size for k in links) > largest or any(k.features - _KNOWN for k in links):
        return False
    with suppress(*_FAILURES), repeatable():
        target, *given = (statement(c, is_real).worked_out() for c in (claim, *premises))
        return follows(target, given)
    return False


def differs_at_high_precision(
    outcome: Outcome, premises: Sequence[Clause], is_real: IsReal
) -> bool:
    """Whether sides that agree in double precision part within 50 digits, at one of the points."""
    clauses = [outcome.claim, *(c for c in premises if c[0].is_equation)]
    odd = any(len(c) > 1 or c[0].features - (_KNOWN - {"integral", "quantity"}) for c in clauses)
    if odd or len(clauses) > 7 or not outcome.claim[0].is_equation:
        return False
    lane, points = np.argmax(outcome.lanes), outcome.points
    with suppress(*_FAILURES):
        target, *given = (statement(clause, is_real).options[0] for clause in clauses)
        start, point = {}, {}
        for unknown in ordered(unknowns_of(clauses)):
            name, value = _symbol(unknown, is_real), float(points.each(unknown)[lane])
            if unknown in points.solved:
                start[name] = value
            else:
                point[name] = ball(value)
        solved = solve_together([g.gap for g in given], start, point) if given and start else {}
        return solved is not None and bool(difference(target, point | solved).sign)
    return False


def _symbol(unknown: Node, is_real: IsReal) -> sp.Symbol:
    name = unknown.text if unknown.kind == "symbol" else unknown.key
    return sp.Symbol(name, real=True) if is_real(unknown) else sp.Symbol(name, positive=True)


class _Builder:
    def __init__(self, is_real: IsReal) -> None:
        self.is_real = is_real
        self.guards: list[Comparison] = []
        self.bound: dict[Node, sp.Symbol] = {}

    def build(self, node: Node) -> sp.Expr:
        if node.kind in UNKNOWNS:
            return _symbol(node, self.is_real)
        if node.kind == "integral":
            return self.integral(node)
        args = [self.build(arg) for arg in node.args]
        match node.kind:
            case "number":
                if len(node.text) > 400 or abs(int(node.text.lower().partition("e")[2] or 0)) > 400:
                    raise Unreadable(_TOO_LARGE)
                return sp.Rational(*Decimal(node.text).as_integer_ratio())
            case "constant":
                return _CONSTANTS[node.text]
            case "bound":
                return self.bound[node]
            case "sum":
                return sp.Add(*args)
            case "product":
                return sp.Mul(*args)
            case "^" | "/":
                return self.power(args[0], args[1] if args[1:] else sp.S.NegativeOne)
            case "call":
                return self.call("ln" if node.text == "log" else node.text, args)
            case "quantity" if unit := measure(node.text):
                scale, offset = (
                    sp.Rational(Fraction(f"{x:.14g}")) for x in (unit.scale, unit.offset)
                )
                return args[0] * (sp.pi / 180 if unit.scale == np.pi / 180 else scale) + offset
        return -args[0] if node.kind == "-" else args[0]

    def power(self, base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        _require_modest(base, exponent)
        return self.apply(sp.Pow, base, exponent)

    def call(self, name: str, args: list[sp.Expr]) -> sp.Expr:
        if name == "sqrt":
            return self.power(args[0], sp.S.Half)
        if name == "cbrt":
            return sp.sign(args[0]) * sp.Abs(args[0]) ** sp.Rational(1, 3)
        if name in ("log10", "log2"):
            return self.apply(sp.log, args[0]) / sp.log(int(name[3:]))
        if name == "exp" and args[0].has(sp.log):  # SymPy turns exp(n ln a) into a power
            _require_modest(args[0], args[0])
        return self.apply(_FUNCTIONS.get(name) or getattr(sp, name), *args)

    def apply(self, function: Any, *args: sp.Expr) -> sp.Expr:
        needs = requirements(function, *args)
        value = function(*args)
        if value.has(sp.zoo, sp.nan, sp.oo, sp.I) or (value.is_number and value.is_real is False):
            nowhere = Text("this has no real value", "esto no tiene valor real")
            raise Unreadable(nowhere)
        self.guards += [need for need in needs if not need.left.is_positive]
        return value

    def integral(self, node: Node) -> sp.Expr:
        start, end = map(self.build, node.args[2:])
        # The variable runs between its limits, whatever the file says of a symbol of that name.
        sign = "positive" if start.is_nonnegative and end.is_nonnegative else "real"
        variable = self.bound[node.args[1]] = sp.Symbol(f"{node.args[1].text} ", **{sign: True})
        body = self.build(node.args[0])
        self.guards = [guard for guard in self.guards if variable not in guard.symbols]
        return sp.Integral(body, (variable, start, end))


def _require_modest(base: sp.Expr, exponent: sp.Expr) -> None:
    """A huge power is one long multiplication, which no count of steps would limit."""
    largest = max((abs(n) for n in exponent.atoms(sp.Rational)), default=1)
    bits = max((max(abs(n.p), n.q).bit_length() for n in base.atoms(sp.Rational)), default=1)
    if largest > _LARGEST_POWER or largest * bits > _MOST_BITS:
        raise Unreadable(_TOO_LARGE)
