"""Splits a display into rows, and a row into its label, its statements and its remarks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from thalweg.check.parse import plain
from thalweg.check.parse.latex_calculus import LatexParser
from thalweg.check.parse.latex_tokens import Choose, tokenize
from thalweg.check.parse.names import Notation
from thalweg.check.parse.plain_tokens import LONGEST, Token, Unreadable, too_long
from thalweg.check.parse.tree import UNREAD, Clause, Link, Node
from units.text import Text

RELATIONS = (*plain.RELATIONS, "~")
_LAYOUT = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|split|multline|eqnarray|flalign)\*?\}"
    r"|\\(?:begin|end)\{align(?:ed)?at\*?\}(?:\{\d\})?|\\(?:nonumber|notag|qedhere)\b"
)
_SYSTEM = re.compile(
    r"\A(\s*)(?:\\left\s*\\\{\s*)?\\begin\{(?:cases|aligned|array\}\{[lcr ]+)\}"
    r"((?:(?!\\begin).)*)\\end\{\w+\}\s*(?:\\right\s*\.)?",
    re.DOTALL,
)
"""Equations that a brace, or an array, only gathers."""
_BLANK = re.compile(r"\A(?:\s|\\label\{[^{}]*\})*")
_STRUCTURE = re.compile(r"\\\\\*?(?:\[[-\d.]+\w\w\])?|\\begin\b|\\end\b|\\.|[{}]", re.DOTALL)
_NUMBER = r"(?:[A-Z]{1,4}[.-]?)?\d+(?:[.-]\d+)*[a-z]?"
_LABEL = re.compile(
    r"\\(?:tag\*?|label)\s*\{((?:[^{}]|\{[^{}]*\})*)\}|\(\\#([\w:.-]+)\)"
    r"|(?:\\q?quad|\\hfill|\\eqno|\\hspace\{\w+\}|&&|\\[; ]\s*\\[; ]|\s{3})(?:\s|\\q?quad){0,20}"
    rf"(?:\\text\{{\s*)?\((?:\\text\{{)?({_NUMBER})\}}?\)\}}?(?=[\s.,;]*$)"
)
_RELATION = re.compile(
    r"[=<>≈≤≥]|\\(?:approx|sim|simeq|propto|[lg]eq?|ll|gg|equiv|neq?|in)(?![a-z])"
)
_GOES_ON = re.compile(r"(?:[\s&]|\\q?quad|\\[,; ]|\{\})*(?:[-+]|\\times|\\cdot|\\left\.)")
_JOINTS = set(
    """and or so hence thus then therefore at for if when where with on since
    y o ó e luego entonces en para si cuando donde con siendo""".split()
)
"""Words that part two statements, and so are neither a symbol nor a unit."""
_ENDS = ("name", "number", "unit", "units", ")", "]", "}", "|", "!", "infinity", "words")
_NO_RELATION = Text("it states no relation", "no enuncia ninguna relación")
_MOST_STATEMENTS = 24
_MOST_READINGS = 5


@dataclass(frozen=True)
class Chain:
    """Sides joined by relations: one statement of a row."""

    links: tuple[Link, ...]
    continued: bool = False
    """It opens with its relation, and takes its left side from the row above."""
    implied: bool = False
    """An arrow leads to it."""
    words: str = ""
    """Those that lead to it within the row."""
    doubtful: bool = False
    """Some part of it may mean what no reading gives it."""
    readings: tuple[tuple[Link, ...], ...] = ()
    """Its links under each less likely reading of its notation."""
    either: bool = False
    """Its links are alternatives, of which one must be true."""

    @property
    def clauses(self) -> list[Clause]:
        return [self.links] if self.either else [(link,) for link in self.links]


@dataclass(frozen=True)
class Row:
    source: str
    offset: int = 0
    """Lines between the start of the display and this row."""
    labels: tuple[str, ...] = ()
    chains: tuple[Chain, ...] = ()
    remarks: str = ""
    unread: Text | None = None
    """Why it, or one of its sides, was not understood."""


def read_display(source: str, notation: Notation, carried: Node | None = None) -> list[Row]:
    """Its rows. ``carried`` is the last side before the display."""
    rows: list[Row] = []
    for offset, text in _rows(source):
        row = replace(read_row(text, notation, carried), offset=offset)
        if row.chains and row.chains[0].continued and rows and rows[-1].chains:
            doubtful = row.chains[0].doubtful or rows[-1].chains[-1].doubtful
            row = replace(row, chains=(replace(row.chains[0], doubtful=doubtful), *row.chains[1:]))
        carried = row.chains[-1].links[-1].right if row.chains else None
        rows.append(row)
    return [replace(rows[0], offset=0)] if len(rows) == 1 and "&" not in source else rows


def read_row(text: str, notation: Notation, carried: Node | None = None) -> Row:
    if len(text) > LONGEST:
        return Row(text[:LONGEST], unread=too_long().text)
    text = " ".join(text.split("\n")).strip()
    labels = [next(filter(None, found), "") for found in _LABEL.findall(text)]
    row = Row(text, labels=tuple(re.sub(r"\\text|[{}()]", "", label) for label in labels))
    bare = _LABEL.sub(lambda found: " " * len(found[0]), text)

    def read(choice: int) -> tuple[Row, int]:
        """With the less likely reading at one place, and the count of such places."""
        places: dict[object, int] = {}

        def choose(key: object = None) -> bool:
            return places.setdefault(key or object(), len(places) + 1) == choice

        return _read(row, bare, notation, carried, choose), len(places)

    likeliest, places = read(0)
    others = [read(place)[0] for place in range(1, min(places, _MOST_READINGS) + 1)]
    shape = [len(chain.links) for chain in likeliest.chains]
    others = [r for r in others if not r.unread and [len(c.links) for c in r.chains] == shape]
    chains = (
        replace(chain, readings=tuple(r.chains[n].links for r in others))
        for n, chain in enumerate(likeliest.chains)
    )
    return replace(likeliest, chains=tuple(chains))


def _rows(source: str) -> Iterator[tuple[int, str]]:
    """A row that only goes on with the sum above it is joined to that row."""
    source = _LAYOUT.sub("", _SYSTEM.sub(r"\1\2", source))
    line, pieces, related, offset = 0, [""], False, 0
    for text in _cut(source):
        first = line + "".join(_BLANK.findall(text)).count("\n")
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


def _read(row: Row, text: str, notation: Notation, carried: Node | None, choose: Choose) -> Row:
    chains: list[Chain] = []
    remarks, faults = [], []
    try:
        for before, piece, after in _pieces(tokenize(text, notation, choose)):
            words = " ".join(token.text for token in before if token.kind == "words")
            remarks.append(words)
            if not piece or (len(piece) == 1 and chains and words and piece[0].kind == "name"):
                continue
            parts = list(_sides(piece, after))
            parts = parts[:-1] if len(parts) > 2 and len(parts[-1][1]) == 1 else parts  # a = b =
            sides, doubtful = list[Node](), False
            for _, tokens in parts:
                parser = LatexParser(tokens, notation, choose)
                try:
                    continues = not (sides or chains or tokens[1:])
                    sides.append(carried if carried and continues else parser.side())
                except Unreadable as error:
                    sides.append(UNREAD)
                    faults.append(error.text)
                doubtful |= parser.doubtful
            ops = [op for op, _ in parts[1:]]
            if not ops:
                faults.append(_NO_RELATION)
                if chains and not words:  # it may be the rest of the last side
                    chains[-1] = replace(chains[-1], doubtful=True)
                continue
            # Words straight after a number may be a unit that we do not know.
            doubtful |= piece[-1].kind in ("number", "unit") and _may_be_a_unit(after)
            links = tuple(Link(a, op, b) for op, (a, b) in zip(ops, pairwise(sides), strict=True))
            implied = any(token.kind in ("implies", "to") for token in before)
            chains.append(Chain(links, piece[0].kind in RELATIONS, implied, words, doubtful))
    except Unreadable as error:
        return replace(row, unread=error.text)
    except RecursionError:
        return replace(row, unread=Text("it is nested too deep", "tiene demasiados niveles"))
    if sum(len(chain.links) for chain in chains) > _MOST_STATEMENTS:
        return replace(
            row, unread=Text("it holds too many relations", "tiene demasiadas relaciones")
        )
    faults += [] if chains else [_NO_RELATION]
    said = " ".join(filter(None, remarks))
    return replace(row, chains=tuple(chains), remarks=said, unread=faults[0] if faults else None)


def _may_be_a_unit(token: Token) -> bool:
    return token.kind == "words" and not token.text.startswith("(") and token.text not in _JOINTS


def _sides(piece: list[Token], after: Token) -> Iterator[tuple[str, list[Token]]]:
    """The tokens of each side, with the relation before it. x ∈ [a, b] is a ≤ x ≤ b."""
    kinds = [token.kind for token in piece]
    if kinds[1:3] == ["in", "["] and kinds[-1] == "]" and kinds.count(",") == 1:
        comma, at_most = kinds.index(","), replace(piece[1], kind="<=")
        piece = [*piece[3:comma], at_most, piece[0], at_most, *piece[comma + 1 : -1]]
    op, depth, side = "", 0, list[Token]()
    for token in piece:
        depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
        if token.kind in RELATIONS and not depth:
            yield op, [*side, Token("end", "", token.start, token.start)]
            op, side = token.kind, []
        else:
            side.append(token)
    yield op, [*side, Token("end", "", after.start, after.start)]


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
    if token.kind in (",", ";", "implies") or (token.kind == "to" and not piece):
        return True
    whole = any(t.kind in (*RELATIONS, "in") for t in piece) and piece[-1].kind in _ENDS
    goes_on = following.kind in (*RELATIONS, "+", "*", "/")
    if token.kind == "words" and not whole:
        joins = token.text.lower().strip(",") in _JOINTS or ":" in token.text
        closing = following.kind == "end" and not piece
        return closing or ((joins or opened) and len(piece) <= opened and not goes_on)
    if token.kind == "gap":
        return whole and not goes_on and (following.kind != "-" or token.text != "&")
    return whole and token.kind in ("words", "to") and not goes_on
