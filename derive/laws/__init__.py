"""The laws that courses state, as data. The TOML files here have the format of docs/laws.md."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

from units.text import LANGUAGES, Text


@dataclass(frozen=True)
class Quantity:
    """What a symbol can stand for."""

    name: str
    unit: str
    letters: tuple[str, ...] = ()
    """Its customary symbols, in LaTeX."""
    nouns: tuple[str, ...] = ()
    """What texts call it, in either language."""
    typical: float = 0.0
    """A value in SI for counterexamples, where one near 1 would be absurd."""


@dataclass(frozen=True, eq=False)
class Law:
    name: str
    topic: Text
    title: Text
    author: str
    symbols: Mapping[str, Quantity]
    typed: str
    """Its equation in LaTeX, unless the catalogue has it."""
    relation: Mapping[str, Any]
    """Which equation of the catalogue it is, and how that one's symbols are spelled here."""
    variants: tuple[str, ...]
    conventions: tuple[str, ...]
    """Forms that are right only under a convention that we cannot see, such as an axis that points down."""
    where: tuple[str | Law, ...]
    """The definitions and laws that may be substituted into it."""
    constants: Mapping[str, list[float]]
    optional: Mapping[str, int]
    """The symbols that a text may leave out, each with the value that it then has."""
    uniform: tuple[str, ...]
    """The symbols that a derivative leaves alone."""
    named: tuple[str, ...]
    about: tuple[str, ...]
    unless: tuple[str, ...]

    @cached_property
    def equation(self) -> str:
        if self.typed:
            return self.typed
        from derive.laws.compiled import from_catalogue

        return from_catalogue(**self.relation)

    @property
    def forms(self) -> tuple[str, ...]:
        return self.equation, *self.variants

    @property
    def definitions(self) -> tuple[str, ...]:
        return tuple(item if isinstance(item, str) else item.equation for item in self.where)


@dataclass(frozen=True, eq=False)
class Condition:
    """Words such as "steady", and what they do to an equation. conditions.toml explains the fields."""

    title: Text
    named: Sequence[str]
    still: Sequence[str] = ()
    uniform: Sequence[str] = ()
    zero: Sequence[str] = ()
    level: Sequence[str] = ()
    equations: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Library:
    quantities: Mapping[str, Quantity]
    laws: Mapping[str, Law]
    customary: Mapping[str, tuple[str, ...]]
    """The units that a letter may have where nothing says what it is."""
    conditions: tuple[Condition, ...] = ()

    def extended(self, *tables: Mapping[str, Any]) -> Library:
        """With the quantities and laws of some files. A law replaces an earlier one of its name."""
        quantities, laws = dict(self.quantities), dict(self.laws)
        for name, table in (item for file in tables for item in file.get("quantity", {}).items()):
            nouns = (*table.get("en", ()), *table.get("es", ()))
            letters = _letters(table.get("letters", ""))
            quantities[name] = Quantity(
                name, table["unit"], letters, nouns, table.get("typical", 0.0)
            )
        added = {
            name: _law(name, table, file, quantities)
            for file in tables
            for name, table in file.get("law", {}).items()
        }
        known = laws | added
        customary = dict(self.customary) | {
            letter: tuple(_meaning(letter, name, quantities).unit for name in names)
            for file in tables
            for letter, names in file.get("customary", {}).items()
        }
        linked = {name: _linked(law, known) for name, law in added.items()}
        conditions = (
            Condition(Text(t["en"], t["es"]), **{k: t[k] for k in t if k not in LANGUAGES})
            for file in tables
            for t in file.get("condition", {}).values()
        )
        return Library(quantities, laws | linked, customary, (*self.conditions, *conditions))


def _letters(typed: str) -> tuple[str, ...]:
    """A comma may come before each space."""
    return tuple(typed.replace(", ", " ").split())


def _meaning(symbol: str, typed: str, quantities: Mapping[str, Quantity]) -> Quantity:
    """From "velocity", or "velocity: U u" with letters of its own. A unit may replace the name."""
    name, colon, letters = (part.strip() for part in typed.partition(":"))
    quantity = quantities.get(name) or Quantity(name, name)
    return replace(quantity, letters=(symbol, *(_letters(letters) if colon else quantity.letters)))


def _law(
    name: str, table: Mapping[str, Any], file: Mapping[str, Any], quantities: Mapping[str, Quantity]
) -> Law:
    def listed(key: str) -> tuple[str, ...]:
        return tuple(table.get(key, ()))

    def both(words: Mapping[str, Any], otherwise: str) -> Text:
        en, es = (words.get(key) for key in ("en", "es"))
        return Text("{en}", "{es}").fill(en=en or es or otherwise, es=es or en or otherwise)

    return Law(
        name,
        both(file.get("topic", {}), ""),
        both(table, name),
        table.get("author", ""),
        {s: _meaning(s, typed, quantities) for s, typed in table["symbols"].items()},
        table.get("equation", ""),
        table.get("relation", {}),
        listed("variants"),
        listed("conventions"),
        listed("where"),
        table.get("constants", {}),
        table.get("optional", {}),
        listed("uniform"),
        listed("named"),
        listed("about"),
        listed("unless"),
    )


def _linked(law: Law, laws: Mapping[str, Law]) -> Law:
    """With each law that its ``where`` names, and that one's symbols."""
    where = tuple(laws.get(str(item), item) for item in law.where)
    theirs = {s: q for item in where if isinstance(item, Law) for s, q in item.symbols.items()}
    return replace(law, where=where, symbols=theirs | dict(law.symbols))


@cache
def library() -> Library:
    found = sorted((f for f in files(__name__).iterdir() if f.name.endswith(".toml")), key=str)
    return Library({}, {}, {}).extended(*(tomllib.loads(file.read_text("utf-8")) for file in found))
