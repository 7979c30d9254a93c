"""The errors and the warning that every layer shares."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from units.text import Text


class _Worded:
    """Keeps a message in both languages; ``str`` gives the English one."""

    args: tuple[object, ...]

    @property
    def text(self) -> Text:
        first = self.args[0] if self.args else ""
        return first if isinstance(first, Text) else Text(str(first), str(first))


class ThalwegError(_Worded, Exception):
    """The base of every error that thalweg raises on purpose."""

    __module__ = "thalweg"


class UnitError(ThalwegError, ValueError):
    """A quantity is unreadable, has no unit, or has the wrong dimension."""

    __module__ = "thalweg"


class InputError(ThalwegError, ValueError):
    """An argument or a file makes no sense, such as a negative depth."""

    __module__ = "thalweg"


class NoSolutionError(ThalwegError, ValueError):
    """The data make sense, but no flow satisfies them."""

    __module__ = "thalweg"


class NameWarning(_Worded, UserWarning):
    """Something in a user's file takes the place of one of ours that has its name."""


class RangeWarning(_Worded, UserWarning):
    """A formula was used outside the range in which it is known to hold."""

    __module__ = "thalweg"
    _each: Callable[[int], dict[int, Any]]
