"""Values for pumps and turbines. `fluids` is by Caleb Bell."""

import math

import fluids
from scipy.constants import atm, foot, g, hp, lbf

RHO = 998
WATER = {"rho": RHO, "g": g}


def _lifting(flow, head):
    """The work of the pressure on the volume that passes in a second."""
    return fluids.P_from_head(head, RHO) * flow


def hydraulic_power():
    return WATER | {"P": _lifting(0.2, 30), "Q": 0.2, "H": 30}


def pump_power():
    """A fifth of 50 kW is lost."""
    return WATER | {"P": 50e3, "eta": 0.8, "Q": 0.2, "H": fluids.head_from_P(40e3 / 0.2, RHO)}


def pump_horsepower():
    for k, power, force, length in (
        (75, 735.5, g, 1),
        (76, hp, g, 1),
        (102, 1e3, g, 1),
        (550, hp, lbf, foot),
        (746, hp, 1, 1),
        (1000, 1e3, 1, 1),
    ):
        yield {
            "k": k,
            "P": _lifting(0.2, 30) / power,
            "gamma": RHO * g * length**3 / force,
            "Q": 0.2 / length**3,
            "H": 30 / length,
            "eta": 1,
            "tolerance": 1e-3,
        }


def turbine_power():
    """A fifth of 50 kW is lost."""
    return WATER | {"P": 40e3, "eta": 0.8, "Q": 0.2, "H": fluids.head_from_P(50e3 / 0.2, RHO)}


def _impeller(speed, size):
    """One of a family with similar velocity triangles."""
    tip = speed * size / 2
    flow = 0.2 * tip * math.pi * size * (0.1 * size)
    head = fluids.head_from_K(1.1, tip)
    return WATER | {"N": speed, "D": size, "Q": flow, "H": head, "P": _lifting(flow, head)}


def _similar():
    pair = {1: _impeller(150, 0.3), 2: _impeller(100, 0.5)}
    return {f"{name}_{n}": value for n, pump in pair.items() for name, value in pump.items()}


def affinity_discharge():
    return _similar()


def affinity_head():
    return _similar()


def affinity_power():
    return _similar()


def pump_coefficients():
    """They are the figures of the family's member of unit speed and size."""
    unit = _impeller(1, 1)
    return _impeller(150, 0.3) | {
        "C_Q": unit["Q"],
        "C_H": g * unit["H"],
        "C_P": fluids.Power_number(unit["P"], 1, 1, RHO),
    }


def specific_speed():
    return {
        "n_q": fluids.specific_speed(0.04, 100, 3550),
        "N_s": fluids.specific_speed(0.04, 100 * g, 3550),
        "N": 3550,
        "Q": 0.04,
        "H": 100,
        "g": g,
    }


def turbine_specific_speed():
    """The speed of the similar machine that gives a unit of power under a unit of head."""
    unit = _impeller(1, 1)
    tip = unit["H"] ** -0.5
    size = _impeller(tip, 1)["P"] ** -0.5
    machine = _impeller(150, 0.3)
    return machine | {
        "n_p": tip / size,
        "N_s": fluids.specific_speed(machine["Q"], g * machine["H"], 150),
    }


def npsh():
    """An inlet 3 m above a sump, with a loss of 0.5 m."""
    inlet = atm - fluids.P_from_head(3.5, RHO) - fluids.dP_from_K(1, RHO, 2)
    margin = fluids.head_from_K(1 + fluids.Cavitation(inlet, 2340, RHO, 2), 2)
    return WATER | {
        "NPSH": margin,
        "p_s": inlet,
        "p_v": 2340,
        "V": 2,
        "p_a": atm,
        "z_s": 3,
        "h_f": 0.5,
    }


def npsh_available():
    return npsh()


def thoma_number():
    """It is the ratio of the specific speed to that of the suction, to the power 4/3."""
    ratio = fluids.specific_speed(0.04, 100) / fluids.specific_speed(0.04, 4)
    return {"sigma": ratio ** (4 / 3), "NPSH": 4, "H": 100}


def euler_turbomachine():
    """From Bernoulli's equation in the rotating frame."""
    for swirl in (2, 0):
        inlet, outlet = complex(swirl, 3), complex(14, 4)
        relative = abs(inlet - 10) ** 2 - abs(outlet - 20) ** 2
        head = (abs(outlet) ** 2 - abs(inlet) ** 2 + 20**2 - 10**2 + relative) / (2 * g)
        power = _lifting(0.2, head)
        yield WATER | {
            "H": head,
            "P": power,
            "T": power / 100,
            "Q": 0.2,
            "r_1": 0.1,
            "r_2": 0.2,
            "u_1": 10,
            "u_2": 20,
            "V_t1": swirl,
            "V_t2": 14,
            "V_1": abs(inlet),
            "V_2": abs(outlet),
            "alpha_1": math.atan2(3, swirl),
            "alpha_2": math.atan2(4, 14),
        }


def actuator_disc():
    """The kinetic energy that the stream loses, as it slows from 10 to 8 at the disc and then 6."""
    power = 1.2 * 5 * 8 * (10**2 - 6**2) / 2
    return {"P": power, "C_P": 0.512, "rho": 1.2, "A": 5, "V": 10, "a": 0.2}


def pelton_power():
    """The kinetic energy that the jet loses."""
    leaving = abs(12 + 18 * complex(math.cos(2.8), math.sin(2.8)))
    return {
        "P": 500 * (30**2 - leaving**2) / 2,
        "rho": 1000,
        "Q": 0.5,
        "u": 12,
        "V": 30,
        "beta": 2.8,
    }
