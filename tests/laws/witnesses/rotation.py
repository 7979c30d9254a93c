"""Values for rotating and stratified flow, from vector products, exact solutions and known figures."""

import math

import fluids
import sympy as sp
from fluids.constants import g
from in_sympy import t, vector, x, y, z
from witnesses.continuity import AXES, velocity

UP = vector(0, 0, 1)


def coriolis_parameter():
    """The eastward force on a unit mass that goes north at unit speed."""
    spin = 7.292e-5 * vector(0, sp.cos(y / 2), sp.sin(y / 2))
    return {
        "f": -2 * spin.cross(vector(0, 1, 0))[0],
        "Omega": 7.292e-5,
        "phi": y / 2,
        "y": y,
        "a": 2,
    }


def beta_parameter():
    case = coriolis_parameter()
    return case | {"beta": case["f"].diff(y)}


def beta_plane():
    f = coriolis_parameter()["f"]
    case = {"f": f.subs(y, 1.01), "f_0": f.subs(y, 1), "beta": f.diff(y).subs(y, 1), "y": 0.01}
    return case | {"tolerance": 1e-4}


def _balanced(p, rho):
    """The flow whose Coriolis force cancels the level part of the pressure force."""
    u, v = sp.symbols("u v")
    force = -2 * (UP * 3 / 2).cross(vector(u, v, 0)) - vector(p.diff(x), p.diff(y), 0) / rho
    found = sp.linsolve(force[:2], u, v).args[0]
    return velocity(*found, 0) | {"f": 3, "p": p, "rho": rho, "g": 10, r"\mathbf{k}": UP}


def geostrophic_balance():
    surface = x**2 * y + y**2
    return _balanced(1000 * 10 * surface, 1000) | {"eta": surface, "Phi": 10 * surface}


def geostrophic_u():
    return geostrophic_balance()


def geostrophic_v():
    return geostrophic_balance()


def thermal_wind_u():
    """Hydrostatic pressure in a gas whose density varies little."""
    rho = 1 + (x * y + y) / 10**6
    case = _balanced(-rho * 10 * z, 1)
    return case | {"rho": rho, "rho_0": 1, "b": 10 * (1 - rho), "T": 300 / rho, "tolerance": 1e-5}


def thermal_wind_v():
    return thermal_wind_u()


def _spiral():
    """The mode exp(m z) of a complex velocity with i f = nu m**2, where f is 8 times nu."""
    return sp.exp(2 * z) * sp.cos(2 * z), sp.exp(2 * z) * sp.sin(2 * z)


def ekman_balance():
    far, (u, v) = _balanced(x + 2 * y, 5), _spiral()
    return far | {
        "u": far["u"] + u,
        "v": far["v"] + v,
        "u_g": far["u"],
        "v_g": far["v"],
        "nu": 3 / 8,
    }


def ekman_depth():
    return {"delta": 1 / sp.sqrt(sp.I * 4 / 0.5).as_real_imag()[0], "f": 4, "nu": 0.5}


def ekman_transport():
    """The stress at a level in the spiral, and all that flows below it."""
    speed = sp.exp((2 + 2j) * 0.3)
    stress, flow = complex(1000 * 0.5 * (2 + 2j) * speed), complex(speed / (2 + 2j))
    case = {
        "tau_x": stress.real,
        "tau_y": stress.imag,
        "U": flow.real,
        "V": flow.imag,
        "rho": 1000,
        "f": 4,
    }
    return case | {"M_x": 1000 * flow.real, "M_y": 1000 * flow.imag}


def buoyancy_frequency():
    """The restoring force, for each unit of its rise, on a parcel lifted from z = 0."""
    rho = 1000 - z / 1000
    lift = 10 * (rho - 1000) / 1000
    case = {"N": sp.sqrt(-lift / z), "z": z, "g": 10, "rho": rho, "rho_0": 1000, "b": -lift}
    return case | {"theta": 3e5 / rho, "theta_0": 300, "tolerance": 1e-5}


def reduced_gravity():
    for heavy in (True, False):
        froude = fluids.Froude_densimetric(V=1, L=1, rho1=1025, rho2=1000, heavy=heavy)
        yield {
            "g_r": froude**-2,
            "g": g,
            "rho_1": 1000,
            "rho_2": 1025,
            "Delta rho": 25,
            "rho_0": 1025 if heavy else 1000,
        }


def linear_equation_of_state():
    """Constant coefficients of expansion make the density an exponential, which this approaches."""
    rho = 1027 * math.exp(-2e-4 * 3) * math.exp(7.6e-4 * 0.5)
    case = {
        "rho_0": 1027,
        "alpha": 2e-4,
        "beta": 7.6e-4,
        "T": 286,
        "T_0": 283,
        "S": 35.5,
        "S_0": 35,
        "tolerance": 1e-7,
    }
    yield case | {"rho": rho}
    yield case | {"rho": rho * math.exp(4e-10 * 1e6), "kappa": 4e-10, "p": 1.1e6, "p_0": 1e5}


def rossby_radius():
    """A long wave travels at 200 m/s in 4 km of water, and its distance in 1/f is the radius."""
    return {"L_R": 200 * 1e4, "g": 10, "H": 4000, "f": 1e-4, "N": 0.05}


def shallow_potential_vorticity():
    """A spreading column keeps its volume and its angular momentum in the fixed frame."""
    radius = 1 + t**2
    spin = 5 / radius**2 - 2
    flow = vector(x, y, 0) * radius.diff(t) / radius + spin * UP.cross(vector(x, y, 0))
    return velocity(*flow) | {"zeta": 2 * spin, "f": 4, "H": 2 / radius**2, "q": 5}


def rossby_wave():
    """The frequency at which a plane wave keeps its quasi-geostrophic potential vorticity."""
    omega = sp.Symbol("omega")
    wave = sp.exp(sp.I * (2 * x + 3 * y - omega * t))
    for radius in (sp.oo, sp.S.Half):
        q = wave.diff(x, 2) + wave.diff(y, 2) - wave / radius**2
        change = sp.expand((q.diff(t) + 5 * q.diff(x) + 7 * wave.diff(x)).subs({x: 0, y: 0, t: 0}))
        case = AXES | {"omega": sp.solve(change, omega)[0], "k": 2, "l": 3, "U": 5, "beta": 7}
        yield case | ({"L_R": radius} if radius.is_finite else {})
