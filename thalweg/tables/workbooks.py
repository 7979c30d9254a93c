"""Reads and writes ``.xlsx`` workbooks. Formulas come back as the values that they last showed."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from thalweg.tables.limits import TooLarge, require_bounded, require_within
from thalweg.tables.table import Cell, find_header
from units.files import file_error, open_zip
from units.text import Text, printable


@dataclass
class Workbook:
    book: Any
    sheet: Any
    rows: list[list[Cell]]
    had_formulas: bool

    def extended(self, added: Mapping[int, Sequence[Cell]], first_column: int) -> bytes:
        """The whole workbook, with its styles and other sheets, and new cells on this one."""
        for row, cells in added.items():
            _put(self.sheet, row, first_column, cells)
        return _saved(self.book)


def open_workbook(
    data: bytes, path: str | os.PathLike[str], knows: Callable[[str], bool]
) -> Workbook:
    """The first sheet whose header holds most known names."""
    from openpyxl import load_workbook

    archive = open_zip(data, path)
    try:
        require_bounded(archive)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book, written = (
                load_workbook(io.BytesIO(data), data_only=only) for only in (True, False)
            )
        formulas = [_keep_unevaluated(book[sheet.title], sheet) for sheet in written.worksheets]
        sheets = [(sheet, _rows(sheet)) for sheet in book.worksheets]
        sheet, rows = max(sheets, key=lambda found: find_header(found[1], knows)[0])
    except TooLarge as error:
        raise file_error(path, error.why) from None
    except Exception as error:  # openpyxl raises whatever its XML and zip readers do
        why = Text(
            "it is not a readable .xlsx workbook ({why})", "no es un libro .xlsx legible ({why})"
        )
        raise file_error(path, why.fill(why=printable(str(error))[:80])) from None
    return Workbook(book, sheet, rows, any(formulas))


def new_workbook(rows: Iterable[Sequence[Cell]]) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    for row, cells in enumerate(rows):
        _put(book.active, row, 0, cells)
    return _saved(book)


def _keep_unevaluated(values: Any, formulas: Any) -> bool:
    """A formula that was never calculated has no value, so it is kept as text. Says if any exist."""
    found = [cell for cell in formulas._cells.values() if cell.data_type == "f"]
    for cell in found:
        if values.cell(cell.row, cell.column).value is None:
            _put(
                values,
                cell.row - 1,
                cell.column - 1,
                [str(getattr(cell.value, "text", cell.value))],
            )
    return bool(found)


def _rows(sheet: Any) -> list[list[Cell]]:
    """Only as far as there are values: a sheet's stated size can be its whole grid."""
    filled = [cell for cell in sheet._cells.values() if cell.value is not None]
    height, width = (
        max((getattr(c, side) for c in filled), default=0) for side in ("row", "column")
    )
    require_within(height, width)
    rows: list[list[Cell]] = [[""] * width for _ in range(height)]
    for cell in filled:
        rows[cell.row - 1][cell.column - 1] = _shown(cell)
    return rows


def _shown(cell: Any) -> Cell:
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        # A typed 1:1000 or 1/2 may have been turned into a time or a date, which must not pass.
        return str(cell.value) if not cell.is_date else f"date {cell.value}"
    percentage = (
        "%" in cell.number_format
        and '"%"' not in cell.number_format
        and "\\%" not in cell.number_format
    )
    return f"{cell.value * 100:.14e} %" if percentage else float(cell.value)


def _put(sheet: Any, row: int, first_column: int, cells: Sequence[Cell]) -> None:
    for column, value in enumerate(cells, first_column + 1):
        if value != "":
            cell = sheet.cell(row + 1, column)
            cell.value = printable(value) if isinstance(value, str) else value
            cell.data_type = "s" if isinstance(value, str) else cell.data_type


def _saved(book: Any) -> bytes:
    book.save(data := io.BytesIO())
    return data.getvalue()
