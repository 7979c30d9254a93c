"""Random chains of reaches, held to the conservation laws.

Forces, energies and friction slopes are worked out again by the array functions, which share no
numerical code with the profile solver.
"""

import math
import random
import re
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx

import thalweg as tw
from thalweg.channels import profile_of

SEEDS = st.integers(0, 10**6)
G = 9.80665


def spread(chance, low, high):
    return math.exp(chance.uniform(math.log(low), math.log(high)))


def random_section(chance, size):
    def length(low, high):
        return f"{size * spread(chance, low, high)!r} m"

    valley = [(-9, 14), (-5, 4), (-1.5, 0.4), (0, 0), (1, 0.1), (2, 1.5), (8, 14)]
    plains = [(-14, 12), (-12, 1.8), (-2, 1.7), (-1, 0), (1, 0), (2, 1.7), (10, 1.7), (12, 12)]
    x, z = size * np.array(chance.choice([valley, valley, plains])).T
    return chance.choice(
        [
            {"shape": "rectangle", "width": length(1, 6)},
            {"shape": "rectangle", "width": length(1, 6)},
            {"shape": "trapezoid", "width": length(0.5, 4), "side_slope": chance.uniform(0, 3)},
            {"shape": "triangle", "side_slope": chance.uniform(0.5, 3), "right_side_slope": 1},
            {"shape": "circle", "diameter": length(2.5, 9)},
            {"shape": "parabola", "top_width": length(2, 6), "at_depth": length(1, 2)},
            {"shape": "rounded-rectangle", "width": length(0.3, 2), "radius": length(0.3, 1)},
            {"shape": "surveyed", "stations": [f"{v} m" for v in x], "elevations": [f"{v} m" for v in z]},
        ]
    )  # fmt: skip


def random_friction(chance, size):
    return chance.choice(
        [
            {"manning": chance.uniform(0.009, 0.04)},
            {"manning": chance.uniform(0.009, 0.04)},
            {"chezy": f"{chance.uniform(25, 90)} m^0.5/s"},
            {"darcy": chance.uniform(0.01, 0.1)},
            {"roughness": f"{size * spread(chance, 1e-4, 1e-2)!r} m", "law": chance.choice(["colebrook", "keulegan"])},
            {"law": "bazin", "coefficient": 0.46},
        ]
    )  # fmt: skip


def built(reach):
    section, friction = dict(reach["section"]), dict(reach["friction"])
    cls = getattr(tw, section.pop("shape").title().replace("-", ""))
    if "manning" in friction:
        return cls(**section), tw.Manning(friction["manning"])
    if "darcy" in friction or "roughness" in friction:
        return cls(**section), tw.Darcy(f=friction.pop("darcy", None), **friction)
    return cls(**section), tw.Chezy(friction.pop("chezy", None), **friction)


def random_channel(seed):
    chance = random.Random(seed)
    size = spread(chance, 0.05, 5)
    data = {
        "discharge": f"{spread(chance, 0.2, 2.5) * math.sqrt(G * size**5)!r} m^3/s",
        "reach": [],
    }
    parts, count = {}, chance.randint(1, 6)
    for index in range(count):
        for key, make in (("section", random_section), ("friction", random_friction)):
            if key not in parts or chance.random() < 0.3:
                parts[key] = make(chance, size)
        slopes = [spread(chance, 1e-5, 3e-3), spread(chance, 3e-3, 0.1)] * 3
        slope = chance.choice([*slopes, 0, -spread(chance, 1e-4, 0.02), None])
        if slope is None:
            section, friction = built(parts)
            slope = tw.critical_slope(section, discharge=data["discharge"], friction=friction)
        longest = 1e5 if slope > 1e-3 else 300
        reach = {"length": f"{size * spread(chance, 0.01, longest)!r} m", "slope": slope, **parts}
        feature, height = chance.random(), f"{size * spread(chance, 0.15, 1.5)!r} m"
        if feature < 0.2:
            rating = chance.choice([{}, {"discharge_coefficient": 0.58}])
            reach["gate"] = {"opening": height, **rating}
        elif feature < 0.3:
            reach["weir"] = {"kind": chance.choice(["sharp", "broad"]), "crest_height": height}
        if index < count - 1 and chance.random() < 0.2:
            reach["step"] = f"{size * chance.uniform(-0.8, 0.5)!r} m"
        data["reach"].append(reach)
    low, high = f"{size * spread(chance, 0.05, 0.15)!r} m", f"{size * spread(chance, 1.3, 2.5)!r} m"
    ends = {"upstream": chance.choice([None, None, "critical", low])}
    ends["downstream"] = chance.choice([None, "critical", high, {"reservoir": height}])
    return data | {key: end for key, end in ends.items() if end}


def solved(data):
    """The report, or None where the channel rightly has no free surface to report."""
    try:
        return profile_of(data)
    except (tw.NoSolutionError, tw.InputError) as error:
        expected = "fills|overtops|several critical|(below|above) the critical depth"
        assert re.search(rf"^reach \d.*({expected})", str(error)), str(error)
        return None


def metres(quantity):
    return quantity.m_as("m")


