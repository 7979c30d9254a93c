"""Profiles that others have published, or that were computed apart from thalweg."""

import json
import math
import tomllib
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_simpson, quad
from scipy.optimize import brentq

import thalweg as tw
from thalweg.channels import profile_of

ROOT = Path(__file__).parents[2]
RECORDS = json.loads((ROOT / "tests/data/profiles.json").read_text("utf-8"))
G = 9.81
RECTANGLE = {"shape": "rectangle", "width": "2 m"}


def canal():
    return tomllib.loads((ROOT / "examples/teaching-canal.toml").read_text("utf-8"))


def channel(*reaches, discharge="3 m^3/s", **top):
    usual = {"section": RECTANGLE, "friction": {"manning": 0.015}}
    listed = [
        usual | {"length": f"{length} m", "slope": slope} | dict(*more)
        for length, slope, *more in reaches
    ]
    flow = {"discharge": discharge} if discharge else {}
    return profile_of({"gravity": f"{G} m/s^2", "reach": listed, **flow, **top})


def depth(report, station):
    return report.depth_at(f"{station} m").m_as("m")


def kinds(report):
    return [segment.kind for segment in report.segments]


@pytest.mark.parametrize("name", [name for name in RECORDS if name.startswith("c.flume")])
def test_the_teaching_canal(name):
    inputs, outputs = RECORDS[name].values()
    data = canal() | {"beta": inputs["beta"]}
    for reach, length in zip(data["reach"], np.diff([0, *inputs["stations"]]), strict=True):
        reach["length"] = f"{length} m"
        if "gate" in reach and inputs["Cc"]:
            reach["gate"]["contraction_coefficient"] = inputs["Cc"]
    report = profile_of(data)
    if outputs["jump3"] is None:
        assert [gate.regime for gate in report.structures] == ["free", "drowned"]
        return
    found = [(j.station.m, j.upstream_depth.m, j.downstream_depth.m) for j in report.jumps]
    expected = [[outputs[f"jump{i}"][key] for key in ("x", "y1", "y2")] for i in (1, 2, 3)]
    assert np.array(found) == approx(np.array(expected), rel=1e-7)
    assert kinds(report) == ["uniform", "S1", "S3", "S1", "M1", "M3", "M2"]
    assert [gate.jet_depth.m for gate in report.structures] == approx(outputs["vena"])
    assert report.lining_volume.m == approx(50.025)
    assert report.reaches[0].freeboard.m == approx(1 - 0.657601106180597)


def test_jumps_with_a_length():
    expected = RECORDS["c.jump1.finite"]["outputs"]
    jump = profile_of(canal() | {"jump": {"length_ratio": 6, "shape_factor": 1.2}}).jumps[0]
    assert [jump.downstream_depth.m, jump.length.m, jump.station.m] == approx(
        list(expected.values())
    )
    assert jump.g_factor == approx(1.9355, abs=1e-4)
    weightless = profile_of(canal() | {"jump": {"length_ratio": 6, "shape_factor": 0}}).jumps[2]
    toe = RECORDS["c.flume.main"]["outputs"]["jump3_toe_with_L=6dy"]
    assert weightless.station.m == approx(toe, abs=1e-4)


def test_chows_backwater():
    """Chow (1959), examples 10-1 and 10-2, integrated exactly with his 1.486."""
    data = tomllib.loads((ROOT / "examples/backwater.toml").read_text("utf-8"))
    data["reach"][0]["friction"] = {"manning": 0.025 * 0.3048 ** (-1 / 3) / 1.486}
    report = profile_of(data | {"gravity": "32.174 ft/s^2"})
    assert report.reaches[0].normal_depth.m_as("ft") == approx(3.3609678, rel=1e-7)
    assert report.depth_at(f"{2400 - 2384.0325} ft").m_as("ft") == approx(3.40, rel=1e-7)


def test_the_standard_step_of_rivr():
    """Maurer, Hydraulics and Water Resources: Examples Using R, example 5.8."""
    section = {"section": {"shape": "trapezoid", "width": "3 m", "side_slope": 2}}
    report = channel((2 * 245.8742, 0.0009, section), discharge="10 m^3/s", downstream="1.4 m")
    (table,) = report.tables("standard-step", steps=2)
    assert [row["depth"].m for row in table.rows] == approx([1.4, 1.2770088, 1.2005923], rel=1e-7)


@pytest.mark.parametrize(
    ("method", "order"), [("direct-step", 2), ("standard-step", 2), ("simpson", 4)]
)
def test_a_tables_error_falls_at_its_methods_order(method, order):
    report = channel((300, 0.001), downstream="2 m")
    coarse, fine = (report.tables(method, steps=n)[0].rows[-1] for n in (8, 16))
    assert coarse["error"].m / fine["error"].m == approx(2**order, rel=0.05)
    assert fine["station"].m == approx(0, abs=0.05)


