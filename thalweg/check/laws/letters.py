"""Matches a line's symbols to a law's, by their nouns, their dimensions and their customary letters."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from derive.laws import Law, Library, Quantity
from thalweg.check.bind.settings import Setting
from thalweg.check.laws.forms import letter
from thalweg.check.parse.measures import dimension
from thalweg.check.parse.tree import Node
from units.dimensions import ONE, Dimension

_CONSTANT = re.compile(r"const(?:ante?)?\.?|cte\.?|cst", re.IGNORECASE)
_GRID = re.compile(r"[ijkn](?:[-+][\d/]+)?(?:,?[jk](?:[-+][\d/]+)?)*")
_STATIONS = (
    "0 1 2 3 4 5 6",
    "A B C D E",
    "a b c",
    "i f",
    "i o",
    "i e",
    "in out",
    "e s",
    "u d",
    "ent sal",
)
"""Labels that come in a natural order."""
_MOST_MAPPINGS = 12
_MOST_STEPS = 400


class Likeness(IntEnum):
    DIMENSION = 1
    DRESSED = 2
    """The customary letter, with a bar or a subscript."""
    LETTER = 3
    NOUN = 4


class Spelling(NamedTuple):
    stem: str
    below: str
    level: str
    """The step in time of a symbol on a grid."""

    @classmethod
    @lru_cache(maxsize=8192)
    def of(cls, symbol: str) -> Spelling:
        stem, _, index = letter(symbol).partition("_")
        level = re.fullmatch(r"(.*)\^[nkl]([-+][\d/]+)?", stem)
        stem = "const" if _CONSTANT.fullmatch(stem) else stem
        return cls(level[1], index, "n" + (level[2] or "")) if level else cls(stem, index, "")

    @property
    def whole(self) -> str:
        return self.stem + "^" * bool(self.level) + self.level + "_" * bool(self.below) + self.below

    @property
    def label(self) -> str:
        """Of its station: the 1 of y₁, and of F_r1."""
        return re.sub(r"^[a-zA-Z]+,?(?=\d$)", "", self.below)

    @property
    def is_station(self) -> bool:
        return self.below in ("1", "2")

    @property
    def is_on_a_grid(self) -> bool:
        return bool(self.level or (_GRID.fullmatch(self.below) and not self.below.isalpha()))


@dataclass(frozen=True)
class Match:
    """Which of the law's symbols each of the line's is."""

    symbols: Mapping[Node, str]
    likeness: Mapping[Node, Likeness]
    turned: bool
    """The line numbers its two stations the other way round."""

    @property
    def score(self) -> float:
        return sum(self.likeness.values()) / len(self.likeness) - self.turned


class Index:
    """The laws in which each letter, and each quantity, may stand."""

    def __init__(self, library: Library) -> None:
        self.by_stem: dict[str, set[Law]] = defaultdict(set)
        self.by_quantity: dict[str, set[Law]] = defaultdict(set)
        for law in library.laws.values():
            for quantity in law.symbols.values():
                self.by_quantity[quantity.name].add(law)
                for typed in quantity.letters:
                    self.by_stem[Spelling.of(typed).stem].add(law)

    def laws(self, name: Node, nouns: Sequence[Quantity]) -> set[Law]:
        stem = Spelling.of(name.text).stem
        stems = {stem, _undressed(stem), "mathbf" + stem}
        return set[Law]().union(
            *(self.by_stem.get(s, ()) for s in stems), *(self.by_quantity[q.name] for q in nouns)
        )


index_of = lru_cache(maxsize=4)(Index)


def _undressed(stem: str) -> str:
    return stem.removeprefix("bar").removesuffix("^*").rstrip("'")


def _is_labelled(name: str, usual: str) -> bool:
    """Whether it is the usual symbol with a number, a place or a word added, as h_{L,pipe} is."""
    rest = name.removeprefix(usual)
    return rest != name and bool(re.fullmatch(r",?(?:\d+|[xLij]|ij|[a-z]{3,})'?", rest))


@lru_cache(maxsize=65536)
def _by_letter(law: Law, name: str) -> dict[str, Likeness]:
    """A letter that is exactly one of the law's is not taken for another with a subscript."""
    theirs = Spelling.of(name)
    found: dict[str, Likeness] = {}
    grid = {Spelling.of(s).stem for s in law.symbols if Spelling.of(s).is_on_a_grid}
    for symbol, quantity in law.symbols.items():
        ours, letters = Spelling.of(symbol), {Spelling.of(t).whole for t in quantity.letters}
        if ours.stem in grid and (ours.below or ours.level):
            place = theirs.below if "i" in theirs.below else re.sub("[jk]", "i", theirs.below)
            if theirs.stem in {ours.stem, *letters} and theirs.level == ours.level:
                found |= {symbol: Likeness.LETTER} if ours.below in (place, theirs.below) else {}
        elif theirs.whole in letters and not (ours.is_station and not theirs.below):
            found[symbol] = Likeness.LETTER
        elif ours.is_station and {theirs.stem, _undressed(theirs.stem)} & {ours.stem, *letters}:
            found[symbol] = Likeness.LETTER if theirs.below else Likeness.DRESSED
        elif ours.below.isdigit() and theirs.below.isdigit():
            continue
        elif (
            not theirs.is_on_a_grid
            and {_undressed(theirs.stem), theirs.stem, "mathbf" + theirs.whole} & letters
        ) or any("_" in typed and _is_labelled(theirs.whole, typed) for typed in letters):
            found[symbol] = Likeness.DRESSED
    spelled = any(theirs.whole in map(letter, law.symbols[s].letters) for s in found)
    return {
        s: how
        for s, how in found.items()
        if how is Likeness.LETTER or not (spelled and theirs.below)
    }


