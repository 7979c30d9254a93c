import base64
import csv
import html
import re
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest

import thalweg as tw
from thalweg.exam import output

ODD = r"""#pagebreak() $x$ <b>&amp; "q" {1:NUMERICAL:=1} \(y\) ]]> *a* // b"""
NAMES = ["=SUM(A1)", "<script>#text(red)[Ñ]</script>"]
MIXED = """
units = "us"
[[problem]]
kind = "hydraulic-jump"
points = 2.5
tolerances = { downstream_depth = "1 in", energy_loss = "3 sf" }
[[problem]]
kind = "critical-slope"
"""
TINY = f"""
title = '''{ODD}'''
students = {NAMES}
[[problem]]
title = '''{ODD}'''
statement = '''{ODD} {{V}} {{d}}'''
ranges = {{ V = ["1 mm/s", "9 mm/s"], d = ["1 mm", "5 mm"] }}
relations = ["q = V*d"]
part = [{{ find = "q", unit = "m^2/s", mistakes = [{{ formula = "2*q", feedback = 'a}} b~ c# \\' }}] }}]
"""
GAP = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}")


def in_unit(quantity, unit):
    return tw.quantity(f"{quantity['value']} {quantity['unit']}").m_as(unit)


def stated_unit(text):
    found = re.search(r"only the number, in (\S+)\.(?:<|$| M)", text)
    return tw.quantity(f"1 {found[1]}").units if found else ""


def moodle_mark(gap, number):
    """The first alternative whose absolute, inclusive tolerance holds the number decides."""
    for alternative in gap.split("~"):
        credit, value, band, feedback = re.fullmatch(
            r"(=|%0%)(-?[\d.]+):([\d.]+)(?:#(.*))?", alternative
        ).groups()
        if abs(number - float(value)) <= float(band):
            return credit == "=", html.unescape(feedback or "")
    return False, ""


def limits(part, unit):
    value = in_unit(part["answer"], unit)
    bands = {"2 %": 0.02 * value, "1 in": 1 / 12, "3 sf": 10 ** (len(str(int(value))) - 3) / 2}
    return value, bands[part["tolerance"]]


def test_moodle_grades_as_the_key_does(exam):
    made = exam(MIXED, "--variants 3 --format moodle --seed 2")
    questions = list(ElementTree.parse(made.folder / "moodle.xml").getroot())
    assert [q.get("type") for q in questions] == ["category", *["cloze"] * 3] * 2
    for question, problem in zip(
        questions[1:4] + questions[5:], made.problems(1) + made.problems(2), strict=True
    ):
        text = question.findtext("questiontext/text")
        assert "@@PLUGINFILE@@/figure.svg" in text
        assert base64.b64decode(question.findtext("questiontext/file")).startswith(b"<svg")
        gaps = list(GAP.finditer(text))
        assert (
            len({int(g[1]) / p["points"] for g, p in zip(gaps, problem["parts"], strict=True)}) == 1
        )
        for gap, part in zip(gaps, problem["parts"], strict=True):
            if gap[2] == "MULTICHOICE":
                assert [o[0] == "=" for o in gap[3].split("~")] == [
                    c["correct"] for c in part["choices"]
                ]
                continue
            unit = stated_unit(text[gap.end() :].partition("\n")[0])
            value, band = limits(part, unit)
            passes = [
                moodle_mark(gap[3], value + share * band)[0] for share in (-1.01, -0.99, 0.99, 1.01)
            ]
            assert passes == [False, True, True, False]
            for mistake in part["mistakes"]:
                assert moodle_mark(gap[3], in_unit(mistake["answer"], unit)) == (
                    False,
                    mistake["feedback"]["en"],
                )


def canvas_groups(made):
    with zipfile.ZipFile(made.folder / "canvas.zip") as archive:
        manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.findall(".//{*}file")}
        assert listed | {"imsmanifest.xml"} == set(archive.namelist())
        source = archive.read(
            manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
        )
    assert set(re.findall(r"FILEBASE%24/([^\"]+)", source.decode())) <= listed
    return ElementTree.fromstring(source).findall(".//{*}section/{*}section")


def canvas_passes(item, number):
    """Any numeric condition gives full marks, and an entry is cut to four decimals."""
    typed = int(number * 1e4) / 1e4
    bounds = zip(item.findall(".//{*}vargte"), item.findall(".//{*}varlte"), strict=True)
    return any(float(low.text) <= typed <= float(high.text) for low, high in bounds)


def canvas_entry(item):
    text = item.findtext("{*}presentation/{*}material/{*}mattext")
    factor = re.search(r"Multiply it by (\d+)", text)
    return stated_unit(text), int(factor[1]) if factor else 1


@pytest.mark.parametrize("text", [MIXED, TINY], ids=["mixed", "tiny"])
def test_canvas_grades_as_the_key_does(exam, text):
    made = exam(text, "--variants 3 --format qti --seed 2")
    papers = [
        [p for problem in v["problems"] for p in problem["parts"]] for v in made.key["variants"]
    ]
    for group, parts in zip(canvas_groups(made), zip(*papers, strict=True), strict=True):
        assert group.findtext(".//{*}selection_number") == "1"
        assert float(group.findtext(".//{*}points_per_item")) == parts[0]["points"]
        for item, part in zip(group.findall("{*}item"), parts, strict=True):
            assert item.find("{*}itemfeedback").get("ident") == "general_fb"
            if "choices" in part:
                scored = item.find(".//{*}respcondition[{*}setvar]//{*}varequal")
                assert scored.text[-1] == next(c["label"] for c in part["choices"] if c["correct"])
                continue
            unit, factor = canvas_entry(item)
            value, band = limits(part, unit)
            passes = [
                canvas_passes(item, (value + share * band) * factor)
                for share in (-1.2, -0.8, 0.8, 1.2)
            ]
            assert passes == [False, True, True, False]
            assert not any(
                canvas_passes(item, in_unit(m["answer"], unit) * factor) for m in part["mistakes"]
            )


