"""Channel files, and the reports of their water surfaces."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from numeric.calculation import one_of
from numeric.profiles.solver import solve
from thalweg._toml import parse_toml
from thalweg.channels.reader import read_channel
from thalweg.channels.report import Profile
from units.files import read_text
from units.text import LANGUAGES


def profile(path: str | os.PathLike[str], *, lang: str = "en", units: str | None = None) -> Profile:
    """The water surface of a channel file, as ``thalweg profile`` reports it.

    ``lang`` and ``units`` (``"si"`` or ``"us"``; by default the file's) are those of its text and
    its figure. Its quantities are in SI.
    """
    report = profile_of(parse_toml(read_text(path), path), lang, units, Path(path).parent)
    report._warn()
    return report


def profile_of(
    data: Mapping[str, Any], lang: str = "en", units: str | None = None, folder: Path | None = None
) -> Profile:
    """From parsed TOML. With no ``folder`` it opens no file, so every bed must be inline."""
    lang, units = one_of("lang", lang, LANGUAGES), units and one_of("units", units, ("si", "us"))
    described = read_channel(data, folder)
    return Profile(described, solve(described.channel), lang, units)
