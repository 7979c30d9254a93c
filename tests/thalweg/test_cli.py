import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx

import thalweg as tw
from derive.catalogue import entries

ROOT = Path(__file__).parents[2]
JUMP = "calc hydraulic-jump section=rectangle width=2ft discharge=20cfs depth=4in"
CONJUGATE_FEET = ((1 + 8 * 10**2 * 27 / (9.80665 / 0.3048)) ** 0.5 - 1) / 6


def python(*words, cwd=ROOT):
    return subprocess.run([sys.executable, *words], cwd=cwd, capture_output=True, encoding="utf-8")


def test_calc_answers_in_the_units_typed(cli):
    assert f"{CONJUGATE_FEET:.6g} ft" in cli(JUMP).out
    assert f"{CONJUGATE_FEET * 0.3048:.6g} m" in cli(JUMP, "--units", "si").out
    assert "fuerte" in cli(JUMP, "--lang", "es").out


def test_calc_json_is_in_si(cli):
    results = cli(JUMP, "--json").json["results"]
    assert results["downstream_depth"] == {"value": approx(CONJUGATE_FEET * 0.3048), "unit": "m"}
    single = cli("calc conjugate-depth --json section=wide discharge=10 ft2/s depth=4 in").json
    assert single == {
        "results": {
            "conjugate_depth": results["downstream_depth"]
            | {"value": approx(CONJUGATE_FEET * 0.3048)}
        }
    }


def test_calc_shows_formula_numbers_and_result(cli):
    out = cli(JUMP, "--steps").out
    assert "ΔE = (y₂ − y₁)³/(4 y₁ y₂)" in out
    assert "q = (20 ft³/s)/(2 ft)" in out
    assert "q = 10 ft²/s" in out


@pytest.mark.parametrize(
    ("words", "name", "value"),
    [
        ("oblique-jump froude=3 wave_angle=28.92118320866735deg", "deflection", 10),
        ("oblique-jump Fr1=3 delta=10deg beta=? branch=strong", "beta", 86.29115217423627),
        ("conjugate-depths y1=1m r=3", "downstream_depth", 3),
        (
            "conjugate-depth section=rectangle depth=1m conjugate_depth=3m discharge=12m3/s"
            " gravity=6m/s2 --solve width",
            "width",
            2,
        ),
    ],
)
def test_calc_solves_for_any_one_unknown(cli, words, name, value):
    assert cli(f"calc {words} --json").json["results"][name]["value"] == approx(value)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (JUMP.replace("20cfs", "30ft"), "UnitError: discharge needs a volume per time"),
        (JUMP.replace("4in", "-4in"), "depth must be zero or positive.*-0.333333 ft"),
        (JUMP.replace("depth", "dept"), "Did you mean depth"),
        (JUMP + " depth=1in", "twice"),
        ("calc hydraulic-jump discharge=1cfs", "needs section .rectangle"),
        ("calc hydraulic-jmp a=1", "Did you mean hydraulic-jump"),
        ("calc sloped-jump", "shape_factor"),
        ("calc oblique-jump froude=2 deflection=25deg --lang es", "a lo sumo 19.57°"),
        ("derive nothing", "no relation"),
        ("check nothing.steps", "no such file"),
        ("list --verbose", "unrecognized"),
    ],
)
def test_bad_input_exits_2_with_its_cause(cli, words, message):
    run = cli(words)
    assert (run.status, run.out) == (2, "")
    assert re.search(message, run.err)


@pytest.mark.parametrize("name", [entry.name for entry in entries()])
def test_every_derivation_is_listed_and_renders(cli, name):
    assert name in [relation["name"] for relation in cli("list --json").json["relations"]]
    assert "Símbolos" in cli(f"derive {name} --lang es").out
    latex = cli(f"derive {name} --format latex").out
    assert latex.count("{") == latex.count("}")
    assert max(latex) <= "ÿ"
    derivation = tw.relation(name).derivation
    assert "$$" in derivation._repr_markdown_()
    for math in re.findall("<math.*?</math>", derivation._repr_html_()):
        assert "\\" not in "".join(ElementTree.fromstring(math).itertext())


def test_derivations_read_like_a_textbook(cli):
    assert "y₂/y₁ = (√(1 + 8 Fr₁²) − 1)/2" in cli("derive conjugate-depths").out
    assert (
        r"\frac{(y_{2} - y_{1})^{3}}{4\,y_{1}\,y_{2}}"
        in cli("derive jump-energy-loss --format markdown").out
    )


def test_verify(cli):
    run = cli("verify conjugate-depths --json")
    assert (run.status, run.json["verified"]) == (0, True)
    assert "0 not confirmed" in cli("verify jump-energy-loss").out


@pytest.mark.parametrize(("name", "wrong"), [("jump", [9]), ("oblique", [16, 17]), ("pipe", [9])])
def test_printed_errors_are_refuted_and_their_corrections_pass(cli, name, wrong):
    run = cli("check --json", ROOT / f"examples/{name}-printed.steps")
    found = [e for e in run.json["files"][0]["equations"] if e["verdict"] == "wrong"]
    assert (run.status, [e["line"] for e in found]) == (1, wrong)
    assert all(e["counterexample"]["values"] and not e["carried"] for e in found)
    run = cli("check", ROOT / f"examples/{name}-corrected.steps")
    assert run.status == 0
    assert "0 wrong, 0 undecided, 0 unread" in run.out


def test_the_tour_runs_from_anywhere(tmp_path):
    run = python(ROOT / "examples/tour.py", cwd=tmp_path)
    assert run.returncode == 0
    assert all(word in run.stdout for word in ("counterexample", "Bélanger", " ft"))


def test_import_is_light():
    run = python(
        "-c", "import sys, thalweg.cli; print({'sympy', 'numpy', 'pint'} & set(sys.modules))"
    )
    assert run.stdout.strip() == "set()"


def test_a_file_that_hides_our_package_is_named(tmp_path):
    (tmp_path / "units.py").write_text("raise SystemExit('ran')")
    error = python("-c", "import thalweg", cwd=tmp_path).stderr
    assert "units.py hides it" in error
    assert "Rename" in error