def visible(markup):
    return html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", markup, flags=re.DOTALL))


def test_titles_and_names_stay_text(exam):
    made = exam(TINY, "--format html,moodle")
    page = (made.folder / "students/exam-002.html").read_text("utf-8")
    assert visible(page).count(ODD) == 4
    assert NAMES[1] in visible(page)
    assert "<script" not in page
    category, question, _ = ElementTree.parse(made.folder / "moodle.xml").getroot()
    assert len(re.split("(?<!/)/(?!/)", category.findtext("category/text"))) == 4
    text = question.findtext("questiontext/text")
    (gap,) = GAP.finditer(text)
    assert ODD in visible(text)
    assert moodle_mark(gap[3], 2 * made.problems()[0]["parts"][0]["answer"]["value"]) == (
        False,
        "a} b~ c# \\",
    )
    with (made.folder / "answers.csv").open(encoding="utf-8-sig") as sheet:
        assert list(csv.reader(sheet)) == [
            ["student", "variant", "1a"],
            ["'=SUM(A1)", "1", ""],
            [NAMES[1], "2", ""],
        ]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_a_pdf_keeps_text_as_text(exam):
    pytest.importorskip("typst")
    path = exam(TINY, "--format pdf").folder / "students/exam-002.pdf"
    read = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True)
    text = "".join(read.stdout.decode().split())
    assert text.count("".join(ODD.split())) == 3
    assert NAMES[1] in text


def test_every_kind_compiles_to_pdf(exam):
    pytest.importorskip("typst")
    from thalweg.exam.kinds import kinds

    text = 'language = "es"\n' + "".join(f'[[problem]]\nkind = "{kind}"\n' for kind in kinds())
    made = exam(text, "--format pdf --seed 11")
    assert (made.folder / "solutions/solution-001.pdf").read_bytes().startswith(b"%PDF")


def test_papers_hold_no_answers(exam):
    made = exam(MIXED)
    paper, solution = (
        (made.folder / name).read_text("utf-8")
        for name in ("students/exam-001.html", "solutions/solution-001.html")
    )
    for part in made.problems()[0]["parts"]:
        number = f"{in_unit(part['answer'], part.get('unit', '')):.4g}"
        assert number in visible(solution)
        assert number not in visible(paper)


def test_without_typst(exam, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    made = exam(MIXED, "--format pdf")
    assert (made.run.status, "thalweg[pdf]" in made.run.err, made.folder.exists()) == (
        2,
        True,
        False,
    )
    made = exam(MIXED, "")
    assert (made.run.status, "thalweg[pdf]" in made.run.err) == (0, True)


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_the_same_seed_gives_the_same_files(exam):
    one, other = (exam(MIXED, "--variants 2 --format html,moodle,qti", out) for out in "ab")
    assert contents(one.folder) == contents(other.folder)


def test_an_exam_is_replaced_only_when_asked_and_no_answers_are_lost(exam):
    folder = exam(MIXED).folder
    (folder / "answers.csv").write_text("filled in")
    (folder / "students/notes.txt").write_text("mine")
    before = contents(folder)
    refused = exam(MIXED, "--seed 5 --format html")
    assert (refused.run.status, "--force" in refused.run.err, contents(folder)) == (2, True, before)
    assert exam(MIXED, "--seed 5 --format html --force").key["seed"] == 5
    after = contents(folder)
    assert (after["answers-earlier-1.csv"], after["students/notes.txt"]) == (b"filled in", b"mine")
    assert "students/exam-002.html" not in after


def test_a_failure_leaves_everything_as_it_was(exam, tmp_path, monkeypatch):
    folder = exam(MIXED).folder
    (folder / "moodle.xml").mkdir()
    before = contents(folder)
    assert exam(MIXED, "--seed 5 --format html,moodle --force").run.status == 2
    assert contents(folder) == before

    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(output, "exam_key", interrupt)
    assert exam(MIXED, out="new").run.status == 130
    assert sorted(path.name for path in tmp_path.iterdir()) == ["exam.toml", "out"]


@pytest.mark.parametrize(
    "roster",
    ["Paz, Ana\nLi Bo\n", "Student\nPaz, Ana\nLi Bo\n", "id;Nombre\n1;Paz, Ana\n2;Li Bo\n"],
)
def test_a_list_of_students(exam, tmp_path, roster):
    (tmp_path / "class.csv").write_text(roster)
    made = exam(MIXED, f"--format html --students {tmp_path / 'class.csv'}")
    assert [variant["student"] for variant in made.key["variants"]] == ["Paz, Ana", "Li Bo"]


def test_the_kinds_are_listed(cli):
    names = {kind["name"] for kind in cli("list --json").json["problems"]}
    assert len(names) >= 20
    assert {"oblique-jump", "wrong-step"} <= names
