"""The dimensions that a line's scope gives its symbols: by words, letters and other equations."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from thalweg.check.bind.statements import Statement
from thalweg.check.engine.cases import Case
from thalweg.check.engine.exponents import Form, System, combined, constraints, form_of
from thalweg.check.parse.measures import dimension
from thalweg.check.parse.names import compose, parts, undotted
from thalweg.check.parse.tree import Link, Node, ordered, symbol
from units.dimensions import Dimension, T

BEFORE, _AFTER = 30, 12
"""Statements on each side that have a say."""
_MOST_READINGS = 48
_PLACE = re.compile(
    r"\d|o|[xyzr]|\\theta|\\infty|max|min|in|out|atm|[ijk](?:[-+][\d/]+)?(?:,[jk](?:[-+][\d/]+)?)*"
)
_KIN = re.compile(r"\\Delta (.+)|\\(?:bar|vec|mathbf)\{([^{}]+)\}|(.+)\^\{[nkl](?:[-+]1)?\}")


def _family(name: Node) -> tuple[Node, Form] | None:
    """y for y₁, Δy or a mean y; and the time by which a dot divides."""
    bare, dots = undotted(name.text)
    stem, index, primes = parts(bare)
    if dots:
        return symbol(bare), form_of(T**-dots)
    if kin := _KIN.fullmatch(stem):
        return symbol(compose(next(filter(None, kin.groups())), index, primes)), {}
    return (symbol(stem), {}) if _PLACE.fullmatch(index) and not primes else None


def _ties(name: Node) -> Iterator[Form]:
    while found := _family(name):
        yield combined(({name: 1.0}, 1), ({found[0]: 1.0}, -1), (found[1], -1))
        name = found[0]


def root(name: Node) -> Node:
    found = _family(name) if name.text != "\\dot{m}" else None
    return root(found[0]) if found else name


def _is(name: Node, size: Dimension) -> list[Form]:
    return [combined(({name: 1.0}, 1), (form_of(size), -1))]


def links_of(statements: Sequence[Statement]) -> list[Link]:
    chains = (chain for s in statements for chain in s.chains if not chain.doubtful)
    return [
        link for chain in chains for link in chain.links if link.op == "=" and constraints(link)
    ]


@dataclass
class Surroundings:
    """The dimensions that the text's words and its other equations give."""

    system: System
    contested: set[Hashable]
    """The sources that disagree with some other, and so cannot be trusted."""
    earlier: list[Link]
    later: list[Link]
    customs: dict[Node, list[Dimension]]

    @classmethod
    def of(cls, case: Case) -> Surroundings:
        here, everything = case.here, case.ledger.statements
        earlier = everything[max(0, here.place - BEFORE) : here.place][::-1]
        later = everything[here.place + 1 : here.place + _AFTER]
        before, after = (
            links_of([s for s in side if s.scope is here.scope and s not in case.ledger.flagged])
            for side in (earlier, later)
        )
        names = ordered(case.link.gap.symbols.union(*(k.gap.symbols for k in (*before, *after))))
        scope = cls(System(), set(), before, after, {})
        sizes = {**case.symbols.dimensions, **case.ledger.measured(here)}
        for name in dict.fromkeys([*names, *map(root, names)]):
            if name in sizes:
                scope.take(_is(name, sizes[name]), name)
        for link in before:
            scope.take(constraints(link), link)
        for name in names:
            scope.system.add(_ties(name), ("kin", name))
        usual = here.setting.customs if here.setting else {}
        for name in dict.fromkeys(map(root, names)):
            options = [
                size for unit in usual.get(name.text, ()) if (size := dimension(unit)) is not None
            ]
            scope.customs |= {name: options} if options and name not in sizes else {}
        return scope

    def take(self, forms: Sequence[Form], source: Hashable) -> None:
        if clash := self.system.add(forms, source):
            self.contested |= clash.sources

    def admits(self, link: Link) -> bool:
        """A quick test: whether each letter in turn finds a meaning with the line taken as true."""
        system = self.system.copy()
        if system.add(constraints(link), link):
            return False
        roots = sorted(self.customs, key=lambda name: len(self.customs[name]))
        own = {root(name) for name in link.gap.symbols}
        return all(
            any(not system.add(_is(name, size), name) for size in self.customs[name])
            for name in roots
            if name in own or len(self.customs[name]) == 1
        )

    def readings(self, names: frozenset[Node]) -> list[System]:
        """A system for each choice of customary meanings that the other equations allow."""
        found = [self.system]
        roots = {root(name) for name in names}
        certain = [name for name, options in self.customs.items() if len(options) == 1]
        for name in dict.fromkeys([*certain, *ordered(roots.intersection(self.customs))]):
            grown = []
            for system in found:
                for size in self.customs[name]:
                    other = system.copy()
                    if not (clash := other.add(_is(name, size), ("letter", name))):
                        grown.append(other)
            if not grown:
                assert clash
                self.contested |= clash.sources
            found = grown[:_MOST_READINGS] or found
        return found

    def relative(self, link: Link, sized: frozenset[Node]) -> System | None:
        """What the earlier equations alone say, if they leave each of ``sized`` a dimension."""
        system = System()
        names = link.gap.symbols.union(*(k.gap.symbols for k in self.earlier))
        for name in ordered(names):
            system.add(_ties(name), ("kin", name))
            angle = name.text in ("\\theta", "\\phi") and name in link.variables
            system.add([{name: 1.0}] if angle or "\\hat" in name.text else [], ("kin", name))
        for other in self.earlier:
            system.add(constraints(other), other)
        return None if system.pure(sized) else system
