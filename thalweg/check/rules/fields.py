"""An equation of vectors or matrices, or one that follows from such, component by component."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import combinations

from derive.verdicts import Counterexample
from thalweg.check.bind.statements import Role
from thalweg.check.engine.adaptations import constant
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.components import components, has_components
from thalweg.check.engine.continuum import FieldLowering, coordinates_of, undecorated
from thalweg.check.engine.edits import COMMON
from thalweg.check.engine.formulas import Formula, order
from thalweg.check.engine.frames import CARTESIAN, TIME, Frame, bare, systems
from thalweg.check.engine.ledger import Fact, have_a_witness
from thalweg.check.engine.repairs import Repair, candidates, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.parse.tree import (
    NABLA,
    Clause,
    Link,
    Node,
    Unworkable,
    add,
    ordered,
    rewrite,
    symbol,
    times,
)
from thalweg.check.rules.evidence import Evidence, Kind, confirmed, fails, refuted
from thalweg.check.rules.givens import needed
from units.text import Text, joined

_KINDS = (*COMMON, "swap")
_MOST_PREMISES = 4
_LARGEST = 140
_lowering = lru_cache(maxsize=64)(FieldLowering)


def _plain(link: Link) -> Link:
    return Link(undecorated(link.left), "=", undecorated(link.right))


class _ByComponents(Case):
    """The claim is the sum of its components, each with a weight that is free to vary."""

    def __init__(self, case: Case, premises: Facts, frame: Frame, uniform: frozenset[Node]) -> None:
        self.premises, self.frame, self.uniform = premises, frame, uniform
        links = [_plain(case.link), *(_plain(f.stated) for f in premises if f.stated)]
        self.fields = _lowering(uniform, coordinates_of(links) | {*frame.system.axes, TIME})
        self.matrices = {k.left: k.right for k in links[1:] if k.right.kind == "matrix"}
        super().__init__(replace(case.claim, clause=(links[0],)), case.ledger)

    def parts(self, link: Link) -> list[Formula]:
        link = Link(rewrite(link.left, self.matrices), "=", rewrite(link.right, self.matrices))
        return [self.fields.formula((part,)) for part in components(link, self.frame)]

    def lowered(self, clause: Clause) -> Formula:
        formulas = self.parts(clause[0])
        links = [formula.link for formula in formulas]
        if any(formula.opaque for formula in formulas) or not links:
            raise Unworkable
        weights = [symbol(f" weight {n}") for n in range(len(links))]
        sides = zip(*(link.sides for link in links), strict=True)
        summed = (add(*map(times, weights, side)) if links[1:] else side[0] for side in sides)
        return Formula.of(*summed)

    @cached_property
    def facts(self) -> Facts:
        """The components of the premises, and their derivatives if the claim has higher ones."""
        found, wanted = [], order(self.formula.unknowns)
        variables = {x for u in self.formula.unknowns if u.kind == "rate" for x in u.args[1:]}
        for fact in self.premises:
            assert fact.stated
            for formula in self.parts(_plain(fact.stated)):
                found.append(Fact(formula, fact.source, worked=fact.worked, assumes=fact.assumes))
                for x in ordered(variables) if order(formula.unknowns) < wanted else ():
                    sides = (self.fields.differentiate(side, x) for side in formula.link.sides)
                    found.append(replace(found[-1], formula=Formula.of(*sides)))
        return tuple(fact for fact in found if fact.formula.unknowns and not fact.formula.opaque)

    @cached_property
    def used(self) -> Facts:
        return needed(self.formula.unknowns, self.facts)

    @property
    def is_complete(self) -> bool:
        """Whether every premise has a part in it."""
        return all(
            p.source in {f.source for f in self.used} or self.matrices for p in self.premises
        )

    def counterexample(self) -> Counterexample:
        trial = self.trial(self.used)
        part = next(p for p in (*self.parts(self.link), self.formula) if fails(trial.run(p)))
        return trial.counterexample(part, trial.run(part))


def _at_hand(case: Case) -> list[Fact]:
    cited = case.ledger.cited(case.here)
    found = {
        fact.stated: fact
        for fact in reversed(case.near)
        if fact.stated and fact.stated.op == "=" and fact.stated.gap.size < _LARGEST
        if not (
            fact.fault or fact.unsure or fact.value_of in CARTESIAN.axes or fact.source is case.here
        )
        if fact in cited or fact.source in case.above or fact.stated.left in case.link.gap.symbols
    }
    return list(found.values())[::-1][:_MOST_PREMISES]


def _premises(case: Case) -> Iterator[Facts]:
    """None, and then each one or two lines at hand that have all the claim's symbols."""
    shaped = has_components(case.link)
    if shaped:
        yield ()
    if case.role is Role.GIVEN or not (shaped or "derivative" in case.link.features):
        return
    at_hand = _at_hand(case)
    own = case.link.gap.symbols
    for facts in (*combinations(at_hand, 1), *combinations(at_hand[:3], 2)):
        links = [fact.stated for fact in facts if fact.stated]
        # A derivative may remove a symbol or two that only one premise has, but no more.
        once = Counter(s for k in links for s in k.gap.symbols - own if s.kind == "symbol")
        tied = sum(n == 1 and s.text not in "xyzt" for s, n in once.items()) <= 3 - len(links)
        if tied and (shaped or any(map(has_components, links))):
            yield facts


