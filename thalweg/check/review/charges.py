"""Decides whether a claim that nothing supports is wrong, or only new.

A false equation is a slip if the text offers it as a consequence, and if what stands above it
either fixes its value or makes it true after a single edit.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from derive.prover import Verdict
from thalweg.check.latex.names import parts
from thalweg.check.review import doubts, trees
from thalweg.check.review.claims import Judgement, listed
from thalweg.check.review.entries import Entry
from thalweg.check.review.facts import Basis, Fact, bases, bundles
from thalweg.check.review.floats import value
from thalweg.check.review.lowering import Lowered, slope_variables
from thalweg.check.review.repairs import Repair, candidates, leaves, recomputed, verified
from thalweg.check.review.support import Search
from thalweg.check.review.trials import Fit
from units.text import Text

_MOST_BASES = 12
_OPERATORS = ("diff", "integral", "antiderivative", "sum", "limit", "between")


class Offer(IntEnum):
    """How plainly the text offers an equation as a consequence."""

    PREMISE = 0
    STATED = 1
    LISTED = 2
    CONCLUDED = 3
    WORKED = 4


class Prosecution:
    def __init__(self, search: Search, entries: Sequence[Entry]) -> None:
        self.search, self.entries = search, entries
        self.claim, self.known = search.claim, search.known
        self.entry, self.cue = self.claim.entry, self.claim.cue

    @cached_property
    def offer(self) -> Offer:
        cue = self.cue
        if self.claim.chained or (cue.worked and not cue.given):
            return Offer.WORKED
        if (
            cue.other
            or (cue.law and not cue.cites and not cue.worked)
            or (cue.given and not cue.follows)
        ):
            return Offer.PREMISE
        return Offer.CONCLUDED if cue.follows else Offer.LISTED if cue.silent else Offer.STATED

    @cached_property
    def above(self) -> list[Entry]:
        """The entries back to the second display before this one."""
        found: list[Entry] = []
        for entry in reversed(self.entries[max(0, self.entry.place - 12) : self.entry.place]):
            if sum(other.shown for other in found) == 2:
                break
            found.append(entry)
        return found

    @cached_property
    def repairs(self) -> list[Repair]:
        closest = [*list(self.search.near)[:6]]
        symbols = self.claim.link.left.names | self.claim.link.right.names
        others = {n for fact in closest for n in fact.names if not set(n) & set("[#(")} - symbols
        offered = [*sorted(symbols), *sorted(others)][:14]
        return candidates(
            self.claim.link, self.known.context, offered, not self.claim.left_is_sound
        )

    def charge(self) -> Judgement | None:
        if not self.claim.equation.names:
            return self._arithmetic()
        return (
            self._identity()
            or self._miscopied()
            or self._consequence()
            or self._garbled()
            or self._as_written()
        )

    def _as_written(self) -> Judgement | None:
        """A slip such as a - a can cancel the very symbols by which its premises would be found."""
        if self.claim.names == self.claim.equation.names:
            return None
        return Prosecution(
            Search(replace(self.claim, literal=True), self.known), self.entries
        )._consequence()

    def _wrong(self, facts: tuple[Fact, ...], repair: Repair | None) -> Judgement:
        found = self.search.outcome(facts).counterexample(self.claim.equation, facts)
        if doubt := doubts.of_reading(self.claim, facts):
            return Judgement(Verdict.UNDECIDED, doubt)
        if doubts.of_quadrant(self.claim, found.left, found.right) or (
            facts and self._absorbs_a_constant(facts)
        ):
            return Judgement(Verdict.UNDECIDED, doubts.UNSTATED)
        if found.right and doubts.of_units(
            self.claim, facts, found.left / found.right, self.entries
        ):
            units = Text(
                "true only after a change of units", "cierta solo tras un cambio de unidades"
            )
            return Judgement(Verdict.UNDECIDED, units)
        reason = Text("the two sides disagree", "los dos lados no concuerdan")
        if any(fact.entry for fact in facts):
            reason = Text("it does not follow from {places}", "no se sigue de {places}")
            reason = reason.fill(places=listed(facts, self.entry))
        return Judgement(Verdict.WRONG, reason, found, repair, facts)

    def _absorbs_a_constant(self, facts: tuple[Fact, ...]) -> bool:
        """Whether the claim is true if a constant of integration has changed its value, as C does to 2C."""
        equation, outcome = self.claim.equation, self.search.outcome(facts)
        constants = sorted(name for name in equation.names if parts(name)[0] in ("C", "c", "K"))
        for name in constants if doubts.integrates(self.entry.section) else ():
            if formula := trees.isolate(equation.left, equation.right, name):
                needed, had = value(formula, outcome.state), outcome.state[name]
                ratios = (
                    np.broadcast_to(needed / form, had.shape)[outcome.points]
                    for form in (had, np.exp(had), 1 / had)
                )
                if any(np.ptp(np.abs(ratio)) < 1e-6 * np.abs(ratio).max() for ratio in ratios):
                    return True
        return False

    def _verified(
        self, facts: tuple[Fact, ...], kinds: Sequence[str] | None = None
    ) -> Iterator[Repair]:
        repairs = [r for r in self.repairs if kinds is None or r.edit.kind in kinds]
        return verified(
            repairs, self.search.trial(facts), self.search.outcome(facts), self.known.context
        )

    def _numerical_repair(self, facts: tuple[Fact, ...]) -> Repair | None:
        search, link = self.search, self.claim.link
        result = recomputed(link, search.trial(facts), search.outcome(facts), self.known.context)
        return result or next(
            self._verified(facts, ("sign", "exponent", "coefficient", "bracket", "function")), None
        )

    def _arithmetic(self) -> Judgement | None:
        outcome = self.search.outcome()
        if outcome.fit is not Fit.FALSE or doubts.of_arithmetic(self.claim, outcome.error):
            return None
        return self._wrong((), self._numerical_repair(()))

    def _identity(self) -> Judgement | None:
        """A line that would be true for all values but for one slip."""
        claim, link, cue = self.claim, self.claim.link, self.cue
        if self.search.outcome().fit is not Fit.FALSE or claim.is_rough:
            return None
        left, right = claim.equation.left.names, claim.equation.right.names
        computes = any(
            node.kind == "call"
            and node.text in _OPERATORS
            and node.args[0].kind not in ("name", "apply")
            for side in (link.left, link.right)
            for node in side.walk()
        )
        solved = doubts.is_being_solved(self.entry, self.entries, claim.names)
        if claim.chained:
            meant = bool(left and right) or computes
        elif computes:
            meant = not solved
        else:
            unprompted = left == right and not (
                solved or cue.given or cue.law or cue.conditional or cue.equation
            )
            unprompted &= len(left) > 1 or not doubts.sets_exercises(self.entry.section)
            meant = unprompted or (cue.identity and not solved)
        if not meant:
            return None
        swaps = len(claim.equation.names) > 2 and (claim.chained or computes or cue.identity)
        for repair in self._verified(()):
            kind = repair.edit.kind
            if (
                kind not in ("symbol", "omission")
                or (swaps and self._may_swap(repair))
                or (computes and left == right)
            ):
                return self._wrong((), repair)
        plain = left == right and not any(map(slope_variables, left))
        tied = any(
            fact.names <= left
            for fact in self.search.near
            if not fact.fault and fact.entry is not self.entry
        )
        if (
            plain
            and not tied
            and not solved
            and (computes or cue.identity or claim.chain.continued)
        ):
            return self._wrong((), None)
        return None

    def _miscopied(self) -> Judgement | None:
        """A link of a chain that needs only what goes without saying, and has a wrong symbol."""
        unspoken = [
            b.facts
            for b in self.search.bases
            if not any(f.entry or f.equation.unsure for f in b.facts)
        ]
        for facts in unspoken[:1] if self.claim.chained else ():
            if self.search.outcome(facts).fit is Fit.FALSE:
                repair = next(filter(self._may_swap, self._verified(facts, ["symbol"])), None)
                return self._wrong(facts, repair) if repair else None
        return None

    def _may_swap(self, repair: Repair) -> bool:
        """A symbol that is new here may be a new name, or a special case, and no slip."""
        edit, link = repair.edit, self.claim.link
        if edit.kind == "omission":
            return self.offer is Offer.WORKED and not (self.cue.conditional or self.cue.reasoned)
        subject = repair.on_left and link.left.kind == "name" and edit.old not in link.right.names
        seen = edit.old in self.known.ledger.by_symbol or edit.old in self.known.ledger.values
        seen |= trees.occurrences(link.left, edit.old) + trees.occurrences(link.right, edit.old) > 1
        explained = any(symbol == edit.old for symbol, *_ in self.entry.glosses)
        if subject or doubts.are_kin(edit.old, edit.new):
            return False
        return seen or (self.offer is Offer.WORKED and not explained and not self.cue.conditional)

    def _admissible(self, basis: Basis) -> bool:
        """Its facts are at hand, sound, and not mere companions on the claim's own line."""
        cited = {fact.entry for fact in self.known.ledger.cited(self.entry)}
        sources = [fact.entry for fact in basis.facts if fact.entry]
        if any(fact.fault or fact.equation.unsure for fact in basis.facts):
            return False
        if self.entry in sources and not (self.claim.chained or self.claim.chain.implied):
            return False
        at_hand = {*self.above, *cited, self.entry}
        in_reach = all(
            f.entry in at_hand or not f.entry or f.value_of or f.entry.section is self.entry.section
            for f in basis.facts
        )
        return in_reach and (self.claim.chained or any(source in at_hand for source in sources))

    def _consequence(self) -> Judgement | None:
        if (
            self.offer is Offer.PREMISE
            or self.cue.other
            or any(e.row.unread for e in self.above[:3])
        ):
            return None
        tried = [b for b in self.search.bases if b.loose_ends < 3 and self._admissible(b)]
        tried.sort(key=lambda basis: basis.cost + 1.5 * basis.loose_ends)
        closed = [b for b in tried if not b.loose_ends]
        if near := [
            b for b in closed[:_MOST_BASES] if self.search.outcome(b.facts).fit is Fit.NEAR
        ]:
            return self._beyond_rounding(near[0])
        if any(self.search.is_a_root_of(b.facts[0]) for b in closed[:3] if len(b.facts) == 1):
            return None
        refuted = [b for b in closed[:_MOST_BASES] if self.search.outcome(b.facts).fit is Fit.FALSE]
        pinned = [basis for basis in refuted if self._is_pinned(basis)]
        symbolic = [basis for basis in refuted if basis not in pinned]
        symbolic += [basis for basis in tried if basis.loose_ends][:_MOST_BASES]
        for basis in (
            b for b in symbolic if not self.claim.is_rough and self._meets_the_condition(b)
        ):
            if self.search.outcome(basis.facts).fit is Fit.FALSE and (repair := self._slip(basis)):
                return self._wrong(basis.facts, repair)
        if pinned and self._miscalculated(pinned[0]):
            return self._wrong(pinned[0].facts, self._numerical_repair(pinned[0].facts))
        if refuted and self._only_rearranged(refuted[0]):
            return self._wrong(refuted[0].facts, None)
        return None

    def _meets_the_condition(self, basis: Basis) -> bool:
        """A condition set in words is taken to be the one that a formula in the same sentence states."""
        lead = self.above[:1] if self.cue.states else []
        return not self.cue.conditional or any(
            f.entry in lead and not f.entry.shown for f in basis.facts if f.entry
        )

    def _beyond_rounding(self, basis: Basis) -> Judgement | None:
        """A small term may be quite wrong while the whole is nearly right."""
        if (
            self.claim.is_rough
            or self.cue.conditional
            or self._is_pinned(basis)
            or not (repair := self._slip(basis))
        ):
            return None
        edit = repair.edit
        slight = edit.kind == "coefficient" and edit.new[:1] == edit.old[:1]
        return None if slight or edit.kind == "factor" else self._wrong(basis.facts, repair)

    def _is_pinned(self, basis: Basis) -> bool:
        """Whether the premises leave the claim's symbols no freedom, so that any edit might fit by chance."""
        outcome = self.search.outcome(basis.facts)
        values = (outcome.state[name][outcome.points] for name in self.claim.names)
        return all(
            len({f"{x:.6g}" for x in found}) <= max(1, min(4, len(found) // 3)) for found in values
        )

    def _slip(self, basis: Basis) -> Repair | None:
        # A symbol that still stands in the formula was not replaced by its value.
        kept = any(fact.value_of in self.claim.names for fact in basis.facts)
        if kept or doubts.of_data(self.claim, basis.facts, self.entries):
            return None
        for repair in self._verified(
            basis.facts, ("symbol", "omission") if basis.loose_ends else None
        ):
            kind = repair.edit.kind
            if kind in ("symbol", "omission") and not self._may_swap(repair):
                continue
            if self.cue.reasoned and self._has_a_reason(kind):
                continue
            if kind == "symbol" and not self._is_at_hand(repair, basis):
                continue
            if self.search.trial(()).run(repair.equation).is_right:
                continue
            if basis.loose_ends and self._is_pinned(basis):
                continue
            if self.offer is Offer.STATED and (kind == "factor" or self._redefines()):
                continue
            repeats = any(
                _alike(repair.equation, fact.equation) and not fact.adapted
                for fact in self.search.near
            )
            if (
                not repeats
                or (self.offer is Offer.WORKED and not self.claim.chained)
                or self.cue.cites
            ):
                return repair
        return None

    def _has_a_reason(self, kind: str) -> bool:
        """Whether a reason given in words could account for an edit of this kind."""
        if kind in ("exponent", "bracket") or self.offer is Offer.WORKED:
            return kind == "factor"
        return kind in ("factor", "symbol") or self.offer < Offer.CONCLUDED or self._redefines()

    def _is_at_hand(self, repair: Repair, basis: Basis) -> bool:
        """Whether a swapped symbol is one that the eye could slip to, and not another use of the formula."""
        old, new = repair.edit.old, repair.edit.new
        if all(fact.entry is self.entry for fact in basis.facts):
            return False
        nearby = frozenset[str]().union(
            *(f.names for f in self.search.near if f.entry in self.above)
        )
        unheard = old not in self.known.ledger.by_symbol and old not in self.known.ledger.values
        twice = old in repair.equation.names or parts(old)[0] == parts(new)[0]
        return (
            twice
            or unheard
            or any({old, new} <= names for names in (nearby, *(f.names for f in basis.facts)))
        )

    def _redefines(self) -> bool:
        """Whether the same symbol was given before in terms of the same others."""
        subject = self.claim.equation.left
        return subject.kind == "name" and any(
            fact.equation.left.text == subject.text and fact.names == self.claim.names
            for fact in self.search.near
        )

    def _miscalculated(self, basis: Basis) -> bool:
        claim, names = self.claim, self.claim.names
        outcome = self.search.outcome(basis.facts)
        if doubts.of_data(claim, basis.facts, self.entries) or (
            claim.chained and claim.equation.right.text == "0"
        ):
            return False
        if claim.is_rough and (outcome.error < 0.06 or claim.link.op != "≈"):
            return False
        if claim.chained:
            return not (
                self.cue.conditional and trees.lone_number(claim.link.right) and self.cue.given
            )
        if (
            not self._meets_the_condition(basis)
            or (self.cue.reasoned and self.offer < Offer.CONCLUDED)
            or (claim.is_assignment and all(fact.value_of for fact in basis.facts))
        ):
            return False
        renewed = any(
            name in self.known.ledger.values for name in names if name == claim.link.left.text
        )
        if self.offer >= Offer.CONCLUDED:
            return not renewed or self.offer is Offer.WORKED or claim.chain.implied
        finished = any(doubts.is_solved(entry, names) for entry in self.above[:1])
        return not (renewed or finished) and doubts.is_being_solved(self.entry, self.entries, names)

    def _only_rearranged(self, basis: Basis) -> bool:
        """The text says that it did algebra on the line above, and nothing else could be meant."""
        last = next((entry for entry in self.above if entry.shown), None)
        lead = self.above[: self.above.index(last) + 1] if last else []
        sources = {fact.entry for fact in basis.facts}
        cautious = (
            self.cue.conditional
            or self.cue.reasoned
            or self.claim.is_rough
            or self.cue.law
            or self.cue.cites
        )
        return (
            self.cue.rearranged
            and not (cautious or self.claim.chained or self.cue.given)
            and last in sources
            and sources == set(lead)
            and not self._is_pinned(basis)
        )

    def _garbled(self) -> Judgement | None:
        """A cited formula with its constants put in, which shows every one of them and is false."""
        constants = {text for text in doubts.numbers_in(self.claim.equation) if len(text) > 4}
        cited = self.known.ledger.cited(self.entry)
        if len(constants) < 3 or not cited or self.claim.is_rough:
            return None
        costs = bundles(self.claim.equation, self.search.near, self.known.context)
        subject = self.claim.link.left.text
        if subject and subject not in self.known.ledger.by_symbol:
            kin = sorted(
                {n for fact in cited for n in fact.names if parts(n)[0] == parts(subject)[0]}
            )
            costs |= {(Fact(Lowered(trees.name(subject), trees.name(n)), None),): 0.5 for n in kin}
        found = [b.facts for b in bases(self.claim.names, costs) if not b.loose_ends]
        if any(self.search.outcome(facts).fit > Fit.FALSE for facts in found[:_MOST_BASES]):
            return None
        for facts in found:
            values = {
                text for fact in facts if fact.value_of for text in doubts.numbers_in(fact.equation)
            }
            if constants <= values and self.search.outcome(facts).fit is Fit.FALSE:
                return self._wrong(facts, None)
        return None


def _alike(one: Lowered, other: Lowered) -> bool:
    """Whether two equations are written the same, but for their order and signs."""

    def outline(equation: Lowered) -> list[list[str]]:
        sides = equation.left, equation.right
        return sorted([leaf for leaf in leaves(side) if leaf != "-"] for side in sides)

    return outline(one) == outline(other)
