"""``/check``: pasted steps or an uploaded document, with each equation marked."""

from __future__ import annotations

import re
from collections import Counter

from markupsafe import Markup

from derive.prover import Verdict
from thalweg.check.files import check_bytes
from thalweg.check.report.page import marked_up, places_of_errors
from thalweg.check.report.results import WORDS, Report
from thalweg.web.forms import Field
from thalweg.web.guards import LARGEST_UPLOAD, TOO_LARGE
from thalweg.web.views import render
from thalweg.web.visits import Reply, Upload, Visit
from units.errors import InputError, ThalwegError
from units.text import Text

_FORMATS = {
    "": Text("tell from the text", "deducirlo del texto"),
    "steps": Text("steps, one to a line", "pasos, uno por línea"),
    "md": Text("Markdown", "Markdown"),
    "tex": Text("LaTeX", "LaTeX"),
}
_EXAMPLE = Text(
    "Across a hydraulic jump, momentum gives\n{momentum}\nDefine the Froude number\n{froude}\n"
    "Substituting,\n{quadratic}\nand solving gives\n{slip}\n",
    "En un salto hidráulico, la cantidad de movimiento da\n{momentum}\nSe define el número de Froude\n"
    "{froude}\nSustituyendo,\n{quadratic}\ny al despejar se obtiene\n{slip}\n",
).fill(
    momentum=r"$$ \frac{2 V_1^2 y_1}{g y_2} = y_2 + y_1 $$",
    froude=r"$$ F_1 = \frac{V_1}{\sqrt{g y_1}} $$",
    quadratic=r"$$ 2 F_1^2 = (y_2/y_1)^2 + y_2/y_1 $$",
    slip=r"$$ \frac{y_2}{y_1} = \frac{\sqrt{1 + 4 F_1^2} - 1}{2} $$",
)
_NOTHING = Text("paste some steps, or choose a file.", "pegue unos pasos o elija un archivo.")


def page(visit: Visit) -> Reply:
    text = visit.words.get("text", "") if visit.posted else _EXAMPLE.render(visit.lang)
    chosen = visit.get("format") if visit.get("format") in _FORMATS else ""
    report, error = None, None
    if visit.posted:
        try:
            document = visit.upload or _pasted(text, chosen, visit.lang)
            report = check_bytes(document.name, document.data, visit.lang)
        except ThalwegError as fault:
            error = fault.text
    label = Text("format of the text", "formato del texto")
    body = render(
        "check.html",
        visit,
        text=text,
        format=Field("format", label, chosen, choices=list(_FORMATS.items())),
        largest=LARGEST_UPLOAD,
        too_large=TOO_LARGE,
        error=error,
        verdicts=WORDS,
        report=report,
        marks=_marks(report, visit.lang) if report else None,
    )
    return Reply(body)


def _pasted(text: str, suffix: str, lang: str) -> Upload:
    if not text.strip():
        raise InputError(_NOTHING)
    stem = Text("text", "texto").render(lang)
    return Upload(f"{stem}.{suffix or _suffix_of(text)}", text.encode(errors="replace"))


def _suffix_of(text: str) -> str:
    """Steps may be in LaTeX, but they have nothing that opens a formula."""
    if re.search(r"\\(documentclass|section|begin\{document)", text):
        return "tex"
    return "md" if re.search(r"\$|\\[\[(]|\\begin\{|```", re.sub(r"#.*", "", text)) else "steps"


def _marks(report: Report, lang: str) -> dict[str, object]:
    counts = Counter(Verdict(equation.verdict) for equation in report.equations)
    return {
        "counts": counts,
        "errors": places_of_errors(report, lang),
        "document": Markup("".join(marked_up(report, lang))),
    }
