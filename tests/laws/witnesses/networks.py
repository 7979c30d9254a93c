"""Values for pipe systems. `fluids` is by Caleb Bell."""

import math

import fluids
from scipy.constants import foot, g, gallon, inch, minute
from scipy.integrate import quad
from scipy.optimize import brentq

GPM = gallon / minute


def _hazen_williams(length=1, flow=1, bore=1, slope=1, tolerance=4e-3):
    """A pipe in the given units.

    The coefficient was scaled to be Chézy's, in feet, at a radius of 1 ft and a slope of 0.001.
    """
    speed = fluids.V_Chezy(1, 0.001, 120) * foot
    return {
        "V": speed / length,
        "Q": speed * math.pi * (2 * foot) ** 2 / flow,
        "R_h": foot / length,
        "D": 4 * foot / bore,
        "S": 0.001 / slope,
        "h_f": 1,
        "L": 1000,
        "C": 120,
        "tolerance": tolerance,
    }


def hazen_williams():
    yield from (_hazen_williams() | {"k": k} for k in (0.849, 0.8492, 0.85))
    yield _hazen_williams(foot) | {"k": 1.318}


def hazen_williams_diameter():
    yield from (_hazen_williams() | {"k": k} for k in (0.3546, 0.354))
    yield _hazen_williams(foot, bore=foot) | {"k": 0.55}


def hazen_williams_discharge():
    yield from (_hazen_williams() | {"k": k} for k in (0.2785, 0.278))
    yield _hazen_williams(flow=foot**3, bore=foot) | {"k": 0.432}
    yield from (_hazen_williams(1, GPM, inch, 1, 0.015) | {"k": k} for k in (0.281, 0.285))
    yield _hazen_williams(flow=1e-3, bore=inch, slope=1e-3) | {"k": 0.000426}


def hazen_williams_loss():
    for k in (10.67, 10.674, 10.675, 10.65, 10.643, 10.62, 10.59, 10.7):
        yield _hazen_williams(tolerance=0.01) | {"k": k}
    for k in (4.727, 4.73, 4.72):
        yield _hazen_williams(flow=foot**3, bore=foot) | {"k": k}
    yield _hazen_williams(flow=GPM, bore=inch, tolerance=0.02) | {"k": 10.44}


def hazen_williams_velocity_loss():
    yield from (_hazen_williams(tolerance=0.01) | {"k": k} for k in (6.82, 6.824, 6.81, 6.79, 6.78))
    yield _hazen_williams(foot, bore=foot) | {"k": 3.02}


def minor_loss():
    return {"h_m": fluids.head_from_K(0.9, 2), "K": 0.9, "V": 2, "g": g, "i": 1}


def total_pipe_loss():
    loss = fluids.head_from_K(0.9, 2) + fluids.head_from_K(fluids.K_from_f(0.02, 50, 0.2), 2)
    return minor_loss() | {"h_f": loss, "f": 0.02, "L": 50, "D": 0.2}


def equivalent_length():
    return {"L_e": fluids.L_from_K(0.9, 0.2, fd=0.02), "K": 0.9, "D": 0.2, "f": 0.02}


def borda_carnot():
    loss = fluids.head_from_K(fluids.diffuser_sharp(0.1, 0.2), 4)
    return {"h_m": loss, "V_1": 4, "V_2": 1, "g": g, "K": 1}


def expansion_coefficient():
    return {"K": fluids.diffuser_sharp(1, 3), "A_1": 1, "A_2": 9, "d": 1, "D": 3}


def contraction_loss():
    """The jet expands from the vena contracta."""
    loss = fluids.head_from_K(fluids.diffuser_sharp(0.8, 1), 2 / 0.64)
    return {"h_m": loss, "C_c": 0.64, "V": 2, "g": g}


def hardy_cross():
    """A step of Newton's method on the loss, with a numerical slope."""
    for n in (2, 1.85, 1.852):
        slope = (40 * (0.3 + 1e-20j) ** n).imag / 1e-20
        loss = 40 * 0.3**n
        yield {"Delta Q": -loss / slope} | {"h_f": loss, "r": 40, "Q": 0.3, "n": n, "i": 1}


def hardy_cross_quadratic():
    return hardy_cross()


def hardy_cross_power():
    return hardy_cross()


def pipe_resistance():
    """The loss at a unit discharge."""
    loss = fluids.head_from_K(fluids.K_from_f(0.02, 50, 2), 1 / math.pi)
    return {"r": loss, "f": 0.02, "L": 50, "D": 2, "g": g}


def joukowsky():
    """The kinetic energy of the water becomes strain energy."""
    modulus = 2.2e9
    rise = brentq(lambda p: p**2 / (2 * modulus) - fluids.dP_from_K(1, 998, 2), 0, 1e8)
    return {"Delta p": rise, "Delta V": 2, "rho": 998, "c": math.sqrt(modulus / 998)}


def water_hammer_celerity():
    """From the mass that a length of pipe stores per unit of pressure."""

    def stored(p):
        hoop_strain = p * 0.5 / (2 * 0.01) / 2e11
        return 998 * (1 + p / 2.2e9) * (1 + hoop_strain) ** 2

    speed = (stored(1e-9j).imag / 1e-9) ** -0.5
    return {"c": speed, "K": 2.2e9, "rho": 998, "D": 0.5, "E": 2e11, "e": 0.01, "psi": 1}


def pipe_period():
    return {"T": quad(lambda s: 1 / 1200, -900, 900)[0], "L": 900, "c": 1200}


def michaud():
    """A closure in the return time gives Joukowsky's rise."""
    sudden = joukowsky()
    rise = fluids.head_from_P(sudden["Delta p"], 998)
    return {"Delta H": rise} | {"L": 900, "V": 2, "g": g, "T": 1800 / sudden["c"]}


def junction_continuity():
    """Three equal bores fill one of their joint area at their mean speed."""
    return {"Q": 0.6 * 3, "Q_1": 0.2 * 1, "Q_2": 0.2 * 2, "Q_3": 0.2 * 6}
