"""A calculation asked for in words, such as ``section=rectangle width=2ft``."""

from __future__ import annotations

import inspect
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import sympy as sp

from derive.catalogue import Entry, entries
from derive.meanings import MEANINGS
from numeric.calculation import Calculation, Output, exactly_one, one_of
from numeric.cases import Errors
from numeric.inverse import invert
from numeric.parts import Part
from numeric.solve import settled_by, solve, symbols_of
from thalweg._offered import calculation_named, calculations, members
from units.boundary import Amount, Floats, Typed, from_si, to_si
from units.errors import InputError, UnitError
from units.reading import read
from units.text import Text, joined, quoted, suggestion

UNKNOWN = "?"


@dataclass(frozen=True)
class Word:
    """One thing that can be typed for a calculation."""

    name: str
    takes: Any
    """A symbol, or a tuple of the words allowed."""
    default: object = inspect.Parameter.empty

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty


def find(name: str, words: Collection[str]) -> Calculation | Entry:
    """The function or relation of this name; of both, the one that knows more of the words."""
    name = name.strip().lower().replace("_", "-")
    function = calculation_named(name)
    if function and set(map(plain_name, words)) <= every_word(function).keys():
        return function
    relations = {entry.name: entry for entry in entries()}
    relation = relations.get(name)
    if relation and (not function or set(words) <= every_word(relation).keys()):
        return relation
    if function:
        return function
    missing = Text("there is no calculation {name}.", "no existe el cálculo {name}.")
    raise InputError(
        missing.fill(name=quoted(name)) + suggestion(name, [*calculations(), *relations])
    )


def unknowns_in(words: Mapping[str, object]) -> list[str]:
    return [name for name, value in words.items() if isinstance(value, str) and value == UNKNOWN]


def plain_name(typed: str) -> str:
    """An argument's name, however it was capitalised or spaced."""
    return "_".join(typed.lower().replace("-", " ").split())


def every_word(what: Calculation | Entry, results: bool = True) -> dict[str, Any]:
    """Every name that could be typed, whichever parts are chosen, and what it takes."""
    words: dict[str, Any] = {"branch": ("lower", "upper")}
    if isinstance(what, Entry):
        return words | {n: s for s in symbols_of(what) for n in (s.name, *MEANINGS[s].arguments)}
    words |= {name: symbol for name, (_, symbol) in what.results().items() if results}
    for family in (takes for takes in what.takes.values() if isinstance(takes, type)):
        for word, cls in members(family).items():
            words |= cls._takes | ({word: cls._takes[cls._shorthand]} if cls._shorthand else {})
    return words | what.takes


def typed_system(words: Mapping[str, object]) -> str:
    """The system of units that most of the words were typed in."""
    votes: Counter[str | None] = Counter()
    for name, value in words.items():
        with suppress(UnitError):
            reading = value.reading if isinstance(value, Typed) else read(str(value), ".")
            votes[reading.system if name not in ("gravity", "g", "slope") else None] += 1
    return "us" if votes["us"] > votes["si"] else "si"


def answer(
    what: Calculation | Entry, words: Mapping[str, object], errors: Errors = "raise"
) -> dict[str, Output]:
    """The results by name. A word whose value is ``?`` is solved for."""
    unknowns = unknowns_in(words)
    known = {name: value for name, value in words.items() if name not in unknowns}
    if len(unknowns) > 1:
        raise InputError(
            Text("only one value can be unknown.", "solo un valor puede ser incógnita.")
        )
    if isinstance(what, Calculation):
        return _Call(what, words).answer(errors)
    branch = known.pop("branch", None)
    unknowns = unknowns or [MEANINGS[s].arguments[0] for s in settled_by(what, known)]
    return {
        name: solve(what, name, known, str(branch) if branch else None, errors) for name in unknowns
    }


def vocabulary(what: Calculation | Entry, words: Mapping[str, object]) -> list[Word]:
    """What can be typed. A part's own arguments are listed once the words have chosen the part."""
    if isinstance(what, Calculation):
        return _Call(what, words).words
    return [Word(MEANINGS[s].arguments[0], s, None) for s in symbols_of(what)]


def words_of(cls: type[Part]) -> list[Word]:
    """The arguments of a section or a friction model."""
    own = inspect.signature(cls).parameters
    return [Word(name, takes, own[name].default) for name, takes in cls._takes.items()]


def spelled_out(function: Calculation, words: Mapping[str, object]) -> dict[str, object]:
    """The words with no shorthand: ``manning=0.015`` becomes ``friction=manning n=0.015``."""
    call = _Call(function, words)
    names = {
        cls: word for name in call.parts for word, cls in members(function.takes[name]).items()
    }
    return call.known | {name: names[cls] for name, cls in call.parts.items()}


def section_of(function: Calculation, words: Mapping[str, object]) -> Part:
    """The section that the words describe."""
    cls = _Call(function, {"section": words["section"]}).parts["section"]
    return cls(**{name: words[name] for name in cls._takes if name in words})


