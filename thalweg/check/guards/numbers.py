"""Guards for a gap that an approximation, a change of units or a choice of branch may explain."""

from __future__ import annotations

import math
import re
from itertools import product

import numpy as np

from thalweg.check.engine.algebra import isolate
from thalweg.check.engine.cases import Case
from thalweg.check.engine.dimensions import clashes, inferred
from thalweg.check.engine.readings import is_measured, units_in
from thalweg.check.engine.rounding import Fit, numbers
from thalweg.check.engine.trials import Outcome, Trial
from thalweg.check.engine.values import ARCS
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import Link, lone_number, ordered
from thalweg.check.rules.evidence import Evidence, Kind
from units.dimensions import L, T
from units.text import Text

_TIMED = re.compile(r"\b(?:min|h|hr|hours?|horas?|d|days?|dias?|yr|years?|rpm|[kM]?Wh)\b")
_TIMES = [t * k for t in (60, 3600, 24, 86400, 365, 8760) for k in (1, 1e3, 1e-3)]
_CUSTOMARY = re.compile(
    r"\b(?:in|inch\w*|ft|feet|gpm|gal|cfs|ps[if]|mph|mi|hp|lb\w*|slugs?|acres?)\b"
)
_FEET = [12, 144, 1728, 3, 5280, 32.2, 32.174, 550, 7.48, 448.8, 43560, 0.3048, 4.448, 25.4]
_CONSTANT = re.compile(r"[CcK](?:_\{\d\})?'*")
_CONVERTED = Text(
    "true only after a change of units that is not shown",
    "cierta solo tras un cambio de unidades que no se muestra",
)
_LOOSENED = Text(
    "it would fit if its data had more digits than they show",
    "cuadraría si sus datos tuvieran más cifras de las que muestran",
)
_CHOICE = Text(
    "it may rest on a choice of root, angle or constant that is not stated",
    "quizá dependa de una elección de raíz, ángulo o constante que no se indica",
)


def approximation(case: Case, evidence: Evidence) -> Text | None:
    outcome, signed = evidence.outcome, case.link.op == "≈"
    if evidence.rule == "series" or (evidence.rule, evidence.kind) == ("arithmetic", Kind.STRAINED):
        # These have allowed for the approximation already.
        return None
    if (
        not case.is_rough
        or evidence.kind is Kind.CLASH
        or (evidence.kind is Kind.NEAR_LAW and not signed)
    ):
        return None
    # To drop small terms changes no sign and swaps no symbol.
    edit = evidence.repair.edit.kind if evidence.repair else ""
    if not signed and edit in ("sign", "symbol", "subscript", "function"):
        return None
    if not signed and evidence.rule == "identity" and edit in ("exponent", "inversion"):
        return None
    if outcome and not case.strict and outcome.is_numeric and outcome.gap > 0.15:
        left, right = (abs(outcome.at(side)[0]) for side in outcome.claim[0].sides)
        one_digit = len(f"{right:e}".partition("e")[0].rstrip("0.")) == 1 and outcome.gap < 0.4
        rounded = one_digit or (right == round(right) and abs(left - right) < 1)
        if not (case.formula.unknowns or rounded) if signed else case.claim.earlier:
            return None
    return Text("it is meant as an approximation", "se presenta como aproximación")


def loose_data(case: Case, evidence: Evidence) -> Text | None:
    outcome = evidence.outcome
    return (
        _LOOSENED
        if outcome and outcome.fit in (Fit.LOOSE, Fit.WIDE) and outcome.is_numeric
        else None
    )


