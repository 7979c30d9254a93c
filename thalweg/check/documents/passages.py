"""What every kind of document is reduced to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Kind = Literal["prose", "heading", "inline", "display", "comment", "code"]


@dataclass(frozen=True)
class Passage:
    kind: Kind
    text: str
    line: int
    """Where it opens. In a Word file, paragraphs are counted instead."""
    cell: int | None = None
    label: str | None = None
    """A display's label, where that stands outside it."""
