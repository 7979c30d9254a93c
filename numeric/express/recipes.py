"""Composes the catalogue's formulas into one expression for each task, section and friction."""

from __future__ import annotations

import json
from dataclasses import dataclass, field

import sympy as sp

from derive.catalogue import entry
from derive.meanings import variables, with_constants
from derive.special import spelled_out
from derive.symbols import D, Q, y
from numeric.kernels import Formula
from numeric.shapes import HYDRAULIC_DEPTH, HYDRAULIC_RADIUS, measures
from numeric.source import source

_T = sp.Symbol("trial", positive=True)
_LOG_T = sp.Symbol("log_trial", real=True)
_PLAIN = {"alpha": sp.S.One, "theta": sp.S.Zero}


@dataclass
class Recipe:
    """Find the trial value at which ``ratio`` is 1, and give ``result`` if every margin is positive."""

    result: sp.Expr
    ratio: sp.Expr | None = None
    start: sp.Expr = sp.S.One
    margins: list[sp.Expr] = field(default_factory=list)
    tolerance: float = 2e-5
    """The last step in the logarithm. Halley's method leaves an error near its cube."""


def recipe_text(task: str, subject: str, friction: str, library: str) -> str:
    """The kernels of a recipe, as JSON. ``subject`` is a section's key, or a law of friction."""
    recipe = (
        _friction_factor(subject) if task == "friction" else _on_section(task, subject, friction)
    )
    closing = [recipe.result, *recipe.margins]
    inputs = variables(sp.Tuple(*closing, recipe.ratio or 1, recipe.start))
    kernels = {"finish": source([_T, *inputs], closing, library)}
    if recipe.ratio is not None:
        fixed: dict[sp.Expr, sp.Symbol] = {}
        steps = [_hoisted(part, fixed) for part in _logarithm(recipe.ratio)]
        kernels["setup"] = source(inputs, [recipe.start, *fixed], library)
        kernels["step"] = source([_T, _LOG_T, *fixed.values()], steps, library)
    names = [symbol.name for symbol in inputs]
    return json.dumps({"inputs": names, "tolerance": recipe.tolerance, "kernels": kernels})


def _on_section(task: str, key: str, friction: str) -> Recipe:
    name, _, banks = key.partition(" ")

    def at(depth: sp.Expr) -> dict[str, sp.Expr]:
        names = ("A", "P", "T", "Az")
        found = measures(name, bool(banks), {"y": depth}, names, Formula.expression)
        return {"y": depth, **dict(zip(names, found, strict=True))}

    def discharge(state: dict[str, sp.Expr]) -> sp.Expr:
        velocity = Formula(friction, "V").expression(Rh=HYDRAULIC_RADIUS.expression(**state))
        return Formula("manning", "Q").expression(V=velocity, **state)

    def froude(state: dict[str, sp.Expr], **known: sp.Expr) -> sp.Expr:
        mean = {
            "V": Formula("froude-number", "V").expression(**state),
            "Dh": HYDRAULIC_DEPTH.expression(**state),
        }
        return Formula("froude-number", "Fr").expression(**mean, **known)

    def ordinary(depth: sp.Expr) -> list[sp.Expr]:
        """A pipe's film needs the stable series, and its crown has a second normal depth."""
        return [depth - D / 20, D * sp.Rational(9, 10) - depth] if name == "circle" else []

    start, tolerance = (D / 2, 1e-6) if name == "circle" else (sp.S.One, 2e-5)
    if task in ("normal", "critical"):
        ratio = discharge(at(_T)) / Q if task == "normal" else 1 / froude(at(_T))
        return Recipe(_T, ratio, start, ordinary(_T), tolerance)
    here, force = at(y), Formula("specific-force", "M").expression
    if task == "conjugate":
        number = froude(here, **_PLAIN)
        in_rectangle = Formula("conjugate-depths", "upstream").expression(y2=y, Fr2=number)
        if name in ("rectangle", "wide"):
            return Recipe(in_rectangle)
        # The other side of critical flow, and far enough from it that the force is not flat.
        crossed = (number - 1) * (1 - froude(at(_T), **_PLAIN)) - sp.Rational(1, 100)
        guess = y * (in_rectangle / y) ** sp.Rational(2, 3)
        margins = [crossed, *ordinary(y), *ordinary(_T)]
        return Recipe(_T, force(**at(_T)) / force(**here), guess, margins, 1e-6)
    values = {
        "discharge": lambda: discharge(here),
        "froude": lambda: froude(here),
        "energy": lambda: Formula("specific-energy", "general").expression(**here),
        "force": lambda: force(**here),
    }
    return Recipe(values[task](), margins=ordinary(y))


def _friction_factor(law: str) -> Recipe:
    """The trial value is 1/√f."""
    known = {"Red": Formula("darcy-weisbach", "Red").expression(), "f": _T**-2}
    known["Ka"] = Formula("darcy-weisbach", "karman").expression(**known)

    def put(expression: sp.Expr) -> sp.Expr:
        return expression.xreplace({s: known.get(s.name, s) for s in expression.free_symbols})

    margins = []
    for limit in entry(law).validity:
        margins += [put(limit.of) - limit.low] if limit.low > 0 else []
        margins += [limit.high - put(limit.of)] if limit.high < sp.oo else []
    return Recipe(_T**-2, _T / put(Formula(law, "law").result.line.rhs), sp.Integer(7), margins)


def _logarithm(ratio: sp.Expr) -> list[sp.Expr]:
    """ln(ratio), and its first two derivatives by ln(trial). On these scales it is nearly straight."""
    ratio = sp.expand_power_base(sp.factor_terms(with_constants(spelled_out(ratio))), force=True)
    constant, varying = ratio.as_independent(_T, as_Add=False)
    powers = [factor.as_base_exp() for factor in sp.Mul.make_args(varying)]
    if constant.could_extract_minus_sign():  # as in -2 log10(...), whose logarithm is negative
        constant, powers = -constant, [(-b, n) if b.has(sp.log) else (b, n) for b, n in powers]
    value = sp.log(constant) + sum(n * (_LOG_T if b == _T else sp.log(b)) for b, n in powers)
    slopes = [(n, _T * b.diff(_T) / b, b) for b, n in powers]
    bend = sum(n * (u - u**2 + _T**2 * b.diff(_T, 2) / b) for n, u, b in slopes)
    return [value, sum(n * u for n, u, _ in slopes), bend]


def _hoisted(node: sp.Expr, fixed: dict[sp.Expr, sp.Symbol]) -> sp.Expr:
    """With each part that no trial changes replaced by a symbol, to be worked out once."""
    if node.is_Number or node in (_T, _LOG_T):
        return node
    if not node.has(_T, _LOG_T):
        return fixed.setdefault(node, sp.Symbol(f"fixed{len(fixed)}"))
    if node.is_Add or node.is_Mul:
        constant, varying = node.as_independent(_T, _LOG_T, as_Add=node.is_Add)
        parts = (constant, *node.func.make_args(varying))
        return node.func(*(_hoisted(part, fixed) for part in parts))
    return node.func(*(_hoisted(arg, fixed) for arg in node.args))
