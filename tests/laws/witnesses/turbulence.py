"""Values for turbulence, from pipe friction, the mixing length and the Kolmogorov scales' meaning."""

import math

import fluids
import sympy as sp
from in_sympy import y
from scipy.integrate import quad
from scipy.optimize import brentq


def shear_velocity():
    """The wall of a pipe bears the drop in pressure, and u*/V is known to be the root of f/8."""
    drop = fluids.dP_from_K(fluids.K_from_f(fd=0.02, L=10, D=0.2), rho=998, V=2)
    return {"u_*": 0.1, "tau_w": drop * 0.2 / 4 / 10, "rho": 998}


def wall_distance():
    return {"y^+": fluids.Reynolds(V=0.05, D=2e-3, nu=1e-6), "y": 2e-3, "u_*": 0.05, "nu": 1e-6}


def wall_velocity():
    """The mean speed of a pipe with f = 0.02 is 20 wall units."""
    return {"u^+": 20, "u": 2, "u_*": shear_velocity()["u_*"]}


def _van_driest(height):
    """The speed in wall units under a constant stress, with van Driest's damped mixing length."""

    def shear(s):
        length = 0.41 * s * (1 - math.exp(-s / 26))
        return 2 / (1 + math.hypot(1, 2 * length))

    speed = quad(shear, 0, height)[0]
    return {"u": 0.05 * speed, "u_*": 0.05, "nu": 1e-6, "y": height * 1e-6 / 0.05}


def viscous_sublayer_profile():
    return _van_driest(1) | {"tolerance": 1e-4}


def log_law_smooth():
    return _van_driest(300) | {"kappa": 0.41, "B": 5.2, "tolerance": 0.03}


def log_law_rough():
    """A logarithmic profile has its mean over a pipe at exp(-3/2) radii from the wall."""
    mean = math.sqrt(8 / fluids.von_Karman(1e-3))
    case = {"u": 0.05 * mean, "u_*": 0.05, "y": 0.5 * math.exp(-1.5), "kappa": 0.4}
    return case | {"k_s": 1e-3, "y_0": 1e-3 / 30, "tolerance": 0.01}


def _log_layer():
    """The logarithmic profile, which carries a constant stress."""
    case = {"u": 0.05 / 0.4 * sp.log(y / 1e-3), "u_*": 0.05, "y": y, "kappa": 0.4, "rho": 998}
    return case | {"l": 0.4 * y, "tau": 998 * 0.05**2, "nu_t": 0.05**2 / case["u"].diff(y)}


def mixing_length():
    return _log_layer()


def log_layer_shear():
    return _log_layer()


def _smallest_eddy():
    """The eddy of the cascade whose Reynolds number is one."""
    size = brentq(
        lambda s: fluids.Reynolds(V=(0.02 * s) ** (1 / 3), D=s, nu=1.5e-5) - 1, 1e-6, 1, xtol=1e-15
    )
    speed = (0.02 * size) ** (1 / 3)
    return {"eta": size, "u_eta": speed, "tau_eta": size / speed, "nu": 1.5e-5, "epsilon": 0.02}


def kolmogorov_length():
    return _smallest_eddy()


def kolmogorov_time():
    return _smallest_eddy()


def kolmogorov_velocity():
    return _smallest_eddy()


def kolmogorov_spectrum():
    """The energy of the eddies smaller than 1/k falls with k at the rate of the spectrum."""
    energy = 1.5 * 1.6 * ((0.02 / y) ** (1 / 3)) ** 2
    return {"E": -energy.diff(y), "k": y, "epsilon": 0.02, "C": 1.6}
