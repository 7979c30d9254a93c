"""Values for heat and diffusion, from balances, `fluids` and published figures."""

import math

import fluids
import sympy as sp
from fluids.constants import c, g, h, k
from in_sympy import t, vector, x, z
from scipy.integrate import quad
from witnesses.continuity import AXES
from witnesses.transport import advection_diffusion, diffusion_equation


def _decaying():
    """A mode that decays with a diffusivity of 2, and the flux that its loss of content needs."""
    mode = sp.exp(-2 * t) * sp.cos(x)
    return mode, -sp.integrate(mode.diff(t), x)


def fourier_law():
    mode, flux = _decaying()
    yield AXES | {"T": mode, "q": 5 * flux, r"\mathbf{q}": vector(5 * flux, 0, 0), "k": 10}
    # A metre of glass with k = 1 passes one watt through each square metre for each kelvin.
    yield {"q": 3000, "k": 1, "T_1": 293, "T_2": 278, "Delta T": 15, "L": 0.005}


def thermal_diffusivity():
    return {
        "alpha": fluids.thermal_diffusivity(k=0.6, rho=998, Cp=4180),
        "k": 0.6,
        "rho": 998,
        "c_p": 4180,
    }


def heat_conduction():
    for case in (diffusion_equation(), advection_diffusion()):
        yield case | {
            "T": case["phi"],
            "rho": 2,
            "c_p": 5,
            "k": 10 * case["D"],
            "S": 10 * case["S"],
        }


def sensible_heat():
    """A kilocalorie, 4184 J, warms a kilogram of water by one kelvin."""
    return {"Q": 6 * 4184, r"\dot{Q}": 4184, "m": 2, r"\dot{m}": 1 / 3, "c_p": 4184, "Delta T": 3}


def newton_cooling():
    """A body of 900 J/K and half a square metre, which cools with a time constant of 60 s."""
    T = 290 + 40 * sp.exp(-t / 60)
    return {"T_s": T, "T_infty": 290, "t": t, "K": 1 / 60, "q": -900 * T.diff(t) / 0.5, "h": 30}


def stefan_boltzmann():
    """Planck's spectrum, summed."""

    def emitted(T):
        total = quad(lambda s: s**3 / math.expm1(s), 0, 60)[0]
        return 0.8 * 2 * math.pi * h / c**2 * (k * T / h) ** 4 * total

    case = {"T": 400, "T_infty": 290, "epsilon": 0.8, "sigma": 5.670374e-8, "tolerance": 1e-5}
    return [case | {"q": emitted(400)}, case | {"q": emitted(400) - emitted(290)}]


def fick_law():
    mode, flux = _decaying()
    return AXES | {"C": mode, "J": flux, r"\mathbf{J}": vector(flux, 0, 0), "D": 2}


def dry_adiabatic_lapse_rate():
    """A parcel that rises a little through air at rest, without gaining heat."""
    air = fluids.ATMOSPHERE_1976(0)
    cooling = air.T - fluids.isentropic_T_rise_compression(air.T, air.P, air.P - air.rho * g, 1.4)
    return {
        "Gamma": cooling,
        "T": air.T - cooling * z,
        "z": z,
        "g": g,
        "c_p": 1004.7,
        "tolerance": 1e-4,
    }


def lapse_rate():
    """The standard atmosphere cools by 6.5 K in a kilometre."""
    low, high = (fluids.ATMOSPHERE_1976(height).T for height in (0, 100))
    return {
        "Gamma": 0.0065,
        "T": low + (high - low) * z / 100,
        "T_0": low,
        "z": z,
        "tolerance": 1e-4,
    }


def potential_temperature():
    theta = fluids.isentropic_T_rise_compression(250, 5e4, 1e5, 1.4)
    return {"theta": theta, "T": 250, "p": 5e4, "p_0": 1e5, "R": 287, "c_p": 1004.5}


def clausius_clapeyron():
    """The pressure at which an ideal vapour and a dense liquid have the same Gibbs energy."""
    p = sp.Symbol("p", positive=True)
    gap = 5 - 2 * x + 3 * x * sp.log(p)  # the vapour's less the liquid's, at the temperature x
    boiling = sp.exp(sp.solve(gap, sp.log(p))[0])
    volume, latent = gap.diff(p).subs(p, boiling), (-x * gap.diff(x)).subs(p, boiling)
    case = {"T": x, "p": boiling, "L": latent, "R": 3, "v_1": 0, "v_2": volume, "Delta v": volume}
    return case | {"T_1": 2, "T_2": 3, "p_1": boiling.subs(x, 2), "p_2": boiling.subs(x, 3)}
