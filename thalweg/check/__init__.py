"""Checks users' derivations and documents."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from thalweg.check.report.results import Report


def check(path: str | os.PathLike[str], *, lang: str = "en") -> Report:
    """Judge each equation of a document or a ``.steps`` file, as ``thalweg check`` does."""
    from thalweg.check.files import check_file

    return check_file(path, lang)
