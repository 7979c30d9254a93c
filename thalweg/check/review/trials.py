"""Tries a claim at points where its premises hold, allowing for rounding constant by constant."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import IntEnum
from functools import lru_cache
from itertools import combinations, product
from typing import Any

import numpy as np
from scipy.optimize import lsq_linear

from derive.prover import Counterexample
from thalweg.check.latex.measures import measure
from thalweg.check.latex.names import plain
from thalweg.check.review.facts import Fact
from thalweg.check.review.floats import ANGULAR, POINTS, Reading, State, magnitude, value
from thalweg.check.review.lowering import Lowered
from thalweg.check.review.states import EXACT, System, miss
from thalweg.check.review.trees import lone_number
from thalweg.check.syntax import Node

_ENOUGH = 3
_LOOPS = ("integral", "sum")


class Fit(IntEnum):
    VOID = 0
    """Too few points satisfy the premises."""
    FALSE = 1
    NEAR = 2
    """Further off than its digits allow, but no further than careless rounding would take it."""
    ROUNDED = 3
    EXACT = 4


@dataclass
class Digits:
    """The decimals that the text gave as data, and those that it worked out."""

    given: set[str] = field(default_factory=set)
    computed: set[str] = field(default_factory=set)

    def slack(self, equation: Lowered, roughly: bool = False) -> dict[str, float]:
        """How far each printed number may be from the true one."""
        sides = equation.left, equation.right
        numbers = [node.text for side in sides for node in side.walk() if node.kind == "number"]
        inputs = {node.text for node in equation.left.walk()}
        slack = {}
        for text in numbers:
            digits, exponent = Decimal(text).as_tuple()[1:]
            short = len(digits) < 3 and (digits[-1] == 5 or (not equation.names and text in inputs))
            plain = len(digits) == 1 and not equation.names and text in inputs
            fresh = not (plain or text in self.given) and (text in self.computed or not short)
            if fresh and not text.isdigit() and text not in ("0.25", "0.75"):
                slack[text] = float(f"1e{exponent}")
            elif text in self.computed and text not in self.given and len(text) > 2:
                slack[text] = 1.0
        if last := lone_number(equation.right) or lone_number(equation.left):
            measured = roughly or any("." in text for text in numbers)
            slack |= _slack_of_result(last.text, measured)
        return slack


def _slack_of_result(text: str, measured: bool) -> dict[str, float]:
    if not text.isdigit():
        return {text: float(f"1e{Decimal(text).as_tuple().exponent}")}
    zeros = min(len(text) - len(text.rstrip("0")), len(text) - 2, 30)
    if zeros > 0:
        return {text: 0.501 * 10**zeros}
    return {text: 1.0} if len(text) > (1 if measured else 2) else {}


@dataclass(frozen=True)
class Outcome:
    fit: Fit
    state: State = field(default_factory=State)
    points: Any = None
    """Those that count."""
    error: float = np.inf
    """The typical gap between the sides, as a share of their terms."""
    partly: bool = False
    """It is true on some branches of the premises only."""

    @property
    def is_right(self) -> bool:
        return self.fit >= Fit.ROUNDED

    @property
    def is_undefined(self) -> bool:
        """The premises have points, and the claim has a value at hardly any of them."""
        return self.fit is Fit.VOID and self.points is not None

    def typical_error(self, claim: Lowered) -> float:
        """The median gap between the sides, as a share of the larger."""
        left, right = (
            np.broadcast_to(value(side, self.state), (POINTS,))
            for side in (claim.left, claim.right)
        )
        return float(
            np.median((np.abs(left - right) / np.maximum(np.abs(left), np.abs(right)))[self.points])
        )

    def where_false(self, claim: Lowered) -> Outcome:
        shares = np.abs(miss(claim, self.state))
        points = self.points & (shares > 1e-6)
        return Outcome(Fit.FALSE, self.state, points, float(shares[points].min()))

    def is_constant(self, node: Node) -> bool:
        values = np.broadcast_to(value(node, self.state), (POINTS,))[self.points]
        return len({f"{x:.6g}" for x in values}) <= len(values) // 3

    def is_zero(self, node: Node) -> bool:
        """Whether it is nothing, or what rounding leaves of terms that cancel."""
        gone = np.abs(value(node, self.state)) <= 1e-9 * magnitude(node, self.state)
        return bool(np.mean(np.broadcast_to(gone, (POINTS,))[self.points]) > 0.5)

    def needs_a_negative(self, claim: Lowered, names: list[str]) -> bool:
        """Whether it fails wherever all these symbols are positive."""
        positive = self.points & np.all([self.state[name] > 0 for name in names], axis=0)
        true = positive & (np.abs(miss(claim, self.state)) < 1e-6)
        return positive.sum() >= _ENOUGH and not true.any()

    def vanishes(self, name: str) -> bool:
        return bool(np.median(np.abs(self.state[name][self.points])) < 1e-6)

    def coincide(self, one: str, other: str) -> bool:
        a, b = (self.state[name][self.points] for name in (one, other))
        return bool(np.mean(np.abs(a - b) < 1e-5 * np.abs(a)) > 0.5)

    def mirrored(self, claim: Lowered) -> bool:
        """Whether the sides differ only in sign."""
        shares = miss(Lowered(claim.left, Node("-", 0, "", (claim.right,))), self.state)
        return bool(np.all(np.abs(shares[self.points]) < 1e-6))

    def counterexample(self, claim: Lowered, facts: Sequence[Fact] = ()) -> Counterexample:
        names = sorted(claim.names.union(*(fact.equation.names for fact in facts)))
        shares = np.nan_to_num(np.abs(miss(claim, self.state)))
        positive = sum((self.state[name] > 0 for name in names), np.zeros(POINTS))
        best = int(np.argmax(self.points * (1 + positive + np.minimum(shares, 0.01))))

        def there(values: Any) -> float:
            return float(f"{np.broadcast_to(values, (POINTS,))[best]:.12g}")

        left, right = (there(value(side, self.state)) for side in (claim.left, claim.right))
        values = {plain(name): there(self.state[name]) for name in names}
        return Counterexample({n: v for n, v in values.items() if np.isfinite(v)}, left, right)


@lru_cache(maxsize=4096)
def features(equation: Lowered) -> frozenset[str]:
    """What in it can be read in more than one way, and the symbols that count terms."""
    found = set()
    for node in (*equation.left.walk(), *equation.right.walk()):
        if node.kind == "unit":
            size = measure(node.text)
            found |= {"unit", "scaled"} if size and (size.scale != 1 or size.offset) else {"unit"}
        elif node.kind == "number" and (
            node.text == "10" or "e" in node.text or "0000" in node.text
        ):
            found.add("tiny")
        elif node.kind == "call":
            found.add("angle" if node.text in ANGULAR else node.text)
            if node.text in ANGULAR and _is_in_degrees(node.args[0]):
                found.add("degrees")
            if node.text in _LOOPS and any(n.text in _LOOPS for n in node.args[0].walk() if n.args):
                found.add("nested")
            if node.text == "sum":
                found |= {"#" + name for name in node.args[3].names}
    return frozenset(found)


def _is_in_degrees(angle: Node) -> bool:
    """Whether it has a bare term too large to be meant in radians, as in 45 - φ/2."""
    if angle.kind in ("group", "sum", "-"):
        return any(map(_is_in_degrees, angle.args))
    return angle.kind == "number" and float(angle.text) >= 10


def has_unit(node: Node) -> bool:
    return any(part.kind == "unit" for part in node.walk())


class Trial:
    """One set of premises, solved once for each reading that a claim needs."""

    def __init__(self, facts: Sequence[Fact], digits: Digits, log_bases: Sequence[float]) -> None:
        self.facts, self.digits, self.log_bases = facts, digits, log_bases
        self.system = System([fact.equation for fact in facts])
        self.features = frozenset[str]().union(*(features(fact.equation) for fact in facts))
        self.names = frozenset[str]().union(*(fact.equation.names for fact in facts))
        self.states: dict[tuple[object, ...], State] = {}

    def state(self, reading: Reading, nudges: Mapping[str, float], found: Collection[str]) -> State:
        whole = frozenset(mark[1:] for mark in found if mark.startswith("#"))
        if (key := (reading, whole, *nudges.items())) not in self.states:
            self.states[key] = self.system.solve(reading, nudges, whole)
        return self.states[key]

    def readings(self, claim: Lowered, found: frozenset[str]) -> Iterator[tuple[Reading, Reading]]:
        """For the premises and for the claim: a bare number may be in any of the text's units."""
        units = [
            node.text
            for side in (claim.left, claim.right)
            for node in side.walk()
            if node.kind == "unit"
        ]
        spelled = has_unit(claim.left) and has_unit(claim.right) and "degC" not in units
        scales = [(True, True)]
        if "scaled" in found:
            scales += [(False, True)] if spelled else [(False, False), (True, False), (False, True)]
        numeric = "angle" in found and (not claim.names or any(f.value_of for f in self.facts))
        for base, degrees, (facts_in_si, claim_in_si) in product(
            self.log_bases if "log" in found else self.log_bases[:1],
            (False, True) if numeric or "degrees" in found else (False,),
            scales,
        ):
            yield Reading(facts_in_si, degrees, base), Reading(claim_in_si, degrees, base)

    def run(self, claim: Lowered, roughly: bool = False) -> Outcome:
        """The kindest outcome under any reading."""
        found = self.features | features(claim)
        outcomes = []
        for of_facts, of_claim in self.readings(claim, found):
            outcomes.append(self._under(claim, of_facts, of_claim, found, roughly))
            if outcomes[-1].is_right:
                break
        return max(outcomes, key=lambda outcome: (outcome.fit, outcome.error < 0.01))

    def _under(
        self,
        claim: Lowered,
        of_facts: Reading,
        of_claim: Reading,
        found: frozenset[str],
        roughly: bool,
    ) -> Outcome:
        def at(nudges: Mapping[str, float], moves_facts: bool) -> State:
            solved = self.state(of_facts, nudges if moves_facts else {}, found)
            return State(of_claim, solved.values, nudges)

        state = at({}, False)
        shares = miss(claim, state)
        points = self._generic(claim, state, state.values.get("@good", False) & np.isfinite(shares))
        if points.sum() < _ENOUGH:
            good = np.broadcast_to(state.values.get("@good", False), (POINTS,))
            undefined = np.isnan(shares[good]).sum() >= 2 * _ENOUGH
            undefined &= not np.any(np.abs(shares[good]) < 0.01)
            return Outcome(Fit.VOID, state, good if undefined else None)
        needed = max(_ENOUGH, points.sum() // 5)
        error = float(np.sort(np.abs(shares[points]))[needed - 1])
        partly = bool(np.any(np.abs(shares[points]) > 1e-6))
        if error < (EXACT / 1000 if partly else EXACT):
            return Outcome(Fit.EXACT, state, points, error, partly)
        false = Outcome(Fit.FALSE, state, points, error)
        if error > 0.2:
            return false
        measured = roughly or bool(found & {"unit", "sqrt", "angle"}) or bool(self.facts)
        own = self.digits.slack(claim, measured)
        theirs: dict[str, float] = {}
        for fact in (fact for fact in self.facts if fact.computed):
            theirs |= self.digits.slack(fact.equation, True)
        if not own and not theirs:
            return false if error > 1e-6 else Outcome(Fit.NEAR, state, points, error)
        gap = value(claim.left, state) - value(claim.right, state)
        effects = []
        for text, slack in list((theirs | own).items())[:14]:
            moved = at({text: slack / 64}, text in theirs)
            change = value(claim.left, moved) - value(claim.right, moved) - gap
            effects.append(np.broadcast_to(64 * np.nan_to_num(change), (POINTS,)))
        fit = _rounding(
            np.broadcast_to(gap, (POINTS,))[points], np.array(effects)[:, points], needed
        )
        if fit is Fit.FALSE and (self.facts or claim.names) and error < 1e-3:
            fit = Fit.ROUNDED if np.abs(shares[points]).max() < 2e-5 else Fit.NEAR
        return Outcome(fit, state, points, error)

    def _generic(self, claim: Lowered, state: State, points: Any) -> Any:
        """Without the points at which two symbols meet or one vanishes, where errors hide."""
        if not self.facts or not points.any():
            return points
        names = sorted(self.names)
        solved = [s for s, _, implicit in self.system.steps if implicit]
        solved = names if self.system.core else solved
        smallest = 0.0 if self.features & {"tiny", "scaled"} else 1e-9
        if len(claim.names) > 1:
            for symbol in solved:
                points = points & (np.abs(state[symbol]) > 1e-7)
            for symbol in claim.names - {fact.value_of for fact in self.facts}:
                if symbol in self.names and "d(" not in symbol and symbol != claim.left.text:
                    points = points & (np.abs(state[symbol]) > smallest)
        for a, b in combinations(names, 2) if solved and len(claim.names) > 1 else ():
            apart = points & (np.abs(state[a] - state[b]) > 1e-6 * np.abs(state[a]))
            points = apart if apart.any() else points
        return points


def _rounding(gaps: Any, effects: Any, needed: int) -> Fit:
    """Whether one choice of the true constants closes the gap at the points of some branch."""
    reach = np.abs(effects).sum(axis=0) + 1e-300
    within = np.abs(gaps) < 0.9999 * reach
    if within.sum() >= needed:
        slopes, targets = (effects / reach).T[within], -(gaps / reach)[within]
        if np.abs(lsq_linear(slopes, targets, (-1, 1), method="bvls").fun).max() < 0.03:
            return Fit.ROUNDED
    return (
        Fit.NEAR
        if np.mean(np.abs(gaps) < 2.01 * reach) > 0.6 and effects.shape[0] > 1
        else Fit.FALSE
    )
