"""Values for the large-scale circulation, from geostrophy, Ekman's transport and continuity."""

import sympy as sp
from in_sympy import t, vector, x, y, z

BETA, RHO = 2, 3
F = 5 + BETA * y
AXES = {"x": x, "y": y, "z": z, "t": t, "beta": BETA, "rho": RHO}
WIND = {"tau_x": x * sp.cos(y), "tau_y": x**2 * y}


def _spreading(east, north):
    return east.diff(x) + north.diff(y)


def _pumped(f):
    return _spreading(WIND["tau_y"] / RHO / f, -WIND["tau_x"] / RHO / f)


def sverdrup_vorticity():
    p = x**2 * y * z
    u, v = -p.diff(y) / F, p.diff(x) / F
    return AXES | {"v": v, "f": F, "w": -sp.integrate(_spreading(u, v), z)}


def sverdrup_transport():
    """The geostrophic flow, which spreads by -β/f of itself, takes up what Ekman's layer pumps."""
    total = _pumped(F) * F / BETA - WIND["tau_x"] / RHO / F
    return AXES | WIND | {"V": total, "M_y": RHO * total}


def ekman_pumping():
    return [AXES | WIND | {"f": f, "w": _pumped(f)} for f in (F, 5)]


def quasi_geostrophic_vorticity():
    """The potential vorticity of shallow water, for a slow flow under a free or a rigid surface."""
    psi, f, depth, gravity = sp.sin(x) * y**3, 10**7, 4, 10**14
    spin = psi.diff(x, 2) + psi.diff(y, 2)
    for rise in (f * psi / gravity, 0):
        q = depth * (f + BETA * y + spin) / (depth + rise) - f
        radius = sp.sqrt(gravity * depth) / f
        yield AXES | {"q": q, "psi": psi, "f_0": 0, "L_d": radius, "tolerance": 1e-5}


def barotropic_vorticity():
    """A Rossby wave on a current is an exact solution."""
    psi = -3 * y + sp.sin(x + 2 * y - (3 - sp.Rational(BETA, 5)) * t)
    u, v = -psi.diff(y), psi.diff(x)
    return AXES | {"u": u, "v": v, "zeta": v.diff(x) - u.diff(y), "flow": vector(u, v, 0)}
