import csv
import io
import json
import math
from pathlib import Path

import openpyxl
import pytest

import thalweg as tw
from thalweg.exam.key import problem_key
from thalweg.exam.marking import mark_problem
from thalweg.exam.papers import one_problem

KEY = Path(__file__).parents[2] / "data" / "exam-key-format-1.json"
"""A jump of 22 m³/s in 4 m, at 0.5 m. Every release must grade from this file as it stands."""
FROUDE = 11 / math.sqrt(9.81 * 0.5)
DEPTH = 0.25 * (math.sqrt(1 + 8 * FROUDE**2) - 1)


def loss(depth):
    return (depth - 0.5) ** 3 / (2 * depth)


@pytest.mark.parametrize(
    ("answer", "expected", "tolerance", "verdict"),
    [
        ("4.1 ft", "1.25 m", "2 %", "correct"),
        ("1,26 m", "1.25 m", "2 %", "correct"),
        ("1,250 m", "1.25 m", "2 %", "correct"),
        ("y2 = 125cm", "1.25 m", "2 %", "correct"),
        ("1.275 m", "1.25 m", "2 %", "correct"),
        ("1.2751 m", "1.25 m", "2 %", "wrong_value"),
        ("1.25 ft", "1.25 m", "2 %", "wrong_value"),
        ("-1.25 m", "1.25 m", "2 %", "wrong_value"),
        ("1255 mm", "1.25 m", "5 mm", "correct"),
        ("1256 mm", "1.25 m", "5 mm", "wrong_value"),
        ("1.2 m", "1.2049 m", "3 sf", "correct"),
        ("1.24 m", "1.2345 m", "3 sf", "wrong_value"),
        ("1004 ft", "1000 ft", "3 sf", "correct"),
        ("0.5 rad", "28.6 deg", "0.1 deg", "correct"),
        ("28.6", "28.6 deg", "1 %", "missing_unit"),
        (1.25, "1.25 m", "2 %", "missing_unit"),
        ("1.25 m/s", "1.25 m", "2 %", "wrong_dimension"),
        ("3 m", 3.0, "2 %", "wrong_dimension"),
        ("3°", 3.0, "2 %", "wrong_dimension"),
        ("0.1 %", 0.001, "2 %", "correct"),
        ("0.015", "0.015 s/m^(1/3)", "2 %", "correct"),
        ("500 L/s", {"value": 0.5, "unit": "m^3/s"}, "1 %", "correct"),
        (tw.quantity("50 cm"), tw.quantity("0.5 m"), "1 %", "correct"),
        ("0 m", "0 m", "3 sf", "correct"),
        *[
            (odd, "1 m", "2 %", "unreadable")
            for odd in ("", None, "no sé", "nan", "9**9**9 m", math.inf)
        ],
    ],
)
def test_verdicts(answer, expected, tolerance, verdict):
    grade = tw.grade_answer(answer, expected=expected, tolerance=tolerance)
    assert (grade.verdict, bool(grade.feedback)) == (verdict, True)


@pytest.mark.parametrize("tolerance", ["2", "-1 %", "0 sf", "5 s", "wide"])
def test_a_bad_tolerance_is_the_lecturers_error(tolerance):
    with pytest.raises(tw.ThalwegError):
        tw.grade_answer("1 m", expected="1 m", tolerance=tolerance)


@pytest.fixture
def grade(cli, tmp_path):
    def run(text, flags="--json", encoding="utf-8", key=KEY):
        (tmp_path / "answers.csv").write_bytes(text.encode(encoding))
        return cli(f"grade {flags}", key, tmp_path / "answers.csv")

    return run


def marks(grade, *cells):
    run = grade("student,variant,1a,1b,1c\nA,1," + ",".join(map(str, cells)))
    return run.json["students"][0]["parts"]


def test_right_working_from_a_wrong_answer_keeps_its_marks(grade):
    wrong = 1.3 * DEPTH
    by_energies = 0.5 + 121 / 19.62 - wrong - 30.25 / (19.62 * wrong**2)
    for carried in (loss(wrong), by_energies):
        parts = marks(grade, FROUDE, f"{wrong} m", f"{carried} m")
        assert [(p["score"], p["follow_through"]) for p in parts] == [
            (3, False),
            (0, False),
            (4, True),
        ]
    depth = 0.25 * (math.sqrt(1 + 8 * 6**2) - 1)
    assert [p["score"] for p in marks(grade, 6, f"{depth} m", f"{loss(depth)} m")] == [0, 3, 4]


@pytest.mark.parametrize("absurd", [0.5, 1000, -3, 0.2])
def test_an_absurd_answer_buys_no_marks(grade, absurd):
    assert [p["score"] for p in marks(grade, "", f"{absurd} m", f"{loss(absurd)} m")] == [0, 0, 0]


