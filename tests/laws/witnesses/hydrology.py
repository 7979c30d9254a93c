"""Values for hydrology, from balances, distributions and published examples."""

import sympy as sp
from in_sympy import t
from scipy import stats
from scipy.constants import acre, foot, hectare, hour, inch
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq, fsolve


def water_balance():
    store = 40 + sp.integrate(9 - 2 * t - 3, t)
    return {"Delta S": store.subs(t, 1) - 40} | {
        "P": 9,
        "ET": 1,
        "R": 2,
        "G": 1,
        "S": store,
        "p": 9,
        "e": 2 * t,
        "q": 3,
        "t": t,
    }


def rational_method():
    """Two fifths of a steady rain run off."""
    rate, area, mm = 1e-5, 3e5, 1e-3 / hour

    def in_units(flow, rain, land):
        return {
            "Q": 0.4 * rate * area / flow,
            "C": 0.4,
            "i": rate / rain,
            "A": area / land,
            "tolerance": 1e-3,
        }

    yield in_units(1, 1, 1) | {"k": 1}
    yield from (in_units(1, mm, 1e6) | {"k": k, "m": 3.6} for k in (0.278, 0.2778))
    yield from (in_units(1, mm, hectare) | {"k": k, "m": 360} for k in (0.00278, 0.002778))
    yield in_units(1e-3, mm, hectare) | {"k": 2.78}
    yield in_units(foot**3, inch / hour, acre) | {"k": 1.008}


def curve_number_runoff():
    """The share of the retention that is used equals the share of the rain that runs off."""
    for first in (0.5, 0.125):
        runoff = brentq(lambda q, rain=5 - first: (rain - q) / 2.5 - q / rain, 0, 5)
        yield {"Q": runoff, "P": 5, "I_a": first, "S": 2.5}


def initial_abstraction():
    """TR-55 gives 0.5 in for a curve number of 80."""
    return {"I_a": 0.5, "S": 2.5}


def curve_number_retention():
    """A curve number of 80 retains 2.5 in, or 63.5 mm."""
    return ({"S": held, "u": u, "CN": 80} for u, held in ((1, 2.5), (25.4, 63.5), (2.54, 6.35)))


def kirpich():
    """Subramanya's example: 950 m at a slope of 0.006 takes 27.4 minutes."""

    def in_units(length, fall, time):
        return {
            "t_c": 27.4 * 60 / time,
            "L": 950 / length,
            "H": 5.7 / fall,
            "S": 0.006,
            "tolerance": 6e-3,
        }

    published = {
        (1, 1, 60): (0.0195, 0.01947),
        (foot, foot, 60): (0.0078,),
        (1, 1, hour): (0.000325,),
        (foot, foot, hour): (0.00013,),
        (1e3, 1e3, hour): (0.0663, 0.0662, 0.066, 0.06628),
        (1e3, 1e3, 60): (3.97, 3.98, 3.989),
        (1e3, 1, hour): (0.947, 0.95),
        (1e3, 1, 60): (57,),
    }
    for units, constants in published.items():
        yield from (in_units(*units) | {"k": k} for k in constants)
    yield in_units(1e3, 1, hour) | {"k": 0.39, "S": 0.6}  # the slope in per cent
    yield from (in_units(1e3, 1, hour) | {"c": c} for c in (0.87, 0.871))
    yield in_units(5280 * foot, foot, hour) | {"c": 11.9}


def horton_infiltration():
    """The excess over the final rate decays in proportion to itself."""
    rate, total = solve_ivp(
        lambda _, s: [-2 * (s[0] - 1), s[0]], (0, 0.7), [8, 0], rtol=1e-9, atol=1e-9
    ).y[:, -1]
    return {"f": rate, "F": total, "f_c": 1, "f_0": 8, "k": 2, "t": 0.7, "tolerance": 1e-6}


def green_ampt():
    """Darcy's law down to a sharp front, 12 cm deep."""

    def flux(front):
        return 0.65 * (0 - (-16.7 - front)) / front

    time = quad(lambda front: 0.34 / flux(front), 0, 12)[0]
    return {"Delta theta": 0.34} | {
        "f": flux(12),
        "F": 12 * 0.34,
        "K": 0.65,
        "psi": 16.7,
        "t": time,
    }


def green_ampt_cumulative():
    return green_ampt()


def philip_infiltration():
    """Chow, Maidment and Mays's example: 3.74 cm in half an hour."""
    total = 5 * sp.sqrt(t) + 0.4 * t
    yield {"F": 3.74, "S": 5, "K": 0.4, "t": 0.5, "tolerance": 2e-3}
    yield {"f": total.diff(t), "S": 5, "K": 0.4, "t": t}


