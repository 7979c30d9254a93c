"""Reads a document's formulas in order, each with the words that bear on it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from thalweg.check.documents.passages import Passage
from thalweg.check.latex.displays import Row, read_display, read_row
from thalweg.check.latex.measures import unit_in_prose
from thalweg.check.latex.names import Notation
from thalweg.check.review.cues import OPENING, Cue, folded, read_cue, sentences, without_references
from thalweg.check.syntax import Node

_WHERE = re.compile(
    r"[\W_]*(?:where|with|since|because|using|in which|here|(?:en )?donde|con|siendo|ya que|pues)\b"
)
_DIRECTIVE = re.compile(r"\s*thalweg\s*:\s*(.*)", re.DOTALL | re.IGNORECASE)
_MARKS = {
    "premise": "premise",
    "premisa": "premise",
    "skip": "skip",
    "ignore": "skip",
    "omitir": "skip",
}
_NUMBER = re.compile(r"(?<![\w.])\d+(?:[.,]\d+)?")
_ARTICLE = re.compile(r"\W*(?:the|an?|its|el|la|una?|su)\b")
_CALLED = re.compile(r"\s*(?:=|:|is|es|be|denotes|represents?a?)\s+|\s*=|\s+(?=(?:the|el|la)\b)")


@dataclass(eq=False)
class Section:
    prose: str = ""
    """Its words, folded."""
    entries: list[Entry] = field(default_factory=list)


@dataclass(eq=False)
class Entry:
    """One row of a display, or one inline formula."""

    passage: Passage
    row: Row
    section: Section
    cue: Cue = field(default_factory=Cue)
    mark: str = ""
    """``premise`` or ``skip``, by a comment in the document."""
    numbers: frozenset[str] = frozenset()
    """Those in the prose since the last entry, which may be data that no formula states."""
    glosses: tuple[tuple[str, str, bool], ...] = ()
    """A symbol, the words that explain it, and whether a comment gave them."""
    place: int = 0
    lead: str = ""
    """The last words before it, folded."""
    formulas: tuple[Passage, ...] = ()
    """The inline equations since the last display."""

    @property
    def shown(self) -> bool:
        return self.passage.kind == "display"

    @property
    def line(self) -> int:
        return self.passage.line + self.row.offset

    @property
    def labels(self) -> tuple[str, ...]:
        return (*self.row.labels, *filter(None, [self.passage.label]))


def read_entries(passages: Sequence[Passage]) -> list[Entry]:
    """In the order in which they are to be judged: a "where …" clause precedes its display."""
    formulas = (p.text[:4000] for p in passages if p.kind in ("inline", "display"))
    notation = Notation.of(formulas, " ".join(p.text for p in passages if p.kind == "prose"))
    reader = _Reader(notation)
    runs = list(_runs(passages))
    for place, (run, display) in enumerate(runs):
        reader.read(run, display, runs[place + 1][0] if place + 1 < len(runs) else [])
    for place, entry in enumerate(reader.entries):
        entry.place = place
        entry.section.entries.append(entry)
    return reader.entries


def _runs(passages: Sequence[Passage]) -> Iterator[tuple[list[Passage], Passage | None]]:
    run: list[Passage] = []
    for passage in passages:
        if passage.kind == "display":
            yield run, passage
            run = []
        else:
            run.append(passage)
    yield run, None


def _words(run: Sequence[Passage]) -> str:
    """The prose since the last heading, with a sign for each formula."""
    words: list[str] = []
    for passage in run:
        if passage.kind == "heading":
            words = [OPENING]
        elif passage.kind == "inline":
            words.append(" ¶ " if "=" in passage.text else " § ")
        elif passage.kind == "prose":
            words.append(passage.text)
    return re.sub(r"\\(?:begin|end|label)\{[^{}]*\}|\\(?:noindent|item)\b", " ", "".join(words))


def _clause(run: Sequence[Passage]) -> int:
    """How many passages belong to the "where …" sentence that opens the run, if one does."""
    if not run or run[0].kind != "prose" or not _WHERE.match(folded(run[0].text[:60])):
        return 0
    for place, passage in enumerate(run[1:40], 1):
        if passage.kind == "heading" or (
            passage.kind == "prose" and re.search(r"\.(\s|$)|\n\s*\n", passage.text)
        ):
            return place + 1
    return 0


class _Reader:
    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.entries: list[Entry] = []
        self.section = Section()
        self.carried: Node | None = None
        self.taken = 0
        self.mark = ""
        self.numbers: set[str] = set()
        self.glosses: list[tuple[str, str, bool]] = []

    def read(self, run: list[Passage], display: Passage | None, following: list[Passage]) -> None:
        self.prose(run, self.taken, len(run))
        if display is None:
            return
        self.taken = _clause(following)
        mark, self.mark = self.mark, ""
        self.prose(following, 0, self.taken)
        self.glosses += self.explained(following[:60]) if self.taken else []
        before = _words(run[-60:])
        formulas = tuple(p for p in run[-24:] if p.kind == "inline" and "=" in p.text)
        cue = read_cue(before, _words(following[:12]))
        if cue.silent and self.entries:
            above = self.entries[-1].cue
            cue = replace(
                cue, cites=above.cites, other=above.other, disowned=cue.disowned or above.disowned
            )
        for place, row in enumerate(read_display(display.text, self.notation, self.carried)):
            own = cue if not place else Cue(other=cue.other, rough=cue.rough, disowned=cue.disowned)
            if row.remarks:
                said = read_cue(row.remarks)
                own = replace(
                    own,
                    conditional=own.conditional or said.conditional,
                    reasoned=own.reasoned or said.reasoned,
                    rough=own.rough or said.rough,
                    disowned=own.disowned or said.disowned,
                )
            if any(c.links[0].op not in "=≈" for c in row.chains[1:]):
                own = replace(own, conditional=True, placed=False)
            lead = folded(before[-300:])
            self.add(Entry(display, row, self.section, own, mark, lead=lead, formulas=formulas))
            self.carried = row.chains[-1].links[-1].right if row.chains else None

    def add(self, entry: Entry) -> None:
        entry.numbers, entry.glosses = frozenset(self.numbers), tuple(self.glosses)
        self.numbers, self.glosses = set(), []
        self.entries.append(entry)

    def prose(self, run: list[Passage], start: int, stop: int) -> None:
        for place in range(start, stop):
            passage = run[place]
            if passage.kind == "heading":
                self.section = Section(folded(passage.text[:300]))
            elif passage.kind == "comment":
                self.comment(passage.text)
            elif passage.kind == "prose":
                text = passage.text[:20_000]
                self.section.prose = self.section.prose[-20_000:] + " " + folded(text)
                self.numbers |= {
                    n.replace(",", ".") for n in _NUMBER.findall(without_references(text))
                }
            elif passage.kind == "inline":
                self.glosses += self.explained(run[max(0, place - 1) : place + 2], passage)
                self.inline(passage, run[max(0, place - 8) : place], run[place + 1 : place + 2])

    def comment(self, text: str) -> None:
        directive = _DIRECTIVE.match(text)
        for order in directive[1].split(";") if directive else ():
            self.mark = _MARKS.get(order.strip().lower(), self.mark)
            meaning = re.match(r"\s*\$?([^$]{1,40}?)\$?\s+(?:is|es|means)\s+(.*)", order)
            if meaning and (symbol := self.symbol(meaning[1])):
                self.glosses.append((symbol, meaning[2].strip(), True))

    def symbol(self, formula: str) -> str | None:
        """The symbol that the formula is, or that it defines."""
        row = read_row(formula.partition("=")[0][:60] + "=0", self.notation)
        left = row.chains[0].links[0].left if row.chains else None
        return left.text if left and left.kind in ("name", "apply") else None

    def explained(
        self, run: Sequence[Passage], only: Passage | None = None
    ) -> list[tuple[str, str, bool]]:
        """The words beside each lone symbol: "V is the velocity", or "the velocity V"."""
        found = []
        for place, passage in enumerate(run):
            if passage.kind != "inline" or (only and passage is not only):
                continue
            before, after = (
                "".join(p.text for p in side if p.kind == "prose")
                for side in (run[max(0, place - 1) : place], run[place + 1 : place + 2])
            )
            if symbol := self.symbol(passage.text):
                called = _CALLED.match(after)
                words = re.split(r"[,.;(]", after[called.end() : 120])[0] if called else ""
                words = words if called and ("=" in called[0] or _ARTICLE.match(words)) else ""
                found.append(
                    (symbol, folded(words) or folded(before[-70:]).rstrip(" (*_,") + " §", False)
                )
        return found

    def inline(self, passage: Passage, before: list[Passage], after: list[Passage]) -> None:
        text = passage.text
        if re.search(r"(?:<|\\leq?)\s*0(?![.,]?\d)", text):
            self.section.prose += " negative "
        if "=" not in text and "\\approx" not in text:
            self.numbers |= set(_NUMBER.findall(re.sub(r"[_^]\{?\w+", "", text)))
            return
        unit = unit_in_prose(after[0].text) if after and re.search(r"[\d}]\s*$", text) else None
        if unit and re.search(r"(?:=|\\approx)[-\d\s.,{}^]*(?:\\times[-\d\s{}^]*)?$", text):
            text += f"\\,\\mathrm{{{unit}}}"
        row = read_row(text, self.notation)
        if row.unread:
            self.numbers.add("?")
        lead = "".join(sentences(_words(before)[-400:])[-1:])
        self.add(Entry(passage, row, self.section, read_cue(lead)))
