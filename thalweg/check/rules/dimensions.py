"""The one equation of a scope whose dimensions disagree with the rest, and that one edit mends."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from thalweg.check.bind.statements import Statement
from thalweg.check.engine.cases import Case
from thalweg.check.engine.exponents import (
    Form,
    System,
    combined,
    constraints,
    dimension_of,
    form_of,
)
from thalweg.check.engine.repairs import Repair, candidates, collapses
from thalweg.check.parse.measures import dimension
from thalweg.check.parse.names import compose, parts, undotted
from thalweg.check.parse.tree import Link, Node, fraction, number, ordered, symbol
from thalweg.check.parse.writing import label
from thalweg.check.rules.evidence import Evidence, Kind
from units.dimensions import Dimension, T
from units.text import Text, joined

_BEFORE, _AFTER = 30, 12
"""Statements on each side that have a say."""
_MOST_READINGS = 48
_OF_FLUIDS = tuple(map(symbol, ("g", "\\rho", "\\nu", "\\mu")))
"""Two such symbols show that the other letters of a formula have their customary meanings."""
_FRACTIONS = [(n, d) for d in (2, 3, 4, 6) for n in range(1, 9) if math.gcd(n, d) == 1]
_KINDS = ("exponent", "bracket", "inversion", "omission", "operator", "symbol")
_PLACE = re.compile(
    r"\d|o|\\infty|max|min|in|out|atm|[ijk](?:[-+][\d/]+)?(?:,[jk](?:[-+][\d/]+)?)*"
)
_KIN = re.compile(r"\\[Dd]elta (.+)|\\(?:bar|vec|mathbf)\{([^{}]+)\}|(.+)\^\{[nkl](?:[-+]1)?\}")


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


def _root(name: Node) -> Node:
    found = _family(name) if name.text != "\\dot{m}" else None
    return _root(found[0]) if found else name


def _is(name: Node, size: Dimension) -> list[Form]:
    return [combined(({name: 1.0}, 1), (form_of(size), -1))]


def _links(statements: Sequence[Statement]) -> list[Link]:
    chains = (chain for s in statements for chain in s.chains if not chain.doubtful)
    return [
        link for chain in chains for link in chain.links if link.op == "=" and constraints(link)
    ]


@dataclass
class _Scope:
    """The dimensions that the text's words and its other equations give."""

    system: System
    contested: set[Hashable]
    """The sources that disagree with some other, and so cannot be trusted."""
    later: list[Link]
    customs: dict[Node, list[Dimension]]

    @classmethod
    def of(cls, case: Case) -> _Scope:
        here, everything = case.here, case.ledger.statements
        earlier = everything[max(0, here.place - _BEFORE) : here.place][::-1]
        later = everything[here.place + 1 : here.place + _AFTER]
        before, after = (
            _links([s for s in side if s.scope is here.scope and s not in case.ledger.flagged])
            for side in (earlier, later)
        )
        names = ordered(case.link.gap.symbols.union(*(k.gap.symbols for k in (*before, *after))))
        scope = cls(System(), set(), after, {})
        sizes = {**case.symbols.dimensions, **case.ledger.measured(here)}
        for name in dict.fromkeys([*names, *map(_root, names)]):
            if name in sizes:
                scope.take(_is(name, sizes[name]), name)
        for link in before:
            scope.take(constraints(link), link)
        for name in names:
            scope.system.add(_ties(name), ("kin", name))
        usual = here.setting.customs if here.setting else {}
        for root in dict.fromkeys(map(_root, names)):
            options = [
                size for unit in usual.get(root.text, ()) if (size := dimension(unit)) is not None
            ]
            scope.customs |= {root: options} if options and root not in sizes else {}
        return scope

    def take(self, forms: Sequence[Form], source: Hashable) -> None:
        if clash := self.system.add(forms, source):
            self.contested |= clash[1]

    def readings(self, names: frozenset[Node]) -> list[System]:
        """A system for each choice of customary meanings that the other equations allow."""
        found = [self.system]
        roots = {_root(name) for name in names}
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
                self.contested |= clash[1]
            found = grown[:_MOST_READINGS] or found
        return found


def _clash(link: Link, system: System) -> tuple[Form, frozenset[Hashable]] | None:
    return system.copy().add(constraints(link), link)


