"""Suspects, explanations, repairs and counterexamples, as an author meets them."""

import math

import pytest

SUSPECT = "The flow obeys\n\n$$E = y + \\frac{V^2}{2 g}$$\n\nThe speed is\n\n$$V = \\sqrt{2 g (E + y)}$$\n"


@pytest.fixture
def notes(tmp_path):
    (tmp_path / "notes.md").write_text(SUSPECT)
    return tmp_path / "notes.md"


def test_a_suspect_is_listed_but_fails_only_a_strict_check(cli, notes):
    run = cli("check", notes)
    assert (run.status, cli("check --strict", notes).status) == (0, 1)
    assert "notes.md:7: suspect: " in run.out
    assert r"repair: V = \sqrt{2 g (E - y)}" in run.out
    assert "sospechosa" in cli("check --lang es", notes).out


def test_the_data_of_a_suspect(cli, notes):
    given, suspect = cli("check --json", notes).json["files"][0]["equations"]
    keys = ("verdict", "suspect", "rule", "rests_on")
    assert [given[key] for key in keys] == ["holds", False, "law", []]
    assert [suspect[key] for key in keys] == ["undecided", True, "consequence", [3]]


def test_explain(cli, notes):
    shown = cli("check --explain 7", notes).out
    for part in (
        "role: the text does not say",
        "(rule consequence)",
        "on line 3: E = y",
        "guard: none",
    ):
        assert part in shown
    assert "notes.md:3" not in shown
    for place, cause in (("99", "no equation at 99"), ("seven", "takes a line")):
        run = cli("check --explain", place, notes)
        assert (run.status, cause in run.err) == (2, True)


def test_all_shows_the_near_miss_of_a_premise(cli, notes):
    notes.write_text(SUSPECT.replace("The speed is", "We define"))
    assert "repair" not in cli("check", notes).out
    assert "taken as given, though it does not follow from line 3" in cli("check --all", notes).out


def test_a_counterexample_has_few_digits_and_the_real_g(report):
    found = report(SUSPECT).suspects[0].counterexample
    e, y, v, g = (found.values[name] for name in ("E", "y", "V", "g"))
    assert g == 9.81
    assert e == pytest.approx(y + v**2 / (2 * g))
    assert found.right == pytest.approx(math.sqrt(2 * g * (e + y)))
    assert sorted(len(f"{x:g}") for x in (e, y, v))[1] <= 3


@pytest.mark.parametrize(
    ("text", "repair"),
    [
        (
            r"$$T = \frac{2.3 \times 500}{4\pi \times 0.5} = 283\ \mathrm{m^2/d}$$",
            r"= 183\,\mathrm{m^2/d}",
        ),
        (r"$$1000 \times 9.81 \times 0.5 = 5.905\,\mathrm{kPa}$$", r"= 4.905\,\mathrm{kPa}"),
        (
            r"With $Q = 50$ L/s and $A = 0.1$ m², $$V = Q/A = 500\ \mathrm{m/s}$$",
            r"= 0.5\,\mathrm{m/s}",
        ),
        (r"$$3.0 \times 10^{4} \times 2.1 = 7.3 \times 10^{4}$$", r"= 6.3 \times 10^{4}"),
        (r"Let $$k x = y$$ Hence $$y = -k x$$", "y = k x"),
        (r"$$\frac{2}{50} \times 100 = 40\%$$", r"= 4\%"),
        (r"$$2\tfrac{1}{2} \times 4 = 12$$", "= 10"),
        (r"$$\SI{2}{\kilo\newton} \times 3 = \SI{600}{\newton}$$", r"= 6000\,\mathrm{N}"),
        (r"$$\frac{45}{60} = 0.75\%$$", r"= 75\%"),
        (
            r"Let $$f = x^2 y$$ Then $$\frac{\partial f}{\partial x} = 3 x y$$",
            r"\frac{\partial f}{\partial x} = 2 x y",
        ),
        (
            r"Let $$M g h = \frac34 M v^2$$ Hence $$v = \sqrt{\frac{4 g h}{6}}$$",
            r"\frac{4 g h}{3}}",
        ),
        (r"Let $$Q = A V$$ and $$A = b y$$ Hence $$V = \frac{Q}{b y^2}$$", r"V = \frac{Q}{b y}"),
    ],
)
def test_a_repair_keeps_the_notation_and_the_unit(report, text, repair):
    assert report(text).equations[-1].repair.endswith(repair)


def test_a_confirmation_names_what_it_assumes(report):
    first, second = report(
        r"Hence $$\sqrt{a^2 b} = a \sqrt b$$ $$\frac{d}{dx}(k x^2) = 2 k x$$"
    ).equations
    assert "positive" in first.reason
    assert "taking k as constant" in second.reason
