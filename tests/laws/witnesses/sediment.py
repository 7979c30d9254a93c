"""Values for sediment transport. `fluids` is by Caleb Bell."""

import math

import fluids
import sympy as sp
from in_sympy import t, vector, x, y, z
from scipy.constants import g
from scipy.integrate import quad

SAND = {"rho_s": 2650, "rho": 1000, "s": 2.65, "g": g, "d": 1e-3, "nu": 1e-6, "mu": 1e-3}


def _densimetric(speed):
    return fluids.Froude_densimetric(speed, SAND["d"], 2650, 1000, heavy=False)


def _stream():
    """A metre deep. The Shields number is the square of the grain's densimetric Froude number."""
    stress = fluids.P_from_head(1, 1000) * 5e-4
    shear = math.sqrt(stress / 1000)
    return (
        SAND
        | {"u_*": shear}
        | {"tau_0": stress, "h": 1, "S": 5e-4, "theta": _densimetric(shear) ** 2}
    )


def shields_parameter():
    return _stream()


def shields_uniform_flow():
    return _stream()


def stokes_settling():
    return SAND | {"w_s": fluids.v_terminal(1e-5, 2650, 1000, 1e-3, Method="Stokes"), "d": 1e-5}


def settling_with_drag():
    speed = fluids.v_terminal(1e-3, 2650, 1000, 1e-3)
    drag = fluids.drag_sphere(fluids.Reynolds(speed, 1e-3, nu=1e-6))
    return SAND | {"w_s": speed, "C_D": drag, "tolerance": 1e-6}


def dimensionless_grain_size():
    return SAND | {"D_*": fluids.Archimedes(1e-3, 1000, 2650, 1e-3) ** (1 / 3)}


def grain_reynolds_number():
    case = _stream()
    return case | {
        "Re_*": fluids.Reynolds(case["u_*"], 1e-3, nu=1e-6),
        "Re_p": math.sqrt(fluids.Archimedes(1e-3, 1000, 2650, 1e-3)),
    }


def _suspension(kappa):
    """Settling against the parabolic eddy viscosity, from 0.1 m to 0.8 m in a depth of 2 m."""
    decay = quad(lambda h: 0.02 / (kappa * 0.06 * h * (1 - h / 2)), 0.1, 0.8)[0]
    return math.exp(-decay)


def rouse_number():
    """The exponent that fits the profile."""
    for kappa in (0.4, 0.41):
        exponent = math.log(_suspension(kappa)) / math.log(1.2 / 0.8 * 0.1 / 1.9)
        yield {"u_*": 0.06} | {"Z": exponent, "w_s": 0.02, "kappa": kappa, "beta": 1}


def rouse_profile():
    return {"C": _suspension(0.4), "C_a": 1, "h": 2, "z": 0.8, "a": 0.1, "Z": 0.02 / (0.4 * 0.06)}


def suspension_balance():
    """Rouse's profile."""
    return {
        "C": ((2 - z) / z) ** (0.02 / 0.024),
        "w_s": 0.02,
        "epsilon_s": 0.024 * z * (1 - z / 2),
        "z": z,
    }


def _einstein(load):
    """The densimetric Froude number of a moving layer one grain thick."""
    return _densimetric(load / SAND["d"])


def einstein_number():
    return SAND | {"Phi": _einstein(1e-4), "q_b": 1e-4}


def meyer_peter_mueller():
    """The authors' own form, in weights, with its factor of 0.25."""
    case, submerged = _stream(), 1650 * g
    excess = case["tau_0"] - 0.047 * submerged * case["d"]
    load = (excess / (0.25 * 1000 ** (1 / 3))) ** 1.5 / submerged
    return case | {"q_b": load, "Phi": _einstein(load), "theta_c": 0.047}


def engelund_hansen():
    """The authors' own form, f Φ = 0.1 θ^(5/2), in which f is 2 g h S / V²."""
    case, speed = _stream(), fluids.V_Chezy(1, 5e-4, 50)
    f = 5e-4 / fluids.head_from_K(1, speed)
    number = 0.1 * case["theta"] ** 2.5 / f
    return case | {
        "Phi": number,
        "q_b": number / _einstein(1),
        "f": f,
        "C_f": (case["u_*"] / speed) ** 2,
        "V": speed,
        "C": 50,
    }


def exner():
    """A dune that travels unchanged carries its solid volume along at its own speed."""
    bed = 2 + sp.sin(x - 3 * t + y)
    solid = 0.6 * bed
    return {r"\mathbf{q}": vector(2 * solid, solid, 0)} | {
        "eta": bed,
        "p": 0.4,
        "q_b": 3 * solid,
        "Q_s": 15 * solid,
        "B": 5,
        "q_x": 2 * solid,
        "q_y": solid,
        "x": x,
        "y": y,
        "t": t,
    }
