"""A link of a worked example that only puts numbers in for the symbols of the side before it."""

from __future__ import annotations

from thalweg.check.engine.algebra import factors, terms
from thalweg.check.engine.cases import Case
from thalweg.check.engine.readings import Reading, reread
from thalweg.check.engine.sampler import free_points
from thalweg.check.parse.tree import UNKNOWNS, Node
from thalweg.check.rules.evidence import Evidence, Kind
from units.text import Text

_PUT_IN = Text(
    "the numbers put in for its symbols are taken as given",
    "los números que sustituyen a sus símbolos se toman como datos",
)


def settle(case: Case) -> Evidence | None:
    left, right = case.formula.link.sides
    if not (case.claim.earlier and case.link.is_equation and left.unknowns and right.args):
        return None
    values: dict[Node, Node] = {}
    if not right.unknowns < left.unknowns or not _matches(
        left, reread(right, Reading(units="bare")), values
    ):
        return None
    known = [
        fact
        for unknown in left.unknowns - right.unknowns
        for fact in case.ledger.value(unknown, case.here)
    ]
    # Where the text has given every value already, the rule for consequences has the last word.
    given = {fact.value_of for fact in known if case.ledger.is_local(fact, case.here)}
    return None if given >= left.unknowns - right.unknowns else Evidence(Kind.DATA, _PUT_IN)


def _matches(general: Node, numeric: Node, values: dict[Node, Node]) -> bool:
    """Whether the two have one shape, with a number for each symbol, the same wherever it stands."""
    if general is numeric:
        return True
    if general.kind in UNKNOWNS or not general.unknowns:
        known = general if not general.unknowns else values.setdefault(general, numeric)
        if numeric.unknowns:
            return False
        one, other = (free_points().value(node) for node in (known, numeric))
        return bool(abs(one - other) <= 0.002 * abs(one))
    for split in (terms, factors):
        ours, theirs = (
            sorted(split(node), key=lambda part: part.kind == "/") for node in (general, numeric)
        )
        if len(ours) > 1 or ours[0] is not general:
            whole = [numeric] if len(ours) == 1 else theirs
            return len(ours) == len(whole) and all(
                _matches(a, b, values) for a, b in zip(ours, whole, strict=True)
            )
    while numeric.kind == "group":
        numeric = numeric.args[0]
    alike = (general.kind, general.text, len(general.args)) == (
        numeric.kind,
        numeric.text,
        len(numeric.args),
    )
    return alike and all(
        _matches(a, b, values) for a, b in zip(general.args, numeric.args, strict=True)
    )
