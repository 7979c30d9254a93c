"""What each notation is read as. Nothing here is judged, so these tests are quick."""

import time

import pytest

from thalweg.check.parse.names import Notation
from thalweg.check.parse.rows import read_display, read_row
from thalweg.check.parse.writing import equation
from thalweg.check.read import read_document


def rows(text, name="a.md"):
    blocks = read_document(name, text.encode())
    notation = Notation.of(b.text[:4000] for b in blocks if b.kind in ("inline", "display"))
    return [row for b in blocks if b.kind == "display" for row in read_display(b.text, notation)]


def links(text, name="a.md"):
    found = rows(text, name)
    assert [str(row.unread) for row in found if row.unread] == []
    return [link for row in found for chain in row.chains for link in chain.links]


def row(formula):
    (found,) = rows(f"$${formula}$$")
    assert not found.unread
    return found


def right(formula):
    return row(f"w = {formula}").chains[0].links[0].right


def cases(table):
    return [tuple(map(str.strip, line.split(" ::: "))) for line in table.strip().split("\n")]


ALIKE = cases(r"""
    \color{red} a = \textcolor{blue}{b} \Large c \mathstrut ::: a = b c
    a = b \textcolor{red}{+ c} \boxed{- k} ::: a = b + c - k
    \visible<2->{a = b} \only<3>{= \ensuremath{c}} ::: a = b = c
    {\bf u} = {\cal L} + T_{\rm in} + T_\rm{out} ::: \mathbf{u} = \mathcal{L} + T_{in} + T_{out}
    a = \hbox{$b^2$} \vphantom{\frac{1}{2}} \kern2pt c ::: a = b^2 c
    x\_1 \* 2 &lt; 3 &#8722; y ::: x_1 \cdot 2 < 3 - y
    𝑝 = ½ρ𝑣₁² − ∆ϕ∙ϵ⁻¹ + √2 𝐮′ ::: p = \frac12 \rho v_1^2 - \Delta\phi \cdot \epsilon^{-1} + \sqrt{2} \mathbf{u}'
    a = b \cdots (3) ::: a = b
    a = b ~~~~(2.1) ::: a = b
    a = K Q{^2} + v^{\prime 2} + c^{*2} ::: a = K Q^2 + v'^2 + c^*^2
    \dv[2]{x}{t} = \pdv{u}{x}{y} ::: \frac{d^2 x}{dt^2} = \frac{\partial^2 u}{\partial x \partial y}
    \diffp[2]{u}{x} = \dv{t}(a b) ::: \frac{\partial^2 u}{\partial x^2} = \frac{d}{dt}(a b)
    \dv{a + b}{t} = 0 ::: \frac{d(a + b)}{dt} = 0
    \curl\vb{v} = \grad p + \laplacian q ::: \nabla\times\mathbf{v} = \nabla p + \nabla^2 q
    \qty(a + b) = \norm{c} + \eval{x^2}_0^1 ::: (a + b) = |c| + \left. x^2 \right|_0^1
    g = \SI[per-mode=symbol]{3}{m/s} \sin\ang{30} ::: g = 3\,\mathrm{m/s} \sin 30^\circ
    \partial_{xx} u = \partial^2_x u ::: \frac{\partial^2 u}{\partial x^2} = \partial_x^2 u
    u_t + c u_x = k u_{xx} ::: \partial_t u + c \partial_x u = k \partial_{xx} u
    h_t + h_x + (h u)_x = 0 ::: \partial_t h + \partial_x h + \partial_x (h u) = 0
    (\partial_t + c \frac{\partial}{\partial x}) u = 0 ::: (\partial_t u + c \partial_x u) = 0
    q = \int_0^h (a + y) \,\mathrm{d}y ::: q = \int_0^h (a + y) dy
    \int x^2 = a ::: \int x^2 dx = a
    \int{x \, dx} + \int{y \, dy} = a ::: \int{x dx} + \int{y dy} = a
    x^2 \mid_0^1 = x^2 \big\rvert_0^1 ::: \left. x^2 \right|_0^1 = x^2 |_0^1
    {\sum{q}_{i}} = 0 ::: \sum q_i = 0
    \left( a + b \right] = c ::: (a + b) = c
    y &= \left( a \right. \\ &\left. + b \right) c ::: y = (a + b) c
    a &= b \\ &+ \sum_{i=1}^n c_i ::: a = b + \sum_{i=1}^n c_i
    a &= b \cr c &= k ::: a = b \\ c = k
    \left\{ \begin{array}{l} a = b \\ c = k \end{array} \right. ::: a = b \\ c = k
    a = b \implies \begin{cases} c = 1 \\ k = 2 \end{cases} ::: a = b \\ c = 1 \\ k = 2
    a : b = c : k ::: \frac{a}{b} = \frac{c}{k}
    a \triangleq b := c \equiv k ::: a = b = c = k
    y = k x \quad (x > 0) ::: y = k x, \quad x > 0
    \left( a = b \right) ::: a = b
    a = \sqrt[3]{b} + \sqrt(c) ::: a = \sqrt[3] b + \sqrt{c}
""")


