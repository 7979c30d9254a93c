"""Finds the library's phrases in prose: the names of laws, their subjects and the nouns of quantities."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

from derive.laws import Library, Quantity
from thalweg.check.bind.words import folded

Phrase = tuple[str, ...]
WORD = re.compile(r"[a-z0-9]+(?:['’]s\b)?|[§¶]")


@lru_cache(maxsize=65536)
def _singular(word: str) -> str:
    """The same stem for a singular and its plural, in either language."""
    word = re.sub(r"['’]s$", "", word)
    return re.sub(r"(?:ies|y|e?s|e)$", "", word).rstrip("s") if len(word) > 3 else word


def stems(prose: str) -> Phrase:
    return tuple(map(_singular, WORD.findall(folded(prose))))


@lru_cache(maxsize=16384)
def required(typed: str) -> frozenset[Phrase]:
    """The phrases of "head loss + jump", all of which must be there."""
    return frozenset(map(stems, typed.split("+")))


def is_among(options: Iterable[str], found: frozenset[Phrase]) -> bool:
    return any(required(typed) <= found for typed in options)


class Phrasebook:
    def __init__(self, library: Library) -> None:
        self.nouns: dict[Phrase, list[Quantity]] = defaultdict(list)
        for quantity in library.quantities.values():
            for noun in quantity.nouns:
                self.nouns[stems(noun)].append(quantity)
        typed = {t for law in library.laws.values() for t in (*law.named, *law.about, *law.unless)}
        typed |= {phrase for condition in library.conditions for phrase in condition.named}
        self.by_first_word: dict[str, set[Phrase]] = defaultdict(set)
        for phrase in filter(None, set(self.nouns).union(*map(required, typed))):
            self.by_first_word[phrase[0]].add(phrase)

    def places(self, words: Phrase) -> Iterator[tuple[int, Phrase]]:
        for at, word in enumerate(words):
            for phrase in self.by_first_word.get(word, ()):
                if words[at : at + len(phrase)] == phrase:
                    yield at, phrase

    def found(self, prose: str) -> frozenset[Phrase]:
        return frozenset(phrase for _, phrase in self.places(stems(prose)))


phrasebook = lru_cache(maxsize=4)(Phrasebook)
