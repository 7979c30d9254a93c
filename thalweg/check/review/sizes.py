"""Dimensions, inferred from the text's own words and units and from its sound equations."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from derive.prover import Verdict
from thalweg.check.review import doubts, trees
from thalweg.check.review.claims import Claim, Judgement
from thalweg.check.review.dimensions import Clash, common, size_or_none
from thalweg.check.review.entries import Entry
from thalweg.check.review.glossary import dimension_named
from thalweg.check.review.lowering import Context, undotted
from thalweg.check.review.repairs import candidates
from thalweg.check.review.trials import has_unit
from thalweg.check.syntax import Link, Node
from units.dimensions import Dimension, L, M, T

_UNITLESS = re.compile(
    r"natural units|unidades naturales|non-?dimensionali|adimensionaliz|dimensionless (?:form|variables)"
)
_USUAL = {"g": (L / T**2, "grav|veloci|speed"), "\\rho": (M / L**3, "densi")}
_SHAPE_NUMBERS = {*"0123468", "0.5", "1.5"}


class Sizes:
    def __init__(self, entries: Sequence[Entry]) -> None:
        prose = " ".join(section.prose for section in dict.fromkeys(e.section for e in entries))
        self.prose = prose
        self.in_use = not _UNITLESS.search(prose)
        self.known = {
            symbol: size for symbol, (size, word) in _USUAL.items() if re.search(word, prose)
        }
        self.glosses: dict[str, str] = {}
        """The latest words that say what each symbol is."""
        self.fixed: set[str] = set()
        self.confirmed: dict[str, Entry] = {}
        """Where each symbol's dimension was last stated, or seen to fit an equation."""

    def learn(self, entry: Entry) -> None:
        for symbol, words, by_comment in entry.glosses:
            size = dimension_named(words)
            if (symbol in self.fixed and not by_comment) or (size is None and words.endswith("§")):
                continue
            self.fixed |= {symbol} if by_comment else set()
            self.glosses[symbol] = words
            self.known.pop(symbol, None)
            if size is not None:
                self.known[symbol], self.confirmed[symbol] = size, entry

    def with_families(self, link: Link) -> dict[str, Dimension]:
        """The dimensions of the link's symbols: y₁ has that of y, and y′ that of dy/dx if so defined."""
        found = {}
        for node in (
            n
            for side in (link.left, link.right)
            for n in side.walk()
            if n.kind in ("name", "apply")
        ):
            symbol, dots = undotted(node.text)
            family = re.sub(r"_\{\d\}$", "", symbol)
            if (size := self.known.get(symbol, self.known.get(family))) is not None:
                found[node.text] = size / T**dots
        return found

    def infer(self, claim: Claim) -> None:
        """Learn the one unknown dimension of an equation, or forget those that it contradicts."""
        link = claim.link
        known, names = self.with_families(link), link.left.names | link.right.names
        if not names or claim.chain.ambiguous:
            return
        try:
            common((link.left, link.right), known)
        except Clash as clash:
            for symbol in names - self.fixed if not clash.bare and _has_no_constant(link) else ():
                self.confirmed.pop(symbol, None)
            return
        unknown = sorted(names - set(known))
        if len(unknown) == 1 and (_has_no_constant(link) or has_unit(link.right)):
            formula = trees.isolate(link.left, link.right, unknown[0])
            if (
                formula
                and (formula.names or has_unit(formula))
                and (size := size_or_none(formula, known)) is not None
            ):
                self.known[unknown[0]], self.confirmed[unknown[0]] = size, claim.entry
        elif not unknown and len(names) > 1:
            self.confirmed |= dict.fromkeys(names, claim.entry)

    def clash_of_units(self, claim: Claim) -> Judgement | None:
        """Two sides whose every quantity carries its unit must agree in dimension."""
        link = claim.link
        if claim.equation.names or not (_is_measured(link.left) and _is_measured(link.right)):
            return None
        try:
            common((link.left, link.right), {})
        except Clash as clash:
            weighs = any(
                unit in claim.entry.row.source for unit in ("lb", "eV")
            ) or trees.lone_number(link.left)
            if not weighs and not doubts.of_reading(claim):
                return Judgement(Verdict.WRONG, clash.text)
        return None

    def charge(self, claim: Claim, context: Context) -> Judgement | None:
        """A clash is a slip if no constant could hide a unit, and one exponent or bracket mends it."""
        link, known = claim.link, self.with_families(claim.link)
        try:
            common((link.left, link.right), known)
        except Clash as clash:
            stale = [s for s in known if s not in _USUAL and not self._is_fresh(s, claim.entry)]
            if clash.bare or stale or len(known) < 3 or not self.in_use or doubts.of_reading(claim):
                return None
            kinds = ("exponent", "bracket") if _has_no_constant(link) else ("bracket",)
            for repair in candidates(link, context, (), both=True):
                if (
                    repair.edit.kind in kinds
                    and not repair.is_open
                    and _is_homogeneous(repair.link, known)
                ):
                    return Judgement(Verdict.WRONG, clash.text)
        return None

    def _is_fresh(self, symbol: str, entry: Entry) -> bool:
        last = self.confirmed.get(symbol) or self.confirmed.get(re.sub(r"_\{\d\}$", "", symbol))
        return bool(last and (last.section is entry.section or entry.place - last.place < 40))


def _is_homogeneous(link: Link, known: Mapping[str, Dimension]) -> bool:
    return size_or_none(trees.add(link.left, link.right), known) is not None


def _has_no_constant(link: Link) -> bool:
    """Whether its numbers are all such as geometry and calculus give, which carry no unit."""
    return all(
        n.text in _SHAPE_NUMBERS
        for side in (link.left, link.right)
        for n in side.walk()
        if n.kind == "number"
    )


def _is_measured(node: Node) -> bool:
    """Whether it has units, and no bare number that might have lost one."""

    def bare(part: Node) -> bool:
        if part.kind == "number":
            return part.text not in ("1", "2", "0.5", "10")
        measured = part.kind == "unit" or (
            part.kind == "product"
            and part.args[-1].kind == "unit"
            and part.args[-1].args[0].kind == "^"
        )
        return not measured and any(map(bare, part.args[:1] if part.kind == "^" else part.args))

    return (
        has_unit(node)
        and not bare(node)
        and not any(p.kind == "unit" and p.args[0].kind == "group" for p in node.walk())
    )
