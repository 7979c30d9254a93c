"""What the text has stated so far, and which of it still counts at a later line."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from thalweg.check.bind.statements import Role, Scope, Statement
from thalweg.check.engine.algebra import terms
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.readings import Reading, under
from thalweg.check.engine.sampler import Domain, Round, free_points, sample, truth
from thalweg.check.engine.trials import degenerate
from thalweg.check.lazy import lazy
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.tree import UNKNOWNS, Clause, Link, Node, is_zero, ordered, symbol
from units.dimensions import Dimension
from units.text import Text

_RECENT = 14
_PER_SYMBOL = 6
_MOST_NEAR = 48
_VALUES_LAST = 40
"""Statements for which a value may still confirm a line, once its section has ended."""


@dataclass(frozen=True, eq=False)
class Fact:
    formula: Formula
    source: Statement | None
    """Where it is stated; None if it goes without saying."""
    parents: tuple[Fact, ...] = ()
    """What it was found to follow from."""
    worked: bool = False
    """The text worked it out, so its decimals may be rounded."""
    fault: Statement | None = None
    """The wrong or suspect line that it is, or that it follows from."""
    suspect: bool = False
    unsure: bool = False
    """It may not be what the author meant, and so can accuse nobody."""
    assumes: Text | None = None
    adapted: str = ""
    """How it was made from its parents, if the text does not state it in this form."""
    written: Link | None = None
    """As the text has it, if lowering it anew might give another formula."""
    stated: Link | None = None
    """As the text has it, in any case."""

    @lazy
    def unknowns(self) -> frozenset[Node]:
        return self.formula.essential

    @lazy
    def value_of(self) -> Node | None:
        return self.formula.value_of

    @lazy
    def subject(self) -> Node | None:
        left, right = self.formula.link.sides
        return left if left.kind in UNKNOWNS and left not in right.unknowns else None

    @property
    def is_zero(self) -> bool:
        return bool(self.value_of) and is_zero(self.formula.link.right)

    @property
    def is_plain(self) -> bool:
        """It only gives a number, or equates two symbols."""
        return len(self.unknowns) < 2 or all(s.kind in UNKNOWNS for s in self.formula.link.sides)

    @property
    def is_data(self) -> bool:
        """It gives a number to a symbol or, unless that is 0 or 1, to a formula."""
        numeric = [side for side in self.formula.link.sides if not side.unknowns]
        return bool(self.value_of) or any(side.text not in ("0", "1") for side in numeric)

    @lazy
    def is_an_example(self) -> bool:
        """It gives one symbol a number of one example, and no constant of seven figures."""
        digits = self.formula.link.right.text
        return (
            len(digits) < 8
            if self.value_of
            else len(self.unknowns) == 1 and any(p.value_of for p in self.parents)
        )

    @lazy
    def is_particular(self) -> bool:
        """It belongs to one example: it fixes a number, or follows from one that is not zero."""
        inherited = any(p.is_particular and not p.is_zero for p in self.parents)
        return len(self.unknowns) < 2 or self.is_data or inherited

    @lazy
    def sources(self) -> frozenset[Statement]:
        own = frozenset([self.source] if self.source else [])
        return own.union(*(parent.sources for parent in self.parents if self.adapted))


def have_a_witness(facts: Sequence[Fact], generic: bool = True) -> bool:
    """Whether some point satisfies them all; if ``generic``, one at which no unknown is forced to
    be 0, 1 or equal to another, and no term to vanish."""
    clauses = tuple(under(fact.formula.options, Reading()) for fact in facts)
    unknowns = frozenset[Node]().union(*(fact.formula.unknowns for fact in facts))
    for how in (Round(), Round(1)):
        points = sample(clauses, Domain(), how)
        lost = degenerate(points, unknowns)
        for term in (
            t
            for c in clauses
            for side in c[0].sides
            for t in terms(side)
            if t.unknowns and len(unknowns) > 1
        ):
            value, error = points.bounded(term)
            lost = lost | (np.abs(value) <= 100 * error)
        if (points.valid & ~(generic & lost)).sum() >= 3:
            return True
    return False


class Ledger:
    """The facts, indexed so that finding those near a claim takes the same time however many."""

    def __init__(self, statements: Sequence[Statement]) -> None:
        self.statements = statements
        self.may_prove = True
        """Whether exact algebra may be tried on the statement in hand."""
        self.satisfiable: dict[tuple[Clause, ...], bool] = {}
        self.flagged: set[Statement] = set()
        self.sizes: dict[Node, tuple[Dimension, Statement]] = {}
        """The dimension that a law gave to each symbol, and at which line."""
        self.facts: list[Fact] = []
        self.bounds: list[Fact] = []
        self.by_unknown: dict[Node, list[Fact]] = defaultdict(list)
        self.by_unknowns: dict[frozenset[Node], list[Fact]] = defaultdict(list)
        self.by_subject: dict[Node, list[Fact]] = defaultdict(list)
        self.by_label: dict[str, list[Fact]] = defaultdict(list)
        self.values: dict[Node, list[Fact]] = defaultdict(list)
        self.children: dict[Fact, list[Fact]] = defaultdict(list)
        self.ended: dict[Fact, list[tuple[Scope | None, Statement]]] = defaultdict(list)
        """Within which scope, if not everywhere, each fact was replaced, and by which line."""

    def add(self, fact: Fact) -> None:
        if not fact.unknowns or not fact.source:
            return
        if not fact.formula.is_equation:
            self.bounds += [fact] * (fact.formula.link.op != "~")
            return
        signed = Domain(fact.source.symbols.real | fact.source.symbols.negative)
        true, false = truth(under(fact.formula.options, Reading()), free_points(signed))
        if true.any() and not false.any() and not fact.source.symbols.dependence.explicit:
            return  # an identity, whose "roots" would be noise
        if not (fact.fault or fact.source.symbols.dependence.explicit):
            for old in list(self._replaced(fact, fact.source)):
                self._end(old, fact.source)
                since = self.statements[
                    old.source.place if old.source else 0 : fact.source.place + 1
                ]
                if (
                    fact.value_of
                    and old.source
                    and old.source.scope is fact.source.scope
                    and not any(s.shown for s in since)
                    and old.source.line == fact.source.line
                ):
                    self.ended[fact].append(
                        (None, fact.source)
                    )  # "r = 2 for one and r = 3 for the other"
        self.facts.append(fact)
        self.by_unknowns[fact.unknowns].append(fact)
        for parent in fact.parents:
            self.children[parent].append(fact)
        for label in fact.source.labels:
            self.by_label[label] = [f for f in self.by_label[label] if f.source is fact.source] + [
                fact
            ]
        if fact.value_of:
            self.values[fact.value_of].append(fact)
            return
        for unknown in fact.unknowns:
            self.by_unknown[unknown].append(fact)
        if fact.subject:
            self.by_subject[fact.subject].append(fact)

    def _replaced(self, new: Fact, source: Statement) -> Iterator[Fact]:
        """A new value ends the old. A new formula ends one that it agrees with only by degeneracy."""

        def standing(facts: Iterable[Fact]) -> list[Fact]:
            others = (
                f
                for f in facts
                if f.source is not source and f.formula.options != new.formula.options
            )
            return [fact for fact in others if self.stands(fact, source)]

        if new.value_of:
            yield from standing(self.values[new.value_of][-4:]) if not new.parents else ()
            return
        if new.parents or (new.is_plain and not source.shown):
            return
        rivals = self.by_unknowns[new.unknowns][-6:] + (
            self.by_subject[new.subject][-4:] if new.subject else []
        )
        for old in standing(dict.fromkeys(rivals)):
            stated = source.lead.system and old.source in self.above(source)
            generic = not stated and (
                len(new.unknowns) > 2 or (new.subject is not None and new.subject is old.subject)
            )
            redefined = (
                not stated
                and new.subject
                and (new.subject, new.unknowns) == (old.subject, old.unknowns)
            )
            if redefined or not have_a_witness([old, new], generic):
                yield old
        # An equation in symbols that are all solved for already poses a new problem.
        solved = [[f for f in standing(self.values[u][-2:]) if f.parents] for u in new.unknowns]
        posed = {p for found in solved for fact in found for p in fact.parents if not p.value_of}
        if source.shown and any(
            new.unknowns == p.unknowns and not (p.subject or new.subject) for p in posed
        ):
            yield from (p for p in posed if p.unknowns <= new.unknowns)

    def _end(self, fact: Fact, by: Statement) -> None:
        passing = by.lead.condition or by.lead.other_case or not by.shown
        pending, where = [fact], (by.scope if passing else by.scope.problem, by)
        while pending:
            if where not in self.ended[found := pending.pop()] and found.source is not by:
                self.ended[found].append(where)
                pending += self.children.get(found, [])

    def replacement(self, fact: Fact, here: Statement) -> Statement | None:
        found = (
            by for scope, by in self.ended.get(fact, ()) if not scope or scope.contains(here.scope)
        )
        return next(found, None)

    def is_local(self, fact: Fact, here: Statement) -> bool:
        return all(source.scope.contains(here.scope) for source in fact.sources)

    def stands(self, fact: Fact, here: Statement) -> bool:
        """Values end with their example. A general line lasts until something replaces it."""
        source = fact.source
        if not source or self.replacement(fact, here):
            return not source
        if source.scope.contains(here.scope):
            return True
        if source.scope.problem and not source.scope.problem.contains(here.scope):
            return False
        trivial = fact.value_of and fact.formula.link.right.text in ("0", "1")
        return not fact.is_particular or (here.place - source.place < _VALUES_LAST and not trivial)

    def above(self, here: Statement) -> list[Statement]:
        """The statements of its scope back to the second display before this one, nearest first."""
        found: list[Statement] = []
        for statement in reversed(self.statements[max(0, here.place - 24) : here.place]):
            rows = [other for other in found if other.shown]
            ends = len(rows) > 1 and (statement.block is not rows[-1].block or len(rows) > 3)
            if ends or statement.scope is not here.scope:
                break
            found.append(statement)
        return found

    def measured(self, here: Statement) -> dict[Node, Dimension]:
        """The dimensions that laws of this scope have given."""
        return {name: size for name, (size, at) in self.sizes.items() if at.scope is here.scope}

    def cited(self, here: Statement) -> list[Fact]:
        return [fact for label in here.lead.cites for fact in self.by_label.get(label, ())[-4:]]

    def value(self, unknown: Node, here: Statement) -> list[Fact]:
        """Its latest number, both as printed and as repaired."""
        found = [fact for fact in self.values.get(unknown, ())[-6:] if self.stands(fact, here)]
        return [fact for fact in found if fact.source is found[-1].source]

    def definition(self, unknown: Node, here: Statement) -> Fact | None:
        found = (fact for fact in self.by_subject.get(unknown, ())[:-5:-1] if not fact.fault)
        return next((f for f in found if self.is_local(f, here) and self.stands(f, here)), None)

    def near(
        self, unknowns: frozenset[Node], here: Statement, ended: bool = False
    ) -> dict[Fact, float]:
        """The likely premises of a claim, each with a cost that grows with its distance."""

        def counts(fact: Fact) -> bool:
            by = self.replacement(fact, here) if ended and self.is_local(fact, here) else None
            return self.stands(fact, here) or bool(
                by
                and (
                    by.lead.role is not Role.GIVEN
                    or not by.shown
                    or (by.lead.other_case and by not in self.above(here))
                )
            )

        cited = self.cited(here)
        recent = [
            f
            for f in self.facts[: -_RECENT - 1 : -1]
            if counts(f) and (ended or not f.value_of or f in self.value(f.value_of, here))
        ]
        costs = {fact: 1 + 0.12 * age for age, fact in enumerate(recent)} | dict.fromkeys(
            cited, 0.9
        )
        close = unknowns.union(*(fact.unknowns for fact in [*recent[:3], *cited]))
        close |= {symbol(compose(parts(u.text)[0])) for u in unknowns if u.kind == "symbol"}
        close |= {u.args[0] for u in close if u.kind in ("rate", "value", "step")}
        for unknown in ordered(close):
            found = [fact for fact in self.by_unknown.get(unknown, ())[:-25:-1] if counts(fact)]
            for age, fact in enumerate(found[:_PER_SYMBOL]):
                costs.setdefault(fact, 2.2 + 0.1 * age + 0.5 * len(fact.unknowns - close))
        for fact in filter(
            counts, self.by_unknowns.get(unknowns, ())[-_PER_SYMBOL:] if len(unknowns) > 1 else ()
        ):
            costs.setdefault(fact, 2.0)
        for unknown in ordered(close.union(*(fact.unknowns for fact in costs))):
            for fact in self.value(unknown, here):
                costs[fact] = min(costs.get(fact, 9), 1.5 if unknown in close else 2.6)
        distinct: dict[tuple[object, ...], Fact] = {}
        for fact in sorted(costs, key=costs.__getitem__):
            distinct.setdefault((fact.formula.options, fact.fault), fact)
        return {fact: costs[fact] for fact in list(distinct.values())[:_MOST_NEAR]}


class Definitions(dict[Node, Node]):
    """The formulas that define symbols at one statement, and those that they need in turn."""

    def __init__(self, ledger: Ledger, here: Statement, symbols: Iterable[Node]) -> None:
        super().__init__()
        self.facts: dict[Node, Fact] = {}
        pending = ordered(symbols)
        while pending and len(self) < 400:
            unknown = pending.pop()
            if unknown not in self and (fact := ledger.definition(unknown, here)):
                self[unknown], self.facts[unknown] = fact.formula.link.right, fact
                pending += ordered(self[unknown].unknowns)
