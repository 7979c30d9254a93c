"""The base of the objects that users build and pass in, such as sections."""

from __future__ import annotations

from typing import Any, ClassVar

import numpy as np

from derive.meanings import MEANINGS
from numeric.cases import Cases
from units.boundary import Floats, from_si, to_si
from units.errors import InputError
from units.text import Text, quoted


class Part:
    """Holds its arguments as quantities, and a core that works on SI floats. Immutable."""

    families: ClassVar[dict[str, type[Part]]] = {}
    """The base class that each argument name, such as ``section``, asks for."""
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
                value = f"{value.magnitude:.10g} {value.units:~P}"
            shown += [] if name.startswith("_") else [f"{name}={value!r}"]
        return f"{type(self).__name__}({', '.join(shown)})"

    @staticmethod
    def core_of(name: str, given: object, family: type[Part]) -> Any:
        if not isinstance(given, family) or not hasattr(given, "_core"):
            raise InputError(
                Text(
                    "{name} needs an object such as {example}; got {got}.",
                    "{name} requiere un objeto como {example}; se recibió {got}.",
                ).fill(name=name, example=family._example, got=quoted(given))
            )
        return given._core
