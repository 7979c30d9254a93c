"""SymPy factors polynomials by random trials, and an unlucky draw can cost seconds."""

from collections.abc import Iterator
from contextlib import contextmanager

from sympy.core.random import rng


@contextmanager
def repeatable() -> Iterator[None]:
    """Give SymPy the same draws on every run, so that the same work gets the same verdict."""
    before = rng.getstate()
    rng.seed(0)
    try:
        yield
    finally:
        rng.setstate(before)
