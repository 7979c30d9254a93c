"""Values for shallow water, from a balance of momentum, Thacker's basin and linear waves."""

from functools import cache

import fluids
import sympy as sp
from in_sympy import t, vector, x, y
from witnesses.continuity import AXES, velocity

G = 10


@cache
def _channel():
    """A rectangle 3 wide. Continuity gives the discharge, and the balance of forces the friction."""
    h, bed = 2 + x * t**2 + x**2 * t, -x / 7
    q = 5 + t - sp.integrate(h.diff(t), x)
    push = -(q**2 / h + G * h**2 / 2).diff(x) - G * h * bed.diff(x)
    case = {
        "h": h,
        "u": q / h,
        "q": q,
        "A": 3 * h,
        "Q": 3 * q,
        "B": 3,
        "I_1": 3 * h**2 / 2,
        "eta": h + bed,
        "z_b": bed,
    }
    slopes = {"S_0": -bed.diff(x), "S_f": (push - q.diff(t)) / (G * h)}
    return AXES | case | slopes | {"g": G, "beta": 1, "c": sp.sqrt(G * h)}


def saint_venant_continuity():
    case = _channel()
    fed = case["Q"] + 2 * x
    return case | {"Q": fed, "u": fed / case["A"], "q": 2}


def saint_venant_momentum():
    return _channel()


def saint_venant_velocity():
    return _channel()


def shallow_water_characteristics():
    return _channel()


def zero_inertia_wave():
    """The same flow under a gravity so strong that inertia is nothing beside it."""
    case = _channel()
    inertia = case["u"].diff(t) + case["u"] * case["u"].diff(x)
    return case | {"S_f": case["S_f"] + inertia / G * (1 - 1e-6), "tolerance": 1e-5}


def kinematic_wave():
    """A fan under the rating Q = A**2, with an inflow of 2 for each unit of length."""
    area = x / (2 * t) + t
    return AXES | {"A": area, "Q": area**2, "c": 2 * area, "q": 2}


def kinematic_celerity():
    """A small step between two uniform flows in a wide channel, by Manning and by Chezy."""
    for speed in (lambda h: fluids.V_Manning(h, 1e-3, 0.03), lambda h: fluids.V_Chezy(h, 1e-3, 40)):
        low, high = 2 - 1e-5, 2 + 1e-5
        yield {"c": (high * speed(high) - low * speed(low)) / (high - low), "u": speed(2)}
    yield {"c": 2 * x, "A": x, "Q": x**2}
    yield {"c": 2 * 3 * x, "h": x, "B": 3, "Q": (3 * x) ** 2}


def diffusive_wave():
    """A small wave on a wide Chezy flow without inertia, with q = h**1.5 (1 - h_x / S)**0.5."""
    h, slope = sp.symbols("h slope")
    rating = h**1.5 * sp.sqrt(1 - slope / 2)
    c, spread = (
        sign * rating.diff(by).subs({h: 1, slope: 0}) for sign, by in ((1, h), (-1, slope))
    )
    ripple = 1e-6 * sp.exp(-spread * t) * sp.sin(x - c * t)
    return AXES | {"Q": 3 * (1 + ripple), "c": c, "D": spread, "B": 3, "S_0": 2, "tolerance": 1e-5}


def riemann_invariant():
    """Ritter's dam break has 4/9 of the depth at the dam, and a front at twice the still celerity."""
    for way in (1, -1):
        yield {"u": way * 2 / 3 * 6, "h": 4 / 9 * 3.6, "g": G, "J": way * 2 * 6}


@cache
def _basin():
    """Thacker's lens in a rotating bowl: it slides round while it spins and keeps its shape."""
    f, turn, spin = 3, 2, 1
    bowl = sp.Rational(turn * (turn + f), 2 * G)
    centre = vector(sp.cos(turn * t), sp.sin(turn * t), 0) / 4
    arm, up = vector(x, y, 0) - centre, vector(0, 0, 1)
    h = 2 + (sp.Rational(spin * (spin + f), 2 * G) - bowl) * arm.dot(arm)
    bed = bowl * (x**2 + y**2)
    case = {"h": h, "z_b": bed, "eta": h + bed, "H": -bed, "f": f, "g": G}
    return velocity(*(centre.diff(t) + spin * up.cross(arm))) | case | {r"\mathbf{k}": up}


@cache
def _poincare():
    """The mode of the linear equations with k = 1, l = 2, f = 4 and gH = 4, whose frequency is 6."""
    phase = x + 2 * y - 6 * t
    u, v = 6 * sp.cos(phase) - 8 * sp.sin(phase), 12 * sp.cos(phase) + 4 * sp.sin(phase)
    case = {
        "eta": 2 * sp.cos(phase),
        "H": sp.Rational(4, G),
        "g": G,
        "f": 4,
        "omega": 6,
        "k": 1,
        "l": 2,
    }
    return velocity(u, v, 0) | case | {r"\mathbf{k}": vector(0, 0, 1)}


def shallow_water_continuity():
    h = (1 + x * y / (1 + t) ** 3) / (1 + t) ** 3  # a sheet stretched unequally along x and y
    yield velocity(x / (1 + t), 2 * y / (1 + t), 0) | {"h": h, "eta": h - x, "H": x}
    yield {name: _channel()[name] for name in "hqxt"}


def linear_shallow_water_continuity():
    return _poincare()


def shallow_water_x():
    return [_basin(), _poincare()]


def shallow_water_y():
    return [_basin(), _poincare()]


def shallow_water_momentum():
    return [_basin(), _poincare()]


def poincare_wave():
    return _poincare()
