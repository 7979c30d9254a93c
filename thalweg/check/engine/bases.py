"""The sets of facts on which a claim might rest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from thalweg.check.engine.adaptations import Bundle
from thalweg.check.engine.ledger import Fact
from thalweg.check.parse.tree import Node, ordered

_BEAM = 20
_DEEPEST = 6


@dataclass(frozen=True)
class Basis:
    """Premises to try, and how many unknowns stand in only one of them and the claim."""

    facts: tuple[Fact, ...]
    loose_ends: int
    cost: float


def bases(unknowns: frozenset[Node], costs: Mapping[Bundle, float]) -> list[Basis]:
    """A beam search for sets with few loose ends, since a premise with one constrains nothing."""
    options = [(b, cost, [fact.unknowns for fact in b]) for b, cost in costs.items() if b[0].unknowns]
    if len(unknowns.difference(*(group for *_, groups in options for group in groups))) > 2:
        return []
    values = {b[0].value_of: b[0] for b in reversed(list(costs)) if b[0].value_of and not (b[0].adapted or b[0].fault)}
    valued = frozenset(values)
    found: dict[frozenset[Fact], Basis] = {}
    beam: list[tuple[float, tuple[Fact, ...], frozenset[Node], frozenset[Node]]]
    beam = [(0.0, (), unknowns, unknowns)]
    seen: set[frozenset[Fact]] = set()
    for _ in range(_DEEPEST):
        grown = []
        for cost, facts, met, loose in beam:
            for bundle, price, groups in options:
                if (loose or met).isdisjoint(groups[0]) or bundle[0] in facts:
                    continue
                if (key := frozenset(facts + bundle)) not in seen:
                    seen.add(key)
                    wider, ends = met, loose
                    for group in groups:
                        wider, ends = wider | group, (ends - group) | (group - wider)
                    grown.append((cost + price, facts + bundle, wider, ends))
        grown.sort(key=lambda s: s[0] + 1.6 * len(s[3] - valued) + 0.5 * len(s[3] & valued))
        beam = [state for state in grown[: 3 * _BEAM] if _independent(state[1])][:_BEAM]
        closed = [state for state in grown if not state[3]][: 3 * _BEAM]
        for cost, facts, met, loose in [*beam, *(s for s in closed if _independent(s[1]))]:
            found.setdefault(frozenset(facts), Basis(facts, len(loose), cost))
            filled = tuple(values[u] for u in ordered((met & valued) - {f.subject for f in facts}))
            if loose and filled:
                ends = loose - {fact.value_of for fact in filled}
                found.setdefault(frozenset(facts + filled), Basis(facts + filled, len(ends), cost + 0.5 * len(filled)))
    return sorted(found.values(), key=lambda basis: basis.cost + 2.5 * basis.loose_ends)


def _independent(facts: Sequence[Fact]) -> bool:
    """No more facts than unknowns, and none beside its parents or another form of itself."""
    for fact in facts:
        others = [other for other in facts if other is not fact]
        if sum(other.unknowns <= fact.unknowns for other in others) >= len(fact.unknowns):
            return False
        if fact.parents and not fact.adapted and all(parent in facts for parent in fact.parents):
            return False
        for other in others:
            same = other.source is fact.source
            if same and (other.fault is not fact.fault or (fact.written and other.written == fact.written)):
                return False
            rival = fact.adapted in ("condition", "held", "written out", "renamed", "stationary")
            if rival and fact.parents[0] in (other, *other.parents[: bool(other.adapted == fact.adapted)]):
                return False
    return True
