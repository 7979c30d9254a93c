"""Tries a line as each law whose symbols its own could be."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from derive.laws import Law
from thalweg.check.bind.settings import Mention
from thalweg.check.engine.cases import Case
from thalweg.check.engine.continuum import undecorated
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.trials import Outcome
from thalweg.check.laws.letters import Likeness, Match, index_of, is_general, mappings, options
from thalweg.check.laws.versions import DIFFERENTIAL, Version, compiled, written_symbols
from thalweg.check.lazy import lazy
from thalweg.check.parse.measures import dimension
from thalweg.check.parse.tree import Link, Node, Unworkable, ordered, rewrite, symbol
from units.dimensions import Dimension

_MOST_SYMBOLS = 22
_MOST_ATTEMPTS = 150
_MOST_OF_ONE_LAW = 30
_BEYOND_LAWS = {"quantity", "antiderivative", "region", "limit", "foreign", "matrix", "piecewise"}
_PARTS = ("rate", "opaque", "dot", "cross", "step")


@dataclass(frozen=True, eq=False)
class Attempt:
    link: Link
    """The line, as `undecorated` leaves it."""
    match: Match
    version: Version
    mention: Mention

    @property
    def law(self) -> Law:
        return self.version.compiled.law

    @lazy
    def names(self) -> Mapping[Node, Node]:
        """The law's symbol for each of the line's."""
        return {name: self.version.compiled.nodes[s] for name, s in self.match.symbols.items()}

    def lowered(self, link: Link, more: Mapping[Node, Node] | None = None) -> Formula:
        """In the law's symbols. Where the law has a material derivative, d/dt is one."""
        sides = [rewrite(side, {**self.names, **(more or {})}) for side in link.sides]
        if self.version.is_material:
            sides = [_material(side) for side in sides]
        return self.version.compiled.lowered(Link(sides[0], "=", sides[1]))

    @lazy
    def formula(self) -> Formula:
        return self.lowered(self.link)

    @lazy
    def lacking(self) -> frozenset[Node]:
        """The law's derivatives that the line does not have."""
        found = self.version.formula.unknowns - self.formula.unknowns
        return frozenset(u for u in found if u.kind in _PARTS)

    @lazy
    def foreign(self) -> frozenset[Node]:
        return self.formula.unknowns - self.version.formula.unknowns - self.version.defined

    @lazy
    def distance(self) -> int:
        """How many unknowns only one of the two has."""
        missing = self.version.formula.unknowns - self.formula.unknowns - self.version.defined
        return len(missing | self.foreign)

    @lazy
    def outcome(self) -> Outcome:
        return self.version.trial().run(self.formula)

    @lazy
    def is_true(self) -> bool:
        """Whether it takes the law, and not only its definitions, to make the line true."""
        if self.distance or self.outcome.fit < Fit.NEAR or self.outcome.fit is Fit.WIDE:
            return False
        return self.version.trial(alone=True).run(self.formula).fit < Fit.NEAR

    @lazy
    def is_part(self) -> bool:
        """Whether the line is the law without some of its derivatives."""
        fewer = self.version.without(self.lacking) if self.lacking and not self.foreign else None
        return bool(fewer and fewer.trial().run(self.formula).fit >= Fit.NEAR)

    @property
    def sizes(self) -> dict[Node, Dimension]:
        meant = {name: self.law.symbols[s] for name, s in self.match.symbols.items()}
        found = {n: dimension(q.unit) for n, q in meant.items() if not is_general(self.law, q)}
        return {name: size for name, size in found.items() if size is not None}

    @lazy
    def unlikeness(self) -> int:
        """In how many numbers and functions the line and the law are written differently."""
        ours, theirs = (
            Counter(n.text for n in link.walk() if n.kind in ("number", "call") and n.text != "1")
            for link in (self.link, self.version.written)
        )
        return (ours - theirs).total() + (theirs - ours).total()

    @property
    def weakest(self) -> Likeness:
        return min(self.match.likeness.values())


def _material(node: Node) -> Node:
    if "derivative" not in node.features:
        return node
    timed = node.kind == "derivative" and node.text == "d" and node.args[1:] == (symbol("t"),)
    return Node(node.kind, "D" if timed else node.text, *map(_material, node.args))


def attempts(case: Case, link: Link, by_nouns: bool = True) -> list[Attempt]:
    """Those with the laws that the text speaks of come first."""
    places = {n.args[1:] for n in link.walk() if n.kind in ("at", "held")}
    if len(places) > 1 or link.features & _BEYOND_LAWS:
        return []
    setting, link = case.here.setting, Link(undecorated(link.left), "=", undecorated(link.right))
    names = ordered(written_symbols(link.gap))
    if not setting or not ("nabla" not in link.features) < len(names) <= _MOST_SYMBOLS:
        return []
    index, sizes = index_of(setting.library), case.symbols.dimensions
    if not by_nouns:
        setting, sizes = replace(setting, nouns={}), {}
    counts = Counter(law for n in names for law in index.laws(n, setting.nouns.get(n, ())))
    mentions = {law: setting.mention(law) for law, n in counts.items() if n >= len(names) - 1}
    found: list[Attempt] = []
    differential = bool(link.features & DIFFERENTIAL)
    for law in sorted(mentions, key=lambda law: (-mentions[law], law.name)):
        named = mentions[law] is Mention.LEAD
        if not case.here.shown and mentions[law] < Mention.SECTION:
            break
        fits = named or (counts[law] == len(names) and (mentions[law] or len(names) > 3))
        if fits and len(names) <= len(law.symbols) and differential <= _is_differential(law):
            choices = {name: options(law, name, setting, sizes.get(name), named) for name in names}
            lettered = all(max(c.values(), default=0) >= Likeness.LETTER for c in choices.values())
            # Little can come of a law that the text does not speak of, unless its letters are there.
            likely = mentions[law] >= Mention.SECTION or lettered or len(names) > 4
            if likely and all(choices.values()) and len(found) < _MOST_ATTEMPTS:
                tried = _as_law(link, law, mappings(choices), mentions[law])
                found += sorted(tried, key=lambda attempt: attempt.distance)[:_MOST_OF_ONE_LAW]
    return found


@lru_cache(maxsize=2048)
def _is_differential(law: Law) -> bool:
    """Told from its text, so that a law which cannot match is never parsed."""
    typed = " ".join([law.typed, *law.variants, *law.conventions])
    return bool(re.search(r"\\partial|\\nabla|(?<![A-Za-z\\_])[dD] ?(?:[A-Za-z\\(^]|\})", typed))


def _as_law(link: Link, law: Law, matches: list[Match], mention: Mention) -> Iterator[Attempt]:
    numeric = any(n.kind == "number" and len(n.text) > 2 for n in link.walk())
    spare = (mention >= Mention.SECTION or len(link.gap.symbols) > 4) + (mention is Mention.LEAD)
    spare += bool(link.features & DIFFERENTIAL) and mention >= Mention.SECTION
    integrates = "integral" in link.features
    for match in matches[: 4 + 8 * (mention >= Mention.SECTION)]:
        nodes = compiled(law).nodes
        if nodes.keys() >= set(match.symbols.values()):
            kept = frozenset(nodes[s] for s in match.symbols.values())
            for version in compiled(law).versions(kept, spare, numeric):
                theirs = version.written.features
                if bool(link.features & DIFFERENTIAL) == bool(
                    theirs & DIFFERENTIAL
                ) and integrates <= ("integral" in theirs):
                    with suppress(Unworkable):
                        if (attempt := Attempt(link, match, version, mention)).formula.unknowns:
                            yield attempt
