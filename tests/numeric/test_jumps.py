"""Level, oblique and sloped jumps against conservation laws, mpmath and reference values."""

import math

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx

import thalweg as tw
from numeric.kernels import Formula

G = 9.80665
depths = st.floats(-3, 1.5).map(lambda x: 10**x)
froudes = st.floats(1.02, 40)
shares = st.floats(0.001, 0.999)


@pytest.fixture(autouse=True, scope="module")
def fifty_digits():
    with mpmath.workdps(50):
        yield


def level_jump(depth, froude):
    q = froude * math.sqrt(G * depth**3)
    return q, tw.hydraulic_jump(tw.Wide(), discharge=f"{q!r} m^2/s", depth=f"{depth!r} m")


@given(depths, froudes)
def test_a_level_jump_conserves_momentum_and_matches_the_symbolic_path(y1, froude):
    q, jump = level_jump(y1, froude)
    y2 = jump.downstream_depth.m_as("m")
    exact = Formula("conjugate-depths", "downstream", "y2").precise(
        y1=mpmath.mpf(y1), Fr1=mpmath.mpf(froude)
    )
    loss = Formula("jump-energy-loss", "loss by froude").precise(
        y1=mpmath.mpf(y1), Fr1=mpmath.mpf(froude)
    )
    assert (y2, jump.energy_loss.m_as("m")) == approx((exact, loss), rel=1e-10, abs=0)
    flux = mpmath.mpf(froude) ** 2 * mpmath.mpf(y1) ** 3  # q²/g
    assert flux / y1 + mpmath.mpf(y1) ** 2 / 2 == approx(flux / exact + exact**2 / 2, rel=1e-40)
    assert loss == approx(y1 + flux / 2 / y1 / y1 - exact - flux / 2 / exact**2, rel=1e-35, abs=0)
    assert q**2 / (G * y1) + y1**2 / 2 == approx(q**2 / (G * y2) + y2**2 / 2, rel=1e-12, abs=0)


@given(depths, st.floats(-6, 3).map(lambda x: 10**x))
def test_the_conjugate_of_the_conjugate_is_the_depth(depth, froude):
    flow = {"discharge": Quantity(2 * froude * math.sqrt(G * depth**3), "m^3/s")}
    other = tw.conjugate_depth(tw.Rectangle("2 m"), depth=Quantity(depth, "m"), **flow)
    back = tw.conjugate_depth(tw.Rectangle("2 m"), depth=other, **flow)
    assert back.m_as("m") == approx(depth, rel=1e-12, abs=0)


@given(depths, froudes, st.sampled_from(["ft", "inch", "km"]), st.sampled_from(["L/s", "gal/min"]))
def test_units_change_no_result(depth, froude, length, flow):
    q, si = level_jump(depth, froude)
    other = tw.hydraulic_jump(
        tw.Rectangle(Quantity(1, "m").to(length)),
        discharge=Quantity(q, "m^3/s").to(flow),
        depth=si.downstream_depth.to(length),
        gravity=Quantity(G, "m/s^2").to(f"{length}/min^2"),
    )
    assert other.upstream_depth.m_as("m") == approx(depth, rel=1e-10, abs=0)
    assert other.length.m_as("m") == approx(si.length.m_as("m"), rel=1e-10, abs=0)


@given(depths, froudes)
def test_a_level_bed_and_a_square_front_give_the_plain_jump(depth, froude):
    ratio = level_jump(depth, froude)[1].downstream_depth.m_as("m") / depth
    for extent in ({"length": "3 m"}, {"length_ratio": 5}):
        sloped = tw.sloped_jump(depth=f"{depth!r} m", froude=froude, angle="0 deg", **extent)
        assert (sloped.downstream_depth.m_as("m") / depth, sloped.g_factor) == approx(
            (ratio, froude), rel=1e-10
        )
    front = tw.oblique_jump(froude=froude, deflection="0 deg", branch="strong")
    assert (front.wave_angle.m_as("deg"), front.depth_ratio) == approx((90, ratio), rel=1e-10)


@pytest.mark.parametrize(
    ("froude", "kind"),
    [(1.3, "undular"), (2, "weak"), (3, "oscillating"), (6, "steady"), (11, "strong")],
)
def test_kinds_of_jump(froude, kind):
    assert level_jump(0.5, froude)[1].kind == kind


