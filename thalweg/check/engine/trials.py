"""Tries a claim at the points at which a set of premises holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

import numpy as np

from derive.verdicts import Counterexample
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.readings import Reading, readings, under
from thalweg.check.engine.rounding import Fit, may_be_rounded, rounding
from thalweg.check.engine.sampler import FIRST, Domain, Round, magnitude, sample, truth, unknowns_of
from thalweg.check.engine.values import BINDERS, POINTS, WAVES, Array, Points
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import (
    ONE,
    PI,
    ZERO,
    Clause,
    Link,
    Node,
    add,
    is_zero,
    minus,
    number,
    ordered,
    symbol,
    times,
)
from thalweg.check.parse.writing import label

_ENOUGH = 4
_A_BRANCH = 0.15
_MOST_PROBES = 48
CORNERED = frozenset({"abs", "min", "max", "sign"})


@dataclass(frozen=True)
class Outcome:
    fit: Fit
    claim: Clause
    """As it was evaluated, under the reading."""
    points: Points
    lanes: Array
    """The points that show the fit."""
    reading: Reading
    gap: float = 0.0
    """The typical difference between the sides, as a share of the larger."""
    only: str = ""
    """It is true only where its symbols are ``positive``, or only for one ``root``."""
    probe: tuple[Clause, ...] = ()

    def at(self, node: Node) -> Array:
        return self.points.each(node)[self.lanes]

    @property
    def ratios(self) -> Array:
        return np.divide(*map(self.at, self.claim[0].sides))

    @property
    def is_numeric(self) -> bool:
        """Whether the premises fix both sides of the claim."""
        return all(map(self.is_fixed, self.claim[0].sides))

    def is_fixed(self, node: Node) -> bool:
        """Whether the premises leave it only a few values."""
        values = self.at(node)
        return len({f"{x:.6g}" for x in values}) <= max(1, min(4, len(values) // 3))


class Trial:
    """One set of premises. Those in ``worked`` were worked out in the text, and may be rounded."""

    def __init__(
        self,
        premises: Sequence[Formula],
        domain: Domain,
        logs: Sequence[str],
        worked: Sequence[Formula] = (),
    ) -> None:
        self.premises, self.domain, self.logs, self.worked = premises, domain, logs, worked
        self.links = [link for premise in premises for link in premise.options]

    def points(self, clauses: tuple[Clause, ...], claim: Clause, how: Round) -> Points:
        """Symbols that count terms, or multiply π in an angle, are whole numbers."""
        whole: set[Node] = set()
        for link in (*claim, *self.links):
            for node in link.walk() if link.features & {"series", "pi", "-", "binomial"} else ():
                if node.kind == "series" or (node.kind == "^" and _is_minus_one(node.args[0])):
                    whole |= node.args[-1].unknowns
                elif (
                    node.kind == "call"
                    and node.text in WAVES
                    and PI in node.walk()
                    and not self.domain.strict
                ):
                    whole |= {u for u in node.unknowns if u.text in ("n", "m", "k")}
        domain = replace(self.domain, whole=self.domain.whole | whole) if whole else self.domain
        return sample(clauses, domain, how)

    def run(self, claim: Formula, thorough: bool = False) -> Outcome:
        """The kindest outcome under any reading. A ``thorough`` one goes on to where errors hide."""
        found = []
        for reading in readings(claim.link, self.links, self.logs, self.domain.strict):
            found.append(self._run(claim, reading, thorough))
            if found[-1].fit >= Fit.ROUNDED:
                return found[-1]
        usual = found[0].reading.log
        return max(
            found, key=lambda o: (o.fit, o.gap < 0.05 or o.reading.log == usual, -round(o.gap, 6))
        )

    def _run(self, claim: Formula, reading: Reading, thorough: bool) -> Outcome:
        worst = self._round(claim, reading, FIRST, ())
        rounds = self._rounds(claim, thorough or (self.domain.strict and not worst.fit))
        for how, probe in rounds if thorough or not worst.fit else ():
            if Fit.VOID < worst.fit < Fit.WHOLE or (worst.fit and not thorough):
                break
            found = self._round(claim, reading, how, probe)
            if found.fit and (not worst.fit or found.fit < worst.fit):
                partly = worst.fit and found.fit is Fit.FALSE and not self.domain.strict
                worst = replace(found, fit=Fit.PARTLY) if partly else found
        return worst

    def _rounds(self, claim: Formula, probing: bool) -> Iterator[tuple[Round, tuple[Clause, ...]]]:
        """Other unknowns solved for, wider ranges, and each probe: an extra equation."""
        if not claim.unknowns and not self.premises:
            return
        costly = any(link.features & BINDERS for link in (*claim.options, *self.links))
        yield Round(1, 2.0 * (not self.premises)), ()
        for seed in range(2, 4 if costly else 8) if probing else ():
            yield Round(seed, (0.0, 3.0, 0.0, 6.0)[seed % 4]), ()
        for probe in islice(self._probes(claim), 4 if costly else _MOST_PROBES) if probing else ():
            yield FIRST, tuple((link,) for link in probe)

    def _probes(self, claim: Formula) -> Iterator[tuple[Link, ...]]:
        """At and beside each corner and bound, with a symbol at zero, and with symbols equal."""
        links = [*claim.options, *self.links]
        edges = [link.gap for link in links if not link.is_equation]
        for node in (node for link in links for node in link.walk()):
            if (
                node.kind == "call"
                and node.text in {*CORNERED, "sqrt"}
                and "-" in node.features | {"-" * bool(node.args[1:])}
            ):
                edges.append(add(node.args[0], *map(minus, node.args[1:2])))
        for edge in dict.fromkeys(e for e in edges if e.unknowns and "bound" not in e.features):
            slack = times(symbol(" slack"), number("0.00001"))
            beside = (ZERO, slack, minus(slack), symbol(" slack"), minus(symbol(" slack")))
            yield from ((Link(edge, "=", offset),) for offset in beside)
        if not self.domain.strict:
            return
        unknowns = (
            ordered(unknowns_of([claim.options])),
            ordered(unknowns_of([tuple(self.links)]) - claim.unknowns),
        )
        everything = [*unknowns[0], *unknowns[1]]
        zeros = [Link(u, "=", ZERO) for u in everything if not self.domain.is_positive(u)]
        yield from ((zero,) for zero in zeros[:12])
        if len(zeros) > 1:
            yield tuple(zeros[:12])
        if len(unknowns[0]) > 2:
            yield tuple(Link(u, "=", unknowns[0][0]) for u in unknowns[0][1:])
        if self.premises or not claim.is_equation:
            yield from ((Link(a, "=", b),) for a, b in combinations(everything[:7], 2))

    def _round(
        self, claim: Formula, reading: Reading, how: Round, probe: tuple[Clause, ...]
    ) -> Outcome:
        options = under(claim.options, reading)
        clauses = (*(under(premise.options, reading) for premise in self.premises), *probe)
        points = self.points(clauses, options, how)
        true, false = truth(options, points)
        lanes = points.valid & (true | false)
        for part in claim.defined:
            where = lanes & np.isfinite(points.each(part))
            lanes = where if where.sum() >= _ENOUGH else lanes
        if not options[0].is_equation and (false & lanes).any():
            lanes = lanes & ~(false & _is_plateau(options, points) & (true & lanes).any())
            lanes = lanes & ~(false & _is_plateau(options, points) & (how != FIRST or bool(probe)))
        if not self.domain.strict:
            lanes = _generic(claim, points, lanes)
        outcome = Outcome(Fit.EXACT, options, points, lanes, reading, probe=probe)
        if lanes.sum() < (1 if self.domain.strict and (false & lanes).any() else _ENOUGH):
            return replace(outcome, fit=Fit.VOID)
        if not (false & lanes).any():
            return outcome
        physical = lanes & np.all(
            [points[u].real > 0 for u in points.solved if self.domain.is_positive(u)] or [True],
            axis=0,
        )
        share = (true & lanes).sum() / lanes.sum()
        if not self.domain.strict:
            if physical.sum() >= _ENOUGH and not (false & physical).any():
                return replace(outcome, lanes=physical, only="positive")
            if share > _A_BRANCH and points.branched and not claim.features & CORNERED:
                return replace(outcome, lanes=true & lanes, only="root")
            if share > _A_BRANCH:
                return replace(outcome, fit=Fit.PARTLY, lanes=false & lanes)
            lanes = physical if physical.sum() >= _ENOUGH else lanes
        failed = (
            self._inexact(replace(outcome, lanes=false & lanes), link, clauses, how)
            for link in options
        )
        kindest = max(failed, key=lambda found: (found.fit, -found.gap))
        lost_root = kindest.fit is Fit.WHOLE and share > 0
        return replace(kindest, fit=Fit.FALSE) if lost_root else kindest

    def _inexact(
        self, outcome: Outcome, link: Link, clauses: tuple[Clause, ...], how: Round
    ) -> Outcome:
        points, lanes = outcome.points, outcome.lanes
        left, right = (points.each(side) for side in link.sides)
        nil = is_zero(link.left) or is_zero(link.right)
        shares = (
            np.abs(left - right)
            / (magnitude(link, points) if nil else np.maximum(abs(left), abs(right)))
        )[lanes]
        some = points.branched and not self.domain.strict
        gap = (
            float(np.sort(np.nan_to_num(shares))[int(len(shares) * (_A_BRANCH if some else 0.5))])
            if len(shares)
            else 1.0
        )
        outcome = replace(outcome, fit=Fit.FALSE, gap=gap)
        if not link.is_equation or np.iscomplexobj(left + right) or not len(shares):
            return outcome
        if not any(map(may_be_rounded, (link, *(k for clause in clauses for k in clause)))):
            return outcome

        def gaps(moved: Link, change: Callable[[Node], Node] | None) -> Array:
            changed = (
                tuple(
                    tuple(Link(change(k.left), k.op, change(k.right)) for k in c) for c in clauses
                )
                if change
                else clauses
            )
            there = points if changed == clauses else self.points(changed, outcome.claim, how)
            return there.each(moved.left) - there.each(moved.right)

        sides: dict[bool, list[Node]] = {False: [], True: []}
        for premise, clause in zip(self.premises, clauses, strict=False):
            sides[premise in self.worked] += [
                side for k in clause if k.is_equation for side in k.sides
            ]
        return replace(
            outcome, fit=rounding(link, sides[False], sides[True], gaps, lanes, gap, some)
        )

    def largest_gap(self, claim: Formula) -> float:
        """The largest difference between the sides at any point, as a share of the larger."""
        found = [0.0]
        for how, probe in ((FIRST, ()), *self._rounds(claim, probing=True)):
            outcome = self._round(claim, Reading(self.logs[0]), how, probe)
            left, right = (outcome.at(side) for side in outcome.claim[0].sides)
            found += list(np.nan_to_num(np.abs(left - right) / np.maximum(abs(left), abs(right))))
        return float(max(found))

    def counterexample(self, claim: Formula, failed: Outcome) -> Counterexample:
        """At the point with the fewest digits, among those at which the claim plainly fails."""
        clauses = (*(under(p.options, failed.reading) for p in self.premises), *failed.probe)
        unknowns = ordered(
            u for u in unknowns_of([failed.claim, *clauses]) if not u.text.startswith(" slack")
        )
        angles = {
            n.args[0]
            for k in (*failed.claim, *self.links)
            for n in k.walk()
            if n.text in WAVES and n.args
        }
        tidy = Trial(
            self.premises,
            replace(self.domain, angles=frozenset().union(*(a.unknowns for a in angles))),
            self.logs,
        )
        rounds = [Round(0, 0, True), Round(1, 0, True), Round(0, 1.5, True)][
            : 3 if len(clauses) < 20 else 1
        ]
        best = None
        for points in [
            *(tidy.points(clauses, failed.claim, how) for how in rounds if unknowns),
            failed.points,
        ]:
            wrong = (
                failed.lanes
                if points is failed.points
                else points.valid & truth(failed.claim, points)[1]
            )
            for part in claim.defined:
                wrong = (
                    wrong & np.isfinite(points.each(part)) if points is not failed.points else wrong
                )
            table = np.array([np.real(points.each(u)) for u in unknowns]).reshape(-1, POINTS)
            sides = [_real_parts(*map(points.each, link.sides)) for link in failed.claim]
            for lane in np.flatnonzero(wrong)[: POINTS if len(unknowns) < 40 else 3]:
                left, right = min(
                    ((a[lane], b[lane]) for a, b in sides), key=lambda p: abs(p[0] - p[1])
                )
                values = table[:, lane]
                slight = abs(left - right) < min(0.02, failed.gap / 2) * max(abs(left), abs(right))
                cost = sum(len(f"{x:.6g}") + 9 * (x <= 0) for x in values) + 99 * slight
                cost += 3 * (len(values) - len(set(values))) + 20 * (points is failed.points)
                pairs = zip(unknowns, values, strict=True)
                cost += 30 * any(u.text == "g" and abs(x - 9.81) > 0.01 for u, x in pairs)
                if best is None or cost < best[0]:
                    best = cost, values, left, right
        assert best
        _, values, left, right = best
        named = {label(u): float(f"{x:.12g}") for u, x in zip(unknowns, values, strict=True)}
        size = (
            measure(failed.claim[0].right.text)
            if failed.claim[0].right.kind == "quantity" and self.domain.strict
            else None
        )
        left, right = (float(f"{x / (size.scale if size else 1):.15g}") for x in (left, right))
        return Counterexample({n: x for n, x in named.items() if np.isfinite(x)}, left, right)


def _real_parts(left: Array, right: Array) -> tuple[Array, Array]:
    """Or the imaginary parts, where only those differ."""
    same = np.isclose(left.real, right.real) & ~np.isclose(left.imag, right.imag)
    return np.where(same, left.imag, left.real), np.where(same, right.imag, right.real)


def _is_minus_one(node: Node) -> bool:
    return node.kind == "group" and node.args[0] is minus(ONE)


def _is_plateau(clause: Clause, points: Points) -> Array:
    """Where the sides tie all around the point, as tanh(x) and 1 do once x is large."""
    unknowns = ordered(unknowns_of([clause]))
    moved = points.but(
        {
            u: points[u] + 0.001 * n * np.where(points[u] == 0, 1, points[u])
            for n, u in enumerate(unknowns, 1)
        }
    )
    moved.errors = {}
    ties = tuple(Link(link.left, "=", link.right) for link in clause)
    return truth(ties, points)[0] & truth(ties, moved)[0]


def degenerate(points: Points, unknowns: frozenset[Node]) -> Array:
    """The points at which an unknown that was solved for is 0, 1 or equal to another."""
    found = np.zeros(POINTS, dtype=bool)
    for unknown in points.solved & unknowns:
        values = points[unknown]
        found |= (np.abs(values) <= 100 * points.errors.get(unknown, 0.0)) | (
            np.abs(values - 1) < 1e-7
        )
        for other in unknowns - {unknown}:
            found |= np.abs(values - points[other]) < 1e-7 * np.abs(values)
    return found


def _generic(claim: Formula, points: Points, lanes: Array) -> Array:
    """Without a trivial branch, such as y₂ = y₁, on which errors hide."""
    if not points.branched or len(claim.unknowns) < 2:
        return lanes
    apart = lanes & ~degenerate(points, frozenset(points.values))
    return apart if apart.sum() >= _ENOUGH else lanes
