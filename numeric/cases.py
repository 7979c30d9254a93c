"""The cases of one call, and what becomes of those that have no answer."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal

import numpy as np
import sympy as sp

from derive.builder import Role
from derive.catalogue import entry
from derive.meanings import MEANINGS, Range, variables
from numeric.kernels import kernel
from units.boundary import Amount, Floats
from units.errors import InputError, NoSolutionError, RangeWarning, ThalwegError
from units.kinds import RATIO, Kind
from units.text import Text, joined, quoted

Errors = Literal["raise", "nan"]

_OURS = tuple(f"{Path(__file__).parents[1] / name}{os.sep}" for name in ("numeric", "thalweg"))
_BLANKS: dict[str, Floats] = {"U": "", "b": False, "i": 0}


class Cases:
    """Collects failures, so that the error names the first bad index whichever check found it."""

    def __init__(self, arrays: Iterable[Floats] = (), errors: str = "raise") -> None:
        if errors not in ("raise", "nan"):
            raise InputError(
                Text(
                    'errors must be "raise" or "nan"; got {got}.',
                    'errors debe ser "raise" o "nan"; se recibió {got}.',
                ).fill(got=quoted(errors))
            )
        shapes = [np.shape(array) for array in arrays]
        try:
            self.shape = np.broadcast_shapes(*shapes)
        except ValueError:
            raise InputError(
                Text(
                    "the arrays do not broadcast together: their shapes are {shapes}.",
                    "los arreglos no son compatibles: sus formas son {shapes}.",
                ).fill(shapes=joined(shape for shape in shapes if shape))
            ) from None
        self.bad: Floats = np.False_
        self._concerned: Floats = np.True_
        self._raises = errors == "raise"
        self._first: tuple[int, ThalwegError] | None = None
        self._warnings: list[tuple[Floats, Text]] = []

    def require(self, ok: Floats, text: Text, error: type[ThalwegError] = NoSolutionError) -> None:
        """Fail the cases that are not ``ok``. Amounts in the text may hold arrays."""
        if np.all(ok):
            return
        failing = np.broadcast_to(~np.asarray(ok) & ~self.bad & self._concerned, self.shape)
        self.bad = self.bad | failing
        if self._raises and failing.any():
            index = int(np.argmax(failing))
            if self._first is None or index < self._first[0]:
                self._first = index, error(self._at(index, text))
            if index == 0:
                raise self._first[1]

    @contextmanager
    def only_where(self, concerned: Floats) -> Iterator[None]:
        """Inside this, the other cases neither fail nor warn."""
        before, self._concerned = self._concerned, self._concerned & concerned
        yield
        self._concerned = before

    def meets(self, relation: str, **values: Floats) -> None:
        """Fail the cases that break an assumption of a relation, and give its reason."""
        for line in entry(relation).derivation.lines:
            for condition in line.equations if line.role is Role.ASSUMPTION else ():
                text = Text("{relation} needs {what}: {why}.", "{relation} requiere {what}: {why}.")
                text = text.fill(relation=relation, what=str(condition), why=line.why)
                self.require(kernel(condition)(**values), text)

    def within(self, name: str, values: Floats, kind: Kind, allowed: Range) -> None:
        """Fail the cases whose argument is outside the range that makes sense."""
        if np.size(values) and not (
            allowed.holds(np.min(values)) and allowed.holds(np.max(values))
        ):
            text = Text(
                "{name} must be {range}; got {got}.", "{name} debe ser {range}; se recibió {got}."
            )
            text = text.fill(name=name, range=_wording(allowed, kind), got=Amount(values, kind, 6))
            self.require(allowed.holds(values), text, InputError)

    def warn(self, ok: Floats, text: Text) -> None:
        """Give a `RangeWarning` if any case that gets an answer is not ``ok``."""
        if not np.all(ok):
            self._warnings.append((~np.asarray(ok) & self._concerned, text))

    def valid_for(self, relation: str, **values: Floats) -> None:
        """Warn of each of a relation's limits that these values show to be passed."""
        for limit in entry(relation).validity:
            needed = [s for s in variables(limit.of) if MEANINGS[s].default is None]
            if all(symbol.name in values for symbol in needed):
                value = kernel(limit.of)(**values)
                allowed = limit.range
                kind = MEANINGS[limit.of].kind if limit.of.is_Symbol else RATIO
                text = Text(
                    "{relation} is known to hold where {what} is {range}; here it is {got}.",
                    "{relation} es válida cuando {what} es {range}; aquí vale {got}.",
                ).fill(relation=relation, what=_described(limit.of), got=Amount(value, kind))
                slack = Range(allowed.low - 1e-9 * abs(allowed.low), allowed.high * (1 + 1e-9))
                self.warn(slack.holds(value), text.fill(range=_wording(allowed, kind)))

    def finish(self, results: Iterable[Floats]) -> None:
        """Raise for the first case that failed or overflowed; otherwise give the warnings."""
        for values in results:
            self.require(
                np.isfinite(values),
                Text(
                    "these data are too extreme for the result to be computed.",
                    "estos datos son demasiado extremos para calcular el resultado.",
                ),
            )
        if self._first:
            raise self._first[1]
        for outside, text in self._warnings:
            outside = np.broadcast_to(outside & ~self.bad, self.shape)
            if outside.any():
                warning = RangeWarning(self._at(int(np.argmax(outside)), text))
                warning._each = partial(self._each, outside, text)
                warnings.warn(warning, stacklevel=_depth_of_caller())

    def spread(self, values: Floats) -> Floats:
        """The values for every case, with NaN, empty text, False or 0 for those that failed."""
        values = np.asarray(values)
        if np.any(self.bad):
            values = np.where(self.bad, _BLANKS.get(values.dtype.kind, np.nan), values)
        return (
            values[()] if values.shape == self.shape else np.broadcast_to(values, self.shape).copy()
        )

    def _each(self, outside: Floats, text: Text, count: int) -> dict[int, object]:
        """A warning's wording for each of so many rows of a table that it concerns."""
        if not self.shape:
            return dict.fromkeys(range(count), self._at(0, text))
        return {int(i): self._at(int(i), text).values["text"] for i in np.flatnonzero(outside)}

    def _at(self, index: int, text: Text) -> Text:
        place = np.unravel_index(index, self.shape)

        def pick(value: object) -> object:
            if isinstance(value, Amount):
                return replace(value, value=float(np.broadcast_to(value.value, self.shape)[place]))
            if isinstance(value, Text):
                return value.fill(**{key: pick(inner) for key, inner in value.values.items()})
            return value

        where = index if len(place) == 1 else tuple(map(int, place))
        prefix = Text("at index {index}: {text}", "en el índice {index}: {text}")
        return (prefix if place else Text("{text}", "{text}")).fill(index=where, text=pick(text))


def _described(expression: sp.Expr) -> object:
    return MEANINGS[expression].arguments[0] if expression.is_Symbol else str(expression)


def _wording(allowed: Range, kind: Kind) -> Text:
    parts = []
    if allowed.low > -np.inf:
        least, above = Text("at least {x}", "al menos {x}"), Text("above {x}", "mayor que {x}")
        parts.append((least if allowed.with_low else above).fill(x=Amount(allowed.low, kind)))
    if allowed.high < np.inf:
        most, below = Text("at most {x}", "a lo sumo {x}"), Text("below {x}", "menor que {x}")
        parts.append((most if allowed.with_high else below).fill(x=Amount(allowed.high, kind)))
    if allowed == Range():
        return Text("positive and finite", "positivo y finito")
    if allowed == Range(with_low=True):
        return Text("zero or positive, and finite", "cero o positivo, y finito")
    if len(parts) == 2:
        return Text("{a} and {b}", "{a} y {b}").fill(a=parts[0], b=parts[1])
    return parts[0] if parts else Text("finite", "finito")


def _depth_of_caller() -> int:
    frame, depth = sys._getframe(1), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_OURS):
        frame, depth = frame.f_back, depth + 1
    return depth
