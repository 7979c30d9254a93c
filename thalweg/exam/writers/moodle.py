"""Moodle XML: a category for each problem, holding a cloze question for each variant."""

from __future__ import annotations

import base64
import html
import math
from collections.abc import Sequence
from fractions import Fraction
from xml.etree.ElementTree import Element

from thalweg.exam.model import Exam, Part, Problem
from thalweg.exam.writers import wording
from thalweg.exam.writers.markup import PlainMarkup, PlatformMarkup
from thalweg.exam.writers.pages import choices_html, solution_html, statement_html
from thalweg.exam.writers.platforms import Entry, add, decimal, serialised
from units.text import Text

_IN_A_GAP = {ord(sign): f"&#{ord(sign)};" for sign in "{}~#\\$"}


def moodle_xml(exam: Exam) -> bytes:
    markup, plain = PlatformMarkup(exam.language, exam.system), PlainMarkup(exam.language)
    quiz = Element("quiz")
    for i, first in enumerate(exam.variants[0].problems):
        heading = plain.words(wording.heading(i + 1, first))
        path = "/".join(["$course$", "top", _level(plain.words(exam.title)), _level(heading)])
        add(add(quiz, "question", type="category"), "category/text", path)
        for variant in exam.variants:
            name = f"{heading} · {plain.words(wording.variant_name(variant.id))}"
            _question(add(quiz, "question", type="cloze"), markup, variant.problems[i], name)
    return serialised(quiz)


def _level(name: str) -> str:
    """A slash is doubled, and kept away from the ones that part the levels."""
    doubled = " ".join(name.split())[:200].replace("/", "//") or "-"
    return " " * doubled.startswith("/") + doubled + " " * doubled.endswith("/")


def _question(question: Element, markup: PlatformMarkup, problem: Problem, name: str) -> None:
    add(question, "name/text", name)
    lines = [statement_html(markup, problem)]
    if problem.figure:
        lines.append(
            f'<p><img src="@@PLUGINFILE@@/figure.svg" alt="{_in_a_gap(problem.title, markup)}"></p>'
        )
    for part, weight in zip(problem.parts, _weights(problem.parts), strict=True):
        lines += [
            f"<p><b>{part.id[-1]})</b> {markup.prose(part.prompt)}</p>",
            _gap(markup, part, weight),
        ]
    text = add(question, "questiontext", format="html")
    add(text, "text", "\n".join(lines))
    if problem.figure:
        figure = base64.b64encode(problem.figure(markup.lang).encode()).decode()
        add(text, "file", figure, name="figure.svg", path="/", encoding="base64")
    solutions = (f"<p><b>{p.id[-1]})</b></p>\n{solution_html(markup, p)}" for p in problem.parts)
    add(add(question, "generalfeedback", format="html"), "text", "\n".join(solutions))
    add(question, "penalty", "0")


def _weights(parts: Sequence[Part]) -> list[int]:
    """Whole numbers, as cloze needs, in the proportion of the points."""
    points = [Fraction(part.points).limit_denominator(10_000) for part in parts]
    scale = math.lcm(*(share.denominator for share in points))
    return [int(share * scale) for share in points]


def _gap(markup: PlatformMarkup, part: Part, weight: int) -> str:
    if part.form != "number":
        options = [
            ("=" if c.right else "%0%")
            + c.label
            + (f"#{_in_a_gap(c.why, markup)}" if c.why else "")
            for c in part.choices
        ]
        return f"{choices_html(markup, part)}<p>{{{weight}:MULTICHOICE:{'~'.join(options)}}}</p>"
    entry = Entry(part)

    def band(value: float) -> str:
        return f"{decimal(entry.number(value))}:{decimal(entry.band(value))}"

    options = [f"={band(part.value)}"]
    options += [f"%0%{band(m.value)}#{_in_a_gap(m.why, markup)}" for m in part.mistakes]
    gap = f"{{{weight}:NUMERICAL:{'~'.join(options)}}}"
    return f"<p>{markup.prose(wording.blank(part))} {gap} {markup.words(entry.instruction)}</p>"


def _in_a_gap(text: Text, markup: PlatformMarkup) -> str:
    words = " ".join(PlainMarkup(markup.lang).words(text).split())
    return html.escape(words, quote=False).translate(_IN_A_GAP).replace('"', "&quot;")
