"""Guards for a line, or a premise, that may not mean what we took it to."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from thalweg.check.engine.cases import Case
from thalweg.check.engine.formulas import order
from thalweg.check.engine.lowering import Lowering
from thalweg.check.engine.readings import units_in
from thalweg.check.parse.tree import EULER, Link, Node, Unworkable, lone_number, ordered
from thalweg.check.parse.writing import equation, label
from thalweg.check.rules import givens, settled
from thalweg.check.rules.evidence import SCOPED, Evidence, Kind
from units.text import Text

_OWN_LOWERING = ("dimensions", "law", "fields", "series", "typo")
"""The rules that evaluate what is opaque to the others."""
_TWO_WAYS = Text(
    "its notation can be read in more than one way", "su notación admite varias lecturas"
)
_READ_AS = Text("true if it is read as {latex}", "cierta si se lee como {latex}")
_FROZEN = Text(
    "true only if the other symbols are held constant, which the premises deny",
    "cierta solo si los demás símbolos son constantes, lo que niegan las premisas",
)
_OPAQUE = Text(
    "part of it cannot be evaluated, such as a product of vectors or an unknown integral",
    "parte de ella no se puede evaluar, como un producto de vectores o una integral desconocida",
)
_UNCLEAR = Text(
    "it is not clear whether {name} is constant", "no queda claro si {name} es constante"
)


def reading(case: Case, evidence: Evidence) -> Text | None:
    names = case.formula.unknowns.union(*(fact.formula.unknowns for fact in evidence.facts))
    if doubts := [case.symbols.doubts[name] for name in ordered(names & set(case.symbols.doubts))]:
        return doubts[0]
    complex_part = case.link.features & {"i", "j"} and any(
        s.text.strip("\\") in ("Re", "Im") for s in case.link.gap.symbols
    )
    # An e that is raised to nothing may be an eccentricity, or a roughness.
    raised = any(node.kind == "^" and node.args[0] is EULER for node in case.link.walk())
    analytic = raised or case.link.features & {"ln", "log", "limit", "series", "integral"}
    if "e" in case.link.features and not (analytic or case.strict):
        return _TWO_WAYS
    if case.claim.chain.doubtful or complex_part or _is_shorthand(case.link) or _is_a_scrap(case):
        return _TWO_WAYS
    for other, why in _other_readings(case):
        if (found := settled(other)) and found.kind in (Kind.PROVED, Kind.TRUE, Kind.CLOSE):
            return why
    return None


def _other_readings(case: Case) -> Iterator[tuple[Case, Text]]:
    chain = case.claim.chain
    place = chain.links.index(case.link) if case.link in chain.links else 0
    for link in dict.fromkeys(
        links[place] for links in chain.readings if links[place] not in chain.links
    ):
        with suppress(Unworkable):
            yield case.but(clause=(link,)), _READ_AS.fill(latex=equation(link))
    if case.strict and case.formula.written_out:
        frozen = case.but()
        frozen.formula = Lowering(case.symbols, {}).formula(case.claim.clause)
        if not order(frozen.formula.unknowns):
            yield frozen, _FROZEN


def _is_a_scrap(case: Case) -> bool:
    """No author opens with 4 m = 2 m. The start of the line has been cut off."""
    units = [units_in([Link(side, "=", side)]) for side in case.link.sides]
    bare = all(map(lone_number, case.link.sides)) and (units[0] == units[1] or not all(units))
    alone = not re.search(r"[&A-Za-z]", case.here.text)
    return bare and case.link.is_equation and not (case.claim.earlier or case.strict or alone)


def _is_shorthand(link: Link) -> bool:
    """As 2.2 ± 0.1 is, or 200 + 10 %."""
    for first, second in (n.args for n in link.walk() if n.kind == "sum" and len(n.args) == 2):
        if lone_number(first) and (digits := lone_number(second)):
            tolerance = second.kind == "±" and "." in digits.text
            if tolerance or ("%" in second.key and "%" not in first.key):
                return True
    return False


def unrepresented(case: Case, evidence: Evidence) -> Text | None:
    opaque = case.formula.opaque or any(fact.formula.opaque for fact in evidence.facts)
    # f(x + 1) and f(y) are no free numbers, unless a premise gives them.
    given = {fact.subject for fact in evidence.facts if fact.adapted}
    opaque |= any(
        u.kind == "value" and any(a.unknowns for a in u.args[1:])
        for u in case.formula.unknowns - given
    )
    if evidence.rule == "calculus" and evidence.outcome:  # an antiderivative has been undone
        opaque = bool(evidence.outcome.claim[0].features & {"opaque", "dot", "cross", "value"})
    # What cannot be evaluated does no harm if a plain repair makes it follow with that part as it is.
    if (
        evidence.repair
        and evidence.rule == "consequence"
        and evidence.facts
        and case.formula.opaque
    ):
        opaque = evidence.repair.formula.opaque_parts != case.formula.opaque_parts
    if case.symbols.other_algebra or (opaque and evidence.rule not in _OWN_LOWERING):
        return _OPAQUE
    slip = case.formula.written_out and evidence.repair and evidence.repair.edit.kind != "result"
    guessed = evidence.rule == "consequence" and not slip
    unclear = _tangled(case) if case.strict else ordered(case.formula.held) * guessed
    return _UNCLEAR.fill(name=label(unclear[0])) if unclear else None


def _tangled(case: Case) -> list[Node]:
    """The symbols inside a derivative or an integral that a premise makes vary, without saying how."""
    stated = (f for f in givens.givens(case) if f.formula.is_equation and not order(f.unknowns))
    ties = [f.formula.unknowns for f in stated if f.subject not in case.formula.written_out]
    found = []
    for node in (n for n in case.link.walk() if n.kind in ("derivative", "integral")):
        variable = node.args[1]
        functions = case.symbols.dependence.varying.get(variable, set())
        for name in ordered(node.args[0].symbols - {variable}):
            direct = [variable in tie for tie in ties if name in tie and len(tie) > 1]
            found += [name] * (
                not all(direct) if name in functions else any(direct) and not functions
            )
    return found


def unread(case: Case, evidence: Evidence) -> Text | None:
    """A premise that we could not read may be the one that it rests on."""
    here, others = case.here, []
    if case.strict:
        others = [
            s for s in case.ledger.statements[: here.place] if s.lead.marker in ("given", "assume")
        ]
        others += [s for s in case.ledger.statements if s.lead.marker == "real"]
    elif evidence.facts and not case.claim.earlier:
        others = [*[s for s in case.above if s.shown][:1], *here.stated]
    if evidence.kind in SCOPED and (lost := [other for other in others if other.unread]):
        return Text("{place} could not be read", "no se pudo leer {place}").fill(
            place=lost[0].named(here)
        )
    return None
