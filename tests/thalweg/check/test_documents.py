"""Judgement on whole documents. R is right, P a premise, W wrong, C carried, A approximate,
S a suspect."""

import math
import os
import subprocess
import sys
from pathlib import Path

import pytest

from thalweg.check.files import check_bytes
from thalweg.check.report.page import page

ROOT = Path(__file__).parents[3]
EXAMPLE = ROOT / "examples/tank.md"
LETTERS = {"proved": "R", "holds": "R", "wrong": "W", "undecided": "?", "unread": "X"}
LETTERS |= {"approximate": "A", "premise": "P"}


def checked(text, lang="en"):
    return check_bytes("notes.md", text.encode(), lang)


def letters(text):
    found = checked(text).equations
    return "".join("C" if e.carried else "S" if e.suspect else LETTERS[e.verdict] for e in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            r"Let $$v = u + a t$$ Hence $$t = \frac{v + u}{a}$$ so $$a t = v + u$$ and $$u = v - a t$$",
            "PWCR",
        ),
        (r"Sea $$P = I^2 R$$ donde $V = I R$. Se tiene $$P = \frac{V^2}{R}$$", "PR"),
        (r"$$3 \times 1.27 = 3.81$$ $$\frac{2}{3} = 0.66$$ $$\frac{2}{3} = 0.68$$", "RRW"),
        (
            r"$$2\,\mathrm{km} = 200\,\mathrm{m}$$ $$\frac{6\,\mathrm{m}}{2\,\mathrm{s}} = 3\,\mathrm{m/s^2}$$",
            "WW",
        ),
        (r"With $m = 2$ kg and $v = 3$ m/s, $$K = \tfrac12 m v^2 = 18\,\mathrm{J}$$", "W"),
        (r"$$\int x \sin x \, dx = \sin x + x \cos x + C$$", "S"),
        (r"Let $$\frac{dv}{dt} = a$$ Integrating, $$v = v_0 + a t$$", "PR"),
        (r"Let $$y = \sqrt{2} \, x$$ Then $$y = 1.414 x$$", "PR"),
        (r"Let $$\frac{dN}{dt} = -k N$$ Integrating, $$N = N_0 e^{k t}$$", "PW"),
        (r"Let $$y = \sqrt{2} \, x$$ Then $$y = 1.514 x$$", "PW"),
        (
            r"Let $$H = y + \frac{k}{A^2}$$ Since $\frac{dA}{dy} = T$, "
            r"$$\frac{dH}{dx} = \frac{dy}{dx} - \frac{2 k T}{A^3} \frac{dy}{dx}$$",
            "PR",
        ),
        (
            r"Let $$E = y + \frac{k}{y^2}$$ Differentiating at constant $k$, "
            r"$$\frac{dE}{dy} = 1 - \frac{2 k}{y^2}$$",
            "PW",
        ),
        (r"Let $$s^2 + 5 s + 6 = 0$$ Factoring, $$(s - 2)(s + 3) = 0$$", "PW"),
        (
            r"Let $$\frac{du}{dr} = -k r$$ Integrating, with $u = 0$ at $r = R$, "
            r"$$u = \frac{k}{3} (R^2 - r^2)$$",
            "PW",
        ),
        (
            r"Let $$\frac{du}{dr} = -k r$$ Integrating, with $u = 0$ at $r = R$, "
            r"$$u = -\frac{k}{2} (R^2 + r^2)$$",
            "PW",
        ),
        (
            r"Let $$Q = K r h \frac{dh}{dr}$$ Integrating between two wells, "
            r"$$2 Q \ln\frac{r_2}{r_1} = K (h_2^2 - h_1^2)$$",
            "PR",
        ),
        (
            r"Let $$Q = K r h \frac{dh}{dr}$$ Integrating between two wells, "
            r"$$2 Q \ln\frac{r_2}{r_1} = K (h_2^2 - h_1^3)$$",
            "PW",
        ),
        (
            r"Let $$\frac{dC}{dQ} = h - \frac{K}{Q^2}$$ Setting this to zero, $$Q^* = \sqrt{K/h}$$",
            "PR",
        ),
        (r"Let $$\frac{dC}{dQ} = h - \frac{K}{Q^2}$$ Setting this to zero, $$Q^* = K/h$$", "PW"),
        (r"Let $$k y^5 = Q^2$$ Hence the critical depth is $$y_c = (Q^2/k)^{1/4}$$", "PW"),
        (r"Let $$r^2 + r = 2 F^2$$ Hence $$r = \frac{\sqrt{1 - 8 F^2} - 1}{2}$$", "PW"),
        (
            r"Let $$2 \sigma t = 2 p r$$ The longitudinal stress is $$\sigma = \frac{p r}{2 t}$$",
            "PS",
        ),
        (r"Let $$V = \sqrt{2 g h}$$ Hence $$V = \sqrt{2 g} \, h^{1/2}$$", "PR"),
        (r"$$\left(\frac{0.02 \cdot 5}{0.03}\right)^{0.6} = 1.80$$", "S"),
        (r"$$\frac{22}{7} \approx \pi$$", "A"),
        ("Let $$a = b + c$$ <!-- thalweg: premise --> Hence $$b = a + c$$", "PP"),
        ("<!-- thalweg: skip -->\n$$1 = 2$$ $$1 = 3$$", "?W"),
        (
            "<!-- thalweg: $w$ is a speed; $s$ is a length; $k$ is an acceleration -->\n"
            r"We postulate $$w = 2 k s$$",
            "W",
        ),
    ],
)
def test_verdicts(text, expected):
    assert letters(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        r"A disc has $$I = \frac12 m R^2$$ For a sphere we get $$I = \frac25 m R^2$$",
        r"$$x + y = 5$$ $$x - y = 5$$",
        r"For $x < 0$, $$\sqrt{x^2} = -x$$",
        r"With $x = 3$: $$y = 3x + 1 = 10$$ And then $$y = 3x + 1 = 3(5) + 1 = 16$$",
        r"Let $$P = I^2 R$$ The rms value is thus $$P = \frac{I^2 R}{2}$$",
        r"$$200 + 10\% = 220$$ $$\frac{1}{3} \times 3 = 0.33 \times 3$$",
        r"Solve $$2(x + 1) = 3x + 2$$ so $$x = 0$$",
        r"It is tempting to write $$\sqrt{a + b} = \sqrt a + \sqrt b$$",
        r"Let $$E = y + \alpha \frac{V^2}{2g}$$ If the velocity is uniform, then $$E = y + \frac{V^2}{2g}$$",
        r"The discharge $Q$ at a depth $H$ is $$Q = 1.4 H^{5/2}$$",
        r"Let $m = 2$ and $a = 3$. $$F = m a = 6$$ A mass of 5 kg needs $$F = m a = 15$$",
        r"For matrices, $$(A + B)^2 = A^2 + AB + BA + B^2$$ $$(AB)^2 = A^2 B$$",
        r"$$(1 + i)^2 = 2i$$ $$2\frac{1}{2} = 2.5$$ $$\sin 30 = 0.5$$",
        r"Let $$\beta = 2 a b$$" "\n# Angles\n" r"Define $$\beta = 3 a b$$",
        r"$$F = m g \sin 30 = 0.5 m g$$ $$\sin(90 - \theta) = \cos\theta$$",
        r"The jet has $$V = \sqrt{2 g h}$$ Multiplying by its coefficient, $$V = 0.98\sqrt{2 g h}$$",
        r"Let $$Q = A V$$ Multiplying by a contraction we get $$Q = C_c A V$$",
        r"Moments of inertia: $$I = \frac{b h^3}{12}$$ $$I = \frac{b h^3}{3}$$",
        r"Let $$Q = 1.83 b H$$ The ends shorten it, so $$Q = 1.83 (b - 0.2 H) H$$",
        r"$$p = 9.81 \times 12 = 117720 \text{ Pa}$$ $$y = 0.5 \times 3 = 18 \text{ in}$$",
        r"The loss is $$h = 12.5 - 12.46 = 0.043$$ and we need $$N = \frac{130}{25} \approx 6$$",
        r"Let $$c y = (c - u)(y + a)$$ Simplifying, $$c a = y u$$ to first order.",
        r"Let $$c y = (c - dV)(y + dy)$$ Expanding, $$c\,dy = y\,dV$$",
        r"Sustituyendo, $$3^2 + 4^2 = 6^2$$ no se cumple.",
        r"$$\sqrt{\frac{10}{9.81}} = 1$$ $$\frac{2.1 + 2.4 + 2.2}{3} = 2.23 \pm 0.09$$",
        r"$$P = \frac{1500}{75} = 20 \text{ CV} = 14.7 \text{ kW}$$",
        r"Let $D = 12$ in and $Q = 3$ cfs. $$V = \frac{4 Q}{\pi D^2} = 3.82$$",
        r"The depth $y$ and the width $b$ obey $$b = y^{\pm 1}$$",
        r"Errors add: $$\delta(x - y) = \delta x + \delta y$$",
        r"Let $$w = k (R^2 - r^2)$$ On the axis $$w = k R^2$$ "
        r"The flow is $$Q = \int_0^R 2 r w \, dr = \frac{k R^4}{2}$$",
        r"Heat gives $$T_1 = 300$$ $$T_2 = 689$$ An engine has $$\eta = \frac{T_1 - T_2}{T_1}$$ "
        r"Run backwards, it gives $$\eta = \frac{T_1}{T_1 - T_2}$$",
    ],
)
def test_sound_text_is_not_accused(text):
    assert "W" not in letters(text)


