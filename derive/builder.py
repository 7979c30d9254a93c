"""The derivation builder. An author names operations; SymPy computes every line."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NotRequired, TypedDict, Unpack

import sympy as sp

from derive.meanings import MEANINGS, variables, with_constants
from units.text import Text


class Role(StrEnum):
    LAW = "law"
    DEFINITION = "definition"
    EMPIRICAL = "empirical"
    ASSUMPTION = "assumption"
    RECALLED = "recalled"
    DERIVED = "derived"
    ROUNDED = "rounded"


@dataclass(frozen=True, eq=False)
class Line:
    """One line of a derivation. A premise may set several equations side by side."""

    number: int
    equations: tuple[sp.Basic, ...]
    why: Text
    role: Role
    rests_on: tuple[Line, ...] = ()
    assumptions: tuple[Line, ...] = ()
    heading: Text | None = None
    source: str | None = None
    """The relation that a recalled line comes from."""

    @property
    def equation(self) -> sp.Eq:
        (only,) = self.equations
        return only

    @property
    def rhs(self) -> sp.Expr:
        return self.equation.rhs


@dataclass(frozen=True, eq=False)
class Result:
    """A line that numbers are compiled from."""

    line: Line
    stable: Line
    """The same equation in the form that is evaluated."""


@dataclass(frozen=True, eq=False)
class System:
    """Equations that hold together, from which any one symbol can be solved."""

    equations: tuple[Result, ...]
    conditions: tuple[sp.Basic, ...]
    branches: tuple[sp.Symbol, str, str] | None
    """Names for the two roots, in the rising order of one symbol."""
    defaults: Mapping[sp.Symbol, int]
    """Values taken here, beside the symbols' own defaults, unless the data say otherwise."""

    def default(self, symbol: sp.Symbol) -> sp.Rational | int | None:
        return self.defaults.get(symbol, MEANINGS[symbol].default)

    @property
    def symbols(self) -> list[sp.Symbol]:
        return variables(sp.Tuple(*(result.line.equation for result in self.equations)))


class Why(TypedDict):
    why: str
    es: str


class How(Why):
    on: NotRequired[Line]
    """The line to act on, if not the last."""
    using: NotRequired[list[Line]]
    """Further lines on which the step rests."""
    tidy: NotRequired[Callable[[sp.Expr], sp.Expr]]
    """A SymPy rewriting for both sides, such as ``factor``."""
    show: NotRequired[sp.Expr]
    """How to display the right side. The prover verifies the form that is displayed."""


def equal(left: sp.Expr, right: sp.Expr) -> sp.Eq:
    return sp.Eq(left, right, evaluate=False)


