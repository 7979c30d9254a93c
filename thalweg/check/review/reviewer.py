"""Goes through a document from top to bottom, weighing the evidence on each equation."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from derive.prover import Verdict
from derive.prover.budget import within
from thalweg.check.latex.displays import Chain
from thalweg.check.latex.names import compose, parts
from thalweg.check.review import doubts, trees
from thalweg.check.review.approximations import approximation
from thalweg.check.review.cases import Case, Offer
from thalweg.check.review.charges import charge
from thalweg.check.review.claims import PREMISE, Claim, Judgement
from thalweg.check.review.entries import Entry, Section
from thalweg.check.review.facts import Fact
from thalweg.check.review.lowering import Context, Lowered, lower
from thalweg.check.review.physics import Physics
from thalweg.check.review.sizes import Sizes
from thalweg.check.review.solutions import false_start
from thalweg.check.review.support import Knowledge, Search
from thalweg.check.syntax import Link, Node
from units.text import Text, joined

_SEVERITY = [
    Verdict.PREMISE,
    Verdict.PROVED,
    Verdict.HOLDS,
    Verdict.APPROXIMATE,
    Verdict.UNDECIDED,
    Verdict.WRONG,
]
_CALCULUS = re.compile(r"deriva|differentia|diferencia[ln]|\bode\b")
_BACKSTOP = 10.0
"""Seconds for one relation. Counted limits end the work on ordinary ones long before."""
_UNSUPPORTED = Judgement(
    Verdict.UNDECIDED,
    Text(
        "nothing was found from which it follows, and nothing that refutes it",
        "no se halló de qué se sigue, ni nada que la refute",
    ),
)
_TOO_HARD = Judgement(
    Verdict.UNDECIDED, Text("it is too large to work with", "es demasiado grande para tratarla")
)


def review(
    entries: Sequence[Entry], advance: Callable[[], None]
) -> Iterator[tuple[Entry, Judgement]]:
    """The judgement on each displayed equation."""
    reviewer = _Reviewer(entries)
    for entry in entries:
        with np.errstate(all="ignore"):
            judgement = reviewer.judge(entry)
        if entry.shown:
            advance()
            yield entry, judgement


class _Reviewer:
    def __init__(self, entries: Sequence[Entry]) -> None:
        self.entries = entries
        natural = any("\\ln" in entry.row.source for entry in entries)
        self.known = Knowledge((10, math.e) if natural else (math.e, 10))
        self.sizes = Sizes(entries)
        self.physics = Physics(self.known, self.sizes)
        self.section: Section | None = None
        self.head: Node | None = None
        """The first side of the chain in hand."""
        self.last = PREMISE
        self.blamed: Entry | None = None
        self.patience = _BACKSTOP

    def enter(self, section: Section) -> None:
        """What depends on what is settled anew in each section."""
        before = self.known.context
        links = [link for e in section.entries for chain in e.row.chains for link in chain.links]
        context = Context()
        if _CALCULUS.search(section.prose):
            names = frozenset[str]().union(*(link.right.names | link.left.names for link in links))
            context.primed = (
                "t"
                if "t" in names and "x" not in names - {n.rstrip("'") for n in names if "'" in n}
                else "x"
            )
        for link in links:
            context.notice(link)
        plain = {
            n.text
            for link in links
            for side in (link.left, link.right)
            for n in side.walk()
            if n.kind == "name"
        }
        applied = {
            n.text.rstrip("'")
            for link in links
            for side in (link.left, link.right)
            for n in side.walk()
            if n.kind == "apply"
        }
        context.recall(before, applied - plain)
        self.section, self.known.context = section, context

    def judge(self, entry: Entry) -> Judgement:
        if entry.section is not self.section:
            self.enter(entry.section)
        self.sizes.learn(entry)
        self.known.digits.given |= entry.numbers - self.known.digits.computed
        if entry.mark == "skip":
            return Judgement(
                Verdict.UNDECIDED, Text("a comment asks to skip it", "un comentario pide omitirla")
            )
        if entry.row.unread:
            return Judgement(Verdict.UNREAD, entry.row.unread)
        chains = sorted(entry.row.chains, key=lambda chain: not chain.condition)
        subject = entry.row.chains[0].links[0].left.text
        restated = any(
            f.equation.left.text == subject != "" and not f.value_of
            for f in self.known.ledger.facts[-12:]
        )
        found = [j for chain in chains for j in self.chain(entry, chain)]
        worst = max(found, key=lambda j: (_SEVERITY.index(j.verdict), j.carried_from is None))
        if worst.verdict in (Verdict.PROVED, Verdict.HOLDS) and any(j is PREMISE for j in found):
            if restated and found[0] is PREMISE and not entry.cue.given:
                return _UNSUPPORTED
            rest = Text("the rest is taken as given", "el resto se toma como dato")
            return replace(worst, reason=joined([worst.reason, rest], "; "))
        return worst

    def chain(self, entry: Entry, chain: Chain) -> Iterator[Judgement]:
        if not chain.continued or self.head is None:
            self.head, self.last = chain.links[0].left, PREMISE
        for place, link in enumerate(chain.links):
            chained = bool(place) or chain.continued
            if link.right.kind == "tuple":
                for component in _components(link):
                    self.head = component.left
                    self.link(entry, replace(chain, condition=True), component, False)
            if link.op not in "=≈":
                self.head, self.last = link.right, PREMISE
                yield _inequality(entry)
                continue
            self.last = self.link(entry, chain, link, chained)
            if not chain.condition:
                yield self.last

    def link(self, entry: Entry, chain: Chain, link: Link, chained: bool) -> Judgement:
        assert self.head
        context = self.known.context
        try:
            sound = chained and self.last.verdict in (Verdict.PROVED, Verdict.HOLDS, Verdict.WRONG)
            claim = Claim(entry, chain, link, lower(link, context), chained, sound)
            if not entry.shown or chain.condition or entry.mark:
                judgement = PREMISE
            elif chained and self.last.verdict is Verdict.WRONG:
                claim, judgement = within(
                    self.patience, partial(self.after_a_wrong_link, claim), (claim, _TOO_HARD)
                )
            else:
                judgement = self.weigh(claim)
            self.record(claim, judgement)
        except (trees.Unworkable, RecursionError):
            return _UNSUPPORTED if entry.cue.follows else PREMISE
        return judgement

    def after_a_wrong_link(self, claim: Claim) -> tuple[Claim, Judgement]:
        """The chain may come right again, or go on from its error."""
        assert self.head
        link = replace(claim.link, left=self.head)
        anew = replace(claim, link=link, equation=lower(link, self.known.context))
        search = Search(anew, self.known)
        if found := search.confirmation():
            return anew, found
        if self.last.repair and not self.last.repair.on_left:
            mended = replace(claim.link, left=self.last.repair.link.right)
            mended_claim = replace(claim, link=mended, equation=lower(mended, self.known.context))
            if found := Search(mended_claim, self.known).confirmation():
                return anew, found
        if not Search(claim, self.known).confirmation():
            return anew, search.inheritance() or _UNSUPPORTED
        origin = self.last.carried_from or self.blamed
        reason = Text("it goes on from a wrong step", "continúa un paso erróneo")
        return anew, Judgement(Verdict.WRONG, reason, carried_from=origin)

    def in_time(self, work: Callable[[], Judgement | None]) -> Judgement | None:
        """Each time that the clock has to step in, it grows less patient."""
        late: Judgement | None = _TOO_HARD
        found = within(self.patience, work, late)
        self.patience = max(self.patience / 4, 0.1) if found is _TOO_HARD else self.patience
        return found

    def weigh(self, claim: Claim) -> Judgement:
        """The evidence, cheapest first."""
        if clash := self.sizes.clash_of_units(claim):
            return clash
        search = Search(claim, self.known)
        case = Case(search, self.entries)
        if found := self.in_time(lambda: search.confirmation() or search.inheritance()):
            return (found.integral and self.in_time(lambda: false_start(case))) or found
        charged = self.in_time(lambda: charge(case))
        if charged and not charged.rests_on:
            return charged
        found = self.physics.confirmation(claim) or charged or approximation(search)
        found = found or self.physics.charge(claim) or self.sizes.charge(claim, self.known.context)
        if found := found or case.suspected():
            return found
        if claim.chained and self.head and self.last.verdict in (Verdict.PROVED, Verdict.HOLDS):
            whole = replace(claim.link, left=self.head)
            if found := self.physics.confirmation(
                replace(claim, equation=lower(whole, self.known.context))
            ):
                return found
        offered = case.offer >= Offer.CONCLUDED or (claim.cue.follows and claim.cue.other)
        link, ledger = claim.link, self.known.ledger
        new = [n for n in claim.names if n not in ledger.by_symbol and n not in ledger.values]
        defines = any(
            side.kind in ("name", "apply") and side.text in new for side in (link.left, link.right)
        )
        return _UNSUPPORTED if (offered and not defines) or not claim.names else PREMISE

    def record(self, claim: Claim, judgement: Judgement) -> None:
        """Keep the claim for later ones to rest on; a wrong one is kept beside its repair."""
        entry, known, wrong = claim.entry, self.known, judgement.verdict is Verdict.WRONG
        if wrong and not judgement.carried_from:
            self.blamed = entry
        computed = (
            judgement is not PREMISE or claim.chained or claim.cue.follows or claim.link.op == "≈"
        )
        digits = known.digits.computed if computed else known.digits.given
        digits |= doubts.numbers_in(claim.equation) - known.digits.given
        if judgement is PREMISE and entry.shown and claim.link.left.kind not in ("name", "apply"):
            known.ledger.reopen(claim.names)
        fault = (judgement.carried_from or entry) if wrong else None
        parents = () if wrong or judgement.alternative else judgement.rests_on
        mended = self.forms(claim, judgement.repair.link) if judgement.repair else []
        for other in self.forms(claim, judgement.alternative.link) if judgement.alternative else ():
            known.ledger.add(Fact(other, entry, True, None, judgement.rests_on))
        for place, equation in enumerate(self.forms(claim, claim.link)):
            fact = Fact(
                equation, entry, computed, fault, parents, claim.link if equation.unsure else None
            )
            if place or not judgement.identity:
                known.ledger.add(fact)
            if place < len(mended):
                known.repaired[fact] = Fact(mended[place], entry, True, None, judgement.rests_on)
                known.ledger.add(known.repaired[fact])
            self.define(mended[place] if place < len(mended) else equation)
        if not wrong:
            self.sizes.infer(claim)

    def forms(self, claim: Claim, link: Link) -> list[Lowered]:
        """The link, and what it says of the head of its chain."""
        assert self.head
        links = (
            [link, replace(link, left=self.head)]
            if claim.chained and link.left is not self.head
            else [link]
        )
        forms = []
        for form in links:
            with suppress(trees.Unworkable):
                equation = lower(form, self.known.context)
                if not equation.left.names and equation.right.kind == "name":
                    equation = replace(equation, left=equation.right, right=equation.left)
                forms.append(replace(equation, unsure=equation.unsure or claim.chain.ambiguous))
        return forms

    def define(self, equation: Lowered) -> None:
        left, right = equation.left, equation.right
        if left.kind == "name" and left.text not in right.names and right.size < 200:
            self.known.context.define(left.text, right)


def _components(link: Link) -> Iterator[Link]:
    """n = (0, 1, 0) gives n₁, n₂ and n₃, and (x, y) = (1, 2) gives x and y."""
    letter = re.sub(r"\\(?:vec|underline|hat)\{(.*)\}", r"\1", parts(link.left.text)[0])
    names = [trees.name(compose(letter, str(n))) for n in (1, 2, 3) if link.left.kind == "name"]
    lefts = link.left.args if link.left.kind == "tuple" else names
    return (Link(left, "=", right) for left, right in zip(lefts, link.right.args, strict=False))


def _inequality(entry: Entry) -> Judgement:
    if entry.cue.follows:
        return Judgement(
            Verdict.UNDECIDED, Text("inequalities are not judged", "no se juzgan las desigualdades")
        )
    return PREMISE
