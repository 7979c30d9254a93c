"""The fields of a form, and the field to which an error belongs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from random import randrange
from typing import Any

import sympy as sp

from derive.meanings import MEANINGS
from numeric.parts import Series
from thalweg._request import Word
from thalweg.web.wording import choices_of, label_of
from units.kinds import Kind
from units.text import Text

NEEDED = Text("This value is needed.", "Falta este valor.")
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
    if not word.required and word.default is not None:
        return str(word.default)
    return f"{kind.si}, {kind.us}…" if kind.si != kind.us else kind.si * (not kind.bare)


def place_error(error: Text, fields: Mapping[str, Field]) -> bool:
    """Puts the error beside the field of the argument that it names, in the words of its label."""
    for text in parts_of(error):
        for key in ("name", "key", "keys", "p0"):
            if field := fields.get(name := str(text.values.get(key))):
                is_missing = key == "keys"
                field.error = NEEDED if is_missing else _reworded(error, name, field.label)
                return True
    return False


def parts_of(text: Text) -> Iterator[Text]:
    """A text, and every text that is filled into it."""
    yield text
    for value in text.values.values():
        if isinstance(value, Text):
            yield from parts_of(value)


def _reworded(text: Text, name: str, label: Text) -> Text:
    def reworded(key: str, value: Any) -> object:
        if isinstance(value, Text):
            return _reworded(value, name, label)
        return label if key != "got" and isinstance(value, str) and value == name else value

    return text.fill(**{key: reworded(key, value) for key, value in text.values.items()})
