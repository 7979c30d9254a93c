"""Splits a display into rows, and a row into its label, its statements and its remarks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from thalweg.check.latex.calculus import LatexParser
from thalweg.check.latex.names import Notation
from thalweg.check.latex.tokens import tokenize
from thalweg.check.syntax import RELATIONS, Link, Node
from thalweg.check.tokens import LONGEST, Token, Unreadable, too_long
from units.text import Text

_LAYOUT = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|split|multline|eqnarray|flalign)\*?\}"
    r"|\\(?:begin|end)\{align(?:ed)?at\*?\}(?:\{\d\})?|\\(?:nonumber|notag|qedhere)\b"
)
_STRUCTURE = re.compile(r"\\\\\*?(?:\[[-\d.]+\w\w\])?|\\begin\b|\\end\b|\\.|[{}]", re.DOTALL)
_NUMBER = r"(?:[A-Z]{1,4}[.-]?)?\d+(?:[.-]\d+)*[a-z]?"
_LABEL = re.compile(
    r"\\(?:tag\*?|label)\s*\{((?:[^{}]|\{[^{}]*\})*)\}|\(\\#([\w:.-]+)\)"
    r"|(?:\\q?quad|\\hfill|\\eqno|\\hspace\{\w+\}|&&|\\[; ]\s*\\[; ]|\s{3})(?:\s|\\q?quad){0,20}"
    rf"(?:\\text\{{\s*)?\((?:\\text\{{)?({_NUMBER})\}}?\)\}}?(?=[\s.,;]*$)"
)
_RELATION = re.compile(r"[=<>≈≤≥]|\\(?:approx|simeq|[lg]eq?|equiv|neq?|in)(?![a-z])")
_GOES_ON = re.compile(r"(?:[\s&]|\\q?quad|\\[,; ]|\{\})*(?:[-+]|\\times|\\cdot|\\left\.)")
_CONDITION = re.compile(
    r"\W*(?:at|for|if|when|where|with|on|since|en|para|si|cuando|donde|con|siendo)\b", re.IGNORECASE
)
_JOINT = re.compile(
    r"\W*(?:and|or|so|hence|thus|then|therefore|i\.e|y|o|ó|e|luego|entonces|de donde|por)\b",
    re.IGNORECASE,
)
_ENDS = ("name", "number", "unit", ")", "]", "}", "|", "!", "infinity", "words")
_MOST_STATEMENTS = 24


@dataclass(frozen=True)
class Chain:
    """Sides joined by relations: one statement of a row."""

    links: tuple[Link, ...]
    continued: bool = False
    """It opens with its relation, and takes its left side from the row above."""
    implied: bool = False
    """An arrow leads to it."""
    condition: bool = False
    """It says where or when the rest of the row applies."""
    ambiguous: bool = False


@dataclass(frozen=True)
class Row:
    source: str
    offset: int = 0
    """Lines between the start of the display and this row."""
    labels: tuple[str, ...] = ()
    chains: tuple[Chain, ...] = ()
    remarks: str = ""
    unread: Text | None = None


def read_display(source: str, notation: Notation, carried: Node | None = None) -> list[Row]:
    """Each row, read whole or refused. ``carried`` is the last side before the display."""
    rows = []
    for offset, text in _rows(source):
        row = replace(read_row(text, notation, carried), offset=offset)
        carried = row.chains[-1].links[-1].right if row.chains else None
        rows.append(row)
    return [replace(rows[0], offset=0)] if len(rows) == 1 and "&" not in source else rows


def read_row(text: str, notation: Notation, carried: Node | None = None) -> Row:
    if len(text) > LONGEST:
        return Row(text[:LONGEST], unread=too_long().text)
    text = " ".join(text.split("\n")).strip()
    labels = [next(filter(None, found), "") for found in _LABEL.findall(text)]
    row = Row(text, labels=tuple(re.sub(r"\\text|[{}()]", "", label) for label in labels))
    try:
        tokens = tokenize(_LABEL.sub(lambda found: " " * len(found[0]), text), notation)
        chains, remarks = _statements(tokens, notation, carried)
    except Unreadable as error:
        return replace(row, unread=error.text)
    except RecursionError:
        return replace(row, unread=Text("it is nested too deep", "tiene demasiados niveles"))
    return replace(row, chains=tuple(chains), remarks=remarks)


def _rows(source: str) -> Iterator[tuple[int, str]]:
    """A row that only goes on with the sum above it is joined to that row."""
    source = _LAYOUT.sub("", source)
    line, pieces, related, offset = 0, [""], False, 0
    for text in _cut(source):
        first = line + text[: len(text) - len(text.lstrip())].count("\n")
        line += text.count("\n")
        if not text.strip(" \n&"):
            continue
        states = bool(_RELATION.search(text))
        dangling = pieces[-1].rstrip(" \n&").endswith(("=", "+", "-", "\\times", "\\cdot"))
        if pieces[0] and (dangling or not related or (_GOES_ON.match(text) and not states)):
            pieces.append(text)
            related |= states
            continue
        if pieces[0]:
            yield offset, " ".join(pieces)
        pieces, related, offset = [text], states, first
    if pieces[0]:
        yield offset, " ".join(pieces)


def _cut(source: str) -> Iterator[str]:
    depth = start = 0
    for match in _STRUCTURE.finditer(source):
        depth += {"{": 1, "\\begin": 1, "}": -1, "\\end": -1}.get(match[0], 0)
        if match[0].startswith("\\\\") and not depth:
            yield source[start : match.start()]
            start = match.end()
    yield source[start:]


def _statements(
    tokens: list[Token], notation: Notation, carried: Node | None
) -> tuple[list[Chain], str]:
    chains: list[Chain] = []
    remarks = []
    for before, piece, after in _pieces(tokens):
        words = " ".join(token.text for token in before if token.kind == "words")
        remarks.append(words)
        if not piece or (len(piece) == 1 and chains and words and piece[0].kind == "name"):
            continue
        parser = LatexParser([*piece, Token("end", "", after.start, after.start)], notation)
        links = parser.relations(None if chains else carried)
        # Words straight after a number may be a unit that we do not know.
        counted = piece[-1].kind in ("number", "unit") and after.kind == "words"
        counted &= not (_CONDITION.match(after.text) or _JOINT.match(after.text))
        chain = Chain(
            tuple(links),
            continued=piece[0].kind in RELATIONS,
            implied=any(token.kind in ("implies", "to") for token in before),
            condition=bool(chains and _CONDITION.match(words)),
            ambiguous=parser.ambiguous or (counted and "(" not in after.text),
        )
        chains.append(chain)
    if not chains:
        raise Unreadable(Text("it states no relation", "no enuncia ninguna relación"))
    if sum(len(chain.links) for chain in chains) > _MOST_STATEMENTS:
        raise Unreadable(Text("it holds too many relations", "tiene demasiadas relaciones"))
    return chains, " ".join(filter(None, remarks))


def _pieces(tokens: list[Token]) -> Iterator[tuple[list[Token], list[Token], Token]]:
    """Each statement's tokens, with the separators before it and the token after it."""
    before: list[Token] = []
    piece: list[Token] = []
    depth = 0
    for place, token in enumerate(tokens[:-1]):
        depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
        following = next(t for t in tokens[place + 1 :] if t.kind != "gap")
        if not depth and _separates(token, piece, following, bool(before)):
            if piece:
                yield before, piece, token
                before, piece = [], []
            before.append(token)
        elif token.kind != "gap":
            piece.append(token)
    yield before, piece, tokens[-1]


def _separates(token: Token, piece: list[Token], following: Token, opened: bool) -> bool:
    if token.kind in (",", ";", "implies"):
        return True
    whole = any(t.kind in (*RELATIONS, "in") for t in piece) and piece[-1].kind in _ENDS
    goes_on = following.kind in (*RELATIONS, "+", "*", "/")
    if token.kind == "words" and not whole:
        joins = _CONDITION.match(token.text) or _JOINT.match(token.text) or ":" in token.text
        closing = following.kind == "end" and not piece
        return closing or (bool(joins or opened) and len(piece) <= opened and not goes_on)
    if token.kind == "gap":
        return whole and not goes_on and (following.kind != "-" or token.text != "&")
    return whole and token.kind in ("words", "to") and not goes_on
