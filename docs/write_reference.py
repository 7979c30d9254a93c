"""Writes relations.md from the catalogue, and the README's figure."""

from pathlib import Path

import thalweg as tw
from thalweg.render.reference import reference

DOCS = Path(__file__).parent
(DOCS / "relations.md").write_text(reference(), encoding="utf-8")
canal = tw.profile(DOCS.parent / "examples" / "teaching-canal.toml")
(DOCS / "teaching-canal.svg").write_text(canal.svg(), encoding="utf-8")
