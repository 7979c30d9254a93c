"""Values for schemes: polynomial solutions that each one follows exactly, on a coarse grid."""

import sympy as sp
from in_sympy import t, x
from witnesses.finite_differences import _sampled

DX, DT = sp.Rational(1, 3), sp.Rational(1, 7)


def lax_friedrichs():
    """Its own diffusivity spreads a parabola as it travels."""
    spread = (DX**2 - (2 * DT) ** 2) / DT
    return _sampled((x - 2 * t) ** 2 + spread * t, DX, DT, 1e-9) | {"c": 2}


def lax_wendroff():
    return _sampled((x - 2 * t) ** 2, DX, DT, 1e-9) | {"c": 2}


def crank_nicolson():
    """A heat polynomial, and the drift that the second difference of its quartic term adds."""
    heat = x**4 + 24 * x**2 * t + 48 * t**2
    return _sampled(heat + 4 * DX**2 * t, DX, DT, 1e-9) | {"D": 2}


def implicit_diffusion():
    return _sampled(x**3 + 12 * x * t, DX, DT, 1e-9) | {"D": 2}


def runge_kutta():
    """One step of y' = y agrees with the exponential through the fourth power."""
    slopes = [1]
    for share in (DT / 2, DT / 2, DT):
        slopes.append(1 + share * slopes[-1])
    end = sum(DT**n / sp.factorial(n) for n in range(5))
    case = {"y_i": 1, "y_i+1": end, "y_n": 1, "y_n+1": end, "u^n": 1, "u^n+1": end, "h": DT}
    return case | {f"k_{n}": slope for n, slope in enumerate(slopes, 1)}


def newton_iteration():
    """Heron's step towards the root of 2 is the mean of a guess and 2 over it."""
    steps = {"x_n": 1.5, "x_n+1": (1.5 + 2 / 1.5) / 2}
    return steps | {"x_i": 1.5, "x_i+1": steps["x_n+1"], "f": 0.25, "f'": 3}
