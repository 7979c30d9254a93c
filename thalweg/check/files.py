"""From a path to its report."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from thalweg.check.judgement import judge
from thalweg.check.report import Equation, Report
from thalweg.check.steps import read_steps
from units.errors import InputError
from units.files import file_error, read_text
from units.text import LANGUAGES, Text

Progress = Callable[[int, int], None]
"""Told how many equations are done, and of how many."""


def check_file(
    path: str | os.PathLike[str], lang: str = "en", progress: Progress | None = None
) -> Report:
    if lang not in LANGUAGES:
        raise InputError(Text('lang must be "en" or "es".', 'lang debe ser "en" o "es".'))
    text = read_text(path)
    if Path(path).suffix.lower() != ".steps":
        raise file_error(
            path, Text("only .steps files can be checked", "solo se revisan archivos .steps")
        )
    steps = read_steps(text)
    done = iter(range(1, len(steps.lines) + 1))
    judged = judge(steps, lambda: progress(next(done), len(steps.lines)) if progress else None)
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
    return Report(os.fspath(path), equations, lang)
