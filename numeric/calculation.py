"""The one decorator that turns a function of SI floats into a public, unit-checked one."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property, wraps
from importlib import import_module
from typing import Any, Literal, get_args, get_origin

import numpy as np
import sympy as sp

from derive import symbols
from derive.meanings import MEANINGS
from numeric.cases import Cases, Errors
from numeric.parts import Part, Series
from numeric.results import Results
from units.boundary import Floats, from_si, to_si
from units.errors import InputError
from units.kinds import Kind, per_width
from units.text import Text, quoted, suggestion, without_accents

_SHARED = {
    name: symbol
    for symbol in reversed(vars(symbols).values())
    if isinstance(symbol, sp.Symbol)
    for name in MEANINGS[symbol].arguments[:1]
}
_FAMILIES = {"section": "numeric.sections", "friction": "numeric.models"}
"""The arguments that take a `Part`, and where the base class of that name is."""


def _family(name: str) -> Any:
    return getattr(import_module(_FAMILIES[name]), name.title())


def usual(symbol: sp.Symbol) -> Any:
    """A symbol's default, as it would be typed."""
    meaning = MEANINGS[symbol]
    number = f"{float(meaning.default or 0):.10g}"
    return f"{number} {meaning.kind.si}" if meaning.kind.si else float(number)


GRAVITY = usual(symbols.g)
VISCOSITY = "1e-6 m^2/s"
"""Of water, at about 20 °C."""


@dataclass(frozen=True)
class Output:
    """One result in SI. A word or a count has no symbol and no kind."""

    value: Floats
    symbol: sp.Symbol | None = None
    kind: Kind | None = None
    whole: Any = None
    """The raw result that it is a part of."""


@dataclass(frozen=True)
class Calculation:
    """A public function, described well enough to build its command and its form."""

    function: Callable[..., Any]
    title: Text
    returns: sp.Symbol | None
    declared: Mapping[str, Any]
    slow: bool = False
    """One case takes seconds, so it cannot be scanned to solve it backwards."""

    @property
    def name(self) -> str:
        return self.function.__name__

    @cached_property
    def signature(self) -> inspect.Signature:
        _, *own = inspect.signature(self.function).parameters.values()
        errors = inspect.Parameter("errors", inspect.Parameter.KEYWORD_ONLY, default="raise")
        return inspect.Signature([*(p.replace(annotation=p.empty) for p in own), errors])

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return {name: parameter.default for name, parameter in self.signature.parameters.items()}

    @cached_property
    def takes(self) -> dict[str, Any]:
        """For each argument: a symbol, a `Series`, a tuple of words, or a class of `Part`."""
        found: dict[str, Any] = {}
        for name, parameter in list(inspect.signature(self.function).parameters.items())[1:]:
            if name in self.declared:
                found[name] = self.declared[name]
            elif get_origin(parameter.annotation) is Literal:
                found[name] = get_args(parameter.annotation)
            else:
                found[name] = _family(name) if name in _FAMILIES else _SHARED[name]
        return found

    def run(
        self, given: Mapping[str, Any], errors: Errors = "raise"
    ) -> tuple[Any, dict[str, Output]]:
        """Check the arguments and calculate. Returns the raw result, and its parts by name."""
        defaults = self.defaults
        given = {name: given.get(name, defaults[name]) for name in self.takes}
        kind = self.kinds(given)
        values: dict[str, Any] = {}
        measured: dict[str, sp.Symbol] = {}
        arrays = []
        for name, wanted in self.takes.items():
            if given[name] is None and defaults[name] is None:
                values[name] = None
            elif isinstance(wanted, tuple):
                values[name] = one_of(name, given[name], wanted)
            elif isinstance(wanted, Series):
                values[name] = wanted.to_si(name, given[name])
            elif isinstance(wanted, type) and issubclass(wanted, Part):
                values[name] = wanted._core_of(name, given[name])
                arrays += values[name].arrays()
            else:
                values[name], measured[name] = to_si(name, given[name], kind(wanted)), wanted
                arrays.append(values[name])
        cases = Cases(arrays, errors)
        for name, symbol in measured.items():
            cases.within(name, values[name], kind(symbol), MEANINGS[symbol].range)
        with np.errstate(all="ignore"):
            raw = self.function(cases, **values)
        if isinstance(raw, Results):
            parts = [(f.name, getattr(raw, f.name), f.metadata) for f in fields(raw)]  # type: ignore[arg-type]
        else:
            parts = [(self.name, raw, {"symbol": self.returns})]  # type: ignore[list-item]
        parts = [part for part in parts if part[1] is not None]
        numbers = [(value, about) for _, value, about in parts if about]
        cases.finish(np.minimum(v, 0) if about.get("unbounded") else v for v, about in numbers)
        symbols = {name: about.get("symbol") for name, _, about in parts}
        return raw, {
            n: Output(cases.spread(v), s := symbols[n], s and kind(s), raw) for n, v, _ in parts
        }

    def results(self) -> dict[str, tuple[str, sp.Symbol]]:
        """Each name by which a numeric result can be typed, with its own name and its symbol."""
        if self.returns is not None:
            names = (self.name, *MEANINGS[self.returns].arguments)
            return dict.fromkeys(names, (self.name, self.returns))
        found = fields(inspect.signature(self.function).return_annotation)
        return {f.name: (f.name, f.metadata["symbol"]) for f in found if f.metadata}

    def kinds(self, given: Mapping[str, Any]) -> Callable[[sp.Symbol], Kind]:
        """The kind of each symbol; a wide channel has its discharge and forces per unit width."""
        wide = getattr(given.get("section"), "_per_width", False)
        return lambda s: per_width(MEANINGS[s].kind) if wide else MEANINGS[s].kind

    def __call__(self, given: Mapping[str, Any]) -> Any:
        raw, outputs = self.run(given, given.get("errors", "raise"))
        wrapped = {name: _wrapped(output) for name, output in outputs.items()}
        return replace(raw, **wrapped) if isinstance(raw, Results) else wrapped[self.name]  # type: ignore[type-var]


