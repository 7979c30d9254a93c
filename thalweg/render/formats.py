"""Writes a page as text, Markdown, LaTeX or HTML."""

from __future__ import annotations

import html
import re
import textwrap
from collections.abc import Sequence
from functools import lru_cache

from rich.cells import cell_len

from thalweg.render.notation import Latex, Notation, greek_to_latex
from thalweg.render.page import Block, Heading, Math, Page, Paragraph, Step, Table
from units.text import Text, capitalised


class TextFormat:
    """Plain text for a terminal. The other formats override how each block is written."""

    notation: type[Notation] = Notation
    between = ",   "

    def __init__(self, lang: str = "en", system: str = "si", width: int = 100) -> None:
        self.lang, self.system, self.width = lang, system, width

    def document(self, page: Page) -> str:
        return self.fragment(page)

    def fragment(self, page: Page) -> str:
        return "\n\n".join([self.title(self.words(page.title)), *map(self.block, page.blocks)])

    def block(self, block: Block) -> str:
        match block:
            case Heading(text):
                return self.heading(self.words(text))
            case Paragraph(text):
                return self.paragraph(self.words(text))
            case Step(number, text, note, rows):
                reason = self.escape(capitalised(text.render(self.lang, self.system)) + ".")
                return self.step(number, reason, self.words(note), [self.math(r) for r in rows])
            case Table(head, rows):
                return self.table([*map(self.cell, head)], [[*map(self.cell, r)] for r in rows])

    def words(self, text: Text) -> str:
        return self.escape(text.render(self.lang, self.system))

    def math(self, math: Math) -> str:
        return self.between.join(
            map(self.notation(self.lang, self.system, math.values), math.parts)
        )

    def cell(self, cell: Text | Math | str) -> str:
        if isinstance(cell, Math):
            return self.inline(self.math(cell))
        return self.words(cell) if isinstance(cell, Text) else self.escape(cell)

    def escape(self, text: str) -> str:
        return text

    def inline(self, math: str) -> str:
        return math

    def title(self, text: str) -> str:
        return f"{self.paragraph(text)}\n{'=' * min(len(text), self.width)}"

    def heading(self, text: str) -> str:
        return f"{text}\n{'-' * len(text)}"

    def paragraph(self, text: str) -> str:
        return textwrap.fill(text, self.width)

    def step(self, number: int, text: str, note: str, rows: list[str]) -> str:
        head = textwrap.wrap(
            f"{text} [{note}]",
            self.width,
            initial_indent=f"{number:3}. ",
            subsequent_indent=" " * 5,
        )
        for row in rows:
            glued = re.sub(r" (?![=+−] )", "\0", row)  # break only before a sign
            lines = textwrap.wrap(
                glued, self.width, initial_indent=" " * 9, subsequent_indent=" " * 13,
                break_long_words=False, break_on_hyphens=False,
            )  # fmt: skip
            head += [line.replace("\0", " ") for line in lines]
        return "\n".join(head)

    def table(self, head: list[str], rows: list[list[str]]) -> str:
        return aligned([head, *rows])


