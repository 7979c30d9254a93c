"""The bound on an integral's error is honest, or a right step would be called wrong."""

import mpmath
import pytest
import sympy as sp

from derive.prover.balls import Undefined, ball, evaluate

x, a, b, k = sp.symbols("x a b k", positive=True)
AREAS = [
    (sp.log(x) / k, (x * sp.log(x) - x) / k),
    (k / x**2, -k / x),
    (sp.cos(k * x), sp.sin(k * x) / k),
]
VALUES = [(0.006453, 7287.0, 310100.0), (2.0, 3.0, 1e-9), (1e-5, 40.0, 2.0), (0.3, 5e-3, 2e5)]


@pytest.mark.parametrize(("body", "primitive"), AREAS)
def test_an_integral_lies_within_its_bound_or_is_refused(body, primitive):
    bounded = 0
    for values in VALUES:
        point = dict(zip((a, b, k), map(ball, values), strict=True))
        try:
            found = evaluate(sp.Integral(body, (x, a, b)), point)
        except Undefined:
            continue
        area = sp.lambdify((a, b, k), primitive.subs(x, b) - primitive.subs(x, a), "mpmath")
        with mpmath.workdps(50):
            assert abs(area(*map(mpmath.mpf, values)) - found.value) <= 10 * found.error
        bounded += 1
    assert bounded >= 2
