"""The verdicts and reasons that the prover and the checker share. This module imports no SymPy."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from units.dimensions import ONE, Dimension
from units.text import Text

GIVEN = Text("taken as given", "se toma como dato")
EXACT = Text("by exact algebra", "por álgebra exacta")
NO_POINT = Text(
    "no point was found that satisfies the premises; they may contradict each other",
    "no se halló ningún punto que cumpla las premisas; quizá se contradicen",
)
TOO_FEW_POINTS = Text(
    "too few points were found at which both sides have a real value that can be computed",
    "se hallaron muy pocos puntos en que ambos lados tengan un valor real calculable",
)
SIDES_CLASH = Text(
    "the left side has {a} and the right has {b}", "el lado izquierdo tiene {a} y el derecho, {b}"
)
TERMS_CLASH = Text(
    "a term with {a} is added to one with {b}", "un término con {a} se suma a otro con {b}"
)
ARGUMENT_CLASH = Text(
    "a function or an exponent is given a quantity in {a}",
    "una función o un exponente recibe una cantidad en {a}",
)


def unit_named(dimension: Dimension) -> Text:
    if dimension == ONE:
        return Text("no unit", "dimensión 1")
    return Text("the unit {unit}", "la unidad {unit}").fill(unit=str(dimension))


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
