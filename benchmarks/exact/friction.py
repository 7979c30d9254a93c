"""One law of friction of each form."""

from mpmath import exp, log, log10, mp, mpf, sqrt
from pint import Quantity

import thalweg as tw
from exact.sweep import DIGITS, Sweep, metres, root

with mp.workdps(DIGITS):
    KAPPA, B = mpf("0.4"), mpf("8.5")
    PSI = exp(-KAPPA * B)


def wide(ks):
    """The mean of ln(z/z₀) from z₀ = ψ ks to a surface one metre up."""
    low = PSI * ks
    return (-log(low) - 1 + low) / (1 - low) / KAPPA


def pipe(ks):
    """The same over the rings of a pipe whose hydraulic radius is one metre."""
    low = PSI * ks / 2
    return (-log(low) - mpf(1.5) + 2 * low - low**2 / 2) / (1 - low) ** 2 / KAPPA


def _rough(law, mean, limit):
    """``mean`` is the velocity over the shear velocity, which falls to zero at the limit."""
    return Sweep(
        f"friction_factor: {law}",
        lambda chance: {"ks": limit() * chance.share()},
        lambda ks: tw.friction_factor(law, roughness=metres(ks), hydraulic_radius="1 m"),
        lambda _, ks: 8 / mean(ks) ** 2,
    )


def _viscous(law, inverse_root, is_rough=True):
    """``inverse_root`` is 1/√f, from ks/D, the Reynolds number and 1/√f itself."""

    def ours(share, reynolds):
        return tw.friction_factor(
            law,
            **({"roughness": metres(share)} if is_rough else {}),
            hydraulic_radius=metres(0.25),
            velocity=Quantity(reynolds, "m/s"),
            viscosity=Quantity(1.0, "m^2/s"),
        )

    def exact(near, share, reynolds):
        return root(lambda x: inverse_root(share, reynolds, x) - x, near[0] ** -0.5) ** -2

    return Sweep(
        f"friction_factor: {law}",
        lambda chance: {"share": chance.log(1e-12, 1), "reynolds": chance.log(100, 1e12)},
        ours,
        exact,
    )


def sweeps():
    yield _rough("keulegan-psi", wide, lambda: 1 / PSI)
    yield _rough("pipe-psi", pipe, lambda: 2 / PSI)
    yield _rough("keulegan", lambda ks: B - (log(ks) + 1) / KAPPA, lambda: exp(-1) / PSI)
    yield _rough("pipe", lambda ks: B + (log(2 / ks) - 1.5) / KAPPA, lambda: 2 * exp(-1.5) / PSI)
    yield _rough("henderson", lambda ks: sqrt(32) * log10(12 / ks), lambda: 12)
    yield _viscous("colebrook", lambda e, re, x: -2 * log10(e / mpf("3.7") + mpf("2.51") * x / re))
    yield _viscous(
        "haaland",
        lambda e, re, _: -mpf("1.8") * log10((e / mpf("3.7")) ** mpf("1.11") + mpf("6.9") / re),
    )
    yield _viscous("prandtl", lambda _, re, x: 2 * log10(re / x) - mpf("0.8"), False)
    yield _viscous("blasius", lambda _, re, x: re**0.125 / sqrt(mpf("0.3164")), False)