def _differentiated(links: Sequence[Link]) -> set[Node]:
    """The symbols that a derivative, or ∇, acts on directly."""
    found = set()
    for node in (node for link in links for node in link.walk()):
        if node.kind == "derivative":
            found.add(node.args[0])
        elif node.kind == "product":
            pairs = zip(node.args, node.args[1:], strict=False)
            found |= {after for before, after in pairs if NABLA in before.walk()}
    return found


def _frames(links: Sequence[Link]) -> Iterator[Frame]:
    """In space, and in the coordinates that the claim mentions or else in the plane."""
    for system in systems(links):
        space = frozenset(system.axes)
        own = links[0].gap.symbols & space
        upright = any(system.axes[2] in link.gap.symbols for link in links)
        for axes in dict.fromkeys([space, own or (space - {system.axes[2]} if upright else space)]):
            with suppress(Unworkable):
                yield Frame.of(links, system, axes)


def _readings(case: Case, premises: Facts) -> Iterator[_ByComponents]:
    """In each frame, with every symbol a field, and with the undifferentiated ones uniform."""
    links = [_plain(case.link), *(_plain(fact.stated) for fact in premises if fact.stated)]
    names = frozenset[Node]().union(*(link.gap.symbols for link in links))
    theirs = frozenset[Node]().union(*(link.gap.symbols for link in links[1:]))
    for frame in _frames(links):
        fields = {*frame.system.axes, TIME, *(name for name, _ in frame.vectors)}
        every = (part for _, own in frame.vectors if isinstance(own, tuple) for part in own)
        fields |= {part for part in every if isinstance(part, Node)}
        strangers = premises and names - theirs - fields
        if strangers or (case.symbols.shaped & names and not _is_explicit(links)):
            return
        subjects = {k.left for k in links} if premises else set()
        uniform = names - _differentiated(links) - fields - subjects
        for steady in dict.fromkeys([names & {symbol("g")}, uniform]):
            with suppress(Unworkable):
                yield _ByComponents(case, premises, frame, steady)


def _is_explicit(links: Sequence[Link]) -> bool:
    """Whether its shapes are plain from its notation, so that no vector may be a matrix."""
    crossed = any("×" in node.text for link in links for node in link.walk())
    return crossed or any(link.features & {"nabla", "matrix"} for link in links)