@dataclass
class Derivation:
    """Lines in order, and the results among them."""

    look_up: Callable[[str], Derivation]
    lines: list[Line] = field(default_factory=list)
    results: dict[str, Result] = field(default_factory=dict)
    systems: list[System] = field(default_factory=list)
    _assumed: list[Line] = field(default_factory=list)
    _heading: Text | None = None

    # Premises

    def law(self, *equations: sp.Eq, **why: Unpack[Why]) -> Line:
        """A conservation law, or another principle of mechanics, as it applies here."""
        return self._add(equations, Role.LAW, why)

    def define(self, *equations: sp.Eq, **why: Unpack[Why]) -> Line:
        return self._add(equations, Role.DEFINITION, why)

    def empirical(self, *equations: sp.Eq, **why: Unpack[Why]) -> Line:
        return self._add(equations, Role.EMPIRICAL, why)

    def assume(self, *conditions: sp.Basic, **why: Unpack[Why]) -> Line:
        """Inequalities that hold from here to the end of the part."""
        self._assumed.append(self._add(conditions, Role.ASSUMPTION, why))
        return self._assumed[-1]

    def recall(
        self,
        relation: str,
        *results: str,
        at: Mapping[sp.Symbol, sp.Expr] | list[Mapping[sp.Symbol, sp.Expr]] | None = None,
        **why: Unpack[Why],
    ) -> Line:
        """Results of another relation, with its symbols renamed for each place in ``at``."""
        found = [self.look_up(relation).results[name].line.equation for name in results]
        places = at if isinstance(at, list) else [at or {}]
        equations = [equal(*(side.xreplace(p) for side in e.args)) for p in places for e in found]
        return self._add(tuple(equations), Role.RECALLED, why, source=relation)

    # Operations

    def substitute(self, *lines: Line, **how: Unpack[How]) -> Line:
        """Put the right side of each equation in the place of its left side."""
        pairs = [equation.args for line in lines for equation in line.equations]
        return self.apply(lambda side: side.subs(pairs), *lines, **how)

    def eliminate(self, unknown: sp.Expr, other: Line, **how: Unpack[How]) -> Line:
        """Solve another line for the unknown, and substitute that."""
        holder = next(equation for equation in other.equations if equation.has(unknown))
        value = _root(holder, unknown, smallest=False)
        return self.apply(lambda side: side.subs(unknown, value), other, **how)

    def multiply(self, factor: sp.Expr, **how: Unpack[How]) -> Line:
        return self.apply(lambda side: side * factor, **how)

    def divide(self, divisor: sp.Expr | Line, **how: Unpack[How]) -> Line:
        """By an expression that cannot be zero, or side by side by another equation."""
        if isinstance(divisor, Line):
            return self._side_by_side(lambda a, b: a / b, divisor, how)
        return self.apply(lambda side: side / divisor, **how)

    def add(self, term: sp.Expr, **how: Unpack[How]) -> Line:
        return self.apply(lambda side: side + term, **how)

    def gather(self, **how: Unpack[How]) -> Line:
        """Bring every term to the left."""
        line = self._subject(how)
        return self._derive(line.equation.lhs - line.rhs, sp.S.Zero, (line,), how)

    def rewrite(self, **how: Unpack[How]) -> Line:
        """The same equation in another form, given by ``tidy`` or ``show``."""
        return self.apply(lambda side: side, **how)

    def evaluate(self, **how: Unpack[How]) -> Line:
        """Carry out the integrals, derivatives and limits."""
        return self.apply(lambda side: side.replace(sp.Integral, _integral).doit(), **how)

    def solve(self, unknown: sp.Expr, *, smallest: bool = False, **how: Unpack[How]) -> Line:
        """Keep the largest root, or the smallest. The prover checks that no other was possible.

        With ``show``, the prover's check of that form stands in for the solving.
        """
        line = self._subject(how)
        root = how["show"] if "show" in how else _root(line.equation, unknown, smallest)
        return self._derive(unknown, root, (line,), how)

    def apply(
        self, function: Callable[[sp.Expr], sp.Expr], *lines: Line, **how: Unpack[How]
    ) -> Line:
        """Do the same to both sides."""
        line = self._subject(how)
        return self._derive(function(line.equation.lhs), function(line.rhs), (line, *lines), how)

    def round(self, digits: int, **how: Unpack[How]) -> Line:
        """Write the right side's coefficients as decimals, as textbooks print them."""
        line = self._subject(how)
        exact = sp.expand(with_constants(line.rhs), log=False)
        parts = (
            exact.as_coefficients_dict(*exact.free_symbols) if exact.free_symbols else {1: exact}
        )
        right = sp.Add(*(sp.Float(str(c.evalf(digits)), digits) * t for t, c in parts.items()))
        return self._add((equal(line.equation.lhs, right),), Role.ROUNDED, how, (line,))

    # Structure

    @contextmanager
    def part(self, en: str, es: str) -> Iterator[None]:
        """A headed part. What is assumed inside it is forgotten after it."""
        self._heading, before = Text(en, es), len(self._assumed)
        yield
        del self._assumed[before:]

    def result(self, name: str, line: Line | None = None, *, stable: Line | None = None) -> Line:
        """Name a line, by default the last, so that kernels and other relations can use it."""
        line = line or self.lines[-1]
        self.results[name] = Result(line, stable or line)
        return line

    def system(
        self,
        *lines: Line,
        branches: tuple[sp.Symbol, str, str] | None = None,
        defaults: Mapping[sp.Symbol, int] | None = None,
    ) -> None:
        """Offer these equations to ``solve``, under the assumptions now in force.

        Each also becomes a result, named after the symbol on its left.
        """
        named = {result.line: result for result in self.results.values()}
        equations = []
        for line in lines:
            alone = [Line(line.number, (e,), line.why, line.role) for e in line.equations]
            equations += [named[line]] if line in named else [Result(one, one) for one in alone]
        for result in equations:
            for left in variables(result.line.equation.lhs)[:1]:
                self.results.setdefault(left.name, result)
        conditions = tuple(c for line in self._assumed for c in line.equations)
        self.systems.append(System(tuple(equations), conditions, branches, defaults or {}))

    def _subject(self, how: How) -> Line:
        return how.get("on") or self.lines[-1]

    def _side_by_side(self, combine: Callable[..., sp.Expr], other: Line, how: How) -> Line:
        line = self._subject(how)
        left, right = map(combine, line.equation.args, other.equation.args)
        return self._derive(left, right, (line, other), how)

    def _derive(self, left: sp.Expr, right: sp.Expr, rests_on: tuple[Line, ...], how: How) -> Line:
        if tidy := how.get("tidy"):
            left, right = tidy(left), tidy(right)
        rests_on += tuple(how.get("using", ()))
        return self._add((equal(left, how.get("show", right)),), Role.DERIVED, how, rests_on)

    def _add(
        self,
        equations: tuple[sp.Basic, ...],
        role: Role,
        why: Why,
        rests_on: tuple[Line, ...] = (),
        source: str | None = None,
    ) -> Line:
        reason, assumed = Text(why["why"], why["es"]), tuple(self._assumed)
        number = len(self.lines) + 1
        line = Line(number, equations, reason, role, rests_on, assumed, self._heading, source)
        self.lines.append(line)
        self._heading = None
        return line


def _integral(body: sp.Expr, *limits: sp.Tuple) -> sp.Expr:
    """SymPy's rule-based integrator is many times faster than its default on what it can do."""
    if body.has(sp.log, sp.sin):
        return sp.Integral(body, *limits).doit()
    return sp.integrate(body, *limits, manual=not body.is_rational_function(limits[0][0]))


def _root(equation: sp.Eq, unknown: sp.Expr, smallest: bool) -> sp.Expr:
    stand_in = sp.Dummy(positive=True) if unknown.is_positive else sp.Dummy(real=True)
    gap = (equation.lhs - equation.rhs).subs(unknown, stand_in)
    roots = sp.solve(gap, stand_in, simplify=False, check=False, rational=False)
    if len(roots) == 1:
        return roots[0]
    trial = {s: sp.Rational(7 + i, 10) for i, s in enumerate(sp.ordered(gap.free_symbols))}
    sizes = {root: complex(root.xreplace(trial)) for root in roots if not root.has(sp.I)}
    return (min if smallest else max)(sizes, key=lambda root: (sizes[root].real, sizes[root].imag))
