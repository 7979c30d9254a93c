"""Values for wells, soil water and solutes, from integrals and exact solutions."""

import math

import mpmath
import sympy as sp
from in_sympy import r, t, x, y, z
from scipy import stats
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import exp1

Q, T, S = 0.02, 0.005, 2e-4


def _fall(inner, outer):
    """Darcy's gradient on each cylinder, summed."""
    return quad(lambda radius: Q / (2 * math.pi * radius) / T, inner, outer)[0]


def thiem():
    near, far = _fall(10, 300), _fall(60, 300)
    return {
        "Q": Q,
        "T": T,
        "r_1": 10,
        "r_2": 60,
        "s_1": near,
        "s_2": far,
        "h_1": 40 - near,
        "h_2": 40 - far,
        "tolerance": 1e-3,
    }


def thiem_drawdown():
    return {"Q": Q, "T": T, "r": 10, "R": 300, "s": _fall(10, 300), "tolerance": 2e-3}


def unconfined_well():
    """The thickness rises from 8 m to 12 m, and each rise takes a ratio of radii."""
    outer = 10 * math.exp(quad(lambda h: 2 * math.pi * h * 2e-4 / Q, 8, 12)[0])
    return {
        "Q": Q,
        "K": 2e-4,
        "h_1": 8,
        "h": 8,
        "h_2": 12,
        "H": 12,
        "r_1": 10,
        "r": 10,
        "r_2": outer,
        "R": outer,
        "tolerance": 2e-3,
    }


def radial_aquifer_flow():
    """The spreading of a slug of water."""
    return {"h": sp.exp(-(r**2) * 3 / (8 * t)) / t, "S": 3, "T": 2, "r": r, "t": t}


def _drawdown(radius, time):
    """The sum of the slugs that the well has taken."""

    def slug(log_age):
        age = math.exp(log_age)
        spread = math.sqrt(2 * T / S * age)
        bell = math.exp(-((radius / spread) ** 2) / 2) / (2 * math.pi * spread**2)
        return Q * age / S * bell

    return quad(slug, -10, math.log(time))[0]


def theis():
    return {
        "s": _drawdown(50, 250),
        "Q": Q,
        "T": T,
        "W": 1.8229,
        "tolerance": 1e-4,
    }  # the tables' W(0.1)


def theis_argument():
    u = brentq(lambda u: exp1(u) - _drawdown(50, 400) / (_fall(1, math.e) / 2), 1e-6, 9)
    return {"u": u, "r": 50, "S": S, "T": T, "t": 400, "tolerance": 1e-6}


def cooper_jacob():
    return {"s": _drawdown(20, 1e5), "Q": Q, "T": T, "S": S, "r": 20, "t": 1e5, "tolerance": 2e-3}


def jacob_straight_line():
    late = _drawdown(20, 1e5)
    cycle = _drawdown(20, 1e6) - late
    return {"Delta s": cycle} | {
        "Q": Q,
        "T": T,
        "S": S,
        "r": 20,
        "t_0": 1e5 / 10 ** (late / cycle),
        "tolerance": 5e-3,
    }


def richards():
    """In Gardner's soil, K = θ = exp(ψ), and the equation is linear."""
    water = 1 + sp.exp(2 * z + 6 * t) / 1000
    return {"theta": water, "K": water, "psi": sp.log(water), "C": water, "D": 1, "z": z, "t": t}


def darcy_buckingham():
    """Darcy's law on the total head."""
    total = 2 + z**2
    return {"q": -3 * total.diff(z), "K": 3, "psi": total - z, "z": z}


def effective_saturation():
    """Halfway between residual and saturated."""
    return {"S_e": 0.5, "theta": 0.25, "theta_r": 0.05, "theta_s": 0.45}


def van_genuchten():
    """Carsel and Parrish's loam holds 0.165 at a suction of 330 cm."""
    return {
        "S_e": (0.165 - 0.078) / (0.43 - 0.078),
        "alpha": 3.6,
        "psi": 3.3,
        "n": 1.56,
        "m": 0.359,
        "tolerance": 0.01,
    }


def mualem_van_genuchten():
    """Mualem's integral over the retention curve of n = 2."""

    def pores(top):
        return quad(lambda s: 1 / math.sqrt(s**-2 - 1), 0, top)[0]

    return {
        "K": 3 * math.sqrt(0.6) * (pores(0.6) / pores(1)) ** 2,
        "K_s": 3,
        "S_e": 0.6,
        "l": 0.5,
        "m": 0.5,
        "tolerance": 1e-6,
    }


def brooks_corey():
    """The share of a power law of pore sizes that capillarity keeps full."""
    full = quad(lambda size: size**-0.6, 0, 1 / 2)[0] / quad(lambda size: size**-0.6, 0, 1 / 0.3)[0]
    return {"lambda": 0.4} | {"S_e": full, "psi": 2, "psi_b": 0.3, "tolerance": 1e-6}


def advection_dispersion():
    """A decaying cloud that drifts at v/R and spreads at D/R."""
    line = sp.exp(-((x - t / 2) ** 2) / (6 * t)) / sp.sqrt(t)
    across = sp.exp(-(y**2) / t) / sp.sqrt(t)
    case = {"lambda": 0.4} | {"R": 2, "D": 3, "D_T": 0.5, "v": 1, "x": x, "y": y, "t": t}
    for cloud, decay in ((line, 0.2), (line, 0.4), (line * across, 0.2)):
        yield case | {"C": cloud * sp.exp(-decay * t)}


def retardation_factor():
    """All the solute in a cubic metre, over the part that is dissolved."""
    dissolved, sorbed = 0.3 * 5, 1855 * (2e-4 * 5)
    return {
        "R": (dissolved + sorbed) / dissolved,
        "rho_b": 1855,
        "rho_s": 2650,
        "K_d": 2e-4,
        "n": 0.3,
    }


def hydrodynamic_dispersion():
    """Solute that is flushed through mixed cells 1 m long, and also hops between them at random.

    The dispersivity of such cells is half their length.
    """
    variance = stats.skellam((3 + 0.1) * 10, 0.1 * 10).var()
    return {"D": variance / (2 * 10), "alpha": 0.5, "v": 3, "D_m": 0.1}


def ogata_banks():
    """The share of random walkers that has reached x, and the share that is beyond it."""

    def arriving(age):
        return 4 / mpmath.sqrt(2 * mpmath.pi * age**3) * mpmath.exp(-((4 - age) ** 2) / (2 * age))

    case = {"C_0": 1, "x": 4, "v": 1, "D": 0.5, "t": 3}
    yield case | {"C": float(mpmath.quad(arriving, [0, 3]))}
    yield case | {"C": float(1 - mpmath.ncdf(4, 3, math.sqrt(3)))}
