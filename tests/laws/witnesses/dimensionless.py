"""Values for the dimensionless numbers, most of them from `fluids`, by Caleb Bell."""

import fluids
import sympy as sp
from fluids.constants import g
from in_sympy import z

AIR = fluids.ATMOSPHERE_1976(0)
WATER = {"rho": 998, "mu": 1.1e-3, "nu": 1.1e-3 / 998, "sigma": 0.073, "g": g, "alpha": 1.4e-7}
FLOW = WATER | {"V": 1.7, "L": 0.3}


def reynolds_number():
    return FLOW | {"D": 0.3, "Re": fluids.Reynolds(V=1.7, D=0.3, rho=998, mu=1.1e-3)}


def friction_reynolds_number():
    return {
        "Re_tau": fluids.Reynolds(V=0.05, D=0.3, nu=1e-6),
        "u_*": 0.05,
        "delta": 0.3,
        "nu": 1e-6,
    }


def mach_number():
    case = {
        "M": fluids.Mach(250, AIR.v_sonic),
        "V": 250,
        "c": AIR.v_sonic,
        "T": AIR.T,
        "rho": AIR.rho,
    }
    return case | {"gamma": 1.4, "R": 287.053, "K": 1.4 * AIR.P, "tolerance": 1e-6}


def weber_number():
    return FLOW | {"We": fluids.Weber(V=1.7, L=0.3, rho=998, sigma=0.073)}


def euler_number():
    return FLOW | {"Eu": fluids.Euler(dP=4000, rho=998, V=1.7), "Delta p": 4000}


def pressure_coefficient():
    """At the shoulder of a cylinder the speed doubles, and the coefficient is known to be -3."""
    drop = fluids.dP_from_K(1, 998, V=3.4) - fluids.dP_from_K(1, 998, V=1.7)
    return {"C_p": -3, "p": 1e5 - drop, "p_infty": 1e5, "rho": 998, "U": 1.7, "V": 3.4}


def cavitation_number():
    return FLOW | {
        "sigma": fluids.Cavitation(P=2e5, Psat=2340, rho=998, V=1.7),
        "p": 2e5,
        "p_v": 2340,
    }


def strouhal_number():
    return FLOW | {"St": fluids.Strouhal(f=1.2, L=0.3, V=1.7), "f": 1.2}


def bond_number():
    return FLOW | {"Bo": fluids.Bond(rhol=998, rhog=2, sigma=0.073, L=0.3), "Delta rho": 996}


def capillary_number():
    return FLOW | {"Ca": fluids.Capillary(V=1.7, mu=1.1e-3, sigma=0.073)}


def knudsen_number():
    return {"Kn": fluids.Knudsen(path=7e-8, L=0.3), "lambda": 7e-8, "L": 0.3}


def richardson_number():
    """With linear profiles it is the inverse square of the layer's densimetric Froude number."""
    froude = fluids.Froude_densimetric(V=0.5, L=4, rho1=1002, rho2=1000, heavy=False)
    case = {"Ri": froude**-2, "g": g, "z": z, "rho": 1002 - z / 2, "rho_0": 1000}
    yield case | {"u": 0.3 * z / 4, "v": 0.4 * z / 4, "N": sp.sqrt(g * 2 / 1000 / 4)}
    yield case | {"u": 0.5 * z / 4, "tolerance": 2e-3}


def bulk_richardson_number():
    froude = fluids.Froude_densimetric(V=0.5, L=4, rho1=1002, rho2=1000, heavy=False)
    return {"Ri": froude**-2, "g": g, "Delta rho": 2, "rho": 1000, "L": 4, "V": 0.5}


def rossby_number():
    """The usual scales of mid-latitude weather give a tenth."""
    return {"Ro": 0.1, "U": 10, "f": 1e-4, "L": 1e6}


def ekman_number():
    """The time of rotation over that of diffusion, which is a Fourier number."""
    return {"Ek": fluids.Fourier_mass(t=1 / 1e-4, L=200, D=0.01), "nu": 0.01, "f": 1e-4, "L": 200}


def courant_number():
    """The cells crossed in a step: by a current of 2 m/s, a long wave of 3 m/s, and both."""
    grid = {"Delta t": 5, "Delta x": 20, "Delta y": 50, "g": 10, "h": 0.9, "u": 2, "v": 1}
    for cells in (0.5, 0.75, 1.25, 0.5 + 0.1):
        yield grid | {"C": cells}


def froude_similarity():
    """A jet from a tank and from its model, with the thrust of each."""
    case = {"lambda": 1 / 4}
    for name, size in (("m", 1), ("p", 4)):
        speed = (2 * 9.8 * size) ** 0.5
        flow = speed * (size / 10) ** 2
        case |= {f"V_{name}": speed, f"Q_{name}": flow, f"F_{name}": 1000 * flow * speed}
    return case
