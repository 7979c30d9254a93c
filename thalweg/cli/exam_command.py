"""``thalweg exam``"""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path

from numeric.calculation import one_of
from thalweg.cli import DONE
from thalweg.cli.terminal import print_json, progress_bar
from thalweg.exam.grading import read_students
from thalweg.exam.output import FORMATS, KEY, exam_files, require_room, write_exam
from thalweg.exam.papers import make_exam
from thalweg.exam.writers.pdf import NEEDS_TYPST, has_typst
from thalweg.render.formats import aligned
from units.errors import InputError
from units.files import read_text
from units.text import Text, printable

_CONTENTS = {
    "students": Text("the papers to hand out", "los exámenes para repartir"),
    "solutions": Text("the worked solutions", "las soluciones desarrolladas"),
    "moodle.xml": Text("a question bank for Moodle", "un banco de preguntas para Moodle"),
    "canvas.zip": Text("a quiz for Canvas", "un cuestionario para Canvas"),
    "answers.csv": Text("a blank sheet for the answers", "una hoja en blanco para las respuestas"),
    "key.json": Text("the key, for thalweg grade", "la clave, para thalweg grade"),
}


def run(options: Namespace) -> int:
    lang, folder = options.lang, Path(options.out)
    text, formats = read_text(options.file), _formats(options.format, lang)
    students = read_students(options.students) if options.students else None
    require_room(folder, options.force)
    with progress_bar(Text("Drawing variants", "Generando variantes").render(lang)) as progress:
        exam = make_exam(
            text,
            options.file,
            variants=options.variants,
            seed=options.seed,
            students=students,
            lang=lang,
            progress=progress,
        )
    with progress_bar(Text("Writing", "Escribiendo").render(lang)) as progress:
        names = write_exam(folder, exam_files(exam, formats, progress), options.force)
    if options.json:
        files = [str(folder / name) for name in names]
        print_json(
            {
                "variants": len(exam.variants),
                "seed": exam.seed,
                "key": str(folder / KEY),
                "files": files,
            }
        )
        return DONE
    summary = Text("Variants: {count}. Seed: {seed}.", "Variantes: {count}. Semilla: {seed}.")
    print(summary.fill(count=len(exam.variants), seed=exam.seed).render(lang))
    tops = dict.fromkeys(name.partition("/")[0] for name in names)
    print(aligned([(printable(str(folder / top)), _CONTENTS[top].render(lang)) for top in tops]))
    return DONE


def _formats(typed: str | None, lang: str) -> list[str]:
    """By default, all that can be made here."""
    formats = (
        list(FORMATS)
        if typed is None
        else [one_of("--format", f, FORMATS) for f in typed.split(",")]
    )
    if "pdf" in formats and not has_typst():
        if typed is not None:
            raise InputError(NEEDS_TYPST)
        print(f"thalweg: {NEEDS_TYPST.render(lang)}", file=sys.stderr)
        formats.remove("pdf")
    return formats
