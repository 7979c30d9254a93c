"""Values for hydrostatics, by summing pressures. `fluids` is by Caleb Bell."""

import math

import fluids
import sympy as sp
from in_sympy import r, t, vector, x, y, z
from scipy.constants import atm, g, psi
from scipy.integrate import quad
from scipy.optimize import brentq

RHO = 998
WATER = {"rho": RHO, "g": g}


def _gauge(depth, rho=RHO):
    return fluids.P_from_head(depth, rho, g)


def hydrostatic_pressure():
    return WATER | {"p": atm + _gauge(3), "p_0": atm, "h": 3, "H": 5, "z": 2}


def pressure_between_levels():
    return WATER | {"p_1": _gauge(1), "p_2": _gauge(4), "z_1": 9, "z_2": 6, "h": 3}


def hydrostatic_equation():
    """The pressure is the weight of the stratified column above."""
    for height in (z, t):
        rho = 1000 - 3 * height
        yield {"p": sp.integrate(rho * g, (height, height, 10)), "rho": rho, "g": g, "z": height}


def hydrostatic_vector_equation():
    gravity = {r"\mathbf{g}": vector(0, 0, -g), "rho": RHO}
    yield gravity | {"p": _gauge(5 - z)}
    yield gravity | {"p": _gauge(5 - 2 * x / g - z), r"\mathbf{a}": vector(2, 0, 0)}


def absolute_pressure():
    """A tyre at 32 psig is at 46.7 psia."""
    return {"p_abs": 46.7 * psi, "p_atm": atm, "p_g": 32 * psi, "tolerance": 1e-3}


def piezometric_head():
    """In still water it is the level of the surface."""
    return WATER | {"h": 7, "z": 3, "p": _gauge(4), "psi": fluids.head_from_P(_gauge(4), RHO)}


def pressure_head():
    return WATER | {"h": fluids.head_from_P(atm, RHO), "p": atm}


def hydraulic_press():
    """The pistons do the same work as they sweep a litre."""
    stroke_1, stroke_2 = 1e-3 / 0.002, 1e-3 / 0.05
    return {"F_1": 80, "A_1": 0.002, "F_2": 80 * stroke_1 / stroke_2, "A_2": 0.05}


def differential_manometer():
    """Down one leg and up the other."""
    drop = _gauge(0.2, 13550) + _gauge(0.5) - _gauge(0.7)
    return WATER | {"Delta p": drop, "rho_m": 13550, "h": 0.2}


def _triangular_gate():
    """From 2 m to 5 m down a slope."""
    angle = 0.9

    def over(f):
        return quad(lambda s: f(s) * (s - 2), 2, 5)[0]

    area = over(lambda s: 1)
    centroid = over(lambda s: s) / area
    force = over(lambda s: _gauge(s * math.sin(angle)))
    centre = over(lambda s: s * _gauge(s * math.sin(angle))) / force
    return WATER | {
        "F": force,
        "A": area,
        "y_c": centroid,
        "y_p": centre,
        "theta": angle,
        "p_0": 0,
        "h_c": centroid * math.sin(angle),
        "h_p": centre * math.sin(angle),
        "p_c": _gauge(centroid * math.sin(angle)),
        "I": over(lambda s: (s - centroid) ** 2),
        "I_O": over(lambda s: s**2),
    }


def force_on_plane_surface():
    return _triangular_gate()


def centre_of_pressure():
    return _triangular_gate()


def force_on_vertical_wall():
    per_width = quad(_gauge, 0, 4)[0]
    return WATER | {"F": 3 * per_width, "F_w": per_width, "b": 3, "h": 4}


def buoyancy():
    """The upward pressure on a sphere of unit radius."""
    lift = quad(lambda a: _gauge(5 + math.cos(a)) * math.pi * math.sin(2 * a), 0, math.pi)[0]
    return WATER | {"F_B": lift, "V": fluids.V_partial_sphere(2, 2)}


def floating_body():
    """A cube of ice whose weight is borne by the pressure on its base."""
    draught = brentq(lambda d: _gauge(d, 1025) * 4 - 917 * g * 8, 0, 2)
    return {"V_d": 4 * draught, "V": 8, "rho_b": 917, "rho_f": 1025}


def metacentric_height():
    """A barge of beam 6 and draught 2, by the shift of its buoyancy at a small heel."""
    heel = 1e-3
    shift = quad(lambda s: s * (2 + heel * s), -3, 3)[0] / 12
    radius = shift / heel
    return {
        "BM": radius,
        "GM": 1 + radius - 1.8,
        "BG": 0.8,
        "KB": 1,
        "KG": 1.8,
        "V": 12,
        "I": quad(lambda s: s**2, -3, 3)[0],
    }


def rotating_free_surface():
    """The surface is normal to the apparent gravity, and the volume is kept."""
    surface = 1 + sp.integrate(3**2 * r / g, r)
    still = sp.integrate(surface * 2 * r, (r, 0, 2)) / 2**2
    return {"z": surface, "z_0": 1, "omega": 3, "r": r, "g": g, "h_0": still, "R": 2}


def rotating_pressure():
    depth = rotating_free_surface()["z"] - z
    return WATER | {"p": _gauge(depth), "p_0": _gauge(1), "omega": 3, "r": r, "z": z}


def accelerating_free_surface():
    """The surface is normal to the apparent gravity."""
    apparent = vector(0, -g) - vector(2, 1)
    (slope,) = sp.solve(apparent.dot(vector(1, y)), y)
    return {"theta": sp.atan(-slope), "z": slope * x, "x": x, "a_x": 2, "a_z": 1, "g": g}


def _standard_air(height):
    """At a geopotential height."""
    return fluids.ATMOSPHERE_1976(6356766 * height / (6356766 - height))


def barometric_formula():
    """The isothermal layer of the standard atmosphere."""
    low, high = _standard_air(12000), _standard_air(18000)
    return {
        "p": high.P,
        "p_0": low.P,
        "z": 18000,
        "z_0": 12000,
        "p_2": high.P,
        "p_1": low.P,
        "z_2": 18000,
        "z_1": 12000,
        "g": g,
        "R": 287.053,
        "T": low.T,
        "M": 0.0289644,
        "R_u": 8.31432,
        "tolerance": 1e-5,
    }


def troposphere_pressure():
    return {
        "p": _standard_air(6000).P,
        "p_0": atm,
        "B": 0.0065,
        "z": 6000,
        "T_0": 288.15,
        "g": g,
        "R": 287.053,
        "tolerance": 1e-5,
    }


def parallel_axis():
    """A rectangle 2 wide and 3 high, about its base and about its middle."""
    return {"I": 2 * 3**3 / 3, "I_c": 2 * 3**3 / 12, "A": 6, "y_c": 1.5}


def accelerating_pressure():
    """It is hydrostatic along the apparent gravity, here 13 towards (-5, -12)."""
    depth = (-5 * 0.2 - 12 * -1) / 13
    case = {"p_0": 7, "rho": 3, "a_x": 5, "a_z": 2, "g": 10, "x": 0.2, "z": -1}
    return case | {"p": 7 + 3 * 13 * depth}
