"""What a check found, as objects, as JSON and as text."""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any

from derive.verdicts import EXACT, GIVEN, Counterexample, Verdict
from thalweg.check.read.blocks import Block
from units.kinds import figure
from units.text import Text, printable

WORDS = {
    Verdict.PROVED: Text("proved", "demostrada"),
    Verdict.HOLDS: Text("holds", "se cumple"),
    Verdict.APPROXIMATE: Text("approximate", "aproximada"),
    Verdict.PREMISE: Text("premise", "premisa"),
    Verdict.WRONG: Text("wrong", "incorrecta"),
    Verdict.UNDECIDED: Text("undecided", "sin decidir"),
    Verdict.UNREAD: Text("unread", "sin leer"),
}
SUSPECT = Text("suspect", "sospechosa")
_WORTH_A_LOOK = (Verdict.WRONG, Verdict.UNREAD)


@dataclass(frozen=True)
class Equation:
    """The verdict on one equation."""

    line: int
    text: str
    verdict: str
    reason: str
    label: str | None = None
    counterexample: Counterexample | None = None
    repair: str | None = None
    carried: bool = False
    carried_from: int | None = None
    """The line whose error it inherits."""
    cell: int | None = None
    """In a notebook, the cell within which the line is counted."""
    suspect: bool = False
    """It is undecided, but there is evidence against it."""
    rule: str | None = None
    """The rule whose evidence gave the verdict."""
    rests_on: tuple[int, ...] = ()
    """The lines that the evidence used. The reason gives their cells."""
    inline: bool = False
    """It stands in the running text. Such a formula is listed only if it was judged."""


@dataclass(frozen=True)
class Report:
    """The verdicts on one file, in the order of its lines."""

    path: str
    equations: tuple[Equation, ...]
    _lang: str = field(default="en", repr=False)
    _origins: tuple[int | None, ...] = field(default=(), repr=False)
    """The place in ``equations`` of the error that each one inherits."""
    _passages: tuple[Block, ...] = field(default=(), repr=False, compare=False)
    _displays: tuple[Block, ...] = field(default=(), repr=False, compare=False)
    """The block in which each equation stands."""
    _explanations: tuple[tuple[str, ...], ...] = field(default=(), repr=False, compare=False)

    @property
    def wrong(self) -> tuple[Equation, ...]:
        return tuple(equation for equation in self.equations if equation.verdict == Verdict.WRONG)

    @property
    def suspects(self) -> tuple[Equation, ...]:
        return tuple(equation for equation in self.equations if equation.suspect)

    def as_dict(self) -> dict[str, Any]:
        """One entry of the ``files`` that ``thalweg check --json`` prints."""
        equations = [asdict(e) | {"rests_on": list(e.rests_on)} for e in self.equations]
        return {"path": self.path, "equations": equations}

    def __str__(self) -> str:
        return "\n".join(text for _, text in self._rows())

    def _rows(self, everything: bool = False) -> list[tuple[str, str]]:
        """Each row of the text, and its verdict. A document's sound equations are only counted."""
        families: dict[int, list[tuple[str, str]]] = {}
        for place, (equation, origin) in enumerate(zip(self.equations, self._origins, strict=True)):
            if origin is not None and origin in families:
                families[origin] += self._entry(equation, "    ")
            elif (
                everything
                or not self._passages
                or equation.suspect
                or equation.verdict in _WORTH_A_LOOK
            ):
                families[place] = self._entry(equation, "")
        return [*(row for rows in families.values() for row in rows), ("", self._summary())]

    def _explained(self, line: int, cell: int | None) -> list[tuple[str, str]]:
        """The rows for the equations at a line, each with its role, its evidence and its guards."""
        pairs = [
            p
            for p in zip(self.equations, self._explanations, strict=True)
            if cell in (None, p[0].cell)
        ]
        # A display is known by the line at which it opens, and an author may name one inside it.
        opening = max((e.line for e, _ in pairs if line - 3 <= e.line <= line), default=None)
        return [
            row
            for equation, rows in pairs
            if equation.line == opening
            for row in (*self._entry(equation, ""), *(("", "    " + printable(r)) for r in rows))
        ]

    def _entry(self, equation: Equation, indent: str) -> list[tuple[str, str]]:
        word = word_for(equation).render(self._lang)
        text = equation.text if len(equation.text) <= 300 else equation.text[:299] + "…"
        cell = f":cell {equation.cell}" if equation.cell else ""
        rows = [f"{indent}{printable(self.path)}{cell}:{equation.line}: {word}: {printable(text)}"]
        if equation.reason not in (GIVEN.render(self._lang), EXACT.render(self._lang)):
            rows.append(f"{indent}    {printable(equation.reason)}")
        rows += [
            f"{indent}    {printable(row)}" for row in counterexample_rows(equation, self._lang)
        ]
        if equation.repair:
            repair = Text("repair: {latex}", "corrección: {latex}").fill(
                latex=printable(equation.repair)
            )
            rows.append(f"{indent}    {repair.render(self._lang)}")
        return [(equation.verdict, row) for row in rows]

    def _summary(self) -> str:
        if not self.equations:
            empty = Text(
                "{path}: no equations were found, so nothing was checked.",
                "{path}: no se hallaron ecuaciones, así que no se revisó nada.",
            )
            return empty.fill(path=printable(self.path)).render(self._lang)
        counts = Counter(equation.verdict for equation in self.equations)
        always = (Verdict.WRONG, Verdict.UNDECIDED, Verdict.UNREAD)
        tally = [
            f"{counts[v]} {w.render(self._lang)}"
            for v, w in WORDS.items()
            if counts[v] or v in always
        ]
        suspects = Text(" (suspects: {n})", " (sospechosas: {n})").fill(n=len(self.suspects))
        tally[-2] += suspects.render(self._lang) * bool(self.suspects)
        return f"{printable(self.path)}: {', '.join(tally)}"


def word_for(equation: Equation) -> Text:
    return SUSPECT if equation.suspect else WORDS[Verdict(equation.verdict)]


def counterexample_rows(equation: Equation, lang: str) -> list[str]:
    """With enough digits that a calculator shows the difference."""
    found = equation.counterexample
    if not found or equation.carried:
        return []
    digits = next((n for n in range(4, 17) if found.relative_gap > 10 ** (3 - n)), 17)
    digits = digits if found.relative_gap else 6
    values = ", ".join(f"{name} = {figure(value, digits)}" for name, value in found.values.items())
    sides = Text(
        "left side = {left}, right side = {right}",
        "lado izquierdo = {left}, lado derecho = {right}",
    )
    sides = sides.fill(left=figure(found.left, digits), right=figure(found.right, digits))
    at = Text("counterexample: {values}", "contraejemplo: {values}").fill(values=values)
    return [text.render(lang) for text in ([at, sides] if values else [sides])]
