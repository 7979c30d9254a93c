"""Matches a text's symbols and subjects to the catalogue's."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from derive.catalogue import entries
from derive.meanings import MEANINGS, Meaning
from thalweg.check.bind.statements import Topic
from thalweg.check.bind.words import folded, table, words
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.tree import Node, symbol
from thalweg.check.parse.writing import label
from units.dimensions import Dimension

_CUSTOMARY = {
    "R": "Rh",
    "B": "T b",
    "D": "Dh",
    "H": "E",
    "z": "m",
    **dict.fromkeys("hd", "y"),
    **dict.fromkeys("Uu", "V"),
    "F": "Fr",
    **dict.fromkeys(("J", "I", "i", "S0", "So", "Sf"), "S"),
    **dict.fromkeys(("dy/dx", "dh/dx"), "yx"),
}
"""Other letters that textbooks use for the catalogue's symbols."""


@cache
def meanings() -> dict[str, Meaning]:
    entries()
    return {known.name: meaning for known, meaning in MEANINGS.items() if not meaning.fixed}


@cache
def _folded(text: str) -> str:
    return re.sub(r"\W", " ", folded(text))


@lru_cache(maxsize=16384)
def _stems(text: str) -> tuple[str, ...]:
    """Of the words that carry meaning."""
    if " " in text:
        return tuple(stem for word in text.split() for stem in _stems(word))
    found = (table("synonym").get(word, word) for word in re.findall(r"[a-z]{4,}", folded(text)))
    return tuple(w[:6].removesuffix("s") for w in found if not words("law.common").fullmatch(w))


def _bare(name: str) -> str:
    return re.sub(r"[\\{}_ ()]", "", name)


@lru_cache(maxsize=4096)
def _letters(name: str, gloss: str, dimension: Dimension | None) -> list[str]:
    """The catalogue's symbols that this one may be, by its spelling or by what the text calls it."""
    stem, index, _ = parts(name)
    said = _stems(" ".join(gloss.partition("§")[0].split()[-2:]) if "§" in gloss else gloss)
    loosely = {_bare(name).lower(), _bare(name) + "1", "" if index.isdigit() else _bare(stem)}
    loosely |= set(_CUSTOMARY.get(_bare(name), "").split())
    loosely |= {letter + index for letter in _CUSTOMARY.get(stem, "").split()}
    ranked = []
    for ours, meaning in meanings().items():
        if dimension is not None and dimension != meaning.kind.dimension:
            continue
        spellings = {_bare(ours), _bare(meaning.latex or ours)}
        shared = max(
            len(set(called) & set(said)) * (called[:1] == said[:1] or set(called) <= set(said))
            for called in (_stems(meaning.name.en), _stems(meaning.name.es))
        )
        if _bare(name) in spellings:
            ranked.append((-9, ours))
        elif index[-1:] not in ("1", "2") or ours[-1] == index[-1]:
            ranked += [(-shared, ours)] if shared or spellings & loosely else []
    return [ours for _, ours in sorted(ranked)]


def topic(
    names: Iterable[Node],
    glosses: Mapping[Node, str],
    dimensions: Mapping[Node, Dimension],
    lead: str,
    section: str,
) -> Topic:
    """Both texts are folded. ``names`` are the statement's symbols and first derivatives."""
    letters = {}
    for name in names:
        family = symbol(compose(parts(name.text)[0]))
        gloss = glosses.get(name) or glosses.get(family, "")
        spelled = label(name) if name.args else name.text
        letters[name] = _letters(spelled, gloss, dimensions.get(name, dimensions.get(family)))
    around, said = set(_stems(section[-6000:])), set(_stems(lead))
    shapes = {found[:6] for found in words("law.shape").findall(lead)}
    spoken = set(re.findall(r"[a-z]{4,}", lead))
    kinship, authors, subjects, ruled_out = {}, set(), set(), set()
    for relation in entries():
        titles = relation.title.en, relation.title.es, relation.name
        kinship[relation.name] = max(len(around.intersection(_stems(title))) for title in titles)
        title = _folded(" ".join(titles))
        if any(name in title and name in spoken for name in _folded(relation.author).split()):
            authors.add(relation.name)
        if _stems(relation.name) and said.issuperset(_stems(relation.name)):
            subjects.add(relation.name)
        if any(shape not in title for shape in shapes):
            ruled_out.add(relation.name)
    sets = map(frozenset, (authors, subjects, ruled_out))
    return Topic(letters, kinship, next(sets), next(sets), next(sets), frozenset(glosses))
