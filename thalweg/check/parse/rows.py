"""Reads a display row by row, and a row into its labels, its statements and its remarks."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from thalweg.check.parse.attempt import Attempt
from thalweg.check.parse.displays import lines_of
from thalweg.check.parse.latex_calculus import LatexParser
from thalweg.check.parse.latex_phrases import RATIO
from thalweg.check.parse.latex_tokens import tokenize
from thalweg.check.parse.measures import measure
from thalweg.check.parse.names import Notation
from thalweg.check.parse.pieces import Piece, pieces_of
from thalweg.check.parse.plain_tokens import LONGEST, Token, Unreadable, too_long
from thalweg.check.parse.signs import JOINTS, RELATIONS
from thalweg.check.parse.spelling import GROUP, Respelled, respelled
from thalweg.check.parse.tree import UNREAD, Clause, Link, Node, fraction, lone_number
from units.text import Text

_NUMBER = r"(?:[A-Z]{1,4}[.-]?)?\d+(?:[.-]\d+)*[a-z]?"
_LEADER = (
    r"\\q?quad|\\hfill|\\l?eqno|\\hspace\*?\{[^{}]{1,20}\}|&&|(?:\\[;: ]\s?|~){2}|\s{3}"
    r"|(?<![-+,])(?<![-+,] )(?:\\[lc]?dots|\.{3}|[…⋯])|(?<=[.,])\s|-{3}"
)
_LABEL = re.compile(
    rf"\\(?:tag\*?|label)\s*({GROUP})|\\tag\s*(\d)|\(\\#([\w:.-]+)\)"
    rf"|(?:{_LEADER})(?:[\s~.…⋯-]|\\q?quad|\\[;:, ]|\\[lc]?dots){{0,40}}+"
    rf"(?:\\text\{{\s*)?\((?:\\text\{{|Eq\.? ?)?({_NUMBER}|[ivx]{{2,4}})\}}?\)\}}?(?=[\s.,;]*$)"
)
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
    bare: tuple[Node, ...] = ()
    """Its formulas that state no relation."""
    units: tuple[str, ...] = ()
    """Those that it gives in brackets, as in v = g t [m/s]."""

    @property
    def last(self) -> Node | None:
        """The side from which a row that opens with its relation goes on."""
        if self.chains:
            return self.chains[-1].links[-1].right
        return self.bare[-1] if self.bare and not self.unread else None


def read_display(source: str, notation: Notation, carried: Node | None = None) -> list[Row]:
    """Its rows. ``carried`` is the last side before the display."""
    rows: list[Row] = []
    for line in lines_of(source):
        above = rows[-1].chains[-1:] if rows else ()
        row = read_row(line.text, notation, carried)
        chains = (
            replace(chain, doubtful=True)
            if line.loose or (chain.continued and above and above[0].doubtful)
            else chain
            for chain in row.chains
        )
        remarks = f"{line.words} {row.remarks}".strip()
        rows.append(replace(row, offset=line.offset, chains=tuple(chains), remarks=remarks))
        carried = row.last
    return [replace(rows[0], offset=0)] if len(rows) == 1 and "&" not in source else rows


def read_row(
    text: str, notation: Notation, carried: Node | None = None, readings: bool = True
) -> Row:
    """Without ``readings``, in the likeliest way alone."""
    if len(text) > LONGEST:
        return Row(text[:LONGEST], unread=too_long().text)
    text = " ".join(text.split("\n")).strip()
    labels = [next(filter(None, found), "") for found in _LABEL.findall(text)]
    row = Row(text, labels=tuple(re.sub(r"\\text|[{}()]", "", label) for label in labels))
    source = respelled(_LABEL.sub(lambda found: " " * len(found[0]), text))

    def read(attempt: Attempt) -> Row:
        try:
            return _Reader(source, attempt, carried).read(row)
        except Unreadable as error:
            return replace(row, unread=error.moved(source.origin))
        except RecursionError:
            return replace(row, unread=Text("it is nested too deep", "tiene demasiados niveles"))

    likeliest = read(first := Attempt(notation, text))
    places = min(len(first.places), _MOST_READINGS) if likeliest.chains and readings else 0
    others = [read(Attempt(notation, text, place + 1)) for place in range(places)]
    shape = [len(chain.links) for chain in likeliest.chains]
    others = [r for r in others if not r.unread and [len(c.links) for c in r.chains] == shape]
    chains = (
        replace(chain, readings=tuple(r.chains[n].links for r in others))
        for n, chain in enumerate(likeliest.chains)
    )
    return replace(likeliest, chains=tuple(chains))


class _Reader:
    """One attempt at one row."""

    def __init__(self, source: Respelled, attempt: Attempt, carried: Node | None) -> None:
        self.source, self.attempt, self.carried = source, attempt, carried
        self.faults: list[Text] = []

    def read(self, row: Row) -> Row:
        tokens = tokenize(self.source.text, self.attempt)
        pieces = pieces_of(tokens, self.source.text)
        notes = [token for token in tokens if token.kind == "note"]
        for note in notes:
            size = measure(note.text)
            self.attempt.doubt(note.start - 1, size and (size.scale != 1 or size.offset))
        self.doubt_the_joints(pieces)
        chains: list[Chain] = []
        bare: list[Node] = []
        remarks, stray = [], False
        for piece in pieces:
            remarks.append(piece.words)
            if piece.related:
                chain = self.chain(piece, opens=not (chains or bare), stray=stray)
                inherits = chain.implied and chains and chains[-1].doubtful
                chains.append(replace(chain, doubtful=True) if inherits else chain)
            elif piece.tokens:
                bare.append(self.side(next(piece.sides())[1]))
                remarks.append(self.source.text[piece.tokens[0].start : piece.after.start].strip())
            stray = bool(piece.tokens) and not piece.related
        if sum(len(chain.links) for chain in chains) > _MOST_STATEMENTS:
            raise Unreadable(Text("it holds too many relations", "tiene demasiadas relaciones"))
        return replace(
            row,
            chains=tuple(chains),
            remarks=" ".join(filter(None, remarks)),
            unread=self.faults[0] if self.faults else None,
            bare=tuple(bare),
            units=tuple(note.text for note in notes),
        )

    def doubt_the_joints(self, pieces: list[Piece]) -> None:
        """What stands beside a statement may be the rest of it, or a unit that we do not know."""
        for piece, following in pairwise(pieces):
            if not piece.tokens:
                continue
            last, joint = piece.tokens[-1], piece.after
            worded = joint.kind == "words" and not joint.text.startswith("(")
            unknown = worded and (joint.text.lower().split() or [""])[0].strip(",") not in JOINTS
            strays = following.tokens and not following.related
            self.attempt.doubt(last.start, unknown and (last.kind in ("number", "unit") or strays))
            self.attempt.doubt(last.start, strays and not following.words)
            if following.tokens and not (piece.related or following.words):
                self.attempt.doubt(following.tokens[0].start)

    def side(self, tokens: list[Token]) -> Node:
        try:
            return LatexParser(tokens, self.attempt).side()
        except Unreadable as error:
            self.faults.append(error.moved(self.source.origin))
            return UNREAD

    def chain(self, piece: Piece, opens: bool, stray: bool) -> Chain:
        """``stray`` says that what leads to it is no statement, and so implies nothing."""
        parts = list(piece.sides())
        parts = parts[:-1] if len(parts) > 2 and len(parts[-1][1]) == 1 else parts  # a = b =
        continued = len(parts[0][1]) == 1
        sides = [self.side(tokens) for _, tokens in parts[continued:]]
        if continued:
            unsaid = LatexParser(piece.tokens, self.attempt).ellipsis()
            sides.insert(0, self.carried if opens and self.carried else unsaid)
        sides = _proportion(sides)
        links = []
        for (op, _), (left, right) in zip(parts[1:], pairwise(sides), strict=True):
            assert op and op.kind in RELATIONS
            links.append(Link(left, op.kind, right, op.text if op.kind == "~" else ""))
            numeric = op.kind == "~" and lone_number(left) and lone_number(right)
            self.attempt.doubt(op.start, numeric)  # a range, as in 3 ∼ 5
        start = piece.before[-1].end if piece.before else 0
        doubtful = self.attempt.doubted(start, piece.after.start)
        implied = not stray and any(token.kind in ("implies", "to") for token in piece.before)
        return Chain(tuple(links), continued, implied, piece.words, doubtful)


def _proportion(sides: list[Node]) -> list[Node]:
    """a : b = c : d and 1 : 50 = 0.02 are fractions. Elsewhere a colon may mean anything."""
    ratios = [s for s in sides if s.text == RATIO and all(x.kind != "sum" for x in s.args)]
    numeric = sides[0] in ratios and all(lone_number(x) for side in ratios for x in side.args)
    if ratios != sides and not (numeric and not any(side.unknowns for side in sides)):
        return sides
    return [fraction(*side.args) if side in ratios else side for side in sides]
