"""Values for wings and for curved flow."""

import math

import sympy as sp
from in_sympy import r, x


def induced_drag():
    """An elliptic wing's lift, tilted by its uniform downwash."""
    peak, span, area, speed = 3, 10, 12, 40
    lift = 2 * (math.pi * peak * span / 4) / speed / area
    drag = lift * peak / (2 * span) / speed
    return {
        "C_Di": drag,
        "C_L": lift,
        "e": 1,
        "AR": span**2 / area,
        "C_D0": 0.01,
        "C_D": 0.01 + drag,
    }


def thin_airfoil_lift():
    """A vortex at the quarter chord that turns the flow along the plate at three quarters."""
    circulation = (0.1 + 0.02) * math.tau * 0.5
    return {"C_L": circulation / 0.5, "alpha": 0.1, "alpha_0": -0.02}


def rayleigh_pitot():
    """The normal-shock tables give 5.640 at Mach 2."""
    return {"p_02": 5.640, "p_1": 1, "gamma": 1.4, "M_1": 2, "tolerance": 2e-4}


def euler_across_streamlines():
    """A free vortex in a vertical plane, below its centre, with Bernoulli's pressure."""
    speed = 2 / (5 - x)
    case = {"n": x, "z": x, "V": speed, "R": 5 - x, "rho": 3, "g": 10}
    return case | {"p": -3 * speed**2 / 2 - 30 * x}


def gradient_wind():
    """Solid rotation as seen from rest, less the pressure of the turning frame alone."""
    spin, frame = 3, 2
    p = 5 * r**2 * ((spin + frame) ** 2 - frame**2) / sp.Integer(2)
    return {"V": spin * r, "r": r, "f": 2 * frame, "rho": 5, "p": p}
