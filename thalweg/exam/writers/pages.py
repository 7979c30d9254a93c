"""A paper as one self-contained HTML page, and a problem as a fragment of one."""

from __future__ import annotations

from collections.abc import Sequence

from thalweg.exam.model import Exam, Part, Problem, Variant
from thalweg.exam.writers import wording
from thalweg.exam.writers.markup import HtmlMarkup
from thalweg.render.formats import STYLE
from thalweg.render.page import Math, Step

EXAM_STYLE = (
    STYLE
    + """
.thalweg h1, .thalweg p { overflow-wrap: anywhere }
.thalweg h2, .thalweg .who, .thalweg .ask {
  display: flex; justify-content: space-between; gap: 1.5rem; align-items: baseline }
.thalweg h2 small { font-weight: normal }
.thalweg figure { margin: .8rem 0; text-align: center }
.thalweg svg { max-width: 100%; height: auto }
.thalweg .blank { white-space: nowrap }
.thalweg .line { display: inline-block; width: 9rem; margin-left: .4rem; border-bottom: 1px solid }
.thalweg .who .line, .thalweg .formula .line { width: min(20rem, 45vw) }
.thalweg .choices { margin: .2rem 0 0 2rem }
.thalweg .choices > span { display: inline-block; margin-right: 2rem }
.thalweg .solution { margin: .4rem 0 1.2rem; padding-left: 1rem; border-left: 3px solid #1769aa55 }
.thalweg .mistakes { font-size: .875rem; opacity: .8 }
@media print { .thalweg section { break-inside: avoid } .thalweg { font-size: 11pt } }
"""
)
_LINE = '<span class="line"></span>'


def paper_html(exam: Exam, variant: Variant, solved: bool) -> str:
    markup = HtmlMarkup(exam.language, exam.system)
    words = markup.words
    title, name = words(exam.title), words(wording.variant_name(variant.id))
    total = words(wording.points(sum(problem.points for problem in variant.problems)))
    who = f"{words(wording.NAME)}: {words(variant.student) or _LINE}"
    if solved:
        who = " · ".join(
            filter(None, [f"<b>{words(wording.SOLUTIONS)}</b>", words(variant.student)])
        )
    lines = [
        f'<!doctype html>\n<html lang="{exam.language}">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title} · {name}</title>\n<style>{EXAM_STYLE}</style>",
        f'<div class="thalweg">\n<h1>{title}</h1>',
        f'<p class="who"><span>{who}</span><span class="blank">{name} · {total}</span></p>',
        "" if solved else f"<p><i>{words(wording.instructions(exam))}</i></p>",
        *(problem_html(markup, p, i, solved) for i, p in enumerate(variant.problems, 1)),
        "</div>\n</html>\n",
    ]
    return "\n".join(lines)


def problem_html(
    markup: HtmlMarkup, problem: Problem, number: int = 1, solved: bool = False
) -> str:
    """For a page that has `EXAM_STYLE`, inside an element of class ``thalweg``."""
    title, worth = wording.heading(number, problem), wording.points(problem.points)
    lines = [
        f"<section>\n<h2><span>{markup.words(title)}</span><small>{markup.words(worth)}</small></h2>",
        statement_html(markup, problem),
        f"<figure>{problem.figure(markup.lang)}</figure>" if problem.figure else "",
        *(_part(markup, part, solved) for part in problem.parts),
        "</section>",
    ]
    return "\n".join(lines)


def statement_html(markup: HtmlMarkup, problem: Problem) -> str:
    return f"<p>{markup.prose(problem.statement)}</p>\n{_blocks(markup, problem.displays)}"


def choices_html(markup: HtmlMarkup, part: Part) -> str:
    choices = [f"<span>{markup.prose(one)}</span>" for one in wording.listed_choices(part)]
    return f'<p class="choices">{" &emsp;".join(choices)}</p>' if choices else ""


def solution_html(markup: HtmlMarkup, part: Part) -> str:
    answer = markup.prose([*part.answer, *wording.margin(part)])
    result = f"<p><b>{markup.words(wording.ANSWER)}:</b> {answer}</p>"
    return f"{_blocks(markup, part.solution)}\n{result}"


def _part(markup: HtmlMarkup, part: Part, solved: bool) -> str:
    worth = markup.words(wording.points(part.points))
    ask = f"<span><b>{part.id})</b> {markup.prose(part.prompt)} <small>({worth})</small></span>"
    blank = f'<span class="blank {part.form}">{markup.prose(wording.blank(part))}{_LINE}</span>'
    lines = [f'<p class="ask">{ask}{"" if solved else blank}</p>']
    lines += [choices_html(markup, part)] * (part.form == "choice")
    if solved:
        lines.append(
            f'<div class="solution">{solution_html(markup, part)}{_mistakes(markup, part)}</div>'
        )
    return "\n".join(lines)


def _mistakes(markup: HtmlMarkup, part: Part) -> str:
    made = "".join(f"<br>{markup.prose(wording.mistake(part, one))}" for one in part.mistakes)
    return f'<p class="mistakes"><i>{markup.words(wording.MISTAKES)}</i>{made}</p>' if made else ""


def _blocks(markup: HtmlMarkup, blocks: Sequence[Math | Step]) -> str:
    lines = []
    for block in blocks:
        if isinstance(block, Step):
            reason, note = (
                markup.words(wording.sentence(block.text, markup.lang)),
                markup.words(block.note),
            )
            lines.append(f"<p>{block.number}. {reason} <small>{note}</small></p>")
        lines += map(markup.display, block.rows if isinstance(block, Step) else [block])
    return "\n".join(lines)
