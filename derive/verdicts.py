"""The verdicts, which the prover and the checker share. This module imports no SymPy."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from units.text import Text

GIVEN = Text("taken as given", "se toma como dato")
EXACT = Text("by exact algebra", "por álgebra exacta")
NO_POINT = Text(
    "no point was found that satisfies the premises; they may contradict each other",
    "no se halló ningún punto que cumpla las premisas; quizá se contradicen",
)


class Verdict(StrEnum):
    PROVED = "proved"
    HOLDS = "holds"
    APPROXIMATE = "approximate"
    PREMISE = "premise"
    WRONG = "wrong"
    UNDECIDED = "undecided"
    UNREAD = "unread"


@dataclass(frozen=True)
class Counterexample:
    """Values that satisfy the premises, and what the claim's two sides come to there."""

    values: dict[str, float]
    left: float
    right: float

    @property
    def relative_gap(self) -> float:
        return abs(self.left - self.right) / (max(abs(self.left), abs(self.right)) or 1)
