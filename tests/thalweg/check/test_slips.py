"""Slips in fields, series, dimensions and running text. A pattern is a regular expression for the marks."""

import re

import pytest
from same_equation import restores


def d(body, variable, order=""):
    return rf"\frac{{\partial{order} {body}}}{{\partial {variable}{order}}}"


THETA, RHO = r"\theta", r"\rho"
ADVECTION = rf"Let $${d('c', 't')} + a {d('c', 'x')} = 0$$ On a grid, "

# Each has its right line, and then that line with one text replaced.
PAIRS = [
    (r"$$\nabla \cdot (s \vec u) = s \nabla \cdot \vec u + \vec u \cdot \nabla s$$", "+", "-"),
    (
        r"$$\vec a \times (\vec b \times \vec c) = \vec b (\vec a \cdot \vec c) - \vec c (\vec a \cdot \vec b)$$",
        "-",
        "+",
    ),
    (
        rf"$$\frac{{D s}}{{D t}} = {d('s', 't')} + u {d('s', 'x')} + v {d('s', 'y')} + w {d('s', 'z')}$$",
        "partial y",
        "partial x",
    ),
    (
        rf"$$\nabla^2 s = \frac1r {d('', 'r')} \left(r {d('s', 'r')}\right)"
        rf" + \frac{{1}}{{r^2}} {d('s', THETA, '^2')}$$",
        "{r^2}",
        "{r}",
    ),
    (
        rf"$$\nabla \cdot \vec a = \frac{{1}}{{r^2}} {d('(r^2 a_r)', 'r')}"
        rf" + \frac{{1}}{{r \sin\theta}} {d('(a_' + THETA + ' sin' + THETA + ')', THETA)}$$",
        "(r^2 a_r)",
        "(r a_r)",
    ),
    (
        r"$$\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} \begin{pmatrix} a \\ b \end{pmatrix}"
        r" = \begin{pmatrix} a + 2 b \\ 3 a + 4 b \end{pmatrix}$$",
        "4 b",
        "5 b",
    ),
    (r"$$\begin{vmatrix} a & b \\ c & k \end{vmatrix} = a k - b c$$", "- b", "+ b"),
    (
        rf"Let $$k {d(chr(92) + 'vec u', 't')} = -\nabla s$$ so $$k {d('v', 't')} = -{d('s', 'y')}$$",
        r"= -\frac",
        r"= \frac",
    ),
    (r"$$f(x + h) = f(x) + h f'(x) + \frac{h^2}{2} f''(x) + O(h^3)$$", "{2} f", "{3} f"),
    (rf"$${d('s', 'x', '^2')} \approx \frac{{s_{{i+1}} - 2 s_i + s_{{i-1}}}}{{\Delta x^2}}$$", "x^2}$", "x}$"),
    (r"$$\sqrt{1 + s} \approx 1 + \frac{s}{2}$$", r"1 + \frac", r"1 - \frac"),
    (ADVECTION + r"$$c_i^{n+1} = c_i^n - a \frac{\Delta t}{\Delta x} (c_i^n - c_{i-1}^n)$$", "- a", "+ a"),
    (r"Let $$a b = c w$$ Moving it all to one side gives $$a b - c w = 0$$", "- c", "c"),
    (
        r"Let $$k = (a + b) (c - j)^2 w$$ Hence $$w = \frac{k}{(a + b) (c - j)^2}$$",
        "{(a + b) (c - j)^2}",
        "{(a - b) (c - j)}",
    ),
    (r"Let $$k = a j^{2/3} w$$ Hence $$j = \left(\frac{k}{a w}\right)^{3/2}$$", "3/2", "1/3"),
    (r"Let $$k (w + j) = a + b$$ $$k w = a + b - k j$$", " - k j", ""),
    (r"Let $$w \sum K = a - b$$ Hence $$w = \frac{a - b}{\sum K}$$", "{a - b}", "{a + b}"),
    (rf"Let $${d('a', 'x')} + {d('b', 'y')} = 0$$ and $$a = {d('s', 'x')}, \quad b = {d('s', 'y')}$$ Hence"
     rf" $${d('s', 'x', '^2')} + {d('s', 'y', '^2')} = 0$$", r"\partial y^2", r"\partial x^2"),
    (rf"Let $${d('s', 't')} + a {d('s', 'x')} = b s$$ In steady flow, $$a {d('s', 'x')} = +b s$$", "+b", "-b"),
    (r"Let $$F = \frac{j - k}{c}$$ Hence $j = c F + k$.", "c F", "c^2 F"),
    (r"Three of them carry $3 \times 14 = 42$ newtons.", "42", "52"),
]  # fmt: skip


@pytest.mark.parametrize(("text", "right", "slip"), PAIRS)
def test_a_right_line_is_confirmed_and_its_slip_flagged(report, marks, text, right, slip):
    head, _, tail = text.rpartition(right)
    assert re.fullmatch("[PR]*[RA]", marks(text))
    assert re.fullmatch("[PR]*[WS]", marks(head + slip + tail))
    repair, line = report(head + slip + tail).equations[-1].repair, report(text).equations[-1].text
    assert not slip or re.search("matrix|nabla|O\\(", line) or restores(repair, line)


