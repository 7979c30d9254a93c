"""Finds the slip by which a line fails to follow from its premises, if an author could have made it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain, islice

from thalweg.check.bind.statements import Role
from thalweg.check.engine.bases import Basis
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.edits import summands
from thalweg.check.engine.pairs import pairs
from thalweg.check.engine.repairs import Repair, candidates, collapses, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.sampler import essential
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.names import parts
from thalweg.check.parse.tree import Node
from thalweg.check.rules.evidence import Evidence, Kind, refuted
from thalweg.check.rules.premises import failure, is_admissible, is_fixed

PLAIN = ("sign", "exponent", "inversion")
LARGE = ("operator", "swap", "term", "pair")
_MOST_MOVED = 4


def slip(case: Case, facts: Facts, failed: Outcome, kinds: Sequence[str]) -> Repair | None:
    theirs = frozenset[Node]().union(*(u.symbols for fact in facts for u in fact.unknowns))
    lost = [term for fact in facts if fact.stated for term in summands(fact.stated)][:12]
    edited = candidates(case, kinds, theirs, lost, fits=_ties_up(case, facts))
    single = verified(edited, case, case.trial(facts), failed)
    double = pairs(case, case.trial(facts), failed) if "pair" in kinds and len(facts) < 3 else ()
    for repair in chain(single, double):
        edit, link = repair.edit, repair.formula.link
        if case.trial(()).run(repair.formula).fit >= Fit.ROUNDED:
            continue
        if edit.kind in LARGE and not _is_a_step(case, facts, repair):
            continue
        if link.unknowns - essential(link) - (case.formula.unknowns - case.formula.essential):
            continue
        if edit.new in failed.points.values and not failed.at(edit.new).any():
            continue  # a factor that the premises make zero mends anything
        # An author does not give a symbol in terms of itself.
        if edit.new in (case.link.left, *case.claim.earlier[:1]) and not repair.on_left:
            continue
        if edit.kind in ("subscript", "symbol", "omission") and edit.old:
            subject = (
                repair.on_left
                and case.link.left is edit.old
                and edit.old not in case.link.right.symbols
            )
            if subject or (
                _are_kin(edit.old, edit.new, edit.old in theirs)
                if edit.new
                else edit.old not in theirs
            ):
                continue
        return repair
    return None


def _ties_up(case: Case, facts: Facts) -> Callable[[frozenset[Node]], bool] | None:
    """Whether a line of some symbols leaves no loose end with the premises, as one that follows must."""
    own = frozenset[Node]().union(*(unknown.symbols for unknown in case.formula.essential))
    if own != case.link.gap.symbols or any(fact.value_of for fact in facts):
        return None
    uses = Counter(s for f in facts for s in {s for u in f.unknowns for s in u.symbols})
    once = {u for fact in facts for u in fact.unknowns if uses[u] == 1}
    return lambda symbols: once <= symbols <= uses.keys()


def _is_a_step(case: Case, facts: Facts, repair: Repair) -> bool:
    """A large repair counts only in plain algebra. With words, a term may be dropped or brought in."""
    if repair.edit.old and not case.link.gap.symbols <= repair.link.gap.symbols:
        return False
    same = repair.link.gap.symbols == case.link.gap.symbols
    bare = bool(case.claim.earlier) or case.lead.inherited
    worked = case.role is Role.CONSEQUENCE and not (case.lead.condition or case.is_rough)
    plain = not any(fact.adapted in ("subscripted", "renamed", "held") for fact in facts)
    return plain and (bare or same or (worked and bool(repair.edit.new)))


def _are_kin(old: Node, new: Node, met: bool) -> bool:
    """Whether an author might write one symbol for the other on purpose, as y for y₁."""
    (stem, index, primes), (other, second, marks) = parts(old.text), parts(new.text)
    if stem == other:
        distinct = index and second and (met or (index + second).isdigit())
        return not distinct or primes != marks
    return stem.startswith(other + "^") or (
        not met and (stem.lower() in other.lower() or other.lower() in stem.lower())
    )


def plain_slip(case: Case, bases: Sequence[Basis], kind: Kind) -> Evidence | None:
    """One that leaves alone what cannot be evaluated."""
    for facts in [b.facts for b in bases if b.loose_ends <= (kind is Kind.REPAIRED)][
        : 2 * case.link.is_equation
    ]:
        outcome = failure(case, facts)
        if outcome and not is_fixed(case, outcome):
            near = ("omission", "factor") * (kind is Kind.REPAIRED)
            repair = slip(case, facts, outcome, (*PLAIN, "coefficient", *near))
            if repair and repair.formula.opaque_parts == case.formula.opaque_parts:
                return refuted(case, facts, repair, kind, outcome)
    return None


def misplaced(case: Case) -> Evidence | None:
    """It has one derivative or index that nothing above has, and follows once that is changed."""
    known = frozenset[Node]().union(*(fact.formula.unknowns for fact in case.near))
    names = frozenset[Node]().union(*(unknown.symbols for unknown in known))
    strays = {s for s in case.link.gap.symbols - names if s is not case.link.left}
    strays |= {u for u in case.formula.unknowns - known if u.kind == "rate" and not strays}
    if not 0 < len(strays) < 3 or len(case.formula.unknowns) < 2 or not case.link.is_equation:
        return None
    variables = {x for u in known if u.kind == "rate" for x in u.args[1:]}
    kin = {s for s in names if any(_are_neighbours(s, stray) for stray in strays)}
    edited = (
        r
        for r in candidates(case, ("subscript", "symbol", "swap"), variables | kin)
        if _moves(case, r, strays, variables, kin) and not collapses(case.link, r.link)
    )
    for repair in islice(edited, _MOST_MOVED):
        facts = case.but(clause=(repair.link,)).support()
        if facts and is_admissible(case, facts) and (failed := failure(case, facts)):
            return refuted(case, facts, repair, Kind.STRAINED, failed)
    return None


def _are_neighbours(one: Node, other: Node) -> bool:
    """Whether they are one letter at two points of a grid."""
    return one.kind == other.kind == "symbol" and one.text.replace("+", "-") == other.text.replace(
        "+", "-"
    )


def _moves(
    case: Case, repair: Repair, strays: set[Node], variables: set[Node], kin: set[Node]
) -> bool:
    gone = (
        (case.formula.unknowns | case.link.gap.symbols)
        - repair.formula.unknowns
        - repair.link.gap.symbols
    )
    by, edit = case.link.variables, repair.edit
    plausible = edit.kind == "swap" or edit.new in kin or (edit.old in by and edit.new in variables)
    return (
        plausible
        and bool(gone & strays)
        and len(repair.formula.unknowns) == len(case.formula.unknowns)
    )
