"""Values for drag and lift. `fluids` is by Caleb Bell."""

import math

import fluids
from fluids.constants import g
from scipy.integrate import quad


def drag_force():
    return {
        "C_D": fluids.Drag(F=310, A=2.2, V=27, rho=1.2),
        "F_D": 310,
        "A": 2.2,
        "V": 27,
        "rho": 1.2,
    }


def lift_force():
    """Lift is scaled as drag is."""
    return {
        "C_L": fluids.Drag(F=9000, A=16, V=45, rho=1.2),
        "F_L": 9000,
        "A": 16,
        "V": 45,
        "rho": 1.2,
    }


def stokes_drag():
    """A slowly settling sphere's drag is its submerged weight."""
    speed = fluids.v_terminal(D=2e-5, rhop=2650, rho=998, mu=1e-3, Method="Stokes")
    return {"F_D": (2650 - 998) * g * math.pi * 2e-5**3 / 6, "mu": 1e-3, "R": 1e-5, "V": speed}


def sphere_drag_coefficient():
    yield {"C_D": fluids.drag.Stokes(0.01), "Re": 0.01}
    for reynolds, tolerance in ((0.5, 0.03), (100, 0.02), (500, 0.08)):
        yield {"C_D": fluids.drag.Clift(reynolds), "Re": reynolds, "tolerance": tolerance}
    yield {"C_D": fluids.drag.Clift(5), "Re": 5, "tolerance": 0.02}


def terminal_velocity():
    """A steel ball in air, whose buoyancy is slight."""
    speed = fluids.v_terminal(D=0.01, rhop=7800, rho=1.2, mu=1.8e-5)
    coefficient = fluids.drag_sphere(fluids.Reynolds(V=speed, D=0.01, rho=1.2, mu=1.8e-5))
    ball = {"m": 7800 * math.pi * 0.01**3 / 6, "A": math.pi * 0.01**2 / 4}
    return ball | {"V_t": speed, "C_D": coefficient, "g": g, "rho": 1.2, "tolerance": 1e-4}


def kutta_joukowski():
    """The suction summed round a cylinder of unit radius with a clockwise circulation."""

    def suction(angle):
        return 1.2 / 2 * (2 * 9 * math.sin(angle) + 5 / (2 * math.pi)) ** 2 * math.sin(angle)

    lift = quad(suction, 0, 2 * math.pi)[0]
    return {"L": lift, "F_L": 3 * lift, "b": 3, "rho": 1.2, "V": 9, "Gamma": 5}
