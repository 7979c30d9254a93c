"""The k-ε model.

The expected f are model-labelled: for the wide channel by collocation to 1e-8, and for the
trapezoids by linear finite elements on one coarse mesh, good to about 2 %.
"""

import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx
from scipy.integrate import trapezoid

import thalweg as tw
from numeric.turbulence import refinement
from numeric.turbulence.layout import build
from numeric.turbulence.outline import Outline

RELATIVE = 2 / np.array([15, 30.6, 60, 126, 252, 507, 1986])
WIDE = [0.06283771, 0.04794557, 0.03823320, 0.03057979, 0.02532519, 0.02128422, 0.01574458]
PSI, G = math.exp(-3.4), 9.80665
COARSE = "10 %"


def simulate(section, relative, depth="1.22 m", slope=0.001, **options):
    roughness = relative * tw.geometry(section, depth=depth).hydraulic_radius
    return tw.simulate_section(section, depth=depth, slope=slope, roughness=roughness, **options)


def bank(degrees):
    return tw.Trapezoid("1.524 m", 1 / math.tan(math.radians(degrees)))


@pytest.fixture(scope="module")
def uneven():
    section = tw.Trapezoid("2 m", 0, 2)
    return tw.simulate_section(section, depth="1 m", slope=0.002, roughness="6 cm")


def test_wide_channel_is_within_its_own_estimate_of_collocation():
    flow = simulate(tw.Wide(), RELATIVE)
    assert np.all(abs(flow.friction_factor / WIDE - 1) < flow.grid_error)
    assert np.all(flow.grid_error < 1e-4)
    for fields, exact in zip(flow.fields, WIDE, strict=True):
        errors = np.array([factor - exact for _, factor in fields.meshes])
        assert np.log2(errors[1:-1] / errors[2:]) == approx(2, abs=0.05)


def test_constants_and_viscosity_can_be_set():
    consistent = simulate(tw.Wide(), RELATIVE[[0, 6]], sigma_epsilon=1 / 0.9)
    assert consistent.friction_factor == approx([0.05562875, 0.01370485], rel=2e-4)
    viscous = {"slope": 0.0002541, "viscosity": "1e-6 m2/s", "gravity": "9.81 m/s2"}
    with pytest.warns(tw.RangeWarning, match="index 1: .*fully rough"):
        flow = simulate(tw.Wide(), RELATIVE[[0, 6]], **viscous)
    assert flow.friction_factor == approx([0.06305198, 0.01906770], rel=2e-4)


def test_wall_values_follow_the_constants():
    constants = {"c_mu": 0.04, "karman_constant": 0.5, "wall_constant": 6}
    flow = tw.simulate_section(tw.Wide(), depth="2 m", slope=0.01, roughness="1 cm", **constants)
    start = 0.01 * math.exp(-3)
    shear = math.sqrt(G * 0.01 * (2 - start))
    at_wall = [getattr(flow.fields, name)[0].m for name in ("height", "velocity", "k", "epsilon")]
    assert at_wall == approx([start, 0, shear**2 / 0.2, shear**3 / (0.5 * start)])
    assert flow.discharge.m_as("m^2/s") == approx(
        shear * math.sqrt(8 / flow.friction_factor) * (2 - start)
    )


@pytest.mark.parametrize(
    ("degrees", "place", "expected"),
    [(90, 0, 0.05412), (60, 3, 0.02841), (45, 6, 0.01475), (30, 1, 0.04030)],
)
def test_trapezoids_on_coarse_meshes(degrees, place, expected):
    flow = simulate(bank(degrees), RELATIVE[place], tolerance=COARSE)
    assert flow.friction_factor == approx(expected, rel=0.01)
    assert len(flow.fields.meshes) == 2


def test_a_section_converges_at_second_order_within_its_estimate():
    usual, fine = (simulate(bank(60), RELATIVE[0], tolerance=t) for t in ("0.5 %", "0.05 %"))
    steps = np.diff([factor for _, factor in fine.fields.meshes])
    assert np.log2(steps[:-1] / steps[1:]) == approx(2, abs=0.1)
    assert 0 < abs(usual.friction_factor / fine.friction_factor - 1) < usual.grid_error < 0.005


def test_wall_shear_carries_the_weight(uneven):
    start, wall = PSI * 0.06, uneven.fields.wall
    bed = 2 - start * (1 + math.sqrt(5) - 2)
    area = (bed + (1 - start)) * (1 - start)
    assert uneven.area.m == approx(area)
    assert wall.distance[-1].m == approx(bed + (1 - start) * (1 + math.sqrt(5)))
    assert trapezoid(wall.shear.m, wall.distance.m) == approx(1000 * G * 0.002 * area, rel=2e-3)
    assert (wall.offset[0].m, wall.offset[-1].m) == approx((start - 1, 3 - start * math.sqrt(5)))


def test_the_fields_integrate_to_the_results(uneven):
    fields = uneven.fields
    corners = np.column_stack([fields.offset.m, fields.height.m])[fields.triangles]
    areas = abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2
    total = [areas @ (fields.velocity.m**n)[fields.triangles].mean(axis=1) for n in range(4)]
    assert total[0] == approx(uneven.area.m)
    assert total[1] == approx(uneven.discharge.m, rel=5e-3)
    assert total[2] * total[0] / total[1] ** 2 == approx(uneven.beta, rel=3e-3)
    assert total[3] * total[0] ** 2 / total[1] ** 3 == approx(uneven.alpha, rel=5e-3)
    assert pickle.loads(pickle.dumps(uneven)).fields.k.m == approx(fields.k.m)


