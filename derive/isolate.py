"""Solves an equation for a symbol that stands in it once, by undoing one operation at a time."""

from __future__ import annotations

import math
from functools import lru_cache

import sympy as sp

from derive.meanings import MEANINGS
from derive.special import log10

_INVERSES = {sp.log: sp.exp, sp.exp: sp.log, sp.tanh: sp.atanh, sp.atan: sp.tan}
_INVERSES[log10] = lambda value: 10**value
_PRINCIPAL = {sp.sin: sp.asin, sp.cos: sp.acos, sp.tan: sp.atan}


@lru_cache(maxsize=1024)
def isolate(equation: sp.Eq, unknown: sp.Symbol) -> sp.Expr | None:
    """The only value that the unknown can have, or None if there is no such closed form.

    Undoing a root squares both sides, so the value may not satisfy the equation after all.
    """
    side, value = equation.args if unknown in equation.lhs.free_symbols else equation.args[::-1]
    if unknown in value.free_symbols:
        return None
    while side != unknown:
        holders = [arg for arg in side.args if unknown in arg.free_symbols]
        if len(holders) != 1:
            return None
        (inner,) = holders
        others = [arg for arg in side.args if arg is not inner]
        if side.is_Add:
            value -= sp.Add(*others)
        elif side.is_Mul:
            value /= sp.Mul(*others)
        elif side.is_Pow and inner is side.exp:
            value = sp.log(value) / sp.log(side.base)
        elif side.is_Pow and (_is_positive(inner, unknown) or _is_one_to_one(side.exp)):
            value **= 1 / side.exp
        elif side.func in _INVERSES:
            value = _INVERSES[side.func](value)
        elif side.func in _PRINCIPAL and _is_acute(inner, unknown):
            value = _PRINCIPAL[side.func](value)
        else:
            return None
        side = inner
    return value


def _is_acute(angle: sp.Expr, unknown: sp.Symbol) -> bool:
    share, within = angle / unknown, MEANINGS[unknown].range
    return bool(share.is_Rational and within.low >= 0 and 0 < share * within.high <= math.pi / 2)


def _is_positive(base: sp.Expr, unknown: sp.Symbol) -> bool:
    return bool(base.is_positive) or (base.func in _PRINCIPAL and _is_acute(base.args[0], unknown))


def _is_one_to_one(exponent: sp.Expr) -> bool:
    return bool(exponent == -1 or not exponent.is_Integer)
