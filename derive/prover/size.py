"""Estimates how large an expression becomes when it is multiplied out."""

from __future__ import annotations

from math import comb, prod

import sympy as sp

MOST_TERMS = 3000


def is_small(expression: sp.Expr) -> bool:
    """Whether multiplying everything out is a reasonable amount of work."""
    return _size(expression)[0] <= MOST_TERMS


def _size(node: sp.Basic) -> tuple[int, int]:
    """Bounds on the number of terms and on the degree, once the node is multiplied out."""
    too_large = (MOST_TERMS + 1, 1)
    sizes = [_size(arg) for arg in node.args]
    if any(terms > MOST_TERMS for terms, _ in sizes):
        return too_large
    if node.is_Add:
        terms, degree = sum(terms for terms, _ in sizes), max(degree for _, degree in sizes)
    elif node.is_Mul:
        terms, degree = prod(terms for terms, _ in sizes), sum(degree for _, degree in sizes)
    elif node.is_Pow and node.exp.is_Rational:
        power = max(1, abs(node.exp.p) // node.exp.q)
        if power > 60 or node.exp.q > 60:
            return too_large
        terms, degree = comb(sizes[0][0] + power - 1, power), sizes[0][1] * power
    else:
        return 1, 0 if node.is_Rational else 1
    if terms > MOST_TERMS:
        terms = min(terms, comb(degree + len(node.atoms(sp.Symbol, sp.Function)), degree))
    return terms, degree
