"""What the text has stated so far, and the sets of statements on which a new one might rest."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np

from thalweg.check.latex.names import compose, parts
from thalweg.check.latex.writing import latex
from thalweg.check.review import trees
from thalweg.check.review.entries import Entry
from thalweg.check.review.floats import Reading
from thalweg.check.review.lowering import Context, Lowered, lower, slope_variables, whole_of_parts
from thalweg.check.review.states import EXACT, System, miss
from thalweg.check.syntax import Link, Node

_RECENT = 14
_PER_SYMBOL = 6
_MOST_CANDIDATES = 56
_LOOKALIKES = ({"v", "\\nu"}, {"\\tilde{a}", "\\tilde{\\alpha}"})


@dataclass(frozen=True, eq=False)
class Fact:
    equation: Lowered
    entry: Entry | None
    """Where it is stated; None if it goes without saying."""
    computed: bool = False
    """It was worked out in the text, so its decimals may be rounded."""
    fault: Entry | None = None
    """The wrong equation that it is, or that it follows from."""
    parents: tuple[Fact, ...] = ()
    link: Link | None = None
    """As it was written, if later definitions may yet give its integrals a meaning."""
    adapted: bool = False
    """It is the stated equation differentiated, or applied to other subscripts or to a point."""
    guess: str = ""
    """What its adaptation supposes: other symbols ``held``, a ``stationary`` point, or one ``renamed``."""

    @cached_property
    def names(self) -> frozenset[str]:
        return essential(self.equation)

    @cached_property
    def value_of(self) -> str | None:
        """The symbol to which it gives a number."""
        left, right = self.equation.left, self.equation.right
        return left.text if left.kind == "name" and not right.names else None

    @cached_property
    def is_zero(self) -> bool:
        return bool(self.value_of) and self.equation.right.text == "0"

    @cached_property
    def shape(self) -> tuple[str, str]:
        return latex(self.equation.left), latex(self.equation.right)


@lru_cache(maxsize=4096)
def essential(equation: Lowered) -> frozenset[str]:
    """The symbols that matter to the equation: not one that divides out, or cancels."""
    names = equation.names
    if len(names) < 2:
        return names
    state = System([equation]).solve(Reading(), {}, frozenset())
    good = state["@good"] & np.all([state[name] > 0 for name in names], axis=0)
    good = good if good.sum() >= 3 else state["@good"]
    if good.sum() < 3:
        return names
    moved = {name: miss(equation, state.but({name: state[name] * 1.07}))[good] for name in names}
    return frozenset(name for name in names if not np.all(np.abs(moved[name]) < EXACT))


@dataclass
class Ledger:
    """The facts, indexed so that finding those near a claim takes the same time however many."""

    facts: list[Fact] = field(default_factory=list)
    by_symbol: dict[str, list[Fact]] = field(default_factory=lambda: defaultdict(list))
    by_names: dict[frozenset[str], list[Fact]] = field(default_factory=lambda: defaultdict(list))
    by_label: dict[str, list[Fact]] = field(default_factory=lambda: defaultdict(list))
    values: dict[str, list[Fact]] = field(default_factory=dict)
    """The latest number given to each symbol, both as printed and as repaired."""
    retired: set[Fact] = field(default_factory=set)

    def add(self, fact: Fact) -> None:
        if not fact.names:
            return
        self.facts.append(fact)
        if symbol := fact.value_of:
            beside = [f for f in self.values.get(symbol, ())[-3:] if f.entry is fact.entry]
            self.values[symbol] = [*beside, fact]
        else:
            for name in fact.names:
                self.by_symbol[name].append(fact)
        self.by_names[fact.names].append(fact)
        for label in fact.entry.labels if fact.entry else ():
            self.by_label[label] = [f for f in self.by_label[label] if f.entry is fact.entry] + [
                fact
            ]

    def reopen(self, names: frozenset[str]) -> None:
        """A new equation poses a new problem, so what the last one made of its unknowns is void."""
        for name in names:
            for fact in self.by_names.get(frozenset([name]), ())[-_RECENT:]:
                measured = fact.equation.right.kind == "unit"
                if not fact.value_of or (fact.computed and not measured):
                    self.retired.add(fact)

    def cited(self, entry: Entry) -> list[Fact]:
        return [fact for label in entry.cue.cites for fact in self.by_label.get(label, ())[-4:]]

    def stands(self, fact: Fact, entry: Entry) -> bool:
        """A value gives way to a later one, and a passing "if x = 0" ends with its section."""
        if not fact.value_of or not fact.entry or fact in self.retired:
            return fact not in self.retired
        passing = fact.is_zero or (fact.entry.cue.conditional and not fact.entry.shown)
        distant = fact.entry.section is not entry.section and entry.place - fact.entry.place > 12
        return fact in self.values[fact.value_of] and not (passing and distant)

    def near(self, names: frozenset[str], entry: Entry) -> dict[Fact, float]:
        """The likely premises of a claim, each with a cost that grows with its distance."""
        recent = self.facts[: -_RECENT - 1 : -1]
        costs = {fact: 1 + 0.12 * age for age, fact in enumerate(recent)}
        costs |= dict.fromkeys(self.cited(entry), 0.9)
        close = names.union(*(fact.names for fact in [*recent[:3], *self.cited(entry)]))
        close |= {compose(parts(name)[0]) for name in names}
        for name in sorted(close):
            for age, fact in enumerate(self.by_symbol.get(name, ())[: -_PER_SYMBOL - 1 : -1]):
                costs.setdefault(fact, 2.2 + 0.1 * age + 0.5 * len(fact.names - close))
            for fact in self.values.get(name, ()):
                costs[fact] = min(costs.get(fact, 1.5), 1.5)
        for fact in self.by_names.get(names, ())[-_PER_SYMBOL:]:
            costs.setdefault(fact, 2.0)
        live = (fact for fact in costs if self.stands(fact, entry))
        distinct: dict[tuple[object, ...], Fact] = {}
        for fact in sorted(live, key=costs.__getitem__):
            distinct.setdefault((*fact.shape, fact.fault is None), fact)
        return {fact: costs[fact] for fact in list(distinct.values())[:_MOST_CANDIDATES]}


Bundle = tuple[Fact, ...]
"""Facts that are taken or left together."""


def bundles(claim: Lowered, near: dict[Fact, float], context: Context) -> dict[Bundle, float]:
    """The near facts, with the forms of them that the claim calls for."""
    costs: dict[Bundle, float] = {(fact,): cost for fact, cost in near.items()}
    closest = [fact.equation for fact in list(near)[:4]]
    around = claim.names.union(*(equation.names for equation in closest))
    for fact, cost in list(near.items())[:30]:
        with suppress(trees.Unworkable):
            if fact.link and (anew := lower(fact.link, context)).names != fact.equation.names:
                costs[_adapted(fact, anew.left, anew.right),] = cost
            slopes = list(_differentiated(fact, around, context))
            costs |= {(slope,): cost + 0.2 for slope in slopes}
            for place in [place for equation in (claim, *closest) for place in equation.places][:6]:
                for general in (fact, *slopes):
                    sides = (
                        context.at(s, place)
                        for s in (general.equation.left, general.equation.right)
                    )
                    special = _adapted(fact, *sides)
                    if special.equation.names - general.equation.names and not fact.value_of:
                        costs[special,] = cost + 0.2
        costs |= dict.fromkeys(_subscripted(fact, around), cost + 0.4)
    costs |= {(Fact(equation, None),): 1.5 for equation in _unspoken(around)}
    return costs


def _adapted(fact: Fact, left: Node, right: Node) -> Fact:
    equation = Lowered(left, right, unsure=fact.equation.unsure)
    return replace(fact, equation=equation, adapted=True, parents=())


def _differentiated(fact: Fact, around: frozenset[str], context: Context) -> Iterator[Fact]:
    orders: dict[str, int] = {}
    for name in sorted(around):
        variables = slope_variables(name.partition("[")[0])
        orders |= {x: max(orders.get(x, 0), len(variables)) for x in variables}
    for variable, order in orders.items():
        left, right = fact.equation.left, fact.equation.right
        if fact.adapted or sum(context.varies(name, variable) for name in fact.names) < 2:
            continue
        for _ in range(min(order, 2)):
            left, right = (context.differentiate(side, variable) for side in (left, right))
            if left.size + right.size < trees.LARGEST // 3:
                yield (slope := _adapted(fact, left, right))
                yield from _with_the_rest_held(slope, around)


def _with_the_rest_held(slope: Fact, around: frozenset[str]) -> Iterator[Fact]:
    """A symbol whose own slope the text never writes may be meant to stay constant."""
    left, right = slope.equation.left, slope.equation.right
    held = {name: trees.ZERO for name in right.names - around if slope_variables(name)}
    if held and left.names <= around:
        yield replace(_adapted(slope, left, trees.substitute(right, held)), guess="held")


def _subscripted(fact: Fact, around: frozenset[str]) -> Iterator[Bundle]:
    """A = b y says also that A₁ = b y₁, if the text has those symbols."""
    indices = sorted({parts(name)[1] for name in around} - {""})
    if fact.value_of or any(parts(name)[1].isdigit() for name in fact.names):
        return
    instances = []
    for index in indices[:8]:
        renamed = {n: compose(parts(n)[0], parts(n)[1] + index, parts(n)[2]) for n in fact.names}
        values = {old: trees.name(new) for old, new in renamed.items() if new in around}
        if len(values) > 1:
            sides = (trees.substitute(s, values) for s in (fact.equation.left, fact.equation.right))
            instances.append(_adapted(fact, *sides))
    yield from ((instance,) for instance in instances)
    if len(instances) == 2:
        yield tuple(instances)


def special_cases(claim: Lowered, near: dict[Fact, float], stationary: bool) -> dict[Bundle, float]:
    """The last equation as it is when solved for y_c or Q*, and with its derivative at zero."""
    subject = claim.left.text if claim.left.kind == "name" else ""
    bare = parts(subject.partition("^")[0])[0]
    unheard = bare not in claim.names and not any(subject in fact.names for fact in near)
    renaming = {bare: claim.left} if subject and unheard else {}
    shown = [fact for fact in near if fact.entry and fact.entry.shown and not fact.value_of]
    last = max((fact.entry.place for fact in shown if fact.entry), default=None)
    costs: dict[Bundle, float] = {}
    for fact in (fact for fact in shown if fact.entry and fact.entry.place == last):
        left, right = (
            trees.substitute(side, renaming) for side in (fact.equation.left, fact.equation.right)
        )
        if stationary and len(slope_variables(left.text)) == 1 and right.names:
            costs[replace(_adapted(fact, right, trees.ZERO), guess="stationary"),] = 1.0
        elif renaming and bare in fact.names and bare != fact.equation.left.text:
            costs[replace(_adapted(fact, left, right), guess="renamed"),] = 1.4
    return costs


def _unspoken(around: Iterable[str]) -> Iterator[Lowered]:
    names = sorted(around)
    for name in names:
        if name.endswith("#1") and name[:-2] in names:
            yield whole_of_parts(name[:-2])
    for a, b in combinations([name for name in names if len(name) < 20][:40], 2):
        if {a, b} in _LOOKALIKES or (a.lower() == b.lower() and parts(a)[1]):
            yield Lowered(trees.name(a), trees.name(b), unsure=True)


@dataclass(frozen=True)
class Basis:
    """Premises to try, and how many symbols stand in only one of them and the claim."""

    facts: tuple[Fact, ...]
    loose_ends: int
    cost: float


_BEAM = 26
_DEEPEST = 7


def bases(names: frozenset[str], costs: dict[Bundle, float]) -> list[Basis]:
    """A beam search for sets with few loose ends, since a premise with one constrains nothing."""
    options = [(b, cost, [fact.names for fact in b]) for b, cost in costs.items() if b[0].names]
    values = {b[0].value_of: b[0] for b in reversed(costs) if b[0].value_of and not b[0].adapted}
    valued = frozenset(values)
    found: dict[frozenset[Fact], Basis] = {}
    beam: list[tuple[float, tuple[Fact, ...], frozenset[str], frozenset[str]]]
    beam = [(0.0, (), names, names)]
    seen: set[frozenset[Fact]] = set()
    for _ in range(_DEEPEST):
        grown = []
        for cost, facts, met, loose in beam:
            for bundle, price, groups in options:
                if all((loose or met).isdisjoint(group) for group in groups) or bundle[0] in facts:
                    continue
                wider, ends = met, loose
                for group in groups:
                    wider, ends = wider | group, (ends - group) | (group - wider)
                if (key := frozenset(facts + bundle)) not in seen:
                    seen.add(key)
                    grown.append((cost + price, facts + bundle, wider, ends))
        grown.sort(
            key=lambda state: state[0] + 1.6 * len(state[3] - valued) + 0.5 * len(state[3] & valued)
        )
        beam = [state for state in grown[: 3 * _BEAM] if _independent(state[1])][:_BEAM]
        closed = [state for state in grown if not state[3] and _independent(state[1])]
        for cost, facts, met, loose in [*beam, *closed[:_BEAM]]:
            found.setdefault(frozenset(facts), Basis(facts, len(loose), cost))
            if loose and (filled := _with_values(facts, met, values)):
                ends = loose - {fact.value_of for fact in filled}
                basis = Basis(facts + filled, len(ends), cost + 0.5 * len(filled))
                found.setdefault(frozenset(basis.facts), basis)
    return sorted(found.values(), key=lambda basis: basis.cost + 2.5 * basis.loose_ends)


def _with_values(facts: Sequence[Fact], names: frozenset[str], values: dict[str, Fact]) -> Bundle:
    """The known numbers of the symbols that no fact here is solved for."""
    settled = {fact.equation.left.text for fact in facts}
    return tuple(values[name] for name in sorted(names - settled) if name in values)


def _independent(facts: Sequence[Fact]) -> bool:
    """No more facts than symbols, one formula for each slope, and none beside its parents or its repair."""
    for fact in facts:
        if sum(other.names <= fact.names for other in facts) > len(fact.names):
            return False
        if fact.adapted and slope_variables(fact.equation.left.text):
            twins = (f for f in facts if f is not fact and f.adapted)
            if any(twin.shape[0] == fact.shape[0] for twin in twins):
                return False
        if fact.guess == "held" and any(f is not fact and not f.value_of for f in facts):
            return False
        if fact.parents and all(parent in facts for parent in fact.parents):
            return False
        if fact.fault and any(f.entry is fact.entry and not f.fault and f.computed for f in facts):
            return False
    return True
