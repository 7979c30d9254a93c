"""Tells an approximation from an error."""

from __future__ import annotations

import math

from derive.prover import Verdict
from thalweg.check.review import doubts
from thalweg.check.review.claims import Judgement, listed
from thalweg.check.review.coincidences import has_idle_data
from thalweg.check.review.support import Search
from thalweg.check.review.trials import Fit
from units.text import Text


def approximation(search: Search) -> Judgement | None:
    """A claim that is close, where its text or its rounded decimals say that it is meant to be."""
    claim = search.claim
    tried = [
        (),
        *(basis.facts for basis in search.worth_trying(faulty=False) if not basis.loose_ends),
    ]
    for facts in (facts for facts in tried[:12] if not has_idle_data(claim, facts)):
        outcome = search.outcome(facts)
        typical = outcome.typical_error(claim.equation) if outcome.fit else math.inf
        equations = [claim.equation, *(fact.equation for fact in facts)]
        rounded = any(len(text) > 1 for e in equations for text in doubts.numbers_in(e))
        near = outcome.fit is Fit.NEAR and (rounded or claim.is_rough)
        if (near and typical < 0.1) or (claim.is_rough and typical < 0.05):
            reason = Text("it is off by about {error} %", "se desvía cerca del {error} %").fill(
                error=f"{100 * typical:.2g}"
            )
            if facts:
                reason = Text(
                    "{how} from what follows from {places}", "{how} de lo que se sigue de {places}"
                ).fill(how=reason, places=listed(facts, claim.entry))
            return Judgement(Verdict.APPROXIMATE, reason)
    return None
