"""Checks users' derivations and documents."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from thalweg.check.report.results import Report


def check(
    path: str | os.PathLike[str], *, lang: str = "en", laws: str | os.PathLike[str] | None = None
) -> Report:
    """Judge each equation of a document or a ``.steps`` file, as ``thalweg check`` does.

    ``laws`` is a TOML file of laws to add to the library.
    """
    from thalweg.check.files import check_file, own_laws

    return check_file(path, lang, laws=own_laws(laws))
