"""Physical states, built from the catalogue's own equations around each relation's example."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np
import sympy as sp

from derive.builder import Role
from derive.catalogue import Entry, entries
from derive.catalogue import entry as relation
from derive.meanings import with_constants
from derive.special import spelled_out
from thalweg.check.bind.topics import meanings
from thalweg.check.engine.algebra import isolate
from thalweg.check.engine.roots import root
from thalweg.check.engine.sampler import free_points, magnitude
from thalweg.check.engine.values import POINTS, Points, uniform
from thalweg.check.parse.plain_tokens import FUNCTIONS
from thalweg.check.parse.tree import Link, Node, Unworkable, call, number, symbol
from units.kinds import RATIO

Flow = dict[str, Any]
"""Values of the catalogue's symbols, in SI, at each of the points."""

_SCATTER = 0.3
_BED_ANGLE = "theta"
_NAMING = "darcy-weisbach"
"""The relation that defines the dimensionless groups in which the friction laws are written."""


@cache
def flows(entry: Entry) -> list[Flow]:
    """The example, scattered; also on a level bed with its defaults, or with one symbol at nought."""
    example = {
        name: typical * (1 + _SCATTER * (uniform(name) - 0.5))
        for name, typical in entry.example.items()
    }
    defaults = {
        n: np.full(POINTS, float(m.default)) for n, m in meanings().items() if m.default is not None
    }
    starts = [example]
    usual = defaults | {_BED_ANGLE: np.zeros(POINTS)}
    if plain := {name: usual[name] for name in example if name in usual}:
        starts += [example | plain]
    if entry.standing == "empirical" and len(example) > 2:
        starts += [example | {name: values * 1e-14} for name, values in example.items()]
    lines = [line for line in entry.derivation.lines if line.role in (Role.LAW, Role.DEFINITION)]
    premises = _equations(equation for line in lines for equation in line.equations)
    found = []
    for system in entry.derivation.systems:
        equations = _equations(result.line.equation for result in system.equations)
        for start in starts:
            flow = _spread(start | {name: defaults[name] for name in ("g", "rho")}, equations)
            needed = {name for equation in equations for name in _names(equation)}
            flow = _spread({n: v for n, v in defaults.items() if n in needed} | flow, equations)
            if all(_agrees(equation, flow) for equation in equations):
                flow = _with_definitions(_spread(flow, equations + premises), defaults)
                # With α = 1 or θ = 0, any misuse of them would pass.
                idle = {n for n in plain if start[n] is plain[n] and plain[n][0] in (0, 1)}
                found.append({name: flow[name] for name in flow if name not in idle})
    return found


def _with_definitions(flow: Flow, defaults: Flow) -> Flow:
    """Adds what the catalogue defines in terms of these symbols, such as a Reynolds number."""
    general = [
        r.line.equation
        for e in entries()
        if e.standing == "definition"
        for s in e.derivation.systems
        for r in s.equations
    ]
    equations = _equations(general)
    lines = relation(_NAMING).derivation.lines
    implied = _equations(
        q for line in lines if line.role is Role.DEFINITION for q in line.equations
    )
    for equation in (
        e for e in implied if e.left.text in flow and meanings()[e.left.text].kind is RATIO
    ):
        missing = sorted(_names(equation) - set(flow))
        flow = _spread(flow | {name: 0.5 + uniform(name) for name in missing[1:]}, [equation])
    usual = {
        name: defaults[name]
        for equation in equations
        for name in _names(equation)
        if name in defaults
    }
    return {
        name: values
        for name, values in _spread(usual | flow, equations).items()
        if name in flow or name not in usual
    }


def _names(equation: Link) -> set[str]:
    return {unknown.text for unknown in equation.unknowns}


def _points(flow: Flow) -> Points:
    return free_points().but({symbol(name): values for name, values in flow.items()})


def _agrees(equation: Link, flow: Flow) -> bool:
    points = _points(flow)
    close = np.abs(points.value(equation.gap)) <= 1e-7 * magnitude(equation, points)
    return not _names(equation) <= set(flow) or np.mean(close) > 1 / 3


def _spread(flow: Mapping[str, Any], equations: list[Link]) -> Flow:
    """Solves, again and again, the first equation that has one unknown left."""
    flow, pending = dict(flow), list(equations)
    while equation := next((e for e in pending if len(_names(e) - set(flow)) == 1), None):
        pending.remove(equation)
        (unknown,) = _names(equation) - set(flow)
        if formula := isolate(equation, symbol(unknown)):
            found = _points(flow).each(_principal(formula))
        else:
            found = _root(equation, unknown, flow)
        physical = meanings()[unknown].range.holds(found)
        if physical.sum() > POINTS // 3:
            flow[unknown] = np.where(physical, found, np.nan)
    return flow


def _root(equation: Link, unknown: str, flow: Flow) -> Any:
    allowed = meanings()[unknown].range
    found = root(equation.gap, symbol(unknown), _points(flow), allowed.low >= 0, unknown)[0]
    points = _points(flow | {unknown: found})
    close = np.abs(points.value(equation.gap)) <= 1e-9 * magnitude(equation, points)
    return np.where(close, found, np.nan)


def _principal(node: Node) -> Node:
    return (
        _principal(node.args[0])
        if node.kind == "either"
        else node.over(*map(_principal, node.args))
    )


def _equations(relations: Iterable[sp.Basic]) -> list[Link]:
    return [equation for relation in relations for equation in _translated(relation)]


@cache
def _translated(relation: sp.Basic) -> list[Link]:
    with suppress(Unworkable, KeyError):
        if isinstance(relation, sp.Eq):
            left, right = (_tree(spelled_out(with_constants(side))) for side in relation.args)
            return [Link(left, "=", right)]
    return []


def _tree(expression: sp.Expr) -> Node:
    if expression.is_Symbol:
        return symbol(expression.name)
    if expression.is_number:
        return _number(float(expression))
    args: Iterator[Node] = map(_tree, expression.args)
    kind = type(expression).__name__
    if kind in ("Add", "Mul", "Pow"):
        return Node({"Add": "sum", "Mul": "product", "Pow": "^"}[kind], "", *args)
    if kind.lower() not in FUNCTIONS or kind == "Integral":
        raise Unworkable
    return call("ln" if kind == "log" else kind.lower(), *args)


def _number(value: float) -> Node:
    digits = number(repr(abs(value)).removesuffix(".0"))
    return Node("-", "", digits) if value < 0 else digits
