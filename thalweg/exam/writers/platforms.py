"""What Moodle and Canvas share: neither reads units, and both want absolute tolerances."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from thalweg.exam.measures import pretty, size
from thalweg.exam.model import Part
from units.text import Text

_SMALLEST_BAND = 5e-4
"""Canvas keeps four decimals of what a student types."""


@dataclass(frozen=True)
class Entry:
    """How a numeric answer is typed: as a bare number, in a stated unit and power of ten."""

    part: Part
    decade: int = 0

    @classmethod
    def with_few_decimals(cls, part: Part) -> Entry:
        entry = cls(part)
        while 0 < entry.band(part.value) < _SMALLEST_BAND and entry.decade < 30:
            entry = cls(part, entry.decade + 3)
        return entry

    def number(self, value: float) -> float:
        return float(value / size(self.part.unit, self.part.kind) * 10**self.decade)

    def band(self, value: float) -> float:
        return self.number(self.part.tolerance.band(value))

    @property
    def instruction(self) -> Text:
        text = Text("Type only the number.", "Escriba solo el número.")
        if self.part.unit:
            degrees = Text("degrees", "grados")
            unit = degrees if pretty(self.part.unit) == "°" else pretty(self.part.unit)
            text = Text("Type only the number, in {unit}.", "Escriba solo el número, en {unit}.")
            text = text.fill(unit=unit)
        scaled = Text("Multiply it by {factor} first.", "Multiplíquelo antes por {factor}.")
        return text + scaled.fill(factor=10**self.decade) if self.decade else text


def decimal(number: float) -> str:
    """With a point and no exponent, which every language of both platforms reads alike."""
    return f"{Decimal(f'{number:.10g}'):f}"


def add(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """New elements, each inside the last, as in ``name/text``. Returns the innermost."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text
    parent.attrib.update(attributes)
    return parent


def serialised(root: Element) -> bytes:
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))