def test_formulas_for_different_cases_prove_nothing_together():
    text = r"Let $$E = y + k$$ A still pool is modelled by $$E = y$$ Hence $$E + 3 k = y - k$$"
    assert letters(text)[-1] != "R"


def test_the_reason_names_the_premises_and_the_counterexample_satisfies_them():
    text = "Let\n$$c^2 = a^2 + b^2 \\tag{1}$$\nHence\n$$a = \\sqrt{c^2 + b^2}$$"
    (found,) = checked(text).wrong
    a, b, c = (found.counterexample.values[name] for name in "abc")
    assert "line 2 (1)" in found.reason
    assert c**2 == pytest.approx(a**2 + b**2)
    assert found.counterexample.right == pytest.approx(math.hypot(b, c))
    assert letters(text.replace(found.text, found.repair)) == "PR"
    assert "la línea 2" in checked(text, "es").wrong[0].reason


@pytest.mark.parametrize(("coefficient", "expected"), [(8, "R"), (6, "W")])
def test_the_catalogue_knows_what_the_text_does_not_derive(coefficient, expected):
    formula = (
        rf"$$\frac{{y_2}}{{y_1}} = \frac12 \left(\sqrt{{1 + {coefficient} Fr_1^2}} - 1\right)$$"
    )
    assert letters("The conjugate depths of a hydraulic jump obey " + formula) == expected


