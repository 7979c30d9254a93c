"""Values for shocks, from the conservation laws across them, and for expansions."""

import math

import fluids
from scipy.integrate import quad
from scipy.optimize import brentq
from witnesses.gas_dynamics import R, state
from witnesses.gases import stations


def _normal():
    before = state(280, 1e5, 800)
    flux = before["rho"] * 800

    def after(V):
        p = 1e5 + flux * (800 - V)
        return state(p * V / flux / R, p, V)

    return stations(before, after(brentq(lambda V: after(V)["T_0"] - before["T_0"], 10, 700)))


def _oblique():
    """The same shock, seen by one who runs along it."""
    case = _normal()
    beta = math.atan2(case["V_1"], 900)
    return case | {
        "M_1": math.hypot(800, 900) / case["c_1"],
        "beta": beta,
        "theta": beta - math.atan2(case["V_2"], 900),
    }


def normal_shock_mach():
    return _normal()


def shock_pressure_ratio():
    return [_normal(), _oblique()]


def shock_density_ratio():
    return [_normal(), _oblique()]


def shock_temperature_ratio():
    return _normal()


def shock_momentum():
    """The tables of normal shocks at Mach 2: pressure rises 4.5 times, and density 8/3 times."""
    before = state(280, 1e5, 2 * state(280, 1e5, 0)["c"])
    return stations(before, {"p": 4.5e5, "rho": before["rho"] * 8 / 3, "V": before["V"] * 3 / 8})


def prandtl_shock_relation():
    case = _normal()
    return case | {"c^*": state(fluids.T_critical_flow(case["T_0"], 1.4), 1e5, 0)["c"]}


def oblique_shock_angle():
    return _oblique()


def mach_angle():
    """A source that has gone 5 while its sound has gone 3 leaves a tangent of length 4."""
    return {"M": 5 / 3, "mu": math.atan2(3, 4)}


def prandtl_meyer():
    """The sum of the turns of weak waves, from the speed of sound onwards."""
    turn = quad(lambda M: math.sqrt(M**2 - 1) / (1 + 0.2 * M**2) / M, 1, 2.5)[0]
    return {"nu": turn, "M": 2.5, "gamma": 1.4}


def _mach_two():
    """The normal shock of Mach 2 in air: pressure rises by 4.5, and density by 8/3."""
    return {"p_1": 1, "p_2": 4.5, "rho_1": 1, "rho_2": 8 / 3, "v_1": 1, "v_2": 3 / 8}


def oblique_shock_components():
    """That shock, seen by one who slides along it at three times the speed of sound ahead."""
    behind, sound = 2 * 3 / 8, (4.5 * 3 / 8) ** 0.5
    angle = math.atan2(2, 3)
    return {
        "M_n1": 2,
        "M_1": math.hypot(2, 3),
        "M_n2": behind / sound,
        "M_2": math.hypot(behind, 3) / sound,
        "beta": angle,
        "theta": angle - math.atan2(behind, 3),
    }


def hugoniot_equation():
    return _mach_two() | {"e_1": 1 / 0.4, "e_2": 4.5 * 3 / 8 / 0.4}


def shock_continuity():
    """The tables give Mach 0.57735 behind it, where the temperature is 1.6875 times as high."""
    return _mach_two() | {"V_1": 2, "V_2": 0.57735 * 1.6875**0.5, "tolerance": 1e-5}
