"""Sections, and the depths in them, against reference values and mpmath."""

import warnings

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx

import thalweg as tw

G, N, SLOPE = 9.80665, 0.025, 0.001
CHANNEL = {"slope": SLOPE, "friction": tw.Manning(N)}
COMPOUND = {"stations": "0, 0, 20, 20, 26, 26, 46, 46 m", "elevations": "4, 2, 2, 0, 0, 2, 2, 4 m"}


def metres(value):
    return Quantity(value, "m")


def flow(value):
    return Quantity(value, "m^3/s")


@pytest.mark.records("section_")
def test_reference_geometry(inputs, outputs):
    size = {name: metres(value) for name, value in inputs.items() if name in "bdry"}
    section = {
        "rectangle": lambda: tw.Rectangle(size["b"]),
        "trapezoid": lambda: tw.Trapezoid(size["b"], inputs["z"]),
        "triangle": lambda: tw.Triangle(inputs["z"]),
        "circle": lambda: tw.Circle(size["d"]),
        "parabola": lambda: tw.Parabola("2 m", metres(inputs["k"])),
        "round-cornered": lambda: tw.RoundedRectangle(size["b"], size["r"]),
        "round-bottomed": lambda: tw.RoundedTriangle(inputs["z"], size["r"]),
    }[inputs["shape"].split("_")[0].removesuffix(" rectangle")]()
    found = tw.geometry(section, depth=size["y"])
    measures = [found.area, found.wetted_perimeter, found.hydraulic_radius, found.top_width]
    measures += [found.hydraulic_depth, found.section_factor, found.area * found.centroid_depth]
    assert [m.magnitude for m in measures] == approx(list(outputs.values()), rel=1e-13)


def arc(radius, z):
    return mpmath.sqrt(z * (2 * radius - z))


TANGENT = 0.5 * (1 - 1.5 / mpmath.sqrt(3.25))
# Each section with the offsets of its two sides at a height, and the height of any join in them.
SHAPES = {
    "rectangle": (tw.Rectangle("3 m"), lambda z: (1.5, 1.5), 9),
    "trapezoid": (tw.Trapezoid("6 m", 2, 0.5), lambda z: (3 + 2 * z, 3 + z / 2), 9),
    "gutter": (tw.Triangle(0, 12), lambda z: (0, 12 * z), 9),
    "circle": (tw.Circle("2 m"), lambda z: (arc(1, z),) * 2, 1),
    "parabola": (tw.Parabola("4 m", "1 m"), lambda z: (2 * mpmath.sqrt(z),) * 2, 9),
    "rounded rectangle": (
        tw.RoundedRectangle("3 m", "0.5 m"),
        lambda z: (1.5 + arc(0.5, min(z, 0.5)),) * 2,
        0.5,
    ),
    "rounded triangle": (
        tw.RoundedTriangle(1.5, "0.5 m"),
        lambda z: (arc(0.5, min(z, TANGENT)) + 1.5 * max(z - TANGENT, 0),) * 2,
        TANGENT,
    ),
    "survey": (
        tw.Surveyed("0, 60, 66, 81 m", "280, 250, 250, 280 m"),
        lambda z: (3 + 2 * z, 3 + z / 2),
        9,
    ),
}


def exact(name, y):
    """Area, top width and moment by quadrature."""
    _, sides, join = SHAPES[name]
    y = mpmath.mpf(y)
    cuts = [0, 1] if y < join else [0, join / y, 1]
    top = sum(sides(y))
    scale = sum(sides(y / 2))
    area = y * scale * mpmath.quad(lambda s: sum(sides(s * y)) / scale, cuts)
    moment = y * y * scale * mpmath.quad(lambda s: (1 - s) * sum(sides(s * y)) / scale, cuts)
    return area, top, moment


@pytest.fixture(autouse=True)
def thirty_digits():
    with mpmath.workdps(30):
        yield


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("depth", [1e-12, 1e-5, 0.05, 0.3, 1.999999])
def test_geometry_keeps_its_digits_from_a_film_to_the_crown(name, depth):
    found = tw.geometry(SHAPES[name][0], depth=metres(depth))
    measures = found.area.m, found.top_width.m, found.area.m * found.centroid_depth.m
    assert measures == approx(exact(name, depth), rel=1e-12, abs=0)


