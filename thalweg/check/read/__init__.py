"""The first stage: reduces each kind of document to its prose and its mathematics."""

from __future__ import annotations

import json
from pathlib import PurePath

from thalweg.check.read.blocks import TOO_MUCH, Block, Overfull
from thalweg.check.read.macros import Macros
from thalweg.check.read.markup import read_markup
from thalweg.check.read.word import read_word
from thalweg.check.read.wrappers import Wrappers
from units.files import decode, file_error
from units.text import Text

_TEX = (".tex", ".ltx", ".latex", ".rnw")
_CONVERT = Text(
    "{kind} does not keep equations in a form that can be checked; convert it to Markdown, LaTeX or"
    " Word (.docx), or check the file that it was made from",
    "{kind} no guarda las ecuaciones de forma que se puedan revisar; conviértalo a Markdown, LaTeX o"
    " Word (.docx), o revise el archivo del que procede",
)


def text_of(name: str, data: bytes) -> str:
    return decode(data, name)[0].replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def read_document(name: str, data: bytes) -> list[Block]:
    suffix = PurePath(name).suffix.lower()
    if suffix == ".pdf" or data.startswith(b"%PDF-"):
        raise file_error(name, _CONVERT.fill(kind=Text("a PDF", "un PDF")))
    if suffix in (".doc", ".odt", ".rtf", ".pptx"):
        raise file_error(name, _CONVERT.fill(kind=Text("this format", "este formato")))
    if suffix == ".docx":
        return read_word(name, data)
    text = text_of(name, data)
    tex = suffix in _TEX or (suffix in ("", ".txt") and "\\documentclass" in text[:2000])
    try:
        return (
            _read_notebook(name, text)
            if suffix == ".ipynb"
            else read_markup(text, tex, Wrappers(Macros()))
        )
    except Overfull:
        raise file_error(name, TOO_MUCH) from None


def _read_notebook(name: str, text: str) -> list[Block]:
    """Cells are counted from 1, whatever their type."""
    known, blocks = Wrappers(Macros()), []
    try:
        notebook = json.loads(text)
        sheets = notebook.get("worksheets", [notebook])  # format 3 has them
        for number, cell in enumerate((cell for sheet in sheets for cell in sheet["cells"]), 1):
            source = "".join(cell.get("source", "")).replace("\r\n", "\n")
            if cell["cell_type"] == "heading":
                source = "#" * min(cell.get("level", 1), 6) + " " + source
            if cell["cell_type"] in ("markdown", "heading") or source.startswith("%%latex"):
                blocks += read_markup(source + "\n\n", False, known, number)
            else:
                blocks.append(Block("code", source, 1, number))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        why = Text("it is not a Jupyter notebook", "no es un cuaderno de Jupyter")
        raise file_error(name, why) from None
    return blocks
