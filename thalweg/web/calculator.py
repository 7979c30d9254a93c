"""The form of a calculation, built from its arguments and filled from an address."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress

import sympy as sp

from derive.catalogue import Entry
from derive.meanings import MEANINGS
from numeric.calculation import Calculation, usual
from numeric.solve import symbol_named
from thalweg._offered import members
from thalweg._request import UNKNOWN, Word, every_word, plain_name, spelled_out, vocabulary
from thalweg.web.faults import NEEDED, place_error, with_labels
from thalweg.web.forms import Field, field_of, unit_hint
from units.boundary import to_si
from units.errors import InputError, ThalwegError
from units.kinds import Kind
from units.text import Text, joined

_TERMINAL_ONLY = "progress"


class Calculator:
    """``main`` fields are in view; ``more`` and ``backwards`` are folded away until they are used."""

    def __init__(self, what: Calculation | Entry, typed: Mapping[str, str]) -> None:
        self.what = what
        self.error: Text | None = None
        self.main: list[Field] = []
        self.more: list[Field] = []
        self.backwards: list[Field] = []
        self.typed = {name: value.strip() for name, value in typed.items() if value.strip()}
        if isinstance(what, Calculation):
            self._function_fields(what)
        else:
            self._relation_fields(what)
        _tell_apart([*self.main, *self.more])

    @property
    def fields(self) -> dict[str, Field]:
        return {field.name: field for field in (*self.main, *self.more, *self.backwards)}

    @property
    def words(self) -> dict[str, str]:
        """What was typed, less what is left over from a section or a model chosen before."""
        left_over = {*every_word(self.what), _TERMINAL_ONLY} - self.fields.keys()
        return {name: value for name, value in self.typed.items() if name not in left_over}

    @property
    def is_backwards(self) -> bool:
        return any(field.value for field in self.backwards if field.symbol)

    def report(self, error: Text) -> None:
        """Shows every fault of units and every gap at once, since the engine stops at the first."""
        if not self.words.keys() <= self.fields.keys():  # the address has a name that is no field
            self.error = error
            return
        place_error(error, self.fields)
        for field in self.fields.values():
            if field.required and not field.value and not self.is_backwards:
                field.error = NEEDED
            elif field.symbol and field.value not in ("", UNKNOWN) and ";" not in field.value:
                self._check_unit(field, field.symbol)
        if not any(field.error for field in self.fields.values()):
            self.error = with_labels(error, self.fields)

    def kind(self, symbol: sp.Symbol) -> Kind:
        if isinstance(self.what, Entry) or "section" not in self.what.takes:
            return MEANINGS[symbol].kind
        section = members(self.what.takes["section"]).get(self.typed["section"])
        return self.what.kinds({"section": section})(symbol)

    def _check_unit(self, field: Field, symbol: sp.Symbol) -> None:
        if not isinstance(every_word(self.what)[field.name], sp.Symbol):
            return
        try:
            to_si(field.name, field.value, self.kind(symbol))
        except ThalwegError as error:
            place_error(error.text, {field.name: field})

    def _field(self, word: Word) -> Field:
        kind = self.kind(word.takes) if isinstance(word.takes, sp.Symbol) else None
        return field_of(word, self.typed, kind=kind)

    def _function_fields(self, function: Calculation) -> None:
        self.typed = {plain_name(name): value for name, value in self.typed.items()}
        try:
            self.typed = {n: str(v) for n, v in spelled_out(function, self.typed).items()}
        except InputError as error:
            self.error = error.text
            self.typed = {n: v for n, v in self.typed.items() if n not in _families(function)}
        for word in vocabulary(function, {}):
            if word.required and isinstance(word.takes, tuple):
                self.typed.setdefault(word.name, word.takes[0])
        chosen = {name: self.typed[name] for name in _families(function)}
        for word in vocabulary(function, chosen):
            if word.name != _TERMINAL_ONLY:
                field = self._field(word)
                is_main = word.required or word.default is None
                (self.main if is_main else self.more).append(field)
        if not function.slow:
            self._result_fields(function)

    def _result_fields(self, function: Calculation) -> None:
        if not any(isinstance(takes, sp.Symbol) for takes in function.takes.values()):
            return
        taken = self.fields
        for name, (own, symbol) in function.results().items():
            if name not in taken and (name == own or name in self.typed):
                self.backwards.append(self._field(Word(name, symbol, None)))
        if "branch" not in taken:
            self.backwards.append(self._field(Word("branch", ("lower", "upper"), None)))

    def _relation_fields(self, relation: Entry) -> None:
        for name in list(self.typed):
            with suppress(InputError):
                own = MEANINGS[symbol_named(relation, name)].arguments[0]
                self.typed[own] = self.typed.pop(name)
        for word in vocabulary(relation, {}):
            default = usual(word.takes) if MEANINGS[word.takes].default is not None else None
            field = self._field(Word(word.name, word.takes, default))
            field.hint = unit_hint(self.kind(word.takes)) if default is None else field.hint
            (self.main if default is None else self.more).append(field)
        named = [s.branches[1:] for s in relation.derivation.systems if s.branches]
        branches = (*(word for pair in named for word in pair), "lower", "upper")
        self.more.append(self._field(Word("branch", branches, None)))


def _tell_apart(fields: list[Field]) -> None:
    """Two arguments can share a symbol, as a culvert's diameter and its height do."""
    uses = Counter(field.label for field in fields)
    for field in fields:
        if uses[field.label] > 1:
            field.label = joined([field.label, f"({field.name})"], " ")


def _families(function: Calculation) -> list[str]:
    return [name for name, takes in function.takes.items() if isinstance(takes, type)]
