"""Reads a table whose columns are the lists of one calculation, such as the data of a fit."""

from __future__ import annotations

import re
from collections.abc import Mapping

import numpy as np

from derive.meanings import MEANINGS
from numeric.calculation import Calculation
from numeric.cases import Cases
from numeric.parts import Series
from thalweg.tables.files import TableFile, open_table
from units.boundary import Floats, from_si, to_si
from units.errors import InputError, ThalwegError
from units.files import file_error
from units.text import Text, without_accents

_ALSO_CALLED = {
    "relative_roughness": ("ks/rh", "rugosidadrelativa"),
    "friction_factor": ("f", "factordefriccion"),
}


def takes_columns(what: Calculation) -> bool:
    """Whether a table is one case of this calculation, and not one case to a row."""
    return all(isinstance(takes, Series) for takes in what.takes.values())


def read_columns(path: str, takes: Mapping[str, Series]) -> dict[str, Floats]:
    """Each argument's column. A row with none of them filled in, such as a note, is passed over."""
    names = {
        spelling: name for name in takes for spelling in (_bare(name), *_ALSO_CALLED.get(name, ()))
    }
    file = open_table(path, lambda heading: _bare(heading) in names)
    headed = [names.get(_bare(heading.name)) for heading in file.table.headings]
    for name in takes:
        if headed.count(name) != 1:
            text = Text(
                "it needs one column headed {name}, and has {count}",
                "requiere una columna con el encabezado {name}, y tiene {count}",
            )
            raise file_error(path, text.fill(name=name, count=headed.count(name)))
    columns = {name: headed.index(name) for name in takes}
    file.settle_decimal(columns.values())
    rows = [
        i for i in file.table.body if any(file.table.cell(i, c) != "" for c in columns.values())
    ]
    return {
        name: from_si(
            np.array([_value(file, row, columns[name], name, series) for row in rows]),
            MEANINGS[series.symbol].kind,
        )
        for name, series in takes.items()
    }


def _bare(heading: str) -> str:
    return re.sub(r"[\s_-]", "", without_accents(heading).lower())


def _value(file: TableFile, row: int, column: int, name: str, series: Series) -> float:
    table, meaning = file.table, MEANINGS[series.symbol]
    try:
        if any(str(cell).strip() for cell in table.rows[row][len(table.headings) :]):
            raise InputError(_TOO_LONG)
        if table.cell(row, column) == "":
            raise InputError(Text("{name} is empty.", "{name} está vacía.").fill(name=name))
        value = to_si(name, table.quantity(row, column, table.headings[column].unit), meaning.kind)
        Cases().within(name, value, meaning.kind, meaning.range)
    except ThalwegError as error:
        text = Text("row {row}: {why}", "fila {row}: {why}")
        raise type(error)(text.fill(row=file.line(row), why=error.text)) from None
    return float(value)


_TOO_LONG = Text(
    "it has more cells than the header; a decimal comma may have split a number.",
    "tiene más celdas que el encabezado; quizá una coma decimal partió un número.",
)
