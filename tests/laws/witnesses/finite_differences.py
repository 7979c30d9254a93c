"""Values for finite differences: smooth functions and exact solutions, sampled on a fine grid."""

import sympy as sp
from in_sympy import POINT, t, x

_HERE = {name: sp.Rational(str(POINT[name])) for name in (x, t)}


def _sampled(u, dx, dt, tolerance):
    """Each value is taken from that at the centre, so that the tolerance is a share of the change."""
    case = {"u": u, "x": x, "t": t, "Delta x": dx, "Delta t": dt, "tolerance": tolerance}
    for i in range(-2, 3):
        for n in range(-1, 2):
            value = u.subs({x: _HERE[x] + i * dx, t: _HERE[t] + n * dt}) - u.subs(_HERE)
            place, level = f"i{i:+}" if i else "i", f"n{n:+}" if n else "n"
            case[f"u^{level}_{place}"] = value
            if not n:
                case[f"u_{place}"] = value
    return case


STEP = sp.Rational(1, 10**5)
SMOOTH = x**5 * t**3 + x


def forward_difference():
    return _sampled(SMOOTH, STEP, STEP, 1e-4)


def backward_difference():
    return _sampled(SMOOTH, STEP, STEP, 1e-4)


def central_difference():
    return _sampled(SMOOTH, STEP, STEP, 1e-8)


def second_difference():
    return _sampled(SMOOTH, STEP, STEP, 1e-3)


def euler_method():
    """A step along y = tan t, whose slope is 1 + y**2, measured from its start."""
    rise = sp.tan(1 + STEP) - sp.tan(1)
    case = {"y_n": 2 * STEP, "y_n+1": 2 * STEP + rise, "u^n": 2 * STEP, "u^n+1": 2 * STEP + rise}
    return case | {"h": STEP, "f": 1 + sp.tan(1) ** 2, "tolerance": 1e-4}


def upwind_scheme():
    return _sampled((x - 2 * t) ** 3, STEP, STEP / 3, 1e-4) | {"c": 2}


def ftcs_advection():
    return upwind_scheme()


def ftcs_diffusion():
    """A heat polynomial."""
    return _sampled(x**4 + 24 * x**2 * t + 48 * t**2, STEP, STEP**2 / 5, 1e-6) | {"D": 2}


def taylor_step():
    """A series that stops is exact for a polynomial of its degree."""
    return [_sampled((x + 1) ** degree, sp.Rational(1, 3), 1, 1e-9) for degree in (1, 2, 3)]
