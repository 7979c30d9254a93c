"""Tells a new error from one that is only inherited from an earlier wrong line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from derive.prover import Comparison, Rounded, Statement, prove
from derive.prover.statements import linked

_SECONDS = 2.0
_MOST_REPLACED = 6


def inherits(
    claim: Statement, source: Statement, premises: Sequence[Statement], rounded: Rounded | None
) -> bool:
    """Whether the claim follows if the source line is taken as true."""
    if _is_restatement(claim, source):
        return True
    if not linked(claim, [source, *premises]).count(source):
        return False
    return any(
        prove(claim, [source, *kept], rounded=rounded, seconds=_SECONDS).is_right
        for kept in _beside(source, linked(source, premises) + linked(claim, premises))
    )


def _beside(source: Statement, premises: list[Statement]) -> Iterator[list[Statement]]:
    """The premises that may stand beside a wrong line, which takes the place of one of them.

    Keeping them all would leave only the special points at which the error is hidden, such as
    y = 1, where an unrelated error may be hidden too.
    """
    premises = list(dict.fromkeys(premises))
    equations = [premise for premise in premises if premise.is_equation]
    yield [premise for premise in premises if not premise.is_equation]
    for replaced in equations[:_MOST_REPLACED] if len(equations) > 1 else ():
        others = [equation for equation in equations if equation is not replaced]
        if replaced.symbols <= source.symbols.union(*(other.symbols for other in others)):
            yield [premise for premise in premises if premise is not replaced]
    if equations and len(source.symbols) == 1:
        yield premises


def _is_restatement(claim: Statement, source: Statement) -> bool:
    """The same was done to both sides. This needs no point at which the wrong line is true."""
    if not (claim.is_equation and source.is_equation) or len(claim.sides + source.sides) != 4:
        return False
    (a, b), (c, d) = claim.sides, source.sides
    if not claim.symbols & source.symbols and not {a, b} & {c, d}:
        return False
    tests = [(a - b, c - d), (a - b, d - c)] + [(a * d, b * c), (a * c, b * d)] * all((a, b, c, d))
    identities = (Statement((Comparison(left, "=", right),)) for left, right in tests)
    return any(prove(identity, seconds=_SECONDS).is_right for identity in identities)
