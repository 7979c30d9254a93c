"""Solves a relation for any one of its symbols."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import sympy as sp

from derive.builder import Result, System
from derive.catalogue import Entry
from derive.meanings import MEANINGS, variables
from derive.symbols import g, rho
from numeric import working
from numeric.branches import pick_branch
from numeric.calculation import Output
from numeric.cases import Cases
from numeric.kernels import kernel, step
from numeric.plans import Direct, Plan, Search, plan
from numeric.scan import all_roots
from units.boundary import Floats, to_si
from units.errors import InputError
from units.text import Text, joined, quoted, suggestion

_NATURE = (g, rho)
_AGREEMENT = 1e-6
"""How closely data that say one thing twice must agree."""


def symbols_of(relation: Entry) -> list[sp.Symbol]:
    return variables(
        sp.Tuple(*(s for system in relation.derivation.systems for s in system.symbols))
    )


def solve(
    relation: Entry,
    unknown: str,
    known: Mapping[str, object],
    branch: str | None = None,
    errors: str = "raise",
) -> Output:
    """The unknown in SI. Symbols go by their own names or by their names as arguments."""
    target = symbol_named(relation, unknown)
    names = {symbol_named(relation, name): name for name in known}
    if len(names) < len(known) or target in names:
        raise InputError(
            Text(
                "a symbol of {relation} is given twice, or is both given and asked for.",
                "un símbolo de {relation} se da dos veces, o se da y se pide a la vez.",
            ).fill(relation=relation.name)
        )
    values = {s: to_si(name, known[name], MEANINGS[s].kind) for s, name in names.items()}
    cases = Cases(values.values(), errors)
    for symbol, name in names.items():
        cases.within(name, values[symbol], MEANINGS[symbol].kind, MEANINGS[symbol].range)
    system, steps, defaults = _choose(relation, set(values), target)
    values |= {symbol: np.float64(system.default(symbol)) for symbol in defaults}
    count = int(np.prod(cases.shape))
    flat = {s.name: np.broadcast_to(value, cases.shape).ravel() for s, value in values.items()}
    with np.errstate(all="ignore"):
        rows = _Rows(np.arange(count), flat).follow(steps)
        agreeing = rows.keep(rows.agree(steps.spare))
        physical = agreeing.keep(agreeing.meet(system))
        _explain_failures(cases, relation, target, system, steps, (rows, agreeing, physical))
        order, *words = system.branches or (target, "lower", "upper")
        if order.name not in physical.values:
            order, words = target, ["lower", "upper"]
        chosen = pick_branch(
            cases, physical.case, physical.values[target.name], physical.values[order.name],
            name=unknown, kind=MEANINGS[target].kind, words=(words[0], words[1]), branch=branch,
        )  # fmt: skip
        answer = {
            n: np.append(v, np.nan)[chosen].reshape(cases.shape) for n, v in physical.values.items()
        }
        cases.valid_for(relation.name, **answer)
    cases.finish([answer[target.name]])
    _record(relation, steps, target, answer)
    return Output(cases.spread(answer[target.name]), target, MEANINGS[target].kind)


def settled_by(relation: Entry, known: Iterable[str]) -> list[sp.Symbol]:
    """The symbols that follow from these. If there are none, the error says what else is needed."""
    given = {symbol_named(relation, name) for name in known}
    others = [symbol for symbol in symbols_of(relation) if symbol not in {*given, *_NATURE}]
    settled = [
        symbol
        for symbol in others
        if any(
            plan(system, known, symbol) for system, known, _ in _attempts(relation, given, symbol)
        )
    ]
    if not settled:
        needs = Text("{relation} needs more of: {names}.", "{relation} requiere más de: {names}.")
        if not others:
            needs = Text(
                "mark the unknown of {relation} with ?.", "marque con ? la incógnita de {relation}."
            )
        names = joined(MEANINGS[symbol].arguments[0] for symbol in others)
        raise InputError(needs.fill(relation=relation.name, names=names))
    return settled


def symbol_named(relation: Entry, name: str) -> sp.Symbol:
    symbols = symbols_of(relation)
    names = {alias: s for s in reversed(symbols) for alias in MEANINGS[s].arguments[1:]}
    names |= {alias: s for s in reversed(symbols) for alias in (s.name, MEANINGS[s].arguments[0])}
    if not isinstance(name, str) or name not in names:
        missing = Text("{relation} has no symbol {name}.", "{relation} no tiene el símbolo {name}.")
        advice = suggestion(str(name), [MEANINGS[s].arguments[0] for s in symbols])
        raise InputError(missing.fill(relation=relation.name, name=quoted(name)) + advice)
    return names[name]


def _attempts(
    relation: Entry, given: set[sp.Symbol], target: sp.Symbol
) -> list[tuple[System, frozenset[sp.Symbol], list[sp.Symbol]]]:
    """Each system that has all these symbols, what is known in it, and which of that by default."""
    systems = [s for s in relation.derivation.systems if {target, *given} <= set(s.symbols)]
    attempts = []
    for system in systems:
        # A default gives way to data that settle its symbol, but gravity and density never do.
        defaults: list[sp.Symbol] = []
        for s in system.symbols:
            spoken_for = s == target or s in given or system.default(s) is None
            if not spoken_for and (
                s in _NATURE or not plan(system, frozenset({*given, *defaults}), s)
            ):
                defaults.append(s)
        attempts.append((system, frozenset({*given, *defaults}), defaults))
    return attempts


def _choose(
    relation: Entry, given: set[sp.Symbol], target: sp.Symbol
) -> tuple[System, Plan, list[sp.Symbol]]:
    """The first system that the data settle, its plan, and the defaults that it needs."""
    attempts = _attempts(relation, given, target)
    for system, known, defaults in attempts:
        if steps := plan(system, known, target):
            return system, steps, defaults
    for size in (1, 2, 3, 4, 5, 6):
        options = [
            joined((MEANINGS[symbol].arguments[0] for symbol in more), " + ")
            for system, known, _ in attempts
            for more in combinations([s for s in system.symbols if s not in {*known, target}], size)
            if plan(system, known | set(more), target)
        ]
        if options:
            needs = Text(
                "{name} also needs one of: {options}.", "{name} requiere además uno de: {options}."
            )
            names = dict.fromkeys(map(str, options))
            raise InputError(
                needs.fill(name=MEANINGS[target].arguments[0], options=joined(list(names)[:6]))
            )
    raise InputError(
        Text(
            "no one set of equations in {relation} links {names}.",
            "ningún conjunto de ecuaciones de {relation} liga {names}.",
        ).fill(relation=relation.name, names=joined(sorted(s.name for s in {target, *given})))
    )


@dataclass
class _Rows:
    """Candidate solutions: one row for each root of each case."""

    case: Floats
    values: dict[str, Floats]

    def keep(self, rows: Floats) -> _Rows:
        return _Rows(self.case[rows], {name: v[rows] for name, v in self.values.items()})

    def follow(self, steps: Plan) -> _Rows:
        rows = self
        for action in steps.steps:
            if isinstance(action, Search):
                rows = rows._search(action)
            for direct in action.through if isinstance(action, Search) else [action]:
                rows.values[direct.unknown.name] = _direct(direct, rows.values) + 0.0 * rows.case
                rows = rows.keep(np.isfinite(rows.values[direct.unknown.name]))
        return rows

    def _search(self, search: Search) -> _Rows:
        def residual(x: Floats, rows: Floats) -> Floats:
            trial = {name: v[rows] for name, v in self.values.items()} | {search.unknown.name: x}
            for direct in search.through:
                trial[direct.unknown.name] = _direct(direct, trial)
            return _imbalance(search.equation, trial)

        meaning = MEANINGS[search.unknown]
        alike = [s for s in MEANINGS if s.name in self.values and MEANINGS[s].kind is meaning.kind]
        near = [self.values[s.name] for s in alike] + [np.ones(len(self.case))]
        rows, roots = all_roots(residual, len(self.case), meaning.range, near)
        found = self.keep(rows)
        found.values[search.unknown.name] = roots
        return found

    def agree(self, equations: tuple[Result, ...]) -> Floats:
        ok = np.ones(len(self.case), bool)
        for equation in equations:
            ok &= abs(_imbalance(equation, self.values)) <= _AGREEMENT
        return ok

    def meet(self, system: System) -> Floats:
        ok = np.ones(len(self.case), bool)
        for condition in _checkable(system, self.values):
            ok &= kernel(condition)(**self.values)
        return ok


def _checkable(system: System, values: Mapping[str, Floats]) -> list[sp.Basic]:
    return [c for c in system.conditions if all(s.name in values for s in variables(c))]


def _direct(direct: Direct, values: dict[str, Floats]) -> Floats:
    """NaN where the value is outside its range, or was made up by squaring."""
    value = kernel(direct.value)(**values)
    ok = MEANINGS[direct.unknown].range.holds(value)
    if direct.equation.stable.equation.lhs != direct.unknown:
        ok = ok & (abs(_imbalance(direct.equation, values | {direct.unknown.name: value})) < 1e-4)
    return np.where(ok, value, np.nan)


def _imbalance(result: Result, values: dict[str, Floats]) -> Floats:
    """Left minus right, as a share of the size of the terms."""
    equation = result.stable.equation
    terms = [kernel(term)(**values) for term in sp.Add.make_args(equation.lhs)]
    terms += [-kernel(term)(**values) for term in sp.Add.make_args(equation.rhs)]
    return sum(terms) / (sum(map(abs, terms)) + 1e-300)


def _explain_failures(
    cases: Cases,
    relation: Entry,
    target: sp.Symbol,
    system: System,
    steps: Plan,
    stages: tuple[_Rows, _Rows, _Rows],
) -> None:
    solved, agreeing, physical = (
        np.isin(np.arange(np.prod(cases.shape)), rows.case).reshape(cases.shape) for rows in stages
    )
    about = {"name": MEANINGS[target].arguments[0], "relation": relation.name}
    none = Text(
        "no single physical {name} satisfies {relation} with these data.",
        "ningún valor físico único de {name} cumple {relation} con estos datos.",
    )
    conditions = [str(c) for c in _checkable(system, stages[1].values)]
    cases.require(solved, none.fill(**about))
    contradiction = Text(
        "these data contradict each other in {relation}; leave one of them out.",
        "estos datos se contradicen en {relation}; omita uno de ellos.",
    )
    cases.require(agreeing, contradiction.fill(**about), InputError)
    assumed = Text("It assumes {conditions}.", "Supone que {conditions}.")
    cases.require(physical, none.fill(**about) + assumed.fill(conditions=joined(conditions)))


def _record(relation: Entry, steps: Plan, target: sp.Symbol, values: dict[str, Floats]) -> None:
    """Adds to the worked solution the steps on which the target rests."""
    if (record := working.current()) is None:
        return
    needed = {target}
    used: list[Direct | Search] = []
    for action in reversed(steps.steps):
        group: list[Direct | Search] = [action]
        group += action.through if isinstance(action, Search) else ()
        if needed & {part.unknown for part in group}:
            needed.update(*(part.equation.line.equation.free_symbols for part in group))
            used[:0] = group
    for action in used:
        value, searched = values[action.unknown.name], isinstance(action, Search)
        record.append(step(relation.name, action.equation, action.unknown, value, values, searched))
