"""Reads a ``.steps`` file into its declarations, premises and claims."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import pairwise

from thalweg.check.parse.names import Notation, plain
from thalweg.check.parse.plain import parse
from thalweg.check.parse.plain_tokens import FUNCTIONS, Token, Unreadable, tokenize
from thalweg.check.parse.rows import read_row
from thalweg.check.parse.tree import EULER, ONE, Clause, Link, Node, call, symbol
from units.boundary import dimension_of
from units.dimensions import Dimension
from units.errors import UnitError
from units.text import Text

_KEYWORD = re.compile(r"\s*(given|assume|real|unit)(?:\s*:\s*|\s+)(?![=<>≈*/^\s])", re.IGNORECASE)
_LATEX = re.compile(r"\\|\$|_\{")
_COMMENT = re.compile(r"#.*")
_PLAIN = {*"number pi sum product group ^ / - ± ∓ derivative integral".split(), *FUNCTIONS}
_BEYOND = Text(
    "a .steps file takes no units, sums, limits or f(x), and no notation that can be read two ways",
    "un archivo .steps no admite unidades, sumatorias, límites, f(x) ni notación con dos lecturas",
)


@dataclass(frozen=True)
class Line:
    """A line that states something, or that could not be read."""

    number: int
    text: str
    keyword: str
    """``given``, ``assume``, ``real`` or ``unit``; empty for a claim."""
    clauses: tuple[Clause, ...] = ()
    unread: Text | None = None

    @property
    def sides(self) -> list[Node]:
        return [side for c in self.clauses for link in c for side in (link.left, link.right)]

    @property
    def nodes(self) -> list[Node]:
        return [node for side in self.sides for node in side.walk()]

    @property
    def names(self) -> set[str]:
        return {found.text for side in self.sides for found in side.symbols}


@dataclass
class Steps:
    lines: list[Line] = field(default_factory=list)
    real: set[str] = field(default_factory=set)
    dimensions: dict[str, Dimension] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    """As they were typed."""

    @property
    def declared(self) -> set[str]:
        return self.real | set(self.dimensions)


def read_steps(text: str) -> Steps:
    """Declarations hold for the whole file, so they are all read before any equation."""
    steps = Steps()
    stated: list[tuple[Line, list[Token] | str]] = []
    for number, raw in enumerate(text.split("\n"), 1):
        body = _COMMENT.sub("", raw.replace("\ufeff", " ")).rstrip()
        if not body.strip():
            continue
        keyword = _KEYWORD.match(body)
        word, start = (keyword[1].lower(), keyword.end()) if keyword else ("", 0)
        line = Line(number, body.strip(), word)
        try:
            if word in ("real", "unit"):
                _declare(steps, word, body, start)
            else:
                latex = _LATEX.search(body)
                stated.append(
                    (line, " " * start + body[start:] if latex else tokenize(body, start))
                )
        except Unreadable as error:
            steps.lines.append(Line(number, line.text, word, unread=error.text))
    symbols = steps.declared.union(
        *(_plain_names(tokens) for _, tokens in stated if isinstance(tokens, list))
    )
    notation = Notation.of([line.text for line, _ in stated])
    notation = replace(
        notation,
        words=frozenset(re.sub(r"[\d_].*", "", s) for s in symbols | {"Fr", "Re"}),
        imaginary=frozenset(),
        levels=frozenset(),
        lone_marks=frozenset({"\\delta", "d"}),
    )
    carried = None
    for line, tokens in stated:
        try:
            if isinstance(tokens, str):
                clauses = _from_latex(tokens, notation, symbols, carried)
            else:
                clauses = tuple(parse(tokens, symbols, carried))
            steps.lines.append(Line(line.number, line.text, line.keyword, clauses))
            carried = clauses[-1][-1].right
        except Unreadable as error:
            steps.lines.append(Line(line.number, line.text, line.keyword, unread=error.text))
            carried = None
    steps.lines.sort(key=lambda line: line.number)
    return steps


def _from_latex(
    line: str, notation: Notation, symbols: Collection[str], carried: Node | None
) -> tuple[Clause, ...]:
    """Its clauses, with ``y_{1}`` as the symbol that the file's plain lines call ``y1``."""
    row = read_row(line.replace("$", " "), notation, carried)
    if row.unread:
        raise Unreadable(row.unread)
    if row.bare or not row.chains:
        raise Unreadable(Text("it states no relation", "no enuncia ninguna relación"))
    if row.units:
        raise Unreadable(_BEYOND)
    known = {name.replace("_", ""): name for name in sorted(symbols)}

    def in_plain(node: Node) -> Node:
        if node.kind in ("symbol", "vector"):
            return symbol(known.get(plain(node.text).replace("_", ""), plain(node.text)))
        if node.kind == "differential" and node.args[0].kind == "symbol":
            return symbol("d " + plain(node.args[0].text))
        if node is EULER:
            return call("exp", ONE)
        kind = node.text if node.kind in ("call", "constant") else node.kind
        if kind not in _PLAIN and node.text != "°":
            raise Unreadable(_BEYOND)
        return node.over(*map(in_plain, node.args))

    for place, chain in enumerate(row.chains):
        # A .steps file has no units and no complex numbers, so those are no second reading.
        foreign = {"i", "j", "quantity", "differential", "apply"}
        others = [k for links in chain.readings for k in links if k not in chain.links]
        rivals = [k for k in others if not any(n.features & foreign for n in k.sides)]
        rivals = [k for k in rivals if not any(c.features & foreign for c in chain.links)]
        conditional = place and chain.words not in ("", "or", "o", "and", "y", "so", "hence")
        if chain.doubtful or rivals or conditional or any(k.op == "~" for k in chain.links):
            raise Unreadable(_BEYOND)
    links = [Link(in_plain(k.left), k.op, in_plain(k.right)) for c in row.chains for k in c.links]
    either = {"or", "o"} & set(row.remarks.split())
    return (tuple(links),) if either else tuple((link,) for link in links)


def _plain_names(tokens: list[Token]) -> set[str]:
    """Names that stand somewhere with no bracket after them, and so are not functions."""
    return {a.text for a, b in pairwise(tokens) if a.kind == "name" and b.kind not in "([{"}


def _declare(steps: Steps, keyword: str, body: str, start: int) -> None:
    head, colon, unit = body[start:].partition(":")
    head = plain(head.replace("$", ""))
    tokens = [token for token in tokenize(body[:start] + head, start)[:-1] if token.kind != ","]
    if not tokens or any(t.kind != "name" for t in tokens) or bool(colon) != (keyword == "unit"):
        form = Text("write it as: {form}", "escríbala así: {form}")
        raise Unreadable(form.fill(form="unit y1, y2: m" if keyword == "unit" else "real x, a"))
    names = [token.text for token in tokens]
    if keyword == "real":
        steps.real.update(names)
        return
    try:
        dimension = dimension_of(unit)
    except UnitError as error:
        raise Unreadable(error.text) from None
    for name in names:
        if steps.dimensions.setdefault(name, dimension) != dimension:
            twice = Text("{name} has another unit already", "{name} ya tiene otra unidad")
            raise Unreadable(twice.fill(name=name))
        steps.units.setdefault(name, unit.strip())