@given(froudes, shares, st.sampled_from(["weak", "strong"]))
def test_an_oblique_jump_conserves_mass_and_momentum(froude, share, branch):
    turn = share * tw.oblique_jump(froude=froude, deflection="0 rad").max_deflection.m_as("rad")
    jump = tw.oblique_jump(froude=froude, deflection=Quantity(turn, "rad"), branch=branch)
    beta, r = jump.wave_angle.m_as("rad"), jump.depth_ratio
    v1, v2 = froude, jump.downstream_froude * math.sqrt(r)  # with g = y1 = 1
    n1, n2 = v1 * math.sin(beta), v2 * math.sin(beta - turn)
    assert (n1, 1 / 2 + n1**2) == approx((r * n2, r**2 / 2 + r * n2**2), rel=1e-10)
    assert v1 * math.cos(beta) == approx(v2 * math.cos(beta - turn), rel=1e-10, abs=1e-13)

    def ratio(angle):
        return Formula("oblique-jump", "ratio").precise(Fr1=mpmath.mpf(froude), beta=angle)

    deflection = Formula("oblique-jump", "deflection").precise
    exact = mpmath.findroot(lambda x: deflection(beta=x, r=ratio(x)) - turn, (beta, beta - 1e-9))
    assert (beta, r) == approx((exact, ratio(exact)), rel=1e-10)


@given(depths, froudes, st.floats(0, 1.2), st.floats(0.5, 200), st.floats(0.8, 1.3))
def test_a_sloped_jump_balances_its_weight(d1, froude, theta, reach, k):
    flow = {"depth": Quantity(d1, "m"), "froude": froude, "angle": Quantity(theta, "rad")}
    jump = tw.sloped_jump(**flow, shape_factor=k, length=Quantity(reach * d1, "m"))
    r = jump.downstream_depth.m_as("m") / d1

    def balance(r):  # forces over ρ g b d1²
        push = mpmath.cos(theta) * (1 - r**2) / 2 + k * reach * (1 + r) / 2 * mpmath.sin(theta)
        return push - mpmath.mpf(froude) ** 2 * (1 / r - 1)

    exact = mpmath.findroot(balance, (r, r + 1e-9))
    symbolic = Formula("sloped-jump", "g factor").precise(
        Fr1=froude, theta=theta, K=k, L=reach, d1=1, d2=exact
    )
    assert r > 1
    assert (r, jump.g_factor) == approx((exact, symbolic), rel=1e-10)
    assert Formula("sloped-jump", "ratio").precise(G=symbolic) == approx(exact, rel=1e-13)
    again = tw.sloped_jump(**flow, shape_factor=k, length_ratio=reach / (r - 1))
    assert again.g_factor == approx(jump.g_factor, rel=1e-12 * (1 + jump.g_factor**2))


def assert_front(froude, turn, expected, rel, branch="weak"):
    jump = tw.oblique_jump(froude=froude, deflection=Quantity(turn, "deg"), branch=branch)
    loss = tw.relation("jump-energy-loss").solve("dE", y1="1 m", y2=f"{jump.depth_ratio!r} m")
    found = (jump.wave_angle.m_as("deg"), jump.depth_ratio, jump.downstream_froude, loss.m_as("m"))
    assert found == approx(
        [expected[key] for key in ("beta_deg", "y2_y1", "Fr2", "dE_y1")], rel=rel
    )


@pytest.mark.records("oblique_Fr")
def test_reference_fronts(inputs, outputs):
    if not outputs["attached"]:
        with pytest.raises(tw.NoSolutionError, match="detaches"):
            tw.oblique_jump(froude=inputs["Fr1"], deflection=f"{inputs['theta_deg']} deg")
    for branch in ("weak", "strong") if outputs["attached"] else ():
        assert_front(inputs["Fr1"], inputs["theta_deg"], outputs[branch], 1e-11, branch)