@pytest.mark.parametrize(("typed", "plain"), ALIKE)
def test_two_spellings_are_read_alike(typed, plain):
    assert links(f"$${typed}$$") == links(f"$${plain}$$") != []


KINDS = cases(r"""
    y^+ ::: symbol
    Presión ::: symbol
    \overline{u'v'} ::: symbol
    \mystery ::: symbol
    F_x ::: symbol
    \sigma_{xx} ::: symbol
    \mystery{a}{b} ::: foreign
    \overline{u + v} ::: foreign
    \langle u \rangle ::: foreign
    \|x\|_2 ::: foreign
    \prod_{i=1}^n a_i ::: foreign
    \int a x ::: foreign
    \int_0^1 u^2 ::: foreign
    \frac{d^n y}{dx^n} ::: foreign
    \frac{\partial}{\partial x} ::: foreign
    \nabla_h (a b) ::: foreign
    (\partial_t + \partial_x)^2 u ::: foreign
    \det A ::: foreign
    a \otimes b ::: foreign
    1 : 200 ::: foreign
    \max_i a_i ::: foreign
    \operatorname{sinc}(a b) ::: apply
    J_0(k r) ::: apply
    p(x=0) ::: at
    p(x=0, t=1) ::: at
    \frac{dy}{dx}(0) ::: at
    u|_i ::: held
    [x^2]_0^1 ::: between
    \oint \mathbf{v} \cdot d\mathbf{s} ::: region
    \iint_S \mathbf{u} \cdot \mathbf{n} \, dA ::: region
    \iiint \rho \, dV ::: region
    (f g)' ::: primed
    \frac{Du}{Dt} ::: derivative
    \mathcal{O}(h^2) ::: order
    \cdots ::: ellipsis
    1, 2 ::: tuple
    \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} ::: matrix
    \left| \begin{array}{cc} 1 & 2 \\ 3 & 4 \end{array} \right| ::: matrix
    \begin{cases} 1 & x > 0 \\ 0, & \text{otherwise} \end{cases} ::: piecewise
    \left\{ \begin{array}{ll} 1 & x > 0 \\ 0 & x \le 0 \end{array} \right. ::: piecewise
""")


@pytest.mark.parametrize(("formula", "kind"), KINDS)
def test_each_notation_has_its_kind_and_is_written_back(formula, kind):
    assert right(formula).kind == kind
    (link,) = links(f"$$w = {formula}$$")
    (again,) = links(f"$${equation(link)}$$")
    assert again.right is link.right or kind == "ellipsis"


@pytest.mark.parametrize(
    ("one", "other"),
    cases(r"""
        \oint a \, ds ::: \int a \, ds
        \int \vec{r} \times d\vec{F} ::: \int \vec{r} \cdot d\vec{F}
        \begin{cases} 1 & x > 0 \end{cases} ::: \begin{cases} 1 & x < 0 \end{cases}
        \begin{vmatrix} a \end{vmatrix} ::: \begin{bmatrix} a \end{bmatrix}
        \|x\|_1 ::: \|x\|_2
        O(h) ::: o(h)
        [a, b) ::: [a, b]
        [a \quad b] ::: [a b]
        k \, [A] ::: k
        a \cdot (3) ::: a
        a \text{sinc}(x) ::: a
    """),
)
def test_nothing_that_has_meaning_is_dropped(one, other):
    assert right(one) is not right(other)


def test_an_ellipsis_belongs_to_its_own_side():
    assert right(r"1 + 2 + \dots").args[-1] is not right(r"1 + 3 + \dots").args[-1]


@pytest.mark.parametrize(
    "formula",
    [
        r"v_t^2 = v_x^2 + v_y^2",
        r"F_t = F_x + F_y",
        r"\tau_{xx} + \tau_{yy} = 0",
        r"u_t = a u_{t-1} + u_x",
        r"I - O = S + O(t)",
    ],
)
def test_components_and_outflows_stay_symbols(formula):
    kinds = {node.kind for link in links(f"$${formula}$$") for node in link.walk()}
    assert not kinds & {"derivative", "order"}


