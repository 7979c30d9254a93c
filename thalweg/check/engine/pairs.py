"""Two slips in one line. A first edit is kept if what is still amiss is a plain factor on one term."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from thalweg.check.engine.algebra import terms
from thalweg.check.engine.cases import Case
from thalweg.check.engine.readings import under
from thalweg.check.engine.repairs import Repair, candidates, verified
from thalweg.check.engine.trials import Outcome, Trial
from thalweg.check.parse.tree import Link

_FIRST = ("sign", "exponent", "subscript", "inversion")
_SECOND = ("sign", "exponent", "coefficient", "factor", "omission")
_MOST_FIRST = 80
_SMALLEST = 13
"""Nodes in a line. Two edits can turn a shorter one into almost any other."""


def _is_one_factor_away(link: Link, failed: Outcome) -> bool:
    points, lanes = failed.points, np.flatnonzero(failed.lanes)[:6]
    added = np.array([points.each(term)[lanes] for term in terms(link.gap)])
    needed = 1 - added.sum(axis=0) / added
    parts = link.unknowns | {node for node in link.walk() if node.kind == "group"}
    symbols = np.array([points.each(part)[lanes] for part in parts])
    factors = np.vstack([np.ones((1, len(lanes))), symbols, 1 / symbols])
    ratios = needed[:, None, :] / factors[None, :, :]
    steady = np.abs(ratios - ratios[..., :1]).max(axis=-1) < 1e-7 * np.abs(ratios[..., 0])
    return bool(np.any(steady & (np.abs(ratios[..., 0]) > 1e-3)))


def pairs(case: Case, trial: Trial, failed: Outcome) -> Iterator[Repair]:
    if case.link.gap.size < _SMALLEST or failed.lanes.sum() < 4 or failed.is_numeric:
        return
    scratch = replace(failed, points=failed.points.but({}))
    firsts = (r for r in islice(candidates(case, _FIRST), _MOST_FIRST) if not r.is_open)
    promising = (
        r
        for r in firsts
        if _is_one_factor_away(under(r.formula.options, failed.reading)[0], scratch)
    )
    for first in islice(promising, 2):
        if (still := trial.run(first.formula)).fit:
            for second in verified(candidates(case, _SECOND, link=first.link), case, trial, still):
                yield replace(second, edit=replace(second.edit, kind="pair", old=None, new=None))