def wide(x, z, q, friction, **ends):
    bed = {"stations": list(map(float, x)), "elevations": list(map(float, z)), "unit": "m"}
    reach = {"section": {"shape": "wide"}, "friction": friction, "bed": bed}
    return profile_of(
        {"discharge": f"{q} m^2/s", "gravity": f"{G} m/s^2", "reach": [reach], **ends}
    )


@pytest.mark.parametrize(
    ("q", "tail", "depths", "jumps"),
    [
        (4.42, "2 m", {8.75: 1.8295949}, []),
        (1.53, "0.66 m", {0: 1.0144468, 8.75: 0.83902261, 11.25: 0.471247, 25: 0.40578095}, []),
        (0.18, "0.33 m", {0: 0.41373573, 11.25: 0.087931982}, [11.665618]),
    ],
)
def test_the_bumps_of_swashes(q, tail, depths, jumps):
    """Delestre and others (2013)."""
    x = np.array([0, *np.linspace(8, 12, 161), 25])
    report = wide(x, np.maximum(0, 0.2 - 0.05 * (x - 10) ** 2), q, "none", downstream=tail)
    assert {at: depth(report, at) for at in depths} == approx(depths, rel=2e-7)
    assert [jump.station.m for jump in report.jumps] == approx(jumps, abs=2e-4)


def calm(x):
    return (4 / G) ** (1 / 3) * (1 + np.exp(-16 * (x / 1000 - 0.5) ** 2) / 2)


def rapid(x):
    return (4 / G) ** (1 / 3) * (1 - np.exp(-36 * (x / 1000 - 0.5) ** 2) / 5)


def before_jump(x):
    return (4 / G) ** (1 / 3) * (0.9 - np.exp(-x / 250) / 6)


def after_jump(x):
    terms = enumerate((-0.348427, 0.552264, -0.55558), 1)
    ripple = sum(a * np.exp(-20 * k * (x / 1000 - 0.5)) for k, a in terms)
    return (4 / G) ** (1 / 3) * (1 + ripple + 0.8 * np.exp(x / 1000 - 1))


