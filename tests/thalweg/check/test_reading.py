"""The LaTeX reader, and the formats that hold equations."""

import io
import json
import zipfile

import pytest

import thalweg as tw
from thalweg.check.files import check_bytes
from thalweg.check.parse.names import Notation
from thalweg.check.parse.rows import read_row


def verdicts(text, name="notes.md"):
    return [(e.line, e.verdict) for e in check_bytes(name, text.encode()).equations]


@pytest.mark.parametrize(
    "symbol",
    r"Fr_1 F_{r1} R_e \bar{z}_1 h' \tilde{a} u_* E I S N Q \gamma \lambda d_1 \Delta{}E".split(),
)
def test_one_symbol_each(symbol):
    (chain,) = read_row(f"{symbol} = 1", Notation()).chains
    assert chain.links[0].left.kind == "symbol"


@pytest.mark.parametrize(
    "identity",
    [
        r"b(y_2 - y_1) = b y_2 - b y_1",
        r"2(9.81) = 19.62",
        r"\frac{d}{2} + \frac{d}{2} = d",
        r"y^\frac{3}{2} = y \sqrt y",
        r"\tfrac12 + \dfrac{1}{4} = 0{,}75",
        r"\sqrt[3]{x^6} = x^2",
        r"\sin^2\beta + \cos^2{\beta} = 1",
        r"\tan^{-1} 1 = \frac{\pi}{4}",
        r"\text{Sen }\theta = \operatorname{tg}\theta \cos\theta",
        r"\sin 2\beta = 2 \sin\beta \cos\beta \quad (17),",
        r"\boxed{\frac{d^2}{dx^2} x^4 = 12 x^2} \tag{II.3}.",
        r"\int_0^1 \frac{dx}{1 + x^2} = \frac{\pi}{4} \label{eq:a}",
        r"\int_{-\infty}^{\infty} e^{-x^2} \, \mathrm{d}x = \sqrt{\pi}",
        r"\sum_{k=0}^{\infty} \frac{1}{k!} = 2.718",
        r"\lim_{n \to \infty} \left(1 + \frac{1}{n}\right)^n = 2.718",
        r"\log_2 8 = 3",
        r"y^2_1 + y^{2}_{1} = 2 y_1^2",
        r"E_{\min} + E_{min} = 2 E_\text{min}",
        r"\underbrace{a + a}_{\text{both}} \overset{(1)}{=} {4 a \over 2} \quad \checkmark",
        r"\cancelto{0}{z_1} + \nicefrac{a}{2} = 0.5 a",
        r"\frac{V^2}{2 g} \sqrt{2 g} = \frac{V^2}{\sqrt{2} \sqrt{1 g}}",
        r"3.2 \text{ m}^3/\text{s} = 3200\,\mathrm{L/s}",
        r"\SI{72}{\kilo\meter\per\hour} = 20\,\mathrm{m\,s^{-1}}",
        r"25^\circ\text{C} = 298.15\ \text{K}",
        r"\frac{12\,\mathrm{V}}{4.7\,\mathrm{k}\Omega} = 2.55\,\mathrm{mA}",
        r"\sin 30^\circ = 0.5",
        r"1\,200 \times 5 = 6{,}000",
    ],
)
def test_notation_is_read_as_tex_shows_it(identity):
    assert verdicts(f"$${identity}$$")[0][1] in ("proved", "holds")


@pytest.mark.parametrize(
    "formula",
    [
        r"x = 1 + \oint",
        r"x = (1 + y",
        r"x = y^-3",
        r"x = 10^12",
        r"x + y +",
        r"x = 1 + 2 +",
    ],
)
def test_half_a_formula_is_never_judged(formula):
    assert verdicts(f"$${formula}$$") == [(1, "unread")]


@pytest.mark.parametrize(
    ("typed", "label"), [(r"\quad (17),", "17"), (r"\tag{II.3}", "II.3"), (r"(\#eq:a)", "eq:a")]
)
def test_labels(typed, label):
    assert check_bytes("a.md", f"$$x = 1 {typed}$$".encode()).equations[0].label == label


def test_markdown_keeps_code_comments_and_prices_out():
    text = "```\n$$1=2$$\n```\n`$$1=2$$` costs $5 or $6 <!-- $$1=2$$ -->\n> $$\n> 1+1=2\n> $$\n- \\[2+2=5\\]\n"
    assert verdicts(text) == [(5, "proved"), (8, "wrong")]