@pytest.mark.records("oblique_detachment")
def test_reference_detachment(inputs, outputs):
    froude = inputs["Fr1"]
    faint = tw.oblique_jump(froude=froude, deflection="0 deg")
    assert faint.wave_angle.m_as("deg") == approx(outputs["wave_angle_deg"], rel=1e-12)
    assert faint.max_deflection.m_as("deg") == approx(outputs["theta_max_deg"], rel=1e-12)
    assert_front(froude, outputs["theta_max_deg"], outputs, 1e-6)  # a double root halves the digits
    solve = tw.relation("oblique-jump").solve
    assert solve("r_d", froude=froude) == approx(outputs["y2_y1"], rel=1e-12)
    sonic = solve("deflection", froude=froude, downstream_froude=1)
    assert sonic.m_as("deg") == approx(outputs["theta_Fr2_equal_1_deg"], rel=1e-11)


@pytest.mark.records("b.F")
def test_reference_sloped_jumps(inputs, outputs):
    flow = {
        "depth": f"{inputs['d1']} m",
        "froude": inputs["F1"],
        "angle": f"{inputs['theta_deg']}°",
    }
    given_length = {
        "shape_factor": outputs["given_L"]["K"],
        "length": f"{outputs['given_L']['L']} m",
    }
    cases = {"given_L": given_length}
    for k, x in [(1, 3), (1.2, 3), (1.2, 6)]:
        cases[f"K={k},X={x}"] = {"shape_factor": k, "length_ratio": x}
    for name, extent in cases.items():
        if outputs[name]["G"] is None:
            with pytest.raises(tw.NoSolutionError, match="must be below"):
                tw.sloped_jump(**flow, **extent)
            continue
        jump = tw.sloped_jump(**flow, **extent)
        found = jump.g_factor, jump.downstream_depth.m_as("m") / inputs["d1"]
        assert found == approx((outputs[name]["G"], outputs[name]["ratio"]), rel=1e-12)


SLOPED = {"depth": "10 cm", "froude": 4, "angle": "20 deg"}


@pytest.mark.parametrize(
    ("function", "arguments", "error", "message"),
    [
        (
            tw.oblique_jump,
            {"froude": 2, "deflection": "25°"},
            tw.NoSolutionError,
            r"19\.57°, not 25°",
        ),
        (
            tw.oblique_jump,
            {"froude": 0.8, "deflection": "5°"},
            tw.NoSolutionError,
            "above 1; got 0.8",
        ),
        (tw.oblique_jump, {"froude": 3, "deflection": 15}, tw.UnitError, "degrees or radians"),
        (tw.oblique_jump, {"froude": 3, "deflection": "-5°"}, tw.InputError, "at least 0°"),
        (
            tw.oblique_jump,
            {"froude": 3, "deflection": "5°", "branch": "wek"},
            tw.InputError,
            "weak",
        ),
        (tw.sloped_jump, SLOPED | {"length_ratio": 3}, tw.NoSolutionError, r"below 18\.43°"),
        (tw.sloped_jump, SLOPED | {"froude": 1, "length": "1 m"}, tw.NoSolutionError, "above 1"),
        (tw.sloped_jump, SLOPED | {"depth": "-1 m", "length": "1 m"}, tw.InputError, "positive"),
        (tw.sloped_jump, SLOPED, tw.InputError, "one of length, length_ratio"),
    ],
)
def test_refusals_name_the_cause_and_the_limit(function, arguments, error, message):
    with pytest.raises(error, match=message):
        function(**arguments)


def test_arrays_broadcast_and_name_the_first_bad_case():
    turns = Quantity([5.0, 25.0, 10.0], "deg")
    with pytest.raises(tw.NoSolutionError, match=r"at index 1: .*19\.57°"):
        tw.oblique_jump(froude=[2, 2, -1], deflection=turns)
    jump = tw.oblique_jump(froude=np.array([[2], [3]]), deflection=turns, errors="nan")
    assert np.isnan(jump.depth_ratio).tolist() == [[False, True, False], [False] * 3]
    assert jump.depth_ratio[1, 2] == approx(1.6118111084878035)


def test_a_strong_jump_in_a_triangle_is_still_about_six_depths_long():
    with pytest.warns(tw.RangeWarning, match="same depths in a rectangle"):
        jump = tw.hydraulic_jump(tw.Triangle(1.5), discharge="2.5 m3/s", depth="30 cm")
    assert jump.upstream_froude > 15
    assert jump.length.m / jump.downstream_depth.m == approx(6, rel=0.05)
