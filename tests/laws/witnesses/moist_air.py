"""Values for moist air, from the moles of its two gases, and for real gases."""

import fluids
import sympy as sp
from scipy.constants import R

DRY, WATER = 0.0289644, 0.01801528


def _air(e=2000, tolerance=1e-4):
    p, temperature = 1e5, 295
    dry, vapour = ((p - e) * DRY / R / temperature, e * WATER / R / temperature)
    return {
        "p": p,
        "e": e,
        "T": temperature,
        "rho_d": dry,
        "rho_v": vapour,
        "rho": dry + vapour,
        "w": vapour / dry,
        "q": vapour / (dry + vapour),
        "T_v": p * DRY / R / (dry + vapour),
        "R_d": R / DRY,
        "R_v": R / WATER,
        "epsilon": 0.622,
        "tolerance": tolerance,
    }


def mixing_ratio():
    return [_air(), _air(1)]


def specific_humidity():
    return [_air(), _air(1)]


def virtual_temperature():
    return _air(tolerance=3e-5)


def relative_humidity():
    return {"RH": _air(1200)["rho_v"] / _air(2645)["rho_v"], "e": 1200, "e_s": 2645}


def hypsometric_equation():
    """The isothermal layer of the standard atmosphere, whose heights are geopotential."""
    low, high = map(fluids.ATMOSPHERE_1976, (12000, 15000))
    case = {"z_1": low.H, "z_2": high.H, "p_1": low.P, "p_2": high.P}
    return case | {"R": 287.053, "T": low.T, "g": 9.80665, "tolerance": 1e-5}


def scale_height():
    case = hypsometric_equation()
    return case | {"H": (case["z_2"] - case["z_1"]) / sp.log(case["p_1"] / case["p_2"])}


def van_der_waals():
    """The critical point of such a gas."""
    a, b = 0.364, 4.27e-5
    critical = {"p": a / 27 / b**2, "v": 3 * b, "T": 8 * a / 27 / b / R}
    return critical | {"a": a, "b": b, "R": R, "n": 2, "V": 6 * b}


def compressibility_factor():
    """It is 3/8 at the critical point of a van der Waals gas."""
    case = van_der_waals()
    return case | {"Z": 3 / 8, "rho": 1 / case["v"]}
