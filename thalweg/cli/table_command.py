"""``thalweg calc --table``"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Mapping
from difflib import get_close_matches

import sympy as sp

from numeric.calculation import Output
from thalweg._request import UNKNOWN, every_word, find, plain_name, typed_system
from thalweg.cli import BAD_INPUT, DONE
from thalweg.cli.terminal import print_json, progress_bar
from thalweg.render.outputs import as_json, as_word
from thalweg.tables.cases import Outcome, answer_rows
from thalweg.tables.files import TableFile, open_table
from thalweg.tables.table import Cell, Table
from units.boundary import in_system
from units.errors import InputError, UnitError
from units.text import Text, joined, printable, quoted


def run_table(options: Namespace, shared: Mapping[str, object]) -> int:
    if options.steps or options.plot:
        raise InputError(
            Text(
                "--steps and --plot are for one case, not a table.",
                "--steps y --plot son para un caso, no una tabla.",
            )
        )
    what = find(options.name, shared)
    # A column of a function's results is data only when something is being solved for.
    known = every_word(what, results=UNKNOWN in shared.values())
    file = open_table(options.table, lambda name: name in known or plain_name(name) in known)
    columns = _columns(file.table, known, shared, options.lang)
    file.settle_decimal(columns.values())
    rows, outcomes = {}, {}
    for index in file.table.body:
        try:
            rows[index] = {**shared, **_words(known, file.table, index, columns)}
        except (UnitError, InputError) as error:
            outcomes[index] = Outcome(error=error.text)
    with progress_bar(printable(options.table)) as progress:
        outcomes = dict(sorted((outcomes | answer_rows(what, rows, progress)).items()))
    votes = Counter(typed_system(words) for words in list(rows.values())[:200])
    options.units = options.units or ("us" if votes["us"] > votes["si"] else "si")
    added = _added(file.table, outcomes, options.lang, options.units)
    if options.out:
        file.write(options.out, added)
    if options.json:
        print_json({"rows": [_as_json(file, *found, options.lang) for found in outcomes.items()]})
    elif not options.out:
        sys.stdout.write(file.text(added).replace(file.dialect.ending, "\n"))
    failed = [file.line(index) for index, outcome in outcomes.items() if outcome.error]
    if failed:
        text = Text(
            "{failed} of {total} rows have no result. Row {first}: {why}",
            "{failed} de {total} filas no tienen resultado. Fila {first}: {why}",
        ).fill(
            failed=len(failed),
            total=len(outcomes),
            first=failed[0],
            why=outcomes[failed[0] - 1].error,
        )
        print(text.render(options.lang, options.units), file=sys.stderr)
    return BAD_INPUT if failed else DONE


def _columns(
    table: Table, known: Mapping[str, object], shared: Mapping[str, object], lang: str
) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, heading in enumerate(table.headings):
        name = heading.name if heading.name in known else plain_name(heading.name)
        if name in known and (name in columns or name in map(plain_name, shared)):
            twice = Text(
                "{name} is given twice, by a column and by another or the command line.",
                "{name} se da dos veces: en una columna y en otra o en la línea de órdenes.",
            )
            raise InputError(twice.fill(name=name))
        if name in known:
            columns[name] = column
        elif close := get_close_matches(name, known, n=1, cutoff=0.8):
            note = Text(
                "the column {name} is only passed through; did you mean {known}?",
                "la columna {name} solo se copia; ¿quiso decir {known}?",
            )
            print(
                note.fill(name=quoted(heading.name), known=close[0]).render(lang), file=sys.stderr
            )
    return columns


def _words(
    known: Mapping[str, object], table: Table, row: int, columns: Mapping[str, int]
) -> dict[str, object]:
    header = table.rows[table.header]
    if any(str(cell).strip() for cell in table.rows[row][len(header) :]):
        raise InputError(
            Text(
                "the row has more cells than the header; a decimal comma may have split a number.",
                "la fila tiene más celdas que el encabezado; quizá una coma decimal partió un número.",
            )
        )
    words: dict[str, object] = {}
    for name, column in columns.items():
        cell, unit = table.cell(row, column), table.headings[column].unit
        if cell == "":
            continue
        if not isinstance(known[name], sp.Symbol) or ";" in str(cell):
            words[name] = f"{cell} {unit}".strip() if isinstance(cell, str) else f"{cell:g}"
            continue
        try:
            words[name] = table.quantity(row, column, unit)
        except UnitError as error:
            raise UnitError(joined([name, error.text], ": ")) from None
    return words


def _added(
    table: Table, outcomes: Mapping[int, Outcome], lang: str, system: str
) -> dict[int, list[Cell]]:
    """A column for each result in each of its units, then any warnings and errors."""

    def heading(name: str, output: Output) -> str:
        unit = output.kind.unit(system) if output.kind else ""
        return f"{name} [{unit}]" if unit else name

    def cell(output: Output) -> Cell:
        if output.kind is None:
            return as_word(output, lang)
        value = float(f"{in_system(output.value, output.kind, system):.12g}")
        return value if abs(value) < float("inf") else "inf"

    cells: dict[int, dict[str, Cell]] = {}
    for index, outcome in outcomes.items():
        cells[index] = {
            heading(name, output): cell(output) for name, output in outcome.outputs.items()
        }
    headings = list(dict.fromkeys(name for row in cells.values() for name in row))
    for index, outcome in outcomes.items():
        notes = {"warning": joined(outcome.warnings, " "), "error": outcome.error or joined([])}
        cells[index] |= {name: text.render(lang, system) for name, text in notes.items()}
    headings += [name for name in ("warning", "error") if any(row[name] for row in cells.values())]
    added: dict[int, list[Cell]] = {table.header: [*headings]}
    return added | {i: [row.get(name, "") for name in headings] for i, row in cells.items()}


def _as_json(file: TableFile, index: int, outcome: Outcome, lang: str) -> dict[str, object]:
    row: dict[str, object] = {"row": file.line(index)}
    if outcome.error:
        return row | {"error": outcome.error.render(lang)}
    row["results"] = {name: as_json(output) for name, output in outcome.outputs.items()}
    return row | (
        {"warnings": [text.render(lang) for text in outcome.warnings]} if outcome.warnings else {}
    )
