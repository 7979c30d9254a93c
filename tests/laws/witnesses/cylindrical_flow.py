"""Values in cylindrical coordinates: a Cartesian flow and its force, seen along the polar axes."""

from functools import cache

import sympy as sp
from in_sympy import r, t, theta, vector, x, y, z
from witnesses.navier_stokes import forced


@cache
def _polar(mu):
    case, cos, sin = forced(mu), sp.cos(theta), sp.sin(theta)
    place = {x: r * cos, y: r * sin}
    axes = {"r": vector(cos, sin, 0), "theta": vector(-sin, cos, 0), "z": vector(0, 0, 1)}
    parts = {
        f"{name}_{label}": axis.dot(case[rf"\mathbf{{{name}}}"].subs(place))
        for name in "ug"
        for label, axis in axes.items()
    }
    fluid = {name: case[name] for name in ("rho", "mu", "nu")}
    return parts | fluid | {"p": case["p"].subs(place), "r": r, "theta": theta, "z": z, "t": t}


def navier_stokes_radial():
    return _polar(2)


def navier_stokes_azimuthal():
    return _polar(2)


def navier_stokes_axial():
    return _polar(2)


def euler_momentum_radial():
    return _polar(0)


def euler_momentum_azimuthal():
    return _polar(0)


def euler_momentum_axial():
    return _polar(0)


def pipe_flow_balance():
    """The pressure balances the Cartesian Laplacian of the flow in an annulus."""
    speed = 1 - r**2 + sp.log(r)
    across = speed.subs(r, sp.sqrt(y**2 + z**2))
    gradient = 2 * (across.diff(y, 2) + across.diff(z, 2)).subs({y: 1, z: 2})
    return {"u": speed, "r": r, "mu": 2, "p": gradient * x, "x": x}