@pytest.mark.parametrize("name", SHAPES)
def test_depths_over_fourteen_decades_of_discharge(name):
    section = SHAPES[name][0]
    discharges = np.geomspace(2e-14, 2, 8) if name == "circle" else np.geomspace(1e-11, 1e3, 8)
    critical = tw.critical_depth(section, discharge=flow(discharges)).m_as("m")
    normal = tw.normal_depth(section, discharge=flow(discharges), **CHANNEL).m_as("m")
    radii = tw.geometry(section, depth=metres(normal)).hydraulic_radius.m_as("m")
    for discharge, yc, yn, radius in zip(discharges, critical, normal, radii, strict=True):
        area, top, _ = exact(name, yc)
        assert discharge**2 * top / (G * area**3) == approx(1, rel=1e-11)
        assert exact(name, yn)[0] * radius ** (2 / 3) * SLOPE**0.5 / N == approx(
            discharge, rel=1e-11, abs=0
        )


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("offset", [-0.3, -1e-4, -1e-9, 1e-11, 1e-7, 0.009, 0.011, 0.5])
def test_second_depths_near_critical_flow_and_far_from_it(name, offset):
    section = SHAPES[name][0]
    yc = tw.critical_depth(section, discharge="2 m3/s").m_as("m")
    y = yc * (1 + offset)
    curves = {
        tw.alternate_depth: lambda y, area, _, moment: y + 2 / (G * area**2),
        tw.conjugate_depth: lambda y, area, _, moment: moment + 4 / (G * area),
    }
    for function, curve in curves.items():
        other = function(section, discharge="2 m3/s", depth=metres(y)).m_as("m")
        with mpmath.workdps(45):
            ends = [mpmath.mpf(other) * (1 + side * mpmath.mpf("1e-12")) for side in (-1, 1)]
            here, low, high = (curve(mpmath.mpf(x), *exact(name, x)) for x in (y, *ends))
            assert (low - here) * (high - here) < 0
        assert (other - yc) * offset < 0


def test_channel_t_in_feet_as_a_survey_and_at_the_extremes():
    feet = tw.Trapezoid(metres(6).to("ft"), "2H:1V")
    survey = tw.Surveyed(metres([0, 6, 12, 18]), metres([253, 250, 250, 253]))
    for section in (feet, survey):
        assert tw.uniform_discharge(section, depth=metres(2).to("in"), **CHANNEL).m == approx(
            30.723, abs=5e-4
        )
        depths = tw.normal_depth(section, discharge=flow([0, 1e-9]), **CHANNEL)
        assert depths.m_as("m") == approx([0, 1.17998e-6], rel=1e-5, abs=0)
    with pytest.raises(tw.InputError, match="discharge must be zero or positive"):
        tw.normal_depth(feet, discharge="-1 m3/s", **CHANNEL)
    with pytest.raises(tw.NoSolutionError, match=r"overtops.*3 m"):
        tw.normal_depth(survey, discharge="500 m3/s", **CHANNEL)
    for slope in (0, "-1 %"):
        with pytest.raises(tw.NoSolutionError, match="level or adverse"):
            tw.normal_depth(feet, discharge="1 m3/s", slope=slope, friction=tw.Manning(N))


def test_a_pipe_near_its_capacity():
    pipe, run = tw.Circle("1 m"), {"slope": 0.001, "friction": tw.Manning(0.013)}
    full = tw.uniform_discharge(pipe, depth="1 m", **run)
    assert full.m == approx(0.758182, abs=1e-6)
    both = [
        tw.normal_depth(pipe, discharge=1.03 * full, branch=b, **run).m for b in ("lower", "upper")
    ]
    assert both == approx([0.849514, 0.995061], abs=1e-6)
    with pytest.raises(tw.InputError, match=r"two roots: 0\.849514 m.*0\.995061 m"):
        tw.relation("pipe-normal-depth").solve(
            "depth", diameter="1 m", n=0.013, slope=0.001, discharge=1.03 * full
        )
    with pytest.raises(tw.NoSolutionError, match=r"fills.*at most 0\.81558"):
        tw.normal_depth(pipe, discharge=1.08 * full, **run)
    with pytest.raises(tw.NoSolutionError, match="full-bore"):
        tw.normal_depth(pipe, discharge=0.9 * full, branch="upper", **run)
    with pytest.raises(tw.NoSolutionError, match="pipe fills"):
        tw.hydraulic_jump(pipe, discharge="1.5 m3/s", depth="0.2 m")
    with pytest.raises(tw.InputError, match="at most 1 m"):
        tw.geometry(pipe, depth="1.01 m")
    assert tw.geometry(pipe, depth="1 m").hydraulic_depth.m == np.inf


