"""The page of a derivation."""

from __future__ import annotations

import math

import sympy as sp

from derive.builder import Line, Role
from derive.catalogue import Entry, Validity
from derive.meanings import MEANINGS, variables
from thalweg.render.notation import Notation
from thalweg.render.page import Block, Heading, Math, Page, Paragraph, Step, Table
from units.boundary import Amount
from units.kinds import RATIO
from units.text import Text, joined

STANDINGS = {
    "derived": Text("derived", "deducida"),
    "definition": Text("definition", "definición"),
    "empirical": Text("empirical", "empírica"),
}
_ROLES = {
    Role.LAW: Text("law", "ley"),
    Role.DEFINITION: Text("definition", "definición"),
    Role.EMPIRICAL: Text("empirical", "empírica"),
    Role.ASSUMPTION: Text("assumption", "supuesto"),
    Role.RECALLED: Text("from {source}", "de {source}"),
    Role.DERIVED: Text("from {source}", "de {source}"),
    Role.ROUNDED: Text("from {source}, rounded", "de {source}, redondeada"),
}


def derivation_page(entry: Entry) -> Page:
    blocks: list[Block] = [Paragraph(summary(entry))]
    lines = entry.derivation.lines
    for line in lines:
        blocks += [Heading(line.heading)] if line.heading else []
        rows = [Math(line.equations[i : i + 3]) for i in range(0, len(line.equations), 3)]
        if len(line.equations) == 4:
            rows = [Math(line.equations[:2]), Math(line.equations[2:])]
        blocks.append(Step(line.number, line.why, note(line), rows))
    equations = sp.Tuple(*(equation for line in lines for equation in line.equations))
    used = variables(sp.Tuple(*equations.atoms(sp.Symbol)))
    return Page(entry.title, [*blocks, Heading(Text("Symbols", "Símbolos")), symbol_table(used)])


def summary(entry: Entry) -> Text:
    """Its name, standing, author and range."""
    text = Text("{name}: {standing}, after {author}.", "{name}: {standing}, según {author}.")
    text = text.fill(name=entry.name, standing=STANDINGS[entry.standing], author=entry.author)
    return text + limits if (limits := validity(entry)) else text


def validity(entry: Entry) -> Text | None:
    text = Text("It holds for {limits}.", "Vale para {limits}.")
    return text.fill(limits=joined(map(_limit, entry.validity), "; ")) if entry.validity else None


def note(line: Line) -> Text:
    numbers = sorted({earlier.number for earlier in line.rests_on})
    return _ROLES[line.role].fill(source=line.source or joined(numbers))


def symbol_table(symbols: list[sp.Symbol]) -> Table:
    head = [Text("Symbol", "Símbolo"), Text("Meaning", "Significado")]
    head += [Text("Unit", "Unidad"), Text("Argument", "Argumento")]
    meanings = [(symbol, MEANINGS[symbol]) for symbol in symbols]
    return Table(
        head, [[Math((s,)), m.name, m.kind.si or "-", m.arguments[0]] for s, m in meanings]
    )


def _limit(limit: Validity) -> Text:
    kind = MEANINGS[limit.of].kind if limit.of.is_Symbol else RATIO
    parts: list[object] = [Amount(limit.low, kind)] if limit.low > -math.inf else []
    parts += [Notation()(limit.of)] + ([Amount(limit.high, kind)] if limit.high < math.inf else [])
    return joined(parts, " ≤ ")