def assert_energy_is_accounted_for(data, report):
    """It never rises, and between two points of one curve it falls by the friction."""
    points = report.points
    x, head, depth = metres(points.station), metres(points.energy), metres(points.depth)
    assert x[0] == 0 and x[-1] == approx(metres(report.reaches[-1].end)) and np.all(np.diff(x) >= 0)
    assert np.all(np.diff(head) <= 1e-7 * depth[1:] + 1e-12 * abs(head).max())
    jets = np.zeros(len(x), bool)
    for structure, reach in zip(
        report.structures, (r for r in data["reach"] if "gate" in r or "weir" in r), strict=True
    ):
        if "gate" in reach:
            gate = metres(structure.station)
            jets |= (x >= gate) & (x < gate + metres(tw.quantity(reach["gate"]["opening"])))
    for number, reach in enumerate(data["reach"], 1):
        own, (section, friction) = points.reach == number, built(reach)
        flow = {"discharge": data["discharge"], "depth": points.depth[own]}
        energy = metres(tw.specific_energy(section, **flow))
        assert metres(points.specific_energy[own]) == approx(energy, rel=1e-9)
        halves = flow | {"depth": (flow["depth"][1:] + flow["depth"][:-1]) / 2}
        slopes, middle = (tw.uniform_slope(section, friction=friction, **f) for f in (flow, halves))
        lengths, ends = np.diff(x[own]), np.array([slopes[1:], slopes[:-1], middle])
        lost, slack = -np.diff(head[own]), 1e-8 * energy[1:] + 1e-12 * abs(head).max()
        along = (lengths > 0) & ~jets[own][:-1]
        assert np.all((lost <= ends.max(axis=0) * lengths * (1 + 1e-5) + slack)[along])
        assert np.all((lost >= ends.min(axis=0) * lengths * (1 - 1e-5) - slack)[along])


def assert_jumps_balance(data, report):
    """And the flow turns subcritical nowhere else, unless at a structure or at critical depth."""
    ends = [metres(reach.end) for reach in report.reaches]
    for jump in report.jumps:
        assert metres(jump.energy_loss) >= -1e-12
        if jump.position == "free":
            index = np.searchsorted(ends, metres(jump.station), "right")
            section, _ = built(data["reach"][min(index, len(ends) - 1)])
            depths = Quantity([metres(jump.upstream_depth), metres(jump.downstream_depth)], "m")
            forces = tw.specific_force(section, discharge=data["discharge"], depth=depths).magnitude
            assert forces[0] == approx(forces[1], rel=1e-6)
        else:
            assert jump.position == "held" and metres(jump.station) in ends
    points = report.points
    ratio = metres(points.depth) / metres(points.critical_depth)
    turns = metres(points.station)[1:][(ratio[:-1] < 0.999) & (ratio[1:] > 1.001)]
    assert set(turns) <= {metres(jump.station) for jump in report.jumps}


def split(data, share):
    halves = []
    for reach in data["reach"]:
        length = metres(tw.quantity(reach["length"]))
        first = {key: reach[key] for key in ("slope", "section", "friction")}
        halves.append(first | {"length": f"{share * length!r} m"})
        halves.append(reach | {"length": f"{(1 - share) * length!r} m"})
    return data | {"reach": halves}


def in_feet(value):
    if isinstance(value, dict):
        return {key: in_feet(item) for key, item in value.items()}
    if isinstance(value, list):
        return [in_feet(item) for item in value]
    number, _, unit = str(value).partition(" ")
    power = {"m": 1, "m^3/s": 3, "m^0.5/s": 0.5}.get(unit)
    return f"{float(number) / 0.3048**power!r} {unit.replace('m', 'ft')}" if power else value


def assert_same(one, other):
    assert (one is None) == (other is None)
    if one is None:
        return
    length = metres(one.reaches[-1].end)
    stations = Quantity(length * np.linspace(0.0013, 0.9987, 23), "m")
    assert metres(other.depth_at(stations)) == approx(metres(one.depth_at(stations)), rel=1e-6)
    for name, place in (("jumps", "station"), ("segments", "start")):
        ours, theirs = ([metres(getattr(r, place)) for r in getattr(p, name)] for p in (one, other))
        assert theirs == approx(ours, abs=1e-6 * length)
    assert [s.kind for s in other.segments] == [s.kind for s in one.segments]


@pytest.fixture(autouse=True)
def outside_ranges():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)
        yield


@settings(max_examples=40)
@given(seed=SEEDS)
def test_energy_falls_by_friction_and_jumps_keep_momentum(seed):
    data = random_channel(seed)
    if report := solved(data):
        assert_energy_is_accounted_for(data, report)
        assert_jumps_balance(data, report)


@given(seed=SEEDS, share=st.floats(0.05, 0.95))
def test_splitting_a_reach_changes_nothing(seed, share):
    data = random_channel(seed)
    assert_same(solved(data), solved(split(data, share)))


@given(seed=SEEDS)
def test_units_do_not_matter(seed):
    data = random_channel(seed)
    assert_same(solved(data), solved(in_feet(data)))


def assert_interpolates(report):
    x, depth = metres(report.points.station), metres(report.points.depth)
    spans = np.flatnonzero(np.diff(x) > 1e-9 * x[-1])
    spans = np.unique([*spans[:: 1 + len(spans) // 100], *spans[:5], *spans[-5:]])
    for share in (0.2, 0.5, 0.8):
        exact = metres(report.depth_at(Quantity(x[spans] + share * np.diff(x)[spans], "m")))
        assert depth[spans] + share * np.diff(depth)[spans] == approx(exact, rel=1e-4)


@settings(max_examples=10)
@given(seed=SEEDS)
def test_straight_lines_between_points_are_good_to_a_hundredth_of_a_percent(seed):
    if report := solved(random_channel(seed)):
        assert_interpolates(report)
