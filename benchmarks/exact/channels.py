"""Every function of a section, in every section."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from mpmath import acos, asinh, atan, cbrt, cos, log10, mpf, sin, sqrt

import thalweg as tw
from exact.sweep import G, Sweep, flow, metres, radians, root


def trapezoid(y, b, m, right):
    """Area, perimeter, top width, and the area's moment about the surface."""
    spread = m + right
    sides = y * (sqrt(1 + m**2) + sqrt(1 + right**2))
    return (b + spread * y / 2) * y, b + sides, b + spread * y, (b / 2 + spread * y / 6) * y**2


def segment(y, radius):
    half = acos(1 - y / radius)
    area, top = radius**2 * (half - sin(half) * cos(half)), 2 * radius * sin(half)
    return area, 2 * radius * half, top, top**3 / 12 - area * (radius - y)


def parabola(y, size):
    """One metre deep where it is ``size`` wide."""
    top = size * sqrt(y)
    x = 4 * y / top
    return 2 * top * y / 3, top * (sqrt(1 + x**2) + asinh(x) / x) / 2, top, 4 * top * y**2 / 15


def rounded(y, radius, m, flat):
    """An arc, split by a flat bed, and then tangents of side slope ``m``."""
    join = min(y, radius * (1 - sin(atan(m))))
    area, perimeter, top, moment = segment(join, radius)
    area, top, moment = area + flat * join, top + flat, moment + flat * join**2 / 2
    more, around, width, above = trapezoid(y - join, top, m, m)
    return area + more, perimeter + flat + around - top, width, moment + area * (y - join) + above


@dataclass
class Channel:
    """A family of sections with one size ``s``."""

    ours: Callable
    exact: Callable
    is_closed: bool = False

    def depth(self, chance, s, highest=1):
        return s * highest * chance.share() if self.is_closed else s * chance.log(1e-9, 1e4)

    def froude(self, y, s, q):
        area, _, top, _ = self.exact(y, s)
        return q * sqrt(top / (G * area**3))

    def energy(self, y, s, q):
        return y + q**2 / (2 * G * self.exact(y, s)[0] ** 2)

    def force(self, y, s, q):
        area, _, _, moment = self.exact(y, s)
        return moment + q**2 / (G * area)

    def conveyance(self, y, s):
        area, perimeter, _, _ = self.exact(y, s)
        return area * cbrt(area / perimeter) ** 2

    def other_depth(self, curve, near, y, s, q):
        here = curve(y, s, q)
        return root(lambda x: (curve(x, s, q) - here) / (x - y), near)


CHANNELS = {
    "rectangle": Channel(lambda s: tw.Rectangle(metres(s)), lambda y, s: trapezoid(y, s, 0, 0)),
    "trapezoid": Channel(
        lambda s: tw.Trapezoid(metres(s), 2, 0.5), lambda y, s: trapezoid(y, s, 2, mpf(0.5))
    ),
    "triangle": Channel(tw.Triangle, lambda y, s: trapezoid(y, 0, s, s)),
    "circle": Channel(lambda s: tw.Circle(metres(s)), lambda y, s: segment(y, s / 2), True),
    "parabola": Channel(lambda s: tw.Parabola(metres(s), "1 m"), parabola),
    "rounded rectangle": Channel(
        lambda s: tw.RoundedRectangle("3 m", metres(s)), lambda y, s: rounded(y, s, 0, 3)
    ),
    "rounded triangle": Channel(
        lambda s: tw.RoundedTriangle(1.5, metres(s)), lambda y, s: rounded(y, s, mpf(1.5), 0)
    ),
    "survey": Channel(
        lambda s: tw.Surveyed(metres([-2e12, 0, 6, 6 + 5e11]), metres([1e12, 0, 0, 1e12])),
        lambda y, s: trapezoid(y, 6, 2, mpf(0.5)),
    ),
}


def _still(c, chance, highest=1):
    s = mpf(chance.log(0.01, 100))
    return {"s": s, "y": mpf(float(c.depth(chance, s, highest)))}


def _moving(c, chance):
    case = _still(c, chance)
    return case | {"q": chance.log(1e-4, 1e3) / c.froude(**case, q=1)}


def _with_two_depths(c, chance):
    """In a pipe, both stay below the crown."""
    case = _still(c, chance, 0.3)
    froude = chance.choice((chance.near_one(), chance.log(1e-4, 1.5 if c.is_closed else 1e3)))
    return case | {"q": froude / c.froude(**case, q=1)}


def _manning(c, chance, highest=1):
    return _still(c, chance, highest) | {"S": chance.log(1e-8, 0.3), "n": chance.log(0.005, 0.2)}


def _geometry(c):
    def ours(s, y):
        g = tw.geometry(c.ours(s), depth=metres(y))
        means = g.hydraulic_radius, g.hydraulic_depth, g.section_factor, g.centroid_depth
        return g.area, g.wetted_perimeter, g.top_width, *means

    def exact(_, s, y):
        a, p, t, moment = c.exact(y, s)
        return a, p, t, a / p, a / t, a * sqrt(a / t), moment / a

    yield Sweep("geometry", partial(_still, c), ours, exact)


def _call(function, c):
    return lambda s, y, q: function(c.ours(s), discharge=flow(q), depth=metres(y))


