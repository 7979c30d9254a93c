"""Prose and mathematics in each markup. Every string passes through ``escape``."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from thalweg.exam.model import Chain, Prose
from thalweg.render.formats import mathml
from thalweg.render.notation import ATOM, Latex, Notation, Piece
from thalweg.render.page import Math
from units.boundary import Amount
from units.text import Text

_FIRST_SLOT = 0xE000
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class _Slot(Amount):
    """Holds the place of a quantity, so that a formula is laid out once for all variants."""

    piece: Piece = Piece("", ATOM)  # noqa: RUF009


@lru_cache(maxsize=8192)
def _layout(
    notation: type[Notation], lang: str, node: sp.Basic, slots: tuple[tuple[sp.Symbol, int], ...]
) -> str:
    class Slotted(notation):  # type: ignore[valid-type,misc]
        def amount(self, amount: _Slot) -> Piece:
            return amount.piece

    values = {
        symbol: _Slot(0.0, piece=Piece(chr(_FIRST_SLOT + i), binding))
        for i, (symbol, binding) in enumerate(slots)
    }
    return str(Slotted(lang, values=values)(node))


@lru_cache(maxsize=8192)
def _symbols(node: sp.Basic) -> list[sp.Symbol]:
    return sorted(node.free_symbols, key=str)


class PlainMarkup:
    notation: type[Notation] = Notation
    apart = ",   "

    def __init__(self, lang: str, system: str = "si") -> None:
        self.lang, self.system = lang, system

    def words(self, text: Text | str) -> str:
        said = text if isinstance(text, str) else text.render(self.lang, self.system)
        return self.escape(_UNWRITABLE.sub(" ", said))

    def prose(self, prose: Prose) -> str:
        """Text that opens with a no-break space stays on the line of what it follows."""
        pieces: list[str] = []
        for item in prose:
            if isinstance(item, str) and item.startswith("\xa0") and pieces:
                pieces[-1] = self.unbroken(pieces[-1] + self.words(item))
            elif isinstance(item, Text | str):
                pieces.append(self.words(item))
            else:
                pieces.append(self.inline(self.math(Math((item,)))))
        return "".join(pieces)

    def unbroken(self, written: str) -> str:
        return written

    def math(self, row: Math) -> str:
        if not isinstance(row, Chain):
            return self.apart.join(self._written(part, row) for part in row.parts)
        sides = [self._written(part, Math(())) for part in row.parts[: row.symbolic]]
        sides += [self._written(part, row) for part in row.parts[row.symbolic :]]
        return " = ".join(sides if row.symbolic == 0 else dict.fromkeys(sides))

    def _written(self, node: sp.Basic, row: Math) -> str:
        printer = self.notation(self.lang, self.system)
        pieces = {s: printer.amount(row.values[s]) for s in _symbols(node) if s in row.values}
        slots = tuple((symbol, piece.binding) for symbol, piece in pieces.items())
        texts = {_FIRST_SLOT + i: piece.text for i, piece in enumerate(pieces.values())}
        return _layout(self.notation, self.lang, node, slots).translate(texts)  # type: ignore[arg-type]

    def escape(self, text: str) -> str:
        return text

    def inline(self, math: str) -> str:
        return math


class HtmlMarkup(PlainMarkup):
    """With MathML, which needs no script."""

    notation = Latex
    apart = r", \qquad "

    def escape(self, text: str) -> str:
        return re.sub(r"\n\s*\n", "<br><br>", html.escape(text))

    def unbroken(self, written: str) -> str:
        return f'<span style="white-space:nowrap">{written}</span>'

    def inline(self, math: str) -> str:
        return mathml(math)

    def display(self, row: Math) -> str:
        return f'<div class="math">{self.inline(self.math(row))}</div>'


class PlatformMarkup(HtmlMarkup):
    """For Moodle and Canvas, whose pages run MathJax. No text may open a gap or a formula."""

    def escape(self, text: str) -> str:
        escaped = super().escape(text).replace("{", "&#123;").replace("}", "&#125;")
        return re.sub(r"[\\$]", lambda sign: f"<span>&#{ord(sign[0])};</span>", escaped)

    def inline(self, math: str) -> str:
        return rf"\({html.escape(math)}\)"

    def display(self, row: Math) -> str:
        formula = self.inline(r"\displaystyle " + self.math(row))
        return f'<p style="margin-left:2em">{formula}</p>'
