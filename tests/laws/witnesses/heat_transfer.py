"""Values for heat transfer."""

import math

import sympy as sp
from in_sympy import t
from scipy.integrate import quad


def _analogy(friction, reynolds, tolerance):
    """Colburn's analogy: St Pr^(2/3) is half the coefficient of skin friction."""
    stanton = friction / 2 / 5 ** (2 / 3)
    return {"Nu": stanton * reynolds * 5, "Re": reynolds, "Pr": 5, "tolerance": tolerance}


def plate_nusselt():
    """Blasius's local and mean friction."""
    return [_analogy(c / math.sqrt(1e5), 1e5, 1e-3) for c in (0.66411, 1.32823)]


def turbulent_nusselt():
    """The fifth-root laws of friction of a pipe, and of a plate at a point and on the whole."""
    return [_analogy(c / 1e6**0.2, 1e6, 1e-6) for c in (0.184 / 4, 0.0592, 0.074)]


def thermal_resistance():
    """The fall in temperature that carries one watt."""
    yield {"R": quad(lambda _: 1 / 3 / 0.7, 0, 0.2)[0], "L": 0.2, "k": 0.7, "A": 3}
    yield {"R": 10 / (25 * 3 * 10), "h": 25, "A": 3}
    fall = quad(lambda radius: 1 / (math.tau * radius * 4) / 0.7, 0.1, 0.3)[0]
    yield {"R": fall, "r_1": 0.1, "r_2": 0.3, "k": 0.7, "l": 4}


def lumped_capacitance():
    """The body's excess of heat, 8000 J at first, leaves at 60 W for each kelvin, or 80 J."""
    heat = sp.Function("heat")
    left = sp.dsolve(heat(t).diff(t) + 60 * heat(t) / 80, ics={heat(0): 8000}).rhs
    body = {"h": 20, "A": 3, "rho": 8, "V": 2, "c": 5, "T_0": 400, "T_infty": 300}
    return body | {"T": 300 + left / 80, "t": t}


def log_mean_temperature():
    """The mean of a difference that decays exponentially along the exchanger."""
    mean = quad(lambda share: 60 * math.exp(-share), 0, 1)[0]
    return {"Delta T_m": mean, "Delta T_1": 60, "Delta T_2": 60 / math.e}
