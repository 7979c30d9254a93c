"""Values for thermodynamics, from the paths of an ideal gas."""

import fluids
from scipy.constants import R
from scipy.integrate import quad


def _work(temperature, start, end):
    return quad(lambda volume: 2 * R * temperature / volume, start, end)[0]


def first_law():
    """Two moles of a monatomic gas, warmed by 10 K at constant pressure."""
    return {"Delta U": 2 * 1.5 * R * 10, "Q": 2 * 2.5 * R * 10, "W": 2 * R * 310 - 2 * R * 300}


def carnot_efficiency():
    """The adiabats of a monatomic gas stretch both ends of the cold isotherm alike."""
    stretch = (500 / 300) ** 1.5
    taken, given = _work(500, 1, 2), _work(300, stretch, 2 * stretch)
    return {"eta": (taken - given) / taken, "T_C": 300, "T_H": 500}


def isothermal_work():
    ends = {"V_1": 1, "V_2": 3, "p_1": 600 * R, "p_2": 200 * R}
    return ends | {"W": _work(300, 1, 3), "n": 2, "R": R, "T": 300}


def steady_flow_energy():
    """Heat less work raises the stagnation temperature, and lifts the gas."""
    first, second = (
        fluids.T_stagnation_ideal(300, 50, 1005),
        fluids.T_stagnation_ideal(340, 90, 1005),
    )
    case = {"h_1": 1005 * 300, "h_2": 1005 * 340, "V_1": 50, "V_2": 90, "z_1": 1, "z_2": 21}
    return case | {"g": 9.8, "w": 700, "q": 1005 * (second - first) + 700 + 196}


def sutherland_viscosity():
    viscosity = fluids.ATMOSPHERE_1976.viscosity
    reference = {"mu_0": viscosity(273), "T_0": 273}
    return reference | {"mu": viscosity(350), "T": 350, "C": 1.458e-6, "S": 110.4}