@pytest.mark.parametrize(
    ("pieces", "q", "friction", "ends", "printed"),
    [
        ([calm], 2, {"manning": 0.033}, {"downstream": "0.748324 m"}, {250: 0.8779301, 450: 1.097761}),
        ([calm], 2, {"darcy": 0.093}, {"downstream": "0.748324 m"}, {250: 0.8779301, 450: 1.097761}),
        ([rapid], 2.5, {"manning": 0.04}, {"upstream": "0.741514 m"}, {250: 0.7259013, 450: 0.6059908}),
        ([before_jump, after_jump], 2, {"manning": 0.0218},
         {"upstream": "0.543791 m", "downstream": "1.33475 m"}, {250: 0.6219137, 750: 1.201815}),
    ],
)  # fmt: skip
def test_macdonalds_channels(pieces, q, friction, ends, printed):
    """MacDonald (1996) chose the depths and found the beds. The figures are those of SWASHES."""
    x, z = [0.0], [0.0]
    for index, surface in enumerate(pieces):
        along = np.linspace(index, index + 1, 1000 // len(pieces) + 1) * 1000 / len(pieces)
        y = surface(along)
        slope = friction.get("manning", 0) ** 2 * q**2 / y ** (10 / 3)
        slope += friction.get("darcy", 0) * q**2 / (8 * G * y**3)
        bed = -cumulative_simpson(slope, x=along, initial=0) - y - q**2 / (2 * G * y**2)
        x, z = [*x, *along[1:]], [*z, *(bed[1:] - bed[0] + z[-1])]
    report = wide(x, z, q, friction, **ends)
    assert {at: depth(report, at) for at in printed} == approx(printed, rel=2e-5)
    assert [jump.station.m for jump in report.jumps] == approx([500] * (len(pieces) - 1), abs=0.05)


@pytest.mark.parametrize(
    ("slope", "ends"), [(0.001, {"downstream": "3 m"}), (0.001, {}), (0.02, {"upstream": "0.2 m"})]
)
def test_bresses_closed_form(slope, ends):
    report = wide([0, 1 / slope], [1, 0], 2, {"chezy": "50 m^0.5/s"}, **ends)
    normal, critical = (4 / (2500 * slope)) ** (1 / 3), (4 / G) ** (1 / 3)
    known = {"yn": f"{normal} m", "yc": f"{critical} m", "S0": slope}
    exact = tw.relation("bresse-profile").solve("xB", un=report.points.depth.m / normal, **known).m
    assert report.points.station.m == approx(exact - exact[0], abs=1e-7 / slope)


CRITICAL = (2.25 / G) ** (1 / 3)
CRITICAL_SLOPE = 0.015**2 * G * CRITICAL / (2 * CRITICAL / (2 + 2 * CRITICAL)) ** (4 / 3)


@pytest.mark.parametrize(
    ("slope", "ends", "names"),
    [
        (0.001, {"upstream": "0.2 m", "downstream": "1.3 m"}, ["M3", "M1"]),
        (0.001, {}, ["M2"]),
        (0.01, {"upstream": "critical", "downstream": "1.5 m"}, ["S2", "S1"]),
        (0.02, {"upstream": "0.2 m"}, ["S3"]),
        (0.02, {}, ["uniform"]),
        (CRITICAL_SLOPE, {"upstream": "0.5 m", "downstream": "0.8 m"}, ["C3", "uniform", "C1"]),
        (float(f"{CRITICAL_SLOPE:.3g}"), {"downstream": "1.5 m"}, ["C1"]),
        (0, {"upstream": "0.2 m"}, ["H3", "H2"]),
        (-0.002, {"upstream": "0.2 m"}, ["A3", "A2"]),
    ],
)
def test_every_curve_is_named_and_has_the_length_that_quadrature_gives(slope, ends, names):
    report = channel((120, slope), **ends)
    assert kinds(report) == names

    def run(y):
        friction = (0.015 * 1.5 / y) ** 2 / (2 * y / (2 + 2 * y)) ** (4 / 3)
        return (1 - 2.25 / (G * y**3)) / (slope - friction)

    for segment in (s for s in report.segments if s.kind != "uniform"):
        length = quad(run, segment.upstream_depth.m, segment.downstream_depth.m, limit=200)[0]
        assert (segment.end - segment.start).m == approx(length, rel=1e-6)


def test_the_beds_angle():
    report = channel((500, 0.5), upstream="critical", bed_angle=True, alpha=1.1)
    assert depth(report, 0) == approx((1.1 * 2.25 / (G * math.sqrt(0.75))) ** (1 / 3))
    assert (report.points.surface - report.points.bed).m == approx(
        report.points.depth.m * math.sqrt(0.75)
    )


@pytest.mark.parametrize(
    "rating", [{}, {"discharge_coefficient": 0.58}, {"contraction_coefficient": 0.7}]
)
@pytest.mark.parametrize(("tail", "regime"), [("0.9 m", "free"), ("1.6 m", "drowned")])
def test_a_gate_agrees_with_the_gate_function(rating, tail, regime):
    gate = {"opening": "0.4 m", **rating}
    (found,) = channel((10, 0, {"gate": gate}), downstream=tail).structures
    levels = {"upstream_depth": found.upstream_depth, "tailwater": tail, "gravity": f"{G} m/s^2"}
    rated = tw.sluice_gate(width="2 m", **levels, **gate)
    assert (found.regime, rated.regime, rated.discharge.m) == (regime, regime, approx(3))


def test_a_gate_above_the_water_does_nothing():
    for slope, opening in ((0.05, "0.45 m"), (0.001, "2 m")):
        report = channel((50, slope, {"gate": {"opening": opening}}), (50, slope))
        assert report.structures[0].regime == "clear"
        assert depth(report, 20) == approx(depth(channel((100, slope)), 20))


def test_a_choke_backs_water_through_a_gate():
    throat = {"section": RECTANGLE | {"width": "0.8 m"}, "friction": "none"}
    reaches = (
        (5, 0, {"gate": {"opening": "0.5 m"}, "friction": "none"}),
        (5, 0, {"friction": "none"}),
    )
    report = channel(*reaches, (5, 0.01, throat))
    energy = 1.5 * ((3 / 0.8) ** 2 / G) ** (1 / 3)
    assert depth(report, 7) == approx(brentq(lambda y: y + 2.25 / (2 * G * y**2) - energy, 1, 3))
    assert report.structures[0].regime == "drowned" and not report.jumps


@pytest.mark.parametrize(
    ("weir", "function", "more"),
    [
        ({}, tw.sharp_weir, {"width": "2 m", "crest_height": "1 m"}),
        ({"kind": "broad"}, tw.broad_weir, {"width": "2 m", "crest_height": "1 m"}),
        (
            {"kind": "v-notch", "angle": "90 deg", "discharge_coefficient": 0.58},
            tw.v_notch_weir,
            {},
        ),
    ],
)
def test_a_weir_agrees_with_its_function(weir, function, more):
    report = channel((50, 0.001, {"weir": {"crest_height": "1 m", **weir}}), discharge="0.5 m^3/s")
    own = {key: value for key, value in weir.items() if key != "kind"}
    rated = function(head=f"{depth(report, 50) - 1} m", gravity=f"{G} m/s^2", **own, **more)
    assert getattr(rated, "discharge", rated).m == approx(0.5)


def test_a_drowned_weir_follows_villemonte():
    weir = {"weir": {"crest_height": "1 m", "discharge_coefficient": 0.62}}
    report = channel((50, 0.001, weir), downstream="1.6 m")
    head = depth(report, 50) - 1
    assert 0.62 * 4 / 3 * math.sqrt(2 * G) * head**1.5 * (
        1 - (0.6 / head) ** 1.5
    ) ** 0.385 == approx(3)
    assert "drowns the weir" in report.warnings[0]


def test_a_reservoir_settles_the_discharge():
    lake = {"discharge": None, "upstream": {"reservoir": "1.5 m"}}
    assert channel((100, 0.02), **lake).discharge.m == approx(2 * math.sqrt(G))

    def velocity(y):
        return (2 * y / (2 + 2 * y)) ** (2 / 3) * math.sqrt(0.001) / 0.015

    y = brentq(lambda y: y + velocity(y) ** 2 / (2 * G) - 1.5, 1, 1.5)
    assert channel((50000, 0.001), **lake).discharge.m == approx(2 * y * velocity(y))
    two_lakes = channel((100, 0, {"friction": "none"}), downstream={"reservoir": "1.4 m"}, **lake)
    assert two_lakes.discharge.m == approx(2.8 * math.sqrt(2 * G * 0.1))
    with pytest.raises(tw.NoSolutionError, match="reach 1: upstream: the reservoir is too low"):
        channel((100, 0.001), downstream={"reservoir": "1.7 m"}, **lake)


def test_jumps_that_are_swept_out_drowned_or_held():
    swept = channel((50, 0.05), downstream="0.7 m")
    assert not swept.jumps and "swept out" in swept.notes[-1]
    drowned = channel((50, 0.001), upstream="0.5 m", downstream="2 m")
    assert kinds(drowned) == ["M1"] and "holds it at" in drowned.notes[0]
    (held,) = channel((50, 0.05, {"step": "-0.5 m"}), (5, 0), downstream="1.55 m").jumps
    assert (held.position, held.station.m) == ("held", 50)


def test_with_no_matching_depth_the_jump_is_at_critical_depth():
    report = channel((300, 1.2 * CRITICAL_SLOPE / 1.4), alpha=1.4, downstream="1.2 m")
    (jump,) = report.jumps
    assert jump.position == "critical" and "put at critical depth" in report.warnings[0]
    assert jump.downstream_depth.m == approx(1.4 ** (1 / 3) * CRITICAL)


def test_overtopping_and_filling_have_their_stations():
    station = (
        1000
        - quad(
            lambda y: -(1 - 2.25 / (G * y**3)) / ((0.0225 / y) ** 2 / (y / (1 + y)) ** (4 / 3)),
            1.2,
            CRITICAL,
        )[0]
    )
    ground = {
        "shape": "surveyed",
        "stations": [0, 0, 2, 2],
        "elevations": [1.2, 0, 0, 1.2],
        "unit": "m",
    }
    with pytest.raises(
        tw.NoSolutionError, match=f"reach 1, station {station:.6g} m: the channel overtops"
    ):
        channel((1000, 0, {"section": ground}))
    with pytest.raises(tw.NoSolutionError, match=r"reach 1, station [\d.]+ m: the pipe fills"):
        channel((1000, 0.0001, {"section": {"shape": "circle", "diameter": "1.5 m"}}))
    rising = channel((100, 0.02), downstream="1.5 m", height="1.2 m")
    (warning,) = rising.warnings
    assert depth(rising, warning.split()[3]) == approx(1.2, abs=1e-5)
    assert rising.reaches[0].freeboard.m == approx(-0.3)


def test_a_flood_plain_with_a_second_critical_depth_keeps_the_energy():
    ground = {
        "stations": [-30, -30, -1, -1, 1, 1, 30, 30],
        "elevations": [3, 1.2, 1.2, 0, 0, 1.2, 1.2, 3],
    }
    section = {"shape": "surveyed", "unit": "m", "divisions": [-1, 1], **ground}
    report = channel(
        (3000, 0.002, {"section": section, "friction": {"manning": [0.04, 0.015, 0.04]}}),
        downstream="2 m",
    )
    assert "several critical depths" in report.warnings[0]
    assert depth(report, 0) == approx(channel((1, 0.002)).reaches[0].normal_depth.m)
    assert np.all(np.diff(report.points.energy.m) < 1e-9)
    with pytest.raises(tw.NoSolutionError, match=r"depth of 1\.21 m lies between two of them"):
        channel((300, 0.002, {"section": section}), downstream="1.21 m")