def _is_sure(case: Case, scope: _Scope, system: System, used: frozenset[Hashable]) -> bool:
    """A symbol may have a new meaning, so each source must be firm, or confirmed by another."""
    system = system.copy()
    for link in scope.later:
        system.add(constraints(link), link)
    for one, other in combinations([{}, *constraints(case.link)], 2):  # its other terms may agree
        system.add([combined((one, 1), (other, -1))] if _agrees(one, other, system) else [], None)
    sources = {source for source in used if not _is_kin(source)}
    firm: set[Hashable] = {*case.symbols.firm, *case.ledger.measured(case.here), *system.borne_out}
    firm |= case.here.setting.fresh if case.here.setting else set()
    variables = {x for n in case.link.walk() if n.kind == "derivative" for x in n.args[1:]}
    firm |= {("letter", name) for name in variables}
    telling = {*_OF_FLUIDS, *variables, *case.symbols.firm} & case.link.gap.symbols
    firm |= {("letter", name) for name in scope.customs if len(telling) > 1}
    return len(sources) > 2 and sources <= firm and not used & scope.contested


def _is_kin(source: Hashable) -> bool:
    return isinstance(source, tuple) and source[0] == "kin"


def _agrees(one: Form, other: Form, system: System) -> bool:
    return not system.reduced(combined((one, 1), (other, -1)))[0]


def _mends(case: Case, systems: Sequence[System]) -> list[Repair]:
    """The edits after which it agrees with the rest, and says no less about its dimensions."""
    edited = (r for r in candidates(case, _KINDS, lowered=False) if not r.is_open)
    whole = (r for r in edited if len(constraints(r.link)) >= len(constraints(case.link)))
    agreeing = (r for r in whole if not all(_clash(r.link, system) for system in systems))
    found = [r for r in agreeing if not collapses(case.link, r.link)]
    for raised in _raised(case, systems[0]):
        found += [raised] * (not _clash(raised.link, systems[0]))
    return found


def _raised(case: Case, system: System) -> Iterator[Repair]:
    """Each fractional exponent, with the value that the dimensions call for."""
    for repair in (r for r in candidates(case, ["exponent"], lowered=False) if r.is_open):
        if repair.edit.old and repair.edit.old.args:
            for above, below in _FRACTIONS:
                yield repair.closed(fraction(number(above), number(below)), case)


def _may_be_applied(case: Case) -> bool:
    """Whether a bracket that we took for a factor may hold a function's argument."""
    chain = case.claim.chain
    others = (k for links in chain.readings for k in links if k not in chain.links)
    lone = any(n.kind == "group" and n.args[0].kind == "symbol" for n in case.link.walk())
    return lone or any("apply" in link.features - case.link.features for link in others)


def charge(case: Case) -> Evidence | None:
    link = case.link
    if len({*map(_root, link.gap.symbols)}) < 3 or not (link.is_equation and constraints(link)):
        return None
    if _may_be_applied(case):
        return None
    scope = _Scope.of(case)
    systems = scope.readings(link.gap.symbols)
    if not all(_clash(link, system) for system in systems):
        return None
    system = max(systems, key=lambda found: len(found.borne_out))
    left, used = _clash(link, system) or ({}, frozenset())
    if not (_is_sure(case, scope, system, used) and (mended := _mends(case, systems))):
        return None
    reason = Text(
        "the dimensions of its terms differ by {unit}, going by {sources}",
        "las dimensiones de sus términos difieren en {unit}, según {sources}",
    ).fill(unit=str(dimension_of(left)), sources=_sources(used, case))
    kind = Kind.FALSE_ALONE if used <= case.symbols.declared else Kind.CLASH
    only = mended[0] if len(mended) == 1 else None
    return Evidence(kind, reason, repair=only and replace(only, formula=case.lowered((only.link,))))


def _sources(used: frozenset[Hashable], case: Case) -> Text:
    said = ordered(source for source in used if isinstance(source, Node))
    usual = ordered(s[1] for s in used if isinstance(s, tuple) and s[0] == "letter")
    near = case.ledger.statements[max(0, case.here.place - _BEFORE) : case.here.place]
    lines = [s.named(case.here) for s in near if used.intersection(_links([s]))]
    texts = [
        Text("what the text says of {names}", "lo que el texto dice de {names}"),
        Text("the usual meaning of {names}", "el significado habitual de {names}"),
    ]
    named = (
        t.fill(names=joined(map(label, n))) for t, n in zip(texts, (said, usual), strict=True) if n
    )
    return joined([*named, *lines[-4:]], "; ")