def test_latex_rows_have_their_own_lines():
    text = (
        "\\newcommand{\\sq}[1]{#1^2}\n% \\[1=2\\]\n\\begin{align}\n"
        "\\sq{(a+b)} &= (a+b)(a+b) \\\\ % 1 = 2\n &= a^2 + ab \\\\\n &\\quad + b^2\n\\end{align}"
    )
    assert verdicts(text, "a.tex") == [(4, "proved"), (5, "wrong")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_endings(encoding, ending):
    data = ending.join(["Según esto,", "", "$$2 + 2 = 5$$"]).encode(encoding)
    assert [e.line for e in check_bytes("a.md", data).wrong] == [3]


def test_a_notebook_counts_lines_within_cells():
    cells = [
        {"cell_type": "markdown", "source": ["Let\n", "$$a = 2 b + c$$"]},
        {"cell_type": "code", "source": "'$$1=2$$'"},
        {"cell_type": "markdown", "source": "Hence\n\n$$c = a + 2 b$$"},
    ]
    report = check_bytes("a.ipynb", json.dumps({"cells": cells}).encode())
    assert [(e.cell, e.line, e.verdict) for e in report.equations] == [
        (1, 2, "premise"),
        (3, 3, "wrong"),
    ]


def test_a_notebook_of_format_3_is_read_with_its_headings():
    cells = [
        {"cell_type": "markdown", "source": ["Let $$a = c - b$$"]},
        {"cell_type": "code", "input": "'$$1=2$$'"},
        {"cell_type": "markdown", "source": "Hence $$c = a + 2 b$$"},
        {"cell_type": "heading", "level": 2, "source": ["Problem 2"]},
        {"cell_type": "markdown", "source": "Hence $$c = a + 3 b$$"},
    ]
    report = check_bytes("a.ipynb", json.dumps({"worksheets": [{"cells": cells}]}).encode())
    assert [(e.cell, e.verdict) for e in report.equations] == [
        (1, "premise"),
        (3, "wrong"),
        (5, "undecided"),
    ]


def word(body):
    spaces = 'xmlns:w="urn:w" xmlns:m="urn:m"'
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "word/document.xml", f"<w:document {spaces}><w:body>{body}</w:body></w:document>"
        )
    return packed.getvalue()


def test_word_equations():
    def run(text):
        return f"<m:r><m:t>{text}</m:t></m:r>"

    square = f"<m:sSup><m:e>{run('v')}</m:e><m:sup>{run('2')}</m:sup></m:sSup>"
    root = f"<m:rad><m:deg/><m:e><m:f><m:num>{run('p')}</m:num><m:den>{run('ρ')}</m:den></m:f></m:e></m:rad>"
    body = (
        f"<w:p><m:oMathPara><m:oMath>{run('2p=ρ')}{square}</m:oMath></m:oMathPara></w:p>"
        "<w:p><w:r><w:t>Despejando,</w:t></w:r></w:p>"
        f"<w:p><m:oMath>{run('v=')}{root}</m:oMath><w:r><w:tab/><w:t>(2)</w:t></w:r></w:p>"
    )
    (found,) = check_bytes("a.docx", word(body)).wrong
    assert (found.line, found.label) == (3, "2")


def test_word_rows_primes_and_degrees():
    def run(text):
        return f"<m:r><m:t>{text}</m:t></m:r>"

    def raised(base, mark):
        return f"<m:sSup><m:e>{run(base)}</m:e><m:sup>{run(mark)}</m:sup></m:sSup>"

    rows = [run("f(x)=3x"), raised("f", "′") + run("(x)=3"), run("π=") + raised("180", "∘")]
    matrix = "".join(f"<m:mr><m:e>{row}</m:e></m:mr>" for row in rows)
    report = check_bytes("a.docx", word(f"<w:p><m:oMath><m:m>{matrix}</m:m></m:oMath></w:p>"))
    assert [e.verdict in ("proved", "holds") for e in report.equations] == [False, True, True]


def test_steps_files_take_latex():
    text = "assume y2 > y1\ngiven \\frac{V_1^2}{g y_1} = 3\nV1^2 = 3*g*y1\n$V_1 = \\sqrt{2 g y_1}$"
    assert verdicts(text, "a.steps")[2:] == [(3, "proved"), (4, "wrong")]


def test_a_file_without_equations_says_so():
    assert "no equations were found" in str(check_bytes("a.txt", b"Q = V A costs $3"))


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", b"%PDF-1.7\0", "convert it to Markdown, LaTeX or Word"),
        ("a.ipynb", b"[" * 100_000, "not a Jupyter notebook"),
        ("a.docx", b"PK", "damaged"),
        ("a.docx", word(" " * 21_000_000), "too long"),
        ("a.md", b"$$x=1$$\n" * 3000, "chapter by chapter"),
        ("a.md", b" " * 5_000_001, "larger than 5 MB"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_refusals_name_their_cause(name, data, cause):
    with pytest.raises(tw.InputError, match=cause):
        check_bytes(name, data)


@pytest.mark.parametrize(
    "text",
    [
        r"\newcommand{\a}{\a\a} $$x = \a$$",
        "$$x = " + "(" * 3000 + "$$",
        "$$x = " + "{" * 3000 + "$$",
        "$$x = " + r"\frac" * 700 + "$$",
        "$$9^{9^{9^9}} = 1$$",
        "$$1e999999999 = 2$$",
        "$$100000! = 1$$",
        "$$x = 1",
    ],
    ids=lambda text: text[:16],
)
def test_hostile_formulas_get_no_verdict(text):
    assert verdicts(text)[0][1] in ("unread", "undecided")
