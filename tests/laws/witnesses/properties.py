"""Values for the properties of fluids. `fluids` is by Caleb Bell."""

import math

import fluids
import sympy as sp
from in_sympy import t, x, y
from scipy.constants import atm, foot, g, inch, lb, lbf, psi
from scipy.optimize import minimize_scalar

SIGMA = 0.0728


def _least(energy, top):
    return minimize_scalar(energy, bounds=(0, top), options={"xatol": 1e-13}).x


def density():
    """Water has 62.4 lb to the cubic foot."""
    return {"rho": 1000, "m": 62.4 * lb, "V": foot**3, "tolerance": 1e-3}


def specific_volume():
    """Saturated water at 100 °C, from the steam tables."""
    return {"v": 0.001043, "rho": 958.4, "tolerance": 1e-3}


def specific_weight():
    return {r"\gamma": fluids.P_from_head(head=1, rho=998, g=9.81), r"\rho": 998, "g": 9.81}


def weight_of_fluid():
    """A US gallon of water weighs 8.34 lbf."""
    return {"W": 8.34 * lbf, "gamma": 9800, "V": 231 * inch**3, "tolerance": 1e-3}


def specific_gravity():
    """Mercury."""
    return {"SG": 13.56, "rho": 13534, "rho_w": 998, "tolerance": 1e-3}


def kinematic_viscosity():
    return {r"\nu": fluids.nu_mu_converter(998, mu=1e-3), r"\mu": 1e-3, r"\rho": 998}


def _pound_per_square_inch(stress):
    return {stress: psi, "F": lbf * x / inch**2, "A": x}


def pressure_definition():
    return _pound_per_square_inch("p")


def shear_stress_definition():
    return _pound_per_square_inch("tau")


def newton_viscosity():
    """At the wall of a laminar pipe flow, whose stress is f ρ V² / 8."""
    radius, mean, mu = 0.01, 0.05, 1e-3
    f = fluids.friction_laminar(fluids.Reynolds(V=mean, D=2 * radius, rho=998, mu=mu))
    from_wall = y - 0.61
    u = 2 * mean * (1 - (1 - from_wall / radius) ** 2)
    return {"tau": f * 998 * mean**2 / 8, "mu": mu, "u": u, "y": y}


def sliding_plate():
    """One poise takes one dyne per cm² to slide at 1 cm/s over a gap of 1 cm."""
    return {"tau": 1e-5 / 1e-4, "mu": 0.1, "V": 0.01, "h": 0.01}


def bingham_plastic():
    """The sheared layer of a film 2 m deep, whose stress is the weight above it."""
    drive, yields, mu, plug = 30, 12, 5, 2 - 12 / 30
    u = drive * plug**2 / (2 * mu) * (1 - (1 - y / plug) ** 2)
    return {"tau": drive * (2 - y), "tau_y": yields, "mu": mu, "u": u, "y": y}


def _air_modulus():
    """From the speed of sound."""
    air = fluids.ATMOSPHERE_1976(0)
    return {"K": air.rho * air.v_sonic**2, "tolerance": 1e-4}


def bulk_modulus():
    step = {"Delta V": 1e-6, "Delta p": atm * ((1 + 1e-6) ** -1.4 - 1)}
    yield _air_modulus() | {"V": t, "p": atm * (0.83 / t) ** 1.4}
    yield _air_modulus() | step | {"V": 1}


def bulk_modulus_density():
    step = {"Delta rho": 1e-6, "Delta p": atm * ((1 + 1e-6) ** 1.4 - 1)}
    yield _air_modulus() | {"rho": t, "p": atm * (t / 0.83) ** 1.4}
    yield _air_modulus() | step | {"rho": 1}


def capillary_rise():
    """The height at which the energy of gravity and of the wetted wall is least."""
    radius, angle = 5e-4, 0.3

    def energy(h):
        weight = 998 * g * fluids.V_cylinder(2 * radius, h)
        return weight * h / 2 - SIGMA * math.cos(angle) * 2 * math.pi * radius * h

    return {
        "h": _least(energy, 1),
        "sigma": SIGMA,
        "theta": angle,
        "rho": 998,
        "g": g,
        "R": radius,
        "tolerance": 1e-6,
    }


def _by_virtual_work(area, volume):
    return SIGMA * area.diff(x) / volume.diff(x)


def young_laplace():
    """A curved patch that moves out by x."""
    area = (1 + x) * (3 + x)
    jump = _by_virtual_work(area, sp.integrate(area, x))
    return {"Delta p": jump, "sigma": SIGMA, "R_1": 1 + x, "R_2": 3 + x}


def droplet_pressure():
    jump = _by_virtual_work(4 * sp.pi * x**2, 4 * sp.pi * x**3 / 3)
    return {"Delta p": jump, "sigma": SIGMA, "R": x, "theta": 0}


def soap_bubble_pressure():
    jump = _by_virtual_work(2 * 4 * sp.pi * x**2, 4 * sp.pi * x**3 / 3)
    return {"Delta p": jump, "sigma": SIGMA, "R": x}
