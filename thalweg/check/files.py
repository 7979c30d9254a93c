"""From a path, or a name and its bytes, to a report."""

from __future__ import annotations

import json
import os

from thalweg.check.report.results import Report
from thalweg.check.workers import Progress, run
from units.errors import InputError
from units.files import LARGEST, file_error, read_bytes
from units.text import LANGUAGES, Text

_LARGEST_WITH_PICTURES = 50_000_000


def own_laws(path: str | os.PathLike[str] | None) -> str:
    """A user's file of laws, checked, in the form in which it goes to a worker."""
    if path is None:
        return ""
    from thalweg.check.laws.files import read_laws

    return json.dumps(read_laws(path))


def check_file(
    path: str | os.PathLike[str], lang: str = "en", progress: Progress | None = None, laws: str = ""
) -> Report:
    return check_bytes(str(path), read_bytes(path, _largest(str(path))), lang, progress, laws)


def check_bytes(
    name: str, data: bytes, lang: str = "en", progress: Progress | None = None, laws: str = ""
) -> Report:
    """Check a document held in memory. Its name gives its format, and is never opened."""
    if lang not in LANGUAGES:
        raise InputError(Text('lang must be "en" or "es".', 'lang debe ser "en" o "es".'))
    if len(data) > _largest(name):
        limit = Text("it is larger than {size} MB", "ocupa más de {size} MB")
        raise file_error(name, limit.fill(size=_largest(name) // 1_000_000))
    return run(name, data, lang, progress or (lambda done, total: None), laws)


def _largest(name: str) -> int:
    return _LARGEST_WITH_PICTURES if name.lower().endswith((".docx", ".ipynb")) else LARGEST
