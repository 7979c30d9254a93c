"""What a sentence says of the symbols in it: their shape, their domain and what they measure."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache

from derive.laws import Quantity
from thalweg.check.bind.phrases import WORD, Phrasebook, stems
from thalweg.check.bind.words import any_of, folded, words
from thalweg.check.parse.measures import dimension, measure
from thalweg.check.parse.tree import Node
from units.dimensions import ONE, Dimension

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


def quantities_named(gloss: str, book: Phrasebook) -> tuple[Quantity, ...]:
    """Those that "the mean velocity" or "the depth §" may be; none if the words leave a doubt."""
    said = stems(gloss)
    slot = said.index("§") if "§" in said else None
    fillers = words("symbol.article"), words("symbol.adjective")
    plain = [any(f.fullmatch(word) for f in fillers) for word in WORD.findall(folded(gloss))]
    found = []
    for at, phrase in book.places(said):
        end = at + len(phrase)
        beside = all(plain[end:slot]) if slot is not None and end <= slot else False
        if phrase in book.nouns and (beside or (slot is None and all(plain[:at]))):
            found.append((len(phrase), at, phrase))
    if not found:
        return ()
    size, at, phrase = max(found)
    typed = WORD.findall(folded(gloss))
    rest = " ".join([*typed[max(0, at - 3) : at], "§", *typed[at + size :]])
    # In "the gradient of the pressure §", the symbol may be either.
    owned = slot is not None and re.search(
        rf"\b{any_of('symbol.of')} {any_of('symbol.article')} §", rest
    )
    return () if owned or words("symbol.qualifier").search(rest) else tuple(book.nouns[phrase])


def dimension_named(gloss: str, book: Phrasebook) -> Dimension | None:
    """Of "the mean velocity", "the depth §" or "a length in m"; None if the words leave a doubt."""
    gloss = gloss.replace("*", "").strip()
    unit = re.search(rf"\b{any_of('symbol.in')} (\S+)$", gloss)
    if unit and "§" not in gloss and (size := measure(unit[1])):
        return size.dimension
    if "§" not in gloss and words("symbol.pure").search(" ".join(folded(gloss).split()[:4])):
        return ONE
    sizes = {dimension(quantity.unit) for quantity in quantities_named(gloss, book)}
    return sizes.pop() if len(sizes) == 1 else None


def subject(sentence: str) -> str:
    """The "the mean velocity" of "so the mean velocity in the pipe is given by"."""
    article, be = any_of("symbol.article"), any_of("symbol.given_by")
    found = re.search(
        rf"(?:^|[,:] |\b{any_of('symbol.so')} )({article} [^,.;§¶]{{3,70}}?),? {be}[\s:,]*$",
        sentence,
    )
    return found[1] if found else ""
