"""Keeps the source of compiled kernels on disk, so that a command need not derive them again.

An entry is used only if its checksum covers its own text, its key, and the very source files and
SymPy release that would make it now. Anything else, and any failure to read or write, means that it
is made afresh. ``THALWEG_CACHE`` names another folder, or if empty turns the store off.
"""

from __future__ import annotations

import os
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

import sympy as sp

from units.errors import InputError
from units.files import write_whole

_ROOT = Path(__file__).parents[1]
_KEPT_FOR = 30 * 24 * 3600


def stored(key: str, make: Callable[[], str]) -> str:
    folder = _folder(os.environ.get("THALWEG_CACHE"))
    if folder is None:
        return make()
    path = folder / _digest(key)[:32]
    with suppress(OSError, ValueError):
        checksum, _, text = path.read_bytes().decode().partition("\n")
        if checksum == _digest(key, text):
            return text
    text = make()
    with suppress(OSError, InputError):
        if not folder.exists():
            _sweep(folder.parent)
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_whole(path, f"{_digest(key, text)}\n{text}".encode())
    return text


def _digest(*parts: str) -> str:
    return sha256("\0".join([_fingerprint(), *parts]).encode()).hexdigest()


@cache
def _fingerprint() -> str:
    """Empty if the sources cannot be read, as in a frozen program."""
    total = sha256(f"{sp.__version__} {sys.version_info[:2]}".encode())
    try:
        paths = sorted(
            path for name in ("derive", "numeric") for path in (_ROOT / name).rglob("*.py")
        )
        for path in paths:
            total.update(path.read_bytes())
    except OSError:
        return ""
    return total.hexdigest() if paths else ""


@cache
def _folder(chosen: str | None) -> Path | None:
    if chosen == "" or not _fingerprint():
        return None
    if chosen is None:
        from platformdirs import user_cache_dir

        chosen = user_cache_dir("thalweg", appauthor=False)
    return Path(chosen) / f"kernels-{_fingerprint()[:16]}"


def _sweep(parent: Path) -> None:
    """Removes what other releases left and have not added to for a month."""
    for old in parent.glob("kernels-" + "[0-9a-f]" * 16):
        if time.time() - old.stat().st_mtime > _KEPT_FOR:
            shutil.rmtree(old, ignore_errors=True)
