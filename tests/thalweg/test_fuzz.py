"""Only a `ThalwegError` escapes a reader, and what we print reads back as the same expression."""

from contextlib import suppress

import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx, mark

import thalweg as tw
from thalweg.check.engine.symbolic import statement
from thalweg.check.files import check_bytes
from thalweg.check.parse.names import Notation as LatexNames
from thalweg.check.parse.rows import read_row
from thalweg.check.parse.steps import read_steps
from thalweg.check.parse.writing import equation
from thalweg.check.report.page import page
from thalweg.render.notation import Latex, Notation

PLAIN = (
    "x y1 2 0 0.5 1e3 1,5 pi + - * / ^ ** ( ) , = ≈ < >= ± √ ² ° | sqrt( ln( log( tan( diff( or : #"
    " integral( max( given assume unit real m/s"
).split()
LATEX = (
    r"x y_1 f d e 2 0 0.5 {,} + - / ^ _ ' ! ( ) [ ] { } { } | = = & \\ , . \frac \sqrt \left \right"
    r" \int \sum \lim \to \infty \partial \log \sin \bar \dot \pm \approx \cdot \text{m} \mathrm"
    r" \tag{1} \% ^\circ \quad \begin{aligned} \end{aligned} \over \binom \SI \Delta"
).split()
MARKUP = (
    r"$ $$ $$ \[ \] \begin{align} \end{align} \newcommand \def \a { } [1] #1 % <!-- --> ``` x=1"
    r" thalweg: skip # hence & \\ \label{a} \eqref{a}"
).split()


def soup(words, size=12):
    pieces = st.sampled_from([*words, "\n"]) | st.sampled_from(words) | st.text(max_size=1)
    return st.lists(pieces, max_size=size).map(" ".join)


def checked(name, text):
    with suppress(tw.ThalwegError):
        report = check_bytes(name, text.encode("utf-8", "replace"))
        assert not any("fault of its own" in equation.reason for equation in report.equations)
        assert name in str(report)
        assert name in page([report], "en")


@settings(max_examples=150)
@given(soup(PLAIN, 6), soup(PLAIN, 6))
def test_any_plain_equation(left, right):
    checked("a.steps", f"{left} = {right}")


@settings(max_examples=150)
@given(soup(LATEX, 6), soup(LATEX, 6), st.sampled_from(["a.md", "a.steps"]))
def test_any_latex(left, right, name):
    checked(name, f"$${left} = {right}$$")


@settings(max_examples=100)
@given(soup(MARKUP, 20), st.sampled_from(["a.md", "a.tex", "a.ipynb", "a.docx"]))
def test_any_document(text, name):
    checked(name, text)


POINT = dict(zip(sp.symbols("a b y1 z", positive=True), (0.7, 1.3, 2.1, 0.4), strict=True))
NUMBERS = [sp.Integer(2), sp.Integer(-1), sp.Integer(10), sp.Rational(-2, 3), sp.pi]
POWERS = [2, -1, -3, sp.Rational(1, 2), sp.Rational(-1, 2), sp.Rational(5, 3), next(iter(POINT))]


def combined(parts):
    return st.one_of(
        st.builds(sp.Add, parts, parts),
        st.builds(sp.Mul, parts, parts),
        st.builds(sp.Mul, parts, parts, parts),
        st.builds(sp.Pow, parts, st.sampled_from(POWERS)),
        st.builds(lambda f, x: f(x), st.sampled_from([sp.sin, sp.atan, sp.log, sp.exp]), parts),
    )


EXPRESSIONS = st.recursive(st.sampled_from([*POINT, *POINT, *NUMBERS]), combined, max_leaves=8)


def is_ordinary(expression):
    values = (node.evalf(subs=POINT) for node in sp.postorder_traversal(expression))
    return all(value.is_real and 1e-9 < abs(value) < 1e9 for value in values)


def read_back(line):
    _, found = read_steps(f"given y1 > 0\n{line}").lines
    assert not found.unread, line
    (clause,) = found.clauses
    return float(statement(clause, lambda _: False).options[0].right.evalf(subs=POINT))


@mark.parametrize("form", ["text", "latex", "repair"])
@settings(max_examples=100)
@given(expression=EXPRESSIONS)
def test_what_we_print_reads_back(form, expression):
    assume(is_ordinary(expression))
    line = "w = " + (Notation if form == "text" else Latex)()(expression)
    if form == "repair":
        line = equation(read_row(line, LatexNames(), None).chains[0].links[0])
    line = line if form == "text" else f"${line}$"
    assert read_back(line) == approx(float(expression.evalf(subs=POINT)), rel=1e-9), line
