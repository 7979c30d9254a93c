"""Values for means: the known coefficients of laminar flow, and a phase average of fluxes."""

import sympy as sp
from in_sympy import t, x, y

_RINGS = 60


def _laminar_pipe():
    """Rings of equal area, whose speed falls evenly from twice the mean."""
    speeds = tuple(3 * (2 - sp.Rational(2 * n + 1, _RINGS)) for n in range(_RINGS))
    return {"A_i": (0.01,) * _RINGS, "V_i": speeds, "V": 3, "A": 0.6, "i": 1, "tolerance": 1e-3}


def energy_coefficient():
    return _laminar_pipe() | {"alpha": 2}


def momentum_coefficient():
    return _laminar_pipe() | {"beta": 4 / 3}


def _averaged(axis, weight):
    """A flow that swings about its mean. The pressure is whatever balances its mean fluxes."""
    swing = sp.Symbol("swing")
    stream = t * x**3 * y**2 + x * y**3 + swing * (x**2 * y**2 + x**3 * y)
    flow = {x: stream.diff(y), y: -stream.diff(x)}

    def mean(field):
        return sp.expand(field.subs(swing, 1) + field.subs(swing, -1)) / 2

    own, viscosity = flow[axis], sp.Rational(3, 10)
    fluxes = sum((own * flow[s] - viscosity * own.diff(s)).diff(s) for s in (x, y))
    u, v = (flow[s] - mean(flow[s]) for s in (x, y))
    return {
        "u": mean(flow[x]),
        "v": mean(flow[y]),
        "p": 998 * sp.integrate(weight - mean(own.diff(t) + fluxes), axis),
        r"\bar{u'^2}": mean(u * u),
        r"\bar{u'v'}": mean(u * v),
        r"\bar{v'^2}": mean(v * v),
    } | {"x": x, "y": y, "t": t, "rho": 998, "nu": viscosity, "g": 10, "theta": sp.atan2(3, 4)}


def reynolds_momentum_x():
    return _averaged(x, 6)


def reynolds_momentum_y():
    return _averaged(y, -8)
