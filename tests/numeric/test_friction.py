"""Friction laws and models. The thesis is Ocón Gutiérrez (2005)."""

import math

import mpmath
import pytest
from pint import Quantity
from pytest import approx

import thalweg as tw
from numeric.darcy import LAWS, law_named

G = {"gravity": "9.81 m/s^2"}


def factor(law, reynolds=1e5, relative=None):
    """In a pipe of 1 m, or a channel with the same hydraulic radius."""
    rough = {} if relative is None else {"roughness": Quantity(relative, "m")}
    flow = {"velocity": Quantity(reynolds * 1e-6, "m/s"), "viscosity": "1 cSt"}
    return tw.friction_factor(law, hydraulic_radius="0.25 m", **rough, **flow)


def test_published_factors():
    assert factor("colebrook", 1e7, 1e-4) == approx(0.0121661, abs=5e-8)
    assert factor("haaland", 4 * 93000, 0) == approx(0.013785474386153681)
    assert factor("blasius", 1e4) == approx(0.03164)
    assert (factor("laminar-pipe", 1000), factor("laminar-wide", 1000)) == approx((0.064, 0.096))
    assert factor("nikuradse", 1e7, 0.01) ** -0.5 == approx(2 * math.log10(371))
    assert factor("henderson", 1e7, 0.003) ** -0.5 == approx(6)


@pytest.mark.parametrize(
    ("law", "rank", "terms"),
    [
        ("smooth-pipe", 1, [-0.912934915631376]),
        ("smooth-wide", 4, [0.141668162278058]),
        ("smooth-pipe-sublayer", 1, [-0.912934915631376, -154.398520652, 4025.55305292]),
        ("smooth-wide-sublayer", 4, [0.141668162278058, -38.599630163]),
    ],
)
def test_the_smooth_integrals_match_the_thesis(law, rank, terms):
    root = factor(law, 2e4) ** -0.5
    product = 2e4 / rank / root
    expected = 2.03521691689393 * math.log10(product) + sum(
        c / product**n for n, c in enumerate(terms)
    )
    assert root == approx(expected, rel=1e-7)  # the reference rounds the sublayer's edge


def test_wall_constants():
    assert tw.relation("viscous-sublayer").solve("sublayer_edge") == approx(11.6350566680618)
    assert tw.relation("wall-transition").solve("B", roughness_reynolds=70) == approx(
        8.75, abs=0.02
    )
    speed = (
        5.16 * math.sqrt(9.81 * 0.5e-3) * math.log10(4.51 * 0.5 * math.sqrt(9.81 * 0.5e-3) / 1e-6)
    )
    model = {"slope": 0.001, "friction": tw.Darcy(law="costa-cabral"), **G}
    assert tw.uniform_discharge(tw.Wide(), depth="0.5 m", **model).m == approx(0.5 * speed)


@pytest.mark.parametrize(
    ("law", "crossings"),
    [
        ("zegzhda", [1.42184e-07, 0.2215329]),
        ("thijsse", [0.7458039]),
        ("sayre-albertson", [0.0951002]),
        ("reinius", [0.0177919, 0.3982569]),
        ("graf", [0.00150287, 0.9369789]),
    ],
)
@pytest.mark.filterwarnings("ignore::thalweg.RangeWarning")
def test_historical_laws_cross_the_integral_where_the_reference_says(law, crossings):
    wall = {"roughness": Quantity(crossings, "m"), "hydraulic_radius": "1 m"}
    assert tw.friction_factor(law, **wall) == approx(
        tw.friction_factor("keulegan-psi", **wall), rel=1e-7
    )


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.filterwarnings("ignore::thalweg.RangeWarning")
def test_every_law_gives_one_flow_from_the_slope_and_from_the_velocity(law):
    rough = {"roughness": "4 mm"} if law_named(law).is_rough else {}
    run = {"slope": 0.002, "friction": tw.Darcy(law=law, **rough)}
    q = tw.uniform_discharge(tw.Wide(), depth="0.5 m", **run)
    f = tw.friction_factor(
        law,
        hydraulic_radius="0.5 m",
        velocity=q / Quantity(0.5, "m"),
        viscosity="1e-6 m2/s",
        **rough,
    )
    assert f == approx(8 * 9.80665 * 0.5 * 0.002 / (2 * q.m) ** 2, rel=1e-11)
    assert tw.normal_depth(tw.Wide(), discharge=q, **run).m == approx(0.5, rel=1e-11)


def test_table_13_of_the_thesis():
    canal, flow = tw.Trapezoid("2.5 m", 2), {"discharge": "10 m3/s", "slope": 0.0001, **G}
    manning = tw.normal_depth(canal, friction=tw.Manning([0.013, 0.015]), **flow)
    darcy = tw.normal_depth(canal, friction=tw.Darcy(["5 mm", "6 mm"], "trapezoid"), **flow)
    assert [*manning.m, *darcy.m] == approx([1.9230497, 2.0541707, 2.0797322, 2.1005838], abs=1e-7)


