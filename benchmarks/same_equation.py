"""Whether a repair says what the right line says, whatever its arrangement."""

from contextlib import suppress
from itertools import combinations

import numpy as np

from thalweg.check.engine.continuum import FieldLowering, undecorated
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.sampler import Domain
from thalweg.check.engine.trials import Trial
from thalweg.check.parse.names import Notation
from thalweg.check.parse.rows import read_row
from thalweg.check.parse.tree import UNREAD, Link, Unworkable, lone_number


def _follows(claim, *premises):
    lower = FieldLowering(frozenset(), frozenset()).formula
    trial = Trial([lower((link,)) for link in premises], Domain(), ("ln",))
    return trial.run(lower((claim,))).fit >= Fit.NEAR


def _same_side(one, other):
    return one is other or _follows(Link(one, "=", other))


def restores(repair, right):
    """Both are LaTeX. A row that goes on from the one above is compared by its right side."""
    notation = Notation.of([repair, right])
    mended, row = (read_row(text, notation, UNREAD).chains for text in (repair, right))
    if not mended:
        return False
    left, result = map(undecorated, mended[0].links[0].sides)
    for chain in row:
        sides = [undecorated(s) for s in (chain.links[0].left, *(k.right for k in chain.links))]
        for a, b in combinations(sides, 2):
            with suppress(Unworkable), np.errstate(all="ignore"):
                if (a is UNREAD or _same_side(left, a)) and _same_side(result, b):
                    return True
                ours, theirs = Link(left, "=", result), Link(a, "=", b)
                general = not (_follows(ours) or _follows(theirs) or lone_number(a))
                if general and _follows(ours, theirs) and _follows(theirs, ours):
                    return True
    return False
