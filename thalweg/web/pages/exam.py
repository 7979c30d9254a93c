"""``/exam``: a form that stands for an exam file, and the exam as one archive."""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import replace

import tomli_w

from thalweg.exam.kinds import kinds
from thalweg.exam.output import exam_files
from thalweg.exam.papers import make_exam
from thalweg.exam.writers.pdf import has_typst
from thalweg.web.forms import UNITS, Field, new_seed
from thalweg.web.views import render
from thalweg.web.visits import Reply, Visit, download
from units.errors import InputError, ThalwegError
from units.text import Text, printable

MOST_VARIANTS = 500
_FORMATS = {
    "pdf": Text("PDF, to print", "PDF, para imprimir"),
    "html": Text("Web pages, to print or to post", "Páginas web, para imprimir o publicar"),
    "moodle": Text("Moodle question bank", "Banco de preguntas de Moodle"),
    "qti": Text("Canvas quiz (QTI)", "Cuestionario de Canvas (QTI)"),
}
_LANGUAGES = (("en", Text("English", "Inglés")), ("es", Text("Spanish", "Español")))
_FIELDS = (
    Field("title", Text("title", "título"), hint=Text("Exam", "Examen")),
    Field("variants", Text("class size", "tamaño del grupo")),
    Field("seed", Text("seed", "semilla")),
    Field("language", Text("language", "idioma"), choices=_LANGUAGES),
    Field("units", Text("units", "unidades"), choices=UNITS),
)
_POINTS = "10"
_WHOLE = Text(
    "Give a whole number from {low} to {high}.", "Escriba un número entero de {low} a {high}."
)


def page(visit: Visit) -> Reply:
    visit = visit if visit.posted else replace(visit, words={**_opening(visit.lang), **visit.words})
    fields = {field.name: replace(field, value=visit.get(field.name)) for field in _FIELDS}
    error = None
    if visit.posted and _numbers_are_sound(fields):
        try:
            return download("exam.zip", _archive(visit), "application/zip")
        except ThalwegError as fault:
            error = fault.text
    body = render(
        "exam.html",
        visit,
        fields=fields,
        kinds=kinds(),
        formats=_FORMATS,
        has_pdf=has_typst(),
        points=_POINTS,
        error=error,
    )
    return Reply(body)


def _opening(lang: str) -> dict[str, str]:
    ticked = ["problem.normal-depth", "problem.hydraulic-jump"]
    ticked.append("format.pdf" if has_typst() else "format.html")
    settings = {"variants": "30", "seed": str(new_seed()), "language": lang, "units": "si"}
    return settings | dict.fromkeys(ticked, "on")


def _numbers_are_sound(fields: dict[str, Field]) -> bool:
    for name, low, high in (("variants", 1, MOST_VARIANTS), ("seed", 0, 999_999_999)):
        typed = fields[name].value
        if not (re.fullmatch("[0-9]{1,9}", typed) and low <= int(typed) <= high):
            fields[name].error = _WHOLE.fill(low=low, high=high)
    return not any(field.error for field in fields.values())


def _archive(visit: Visit) -> bytes:
    """With the exam file, from which ``thalweg exam`` makes the same exam again."""
    formats = [name for name in _FORMATS if visit.get(f"format.{name}")]
    if not formats:
        raise InputError(Text("choose at least one format.", "elija al menos un formato."))
    source = _exam_file(visit)
    exam, packed = make_exam(source), io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in [("exam.toml", source.encode()), *exam_files(exam, formats)]:
            archive.writestr(name, data)
    return packed.getvalue()


def _exam_file(visit: Visit) -> str:
    chosen = [name for name in kinds() if visit.get(f"problem.{name}")]
    if not chosen:
        raise InputError(Text("choose at least one problem.", "elija al menos un problema."))
    students = [
        printable(line.strip()) for line in visit.get("students").splitlines() if line.strip()
    ]
    general = {
        "title": printable(visit.get("title")),
        "language": visit.get("language", visit.lang),
        "units": visit.get("units", "si"),
        "variants": int(visit.get("variants")),
        "seed": int(visit.get("seed")),
        "students": students,
    }
    table = {key: value for key, value in general.items() if value not in ("", [])}
    problems = [
        {"kind": name, "points": _points(visit.get(f"points.{name}", _POINTS))} for name in chosen
    ]
    return tomli_w.dumps({**table, "problem": problems})


def _points(typed: str) -> float | str:
    """What is no number stays text, for the exam's own reader to refuse."""
    is_number = re.fullmatch(r"[0-9]{1,6}([.,][0-9]{1,6})?", typed)
    return float(typed.replace(",", ".")) if is_number else printable(typed)
