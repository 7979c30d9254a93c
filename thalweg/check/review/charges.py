"""Decides whether a claim that nothing supports is wrong, or only new.

A false equation is a slip if the text offers it as a consequence, and if what stands above it
either fixes its value or makes it true after a single edit.
"""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.latex.names import parts
from thalweg.check.review import doubts, trees
from thalweg.check.review.cases import Case, Offer
from thalweg.check.review.claims import Judgement
from thalweg.check.review.coincidences import has_idle_data, mixes_cases
from thalweg.check.review.excuses import is_excused, is_garbled, redefines, states_its_case
from thalweg.check.review.facts import Basis, Fact, bases, bundles, essential
from thalweg.check.review.identities import false_in_itself
from thalweg.check.review.integrals import order
from thalweg.check.review.lowering import Lowered
from thalweg.check.review.repairs import Repair, leaves
from thalweg.check.review.solutions import false_solution
from thalweg.check.review.support import Search
from thalweg.check.review.trials import Fit, features

_MOST_BASES = 12
_SCALINGS = ("coefficient", "factor", "omission")


def charge(case: Case) -> Judgement | None:
    found = false_in_itself(case)
    if found or not case.claim.equation.names:
        return found
    return _consequence(case) or false_solution(case) or _garbled(case) or _as_written(case)


def _as_written(case: Case) -> Judgement | None:
    """A slip such as a - a can cancel the very symbols by which its premises would be found."""
    if case.claim.names == case.claim.equation.names:
        return None
    return _consequence(Case(Search(replace(case.claim, literal=True), case.known), case.entries))


def _admissible(case: Case, basis: Basis) -> bool:
    """Its facts are at hand, sound, and not mere companions on the claim's own line."""
    cited = {fact.entry for fact in case.known.ledger.cited(case.entry)}
    sources = [fact.entry for fact in basis.facts if fact.entry]
    if any(fact.fault or fact.equation.unsure for fact in basis.facts):
        return False
    if case.entry in sources and not (case.claim.chained or case.claim.chain.implied):
        return False
    at_hand = {*case.above, *cited, case.entry}
    in_reach = all(
        f.entry in at_hand or not f.entry or f.value_of or f.entry.section is case.entry.section
        for f in basis.facts
    )
    return in_reach and (case.claim.chained or any(source in at_hand for source in sources))


def _consequence(case: Case) -> Judgement | None:
    if case.offer is Offer.PREMISE or case.cue.other or any(e.row.unread for e in case.above[:3]):
        return None
    tried = [b for b in case.search.bases if b.loose_ends < 3 and _admissible(case, b)]
    tried.sort(key=lambda basis: basis.cost + 1.5 * basis.loose_ends)
    closed = [b for b in tried if not b.loose_ends and not has_idle_data(case.claim, b.facts)]
    if near := [b for b in closed[:_MOST_BASES] if case.search.outcome(b.facts).fit is Fit.NEAR]:
        return _beyond_rounding(case, near[0])
    if any(case.search.is_a_root_of(b.facts[0]) for b in closed[:3] if len(b.facts) == 1):
        return None
    refuted = [b for b in closed[:_MOST_BASES] if case.search.outcome(b.facts).fit is Fit.FALSE]
    refuted = [b for b in refuted if not mixes_cases(b.facts, case.search.outcome(b.facts))]
    pinned = [basis for basis in refuted if _is_pinned(case, basis)]
    symbolic = [basis for basis in refuted if basis not in pinned]
    symbolic += [basis for basis in tried if basis.loose_ends][:_MOST_BASES]
    for basis in () if case.claim.is_rough else symbolic:
        if case.search.outcome(basis.facts).fit is Fit.FALSE and (repair := _slip(case, basis)):
            return case.wrong(basis.facts, repair)
    if not case.claim.is_rough and not refuted and (found := _undefined(case, closed)):
        return found
    pinned = [b for b in pinned if not doubts.of_rivals(case.claim, b.facts)]
    if pinned and _miscalculated(case, pinned[0]):
        return case.wrong(pinned[0].facts, case.numerical_repair(pinned[0].facts))
    if refuted and _only_rearranged(case, refuted[0]):
        return case.wrong(refuted[0].facts, None)
    return None


