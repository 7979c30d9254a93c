"""The command line. Each command's module loads only when that command runs."""

from __future__ import annotations

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from thalweg.cli.arguments import parse_arguments
from units.errors import NameWarning, RangeWarning, ThalwegError

DONE, FOUND_WRONG, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def _loaded(command: str) -> ModuleType:
    """Importing SymPy makes no garbage, yet a fifth of its time goes on looking for some."""
    name = f"thalweg.cli.{command}_command"
    if name not in sys.modules:
        gc.disable()
        try:
            import_module(name)
        finally:
            gc.freeze()
            gc.enable()
    return sys.modules[name]


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has a code page that lacks √ and θ.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        options = parse_arguments(sys.argv[1:] if argv is None else list(argv))
    except SystemExit as stop:
        return int(stop.code or 0)

    def say(error: ThalwegError | RangeWarning | NameWarning) -> None:
        text = error.text.render(options.lang, getattr(options, "units", None) or "si")
        print(f"{type(error).__name__}: {text}", file=sys.stderr)

    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            warnings.simplefilter("always", NameWarning)
            status: int = _loaded(options.command).run(options)
            sys.stdout.flush()
        for warning in caught:
            if isinstance(warning.message, RangeWarning | NameWarning):
                say(warning.message)
    except ThalwegError as error:
        say(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Python flushes once more on exit, and would report the same failure with a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return DONE
        print(f"thalweg: {error}", file=sys.stderr)
        return BAD_INPUT
    return status
