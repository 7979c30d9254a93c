"""Builds the prover's statements from parsed equations, one SymPy constructor at a time."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import sympy as sp

from derive.prover import Comparison, Statement
from derive.prover.statements import corners, ordered, requirements
from thalweg.check.syntax import Clause, Node
from thalweg.check.tokens import FUNCTIONS, Unreadable
from units.text import Text

_LARGEST_POWER = 10_000
_MOST_BITS = 60_000
_FUNCTIONS = {"ln": sp.log, "abs": sp.Abs, "min": sp.Min, "max": sp.Max}
_BASES = {"log10": 10, "log2": 2}


@dataclass(frozen=True)
class Conventions:
    """What a file says, or leaves us to choose, about how its notation is meant."""

    real: Collection[str] = ()
    log_base: int | None = None
    """The base of a bare ``log``; None for e."""
    definitions: Mapping[str, Node] = field(default_factory=dict)
    """Symbols to write out inside a derivative or an integral, if they hold its variable."""
    functions: Mapping[str, Collection[str]] = field(default_factory=dict)
    """For each variable, the symbols that depend on it in a way that is not stated."""

    def symbol(self, name: str) -> sp.Symbol:
        return sp.Symbol(name, real=True) if name in self.real else sp.Symbol(name, positive=True)

    def holds(self, name: str, variable: str, seen: tuple[str, ...] = ()) -> bool:
        """Whether a symbol is defined in terms of the variable."""
        if name in seen or name == variable or name not in self.definitions:
            return False
        inside = self.definitions[name].names
        varying = {variable, *self.functions.get(variable, ())}
        return any(n in varying or self.holds(n, variable, (*seen, name)) for n in inside)


def statement(
    clause: Clause, conventions: Conventions, loose: Mapping[Node, sp.Symbol] | None = None
) -> Statement:
    """The clause's meaning. A number in ``loose`` stands as its symbol."""
    options: list[Comparison] = []
    guards: list[Comparison] = []
    for link in clause:
        either = any(n.kind in ("±", "∓") for side in (link.left, link.right) for n in side.walk())
        for sign in (1, -1) if either else (1,):
            builder = _Builder(conventions, loose or {}, sign, guards)
            left, right = builder.build(link.left), builder.build(link.right)
            options.append(Comparison(left, "=" if link.op == "≈" else link.op, right))
    return Statement(tuple(options), tuple(dict.fromkeys(guards)))


def is_plain(node: Node) -> bool:
    """Whether the plain notation could have written it, so that it has a meaning here."""
    kinds = ("number", "name", "sum", "product", "group", "^", "/", "-", "±", "∓", "°", "√")
    return all(n.kind in kinds or (n.kind == "call" and n.text in FUNCTIONS) for n in node.walk())


def number(node: Node) -> tuple[sp.Rational, sp.Rational]:
    """A printed number's exact value, and the unit of its last place."""
    exponent = Decimal(node.text).as_tuple().exponent if len(node.text) < 400 else None
    if not isinstance(exponent, int) or abs(exponent) > 400:
        raise _too_large(node)
    return sp.Rational(*Decimal(node.text).as_integer_ratio()), sp.Rational(10) ** exponent


def total_derivative(body: sp.Expr, variable: sp.Symbol, conventions: Conventions) -> sp.Expr:
    """By the chain rule, with a new symbol for the slope of each unstated function."""
    slope = body.diff(variable)
    functions = conventions.functions.get(variable.name, ())
    for symbol in ordered(body.free_symbols):
        if symbol.name in functions or symbol.name.endswith(f", {variable.name})"):
            slope += body.diff(symbol) * sp.Symbol(f"diff({symbol}, {variable})", real=True)
    return slope.replace(sp.DiracDelta, lambda *_: sp.S.Zero)


