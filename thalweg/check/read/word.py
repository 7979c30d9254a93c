"""Reads a Word file's paragraphs. Its lines are its paragraphs, counted from 1."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from thalweg.check.read.blocks import Block
from thalweg.check.read.office_math import as_latex, tag
from units.files import file_error, open_zip
from units.text import Text

_LARGEST = 20_000_000
_LABEL = re.compile(r"[\s.,;]*(?:\(([\w.-]{1,10})\))?[\s.,;]*")
_HEADING = re.compile(r"heading|title|t.?tulo", re.IGNORECASE)


def read_word(name: str, data: bytes) -> list[Block]:
    damaged = Text(
        "it is not a Word document, or it is damaged", "no es un documento de Word, o está dañado"
    )
    try:
        with open_zip(data, name) as archive:
            if archive.getinfo("word/document.xml").file_size > _LARGEST:
                raise file_error(name, Text("its text is too long", "su texto es demasiado largo"))
            markup = archive.read("word/document.xml")
        # Word writes no document type, and one could define entities that expand without end.
        if b"<!DOCTYPE" in markup.replace(b"\0", b""):
            raise file_error(name, damaged)
        paragraphs = [node for node in ElementTree.fromstring(markup).iter() if tag(node) == "p"]
        return [
            found for line, node in enumerate(paragraphs, 1) for found in _paragraph(node, line)
        ]
    except (
        LookupError,
        ElementTree.ParseError,
        zipfile.BadZipFile,
        zlib.error,
        RuntimeError,
        EOFError,
    ):
        raise file_error(name, damaged) from None


def _pieces(node: Element) -> Iterator[tuple[str, str]]:
    for child in node:
        kind = tag(child)
        if kind == "oMathPara":
            yield from (("display", as_latex(math)) for math in child if tag(math) == "oMath")
        elif kind == "oMath":
            yield "inline", as_latex(child)
        elif kind in ("t", "tab", "br"):
            yield "prose", child.text or " "
        elif kind == "OLEObject" and re.search("Equation|DSMT", child.get("ProgID", "")):
            yield "display", r"\MathType"
        elif kind not in ("del", "moveFrom", "p", "pPr"):
            yield from _pieces(child)


def _paragraph(node: Element, line: int) -> Iterator[Block]:
    pieces = list(_pieces(node))
    words = "".join(text for kind, text in pieces if kind == "prose")
    styles = [
        value
        for part in node.iterfind("./*/*")
        if tag(part) == "pStyle"
        for value in part.attrib.values()
    ]
    if any(map(_HEADING.match, styles)):
        level = re.search(r"[1-6]|$", "".join(styles))
        yield Block("heading", "#" * int((level and level[0]) or 1) + " " + words, line)
    elif words.lower().startswith("thalweg:"):
        yield Block("comment", words, line)
    elif (alone := _LABEL.fullmatch(words[:100])) and any(kind != "prose" for kind, _ in pieces):
        # An equation alone in its paragraph, or with only its number, is displayed.
        yield from (
            Block("display", text, line, label=alone[1]) for kind, text in pieces if kind != "prose"
        )
    else:
        prose = ""
        for kind, text in pieces:
            if kind == "prose":
                prose += text
                continue
            yield Block("prose", prose, line)
            yield Block("display" if kind == "display" else "inline", text, line)
            prose = ""
        yield Block("prose", prose + "\n\n", line)
