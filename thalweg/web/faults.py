"""Finds the field to which an error belongs, and words the error for a form."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from thalweg.web.forms import Field
from units.text import Text, joined

NEEDED = Text("This value is needed.", "Falta este valor.")
Fields = Mapping[str, Field]
"""By the keywords that the engine's messages use."""

_THIS = Text("this value", "este valor")
_NOT_ARGUMENTS = ("got", "relation", "function")
"""Values of a message that may be spelled like an argument by chance."""


def place_error(error: Text, fields: Fields) -> Field | None:
    """Puts the error beside the field of the argument that it is about, if it is about one."""
    for text in parts_of(error):
        if subject := fields.get(_subject(text)):
            subject.error = with_labels(error, fields, subject)
            return subject
    return None


def parts_of(text: Text) -> Iterator[Text]:
    """A text, and every text that is filled into it."""
    yield text
    for value in text.values.values():
        if isinstance(value, Text):
            yield from parts_of(value)


def with_labels(text: Text, fields: Fields, beside: Field | None = None) -> Text:
    """A message that calls the arguments by their labels, and not by their keywords."""
    values: dict[str, object] = dict(text.values)
    for key, value in text.values.items():
        if isinstance(value, Text):
            values[key] = with_labels(value, fields, beside)
        elif isinstance(value, str) and key not in _NOT_ARGUMENTS:
            names = value.split(", ")
            if all(name in fields for name in names):
                values[key] = joined(fields[name].label for name in names)
    sentences = [text.en, text.es]
    if beside and fields.get(_opening(text)) is beside:
        values["this"] = _THIS
        sentences = ["{this} " + sentence.partition(" ")[2] for sentence in sentences]
    for name in (name for name in fields if "_" in name and name in text.en):
        values[name] = fields[name].label
        sentences = [re.sub(rf"(?<![\w{{]){name}\b", f"{{{name}}}", one) for one in sentences]
    return Text(sentences[0], sentences[1], values)


def _subject(text: Text) -> str:
    if 'branch="' in text.en:
        return "branch"
    return str(text.values.get("name") or text.values.get("p0") or _opening(text))


def _opening(text: Text) -> str:
    """The keyword with which a message opens in both languages, written out or filled in."""
    first = text.en.partition(" ")[0]
    if first != text.es.partition(" ")[0] or first.strip("{}") in _NOT_ARGUMENTS:
        return ""
    return str(text.values.get(first[1:-1], "")) if first.startswith("{") else first
