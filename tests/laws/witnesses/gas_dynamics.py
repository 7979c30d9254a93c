"""Values for gas dynamics, from `fluids` and the conservation of mass, momentum and energy."""

import fluids
import sympy as sp
from in_sympy import t
from scipy.integrate import quad
from scipy.optimize import brentq
from witnesses.gases import stations

R, C_P, T_0, P_0 = 287, 1004.5, 500, 4e5


def state(T, p, V):
    c = (1.4 * R * T) ** 0.5
    case = {
        "T": T,
        "p": p,
        "V": V,
        "rho": p / R / T,
        "c": c,
        "M": V / c,
        "h": C_P * T,
        "gamma": 1.4,
        "R": R,
        "c_p": C_P,
    }
    return case | {"T_0": T + V**2 / 2 / C_P}


def _nozzle(V):
    """A kilogram a second from a reservoir."""
    T = T_0 - V**2 / 2 / C_P
    case = state(T, P_0 / fluids.P_stagnation(1, T, T_0, 1.4), V)
    reservoir = {"T_0": T_0, "p_0": P_0, "rho_0": P_0 / R / T_0, "h_0": C_P * T_0}
    return case | reservoir | {"A": 1 / case["rho"] / V, r"\dot{m}": 1}


def _sonic(flow):
    return flow(brentq(lambda V: flow(V)["M"] - 1, 200, 800))


def _with_sonic(flow, V):
    return flow(V) | {f"{name}^*": value for name, value in _sonic(flow).items()}


def stagnation_temperature():
    return state(300, 1e5, 250) | {"T_0": fluids.T_stagnation_ideal(300, 250, C_P)}


def isentropic_stagnation_pressure():
    return _nozzle(600)


def stagnation_density():
    return _nozzle(600)


def sonic_ratios():
    return _with_sonic(_nozzle, 600)


def area_mach():
    return _with_sonic(_nozzle, 600)


def area_velocity():
    return _nozzle(500 + 100 * t)


def duct_continuity():
    return _nozzle(500 + 100 * t)


def nozzle_mass_flow():
    return _nozzle(600)


def choked_flow():
    return _with_sonic(_nozzle, 600) | {"C_d": 1}


def adiabatic_energy():
    return stations(_nozzle(500 + 100 * t), _nozzle(200))


def jet_thrust():
    """The pressure on the walls of a duct from one section to another, in still surroundings."""
    inlet, outlet = _nozzle(100), _nozzle(700)
    along = _nozzle(t)
    for outside in (inlet["p"], outlet["p"]):
        push = sp.lambdify(t, (along["p"] - outside) * along["A"].diff(t), "math")
        force = quad(push, 100, 700)[0] + (inlet["p"] - outside) * inlet["A"]
        yield {r"\dot{m}": 1} | {
            "F": force,
            "V_e": 700,
            "V_0": 100,
            "p_e": outlet["p"],
            "p_a": outside,
            "A_e": outlet["A"],
        }


def _fanno(V):
    """Constant mass flux and constant energy."""
    T = T_0 - V**2 / 2 / C_P
    return state(T, 300 / V * R * T, V)


def fanno_length():
    """The wall takes what the flow loses of pressure and momentum."""
    along = _fanno(t)
    rate = sp.lambdify(t, -(along["p"] + 300 * t).diff(t) / (300 * t / 2), "math")
    length = quad(rate, 150, _sonic(_fanno)["V"])[0] * 0.1 / 0.02
    return _fanno(150) | {"L^*": length, "D": 0.1, "f": 0.02}


def fanno_ratios():
    return _with_sonic(_fanno, 150)


def _rayleigh(V):
    """Constant mass flux and constant momentum."""
    p = 3e5 - 300 * V
    return state(p * V / 300 / R, p, V)


def rayleigh_flow_ratios():
    return stations(_with_sonic(_rayleigh, 150), _rayleigh(300)) | {
        "T^*_0": _sonic(_rayleigh)["T_0"]
    }
