"""A record of each formula that a calculation uses, from which its worked solution is written."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import sympy as sp

from units.boundary import Floats


@dataclass(frozen=True)
class Step:
    """One use of a line of a derivation, with its values in SI."""

    relation: str
    line: int
    equation: sp.Eq
    values: Mapping[sp.Symbol, Floats]
    unknown: sp.Symbol
    value: Floats
    by_search: bool = False
    """The value came from a bracketed search, not from a closed form."""


_STEPS: ContextVar[list[Step] | None] = ContextVar("steps", default=None)


@contextmanager
def _into(steps: list[Step] | None) -> Iterator[None]:
    token = _STEPS.set(steps)
    try:
        yield
    finally:
        _STEPS.reset(token)


@contextmanager
def recording() -> Iterator[list[Step]]:
    """Collects the steps of the calculations made inside it."""
    steps: list[Step] = []
    with _into(steps):
        yield steps


@contextmanager
def scratch() -> Iterator[None]:
    """Keeps trials and checks out of the record."""
    with _into(None):
        yield


def current() -> list[Step] | None:
    return _STEPS.get()
