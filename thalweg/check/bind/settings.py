"""How the words around a statement bear on the library's laws."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property

from derive.laws import Condition, Law, Library, Quantity
from thalweg.check.bind.phrases import Phrase, is_among, phrasebook
from thalweg.check.bind.words import folded, words
from thalweg.check.parse.tree import Node

Nouns = Mapping[Node, tuple[Quantity, ...]]
_UNITLESS = 40
"""Displays for which variables stay dimensionless, once the text has made them so."""
_NEAR = 10
"""Displays for which a subject stays in view."""


class Mention(IntEnum):
    """Where the text comes closest to speaking of a law."""

    NONE = 0
    DOCUMENT = 1
    SECTION = 2
    RECENT = 3
    """It was named a little earlier, or in the heading."""
    LEAD = 4


@dataclass(frozen=True, eq=False)
class Setting:
    library: Library
    lead: frozenset[Phrase] = frozenset()
    recent: frozenset[Phrase] = frozenset()
    section: frozenset[Phrase] = frozenset()
    spoken_of: frozenset[Law] = frozenset()
    """The laws whose names or subjects are anywhere in the document."""
    nouns: Nouns = field(default_factory=dict)
    """What the text says that each symbol is."""
    subject: Nouns = field(default_factory=dict)
    """What the sentence seems to call the symbol that the statement gives."""
    fresh: frozenset[Node] = frozenset()
    """The symbols that the words around this very statement explain."""
    customs: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The usual units of letters, if the text is on fluids and keeps its dimensions."""

    def mention(self, law: Law) -> Mention:
        if is_among(law.named, self.lead):
            return Mention.LEAD
        if law not in self.spoken_of:
            return Mention.NONE
        if is_among(law.named, self.recent):
            return Mention.RECENT
        if is_among((*law.named, *law.about), self.section):
            return Mention.SECTION
        return Mention.DOCUMENT

    def rules_out(self, law: Law) -> bool:
        return is_among(law.unless, self.lead if is_among(law.named, self.lead) else self.recent)

    @cached_property
    def conditions(self) -> list[Condition]:
        return [c for c in self.library.conditions if is_among(c.named, self.recent)]


class Subjects:
    """Follows which of the library's phrases are in view as a document goes on."""

    def __init__(self, library: Library, prose: str) -> None:
        self.library, self.book = library, phrasebook(library)
        anywhere, laws = self.book.found(prose), library.laws.values()
        self.spoken_of = frozenset(k for k in laws if is_among((*k.named, *k.about), anywhere))
        self.headings: dict[int, frozenset[Phrase]] = {}
        self.last_seen: dict[Phrase, int] = {}
        self.displays = 0
        fluids = len(words("law.fluids").findall(prose)) > len(prose) / 1500
        self.customs = library.customary if fluids else {}
        self.scaled = -_UNITLESS
        """The display at which the text last made its variables dimensionless."""

    def heading(self, level: int, title: str) -> None:
        self.headings = {n: found for n, found in self.headings.items() if n < level}
        self.headings[level] = self.book.found(title)
        self.prose(title)
        self.last_seen = {p: n - _NEAR // 2 for p, n in self.last_seen.items()}

    def prose(self, text: str) -> None:
        self.scaled = (
            self.displays if words("symbol.unitless").search(folded(text)) else self.scaled
        )
        self.last_seen |= dict.fromkeys(self.book.found(text), self.displays)

    def display(self) -> None:
        self.displays += 1
        self.last_seen = {p: n for p, n in self.last_seen.items() if self.displays - n < _NEAR}

    def setting(self, lead: str, nouns: Nouns, subject: Nouns, fresh: frozenset[Node]) -> Setting:
        said = self.book.found(lead)
        title = self.headings[max(self.headings)] if self.headings else frozenset()
        recent = said.union(title, (p for p, n in self.last_seen.items() if self.displays - n < 3))
        customs = self.customs if self.displays - self.scaled >= _UNITLESS else {}
        section = recent.union(self.last_seen, *self.headings.values())
        return Setting(
            self.library, said, recent, section, self.spoken_of, nouns, subject, fresh, customs
        )
