"""Whether the words before an equation could account for the edit that would make it follow.

A formula for another case is often one edit from a consequence of the lines above: a sign for a
convex bed, a 2 for a bubble. A changed power, or a bracket left out, is seldom such a formula.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from thalweg.check.review.cases import Case, Offer
from thalweg.check.review.entries import Entry
from thalweg.check.review.facts import Basis, essential
from thalweg.check.review.floats import State, value
from thalweg.check.review.repairs import Repair, leaves
from thalweg.check.review.scenes import Scene


def is_excused(case: Case, basis: Basis, repair: Repair) -> bool:
    cue, kind = case.cue, repair.edit.kind
    if is_garbled(case, repair) and (cue.placed or not cue.conditional):
        return False
    stationary = any(fact.guess == "stationary" for fact in basis.facts)
    if cue.reasoned and not stationary and _has_a_reason(case, kind):
        return True
    if stationary or states_its_case(case, basis):
        return False
    prepared = not basis.loose_ends and any(fact.entry in case.lead for fact in basis.facts)
    if prepared and _is_no_variant(case, repair):
        return False
    scene = Scene.SAME if case.offer is Offer.WORKED else cue.scene
    if cue.conditional:
        if basis.loose_ends or redefines(case):
            return True
        if case.offer is Offer.WORKED and cue.placed:
            return False
        scene = max(scene, Scene.NAMED if cue.placed else Scene.NEW)
    if scene is Scene.NEW:
        fresh = not (basis.loose_ends or _is_given_in(case, case.entry.section.entries))
        return not (fresh and _is_no_variant(case, repair))
    if scene is Scene.QUALIFIED and not cue.follows and _only_scales(case, repair):
        return True
    if scene is not Scene.SAME:
        last = [case.last_display] if case.last_display else []
        fresh = not _is_given_in(case, case.lead if prepared else [*case.lead, *last])
        return not (cue.follows or fresh or _is_no_variant(case, repair))
    return False


def states_its_case(case: Case, basis: Basis) -> bool:
    """A condition set in words is taken to be the one that the formulas among them state."""
    lead = case.lead[:1] if case.cue.states else case.lead if case.cue.substitutes else []
    return any(fact.entry in lead for fact in basis.facts)


def redefines(case: Case, but: Sequence[Entry] = ()) -> bool:
    """Whether the same symbol was given before in terms of the same others."""
    subject = case.claim.equation.left
    return subject.kind == "name" and any(
        fact.equation.left.text == subject.text and fact.names == case.claim.names
        for fact in case.search.near
        if fact.entry not in but
    )


def _has_a_reason(case: Case, kind: str) -> bool:
    """Whether a reason given in words could account for an edit of this kind."""
    if kind in ("exponent", "bracket") or case.offer is Offer.WORKED:
        return kind == "factor"
    return kind in ("factor", "symbol") or case.offer < Offer.CONCLUDED or redefines(case)


def is_garbled(case: Case, repair: Repair) -> bool:
    """Whether the symbol to be replaced cancels out, or is given in terms of itself."""
    equation, old = case.claim.equation, repair.edit.old
    circular = equation.left.text == old and old in equation.right.names
    return repair.edit.kind == "symbol" and (
        circular or old in equation.names - essential(equation)
    )


def _is_given_in(case: Case, entries: Sequence[Entry]) -> bool:
    """Whether one of them has a formula for the claim's left side already."""
    subject = leaves(case.claim.equation.left)
    return any(
        leaves(fact.equation.left) == subject and not fact.value_of and fact.entry in entries
        for fact in case.search.near
    )


def _only_scales(case: Case, repair: Repair) -> bool:
    printed, mended = case.claim.equation, repair.equation
    ratio = value(printed.right, State()) / value(mended.right, State())
    ratio = np.atleast_1d(ratio * value(mended.left, State()) / value(printed.left, State()))
    known = ratio[np.isfinite(ratio)]
    return bool(known.size and np.ptp(known) < 1e-9 * abs(known[0]))


def _is_no_variant(case: Case, repair: Repair) -> bool:
    """Whether it mends a bracket, or a power other than by turning a fraction over."""
    link, edit = case.claim.link, repair.edit
    before, after = (
        [leaf for leaf in leaves(side) if leaf not in ("/", "-", "frac")]
        for side in (link.left if repair.on_left else link.right, edit.result)
    )
    return edit.kind == "bracket" or (
        edit.kind == "exponent" and before != after and not repair.raises_a_number
    )