def _energy_and_force(c):
    for function, curve in (
        (tw.froude_number, c.froude),
        (tw.specific_energy, c.energy),
        (tw.specific_force, c.force),
    ):
        exact = partial(lambda curve, _, **case: curve(**case), curve)
        yield Sweep(function.__name__, partial(_moving, c), _call(function, c), exact)
    for function, curve in ((tw.alternate_depth, c.energy), (tw.conjugate_depth, c.force)):
        exact = partial(lambda curve, near, **case: c.other_depth(curve, near[0], **case), curve)
        yield Sweep(function.__name__, partial(_with_two_depths, c), _call(function, c), exact)
    yield Sweep(
        "flow_regime",
        partial(_moving, c),
        lambda **case: _call(tw.flow_regime, c)(**case).reynolds,
        lambda _, s, y, q: q / c.exact(y, s)[1] * 10**6,
    )


def _jump(c):
    def ours(**case):
        jump = _call(tw.hydraulic_jump, c)(**case)
        return jump.upstream_depth, jump.downstream_depth, jump.energy_loss, jump.upstream_froude

    def exact(near, s, y, q):
        other = c.other_depth(c.force, near[c.froude(y, s, q) > 1], y, s, q)
        low, high = sorted((y, other))
        return low, high, c.energy(low, s, q) - c.energy(high, s, q), c.froude(low, s, q)

    yield Sweep("hydraulic_jump", partial(_with_two_depths, c), ours, exact)


def _critical(c):
    def draw(chance):
        case = _still(c, chance)
        tilt = {"alpha": chance.uniform(1, 2), "theta": chance.uniform(0, 1.5)}
        q = sqrt(cos(tilt["theta"]) / tilt["alpha"]) / c.froude(**case, q=1)
        return {"s": case["s"], "q": q, **tilt}

    def ours(s, q, alpha, theta):
        return tw.critical_depth(c.ours(s), discharge=flow(q), alpha=alpha, angle=radians(theta))

    def exact(near, s, q, alpha, theta):
        return root(lambda y: cos(theta) / c.froude(y, s, q) ** 2 - alpha, near[0])

    yield Sweep("critical_depth", draw, ours, exact)

    def plain(chance):
        case = _still(c, chance, 0.999)
        return {"s": case["s"], "q": 1 / c.froude(**case, q=1)}

    def slope(s, q):
        found = tw.critical_slope(c.ours(s), discharge=flow(q), friction=tw.Manning(0.25))
        return found, ours(s, q, 1, 0)

    def exact_slope(near, s, q):
        y = exact(near[1:], s, q, 1, 0)
        return (q / 4 / c.conveyance(y, s)) ** 2, y

    yield Sweep("critical_slope", plain, slope, exact_slope)


def _transition(c):
    def draw(chance):
        case = _with_two_depths(c, chance)
        return case | {"dz": case["y"] * chance.log(1e-9, 0.3)}

    def ours(s, y, q, dz):
        t = tw.transition(c.ours(s), discharge=flow(q), depth=metres(y), step=metres(dz))
        return t.upstream_depth, t.downstream_depth, t.critical_depth, t.max_step

    def exact(near, s, y, q, dz):
        critical = root(lambda x: c.froude(x, s, q) - 1, near[2])
        given, least = c.energy(y, s, q), c.energy(critical, s, q)
        if given - dz < least:
            backed = root(lambda x: c.energy(x, s, q) - least - dz, near[0])
            return backed, critical, critical, given - least
        return y, root(lambda x: c.energy(x, s, q) + dz - given, near[1]), critical, given - least

    yield Sweep("transition", draw, ours, exact)


def _uniform(c):
    def carried(_, s, y, S, n):
        return c.conveyance(y, s) * sqrt(S) / n

    def discharge(s, y, S, n):
        return tw.uniform_discharge(c.ours(s), depth=metres(y), slope=S, friction=tw.Manning(n))

    def flowing(chance):
        """A pipe carries most at 0.938181216… of its diameter."""
        case = _manning(c, chance, 0.93818)
        return {**{k: case[k] for k in "sSn"}, "q": carried(None, **case)}

    def depth(s, q, S, n):
        return tw.normal_depth(c.ours(s), discharge=flow(q), slope=S, friction=tw.Manning(n))

    yield Sweep("uniform_discharge", partial(_manning, c), discharge, carried)
    yield Sweep(
        "normal_depth",
        flowing,
        depth,
        lambda near, s, q, S, n: root(lambda y: carried(None, s, y, S, n) - q, near[0]),
    )
    yield Sweep(
        "uniform_slope",
        partial(_moving, c),
        _call(partial(tw.uniform_slope, friction=tw.Manning(0.25)), c),
        lambda _, s, y, q: (q / 4 / c.conveyance(y, s)) ** 2,
    )


def _colebrook_depth(c):
    def carried(y, s, S, ks):
        area, perimeter, _, _ = c.exact(y, s)
        d = 4 * area / perimeter
        scale = sqrt(2 * G * d * S)
        return -2 * area * scale * log10(ks / (mpf("3.7") * d) + mpf("2.51e-6") / (d * scale))

    def draw(chance):
        s = mpf(chance.log(0.3, 30))
        case = {"s": s, "S": chance.log(1e-5, 0.1), "ks": chance.log(1e-7, 1e-2)}
        return case | {"q": carried(s * chance.uniform(0.1, 0.8), **case)}

    def ours(s, S, ks, q):
        wall = tw.Darcy(metres(ks), "colebrook")
        return tw.normal_depth(c.ours(s), discharge=flow(q), slope=S, friction=wall)

    def exact(near, q, **case):
        return root(lambda y: carried(y, **case) - q, near[0])

    yield Sweep("normal_depth", draw, ours, exact)


def sweeps():
    families = _geometry, _energy_and_force, _jump, _critical, _transition, _uniform
    for name, channel in CHANNELS.items():
        for family in (*families, _colebrook_depth):
            for sweep in family(channel):
                sweep.name = f"{sweep.name}: {name}"
                yield sweep
