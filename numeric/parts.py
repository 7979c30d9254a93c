"""The base of the objects that users build and pass in, such as sections."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
import sympy as sp

from derive.meanings import MEANINGS
from numeric.cases import Cases
from units.boundary import Floats, Typed, from_si, to_si
from units.errors import InputError
from units.reading import split_list
from units.text import Text, quoted


@dataclass(frozen=True)
class Series:
    """An argument that is one list of values, such as a survey's stations, and not many cases."""

    symbol: sp.Symbol

    def to_si(self, name: str, given: object) -> Floats:
        meaning = MEANINGS[self.symbol]
        listed = split_list(str(given)) if isinstance(given, str | Typed) else given
        values = np.array(to_si(name, listed, meaning.kind), ndmin=1)
        if values.ndim > 1:
            flat = Text("{name} must be one flat list.", "{name} debe ser una lista simple.")
            raise InputError(flat.fill(name=name))
        cases = Cases([values])
        cases.within(name, values, meaning.kind, meaning.range)
        cases.finish([])
        return values


def single_values(values: dict[str, Floats]) -> dict[str, float]:
    if any(map(np.ndim, values.values())):
        raise TypeError
    return {name: float(value) for name, value in values.items()}


class Part:
    """Holds its arguments as quantities, and a core that works on SI floats. Immutable."""

    _example: ClassVar[str]
    _takes: ClassVar[dict[str, Any]] = {}
    """For each argument, the symbol that it stands for, or the words allowed."""
    _shorthand: ClassVar[str | None] = None
    """The argument that ``manning=0.015`` on the command line gives."""
    _core: Any

    def _measure(self, **given: object) -> dict[str, Floats]:
        """Check and keep the arguments. Returns their SI values by symbol."""
        meanings = {name: MEANINGS[self._takes[name]] for name in given}
        values = {n: np.copy(to_si(n, given[n], m.kind))[()] for n, m in meanings.items()}
        cases = Cases(values.values())
        for name, meaning in meanings.items():
            cases.within(name, values[name], meaning.kind, meaning.range)
        cases.finish([])
        self._keep(**{n: from_si(np.copy(values[n]), m.kind) for n, m in meanings.items()})
        return {self._takes[name].name: value for name, value in values.items()}

    def _keep(self, **attributes: object) -> None:
        vars(self).update(attributes)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} cannot be changed; make a new one")

    def __repr__(self) -> str:
        shown = []
        for name, value in vars(self).items():
            if hasattr(value, "units") and np.ndim(value.magnitude) == 0:
                value = f"{value.magnitude:.10g} {value.units:~C}".replace("**", "^")
            shown += [] if name.startswith("_") else [f"{name}={value!r}"]
        return f"{type(self).__name__}({', '.join(shown)})"

    @classmethod
    def _core_of(cls, name: str, given: object) -> Any:
        if not isinstance(given, cls) or not hasattr(given, "_core"):
            raise InputError(
                Text(
                    "{name} needs an object such as {example}; got {got}.",
                    "{name} requiere un objeto como {example}; se recibió {got}.",
                ).fill(name=name, example=cls._example, got=quoted(given))
            )
        return given._core
