"""The fields of a form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import randrange

import sympy as sp

from derive.meanings import MEANINGS
from numeric.parts import Series
from thalweg._request import Word
from thalweg.web.wording import choices_of, label_of
from units.kinds import Kind
from units.text import Text

OPTIONAL = Text("optional", "opcional")
UNITS = (("si", Text("SI", "SI")), ("us", Text("US customary", "Inglesas")))


@dataclass
class Field:
    name: str
    label: Text
    value: str = ""
    hint: Text | str = ""
    """Shown in the field while it is empty."""
    choices: Sequence[tuple[str, Text]] = ()
    symbol: sp.Symbol | None = None
    required: bool = False
    error: Text | None = None

    @property
    def needs_symbol(self) -> bool:
        """Not if the label has it already, as "Manning's n" does."""
        return self.symbol is not None and self.symbol.name != self.label.en.split()[-1]


def field_of(word: Word, typed: Mapping[str, str], kind: Kind | None = None) -> Field:
    """The field for one argument of a calculation."""
    name = word.name
    value = typed.get(name, "").strip()
    if isinstance(word.takes, tuple):
        choices = choices_of(word.takes, value)
        if word.default is None:
            choices.insert(0, ("", Text("-", "-")))
        elif not word.required:
            value = value or str(word.default).lower()
        return Field(name, label_of(word.name), value, choices=choices, required=word.required)
    symbol = getattr(word.takes, "symbol", word.takes)
    meaning = MEANINGS[symbol]
    hint = _hint(word, kind or meaning.kind)
    return Field(name, meaning.name, value, hint, symbol=symbol, required=word.required)


def units_field(asked: str) -> Field:
    """Its value is empty where the answer is to follow the units that were typed."""
    label = Text("units of the answer", "unidades de la respuesta")
    choices = [("", Text("as typed", "las escritas")), *UNITS]
    return Field("units", label, asked if asked in dict(UNITS) else "", choices=choices)


def new_seed() -> int:
    """Short enough to read out to a class."""
    return randrange(1, 1_000_000)


def _hint(word: Word, kind: Kind) -> Text | str:
    if isinstance(word.takes, Series):
        return Text("a list: {list}", "una lista: {list}").fill(list=f"1; 2; 3 {kind.si}".strip())
    if not word.required:
        return OPTIONAL if word.default is None else str(word.default)
    return unit_hint(kind)


def unit_hint(kind: Kind) -> str:
    if kind.bare:
        return ""
    return f"{kind.si}, {kind.us}…" if kind.si != kind.us else kind.si
