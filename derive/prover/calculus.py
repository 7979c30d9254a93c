"""The calculus that is safe to do by rule. Any other integral is left to quadrature."""

from __future__ import annotations

import sympy as sp

from derive.prover.size import is_small


def worked_out(node: sp.Derivative | sp.Integral) -> sp.Expr:
    if isinstance(node, sp.Derivative):
        return node.doit(integrals=False)
    body = node.function
    for variable, *ends in node.limits:
        if len(ends) != 2 or body.has(sp.Integral) or not is_small(body):
            return node
        running = sp.Dummy(positive=True) if all(end.is_nonnegative for end in ends) else variable
        terms = sp.Add.make_args(sp.expand(body.xreplace({variable: running}), log=False))
        powers = [term.as_coeff_exponent(running) for term in terms]
        if any(c.has(running) or not (n + 1).is_positive for c, n in powers):
            return node
        if running is variable and not all(n.is_Integer for _, n in powers):
            return node
        body = sp.Add(*(c * (ends[1] ** (n + 1) - ends[0] ** (n + 1)) / (n + 1) for c, n in powers))
    return node if body.has(sp.oo, sp.nan, -sp.oo) else body
