"""The sets of facts on which a claim might rest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from heapq import nsmallest

from thalweg.check.engine.adaptations import Bundle
from thalweg.check.engine.ledger import Fact
from thalweg.check.parse.tree import Node, ordered

_BEAM = 16
_DEEPEST = 6


@dataclass(frozen=True)
class Basis:
    """Premises to try, and how many unknowns stand in only one of them and the claim."""

    facts: tuple[Fact, ...]
    loose_ends: int
    cost: float


def _useful(unknowns: frozenset[Node], costs: Mapping[Bundle, float]) -> list[Bundle]:
    """Without those that have two unknowns which nothing else could tie down."""
    kept = [bundle for bundle in costs if bundle[0].unknowns]
    for _ in range(3):
        uses = Counter(u for bundle in kept for fact in bundle for u in fact.unknowns)
        uses.update(unknowns)
        kept = [b for b in kept if sum(uses[u] == 1 for u in b[0].unknowns) < 2]
    return kept


def bases(unknowns: frozenset[Node], costs: Mapping[Bundle, float], wide: bool) -> list[Basis]:
    """A beam search for sets with few loose ends, since a premise with one constrains nothing.

    Sets of unknowns and of bundles are the bits of integers.
    """
    kept = _useful(unknowns, costs)
    theirs = frozenset[Node]().union(*(fact.unknowns for bundle in kept for fact in bundle))
    if len(unknowns - theirs) > 1:
        return []
    bits = {unknown: 1 << place for place, unknown in enumerate(ordered(theirs | unknowns))}

    def mask(found: frozenset[Node]) -> int:
        return sum(map(bits.__getitem__, found))

    options = [(1 << n, b, costs[b], [mask(f.unknowns) for f in b]) for n, b in enumerate(kept)]
    values = {
        f.value_of: f for f, *_ in reversed(kept) if f.value_of and not (f.adapted or f.fault)
    }
    valued, own = mask(frozenset(values)), mask(unknowns)
    width = _BEAM if wide else _BEAM // 2
    found: dict[frozenset[Fact], Basis] = {}
    beam: list[tuple[float, float, int, Bundle, int, int]] = [(0.0, 0.0, 0, (), own, own)]
    seen: set[int] = set()
    for _ in range(_DEEPEST):
        grown = []
        for _, cost, chosen, facts, met, loose in beam:
            for bit, bundle, price, groups in options:
                if (loose or met) & groups[0] and not chosen & bit and chosen | bit not in seen:
                    seen.add(chosen | bit)
                    wider, ends = met, loose
                    for group in groups:
                        wider, ends = wider | group, (ends & ~group) | (group & ~wider)
                    rank = (
                        cost
                        + price
                        + 1.6 * (ends & ~valued).bit_count()
                        + 0.5 * (ends & valued).bit_count()
                    )
                    grown.append((rank, cost + price, chosen | bit, facts + bundle, wider, ends))
        best = nsmallest(3 * width, grown, key=lambda state: state[:3])
        best = [state for state in best if _independent(state[3])]
        beam = [state for state in best if state[5] or len(state[3]) < 3][:width]
        for _, cost, _, facts, met, loose in best:
            found.setdefault(frozenset(facts), Basis(facts, loose.bit_count(), cost))
            if loose & valued:
                settled = {fact.subject for fact in facts}
                filled = tuple(f for u, f in values.items() if bits[u] & met and u not in settled)
                ends = loose & ~mask(frozenset(u for u, f in values.items() if f in filled))
                basis = Basis(facts + filled, ends.bit_count(), cost + 0.5 * len(filled))
                found.setdefault(frozenset(basis.facts), basis)
    return sorted(found.values(), key=lambda basis: basis.cost + 2.5 * basis.loose_ends)


def _independent(facts: Sequence[Fact]) -> bool:
    """No more facts than unknowns, and none beside its parents or another form of itself."""
    last = facts[-1]
    for fact in facts:
        if last.unknowns <= fact.unknowns and sum(f.unknowns <= fact.unknowns for f in facts) > len(
            fact.unknowns
        ):
            return False
        if fact.parents and not fact.adapted and all(parent in facts for parent in fact.parents):
            return False
        if fact is not last and (_excludes(fact, last) or _excludes(last, fact)):
            return False
    return True


def _excludes(fact: Fact, other: Fact) -> bool:
    if other.source is fact.source and (
        other.fault is not fact.fault or (fact.written and other.written == fact.written)
    ):
        return True
    rival = fact.adapted in ("condition", "worded", "held", "written out", "renamed", "stationary")
    return rival and fact.parents[0] in (other, *other.parents[: other.adapted == fact.adapted])
