"""What binding gives to the rules: statements, each with its role and its scope, and no prose."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum

from thalweg.check.bind.settings import Setting
from thalweg.check.bind.symbols import Symbols
from thalweg.check.parse.rows import Chain
from thalweg.check.parse.tree import Node
from thalweg.check.read.blocks import Block
from units.text import Text, joined


class Role(Enum):
    CONSEQUENCE = Text("offered as a consequence", "se ofrece como consecuencia")
    UNKNOWN = Text("the text does not say", "el texto no lo dice")
    GIVEN = Text("given, defined or of another case", "dato, definición u otro caso")
    CLAIM = Text("a claim of a .steps file", "afirmación de un archivo .steps")


@dataclass(frozen=True)
class Lead:
    """What the words around a statement say of it."""

    role: Role = Role.UNKNOWN
    marker: str = ""
    """The words that gave the role, for `--explain` alone."""
    cites: tuple[str, ...] = ()
    other_case: bool = False
    condition: bool = False
    """They set a condition or give a reason that no formula states."""
    rough: bool = False
    disowned: bool = False
    """They say that something here is wrong."""
    equation: bool = False
    """They set it up as an equation, which need not hold for all values."""
    identity: bool = False
    """They say that it holds for all values."""
    system: bool = False
    """It is meant to hold together with the statement before it."""
    inherited: bool = False
    """It has no words of its own, and these are those of the line above."""
    works_on: bool = False
    """They cite an equation, or name an operation or a change, so that a law which they name is only its source."""
    stationary: bool = False
    """They set a derivative to zero."""
    supposes: bool = False
    """They make a fresh start, as "let" does, which no earlier section can prove."""


@dataclass(eq=False)
class Scope:
    """The document, a section, or an example or problem."""

    parent: Scope | None = None
    level: int = 0
    is_problem: bool = False

    def contains(self, other: Scope | None) -> bool:
        return other is not None and (other is self or self.contains(other.parent))

    @property
    def problem(self) -> Scope | None:
        """The innermost example or problem that it lies in."""
        return self if self.is_problem else self.parent.problem if self.parent else None


@dataclass(frozen=True)
class Topic:
    """How the text bears on the catalogue."""

    letters: Mapping[Node, list[str]]
    """The catalogue's symbols that each of the statement's may be."""
    kinship: Mapping[str, int]
    """For each relation, how many words of its title the section has."""
    authors: frozenset[str]
    """The relations whose authors the lead names."""
    subjects: frozenset[str]
    """Those whose subjects it names."""
    shapes: frozenset[str]
    """The relations that its words rule out, since they speak of another shape or state."""
    explained: frozenset[Node]


@dataclass(eq=False)
class Statement:
    """One row of a display, one inline formula, or one line of a `.steps` file."""

    line: int
    text: str
    chains: tuple[Chain, ...]
    scope: Scope
    lead: Lead = field(default_factory=Lead)
    unread: Text | None = None
    symbols: Symbols = field(default_factory=Symbols)
    block: Block | None = None
    labels: tuple[str, ...] = ()
    conditions: tuple[Chain, ...] = ()
    """What its row says of where it applies."""
    stated: tuple[Statement, ...] = ()
    """The inline equations of its sentence and its "where" clause."""
    mark: str = ""
    """``premise`` or ``skip``, by a comment."""
    numbers: frozenset[str] = frozenset()
    """Those in the prose since the last statement, which may be data that no formula states."""
    topic: Topic | None = None
    setting: Setting | None = None
    place: int = 0

    @property
    def shown(self) -> bool:
        return not self.block or self.block.kind == "display"

    @property
    def cell(self) -> int | None:
        return self.block.cell if self.block else None

    def named(self, beside: Statement) -> Text:
        """As a reader of the other statement would find it."""
        if self is beside:
            return Text("this line", "esta línea")
        place = Text("line {n}", "la línea {n}")
        if self.cell != beside.cell:
            place = Text("line {n} of cell {cell}", "la línea {n} de la celda {cell}")
        place = place.fill(n=self.line, cell=self.cell)
        return joined([place, f"({self.labels[0]})"], " ") if self.labels else place