def calculation(
    en: str,
    es: str,
    *,
    returns: sp.Symbol | None = None,
    express: str | None = None,
    slow: bool = False,
    **declared: Any,
) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Check a function's arguments by the symbols that they stand for, and wrap its results.

    The function takes a `Cases` first. An argument that is not ``declared`` here stands for the
    shared symbol of its name. ``express`` names the task of `numeric.express` that can answer one
    ordinary case in the function's place.
    """

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        described = Calculation(function, Text(en, es), returns, declared, slow)

        @cache
        def lane() -> Callable[..., Any]:
            from numeric.express.lanes import Lane

            return Lane(str(express), described.takes, described.defaults, returns)

        @wraps(function)
        def checked(*args: Any, **kwargs: Any) -> Any:
            if express and (result := lane()(args, kwargs)) is not None:
                return result
            try:
                given = described.signature.bind(*args, **kwargs).arguments
            except TypeError as error:
                raise TypeError(f"{function.__name__}(): {error}") from None
            return described(given)

        vars(checked).update(__signature__=described.signature, _calculation=described)
        return checked

    return decorate


def one_of(name: str, given: object, words: tuple[str, ...]) -> str:
    word = "-".join(without_accents(str(given)).lower().replace("_", " ").split())
    if word not in words:
        unknown = Text("{name} cannot be {got}.", "{name} no puede ser {got}.")
        raise InputError(unknown.fill(name=name, got=quoted(given)) + suggestion(str(given), words))
    return word


def exactly_one(**given: object) -> None:
    if sum(value is not None for value in given.values()) != 1:
        text = Text("give exactly one of {names}.", "dé exactamente uno de {names}.")
        raise InputError(text.fill(names=", ".join(given)))


def _wrapped(output: Output) -> Any:
    if output.kind:
        return from_si(output.value, output.kind)
    return output.value.item() if np.ndim(output.value) == 0 else output.value
