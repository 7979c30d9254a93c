"""What was released keeps working. The files in ``stored/`` are never edited or made again."""

from pytest import approx
from surface import RELEASED, STORED, surface

import thalweg as tw


def test_the_public_surface_only_grows():
    released, offered = set(RELEASED.read_text("utf-8").splitlines()), surface()
    assert sorted(released - offered) == [], "these were released, and must keep working"
    assert sorted(offered - released) == [], "run tests/promises/surface.py to release these"


def test_a_stored_step_file():
    assert [equation.line for equation in tw.check(STORED / "jump.steps").wrong] == [9]


def test_a_stored_channel():
    stations = [jump.station.m_as("m") for jump in tw.profile(STORED / "channel.toml").jumps]
    assert stations == approx([5.894, 53.875, 81.602], abs=1e-3)


def test_a_stored_exam(cli, tmp_path):
    assert cli("exam", STORED / "exam.toml", "--format", "html", "--out", tmp_path).status == 0
    assert len(list(tmp_path.glob("students/*.html"))) == 3


def test_a_stored_key(cli):
    students = cli("grade", STORED / "key.json", STORED / "answers.csv", "--json").json["students"]
    assert [(student["score"], student["out_of"]) for student in students] == [(20, 20), (2, 20)]
