"""The builder of a kind of problem: its data, the lines that solve it, and what it asks.

A recipe names lines of the catalogue and types no formula but a student's mistakes. The same chain
of lines gives the answers, the worked solution and the follow-through marks.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp

from derive.builder import equal
from derive.catalogue import entry
from derive.isolate import isolate
from derive.meanings import MEANINGS, variables
from derive.special import spelled_out
from thalweg.exam.figures.sketch import Sketch
from thalweg.exam.measures import Span
from thalweg.exam.postfix import Operation, postfix
from thalweg.render.notation import Notation
from units.boundary import Amount
from units.kinds import RATIO, Kind
from units.text import Text, joined

Renaming = Mapping[sp.Symbol, Any]


@dataclass(frozen=True)
class Datum:
    name: str
    symbol: sp.Symbol
    span: Span


@dataclass(frozen=True)
class Rule:
    """An equation, used to find one symbol."""

    unknown: sp.Symbol
    equation: sp.Eq
    principle: Text
    source: Text
    expression: sp.Expr | None
    """The unknown's closed form. With none, it is searched for ``between`` two ends."""
    between: tuple[sp.Expr, ...] = ()
    through: tuple[Rule, ...] = ()
    """What each trial of a search has to work out."""
    where: sp.Basic | None = None

    def operations(self) -> list[Operation]:
        if self.expression is not None:
            return [Operation(self.unknown.name, postfix(self.expression))]
        gap = written_out(self.equation.lhs - self.equation.rhs, self.through)
        where = "" if self.where is None else postfix(self.where)
        search = Operation(self.unknown.name, postfix(gap), (*map(postfix, self.between),), where)
        return [search, *(operation for rule in self.through for operation in rule.operations())]


def written_out(expression: sp.Basic, rules: Sequence[Rule]) -> sp.Basic:
    """With each rule's closed form in the place of its unknown."""
    for rule in reversed(rules):
        expression = expression.xreplace({rule.unknown: rule.expression})
    return expression


@dataclass(frozen=True)
class Slip:
    """A typical mistake: a wrong formula for the answer, or wrong values for earlier symbols."""

    why: Text
    wrong: sp.Expr | Renaming


@dataclass(frozen=True)
class Question:
    name: str
    prompt: Text
    rules: tuple[Rule, ...]
    """Those that it needs and no earlier question did."""
    symbol: sp.Symbol | None = None
    unit: str = ""
    slips: tuple[Slip, ...] = ()
    routes: tuple[sp.Expr, ...] = ()
    options: tuple[tuple[sp.Basic, Text], ...] = ()
    """For a choice among words: each with the condition under which it is right."""


@dataclass(frozen=True)
class Condition:
    test: sp.Basic
    wording: Text


@dataclass
class Recipe:
    system: str
    statement: Text = field(default=Text("", ""))
    data: list[Datum] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)
    formulas: list[sp.Basic] = field(default_factory=list)
    """Shown under the statement, since nobody should have to know them by heart."""
    figure: Callable[[Sketch], None] | None = None
    about: dict[str, str] = field(default_factory=dict)
    kinds: dict[sp.Symbol, Kind] = field(default_factory=dict)
    """Of the symbols that the catalogue does not have."""
    names_symbols: bool = True
    """Whether the statement writes a datum as "b = 2 m", or as "2 m"."""

    def kind(self, symbol: sp.Symbol) -> Kind:
        return self.kinds.get(symbol) or MEANINGS[symbol].kind

    def give(self, name: str, symbol: sp.Symbol, si: str, us: str = "") -> None:
        """A datum, by its name in the Python interface, with its range in each system."""
        self.data.append(Datum(name, symbol, Span.of(us if us and self.system == "us" else si)))

    def say(self, en: str, es: str, figure: Callable[[Sketch], None], **about: str) -> None:
        self.statement, self.figure, self.about = Text(en, es), figure, about

    def use(self, *rules: Rule, shown: bool = False) -> None:
        self.rules += rules
        self.formulas += [rule.equation for rule in rules if shown]

    def show(self, *formulas: sp.Basic) -> None:
        self.formulas += formulas

    def search(
        self, unknown: sp.Symbol, low: Any, high: Any, balance: Rule, *through: Rule
    ) -> None:
        """Find by trial the one value between two ends at which an equation balances."""
        ends = sp.S(low), sp.S(high)
        self.use(replace(balance, unknown=unknown, expression=None, between=ends, through=through))

    def ask(
        self,
        name: str,
        symbol: sp.Symbol,
        en: str,
        es: str,
        *slips: Slip,
        also: Sequence[sp.Expr] = (),
        unit: str | None = None,
    ) -> None:
        """``also`` holds other right formulas, by which a wrong earlier answer may be carried on."""
        unit = self.kind(symbol).unit(self.system) if unit is None else unit
        asked = Question(name, Text(en, es), self._unshown(), symbol, unit, slips, tuple(also))
        self.questions.append(asked)

    def choose(self, name: str, en: str, es: str, *options: tuple[sp.Basic, Text]) -> None:
        self.questions.append(Question(name, Text(en, es), self._unshown(), options=options))

    def require(self, test: sp.Basic, en: str, es: str) -> None:
        self.conditions.append(Condition(test, Text(en, es)))

    def keep(self, what: sp.Expr, low: float, high: float) -> None:
        """Keep a quantity between two SI values."""
        known = MEANINGS.get(what)
        kind = known.kind if known else RATIO
        name = joined([known.name, Notation()(what)], " ") if known else Notation()(what)
        wording = Text("{name} between {low} and {high}", "{name} entre {low} y {high}")
        wording = wording.fill(name=name, low=Amount(low, kind), high=Amount(high, kind))
        self.conditions.append(Condition(sp.And(what >= low, what <= high), wording))

    def _unshown(self) -> tuple[Rule, ...]:
        return tuple(self.rules[sum(len(question.rules) for question in self.questions) :])


def line(
    relation: str,
    result: str,
    principle: Text,
    at: Renaming | None = None,
    find: sp.Symbol | None = None,
) -> Rule:
    """A result of the catalogue, with its symbols renamed. It finds the first on its left."""
    found = entry(relation).derivation.results[result].line
    renaming = {old: sp.S(new) for old, new in (at or {}).items()}
    equation = equal(*(spelled_out(side.xreplace(renaming)) for side in found.equation.args))
    first = equation.lhs if equation.lhs.is_Symbol else variables(equation.lhs)[0]
    unknown = first if find is None else find
    source = origin(relation, found.number)
    return Rule(unknown, equation, principle, source, isolate(equation, unknown))


def formula(relation: str, result: str, at: Renaming | None = None) -> sp.Expr:
    """The right side of a result."""
    return line(relation, result, Text("", ""), at).equation.rhs


def origin(relation: str, number: int) -> Text:
    text = Text("{relation}, step {line}", "{relation}, paso {line}")
    return text.fill(relation=relation, line=number)