@pytest.mark.parametrize("sign", [r"\sim", r"\propto", r"\to", r"\in", r"\subset"])
def test_loose_relations_keep_their_sign(sign):
    (link,) = links(f"$$a {sign} b$$")
    assert (link.op, equation(link)) == ("~", f"a {sign} b")


@pytest.mark.parametrize(
    ("formula", "words"),
    cases(r"""
        Turbulent: a = b ::: Turbulent
        \text{(c)} \quad a = b ::: (c)
        y: \quad a = b ::: y
        \text{Región seca} \qquad a = b ::: Región seca
        \text{En régimen} \\ a = b ::: En régimen
        \intertext{and thus} a = b ::: and thus
    """),
)
def test_labels_become_remarks(formula, words):
    found = row(formula)
    assert (found.remarks, [*found.chains[0].links]) == (words, links("$$a = b$$"))


def test_a_unit_in_brackets_is_no_factor():
    found = row(r"v = g t \quad [m/s]")
    assert (found.units, [*found.chains[0].links]) == (("m/s",), links("$$v = g t$$"))


@pytest.mark.parametrize("formula", ["a + b", r"x_1, \dots, x_n", r"\text{a wide channel}"])
def test_a_formula_may_state_nothing(formula):
    assert row(formula).chains == ()


@pytest.mark.parametrize(
    "formula", ["a +", "(a", r"\frac{d^2 y}{dx}", r"a \atop b", "a = 1 +", r"a = \frac{1}"]
)
def test_it_must_still_parse(formula):
    assert rows(f"$${formula}$$")[0].unread


@pytest.mark.parametrize(
    "formula",
    [
        r"a = \mystery{b}",
        r"a = 3 \text{ glugs}",
        r"a \overset{?}{=} b",
        r"a = b \quad c",
        r"a = b \\ (c)",
    ],
)
def test_doubt(formula):
    assert rows(f"$${formula}$$")[0].chains[0].doubtful


def test_what_a_doubtful_statement_implies_is_doubtful():
    assert row(r"a = \mystery{b} \implies c = 2").chains[1].doubtful


def test_a_column_counts_what_was_typed():
    assert "column 21" in str(read_row(r"\color{red} α = β + )", Notation()).unread)


@pytest.mark.parametrize(
    "text",
    [
        r"\newcommand{\eq}[2][x]{\begin{equation}\label{#1}#2\end{equation}} \eq{a = b}",
        r"\def\go{\begin{equation}}\def\stop{\end{equation}} \go a = b \stop",
        r"\def\stop{\end{equation}} \begin{equation} a = b \stop",
        r"\be a = b \ee",
        r"\def\be{b} In prose, \be. \[ a = \be \]",
        r"\newenvironment{law}{\[}{\]} \begin{law} a = b \end{law}",
        r"\newcommand{\p}[1][b]{#1}\let\q\p \[ \q[a] = \q \]",
        r"\renewcommand{\grad}{b} \[ a = \grad \]",
        r"\begin{subequations}\begin{dmath} a = b \end{dmath}\end{subequations}",
        r"\begin{empheq}[box=\fbox]{align} a &= b \end{empheq}",
        r"\begin{IEEEeqnarray}{rCl} a &=& b \end{IEEEeqnarray}",
    ],
)
def test_latex_displays(text):
    assert links(text, "a.tex") == links("$$a = b$$")


@pytest.mark.parametrize(
    "text",
    [
        "````{tab-set}\n```{tab-item} One\n$$a = b$$\n```\n````",
        "~~~{anything}\n$$a = b$$\n~~~\n```{python}\n$$1 = 2$$\n```",
        "::::{note}\n:::{math}\n:label: one\na = b\n:::\n::::",
        "::: {.callout-tip}\n$$a = b$$ {#eq-one}\n:::",
        r"\begin{aligned} a &= b \end{aligned}",
        r"\\[ a = b \\]",
        ".. math::\n\n   a = b\n\nMore = prose",
        "{math}`c = 1`\n\n$\\displaystyle c = 2$\n\n$$a = b$$",
    ],
)
def test_markdown_displays(text):
    assert links(text) == links("$$a = b$$")


@pytest.mark.parametrize(
    "piece",
    [
        r"\int dx ",
        "x|_i",
        r"(\partial_x + 1)",
        r"{\bf ",
        r"\label{a}",
        r"\sum_{",
        "x,",
        " ",
        r"\be ",
    ],
)
def test_repetition_costs_little(piece):
    start = time.process_time()
    rows(f"$$x = {piece * (3900 // len(piece))} y \\\\ 1$$ {piece * 5000}")
    assert time.process_time() - start < 5