def _undefined(case: Case, closed: list[Basis]) -> Judgement | None:
    """A slip may divide by y - y, or take the root of what is always negative."""
    if features(case.claim.equation) & {"integral", "sum", "limit", "abs"}:
        return None
    for basis in closed[:3]:
        if case.search.outcome(basis.facts).is_undefined and (repair := _slip(case, basis)):
            return case.wrong(basis.facts, repair)
    return None


def _beyond_rounding(case: Case, basis: Basis) -> Judgement | None:
    """A small term may be quite wrong while the whole is nearly right."""
    if (
        case.claim.is_rough
        or case.cue.conditional
        or _is_pinned(case, basis)
        or not (repair := _slip(case, basis))
    ):
        return None
    edit = repair.edit
    slight = edit.kind == "coefficient" and edit.new[:1] == edit.old[:1]
    return None if slight or edit.kind == "factor" else case.wrong(basis.facts, repair)


def _is_pinned(case: Case, basis: Basis) -> bool:
    """Whether the premises leave the claim's symbols no freedom, so that any edit might fit by chance."""
    outcome = case.search.outcome(basis.facts)
    values = (outcome.state[name][outcome.points] for name in case.claim.names)
    return all(
        len({f"{x:.6g}" for x in found}) <= max(1, min(4, len(found) // 3)) for found in values
    )


def _slip(case: Case, basis: Basis) -> Repair | None:
    # A symbol that still stands in the formula was not replaced by its value.
    kept = any(f.value_of in case.claim.names and not doubts.is_a_constant(f) for f in basis.facts)
    if kept or doubts.of_data(case.claim, basis.facts, case.entries):
        return None
    guesses = {fact.guess for fact in basis.facts} - {""}
    if "renamed" in guesses and case.offer < Offer.CONCLUDED:
        return None
    for repair in case.verified(basis.facts, ("symbol", "omission") if basis.loose_ends else None):
        kind = repair.edit.kind
        if kind in ("symbol", "omission") and not case.may_swap(repair):
            continue
        if (kind == "omission" and guesses) or (kind == "factor" and "held" in guesses):
            continue
        if guesses and basis.loose_ends and not is_garbled(case, repair):
            continue
        if kind in _SCALINGS and doubts.of_a_variant(case.claim, basis.facts):
            return None
        if kind == "symbol" and not _is_at_hand(case, repair, basis):
            continue
        if kind == "symbol" and _cancels_a_symbol(case, repair):
            continue
        if case.search.trial(()).run(repair.equation).is_right:
            continue
        if basis.loose_ends and _is_pinned(case, basis):
            continue
        if kind == "factor" and case.offer is Offer.CONCLUDED and redefines(case):
            continue
        if case.offer is Offer.STATED and (kind == "factor" or redefines(case)):
            continue
        if case.offer is Offer.LISTED and redefines(case, but=case.above):
            continue
        repeats = any(
            _alike(repair.equation, fact.equation) and not fact.adapted for fact in case.search.near
        )
        if is_excused(case, basis, repair):
            if not (repeats or basis.loose_ends or case.suspicion):
                case.suspicion = basis.facts, repair
        elif (
            not repeats or (case.offer is Offer.WORKED and not case.claim.chained) or case.cue.cites
        ):
            return repair
    return None


def _cancels_a_symbol(case: Case, repair: Repair) -> bool:
    """An author does not write f/f, though terms may cancel once a derivative is worked out."""
    if order(repair.equation.names):
        return False
    idle = repair.equation.names - essential(repair.equation)
    return not idle.isdisjoint(essential(case.claim.equation) | {repair.edit.new})


def _is_at_hand(case: Case, repair: Repair, basis: Basis) -> bool:
    """Whether a swapped symbol is one that the eye could slip to, and not another use of the formula."""
    old, new = repair.edit.old, repair.edit.new
    if all(fact.entry is case.entry for fact in basis.facts):
        return False
    nearby = frozenset[str]().union(*(f.names for f in case.search.near if f.entry in case.above))
    unheard = old not in case.known.ledger.by_symbol and old not in case.known.ledger.values
    twice = old in repair.equation.names or parts(old)[0] == parts(new)[0]
    return (
        twice
        or unheard
        or any({old, new} <= names for names in (nearby, *(f.names for f in basis.facts)))
    )


def _miscalculated(case: Case, basis: Basis) -> bool:
    claim, names = case.claim, case.claim.names
    outcome = case.search.outcome(basis.facts)
    if doubts.of_data(claim, basis.facts, case.entries) or (
        claim.chained and claim.equation.right.text == "0"
    ):
        return False
    if claim.is_rough and (outcome.error < 0.06 or claim.link.op != "≈"):
        return False
    if claim.chained and _is_evaluated_again(case, basis):
        return False
    if claim.chained:
        return not (case.cue.conditional and trees.lone_number(claim.link.right) and case.cue.given)
    if (
        (case.cue.conditional and not states_its_case(case, basis))
        or (case.cue.reasoned and case.offer < Offer.CONCLUDED)
        or (claim.is_assignment and all(fact.value_of for fact in basis.facts))
    ):
        return False
    renewed = any(
        name in case.known.ledger.values for name in names if name == claim.link.left.text
    )
    if case.offer >= Offer.CONCLUDED:
        return not renewed or case.offer is Offer.WORKED or claim.chain.implied
    finished = any(doubts.is_solved(entry, names) for entry in case.above[:1])
    return not (renewed or finished) and doubts.is_being_solved(case.entry, case.entries, names)


def _is_evaluated_again(case: Case, basis: Basis) -> bool:
    """Whether these data have given the chain's subject its value already, so that this line has others."""
    earlier = case.known.ledger.values.get(case.claim.chain.links[0].left.text, [])
    data = [fact.entry.place for fact in basis.facts if fact.entry and len(fact.names) == 1]
    done = [fact.entry.place for fact in earlier if fact.entry and fact.entry is not case.entry]
    return bool(data and done) and max(done) >= max(data)


def _only_rearranged(case: Case, basis: Basis) -> bool:
    """The text says that it did algebra on the line above, and nothing else could be meant."""
    last = case.last_display
    lead = case.above[: case.above.index(last) + 1] if last else []
    sources = {fact.entry for fact in basis.facts}
    cautious = (
        case.cue.conditional
        or case.cue.reasoned
        or case.claim.is_rough
        or case.cue.law
        or case.cue.cites
        or doubts.of_small_terms(basis.facts)
        or any(fact.guess for fact in basis.facts)
    )
    return (
        case.cue.rearranged
        and not (cautious or case.claim.chained or case.cue.given)
        and last in sources
        and sources == set(lead)
        and not _is_pinned(case, basis)
    )


def _garbled(case: Case) -> Judgement | None:
    """A cited formula with its constants put in, which shows every one of them and is false."""
    constants = {text for text in doubts.numbers_in(case.claim.equation) if len(text) > 4}
    cited = case.known.ledger.cited(case.entry)
    if len(constants) < 3 or not cited or case.claim.is_rough:
        return None
    costs = bundles(case.claim.equation, case.search.near, case.known.context)
    subject = case.claim.link.left.text
    if subject and subject not in case.known.ledger.by_symbol:
        kin = sorted({n for fact in cited for n in fact.names if parts(n)[0] == parts(subject)[0]})
        costs |= {(Fact(Lowered(trees.name(subject), trees.name(n)), None),): 0.5 for n in kin}
    found = [b.facts for b in bases(case.claim.names, costs) if not b.loose_ends]
    if any(case.search.outcome(facts).fit > Fit.FALSE for facts in found[:_MOST_BASES]):
        return None
    for facts in found:
        values = {
            text for fact in facts if fact.value_of for text in doubts.numbers_in(fact.equation)
        }
        if constants <= values and case.search.outcome(facts).fit is Fit.FALSE:
            return case.wrong(facts, None)
    return None


def _alike(one: Lowered, other: Lowered) -> bool:
    """Whether two equations are written the same, but for their order and signs."""

    def outline(equation: Lowered) -> list[list[str]]:
        sides = equation.left, equation.right
        return sorted([leaf for leaf in leaves(side) if leaf not in ("-", "/")] for side in sides)

    solved = one.left.kind == "name" and "name" not in (other.left.kind, other.right.kind)
    return outline(one) == outline(other) and not solved