@given(st.floats(-12, -2.5))
def test_the_upper_depth_close_to_the_crown(decade):
    y = 1 - 10**decade
    angle = 2 * mpmath.acos(1 - 2 * mpmath.mpf(y))
    area = (angle - mpmath.sin(angle)) / 8
    discharge = float(area * (2 * area / angle) ** (mpmath.mpf(2) / 3) * SLOPE**0.5 / N)
    found = tw.normal_depth(tw.Circle("1 m"), discharge=flow(discharge), branch="upper", **CHANNEL)
    assert found.m == approx(y, rel=1e-12)


def test_a_survey_with_walls_and_two_pools():
    section = tw.Surveyed("0; 0; 2; 3; 4; 6; 6 m", "2; 0; 0; 2; 0,5; 0,5; 2 m")
    found = tw.geometry(section, depth="1 m")
    assert found.top_width.m == approx(2.5 + 2 + 1 / 3)
    assert found.area.m == approx(2.25 + 1 + 1 / 12)
    assert found.wetted_perimeter.m == approx(1 + 2 + 1.25**0.5 + (1 / 9 + 0.25) ** 0.5 + 2 + 0.5)


def test_divisions_give_each_part_its_own_conveyance():
    section = tw.Surveyed(**COMPOUND, divisions="20, 26 m")
    parts = [(20, 21, 0.06), (18, 10, 0.03), (20, 21, 0.05)]  # area, perimeter and n at 3 m
    expected = sum(a * (a / p) ** (2 / 3) / n for a, p, n in parts) * SLOPE**0.5
    run = {"slope": SLOPE, "friction": [tw.Manning(n) for _, _, n in parts]}
    assert tw.uniform_discharge(section, depth="3 m", **run).m == approx(expected)
    assert tw.normal_depth(section, discharge=flow(expected), **run).m == approx(3, rel=1e-12)
    with pytest.raises(tw.InputError, match=r"3 models.*1 parts"):
        tw.uniform_discharge(tw.Surveyed(**COMPOUND), depth="3 m", **run)


def test_a_compound_section_says_when_it_has_two_depths():
    section = tw.Surveyed(**COMPOUND)
    with pytest.warns(tw.RangeWarning, match="also uniform"):
        lower = tw.normal_depth(section, discharge="15 m3/s", **CHANNEL)
    assert lower.m == approx(tw.normal_depth(tw.Rectangle("6 m"), discharge="15 m3/s", **CHANNEL).m)
    assert tw.normal_depth(section, discharge="15 m3/s", branch="upper", **CHANNEL).m > 2
    with pytest.warns(tw.RangeWarning, match="also critical"):
        critical = tw.critical_depth(section, discharge="48 m3/s")
    assert critical.m == approx(2 + ((48**2 * 46 / G) ** (1 / 3) - 12) / 46)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: tw.Rectangle("0 m"), "positive"),
        (lambda: tw.Triangle(0), "above zero"),
        (lambda: tw.Trapezoid("1 m", -1), "side_slope"),
        (lambda: tw.Surveyed("0, 2, 1, 3 m", "1, 0, 0, 1 m"), "turning back; see index 2"),
        (lambda: tw.Surveyed("0, 1, 2 m", "1, 0 m"), "3 stations and 2 elevations"),
        (lambda: tw.Surveyed("0, 1, 2 m", "0, 1, 2 m"), "holds no water"),
        (lambda: tw.Surveyed([0, 1, 2], "1, 0, 1 m"), "bare number"),
        (lambda: tw.geometry("rectangle", depth="1 m"), "such as Rectangle"),
    ],
)
def test_sections_that_make_no_sense(build, message):
    with pytest.raises(tw.ThalwegError, match=message):
        build()


def test_a_jump_outside_a_rectangle_warns_only_of_its_length():
    with pytest.warns(tw.RangeWarning, match="length"):
        jump = tw.hydraulic_jump(tw.Triangle(1), discharge="1 m3/s", depth="0.3 m")
    y1, y2 = 0.3, jump.downstream_depth.m
    assert y1**3 / 3 + 1 / (G * y1**2) == approx(y2**3 / 3 + 1 / (G * y2**2))
    assert jump.energy_loss.m == approx(y1 - y2 + (y1**-4 - y2**-4) / (2 * G))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert tw.conjugate_depth(
            tw.Triangle(1), discharge="1 m3/s", depth=jump.downstream_depth
        ).m == approx(y1)
