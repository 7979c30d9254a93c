"""Channel files and ``thalweg profile``."""

import csv
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx

import thalweg as tw
from thalweg.channels import profile_of

EXAMPLES = Path(__file__).parents[2] / "examples"
CANAL = EXAMPLES / "teaching-canal.toml"
JUMPS = [5.894430680712212, 53.874537434379704, 81.60220394934626]
SMALL = """discharge = "3 m^3/s"
[[reach]]
length = "50 m"
slope = 0.02
section = { shape = "rectangle", width = "2 m" }
friction = { manning = 0.015 }
[[reach]]
length = "60 m"
slope = 0
section = { shape = "circle", diameter = "3 m" }
friction = { chezy = "60 m^0.5/s" }
"""


@pytest.fixture
def saved(tmp_path):
    def save(text, name="canal.toml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


def test_json_csv_and_figure(cli, tmp_path):
    run = cli("profile", CANAL, "--json", "--csv", tmp_path / "a.csv", "--plot", tmp_path / "a.svg")
    assert (run.status, run.err) == (0, "")
    assert [j["station"] for j in run.json["jumps"]] == [
        {"value": approx(x), "unit": "m"} for x in JUMPS
    ]
    assert run.json["segments"][1]["end"]["value"] == approx(25.62)
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    depths = [point["depth"]["value"] for point in run.json["points"]]
    assert [float(row["depth [m]"]) for row in rows] == approx(depths)
    labels = set(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert {"S1", "S3", "M1", "M2", "M3", "jump, 53.875 m", "energy line"} <= labels


def test_it_answers_in_the_files_units_and_the_readers_language(cli):
    run = cli("profile --lang es --method simpson --steps 4", EXAMPLES / "backwater.toml")
    assert "Caudal: 400 ft^3/s" in run.out and "regla de Simpson" in run.out
    assert "11.3267 m^3/s" in cli("profile --units si", EXAMPLES / "backwater.toml").out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_from_windows_open(saved, encoding):
    path = saved(CANAL.read_text("utf-8").replace("\n", "\r\n"), encoding=encoding)
    assert [jump.station.m for jump in tw.profile(path).jumps] == approx(JUMPS)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('length = "60 m"', 'lenght = "60 m"', 'reach 2: unknown key "lenght". Did you mean length?'),
        ('length = "60 m"', "length = 60", "reach 2: length needs a length"),
        ('length = "60 m"', 'length = "-6 m"', "reach 2: length must be"),
        ('length = "60 m"', 'length = ["6 m"]', "reach 2: length takes one value"),
        ("slope = 0\n", "slope = nan\n", "reach 2: slope must be"),
        ("slope = 0\n", "", "reach 2: missing key: slope"),
        ('"3 m" }', '"3 s" }', "reach 2: section: diameter needs a length"),
        ('"3 m" }', '["3 m", "4 m"] }', "reach 2: section: diameter takes one value"),
        ("diameter", "width", 'reach 2: section: unknown key "width"'),
        ("0.015", "1e200", "reach 1, station 0 m: these data are too extreme"),
        ("circle", "cirlce", "Did you mean circle?"),
        ("chezy =", "chezzy =", 'reach 2: friction: unknown key "chezzy". Did you mean chezy?'),
        ("manning = 0.015", "manning = 0.015, darcy = 0.02", "reach 1: friction: give exactly one"),
        ("manning = 0.015", "manning = [0.01, 0.02]", "reach 1: friction: friction lists 2 models"),
        ("slope = 0\n", "slope = 0\ngate = { opening = 1 }\n", "reach 2: gate: opening needs a length"),
        ("slope = 0\n", "slope = 0\nweir = {}\n", "reach 2: weir: missing key: crest_height"),
        ("slope = 0\n", 'slope = 0\nstep = "1 m"\n', "reach 2: step needs a reach after it"),
        ("slope = 0\n", 'slope = 0\nbed = "a.csv"\n', "reach 2: bed fixes the length"),
        ('"circle", diameter = "3 m"', '"wide"', "reach 2: section: a wide section"),
        ('discharge = "3 m^3/s"', "", "missing key: discharge"),
        ("discharge", 'downstream = "normal"\ndischarge', 'reach 2: downstream = "normal" needs uniform flow'),
        ("discharge", 'downstream = "0.1 m"\ndischarge', "reach 2, station 110 m: downstream = 0.1 m is below"),
        ("discharge", 'downstream = "4 m"\ndischarge', "reach 2, station 110 m: the pipe fills"),
        ("discharge", 'upstream = "2 m"\ndischarge', "reach 1, station 0 m: upstream = 2 m is above"),
        ("discharge", 'upstream = "free"\ndischarge', 'reach 1: upstream must be "normal"'),
        ("discharge", 'upstream = { reservoir = "2 m" }\ndischarge', "reach 1: a reservoir upstream settles"),
    ],
)  # fmt: skip
def test_a_fault_names_its_reach_and_key(cli, saved, old, new, said):
    run = cli("profile", saved(SMALL.replace(old, new)))
    assert (run.status, run.out) == (2, "") and said in run.err


def test_assumed_ends_are_noted(saved):
    upstream, downstream = tw.profile(saved(SMALL)).notes
    assert upstream.startswith("reach 1") and "upstream is not given" in upstream
    assert downstream.startswith("reach 2") and "downstream is not given" in downstream


def test_a_bed_from_a_spanish_spreadsheet(saved):
    saved("Perfil\r\nEstación (m);Cota (m)\r\n100;12,5\r\n150,5;12,25\r\n", "bed.csv", "cp1252")
    text = SMALL.replace('length = "50 m"\nslope = 0.02', 'bed = "bed.csv"')
    points = tw.profile(saved(text)).points
    assert (points.bed[0].m, points.bed[-1].m, points.station[-1].m) == approx((12.5, 12.25, 110.5))
    with pytest.raises(tw.InputError, match="reach 1: bed: no file can be opened"):
        profile_of(tomllib.loads(text))


def test_the_channel_file_is_never_overwritten(cli, saved):
    path = saved(SMALL)
    assert cli("profile", path, "--csv", path).status == 2
    assert path.read_text() == SMALL


def test_a_title_stays_text(saved):
    report = tw.profile(saved('title = "<script>{x}&"\n' + SMALL))
    assert "<script>{x}&" in ElementTree.fromstring(report.svg()).itertext()


@pytest.mark.parametrize("name", ["bump", "spillway"])
def test_the_other_examples_have_their_jumps(cli, name):
    run = cli("profile --json", EXAMPLES / f"{name}.toml")
    assert (run.status, run.err) == (0, "")
    assert {jump["position"] for jump in run.json["jumps"]} == {"free"}
