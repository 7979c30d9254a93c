"""Opens a table from a CSV or ``.xlsx`` file, and writes it back with more columns."""

from __future__ import annotations

import codecs
import csv
import io
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from thalweg.tables.limits import TooLarge, require_within
from thalweg.tables.table import Cell, Table, find_header, is_number
from thalweg.tables.workbooks import Workbook, new_workbook, open_workbook
from units.errors import InputError
from units.files import decode, file_error, read_bytes, write_whole
from units.text import Text, printable

LARGEST = 50_000_000
_DELIMITERS = ",;\t"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"

Added = Mapping[int, Sequence[Cell]]
"""New cells for the right of the table, by the index of their row."""


@dataclass(frozen=True)
class Dialect:
    delimiter: str = ","
    encoding: str = "utf-8"
    mark: bytes = b""
    ending: str = "\r\n"
    preamble: str = ""
    """Excel's ``sep=;`` line, if the file had one."""


@dataclass
class TableFile:
    path: Path
    table: Table
    dialect: Dialect
    workbook: Workbook | None = None

    def settle_decimal(self, columns: Iterable[int]) -> None:
        self.table.settle_decimal(columns, "," if self.dialect.delimiter == ";" else None)

    def line(self, row: int) -> int:
        """The row's number as a spreadsheet shows it."""
        return row + 1

    def text(self, added: Added) -> str:
        """The table and its new cells, delimited as it was."""
        return delimited(self._extended(added), self.dialect, self.table.decimal)

    def write(self, path: str | os.PathLike[str], added: Added) -> None:
        """In the same dialect, unless the new name asks for or leaves ``.xlsx``."""
        if Path(path).suffix.lower() != ".xlsx":
            write_whole(path, encoded(self.text(added), self.dialect))
        elif self.workbook is None:
            write_whole(path, new_workbook(self._extended(added)))
        elif self.workbook.had_formulas and Path(path).resolve() == self.path.resolve():
            text = Text(
                "{path} has formulas, which the results table keeps only as values; write it elsewhere.",
                "{path} tiene fórmulas, que la tabla de resultados conserva solo como valores; escríbala aparte.",
            )
            raise InputError(text.fill(path=printable(str(path))))
        else:
            write_whole(path, self.workbook.extended(added, self._width))

    @property
    def _width(self) -> int:
        return max(map(len, self.table.rows[self.table.header :]))

    def _extended(self, added: Added) -> list[list[Cell]]:
        width = self._width
        return [
            [*row, *[""] * (width - len(row)), *added[i]] if i in added else row
            for i, row in enumerate(self.table.rows)
        ]


def open_table(path: str | os.PathLike[str], knows: Callable[[str], bool]) -> TableFile:
    """The header is the row, near the top, in which ``knows`` recognises most names."""
    data = read_bytes(path, LARGEST)
    if data.startswith(_OLD_OFFICE):
        why = Text(
            "it is an old .xls file or has a password; save it as .xlsx or CSV",
            "es un .xls antiguo o tiene contraseña; guárdelo como .xlsx o CSV",
        )
        raise file_error(path, why)
    if data.startswith(b"PK\x03\x04") or Path(path).suffix.lower() == ".xlsx":
        workbook = open_workbook(data, path, knows)
        opened = TableFile(Path(path), Table(workbook.rows, 0), Dialect(), workbook)
    else:
        opened = _open_delimited(data, path, knows)
    known, opened.table.header = find_header(opened.table.rows, knows)
    if not known:
        raise file_error(
            path,
            Text(
                "no row names the columns that are needed",
                "ninguna fila nombra las columnas necesarias",
            ),
        )
    return opened


def _open_delimited(
    data: bytes, path: str | os.PathLike[str], knows: Callable[[str], bool]
) -> TableFile:
    text, encoding = decode(data, path)
    text = text.rstrip("\x1a")
    stated = re.match(r'"?sep=(.)"?(\r\n|\n|\r)', text, re.IGNORECASE)
    preamble = stated[0] if stated else ""
    readings = {}
    for delimiter in stated[1] if stated else _DELIMITERS:
        try:
            readings[delimiter] = _rows(text.removeprefix(preamble), delimiter)
        except TooLarge as error:
            raise file_error(path, error.why) from None
        except (csv.Error, ValueError) as error:
            raise file_error(path, Text(str(error), str(error))) from None

    def fit(delimiter: str) -> tuple[int, int, int]:
        rows = readings[delimiter]
        known, header = find_header(rows, knows)
        width = len(rows[header]) if rows else 0
        return known, width, -sum(len(row) > width for row in rows[header:])

    delimiter = max(readings, key=fit)
    marks = (
        codecs.BOM_UTF32_LE,
        codecs.BOM_UTF32_BE,
        codecs.BOM_UTF8,
        codecs.BOM_UTF16_LE,
        codecs.BOM_UTF16_BE,
    )
    mark = next((mark for mark in marks if data.startswith(mark)), b"")
    if encoding in ("utf-16", "utf-32"):
        encoding += "-le" if mark.startswith(codecs.BOM_UTF16_LE) else "-be"
    ending = re.search(r"\r\n|\n|\r", text)
    dialect = Dialect(
        delimiter, encoding.removesuffix("-sig"), mark, ending[0] if ending else "\n", preamble
    )
    return TableFile(Path(path), Table(readings[delimiter], 0), dialect)


def _rows(text: str, delimiter: str) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    width = 0
    for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=False):
        rows.append([*row])
        width = max(width, len(row))
        require_within(len(rows), width)
    return rows


def delimited(rows: Iterable[Sequence[Cell]], dialect: Dialect, decimal: str | None = None) -> str:
    """CSV text in which no cell can be taken for a formula."""

    def written(cell: Cell) -> str:
        if not isinstance(cell, str):
            return f"{cell:.15g}".replace(".", decimal or ".")
        risky = cell.lstrip().startswith(("=", "+", "-", "@")) and cell.strip() != "-"
        return "'" + cell if risky and not is_number(cell) else cell

    lines = []
    for row in rows:
        # With CRLF as the ending, the writer quotes a cell that holds either character.
        csv.writer(line := io.StringIO(), delimiter=dialect.delimiter).writerow(map(written, row))
        lines.append(line.getvalue().removesuffix("\r\n") + dialect.ending)
    return dialect.preamble + "".join(lines)


def encoded(text: str, dialect: Dialect) -> bytes:
    """Windows-1252 lacks some signs that a message may hold; those become their escapes."""
    return dialect.mark + text.encode(dialect.encoding, errors="backslashreplace")
