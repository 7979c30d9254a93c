"""Values for the laws of pipes. `fluids` is by Caleb Bell."""

import math

import fluids
import sympy as sp
from in_sympy import r, x
from scipy.constants import foot, g
from scipy.integrate import quad


def darcy_weisbach():
    loss = fluids.head_from_K(fluids.K_from_f(fd=0.021, L=120, D=0.3), V=1.7, g=9.81)
    return {"h_f": loss, "f": 0.021, "L": 120, "R_h": 0.3 / 4, "V": 1.7, "g": 9.81}


def darcy_weisbach_practical():
    for k, gravity in ((0.0826, g), (0.0827, g), (0.0252, g / foot)):
        loss = fluids.head_from_K(fluids.K_from_f(fd=0.02, L=120, D=2), V=1, g=gravity)
        yield {"h_f": loss, "k": k, "f": 0.02, "L": 120, "Q": math.pi, "D": 2, "tolerance": 1e-3}


def _turbulent(f, reynolds=1e5, roughness=1e-4):
    return {"f": f, "Re": reynolds, "k_s": roughness, "D": 1, "R_h": 0.25}


def colebrook():
    case = _turbulent(fluids.Colebrook(1e5, 1e-4))
    yield case
    yield case | {"tolerance": 1.1e-2}  # for the other constants, of which 0.86 is 1% low


def colebrook_velocity():
    slope = fluids.head_from_K(fluids.Colebrook(1e5, 1e-4), V=0.1)
    return {"V": 0.1, "g": g, "D": 1, "S": slope, "k_s": 1e-4, "nu": 1e-6, "tolerance": 1e-4}


def laminar_friction_factor():
    return {"f": fluids.friction_laminar(900), "Re": 900}


def blasius_friction_factor():
    return {"f": fluids.Blasius(2e4), "Re": 2e4}


def swamee_jain():
    return _turbulent(fluids.Swamee_Jain_1976(1e5, 1e-4)) | {"tolerance": 5e-4}


def haaland():
    return _turbulent(fluids.Haaland(1e5, 1e-4))


def smooth_pipe_law():
    return _turbulent(fluids.Prandtl_von_Karman_Nikuradse(1e5)) | {"tolerance": 1.1e-2}


def rough_pipe_law():
    return _turbulent(fluids.von_Karman(1e-4)) | {"tolerance": 1e-2}


def _laminar():
    """The stress bears the pressure on each core, and Newton's law then gives the velocity."""
    radius, mu, length, drop = 2, 30, 50, 900
    stress = drop * sp.pi * r**2 / (2 * sp.pi * r * length)
    u = sp.integrate(stress / mu, (r, r, radius))
    flow = sp.integrate(sp.expand(2 * sp.pi * r * u), (r, 0, radius))
    return {"Delta p": drop} | {
        "R": radius,
        "D": 2 * radius,
        "mu": mu,
        "L": length,
        "G": drop / length,
        "p": -drop * x / length,
        "x": x,
        "r": r,
        "u": u,
        "u_max": u.subs(r, 0),
        "Q": flow,
        "V": flow / (sp.pi * radius**2),
        "tau_w": stress.subs(r, radius),
        "h_f": fluids.head_from_P(drop, 900),
        "rho": 900,
        "g": g,
    }


def hagen_poiseuille():
    return _laminar()


def poiseuille_gradient():
    return _laminar()


def laminar_head_loss():
    return _laminar()


def laminar_pipe_profile():
    return _laminar()


def laminar_peak_velocity():
    return _laminar()


def pipe_wall_shear():
    return _laminar()


def shear_and_friction_factor():
    case = _laminar()
    reynolds = fluids.Reynolds(V=float(case["V"]), D=case["D"], rho=case["rho"], mu=case["mu"])
    return case | {"f": fluids.friction_laminar(reynolds)}


def hydraulic_diameter():
    """That of a circle is its diameter."""
    return {"D_h": 3, "A": fluids.A_partial_circle(3, 3), "P": 3 * math.pi}


def poiseuille_peak():
    """The shear that bears the pressure on each core, summed from the wall to the axis."""
    peak = quad(lambda radius: 40 * radius**2 / (2 * radius * 5) / 0.3, 0, 0.1)[0]
    return {"u_max": peak, "Delta p": 40, "R": 0.1, "mu": 0.3, "L": 5}
