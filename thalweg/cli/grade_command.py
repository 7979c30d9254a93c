"""``thalweg grade``"""

from __future__ import annotations

import codecs
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from thalweg.cli import BAD_INPUT, DONE
from thalweg.cli.terminal import print_json
from thalweg.exam.answers import CORRECT
from thalweg.exam.grading import Key, Result, grade_table, missing_parts, open_answers, read_key
from thalweg.tables.files import TableFile, delimited, encoded
from thalweg.tables.table import Cell
from thalweg.tables.workbooks import new_workbook
from units.errors import InputError
from units.files import write_whole
from units.text import Text, joined, printable, quoted


def run(options: Namespace) -> int:
    """A row that cannot be graded is reported, and the others are still graded."""
    key = read_key(options.key)
    sheet = open_answers(options.answers, key)
    results = grade_table(sheet, key)
    lang = options.lang if options.lang_given else key.language
    rows = _rows(results, key, lang)
    if options.out:
        _write(Path(options.out), rows, sheet, key)
    if options.json:
        print_json(_as_json(results, lang))
    elif not options.out:
        print(delimited(rows, replace(sheet.dialect, ending="\n"), sheet.table.decimal), end="")
    for notice in _notices(results, sheet, key):
        print(notice.render(lang), file=sys.stderr)
    return BAD_INPUT if any(result.error for result in results) else DONE


def _rows(results: Sequence[Result], key: Key, lang: str) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["student", "variant", "score", "out_of", *key.parts, "feedback"]]
    for result in results:
        scores = {mark.id: mark.score for mark in result.marks}
        notes = [
            f"{mark.id}: {mark.feedback.render(lang)}"
            for mark in result.marks
            if mark.verdict != CORRECT or mark.follow_through
        ]
        feedback = result.error.render(lang) if result.error else " ".join(notes)
        total: Cell = "" if result.score is None else result.score
        parts: list[Cell] = [scores.get(part, "") for part in key.parts]
        rows.append([result.student, result.variant, total, result.out_of, *parts, feedback])
    return rows


def _write(path: Path, rows: list[list[Cell]], sheet: TableFile, key: Key) -> None:
    if path.exists() and any(path.samefile(source) for source in (sheet.path, key.path)):
        text = Text(
            "the marks would overwrite {path}; choose another --out.",
            "las calificaciones sobrescribirían {path}; elija otro --out.",
        )
        raise InputError(text.fill(path=printable(str(path))))
    if path.suffix.lower() == ".xlsx":
        write_whole(path, new_workbook(rows))
        return
    table, dialect = delimited(rows, sheet.dialect, sheet.table.decimal), sheet.dialect
    if dialect.encoding == "utf-8" and not table.isascii():  # or Excel misreads the accents
        dialect = replace(dialect, mark=codecs.BOM_UTF8)
    write_whole(path, encoded(table, dialect))


def _as_json(results: Sequence[Result], lang: str) -> dict[str, object]:
    students = [
        {
            "student": result.student,
            "variant": result.variant,
            "score": result.score,
            "out_of": result.out_of,
            "parts": [{**vars(m), "feedback": m.feedback.render(lang)} for m in result.marks],
            **({"error": result.error.render(lang)} if result.error else {}),
        }
        for result in results
    ]
    unreadable = [
        {"row": result.line, "student": result.student, "part": mark.id, "answer": mark.answer}
        for result in results
        for mark in result.unreadable
    ]
    return {"students": students, "unreadable": unreadable}


def _notices(results: Sequence[Result], sheet: TableFile, key: Key) -> Iterator[Text]:
    """What the lecturer should look at."""
    if missing := missing_parts(sheet.table, key):
        text = Text(
            "No column for {parts}: marked as blank.",
            "No hay columna para {parts}: se califica en blanco.",
        )
        yield text.fill(parts=joined(missing))
    for student, rows in Counter(result.student for result in results if result.student).items():
        if rows > 1:
            text = Text("{student} has {rows} rows.", "{student} tiene {rows} filas.")
            yield text.fill(student=quoted(student), rows=rows)
    for result in results:
        place = Text("Row {row}, {student}", "Fila {row}, {student}")
        place = place.fill(row=result.line, student=quoted(result.student))
        if result.error:
            text = Text("{place}, not graded: {why}", "{place}, sin calificar: {why}")
            yield text.fill(place=place, why=result.error)
        for mark in result.unreadable:
            text = Text(
                "{place}, {part}, unreadable {answer}: {why}",
                "{place}, {part}, ilegible {answer}: {why}",
            )
            yield text.fill(
                place=place, part=mark.id, answer=quoted(mark.answer), why=mark.feedback
            )
