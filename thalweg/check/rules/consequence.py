"""A line that follows from earlier lines of its scope, or that they refute."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice

from derive.verdicts import GIVEN
from thalweg.check.bind.statements import Role
from thalweg.check.engine.adaptations import dropped
from thalweg.check.engine.bases import Basis
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.edits import KINDS, summands
from thalweg.check.engine.pairs import pairs
from thalweg.check.engine.repairs import Repair, candidates, collapses, recomputed, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.sampler import essential
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.names import parts
from thalweg.check.parse.tree import UNKNOWNS, Node, is_zero, lone_number
from thalweg.check.rules.evidence import Evidence, Kind, confirmed, fails, listed, refuted, sources
from units.text import Text

_MOST_PREMISES = 4
_MOST_CLOSED = 6
_MOST_REPAIRED = 4
_MOST_MOVED = 4
_INTRICATE = 11
_LARGE = ("operator", "swap", "term", "pair")
_OF_SYMBOLS = ("subscript", "symbol", "omission", "term")
_PLAIN = ("sign", "exponent", "inversion")


def settle(case: Case) -> Evidence | None:
    formula = case.formula
    if not formula.unknowns or (formula.link.op == "~"):
        return None
    facts = case.support() or case.support(least=Fit.NEAR)
    if not facts and case.is_rough:
        return _neglected(case)
    if not facts or not (case.link.is_equation or case.outcome(facts).is_numeric):
        return None
    repeats = (
        formula.value_of
        and len(facts) == 1
        and facts[0].value_of
        and (facts[0].is_zero or not facts[0].worked)
        and not facts[0].adapted
    )
    foreign = not all(case.ledger.is_local(fact, case.here) for fact in facts)
    by_chance = any(fact.value_of and fact.parents for fact in facts) and not formula.value_of
    if repeats or (
        case.role is Role.GIVEN
        and not case.lead.cites
        and ((foreign and case.lead.supposes) or by_chance)
    ):
        return Evidence(Kind.DATA, GIVEN)
    return confirmed(case, facts)


def _shortened(case: Case) -> list[Facts]:
    """The lines at hand, each without the terms that the claim may have left out."""
    at_hand = {
        *[s for s in case.above if s.shown][:2],
        *(f.source for f in case.ledger.cited(case.here)),
    }
    whole = (f for f in case.near if f.source in at_hand and _is_admissible(case, (f,)))
    found = (dropped(f, case.formula) for f in whole if len(f.formula.options) == 1)
    return [(fact,) for fact in found if fact and len(fact.unknowns) > 1 and case.link.is_equation][
        :3
    ]


def _neglected(case: Case) -> Evidence | None:
    for facts in _shortened(case):
        if case.outcome(facts).fit is Fit.EXACT and not case.outcome(facts).only:
            reason = Text(
                "it is {places} {how}, which its words neglect",
                "es {places} {how}, que sus palabras desprecian",
            )
            return Evidence(
                Kind.CLOSE,
                reason.fill(places=listed(facts, case.here), how=facts[0].assumes),
                facts,
            )
    return None


def _is_admissible(case: Case, facts: Facts) -> bool:
    """They are sound and sure, of this scope or cited, and one of them is at hand."""
    cited = {fact.source for fact in case.ledger.cited(case.here)}
    named = (
        frozenset[Node]().union(*(side.unknowns for side in case.claim.earlier[:1]))
        - case.formula.unknowns
    )
    for fact in facts:
        guessed = fact.adapted in ("renamed", "held") and case.role is not Role.CONSEQUENCE
        # A link is not refuted through what its own chain began by naming.
        own = fact.source is case.here and not fact.value_of and not case.claim.chain.implied
        if fact.fault or fact.unsure or guessed or own or fact.unknowns & named:
            return False
        if not all(
            s in cited
            or s.scope is case.here.scope
            or (fact.value_of and s.scope.contains(case.here.scope))
            for s in fact.sources
        ):
            return False
    if sum(not fact.value_of for fact in facts) > _MOST_PREMISES:
        return False
    at_hand = {*case.above, *cited, case.here}
    restated = any(f.adapted == "condition" for f in facts)
    return bool(case.claim.earlier) or any(fact.sources & at_hand for fact in facts) or restated


def _failure(case: Case, facts: Facts) -> Outcome | None:
    outcome = case.outcome(facts)
    if case.trades_a_root(facts):
        lanes = outcome.points.valid & ~outcome.lanes
        return replace(outcome, fit=Fit.FALSE, lanes=lanes, gap=1.0, only="")
    return outcome if fails(outcome) and case.is_coherent(facts) else None


def charge(case: Case) -> Evidence | None:
    return case.noted("consequence", lambda: _charge(case))


def _charge(case: Case) -> Evidence | None:
    """A slip such as s/s can cancel the very symbols by which its premises would be found."""
    if not case.formula.unknowns or not (case.here.shown or case.role is Role.CONSEQUENCE):
        return None
    if case.formula.opaque:
        return _plain_slip(
            case, [b for b in case.bases if _is_admissible(case, b.facts)], Kind.REPAIRED
        )
    found = _refutation(case)
    if not found and case.role is not Role.GIVEN and case.here.shown:
        distant = [b for b in case.bases if _is_distant(case, b.facts)]
        found = _plain_slip(case, distant, Kind.STRAINED) or _misplaced(case)
    if (
        (not found or not found.repair)
        and case.unknowns != case.formula.unknowns
        and case.role is not Role.GIVEN
    ):
        literal = _refutation(case.but(literal=True))
        return literal if literal and literal.repair else found
    return found


def _is_distant(case: Case, facts: Facts) -> bool:
    """They are sound general lines that are not at hand, and the claim is too intricate to be near
    them by chance."""
    sound = not any(
        f.fault or f.unsure or f.is_plain or f.adapted or f.source is case.here for f in facts
    )
    intricate = case.link.gap.size > _INTRICATE and len(case.formula.essential) > 2
    return sound and intricate and len(facts) < 3 and not _is_admissible(case, facts)


def _plain_slip(case: Case, bases: Sequence[Basis], kind: Kind) -> Evidence | None:
    """One that leaves alone what cannot be evaluated."""
    for facts in [b.facts for b in bases if b.loose_ends <= (kind is Kind.REPAIRED)][
        : 3 * case.link.is_equation
    ]:
        outcome = _failure(case, facts)
        if outcome and not _is_fixed(case, outcome):
            near = ("omission", "factor") * (kind is Kind.REPAIRED)
            repair = _slip(case, facts, outcome, (*_PLAIN, "coefficient", *near))
            if repair and repair.formula.opaque_parts == case.formula.opaque_parts:
                return refuted(case, facts, repair, kind, outcome)
    return None


def _misplaced(case: Case) -> Evidence | None:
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
        if facts and _is_admissible(case, facts) and (failed := _failure(case, facts)):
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
    by = {x for node in case.link.walk() if node.kind == "derivative" for x in node.args[1:]}
    edit = repair.edit
    plausible = edit.kind == "swap" or edit.new in kin or (edit.old in by and edit.new in variables)
    return (
        plausible
        and bool(gone & strays)
        and len(repair.formula.unknowns) == len(case.formula.unknowns)
    )


def _refutation(case: Case) -> Evidence | None:
    tried = [b for b in case.bases if b.loose_ends < 3 and _is_admissible(case, b.facts)]
    tried.sort(key=lambda basis: basis.cost + 1.5 * basis.loose_ends)
    closed = [basis.facts for basis in tried if not basis.loose_ends][:_MOST_CLOSED]
    failed = {facts: outcome for facts in closed if (outcome := _failure(case, facts))}
    fixed = [facts for facts in failed if _is_fixed(case, failed[facts])]
    general = [facts for facts in failed if facts not in fixed and not _has_idle_data(case, facts)]
    loose = [basis.facts for basis in tried if basis.loose_ends][:3]
    for facts in (*general[:_MOST_REPAIRED], *loose) if case.link.is_equation else ():
        conditions = [f.sources for f in facts if f.adapted == "condition"]
        if case.role is Role.GIVEN and not conditions and (len(facts) > 1 or facts in loose):
            continue
        if (
            any(f.is_data and not f.is_zero for f in facts)
            and lone_number(case.link.right)
            and not is_zero(case.link.right)
        ):
            continue  # a result is redone, and the formula for it left alone
        outcome = failed.get(facts) or _failure(case, facts)
        if (
            outcome
            and not _is_fixed(case, outcome)
            and (repair := _slip(case, facts, outcome, _OF_SYMBOLS if facts in loose else KINDS))
        ):
            restated = any(found.intersection(case.here.stated) for found in conditions)
            offered = restated and repair.edit.kind != "omission"
            large = repair.edit.kind in _LARGE and not case.claim.earlier
            found = refuted(case, facts, repair, Kind.STRAINED if large else None, outcome)
            return replace(found, offered=offered)
    for facts in _shortened(case) if case.role is not Role.GIVEN else ():
        if (outcome := _failure(case, facts)) and (repair := _slip(case, facts, outcome, _PLAIN)):
            return refuted(case, facts, repair, failed=outcome)
    if fixed and (found := _miscalculated(case, fixed[0], failed[fixed[0]])):
        return found
    printed = {side for facts in general[:1] for f in facts for side in f.formula.link.sides}
    if not all(s.unknowns or is_zero(s) or s in printed for s in case.formula.link.sides):
        return None  # a new number that the premises do not fix comes from data that we lack
    # With no repair, only the lines that the text points to can refute it.
    pointed = {fact.source for fact in case.ledger.cited(case.here)} or {
        *[s for s in case.above if s.shown][:1]
    }
    for facts in general[: case.link.is_equation]:
        if (
            pointed
            and pointed <= set(sources(facts))
            and not any(f.adapted for f in facts[facts[0].adapted == "at a point" :])
        ):
            return refuted(case, facts, None, failed=failed[facts])
    return None


def _is_fixed(case: Case, outcome: Outcome) -> bool:
    return outcome.is_numeric or all(map(outcome.is_fixed, case.formula.essential))


def _has_idle_data(case: Case, facts: Facts) -> bool:
    """Whether an example's number is put in for a symbol that a general line keeps."""
    printed = any(node.kind == "number" and len(node.text) > 1 for node in case.link.walk())
    return not printed and any(fact.value_of in case.formula.unknowns for fact in facts)


