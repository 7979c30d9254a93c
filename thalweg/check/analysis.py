"""From a document's bytes to its report, through each stage in turn."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from pathlib import PurePath

from derive.laws import Library, library
from derive.verdicts import Verdict
from thalweg.check.bind.document import bind_document
from thalweg.check.bind.statements import Statement
from thalweg.check.bind.steps import bind_steps
from thalweg.check.decide import Finding
from thalweg.check.parse.steps import read_steps
from thalweg.check.read import read_document, text_of
from thalweg.check.read.blocks import MOST_EQUATIONS, TOO_MUCH, Block
from thalweg.check.report.findings import reported
from thalweg.check.report.results import Report
from thalweg.check.review import review
from units.files import file_error

_MOST_BLOCKS = 60_000

Begin = Callable[[int, int], None]
"""Told the place of each statement as work on it begins, and how many there are."""


def analyse(
    name: str,
    data: bytes,
    lang: str = "en",
    begin: Begin = lambda *_: None,
    stops: Mapping[int, int] | None = None,
    laws: str = "",
) -> Report:
    """``laws`` is a user's own file of them, as `own_laws` gives it."""

    def reviewed(statements: Sequence[Statement]) -> list[Finding]:
        return review(statements, lambda place: begin(place, len(statements)), stops or {})

    if PurePath(name).suffix.lower() != ".steps":
        blocks = read_document(name, data)
        _require_modest(name, blocks)
        statements = bind_document(blocks, _library(laws))
        return reported(name, lang, statements, reviewed(statements), blocks)
    text = text_of(name, data)
    if sum(bool(line.partition("#")[0].strip()) for line in text.split("\n")) > MOST_EQUATIONS:
        raise file_error(name, TOO_MUCH)
    steps = read_steps(text)
    statements = bind_steps(steps, "ln")
    findings = reviewed(statements)
    # One base serves the whole file: the one that leaves the fewest faults.
    if _faults(findings) and any(
        "log" in side.features for line in steps.lines for side in line.sides
    ):
        decimal = bind_steps(steps, "log10")
        if _faults(found := reviewed(decimal)) < _faults(findings):
            statements, findings = decimal, found
    return reported(name, lang, statements, findings, ())


@lru_cache(maxsize=2)
def _library(laws: str) -> Library:
    return library().extended(json.loads(laws)) if laws else library()


def _faults(findings: list[Finding]) -> int:
    return sum({Verdict.WRONG: 2, Verdict.UNDECIDED: 1}.get(f.verdict, 0) for f in findings)


def _require_modest(name: str, blocks: list[Block]) -> None:
    formulas = [b.text for b in blocks if b.kind in ("display", "inline")]
    rows = sum(1 + b.text.count("\\\\") for b in blocks if b.kind == "display")
    relations = sum(formula.count("=") for formula in formulas)
    long = sum(min(len(formula), 4000) for formula in formulas) > 200 * MOST_EQUATIONS
    if (
        rows > MOST_EQUATIONS
        or relations > 3 * MOST_EQUATIONS
        or long
        or len(blocks) > _MOST_BLOCKS
    ):
        raise file_error(name, TOO_MUCH)
