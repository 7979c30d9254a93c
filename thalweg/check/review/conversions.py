"""Changes of units that an author makes without saying so."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from thalweg.check.review.claims import Claim
from thalweg.check.review.entries import Entry
from thalweg.check.review.facts import Fact
from thalweg.check.review.trials import features, has_unit

_TIMED = re.compile(r"\b(?:min|hour|hora|rpm|kWh)|[/{ ]h\b")
_CONVERSIONS = (1, 6, 3.6, 1 / 6, 1 / 3.6)
_CUSTOMARY = re.compile(r"[{ ~](?:in|ft|gpm|gal|cfs|psi|psf|mph|mi|hp|lbf?|mgd|acres?)\b[^{}]*\}")
_FEET = re.compile(r"\b(?:ft|feet|foot|inch(?:es)?|cfs|gpm|psi|pulgadas?)\b")
_FOOT_POUND = [
    0.3048**power * other
    for power in range(-3, 4)
    for other in (1, 4.44822, 12, 1 / 12, 144, 1 / 144)
]


def converts(claim: Claim, facts: Sequence[Fact], ratio: float, entries: Sequence[Entry]) -> bool:
    """Whether a change of units that the text does not spell out would explain the ratio of the sides."""
    equation = claim.equation
    if (
        has_unit(equation.left)
        and has_unit(equation.right)
        and not facts
        and "Hz" not in claim.entry.row.source
    ):
        return False
    if not 0 < ratio < math.inf:
        return False
    if _drops_units(claim, facts, ratio):
        return True
    nearby = entries[max(0, claim.entry.place - 12) : claim.entry.place + 1]
    found = features(equation).union(*(features(fact.equation) for fact in facts))
    spoken = re.search(
        r"\d\s?(?:[kcmμµM][A-Za-zΩ]\b|%|h\b|min|hour|hora|lit)|per ?cent|por ?c",
        claim.entry.section.prose,
    )
    written = any(
        re.search(r"\{\s*[kcmM][A-Za-z]\b|\\mu|\\%", entry.row.source) for entry in nearby
    )
    if not ("scaled" in found or spoken or written):
        return False
    timed = _TIMED.search(
        claim.entry.section.prose + " ".join(entry.row.source for entry in nearby)
    )
    powers = [math.log10(ratio * factor) for factor in (_CONVERSIONS if timed else [1])]
    if re.search(r"rpm|rev|Hz", claim.entry.row.source):
        powers += [math.log10(ratio * turn) for turn in (math.tau, 1 / math.tau)]
    return any(abs(power - round(power)) < 0.003 for power in powers) and abs(powers[0]) > 0.3


def _drops_units(claim: Claim, facts: Sequence[Fact], ratio: float) -> bool:
    """Whether numbers without units may be in kilo-units, or in feet, inches and pounds."""
    entry = claim.entry
    one_sided = has_unit(claim.equation.left) != has_unit(claim.equation.right)
    if not one_sided and not any(has_unit(fact.equation.right) for fact in facts):
        return False
    customary = _CUSTOMARY.search(entry.row.source) or _FEET.search(entry.section.prose)
    factors = _FOOT_POUND if customary else [1e3, 1e-3]
    return any(abs(ratio * factor - 1) < 0.005 for factor in factors)