@pytest.mark.parametrize(
    ("model", "c"),
    [
        (tw.Chezy("90 ft^0.5/s"), 90 * 0.3048**0.5),
        (tw.Darcy(f=0.02), (8 * 9.81 / 0.02) ** 0.5),
        (tw.Chezy(law="ganguillet-kutter", coefficient=0.02), 74.55 / (1 + 24.55 * 0.02 / 0.8)),
        (tw.Chezy(law="kutter", coefficient=0.2), 80),
        (tw.Chezy(law="bazin", coefficient=0.4), 58),
        (tw.Chezy(law="kozeny", coefficient=60), 60 + 20 * math.log10(0.64)),
        (tw.Chezy(law="martinec", grain_size="64 mm"), 31.3),
        (tw.Chezy(law="pavlovski", coefficient=0.0225), 0.64**0.225 / 0.0225),
    ],
)
def test_chezy_coefficients(model, c):
    q = tw.uniform_discharge(tw.Wide(), depth="0.64 m", slope=0.001, friction=model, **G)
    assert q.m == approx(0.64 * c * 0.00064**0.5)
    assert tw.uniform_slope(tw.Wide(), discharge=q, depth="0.64 m", friction=model, **G) == approx(
        0.001
    )


def test_pavlovski_changes_its_exponent_at_one_metre():
    assert tw.relation("pavlovski").solve("C", n=0.04, Rh="2 m").m == approx(2**0.26 / 0.04)


def test_the_teaching_canal():
    flume, flow = tw.Rectangle("0.6 m"), {"discharge": "100 L/s", **G}
    depths = tw.normal_depth(
        flume, slope=[0.022, 0.004, 0.0024], friction=tw.Manning(0.015), **flow
    )
    assert depths.m == approx(
        [0.0964898247490002, 0.17262522831378008, 0.2069344819065813], rel=1e-13
    )
    assert tw.critical_depth(flume, alpha=1.1, **flow).m == approx(0.1460406393818033, rel=1e-13)
    assert tw.critical_slope(flume, friction=tw.Manning(0.015), alpha=1.1, **flow) == approx(
        0.006466041660063004
    )
    assert tw.froude_number(flume, depth=depths[0], alpha=1.1, **flow) == approx(1.8620370240948587)


def test_the_range_of_mannings_formula():
    solve = tw.relation("manning-roughness").solve
    assert solve("roughness", n=0.15, **G).m == approx(2252.1, abs=0.1)
    with pytest.warns(tw.RangeWarning, match="at most 0.2"):
        solve("roughness", n=0.05, hydraulic_radius="2 m")
    assert tw.manning_n("Concreto rugoso").n.m == tw.manning_n("rough_concrete").n.m == 0.017


def test_a_steep_bed_and_alpha_move_the_least_energy():
    def energy(y):
        return y * mpmath.cos(0.5) + 1.2 * 9 / (19.62 * (y * (2 + y)) ** 2)

    least = mpmath.findroot(lambda y: mpmath.diff(energy, y), 0.6)
    flow = {"discharge": "3 m3/s", "alpha": 1.2, "angle": "0.5 rad", **G}
    critical = tw.critical_depth(tw.Trapezoid("2 m", 1), **flow)
    assert critical.m == approx(least)
    assert tw.specific_energy(tw.Trapezoid("2 m", 1), depth=critical, **flow).m == approx(
        energy(least)
    )


def test_velocity_coefficients_use_the_whole_area():
    box = tw.Surveyed("0, 0, 1, 2, 2 m", "2, 0, 0, 0, 2 m")
    assert tw.velocity_coefficients(box, depth="1 m", velocities="1, 1 m/s").alpha == approx(1)
    found = tw.velocity_coefficients(box, depth="1 m", velocities=Quantity([0, 1, 3, 0], "m/s"))
    assert (found.alpha, found.beta, found.discharge.m) == approx((1.75, 1.25, 4))
    assert tw.relation("power-law-coefficients").solve("beta", N=7) == approx(64 / 63)


@pytest.mark.parametrize(
    ("call", "warning"),
    [
        (lambda: factor("blasius", 1e6), "at most 100000"),
        (lambda: factor("colebrook", 1000, 0), "at least 4000"),
        (lambda: factor("keulegan", 1e4, 1e-4), "fully rough"),
        (lambda: factor("prandtl", 1e5, 1e-3), "no account of roughness"),
    ],
)
def test_laws_warn_outside_their_range(call, warning):
    with pytest.warns(tw.RangeWarning, match=warning):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: tw.friction_factor("colebrook", roughness="1 mm", hydraulic_radius="1 m"),
            "velocity and viscosity",
        ),
        (
            lambda: tw.friction_factor("rouse", roughness="0 m", hydraulic_radius="1 m"),
            "above zero",
        ),
        (
            lambda: tw.friction_factor("rouse", roughness="11 m", hydraulic_radius="1 m"),
            "below 10.95 m",
        ),
        (lambda: factor("colebrook", 1e5, 4), "no friction factor"),
        (lambda: tw.Darcy("1 mm", f=0.02), "exactly one"),
        (lambda: tw.Chezy(50), "Chézy's C"),
        (lambda: tw.Chezy(law="martinec", coefficient=1), "grain_size"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(tw.ThalwegError, match=message):
        call()


def test_a_pipe_is_wider_than_its_sublayer():
    """Without that, the law has a second root near zero. Prandtl's law gives 0.01564."""
    assert tw.relation("smooth-pipe-sublayer").solve("f", Red=2e5) == approx(0.01564, rel=0.01)
