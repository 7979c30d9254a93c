"""Values for water waves, from a harmonic potential held to the conditions at the bed and surface."""

import math
from functools import cache

import sympy as sp
from in_sympy import t, x, z
from scipy.integrate import quad, solve_ivp

G, RHO, K, AMPLITUDE = 9.81, 1025, 0.8, 0.01
DEEP = 30


def _frequency(k, depth, tension=0):
    """The surface is a spring, and the water that it moves is a mass."""
    mass = RHO * sp.cosh(k * depth) / sp.cosh(k * (z + depth)).diff(z).subs(z, 0)
    return sp.sqrt((RHO * G + tension * k**2) / mass)


@cache
def _wave(depth):
    omega = float(_frequency(K, depth))
    shape = sp.cosh(K * (z + depth)) * sp.sin(K * x - omega * t)
    eta = AMPLITUDE * sp.cos(K * x - omega * t)
    phi = shape * (eta.diff(t) / shape.diff(z)).subs({x: 1, z: 0, t: 0})
    case = {
        "x": x,
        "z": z,
        "t": t,
        "g": G,
        "rho": RHO,
        "k": K,
        "h": depth,
        "a": AMPLITUDE,
        "H": 2 * AMPLITUDE,
        "eta": eta,
    }
    case |= {"phi": phi, "u": phi.diff(x), "w": phi.diff(z), "p": -RHO * (phi.diff(t) + G * z)}
    beat = (_frequency(K + 1e-5, depth) - _frequency(K - 1e-5, depth)) / 2e-5
    return case | {
        "omega": omega,
        "c": omega / K,
        "c_g": beat,
        "T": 2 * math.pi / omega,
        "tolerance": 1e-8,
    }


def _sinusoid():
    return {
        "k": 3,
        "omega": 5,
        "lambda": sp.periodicity(sp.cos(3 * x), x),
        "T": sp.periodicity(sp.cos(5 * t), t),
    }


def wavenumber():
    return _sinusoid()


def angular_frequency():
    return _sinusoid()


def phase_speed():
    case = _sinusoid()
    return case | {"c": case["lambda"] / case["T"]}


def wave_dispersion():
    return _wave(1.5)


def deep_water_dispersion():
    return _wave(DEEP)


def shallow_water_dispersion():
    return _wave(0.001) | {"tolerance": 1e-6}


def capillary_gravity_waves():
    for depth in (0.004, 1):
        yield {
            "omega": _frequency(300, depth, 0.073),
            "k": 300,
            "h": depth,
            "sigma": 0.073,
            "rho": RHO,
            "g": G,
        }


def group_velocity():
    """The speed of the beats of two neighbouring waves."""
    omega = _frequency(x, 1.5)
    beat = (omega.subs(x, x + 1e-5) - omega.subs(x, x - 1e-5)) / 2e-5
    return {"c_g": beat, "k": x, "omega": omega, "c": omega / x, "tolerance": 1e-8}


def water_wave_group_velocity():
    return _wave(1.5)


def deep_water_group_velocity():
    return _wave(DEEP)


def wave_potential():
    return [_wave(1.5), _wave(DEEP)]


def orbital_velocity():
    return [_wave(1.5), _wave(DEEP)]


def wave_pressure():
    return [_wave(1.5), _wave(DEEP)]


def _mean_over_depth(case, density):
    """A product of two sinusoids has its mean at an eighth of a period."""
    profile = sp.lambdify(z, density.subs({x: math.pi / 4 / K, t: 0}), "math")
    return quad(profile, -case["h"], 0)[0]


def wave_energy():
    case = _wave(DEEP)
    kinetic = _mean_over_depth(case, RHO * (case["u"] ** 2 + case["w"] ** 2) / 2)
    lifted = RHO * G * case["eta"].subs({x: math.pi / 4 / K, t: 0}) ** 2 / 2
    return case | {"E": kinetic + lifted}


def wave_energy_flux():
    case = wave_energy()
    return case | {"P": _mean_over_depth(case, (case["p"] + RHO * G * z) * case["u"])}


def shoaling_coefficient():
    """The tables of linear waves give a least coefficient of 0.913, near kh = 1.2."""
    here = _wave(1.5)
    far = G / here["omega"]
    return {"K_s": 0.913, "c_g": here["c_g"], "c_0": far, "c_g0": far / 2, "tolerance": 1e-3}


def greens_law():
    """Long waves keep their flux of energy."""
    first, second = _wave(0.004), _wave(0.001)
    for width in (5, 2):
        height = sp.sqrt(5 * first["c_g"] / (width * second["c_g"]))
        yield {
            "H_1": 1,
            "H_2": height,
            "h_1": 0.004,
            "h_2": 0.001,
            "b_1": 5,
            "b_2": width,
            "tolerance": 1e-5,
        }


def snell_law():
    """The quickest path from (0, 1) to (3, -2), with speeds of 5 above the x axis and 2 below."""
    time = sp.sqrt(x**2 + 1) / 5 + sp.sqrt((3 - x) ** 2 + 4) / 2
    cross = sp.nsolve(time.diff(x), x, 2)
    return {
        "theta_1": sp.atan(cross),
        "theta_2": sp.atan((3 - cross) / 2),
        "c_1": 5,
        "c_2": 2,
        "k_1": 2,
        "k_2": 5,
    }


def stokes_drift():
    """How far a particle gets in one period."""
    for depth in (1.5, DEEP):
        case = _wave(depth)
        speed = sp.lambdify((t, (x, z)), [case["u"], case["w"]], "math")
        path = solve_ivp(speed, (0, case["T"]), [math.pi / 2 / K, -0.5], rtol=1e-10, atol=1e-12)
        yield case | {
            "u_s": (path.y[0, -1] - path.y[0, 0]) / case["T"],
            "z": -0.5,
            "tolerance": 2e-3,
        }
