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


def test_a_stored_laws_file(tmp_path):
    def verdict(right, lead="The slotted drain carries"):
        (notes := tmp_path / "notes.md").write_text(f"{lead}\n\n$$Q = {right}$$\n")
        (equation,) = tw.check(notes, laws=STORED / "laws.toml").equations
        return "confirmed" if equation.verdict in ("proved", "holds") else equation.verdict

    assert verdict(r"0.83 B s \sqrt{\frac{g h}{1 + K}}") == "confirmed"
    assert verdict(r"0.91 b e \sqrt{g (H - e)}") == "confirmed"
    assert verdict(r"k b e \sqrt{\frac{p}{\rho}}") == "confirmed"
    slip = r"k b e \sqrt{\frac{g H}{1 - K}}"
    assert verdict(slip) == "wrong"
    assert verdict(slip, "A clogged slotted drain carries") not in ("confirmed", "wrong")
    assert verdict(r"2 k b e \sqrt{g H}") not in ("confirmed", "wrong")
