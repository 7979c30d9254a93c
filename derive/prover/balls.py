"""Evaluates expressions over the real numbers to 50 digits, each with a bound on its error.

The bound is what keeps rounding noise from passing for a counterexample: two sides differ only if
they differ by far more than it. mpmath's own intervals lack inverse trigonometry and quadrature.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import mpmath
import sympy as sp

from derive.prover.statements import SIGNS, Comparison, Statement, ordered

DIGITS = 50
_MARGIN = 100.0
_HUGE = 1e150
_local = threading.local()


class Undefined(Exception):
    """The expression has no real value here, or none that we can vouch for."""


class Ball(NamedTuple):
    value: Any
    error: float

    @property
    def sign(self) -> int:
        """0 when the value cannot be told from zero."""
        if abs(float(self.value)) <= _MARGIN * self.error:
            return 0
        return 1 if self.value > 0 else -1


Point = Mapping[sp.Symbol, Ball]


def context() -> Any:
    """This thread's own mpmath context; the user's precision is left alone."""
    if not hasattr(_local, "context"):
        _local.context = mpmath.MPContext()
        _local.context.dps = DIGITS
    return _local.context


def ball(value: Any, error: float = 0.0) -> Ball:
    """A computed value, with its own rounding added to the error that it inherits."""
    mp = context()
    value = mp.mpf(value) if isinstance(value, int | float | str) else value
    if not isinstance(value, mp.mpf):
        raise Undefined
    size = abs(float(value))
    if not (size < _HUGE and error < _HUGE) or (value and size < 1 / _HUGE):
        raise Undefined
    return Ball(value, error + math.ldexp(size, 2 - mp.prec))


def evaluate(expression: sp.Expr, point: Point) -> Ball:
    try:
        return _evaluate(expression, point)
    except (ArithmeticError, ValueError):
        raise Undefined from None


def difference(comparison: Comparison, point: Point) -> Ball:
    left, right = evaluate(comparison.left, point), evaluate(comparison.right, point)
    return Ball(left.value - right.value, left.error + right.error)


def is_true(statement: Comparison | Statement, point: Point) -> bool:
    """Whether it is defined and true at the point."""
    if isinstance(statement, Statement):
        defined = all(is_true(guard, point) for guard in statement.guards)
        return defined and any(is_true(option, point) for option in statement.options)
    try:
        return difference(statement, point).sign in SIGNS[statement.op]
    except Undefined:
        return False


def _evaluate(node: sp.Expr, point: Point) -> Ball:
    mp = context()
    if node.is_Symbol:
        return point[node]
    if node.is_Rational:
        return ball(mp.mpf(node.p) / node.q)
    if node.is_NumberSymbol or node.is_Float:
        return ball(mp.make_mpf(node._as_mpf_val(mp.prec)))
    if special := _SPECIAL.get(type(node)):
        return special(node, point)
    if hasattr(node, "definition"):
        return _evaluate(node.definition(), point)
    if node.is_Add:
        terms = [_evaluate(term, point) for term in node.args]
        return ball(mp.fsum(term.value for term in terms), sum(term.error for term in terms))
    if node.is_Mul:
        total, *factors = (_evaluate(factor, point) for factor in node.args)
        for factor in factors:
            spread = abs(float(total.value)) * factor.error + total.error * factor.error
            total = ball(
                total.value * factor.value, spread + abs(float(factor.value)) * total.error
            )
        return total
    name = type(node).__name__
    if name not in _SLOPES:
        raise Undefined
    return _function(name, _evaluate(node.args[0], point))


def _power(node: sp.Expr, point: Point) -> Ball:
    base, exponent = _evaluate(node.base, point), _evaluate(node.exp, point)
    power = float(exponent.value)
    if not base.sign:
        if exponent.sign <= 0:
            raise Undefined
        return ball(0, (_MARGIN * base.error) ** power)
    size = abs(float(base.value))
    if abs(power * math.log(size)) > 400 or (base.sign < 0 and not node.exp.is_Integer):
        raise Undefined
    value = base.value ** (int(node.exp) if node.exp.is_Integer else exponent.value)
    spread = abs(power) * base.error / size + abs(math.log(size)) * exponent.error
    return ball(value, abs(float(value)) * spread)


# A bound on each function's slope, from its argument x and its value y.
_SLOPES: dict[str, Callable[[Any, Any], Any]] = {
    **dict.fromkeys(("sin", "cos", "atan", "acot", "tanh", "asinh", "Abs"), lambda x, y: 1),
    **dict.fromkeys(("tan", "cot", "sec", "csc", "coth"), lambda x, y: 1 + y * y),
    **dict.fromkeys(("sinh", "cosh", "sech"), lambda x, y: 1 + abs(y)),
    **dict.fromkeys(("asin", "acos", "acosh"), lambda x, y: abs(1 - x * x) ** -0.5),
    "exp": lambda x, y: y,
    "log": lambda x, y: 1 / x,
    "atanh": lambda x, y: 1 / (1 - x * x),
    "sign": lambda x, y: 0,
}
_POLES = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin", "coth": "tanh"}


def _function(name: str, x: Ball) -> Ball:
    mp = context()
    if name in _POLES and not _function(_POLES[name], x).sign:
        raise Undefined
    if name in ("log", "acot") and not x.sign:
        raise Undefined
    if name in ("exp", "sinh", "cosh", "sech") and abs(x.value) > 400:
        raise Undefined
    if name == "sign":
        return ball(x.sign)
    function = abs if name == "Abs" else getattr(mp, name)
    if name in ("asin", "acos", "acosh", "atanh") and not Ball(abs(x.value) - 1, x.error).sign:
        return ball(function(mp.sign(x.value)), math.sqrt(2 * _MARGIN * x.error))
    value = function(x.value)
    return ball(value, ball(value).error + abs(float(_SLOPES[name](x.value, value))) * x.error)


def _extreme(node: sp.Expr, point: Point) -> Ball:
    values = [_evaluate(arg, point) for arg in node.args]
    pick = min if isinstance(node, sp.Min) else max
    return Ball(pick(v.value for v in values), max(v.error for v in values))


def _angle(node: sp.Expr, point: Point) -> Ball:
    y, x = (_evaluate(arg, point) for arg in node.args)
    if not y.sign and x.sign <= 0:
        raise Undefined
    spread = (x.error + y.error) / math.hypot(x.value, y.value)
    return ball(context().atan2(y.value, x.value), spread)


def _integral(node: sp.Expr, point: Point) -> Ball:
    return _integral_at(node, tuple((s, point[s]) for s in ordered(node.free_symbols)))


@lru_cache(maxsize=64)
def _integral_at(node: sp.Expr, values: tuple[tuple[sp.Symbol, Ball], ...]) -> Ball:
    """Tanh-sinh quadrature at two precisions and on two sets of nodes; how far they disagree bounds the error."""
    mp, point = context(), dict(values)
    *inner, outer = node.limits
    if len(outer) != 3:
        raise Undefined
    body = sp.Integral(node.function, *inner) if inner else node.function
    variable = outer[0]
    ends = [mp.inf * sp.sign(e) if e.is_infinite else _evaluate(e, point).value for e in outer[1:]]

    def settled(part: sp.Expr) -> sp.Expr:
        """With each piece that does not hold the variable evaluated, once."""
        if not part.has(variable):
            point[name := sp.Dummy(real=True)] = _evaluate(part, point)
            return name
        if part.is_Add or part.is_Mul:
            fixed, varying = part.as_independent(variable, as_Add=part.is_Add)
            rest = map(settled, part.func.make_args(varying))
            return part.func(*[settled(fixed)] * (fixed != part.func.identity), *rest)
        if part.is_Pow and part.exp.is_Rational:
            return sp.Pow(settled(part.base), part.exp, evaluate=False)
        return part.func(*map(settled, part.args), evaluate=False) if part.is_Function else part

    def at(x: Any, part: sp.Expr) -> Any:
        return evaluate(part, {**point, variable: ball(x)}).value

    total = ball(0)
    for start, end in pairwise(_cut_at_corners(body, variable, ends, at)):
        piece = _quadrature(partial(at, part=settled(body)), start, end)
        total = ball(total.value + piece.value, total.error + piece.error)
    return total


def _quadrature(function: Callable[[Any], Any], start: Any, end: Any) -> Ball:
    mp = context()
    if start == end:
        return ball(0)
    if mp.isinf(start):
        whole = [_quadrature(function, mp.zero, end)] if mp.isinf(end) else []
        half = _quadrature(function, mp.zero if whole else end, start)
        return ball(sum(b.value for b in whole) - half.value, sum(b.error for b in [*whole, half]))
    typical = 0.0

    def integrand(t: Any) -> Any:
        """On (0, 1), flattened at both ends to tame a root or a log there."""
        nonlocal typical
        with mp.workdps(DIGITS):
            share, stretch = t * t * (3 - 2 * t), 6 * t * (1 - t)
            try:
                if mp.isinf(end):
                    share, stretch = share / (1 - share), stretch / (1 - share) ** 2
                span = mp.sign(end) if mp.isinf(end) else end - start
                value = function(start + span * share) * span * stretch
            except (Undefined, ZeroDivisionError):
                if min(t, 1 - t) < 1e-9 or (mp.isinf(end) and share > 100):
                    return 0
                raise Undefined from None
        typical = max(typical, abs(float(value))) if 0.01 < t < 0.99 else typical
        return value

    def skewed(t: Any) -> Any:
        """The same area under other nodes, so that the two runs share no error."""
        return integrand(t * (2 + t) / 3) * (2 + 2 * t) / 3

    # mpmath's tolerance and its estimate of the error both take the area to be near 1.
    scale = max(abs(integrand(mp.mpf(t))) for t in (0.03, 0.37, 0.97)) or mp.one
    estimates = []
    for digits, curve in ((15, skewed), (19, integrand)):
        with mp.workdps(digits):
            found = mp.quad(lambda t, f=curve: f(t) / scale, (0, 1), error=True, maxdegree=6)
        estimates.append([part * scale for part in found])
    (coarse, _), (fine, error) = estimates
    size, doubt = abs(fine) + typical, abs(fine - coarse) + error
    if doubt > 1e-5 * size:  # unsettled, as across a pole, and then the estimate bounds nothing
        raise Undefined
    return ball(+fine, float(doubt + 1e-16 * size))


def _cut_at_corners(
    body: sp.Expr, variable: sp.Symbol, ends: list[Any], at: Callable[..., Any]
) -> list[Any]:
    """The ends of an integral and, between them, the places where an absolute value turns."""
    mp = context()
    cuts = list(ends)
    for node in body.atoms(sp.Abs) if all(mp.isfinite(end) for end in ends) else ():
        inside = node.args[0]
        if variable in inside.free_symbols:
            grid = mp.linspace(ends[0], ends[1], 67)[1:-1]
            for (a, at_a), (b, at_b) in pairwise((x, at(x, inside)) for x in grid):
                if at_a * at_b < 0 or (at_a and not at_b):
                    along = partial(at, part=inside)
                    cuts.append(mp.findroot(along, (a, b), solver="anderson", verify=False))
    return sorted(cuts, reverse=ends[0] > ends[1])


def _limit(node: sp.Expr, point: Point) -> Ball:
    """Two ever closer approaches, at enough digits to survive what cancels on the way."""
    mp = context()
    body, variable, target, direction = node.args
    values = []
    with mp.workdps(5 * DIGITS):
        exact = {symbol: Ball(known.value, 0.0) for symbol, known in point.items()}
        for step in (mp.mpf("1e-25"), mp.mpf("1e-35")):
            if target.is_infinite:
                near = int(sp.sign(target)) / step
            else:
                near = _evaluate(target, exact).value + (-step if str(direction) == "-" else step)
            values.append(_evaluate(body, {**exact, variable: ball(near)}))
    far, close = values
    spread = abs(close.value - far.value) + 1e-40 * abs(close.value)
    return ball(+close.value, float(spread) + close.error)


_SPECIAL: dict[type, Callable[[sp.Expr, Point], Ball]] = {
    sp.Pow: _power,
    sp.Min: _extreme,
    sp.Max: _extreme,
    sp.atan2: _angle,
    sp.Integral: _integral,
    sp.Limit: _limit,
}
