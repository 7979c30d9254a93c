"""Values for viscous stresses, from the stress tensor, and for the flows between plates."""

from functools import cache

import sympy as sp
from in_sympy import vector, x, y, z
from witnesses.continuity import velocity
from witnesses.navier_stokes import forced, stress


def _components(case):
    found = dict(case)
    for i, first in enumerate("xyz"):
        for j, second in enumerate("xyz"):
            found[f"sigma_{first}{second}"] = case["stress"][i, j]
            found[f"tau_{first}{second}"] = case["stress"][i, j] + case["p"] * int(i == j)
    return found


def cauchy_momentum_x():
    return _components(forced(2))


def cauchy_momentum_y():
    return _components(forced(2))


def cauchy_momentum_z():
    return _components(forced(2))


def newtonian_shear_stress():
    return _components(forced(2))


def newtonian_normal_stress():
    yield _components(forced(2))
    flow = vector(x * y, y * z, z * x**2)
    yield _components(velocity(*flow) | {"p": x, "mu": 2, "stress": stress(flow, x, 2)})


@cache
def _between_plates(low, high, speed, drop):
    """The stress grows so as to bear the drop in pressure, and the fluid sticks to both plates."""
    wall = sp.Symbol("wall")
    u = sp.integrate((wall - drop * y / 5) / 2, y)
    u -= u.subs(y, low)
    u = u.subs(wall, sp.solve(u.subs(y, high) - speed, wall)[0])
    case = {
        "x": x,
        "y": y,
        "u": u,
        "U": speed,
        "h": high - low,
        "mu": 2,
        "p": 9 - drop * x / 5,
        "L": 5,
    }
    return case | {"Delta p": drop, "q": sp.integrate(u, (y, low, high))}


def couette_flow():
    return [_between_plates(0, 3, 7, 0), _between_plates(0, 3, 7, 4)]


def plane_poiseuille():
    return [_between_plates(0, 3, 0, 4), _between_plates(-3, 3, 0, 4) | {"b": 3}]


def plane_poiseuille_discharge():
    return _between_plates(0, 3, 7, 4)


def parallel_flow_balance():
    return _between_plates(0, 3, 7, 4)


def falling_film():
    """At each level the shear bears the weight of the liquid above."""
    speed = sp.integrate(3 * 10 * sp.sin(0.3) * (2 - y) / 5, y)
    flow = sp.integrate(speed, (y, 0, 2))
    case = {"rho": 3, "g": 10, "theta": 0.3, "mu": 5, "h": 2}
    return case | {"u": speed, "y": y, "q": flow, "V": flow / 2}
