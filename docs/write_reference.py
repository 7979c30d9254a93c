"""Writes relations.md from the catalogue: ``python docs/write_reference.py``."""

from pathlib import Path

from thalweg.render.reference import reference

Path(__file__).with_name("relations.md").write_text(reference(), encoding="utf-8")
