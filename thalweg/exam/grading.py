"""Grades a class: a key and a table of answers give each student's marks."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from thalweg.exam.answers import UNREADABLE
from thalweg.exam.marking import Entry, Mark, mark_problem
from thalweg.tables.files import TableFile, open_table
from thalweg.tables.table import Cell, Table
from units.errors import InputError, ThalwegError, UnitError
from units.files import decode, file_error, read_bytes
from units.reading import read
from units.text import Text, joined, quoted, without_accents

Path = str | os.PathLike[str]

_FORMAT = 1
_LARGEST_KEY = 500_000_000
_ALIASES = dict.fromkeys(("estudiante", "alumno", "alumna", "nombre", "name"), "student")
_ALIASES["variante"] = "variant"


@dataclass(frozen=True)
class Key:
    path: Path
    variants: Mapping[str, Sequence[Entry]]
    """The problems of each, by its id."""
    parts: Mapping[str, float]
    """The points of each, by its id."""
    language: str


@dataclass(frozen=True)
class Result:
    student: str
    variant: str
    line: int
    marks: Sequence[Mark]
    out_of: float
    error: Text | None = None
    """Why the row could not be graded."""

    @property
    def score(self) -> float | None:
        return None if self.error else round(sum(mark.score for mark in self.marks), 9)

    @property
    def unreadable(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.verdict == UNREADABLE and mark.answer.strip()]


def read_key(path: Path) -> Key:
    text, _ = decode(read_bytes(path, _LARGEST_KEY), path)
    with _sound(path):
        key = json.loads(text)
        if key["format"] != _FORMAT:
            why = Text(
                "its format is {got}, and this release of thalweg reads format {known}",
                "su formato es {got}, y esta versión de thalweg lee el formato {known}",
            )
            raise file_error(path, why.fill(got=quoted(key["format"]), known=_FORMAT))
        variants = {_id(variant["id"]): variant["problems"] for variant in key["variants"]}
        problems = next(iter(variants.values()))
        parts = {str(p["id"]): float(p["points"]) for problem in problems for p in problem["parts"]}
        return Key(path, variants, parts, "es" if key.get("language") == "es" else "en")


@contextmanager
def _sound(path: Path) -> Iterator[None]:
    """A key that lacks a field, or has one of the wrong type, is reported as damaged."""
    try:
        yield
    except ThalwegError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, StopIteration, RecursionError):
        why = Text(
            "it is not a key that `thalweg exam` wrote, or it is damaged",
            "no es una clave escrita por `thalweg exam`, o está dañada",
        )
        raise file_error(path, why) from None


def open_answers(path: Path, key: Key) -> TableFile:
    wanted = {"student", "variant", *map(column_name, key.parts)}
    sheet = open_table(path, lambda name: column_name(name) in wanted)
    names = Counter(column_name(heading.name) for heading in sheet.table.headings)
    if twice := sorted(name for name in wanted if names[name] > 1):
        why = Text("it has two columns for {names}", "tiene dos columnas para {names}")
        raise file_error(path, why.fill(names=joined(twice)))
    missing = [name for name in ("student", "variant") if not names[name]]
    if missing or len(missing_parts(sheet.table, key)) == len(key.parts):
        why = Text("it has no column {names}", "no tiene la columna {names}")
        raise file_error(path, why.fill(names=joined(missing or key.parts)))
    sheet.settle_decimal(_columns(sheet.table, key).values())
    return sheet


def column_name(heading: str) -> str:
    name = re.sub(r"[\s.]", "", without_accents(heading).lower())
    return _ALIASES.get(name, name)


def missing_parts(table: Table, key: Key) -> list[str]:
    return [part for part in key.parts if part not in _columns(table, key)]


def _columns(table: Table, key: Key) -> dict[str, int]:
    places = {column_name(heading.name): i for i, heading in enumerate(table.headings)}
    return {part: places[column_name(part)] for part in key.parts if column_name(part) in places}


def grade_table(sheet: TableFile, key: Key) -> list[Result]:
    """A row with neither a name nor an answer is a spare variant, and is left out."""
    table, columns = sheet.table, _columns(sheet.table, key)
    names = [column_name(heading.name) for heading in table.headings]
    results = []
    for row in table.body:
        student, variant = (_shown(table.cell(row, names.index(n))) for n in ("student", "variant"))
        typed = {part: _answer(table, row, column) for part, column in columns.items()}
        if not student and not any(typed.values()):
            continue
        marks: list[Mark] = []
        error = _fault(table, row, variant, key)
        with _sound(key.path):
            for problem in () if error else key.variants[_id(variant)]:
                marks += mark_problem(problem, typed, table.decimal)
        out_of = round(sum([mark.out_of for mark in marks] or key.parts.values()), 9)
        results.append(Result(student, variant, sheet.line(row), marks, out_of, error))
    return results


def _fault(table: Table, row: int, variant: str, key: Key) -> Text | None:
    if _id(variant) not in key.variants:
        text = Text("the key has no variant {variant}.", "la clave no tiene la variante {variant}.")
        return text.fill(variant=quoted(variant))
    if any(str(cell).strip() for cell in table.rows[row][len(table.headings) :]):
        return Text(
            "the row has more cells than the header; a decimal comma needs quotes around its cell.",
            "la fila tiene más celdas que el encabezado; una celda con coma decimal va entre comillas.",
        )
    return None


def _answer(table: Table, row: int, column: int) -> str:
    """A bare number takes the unit of its column, if that has one."""
    cell, unit = table.cell(row, column), table.headings[column].unit
    text = cell if isinstance(cell, str) else f"{cell:.15g}"
    try:
        return f"{text} {unit}" if unit and not read(text, ".").unit else text
    except UnitError:
        return text


def _shown(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _id(variant: Any) -> str:
    """``007`` and ``7.0`` are variant 7."""
    return re.sub(r"^0+(?=\d)|[.,]0+$", "", str(variant).strip())


def read_students(path: Path) -> list[str]:
    """The column ``student`` of a table, or else the lines of a text file."""
    try:
        table = open_table(path, lambda name: column_name(name) == "student").table
    except InputError:
        text, _ = decode(read_bytes(path), path)
        return [line.strip() for line in text.splitlines() if line.strip()]
    column = [column_name(heading.name) for heading in table.headings].index("student")
    if len(table.headings) == 1:  # a comma in "Surname, Name" parts no columns
        return [",".join(map(_shown, table.rows[row])).strip() for row in table.body]
    return [_shown(table.cell(row, column)) for row in table.body]
