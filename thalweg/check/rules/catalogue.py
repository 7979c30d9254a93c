"""Tries a claim in the flows of the catalogue's relations, once its symbols are matched to ours."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice, product

from derive.catalogue import Entry, entries
from thalweg.check.bind.statements import Topic
from thalweg.check.engine.cases import Case
from thalweg.check.engine.flows import flows
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.repairs import Repair, candidates, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.sampler import Round, free_points
from thalweg.check.engine.trials import Outcome, Trial
from thalweg.check.engine.values import Array, Points
from thalweg.check.parse.tree import Clause, Node, minus, ordered
from thalweg.check.rules.evidence import Evidence, Kind
from units.text import Text

_MOST_RELATIONS = 10
_MOST_MATCHINGS = 16


class _InFlow(Trial):
    """A trial whose points are a flow's, under the text's names."""

    def __init__(self, values: dict[Node, Array], case: Case) -> None:
        super().__init__((), case.domain, case.symbols.logs)
        self.flow = free_points().but(values)

    def points(self, clauses: tuple[Clause, ...], claim: Clause, how: Round) -> Points:
        return self.flow


@dataclass(frozen=True)
class _Match:
    relation: Entry
    symbols: frozenset[Node]
    trial: Trial
    outcome: Outcome


def _is_named(relation: Entry, topic: Topic) -> bool:
    return relation.name in topic.authors | topic.subjects


def _matches(case: Case, strays: int) -> Iterator[_Match]:
    topic, names = case.here.topic, ordered(case.formula.unknowns)
    if not topic or not 1 < len(names) < 12 or not case.link.is_equation:
        return
    options = {name: topic.letters.get(name, []) for name in names}
    if sum(not found for found in options.values()) > strays:
        return
    offered = {ours for found in options.values() for ours in found}
    scores = {
        r: 2 * len(offered & set(r.example)) / len(r.example)
        + topic.kinship[r.name]
        + 3 * _is_named(r, topic)
        for r in entries()
        if len(offered & set(r.example)) >= min(2, len(r.example) / 2) > 0
        or (r.example and _is_named(r, topic))
    }
    for relation in sorted(scores, key=lambda r: -scores[r])[:_MOST_RELATIONS]:
        for flow in flows(relation):
            present = {name: [s for s in options[name] if s in flow][:3] for name in names}
            kept = [name for name in names if present[name]]
            chosen = (c for c in product(*map(present.__getitem__, kept)) if len(set(c)) == len(c))
            for ours in islice(chosen, _MOST_MATCHINGS * (len(kept) >= len(names) - strays)):
                trial = _InFlow({name: flow[s] for name, s in zip(kept, ours, strict=True)}, case)
                yield _Match(relation, frozenset(kept), trial, trial.run(case.formula))


def settle(case: Case) -> Evidence | None:
    """Of the first few relations in whose flows it is true, it names the simplest."""
    tried = _matches(case, strays=0) if len(case.formula.essential) > 1 else ()
    true = islice((match for match in tried if match.outcome.fit >= Fit.ROUNDED), 3)
    if not (match := min(true, key=lambda found: len(found.relation.example), default=None)):
        return None
    reason = Text("true in the flows of {relation}", "cierta en los flujos de {relation}")
    return Evidence(Kind.TRUE, reason.fill(relation=match.relation.name), (), match.outcome)


def charge(case: Case) -> Evidence | None:
    """One edit from a relation that the text is plainly about, and false in all its flows."""
    topic = case.here.topic
    if not topic or case.link.op != "=" or case.claim.earlier:
        return None
    found = list(_matches(case, strays=1))
    if any(m.outcome.fit > Fit.LOOSE or (m.outcome.fit and m.outcome.gap < 0.005) for m in found):
        return None
    for match in [m for m in found if m.outcome.fit and _is_about(m, case, topic)][:12]:
        if repair := _repair(case, match, topic):
            reason = Text(
                "it is false in the flows of {relation}", "es falsa en los flujos de {relation}"
            )
            reason = reason.fill(relation=match.relation.name)
            example = partial(match.trial.counterexample, case.formula, match.outcome)
            named = _is_named(match.relation, topic)
            return Evidence(
                Kind.NEAR_LAW, reason, (), match.outcome, repair, example, offered=named
            )
    return None


def _is_about(match: _Match, case: Case, topic: Topic) -> bool:
    relation = match.relation
    if relation.name in topic.shapes:
        return False
    plain = not (case.lead.other_case or case.is_rough) and relation.standing != "empirical"
    return _is_named(relation, topic) or (
        plain and len(match.symbols) > 2 and topic.kinship[relation.name] > 0
    )


def _repair(case: Case, match: _Match, topic: Topic) -> Repair | None:
    left, right = case.formula.link.sides
    if match.trial.run(Formula.of(left, minus(right))).fit >= Fit.ROUNDED:
        return None  # sections may be numbered the other way, or a difference turned round
    strays = case.formula.unknowns - match.symbols
    # Another coefficient on an empirical law, or on a whole side, may be for other units or shapes.
    tested = match.relation.standing != "empirical" and "sum" in case.link.features
    kinds = ["sign", "exponent", "inversion", "bracket", *["coefficient", "subscript"] * tested]
    if strays and (strays & topic.explained or len(match.symbols) < 4):
        return None
    edited = candidates(case, ("symbol", "subscript") if strays else kinds)
    for repair in verified(
        (r for r in edited if not r.formula.unknowns & strays), case, match.trial, match.outcome
    ):
        # Some authors call V²/(g y) the Froude number.
        squared = match.relation.standing == "definition" and repair.edit.result.text == "sqrt"
        if not squared and case.trial(()).run(repair.formula).fit < Fit.ROUNDED:
            return repair
    return None
