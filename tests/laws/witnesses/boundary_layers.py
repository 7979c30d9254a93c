"""Values for boundary layers, from Blasius's equation and from the momentum integral."""

from functools import cache

import fluids
import sympy as sp
from in_sympy import t, x, y
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq


@cache
def _blasius():
    """A plate with x = U = 1 and Re = 1e4. Any solution rescales to the one with f' = 1 far away."""
    found = solve_ivp(
        lambda _, f: [f[1], f[2], -f[0] * f[2] / 2],
        (0, 10),
        [0, 0, 1],
        rtol=1e-8,
        atol=1e-10,
        dense_output=True,
    ).sol
    far = found(10)[1]
    unit = far**0.5 / 100
    momentum = (
        unit * quad(lambda s: found(s)[1] / far * (1 - found(s)[1] / far), 0, 10, epsabs=1e-6)[0]
    )
    return {
        "x": 1,
        "Re_x": 1e4,
        "Re_L": 1e4,
        "delta": unit * brentq(lambda s: found(s)[1] / far - 0.99, 0, 10),
        "delta^*": unit * (10 - found(10)[0] / far),
        "theta": momentum,
        "c_f": 2 * far**-1.5 / 100,
        "C_D": 2 * momentum,
    }


def _turbulent(tolerance):
    """A 1/7 profile grown from the edge, under the wall law of Blasius and under that of White."""
    reynolds = 5e6
    for factor, power in ((0.045, 1 / 4), (0.02, 1 / 6)):  # c_f = factor / Re_delta**power
        grown = (factor / 2 * 72 / 7 * (1 + power) * reynolds) ** (1 / (1 + power))
        yield {
            "x": 1,
            "Re_x": reynolds,
            "Re_L": reynolds,
            "delta": grown / reynolds,
            "c_f": factor / grown**power,
            "C_D": 2 * 7 / 72 * grown / reynolds,
            "tolerance": tolerance,
        }


def blasius_thickness():
    return _blasius() | {"tolerance": 0.02}


def blasius_displacement_thickness():
    return _blasius() | {"tolerance": 0.006}


def blasius_momentum_thickness():
    return _blasius() | {"tolerance": 3e-4}


def blasius_skin_friction():
    return _blasius() | {"tolerance": 3e-4}


def blasius_plate_drag():
    return _blasius() | {"tolerance": 3e-4}


def turbulent_layer_thickness():
    return _turbulent(0.04)


def turbulent_skin_friction():
    return _turbulent(0.03)


def turbulent_plate_drag():
    return _turbulent(0.035)


def one_seventh_power_law():
    """Blasius's friction factor fixes the power: at one wall stress, speed grows so with size."""

    def speed(size):
        return brentq(lambda V: fluids.Blasius(V * size / 1e-6) * V**2 - 0.02, 0.1, 10)

    return {"u": speed(0.02), "U": speed(0.08), "y": 0.02, "delta": 0.08}


def _suction_layer():
    """The asymptotic suction profile has the known thicknesses nu/v and half of it."""
    case = {"y": y, "U": 3, "u": 3 * (1 - sp.exp(-3 * y)), "delta": 4}
    return case | {"delta^*": 0.333, "theta": 0.167, "tolerance": 3e-3}


def displacement_thickness():
    return _suction_layer()


def momentum_thickness():
    return _suction_layer()


def boundary_layer_shape_factor():
    return _blasius() | {"H": 2.59, "tolerance": 1e-3}


def karman_momentum_integral():
    """Hiemenz's stagnation flow, by its tabulated constants, and then the plate of Blasius."""
    case = {"x": x, "rho": 1.2}
    yield case | {
        "U": x,
        "tau_w": 1.2 * 1.2326 * x,
        "delta^*": 0.6479,
        "theta": 0.2923,
        "tolerance": 2e-4,
    }
    plate = _blasius()
    stress = plate["c_f"] * 1.2 * 3**2 / 2 / sp.sqrt(x)
    yield case | {"U": 3, "tau_w": stress, "theta": plate["theta"] * sp.sqrt(x), "tolerance": 1e-5}


def prandtl_boundary_layer():
    """Pohlhausen's flow towards a sink, and Bickley's jet, both exact."""
    case = {"x": x, "y": y, "t": t, "rho": 1.2, "nu": 0.25}
    u = -(3 * sp.tanh(y / x / sp.sqrt(0.5) + sp.atanh(sp.sqrt(2 / 3))) ** 2 - 2) / x
    yield case | {"u": u, "v": u * y / x, "U": -1 / x, "p": -1.2 / x**2 / 2}
    stream = 6 * 0.25 * sp.cbrt(x) * sp.tanh(y / sp.cbrt(x) ** 2)
    yield case | {"u": stream.diff(y), "v": -stream.diff(x)}


def skin_friction_coefficient():
    return {"c_f": fluids.Drag(F=0.8, A=1, V=20, rho=1.2), "tau_w": 0.8, "rho": 1.2, "U": 20}
