"""Jumps, gates, weirs, culverts and the design of canals."""

from functools import partial

from mpmath import asin, atan, cbrt, cos, ellipfun, ellipk, mpf, pi, sin, sqrt, tan

import thalweg as tw
from exact.channels import trapezoid
from exact.sweep import G, Sweep, flow, metres, radians, root


def rise(froude):
    return (sqrt(1 + 8 * froude**2) - 1) / 2


def deflection(beta, froude):
    return beta - atan(tan(beta) / rise(froude * sin(beta)))


def falling_root(function, low, high):
    """By halving, and then by the secant method."""
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return root(function, (low + high) / 2)


def detachment(froude):
    """The wave angle at the greatest deflection."""
    step = mpf(10) ** -45
    return falling_root(
        lambda beta: deflection(beta + step, froude) - deflection(beta - step, froude),
        asin(1 / froude),
        pi / 2,
    )


def _supercritical(chance):
    return 1 + mpf(chance.log(1e-9, 1e3))


def _oblique(branch):
    def draw(chance):
        froude = mpf(float(_supercritical(chance)))
        return {"froude": froude, "delta": deflection(detachment(froude), froude) * chance.share()}

    def ours(froude, delta):
        j = tw.oblique_jump(froude=froude, deflection=radians(delta), branch=branch)
        return j.wave_angle, j.depth_ratio, j.downstream_froude, j.max_deflection

    def exact(_, froude, delta):
        last, end = detachment(froude), asin(1 / froude) if branch == "weak" else pi / 2
        beta = falling_root(lambda x: deflection(x, froude) - delta, last, end)
        r = rise(froude * sin(beta))
        return beta, r, froude * cos(beta) / cos(beta - delta) / sqrt(r), deflection(last, froude)

    return Sweep(f"oblique_jump: {branch}", draw, ours, exact)


def _sloped():
    def jump(froude, theta, **length):
        j = tw.sloped_jump(depth="1 m", froude=froude, angle=radians(theta), **length)
        return j.downstream_depth, j.g_factor, j.length

    def by_ratio(chance):
        ratio = chance.log(0.1, 10)
        theta = atan(1 / mpf(ratio)) * chance.share()
        return {"froude": _supercritical(chance), "theta": theta, "ratio": ratio}

    def exact_by_ratio(_, froude, theta, ratio):
        factor = froude / sqrt(cos(theta) - ratio * sin(theta))
        return rise(factor), factor, ratio * (rise(factor) - 1)

    def by_length(chance):
        theta = pi / 2 * chance.share()
        return {"froude": _supercritical(chance), "theta": theta, "length": chance.log(1e-3, 1e3)}

    def exact_by_length(near, froude, theta, length):
        def balance(r):
            pushed = (1 - r**2) * cos(theta) + length * (1 + r) * sin(theta)
            return pushed - 2 * froude**2 * (1 / r - 1)

        r = root(balance, near[0])
        return r, sqrt(r * (r + 1) / 2), length

    yield Sweep(
        "sloped_jump: by ratio",
        by_ratio,
        lambda ratio, **case: jump(**case, length_ratio=ratio),
        exact_by_ratio,
    )
    yield Sweep(
        "sloped_jump: by length",
        by_length,
        lambda length, **case: jump(**case, length=metres(length)),
        exact_by_length,
    )


def _gate():
    def free(y1, a, cc):
        jet = cc * a
        q = jet * y1 * sqrt(2 * G / (y1 + jet))
        return jet, q, jet * rise(q / sqrt(G * jet**3))

    def draw(chance):
        y1 = mpf(chance.log(0.01, 100))
        case = {"y1": y1, "a": y1 * chance.share(1e-9), "cc": chance.uniform(0.5, 1)}
        limit = free(**case)[2]
        return case | {"yt": chance.choice((limit / 2, limit + (y1 - limit) * chance.share(1e-7)))}

    def ours(y1, a, cc, yt):
        levels = {"opening": metres(a), "upstream_depth": metres(y1), "tailwater": metres(yt)}
        gate = tw.sluice_gate(width="1 m", contraction_coefficient=cc, **levels)
        return gate.discharge, gate.depth_at_gate, gate.max_free_tailwater, gate.force

    def exact(near, y1, a, cc, yt):
        jet, q, limit = free(y1, a, cc)
        surface = jet

        def squared(ys):
            return 2 * G * (y1 - ys) / (1 / jet**2 - 1 / y1**2)

        if yt > limit:
            surface = root(
                lambda ys: (ys**2 - yt**2) / 2 + squared(ys) / G * (1 / jet - 1 / yt), near[1]
            )
            q = sqrt(squared(surface))
        return q, surface, limit, 1000 * (G * (y1**2 - surface**2) / 2 - q**2 * (1 / jet - 1 / y1))

    return Sweep("sluice_gate", draw, ours, exact)


