"""The derivations' results as functions of Python floats, for an integrator to call."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, partial

import sympy as sp

from derive.catalogue import entry
from derive.isolate import isolate
from derive.meanings import variables, with_constants
from derive.special import spelled_out
from derive.symbols import A, Az, Q, S, T
from derive.topics.varied_flow import Sf
from numeric.kernels import Formula

OfDepth = Callable[[float], float]
Scalar = Callable[..., float]

WRITTEN_OUT = ("manning", "chezy", "darcy-weisbach", "kutter", "bazin", "pavlovski")
"""The friction models whose slope has one closed form at every depth."""


def solved(formula: Formula) -> sp.Expr:
    return isolate(formula.result.stable.equation, formula.target)


@cache
def scalar(formula: Formula, *names: str) -> Scalar:
    """The formula as a function of these symbols, in this order."""
    return _lambdified(solved(formula), names)


@cache
def generic_run() -> Scalar:
    """dx/dy, for a section and a friction slope that are worked out apart."""
    return _lambdified(_run(), ("Q", "g", "alpha", "theta", "S0", "A", "T", "Sf"))


def bound(what: str, shape: str, friction: str | None, values: Mapping[str, float]) -> Scalar:
    """``A``, ``T``, ``Az``, ``Sf`` or ``run`` as a function of the depth, for these values."""
    function, names = _written_out(what, shape, "m2" in values, friction)
    return partial(function, *(values[name] for name in names))


@cache
def _written_out(
    what: str, shape: str, uneven: bool, friction: str | None
) -> tuple[Scalar, list[str]]:
    slope = _friction_slope(friction) if friction else sp.S.Zero
    wanted = {"A": A, "T": T, "Az": Az, "Sf": slope, "run": _run().xreplace({Sf: slope})}[what]
    expression = _filled(wanted, f"section-{shape}", "uneven " if uneven else "")
    names = [symbol.name for symbol in variables(expression) if symbol.name != "y"]
    return _lambdified(expression, (*names, "y")), names


def _run() -> sp.Expr:
    return 1 / solved(Formula("gradually-varied-flow", "yx"))


@cache
def _friction_slope(relation: str) -> sp.Expr:
    velocity = solved(Formula(relation, "V"))
    if relation not in ("manning", "chezy", "darcy-weisbach"):
        coefficient = Formula(relation, "C")
        velocity = velocity.xreplace({coefficient.target: solved(coefficient)})
    return isolate(sp.Eq(velocity, Q / A), S)


def _filled(expression: sp.Expr, relation: str, prefix: str) -> sp.Expr:
    """With each of a section's measures put in, until only its sizes and the depth are left."""
    results = entry(relation).derivation.results
    while found := [s for s in variables(expression) if s.name in results]:
        named = {s: prefix + s.name if prefix + s.name in results else s.name for s in found}
        expression = expression.xreplace({s: results[n].stable.rhs for s, n in named.items()})
    return expression


def _lambdified(expression: sp.Expr, names: tuple[str, ...]) -> Scalar:
    body = with_constants(spelled_out(expression))
    known = {symbol.name: symbol for symbol in variables(body)}
    arguments = [known.get(name, sp.Dummy()) for name in names]
    function: Scalar = sp.lambdify(
        arguments, body, "math", cse=True, dummify=True, docstring_limit=0
    )
    return function
