"""What the pages answer, and the addresses that must keep working."""

import io
import tomllib
import zipfile
from urllib.parse import parse_qs, quote, urlsplit

import pytest

import thalweg as tw

REACH = (
    "reach1.length=2 km&reach1.slope=0.001&reach1.section=rectangle&reach1.width=3 m&reach1.n=0.015"
)
CHANNEL = f"/profile?discharge=5 m3/s&downstream=2 m&{REACH}"
HOSTILE = "\"'><script>{{7*7}}{0}"


@pytest.mark.parametrize(
    ("path", "names"),
    [
        ("/", "q lang"),
        ("/calc/critical-depth?as=relation", "as units vary branch lang"),
        ("/calc/normal-depth", "section width friction n discharge slope normal_depth units"),
        ("/check", "text format file"),
        (
            "/profile",
            "discharge alpha upstream downstream units add remove download reach1.length"
            " reach1.slope reach1.section reach1.width reach1.friction reach1.n reach1.ending"
            " reach1.gate.opening reach1.gate.discharge_coefficient",
        ),
        ("/profile?reach1.ending=weir", "reach1.weir.crest_height reach1.weir.kind"),
        ("/profile?reach1.ending=step", "reach1.step"),
        ("/practice?kind=hydraulic-jump&seed=1", "kind seed units answer.a show"),
        (
            "/exam",
            "title variants seed language units students format.html format.moodle format.qti"
            " problem.hydraulic-jump points.hydraulic-jump",
        ),
    ],
)
def test_the_public_names_stay(server, path, names):
    assert set(names.split()) <= server.get(path).names


@pytest.mark.parametrize(
    ("query", "result", "shown"),
    [
        # With A = 2 m² and Rh = 0.5 m, Q = A Rh^(2/3) √S/n.
        ("uniform-discharge?width=2m&depth=1m&slope=0.01&manning=0.02", "uniform_discharge", "6.29961 m³/s"),
        ("geometry?section=rectangle&width=1m&depth=1ft&units=us", "area", "3.28084 ft²"),
        ("geometry?section=rectangle&width=%3F&depth=2m&area=7m2", "width", "3.5 m"),
        ("geometry?section=rectangle&width=2m&depth=2m&side_slope=3", "area", "4 m²"),
        ("conjugate-depths?y1=1m&Fr1=6", "downstream_depth", "8 m"),
        ("manning-n?material=concreto", "n", "0.013 s/m^(1/3)"),
    ],
)  # fmt: skip
def test_an_address_takes_the_words_of_the_command_line(server, query, result, shown):
    assert server.get(f"/calc/{query}").within(f"r-{result}") == shown


def test_every_fault_stands_by_its_field(server):
    answer = server.get("/calc/froude-number?section=rectangle&width=2&discharge=3 kg&lang=es")
    assert answer.within("e-width").startswith("Este valor requiere una longitud")
    assert "se recibió 3 kg" in answer.within("e-discharge")
    assert answer.within("e-depth") == "Falta este valor."
    assert "must be" in server.get("/calc/geometry?width=-2m&depth=1m").within("e-width")


def test_messages_call_arguments_by_their_labels(server):
    full = server.get("/calc/geometry?section=circle&diameter=1m&depth=2m&lang=es")
    assert full.within("e-depth").startswith("Este valor debe ser a lo sumo 1 m")
    assert (
        "Dé coeficiente de descarga, o"
        in server.get("/calc/sharp-weir?head=1m&width=1m&lang=es").text
    )
    roots = server.get("/calc/specific-energy?width=1m&discharge=2m3/s&specific_energy=2m")
    assert "has two roots" in roots.within("e-branch")


def test_no_solution_and_a_passed_limit_are_told(server):
    assert "the jump detaches" in server.get("/calc/oblique-jump?froude=2&deflection=25deg").text
    assert "is known to hold where" in server.get("/calc/blasius?Red=1e7").text
    assert "Did you mean depth?" in server.get("/calc/geometry?width=2m&dept=1m").text


