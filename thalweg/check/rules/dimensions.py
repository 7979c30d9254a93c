"""The one equation of a scope whose dimensions disagree with the rest, and that one edit mends."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from itertools import combinations, islice

from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case
from thalweg.check.engine.exponents import System, combined, constraints, dimension_of
from thalweg.check.engine.repairs import Repair, candidates, collapses
from thalweg.check.engine.surroundings import BEFORE, Surroundings, links_of, root
from thalweg.check.parse.tree import Link, Node, fraction, number, ordered, symbol
from thalweg.check.parse.writing import label
from thalweg.check.rules import law
from thalweg.check.rules.evidence import Evidence, Kind
from units.text import Text, joined

_OF_FLUIDS = tuple(map(symbol, ("g", "\\rho", "\\nu", "\\mu")))
"""Two such symbols show that the other letters of a formula have their customary meanings."""
_FRACTIONS = [(n, d) for d in (2, 3, 4, 6) for n in range(1, 9) if math.gcd(n, d) == 1]
_KINDS = ("exponent", "bracket", "inversion", "omission", "operator", "symbol")


def charge(case: Case) -> Evidence | None:
    link = case.link
    if len({*map(root, link.gap.symbols)}) < 3 or not (link.is_equation and constraints(link)):
        return None
    if _may_be_applied(case):
        return None
    scope = Surroundings.of(case)
    found = _against_known(case, scope) or _against_others(case, scope)
    # Of a right law and a loose noun, the noun is at fault.
    loose = found and found.kind is Kind.CLASH and law.by_letters(case)
    return None if loose else found


def _may_be_applied(case: Case) -> bool:
    """Whether a bracket that we took for a factor may hold a function's argument."""
    chain = case.claim.chain
    others = (k for links in chain.readings for k in links if k not in chain.links)
    lone = any(n.kind == "group" and n.args[0].kind == "symbol" for n in case.link.walk())
    lone |= any(n.kind == "apply" and "differential" in n.features for n in case.link.walk())
    return lone or any("apply" in link.features - case.link.features for link in others)


def _against_known(case: Case, scope: Surroundings) -> Evidence | None:
    """Its terms differ under every customary meaning that the scope allows."""
    if scope.admits(case.link):
        return None
    systems = scope.readings(case.link.gap.symbols)
    if not all(system.clash(case.link) for system in systems):
        return None
    system = max(systems, key=lambda found: len(found.borne_out))
    clash = system.clash(case.link)
    if not clash or not _is_sure(case, scope, system, clash.sources):
        return None
    mended = _mends(case, lambda link: not all(s.clash(link) for s in systems))
    # A balance in ρ and μ, by time and place, leaves no doubt of its letters, however many its slips.
    plain = len(case.link.gap.symbols.intersection(_OF_FLUIDS)) > 1 < len(case.link.variables)
    if not (mended or plain):
        return None
    reason = Text(
        "the dimensions of its terms differ by {unit}, going by {sources}",
        "las dimensiones de sus términos difieren en {unit}, según {sources}",
    ).fill(unit=str(dimension_of(clash.left)), sources=_sources(clash.sources, case))
    kind = Kind.FALSE_ALONE if clash.sources <= case.symbols.declared else Kind.CLASH
    return Evidence(kind, reason, repair=_only(mended, case))


def _is_sure(case: Case, scope: Surroundings, system: System, used: frozenset[Hashable]) -> bool:
    """A symbol may have a new meaning, so each source must be firm, or confirmed by another."""
    system = system.copy()
    for link in scope.later:
        system.add(constraints(link), link)
    for one, other in combinations([{}, *constraints(case.link)], 2):  # its other terms may agree
        if system.implies([difference := combined((one, 1), (other, -1))]):
            system.add([difference], None)
    sources = {s for s in used if not (isinstance(s, tuple) and s[0] == "kin")}
    firm: set[Hashable] = {*case.symbols.firm, *case.ledger.measured(case.here), *system.borne_out}
    firm |= case.here.setting.fresh if case.here.setting else set()
    firm |= {s for s in sources if isinstance(s, Node) and root(s) in case.symbols.firm}
    firm |= set(links_of(case.here.stated))
    telling = _telling(case)
    firm |= {
        ("letter", name) for name in (scope.customs if len(telling) > 1 else case.link.variables)
    }
    firm |= case.link.gap.symbols if len(telling.intersection(_OF_FLUIDS)) > 1 else set()
    roots = {*map(root, case.link.gap.symbols)}
    own = all(root(s) in roots for s in sources if isinstance(s, Node))
    direct = own and sum(isinstance(source, Link) for source in sources) < 3
    return len(sources) > 2 and direct and sources <= firm and not used & scope.contested


