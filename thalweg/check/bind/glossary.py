"""What the prose has said of each symbol so far: its noun, dimension, sign, shape and variables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from derive.laws import Quantity
from thalweg.check.bind import nouns
from thalweg.check.bind.phrases import Phrasebook
from thalweg.check.bind.symbols import Symbols
from thalweg.check.bind.words import any_of, words
from thalweg.check.parse.names import Notation, parts
from thalweg.check.parse.rows import Row, read_row
from thalweg.check.parse.tree import Link, Node, is_zero, lone_number

_SETS = {"R": "real", "C": "complex", "Z": "whole", "N": "whole"}


class Glossary:
    def __init__(self, notation: Notation, book: Phrasebook, symbols: Symbols) -> None:
        self.notation, self.book, self.symbols = notation, book, symbols
        self.read_names: dict[str, Node | None] = {}
        self.glosses: dict[Node, str] = {}
        self.nouns: dict[Node, tuple[Quantity, ...]] = {}
        self.displays = 0
        self.glossed: dict[Node, int] = {}
        """The display at which each symbol was last explained."""

    def names(self, formula: str) -> list[Node]:
        """The symbols that the formula is, or that it defines."""
        found = []
        for piece in re.split(r"=|\\in\b|\\approx", formula)[0][:60].split(",")[:6]:
            if piece not in self.read_names:
                row = read_row(piece + "=0", self.notation, readings=False)
                self.read_names[piece] = row.chains[0].links[0].left if row.chains else None
            left = self.read_names[piece]
            found += [left.args[0] if left.kind == "apply" else left] if left else []
        return [name for name in found if name.kind in ("symbol", "vector")]

    def described(self, text: str, formulas: Sequence[str]) -> None:
        symbols = [self.names(formula) for formula in formulas]
        for kind, names in nouns.kinds(text, symbols):
            if kind == "functions":
                self.depend(names, [name for own in symbols for name in own])
            else:
                self.classify(kind, names)
        for formula, names in zip(formulas, symbols, strict=True):
            if applied := re.fullmatch(r"\s*[^=()]{1,12}\(([\\a-z, ]{1,12})\)\s*", formula):
                self.depend(names, self.names(applied[1]))
            if member := re.search(r"\\in\s*\\(?:mathbb|mathbf)\s*\{?([RCZN])\}?(\^)?", formula):
                self.classify("vector" if member[2] else _SETS[member[1]], names)
        for name, gloss in nouns.glosses(text, symbols):
            self.gloss(name, gloss, declared=False)

    def depend(self, names: Sequence[Node], beside: Sequence[Node]) -> None:
        variables: list[Node | None] = [name for name in beside if name not in names]
        pairs = {(name, variable) for name in names for variable in variables or [None]}
        self.symbols = replace(self.symbols, functions=self.symbols.functions | pairs)

    def classify(self, kind: str, names: Sequence[Node]) -> None:
        field, known = {"matrix": "shaped", "vector": "shaped"}.get(kind, kind), self.symbols
        if kind in ("real", "negative", "positive"):
            known = replace(
                known, real=known.real - set(names), negative=known.negative - set(names)
            )
        self.symbols = (
            known
            if kind == "positive"
            else replace(known, **{field: getattr(known, field) | set(names)})
        )

    def unattached(self, sentence: str, row: Row) -> None:
        """A word such as "matrices" that stands by no symbol speaks of those in the display."""
        links = [link for chain in row.chains for link in chain.links]
        names = [name for link in links for side in link.sides for name in side.symbols]
        crossed = [
            a
            for k in links
            for n in k.walk()
            if n.kind == "product" and n.text.strip() != "frac" and n.text.strip()
            for a in n.args
        ]
        meant = {
            "matrix": [n for n in names if n.text[0].isupper()],
            "vector": [n for n in crossed if n.kind == "symbol"],
            "complex": names,
        }
        if re.search(
            rf"(?:{any_of('symbol.real')}|{any_of('symbol.negative')})\s+{any_of('symbol.number')}|{any_of('symbol.number')}\s+(?:real|negat)",
            sentence,
        ):
            self.classify("real", [] if "§" in sentence else names)
        for kind, found in meant.items():
            if words(f"symbol.{kind}").search(sentence) and not any(
                nouns.kinds(sentence, [[]] * 99)
            ):
                self.classify(kind, found)

    def signed(self, link: Link) -> None:
        """x < 0 makes x negative, and -1 < x lets it be."""
        low, high = link.sides if link.op[0] == "<" else link.sides[::-1]
        if link.op[0] in "<>" and low.kind == "symbol" and lone_number(high):
            self.classify("negative", [low] if is_zero(high) or high.kind == "-" else [])
        elif link.op[0] in "<>" and high.kind == "symbol" and not low.unknowns:
            self.classify("real" if low.kind == "-" else "positive", [high])

    def gloss(self, name: Node, gloss: str, declared: bool) -> None:
        size, known = nouns.dimension_named(gloss, self.book), self.symbols
        vague = (
            size is None
            and "§" in gloss
            and not words("symbol.qualifier").search(gloss.partition("§")[2])
        )
        if vague or (name in known.declared and not declared):
            return
        self.glosses[name], self.glossed[name] = gloss, self.displays
        self.nouns[name] = nouns.quantities_named(gloss, self.book)
        sizes = {s: d for s, d in known.dimensions.items() if s is not name} | (
            {name: size} if size is not None else {}
        )
        usual = any(parts(name.text)[0] in quantity.letters for quantity in self.nouns[name])
        firm = size is not None and (declared or usual or not self.nouns[name])
        self.symbols = replace(
            known,
            dimensions=sizes,
            declared=known.declared | ({name} if declared else set()),
            firm=known.firm - {name} | ({name} if firm else set()),
        )