def options(
    law: Law, name: Node, setting: Setting, size: Dimension | None, loosely: bool
) -> dict[str, Likeness]:
    """What the text says of a symbol outweighs its letter. ``loosely``, a dimension is enough."""
    found, nouns = dict(_by_letter(law, name.text)), setting.nouns.get(name, ())
    sizes = {dimension(noun.unit) for noun in nouns} or {size} - {None}
    if not sizes:
        told = {quantity.name for quantity in setting.subject.get(name, ())}
        named = {s for s, q in law.symbols.items() if q.name in told and loosely and not found}
        return {
            s: Likeness.NOUN if law.symbols[s].name in told else found[s] for s in found
        } | dict.fromkeys(named, Likeness.DRESSED)
    said, lettered = {noun.name for noun in nouns}, dict(found)
    for symbol, quantity in law.symbols.items():
        if dimension(quantity.unit) not in sizes:
            if not is_general(law, quantity):
                found.pop(symbol, None)
        elif symbol in found:
            found[symbol] = Likeness.NOUN if quantity.name in said else found[symbol]
        elif not any(dimension(law.symbols[s].unit) in sizes for s in lettered):
            changes = Spelling.of(symbol).stem.startswith("Delta") or "dot" in letter(symbol)
            if quantity.name in said and not changes:
                found[symbol] = Likeness.LETTER if loosely else Likeness.DRESSED
            elif loosely and sizes != {ONE}:
                found[symbol] = Likeness.DIMENSION
    return found


def is_general(law: Law, quantity: Quantity) -> bool:
    """Whether the symbol has a dimension only for the law's test, as any field of an identity has."""
    return any(q.name.endswith("field") for q in law.symbols.values()) or quantity.name == "1"


def mappings(choices: Mapping[Node, Mapping[str, Likeness]]) -> list[Match]:
    """The consistent ways to choose, the likeliest first."""
    names, steps = sorted(choices, key=lambda n: (len(choices[n]), n.key)), [_MOST_STEPS]

    def extend(chosen: dict[Node, str]) -> Iterator[dict[Node, str]]:
        steps[0] -= 1
        if len(chosen) == len(names):
            yield chosen
        elif steps[0] > 0:
            name = names[len(chosen)]
            for symbol in sorted(choices[name], key=lambda s: -choices[name][s]):
                if all(_go_together(name, symbol, *pair, choices) for pair in chosen.items()):
                    yield from extend(chosen | {name: symbol})

    found = (
        Match(chosen, {n: choices[n][s] for n, s in chosen.items()}, _is_turned(chosen))
        for chosen in islice(extend({}), 8 * _MOST_MAPPINGS)
    )
    return sorted(found, key=lambda mapping: -mapping.score)[:_MOST_MAPPINGS]


def _is_a_label(index: str) -> bool:
    return index.isdigit() or index in ("A", "B", "in", "out")


def _go_together(
    name: Node, symbol: str, other: Node, its: str, choices: Mapping[Node, Mapping[str, Likeness]]
) -> bool:
    """One station has one label, and one quantity one letter at every station."""
    ours, theirs = (Spelling.of(symbol), Spelling.of(its)), (name.text, other.text)
    a, b = map(Spelling.of, theirs)
    if symbol == its:
        return False
    placed = [s.is_station or s.is_on_a_grid for s in ours]
    if ours[0].stem == ours[1].stem and all(placed) and a.stem != b.stem:
        return False
    if all(s.is_station for s in ours):
        return (ours[0].below == ours[1].below) == (a.label == b.label)
    labelled = all(_is_a_label(n.below) and not s.below for n, s in zip((a, b), ours, strict=True))
    return not labelled or a.below == b.below


def _is_turned(chosen: Mapping[Node, str]) -> bool:
    labels = {Spelling.of(s).below: Spelling.of(name.text).below for name, s in chosen.items()}
    first, second = labels.get("1"), labels.get("2")
    if first is None or second is None:
        return first == "2" or second == "1"
    orders = (order.split() for order in _STATIONS)
    return any(first in o and second in o and o.index(first) > o.index(second) for o in orders)
