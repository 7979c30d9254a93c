"""An exam's files: built in memory, and put into a folder whole or not at all."""

from __future__ import annotations

import codecs
import json
import re
import tempfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from thalweg.exam.key import exam_key
from thalweg.exam.model import Exam
from thalweg.exam.papers import Progress, no_progress
from thalweg.exam.writers.moodle import moodle_xml
from thalweg.exam.writers.pages import paper_html
from thalweg.exam.writers.pdf import paper_pdf
from thalweg.exam.writers.qti import canvas_qti
from thalweg.tables.files import Dialect, delimited, encoded
from units.errors import InputError
from units.text import Text, printable

FORMATS = ("pdf", "html", "moodle", "qti")
KEY, SHEET = "key.json", "answers.csv"
_OURS = re.compile(
    r"key\.json|answers\.csv|moodle\.xml|canvas\.zip"
    r"|(students/exam|solutions/solution)-\d+\.(pdf|html)"
)


def exam_files(
    exam: Exam, formats: Collection[str], progress: Progress = no_progress
) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content, one at a time. The key comes last."""
    for done, variant in enumerate(exam.variants, 1):
        for solved, stem in ((False, "students/exam"), (True, "solutions/solution")):
            if "pdf" in formats:
                yield f"{stem}-{variant.id:03}.pdf", paper_pdf(exam, variant, solved)
            if "html" in formats:
                yield f"{stem}-{variant.id:03}.html", paper_html(exam, variant, solved).encode()
        progress(done, len(exam.variants))
    if "moodle" in formats:
        yield "moodle.xml", moodle_xml(exam)
    if "qti" in formats:
        yield "canvas.zip", canvas_qti(exam)
    yield SHEET, _answer_sheet(exam)
    yield KEY, json.dumps(exam_key(exam), indent=1, ensure_ascii=False, allow_nan=False).encode()


def _answer_sheet(exam: Exam) -> bytes:
    ids = [part.id for problem in exam.variants[0].problems for part in problem.parts]
    rows = [[variant.student, str(variant.id), *[""] * len(ids)] for variant in exam.variants]
    text = delimited([["student", "variant", *ids], *rows], Dialect())
    # Without the mark, Excel misreads a name with an accent.
    return encoded(text, Dialect(mark=b"" if text.isascii() else codecs.BOM_UTF8))


def require_room(folder: Path, force: bool) -> None:
    if folder.exists() and not folder.is_dir():
        text = Text("{path} is not a folder.", "{path} no es una carpeta.")
        raise InputError(text.fill(path=printable(str(folder))))
    if not force and (earlier := _earlier(folder)):
        text = Text(
            "{path} exists already. Choose another --out, or replace that exam with --force.",
            "{path} ya existe. Elija otro --out, o reemplace ese examen con --force.",
        )
        raise InputError(text.fill(path=printable(str(earlier[0]))))


def _earlier(folder: Path) -> list[Path]:
    """The files of an exam in a folder, its key first."""
    found = [*folder.glob("*"), *folder.glob("students/*"), *folder.glob("solutions/*")]
    ours = [p for p in found if _OURS.fullmatch(p.relative_to(folder).as_posix()) and p.is_file()]
    return sorted(ours, key=lambda path: (path.name != KEY, path))


def write_exam(folder: Path, files: Iterable[tuple[str, bytes]], force: bool = False) -> list[str]:
    """Every file is written aside first, and then all are moved in. Returns their paths."""
    require_room(folder, force)
    try:
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.is_dir())
        with tempfile.TemporaryDirectory(prefix=".thalweg-", dir=nearest) as aside:
            draft, names = Path(aside, "new"), []
            for name, data in files:
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                (draft / name).write_bytes(data)
                names.append(name)
            require_room(folder, force)
            moves = [(draft / name, folder / name) for name in names]
            _move_all(_clearing(folder, draft) + moves if folder.exists() else [(draft, folder)])
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        why = getattr(error, "strerror", None) or str(error)
        text = Text("cannot write {path}: {why}.", "no se puede escribir {path}: {why}.")
        raise InputError(text.fill(path=printable(str(folder)), why=why)) from None
    return names


def _clearing(folder: Path, draft: Path) -> list[tuple[Path, Path]]:
    """Moves an earlier exam out. Its answer sheet may have been filled in, so that is kept."""
    moves = []
    for path in _earlier(folder):
        target = draft.with_name("old") / path.relative_to(folder)
        if path.name == SHEET and path.read_bytes() != (draft / SHEET).read_bytes():
            spare = (folder / f"answers-earlier-{n}.csv" for n in count(1))
            target = next(name for name in spare if not name.exists())
        moves.append((path, target))
    return moves


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """If one move fails, those before it are undone."""
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            with suppress(OSError):
                target.replace(source)
        raise
