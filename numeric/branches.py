"""Chooses between two physical roots, or refuses to."""

from __future__ import annotations

import numpy as np

from numeric.calculation import one_of
from numeric.cases import Cases
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import Kind
from units.text import Text


def pick_branch(
    cases: Cases,
    case: Floats,
    roots: Floats,
    order: Floats,
    *,
    name: str,
    kind: Kind,
    words: tuple[str, str],
    branch: str | None,
) -> Floats:
    """For each case, the index of its chosen root, or one past the end if it has none.

    ``words`` name a case's first and last root in the rising order of ``order``.
    """
    count = int(np.prod(cases.shape))
    first, last = np.full((2, count), len(roots))
    rising = np.argsort(order, kind="stable")
    for ends, sequence in ((first, rising), (last, rising[::-1])):
        owners, places = np.unique(case[sequence], return_index=True)
        ends[owners] = sequence[places]
    low, high = (np.append(roots, np.nan)[ends].reshape(cases.shape) for ends in (first, last))
    if branch is not None:
        word = one_of("branch", branch, tuple(dict.fromkeys((*words, "lower", "upper"))))
        if word in words:
            return first if word == words[0] else last
        return np.where((low <= high).ravel() == (word == "lower"), first, last)
    text = Text(
        '{name} has two roots: {low} with branch="{first}", and {high} with branch="{last}".',
        '{name} tiene dos raíces: {low} con branch="{first}", y {high} con branch="{last}".',
    ).fill(name=name, first=words[0], last=words[1])
    text = text.fill(low=Amount(low, kind, 6), high=Amount(high, kind, 6))
    cases.require(~(abs(high - low) > 1e-7 * abs(high)), text, InputError)
    return first
