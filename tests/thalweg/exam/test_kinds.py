import re
import runpy
from pathlib import Path
from xml.etree import ElementTree

import pytest

import thalweg as tw
from thalweg.exam.key import problem_key
from thalweg.exam.kinds import kinds
from thalweg.exam.papers import make_exam, one_problem
from thalweg.exam.writers.markup import HtmlMarkup, PlainMarkup
from thalweg.exam.writers.pages import problem_html

SWEEP = runpy.run_path(str(Path(__file__).parents[3] / "benchmarks" / "exam_sweep.py"))


def table(kind, more=""):
    return f'[[problem]]\nkind = "{kind}"\n{more}\n'


def variants(text, count, **options):
    return [v.problems[0] for v in make_exam(text, variants=count, **options).variants]


def data(problems):
    return [[datum.printed for datum in problem.given] for problem in problems]


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("kind", kinds())
def test_answers_satisfy_their_equations(kind, system):
    neighbours, _ = SWEEP["sweep"](kind, system, 6 if kind == "wrong-step" else 20, seed=11)
    assert neighbours < 0.3


@pytest.mark.parametrize("kind", kinds())
def test_every_datum_is_stated_and_every_part_is_worked(kind):
    problem = one_problem(kind, 11, "us")
    for lang in ("en", "es"):
        statement = PlainMarkup(lang).prose(problem.statement)
        assert "{" not in statement
        assert not problem.working or all(datum.printed in statement for datum in problem.given)
        if problem.figure:
            ElementTree.fromstring(problem.figure(lang))
    assert "gravity" in problem_key(problem)["given"]
    assert all(part.solution for part in problem.parts)
    assert "Respuesta:</b>" in problem_html(HtmlMarkup("es", "us"), problem, solved=True)
    assert 'class="solution"' not in problem_html(HtmlMarkup("es", "us"), problem)


def test_the_python_interface_recomputes_an_answer_from_the_given():
    def given(kind):
        key = problem_key(one_problem(kind, 4, "us"))
        answers = {part["name"]: part["answer"]["value"] for part in key["parts"]}
        return {n: f"{q['value']} {q['unit']}" for n, q in key["given"].items()}, answers

    def agree(result, answers):
        found = {
            name: getattr(getattr(result, name), "m", getattr(result, name)) for name in answers
        }
        return found == pytest.approx(answers, rel=1e-9)

    known, answers = given("hydraulic-jump")
    assert agree(tw.hydraulic_jump(tw.Rectangle(known.pop("width")), **known), answers)
    for kind, function in (("oblique-jump", tw.oblique_jump), ("sloped-jump", tw.sloped_jump)):
        known, answers = given(kind)
        del known["gravity"]
        assert agree(function(**known), answers)
    known, answers = given("normal-depth")
    canal = tw.Trapezoid(known.pop("width"), known.pop("side_slope"))
    depth = tw.normal_depth(canal, friction=tw.Manning(known.pop("n")), **known)
    assert depth.m == pytest.approx(answers["normal_depth"], rel=1e-9)


def test_answers_come_from_the_data_as_printed():
    for datum in one_problem("v-notch-weir", 2, "us").given:
        typed = tw.quantity(datum.printed).to_base_units().m
        assert typed == pytest.approx(datum.value, rel=1e-14)


def test_more_students_and_other_problems_change_no_variant():
    few = data(variants(table("normal-depth"), 5, seed=7))
    assert data(variants(table("normal-depth") + table("surge"), 40, seed=7))[:5] == few
    assert data(variants(table("normal-depth", "multiple_choice = true"), 5, seed=7)) == few
    assert data(variants(table("normal-depth"), 5, seed=8)) != few


def test_a_small_grid_is_used_to_its_last_point():
    text = table(
        "oblique-jump", 'ranges = { froude = [3, 5, 1], deflection = ["8 deg", "10 deg", "2 deg"] }'
    )
    assert len({tuple(one) for one in data(variants(text, 6))}) == 6
    with pytest.raises(tw.InputError, match="only 6 different"):
        variants(text, 7)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ('ranges = { depth = ["5 m", "6 m"] }', "upstream Froude number .* between 2.7 and 8.7"),
        ('ranges = { depht = "1 m" }', "Did you mean depth"),
        ("ranges = { depth = [1, 2] }", "depth needs a length"),
        ('ranges = { depth = ["2 m", "1 m"] }', "rising order"),
        ('ranges = { depth = ["-1 m", "1 m"] }', "must be positive"),
        ('ranges = { depth = ["1 m", "2 m", "0 m"] }', "rising order"),
        ('tolerance = "5 mm"', "upstream_froude: tolerance needs a pure number"),
        ('tolerances = { energy_loss = "0 %" }', "above zero"),
        ("points = -1", "points needs a number"),
        ("point = 1", "Did you mean points"),
    ],
)
def test_settings_that_cannot_be_met_are_named(more, message):
    with pytest.raises(tw.ThalwegError, match=f"problem 1: .*{message}"):
        variants(table("hydraulic-jump", more), 2)


def test_typical_mistakes_are_what_a_student_would_get():
    problem = one_problem("hydraulic-jump", 3)
    known = {datum.name: datum.printed for datum in problem.given}
    alternate = tw.alternate_depth(tw.Rectangle(known.pop("width")), **known)
    assert problem.parts[1].mistakes[0].value == pytest.approx(alternate.m)
    discharge = one_problem("part-full-pipe", 3, "us").parts[2]
    assert discharge.mistakes[0].value == pytest.approx(discharge.value / 1.486, rel=1e-4)


def test_choices_are_apart_even_under_a_wide_tolerance():
    problems = variants(table("keulegan", 'multiple_choice = true\ntolerance = "20 %"'), 20)
    for part in (part for problem in problems for part in problem.parts):
        values = [tw.quantity(choice.prose[0]).m for choice in part.choices]
        assert [abs(v / part.value - 1) <= 0.2 for v in values] == [c.right for c in part.choices]
    assert len({next(c.label for c in p.parts[0].choices if c.right) for p in problems}) == 4


def test_the_manual_names_every_datum_and_part():
    manual = (Path(__file__).parents[3] / "docs" / "exams.md").read_text("utf-8").splitlines()
    for kind in kinds():
        row = next(line for line in manual if line.startswith(f"| `{kind}` |"))
        problem = one_problem(kind, 11)
        names = {item.name for item in (*problem.given, *problem.parts)} - {"gravity"}
        assert set(re.findall(r"`(\w+)`", row.split("|", 2)[2])) == names


def test_a_wrong_step_from_a_chosen_relation():
    problems = variants(table("wrong-step", 'relations = ["chezy"]'), 3)
    assert {problem.about["relation"] for problem in problems} == {"chezy"}
    with pytest.raises(tw.InputError, match="manning has no run"):
        variants(table("wrong-step", 'relations = ["manning"]'), 1)
