"""Values for stratified flow and for the mean of turbulent flow."""

import sympy as sp
from in_sympy import t, vector, x, y, z
from witnesses.boundary_layers import prandtl_boundary_layer
from witnesses.navier_stokes import RHO, inertial_wave


def _layered():
    """An exact wave, with layers of density whose weight an added pressure bears."""
    case, excess = inertial_wave(2, 4), z**2 / 7
    p = case["p"] + RHO * 10 * z - 10 * sp.integrate(excess, z)
    lift = -10 * excess / RHO
    return case | {
        "p": p,
        "phi": p / RHO,
        "rho": excess,
        "rho_0": RHO,
        "b": lift,
        "alpha": 2,
        "T": -excess / RHO / 2,
        r"\mathbf{g}": vector(0, 0, -10),
    }


def boussinesq_momentum():
    return _layered()


def boussinesq_vertical():
    return _layered()


def buoyancy_acceleration():
    """Two cubic metres of lighter water: upthrust less weight, over the mass displaced."""
    lift = (2 * 1025 * 9.8 - 2 * 1020 * 9.8) / (2 * 1025)
    return {"b": lift, "g": 9.8, "rho": 1020, "rho_0": 1025, "Delta rho": -5}


def boundary_layer_with_stress():
    case = next(prandtl_boundary_layer())
    return case | {"tau": case["rho"] * case["nu"] * case["u"].diff(y), "x": x, "t": t}


def eddy_viscosity():
    """A layer of constant stress, in which the eddies grow with the distance from the wall."""
    speed = 0.5 / 0.4 * sp.log(1 + 0.4 * 0.5 * y / 0.01)
    case = {"u": speed, "y": y, "tau": 2 * 0.5**2, "rho": 2}
    return case | {"nu": 0.01, "mu": 0.02, "nu_t": 0.2 * y, "mu_t": 0.4 * y}


def k_epsilon_viscosity():
    """In the logarithmic layer the stress is 0.3 of the energy, and production is dissipated."""
    friction, shear = 0.5, 0.5 / (0.41 * 2)
    case = {"k": friction**2 / 0.3, "epsilon": friction**2 * shear}
    return case | {"nu_t": friction**2 / shear, "C_mu": 0.09}


def mean_turbulent_layer():
    """The eddy viscosity that carries the stress which an arbitrary flow's momentum asks for."""
    u, v, p = t * x * y, -t * y**2 / 2, x**2
    stress = sp.integrate(u.diff(t) + (u * u + p / 3).diff(x) + (u * v).diff(y), y)
    case = {"u": u, "v": v, "p": p, "rho": 3, "nu": 2, "x": x, "y": y, "t": t}
    return case | {"nu_t": stress / u.diff(y) - 2}