@pytest.mark.parametrize(
    ("lead", "formula", "expected"),
    [
        ("Manning's formula is", r"U = \frac{1}{n} R^{2/3} J^{1/2}", "R"),
        ("Manning's formula is", r"U = \frac{1}{n} R^{3/2} J^{1/2}", "W"),
        ("Manning's formula in feet is", r"V = \frac{1.49}{n} R^{2/3} S^{1/2}", "R"),
        ("The specific energy is", r"E = y + \frac{V^2}{2 g}", "R"),
        ("The specific energy is", r"E = y + \frac{V}{2 g}", "W"),
        ("In a rectangular channel, the critical depth is", r"h_c = (q^2/g)^{1/2}", "W"),
        ("Gradually varied flow obeys", r"\frac{dy}{dx} = \frac{S_0 - S_f}{1 + Fr^2}", "W"),
        (
            "On an adverse bed, varied flow obeys",
            r"\frac{dy}{dx} = \frac{-S_0 - S_f}{1 - Fr^2}",
            "P",
        ),
        ("The change of energy in the jump is", r"\Delta E = \frac{(y_1 - y_2)^3}{4 y_1 y_2}", "P"),
    ],
)
def test_a_standard_formula_is_known_in_its_usual_letters(lead, formula, expected):
    assert letters(f"# Open-channel flow\n\n{lead} $${formula}$$") == expected


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("benchmarks/derivations/*/*")), ids=lambda p: p.name
)
def test_clean_derivations_raise_no_alarm(path):
    report = check_bytes(path.name, path.read_bytes().replace(b"%!", b""))
    assert not report.wrong
    assert any(equation.verdict in ("proved", "holds") for equation in report.equations)


def test_the_report_does_not_depend_on_hashing():
    def run(seed):
        command = [sys.executable, "-m", "thalweg", "check", "--json", str(EXAMPLE)]
        env = {**os.environ, "PYTHONHASHSEED": seed}
        return subprocess.run(command, capture_output=True, env=env, cwd=ROOT, check=False).stdout

    first = run("1")
    assert b'"wrong"' in first
    assert first == run("2")


def test_the_page_keeps_the_documents_text_as_text():
    html = page(
        [checked(r"<script>a</script> $\text{<img src=x>}$ $\href{javascript:x}{y}$ $$1 + 1 = 3$$")]
    )
    assert 'class="equation wrong"' in html
    assert not any(live in html for live in ("<script", "<img", 'href="javascript'))


def test_the_command_writes_the_page_but_never_over_its_input(cli, tmp_path):
    notes = tmp_path / "notes.md"
    notes.write_text("$$2 + 2 = 5$$")
    run = cli("check", notes, "--html", tmp_path / "notes.html")
    assert run.status == 1
    assert "notes.md:1: wrong" in run.out
    assert "repair: 2 + 2 = 4" in run.out
    assert "<math" in (tmp_path / "notes.html").read_text("utf-8")
    assert cli("check", notes, "--html", notes).status == 2
    assert notes.read_text() == "$$2 + 2 = 5$$"
