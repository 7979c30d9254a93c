"""The problems that are worked by hand, against the profile solver."""

import pytest

import thalweg as tw
from thalweg.exam.key import problem_key
from thalweg.exam.papers import one_problem


def case(kind, seed):
    key = problem_key(one_problem(kind, seed))
    values = {name: quantity["value"] for name, quantity in key["given"].items()}
    return values | {part["name"]: part["answer"]["value"] for part in key["parts"]}


@pytest.fixture
def solved(tmp_path):
    def solve(v, length, **ends):
        lines = [f'{end} = "{depth} m"' for end, depth in ends.items()]
        lines += [f'discharge = "{v["discharge"]} m^3/s"', 'gravity = "9.81 m/s^2"', "[[reach]]"]
        lines += [f'length = "{length} m"', f"slope = {v.get('slope', 0)}"]
        lines += [f'section = {{ shape = "rectangle", width = "{v["width"]} m" }}']
        lines += [f"friction = {{ manning = {v['n']} }}"]
        (tmp_path / "canal.toml").write_text("\n".join(lines))
        return tw.profile(tmp_path / "canal.toml")

    return solve


@pytest.mark.parametrize("seed", range(8))
def test_the_curve_has_the_solvers_name(solved, seed):
    v = case("profile-type", seed)
    end = "downstream" if v["depth"] > v["critical_depth"] else "upstream"
    segment = solved(v, 0.1, **{end: v["depth"]}).segments[-1 if end == "downstream" else 0]
    assert segment.kind == "M1 M2 M3 S1 S2 S3".split()[int(v["kind"]) - 1]


@pytest.mark.parametrize("seed", range(4))
def test_one_step_is_near_the_backwater_curve(solved, seed):
    v = case("profile-length", seed)
    fall = (
        v["downstream_depth"]
        - solved(v, v["length"], downstream=v["downstream_depth"]).depth_at("0 m").m
    )
    assert fall == pytest.approx(v["downstream_depth"] - v["upstream_depth"], rel=0.02)


@pytest.mark.parametrize("seed", range(4))
def test_one_step_is_near_the_jumps_station(solved, seed):
    v = case("jump-position", seed)
    canal = solved(v, 1.1 * v["station"], upstream=v["upstream_depth"], downstream=v["tailwater"])
    assert canal.jumps[0].station.m == pytest.approx(v["station"], rel=0.06)
