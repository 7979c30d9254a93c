"""The named reasons to lower a verdict. Each gives its reason, or None if it does not apply."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

import numpy as np

from thalweg.check.bind.statements import Role
from thalweg.check.engine.algebra import isolate
from thalweg.check.engine.cases import Case
from thalweg.check.engine.dimensions import clashes, inferred
from thalweg.check.engine.formulas import Lowering, order
from thalweg.check.engine.ledger import Fact
from thalweg.check.engine.readings import is_measured, units_in
from thalweg.check.engine.repairs import leaves
from thalweg.check.engine.rounding import Fit, numbers
from thalweg.check.engine.trials import Trial
from thalweg.check.engine.values import ARCS
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import Link, Node, Unworkable, lone_number, minus, ordered
from thalweg.check.parse.writing import equation, label
from thalweg.check.rules import RULES, givens
from thalweg.check.rules.evidence import Evidence, Kind, listed
from units.dimensions import L, T
from units.text import Text

_SCOPED = (Kind.REPAIRED, Kind.REFUTED)
_TIMED = re.compile(r"\b(?:min|h|hr|hours?|horas?|d|days?|dias?|yr|years?|rpm|[kM]?Wh)\b")
_CUSTOMARY = re.compile(
    r"\b(?:in|inch\w*|ft|feet|gpm|gal|cfs|psi|psf|mph|mi|hp|lb\w*|slugs?|mgd|acres?)\b"
)
_FEET = (12, 144, 1728, 3, 5280, 32.2, 32.174, 550, 7.48, 448.8, 43560, 0.3048, 4.448, 25.4)


def disowned(case: Case, evidence: Evidence) -> Text | None:
    reason = Text(
        "the text itself seems to call it wrong", "el propio texto parece darla por errónea"
    )
    return reason if case.lead.disowned else None


def _others(case: Case) -> list[Case]:
    """The claim under each less likely reading of its notation."""
    links = case.claim.chain.links
    place = links.index(case.link) if case.link in links else None
    found = []
    for link in dict.fromkeys(
        other[place] for other in case.claim.chain.readings if place is not None
    ):
        with suppress(Unworkable):
            found += [case.but(clause=(link,))] if link != case.link else []
    if (
        case.strict
        and case.formula.written_out
        and not order(Lowering(case.symbols, {}).formula(case.claim.clause).unknowns)
    ):
        found.append(frozen := case.but())
        frozen.formula = Lowering(case.symbols, {}).formula(case.claim.clause)
    return found


def reading(case: Case, evidence: Evidence) -> Text | None:
    names = case.formula.unknowns.union(*(fact.formula.unknowns for fact in evidence.facts))
    if doubts := [case.symbols.doubts[n] for n in ordered(names) if n in case.symbols.doubts]:
        return doubts[0]
    if case.claim.chain.doubtful or _is_shorthand(case.link):
        return Text(
            "its notation can be read in more than one way", "su notación admite varias lecturas"
        )
    for other in _others(case):
        rules = (r for r in RULES.values() if (r.in_steps if case.strict else r.in_documents))
        found = next(filter(None, (rule.settle(other) for rule in rules if rule.settle)), None)
        if found and found.kind in (Kind.PROVED, Kind.TRUE, Kind.CLOSE):
            if other.link == case.link:
                return Text(
                    "true only if the other symbols are held constant, which the premises deny",
                    "cierta solo si los demás símbolos son constantes, lo que niegan las premisas",
                )
            return Text("true if it is read as {latex}", "cierta si se lee como {latex}").fill(
                latex=equation(other.link)
            )
    return None


def _is_shorthand(link: Link) -> bool:
    """As 2.2 ± 0.1 is, or 200 + 10 %."""
    sums = [node.args for node in link.walk() if node.kind == "sum" and len(node.args) == 2]
    return any("%" in b.key and "%" not in a.key and lone_number(b) for a, b in sums) or any(
        b.kind == "±" and lone_number(a) and "." in getattr(lone_number(b), "text", "")
        for a, b in sums
    )


def unrepresented(case: Case, evidence: Evidence) -> Text | None:
    formulas = [case.formula, *(fact.formula for fact in evidence.facts)]
    opaque = any(formula.opaque for formula in formulas) and evidence.rule not in (
        "dimensions",
        "calculus",
    )
    if (
        case.symbols.other_algebra
        or opaque
        or (
            evidence.rule == "calculus"
            and evidence.outcome
            and any(
                u.kind in ("opaque", "dot", "cross") for u in evidence.outcome.claim[0].unknowns
            )
        )
    ):
        return Text(
            "part of it is no number that can be evaluated, such as a product of vectors or an unknown integral",
            "parte de ella no es un número evaluable, como un producto de vectores o una integral desconocida",
        )
    held = (
        case.formula.held
        if evidence.rule == "consequence" and not case.formula.written_out
        else frozenset()
    )
    if case.strict:
        variables = {
            x
            for link in case.claim.clause
            for n in link.walk()
            if n.kind in ("derivative", "integral")
            for x in n.args[1 : 2 if n.kind == "integral" else None]
        }
        functions = {f for x in variables for f in case.symbols.dependence.varying.get(x, ())}
        ties = [
            f.formula.unknowns
            for f in givens.givens(case)
            if not order(f.unknowns)
            and f.formula.is_equation
            and f.subject not in case.formula.written_out
        ]
        inside = {
            s
            for link in case.claim.clause
            for n in link.walk()
            if n.kind in ("derivative", "integral")
            for s in n.args[0].symbols
        }
        held = frozenset(
            s
            for s in inside - variables
            for tie in ties
            if s in tie
            and len(tie) > 1
            and (
                tie.isdisjoint(variables)
                if s in functions
                else not (functions or tie.isdisjoint(variables))
            )
        )
    unclear = Text(
        "it is not clear whether {name} is constant here",
        "no queda claro si {name} es constante aquí",
    )
    return unclear.fill(name=label(ordered(held)[0])) if held else None


def unread(case: Case, evidence: Evidence) -> Text | None:
    """A premise that we could not read may be the one that it rests on."""
    others = [s for s in case.above if s.shown][:1] + list(case.here.stated)
    if case.strict:
        others = [
            s
            for s in case.ledger.statements
            if s.lead.marker == "real"
            or (s.place < case.here.place and s.lead.marker in ("given", "assume"))
        ]
    lost = [other for other in others if other.unread]
    if (
        not lost
        or evidence.kind not in _SCOPED
        or not (case.strict or evidence.facts)
        or (case.claim.earlier and not case.strict)
    ):
        return None
    return Text("{place} could not be read", "no se pudo leer {place}").fill(
        place=lost[0].named(case.here)
    )


def approximation(case: Case, evidence: Evidence) -> Text | None:
    outcome = evidence.outcome
    if (
        not case.is_rough
        or evidence.kind is Kind.CLASH
        or (evidence.rule == "law" and case.link.op == "=")
    ):
        return None
    # To drop small terms changes no sign and swaps no symbol.
    if (
        case.link.op == "="
        and case.claim.earlier
        and evidence.repair
        and evidence.repair.edit.kind in ("sign", "symbol", "subscript", "function")
    ):
        return None
    if outcome and not case.strict and all(map(outcome.is_fixed, outcome.claim[0].unknowns)):
        left, right = (abs(outcome.at(side)[0]) for side in outcome.claim[0].sides)
        whole = right == round(right) and abs(left - right) < 1
        ordered_ = (
            right and len(f"{right:e}".partition("e")[0].rstrip("0.")) == 1 and outcome.gap < 0.4
        )
        if (
            outcome.gap > 0.15
            and not (whole or ordered_)
            and case.link.op == "≈"
            and not case.formula.unknowns
        ):
            return None
        if outcome.gap > 0.15 and case.link.op == "=" and case.claim.earlier:
            return None
    return Text("it is meant as an approximation", "se presenta como aproximación")


def loose_data(case: Case, evidence: Evidence) -> Text | None:
    outcome = evidence.outcome
    if (
        outcome
        and outcome.fit in (Fit.LOOSE, Fit.WIDE)
        and all(map(outcome.is_fixed, case.formula.unknowns))
    ):
        return Text(
            "it would fit if its data had more digits than they show",
            "cuadraría si sus datos tuvieran más cifras de las que muestran",
        )
    return None


def units(case: Case, evidence: Evidence) -> Text | None:
    """Where the text leaves a number bare, it may be in another unit than the result."""
    outcome, links = evidence.outcome, [fact.formula.link for fact in evidence.facts]
    if not outcome or not case.link.is_equation or evidence.rule == "law":
        return None
    link = (
        evidence.repair.formula.link
        if evidence.rule == "quantities" and evidence.repair
        else case.formula.link
    )
    written = units_in([link, *links])
    names, sizes = " ".join(sorted(written)), list(filter(None, map(measure, written)))
    ratios = outcome.at(outcome.claim[0].left) / outcome.at(outcome.claim[0].right)
    weights = any(c.ratio in (L / T**2, T**2 / L) for c in clashes([link], inferred(links, {})))
    factors = [math.tau] * bool(re.search("rpm|turn|Hz", names)) + [9.81] * (
        "kg" in names and weights
    )
    factors += [1e3] * any(re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", n.text) for n in numbers(link.left))
    if evidence.rule == "quantities" and not evidence.repair:
        # A pound is a mass or a force, and so is a kilogram in some books.
        excused = (weights and ("lb" in names or abs(np.log(abs(ratios[0]))) > 2)) or "eV" in names
        return (
            _CONVERTED
            if excused
            or (not case.formula.unknowns and lone_number(link.left) and not case.claim.earlier)
            else None
        )
    if is_measured(link, links) and written:
        factors += [
            float(n.text) for side in link.sides for n in numbers(side) if float(n.text) >= 12
        ]
        factors += [32.174] * ("lb" in names)
    elif written or (links and all(map(outcome.is_fixed, case.formula.unknowns))):
        factors += [
            1e3,
            1e6,
            1e9,
            *(
                100 ** abs(p)
                for s in sizes
                for _, p in s.dimension.powers[:1]
                if len(s.dimension.powers) == 1
            ),
        ]
        factors += [1e5, 101325] * ("Pa" in names or "bar" in names) + [*_FEET] * bool(
            _CUSTOMARY.search(names)
        )
        timed = [t * k for t in (60, 3600, 24, 86400, 365, 8760) for k in (1, 1e3, 1e-3)]
        factors += timed * bool(_TIMED.search(names))
    scales = [
        1.0,
        *(size.scale**sign for size in sizes for sign in (1, -1) if not is_measured(link, links)),
    ]
    found = (
        np.abs(ratios * scale * factor**sign - 1).max() < 0.004
        for scale in scales
        for factor in factors
        for sign in (1, -1)
    )
    return _CONVERTED if any(found) else None


_CONVERTED = Text(
    "true only after a change of units that is not shown",
    "cierta solo tras un cambio de unidades que no se muestra",
)


def condition(case: Case, evidence: Evidence) -> Text | None:
    used = {fact.source for fact in evidence.facts}.union(
        *(fact.sources for fact in evidence.facts)
    )
    unused = [
        s
        for s in case.here.stated
        if s not in used and s.chains and s.chains[0].links[0].left not in case.link.left.unknowns
    ]
    idle = evidence.kind is Kind.REFUTED and bool(unused)
    worded = (
        (case.lead.condition and not any(f.adapted == "stationary" for f in evidence.facts))
        or idle
        or bool(case.here.conditions)
    )
    if evidence.kind not in _SCOPED or case.claim.earlier or evidence.offered or not worded:
        return None
    if (
        case.role is Role.UNKNOWN
        and evidence.repair
        and evidence.repair.edit.kind in ("exponent", "bracket")
    ):
        return None  # no case is told from another by a lost power
    return Text(
        "its words set a condition that no formula states",
        "sus palabras fijan una condición que ninguna fórmula expresa",
    )


def variant(case: Case, evidence: Evidence) -> Text | None:
    """No step of algebra sets out to repeat an earlier line, or to use a symbol never met."""
    repair = evidence.repair
    if evidence.kind is not Kind.REPAIRED or not repair or repair.edit.kind == "result":
        return None

    def outline(link: Link) -> list[list[str]]:
        found = (
            [leaf for leaf in leaves(side) if leaf not in ("-", "/", "abs")] for side in link.sides
        )
        return sorted(sorted(re.sub(r"^\d*\.\d+$", ".", leaf) for leaf in side) for side in found)

    mended, old = repair.formula.link, repair.edit.old
    earlier = [f for f in case.near if f.source is not case.here and not case.claim.earlier]
    repeats = any(
        outline(f.formula.link) == outline(mended)
        and (f.subject is mended.left or not Fact(repair.formula, None).subject)
        for f in earlier
    )
    rescales = repair.edit.kind in ("factor", "coefficient") and any(
        f.subject is mended.left
        and f.unknowns == case.formula.essential
        and f.formula.link.right.size <= mended.right.size
        for f in earlier
    )
    known = frozenset[Node]().union(
        *(u.symbols for f in case.near for u in f.formula.unknowns), repair.link.gap.symbols
    )
    if len(evidence.facts) == 1:  # a formula may be applied to another quantity
        known = evidence.facts[0].formula.link.gap.symbols | repair.link.gap.symbols
    new = old is not None and old.kind == "symbol" and old not in known
    lost = (
        repair.edit.kind == "omission"
        and repair.edit.new
        and repair.edit.new not in case.link.gap.symbols
    )
    renamed = any(f.adapted == "renamed" for f in evidence.facts) and repair.edit.kind in (
        "factor",
        "coefficient",
    )
    mirrored = evidence.rule == "solution" and minus(case.link.right) is repair.link.right
    # "Multiplying by 2" brings in a number that no formula states.
    spoken = (
        repair.edit.kind in ("factor", "coefficient")
        and evidence.outcome
        and any(
            np.allclose(
                np.divide(*map(evidence.outcome.at, evidence.outcome.claim[0].sides)) ** sign,
                float(n),
            )
            for n in case.here.numbers - {"?"}
            for sign in (1, -1)
        )
    )
    if (
        repeats
        or spoken
        or (rescales and repair.edit.kind == "factor")
        or new
        or lost
        or renamed
        or mirrored
    ):
        return Text("it may be the formula for another case", "quizá sea la fórmula de otro caso")
    return None


def other_data(case: Case, evidence: Evidence) -> Text | None:
    """The values that we hold may have been replaced, in words or in code, since they were given."""
    data = [
        f
        for f in evidence.facts
        if f.is_data and (f.value_of or f.worked) and f.source is not case.here
    ]
    if evidence.kind not in _SCOPED or not data:
        return None
    places = [fact.source.place for fact in data if fact.source]
    since = case.ledger.statements[min(places) + 1 : case.here.place + 1]
    printed = {n.text for f in evidence.facts for n in numbers(f.formula.link.gap)}
    spoken = frozenset[str]().union(*(other.numbers for other in since)) - printed
    general = bool(case.link.right.unknowns) and all(
        len(n.text) > 6 for f in data for n in numbers(f.formula.link.right)
    )
    if not general and (spoken or len(since) > 30 or any(s.lead.other_case for s in since)):
        return Text(
            "the text may have changed the data of {places}",
            "quizá el texto cambió los datos de {places}",
        ).fill(places=listed(tuple(data), case.here))
    return None


def branch(case: Case, evidence: Evidence) -> Text | None:
    """It is another root of its premises, an angle in another quadrant, or has a new constant."""
    outcome, facts = evidence.outcome, evidence.facts
    if not outcome or not case.link.is_equation or evidence.rule == "law":
        return None
    left, right = (outcome.at(side).real for side in outcome.claim[0].sides)
    turns = [gap / half for gap in (left - right, left + right) for half in (math.pi, 180)]
    found = bool(case.formula.features & ARCS) and any(
        np.all((abs(t - np.round(t)) < 0.003) & (abs(t) > 0.5) & (abs(t) < 3)) for t in turns
    )
    for fact in [f for f in facts if not f.value_of and "sqrt" in case.formula.features][:3]:
        others = [f.formula for f in facts if f is not fact]
        back = Trial([case.formula, *others], case.domain, case.symbols.logs).run(fact.formula)
        found |= back.fit is Fit.EXACT and not back.only
    integrating = any(
        order(f.formula.unknowns) or "opaque" in f.formula.features or "step" in f.formula.features
        for f in case.near
    )
    for name in (
        ordered(u for u in case.formula.unknowns if re.fullmatch(r"[CcK](?:_\{\d\})?'*", u.text))
        if integrating and facts
        else ()
    ):
        if formula := isolate(outcome.claim[0], name):
            needed, had = outcome.at(formula), outcome.at(name)
            found |= any(
                np.ptp(abs(needed / form)) < 1e-6 * abs(needed / form).max()
                for form in (had, np.exp(had), 1 / had)
            )
    reason = Text(
        "it may rest on a choice of root, angle or constant that is not stated",
        "quizá dependa de una elección de raíz, ángulo o constante que no se indica",
    )
    return reason if found else None


def other_premises(case: Case, evidence: Evidence) -> Text | None:
    """It follows from lines that do not count here: replaced ones, or in steps those below it."""
    if evidence.kind not in _SCOPED:
        return None
    if not case.strict:
        facts = (
            Case(case.claim, case.ledger, ended=True).support() if case.formula.unknowns else None
        )
        reason = Text(
            "it follows from {places}, which a later line replaced",
            "se sigue de {places}, que una línea posterior sustituyó",
        )
        return reason.fill(places=listed(facts, case.here)) if facts else None
    later = []
    for statement in case.ledger.statements[case.here.place + 1 :]:
        for one in statement.chains if statement.lead.role is Role.GIVEN else ():
            with suppress(Unworkable):
                later += [Fact(case.lowering.formula(clause), statement) for clause in one.clauses]
    everything = list(chain(case.ledger.facts, case.ledger.bounds, later))
    if later and givens.weigh(case, everything).kind in (Kind.PROVED, Kind.TRUE):
        return Text(
            "true only with premises that come after it; move them above it if they apply",
            "cierta solo con premisas posteriores; súbalas si le son aplicables",
        )
    return None


class Guard(NamedTuple):
    applies: Callable[[Case, Evidence], Text | None]
    steps_down: int
    """1 makes a wrong line a suspect, and a suspect undecided. 2 makes either undecided."""
    in_steps: bool = False


GUARDS = {
    "unrepresented": Guard(unrepresented, 2, in_steps=True),
    "approximation": Guard(approximation, 2, in_steps=True),
    "unread": Guard(unread, 2, in_steps=True),
    "disowned": Guard(disowned, 2),
    "units": Guard(units, 2),
    "branch": Guard(branch, 2),
    "reading": Guard(reading, 2, in_steps=True),
    "other-premises": Guard(other_premises, 2, in_steps=True),
    "other-data": Guard(other_data, 1),
    "loose-data": Guard(loose_data, 1),
    "condition": Guard(condition, 1),
    "variant": Guard(variant, 1),
}
