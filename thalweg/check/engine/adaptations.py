"""The forms of a stated equation that a claim may call for, though the text does not write them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np

from thalweg.check.bind.statements import Statement
from thalweg.check.engine.algebra import LARGEST, simplified
from thalweg.check.engine.conditions import assuming, implied, under_words
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.ledger import Fact
from thalweg.check.engine.lowering import Lowering
from thalweg.check.engine.sampler import free_points
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.tree import (
    ZERO,
    Link,
    Node,
    Unworkable,
    add,
    ordered,
    rewrite,
    symbol,
    times,
)
from thalweg.check.parse.writing import label
from units.text import Text, joined

Bundle = tuple[Fact, ...]
"""Facts that are taken or left together."""


def constant(symbols: Iterable[Node]) -> Text | None:
    names = joined(map(label, ordered(symbols)))
    return (
        Text("taking {names} as constant", "con {names} constante").fill(names=names)
        if names.values
        else None
    )


def _adapted(fact: Fact, how: str, link: Link, *also: Fact, assumes: Text | None = None) -> Fact:
    formula = Formula((link,), opaque=fact.formula.opaque)
    return replace(
        fact,
        formula=formula,
        parents=(fact, *also),
        adapted=how,
        assumes=assumes or fact.assumes,
        written=None,
        stated=None,
    )


def bundles(
    claim: Formula, here: Statement, near: Mapping[Fact, float], lowering: Lowering, most: int
) -> dict[Bundle, float]:
    """The near facts, and the adaptations of the ``most`` nearest, each with its cost."""
    costs: dict[Bundle, float] = {(fact,): cost for fact, cost in near.items()}
    closest = [fact.formula for fact in list(near)[:4]]
    around = claim.unknowns.union(*(formula.unknowns for formula in closest))
    places = list(
        dict.fromkeys(place for formula in (claim, *closest) for place in formula.places)
    )[:5]
    conditions = [
        f for f in near if f.value_of and f.value_of not in claim.unknowns and not f.parents
    ]
    related = frozenset[Node]().union(*(u.symbols for u in around))
    worded = here.setting.conditions if here.setting else []
    general = [
        (f, cost) for f, cost in near.items() if len(f.formula.options) == 1 and not f.value_of
    ]
    differential = any(u.args for u in claim.unknowns)
    for rank, (fact, cost) in enumerate(general[:most]):
        if len(fact.formula.link.gap.symbols - related) > 2 + len(conditions):
            continue
        found = [*_specialised(fact, conditions)]
        found += (
            _adapted(fact, "worded", link, assumes=assuming(used))
            for link, used in under_words(fact.formula.link, worded, claim.unknowns)
        )
        with suppress(Unworkable):
            if (
                fact.written
                and (anew := lowering.formula((fact.written,))).unknowns != fact.formula.unknowns
            ):
                found.append(replace(fact, formula=anew, parents=(fact,), adapted="written out"))
            rates = list(
                _differentiated(fact, around, lowering) if rank < 3 + 4 * differential else ()
            )
            found += rates
            for form in (fact, *rates):
                for place in places:
                    left, right = (lowering.at(side, place) for side in form.formula.link.sides)
                    if (left.unknowns | right.unknowns) - form.formula.unknowns:
                        found.append(_adapted(form, "at a point", Link(left, "=", right)))
        found += (
            _special_cases(fact, claim, here)
            if cost < 1.2 and fact.source and fact.source.shown
            else []
        )
        costs |= {(other,): cost + 0.2 for other in found if not _is_identity(other.formula.link)}
        costs |= dict.fromkeys(_subscripted(fact, around), cost + 0.4)
    for condition in worded:
        unsaid = (formula for formula in implied(condition, around, lowering))
        costs |= {
            (Fact(f, None, assumes=assuming([condition])),): 1.6
            for f in unsaid
            if f.unknowns != claim.unknowns
        }
    return costs | {(fact,): 1.5 for fact in _differentials(around)}


@lru_cache(maxsize=8192)
def _is_identity(link: Link) -> bool:
    left, right = map(free_points().value, link.sides)
    return not link.unknowns or bool(np.all(np.abs(left - right) <= 1e-12 * (1 + np.abs(left))))


def _specialised(fact: Fact, conditions: list[Fact]) -> Iterator[Fact]:
    """Under q = 0 the terms in q go, and so do the derivatives of any symbol that has a value."""
    used = [
        c
        for c in conditions
        if any(
            (u is c.value_of and c.is_zero) or (u.kind == "rate" and u.args[0] is c.value_of)
            for u in fact.unknowns
        )
    ]
    for chosen in (
        dict.fromkeys([tuple(used), *((condition,) for condition in used)]) if used else ()
    ):
        zeros = {c.value_of: ZERO for c in chosen if c.value_of and c.is_zero}
        fixed = {
            u.args[0]: u
            for u in fact.unknowns
            if u.kind == "rate" and any(u.args[0] is c.value_of for c in chosen)
        }
        rates = {u: ZERO for u in fact.unknowns if u.kind == "rate" and u.args[0] in fixed}
        for values in (zeros, zeros | rates) if zeros and rates else (zeros | rates,):
            left, right = map(simplified, fact.formula.link.where(values).sides)
            assumes = constant(fixed) if values is not zeros else None
            yield _adapted(fact, "condition", Link(left, "=", right), *chosen, assumes=assumes)


def dropped(fact: Fact, claim: Formula) -> Fact | None:
    """Without the terms in every unknown that the claim lacks, if that leaves an equation."""
    gone = ordered(fact.formula.unknowns - claim.unknowns)
    left, right = map(simplified, fact.formula.link.where(dict.fromkeys(gone, ZERO)).sides)
    link = Link(left, "=", right)
    if (
        not gone
        or link.unknowns != claim.unknowns
        or not np.isfinite(free_points().value(link.gap)).all()
    ):
        return None
    assumes = Text("without its terms in {names}", "sin sus términos en {names}")
    return _adapted(fact, "dropped", link, assumes=assumes.fill(names=joined(map(label, gone))))


def _differentiated(fact: Fact, around: frozenset[Node], lowering: Lowering) -> Iterator[Fact]:
    """By each variable, and each pair of them, that the derivatives around it have."""
    rates = ordered(part for u in around for part in (u, *u.args[:1]) if part.kind == "rate")
    paths = [path for r in rates for path in (*zip(r.args[1:], strict=True), r.args[1:3])]
    for path in list(dict.fromkeys(paths))[:6]:
        (left, right), written = (
            fact.formula.link.sides,
            "∂" if path[0] in lowering.dependence.coordinates else "d",
        )
        if sum(lowering.varies(u, path[0], written == "∂") for u in fact.unknowns) < 2:
            continue
        lowering.held = set()
        for variable in path:
            left, right = (
                lowering.differentiate(side, variable, written, variable in fact.unknowns)
                for side in (left, right)
            )
        if left.size + right.size > LARGEST // 6 or not (left.unknowns | right.unknowns) & set(
            rates
        ):
            continue
        link = Link(left, "=", right)
        if sum(u.kind == "rate" for u in link.unknowns - around) > 3:
            continue
        yield (
            found := _adapted(
                fact, "differentiated", link, assumes=constant(lowering.held & link.unknowns)
            )
        )
        # A symbol whose own derivative the text never writes may be meant to stay constant.
        unwritten = {
            u: ZERO
            for u in link.unknowns - around
            if u.kind == "rate"
            and not lowering.dependence.marks.get((u.args[0], u.args[1]))
            and u.args[0] not in lowering.definitions
        }
        if unwritten and left.unknowns <= around:
            held = Link(left, "=", simplified(link.where(unwritten).right))
            yield _adapted(found, "held", held, assumes=constant(u.args[0] for u in unwritten))


def _subscripted(fact: Fact, around: frozenset[Node]) -> Iterator[Bundle]:
    """A = b y says also that A₁ = b y₁, if the text has those symbols."""
    names = {u: parts(u.text) for u in fact.unknowns if u.kind == "symbol"}
    if any(index.isdigit() for _, index, _ in names.values()):
        return
    instances = []
    for index in sorted({parts(u.text)[1] for u in around if u.kind == "symbol"} - {""})[:8]:
        values = {
            u: symbol(compose(stem, own + index, primes))
            for u, (stem, own, primes) in names.items()
        }
        values = {old: new for old, new in values.items() if new in around}
        if len(values) > 1:
            instances.append(_adapted(fact, "subscripted", fact.formula.link.where(values)))
    yield from ((instance,) for instance in instances)
    if len(instances) == 2:
        yield tuple(instances)


def _special_cases(fact: Fact, claim: Formula, here: Statement) -> Iterator[Fact]:
    """The last equation as it is when solved for y_c or Q*, and with its derivative at zero."""
    subject = claim.link.left
    bare = symbol(parts(subject.text.partition("^")[0])[0])
    renames = (
        subject.kind == "symbol" and bare not in claim.unknowns and subject not in fact.unknowns
    )
    left, right = fact.formula.link.sides
    right = rewrite(right, {bare: subject}) if renames else right
    assumes = Text("with {new} for {old}", "con {new} en lugar de {old}").fill(
        new=label(subject), old=label(bare)
    )
    if here.lead.stationary and left.kind == "rate" and right.unknowns:
        yield _adapted(
            fact,
            "stationary",
            Link(right, "=", ZERO),
            assumes=Text("where {name} = 0", "donde {name} = 0").fill(name=label(left)),
        )
    elif renames and bare in fact.unknowns and bare is not left:
        yield _adapted(fact, "renamed", fact.formula.link.where({bare: subject}), assumes=assumes)


def _differentials(around: frozenset[Node]) -> Iterator[Fact]:
    """That dy is dy/dx times dx, summed over each x by which the text differentiates y."""
    rates = ordered(u for u in around if u.kind == "rate" and len(u.args) == 2)
    for function in dict.fromkeys(u.args[0] for u in rates):
        steps = {u: Node("step", "", u.args[1]) for u in rates if u.args[0] is function}
        terms = [times(u, step) for u, step in steps.items() if step in around]
        if terms and (whole := Node("step", "", function)) in around:
            yield Fact(Formula.of(whole, add(*terms)), None)