def test_a_typical_mistake_gets_its_own_feedback(grade):
    alternate = 0.5 * FROUDE * (FROUDE + math.sqrt(FROUDE**2 + 8)) / 4
    assert "alternate depth" in marks(grade, "", f"{alternate} m")[1]["feedback"]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_a_spanish_spreadsheet(grade, encoding):
    text = "Notas\r\nEstudiante;Variante;1A;1b [cm];1c\r\nMuñoz, Ana;1;4,97;327;3,25 m\r\n;;;;\r\n"
    run = grade(text, "--lang es", encoding)
    assert run.out.splitlines()[1] == "Muñoz, Ana;1;10;10;3;3;4;"


def test_a_workbook(cli, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["student", "variant", "1a", "1b", "1c"])
    book.active.append([20231, 1, 4.97, "3.27 m", 2.5])
    book.save(tmp_path / "answers.xlsx")
    (student,) = cli("grade --json", KEY, tmp_path / "answers.xlsx").json["students"]
    assert (student["student"], student["score"]) == ("20231", 6)
    assert student["parts"][2]["verdict"] == "missing_unit"


def test_what_cannot_be_graded_is_listed_and_the_rest_is_graded(grade):
    run = grade("student,variant,1a,1b,1c\nA,1,4.97,about three,\nB,9,4.97,,\nC,1,4,5,2,95 m,\n")
    assert run.status == 2
    assert [student["score"] for student in run.json["students"]] == [3, None, None]
    assert run.json["unreadable"] == [
        {"row": 2, "student": "A", "part": "1b", "answer": "about three"}
    ]
    assert all(words in run.err for words in ("about three", 'no variant "9"', "more cells"))


def test_marks_hold_no_formula_and_overwrite_no_answers(grade, tmp_path):
    text = "student,variant,1a\n=1+cmd(),1,4.97\n"
    assert list(csv.reader(io.StringIO(grade(text, "").out)))[1][:3] == ["'=1+cmd()", "1", "3"]
    assert grade(text, f"--out {tmp_path / 'answers.csv'}").status == 2
    assert (tmp_path / "answers.csv").read_text() == text


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        '{"format": 2}',
        '{"format": 1, "variants": []}',
        KEY.read_text("utf-8").replace("tolerance", "t"),
    ],
)
def test_a_damaged_key(grade, tmp_path, text):
    (tmp_path / "key.json").write_text(text, "utf-8")
    run = grade("student,variant,1a\nA,1,4.97\n", key=tmp_path / "key.json")
    assert (run.status, "key.json" in run.err) == (2, True)


def test_the_least_key(grade, tmp_path):
    part = {
        "id": "1a",
        "name": "x",
        "answer": {"value": 30, "unit": "deg"},
        "tolerance": "1 %",
        "points": 2,
    }
    key = {
        "format": 1,
        "variants": [{"id": "A", "problems": [{"kind": "k", "given": {}, "parts": [part]}]}],
    }
    (tmp_path / "key.json").write_text(json.dumps(key))
    assert (
        grade("student,variant,1a\nB,A,0.5236 rad", key=tmp_path / "key.json").json["students"][0][
            "score"
        ]
        == 2
    )


def test_formulas_are_graded_by_equivalence():
    key = problem_key(one_problem("derive-formula", 1))
    m, k = (key["given"][name]["value"] for name in ("side_slope", "width_ratio"))
    factor = ((k + 2 * m) / (k + m) ** 3) ** 0.2
    expected = {
        f"yc = (({k} + 2*{m})*Q^2/(g*({k} + {m})^3))^(1/5)": "correct",
        f"{factor:.3g}*Q^0.4/g^0.2".replace(".", ","): "correct",
        f"{1.03 * factor}*(Q^2/g)^(1/5)": "wrong_value",
        f"{factor}*(Q^2/g)^(1/3)": "wrong_value",
        "sqrt(-Q + g)": "wrong_value",
        "yc": "unreadable",
        "Q^": "unreadable",
        "9^9^9^9": "unreadable",
    }
    assert {typed: mark_problem(key, {"1b": typed})[1].verdict for typed in expected} == expected


def test_choices_by_label_or_word_and_with_follow_through():
    keys = (problem_key(one_problem("flow-regime", seed), "es") for seed in range(40))
    key = next(k for k in keys if 0.6 < k["parts"][1]["answer"]["value"] < 1)

    def mark(typed, **earlier):
        return mark_problem(key, {"1d": typed, **earlier})[3]

    assert {mark(typed).verdict for typed in ("A", "(a)", "Subcritico")} == {"correct"}
    assert (mark("B").verdict, mark("Z").verdict) == ("wrong_value", "unreadable")
    assert mark("B", **{"1b": "1.1"}).follow_through
