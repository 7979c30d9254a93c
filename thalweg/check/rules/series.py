"""A series, a linearisation or a finite difference: a line that is true as some symbol gets small."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice

import numpy as np

from thalweg.check.bind.statements import Role
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.edits import COMMON
from thalweg.check.engine.repairs import Repair, candidates, collapses, with_simple_numbers
from thalweg.check.engine.sampler import Round, free_points
from thalweg.check.engine.smooth import Smooth, has_steps
from thalweg.check.engine.values import Array, Points
from thalweg.check.parse.names import parts
from thalweg.check.parse.tree import ZERO, Link, Node, Unworkable, add, ordered, rewrite, symbol
from thalweg.check.parse.writing import label
from thalweg.check.rules.evidence import Evidence, Kind, listed
from units.text import Text, joined

_STEP = 0.02
_EXACT = 99.0
_MOST_TRIED = 400
_LARGEST = 150


def _is_a_remainder(term: Node) -> bool:
    return bool(term.features & {"order", "ellipsis"}) and term.kind != "sum"


def _stepped(node: Node) -> Node:
    """With Δt for dt, which some write for a finite step."""
    if node.kind == "differential" and node.args[0].kind == "symbol":
        return symbol("\\Delta " + node.args[0].text)
    return node.over(*map(_stepped, node.args)) if "differential" in node.features else node


def _added(side: Node) -> list[Node]:
    side = _stepped(side)
    return [t for t in (side.args if side.kind == "sum" else [side]) if not _is_a_remainder(t)]


@lru_cache(maxsize=16)
def _shrunk(small: frozenset[Node], step: float) -> Points:
    points = free_points(how=Round(0, 0.25))
    return points.but({name: points[name] * step for name in small})


@dataclass(frozen=True)
class _Limit:
    """The symbols that get small, or large, and the lines that say what the others are."""

    small: frozenset[Node]
    step: float = _STEP
    facts: Facts = ()

    def order(self, node: Node) -> float:
        """The power of the small symbols that the node goes as; NaN if it has none."""
        step, half = self.step, 0.5 if self.step < 1 else 2.0
        (a, noise), (b, more) = (_shrunk(self.small, s).bounded(node) for s in (step, step * half))
        a, b = np.atleast_1d(np.abs(a), np.abs(b))
        if np.mean(b <= 4 * more) > 0.5:
            return _EXACT if np.all(np.isfinite(a) & np.isfinite(noise)) else np.nan
        return float(np.median(np.log2(a / b)))

    def holds(self, link: Link) -> bool:
        """Whether the gap is smaller than every term kept, and no larger than the remainder stated."""
        known = {f.subject: f.formula.link.right for f in self.facts if f.subject}
        sides = [add(*_added(rewrite(side, known))) for side in link.sides]
        smooth = Smooth([Link(sides[0], "=", sides[1])])
        plain = Link(smooth.of(sides[0]), "=", smooth.of(sides[1]))
        if plain.features & {"order", "ellipsis"}:
            raise Unworkable
        gap = self.order(plain.gap)
        if not gap > 0.6 + min(self.order(side) for side in plain.sides):
            return False
        kept = [self.order(smooth.of(term)) for side in sides for term in _added(side)]
        stated = [self.order(add(*n.args)) for n in link.walk() if n.kind == "order"]
        least = max([n + 1 for n in kept if n < _EXACT] + [min(stated, default=0)])
        return gap > least - 0.3 and any(n < 9 for n in kept)

    @property
    def text(self) -> Text:
        words = Text("for small {names}", "para {names} pequeño")
        words = words if self.step < 1 else Text("for large {names}", "para {names} grande")
        return words.fill(names=joined(map(label, ordered(self.small))))


def _limits(case: Case) -> Iterator[_Limit]:
    link = case.link
    remainders = [node for node in link.walk() if node.kind == "order"]
    open_ended = link.op == "≈" or bool(link.features & {"order", "ellipsis"})
    calculus = "derivative" in link.features or any(
        n.kind == "apply" and "'" in n.args[0].text for n in link.walk()
    )
    if has_steps(link):
        if calculus and (small := Smooth([Link(_stepped(link.gap), "=", ZERO)]).small):
            yield _Limit(frozenset(small))
    elif open_ended and not link.features & {"apply", "derivative"}:
        found = case.ledger.definition(link.left, case.here) if link.left.kind == "symbol" else None
        facts = (found,) if found and not found.formula.opaque else ()
        left = facts[0].formula.link.right if facts else link.left
        if not (left.symbols and link.right.symbols <= left.symbols and left.args):
            return
        names = remainders[0].symbols if remainders else left.symbols
        primed = frozenset(s for s in names if s.text.endswith("'") or s.text.startswith("\\Delta"))
        for vanishing in dict.fromkeys(
            [*[primed] * bool(primed), *(frozenset([s]) for s in ordered(names)[:5])]
        ):
            yield from (_Limit(vanishing, step, facts) for step in (_STEP, 1 / _STEP))


@lru_cache(maxsize=64)
def _with_short_steps(equation: Link, names: frozenset[Node], seed: int) -> tuple[Smooth, Points]:
    smooth = Smooth([Link(add(*ordered(names)), "=", ZERO), equation], seed)
    return smooth, _shrunk(frozenset(smooth.small), 1e-4)


def _residuals(equation: Link, scheme: Link) -> Iterator[tuple[Array, Array]]:
    """Of both, for two choices of their functions."""
    for seed in range(2):
        if "apply" in scheme.features:
            smooth = Smooth([scheme, equation], seed)
            points = _shrunk(frozenset(smooth.small), 1e-4)
        else:
            smooth, points = _with_short_steps(equation, scheme.gap.symbols, seed)
        yield points.quick(smooth.of(equation.gap)), points.quick(smooth.of(scheme.gap))


@dataclass(frozen=True)
class _Scheme:
    """The differential equation that a line of differences may stand for."""

    facts: Facts

    def holds(self, link: Link) -> bool:
        assert self.facts[0].stated
        bare = Link(add(*_added(link.left)), "=", add(*_added(link.right)))
        (a, b), (c, d) = _residuals(self.facts[0].stated, bare)
        ratios = np.abs(np.atleast_1d(a * d / (b * c)) - 1)
        return bool(np.quantile(ratios, 0.7) < 0.004)

    @property
    def text(self) -> Text:
        return Text("as its steps get small", "cuando sus pasos se hacen pequeños")


def _schemes(case: Case) -> Iterator[_Scheme]:
    if "derivative" in case.link.features or not has_steps(case.link):
        return
    stems = {parts(name.text)[0].partition("^")[0] for name in case.link.gap.symbols}
    stems |= {name.text for name in case.link.gap.symbols}
    seen = set()
    for fact in reversed(case.ledger.facts[-40:]):
        link = fact.stated
        if link and link not in seen and "derivative" in link.features and not fact.fault:
            seen.add(link)
            names = {s.text for s in link.gap.symbols} - set("xyzrt")
            if (
                names
                and names <= stems
                and not has_steps(link)
                and case.ledger.stands(fact, case.here)
            ):
                yield _Scheme((fact,))


def _tests(case: Case) -> list[_Limit | _Scheme]:
    def made() -> list[_Limit | _Scheme]:
        with suppress(Unworkable):
            if case.link.is_equation and case.link.gap.size < _LARGEST:
                return [*_limits(case), *islice(_schemes(case), 3)]
        return []

    return case.noted("series", made)


def _holds(test: _Limit | _Scheme, link: Link) -> bool | None:
    with suppress(Unworkable):
        return test.holds(link)
    return None


def settle(case: Case) -> Evidence | None:
    if not (test := next((t for t in _tests(case) if _holds(t, case.link)), None)):
        return None
    exact = case.link.features & {"order", "ellipsis"} and isinstance(test, _Limit)
    reason = Text("true to the order shown {when}", "cierta hasta el orden indicado {when}")
    if isinstance(test, _Scheme):
        reason = Text("it tends to {places} {when}", "tiende a {places} {when}")
    elif test.facts:
        reason = joined(
            [
                reason.fill(when=test.text),
                Text("from {places}", "a partir de {places}").fill(
                    places=listed(test.facts, case.here)
                ),
            ]
        )
    reason = reason.fill(when=test.text, places=listed(test.facts, case.here))
    return Evidence(Kind.TRUE if exact else Kind.CLOSE, reason, test.facts)


def _neighbours(case: Case) -> set[Node]:
    """The points of the grid that are one index away from those of the line."""
    turned = str.maketrans("+-", "-+")
    found = (symbol(s.text.translate(turned)) for s in case.link.gap.symbols if "_" in s.text)
    return set(found)


def _same_places(link: Link, repair: Repair) -> bool:
    """A function's argument may have its sign wrong, and nothing else."""
    places = [{n for n in k.walk() if n.kind == "apply"} for k in (link, repair.link)]
    return repair.edit.kind == "sign" or places[0] == places[1]