def _cases(case: Case) -> list[_ByComponents]:
    def made() -> list[_ByComponents]:
        if case.link.op != "=" or case.link.gap.size > _LARGEST or len(case.formula.options) > 1:
            return []
        capitals = any(s.kind == "vector" and bare(s)[:1].isupper() for s in case.link.gap.symbols)
        if capitals and not _is_explicit([case.link]):
            return []
        found = (other for premises in _premises(case) for other in _readings(case, premises))
        return [other for other in found if _is_workable(other)]

    return case.noted("components", made)


def _is_workable(case: _ByComponents) -> bool:
    with suppress(Unworkable):
        return case.is_complete
    return False


def _is_warranted(case: _ByComponents) -> bool:
    """A line with no premise is an identity, and that holds nothing uniform unless the words do."""
    setting = case.here.setting
    worded = {name for c in (setting.conditions if setting else ()) for name in c.uniform}
    held = {s for s in case.uniform - case.symbols.constant if s.text not in (*worded, "g")}
    return bool(case.premises) or not held or "rate" not in case.formula.features


def settle(case: Case) -> Evidence | None:
    for other in filter(_is_warranted, _cases(case)):
        if other.outcome(other.used).fit < Fit.ROUNDED or other.outcome(other.used).only == "root":
            continue
        facts = other.used + other.premises * bool(other.matrices)
        found = confirmed(other, facts, other.outcome(other.used))
        if found and (len(other.premises) < 2 or have_a_witness(other.used)):
            flat = len(other.frame.axes) < 3
            axes = Text("in {axes} alone", "solo en {axes}")
            notes = [
                Text("by components", "por componentes"),
                flat and axes.fill(axes=joined(x.text for x in ordered(other.frame.axes))),
                constant(other.uniform - {symbol("g")})
                if "rate" in other.formula.features
                else None,
            ]
            return replace(found, reason=joined([found.reason, *filter(None, notes)], "; "))
    return None


def _difference(case: _ByComponents) -> float:
    """For each unknown that it shares with its other side or its premise, how many it does not."""
    left, right = (
        {u for u in side.unknowns if u.text[:1] != " "} for side in case.formula.link.sides
    )
    if case.premises:
        left, right = left | right, {u for fact in case.used for u in fact.unknowns}
    return len(left ^ right) / len(left & right) if left & right else math.inf


def _is_a_mix_up(case: _ByComponents, repair: Repair) -> bool:
    """A coordinate is mistaken only for another, and nothing is given in terms of itself."""
    old, new = repair.edit.old, repair.edit.new
    if repair.edit.kind not in ("symbol", "subscript") or not (old and new):
        return True
    coordinates = {*case.frame.system.axes, TIME}
    return (old in coordinates) == (new in coordinates) and new not in case.link.sides


def charge(case: Case) -> Evidence | None:
    """A slip away from an identity, or from what one line at hand implies."""
    if any(c.outcome(c.used).fit >= Fit.ROUNDED for c in _cases(case)):
        return None
    near = [c for c in _cases(case) if len(c.premises) < 2 and _difference(c) <= 1.5]
    for other in sorted(near, key=_difference)[:2]:
        if not fails(failed := other.outcome(other.used)):
            continue
        offered = frozenset(other.frame.system.axes).union(
            *(f.stated.gap.symbols for f in other.premises if f.stated)
        )
        for repair in verified(
            candidates(other, _KINDS, offered), other, other.trial(other.used), failed
        ):
            if other.premises and other.trial(()).run(repair.formula).fit >= Fit.ROUNDED:
                continue
            if not _is_a_mix_up(other, repair):
                continue
            mended = replace(repair, formula=case.lowered((repair.link,)))
            found = refuted(other, other.used, mended, None if other.premises else Kind.NEAR_LAW)
            asserted = not other.premises and case.role is Role.CONSEQUENCE
            return replace(found, counterexample=other.counterexample, offered=asserted)
    return None