def return_period():
    return {"T": stats.geom.mean(0.02), "p": 0.02}


def hydrologic_risk():
    return {"R": stats.binom.sf(0, 30, 0.01), "T": 100, "n": 30}


def weibull_plotting_position():
    """The mean of the third of 20 ordered uniform values."""
    return {"p": stats.beta.mean(3, 18), "m": 3, "n": 20}


def gumbel_distribution():
    return {"F": stats.gumbel_r.cdf(9, 5, 2), "x": 9, "u": 5, "alpha": 2, "a": 0.5, "y": 2}


def gumbel_variate():
    flood = stats.gumbel_r.isf(0.02, 5, 2)
    factor = (flood - stats.gumbel_r.mean(5, 2)) / stats.gumbel_r.std(5, 2)
    return {
        "y": stats.gumbel_r.isf(0.02),
        "K": factor,
        "x": flood,
        "u": 5,
        "alpha": 2,
        "T": 50,
        "tolerance": 1e-4,
    }


def saturation_vapour_pressure():
    """The steam tables give 2339 Pa at 20 °C."""
    published = {
        1: (610.8, 611, 611.2, 610.94, 610.78),
        100: (6.108, 6.11, 6.112, 6.1094, 6.1078),
        1000: (0.6108, 0.611, 0.6112, 0.61094, 0.61078),
    }
    for unit, constants in published.items():
        for a in constants:
            yield {
                "e_s": 2339 / unit,
                "a": a,
                "T": 20,
                "c": 237.3,
                "c_B": 243.5,
                "c_A": 243.04,
                "c_W": 243.12,
                "tolerance": 4e-3,
            }


def vapour_pressure_slope():
    """The steam tables give 2198 Pa at 19 °C and 2488 Pa at 21 °C."""
    return {
        "Delta": (2488 - 2198) / 2,
        "b": 4098,
        "c": 237.3,
        "e_s": 2339,
        "T": 20,
        "tolerance": 5e-3,
    }


def _surface(resistance, deficit=900):
    """The warming at which sensible and latent heat use up the available energy."""
    slope, gamma, heat, air = 145, 66, 1.2 * 1005, 50

    def fluxes(warming):
        return heat * warming / air, heat / gamma * (deficit + slope * warming) / (air + resistance)

    (warming,) = fsolve(lambda w: sum(fluxes(w)) - 360, 1)
    sensible, latent = fluxes(warming)
    return {"lambda": 2.45e6} | {
        "E": latent / 2.45e6,
        "H": sensible,
        "s": slope,
        "gamma": gamma,
        "R_n": 400,
        "G": 40,
        "rho": 1.2,
        "c_p": 1005,
        "e_s": 2339,
        "e_a": 2339 - deficit,
        "r_a": air,
        "r_s": resistance,
        "T_1": 20,
        "T_2": 20 + warming,
        "e_1": 2339 - deficit,
        "e_2": 2339 + slope * warming,
    }


def penman():
    return _surface(0) | {"E_r": 360 / 2.45e6, "E_a": 1.2 * 1005 / 66 * 900 / 50 / 2.45e6}


def penman_monteith():
    return _surface(70)


def reference_evapotranspiration():
    """FAO Irrigation and Drainage Paper 56, for Brussels on 6 July."""
    return {
        "ET_0": 3.88,
        "s": 0.122,
        "R_n": 13.28,
        "G": 0,
        "gamma": 0.0666,
        "T": 16.9,
        "u_2": 2.078,
        "e_s": 1.997,
        "e_a": 1.409,
        "tolerance": 5e-3,
    }


def hargreaves():
    """FAO Irrigation and Drainage Paper 56, for Lyon in July."""
    return {
        "ET_0": 5.0,
        "R_a": 40.55 / 2.45,
        "T": 20.7,
        "T_max": 26.6,
        "T_min": 14.8,
        "tolerance": 0.01,
    }


def priestley_taylor():
    """It is 26% more than a wet surface gives to saturated air."""
    case = _surface(0, deficit=0)
    return case | {"E": 1.26 * case["E"], "alpha": 1.26}


def bowen_ratio():
    case = _surface(0)
    return case | {"beta": case["H"] / (360 - case["H"])}


def frequency_factor():
    flood, reduced = stats.gumbel_r(5, 2), stats.gumbel_r()
    case = {"x_T": flood.isf(0.02), "mu": flood.mean(), "sigma": flood.std(), "K": 2.5923}
    standard = {"y": reduced.isf(0.02), "y_n": reduced.mean(), "sigma_n": reduced.std()}
    return case | standard | {"tolerance": 1e-4}