def test_a_slow_calculation_is_answered_with_its_figure(server):
    answer = server.get("/calc/simulate-section")
    assert 0.02 < float(answer.within("r-friction_factor")) < 0.05
    assert "<svg" in answer.text


def test_each_opening_example_is_of_a_function_and_fills_its_form():
    from thalweg._offered import calculation_named
    from thalweg.web.calculator import Calculator
    from thalweg.web.examples import CASES, example

    for function in map(calculation_named, CASES):
        typed = example(function)
        fields = Calculator(function, typed).fields
        assert typed.pop("vary", next(iter(fields))) in fields
        assert {n for n, field in fields.items() if field.required} <= typed.keys() <= fields.keys()


def test_the_language_follows_the_address_and_then_the_browser(server):
    spanish = {"Accept-Language": "es-MX,es;q=0.9"}
    assert "Catálogo" in server.get("/", spanish).text
    assert "Catálogo" not in server.get("/?lang=en", spanish).text


def test_an_unknown_name_gets_a_suggestion(server):
    for path in (
        "/derive/conjugate-depts",
        "/calc/hydraulic-jmp",
        "/practice?seed=1&kind=hydraulic-jmp",
    ):
        answer = server.get(path)
        assert (answer.status, "Did you mean" in answer.text) == (404, True)


def test_the_downloaded_channel_is_the_one_on_the_page(server, tmp_path):
    path = tmp_path / "channel.toml"
    path.write_bytes(server.get(f"{CHANNEL}&download=toml").body)
    assert tomllib.loads(path.read_text())["reach"][0]["section"]["width"] == "3 m"
    assert [segment.kind for segment in tw.profile(path).segments] == ["M1"]
    assert server.get(f"{CHANNEL}&download=csv").text == tw.profile(path).csv()


def test_an_error_in_a_channel_finds_its_reach(server):
    second = REACH.replace("reach1", "reach2").replace("3 m", "3 s")
    answer = server.get(f"{CHANNEL}&{second}")
    assert answer.within("e-reach1.width") == ""
    assert answer.within("e-reach2.width").startswith("This value needs a length")


def test_the_command_line_makes_the_same_exam_from_the_archive(server, cli, tmp_path):
    form = {"variants": 2, "seed": 7, "problem.hydraulic-jump": "on", "format.html": "on"}
    zipfile.ZipFile(io.BytesIO(server.post("/exam", form).body)).extractall(tmp_path)
    assert cli("exam --format html --out", tmp_path / "again", tmp_path / "exam.toml").status == 0
    assert (tmp_path / "again/key.json").read_bytes() == (tmp_path / "key.json").read_bytes()


def test_practice_without_a_seed_draws_one(server):
    query = parse_qs(urlsplit(server.get("/practice?units=us").headers["Location"]).query)
    assert query["units"] == ["us"]
    assert query["seed"][0].isdigit()


def test_plain_steps_need_no_format(server):
    answer = server.post("/check", {"text": "given Q = V*A  # costs $5\nV = Q/A\nA = Q*V"})
    assert (answer.text.count("equation proved"), answer.text.count("equation wrong")) == (1, 1)


@pytest.mark.parametrize(
    "path",
    [
        "/?q=@",
        "/derive/@",
        "/calc/@",
        "/calc/geometry?width=@&depth=1m",
        "/calc/geometry?section=@",
        "/calc/geometry?@=1&width=1m&depth=1m",
        "/calc/friction-factor?law=@&roughness=1cm&hydraulic_radius=1m&vary=@&units=@",
        f"{CHANNEL}&upstream=@&reach1.ending=@&reach1.friction=@",
        "/practice?kind=hydraulic-jump&seed=1&answer.a=@",
        "/exam?title=@&students=@&points.hydraulic-jump=@",
    ],
)
def test_typed_text_stays_text(server, path):
    answer = server.get(path.replace("@", quote(HOSTILE)))
    assert answer.status in (200, 404)
    assert "<script>" not in answer.text
    assert "&lt;script&gt;{{7*7}}" in answer.text or "%3Cscript%3E" in answer.text
