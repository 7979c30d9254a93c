"""The named reasons to lower a verdict. Each gives its reason, or None if it does not apply."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from thalweg.check.engine.cases import Case
from thalweg.check.guards import context, notation, numbers
from thalweg.check.rules.evidence import Evidence
from units.text import Text


class Guard(NamedTuple):
    applies: Callable[[Case, Evidence], Text | None]
    steps_down: int
    """1 makes a wrong line a suspect, and a suspect undecided. 2 makes either undecided."""
    in_steps: bool = False


GUARDS = {
    "unrepresented": Guard(notation.unrepresented, 2, in_steps=True),
    "approximation": Guard(numbers.approximation, 2, in_steps=True),
    "unread": Guard(notation.unread, 2, in_steps=True),
    "disowned": Guard(context.disowned, 2),
    "units": Guard(numbers.units, 2),
    "branch": Guard(numbers.branch, 2),
    "reading": Guard(notation.reading, 2, in_steps=True),
    "other-premises": Guard(context.other_premises, 2, in_steps=True),
    "other-data": Guard(context.other_data, 1),
    "loose-data": Guard(numbers.loose_data, 1),
    "condition": Guard(context.condition, 1),
    "variant": Guard(context.variant, 1),
}
