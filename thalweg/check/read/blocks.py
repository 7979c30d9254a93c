"""What every kind of document is reduced to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from units.text import Text

MOST_EQUATIONS = 2000
TOO_MUCH = Text(
    "it holds more than {n} equations, or as much markup; check it chapter by chapter",
    "contiene más de {n} ecuaciones, o su equivalente en marcas; revíselo por capítulos",
).fill(n=MOST_EQUATIONS)

Kind = Literal["prose", "heading", "inline", "display", "comment", "code"]


class Overfull(Exception):
    """The document has more markup than we will read."""


@dataclass(frozen=True)
class Block:
    kind: Kind
    text: str
    """A heading opens with a # for each of its levels."""
    line: int
    """Where it opens. In a Word file, paragraphs are counted instead."""
    cell: int | None = None
    label: str | None = None
    """A display's label, where that stands outside it."""
