"""The functions that take a series of measurements."""

from mpmath import findroot, log10, mpf
from pint import Quantity

import thalweg as tw
from exact.sweep import Sweep, metres

ROUGHNESS = (1 / 1024, 1 / 128, 1 / 32, 1 / 8)


def _coefficients():
    def ours(y, left, right):
        ditch = tw.Surveyed("0, 1, 4 m", "1, 0, 1 m")
        speeds = Quantity([left, right], "m/s")
        found = tw.velocity_coefficients(ditch, depth=metres(y), velocities=speeds)
        return found.alpha, found.beta, found.discharge

    def exact(_, y, left, right):
        one, two, three = ((left**n + 3 * right**n) / 4 for n in (1, 2, 3))
        return three / one**3, two / one**2, one * 2 * y**2

    def draw(chance):
        return {"y": chance.share(), "left": chance.log(1e-6, 10), "right": chance.log(1e-6, 10)}

    return Sweep("velocity_coefficients", draw, ours, exact, takes_arrays=False)


def _fit():
    def draw(chance):
        scatter = chance.log(1e-9, 0.1)
        factors = [(2 * log10(12 / r)) ** -2 * chance.gauss(1, scatter) for r in ROUGHNESS]
        return {f"f{i}": f for i, f in enumerate(factors)}

    def ours(**factors):
        law = tw.fit_friction_law(relative_roughness=ROUGHNESS, friction_factor=[*factors.values()])
        return law.k1, law.intercept

    def exact(near, **factors):
        points = [(log10(mpf(r)), f) for r, f in zip(ROUGHNESS, factors.values(), strict=True)]

        def gradient(k, c):
            terms = [(x, ((k * x + c) ** -2 - f) / (k * x + c) ** 3) for x, f in points]
            return sum(x * term for x, term in terms), sum(term for _, term in terms)

        return tuple(findroot(gradient, near))

    return Sweep("fit_friction_law", draw, ours, exact, takes_arrays=False)


def sweeps():
    yield from (_coefficients(), _fit())