def _telling(case: Case) -> set[Node]:
    """Its symbols whose meaning is hardly in doubt."""
    return {*_OF_FLUIDS, *case.link.variables, *case.symbols.firm} & case.link.gap.symbols


def _against_others(case: Case, scope: Surroundings) -> Evidence | None:
    """With the other equations it would leave a symbol no dimension, which surely has one."""
    if any(name.text.endswith("''") for name in case.link.gap.symbols):
        return None  # the primes may be derivatives
    sizes = {s: [size] for s, size in case.symbols.dimensions.items()} | scope.customs
    names = {*map(root, case.link.gap.symbols)}
    sized = frozenset(s for s in names if sizes.get(s) and all(size.powers for size in sizes[s]))
    sized -= {node.args[0] for node in case.link.walk() if node.kind == "apply"}
    sized |= scope.customs.keys() & case.link.variables - {symbol("\\theta")}
    system = scope.relative(case.link, sized) if sized else None
    if not system or system.implies(constraints(case.link)):
        return None
    together = system.copy()
    if together.add(constraints(case.link), case.link) or not (lost := together.pure(sized)):
        return None
    used = together.reduced({lost[0]: 1.0})[1]
    lines = [source for source in used if isinstance(source, Link) and source != case.link]
    if not lines:
        return _against_itself(case, system, lost[0])
    # Each further line is a further chance that some letter has changed its meaning.
    sure = {*_OF_FLUIDS, *case.symbols.declared, *(() if lines[1:] else case.symbols.firm)}
    akin = not lines[1:] and len(lines[0].gap.symbols & case.link.gap.symbols) > 2
    if case.role is Role.GIVEN or not (akin or lost[0] in sure):
        return None
    mended = _mends(case, lambda link: system.implies(constraints(link)))
    if not mended or (lost[0] not in sure and mended[0].edit.kind != "exponent"):
        return None
    reason = Text(
        "its dimensions agree with {sources} only if {name} has none",
        "sus dimensiones solo concuerdan con {sources} si {name} no tiene",
    ).fill(name=label(lost[0]), sources=_sources(frozenset(lines), case))
    return Evidence(Kind.CLASH, reason, repair=_only(mended, case))


def _against_itself(case: Case, system: System, name: Node) -> Evidence | None:
    """Two of its own terms differ by a symbol that always has a dimension."""

    def keeps_it(link: Link) -> bool:
        together = system.copy()
        return not together.add(constraints(link), link) and not together.pure([name])

    if case.link.features & {"integral", "antiderivative"}:
        return None
    telling = _telling(case)
    sure = name in telling and (len(telling) > 1 or name not in _OF_FLUIDS)
    if not sure or not (mended := _mends(case, keeps_it)):
        return None
    reason = Text(
        "its terms agree in dimension only if {name} has none",
        "sus términos solo concuerdan en dimensión si {name} no tiene",
    )
    return Evidence(Kind.CLASH, reason.fill(name=label(name)), repair=_only(mended, case))


def _mends(case: Case, agrees: Callable[[Link], bool]) -> list[Repair]:
    """Two edits, or fewer, after which it agrees with the rest, and says no less about its dimensions."""
    whole = (r for r in _edited(case) if len(constraints(r.link)) >= len(constraints(case.link)))
    return [*islice((r for r in whole if agrees(r.link) and not collapses(case.link, r.link)), 2)]


def _edited(case: Case) -> Iterator[Repair]:
    for repair in candidates(case, _KINDS, lowered=False):
        if not repair.is_open:
            yield repair
        elif repair.edit.old and repair.edit.old.args:
            yield from (repair.closed(fraction(*map(number, pair)), case) for pair in _FRACTIONS)


def _only(mended: list[Repair], case: Case) -> Repair | None:
    """Dimensions alone seldom tell one repair from another."""
    if len(mended) != 1 or mended[0].edit.kind != "exponent":
        return None
    return replace(mended[0], formula=case.lowered((mended[0].link,)))


def _sources(used: frozenset[Hashable], case: Case) -> Text:
    said = ordered(source for source in used if isinstance(source, Node))
    usual = ordered(s[1] for s in used if isinstance(s, tuple) and s[0] == "letter")
    near = case.ledger.statements[max(0, case.here.place - BEFORE) : case.here.place]
    lines = [s.named(case.here) for s in near if used.intersection(links_of([s]))]
    texts = [
        Text("what the text says of {names}", "lo que el texto dice de {names}"),
        Text("the usual meaning of {names}", "el significado habitual de {names}"),
    ]
    lines = [*{str(line): line for line in lines}.values()]
    named = (
        t.fill(names=joined(map(label, n))) for t, n in zip(texts, (said, usual), strict=True) if n
    )
    return joined([*named, *lines[-4:]], "; ")
