"""Values for groundwater, from laminar flow in pores and from balances. `fluids` is by Caleb Bell."""

import fluids
import numpy as np
import sympy as sp
from in_sympy import t, vector, x, y, z
from scipy.constants import g
from scipy.integrate import quad
from scipy.optimize import brentq

RHO, MU, PORE, POROSITY = 998, 1e-3, 1e-4, 0.3


def _gradient(speed):
    """The loss of head along a metre of pore."""
    f = fluids.friction_laminar(fluids.Reynolds(V=speed, D=PORE, rho=RHO, mu=MU))
    return fluids.head_from_K(fluids.K_from_f(f, 1, PORE), speed)


def _capillaries():
    """A bundle of tubes. Its constants are measured at one speed, and the law is tried at another."""
    conductivity = POROSITY * 1e-3 / _gradient(1e-3)
    permeability = POROSITY * 1e-3 * MU / fluids.P_from_head(_gradient(1e-3), RHO)
    slope, flux = _gradient(2e-4), POROSITY * 2e-4
    head = 9 - slope * x
    return {
        "Delta h": 5 * slope,
        "Delta p": fluids.P_from_head(5 * slope, RHO),
        r"\mathbf{q}": vector(flux, 0, 0),
        r"\mathbf{g}": vector(0, 0, -g),
    } | {
        "K": conductivity,
        "k": permeability,
        "q": flux,
        "v": 2e-4,
        "n": POROSITY,
        "i": slope,
        "Q": 3 * flux,
        "A": 3,
        "L": 5,
        "h": head,
        "h_1": 9,
        "h_2": head.subs(x, 5),
        "x": x,
        "p": fluids.P_from_head(head, RHO),
        "rho": RHO,
        "mu": MU,
        "g": g,
    }


def darcy_law():
    return _capillaries()


def darcy_law_between_points():
    return _capillaries()


def darcy_law_gradient():
    return _capillaries()


def darcy_law_vector():
    case = _capillaries()
    yield case
    yield case | {"p": fluids.P_from_head(case["h"] - z, RHO)}


def darcy_law_pressure():
    return _capillaries()


def hydraulic_conductivity():
    return _capillaries()


def seepage_velocity():
    return _capillaries()


def porosity():
    """A cubic packing of spheres has a porosity of 0.4764 and a void ratio of 0.9099."""
    solid = fluids.V_partial_sphere(2, 2)
    return {
        "n": 0.4764,
        "e": 0.9099,
        "V_v": 8 - solid,
        "V": 8,
        "rho_s": 2650,
        "rho_b": 2650 * solid / 8,
        "tolerance": 1e-4,
    }


def transmissivity():
    """The discharge of a unit width under a unit gradient."""
    case = _capillaries()
    return case | {"T": quad(lambda z: case["q"], 0, 12)[0] / case["i"], "b": 12}


def specific_storage():
    """The water that a unit volume takes in, as its pores open and the water is compressed."""

    def held(head):
        p = RHO * g * head
        return (POROSITY + 1e-8 * p) * (1 + 4.6e-10 * p)

    return {
        "S_s": held(1e-9j).imag / 1e-9,
        "rho": RHO,
        "g": g,
        "alpha": 1e-8,
        "beta": 4.6e-10,
        "n": POROSITY,
    }


def storativity():
    case = specific_storage()
    return case | {"S": 0.2 + quad(lambda z: case["S_s"], 0, 12)[0], "S_y": 0.2, "b": 12}


def layered_conductivity():
    """One layer, which is all that a sum without limits can be tried on."""
    case = _capillaries()
    return {"K": case["q"] / case["i"], "K_i": case["K"], "b_i": 4, "b": 4, "i": 1}


def falling_head_test():
    conductivity = _capillaries()["K"]
    time = quad(lambda h: 1e-4 / (conductivity * 0.01 * h / 0.2), 0.4, 1)[0]
    return {
        "K": conductivity,
        "a": 1e-4,
        "A": 0.01,
        "L": 0.2,
        "t": time,
        "h_1": 1,
        "h_2": 0.4,
        "tolerance": 1e-3,
    }


def kozeny_carman():
    for c, bed in ((180, fluids.Carman), (150, fluids.Ergun)):
        drop = bed(dp=1e-3, voidage=0.4, vs=1e-8, rho=RHO, mu=MU, L=2)
        yield {"Delta p": drop} | {
            "c": c,
            "d": 1e-3,
            "n": 0.4,
            "q": 1e-8,
            "mu": MU,
            "L": 2,
            "k": 1e-8 * MU * 2 / drop,
            "tolerance": 1e-4,
        }


def _source(stored, *fluxes):
    """What a small box must be given, to make up for what it stores and what leaves its faces."""
    point, half = {x: 0.37, y: 0.61, z: 0.23, t: 0.83}, 1e-4
    return sum(
        float(
            (
                field.subs(point | {axis: point[axis] + half})
                - field.subs(point | {axis: point[axis] - half})
            )
            / (2 * half)
        )
        for field, axis in zip((stored, *fluxes), (t, x, y, z), strict=False)
    )


AXES = {"x": x, "y": y, "z": z, "t": t, "tolerance": 1e-6}


def groundwater_flow():
    h = x**2 * y + y**2 * t + z**2 * x
    for along in ((2, 3, 5), (2, 2, 2)):
        fluxes = [-k * h.diff(axis) for k, axis in zip(along, (x, y, z), strict=True)]
        yield AXES | {
            "h": h,
            "K": 2,
            "K_x": 2,
            "K_y": along[1],
            "K_z": along[2],
            "S_s": 0.4,
            "W": _source(0.4 * h, *fluxes),
        }


def confined_aquifer_flow():
    h = x**2 * y + y**2 * t
    return AXES | {
        "h": h,
        "T": 2,
        "T_x": 2,
        "T_y": 2,
        "S": 0.4,
        "N": _source(0.4 * h, -2 * h.diff(x), -2 * h.diff(y)),
    }


def unconfined_aquifer_flow():
    h = 3 + x**2 * y + y**2 * t
    return AXES | {
        "h": h,
        "K": 2,
        "S_y": 0.4,
        "N": _source(0.4 * h, -2 * h * h.diff(x), -2 * h * h.diff(y)),
    }


def dupuit_discharge():
    """The length over which the water table falls from 9 m to 6 m, at a given discharge."""
    length = quad(lambda h: 2 * h / 0.5, 6, 9)[0]
    table = sp.sqrt(81 - (81 - 36) * x / length)
    return {"q": 0.5, "K": 2, "h_1": 9, "h_2": 6, "L": length, "h": table, "x": x}


def dupuit_parabola():
    """Two cells with recharge, for which the finite volumes are exact."""
    middle = brentq(
        lambda h: sum(2 * np.mean([h, e]) * (e - h) / 50 for e in (9, 6)) + 0.01 * 50, 1, 30
    )
    return {"h": middle, "h_1": 9, "h_2": 6, "x": 50, "L": 100, "N": 0.01, "K": 2}


def ghyben_herzberg():
    depth = brentq(
        lambda d: fluids.P_from_head(d + 1.5, 1000) - fluids.P_from_head(d, 1025), 0, 999
    )
    return {"z": depth, "h": 1.5, "rho_f": 1000, "rho_s": 1025}


def aquifer_unit_discharge():
    """Darcy's flux, summed through the thickness."""
    head = 9 - x**2
    return {"q": sp.integrate(-3 * head.diff(x), (z, 0, 5)), "K": 3, "b": 5, "h": head, "x": x}
