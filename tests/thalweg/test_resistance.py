"""The commands, figures and study that reproduce Ocón Gutiérrez (2005)."""

import re
import runpy
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from thalweg.render.isovels import contours

ROOT = Path(__file__).parents[2]
WIDE = "calc simulate-section section=wide depth=1.2m slope=0.001"


def words_in(svg):
    return " ".join(ElementTree.parse(svg).getroot().itertext())


def test_a_wide_channel_with_progress_and_profiles(cli, tmp_path):
    run = cli(f"{WIDE} roughness=4cm --json --lang es --plot", tmp_path / "wide.svg")
    assert run.json["results"]["friction_factor"] == approx(0.0382332, rel=1e-4)
    assert run.json["results"]["discharge"]["unit"] == "m^2/s"
    assert "malla 2: " in run.err
    assert "velocidad (m/s)" in words_in(tmp_path / "wide.svg")


def test_isovels_and_shear_in_the_units_typed(cli, tmp_path):
    section = "section=trapezoid width=5ft side_slope=1 depth=4ft roughness=3in"
    run = cli(
        f"calc simulate-section {section} slope=0.001 tolerance=10% --plot", tmp_path / "a.svg"
    )
    assert run.status == 0
    assert all(words in words_in(tmp_path / "a.svg") for words in ("isovels (ft/s)", "Wall shear"))


def test_a_table_of_simulations_keeps_going(cli, tmp_path):
    (table := tmp_path / "beds.csv").write_text("roughness [cm]\n4\n9000\n")
    good, bad = cli(f"{WIDE} --json --table", table).json["rows"]
    assert good["results"]["friction_factor"] == approx(0.0382332, rel=1e-4)
    assert "no flow area" in bad["error"]


def test_a_simulation_is_not_scanned_backwards(cli):
    run = cli(f"{WIDE} roughness=? friction_factor=0.03")
    assert run.status == 2 and "backwards" in run.err


def test_contours_of_a_plane_and_of_a_peak():
    points = np.array([[0, 0], [2, 0], [2, 2], [0, 2], [1, 1]], float)
    triangles = np.array([[i, (i + 1) % 4, 4] for i in range(4)])
    (line,) = contours(points, triangles, points[:, 0], 0.5)
    assert line[:, 0] == approx(0.5) and sorted(line[[0, -1], 1]) == [0, 2]
    (ring,) = contours(points, triangles, np.array([0, 0, 0, 0, 1.0]), 0.5)
    assert len(ring) == 5 and abs(ring - 1) == approx(0.5)


def test_the_fit_to_the_thesis_gives_its_coefficients(cli, tmp_path):
    table, plot = ROOT / "examples/friction.csv", tmp_path / "fit.svg"
    law = cli("calc fit-friction-law --json --table", table, "--plot", plot).json["results"]
    assert (law["k1"], law["intercept"]) == approx((-2.0098842, 2.7581792), abs=7e-4)
    assert law["correlation"] == approx(0.9958946, abs=1e-6)
    assert "1/√f = −2.01 " in words_in(plot)


def test_a_laboratory_table_in_spanish(cli, tmp_path):
    text = "Ensayos\nserie;Rugosidad relativa;Factor de fricción\nA;0,001;0,015625\nB;10 %;0,0625\nfin\n"
    (table := tmp_path / "lab.csv").write_bytes(text.encode("cp1252"))
    law = cli("calc fit-friction-law --json --table", table).json["results"]
    assert (law["k1"], law["k2"], law["points"]) == approx((-2, 10, 2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ks/Rh,f\n0.01,0.02\n0.1,\n", "row 3: friction_factor is empty"),
        ("ks/Rh,f\n0.01,0.02\n-0.1,0.04\n", "row 3: relative_roughness must be"),
        ("ks/Rh,f\n0.01,0.02\n0,1,0,04\n", "row 3: it has more cells"),
        ("ks/Rh,n\n0.01,0.02\n", "one column headed friction_factor"),
    ],
)
def test_a_bad_table_names_its_fault(cli, tmp_path, text, message):
    (table := tmp_path / "lab.csv").write_text(text)
    run = cli("calc fit-friction-law --table", table)
    assert run.status == 2 and message in run.err


def test_the_study_meets_the_thesis_and_the_manual(tmp_path, capsys):
    study = runpy.run_path(str(ROOT / "examples/resistance_study.py"))
    study["main"](["--quick", "--chart", str(tmp_path / "chart.svg")])
    blocks = capsys.readouterr().out.split("### ")[1:]
    tables = {re.split("[:,]", block)[0]: block for block in blocks}

    excess = np.array(re.findall(r"\(([-+][\d.]+)%\)", tables.pop("Table 7")), float)
    assert len(excess) == 20
    assert np.all((excess[::2] > 0) & (excess[::2] < 18)) and np.all(abs(excess[1::2]) < 7)
    for number, slack in ((9, 0.031), (10, 0.021), (11, 0.021), (12, 0.021), (13, 0), (14, 1.1e-4)):
        cells = np.array(re.findall(r"([-\d.]+) / ([-\d.]+)", tables[f"Table {number}"]), float)
        assert len(cells) >= 6 and cells[:, 1] == approx(cells[:, 0], abs=slack)
    assert "| thijsse | 7.95e-17 | 7.951e-17 and 0.7458 |" in tables["Table 2"]
    assert "| 25 | 0.12977 | 0.12977 |" in tables["K_m"]

    manual = (ROOT / "docs/resistance.md").read_text("utf-8")
    assert all(line in manual for block in tables.values() for line in block.splitlines())
    assert "30°, recomputed" in words_in(tmp_path / "chart.svg")