def _mended(case: Case, test: _Limit | _Scheme) -> Repair | None:
    stepped = has_steps(case.link)
    kinds = COMMON if stepped else ("sign", "coefficient", "factor")
    edited = with_simple_numbers(candidates(case, kinds, _neighbours(case)), case)
    true = (
        r
        for r in islice(edited, _MOST_TRIED)
        if _same_places(case.link, r) and _holds(test, r.link)
    )
    return next((r for r in true if not collapses(case.link, r.link)), None)


def charge(case: Case) -> Evidence | None:
    """Without steps or a remainder, only a sum of powers is sure to be meant as a series."""
    expanded = len(_added(case.link.right)) > 1 and case.link.left.features - {"symbol", "number"}
    if not (has_steps(case.link) or expanded):
        return None
    for test in [t for t in _tests(case) if _holds(t, case.link) is False and _is_likely(t)][:3]:
        if repair := _mended(case, test):
            reason = Text("it is false {when}", "es falsa {when}")
            if isinstance(test, _Scheme):
                reason = Text("it does not tend to {places} {when}", "no tiende a {places} {when}")
            reason = reason.fill(when=test.text, places=listed(test.facts, case.here))
            stated = "order" in case.link.features and case.role is not Role.GIVEN
            found = Evidence(Kind.NEAR_LAW, reason, test.facts, None, repair)
            return replace(found, offered=stated and isinstance(test, _Limit))
    return None


def _is_likely(test: _Limit | _Scheme) -> bool:
    return isinstance(test, _Scheme) or test.step < 1
