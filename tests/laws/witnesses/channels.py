"""Values for uniform and varied flow. `fluids` is by Caleb Bell."""

import math

import fluids
from in_sympy import x
from scipy.constants import foot, g
from scipy.optimize import brentq

N, SLOPE = 0.015, 0.002


def _uniform(area, perimeter, unit=1, **lengths):
    """With every length in the given unit."""
    radius = area / perimeter
    speed = fluids.V_Manning(radius, SLOPE, N) / unit
    flow = speed * area / unit**2
    return {name: size / unit for name, size in lengths.items()} | {
        "V": speed,
        "Q": flow,
        "A": area / unit**2,
        "R": radius / unit,
        "n": N,
        "S": SLOPE,
        "K": flow / math.sqrt(SLOPE),
        "C": speed / fluids.V_Chezy(radius / unit, SLOPE, 1),
    }


def _in_each_unit(area, perimeter, **lengths):
    yield _uniform(area, perimeter, **lengths) | {"k": 1}
    for k in (1.486, 1.49):
        yield _uniform(area, perimeter, foot, **lengths) | {"k": k, "tolerance": 3e-3}


def manning():
    return _in_each_unit(6, 7)


def manning_friction_slope():
    yield _uniform(6, 7)
    yield from (_uniform(6, 7, foot) | {"k_sq": k, "tolerance": 6e-3} for k in (2.208, 2.21, 2.22))


def manning_wide():
    return (case | {"q": case["V"] * case["y"]} for case in _in_each_unit(2, 1, y=2))


def manning_trapezoid():
    """Its banks are 3 m high, 4 m wide and 5 m long."""
    return (case | {"m": 4 / 3} for case in _in_each_unit(18, 12, b=2, y=3))


def manning_full_pipe():
    for unit, k, c in ((1, 0.3117, 10.29), (1, 0.3117, 10.3), (foot, 0.463, 4.66)):
        case = _uniform(math.pi, 2 * math.pi, unit, D=2, L=1000, h_f=1000 * SLOPE)
        yield case | {"k_D": k, "c": c, "tolerance": 1e-3}


def strickler_velocity():
    return _uniform(6, 7) | {"K_s": fluids.V_Manning(1, 1, N)}


def strickler_roughness():
    """Against the rough law at a radius of 30 roughnesses. Authors differ in the grains to one."""
    n = fluids.C_Chezy_to_n_Manning(math.sqrt(8 * g / fluids.von_Karman(1 / 120)), 0.6)
    published = (
        (4, (21.1, 21), (0.0474,), (0.039,)),
        (2, (24,), (0.041, 0.0417, 0.04), (0.034, 0.0342)),
        (1, (26,), (0.038,), ()),
    )
    for grains, divisors, metric, imperial in published:
        case = {"n": n, "d": 0.02 / grains, "tolerance": 0.06}
        yield from (case | {"a": a} for a in divisors)
        yield from (case | {"c": c} for c in metric)
        yield from (case | {"c": c, "d": case["d"] / foot} for c in imperial)


def conveyance():
    return _in_each_unit(6, 7)


def composite_roughness():
    """The part that moves at 2 m/s has the radius of the whole, when the whole is of one lining."""
    radius = brentq(lambda r: fluids.V_Manning(r, SLOPE, N) - 2, 0.01, 9)
    return {"n": fluids.V_Manning(radius, SLOPE, 1) / 2, "n_i": N, "P_i": 7, "P": 7, "i": 1}


def chezy():
    return {"V": fluids.V_Chezy(0.8, SLOPE, 55), "C": 55, "R": 0.8, "S": SLOPE}


def channel_darcy_weisbach():
    slope = fluids.head_from_K(fluids.K_from_f(0.02, 1, 4 * 0.8), 1.5)
    return {
        "V": 1.5,
        "f": 0.02,
        "R": 0.8,
        "S": slope,
        "g": g,
        "C": 1.5 / fluids.V_Chezy(0.8, slope, 1),
    }


def chezy_and_friction_factor():
    return channel_darcy_weisbach()


def chezy_and_manning():
    return _in_each_unit(6, 7)


def boundary_shear():
    """The pressure drop of a metre of pipe, spread over its wall."""
    drop = fluids.dP_from_K(fluids.K_from_f(0.02, 1, 3.2), 998, 1.5)
    stress = drop * fluids.A_partial_circle(3.2, 3.2) / (math.pi * 3.2)
    return channel_darcy_weisbach() | {"tau_0": stress, "rho": 998}


def _reach():
    """A rectangular channel, whose friction slope is the fall of its total head."""
    depth, bed = 2 - x / 100, 5 - x / 100
    speed = 3 / depth
    energy = depth + fluids.head_from_K(1, speed)
    return {
        "y": depth,
        "D": depth,
        "x": x,
        "z": bed,
        "V": speed,
        "E": energy,
        "H": bed + energy,
        "S_0": 0.01,
        "S_f": -(bed + energy).diff(x),
        "Fr": speed / (g * depth) ** 0.5,
        "q": 3,
        "Q": 12,
        "T": 4,
        "A": 4 * depth,
        "g": g,
        "alpha": 1,
        "theta": 0,
    }


def gradually_varied_flow():
    return _reach()


def backwater_wide_channel():
    """The normal depth under Manning's friction, then under Chézy's."""
    case = _reach()
    depth, friction = (float(case[name].subs(x, 0.37)) for name in ("y", "S_f"))
    critical = brentq(lambda h: fluids.Froude(3 / h, h) - 1, 0.1, 9)
    for speed in (fluids.V_Manning, fluids.V_Chezy):
        scale = 3 / depth / speed(depth, friction, 1)
        normal = brentq(lambda h, v=speed, k=scale: k * v(h, 0.01, 1) * h - 3, 0.1, 9)
        yield case | {"y_n": normal, "y_c": critical}


def specific_energy_gradient():
    return _reach()


def _two_sections():
    reach = _reach()
    case = {f"{k}_{n}": reach[k].subs(x, 5 * n) for k in ("y", "z", "V", "E", "H") for n in (1, 2)}
    return case | {"h_f": case["H_1"] - case["H_2"], "g": g, "alpha": 1, "alpha_1": 1, "alpha_2": 1}


def direct_step():
    case = _two_sections()
    step = {"Delta x": 5, "Delta E": case["E_2"] - case["E_1"]}
    return case | step | {"S_0": 0.01, "S_f": case["h_f"] / 5}


def channel_energy_equation():
    case = _two_sections()
    return case | {"Delta z": case["E_1"] - case["E_2"]}


def channel_total_head():
    return _reach()
