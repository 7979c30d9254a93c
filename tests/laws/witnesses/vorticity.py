"""Values for vorticity and potentials, from exact solutions and analytic functions."""

import sympy as sp
from in_sympy import r, t, theta, vector, x, y, z
from witnesses.continuity import AXES, velocity


def vorticity():
    """A rigid body's vorticity is twice its spin."""
    spin = vector(2, 3, 5)
    case = velocity(*spin.cross(vector(x, y, z)))
    return case | {r"\mathbf{\omega}": 2 * spin, "omega_x": 4, "omega_y": 6, "zeta": 10}


def vorticity_x():
    return vorticity()


def vorticity_y():
    return vorticity()


def vorticity_z():
    return vorticity()


def vorticity_equation():
    """A shear layer that diffuses while a stagnation flow squeezes and stretches it."""
    width = 1 + sp.exp(-2 * t)  # its variance, which tends to nu over the rate of strain
    shear = sp.exp(-(x**2) / width / 2) / sp.sqrt(width)
    speed = sp.sqrt(sp.pi / 2) * sp.erf(x / sp.sqrt(2 * width))
    return velocity(-x, speed, z) | {r"\mathbf{\omega}": vector(0, 0, shear), "nu": 1}


def _taylor_green():
    """Decaying cells that a uniform current carries."""
    across, along, size = x - 2 * t, y - 3 * t, sp.exp(-t / 2)
    u, v = 2 + size * sp.sin(across) * sp.cos(along), 3 - size * sp.cos(across) * sp.sin(along)
    cells = size * sp.sin(across) * sp.sin(along)
    return velocity(u, v, 0) | {
        "zeta": v.diff(x) - u.diff(y),
        "psi": cells + 2 * y - 3 * x,
        "nu": 0.25,
    }


def plane_vorticity_equation():
    return _taylor_green()


def stream_function_u():
    return _taylor_green()


def stream_function_v():
    return _taylor_green()


def stream_function_vorticity():
    return _taylor_green()


def velocity_potential():
    """The potential is the work of an irrotational flow along the ray from the origin."""
    s, flow = sp.Symbol("s"), vector(y * z + 2 * x, x * z - 2 * y, x * y)
    ray = flow.subs({x: s * x, y: s * y, z: s * z}).dot(vector(x, y, z))
    return velocity(*flow) | {"phi": sp.Poly(ray, s).integrate().eval(1)}


def laplace_equation():
    """A spherical harmonic of the third degree."""
    harmonic = 4 * x * z**2 - x**3 - x * y**2
    yield AXES | {"phi": harmonic}
    yield AXES | {
        "phi": harmonic.subs({x: r * sp.cos(theta), y: r * sp.sin(theta)}),
        "r": r,
        "theta": theta,
    }
