"""What a check found, as objects, as JSON and as text."""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any

from derive.prover import Counterexample, Verdict
from derive.prover.judge import EXACT, GIVEN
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


@dataclass(frozen=True)
class Report:
    """The verdicts on one file, in the order of its lines."""

    path: str
    equations: tuple[Equation, ...]
    _lang: str = field(default="en", repr=False)

    @property
    def wrong(self) -> tuple[Equation, ...]:
        return tuple(equation for equation in self.equations if equation.verdict == Verdict.WRONG)

    def as_dict(self) -> dict[str, Any]:
        """One entry of the ``files`` that ``thalweg check --json`` prints."""
        return {"path": self.path, "equations": [asdict(equation) for equation in self.equations]}

    def __str__(self) -> str:
        return "\n".join(text for _, text in self._rows())

    def _rows(self) -> list[tuple[str, str]]:
        """Each row of the text, and the verdict that it belongs to."""
        rows = []
        for equation in self.equations:
            if not equation.carried:
                heirs = [e for e in self.equations if e.carried_from == equation.line]
                rows += self._entry(equation, "")
                rows += [row for heir in heirs for row in self._entry(heir, "    ")]
        return [*rows, ("", self._summary())]

    def _entry(self, equation: Equation, indent: str) -> list[tuple[str, str]]:
        word = WORDS[Verdict(equation.verdict)].render(self._lang)
        text = equation.text if len(equation.text) <= 300 else equation.text[:299] + "…"
        rows = [f"{indent}{printable(self.path)}:{equation.line}: {word}: {printable(text)}"]
        if equation.reason not in (GIVEN.render(self._lang), EXACT.render(self._lang)):
            rows.append(f"{indent}    {equation.reason}")
        if equation.counterexample and not equation.carried:
            rows += [
                f"{indent}    {row}" for row in _spelled_out(equation.counterexample, self._lang)
            ]
        return [(equation.verdict, row) for row in rows]

    def _summary(self) -> str:
        if not self.equations:
            empty = Text("{path}: no equations were found.", "{path}: no se hallaron ecuaciones.")
            return empty.fill(path=printable(self.path)).render(self._lang)
        counts = Counter(equation.verdict for equation in self.equations)
        always = (Verdict.WRONG, Verdict.UNDECIDED, Verdict.UNREAD)
        tally = [
            f"{counts[v]} {w.render(self._lang)}"
            for v, w in WORDS.items()
            if counts[v] or v in always
        ]
        return f"{printable(self.path)}: {', '.join(tally)}"


def _spelled_out(found: Counterexample, lang: str) -> list[str]:
    """With enough digits that a calculator shows the difference."""
    digits = next((n for n in range(6, 17) if found.relative_gap > 10 ** (3 - n)), 17)
    digits = digits if found.relative_gap else 6
    values = ", ".join(f"{name} = {figure(value, digits)}" for name, value in found.values.items())
    sides = Text(
        "left side = {left}, right side = {right}",
        "lado izquierdo = {left}, lado derecho = {right}",
    )
    sides = sides.fill(left=figure(found.left, digits), right=figure(found.right, digits))
    at = Text("counterexample: {values}", "contraejemplo: {values}").fill(values=values)
    return [text.render(lang) for text in ([at, sides] if values else [sides])]