def _weirs():
    def head(chance, name, value):
        return {"h": chance.log(1e-9, 100), name: value}

    def broad(h, height):
        weir = tw.broad_weir(head=metres(h), width="1 m", crest_height=metres(height))
        return weir.discharge, weir.critical_depth

    def exact_broad(near, h, height):
        critical = root(lambda y: h + y**3 / (2 * (h + height) ** 2) - 3 * y / 2, near[1])
        return sqrt(G * critical**3), critical

    yield Sweep(
        "sharp_weir",
        lambda chance: head(chance, "m", chance.log(1e-6, 10)),
        lambda h, m: tw.sharp_weir(head=metres(h), width="2 m", side_slope=m, crest_height="1 m"),
        lambda _, h, m: (mpf("0.611") + 2 * h / 25) * sqrt(2 * G * h**3) * (20 + 8 * m * h) / 15,
    )
    yield Sweep(
        "v_notch_weir",
        lambda chance: head(chance, "angle", pi * chance.share()),
        lambda h, angle: tw.v_notch_weir(
            head=metres(h), angle=radians(angle), discharge_coefficient=0.5
        ),
        lambda _, h, angle: 4 * tan(angle / 2) * sqrt(2 * G * h**5) / 15,
    )
    yield Sweep("broad_weir", lambda c: head(c, "height", c.log(1e-9, 100)), broad, exact_broad)


def _culverts():
    def discharge(head, tail, slope):
        levels = {"headwater": metres(head), "tailwater": metres(tail), "slope": slope}
        box = {"height": "2 m", "length": "30 m", "friction": tw.Manning(1 / 64)}
        return tw.culvert(
            tw.Rectangle("2 m"), discharge_coefficient=0.75, **box, **levels
        ).discharge

    def full(_, head, tail):
        friction = 2 * G * mpf(0.75 / 64) ** 2 * 30 / cbrt(0.5) ** 4
        return 3 * sqrt(2 * G * (head - tail) / (1 + friction))

    def drowned(chance):
        tail = 2 + chance.log(1e-6, 10)
        return {"head": tail + chance.log(1e-9, 100), "tail": tail}

    yield Sweep("culvert: type 4", drowned, partial(discharge, slope=0), full)
    yield Sweep(
        "culvert: type 1",
        lambda chance: {"head": chance.log(1e-3, 2.9)},
        partial(discharge, tail=0, slope=0.1),
        lambda _, head: 2 * sqrt(G * (head * 9 / 17) ** 3),
    )


def _design():
    def carried(y, b, m):
        area, perimeter, _, _ = trapezoid(y, b, m, m)
        return area * cbrt(area / perimeter) ** 2

    def draw(chance):
        y, m = mpf(chance.log(1e-3, 100)), mpf(chance.log(1e-3, 20))
        return {"y": y, "m": m, "q": carried(y, y * chance.log(1e-9, 1e6), m)}

    def best(y, m, q):
        section = tw.best_section(discharge=flow(q), side_slope=m, **canal)
        return section.depth, section.width

    def exact_best(near, y, m, q):
        shape = 2 * (sqrt(1 + m**2) - m)
        depth = root(lambda x: carried(x, shape * x, m) - q, near[0])
        return depth, shape * depth

    canal = {"slope": 1 / 4096, "friction": tw.Manning(1 / 64)}
    yield Sweep(
        "uniform_width",
        draw,
        lambda y, m, q: tw.uniform_width(discharge=flow(q), depth=metres(y), side_slope=m, **canal),
        lambda near, y, m, q: root(lambda b: carried(y, b, m) - q, near[0]),
    )
    yield Sweep("best_section", draw, best, exact_best)


def _cnoidal():
    def draw(chance):
        crest = 1 + chance.log(1e-6, 1)
        third = chance.choice((chance.uniform(0.1, 0.9), 1 - chance.log(1e-9, 0.1)))
        return {"q": sqrt(G * crest * third), "crest": crest, "x": chance.log(1e-3, 30)}

    def ours(q, crest, x):
        levels = {"crest_depth": metres(crest), "trough_depth": "1 m", "distance": metres(x)}
        wave = tw.cnoidal_wave(unit_discharge=flow(q) / metres(1), **levels)
        return wave.depth, wave.wavelength

    def exact(_, q, crest, x):
        span = crest - q**2 / (G * crest)
        k, m = sqrt(3 * G * span) / (2 * q), (crest - 1) / span
        return 1 + (crest - 1) * ellipfun("cn", k * x, m) ** 2, 2 * ellipk(m) / k

    return Sweep("cnoidal_wave", draw, ours, exact)


def sweeps():
    yield from (_oblique("weak"), _oblique("strong"), *_sloped(), _gate())
    yield from (*_weirs(), *_culverts(), *_design(), _cnoidal())
