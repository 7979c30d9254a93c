"""One ordinary case, from quantities to a quantity, in a few microseconds."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

import sympy as sp

from derive.meanings import MEANINGS
from derive.topics.friction_laws import EMPIRICAL_LAWS
from numeric.express.solvers import Key, solver
from numeric.working import current
from units.boundary import quick_reader, quick_writer
from units.kinds import Kind, per_width

_RENAMED = {"S0": "S", "ks0": "ks"}
"""Arguments whose range is wider than that of the symbol in the formulas."""

_Reader = tuple[str, Callable[[Any], float], float, float]


class Lane:
    """Gives None for whatever is not plain and in range, and so never has to word an error."""

    def __init__(
        self, task: str, takes: Mapping[str, Any], defaults: Mapping[str, Any], returns: sp.Symbol
    ) -> None:
        self.task = task
        numbers = {name: symbol for name, symbol in takes.items() if isinstance(symbol, sp.Symbol)}
        self.readers: list[dict[str, _Reader]] = []
        self.writers = []
        for kind_of in (_own_kind, _wide_kind):
            self.readers.append({name: _reader(name, s, kind_of(s)) for name, s in numbers.items()})
            self.writers.append(quick_writer(kind_of(returns)))
        self.defaults = {
            key: read(defaults[name])
            for name, (key, read, _, _) in self.readers[0].items()
            if isinstance(defaults[name], str | int)
        }
        self.needs_friction = "friction" in takes

    def __call__(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
        try:
            (first,) = args
            if current() is not None:
                return None
            subject, sizes, wide = (first, {}, 0) if self.task == "friction" else first._as_section
            values, readers, friction = self.defaults | sizes, self.readers[wide], ""
            for name, given in kwargs.items():
                if name == "friction" and self.needs_friction:
                    friction, coefficients = given._as_friction
                    values |= coefficients
                    continue
                key, read, low, high = readers[name]
                values[key] = value = read(given)
                if not low < value < high:
                    return None
            if not self._covers((self.task, subject, friction), values):
                return None
            return self.writers[wide](solver((self.task, subject, friction), "math").one(values))
        except (ArithmeticError, AttributeError, KeyError, TypeError, ValueError):
            return None

    def _covers(self, key: Key, values: dict[str, float]) -> bool:
        if self.task != "friction":
            return self.needs_friction == bool(key[2])
        # An argument that the law does not use calls for a check or a warning.
        return key[1] in EMPIRICAL_LAWS and len(values) == len(solver(key, "math").inputs)


def _own_kind(symbol: sp.Symbol) -> Kind:
    return MEANINGS[symbol].kind


def _wide_kind(symbol: sp.Symbol) -> Kind:
    return per_width(MEANINGS[symbol].kind)


def _reader(name: str, symbol: sp.Symbol, kind: Kind) -> _Reader:
    allowed = MEANINGS[symbol].range
    low = (
        math.nextafter(allowed.low, 0)
        if allowed.low > 0 and allowed.with_low
        else max(allowed.low, 0)
    )
    return _RENAMED.get(symbol.name, symbol.name), quick_reader(name, kind), low, allowed.high
