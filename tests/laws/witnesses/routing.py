"""Values for flood routing, from the balance of a reach."""

import numpy as np
import sympy as sp
from in_sympy import t
from scipy.optimize import brentq

K, X, STEP = 2.3, 0.15, 1.0


def _stored(inflow, outflow):
    """A prism and a wedge."""
    return K * outflow + K * X * (inflow - outflow)


def _routed(new, old, outflow):
    def unbalanced(end):
        gained = STEP * (np.mean([old, new]) - np.mean([outflow, end]))
        return _stored(new, end) - _stored(old, outflow) - gained

    return brentq(unbalanced, -999, 999)


def _step():
    """Each coefficient is the response to a unit of its own flow."""
    end = _routed(137, 93, 85)
    weights = [_routed(*unit) for unit in np.eye(3)]
    before = {"I": 93, "O": 85, "S": _stored(93, 85)}
    after = {"I": 137, "O": end, "S": _stored(137, end)}
    levels = {"": before, "_1": before, "_j": before, "_2": after, "_j+1": after}
    flows = {name + at: value for at, level in levels.items() for name, value in level.items()}
    named = dict(zip(("C_0", "C_1", "C_2", "C_a", "C_b", "C_3"), weights * 2, strict=True))
    return flows | named | {"K": K, "X": X, "Delta t": STEP}


def storage_equation():
    volume = 50 + sp.integrate(7 - 3, t)
    return {"Delta S": volume.subs(t, 2) - 50, "Delta t": 2} | {
        "S": volume,
        "h": volume / 20,
        "A": 20,
        "I": 7,
        "O": 3,
        "t": t,
    }


def level_pool_routing():
    return _step()


def linear_reservoir():
    """An empty reservoir that fills under a steady inflow."""
    outflow = 7 * (1 - sp.exp(-t / 2))
    return {
        "S": sp.integrate(7 - outflow, (t, 0, t)),
        "O": outflow,
        "I": 7,
        "K": 2,
        "a": 0.5,
        "t": t,
    }


def baseflow_recession():
    """A linear reservoir that is emptied in small steps."""
    steps = 10**7
    return {
        "Q": 7 * (1 - 3 / steps / 2) ** steps,
        "Q_0": 7,
        "t": 4,
        "t_0": 1,
        "K": 2,
        "a": 0.5,
        "tolerance": 1e-6,
    }


def muskingum_storage():
    return _step()


def muskingum_routing():
    return _step()


def muskingum_new_inflow():
    return _step()


def muskingum_old_inflow():
    return _step()


def muskingum_old_outflow():
    return _step()


def muskingum_coefficient_sum():
    case = _step()
    yield case
    yield {"C_1": case["C_0"], "C_2": case["C_1"], "C_3": case["C_2"]}


def flood_wave_diffusivity():
    """The change of the unit discharge with the slope of the surface, under Chézy's friction."""
    unit_discharge = 3 * sp.sqrt(1 + t / 0.001)
    return {"D": unit_discharge.diff(t).subs(t, 0), "Q": 120, "B": 40, "S_0": 0.001}


def muskingum_cunge():
    """The weight at which a reach spreads a pulse as much as diffusion does."""
    case, speed, length = flood_wave_diffusivity(), 2, 4000
    lag, weight = length / speed, sp.Symbol("X")
    response = (1 - lag * weight * t) / (1 + lag * (1 - weight) * t)
    variance = sp.log(response).diff(t, 2).subs(t, 0)
    (found,) = sp.solve(variance - 2 * case["D"] * length / speed**3, weight)
    return case | {
        "X": found,
        "K": -response.diff(t).subs({t: 0, weight: found}),
        "c": speed,
        "Delta x": length,
    }
