"""One variant of a problem, in no particular format."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any, Literal

import sympy as sp

from thalweg.exam.measures import shown
from thalweg.exam.postfix import Operation
from thalweg.exam.tolerance import Tolerance
from thalweg.render.page import Math, Step
from units.kinds import RATIO, Kind
from units.text import Text

Prose = Sequence[Text | str | sp.Basic]
"""Running text with mathematics in it. A ``str`` is written as it is, whatever it holds."""

LETTERS = "ABCDEFGH"


@dataclass(frozen=True)
class Chain(Math):
    """Expressions that are equal. The first ``symbolic`` of them keep their symbols."""

    symbolic: int = 1


@dataclass(frozen=True)
class Given:
    name: str
    symbol: sp.Symbol
    kind: Kind
    value: float
    printed: str


@dataclass(frozen=True)
class Mistake:
    value: float
    why: Text


@dataclass(frozen=True)
class Choice:
    label: str
    prose: Prose
    right: bool = False
    why: Text | None = None
    when: str = ""
    """The condition, in postfix, under which it is the right one."""


@dataclass(frozen=True)
class Part:
    name: str
    prompt: Prose
    solution: Sequence[Step]
    form: Literal["number", "choice", "formula"] = "number"
    symbol: sp.Symbol | None = None
    value: float = 0.0
    """In SI. For a choice among words, the place of the right one, from 1."""
    kind: Kind = RATIO
    unit: str = ""
    tolerance: Tolerance = field(default=Tolerance("0 %", "relative", 0.0))
    mistakes: Sequence[Mistake] = ()
    choices: Sequence[Choice] = ()
    """A formula has them too, for the platforms that cannot grade algebra."""
    formula: sp.Expr | None = None
    routes: Sequence[str] = ()
    """Other formulas for the answer, in postfix, that a student may have followed."""
    id: str = ""
    points: float = 1.0

    @property
    def answer(self) -> Prose:
        if self.form == "number":
            return [self.symbol, "\xa0=\xa0" + shown(self.value, self.unit, self.kind)]
        right = next(choice for choice in self.choices if choice.right)
        if self.form == "formula":
            return right.prose
        return [f"({right.label})\xa0", *right.prose] if right.prose else [right.label]


@dataclass(frozen=True)
class Problem:
    kind: str
    title: Text
    statement: Prose
    parts: Sequence[Part]
    given: Sequence[Given]
    displays: Sequence[Math | Step] = ()
    """Formulas and lines of working, under the statement."""
    figure: Callable[[str], str] | None = None
    """Gives the SVG in a language."""
    working: Sequence[Operation] = ()
    about: Mapping[str, Any] = field(default_factory=dict)
    """Arguments that are words, such as the section."""

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts), 9)


@dataclass(frozen=True)
class Variant:
    id: int
    problems: Sequence[Problem]
    student: str = ""


@dataclass(frozen=True)
class Exam:
    title: str
    language: str
    system: str
    seed: int
    variants: Sequence[Variant]
    instructions: str = ""


@dataclass(frozen=True)
class Setting:
    """What a lecturer has chosen for one problem."""

    system: str = "si"
    gravity: object = None
    options: Mapping[str, Any] = field(default_factory=dict)
    """The problem's table in the exam file."""


@dataclass(frozen=True)
class ProblemKind:
    name: str
    title: Text
    variants: Callable[[Setting, Random], Iterator[Problem]]
    """Each with other data than all before it, until the ranges hold no more."""
    keys: tuple[str, ...] = ()
    """What its table may hold, beside the keys of every problem."""


def pick(chance: Random, count: int) -> int:
    """An index. Of `Random`'s methods only ``random`` is the same in every Python."""
    return int(chance.random() * count)


def shuffled(chance: Random, items: Sequence[Any]) -> list[Any]:
    return sorted(items, key=lambda _: chance.random())


def verbatim(text: str) -> Text:
    """A user's words, which are the same in both languages."""
    return Text(text, text)
