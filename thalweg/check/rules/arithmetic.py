"""A relation between numbers is true or false by itself, whatever stands around it."""

from __future__ import annotations

from thalweg.check.engine.cases import Case
from thalweg.check.engine.repairs import candidates, recomputed, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.symbolic import differs_at_high_precision
from thalweg.check.engine.values import BINDERS
from thalweg.check.parse.tree import lone_number
from thalweg.check.rules.evidence import Evidence, Kind, confirmed, fails, refuted


def _applies(case: Case) -> bool:
    return not (case.link.unknowns or case.formula.unknowns or case.formula.features & BINDERS)


def settle(case: Case) -> Evidence | None:
    found = confirmed(case, ()) if _applies(case) else None
    if found and found.kind is Kind.TRUE and found.outcome and found.outcome.fit is Fit.EXACT:
        whole = all(node.text.isdigit() for node in case.link.walk() if node.kind == "number")
        if whole and differs_at_high_precision(found.outcome, (), lambda _: False):
            return Evidence(Kind.FALSE_ALONE, refuted(case, (), None).reason)
    return found


def charge(case: Case) -> Evidence | None:
    if not _applies(case) or not fails(failed := case.outcome()):
        return None
    repair = recomputed(case, case.trial(()), failed)
    if case.link.is_equation and not any(map(lone_number, case.link.sides)):
        # Some coefficient can always be fitted, so one counts only if it is then exact.
        edited = verified(
            candidates(case, ("sign", "exponent", "coefficient")), case, case.trial(()), failed
        )
        exact = [
            r for r in edited if case.trial(()).run(r.formula).fit is Fit.EXACT and not r.on_left
        ]
        repair = (
            exact[0] if len(exact) == 1 or (exact and exact[0].edit.kind != "coefficient") else None
        )
    # 35.98 is no approximation of 35.889: its digits claim more than that.
    digits = lone_number(case.link.right)
    precise = digits and len(digits.text.partition("e")[0].replace(".", "").strip("0")) > 3
    overstated = (
        case.link.op == "≈" and precise and failed.fit is Fit.FALSE and 0.002 < failed.gap < 0.15
    )
    return refuted(case, (), repair, Kind.STRAINED if overstated else Kind.FALSE_ALONE)
