"""Prose and mathematics in Typst. Text goes in only as a string literal, so it stays text."""

from __future__ import annotations

import re
from collections.abc import Sequence

import sympy as sp

from thalweg.exam.measures import bases_and_powers
from thalweg.exam.symbols import stem_and_index
from thalweg.exam.writers.markup import PlainMarkup
from thalweg.render.notation import ATOM, POWER, PRODUCT, Notation, Piece
from thalweg.render.page import Math

_UNPRINTED = re.compile(r'frac|sqrt|thin|italic|degree|op|[\s"^_(),\\]')
_SURELY_FITS = 65


def literal(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


class Typst(Notation):
    minus = "-"

    def symbol(self, node: sp.Symbol) -> str:
        stem, index = stem_and_index(node)
        text = stem if len(stem) == 1 else f"italic({literal(stem)})"
        lowered = index if len(index) == 1 else literal(index)
        return f"{text}_({lowered})" if index else text

    def degree(self) -> str:
        return " degree"

    def unit(self, unit: str) -> str:
        pieces = bases_and_powers(unit)
        written = [f"^{literal(p)}" if i % 2 else literal(p) for i, p in enumerate(pieces) if p]
        return " thin " + "".join(written) if unit else ""

    def over(self, top: Piece, bottom: Piece) -> Piece:
        return Piece(f"frac({top.text}, {bottom.text})", PRODUCT)

    def root(self, inside: Piece) -> Piece:
        return Piece(f"sqrt({inside.text})", POWER)

    def raised(self, base: sp.Expr, power: sp.Expr) -> Piece:
        exponent = str(power).replace("/", r"\/") if power.is_Rational else self(power)
        if isinstance(base, sp.sin | sp.cos | sp.tan) and power.is_Integer:
            name, _, rest = self.piece(base).text.partition(")")
            return Piece(f"{name})^({exponent}) {rest}", POWER)
        return Piece(f"{self.bound(self.piece(base), ATOM)}^({exponent})", POWER)

    def call(self, name: str, args: Sequence[sp.Expr]) -> Piece:
        inside = ", ".join(map(self, args))
        if name == "Abs":
            return Piece(f"abs({inside})")
        operator = 'op("log")_(10)' if name == "log10" else f"op({literal(name)})"
        return Piece(f"{operator} ({inside})", POWER)


class TypstMarkup(PlainMarkup):
    notation = Typst
    apart = ", wide "

    def escape(self, text: str) -> str:
        paragraphs = re.split(r"\n\s*\n", text)
        return "#parbreak();".join(f"#{literal(p.replace(chr(10), ' '))};" for p in paragraphs)

    def unbroken(self, written: str) -> str:
        return f"#box[{written}];"

    def inline(self, math: str) -> str:
        return f"$display({math})$" if "frac(" in math else f"${math}$"

    def display(self, row: Math) -> str:
        """Measuring a row doubles its cost, so only one that may be too wide is fitted."""
        math = self.math(row)
        may_overflow = len(_UNPRINTED.sub("", math)) > _SURELY_FITS
        return f"#fitted($ {math} $)" if may_overflow else f"$ {math} $"
