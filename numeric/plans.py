"""Works out in what order the equations of a relation give its unknowns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from derive.builder import Result, System
from derive.isolate import isolate
from derive.meanings import variables


@dataclass(frozen=True)
class Direct:
    """An equation that gives one symbol in closed form."""

    equation: Result
    unknown: sp.Symbol
    value: sp.Expr


@dataclass(frozen=True)
class Search:
    """A symbol to vary until, after the direct steps that it allows, one equation balances."""

    equation: Result
    unknown: sp.Symbol
    through: tuple[Direct, ...]


@dataclass(frozen=True)
class Plan:
    steps: tuple[Direct | Search, ...]
    spare: tuple[Result, ...]
    """Equations left with no unknown, which the data must satisfy."""


@lru_cache(maxsize=512)
def plan(system: System, known: frozenset[sp.Symbol], unknown: sp.Symbol) -> Plan | None:
    """The steps to the unknown, and to all else that then follows directly; None if too few data."""
    found, left = set(known), list(system.equations)
    steps: list[Direct | Search] = list(_direct(found, left))
    while unknown not in found:
        search = _search(system, found, left, unknown)
        if search is None:
            return None
        found |= {search.unknown, *(step.unknown for step in search.through)}
        used = [search.equation, *(step.equation for step in search.through)]
        left = [equation for equation in left if equation not in used]
        steps += [search, *_direct(found, left)]
    return Plan(tuple(steps), tuple(e for e in left if not _missing(e, found)))


def _missing(equation: Result, found: set[sp.Symbol]) -> list[sp.Symbol]:
    return [symbol for symbol in variables(equation.line.equation) if symbol not in found]


def _direct(found: set[sp.Symbol], left: list[Result], until_closed: bool = False) -> list[Direct]:
    """Takes every closed form that there is, moving symbols to ``found`` and out of ``left``."""
    steps = []
    open_at_start = [equation for equation in left if _missing(equation, found)]
    while not (until_closed and any(not _missing(e, found) for e in open_at_start if e in left)):
        options = [
            Direct(equation, missing[0], value)
            for equation in left
            if len(missing := _missing(equation, found)) == 1
            if (value := isolate(equation.stable.equation, missing[0])) is not None
        ]
        if not options:
            break
        # A formula as it was derived is safer than one that is turned around.
        step = min(options, key=lambda o: not o.equation.line.equation.lhs.has(o.unknown))
        steps.append(step)
        found.add(step.unknown)
        left.remove(step.equation)
    return steps


def _search(
    system: System, found: set[sp.Symbol], left: list[Result], unknown: sp.Symbol
) -> Search | None:
    options = []
    unsolved = [equation for equation in left if _missing(equation, found)]
    preferred = system.branches[0] if system.branches else unknown
    for trial in (symbol for symbol in system.symbols if symbol not in found):
        reached, rest = {*found, trial}, list(unsolved)
        closed = [equation for equation in rest if not _missing(equation, reached)]
        through = [] if closed else _direct(reached, rest, until_closed=True)
        if closed := [equation for equation in rest if not _missing(equation, reached)]:
            inverted = sum(not s.equation.line.equation.lhs.has(s.unknown) for s in through)
            rank = (bool(through), inverted, trial != preferred, len(through))
            options.append((rank, Search(closed[0], trial, tuple(through))))
    return min(options, key=lambda option: option[0])[1] if options else None
