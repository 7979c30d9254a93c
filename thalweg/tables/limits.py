"""How large a table may be. A small file can describe a vast one, so this is checked first."""

from __future__ import annotations

import re
from contextlib import suppress
from xml.parsers import expat
from zipfile import ZipFile

from units.text import Text

MOST_ROWS = 500_000
MOST_CELLS = 10_000_000
MOST_IN_WORKBOOK = 1_000_000
_ELEMENTS_PER_CELL = 3
_SPREAD = ("mergeCell", "hyperlink")
"""openpyxl makes a cell for every place in the range of one of these."""


class TooLarge(Exception):
    def __init__(self, most: int, what: Text) -> None:
        text = Text("it has more than {most} {what}", "tiene más de {most} {what}")
        self.why = text.fill(most=str(most), what=what)


def require_within(rows: int, columns: int) -> None:
    if rows > MOST_ROWS:
        raise TooLarge(MOST_ROWS, Text("rows", "filas"))
    if rows * columns > MOST_CELLS:
        raise TooLarge(MOST_CELLS, Text("cells", "celdas"))


def require_bounded(archive: ZipFile) -> None:
    """Count what opening a workbook would build, in all its sheets, without building it."""
    total = 0

    def count(tag: str, attributes: dict[str, str]) -> None:
        nonlocal total
        spreads = tag.endswith(_SPREAD)
        total += _ELEMENTS_PER_CELL * _area(attributes.get("ref", "A1")) if spreads else 1
        if total > _ELEMENTS_PER_CELL * MOST_IN_WORKBOOK:
            raise TooLarge(MOST_IN_WORKBOOK, Text("cells", "celdas"))

    for member in archive.infolist():
        parser = expat.ParserCreate()
        parser.StartElementHandler = count
        with suppress(expat.ExpatError):  # a picture, or damage that openpyxl will report
            parser.Parse(archive.read(member), True)


def _area(cells: str) -> int:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(re.sub(r".*!", "", cells[-100:]))
    across, down = (right or 2**14) - (left or 1), (bottom or 2**20) - (top or 1)
    return int((abs(across) + 1) * (abs(down) + 1))
