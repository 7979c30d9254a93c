"""Values for continuity, energy and momentum. `fluids` is by Caleb Bell."""

import math

import fluids
import sympy as sp
from in_sympy import t
from scipy.constants import foot, g, gallon, minute
from scipy.integrate import quad

RHO = 998
WATER = {"rho": RHO, "g": g}


def _streamline():
    """Fields along t, with the pressure from Newton's second law on a particle."""
    speed, height = 2 + t**2, 5 - 3 * t
    force = -RHO * g * height.diff(t) - RHO * speed * speed.diff(t)
    return WATER | {"V": speed, "z": height, "p": 40000 + sp.integrate(sp.expand(force), t)}


def _ends():
    line = _streamline()
    return WATER | {f"{k}_{n}": line[k].subs(t, n) for k in ("V", "z", "p") for n in (1, 2)}


def _fall(height):
    """The speed of a body after a free fall."""
    return g * math.sqrt(height / (g / 2))


def discharge():
    """A cubic foot per second is 448.83 US gallons per minute."""
    return {"Q": 448.83 * gallon / minute, "V": foot, "A": foot**2, "tolerance": 1e-5}


def volume_per_time():
    return {"Q": 0.0283168, "V": foot**3 * t, "t": t, "tolerance": 1e-5}


def continuity_between_sections():
    """Through two spheres round a source, whose potential is -1/r."""
    speed, area = (-1 / t).diff(t), 4 * sp.pi * t**2
    return {
        "V_1": speed.subs(t, 1),
        "A_1": area.subs(t, 1),
        "V_2": speed.subs(t, 3),
        "A_2": area.subs(t, 3),
    }


def mass_flow():
    """The mass of the cylinder of water that passes in 4 s."""
    return WATER | {r"\dot{m}": RHO * fluids.V_cylinder(2, 6) / 4, "V": 1.5, "A": math.pi}


def mass_flow_between_sections():
    """From the isentropic tables for air, at Mach 1 and Mach 2."""
    return {
        "rho_1": 0.63394,
        "V_1": math.sqrt(0.83333),
        "A_1": 1,
        "rho_2": 0.23005,
        "V_2": 2 * math.sqrt(0.55556),
        "A_2": 1.6875,
        "tolerance": 1e-4,
    }


def bernoulli():
    return _ends()


def _total_pressure():
    """Where the streamline starts."""
    return 40000 + fluids.dP_from_K(1, RHO, 2) + fluids.P_from_head(5, RHO)


def bernoulli_head():
    return _streamline() | {"H": fluids.head_from_P(_total_pressure(), RHO), "alpha": 1}


def bernoulli_pressure():
    return _streamline() | {"p_0": _total_pressure()}


def bernoulli_energy():
    return _streamline() | {"B": _total_pressure() / RHO}


def euler_along_streamline():
    speed = 2 + sp.sin(t)
    level = WATER | {"V": speed, "p": 9000 - fluids.dP_from_K(1, RHO, speed)}
    yield level
    yield level | {"z": t**2, "p": level["p"] - fluids.P_from_head(t**2, RHO), "s": t}


def energy_equation():
    """A pump adds to the pressure downstream. A turbine and the losses take from it."""
    for minor in (0.4, 0):
        case = _ends() | {
            "h_p": 12,
            "h_t": 3,
            "h_L": 2,
            "h_m": minor,
            "alpha": 1,
            "alpha_1": 1,
            "alpha_2": 1,
            "i": 1,
        }
        case["p_2"] += fluids.P_from_head(12 - 3 - 2 - minor, RHO)
        yield case


def velocity_head():
    return {"h_v": fluids.head_from_K(1, 3), "V": 3, "g": g, "alpha": 1}


def dynamic_pressure():
    return {"q": fluids.dP_from_K(1, RHO, 3), "rho": RHO, "V": 3}


def torricelli():
    return {"V": 0.98 * _fall(3), "C_v": 0.98, "g": g, "h": 3, "z_1": 4, "z_2": 1}


def _metered(pipe, throat):
    """By ISO 5167, at a difference of 20 kPa."""
    return fluids.flow_meter_discharge(pipe, throat, 1.2e5, 1e5, RHO, C=0.61) / RHO


def orifice():
    head = fluids.head_from_P(2e4, RHO)
    return {
        "Q": _metered(100, 0.1),
        "C_d": 0.61,
        "A": math.pi / 400,
        "g": g,
        "h": head,
        "h_1": head + 1,
        "h_2": 1,
    }


def orifice_coefficients():
    """The usual figures for a sharp edge."""
    return {"C_d": 0.61, "C_c": 0.62, "C_v": 0.98, "tolerance": 5e-3}


def pitot_tube():
    rise = fluids.dP_from_K(1, RHO, 3)
    reading = fluids.head_from_P(rise, 13550 - RHO)
    return WATER | {"V": 3, "C_v": 1, "p": 1e5, "p_0": 1e5 + rise, "h": reading, "rho_m": 13550}


def venturi_meter():
    flow, pipe, throat = _metered(0.2, 0.1), math.pi / 100, math.pi / 400
    return {
        "Q": flow,
        "C_d": 0.61,
        "A_1": pipe,
        "A_2": throat,
        "p_1": 1.2e5,
        "p_2": 1e5,
        "rho": RHO,
        "V_1": flow / 0.61 / pipe,
        "V_2": flow / 0.61 / throat,
    }


def draining_tank():
    """The level falls like a body thrown upwards, under a gravity scaled by the areas."""
    reduced = g * (0.6 * 0.05 / 2) ** 2
    return {"h": reduced * (40 - t) ** 2 / 2, "t": t, "A": 2, "a": 0.05, "C_d": 0.6, "g": g, "Q": 0}


def draining_time():
    for end in (1, 0):
        time = quad(lambda h: 2 / (0.6 * 0.05 * _fall(h)), end, 3)[0]
        yield {
            "t": time,
            "A": 2,
            "a": 0.05,
            "C_d": 0.6,
            "g": g,
            "h_1": 3,
            "h_2": end,
            "H": 3,
            "h": end,
        }


def momentum_between_sections():
    """Mass times acceleration, summed along a nozzle in which the speed is 2 + 3 s."""
    force = quad(lambda s: RHO * (0.1 / (2 + 3 * s)) * (2 + 3 * s) * 3, 0, 1)[0]
    return {"F": force, "rho": RHO, "Q": 0.1, "V_1": 2, "V_2": 5, "beta_1": 1, "beta_2": 1, "i": 1}


def _turned(flow, speed, angle):
    """The centrifugal force of a sheet of water on an arc, along the jet."""
    return quad(lambda a: RHO * flow * speed * math.sin(a), 0, angle)[0]


def jet_on_plate():
    yield {"F": _turned(0.1, 8, math.pi / 2), "rho": RHO, "Q": 0.1, "V": 8}
    normal = 8 * math.cos(math.pi / 2 - 0.6)
    yield {"F": _turned(0.1, normal, math.pi / 2), "rho": RHO, "Q": 0.1, "V": 8, "theta": 0.6}


def jet_on_vane():
    """A single vane meets only part of the flow. A wheel meets all of it."""
    jet = {"rho": RHO, "A": 0.01, "Q": 0.08, "V": 8, "u": 3, "theta": 2.5}
    yield jet | {"F": _turned(0.05, 5, 2.5)}
    yield jet | {"F": _turned(0.08, 5, 2.5)}