FLUID = "A fluid flows. "
MARKS = [
    (r"$$\nabla \times \nabla s = 0$$", "R"),
    (r"$$\nabla \cdot (s \vec u) = s \nabla \cdot \vec u$$", "P"),
    (r"Let $$A$$ and $B$ be matrices. $$\mathbf{A} \cdot \mathbf{B} = \mathbf{B} \cdot \mathbf{A}$$", "P[^R]"),
    (r"Let $$k = a + b + c$$ Neglecting the last term, $$k = a + b$$", "PA"),
    (r"Let $$k = a + b + c$$ If nothing leaks, then $$k = a + b$$", "P[P?]"),
    (rf"Let $${d('s', 't')} + a {d('s', 'x')} = b$$ Hence, with luck, $$a {d('s', 'x')} = b$$", "P[^R]"),
    (FLUID + r"Its head is $$e = z + \frac{p}{\rho g} + \frac{V^2}{2 g} + \frac{V}{g}$$", "S"),
    (FLUID + r"Its head is $$e = z + \frac{p}{\rho g} + \frac{V^2}{2 g} + \frac{V L}{g t}$$", "P"),
    (FLUID + rf"$${d('s', 't')} = a {d('s', 'x')} + \rho a {d('s', 'x')} + b$$", "S"),
    (FLUID + rf"In non-dimensional variables, $${d('s', 't')} = {d('s', 'x')} + t {d('s', 'x')} + b$$", "P"),
    (r"$$k = \frac{a^2 - a^2}{2 b}$$", "S"),
    (r"$$k = b (a - a) = 0$$", "[^SW]"),
    (r"$$W = \int_1^b \frac{e^{-y}}{y} \, dt$$", "S"),
    (rf"By continuity, $${d(RHO, 't')} + {d('(' + RHO + ' u_i)', 'x_i')} = 0$$", "R"),
    (rf"By continuity, $${d(RHO, 't')} - {d('(' + RHO + ' u_i)', 'x_i')} = 0$$", "S"),
    (rf"$${d('a_j', 't')} + b_i {d('a_j', 'x_i')} = {d('s', 'x_j')} + k \delta_{{j3}}$$", "P"),
    (rf"$${d('a_j', 't')} + b_i {d('a_j', 'x_j')} = {d('s', 'x_j')}$$", "S"),
    (rf"$${d('c_k', 't')} + {d('(b_i c_k)', 'x_i')} = a_k c_k$$", "P"),
    (rf"$$k_{{ii}} = a \left({d('b_i', 'x_j')} + {d('b_j', 'x_i')}\right)^2$$", "P"),
    (r"$$\operatorname{div} (\operatorname{curl} \vec a) = 0$$", "R"),
    (r"$$3 \times 10^-4 = 0.0003$$", "R"),
    (FLUID + r"$$(\rho u)_t + (\rho u^2 + p)_x = 0$$", "P"),
    (FLUID + r"$$W(u, \rho) = \int_u^\infty \frac{e^{-y - \rho^2 / (4 y)}}{y} dy$$", "P"),
    (FLUID + r"If $F$ is the force per unit area, $$\rho g h = F$$", "[^SW]"),
    (r"Let $a = \text{const}$ and $$b + a = 0$$ Hence $$b = -a = \text{const}$$", "P[^SW]"),
    (FLUID + r"On the slope $S$, $$U = 3.1 \sqrt{g h} \ln\left(2.7 h \sqrt{\frac{g h S}{\nu}}\right)$$", "S"),
    (FLUID + r"On the slope $S$, $$U = 3.1 \sqrt{g h} \ln\left(2.7 h \frac{\sqrt{g h S}}{\nu}\right)$$", "P"),
    (r"The Froude number $Fr = V / (g y)$ is small.", "W"),
    (r"In a hydraulic jump, $$\frac{L_r}{h_1} = 160 \tanh\frac{F_{r1}}{20} - 12$$", "R"),
    (r"The momentum coefficient is $$\beta = \frac{\sum v_i^2 a_i}{V^2 A}$$", "R"),
    (r"The momentum coefficient is $$\beta = \frac{\sum v_i^3 a_i}{V^2 A}$$", "[WS]"),
    (r"Let $$k = e^{-s}$$ The orbit has $$\frac52 e \approx \frac{1}{90}$$", "P[^SW]"),
    (
        r"With the kinematic viscosity $\nu$, or the kinematic viscosity $\mu$ and the density"
        r" $\rho$, the Reynolds number is $$Re = \frac{\rho V L}{\mu} = \frac{V L}{\nu}$$",
        "[^SW]",
    ),
    (r"The buoyancy frequency is $$N^2 = -\frac{g}{\bar\rho_0} \frac{d\rho_0}{dz}$$", "[^SW]"),
    (r"If the entropy is constant, $$dh = T ds + v \, dp = v \, dp$$", "[^SW]"),
    (r"$$k = (-a + a) b + c$$", "P"),
    (r"$$\operatorname{rot} \vec a = \nabla \times \vec a = 3 \vec b$$", "[^R]"),
    (r"$$35.50 + 0.389 \approx 35.98$$", "S"),
    (r"$$35.50 + 0.389 \approx 36$$", "[RA]"),
    (r"With $k = 2$ and $j = a + b$, it takes $4 \times 10^6 \approx 4$ megabytes.", ""),
]  # fmt: skip


@pytest.mark.parametrize(("text", "pattern"), MARKS)
def test_marks(marks, text, pattern):
    assert re.fullmatch(pattern, marks(text))


def test_an_inline_formula_is_listed_only_if_judged_and_says_that_it_is_inline(report):
    text = "Let $k = j + w$ and\n\n$$j = 2 w$$\n\nso $k = 3 w$, for any $w > 0$."
    listed = report(text).as_dict()["equations"]
    assert [(e["line"], e["inline"], e["verdict"]) for e in listed] == [
        (3, False, "premise"),
        (5, True, "proved"),
    ]


def test_a_condition_in_words_is_named(report):
    text = rf"Let $${d('s', 't')} + a {d('s', 'x')} = b$$ For steady flow, $$a {d('s', 'x')} = b$$"
    assert "taking it as steady" in report(text).equations[1].reason
