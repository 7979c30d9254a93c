"""Rewrites expressions as ratios of polynomials, with a new symbol for each root, sine or log."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm

import sympy as sp
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

_QUOTIENTS = {
    sp.tan: lambda x: sp.sin(x) / sp.cos(x),
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sec: lambda x: 1 / sp.cos(x),
    sp.csc: lambda x: 1 / sp.sin(x),
}


class Rationalised:
    """Expressions in which every part that is not rational has become a symbol.

    ``ties`` are the polynomials that those symbols make zero, such as s² + c² - 1.
    """

    def __init__(self, expressions: Sequence[sp.Expr]) -> None:
        prepared = _whole_angles([_prepared(expression) for expression in expressions])
        self.ties: list[tuple[sp.Symbol, sp.Expr]] = []
        self._names: dict[sp.Expr, sp.Symbol] = {}
        self._orders: dict[sp.Expr, int] = {}
        for node in sp.Tuple(*prepared).atoms(sp.Pow, sp.exp):
            for base, power in _as_powers(node):
                self._orders[base] = lcm(self._orders.get(base, 1), power.q)
        self.expressions = [self._rational(expression) for expression in prepared]

    def _rational(self, node: sp.Expr) -> sp.Expr:
        if node.is_Rational:
            return node
        if node.is_Add or node.is_Mul:
            return node.func(*map(self._rational, node.args))
        if node.is_Pow and node.exp.is_Integer:
            return self._rational(node.base) ** node.exp
        return sp.Mul(*(self._power(base, power) for base, power in _as_powers(node)))

    def _power(self, base: sp.Expr, power: sp.Rational) -> sp.Expr:
        order = lcm(self._orders.get(base, 1), power.q)
        plain = base.is_Rational or base.is_Add or base.is_Mul
        plain = plain or (base.is_Pow and base.exp.is_Rational)
        if order == 1:
            return (self._rational(base) if plain else self._atom(base)) ** power
        if not plain and base.is_positive and not isinstance(base, sp.Abs):
            return self._name(base, positive=True) ** (power * order)
        if power.is_Integer:
            return (self._rational(base) if plain else self._atom(base)) ** power
        key = sp.Tuple(base, order)
        if key not in self._names:
            inside = self._rational(base) if plain else self._atom(base)
            root = self._name(key, **{"positive" if base.is_positive else "nonnegative": True})
            self.ties.append((root, root**order - inside))
        return self._names[key] ** (power * order)

    def _atom(self, node: sp.Expr) -> sp.Expr:
        if node in self._names:
            return self._names[node]
        if isinstance(node, sp.Abs):
            inside = self._rational(node.args[0])
            size = self._name(node, nonnegative=True)
            self.ties.append((size, size**2 - inside**2))
            return size
        if isinstance(node, sp.sin | sp.cos):
            sine, cosine = (f(*node.args, evaluate=False) for f in (sp.sin, sp.cos))
            sine, cosine = self._name(sine, real=True), self._name(cosine, real=True)
            self.ties.append((cosine, sine**2 + cosine**2 - 1))
            return sine if isinstance(node, sp.sin) else cosine
        return self._name(node, **{"positive" if node.is_positive else "real": True})

    def _name(self, node: sp.Basic, **signs: bool) -> sp.Symbol:
        return self._names.setdefault(node, sp.Symbol(f"t{len(self._names):03}", **signs))


def _as_powers(node: sp.Expr) -> list[tuple[sp.Expr, sp.Rational]]:
    """The node as a product of rational powers: exp(2x + y) is exp(x)² exp(y), √6 is √2 √3."""
    if not (node.is_Pow or isinstance(node, sp.exp)):
        return [(node, sp.S.One)]
    base, exponent = node.as_base_exp()
    if exponent.is_Rational:
        if base.is_Integer and 0 < base < 10**12:
            return [(sp.Integer(p), exponent * n) for p, n in sp.factorint(base).items()]
        return [(base, exponent)]
    if not base.is_positive:
        return [(node, sp.S.One)]
    terms = sp.Add.make_args(sp.expand(exponent * sp.expand_log(sp.log(base), factor=True)))
    powers = []
    for power, rest in (term.as_coeff_Mul(rational=True) for term in terms):
        powers.append((rest.args[0] if isinstance(rest, sp.log) else sp.exp(rest), power))
    return powers


def _prepared(node: sp.Basic) -> sp.Basic:
    """One spelling for each function's argument, so that equal parts get the same symbol."""
    if node.is_Atom or isinstance(node, sp.Integral | sp.Limit | sp.Sum):
        return node
    if hasattr(node, "definition"):
        return _prepared(node.definition())
    args = [_prepared(arg) for arg in node.args]
    if node.func in _QUOTIENTS:
        return _QUOTIENTS[node.func](sp.expand(args[0]))
    if isinstance(node, HyperbolicFunction):
        return node.func(*args).rewrite(sp.exp)
    if isinstance(node, sp.log):
        return sp.expand_log(sp.log(sp.factor(args[0])), factor=True)
    if isinstance(node, sp.Abs):
        return sp.Mul(*(sp.Abs(f) for f in sp.Mul.make_args(sp.factor(args[0]))))
    if node.is_Pow and not node.exp.is_Integer:
        return sp.expand_power_base(sp.factor(args[0]) ** args[1], deep=False)
    if isinstance(node, TrigonometricFunction):
        return node.func(sp.expand(args[0]))
    return node.func(*(map(sp.cancel, args) if node.is_Function else args))


def _whole_angles(expressions: list[sp.Expr]) -> list[sp.Expr]:
    """Expands sines and cosines in terms of the smallest share of each angle that appears."""
    waves = sp.Tuple(*expressions).atoms(sp.sin, sp.cos)
    terms = {w: [t.as_coeff_Mul(rational=True) for t in sp.Add.make_args(w.args[0])] for w in waves}
    orders: dict[sp.Expr, int] = {}
    for share, angle in (term for parts in terms.values() for term in parts):
        orders[angle] = lcm(orders.get(angle, 1), share.q)
    unit = {angle: sp.Dummy(real=True) for angle in orders if angle not in (sp.pi, 1)}
    back = {symbol: angle / orders[angle] for angle, symbol in unit.items()}
    expanded = {}
    for wave, parts in terms.items():
        if all(abs(share * orders[angle]) <= 8 or angle is sp.pi for share, angle in parts):
            whole = sum(s * orders[a] * unit[a] if a in unit else s * a for s, a in parts)
            expanded[wave] = sp.expand_trig(wave.func(whole)).xreplace(back)
    return [expression.xreplace(expanded) for expression in expressions]
