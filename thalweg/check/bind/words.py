"""The words of each language, from its data file. A text is searched for those of them all."""

from __future__ import annotations

import re
import tomllib
from functools import cache
from importlib.resources import files

from units.text import LANGUAGES, without_accents


@cache
def table(name: str) -> dict[str, str]:
    merged: dict[str, str] = {}
    for language in LANGUAGES:
        entries = tomllib.loads((files(__package__) / f"{language}.toml").read_text("utf-8"))[name]
        merged |= {key: f"{merged.get(key, '')} {entry}".strip() for key, entry in entries.items()}
    return merged


@cache
def any_of(key: str) -> str:
    """The expression for a list such as ``role.given``, with no groups of its own."""
    name, _, entry = key.partition(".")
    options = "|".join(table(name)[entry].split()).replace("_", r"\s+")
    return "(?:" + re.sub(r"\((?!\?)", "(?:", options) + ")"


@cache
def words(key: str) -> re.Pattern[str]:
    return re.compile(rf"(?:\b|(?=[,;])){any_of(key)}(?!\w)")


def folded(prose: str) -> str:
    """In lower case and without accents."""
    return without_accents(prose.lower())
