"""A paper as a PDF, through Typst."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from typing import Any

from thalweg.exam.model import Exam, Part, Problem, Variant
from thalweg.exam.writers import wording
from thalweg.exam.writers.markup import PlainMarkup
from thalweg.exam.writers.typst_markup import TypstMarkup, literal
from thalweg.render.page import Math, Step
from units.errors import InputError
from units.text import Text

NEEDS_TYPST = Text(
    'PDF needs Typst: run pip install "thalweg[pdf]", or choose --format html.',
    'el PDF requiere Typst: ejecute pip install "thalweg[pdf]", o elija --format html.',
)
_LINES_TO_A_PAGE = 34
_PREAMBLE = """
#set text(size: 11pt)
#set par(spacing: 0.85em)
#let quiet(body) = text(size: 9pt, fill: luma(90), body)
#let rule(width) = box(width: width, stroke: (bottom: 0.5pt))
#show math.equation.where(block: true): set align(left)
#show math.equation.where(block: true): set block(inset: (left: 1.5em))
#let fitted(body) = layout(space => {
  let width = measure(body).width
  if width <= space.width { return body }
  scale(space.width / width * 100%, reflow: true, box(width: width, body))
})
#let sides(first, second) = grid(columns: (1fr, auto), column-gutter: 1.5em, align: bottom, first, second)
#let problem(title, worth) = block(
  above: 1.8em, sticky: true, width: 100%, stroke: (bottom: 0.5pt + luma(150)), inset: (bottom: 4pt),
  sides(text(size: 12pt, strong(title)), quiet(worth)),
)
#let solution(body) = block(width: 100%, stroke: (left: 1.5pt + rgb("#9cc0de")), inset: (left: 1em, y: 2pt), body)
"""


def has_typst() -> bool:
    try:
        return find_spec("typst") is not None
    except (ImportError, ValueError):
        return False


@cache
def _fonts() -> Any:
    """Typst brings the fonts of the page. The system's supply other scripts, for names."""
    import typst

    return typst.Fonts()


def paper_pdf(exam: Exam, variant: Variant, solved: bool) -> bytes:
    try:
        import typst
    except ImportError:
        raise InputError(NEEDS_TYPST) from None
    source = paper_typst(exam, variant, solved).encode()
    made = typst.Compiler(source, font_paths=_fonts()).compile(format="pdf")
    assert isinstance(made, bytes)
    return made


def paper_typst(exam: Exam, variant: Variant, solved: bool) -> str:
    markup = TypstMarkup(exam.language, exam.system)
    words = markup.words
    name = words(wording.variant_name(variant.id))
    total = words(wording.points(sum(problem.points for problem in variant.problems)))
    student = words(variant.student) if variant.student else ""
    who = f"{words(wording.NAME)}: {student or '#rule(9cm)'}"
    if solved:
        who = f"#strong[{words(wording.SOLUTIONS)}] #h(1em) {student}"
    footer = f'quiet[{name} #h(1fr) #context counter(page).display("1 / 1", both: true)]'
    lines = [
        _PREAMBLE,
        f"#set document(date: none)\n#set text(lang: {literal(exam.language)})",
        f'#set page(paper: "{"us-letter" if exam.system == "us" else "a4"}", margin: 2cm, footer: {footer})',
        f"#text(size: 16pt, strong[{words(exam.title)}])\n#v(0.6em)",
        f"#sides[{who}][{name} · {total}]",
        "" if solved else f"#emph[{words(wording.instructions(exam))}]",
        *(_problem(markup, p, i, solved) for i, p in enumerate(variant.problems, 1)),
    ]
    return "\n\n".join(lines)


def _problem(markup: TypstMarkup, problem: Problem, number: int, solved: bool) -> str:
    title, worth = wording.heading(number, problem), wording.points(problem.points)
    lines = [
        f"#problem[{markup.words(title)}][{markup.words(worth)}]",
        f"#block(sticky: true, width: 100%)[{markup.prose(problem.statement)}]",
        *_blocks(markup, problem.displays),
    ]
    if problem.figure:
        svg = literal(problem.figure(markup.lang))
        lines.append(f'#align(center, image(bytes({svg}), format: "svg", width: 13cm))')
    lines += [_part(markup, part, solved) for part in problem.parts]
    body = "\n\n".join(lines)
    if solved:
        return body
    return f"#block(breakable: {str(_is_long(problem, markup.lang)).lower()}, width: 100%, above: 2.2em)[{body}]"


def _is_long(problem: Problem, lang: str) -> bool:
    """Whether it may not fit on a page. Any other problem is kept on one."""
    texts = [problem.statement, *(part.prompt for part in problem.parts)]
    paragraphs = [line for text in texts for line in PlainMarkup(lang).prose(text).split("\n")]
    lines = sum(1 + len(paragraph) // 60 for paragraph in paragraphs)
    return lines + 2 * len(problem.parts) + 3 * len(problem.displays) > _LINES_TO_A_PAGE


def _part(markup: TypstMarkup, part: Part, solved: bool) -> str:
    worth = markup.words(wording.points(part.points))
    ask = (
        f"#strong[{markup.words(part.id + ')')}] {markup.prose(part.prompt)} #box(quiet[({worth})])"
    )
    blank = f"{markup.prose(wording.blank(part))} #rule({7 if part.form == 'formula' else 3.2}cm)"
    lines = [
        f"#block(above: 1.3em, sticky: true)[{ask}]"
        if solved
        else f"#block(above: 1.5em, sides[{ask}][{blank}])"
    ]
    if part.form == "choice" and (choices := wording.listed_choices(part)):
        boxes = " #h(2em) ".join(f"#box[{markup.prose(choice)}]" for choice in choices)
        lines.append(f"#pad(left: 1.5em)[{boxes}]")
    return "\n\n".join([*lines, _solution(markup, part)] if solved else lines)


def _solution(markup: TypstMarkup, part: Part) -> str:
    answer = markup.prose([*part.answer, *wording.margin(part)])
    *lines, last = _blocks(markup, part.solution)
    lines += [f"#block(sticky: true)[{last}]", f"#strong[{markup.words(wording.ANSWER)}:] {answer}"]
    if part.mistakes:
        made = " \\ ".join(markup.prose(wording.mistake(part, one)) for one in part.mistakes)
        lines.append(
            f"#block(breakable: false, quiet[#emph[{markup.words(wording.MISTAKES)}] \\ {made}])"
        )
    return "#solution[" + "\n\n".join(lines) + "]"


def _blocks(markup: TypstMarkup, blocks: Sequence[Math | Step]) -> list[str]:
    return [_step(markup, b) if isinstance(b, Step) else markup.display(b) for b in blocks]


def _step(markup: TypstMarkup, step: Step) -> str:
    reason = markup.words(f"{step.number}. {wording.sentence(step.text, markup.lang)}")
    head = f"{reason} #box(quiet[{markup.words(step.note)}])"
    body = "\n\n".join([head, *map(markup.display, step.rows)])
    return f"#block(breakable: false, width: 100%)[{body}]"
