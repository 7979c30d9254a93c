"""Marks the answers to one problem from its entry in a key, with follow-through."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from random import Random
from typing import Any

import numpy as np

from thalweg.exam import answers
from thalweg.exam.answers import CORRECT, UNREADABLE, WRONG_VALUE, Judgement, judge
from thalweg.exam.equations import read_expression
from thalweg.exam.measures import kind_of_unit, size
from thalweg.exam.postfix import Operation, Values, evaluate, postfix, run
from thalweg.exam.tolerance import Tolerance, read_tolerance
from units.errors import ThalwegError
from units.kinds import Kind
from units.text import Text, joined, without_accents

Entry = Mapping[str, Any]

_BELIEVABLE = 2.0
"""A wrong answer is carried on only if it is within this factor of right, or a typical mistake."""
_MOST_CARRIED = 5
_POINTS = 64
_FOLLOWS = Text(
    "Right working from your own answer to {parts}.",
    "Procedimiento correcto a partir de su propia respuesta a {parts}.",
)
_NOT_THAT = Text("That is not the right choice.", "Esa no es la opción correcta.")
_NOT_EQUIVALENT = Text(
    "That formula is not equivalent to the right one.", "Esa fórmula no equivale a la correcta."
)


@dataclass(frozen=True)
class Mark:
    id: str
    answer: str
    verdict: str
    feedback: Text
    score: float
    out_of: float
    follow_through: bool = False


@dataclass(frozen=True)
class _Carried:
    """An earlier answer that a student may have used."""

    id: str
    symbol: str
    value: float
    is_right: bool


def mark_problem(
    problem: Entry, typed: Mapping[str, object], decimal: str | None = None
) -> list[Mark]:
    """``typed`` holds the answers by the id of their part. A part that it lacks is blank."""
    marks: list[Mark] = []
    carried: list[_Carried] = []
    for entry in problem["parts"]:
        part, answer = _Part(entry), typed.get(str(entry["id"]), "")
        found, follows = part.judge(answer, decimal), None
        if found.verdict == WRONG_VALUE:
            follows = next(
                (ids for ids, v in _reworked(problem, carried) if part.fits(found, v)), None
            )
        if part.is_believable(found):
            assert found.value is not None
            carried.append(
                _Carried(part.id, entry["symbol"], found.value, found.verdict == CORRECT)
            )
        if follows:
            found = Judgement(CORRECT, _FOLLOWS.fill(parts=joined(follows)))
        points = float(entry["points"])
        score = points if found.verdict == CORRECT else 0.0
        marks.append(
            Mark(part.id, str(answer), found.verdict, found.feedback, score, points, bool(follows))
        )
    return marks


def _reworked(problem: Entry, carried: list[_Carried]) -> Iterator[tuple[list[str], Values]]:
    """The whole working again, from each set of the student's wrong answers."""
    wrong = [one for one in carried if not one.is_right][-_MOST_CARRIED:]
    if not wrong or "working" not in problem:
        return
    operations = [Operation(**operation) for operation in problem["working"]]
    data = {s: _si(problem["given"][name]) for s, name in problem["symbols"].items()}
    for count in range(1, len(wrong) + 1):
        for used in combinations(wrong, count):
            own = {one.symbol: np.float64(one.value) for one in used}
            yield [one.id for one in used], run(operations, data | own)


def _si(quantity: Entry) -> float:
    unit = quantity["unit"]
    return float(quantity["value"]) * size(unit, kind_of_unit(unit))


def _text(feedback: Entry) -> Text:
    return Text(str(feedback["en"]), str(feedback["es"]))


