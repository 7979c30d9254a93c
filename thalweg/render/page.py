"""What a page is made of, whatever format it is written in."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import sympy as sp

from units.boundary import Amount
from units.text import Text


@dataclass(frozen=True)
class Math:
    """Expressions side by side, with any symbols in ``values`` written as quantities."""

    parts: tuple[sp.Basic, ...]
    values: Mapping[sp.Symbol, Amount] = field(default_factory=dict)


@dataclass(frozen=True)
class Heading:
    text: Text


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Step:
    """A numbered reason, with a short note on its standing and the mathematics under it."""

    number: int
    text: Text
    note: Text
    rows: Sequence[Math]


@dataclass(frozen=True)
class Table:
    head: Sequence[Text]
    rows: Sequence[Sequence[Text | Math | str]]


Block = Heading | Paragraph | Step | Table


@dataclass(frozen=True)
class Page:
    title: Text
    blocks: Sequence[Block]
