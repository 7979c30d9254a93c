"""``thalweg check``"""

from __future__ import annotations

import os
import re
import sys
from argparse import Namespace

from thalweg.check.files import check_file, own_laws
from thalweg.check.report.results import Report
from thalweg.cli import BAD_INPUT, DONE, FOUND_WRONG
from thalweg.cli.terminal import print_json, print_verdicts, progress_bar
from units.errors import InputError
from units.files import write_whole
from units.text import Text, printable, quoted


def run(options: Namespace) -> int:
    """A file that cannot be opened is reported, and the others are still checked."""
    if options.html and any(
        _is_same(options.html, path) for path in (*options.files, options.laws or "")
    ):
        clash = Text(
            "--html would overwrite {path}, which is to be checked.",
            "--html sobrescribiría {path}, que se va a revisar.",
        )
        raise InputError(clash.fill(path=printable(options.html)))
    if options.explain is not None and not re.fullmatch(
        r"(?:[0-9]{1,9}:)?[0-9]{1,9}", options.explain
    ):
        form = Text(
            "--explain takes a line, such as 18, or a notebook's cell and line, such as 3:5; got {typed}.",
            "--explain requiere una línea, como 18, o celda y línea de un cuaderno, como 3:5; se recibió {typed}.",
        )
        raise InputError(form.fill(typed=quoted(options.explain)))
    reports, laws = [], own_laws(options.laws)
    for path in options.files:
        try:
            with progress_bar(printable(path)) as progress:
                reports.append(check_file(path, options.lang, progress, laws))
        except InputError as error:
            print(f"InputError: {error.text.render(options.lang)}", file=sys.stderr)
            continue
        if options.explain and not options.json:
            print_verdicts(_explained(reports[-1], options.explain))
        elif not options.json:
            print_verdicts([("", "")] * (len(reports) > 1) + reports[-1]._rows(options.all))
    if options.json and reports:
        print_json({"files": [report.as_dict() for report in reports]})
    if options.html and reports:
        from thalweg.check.report.page import page

        write_whole(options.html, page(reports, options.lang).encode(errors="replace"))
    if len(reports) < len(options.files):
        return BAD_INPUT
    found = any(report.wrong or (options.strict and report.suspects) for report in reports)
    return FOUND_WRONG if found else DONE


def _explained(report: Report, place: str) -> list[tuple[str, str]]:
    cell, _, line = place.rpartition(":")
    if rows := report._explained(int(line), int(cell) if cell else None):
        return rows
    missing = Text(
        "{path} has no equation at {place}; --all lists them.",
        "{path} no tiene ecuación en {place}; --all las lista.",
    )
    raise InputError(missing.fill(path=printable(report.path), place=place))


def _is_same(one: str, other: str) -> bool:
    return os.path.exists(one) and os.path.exists(other) and os.path.samefile(one, other)
