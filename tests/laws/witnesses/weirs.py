"""Values for weirs and gates, by summing Torricelli's velocity. `fluids` is by Caleb Bell."""

import math

import fluids
from scipy.constants import foot, g
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

HEAD = 0.3


def _nappe(width, approach=0):
    """The ideal discharge through a notch whose width depends on the height above its crest."""
    return quad(lambda z: width(z) * math.sqrt(2 * g * (HEAD - z) + approach**2), 0, HEAD)[0]


def _in_unit(flow, unit, **rest):
    return {"Q": flow / unit**3, "b": 2 / unit, "H": HEAD / unit} | rest


def rectangular_weir():
    for speed in (0, 0.5):
        yield _in_unit(0.62 * _nappe(lambda z: 2, speed), 1, C_d=0.62, g=g, V=speed)


def weir_equation():
    """The coefficient is the discharge of a unit crest under a unit head."""
    return _in_unit(_nappe(lambda z: 2), 1, C=quad(lambda z: math.sqrt(2 * g * z), 0, 1)[0])


def francis_weir():
    """Its discharge coefficient is 0.623, and each end takes a tenth of the head off the crest."""
    flow = 0.623 * _nappe(lambda z: 2 - 0.06)
    for k, unit in ((1.84, 1), (1.838, 1), (3.33, foot)):
        yield _in_unit(flow, unit, k=k, n=2, tolerance=2e-3)


def rehbock_coefficient():
    flow = fluids.Q_weir_rectangular_full_Rehbock(HEAD, 0.6, 2)
    return {"C_d": flow / _nappe(lambda z: 2), "H": HEAD, "P": 0.6, "tolerance": 0.015}


def triangular_weir():
    for angle in (1, math.pi / 2):
        flow = 0.58 * _nappe(lambda z, a=angle: 2 * z * math.tan(a / 2))
        yield {
            "Q": flow,
            "C_d": 0.58,
            "g": g,
            "H": HEAD,
            "k_h": 0,
            "theta": angle,
            "tolerance": 1e-7,
        }


def broad_crested_weir():
    """The depth on the crest is the one that passes most."""
    flow = -minimize_scalar(lambda h: -2 * h * math.sqrt(2 * g * (HEAD - h)), bounds=(0, HEAD)).fun
    for k, unit in ((1.705, 1), (1.704, 1), (3.087, foot)):
        yield _in_unit(0.9 * flow, unit, k=k, C_d=0.9, g=g / unit, tolerance=1e-3)


def cipolletti_weir():
    """Its discharge coefficient is 0.63."""
    for k, unit in ((1.859, 1), (3.367, foot)):
        yield _in_unit(0.63 * _nappe(lambda z: 2), unit, k=k, tolerance=2e-3)


def gate_depths():
    """The energy is the same on both sides."""
    jet = 0.61 * 0.5
    q = brentq(
        lambda q: 3 + fluids.head_from_K(1, q / 3) - jet - fluids.head_from_K(1, q / jet), 0, 9
    )
    return {"q": q, "y_1": 3, "y_2": jet, "g": g}


def sluice_gate():
    case = gate_depths()
    flow = 2 * case["q"]
    ideal = fluids.flow_meter_discharge(1e4, math.sqrt(4 / math.pi), 1 + 3 * g, 1, rho=1, C=1)
    return case | {"Q": flow, "C_d": flow / ideal, "a": 0.5, "b": 2, "C_c": 0.61}
