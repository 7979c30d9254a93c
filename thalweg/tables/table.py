"""A table's cells, its header, and how it writes numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from units.boundary import Typed
from units.errors import UnitError
from units.reading import Reading, read, read_unit

Cell = str | float
"""Text as it was typed, or a number that a workbook stored as one."""

_HEADING = re.compile(r"\s*(?P<name>.*?)\s*(?:\[(?P<square>.*)\]|\((?P<round>.*)\))?\s*", re.DOTALL)
_COMMA = re.compile(
    r"(?<![\d.,])(?:0,\d|\d*\d{4},\d|[\d.]*\d,(?:\d\d?|\d{4,})(?![\d.,])|\d+(?:\.\d{3})+,\d)"
)
_POINT = re.compile(
    r"(?<![\d.,])(?:0?\.\d|\d*\d{4}\.\d|[\d,]*\d\.(?:\d\d?|\d{4,})(?![\d.,])|\d+(?:,\d{3})+\.\d)"
)
_HEADER_WITHIN = 40


@dataclass(frozen=True)
class Heading:
    """The head of a column, such as ``discharge [m^3/s]``."""

    name: str
    unit: str

    @classmethod
    def of(cls, cell: Cell) -> Heading:
        found = _HEADING.fullmatch(str(cell)[:200])
        assert found
        return cls(found["name"], (found["square"] or found["round"] or "").strip())


@dataclass
class Table:
    rows: list[list[Cell]]
    """Every row of the file, with the title and blank ones."""
    header: int
    decimal: str | None = None
    """The decimal sign, once the cells or the delimiter have settled it."""

    @cached_property
    def headings(self) -> list[Heading]:
        headings = [Heading.of(cell) for cell in self.rows[self.header]]
        return [Heading(h.name, h.unit or self._units.get(i, "")) for i, h in enumerate(headings)]

    @cached_property
    def _units(self) -> dict[int, str]:
        """By column, if the row under the header holds units and nothing else."""
        row = self.rows[self.header + 1] if self.header + 1 < len(self.rows) else []
        cells = (re.sub(r"^[\[(](.*)[\])]$", r"\1", str(cell).strip()) for cell in row)
        units = {i: cell for i, cell in enumerate(cells) if cell not in ("", "-")}
        return units if all(map(_is_unit, units.values())) else {}

    @cached_property
    def body(self) -> list[int]:
        """The indexes of the rows below the header that are not blank."""
        below = range(self.header + 1 + bool(self._units), len(self.rows))
        return [i for i in below if any(str(cell).strip() for cell in self.rows[i])]

    def cell(self, row: int, column: int) -> Cell:
        cell = self.rows[row][column] if column < len(self.rows[row]) else ""
        return cell.strip().removeprefix("'") if isinstance(cell, str) else cell

    def settle_decimal(self, columns: Iterable[int], likely: str | None = None) -> None:
        """From the numbers in these columns that can be read only one way."""
        cells = (self.cell(row, column) for column in columns for row in self.body)
        text = "\n".join(cell for cell in cells if isinstance(cell, str) and len(cell) < 200)
        comma, point = bool(_COMMA.search(text)), bool(_POINT.search(text))
        if comma != point:
            self.decimal = "," if comma else "."
        elif not comma and "." not in text:
            self.decimal = likely

    def quantity(self, row: int, column: int, unit: str) -> Typed:
        """The cell with its own unit, or else with its column's."""
        cell = self.cell(row, column)
        reading = read(cell, self.decimal) if isinstance(cell, str) else Reading(cell)
        if reading.unit or reading.ratio or not unit or _names_no_unit(unit):
            return Typed(str(cell), reading)
        return Typed(f"{cell} {unit}", Reading(reading.value, read_unit(unit)))


def _is_unit(text: str) -> bool:
    try:
        return _names_no_unit(text) or (not text[0].isdigit() and bool(read_unit(text)))
    except UnitError:
        return False


def _names_no_unit(unit: str) -> bool:
    return unit.lower().replace(" ", "") in ("h:v", "h/v", "dimensionless", "adimensional", "si")


def find_header(rows: Sequence[Sequence[Cell]], knows: Callable[[str], bool]) -> tuple[int, int]:
    """How many known names the likeliest header holds, and its index."""

    def score(index: int) -> tuple[int, int, int]:
        cells = [cell for cell in rows[index] if str(cell).strip()]
        return sum(knows(Heading.of(cell).name) for cell in cells), len(cells), -index

    best = max(range(min(len(rows), _HEADER_WITHIN)), key=score, default=None)
    return (0, 0) if best is None else (score(best)[0], best)


def is_number(text: str) -> bool:
    """Whether text reads as a quantity, such as ``-3 ft``, and so can do no harm in a cell."""
    try:
        read(text, ".")
    except UnitError:
        return False
    return True