def aligned(rows: Sequence[Sequence[str]], indent: str = "  ") -> str:
    """Rows of cells, in columns."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    padded = ([c + " " * (w - cell_len(c)) for c, w in zip(r, widths, strict=True)] for r in rows)
    return "\n".join((indent + "  ".join(row)).rstrip() for row in padded)


class MarkdownFormat(TextFormat):
    notation = Latex
    between = r", \qquad "

    def escape(self, text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|$#&])", r"\\\1", text)

    def inline(self, math: str) -> str:
        return f"${math}$"

    def title(self, text: str) -> str:
        return f"# {text}"

    def heading(self, text: str) -> str:
        return f"## {text}"

    def paragraph(self, text: str) -> str:
        return text

    def step(self, number: int, text: str, note: str, rows: list[str]) -> str:
        return "\n\n".join([f"**{number}.** {text} *({note})*", *(f"$${row}$$" for row in rows)])

    def table(self, head: list[str], rows: list[list[str]]) -> str:
        return "\n".join(f"| {' | '.join(row)} |" for row in [head, ["---"] * len(head), *rows])


class LatexFormat(MarkdownFormat):
    def document(self, page: Page) -> str:
        preamble = [r"\documentclass{article}", r"\usepackage[T1]{fontenc}"]
        preamble += [r"\usepackage[margin=2cm]{geometry}", r"\usepackage{amsmath}"]
        preamble += [r"\setlength{\parindent}{0pt}", r"\begin{document}"]
        return "\n".join([*preamble, "", self.fragment(page), "", r"\end{document}"])

    def escape(self, text: str) -> str:
        words = {"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum"}
        text = re.sub(
            r"[\\~^#$%&_{}]",
            lambda m: f"\\{words[m[0]]}{{}}" if m[0] in words else f"\\{m[0]}",
            text,
        )
        return greek_to_latex(text)

    def title(self, text: str) -> str:
        return rf"\section*{{{text}}}"

    def heading(self, text: str) -> str:
        return rf"\subsection*{{{text}}}"

    def step(self, number: int, text: str, note: str, rows: list[str]) -> str:
        head = rf"\textbf{{{number}.}} {text} \emph{{({note})}}"
        return "\n".join([head, *(rf"\[ {row} \]" for row in rows)])

    def table(self, head: list[str], rows: list[list[str]]) -> str:
        lines = [" & ".join(row) + r" \\" for row in [head, *rows]]
        opening = rf"\begin{{tabular}}{{{'l' * len(head)}}}"
        return "\n".join([opening, lines[0], r"\hline", *lines[1:], r"\end{tabular}"])


STYLE = """
.thalweg { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: auto; padding: 0 1rem }
.thalweg h1 { font-size: 1.5rem; line-height: 1.25 }
.thalweg h2 { font-size: 1.1rem; margin-top: 2rem; border-bottom: 1px solid #8886 }
.thalweg small { opacity: .7; white-space: nowrap }
.thalweg .math { overflow-x: auto; padding: .3rem 0 .3rem 2rem }
.thalweg math { font-size: 1.15em }
.thalweg .math math { display: inline math; math-style: normal }
.thalweg p { margin: .9rem 0 .2rem }
.thalweg table { border-collapse: collapse; margin: 1rem 0 }
.thalweg th, .thalweg td { text-align: left; padding: .15rem 1.2rem .15rem 0 }
"""


@lru_cache(maxsize=4096)
def mathml(latex: str) -> str:
    """Of our own LaTeX."""
    from latex2mathml.converter import convert

    # The converter leaves a lone upright letter in italics, unless it is a group.
    written = str(convert(re.sub(r"\\mathrm\{(\w)\}", r"\\mathrm{{\1}}", latex)))
    return written.replace("<mo>&#x0002F;</mo>", '<mo lspace="0" rspace="0">/</mo>')


class HtmlFormat(MarkdownFormat):
    def document(self, page: Page) -> str:
        return (
            f'<!doctype html>\n<html lang="{self.lang}">\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f"<title>{self.words(page.title)}</title>\n{self.fragment(page)}\n</html>"
        )

    def fragment(self, page: Page) -> str:
        return f'<style>{STYLE}</style>\n<div class="thalweg">\n{super().fragment(page)}\n</div>'

    def escape(self, text: str) -> str:
        return html.escape(text)

    def inline(self, math: str) -> str:
        return mathml(math)

    def title(self, text: str) -> str:
        return f"<h1>{text}</h1>"

    def heading(self, text: str) -> str:
        return f"<h2>{text}</h2>"

    def paragraph(self, text: str) -> str:
        return f"<p>{text}</p>"

    def step(self, number: int, text: str, note: str, rows: list[str]) -> str:
        head = f"<p><b>{number}.</b> {text} <small>{note}</small></p>"
        return "\n".join([head, *(f'<div class="math">{self.inline(row)}</div>' for row in rows)])

    def table(self, head: list[str], rows: list[list[str]]) -> str:
        lines = ["".join(f"<th>{cell}</th>" for cell in head)]
        lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
        return "<table>\n" + "\n".join(f"<tr>{line}</tr>" for line in lines) + "\n</table>"


FORMATS: dict[str, type[TextFormat]] = {
    "text": TextFormat,
    "markdown": MarkdownFormat,
    "latex": LatexFormat,
    "html": HtmlFormat,
}
