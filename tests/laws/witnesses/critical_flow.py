"""Values for critical flow and the jump, from energy and momentum. `fluids` is by Caleb Bell."""

import fluids
from in_sympy import y
from scipy.constants import g
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

PLAIN = {"g": g, "alpha": 1, "theta": 0}


def _energy(depth, area, flow):
    return depth + fluids.head_from_K(1, flow / area)


def _critical(b, m, flow=12):
    """At the least specific energy."""
    best = minimize_scalar(
        lambda h: _energy(h, (b + m * h) * h, flow), bounds=(0.1, 9), options={"xatol": 1e-10}
    )
    depth = best.x
    return PLAIN | {
        "y_c": depth,
        "E_c": best.fun,
        "Q": flow,
        "m": m,
        "A": (b + m * depth) * depth,
        "T": b + 2 * m * depth,
        "tolerance": 1e-6,
    }


def _force(depth):
    """Pressure and flux of momentum in a unit width that carries 3 m²/s, over the unit weight."""
    return quad(lambda z: (depth - z) + (3 / depth) ** 2 / g, 0, depth)[0]


def _jump():
    low = 0.4
    high = brentq(lambda h: _force(h) - _force(low), 1, 9)
    froude = fluids.Froude(3 / low, low)
    return {
        "Delta E": _energy(low, low, 3) - _energy(high, high, 3),
        r"\bar{z}_1": low / 2,
        r"\bar{z}_2": high / 2,
    } | {
        "y_1": low,
        "y_2": high,
        "Fr": froude,
        "Fr_1": froude,
        "Fr_2": fluids.Froude(3 / high, high),
        "q": 3,
        "Q": 12,
        "A_1": 4 * low,
        "A_2": 4 * high,
        "g": g,
    }


def channel_froude_number():
    return PLAIN | {"Fr": fluids.Froude(2, 1.5), "V": 2, "D": 1.5}


def specific_energy():
    """The head of a particle on the bed."""
    stagnation = fluids.P_from_head(1.5, 998) + fluids.dP_from_K(1, 998, 2)
    return PLAIN | {"E": fluids.head_from_P(stagnation, 998), "y": 1.5, "V": 2}


def specific_energy_slope():
    return PLAIN | {
        "E": _energy(y, 4 * y, 12),
        "y": y,
        "Q": 12,
        "q": 3,
        "T": 4,
        "A": 4 * y,
        "Fr": fluids.Froude(3 / 0.61, 0.61),
    }


def critical_depth():
    return _critical(4, 0) | {"q": 3}


def critical_energy():
    return _critical(4, 0)


def critical_flow():
    return _critical(3, 1.5)


def triangular_critical_depth():
    return _critical(0, 1.5)


def critical_slope():
    """A wide channel."""
    case = _critical(4, 0)
    depth = case["y_c"]
    slope = brentq(lambda s: fluids.V_Manning(depth, s, 0.015) * depth - 3, 1e-6, 1, xtol=1e-14)
    return case | {"S_c": slope, "R": depth, "n": 0.015}


def specific_force():
    return {r"\bar{z}": 0.75} | {
        "M": 4 * _force(1.5),
        "M_u": _force(1.5),
        "Q": 12,
        "q": 3,
        "A": 6,
        "b": 4,
        "y": 1.5,
        "g": g,
    }


def jump_momentum():
    return _jump()


def conjugate_depths():
    return _jump()


def jump_energy_loss():
    return _jump()


def jump_length():
    """The Bureau of Reclamation's tests give about 6.1 times the downstream depth."""
    return {"L": 6.1 * 9.41, "y_1": 1, "Fr_1": 7, "tolerance": 0.03}


def roller_length():
    """Safranez (1929) found the roller about 4.5 times as long as the depth after the jump."""
    low, flow = 0.3, 3
    high = brentq(lambda h: _force(h) - _force(low), 1, 9)
    froude = fluids.Froude(flow / low, low)
    return {"L_r": 4.5 * high, "y_1": low, "Fr_1": froude, "tolerance": 0.06}
