"""One self-contained HTML page of the checked documents, with each equation marked."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from derive.verdicts import Verdict
from thalweg.check.read.blocks import Block
from thalweg.check.report.results import Equation, Report, counterexample_rows, word_for
from units.text import Text

_STYLE = """
body { font: 17px/1.5 Georgia, serif; max-width: 48rem; margin: 2rem auto; padding: 0 1rem; color: #1c2227 }
h1, .note, nav { font-family: system-ui, sans-serif } h1 { font-size: 1.3rem; overflow-wrap: anywhere }
h2 { font-size: 1.15rem } pre { background: #f4f5f6; padding: .5rem; overflow-x: auto }
nav { background: #f4f5f6; padding: .6rem 1rem; font-size: .9rem }
.equation { border-left: 5px solid var(--mark); margin: .7rem 0; padding: .4rem .8rem; overflow-x: auto }
.equation > math { font-size: 1.15em } .note { font-size: .82rem; color: #49525a; margin-top: .25rem }
.note b { color: var(--mark) } .note math { font-size: 1.3em }
.proved, .holds { --mark: #1b7a43 } .approximate { --mark: #1a6a9c } .premise { --mark: #69727a }
.undecided, .unread { --mark: #946200 } .wrong { --mark: #c0261d; background: #fdf0ef }
.suspect { background: #fdf6e3 } .inline { border-bottom: 2px solid var(--mark) }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_TAGS = set(
    """math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup mover munder
    munderover mstyle mtable mtr mtd""".split()
)
_ATTRIBUTES = set(
    "display displaystyle mathvariant stretchy fence form accent width linethickness".split()
)
_NOT_SHOWN = re.compile(r"\\(?:label|tag\*?)\{[^{}]*\}|\(\\#[^()]*\)|&")
_LAYOUT = re.compile(
    r"\\(?:documentclass|usepackage|begin|end|label)(?:\[[^\[\]]*\])?\{[^{}]*\}|\\maketitle"
)
_LONGEST_FORMULA = 1500


def page(reports: Sequence[Report], lang: str = "en") -> str:
    title = escape(", ".join(report.path for report in reports))
    body = "".join(
        part for number, report in enumerate(reports) for part in _report(report, number, lang)
    )
    return (
        f'<!doctype html>\n<html lang="{lang}"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head><body>\n{body}\n</body></html>\n"
    )


def _report(report: Report, number: int, lang: str) -> Iterator[str]:
    places = places_of_errors(report, lang, number)
    links = [f'<a href="#{anchor}">{place}</a>' for anchor, place in places.items()]
    yield f"<h1>{escape(report.path)}</h1><nav>{escape(report._summary())}<br>{' · '.join(links)}</nav>"
    yield from marked_up(report, lang, number)


def places_of_errors(report: Report, lang: str, number: int = 0) -> dict[str, str]:
    """Where each wrong or suspect equation stands, by its anchor in `marked_up`."""
    anchored = _anchored(report, number)
    flagged = ((anchor, e) for anchor, e in anchored if e.suspect or e.verdict == Verdict.WRONG)
    return {a: _place(e, lang) + f" ({word_for(e).render(lang)})" * e.suspect for a, e in flagged}


def _anchored(report: Report, number: int) -> list[tuple[str, Equation]]:
    return [(f"e{number}-{place}", equation) for place, equation in enumerate(report.equations)]


def marked_up(report: Report, lang: str, number: int = 0) -> Iterator[str]:
    """The document alone, for a page that has styles of its own."""
    marked = _anchored(report, number)
    if not report._passages:
        yield from (_equation(anchor, equation, lang, typeset=False) for anchor, equation in marked)
        return
    within = defaultdict(list)
    for display, pair in zip(report._displays, marked, strict=True):
        within[id(display)].append(pair)
    for block in report._passages:
        yield from (_equation(anchor, equation, lang) for anchor, equation in within[id(block)])
        yield "" if within[id(block)] else _passage(block)


def _passage(block: Block) -> str:
    match block.kind:
        case "prose":
            text = escape(_LAYOUT.sub("", block.text))
            text = re.sub(r"(\*{1,2})(?=\w)([^*\n]{1,200})\1", r"<em>\2</em>", text)
            return re.sub(r"\n[ \t]*\n\s*", "<p>", text)
        case "heading":
            return f"<h2>{escape(block.text.strip('*# '))}</h2>"
        case "inline":
            return _math(block.text)
        case "code":
            return f"<pre>{escape(block.text)}</pre>"
    return ""


def _place(equation: Equation, lang: str) -> str:
    place = (
        Text("cell {cell}, line {line}", "celda {cell}, línea {line}")
        if equation.cell
        else Text("line {line}", "línea {line}")
    )
    return place.fill(cell=equation.cell, line=equation.line).render(lang)


def _equation(anchor: str, equation: Equation, lang: str, typeset: bool = True) -> str:
    typeset = typeset and equation.verdict != Verdict.UNREAD
    formula = _math(equation.text, "block") if typeset else f"<code>{escape(equation.text)}</code>"
    if equation.inline and equation.verdict != Verdict.WRONG and not equation.suspect:
        note = f"{word_for(equation).render(lang)} · {escape(equation.reason)}"
        return f'<span class="inline {equation.verdict}" id="{anchor}" title="{note}">{_math(equation.text)}</span>'
    label = f" ({escape(equation.label)})" if equation.label else ""
    word = word_for(equation).render(lang)
    notes = [f"<b>{word}</b> · {_place(equation, lang)}{label} · {escape(equation.reason)}"]
    notes += map(escape, counterexample_rows(equation, lang))
    if equation.repair:
        notes.append(
            Text("repair: ", "corrección: ").render(lang)
            + _math("\\displaystyle " + equation.repair)
        )
    rows = "".join(f'<div class="note">{note}</div>' for note in notes)
    classes = equation.verdict + " suspect" * equation.suspect
    return f'<div class="equation {classes}" id="{anchor}">{formula}{rows}</div>'


def _math(latex: str, display: str = "inline") -> str:
    """MathML, or the source where the converter fails, as it does in many ways on odd input."""
    try:
        if len(latex) < _LONGEST_FORMULA and not re.search(r"\\(?:def|\w*command|newenv)", latex):
            return _element(convert_to_element(_NOT_SHOWN.sub(" ", latex), display=display))
    except Exception:
        pass
    return f"<code>{escape(latex)}</code>"


def _element(node: Element) -> str:
    """Written out by us, since the converter passes a formula's own markup and links through."""
    tag = node.tag if node.tag in _TAGS else "mrow"
    kept = "".join(
        f' {name}="{escape(value)}"' for name, value in node.attrib.items() if name in _ATTRIBUTES
    )
    inside = escape(unescape(node.text or "")) + "".join(map(_element, node))
    return f"<{tag}{kept}>{inside}</{tag}>"
