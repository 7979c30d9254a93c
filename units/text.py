"""Wording in both languages, filled in only when someone reads it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Protocol, runtime_checkable

LANGUAGES = ("en", "es")


@runtime_checkable
class Renderable(Protocol):
    """Something whose wording depends on the reader's language or system of units."""

    def render(self, lang: str = "en", system: str = "si") -> str: ...


@dataclass(frozen=True)
class Text:
    """One sentence in English and Spanish, with values for its ``{fields}``.

    Whatever a user typed goes in as a value, never into the sentence, so it stays text.
    """

    en: str
    es: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)

    def fill(self, **values: object) -> Text:
        return Text(self.en, self.es, {**self.values, **values})

    def render(self, lang: str = "en", system: str = "si") -> str:
        sentence = self.es if lang == "es" else self.en
        if not self.values:
            return sentence
        return sentence.format_map({k: _shown(v, lang, system) for k, v in self.values.items()})

    def __add__(self, other: Text) -> Text:
        return joined([self, other], " ")

    def __str__(self) -> str:
        return self.render()


def _shown(value: object, lang: str, system: str) -> str:
    if isinstance(value, Renderable):
        return value.render(lang, system)
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def joined(parts: Iterable[object], between: str = ", ") -> Text:
    """Several texts or values as one text."""
    values = {f"p{i}": part for i, part in enumerate(parts)}
    sentence = between.join(f"{{{key}}}" for key in values)
    return Text(sentence, sentence, values)


def quoted(typed: object, limit: int = 60) -> str:
    """What a user typed, cut short and with control characters made visible."""
    text = str(typed)
    return '"' + printable(text if len(text) <= limit else text[: limit - 1] + "…") + '"'


def printable(text: str) -> str:
    """The text with anything that a terminal would act on written as an escape."""
    return "".join(c if c.isprintable() else " " if c.isspace() else ascii(c)[1:-1] for c in text)


def capitalised(clause: str) -> str:
    """With a capital, unless it opens with a symbol such as "r" or "z0"."""
    opens_with_word = re.match(r"(?!ln\b)[a-zá-ú]{2,}\b|a [a-zá-ú]|y (el|la)\b", clause)
    return clause[0].upper() + clause[1:] if opens_with_word else clause


def without_accents(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def suggestion(typed: str, known: Iterable[str]) -> Text:
    """The nearest known name, or else the names to choose from."""
    names = list(known)
    if close := get_close_matches(typed.lower(), names, n=1, cutoff=0.7):
        return Text("Did you mean {name}?", "¿Quiso decir {name}?").fill(name=close[0])
    if len(names) > 50:
        return Text("See `thalweg list`.", "Vea `thalweg list`.")
    return Text("Choose from: {names}.", "Elija entre: {names}.").fill(names=", ".join(names))
