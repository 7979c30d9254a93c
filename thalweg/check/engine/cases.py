"""One relation to be judged, with its scope and how it fares under each set of premises."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import TypeVar, cast

import numpy as np

from thalweg.check.bind.statements import Role, Statement
from thalweg.check.engine.adaptations import bundles
from thalweg.check.engine.bases import Basis, bases
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.ledger import Definitions, Fact, Ledger, have_a_witness
from thalweg.check.engine.lowering import Lowering
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.sampler import Domain
from thalweg.check.engine.trials import CORNERED, Outcome, Trial
from thalweg.check.engine.values import BINDERS, WAVES
from thalweg.check.parse.names import parts
from thalweg.check.parse.rows import Chain
from thalweg.check.parse.tree import UNKNOWNS, Clause, Link, Node, is_zero, occurrences

T = TypeVar("T")
Facts = tuple[Fact, ...]
_EFFORTS = {Role.CONSEQUENCE: 42, Role.UNKNOWN: 24, Role.GIVEN: 12}
_EFFORT = 60
"""Premises that may be solved for one claim; one with an integral counts as several. Nearly
all that follow from anything are found among the first few sets tried."""


@dataclass(frozen=True, eq=False)
class Claim:
    statement: Statement
    chain: Chain
    clause: Clause
    """As it was written."""
    earlier: tuple[Node, ...] = ()
    """The sides of its chain before its own."""
    left_is_sound: bool = False
    literal: bool = False
    """Even the symbols that cancel out of it count as its own."""
    free: bool = False
    """Symbols that might vary inside a derivative or an integral are taken to."""
    by: Node | None = None
    """A variable by which both sides are to be differentiated."""


class Case:
    """Raises `Unworkable` if the claim has no numerical meaning."""

    def __init__(self, claim: Claim, ledger: Ledger, ended: bool = False) -> None:
        self.claim, self.ledger, self.here = claim, ledger, claim.statement
        self.link, self.lead, self.symbols = claim.clause[0], self.here.lead, self.here.symbols
        self.strict = self.symbols.dependence.explicit
        self.ended = ended
        """Whether facts that a line of unclear role replaced count too."""
        names = (name for link in claim.clause for side in link.sides for name in side.symbols)
        self.definitions = Definitions(ledger, self.here, names)
        self.lowering = Lowering(self.symbols, self.definitions, claim.free)
        self.formula = self.lowered(claim.clause)
        self.domain = Domain(
            self.symbols.real, self.symbols.negative, self.symbols.whole, strict=self.strict
        )
        self.notes: dict[str, object] = {}
        self._outcomes: dict[frozenset[Fact], Outcome] = {}

    def but(self, **changes: object) -> Case:
        return Case(replace(self.claim, **changes), self.ledger)  # type: ignore[arg-type]

    def noted(self, name: str, work: Callable[[], T]) -> T:
        """What a rule has worked out once for both its halves."""
        if name not in self.notes:
            self.notes[name] = work()
        return cast(T, self.notes[name])

    def lowered(self, clause: Clause) -> Formula:
        formula = self.lowering.formula(clause)
        if by := self.claim.by:
            sides = (
                [
                    self.lowering.differentiate(
                        s, by, explicit=all(by in side.symbols for side in formula.link.sides)
                    )
                    for s in k.sides
                ]
                for k in formula.options
            )
            formula = self.lowering.described(
                tuple(Link(left, "=", right) for left, right in sides)
            )
        return formula

    @property
    def role(self) -> Role:
        """Each link of a chain after the first is a consequence, and so is what an arrow leads to."""
        offered = self.claim.earlier or self.claim.chain.implied
        return Role.CONSEQUENCE if offered and not self.strict else self.lead.role

    @property
    def is_rough(self) -> bool:
        return self.link.op == "≈" or (self.lead.rough and bool(self.formula.unknowns))

    @cached_property
    def written_out(self) -> Facts:
        found = [f for u, f in self.definitions.facts.items() if u in self.formula.written_out]
        return tuple(found)

    @cached_property
    def above(self) -> list[Statement]:
        return self.ledger.above(self.here)

    @cached_property
    def unknowns(self) -> frozenset[Node]:
        return self.formula.unknowns if self.claim.literal else self.formula.essential

    @cached_property
    def near(self) -> dict[Fact, float]:
        return self.ledger.near(self.unknowns, self.here, self.ended)

    @cached_property
    def bases(self) -> list[Basis]:
        """A symbol that still stands in the result of a general line was not given its value."""
        met = {parts(s.text)[0] for f in self.near for u in f.unknowns for s in u.symbols}
        strangers = {
            s for u in self.formula.essential for s in u.symbols if parts(s.text)[0] not in met
        }
        defined = self.formula.link.left in strangers - self.formula.link.right.symbols
        if len(strangers) > 1 or (defined and "^" not in self.formula.link.left.text):
            return []
        left, right = self.formula.link.sides
        kept = frozenset() if self.strict or not left.unknowns else right.unknowns
        near = {
            f: cost for f, cost in self.near.items() if not (f.is_an_example and f.unknowns <= kept)
        }
        symbols = (name for fact in list(near)[:20] for u in fact.unknowns for name in u.symbols)
        lowering = Lowering(self.symbols, Definitions(self.ledger, self.here, symbols))
        # Only a display that is said to follow from something is worth a wide search.
        wide = self.strict or (self.here.shown and self.role is Role.CONSEQUENCE)
        costs = bundles(self.formula, self.here, near, lowering, 16 if wide else 7)
        return bases(self.unknowns, costs, wide)

    def trial(self, facts: Sequence[Fact]) -> Trial:
        facts = sorted(facts, key=lambda fact: fact.source.place if fact.source else 0)
        worked = [fact.formula for fact in facts if fact.worked and not self.strict]
        # |x| says that x may be negative.
        barred = {
            n.args[0]
            for n in self.formula.link.walk()
            if n.text == "abs" and n.args[0].kind == "symbol"
        }
        domain = (
            self.domain
            if self.strict or facts or not barred
            else replace(self.domain, real=self.domain.real | barred)
        )
        return Trial([fact.formula for fact in facts], domain, self.symbols.logs, worked)

    def bounds(self, facts: Sequence[Fact]) -> Facts:
        """The inequalities in force among these symbols; in a document, the latest for each set."""
        unknowns = self.formula.unknowns.union(*(fact.formula.unknowns for fact in facts))
        found = [
            b
            for b in self.ledger.bounds[-400:]
            if b.formula.unknowns <= unknowns and self.ledger.is_local(b, self.here)
        ]
        latest = {bound.unknowns: bound.source for bound in found}
        return tuple(b for b in found if self.strict or b.source is latest[b.unknowns])

    @cached_property
    def stated_bounds(self) -> Facts:
        """Those of its own sentence and row."""
        since = {self.here, *takewhile(lambda other: not other.shown, self.above)}
        return tuple(bound for bound in self.bounds(()) if bound.source in since)

    def outcome(self, facts: Sequence[Fact] = ()) -> Outcome:
        if (key := frozenset(facts)) not in self._outcomes:
            thorough = bool(self.formula.features & CORNERED) or (
                not (facts or self.strict) and "sqrt" in self.formula.features
            )
            self._outcomes[key] = self.trial(facts).run(self.formula, thorough)
        return self._outcomes[key]

    def affordable(self, found: Sequence[Basis], effort: int = _EFFORT) -> Iterator[Facts]:
        """The first of them, until the effort is spent."""
        for basis in found:
            formulas = [self.formula, *(fact.formula for fact in basis.facts if not fact.value_of)]
            if effort <= 0:
                return
            yield basis.facts
            effort -= sum(1 + 4 * bool(formula.features & BINDERS) for formula in formulas)

    def support(self, faulty: bool = False, least: Fit = Fit.ROUNDED) -> Facts | None:
        """The fewest premises that will do, from among the sound facts or with a faulty one."""
        kept = [b for b in self.bases if any(fact.fault for fact in b.facts) == faulty]
        closed, loose = ([b for b in kept if b.loose_ends == n] for n in (0, 1))
        effort = (
            _EFFORT if self.strict else _EFFORTS[self.role] if self.here.shown else _EFFORT // 6
        )
        for facts in (*self.affordable(closed, effort), *self.affordable(loose, effort // 6)):
            if self.strict or self.outcome(facts).fit is Fit.PARTLY:
                facts += self.bounds(facts)
            if (fit := self.outcome(facts).fit) >= least:
                for spare in facts[::-1]:
                    fewer = tuple(fact for fact in facts if fact is not spare)
                    found = self.outcome(fewer)
                    unbranched = found.fit is Fit.PARTLY and self.outcome(facts).only == "root"
                    facts = fewer if found.fit >= min(fit, Fit.ROUNDED) or unbranched else facts
                if (
                    self.outcome(facts).fit >= least
                    and self.is_coherent(facts)
                    and self._is_tested(facts)
                ):
                    return facts
        return None

    def trades_a_root(self, facts: Facts) -> bool:
        """An author may choose among the roots of an equation, but not lose one and gain another."""
        if not (self.outcome(facts).only and len(self.formula.unknowns) == len(facts) == 1):
            return False
        back = Trial([self.formula], self.domain, self.symbols.logs).run(facts[0].formula)
        return bool(back.only) and not self.formula.features & WAVES

    def is_coherent(self, facts: Facts) -> bool:
        """Whether the premises can be meant together: they have a witness that is not degenerate,
        also beside what this scope says of the same symbols."""
        subjects = [fact.subject for fact in facts if not fact.value_of]
        rival = [
            f
            for f in facts
            if not f.value_of
            and (
                f.formula.link.op == "≈"
                or (subjects.count(f.subject) > 1 and f.source and f.source.shown)
            )
        ]
        general = [f for f in facts if (not f.is_plain or f in rival) and f.formula.is_equation]
        if not all(
            self.ledger.is_local(f, self.here) or f in self.ledger.cited(self.here) for f in facts
        ):
            unknowns = frozenset[Node]().union(self.formula.unknowns, *(f.unknowns for f in facts))
            own = (f for f in self.near if f.source in self.above and not f.parents and not f.fault)
            rivals = [
                f for f in own if f.unknowns <= unknowns and not f.is_plain and f not in facts
            ]
            if not all(have_a_witness([*general, rival]) for rival in rivals[:3]):
                return False
        if len(general) < 2:
            return Fact(self.formula, None).is_plain or not general or have_a_witness(general)
        outcome = self.outcome(facts)
        fixed = all(outcome.is_fixed(u) for fact in general for u in fact.unknowns)
        if fixed and not any(fact.is_plain for fact in facts):
            # Only a stated system fixes numbers. Rival formulas meet at a point by chance.
            stated = all(
                f.source and not f.adapted and self.ledger.is_local(f, self.here) for f in general
            )
            return stated and (
                len(self.formula.essential) < 2
                or all(f.source and f.source.lead.role is Role.GIVEN for f in general)
            )
        return (
            Fact(self.formula, None).is_plain
            and all(self.ledger.is_local(f, self.here) for f in general)
        ) or have_a_witness(general)

    def _is_tested(self, facts: Facts) -> bool:
        """Whether each of its symbols matters at the points, as k does not in k (R - r) where r = R."""
        outcome = self.outcome(facts)
        link, points = outcome.claim[0], outcome.points
        # Among many formulas, one root or a near fit is soon found by chance.
        most = 3 if outcome.fit >= Fit.ROUNDED else 2
        if (outcome.only == "root" or outcome.fit < Fit.EXACT) and sum(
            not f.is_plain for f in facts
        ) > most:
            return False
        solved = any(occurrences(link.gap, unknown) == 1 for unknown in link.unknowns)
        if self.trades_a_root(facts) or (outcome.only == "root" and not solved):
            return False
        if any(map(is_zero, link.sides)) or not link.is_equation or not facts:
            return True
        if not any(np.any(outcome.at(side)) for side in link.sides):
            return False
        lone = [side for side in link.sides if side.kind in UNKNOWNS]
        vanishing = any(np.abs(outcome.at(u)).max() < 1e-9 for f in facts for u in f.unknowns)
        for unknown in self.formula.essential.difference(lone):
            moved = points.but({unknown: points[unknown] * 1.07 + 0.07 * (points[unknown] == 0)})
            change = (
                np.abs(moved.value(link.gap) - points.value(link.gap))
                > 16 * points.bounded(link.gap)[1]
            )
            idle = not np.any(change & outcome.lanes)
            if idle and (vanishing or any(fact.is_plain for fact in facts)):
                return False
            if (
                any(f.is_zero and f.value_of is unknown for f in facts)
                and len(self.formula.essential) > 2
            ):
                return False
        return True
