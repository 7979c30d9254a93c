"""Values for free surfaces, from exact flows and from linear waves."""

import mpmath
import numpy as np
import sympy as sp
from in_sympy import t, vector, x, y, z
from scipy.optimize import minimize_scalar

AXES = {"x": x, "y": y, "z": z, "t": t}


def unsteady_bernoulli():
    """Euler's equation, integrated from the origin, gives the pressure of a growing strain."""
    phi = t * (x**2 - z**2)
    u, w = phi.diff(x), phi.diff(z)
    p = 6 - 3 * sp.integrate(u.diff(t) + u * u.diff(x), x)
    p -= 3 * sp.integrate(w.diff(t) + w * w.diff(z) + 10, z)
    return AXES | {"phi": phi, "V": sp.sqrt(u**2 + w**2), "p": p, "rho": 3, "g": 10, "C": 2}


def kinematic_surface_condition():
    """A surface that a steady current carries along and lifts."""
    eta = sp.sin(x - 2 * t) * (y - 3 * t) + 5 * t
    yield AXES | {"eta": eta, "u": 2, "v": 3, "w": 5, "flow": vector(2, 3, 5)}
    yield AXES | {"eta": eta.subs(y, 3 * t + 1), "phi": 2 * x + 5 * z}


def dynamic_surface_condition():
    """A deep-water wave whose surface rises with the water beneath it."""
    phi = sp.exp(2 * z) * sp.sin(2 * x - sp.sqrt(20) * t)
    return AXES | {"phi": phi, "eta": sp.integrate(phi.diff(z), t), "g": 10}


def capillary_length():
    """The inverse of the wavenumber of the slowest ripple."""
    slowest = minimize_scalar(lambda k: 9.8 / k + 0.072 * k / 998, bounds=(10, 1000))
    return {"l_c": 1 / slowest.x, "sigma": 0.072, "rho": 998, "g": 9.8, "tolerance": 1e-6}


def iribarren_number():
    """It is the slope of the beach over the root of the steepness: here 0.1 and 0.01."""
    return {"xi": 1, "beta": np.arctan2(1, 10), "H": 1, "L": 100}


def refraction_coefficient():
    """Two rays meet each straight contour 10 m apart, and the power between them is kept."""
    far, near = (np.dot((10, 0), (np.cos(angle), np.sin(angle))) for angle in (0.7, 0.3))
    return {"K_r": (near / far) ** -0.5, "theta_0": 0.7, "theta": 0.3, "b_0": far, "b": near}


def radiation_stress():
    """The mean of u² - w² through the depth, and the pressure between trough and crest."""
    k, depth, gravity = 0.5, 2, 9.8

    def omega(wavenumber):
        return mpmath.sqrt(gravity * wavenumber * mpmath.tanh(wavenumber * depth))

    flux = mpmath.quad(lambda s: mpmath.cosh(k * s) ** 2 - mpmath.sinh(k * s) ** 2, [0, depth])
    stress = flux * (omega(k) / mpmath.sinh(k * depth)) ** 2 / 2 + gravity / 4
    share = mpmath.diff(omega, k) * k / omega(k)
    return {"S_xx": float(stress), "E": gravity / 2, "n": float(share)}


def internal_wave_dispersion():
    """The eigenvalues of the linear equations for velocity and buoyancy, kept free of divergence."""
    wave = np.array([1, 2, 2, 0])
    project = np.eye(4) - np.outer(wave, wave) / 9
    for f in (0.4, 0):
        forces = [[0, f, 0, 0], [-f, 0, 0, 0], [0, 0, 0, 1], [0, 0, -4, 0]]
        omega = np.linalg.eigvals(project @ forces).imag.max()
        yield {"omega": omega, "N": 2, "k": 1, "l": 2, "m": 2, "f": f, "theta": np.arcsin(2 / 3)}