class _Builder:
    def __init__(
        self,
        conventions: Conventions,
        loose: Mapping[Node, sp.Symbol],
        sign: int,
        guards: list[Comparison],
    ) -> None:
        self.conventions, self.loose, self.sign, self.guards = conventions, loose, sign, guards
        self.bound: dict[str, sp.Symbol] = {}
        self.expanding: list[str] = []

    def build(self, node: Node) -> sp.Expr:
        if node.kind == "number":
            return self.loose[node] if node in self.loose else number(node)[0]
        if node.kind == "name":
            return self.name(node.text)
        if node.kind == "call" and node.text in ("diff", "integral"):
            return self.derivative(node) if node.text == "diff" else self.integral(node)
        args = [self.build(arg) for arg in node.args]
        match node.kind:
            case "sum":
                return sp.Add(*args)
            case "product":
                return sp.Mul(*args)
            case "^" | "/" | "√":
                power = {"/": sp.S.NegativeOne, "√": sp.S.Half}.get(node.kind, args[-1])
                return self.power(node, args[0], power)
            case "call":
                return self.call(node, args)
        factors = {"group": 1, "-": -1, "±": self.sign, "∓": -self.sign, "°": sp.pi / 180}
        return factors[node.kind] * args[0]

    def name(self, name: str) -> sp.Expr:
        if name in self.bound:
            return self.bound[name]
        if name not in self.expanding and any(self.conventions.holds(name, x) for x in self.bound):
            self.expanding.append(name)
            value = self.build(self.conventions.definitions[name])
            self.expanding.pop()
            return value
        return sp.pi if name == "pi" else self.conventions.symbol(name)

    def power(self, node: Node, base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        _require_modest(node, base, exponent)
        if exponent.is_Rational and exponent.q > 1 and exponent.q % 2 and base.is_negative:
            return (-1) ** exponent.p * (-base) ** exponent  # the real root, as at school
        return self.apply(node, sp.Pow, base, exponent)

    def call(self, node: Node, args: list[sp.Expr]) -> sp.Expr:
        name = node.text
        if name == "sqrt":
            return self.power(node, args[0], sp.S.Half)
        if name == "cbrt":
            return sp.sign(args[0]) * sp.Abs(args[0]) ** sp.Rational(1, 3)
        if name.startswith("log"):
            base = (
                args[1]
                if len(args) > 1
                else sp.S(_BASES.get(name, self.conventions.log_base) or sp.E)
            )
            scale = self.power(node, self.apply(node, sp.log, base), sp.S.NegativeOne)
            return self.apply(node, sp.log, args[0]) * scale
        if name == "exp" and args[0].has(sp.log):  # SymPy turns exp(n ln a) into a power
            _require_modest(node, args[0], args[0])
        return self.apply(node, _FUNCTIONS.get(name) or getattr(sp, name), *args)

    def apply(self, node: Node, function: Any, *args: sp.Expr) -> sp.Expr:
        needs = requirements(function, *args)
        value = function(*args)
        if value.has(sp.zoo, sp.nan, sp.oo, sp.I) or (value.is_number and value.is_real is False):
            nowhere = Text("this has no real value", "esto no tiene valor real")
            raise Unreadable(nowhere, node.start)
        self.guards += [need for need in needs if not need.left.is_positive]
        return value

    def inside(self, body: Node, name: str, variable: sp.Symbol) -> sp.Expr:
        outer = self.bound
        self.bound = {**outer, name: variable}
        value = self.build(body)
        self.bound = outer
        return value

    def derivative(self, node: Node) -> sp.Expr:
        name = node.args[1].text
        variable = self.bound.get(name, self.conventions.symbol(name))
        order = self.build(node.args[2]) if len(node.args) > 2 else sp.S.One
        if not (order.is_Integer and 0 < order < 10):
            raise Unreadable(
                Text("the order must be 1 to 9", "el orden debe ser de 1 a 9"), node.start
            )
        value = self.inside(node.args[0], name, variable)
        self.guards += [Comparison(corner, "!=", sp.S.Zero) for corner in corners(value)]
        for _ in range(order):
            value = total_derivative(value, variable, self.conventions)
        return value

    def integral(self, node: Node) -> sp.Expr:
        name = node.args[1].text
        start, end = (self.build(limit) for limit in node.args[2:])
        # The variable runs between its limits, whatever the file says of a symbol of that name.
        positive = start.is_nonnegative and end.is_nonnegative
        variable = sp.Symbol(
            f"{name} {len(self.bound)}", **{"positive" if positive else "real": True}
        )
        kept = len(self.guards)
        body = self.inside(node.args[0], name, variable)
        self.guards[kept:] = [
            guard for guard in self.guards[kept:] if variable not in guard.symbols
        ]
        return sp.Integral(body, (variable, start, end))


def _require_modest(node: Node, base: sp.Expr, exponent: sp.Expr) -> None:
    """A huge power is one long multiplication, which no time budget can interrupt."""
    largest = max((abs(n) for n in exponent.atoms(sp.Rational)), default=1)
    bits = max((max(abs(n.p), n.q).bit_length() for n in base.atoms(sp.Rational)), default=1)
    if largest > _LARGEST_POWER or largest * bits > _MOST_BITS:
        raise _too_large(node)


def _too_large(node: Node) -> Unreadable:
    return Unreadable(
        Text("this number is too large", "este número es demasiado grande"), node.start
    )