def test_scale_slope_and_handedness_do_not_matter():
    small = simulate(tw.Trapezoid("2 cm", 0.5, 3), 0.1, "1 cm", 0.2, tolerance=COARSE)
    large = simulate(tw.Trapezoid("200 ft", 3, 0.5), 0.1, "100 ft", 1e-6, tolerance=COARSE)
    assert small.friction_factor == approx(large.friction_factor, rel=1e-8)


def test_a_rectangle_is_a_quarter_of_a_duct_either_way_up():
    flat, tall = (
        tw.simulate_section(tw.Rectangle(width), depth=depth, slope=0.001, roughness="5 cm")
        for width, depth in (("6 m", "1 m"), ("2 m", "3 m"))
    )
    assert flat.discharge.m == approx(tall.discharge.m, rel=1e-6)


@pytest.mark.parametrize(("width", "depth"), [("5 km", "1 m"), ("2 m", "2 km")])
def test_far_from_the_corners_a_rectangle_is_a_wide_channel(width, depth):
    flow = tw.simulate_section(
        tw.Rectangle(width), depth=depth, slope=0.001, roughness=f"{1 / 30} m"
    )
    assert flow.friction_factor == approx(WIDE[2], rel=2e-3)


SLOPES = st.just(0.0) | st.floats(-2, 2).map(lambda x: 10**x)


@given(st.floats(-3, 3), SLOPES, SLOPES, st.floats(-5, -0.001))
def test_a_mesh_fills_the_section_that_flows(width, left, right, start):
    width, secants = 10**width, math.hypot(1, left) + math.hypot(1, right)
    start = 10**start * Outline(width, left, right, 1, 0).reach
    top = width + left + right - start * secants
    height = min(1 - start, top / (left + right)) if left + right else 1 - start
    bed = top - height * (left + right)
    mesh = build(Outline(width, left, right, 1, start), 2, whole=True)
    assert mesh.area.sum() == approx((top + bed) / 2 * height, rel=1e-4)
    assert mesh.wall_length.sum() == approx(bed + height * secants, rel=1e-4)
    gaps = np.hypot(*(mesh.points()[mesh.head] - mesh.points()[mesh.tail]).T)
    assert gaps == approx(mesh.length, rel=1e-3, abs=1e-4 * height)
    assert sorted(mesh.perimeter()) == list(np.flatnonzero(mesh.on_wall))


def test_a_roughness_that_buries_the_bed_still_converges():
    with pytest.warns(tw.RangeWarning, match="k-epsilon-wall"):
        flow = tw.simulate_section(
            tw.Trapezoid("1 cm", 1), depth="1 m", slope=0.01, roughness="9 m"
        )
    side = 1.005 - 9 * PSI * math.sqrt(2)
    assert flow.area.m == approx(side**2)
    assert flow.grid_error < 0.005


@pytest.mark.parametrize(
    ("section", "changes", "error", "message"),
    [
        (tw.Circle("2 m"), {}, tw.InputError, "only wide, rectangle and trapezoid.*circle"),
        (tw.Wide(), {"roughness": "30 m"}, tw.NoSolutionError, "no flow area"),
        (tw.Rectangle("1 cm"), {"roughness": "16 cm"}, tw.NoSolutionError, "no flow area"),
        (tw.Wide(), {"depth": "0 m"}, tw.NoSolutionError, "no flow area"),
        (tw.Wide(), {"roughness": "0 m"}, tw.InputError, "roughness"),
        (tw.Wide(), {"roughness": "1e-200 m"}, tw.NoSolutionError, "too small"),
        (tw.Wide(), {"slope": 2}, tw.InputError, "below 1"),
        (tw.Wide(), {"c2_epsilon": 1.4}, tw.InputError, "above c1_epsilon"),
        (tw.Wide(), {"sigma_epsilon": 50}, tw.NoSolutionError, "did not converge"),
    ],
)
def test_refusals(section, changes, error, message):
    with pytest.raises(error, match=message):
        tw.simulate_section(
            section, **{"depth": "1 m", "slope": 0.001, "roughness": "1 cm"} | changes
        )


def test_a_failed_case_can_be_nan():
    roughness = Quantity([40, 1 / 30, -1], "m")
    flow = tw.simulate_section(tw.Wide(), depth="1 m", slope=0.1, roughness=roughness, errors="nan")
    assert flow.friction_factor == approx([np.nan, WIDE[2], np.nan], rel=1e-4, nan_ok=True)
    assert [fields is None for fields in flow.fields] == [True, False, True]


def test_the_size_of_a_mesh_is_limited(monkeypatch):
    monkeypatch.setattr(refinement, "MOST_NODES", 2000)
    with pytest.warns(tw.RangeWarning, match="above the tolerance"):
        assert simulate(bank(90), 0.1, tolerance=1e-4).grid_error > 1e-4
    with pytest.raises(tw.NoSolutionError, match="too large"):
        simulate(bank(30), 1e-5)


def test_progress_is_silent_unless_asked(capsys):
    simulate(tw.Wide(), 0.1)
    assert capsys.readouterr() == ("", "")
    simulate(tw.Wide(), 0.1, progress=True)
    out, err = capsys.readouterr()
    assert not out and "mesh 3: " in err