class _Call:
    def __init__(self, function: Calculation, known: Mapping[str, object]) -> None:
        self.function = function
        self.known = {plain_name(name): value for name, value in known.items()}
        self.parts: dict[str, type[Part]] = {}
        self.words: list[Word] = []
        for name, takes in function.takes.items():
            default = function.signature.parameters[name].default
            if isinstance(takes, type):
                self._add_part(name, members(takes), default)
            else:
                self.words.append(Word(name, takes, default))

    def _add_part(self, name: str, classes: dict[str, type[Part]], default: object) -> None:
        """A part is chosen by ``friction=manning n=0.015``, or for short by ``manning=0.015``."""
        self.words.append(Word(name, tuple(classes), default))
        for word, cls in classes.items():
            if cls._shorthand and word in self.known and name not in self.known:
                exactly_one(**{word: word, cls._shorthand: self.known.get(cls._shorthand)})
                self.known |= {name: word, cls._shorthand: self.known.pop(word)}
        if name not in self.known:
            fitting = [
                w
                for w, cls in classes.items()
                if cls._shorthand and set(cls._takes) & set(self.known)
            ]
            self.known |= {name: fitting[0]} if len(fitting) == 1 else {}
        if name in self.known:
            cls = self.parts[name] = classes[one_of(name, str(self.known[name]), tuple(classes))]
            self.words += words_of(cls)

    def answer(self, errors: Errors) -> dict[str, Output]:
        names = {word.name: word for word in self.words}
        results = self.function.results()
        unknowns = unknowns_in(self.known)
        unknown = unknowns[0] if unknowns else None
        self.known.pop(unknown or "", None)
        wanted = [name for name in self.known if name not in names and name in results]
        allowed = {*names, *wanted[:1], *["branch"] * bool(wanted)}
        missing = [
            w.name for w in self.words if w.required and w.name not in {*self.known, unknown}
        ]
        chosen = not any(isinstance(self.function.takes.get(name), type) for name in missing)
        if strays := [name for name in self.known if chosen and name not in allowed]:
            stray = Text("{function} takes no {name}.", "{function} no recibe {name}.")
            stray = stray.fill(function=self.function.name, name=quoted(strays[0]))
            raise InputError(stray + suggestion(strays[0], names))
        if wanted and not unknown and len(missing) == 1 and chosen:
            unknown = missing.pop()
        if missing:
            needs = Text("{function} also needs {names}.", "{function} requiere además {names}.")
            described = joined(_described(names[name]) for name in missing)
            raise InputError(needs.fill(function=self.function.name, names=described))
        if not wanted and (not unknown or (unknown in results and unknown not in names)):
            return self._run(self.known, errors)
        if self.function.slow:
            slow = Text(
                "{function} is too slow to solve backwards; try several values with --table.",
                "{function} es muy lento para resolverse al revés; pruebe varios valores con --table.",
            )
            raise InputError(slow.fill(function=self.function.name))
        if not wanted or unknown not in names or not isinstance(names[unknown].takes, sp.Symbol):
            raise InputError(
                Text(
                    "to solve {function} backwards, mark one argument with ? and give one of: {results}.",
                    "para resolver {function} al revés, marque un argumento con ? y dé uno de: {results}.",
                ).fill(
                    function=self.function.name,
                    results=joined(r for r in results if r not in names),
                )
            )
        return self._backwards(names[unknown], wanted[0], *results[wanted[0]])

    def _arguments(self, known: Mapping[str, object]) -> dict[str, object]:
        given = {name: value for name, value in known.items() if name in self.function.takes}
        for name, cls in self.parts.items():
            own = {n: known[n] for n in cls._takes if n in known}
            listed = (
                str(own.get(cls._shorthand or "", "")).split(";") if "divisions" in known else ""
            )
            if len(listed) > 1:  # manning="0.06; 0.03; 0.06" gives one model to each part
                given[name] = [cls(**{**own, str(cls._shorthand): value}) for value in listed]
            else:
                given[name] = cls(**own)
        return given

    def _run(self, known: Mapping[str, object], errors: Errors = "raise") -> dict[str, Output]:
        return self.function.run(self._arguments(known), errors)[1]

    def _backwards(
        self, unknown: Word, typed: str, result: str, symbol: sp.Symbol
    ) -> dict[str, Output]:
        kind_of: Callable[[sp.Symbol], Any] = self.function.kinds(self.parts)
        kind = kind_of(unknown.takes)
        known = dict(self.known)
        wanted = Amount(to_si(typed, known.pop(typed), kind_of(symbol)), kind_of(symbol), 6)
        own_branch = (
            "branch" in self.function.takes and known.get("branch") in self.function.takes["branch"]
        )
        branch = None if own_branch else known.pop("branch", None)

        def forward(values: Floats) -> Floats:
            return self._run(known | {unknown.name: from_si(values, kind)}, "nan")[result].value

        value = invert(
            forward, wanted, result=typed, name=unknown.name, symbol=unknown.takes, kind=kind,
            branch=str(branch) if branch else None,
        )  # fmt: skip
        outputs = self._run(known | {unknown.name: from_si(value, kind)})
        del outputs[result]
        return {unknown.name: Output(value, unknown.takes, kind), **outputs}


def _described(word: Word) -> str:
    return f"{word.name} ({' | '.join(word.takes)})" if isinstance(word.takes, tuple) else word.name
