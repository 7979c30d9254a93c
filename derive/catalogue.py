"""The catalogue of relations. A derivation runs when it is first used, never on import."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module
from typing import Literal

import sympy as sp

from derive.builder import Derivation
from derive.meanings import Range
from derive.repeatable import repeatable
from derive.topics import TOPICS
from units.errors import InputError
from units.text import Text, quoted, suggestion

Standing = Literal["derived", "definition", "empirical"]
Script = Callable[[Derivation], None]


@dataclass(frozen=True)
class Validity:
    """The range in which a relation is known to hold. Outside it, its use gives a warning."""

    of: sp.Expr
    low: float = -math.inf
    high: float = math.inf

    @property
    def range(self) -> Range:
        return Range(self.low, self.high, with_low=True, with_high=True)


@dataclass(eq=False)
class Entry:
    name: str
    topic: str
    title: Text
    author: str
    standing: Standing
    validity: tuple[Validity, ...]
    example: dict[str, float]
    """A typical case in SI, by symbol, around which the relation is tested."""
    script: Script
    _built: Derivation | None = field(default=None, repr=False)

    @property
    def derivation(self) -> Derivation:
        with _BUILDING:
            if self._built is None:
                built = Derivation(lambda name: entry(name).derivation)
                with repeatable():
                    self.script(built)
                self._built = built
            return self._built


_ENTRIES: dict[str, Entry] = {}
_BUILDING = threading.RLock()


def relation(
    name: str,
    en: str,
    es: str,
    *,
    after: str,
    example: dict[str, float],
    standing: Standing = "derived",
    valid: tuple[Validity, ...] = (),
) -> Callable[[Script], Script]:
    """Register the function below as the derivation of a relation."""

    def register(script: Script) -> Script:
        topic = script.__module__.rpartition(".")[2]
        _ENTRIES[name] = Entry(name, topic, Text(en, es), after, standing, valid, example, script)
        return script

    return register


def _load_topics() -> list[str]:
    modules = [module for names in TOPICS.values() for module in names]
    for module in modules:
        import_module(f"derive.topics.{module}")
    return modules


def entries() -> list[Entry]:
    """Every relation, topic by topic."""
    modules = _load_topics()
    return sorted(_ENTRIES.values(), key=lambda found: modules.index(found.topic))


def entry(name: str) -> Entry:
    if name not in _ENTRIES:
        _load_topics()
    if name not in _ENTRIES:
        missing = Text("there is no relation {name}.", "no existe la relación {name}.")
        raise InputError(missing.fill(name=quoted(name)) + suggestion(name, list(_ENTRIES)))
    return _ENTRIES[name]
