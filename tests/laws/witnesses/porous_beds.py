"""Values for porous beds, and for an aquifer beside open water."""

import fluids
import mpmath
from scipy.optimize import brentq


def ergun():
    drop = fluids.Ergun(dp=8e-4, voidage=0.4, vs=0.02, rho=1000, mu=1e-3, L=2)
    return {"Delta p": drop, "L": 2, "mu": 1e-3, "n": 0.4, "V": 0.02, "d": 8e-4, "rho": 1000}


def langmuir_isotherm():
    """Free sites fill as fast as taken ones empty."""
    taken = brentq(lambda s: 6 * 0.7 * (5 - s) - 2 * s, 0, 5)
    return {"S": taken, "S_m": 5, "K": 3, "C": 0.7}


def aquifer_tide():
    """The root that decays inland of T λ² = i ω S."""
    root = min(mpmath.polyroots([4, 0, -3j * 0.2]), key=mpmath.re)
    head = complex(2 * mpmath.exp(root * 1.5 + 3j * 0.4))
    case = {"A": 2, "a": float(-root.real), "x": 1.5, "omega": 3, "t": 0.4, "S": 0.2, "T": 4}
    return [case | {"s": part} for part in (head.real, head.imag)]


def aquifer_step():
    """Inverted from the Laplace transform of the equation of diffusion."""
    head = mpmath.invertlaplace(lambda p: 2 / p * mpmath.exp(-3 * mpmath.sqrt(p * 0.2 / 4)), 0.7)
    return {"s": float(head), "A": 2, "x": 3, "S": 0.2, "T": 4, "t": 0.7}
