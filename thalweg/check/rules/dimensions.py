"""A clash among dimensions that were inferred from nouns, units and sound equations."""

from __future__ import annotations

from thalweg.check.engine.cases import Case
from thalweg.check.engine.dimensions import Walk, clashes, inferred, may_hide_a_unit
from thalweg.check.engine.repairs import candidates
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.tree import Node, add, symbol
from thalweg.check.rules.evidence import Evidence, Kind
from thalweg.check.rules.quantities import clashing
from units.dimensions import Dimension


def _known(case: Case) -> dict[Node, Dimension]:
    """y₁ has the dimension of y. One that clashes in an earlier line too is not to be trusted."""
    stated = [
        f.formula.link for f in case.near if not f.fault and case.ledger.is_local(f, case.here)
    ]
    links = [
        k
        for k in stated
        if not may_hide_a_unit(k.gap) and (k.right.unknowns or "quantity" in k.features)
    ]
    known = dict(case.symbols.dimensions)
    for name in {name for link in (case.link, *links) for name in link.gap.symbols}.difference(
        known
    ):
        stem, index, primes = parts(name.text)
        if (
            index in (*"0123456789", "o")
            and not primes
            and (family := symbol(compose(stem))) in case.symbols.dimensions
        ):
            known[name] = known[family]
    known = inferred(links, known)
    doubted = {
        u for k in links if any(not c.bare for c in clashes([k], known)) for u in k.gap.symbols
    }
    return {
        name: size for name, size in known.items() if name not in doubted - case.symbols.declared
    }


def charge(case: Case) -> Evidence | None:
    """A clash is a slip if no constant could hide a unit, and one exponent or bracket mends it."""
    link = case.link
    if len(link.gap.symbols) < 3 or not link.is_equation:
        return None
    known = _known(case)
    found, sized = clashes([link], known), link.gap.symbols & set(known)
    if not found or found[0].bare or len(sized) < 3:
        return None
    kinds = ("bracket",) if may_hide_a_unit(link.gap) else ("exponent", "bracket")
    for repair in candidates(case, kinds):
        walk = Walk(known)
        if not repair.is_open and walk.of(add(*repair.link.sides)) is not None and not walk.clashes:
            return Evidence(
                Kind.FALSE_ALONE if sized <= case.symbols.declared else Kind.CLASH,
                clashing(found[0]),
            )
    return None
