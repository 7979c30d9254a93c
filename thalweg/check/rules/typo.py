"""A line that no author means as it stands: it repeats a term, has a stray index, or lacks its variable."""

from __future__ import annotations

from collections.abc import Iterator

from thalweg.check.engine.cases import Case
from thalweg.check.engine.indices import stray
from thalweg.check.engine.smooth import on_grid
from thalweg.check.parse.tree import Node, is_zero, minus
from thalweg.check.parse.writing import label, latex
from thalweg.check.rules.evidence import Evidence, Kind
from units.text import Text

_CANCELS = Text("{name} is taken from itself", "{name} se resta de sí mismo")
_TWICE = Text("{name} stands twice in one sum", "{name} aparece dos veces en una suma")
_ABSENT = Text(
    "its integrand does not have {name}, the variable of integration",
    "su integrando no contiene {name}, la variable de integración",
)
_STRAY = Text(
    "the index {index} is free in {one} and not in {other}",
    "el índice {index} es libre en {one} y no en {other}",
)


def _inner_sums(node: Node) -> Iterator[Node]:
    """Those in brackets, or above or below a line."""
    for part in node.walk():
        if part.kind != "sum":
            yield from (arg for arg in part.args if arg.kind == "sum")


def _typos(case: Case) -> Iterator[Text]:
    for found in (node for side in case.link.sides for node in _inner_sums(side)):
        first, *rest = found.args
        if rest == [minus(first)] and first.unknowns and first.kind != "-":
            yield _CANCELS.fill(name=label(first))
        elif first in rest and (on_grid(first) or (len(rest) == 1 and first.kind == "^")):
            yield _TWICE.fill(name=label(first))
    integrals = [node for node in case.link.walk() if node.kind == "integral"]
    for body, variable, *_ in (node.args for node in integrals if len(integrals) == 1):
        inside, everywhere = list(body.walk()), list(case.link.walk())
        own = any(1 < inside.count(name) == everywhere.count(name) for name in body.symbols)
        if own and variable not in body.symbols and not body.features & {"apply", "derivative"}:
            yield _ABSENT.fill(name=label(variable))


def charge(case: Case) -> Evidence | None:
    """Not in a step that sets out to show a cancellation, which a later link then carries out."""
    if case.link.op == "=" and (found := stray(case.link)):
        index, one, other = found
        return Evidence(Kind.CLASH, _STRAY.fill(index=index, one=latex(one), other=latex(other)))
    chain = case.claim.chain
    following = case.ledger.statements[case.here.place + 1 : case.here.place + 2]
    goes_on = chain.links[-1] != case.link or any(c.continued for s in following for c in s.chains)
    if goes_on or any(map(is_zero, case.link.sides)) or case.link.op != "=":
        return None
    reason = next(_typos(case), None)
    return Evidence(Kind.CLASH, reason) if reason else None