def _miscalculated(case: Case, facts: Facts, failed: Outcome) -> Evidence | None:
    """The premises fix its symbols, so that any edit might fit by chance, but a result can be redone."""
    left, right = case.link.sides
    renewed = bool(case.formula.value_of) and all(
        fact.value_of and not fact.adapted for fact in facts
    )
    # Data that have given the subject its value already are not the data of this line.
    head = case.claim.earlier[0] if case.claim.earlier else left
    done = [
        f.source.place
        for f in case.ledger.values.get(head, ())
        if f.source and f.source is not case.here and f.worked
    ]
    data = [f.source.place for f in facts if f.source and f.is_data and f.source is not case.here]
    renewed |= bool(done and data) and max(done) >= max(data)
    if renewed or (left.unknowns and right.unknowns and any(fact.value_of for fact in facts)):
        return None
    # What is set to zero may be a condition, for other data or for a stationary point.
    several = len(case.formula.unknowns) > 1
    if is_zero(right) and any((several and f.value_of) or f.adapted for f in facts):
        return None
    repair = None
    if len(facts) == 1 and not facts[0].value_of and not case.formula.value_of:
        repair = next(verified(candidates(case, ["sign"]), case, case.trial(facts), failed), None)
    to_solve = is_zero(right) and left.kind not in UNKNOWNS
    if not (repair or to_solve) and any(map(lone_number, case.link.sides)):
        repair = recomputed(case, case.trial(facts), failed)
    return refuted(case, facts, repair, failed=failed)


def _slip(case: Case, facts: Facts, failed: Outcome, kinds: Sequence[str]) -> Repair | None:
    theirs = frozenset[Node]().union(*(u.symbols for fact in facts for u in fact.unknowns))
    lost = [term for fact in facts if fact.stated for term in summands(fact.stated)][:12]
    single = verified(candidates(case, kinds, theirs, lost), case, case.trial(facts), failed)
    double = pairs(case, case.trial(facts), failed) if "pair" in kinds and len(facts) < 3 else ()
    for repair in chain(single, double):
        edit, link = repair.edit, repair.formula.link
        if case.trial(()).run(repair.formula).fit >= Fit.ROUNDED:
            continue
        if edit.kind in _LARGE and not _is_a_step(case, facts, repair):
            continue
        if link.unknowns - essential(link) - (case.formula.unknowns - case.formula.essential):
            continue
        if any(fact.is_zero and fact.value_of is edit.new for fact in facts):
            continue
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