@dataclass(frozen=True)
class _Part:
    entry: Entry

    @property
    def id(self) -> str:
        return str(self.entry["id"])

    @cached_property
    def kind(self) -> Kind:
        return kind_of_unit(self.entry["answer"]["unit"])

    @cached_property
    def expected(self) -> float:
        return _si(self.entry["answer"])

    @cached_property
    def tolerance(self) -> Tolerance:
        unit = self.entry.get("unit", self.entry["answer"]["unit"])
        return read_tolerance(self.entry["tolerance"], self.kind, size(unit, self.kind))

    def judge(self, answer: object, decimal: str | None) -> Judgement:
        if not str(answer).strip():
            return Judgement(UNREADABLE, answers.BLANK)
        if "formula" in self.entry:
            return self._formula(str(answer))
        if "choices" in self.entry and (found := self._choice(answer)):
            return found
        found = judge(answer, self.expected, self.kind, self.tolerance, decimal)
        mistake = self._mistake(found.value) if found.verdict == WRONG_VALUE else None
        return Judgement(WRONG_VALUE, _text(mistake["feedback"]), found.value) if mistake else found

    def fits(self, found: Judgement, values: Values) -> bool:
        """Whether an answer is the one that these reworked values lead to."""
        if found.value is None:
            return False
        if "symbol" not in self.entry:
            when = self.entry["choices"][int(found.value) - 1].get("when")
            return bool(when and evaluate(when, values))
        results = [values[self.entry["symbol"]]]
        results += [evaluate(route, values) for route in self.entry.get("routes", ())]
        return any(
            result * self.expected > 0
            and np.isfinite(result)
            and self.tolerance.admits(found.value, result)
            for result in np.ravel(np.hstack(results))
        )

    def is_believable(self, found: Judgement) -> bool:
        if found.value is None or "symbol" not in self.entry or found.value * self.expected <= 0:
            return False
        near = 1 / _BELIEVABLE <= found.value / self.expected <= _BELIEVABLE
        return near or self._mistake(found.value) is not None

    def _mistake(self, value: float | None) -> Entry | None:
        mistakes = self.entry.get("mistakes", ())
        return next((m for m in mistakes if self.tolerance.admits(value, _si(m["answer"]))), None)

    def _choice(self, answer: object) -> Judgement | None:
        """By its label or its words. None leaves a quantity to be judged by its value."""
        said = _plain(f"{answer:g}" if isinstance(answer, float) else str(answer))
        is_numeric = "symbol" in self.entry
        for place, choice in enumerate(self.entry["choices"], 1):
            label, words = _plain(choice["label"]), _plain(choice["text"])
            if said in (label, words, f"{label} {words}") or (
                said == str(place) and not is_numeric
            ):
                value = None if is_numeric else float(place)
                if choice["correct"]:
                    return Judgement(CORRECT, answers.RIGHT, value)
                why = _text(choice["feedback"]) if "feedback" in choice else _NOT_THAT
                return Judgement(WRONG_VALUE, why, value)
        if is_numeric and not said.isalpha():
            return None
        labels = joined(choice["label"] for choice in self.entry["choices"])
        return Judgement(
            UNREADABLE, Text("Choose one of {labels}.", "Elija entre {labels}.").fill(labels=labels)
        )

    def _formula(self, answer: str) -> Judgement:
        """Equivalent if it agrees at every one of many points, over four decades of each symbol."""
        names = self.entry["in_terms_of"]
        try:
            expression = read_expression(re.sub(r"(?<=\d),(?=\d)", ".", answer), names)
            typed = postfix(expression)
        except ThalwegError as error:
            return Judgement(UNREADABLE, error.text)
        if others := sorted({symbol.name for symbol in expression.free_symbols} - {*names}):
            text = Text(
                "Use only {names}, with * between them; found {others}.",
                "Use solo {names}, con * entre ellos; se encontró {others}.",
            )
            return Judgement(UNREADABLE, text.fill(names=joined(names), others=joined(others)))
        chance = Random(0)
        points = {
            n: 10 ** np.array([4 * chance.random() - 2 for _ in range(_POINTS)]) for n in names
        }
        with np.errstate(all="ignore"):
            same = self.tolerance.admits(
                evaluate(typed, points), evaluate(self.entry["formula"], points)
            )
        return (
            Judgement(CORRECT, answers.RIGHT)
            if same.all()
            else Judgement(WRONG_VALUE, _NOT_EQUIVALENT)
        )


def _plain(text: str) -> str:
    """``(B)``, ``b.`` and ``Step 3`` as ``b`` and ``3``."""
    words = re.sub(r"[()]|\.0*$", " ", without_accents(text).lower().strip()).split()
    return " ".join(word for word in words if word not in ("step", "paso"))
