"""Values for continuity and acceleration, from the paths of the particles of a fluid."""

from functools import cache

import sympy as sp
from in_sympy import r, t, theta, vector, x, y, z

AXES = {"x": x, "y": y, "z": z, "t": t}


def velocity(u, v, w):
    flow = vector(u, v, w)
    return AXES | {"u": u, "v": v, "w": w, r"\mathbf{u}": flow, "flow": flow}


@cache
def _particles():
    """Each particle keeps its mass and its labels, and its path gives its speed and acceleration."""
    a, b, c = labels = sp.symbols("a b c")
    path = vector(a * (1 + t**2) + b * t**2, b * (1 + t) + c * t**2, c * (2 + t**3))
    back = dict(
        zip(labels, path.jacobian(labels).upper_triangular_solve(vector(x, y, z)), strict=True)
    )
    return velocity(*path.diff(t).subs(back)) | {
        "rho": ((2 + a * b + c) / path.jacobian(labels).det(method="berkowitz")).subs(back),
        r"\mathbf{a}": path.diff(t, 2).subs(back),
    }


def continuity_vector():
    return _particles()


def continuity_cartesian():
    return _particles()


def incompressibility():
    """The curl of (y z x, x**2 z, x y**2 + x z)."""
    return velocity(2 * x * y - x**2, x * y - y**2 - z, 2 * x * z - x * z)


def incompressibility_cartesian():
    return incompressibility()


def continuity_polar():
    """The Cartesian flows, seen in cylindrical coordinates."""
    cos, sin = sp.cos(theta), sp.sin(theta)
    for flow in (incompressibility() | {"rho": sp.S.One}, _particles()):
        u, v, w, rho = (
            flow[name].subs({x: r * cos, y: r * sin}) for name in ("u", "v", "w", "rho")
        )
        yield AXES | {
            "r": r,
            "theta": theta,
            "u_r": u * cos + v * sin,
            "u_theta": v * cos - u * sin,
            "w": w,
            "rho": rho,
        }


def material_derivative():
    return _particles() | {"phi": x * y * sp.sin(z + t)}


def fluid_acceleration():
    return _particles()


def fluid_acceleration_x():
    return _particles() | {"a_x": _particles()[r"\mathbf{a}"][0]}


def fluid_acceleration_y():
    return _particles() | {"a_y": _particles()[r"\mathbf{a}"][1]}


def fluid_acceleration_z():
    return _particles() | {"a_z": _particles()[r"\mathbf{a}"][2]}
