"""Word from a long calculation on how far it has got. It is silent unless someone listens."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from units.text import Text

_LANGUAGE: ContextVar[str | None] = ContextVar("progress", default=None)


@contextmanager
def showing_progress(lang: str | None = None) -> Iterator[None]:
    """Inside this, reports go to standard error, by default in the language already in use."""
    token = _LANGUAGE.set(lang or _LANGUAGE.get() or "en")
    try:
        yield
    finally:
        _LANGUAGE.reset(token)


def report(text: Text) -> None:
    if lang := _LANGUAGE.get():
        print(text.render(lang), file=sys.stderr, flush=True)
