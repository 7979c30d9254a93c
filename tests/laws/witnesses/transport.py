"""Values for advection, diffusion and waves, from exact solutions."""

import scipy.stats
import sympy as sp
from in_sympy import t, x, y, z
from witnesses.continuity import AXES, velocity


def _puff(u, v, w):
    """A cloud whose variance grows as that of a random walk, over a steady source."""
    variance = 1 + 2 * 0.3 * t
    squared = (x - u * t) ** 2 + (y - v * t) ** 2 + (z - w * t) ** 2
    cloud = sp.exp(-squared / variance / 2) / variance**1.5
    return velocity(u, v, w) | {"phi": cloud + 0.2 * t, "D": 0.3, "S": 0.2}


def advection_equation():
    return velocity(2, 3, 5) | {"phi": (x - 2 * t) * (y - 3 * t) * (z - 5 * t)}


def diffusion_equation():
    return _puff(0, 0, 0)


def advection_diffusion():
    return _puff(1, 0.5, -0.4)


def burgers_equation():
    """The Cole-Hopf transform of a solution of the heat equation."""
    heat = 2 + sp.exp(-0.3 * t) * sp.cos(x)
    return AXES | {"u": -2 * 0.3 * heat.diff(x) / heat, "nu": 0.3}


def wave_equation():
    return AXES | {"phi": sp.sin((x + 2 * y + 2 * z) / 3 - 5 * t), "c": 5}


def diffusion_kernel():
    share = scipy.stats.norm.pdf(13, loc=0.5 * 20, scale=(2 * 0.3 * 20) ** 0.5)
    return {"C": 7 / 4 * share, "M": 7, "A": 4, "D": 0.3, "t": 20, "x": 13, "u": 0.5}