def units(case: Case, evidence: Evidence) -> Text | None:
    """Where the text leaves a number bare, it may be in another unit than the result."""
    outcome, premises = evidence.outcome, [fact.formula.link for fact in evidence.facts]
    if not outcome or not case.link.is_equation or evidence.kind is Kind.NEAR_LAW:
        return None
    link = (
        evidence.repair.formula.link
        if evidence.rule == "quantities" and evidence.repair
        else case.formula.link
    )
    written = units_in([link, *premises])
    if evidence.rule == "quantities" and not evidence.repair:
        # A pound is a mass or a force, and so is a kilogram where g makes up the difference.
        names, found = " ".join(written), clashes([link], inferred(premises, {}))
        weighs = any(clash.ratio in (L / T**2, T**2 / L) for clash in found)
        equivalence = lone_number(link.left) and not case.claim.earlier
        return (
            _CONVERTED
            if equivalence or "eV" in names or (weighs and ("lb" in names or outcome.gap > 0.8))
            else None
        )
    measured = is_measured(link, premises)
    scales = [1.0, *(unit.scale for unit in map(measure, written) if unit and not measured)]
    factors = _factors(link, written, measured, bool(premises) and outcome.is_numeric)
    for scale, factor, up, down in product(scales, factors, (1, -1), (1, -1)):
        if np.abs(outcome.ratios * scale**up * factor**down - 1).max() < 0.004:
            return _CONVERTED
    return None


def _factors(link: Link, written: set[str], measured: bool, from_data: bool) -> list[float]:
    """Those by which the author may have converted."""
    names = " ".join(written)
    found = [math.tau] * bool(re.search("rpm|turn|Hz", names) and "pi" not in link.features)
    found += [1e3] * any(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", n.text) for n in numbers(link.left))
    if measured and written:  # the line shows the factor, as in 2 h × 60 = 120 min
        shown = [float(n.text) for n in numbers(link.gap) if float(n.text) >= 12]
        return found + shown + [32.174] * ("lb" in names)
    if not (written or from_data):
        return found
    dimensions = [unit.dimension for unit in map(measure, written) if unit]
    found += [1e3, 1e6, 1e9, *(100.0**n for n in (1, 2, 3) if L**n in dimensions)]
    found += [1e5, 101325] * ("Pa" in names or "bar" in names) + [9.81] * ("kg" in names)
    return found + _FEET * bool(_CUSTOMARY.search(names)) + _TIMES * bool(_TIMED.search(names))


def branch(case: Case, evidence: Evidence) -> Text | None:
    """It is an angle in another quadrant or another root of its premises, or has a new constant."""
    outcome, facts = evidence.outcome, evidence.facts
    if not outcome or not case.link.is_equation or evidence.kind is Kind.NEAR_LAW:
        return None
    left, right = (outcome.at(side).real for side in outcome.claim[0].sides)
    for gap, half in (
        product((left - right, left + right), (math.pi, 180))
        if case.formula.features & ARCS
        else ()
    ):
        if any(np.all(np.abs(np.abs(gap / half) - turns) < 0.003) for turns in (1, 2)):
            return _CHOICE
    for fact in [f for f in facts if not f.value_of][:3] if "sqrt" in case.formula.features else ():
        others = [f.formula for f in facts if f is not fact]
        back = Trial([case.formula, *others], case.domain, case.symbols.logs).run(fact.formula)
        if back.fit is Fit.EXACT and not back.only:
            return _CHOICE
    integrating = any(f.formula.features & {"rate", "opaque", "step"} for f in case.near)
    solved = _CONSTANT.fullmatch(case.link.left.text)
    return (
        _CHOICE if facts and integrating and not solved and _absorbs_a_constant(outcome) else None
    )


def _absorbs_a_constant(outcome: Outcome) -> bool:
    """Whether it is true if a constant of integration has changed its value, as C does to 2C."""
    for name in ordered(u for u in outcome.claim[0].unknowns if _CONSTANT.fullmatch(u.text)):
        if formula := isolate(outcome.claim[0], name):
            needed, had = outcome.at(formula), outcome.at(name)
            ratios = (np.abs(needed / form) for form in (had, np.exp(had), 1 / had))
            if any(np.ptp(ratio) < 1e-6 * ratio.max() for ratio in ratios):
                return True
    return False
