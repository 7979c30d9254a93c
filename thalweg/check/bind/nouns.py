"""What a sentence says of the symbols in it: their shape, their domain and what they measure."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache

from thalweg.check.bind.words import any_of, table, words
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import Node
from units.dimensions import Dimension

KINDS = ("real", "negative", "constant", "functions", "whole", "complex", "matrix", "vector")
_SLOT = re.compile("[§¶]")


@cache
def _kind_patterns(kind: str) -> list[re.Pattern[str]]:
    word, article, number = (any_of(f"symbol.{key}") for key in (kind, "article", "number"))
    listed = rf"([§¶](?:[\s,]*(?:{any_of('symbol.and')}\s+)?[§¶])*)"
    noun = r"(?:\s+[a-z]+)?" if kind in ("complex", "matrix", "vector") else rf"(?:\s+{number})?"
    between = "" if kind in KINDS[:3] else r"(?:[a-z§-]+\s+){0,2}"
    called = rf"(?:{any_of('symbol.is')}\s+)?(?:{article}\s+)?{between}(?:{number}\s+)?"
    after, before = (
        re.compile(rf"{listed}[\s,]+{called}{word}\b"),
        re.compile(rf"\b{word}{noun}[\s,]+{listed}"),
    )
    return [after] if kind == "functions" else [after, before]


def kinds(text: str, symbols: Sequence[list[Node]]) -> Iterator[tuple[str, list[Node]]]:
    """Each kind that the text gives, with the symbols of the formulas beside that word."""
    for kind in (kind for kind in KINDS if words(f"symbol.{kind}").search(text)):
        for match in (m for pattern in _kind_patterns(kind) for m in pattern.finditer(text)):
            first = len(_SLOT.findall(text, 0, match.start(1)))
            yield (
                kind,
                [s for own in symbols[first : first + len(_SLOT.findall(match[1]))] for s in own],
            )


def glosses(text: str, symbols: Sequence[list[Node]]) -> Iterator[tuple[Node, str]]:
    """The words for each symbol: those of "V is the velocity", or of "the velocity § in a pipe"."""
    be, article, within = (any_of(f"symbol.{key}") for key in ("is", "article", "in"))
    called = rf"\s*(?:[=:]|(?:{be}\s+)?(?={article}\b)|{be}\s+(?={within}\b))"
    for slot, own in zip(_SLOT.finditer(text), symbols, strict=False):
        if len(own) == 1:
            after = re.split(r"[,.;(]\s|[§¶]|\n\n", text[slot.end() : slot.end() + 120] + " ")[0]
            if match := re.match(called, after):
                yield own[0], after[match.end() :].strip()
            else:
                before = re.split(r"[§¶.;]", text[max(0, slot.start() - 70) : slot.start()])[
                    -1
                ].rstrip(" (*_,")
                yield own[0], " ".join([*before.split()[-6:], "§", *after.split()[:3]])


@cache
def _nouns() -> list[tuple[re.Pattern[str], Dimension]]:
    filler = rf"(?:(?:{any_of('symbol.article')}|{any_of('symbol.adjective')})\s+)"
    pattern = rf"(?:^{filler}*|(?=.*§)\b{filler})(%s)\b(?:\s+{any_of('symbol.adjective')})?(?:\s+§|(?!.*§))"
    sizes = ((any_of(f"noun.{unit}"), measure(unit)) for unit in table("noun"))
    return [(re.compile(pattern % nouns), size.dimension) for nouns, size in sizes if size]


def dimension_named(gloss: str) -> Dimension | None:
    """Of "the mean velocity", "the depth §" or "a length in m"; None if the words leave a doubt."""
    gloss = gloss.replace("*", "").strip()
    unit = re.search(rf"\b{any_of('symbol.in')} (\S+)$", gloss)
    if unit and "§" not in gloss and (size := measure(unit[1])):
        return size.dimension
    found = [(match, size) for noun, size in _nouns() if (match := noun.search(gloss.lower()))]
    if not found:
        return None
    match, dimension = max(found, key=lambda pair: len(pair[0][1]))
    rest = gloss[: match.start(1)] + gloss[match.end(1) :]
    return None if words("symbol.qualifier").search(rest) else dimension
