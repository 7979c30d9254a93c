"""From a path, or a name and its bytes, to a report."""

from __future__ import annotations

import os
from collections.abc import Callable
from itertools import count
from pathlib import PurePath

from thalweg.check.documents import read_document, text_of
from thalweg.check.documents.passages import MOST_EQUATIONS, TOO_MUCH, Passage
from thalweg.check.judgement import judge
from thalweg.check.latex.writing import equation as written
from thalweg.check.report import Equation, Report
from thalweg.check.steps import read_steps
from units.errors import InputError
from units.files import LARGEST, file_error, read_bytes
from units.text import LANGUAGES, Text

Progress = Callable[[int, int], None]
"""Told how many equations are done, and of how many."""

_MOST_PASSAGES = 60_000
_LARGEST_WITH_PICTURES = 50_000_000


def check_file(
    path: str | os.PathLike[str], lang: str = "en", progress: Progress | None = None
) -> Report:
    return check_bytes(str(path), read_bytes(path, _largest(str(path))), lang, progress)


def check_bytes(
    name: str, data: bytes, lang: str = "en", progress: Progress | None = None
) -> Report:
    """Check a document held in memory. Its name gives its format, and is never opened."""
    if lang not in LANGUAGES:
        raise InputError(Text('lang must be "en" or "es".', 'lang debe ser "en" o "es".'))
    if len(data) > _largest(name):
        limit = Text("it is larger than {size} MB", "ocupa más de {size} MB")
        raise file_error(name, limit.fill(size=_largest(name) // 1_000_000))
    if PurePath(name).suffix.lower() == ".steps":
        return _check_steps(name, text_of(name, data), lang, progress)
    return _check_document(name, read_document(name, data), lang, progress)


def _largest(name: str) -> int:
    return _LARGEST_WITH_PICTURES if name.lower().endswith((".docx", ".ipynb")) else LARGEST


def _stepper(progress: Progress | None, total: int) -> Callable[[], None]:
    done = count(1)
    return lambda: progress(next(done), total) if progress else None


def _check_steps(name: str, text: str, lang: str, progress: Progress | None) -> Report:
    if sum(bool(line.partition("#")[0].strip()) for line in text.split("\n")) > MOST_EQUATIONS:
        raise file_error(name, TOO_MUCH)
    steps = read_steps(text)
    judged = judge(steps, _stepper(progress, len(steps.lines)))
    equations = tuple(
        Equation(
            line=j.line.number,
            text=j.line.text,
            verdict=j.finding.verdict.value,
            reason=j.finding.reason.render(lang),
            counterexample=j.finding.counterexample,
            carried=j.carried_from is not None,
            carried_from=j.carried_from,
        )
        for j in judged
    )
    return Report(name, equations, lang)


def _check_document(
    name: str, passages: list[Passage], lang: str, progress: Progress | None
) -> Report:
    from thalweg.check.review.entries import read_entries
    from thalweg.check.review.reviewer import review

    _require_modest(name, passages)
    entries = read_entries(passages)
    equations: list[Equation] = []
    origins, displays = [], []
    places = {}
    for entry, found in review(entries, _stepper(progress, sum(e.shown for e in entries))):
        origin = found.carried_from if found.carried_from is not entry else None
        places[entry] = len(equations)
        origins.append(places[origin] if origin else None)
        displays.append(entry.passage)
        equations.append(
            Equation(
                line=entry.line,
                text=" ".join(entry.row.source.split()),
                verdict=found.verdict.value,
                reason=found.reason.render(lang),
                label=entry.labels[0] if entry.labels else None,
                counterexample=found.counterexample,
                repair=written(found.repair.link) if found.repair else None,
                carried=origin is not None,
                carried_from=origin.line if origin else None,
                cell=entry.passage.cell,
            )
        )
    return Report(name, tuple(equations), lang, tuple(origins), tuple(passages), tuple(displays))


def _require_modest(name: str, passages: list[Passage]) -> None:
    formulas = [p.text for p in passages if p.kind in ("display", "inline")]
    rows = sum(1 + p.text.count("\\\\") for p in passages if p.kind == "display")
    relations = sum(formula.count("=") for formula in formulas)
    long = sum(min(len(formula), 4000) for formula in formulas) > 200 * MOST_EQUATIONS
    if (
        rows > MOST_EQUATIONS
        or relations > 3 * MOST_EQUATIONS
        or long
        or len(passages) > _MOST_PASSAGES
    ):
        raise file_error(name, TOO_MUCH)
