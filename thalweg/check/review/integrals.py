"""An equation as the integral of a differential equation above it."""

from __future__ import annotations

from collections.abc import Iterable

from thalweg.check.latex.names import parts
from thalweg.check.review import trees
from thalweg.check.review.lowering import Context, Lowered, slope_function, slope_variables

Renaming = dict[str, str]


def order(names: frozenset[str]) -> int:
    """Of the highest derivative among the symbols."""
    return max((len(slope_variables(name)) for name in names), default=0)


def readings(names: frozenset[str], slopes: Iterable[str], variable: str) -> list[Renaming]:
    """How to read the symbols as one point of the curve: as they are, or each end in turn.

    Between (r₁, h₁) and (r₂, h₂), an integral must hold as either end moves along the curve.
    """
    if variable in names:
        return [{}]
    functions = {slope_function(name) for name in slopes if variable in slope_variables(name)}
    ends = []
    for end in sorted(name for name in names if parts(name)[0] == variable):
        level = [n for n in sorted(names) if parts(n)[0] in functions and _same_end(n, end)]
        if len(level) == 1:
            ends.append({end: variable, level[0]: parts(level[0])[0]})
    return ends if len(ends) == 2 else [{}]


def _same_end(one: str, other: str) -> bool:
    return parts(one)[1] == parts(other)[1] != ""


def with_slope(
    equation: Lowered, renaming: Renaming, variable: str, context: Context
) -> tuple[Lowered, Lowered]:
    """The equation in that reading, and its derivative. Raises `Unworkable`."""
    values = {old: trees.name(new) for old, new in renaming.items()}
    left, right = (trees.substitute(side, values) for side in (equation.left, equation.right))
    plain = Context(context.varying, context.arguments) if renaming else context
    slope = Lowered(plain.differentiate(left, variable), plain.differentiate(right, variable))
    return Lowered(left, right), slope
