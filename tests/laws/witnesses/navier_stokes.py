"""Values for the equations of motion.

The body force is whatever closes the conservation of momentum for an arbitrary flow. Forms that
name gravity itself are held to an exact solution.
"""

from functools import cache

import sympy as sp
from in_sympy import t, vector, x, y, z
from witnesses.continuity import velocity

RHO, SPACE = 3, (x, y, z)


def stress(flow, p, mu):
    gradient = flow.jacobian(SPACE)
    return mu * (gradient + gradient.T) - (p + 2 * mu * gradient.trace() / 3) * sp.eye(3)


@cache
def forced(mu, f=0, free=0):
    """With `free`, a share of the force is given per unit volume."""
    flow = vector(
        t * x**2 * y + y**2 * z**2,
        x**2 * z**2 - t * x * y**2 + y * z**2,
        t * x**2 * y**2 - z**3 / 3,
    )
    p, spin = x * y * z + t * x, vector(0, 0, sp.Rational(f, 2))
    tensor = stress(flow, p, mu)
    flux = RHO * flow * flow.T - tensor
    force = RHO * flow.diff(t) + sum(
        (flux[:, i].diff(axis) for i, axis in enumerate(SPACE)), 0 * flow
    )
    force += 2 * RHO * spin.cross(flow)
    case = velocity(*flow) | {
        "p": p,
        "rho": RHO,
        "mu": mu,
        "nu": sp.Rational(mu, RHO),
        "f": f,
        "stress": tensor,
    }
    for name, bold, part in (("g", "g", (1 - free) * force / RHO), ("F", "f", free * force)):
        case |= {rf"\mathbf{{{bold}}}": part} | {
            f"{name}_{axis}": part[i] for i, axis in enumerate(SPACE)
        }
    return case | {r"\mathbf{\Omega}": spin}


@cache
def inertial_wave(mu, f, up=z):
    """A helical wave that turns, decays and drifts with a uniform current, under gravity."""
    drift, spin, nu = vector(1, 2, 3), vector(0, 0, sp.Rational(f, 2)), sp.Rational(mu, RHO)
    along, first, second = vector(1, 2, 2) / 3, vector(2, 1, -2) / 3, vector(-2, 2, -1) / 3
    place = vector(x, y, z)
    phase = along.dot(place - drift * t) - 2 * spin.dot(along) * t
    wave = sp.exp(-nu * t) * (first * sp.cos(phase) + second * sp.sin(phase))
    across = sp.exp(-nu * t) * (first * sp.sin(phase) - second * sp.cos(phase))
    p = -RHO * (2 * along.dot(spin.cross(across)) + 2 * spin.cross(drift).dot(place) + 10 * up)
    case = {"p": p, "rho": RHO, "mu": mu, "nu": nu, "f": f, "g": 10, "Phi": 10 * up}
    return (
        velocity(*(drift + wave))
        | case
        | {r"\mathbf{\Omega}": spin, r"\mathbf{k}": vector(0, 0, 1)}
    )


def cases(mu, wave):
    return [forced(mu, 4), forced(mu, 4, sp.Rational(1, 3)), forced(mu), *wave]


def navier_stokes():
    yield from cases(2, [inertial_wave(2, 4)])
    # A flow that swells along x, for the term of compressibility.
    flow = vector(x**3, 0, 0)
    force = RHO * flow[0] * flow.diff(x) - stress(flow, x, 2)[:, 0].diff(x)
    yield velocity(*flow) | {"p": x, "rho": RHO, "mu": 2, r"\mathbf{g}": force / RHO}


def euler_momentum():
    return cases(0, [inertial_wave(0, 4)])


def stokes_flow():
    """Stokes's own flow past a sphere of unit radius, under gravity."""
    distance = sp.sqrt(x**2 + y**2 + z**2)
    stream, place = vector(1, 0, 0), vector(x, y, z)
    flow = (
        stream * (1 - 3 / distance / 4 - distance**-3 / 4)
        - 3 * x * place * (distance**-3 - distance**-5) / 4
    )
    p = -3 * 2 * x / distance**3 / 2 - RHO * 10 * z
    return velocity(*flow) | {"p": p, "mu": 2, "rho": RHO, r"\mathbf{g}": vector(0, 0, -10)}


def navier_stokes_x():
    return cases(2, [])


def navier_stokes_y():
    return cases(2, [inertial_wave(2, 0, y)])


def navier_stokes_z():
    return cases(2, [inertial_wave(2, 0)])
