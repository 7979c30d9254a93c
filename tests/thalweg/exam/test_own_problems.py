import math
from pathlib import Path

import pytest

import thalweg as tw
from thalweg.exam.key import problem_key
from thalweg.exam.papers import make_exam

EXAMPLE = (Path(__file__).parents[3] / "examples" / "exam-own.toml").read_text("utf-8")
WEIR = """
[[problem]]
statement = "A weir {b} wide has a head of {H}."
ranges = { b = ["3 ft", "9 ft"], H = ["4 in", "12 in"] }
relations = ["q = 0.41*sqrt(2*g)*H^(3/2)", "Q = q*b"]
part = [{ find = "Q", unit = "cfs" }]
"""


def cases(text, count=8):
    for variant in make_exam(text, variants=count).variants:
        key = problem_key(variant.problems[0])
        values = {name: quantity["value"] for name, quantity in key["given"].items()}
        yield values | {part["name"]: part["answer"]["value"] for part in key["parts"]}


def test_closed_forms_in_any_units():
    for v in cases(WEIR):
        assert v["Q"] == pytest.approx(0.41 * v["b"] * math.sqrt(2 * 9.81 * v["H"] ** 3))
        assert v["H"] / 0.00254 == pytest.approx(round(v["H"] / 0.00254))


def test_equations_that_must_be_solved_together():
    for v in cases(EXAMPLE[: EXAMPLE.index("# A built-in")]):
        area = v["b"] * v["y"]
        radius = area / (v["b"] + 2 * v["y"])
        assert v["Q"] == pytest.approx(area * radius ** (2 / 3) * math.sqrt(v["S"]) / v["n"])
        assert v["Fr"] == pytest.approx(v["Q"] / area / math.sqrt(9.81 * v["y"]))
        assert v["Fr"] < 0.8


def test_a_requirement_chooses_between_two_roots():
    text = """
    [[problem]]
    statement = "{q} flows with an energy of {E}."
    ranges = { q = ["1 m^2/s", "2 m^2/s"], E = ["1.5 m", "3 m"] }
    relations = ["E = y + q^2/(2*g*y^2)"]
    part = [{ find = "y", unit = "m" }]
    """
    with pytest.raises(tw.InputError, match="one positive value of y"):
        list(cases(text))
    for v in cases(text + 'require = ["q^2 > g*y^3"]'):
        assert v["E"] == pytest.approx(v["y"] + v["q"] ** 2 / (2 * 9.81 * v["y"] ** 2))
        assert v["y"] < 2 * v["E"] / 3


def test_a_relation_of_the_catalogue_by_its_name():
    text = """
    [[problem]]
    statement = "A jump joins depths of {y1} and {y2} in a flume {b} wide."
    ranges = { y1 = ["5 cm", "9 cm"], y2 = ["30 cm", "50 cm"], b = "0.6 m" }
    relations = ["conjugate-depths"]
    part = [{ find = "Fr1" }, { find = "Q", unit = "L/s" }]
    """
    for v in cases(text):
        squared = 9.81 * v["y1"] * v["y2"] * (v["y1"] + v["y2"]) / 2
        assert v["Q"] == pytest.approx(0.6 * math.sqrt(squared))


def test_only_as_much_of_a_relation_as_the_data_settle():
    text = """
    [[problem]]
    statement = "A wide channel carries {unit_discharge}."
    ranges = { unit_discharge = ["1 m^2/s", "3 m^2/s"] }
    relations = ["critical-depth"]
    part = [{ find = "critical_depth" }]
    """
    for v in cases(text):
        assert 9.81 * v["critical_depth"] ** 3 == pytest.approx(v["unit_discharge"] ** 2)


def test_angles_and_signed_answers():
    text = """
    [[problem]]
    statement = "A wave, at a Froude number of {F}, meets a wall at {alpha}."
    ranges = { F = [2, 6], alpha = ["40 deg", "50 deg"] }
    relations = ["sin(beta) = 1/F", "d = beta - alpha"]
    signed = ["d"]
    part = [{ find = "beta", unit = "deg" }, { find = "d", unit = "deg" }]
    """
    for v in cases(text):
        assert v["d"] == pytest.approx(math.degrees(math.asin(1 / v["F"])) - v["alpha"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.41*sqrt(2*g)", "1.84", "A constant that has a unit goes under ranges"),
        ("q*b", "q*B", "do not settle .*B"),
        ("q*b", "__import__('os')", "cannot read"),
        ("q*b", "q*b*log(2)", "ln or log10"),
        ("{H}", "{h}", "has no range"),
        (', unit = "cfs"', "", "give the unit of Q"),
        ('find = "Q", unit = "cfs"', 'find = "b"', "b is given"),
        ('"Q = q*b"', '"Q = q*b", "Q = 2*q*b"', "no data in these ranges meet"),
        ("part =", 'require = ["H > b"]\npart =', "meet this: H > b"),
        ('part = [{ find = "Q", unit = "cfs" }]', "part = []", "part"),
        ('find = "Q"', "find = [1]", "no name for a symbol"),
    ],
)
def test_faults_are_named(old, new, message):
    with pytest.raises(tw.ThalwegError, match=message):
        list(cases(WEIR.replace(old, new)))


def test_the_us_factor_is_refused_since_it_would_be_counted_twice():
    with pytest.raises(tw.InputError, match="leave out the factor"):
        list(cases(EXAMPLE.replace("Q = A*R", "Q = 1.486*A*R")))
