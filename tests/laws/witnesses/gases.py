"""Values for gases, from the standard atmosphere of `fluids` and from a thermodynamic potential."""

from functools import cache

import fluids
import sympy as sp
from fluids.constants import N_A, R, k
from in_sympy import t, x

AIR, HIGH = fluids.ATMOSPHERE_1976(0), fluids.ATMOSPHERE_1976(5000)
SEA = {
    "p": AIR.P,
    "rho": AIR.rho,
    "T": AIR.T,
    "R": 287.053,
    "gamma": 1.4,
    "c": AIR.v_sonic,
    "tolerance": 3e-5,
}


@cache
def _state(T, v):
    """All follows from the free energy of a diatomic gas, with R = 287."""
    a, b = sp.symbols("a b")
    free = -287 * a * sp.log(a ** sp.Rational(5, 2) * b)
    s, p = -free.diff(a), -free.diff(b)
    u, at_constant_pressure = free + a * s, s.diff(a) - s.diff(b) * p.diff(a) / p.diff(b)
    found = {
        "s": s,
        "p": p,
        "u": u,
        "h": free - a * free.diff(a) + p * b,
        "c_v": u.diff(a),
        "c_p": a * at_constant_pressure,
    }
    found["gamma"] = found["c_p"] / found["c_v"]
    return {name: each.subs({a: T, b: v}) for name, each in found.items()} | {
        "T": T,
        "v": v,
        "rho": 1 / sp.S(v),
        "R": 287,
    }


def stations(first, second):
    return first | {
        f"{name}_{i}": value
        for i, case in ((1, first), (2, second))
        for name, value in case.items()
    }


def ideal_gas():
    return SEA | {"R_u": R, "W": 0.0289644}


def ideal_gas_molar():
    """A mole fills 22.414 litres at 0 °C and one atmosphere."""
    return {
        "p": 101325,
        "V": 2 * 0.022414,
        "n": 2,
        "V_m": 0.022414,
        "n_v": 2.68678e25,
        "N": 2 * N_A,
        "T": 273.15,
        "R_u": R,
        "k_B": k,
        "tolerance": 1e-5,
    }


def specific_gas_constant():
    return SEA | {"R_u": R, "M": 0.0289644}


def combined_gas_law():
    return stations(
        *({"p": air.P, "T": air.T, "rho": air.rho, "V": 2 / air.rho} for air in (AIR, HIGH))
    )


def mayer_relation():
    return _state(300, 2)


def specific_heat_ratio():
    return _state(300, 2) | {"gamma": 1.4}


def enthalpy():
    case = _state(300, 2)
    return case | {
        "h": case["c_p"] * 300,
        "H": 3 * case["c_p"] * 300,
        "U": 3 * case["u"],
        "V": 3 * 2,
    }


def perfect_gas_energy():
    return stations(_state(300 + 50 * t, 2 + t**2), _state(400, 3))


def gibbs_relation():
    return _state(300 + 50 * t, 2 + t**2)


def entropy_change():
    case = stations(_state(300, 2), _state(400, 3))
    return case | {"Delta s": case["s_2"] - case["s_1"]}


def _isentrope(v):
    """The state with the entropy of 300 K and unit volume."""
    return _state(300 / v ** sp.Rational(2, 5), v)


def isentropic_process():
    return stations(_isentrope(2 + t), _isentrope(sp.S(3)))


def isentropic_constant():
    """Each constant is taken at unit volume, and holds at another."""
    p = _state(300, 1)["p"]
    for constant in (p, 300, 300 / p ** (2 / 7), 300**1.4 / p**0.4):
        yield _isentrope(sp.S(3)) | {"C": constant}


def sound_speed_gas():
    return ideal_gas()


def sound_speed_derivative():
    case = _isentrope(1 / x)
    return case | {
        "c": fluids.c_ideal_gas(T=300, k=1.4, MW=1000 * R / 287) * sp.sqrt(case["T"] / 300)
    }
